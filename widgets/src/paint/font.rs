//! Fonts: what a character looks like, and how wide it is.

use core::ops::Range;

use embedded_graphics::geometry::Point;

use super::{Bitmap, GlyphTable, accents, characters};

/// The most characters whose width fits an `i32` in any font.
const MOST_MEASURED: u32 = 1 << 23;

/// A bitmap font, passed around as `&'static Font`.
///
/// All of a character's ink lies inside its cell, [`advance`](Font::advance) wide and
/// [`height`](Font::height) high. A character that the font lacks is drawn as a hollow box.
/// Fonts are equal only if they are the same `static`.
// Bytes come first: a Cortex-M0 reaches only the first 32 with one instruction.
#[repr(C)]
pub struct Font {
    height: u8,
    slot: Option<u8>,
    /// The rows above the baseline.
    ascent: u8,
    /// As pointers, the ways to measure and to find a cell cost flash only if a font needs them.
    measure: fn(&Self, &str) -> i32,
    find: fn(&GlyphTable, &[u8]) -> (usize, usize),
    glyphs: Glyphs,
}

enum Glyphs {
    Table(GlyphTable),
    Source(&'static dyn GlyphSource),
}

/// Glyphs in a format of their own, for [`Font::from_source`].
#[doc(hidden)]
pub trait GlyphSource: Sync {
    /// Whether there is a glyph for `c`.
    fn has(&self, c: char) -> bool;

    /// The width of the cell that [`glyph`](GlyphSource::glyph) gives for `c`.
    fn advance(&self, c: char) -> i32;

    /// As [`Font::glyph`]. A missing character must give a visible replacement.
    fn glyph(&self, c: char, piece: &mut dyn FnMut(Point, Bitmap<'_>));

    /// Gives `sink` the pieces of the glyphs of `text` that reach into its columns.
    fn line(&self, text: &str, sink: &mut dyn GlyphSink) {
        let (columns, mut x) = (sink.columns(), 0_i32);
        for c in characters(text) {
            if x >= columns.end {
                break;
            }
            let next = x.saturating_add(self.advance(c));
            if next > columns.start {
                self.glyph(c, &mut |offset, piece| {
                    sink.piece(offset + Point::new(x, 0), &piece)
                });
            }
            x = next;
        }
    }
}

/// What [`Font::write`] draws on. It takes a row of cells in *bands*, each a few pixels high.
#[doc(hidden)]
pub trait GlyphSink {
    /// Those that it shows, counted from the line's left.
    fn columns(&self) -> Range<i32>;

    /// Moves on to the next band of cells that are `height` high and begin at `offset` from the
    /// line's top left. If there is none, it returns `false` and is ready for other cells.
    fn next_band(&mut self, offset: Point, height: i32) -> bool;

    /// Draws the band's part of a cell that is stored as pages, and moves on by its width.
    fn cell(&mut self, pages: &[u8], width: usize);

    /// Whether a further cell could show.
    fn has_room(&self) -> bool
    where
        Self: Sized;

    /// Whether no band can follow this one.
    fn is_last_band(&self) -> bool
    where
        Self: Sized;
}

impl dyn GlyphSink + '_ {
    /// Draws pages at an offset from the line's top left.
    #[doc(hidden)]
    pub fn piece(&mut self, offset: Point, piece: &Bitmap<'_>) {
        while self.next_band(offset, piece.height()) {
            self.cell(piece.data(), piece.width() as usize);
        }
    }
}

impl Font {
    /// A font whose cells are `height` pixels high and come from `source`.
    #[doc(hidden)]
    pub const fn from_source(height: u8, source: &'static dyn GlyphSource) -> Self {
        Self {
            measure: Self::sum_advances,
            find: |_, _| (0, 0),
            glyphs: Glyphs::Source(source),
            height,
            slot: None,
            ascent: height,
        }
    }

    /// How the built-in fonts are made.
    #[doc(hidden)]
    pub const fn from_table(height: u8, slot: Option<u8>, table: GlyphTable) -> Self {
        Self {
            measure: match table.edges {
                [] => Self::count_cells,
                _ => Self::sum_cells,
            },
            find: match (table.others, table.edges) {
                ([], []) => GlyphTable::first_of_ascii,
                _ => GlyphTable::first_of_any,
            },
            glyphs: Glyphs::Table(table),
            height,
            slot,
            ascent: table.replacement_bottom(height),
        }
    }

    /// Says how many rows lie above the baseline.
    #[doc(hidden)]
    #[must_use]
    pub const fn with_ascent(mut self, ascent: u8) -> Self {
        self.ascent = if ascent < self.height {
            ascent
        } else {
            self.height
        };
        self
    }

    /// The rows above the baseline.
    #[doc(hidden)]
    pub const fn ascent(&self) -> u8 {
        self.ascent
    }

    /// For back ends that draw the built-in fonts straight from their tables.
    #[doc(hidden)]
    pub const fn table(&self) -> Option<&GlyphTable> {
        match &self.glyphs {
            Glyphs::Table(table) => Some(table),
            Glyphs::Source(_) => None,
        }
    }

    /// For back ends: gives `sink` the cells of `text`.
    #[doc(hidden)]
    #[inline]
    pub fn write(&self, text: &str, sink: &mut impl GlyphSink) {
        if let Glyphs::Source(source) = self.glyphs {
            return source.line(text, sink);
        }
        while sink.next_band(Point::zero(), self.height()) {
            let mut text = text.as_bytes();
            while let [_, rest @ ..] = text
                && sink.has_room()
            {
                let (cell, width) = self.first_cell(text);
                sink.cell(cell, width);
                text = rest;
            }
            if sink.is_last_band() {
                return;
            }
        }
    }

    /// The cell in the table, and its width, for the character that UTF-8 `text` starts with.
    /// In the middle of a character it has no width.
    #[inline]
    fn first_cell(&self, text: &[u8]) -> (&[u8], usize) {
        self.table().map_or((&[], 0), |table| {
            let accented = table.first_accented(text);
            let (start, width) = accented.unwrap_or_else(|| (self.find)(table, text));
            (&table.cells[start.min(table.cells.len())..], width)
        })
    }

    /// The height of every cell, and so of a line.
    pub const fn height(&self) -> i32 {
        self.height as i32
    }

    /// The number of the eDIP's own font that has the same metrics, if there is one.
    pub const fn slot(&self) -> Option<u8> {
        self.slot
    }

    /// Whether `c` has a glyph of its own.
    pub fn has(&self, c: char) -> bool {
        match &self.glyphs {
            Glyphs::Table(table) => table.search(c) != GlyphTable::REPLACEMENT,
            Glyphs::Source(source) => source.has(c),
        }
    }

    /// Whether it has the first character of `ascii`, by the way of finding one that is linked anyway.
    pub(crate) fn has_first(&self, ascii: &str) -> bool {
        let ascii = ascii.as_bytes();
        match &self.glyphs {
            Glyphs::Table(table) => (self.find)(table, ascii).0 != 0,
            Glyphs::Source(source) => ascii.first().is_some_and(|&code| source.has(code.into())),
        }
    }

    /// The width of the cell of `c`.
    pub fn advance(&self, c: char) -> i32 {
        match &self.glyphs {
            Glyphs::Table(table @ GlyphTable { edges: [], .. }) => table.advance.into(),
            Glyphs::Table(table) => table.cell(c).1 as i32,
            Glyphs::Source(source) => source.advance(c),
        }
    }

    /// The width of `text` on one line.
    #[inline]
    pub fn width(&self, text: &str) -> i32 {
        let is_accent = |at| accents::first(text.as_bytes().split_at(at).1).is_some();
        if cfg!(feature = "languages") && (0..text.len()).any(is_accent) {
            return self.sum_advances(text);
        }
        (self.measure)(self, text)
    }

    /// The width in a fixed-width font, for which no character needs decoding.
    fn count_cells(&self, text: &str) -> i32 {
        let advance = self.table().map_or(0, |table| table.advance.into());
        let mut count = text.len();
        for byte in text.bytes().rev() {
            count = count.wrapping_sub(GlyphTable::continues(byte).into());
        }
        (count as u64).min(MOST_MEASURED.into()) as i32 * advance
    }

    fn sum_cells(&self, text: &str) -> i32 {
        let (mut text, mut width) = (text.as_bytes(), 0_i32);
        while let [_, rest @ ..] = text {
            (width, text) = (width.saturating_add(self.first_cell(text).1 as i32), rest);
        }
        width
    }

    fn sum_advances(&self, text: &str) -> i32 {
        characters(text).fold(0, |width, c| width.saturating_add(self.advance(c)))
    }

    /// Gives pieces that tile the whole cell of `c`, each with its offset from the top left.
    #[inline]
    pub fn glyph(&self, c: char, piece: &mut dyn FnMut(Point, Bitmap<'_>)) {
        match &self.glyphs {
            Glyphs::Table(table) => {
                let (start, width) = table.cell(c);
                let cell = table.cells.get(start..).unwrap_or(&[]);
                piece(
                    Point::zero(),
                    Bitmap::from_pages(width as i32, self.height(), cell),
                );
            }
            Glyphs::Source(source) => source.glyph(c, piece),
        }
    }
}

impl PartialEq for Font {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self, other)
    }
}

impl Eq for Font {}

impl core::fmt::Debug for Font {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Font")
            .field("height", &self.height)
            .field("slot", &self.slot)
            .finish_non_exhaustive()
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Font {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Font(height {}, slot {})", self.height, self.slot);
    }
}
