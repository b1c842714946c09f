//! The scrollbar at the right edge of anything that shows only a part of its content.

use crate::{Point, Rect};

/// The columns that react to a touch: a finger is wider than the bar.
const TOUCH_WIDTH: i32 = 9;
const MIN_THUMB: i32 = 5;

/// `total`, `visible` and `first` share any one unit: rows, or pixels.
#[derive(Clone, Copy, Debug)]
pub struct Scrollbar {
    view: Rect,
    total: usize,
    visible: usize,
    first: usize,
}

/// `part / whole` of `scale`, and at most all of it, within 32-bit arithmetic.
fn share(scale: usize, mut part: usize, mut whole: usize) -> usize {
    while whole > usize::from(u16::MAX) {
        (part, whole) = (part >> 1, whole >> 1);
    }
    let whole = whole.max(1);
    let part = part.min(whole);
    // This product needs 32 bits, which a `usize` may not have.
    let rest = (scale % whole) as u32 * part as u32 / whole as u32;
    scale / whole * part + rest as usize
}

impl Scrollbar {
    pub fn new(view: Rect, total: usize, visible: usize, first: usize) -> Self {
        Self {
            view,
            total,
            visible,
            first,
        }
    }

    fn hidden(&self) -> usize {
        self.total.saturating_sub(self.visible)
    }

    /// Whether a part of the content is out of view.
    pub fn is_needed(&self) -> bool {
        self.hidden() > 0
    }

    pub fn is_under(&self, point: Point) -> bool {
        self.hidden() > 0 && self.view.contains(point) && point.x >= self.view.right() - TOUCH_WIDTH
    }

    fn thumb_height(&self) -> i32 {
        let height = self.view.height();
        (share(height as usize, self.visible, self.total) as i32)
            .max(MIN_THUMB)
            .min(height)
    }

    /// The `first` that puts the middle of the thumb at `point`.
    pub fn first_at(&self, point: Point) -> usize {
        let thumb = self.thumb_height();
        let travel = self.view.height() - thumb;
        let along = point
            .y
            .saturating_sub(self.view.top() + thumb / 2)
            .min(travel)
            .max(0);
        share(self.hidden(), along as usize, travel as usize)
    }

    /// The track, and the thumb on it.
    pub fn parts(&self) -> (Rect, Rect) {
        let (view, travel) = (self.view, self.view.height() - self.thumb_height());
        let track = view.trim((view.width() - 3).max(0), 0, 0, 0);
        let first = self.first.min(self.hidden());
        let above = share(travel as usize, first, self.hidden()) as i32;
        (track, track.trim(0, above, 0, travel - above))
    }
}
