//! How a repaint finds the bytes that it changed: by comparing its area before and after.
//!
//! So clearing and drawing the same again changes nothing.

use super::{Framebuffer, Layers};
use crate::{
    Canvas, Paint, Rect,
    raster::{Record, Tile},
};

/// The tiles that are remembered at a time, on the stack. A larger area is drawn in parts.
const WATCHED_TILES: usize = 32;

/// The tiles of a band as they were, or once it is drawn, how they differ.
#[repr(C)]
struct Snapshot {
    /// The first of each page's tiles, and their number.
    left: u8,
    width: u8,
    used: u8,
    /// The rows that are still to be taken in.
    top: u16,
    bottom: u16,
    tiles: [Tile; WATCHED_TILES],
}

impl<const X: usize, const Y: usize, L: Layers> Framebuffer<X, Y, L> {
    /// There is no need while a caller watches, or while everything is to be sent anyway.
    pub(super) fn must_watch(&self) -> bool {
        !self.watched && !self.changes.is_everything()
    }

    #[inline(never)]
    pub(super) fn repaint_by_comparing(
        &mut self,
        area: Rect,
        clears: bool,
        draw: &mut dyn Paint<Self>,
    ) {
        let (clip, limit) = (self.clip, self.limit);
        self.clip = area.intersection(self.clip);
        self.limit = self.clip;
        if self.clip.is_empty() {
        } else if self.must_watch() {
            self.watch(clears, draw);
        } else {
            self.paint_clip(clears, draw);
        }
        (self.clip, self.limit) = (self.still_on_screen(clip), self.still_on_screen(limit));
    }

    #[inline]
    pub(super) fn paint_clip(&mut self, clears: bool, draw: &mut dyn Paint<Self>) {
        if clears {
            self.clear_area(self.clip);
        }
        draw.paint(self);
    }

    /// Runs `draw` clipped to each part of the clip. Parts are bands, as text runs across.
    #[inline(never)]
    fn watch(&mut self, clears: bool, draw: &mut dyn Paint<Self>) {
        let mut area = self.area_on_glass(self.clip);
        while X > WATCHED_TILES && area.right() > (area.left() & !7) + 8 * WATCHED_TILES as i32 {
            let width = 8 * WATCHED_TILES as i32 - (area.left() & 7);
            self.watch_bands(area.trim(0, 0, area.width() - width, 0), clears, draw);
            area = area.trim(width, 0, 0, 0);
        }
        self.watch_bands(area, clears, draw);
    }

    fn watch_bands(&mut self, area: Rect, clears: bool, draw: &mut dyn Paint<Self>) {
        let left = (area.left() >> 3) as u8;
        let mut snapshot = Snapshot {
            left,
            width: (((area.right() + 7) >> 3) as u8).wrapping_sub(left),
            top: area.top() as u16,
            bottom: area.bottom() as u16,
            used: 0,
            tiles: [[0; 2]; WATCHED_TILES],
        };
        while snapshot.top < snapshot.bottom {
            let top = snapshot.top;
            self.watched = true;
            while self.take_in_page(&mut snapshot) {}
            let band = Rect::from_edges(area.left(), top.into(), area.right(), snapshot.top.into());
            self.limit = self.area_on_screen(band);
            self.clip = self.limit;
            self.paint_clip(clears, draw);
            (snapshot.top, self.watched) = (top, false);
            while self.take_in_page(&mut snapshot) {}
        }
    }

    /// Adds a page to the snapshot by XOR, which the first time copies it and the second time
    /// leaves the difference. That is recorded and cleared. Returns `false` at the end of the band.
    #[inline(never)]
    fn take_in_page(&mut self, snapshot: &mut Snapshot) -> bool {
        let used = core::mem::take(&mut snapshot.used);
        let (top, end) = (snapshot.top, used.wrapping_add(snapshot.width));
        let Some(tiles) = snapshot
            .tiles
            .get_mut(used.into()..end.into())
            .filter(|_| top < snapshot.bottom)
        else {
            return false;
        };
        (snapshot.top, snapshot.used) = (snapshot.bottom.min((top | 7).wrapping_add(1)), end);
        let first = (usize::from(top) / 8)
            .wrapping_mul(X)
            .wrapping_add(snapshot.left.into());
        let shown = self.plane(self.phase).0.as_flattened();
        for (tile, shown) in tiles.iter_mut().zip(shown.get(first..).unwrap_or(&[])) {
            *tile = [tile[0] ^ shown[0], tile[1] ^ shown[1]];
        }
        if !self.watched {
            self.record(first, tiles);
        }
        true
    }

    #[inline(never)]
    fn record(&mut self, first: usize, differences: &mut [Tile]) {
        let mut index = first.wrapping_mul(8);
        for tile in differences {
            if tile[0] | tile[1] != 0 {
                let [left, right] = core::mem::take(tile);
                self.changes.words(index, left, right);
            }
            index = index.wrapping_add(8);
        }
    }
}
