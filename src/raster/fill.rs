//! Fills with a pattern, a word of four columns at a time.

use super::{Record, Sheet, Tile, link::Link};
use crate::{LinkMode, Rect};

/// A byte times this is that byte in each column of a word.
const EACH_COLUMN: u32 = 0x0101_0101;

/// Fills `area`, which must not be empty. `pattern` is the columns of every tile.
#[inline]
pub fn fill<S: Sheet>(sheet: &mut S, area: Rect, [even, odd]: Tile, mode: LinkMode) {
    let link = Link::of(mode);
    let mut fill = Fill::new(sheet, area);
    fill.cleared = [link.cleared(even), link.cleared(odd)];
    fill.toggled = [link.toggled(even), link.toggled(odd)];
    fill.manner = match fill.sheet.is_recording() {
        true if mode == LinkMode::Inverse && even & odd == !0 => Manner::RecordedWhole,
        true => Manner::Recorded,
        false if even == odd => Manner::Alike,
        false => Manner::Patterned,
    };
    while fill.pages > 0 {
        fill.next_page();
    }
}

/// Replaces `area` with a thin outline around blank. The sheet must not be recording.
#[inline]
pub fn outline<S: Sheet>(sheet: &mut S, area: Rect) {
    let mut fill = Fill::new(sheet, area);
    let mut lines: u32 = 1 << (area.top() & 7);
    while fill.pages > 0 {
        if fill.pages == 1 {
            lines |= 1 << ((area.bottom() - 1) & 7);
        }
        fill.toggled = [core::mem::take(&mut lines) * EACH_COLUMN; 2];
        let (index, rows) = (fill.start, fill.next_page());
        let bytes: &mut [u8] = bytemuck::must_cast_slice_mut(fill.sheet.parts().0);
        let mut side = |index: usize| bytes.get_mut(index).map(|byte| *byte |= rows as u8);
        side(index);
        side(index.wrapping_add(fill.reach));
    }
}

/// How the words of a page are gone through.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Manner {
    /// All get the same.
    Alike,
    /// The same, and as every byte changes, the record needs no comparing.
    RecordedWhole,
    Patterned,
    Recorded,
}

/// What is left of an area to fill.
#[repr(C)]
struct Fill<'a, S> {
    /// For even and odd words: the pixels that are cleared, and those that are then inverted.
    cleared: Tile,
    toggled: Tile,
    manner: Manner,
    /// The area's rows in the top page, and in the last.
    top_rows: u8,
    last_rows: u8,
    /// The first byte in the top page, and how far on the last is.
    start: usize,
    reach: usize,
    /// The area's part of its first word in a page, and of its last.
    head: u32,
    tail: u32,
    pages: i32,
    sheet: &'a mut S,
}

impl<'a, S: Sheet> Fill<'a, S> {
    /// One that clears.
    fn new(sheet: &'a mut S, area: Rect) -> Self {
        let (first, last) = (area.left(), area.right() - 1);
        Self {
            cleared: [!0; 2],
            toggled: [0; 2],
            manner: Manner::Alike,
            start: S::index(first, area.top()),
            reach: (last - first) as usize,
            head: (u32::MAX << ((first & 3) * 8)).to_le(),
            tail: (u32::MAX >> ((!last & 3) * 8)).to_le(),
            top_rows: 0xFF << (area.top() & 7),
            last_rows: 0xFF >> (-area.bottom() & 7),
            pages: ((area.bottom() + 7) >> 3) - (area.top() >> 3),
            sheet,
        }
    }

    /// Fills the top page, and returns its rows in each column of a word.
    #[inline(never)]
    fn next_page(&mut self) -> u32 {
        let (start, mut rows) = (self.start, core::mem::replace(&mut self.top_rows, 0xFF));
        (self.pages, self.start) = (self.pages - 1, start.wrapping_add(S::WIDTH));
        if self.pages == 0 {
            rows &= self.last_rows;
        }
        let rows = u32::from(rows) * EACH_COLUMN;
        let last = start.wrapping_add(self.reach);
        if self.manner > Manner::RecordedWhole {
            self.word_by_word(start / 4, last / 4, rows);
        } else {
            if self.manner == Manner::RecordedWhole {
                self.sheet.parts().1.span(start, last.wrapping_add(1));
            }
            self.all_alike(start / 4, last / 4, rows);
        }
        rows
    }

    #[inline(never)]
    fn word_by_word(&mut self, mut index: usize, last: usize, rows: u32) {
        // Else each field is copied to a register, and from there, for want of those, to the stack.
        let this = core::hint::black_box(self);
        let mut mask = rows & this.head;
        loop {
            let (words, record) = this.sheet.parts();
            let Some(word) = words.get_mut(index) else {
                return;
            };
            if index == last {
                mask &= this.tail;
            }
            let changed = (*word & this.cleared[index % 2] ^ this.toggled[index % 2]) & mask;
            *word ^= changed;
            if changed != 0 && this.manner == Manner::Recorded {
                record.words(4 * index, changed, 0);
            }
            if index == last {
                return;
            }
            (index, mask) = (index + 1, rows);
        }
    }

    /// Edits whole words, and then puts back what lies beside the area.
    fn all_alike(&mut self, first: usize, last: usize, rows: u32) {
        let words = self.sheet.parts().0;
        if first > last || last >= words.len() {
            return;
        }
        let (kept, toggled) = (!(self.cleared[0] & rows), self.toggled[0] & rows);
        let (old_first, old_last) = (words[first], words[last]);
        if kept == 0 {
            words[first..last + 1].fill(toggled);
        } else {
            for word in &mut words[first..last + 1] {
                *word = *word & kept ^ toggled;
            }
        }
        words[last] = old_last ^ (old_last ^ words[last]) & self.tail;
        words[first] = old_first ^ (old_first ^ words[first]) & self.head;
    }
}
