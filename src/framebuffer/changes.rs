//! Which bytes the display lacks, and the runs in which to send them.

use core::ops::Range;

use crate::{
    Rect,
    raster::{Record, Tile},
};

/// Neighbouring bytes of one page of the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Run {
    page: usize,
    start: usize,
    end: usize,
}

impl Run {
    /// The given columns of a page.
    pub const fn new(page: usize, columns: Range<usize>) -> Self {
        Self {
            page,
            start: columns.start,
            end: columns.end,
        }
    }

    /// Its page, which is rows `8 * page` and the seven below.
    pub const fn page(self) -> usize {
        self.page
    }

    /// Its columns.
    pub const fn columns(self) -> Range<usize> {
        self.start..self.end
    }

    /// Its pixels on the glass.
    pub fn area(self) -> Rect {
        let edge = |value: usize| value.min(i16::MAX as usize) as i32;
        let top = 8 * edge(self.page);
        Rect::from_edges(edge(self.start), top, edge(self.end), top + 8)
    }
}

/// Bytes are counted through all pages, as they lie in a plane. All zeroes mean that everything
/// changed, so a new one needs no image in flash.
#[derive(Clone)]
#[repr(C)]
pub(super) struct Changes<const X: usize, const Y: usize> {
    /// The first byte that has changed, or else the number of bytes.
    first: usize,
    /// No byte from this one on has been sent since everything was owed.
    untouched: usize,
    /// A byte a tile and a bit a column, set if the display has it.
    sent: [[u8; X]; Y],
}

impl<const X: usize, const Y: usize> Changes<X, Y> {
    pub const ALL: Self = Self {
        first: 0,
        untouched: 0,
        sent: [[0; X]; Y],
    };

    const PAGE: usize = 8 * X;
    const BYTES: usize = Self::PAGE * Y;

    pub fn is_everything(&self) -> bool {
        self.untouched == 0
    }

    /// Whether there is one in a page that begins above the row `bottom`.
    pub fn any_above(&self, bottom: usize) -> bool {
        self.first
            .checked_div(Self::PAGE)
            .is_some_and(|page| 8 * page < bottom)
    }

    #[inline]
    pub fn mark_sent(&mut self, run: Run, width: usize) {
        if run.page < Y && run.start < width.min(run.end) {
            self.clear(run.page * Self::PAGE + run.start, Self::end_of(run, width));
        }
    }

    /// `run` begins at the first change.
    #[inline]
    pub fn mark_first_sent(&mut self, run: Run, width: usize) {
        self.clear_up_to(Self::end_of(run, width));
    }

    /// The byte after `run`. Columns beyond the glass go with its last one.
    #[inline]
    fn end_of(run: Run, width: usize) -> usize {
        let end = if run.end >= width {
            Self::PAGE
        } else {
            run.end
        };
        run.page * Self::PAGE + end
    }

    #[inline(never)]
    fn clear_up_to(&mut self, end: usize) {
        let sent = self.sent.as_flattened_mut();
        if let Some(columns) = sent.get_mut(end / 8) {
            *columns |= (1 << (end % 8)) - 1;
        }
        if self.first / 8 < end / 8
            && let Some(tiles) = sent.get_mut(self.first / 8..end / 8)
        {
            tiles.fill(0xFF);
        }
        self.untouched = self.untouched.max(end);
        self.first = self.next_changed(end);
    }

    fn clear(&mut self, start: usize, end: usize) {
        self.set(start, end, 0xFF);
        self.untouched = self.untouched.max(end);
        let is_first = start == self.first;
        self.first = self.next_changed(if is_first { end } else { self.first });
    }

    #[inline]
    pub fn runs(&self, width: usize, pages: usize, gap: usize) -> impl Iterator<Item = Run> {
        let mut start = self.first;
        core::iter::from_fn(move || {
            let (run, end) = self.run(start, width, gap);
            start = self.next_changed(end);
            Some(run).filter(|run| run.page < pages)
        })
    }

    /// Beyond the last page if there is none.
    #[inline]
    pub fn first_run(&self, width: usize, gap: usize) -> Run {
        self.run(self.first, width, gap).0
    }

    /// The run that begins with the changed byte `start`, and the byte after it.
    #[inline]
    fn run(&self, start: usize, width: usize, gap: usize) -> (Run, usize) {
        let page = start.checked_div(Self::PAGE).unwrap_or(Y);
        let left = page * Self::PAGE;
        let end = self.end_of_run(start, left + Self::PAGE, gap);
        (Run::new(page, start - left..width.min(end - left)), end)
    }

    /// The first changed byte from `index` on, or else the number of bytes.
    #[inline(never)]
    fn next_changed(&self, mut index: usize) -> usize {
        if index >= Self::BYTES {
            return Self::BYTES;
        }
        let mut word = index / 32;
        let mut changed = !self.word(word) >> (index % 32);
        while changed == 0 {
            word += 1;
            if word >= Self::BYTES.div_ceil(32) {
                return Self::BYTES;
            }
            (changed, index) = (!self.word(word), 32 * word);
        }
        index + place_of_lowest(changed)
    }

    /// Four tiles of `sent`. Those beyond the last count as sent.
    #[inline]
    fn word(&self, word: usize) -> u32 {
        let (words, rest) = self.sent.as_flattened().as_chunks();
        match words.get(word) {
            Some(&tiles) => u32::from_le_bytes(tiles),
            None => rest
                .iter()
                .rfold(!0, |word, &tile| word << 8 | u32::from(tile)),
        }
    }

    /// Where the run from `start` ends, at the latest at `limit`.
    ///
    /// It goes through groups of columns, each so small that no run can end inside it.
    #[inline(never)]
    fn end_of_run(&self, start: usize, limit: usize, gap: usize) -> usize {
        if start >= self.untouched {
            return limit;
        }
        let reach = gap.min(Self::PAGE) + 1;
        let size = 1 << reach.min(8).ilog2();
        let group = |index: usize| {
            let tile = self
                .sent
                .as_flattened()
                .get(index / 8)
                .map_or(0, |tile| !tile);
            u32::from(tile) >> ((index % 8) & !(size - 1)) & !(!0 << size)
        };
        let (mut at, mut distance) = (start & !(size - 1), size);
        let mut changed = group(at);
        while at + distance < limit.min(Self::BYTES) {
            let next = group(at + distance);
            if next == 0 && distance < reach {
                distance += size;
                continue;
            }
            // Moved back by the reach, its first change must not lie after the last one so far.
            let first = only_lowest(next) << distance.saturating_sub(reach);
            if next == 0 || first >> reach.saturating_sub(distance).min(8) > changed {
                break;
            }
            (at, distance, changed) = (at + distance, size, next);
        }
        // Shifting `changed` instead would link a routine that counts leading zeroes.
        let mut column = 1;
        while column <= changed {
            (at, column) = (at + 1, column * 2);
        }
        at
    }

    /// Records those of `tiles`, from the tile `first` on, that are not all `ground`.
    #[inline(never)]
    pub fn tiles(&mut self, first: usize, tiles: &[Tile], ground: u32) {
        let sent = self.sent.as_flattened_mut();
        let sent = sent.get_mut(first..first.wrapping_add(tiles.len()));
        for (sent, tile) in sent.unwrap_or_default().iter_mut().zip(tiles) {
            if (tile[0] ^ ground) | (tile[1] ^ ground) != 0 {
                *sent = 0;
            }
        }
    }

    /// Must follow [`tiles`](Self::tiles).
    pub fn find_first(&mut self) {
        self.first = self.next_changed(0);
    }

    /// Gives the bits of the bytes from `start` to before `end` the value that they have in `bits`.
    #[inline(never)]
    fn set(&mut self, start: usize, end: usize, bits: u8) {
        let (sent, first, last) = (
            self.sent.as_flattened_mut(),
            start / 8,
            end.wrapping_sub(1) / 8,
        );
        if first > last || last >= sent.len() {
            return;
        }
        let mut columns = 0xFF << (start % 8);
        if first < last {
            sent[first] ^= (sent[first] ^ bits) & core::mem::replace(&mut columns, 0xFF);
            sent[first + 1..last].fill(bits);
        }
        sent[last] ^= (sent[last] ^ bits) & columns & (0xFF >> (end.wrapping_neg() % 8));
    }
}

fn only_lowest(bits: u32) -> u32 {
    bits & !bits.wrapping_sub(1)
}

/// As `trailing_zeros`, for which a Cortex-M0 links a routine that is larger and slower.
fn place_of_lowest(bits: u32) -> usize {
    /// A de Bruijn sequence: each shift of it has other top five bits.
    const SEQUENCE: u32 = 0x077C_B531;
    static SHIFTS: [u8; 32] = {
        let (mut shifts, mut shift) = ([0; 32], 0);
        while shift < 32 {
            shifts[(SEQUENCE << shift >> 27) as usize] = shift;
            shift += 1;
        }
        shifts
    };
    SHIFTS[(SEQUENCE.wrapping_mul(only_lowest(bits)) >> 27) as usize].into()
}

impl<const X: usize, const Y: usize> Record for Changes<X, Y> {
    #[inline(never)]
    fn bytes(&mut self, index: usize, bytes: u32) {
        if let Some(sent) = self.sent.as_flattened_mut().get_mut(index / 8) {
            *sent &= !(bytes << (index % 8)) as u8;
            if index < self.first {
                self.first = match bytes & 1 {
                    0 => self.next_changed(index),
                    _ => index,
                };
            }
        }
    }

    fn span(&mut self, start: usize, end: usize) {
        self.set(start, end, 0x00);
        self.first = self.first.min(start);
    }
}
