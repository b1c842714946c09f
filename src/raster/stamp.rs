//! Draws bitmaps and glyphs, a column of up to 16 pixels at a time.

use core::cell::Cell;

use super::{Record, Sheet, link::Link};
use crate::{Bitmap, Font, LinkMode, Point, Rect};

/// `count` items from `start` on, or else it returns. With `get`, each glyph takes a quarter longer.
macro_rules! part {
    ($all:expr, $start:expr, $count:expr) => {{
        if $start > $all.len() || $count > $all.len() - $start {
            return;
        }
        &$all[$start..][..$count]
    }};
}

/// Two bytes of a cell, and the two of the sheet that they go to.
type Column<'a> = ((&'a u8, &'a u8), (&'a Cell<u8>, &'a Cell<u8>));

/// Draws a row of cells that are stored as pages.
///
/// It works in *bands*: rows that lie in two pages of the cells, and in two pages of the sheet.
#[repr(C)]
pub struct Stamp {
    pub mode: LinkMode,
    is_recorded: bool,
    /// The part of the sheet that may be drawn on.
    pub clip: Rect,
    /// The top left corner of the first cell.
    pub at: Point,
    /// The left edge of the next cell, and its width.
    x: i32,
    width: usize,
    /// The first row of the next band.
    top: i32,
    /// The band's rows in the sheet's two pages.
    rows: u32,
    /// How far up the cells' rows move, modulo 32.
    shift: u32,
    /// The cells' pages in which the band begins and ends.
    pages: [usize; 2],
    /// The sheet's next byte, and how far on is the one below it, if the band reaches that.
    index: usize,
    step: usize,
}

impl Stamp {
    #[inline]
    pub fn new(clip: Rect, at: Point, mode: LinkMode) -> Self {
        Self {
            mode,
            is_recorded: false,
            clip,
            at,
            x: at.x,
            width: 1,
            top: clip.top(),
            rows: 0,
            shift: 0,
            pages: [0; 2],
            // Any values do. A run of zeroes would cost a call of `memset`.
            index: 1,
            step: 0,
        }
    }

    #[inline]
    pub fn text(&mut self, sheet: &mut impl Sheet, text: &str, font: &Font) {
        while self.next_band(sheet, font.height()) {
            for character in text.chars() {
                if self.x >= self.clip.right() {
                    break;
                }
                let cell = self.glyph(sheet, font, character);
                self.cell(sheet, cell);
            }
        }
    }

    /// `bitmap` must be stored as pages.
    #[inline]
    pub fn pages(&mut self, sheet: &mut impl Sheet, bitmap: &Bitmap<'_>) {
        self.width = bitmap.width() as usize;
        while self.next_band(sheet, bitmap.height()) {
            self.cell(sheet, bitmap.data());
        }
    }

    /// Moves on to the next band of cells that are `height` high, and returns whether there is one.
    #[inline(never)]
    fn next_band<S: Sheet>(&mut self, sheet: &S, height: i32) -> bool {
        let top = self.top.max(self.at.y);
        // A far point gives a large number here, whichever way it wraps.
        let first = top.wrapping_sub(self.at.y) as u32;
        if top >= self.clip.bottom() || first >= height as u32 {
            return false;
        }
        let (in_cell, in_sheet) = (first % 8, top as u32 % 8);
        self.shift = in_cell.wrapping_sub(in_sheet);
        let height = (height as u32 - first).min((self.clip.bottom() - top) as u32);
        let height = height.min(16 - in_cell.max(in_sheet));
        self.top = top + height as i32;
        self.rows = !(!0 << height) << in_sheet;
        self.step = if self.rows > 0xFF { S::WIDTH } else { 0 };
        self.pages = [first as usize / 8, (first + height - 1) as usize / 8];
        self.x = self.at.x;
        self.index = S::index(self.x.max(self.clip.left()), top);
        self.is_recorded = sheet.is_recording();
        self.x < self.clip.right()
    }

    /// Returns the cell of a glyph in a table, and takes its width.
    #[inline(never)]
    fn glyph<'a>(&mut self, sheet: &mut impl Sheet, font: &'a Font, character: char) -> &'a [u8] {
        if let Some(glyphs) = font.table() {
            let start;
            (start, self.width) = glyphs.cell(character);
            return &glyphs.cells[start.min(glyphs.cells.len())..];
        }
        // Others are decoded only once, and so drawn whole in the first band.
        let corner = Point::new(self.x, self.at.y);
        let next = corner.x + font.advance(character);
        if next > self.clip.left() {
            font.glyph(character, &mut |offset, piece| {
                self.at = corner + offset;
                self.piece(sheet, &piece);
            });
        }
        (self.x, self.at.y, self.top) = (next, corner.y, self.clip.bottom());
        self.width = 0;
        &[]
    }

    #[inline(never)]
    fn piece(&mut self, sheet: &mut impl Sheet, piece: &Bitmap<'_>) {
        self.top = self.clip.top();
        self.pages(sheet, piece);
    }

    /// Draws the band of a cell, and moves on by its width.
    #[inline(never)]
    fn cell<S: Sheet>(&mut self, sheet: &mut S, cell: &[u8]) {
        let (x, width) = (self.x, self.width);
        self.x = x + width as i32;
        let (left, right) = (x.max(self.clip.left()), self.x.min(self.clip.right()));
        if left >= right {
            return;
        }
        let (index, count) = (self.index, (right - left) as usize);
        self.index = index.wrapping_add(count);
        let hidden = (left - x) as usize;
        let upper = self.pages[0].wrapping_mul(width).wrapping_add(hidden);
        let lower = self.pages[1].wrapping_mul(width).wrapping_add(hidden);
        let (upper, lower) = (part!(cell, upper, count), part!(cell, lower, count));
        if S::IS_ONE_PAGE && !sheet.is_recording() {
            let bytes: &mut [u8] = bytemuck::must_cast_slice_mut(sheet.parts().0);
            return self.link_in_one_page(bytes.get_mut(index..).unwrap_or(&mut []), upper, lower);
        } else if S::IS_ONE_PAGE || self.is_recorded || self.mode == LinkMode::Delete {
            return self.link_in_any_mode(sheet, index, upper, lower);
        }
        // Where the band has one page, the second is the first again, and gets no ink.
        let bytes: &mut [u8] = bytemuck::must_cast_slice_mut(sheet.parts().0);
        let bytes = Cell::from_mut(bytes).as_slice_of_cells();
        let below = index.wrapping_add(self.step);
        let (first, second) = (part!(bytes, index, count), part!(bytes, below, count));
        let columns = upper.iter().zip(lower).zip(first.iter().zip(second));
        if self.mode == LinkMode::Set {
            for column in columns {
                self.link(column, |old, ink| old | ink);
            }
        } else if self.mode != LinkMode::Inverse {
            let ground = Link::of(self.mode).toggled(0);
            for ((&upper, &lower), (first, second)) in columns {
                let new = self.ink(upper, lower) ^ ground;
                let put = |byte: &Cell<u8>, new: u32, rows: u32| {
                    byte.set(byte.get() ^ (byte.get() ^ new as u8) & rows as u8);
                };
                put(first, new, self.rows);
                put(second, new >> 8, self.rows >> 8);
            }
        } else {
            for column in columns {
                self.link(column, |old, ink| old ^ ink);
            }
        }
    }

    fn ink(&self, upper: u8, lower: u8) -> u32 {
        (u32::from(upper) | u32::from(lower) << 8).rotate_right(self.shift)
    }

    fn link(&self, column: Column<'_>, link: impl Fn(u8, u8) -> u8) {
        let ((&upper, &lower), (first, second)) = column;
        let ink = self.ink(upper, lower) & self.rows;
        if ink != 0 {
            first.set(link(first.get(), ink as u8));
            second.set(link(second.get(), (ink >> 8) as u8));
        }
    }

    /// A strip is for small chips, and does with one loop for all modes.
    #[inline(never)]
    fn link_in_one_page(&self, bytes: &mut [u8], upper: &[u8], lower: &[u8]) {
        let link = Link::of(self.mode);
        for (byte, (&upper, &lower)) in bytes.iter_mut().zip(upper.iter().zip(lower)) {
            *byte ^= (link.changed((*byte).into(), self.ink(upper, lower)) & self.rows) as u8;
        }
    }

    #[inline(never)]
    fn link_in_any_mode<S: Sheet>(&self, sheet: &mut S, first: usize, upper: &[u8], lower: &[u8]) {
        let (words, record) = sheet.parts();
        let bytes: &mut [u8] = bytemuck::must_cast_slice_mut(words);
        for ((&upper, &lower), index) in upper.iter().zip(lower).zip(first..bytes.len()) {
            let below = index.wrapping_add(if S::IS_ONE_PAGE { 0 } else { self.step });
            if index >= bytes.len() || below >= bytes.len() {
                return;
            }
            let old = u32::from(bytes[index]) | u32::from(bytes[below]) << 8;
            let changed = Link::of(self.mode).changed(old, self.ink(upper, lower)) & self.rows;
            if changed == 0 {
                continue;
            }
            bytes[index] ^= changed as u8;
            if !S::IS_ONE_PAGE {
                bytes[below] ^= (changed >> 8) as u8;
            }
            if self.is_recorded && changed as u8 != 0 {
                record.bytes(index, 1);
            }
            if self.is_recorded && changed > 0xFF {
                record.bytes(below, 1);
            }
        }
    }
}
