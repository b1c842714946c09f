//! Finds a character's cell among glyphs that are stored ready to blit.

/// Glyphs that are ready to blit, for [`Font::from_table`](super::Font::from_table).
///
/// The replacement comes first. The glyphs of `range` or `map` follow, then those of `others`.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
// Bytes come first: a Cortex-M0 reaches only the first 32 with one instruction.
#[repr(C)]
pub struct GlyphTable {
    /// The first of a run of ASCII characters, and their number. That is 0 if there is a `map`.
    pub range: (u8, u8),
    /// The width of every cell, unless there are `edges`.
    pub advance: u8,
    /// The pages of a cell.
    pub pages: u8,
    /// For a run with gaps: the index of each character's glyph. The last has one of its own.
    pub map: &'static [u8],
    /// The remaining characters, in rising order.
    pub others: &'static [u16],
    /// For a proportional font: the total width of the glyphs before each, and of all.
    pub edges: &'static [u16],
    /// Each glyph's cell in turn, as for [`Bitmap::from_pages`](super::Bitmap::from_pages).
    pub cells: &'static [u8],
}

// These also run at compile time, to cut fonts, and so do without `get` and `from`.
impl GlyphTable {
    /// The index of the glyph that stands for a missing character.
    pub const REPLACEMENT: usize = 0;

    /// The index of the glyph of `c`.
    #[inline(never)]
    pub const fn search(&self, c: char) -> usize {
        let offset = self.offset(c);
        if offset < self.range.1 as u32 {
            return 1 + offset as usize;
        }
        if offset < self.map.len() as u32 {
            return self.map[offset as usize] as usize;
        }
        let ascii = match self.map {
            [.., last] => *last,
            [] => self.range.1,
        };
        let (mut first, mut rest) = (1 + ascii as usize, self.others);
        while let Some((below, [middle, above @ ..])) = rest.split_at_checked(rest.len() / 2) {
            if *middle as u32 > c as u32 {
                rest = below;
                continue;
            }
            first += below.len();
            if *middle as u32 == c as u32 {
                return first;
            }
            (first, rest) = (first + 1, above);
        }
        Self::REPLACEMENT
    }

    const fn offset(&self, c: char) -> u32 {
        (c as u32).wrapping_sub(self.range.0 as u32)
    }

    /// Where in `cells` the cell of `c` starts, and its width.
    #[inline(always)]
    pub const fn cell(&self, c: char) -> (usize, usize) {
        let index = match self.offset(c) {
            offset if offset < self.range.1 as u32 => 1 + offset as usize,
            _ => self.search(c),
        };
        self.cell_at(index)
    }

    /// As [`cell`](Self::cell), for the glyph with this index.
    #[inline(always)]
    pub const fn cell_at(&self, index: usize) -> (usize, usize) {
        let (before, width) = match self.edges.split_at_checked(index) {
            Some((_, &[start, end, ..])) => (start as usize, end.wrapping_sub(start) as usize),
            _ => (
                index.wrapping_mul(self.advance as usize),
                self.advance as usize,
            ),
        };
        (before.wrapping_mul(self.pages as usize), width)
    }
}
