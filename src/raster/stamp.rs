//! Draws bitmaps and glyphs, a column of up to 16 pixels at a time.

use core::{cell::Cell, hint::black_box, ops::Range};

use super::{Record, Sheet, link::Link};
use crate::{Bitmap, Font, GlyphSink, LinkMode, Point, Rect};

/// Where and how to draw.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Stamp {
    pub mode: LinkMode,
    /// The part of the sheet that may be drawn on.
    pub clip: Rect,
    /// The top left corner of the first cell.
    pub at: Point,
}

/// Rows that lie in two pages of the cells, and in two pages of the sheet.
#[repr(C)]
struct Band<'a, S> {
    /// How far up the cells' rows move, modulo 32.
    shift: u8,
    /// Whether no rows of the cells or the clip are left below it.
    is_last: bool,
    is_recorded: bool,
    mode: LinkMode,
    /// Its rows in the sheet's two pages.
    rows: u16,
    /// The sheet's next byte.
    index: u16,
    /// The cells' page in which it begins.
    first_page: u16,
    /// The sheet's row below it, or 0 before the first band.
    bottom: u16,
    clip: Rect,
    /// The left edge of the next cell.
    x: i32,
    at: Point,
    sheet: &'a mut S,
}

impl Stamp {
    pub fn new(clip: Rect, at: Point, mode: LinkMode) -> Self {
        Self { mode, clip, at }
    }

    #[inline]
    pub fn text<S: Sheet>(&self, sheet: &mut S, text: &str, font: &Font) {
        font.write(text, &mut self.band(sheet));
    }

    /// `bitmap` must be stored as pages.
    #[inline]
    pub fn pages(&self, sheet: &mut impl Sheet, bitmap: &Bitmap<'_>) {
        <dyn GlyphSink>::piece(&mut self.band(sheet), Point::zero(), bitmap);
    }

    fn band<'a, S: Sheet>(&self, sheet: &'a mut S) -> Band<'a, S> {
        Band {
            is_recorded: sheet.is_recording(),
            mode: self.mode,
            shift: 0,
            is_last: false,
            rows: 0,
            x: 0,
            clip: self.clip,
            bottom: 0,
            first_page: 0,
            index: 0,
            at: self.at,
            sheet,
        }
    }
}

impl<S: Sheet> GlyphSink for Band<'_, S> {
    fn columns(&self) -> Range<i32> {
        let x = self.at.x;
        self.clip.left().wrapping_sub(x)..self.clip.right().wrapping_sub(x)
    }

    #[inline(never)]
    fn next_band(&mut self, offset: Point, height: i32) -> bool {
        let (clip, at, below) = (self.clip, self.at, core::mem::take(&mut self.bottom));
        let y = at.y.wrapping_add(offset.y);
        let top = y.max(clip.top()).max(below.into());
        // A far point gives a large number here, whichever way it wraps.
        let first = top.wrapping_sub(y) as u32;
        if top >= clip.bottom() || first >= height as u32 {
            return false;
        }
        let (in_cell, in_sheet) = (first % 8, top as u32 % 8);
        let mut rows = (height as u32 - first).min((clip.bottom() - top) as u32);
        if !S::IS_ONE_PAGE {
            let most = 16 - in_cell.max(in_sheet);
            (self.is_last, rows) = (rows <= most, rows.min(most));
        }
        self.x = at.x.wrapping_add(offset.x);
        self.index = S::index(self.x.max(self.clip.left()), top) as u16;
        (self.first_page, self.bottom) = ((first / 8) as u16, (top as u32 + rows) as u16);
        self.rows = (!(!0_u32 << (rows % 32)) << in_sheet) as u16;
        self.shift = in_cell.wrapping_sub(in_sheet) as u8;
        true
    }

    #[inline(never)]
    fn cell(&mut self, cell: &[u8], width: usize) {
        let x = self.x;
        self.x = x.wrapping_add(width as i32);
        let (left, right) = (x.max(self.clip.left()), self.x.min(self.clip.right()));
        // In 16 bits, sums cannot overflow, and so one comparison bounds each slice.
        let narrow = |value: i32| usize::from(value as u16);
        let start = usize::from(self.first_page).wrapping_mul(width);
        if left < right
            && let Some(cell) = cell.get(start.wrapping_add(narrow(left.wrapping_sub(x)))..)
        {
            self.draw(
                cell,
                usize::from(width as u16),
                narrow(right.wrapping_sub(left)),
            );
        }
    }

    fn has_room(&self) -> bool {
        self.x < self.clip.right()
    }

    fn is_last_band(&self) -> bool {
        S::IS_ONE_PAGE || self.is_last
    }
}

impl<S: Sheet> Band<'_, S> {
    /// Draws the first `count` columns of pages that are `width` long, and moves on in the sheet.
    fn draw(&mut self, pages: &[u8], width: usize, count: usize) -> Option<()> {
        let index = usize::from(self.index);
        self.index = self.index.wrapping_add(count as u16);
        // With one page only, the second is the first again, and gets no ink.
        let below = match !S::IS_ONE_PAGE && self.rows > 0xFF {
            true => index + S::WIDTH,
            false => index,
        };
        let (rows, shift) = (u32::from(self.rows), self.shift.into());
        // Likewise for the cell's pages.
        let lower = match rows.rotate_left(shift) > 0xFF {
            true => width,
            false => 0,
        };
        let (words, record) = self.sheet.parts();
        let bytes: &mut [u8] = bytemuck::must_cast_slice_mut(words);
        let bytes = Cell::from_mut(bytes).as_slice_of_cells();
        let (lower, upper) = (
            pages.get(lower..lower.wrapping_add(count))?,
            pages.get(..count)?,
        );
        let (second, first) = (
            bytes.get(below..below + count)?,
            bytes.get(index..index + count)?,
        );
        let columns = upper.iter().zip(lower).zip(first.iter().zip(second));
        // A strip is for small chips, and does with one loop for all modes.
        let replaces = !S::IS_ONE_PAGE && self.mode == LinkMode::Replace;
        if !self.is_recorded && (replaces || !S::IS_ONE_PAGE && self.mode == LinkMode::Inverse) {
            if replaces {
                for (first, second) in first.iter().zip(second) {
                    first.set(first.get() & !rows as u8);
                    second.set(second.get() & (!rows >> 8) as u8);
                }
            }
            for ((&upper, &lower), (first, second)) in columns {
                let ink = pair(upper, lower).rotate_right(shift) & rows;
                if ink != 0 {
                    first.set(first.get() ^ ink as u8);
                    second.set(second.get() ^ (ink >> 8) as u8);
                }
            }
            return Some(());
        }
        // Else each of its masks is copied to the stack.
        let link = black_box(Link::of(self.mode));
        for (offset, ((&upper, &lower), (first, second))) in columns.enumerate() {
            let (old, ink) = (
                pair(first.get(), second.get()),
                pair(upper, lower).rotate_right(shift),
            );
            let changed = rows
                & if replaces {
                    old ^ ink
                } else {
                    link.changed(old, ink)
                };
            if S::RECORDS && changed == 0 {
                continue;
            }
            first.set(first.get() ^ changed as u8);
            if !S::IS_ONE_PAGE {
                second.set(second.get() ^ (changed >> 8) as u8);
            }
            if S::RECORDS && self.is_recorded {
                if changed as u8 != 0 {
                    record.bytes(index + offset, 1);
                }
                if changed > 0xFF {
                    record.bytes(index + offset + S::WIDTH, 1);
                }
            }
        }
        Some(())
    }
}

fn pair(upper: u8, lower: u8) -> u32 {
    u32::from(upper) | u32::from(lower) << 8
}
