//! How a repaint finds the bytes that it changed: by comparing its area before and after.
//!
//! So clearing and drawing the same again changes nothing.

use core::ops::Range;

use super::{Framebuffer, Layers, Phase};
use crate::{Rect, raster::Tile};

/// The tiles that are remembered at a time, on the stack. A larger area is drawn in parts.
const WATCHED_TILES: usize = 32;

/// Some neighbouring tiles of each of some pages, as they were.
#[repr(C)]
struct Snapshot {
    pages: Range<usize>,
    columns: Range<usize>,
    tiles: heapless::Vec<Tile, WATCHED_TILES>,
}

impl<const X: usize, const Y: usize, L: Layers> Framebuffer<X, Y, L> {
    /// There is no need while a caller watches, or while everything is to be sent anyway.
    pub(super) fn must_watch(&self) -> bool {
        !self.watched && !self.changes.is_everything()
    }

    /// Runs `draw` clipped to each part of the clip. Parts are bands, as text runs across.
    #[inline(never)]
    pub(super) fn watch(&mut self, draw: &mut dyn FnMut(&mut Self)) {
        let mut area = self.area_on_glass(self.clip);
        self.watched = true;
        while X > WATCHED_TILES && area.right() > (area.left() & !7) + 8 * WATCHED_TILES as i32 {
            let width = 8 * WATCHED_TILES as i32 - (area.left() & 7);
            self.watch_bands(area.trim(0, 0, area.width() - width, 0), draw);
            area = area.trim(width, 0, 0, 0);
        }
        self.watch_bands(area, draw);
        self.watched = false;
    }

    fn watch_bands(&mut self, area: Rect, draw: &mut dyn FnMut(&mut Self)) {
        let mut before = Snapshot {
            pages: 0..area.top() as usize / 8,
            columns: area.left() as usize / 8..(area.right() + 7) as usize / 8,
            tiles: heapless::Vec::new(),
        };
        let end = (area.bottom() + 7) as usize / 8;
        while self.remember(&mut before, end) {
            let (top, bottom) = (8 * before.pages.start as i32, 8 * before.pages.end as i32);
            let band = Rect::from_edges(0, top, 8 * X as i32, bottom);
            self.limit = self.area_on_screen(band.intersection(area));
            self.clip = self.limit;
            draw(self);
            self.compare(&before);
        }
    }

    /// Moves on to as many of the pages before `end` as fit, and returns whether there was one.
    #[inline(never)]
    fn remember(&self, before: &mut Snapshot, end: usize) -> bool {
        let Snapshot {
            pages,
            columns,
            tiles,
        } = before;
        pages.start = pages.end;
        tiles.clear();
        while pages.end < end.min(Y) && tiles.len() + columns.end <= WATCHED_TILES + columns.start {
            let page = &self.plane(self.phase).0[pages.end];
            let end = columns.end.min(X);
            for &tile in &page[columns.start.min(end)..end] {
                _ = tiles.push(tile);
            }
            pages.end += 1;
        }
        pages.start < pages.end
    }

    fn compare(&mut self, before: &Snapshot) {
        let shown = match (self.phase, self.blink.as_ref()) {
            (Phase::Second, [blink]) => blink,
            _ => &self.graphic,
        };
        let mut old = before.tiles.iter();
        for page in before.pages.start..before.pages.end.min(Y) {
            self.changes
                .compare(page, before.columns.clone(), &mut old, &shown.0[page]);
        }
    }
}
