//! The room that a widget or group asks for.

use crate::Rect;

/// Stands for a length that the layout chooses.
const AUTO: i16 = -1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sizing {
    x: i16,
    y: i16,
    width: i16,
    height: i16,
    pub stretch_x: u8,
    pub stretch_y: u8,
}

const fn length(pixels: u16) -> i16 {
    if pixels > i16::MAX as u16 {
        i16::MAX
    } else {
        pixels as i16
    }
}

const fn fixed(length: i16) -> Option<i32> {
    if length < 0 {
        None
    } else {
        Some(length as i32)
    }
}

impl Sizing {
    pub const AUTO: Self = Self {
        x: 0,
        y: 0,
        width: AUTO,
        height: AUTO,
        stretch_x: 1,
        stretch_y: 0,
    };

    pub const fn set_width(&mut self, pixels: u16) {
        self.width = length(pixels);
    }

    pub const fn set_height(&mut self, pixels: u16) {
        self.height = length(pixels);
    }

    pub const fn place(&mut self, x: i16, y: i16, width: u16, height: u16) {
        (self.x, self.y) = (x, y);
        self.set_width(width);
        self.set_height(height);
    }

    pub const fn width(&self) -> Option<i32> {
        fixed(self.width)
    }

    pub const fn height(&self) -> Option<i32> {
        fixed(self.height)
    }

    /// Where a widget that was placed stands.
    pub fn coordinates(&self) -> Rect {
        Rect::new(
            self.x.into(),
            self.y.into(),
            self.width.into(),
            self.height.into(),
        )
    }

    pub const fn fits_content(&self) -> bool {
        self.stretch_x == 0
    }

    /// The two lengths in one word, to notice a change.
    pub const fn lengths(&self) -> u32 {
        (self.width as u16 as u32) << 16 | self.height as u16 as u32
    }
}
