//! A picture that is small enough for one command.

use super::area::Area;
use crate::Point;

/// The corner and the size come before the rows.
const HEADER_LEN: usize = 4;

/// The arguments of [`DrawImage`](super::op::Op::DrawImage).
#[repr(C)]
pub(crate) struct Image {
    length: usize,
    has_ink: bool,
    bytes: [u8; HEADER_LEN + Self::MAX_DATA],
}

impl Image {
    /// The most bytes of rows. With its header and a mark, that fits any model's packet.
    pub(crate) const MAX_DATA: usize = 48;

    pub(crate) const fn new() -> Self {
        Self {
            length: 0,
            has_ink: false,
            bytes: [0; HEADER_LEN + Self::MAX_DATA],
        }
    }

    /// Reads the pixels of `area`, whose rows take at most [`MAX_DATA`](Self::MAX_DATA) bytes.
    #[inline(never)]
    pub(crate) fn read(&mut self, area: Area, ink: &dyn Fn(Point) -> bool) {
        let [left, top, right, bottom] = area.edges();
        let header = [left, top, right - left, bottom - top];
        (self.length, self.has_ink) = (0, false);
        header.into_iter().for_each(|value| self.push(value as u8));
        for y in top..bottom {
            let mut byte = 0;
            for x in left..right {
                let bit = 0x80 >> ((x - left) & 7);
                if ink(Point::new(x, y)) {
                    (byte, self.has_ink) = (byte | bit, true);
                }
                if bit == 1 || x + 1 == right {
                    self.push(core::mem::take(&mut byte));
                }
            }
        }
    }

    #[inline(never)]
    fn push(&mut self, byte: u8) {
        if let Some(slot) = self.bytes.get_mut(self.length) {
            *slot = byte;
            self.length += 1;
        }
    }

    pub(crate) fn has_ink(&self) -> bool {
        self.has_ink
    }

    pub(crate) fn arguments(&self) -> &[u8] {
        self.bytes.get(..self.length).unwrap_or_default()
    }
}
