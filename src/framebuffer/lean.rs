//! How a repaint of a [`Lean`](super::Lean) framebuffer finds what to send, with no copy to compare.
//!
//! Most tiles of a page are its *ground*: blank, or the band of a highlighted row. One that is
//! ground before and after has not changed, and any other counts as changed.

use super::{Framebuffer, Layers};
use crate::{Paint, Rect};

/// What a repaint remembers while its area is drawn.
struct Repaint<const Y: usize> {
    /// For each page, the first column of the area as it was.
    grounds: [u8; Y],
    is_watching: bool,
    outer_clip: Rect,
    outer_limit: Rect,
}

impl<const X: usize, const Y: usize, L: Layers> Framebuffer<X, Y, L> {
    // Inlined, so that `draw` runs with no frame between it and the widget.
    #[inline]
    pub(super) fn repaint_by_grounds(
        &mut self,
        area: Rect,
        clears: bool,
        draw: &mut dyn Paint<Self>,
    ) {
        let mut repaint = Repaint {
            grounds: [0; Y],
            is_watching: false,
            outer_clip: Rect::EMPTY,
            outer_limit: Rect::EMPTY,
        };
        self.begin_repaint(area, &mut repaint);
        self.paint_clip(clears, draw);
        self.end_repaint(&mut repaint);
    }

    #[inline(never)]
    fn begin_repaint(&mut self, area: Rect, repaint: &mut Repaint<Y>) {
        (repaint.outer_clip, repaint.outer_limit) = (self.clip, self.limit);
        self.clip = area.intersection(self.clip);
        self.limit = self.clip;
        if self.must_watch() && !self.clip.is_empty() {
            (repaint.is_watching, self.watched) = (true, true);
            self.record_all_but_ground(repaint);
        }
    }

    #[inline(never)]
    fn end_repaint(&mut self, repaint: &mut Repaint<Y>) {
        if repaint.is_watching {
            self.watched = false;
            self.record_all_but_ground(repaint);
            self.changes.find_first();
        }
        self.clip = self.still_on_screen(repaint.outer_clip);
        self.limit = self.still_on_screen(repaint.outer_limit);
    }

    /// As the watch begins, it also notes the grounds.
    #[inline(never)]
    fn record_all_but_ground(&mut self, repaint: &mut Repaint<Y>) {
        let area = self.area_on_glass(self.limit);
        let (left, right) = (area.left() as usize / 8, (area.right() + 7) as usize / 8);
        let mut page = area.top() as usize / 8;
        while page < Y
            && 8 * page < area.bottom() as usize
            && let Some(tiles @ [first, ..]) = self.graphic.0[page].get(left..right)
        {
            if self.watched {
                repaint.grounds[page] = first[0].to_ne_bytes()[0];
            }
            let ground = u32::from(repaint.grounds[page]) * 0x0101_0101;
            self.changes.tiles(page * X + left, tiles, ground);
            page += 1;
        }
    }
}
