//! The canvas that holds one strip.

use super::damage::Damage;
use crate::{
    Align, Bitmap, Canvas, Font, LinkMode, Pattern, Point, Rect, Theme,
    raster::{Link, Record, Sheet, Stamp, Tile, pieces, text_origin},
};

/// The most columns of a strip. None crosses a multiple of this.
pub(super) const COLUMNS: usize = 128;

/// The canvas of a [`StripPanel`](super::StripPanel) or a [`StripTarget`](super::StripTarget).
///
/// It holds one *strip* of the picture: up to 128 columns of a page. Until it is asked for the
/// [next strip](Canvas::next_strip), it draws nothing and only notes the areas that are drawn on.
#[derive(Debug)]
#[repr(C)]
pub struct Strip {
    is_drawing: bool,
    /// The column at which the owed part of the present page ends.
    page_end: u16,
    clip: Rect,
    /// What is still to be sent of the present strip.
    strip: Rect,
    bounds: Rect,
    damage: Damage,
    /// The columns, after a word that a bus may borrow from.
    words: [u32; 1 + COLUMNS / 4],
    /// Strips are sent whole.
    record: (),
}

impl Strip {
    /// All of it is owed.
    #[inline(always)]
    pub(in crate::panel) const fn new(width: i32, height: i32) -> Self {
        let bounds = Rect::sized(width, height);
        Self {
            is_drawing: false,
            page_end: 0,
            clip: bounds,
            strip: Rect::EMPTY,
            bounds,
            damage: Damage::of(bounds),
            words: [0; 1 + COLUMNS / 4],
            record: (),
        }
    }

    /// Whether the display lacks anything, drawn or not.
    pub(in crate::panel) fn owes(&self) -> bool {
        self.strip.left() < self.page_end.into() || !self.damage.is_empty()
    }

    #[inline(never)]
    pub(in crate::panel) fn owe_everything(&mut self) {
        self.stop_drawing();
        self.page_end = 0;
        self.damage.clear();
        self.admit(self.bounds);
    }

    /// Takes the areas that were drawn on, and forgets any strip that was begun.
    pub(super) fn take_damage(&mut self) -> Damage {
        let damage = self.damage.clone();
        self.owe_everything();
        self.damage.clear();
        damage
    }

    /// Makes the strips that follow begin and end at multiples of `columns`, a power of two.
    pub(in crate::panel) fn widen_damage(&mut self, columns: u16) {
        self.damage.widen(columns);
    }

    /// The strip that was drawn and is not yet sent.
    pub(in crate::panel) fn drawn(&self) -> Option<Rect> {
        self.is_drawing.then_some(self.strip)
    }

    /// [`drawn`](Self::drawn), for a caller that knows that there is one.
    pub(super) fn unsent(&self) -> Rect {
        self.strip
    }

    /// Any byte, followed by the first `count` columns of the strip that was drawn.
    pub(in crate::panel) fn columns(&mut self, count: usize) -> &mut [u8] {
        let bytes: &mut [u8] = bytemuck::must_cast_slice_mut(&mut self.words);
        let start = Self::index(self.strip.left(), 0);
        &mut bytes[3 + start..][..1 + count.min(COLUMNS - start)]
    }

    /// Records that the display has the first `count` columns of the strip that was drawn.
    pub(in crate::panel) fn mark_sent(&mut self, count: usize) {
        let (left, strip) = (self.strip.left() + count as i32, self.strip);
        self.strip = Rect::from_edges(left, strip.top(), strip.right(), strip.bottom());
        if left >= strip.right() {
            self.stop_drawing();
        }
    }

    #[inline(never)]
    fn begin_strip(&mut self) -> Option<()> {
        let (mut left, mut top) = (self.strip.left(), self.strip.top());
        if left >= self.page_end.into() {
            let page = self.damage.take_page()?;
            (left, top, self.page_end) = (page.left(), page.top(), page.right() as u16);
        }
        let right = ((left | (COLUMNS as i32 - 1)) + 1).min(self.page_end.into());
        self.strip = Rect::from_edges(left, top, right, self.bounds.bottom().min(top + 8));
        (self.is_drawing, self.clip) = (true, self.strip);
        for word in left as usize / 4..(right as usize).div_ceil(4) {
            self.words[1 + word % (COLUMNS / 4)] = 0;
        }
        Some(())
    }

    fn stop_drawing(&mut self) {
        (self.is_drawing, self.clip) = (false, self.bounds);
    }

    /// The part of `area` to draw now. With no strip that is nothing, and it is owed instead.
    #[inline(never)]
    fn admit(&mut self, area: Rect) -> Rect {
        let area = area.intersection(self.clip);
        if self.is_drawing {
            return area;
        } else if !area.is_empty() {
            self.damage.add(area);
        }
        Rect::EMPTY
    }
}

impl Sheet for Strip {
    const WIDTH: usize = COLUMNS;
    const IS_ONE_PAGE: bool = true;
    const RECORDS: bool = false;

    fn parts(&mut self) -> (&mut [u32], &mut impl Record) {
        (&mut self.words[1..], &mut self.record)
    }

    fn index(x: i32, _: i32) -> usize {
        x as usize % COLUMNS
    }

    fn is_recording(&self) -> bool {
        false
    }
}

impl Canvas for Strip {
    const THEME: &'static Theme = &crate::fonts::DEFAULT_THEME;
    const STRIPS: bool = true;

    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn clip(&self) -> Rect {
        self.clip
    }

    fn set_clip(&mut self, clip: Rect) {
        self.clip = clip.intersection(self.drawn().unwrap_or(self.bounds));
    }

    fn needs_repaint(&mut self) -> bool {
        if self.is_drawing {
            self.stop_drawing();
        }
        false
    }

    fn next_strip(&mut self) -> Option<Rect> {
        self.begin_strip().map(|()| self.strip)
    }

    fn owe(&mut self, area: Rect) {
        self.admit(area);
    }

    fn repaint(&mut self, area: Rect, draw: &mut dyn FnMut(&mut Self)) {
        if !self.admit(area).is_empty() {
            self.clipped(area, draw);
        }
    }

    /// A strip is for small chips, and does with one loop for all modes and patterns.
    #[inline(never)]
    fn fill(&mut self, area: Rect, pattern: Pattern, mode: LinkMode) {
        let area = self.admit(area);
        let rows: u32 = !(!0 << (area.height() & 15)) << (area.top() & 7);
        let (link, tile) = (
            Link::of(mode),
            bytemuck::must_cast::<_, Tile>(pattern.columns()),
        );
        let (mut x, right) = (area.left() as usize, area.right() as usize);
        while x < right {
            let next = (x | 3) + 1;
            let beyond = 8 * next.saturating_sub(right) as u32;
            let mask =
                rows.wrapping_mul(0x0101_0101).wrapping_shr(beyond) >> (x % 4 * 8) << (x % 4 * 8);
            let word = &mut self.words[1 + x % COLUMNS / 4];
            *word ^= link.changed(*word, tile[x / 4 % 2]) & mask.to_le();
            x = next;
        }
    }

    fn blit(&mut self, at: Point, bitmap: Bitmap<'_>, mode: LinkMode) {
        let area = self.admit(Rect::new(at.x, at.y, bitmap.width(), bitmap.height()));
        pieces::of_bitmap(area, at, &bitmap, |at, pages| {
            Stamp::new(area, at, mode).pages(self, pages);
        });
    }

    fn text(&mut self, at: Point, text: &str, font: &'static Font, mode: LinkMode) {
        let area = self.admit(Rect::new(at.x, at.y, font.width(text), font.height()));
        Stamp::new(area, at, mode).text(self, text, font);
    }

    fn text_in(
        &mut self,
        area: Rect,
        text: &str,
        font: &'static Font,
        align: Align,
        mode: LinkMode,
    ) {
        let (clip, at) = (self.admit(area), text_origin(area, text, font, align));
        Stamp::new(clip, at, mode).text(self, text, font);
    }
}
