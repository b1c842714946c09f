//! The loops that draw on pages of 8 vertical pixels, for the framebuffer and for a strip.
//!
//! They are written for a Cortex-M0, on which the compiler has seven registers: what a loop does
//! not need stays in a struct, and the innermost ones are functions of their own.

mod fill;
mod link;
pub mod pieces;
mod stamp;

pub use fill::{fill, outline};
pub use link::Link;
pub use stamp::Stamp;

use crate::{Align, Font, Point, Rect};

/// 8x8 pixels: a byte a column, in memory order.
pub type Tile = [u32; 2];

/// Pages to draw on. What is drawn must be clipped to them already.
pub trait Sheet {
    /// The columns of a page, a multiple of 8.
    const WIDTH: usize;

    /// Whether no area spans pages.
    const IS_ONE_PAGE: bool;

    /// Whether it [is recording](Self::is_recording) at any time.
    const RECORDS: bool;

    /// All pages in turn, and the record of their changes.
    fn parts(&mut self) -> (&mut [u32], &mut impl Record);

    /// The byte that holds a pixel. Its place in a tile must be that of `x`.
    fn index(x: i32, y: i32) -> usize;

    /// Whether its record must be told which bytes change.
    fn is_recording(&self) -> bool;
}

/// Which bytes of a [`Sheet`] changed.
pub trait Record {
    /// Some bytes of one tile: a bit for each, from the byte at `index` on.
    fn bytes(&mut self, index: usize, bytes: u32);

    /// All from `start` to before `end`, in one page.
    fn span(&mut self, start: usize, end: usize);

    /// Those from `index` on that are not 0 in two words, which must end with a tile or before.
    #[inline(never)]
    fn words(&mut self, index: usize, left: u32, right: u32) {
        const LOW: u32 = 0x7F7F_7F7F;
        let top_bits = |word: u32| (((word & LOW) + LOW) | word) & !LOW;
        let (left, right) = (top_bits(u32::from_le(left)), top_bits(u32::from_le(right)));
        // The product gathers bits 3, 11, 19, 27 and 7, 15, 23, 31 in the top byte.
        self.bytes(index, (left >> 4 | right).wrapping_mul(0x0020_4081) >> 24);
    }
}

/// For a sheet that never records.
impl Record for () {
    fn bytes(&mut self, _: usize, _: u32) {}

    fn span(&mut self, _: usize, _: usize) {}
}

/// Where [`Canvas::text_in`](crate::Canvas::text_in) starts a line.
#[inline]
pub fn text_origin(area: Rect, text: &str, font: &Font, align: Align) -> Point {
    let spare = match align {
        Align::Left => 0,
        _ => (area.width() - font.width(text)).max(0),
    };
    Point::new(
        area.left() + align.offset(spare),
        area.top() + ((area.height() - font.height()) >> 1),
    )
}
