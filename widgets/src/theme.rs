//! The fonts, frames, patterns and distances that widgets share.

use crate::{Font, Frame, Pattern};

/// The look of a whole user interface. Keep it in a `static`.
///
/// Distances are in pixels. A character display ignores them.
#[derive(Clone, Copy, Debug)]
pub struct Theme {
    pub(crate) font: &'static Font,
    pub(crate) key_frame: Frame,
    pub(crate) popup_frame: Frame,
    pub(crate) bar_pattern: Pattern,
    pub(crate) key_height: u8,
    /// 0 for the font's height and room for an outline.
    pub(crate) row_height: u8,
    pub(crate) horizontal_gap: u8,
    pub(crate) vertical_gap: u8,
}

impl Theme {
    /// Plain frames, solid bars, keys 16 pixels high, and gaps of 4 across and 3 down.
    pub const fn new(font: &'static Font) -> Self {
        Self {
            font,
            key_frame: Frame::PLAIN,
            popup_frame: Frame::PLAIN,
            bar_pattern: Pattern::SOLID,
            key_height: 16,
            row_height: 0,
            horizontal_gap: 4,
            vertical_gap: 3,
        }
    }

    /// Sets the frame of buttons, switches, radio buttons and menu keys.
    #[must_use]
    pub const fn key_frame(mut self, frame: Frame) -> Self {
        self.key_frame = frame;
        self
    }

    /// Sets the frame of dialogs and toasts.
    #[must_use]
    pub const fn popup_frame(mut self, frame: Frame) -> Self {
        self.popup_frame = frame;
        self
    }

    /// Sets the fill of bargraphs that have no style of their own.
    #[must_use]
    pub const fn bar_pattern(mut self, pattern: Pattern) -> Self {
        self.bar_pattern = pattern;
        self
    }

    /// Sets the least height of a key. An eDIP runs a key itself from 16 pixels up.
    #[must_use]
    pub const fn key_height(mut self, height: u8) -> Self {
        self.key_height = height;
        self
    }

    /// Sets the height of a row of a list, a settings menu or an editor. It is at least that of the
    /// font, and by default 4 pixels more.
    #[must_use]
    pub const fn row_height(mut self, height: u8) -> Self {
        self.row_height = if height == 0 { 1 } else { height };
        self
    }

    /// Sets the gaps between the widgets of a row, and of a column.
    #[must_use]
    pub const fn gaps(mut self, horizontal: u8, vertical: u8) -> Self {
        self.horizontal_gap = horizontal;
        self.vertical_gap = vertical;
        self
    }
}
