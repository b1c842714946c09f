//! The cursor and scroll position of anything made of equal rows, and the gestures on it.

use crate::{
    Action, Canvas, Look, Point, Rect, Touch,
    skin::{Faces, Mark, Paint, Scrollbar},
};

/// A finger that moves this far is scrolling, not tapping.
const DRAG_DISTANCE: i32 = 5;
/// No list has this row.
pub(super) const NO_ROW: usize = usize::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Finger {
    Away,
    Tapping,
    Dragging,
    OnScrollbar,
}

/// What an action came to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gesture {
    None,
    Moved,
    /// The row that the cursor is now on.
    Chose,
}

/// Where the rows are at present.
#[derive(Debug)]
pub(super) struct Window {
    area: Rect,
    row_height: i32,
    /// The room at the right of the rows.
    scrollbar: i32,
    pub first: usize,
    /// The row after the last that shows.
    pub end: usize,
    visible: usize,
    pub count: usize,
}

impl Window {
    #[inline(never)]
    pub fn row_area(&self, row: usize) -> Rect {
        let above = row.saturating_sub(self.first).min(self.visible) as i32 * self.row_height;
        let below = (self.area.height() - above - self.row_height).max(0);
        self.area.trim(0, above, self.scrollbar, below)
    }

    pub fn scrollbar(&self) -> Scrollbar {
        Scrollbar::new(self.area, self.count, self.visible, self.first)
    }

    fn row_at(&self, point: Point) -> Option<usize> {
        (self.first..self.end).find(|&row| self.row_area(row).contains(point))
    }
}

#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(super) struct Cursor {
    /// False after scrolling by touch, which may leave the cursor out of view.
    follows: bool,
    finger: Finger,
    /// Where the finger landed.
    y: i16,
    /// It may lie beyond the last row, until it is [settled](Self::settle).
    row: usize,
    first: usize,
    /// The row under a finger that taps, or the first when a drag began.
    anchor: usize,
    /// The number of rows when the press began. If it differs at the end, another row may have
    /// moved under the finger or cursor, and nothing is chosen.
    pressed_among: usize,
}

impl Cursor {
    pub const NONE: Self = Self {
        follows: true,
        finger: Finger::Away,
        y: 0,
        row: NO_ROW,
        first: 0,
        anchor: 0,
        pressed_among: 0,
    };

    /// The row that it is on, or [`NO_ROW`].
    pub fn row(&self, count: usize) -> usize {
        match (self.row, count) {
            (NO_ROW, _) | (_, 0) => NO_ROW,
            (row, _) => row.min(count - 1),
        }
    }

    pub const fn move_to(&mut self, row: usize) {
        (self.row, self.follows) = (if row == NO_ROW { row - 1 } else { row }, true);
    }

    #[inline(never)]
    pub fn window(&self, count: usize, canvas: &impl Canvas, look: &Look) -> Window {
        let row_height = look.row_height(canvas);
        let visible = (look.area.height() as u32).checked_div(row_height as u32);
        let (visible, row) = (visible.unwrap_or(0).max(1) as usize, self.row(count));
        let mut first = self.first.min(count.saturating_sub(visible));
        if row != NO_ROW && (self.follows || look.status.has_focus()) {
            first = first.min(row).max((row + 1).saturating_sub(visible));
        }
        Window {
            area: look.area,
            row_height,
            scrollbar: if count > visible {
                canvas.skin().scrollbar
            } else {
                0
            },
            first,
            end: first + visible.min(count),
            visible,
            count,
        }
    }

    /// Keeps the cursor and the scroll position as they show, so that they move only when they must.
    pub fn settle(&mut self, window: &Window) {
        self.first = window.first;
        if self.row != NO_ROW {
            self.row = self.row.min(window.count.saturating_sub(1));
        }
    }

    /// What shows of it, if its row has `mark`.
    pub fn marks(&self, window: &Window, mark: Mark) -> Marks {
        Marks {
            mark,
            first: window.first,
            row: self.row(window.count),
            pressed: if self.finger == Finger::Tapping {
                self.anchor
            } else {
                NO_ROW
            },
        }
    }

    pub fn handle(&mut self, action: Action, window: &Window) -> Gesture {
        let Some(last) = window.count.checked_sub(1) else {
            self.finger = Finger::Away;
            return Gesture::None;
        };
        self.settle(window);
        if matches!(action, Action::Press | Action::Touch(Touch::Down(_))) {
            self.pressed_among = window.count;
        }
        let target = match (action, self.row) {
            (Action::Touch(touch), _) => return self.touch(touch, window),
            (Action::Cancel, _) => {
                self.finger = Finger::Away;
                return Gesture::Moved;
            }
            // It keeps its place, unless that would have the next step leave at once.
            (Action::Enter { forward: true }, row) if row < last => row,
            (Action::Enter { forward: true }, _) => 0,
            (Action::Enter { forward: false }, 0 | NO_ROW) => last,
            (Action::Enter { forward: false }, row) => row,
            (Action::Step(_) | Action::Select, NO_ROW) => window.first,
            (Action::Select, _) if self.pressed_among == window.count => return Gesture::Chose,
            (Action::Step(steps), row) => {
                // A hurried step is at most a sixteenth of the list.
                let distance = (steps.unsigned_abs() as usize)
                    .min(window.count / 16)
                    .max(1);
                match steps > 0 {
                    true if row < last => row + distance.min(last - row),
                    false if row > 0 => row.saturating_sub(distance),
                    _ => return Gesture::None,
                }
            }
            _ => return Gesture::None,
        };
        (self.row, self.follows) = (target, true);
        Gesture::Moved
    }

    fn touch(&mut self, touch: Touch, window: &Window) -> Gesture {
        let point = match touch {
            Touch::Up => {
                let finger = core::mem::replace(&mut self.finger, Finger::Away);
                if finger != Finger::Tapping || self.pressed_among != window.count {
                    return Gesture::Moved;
                }
                self.move_to(self.anchor);
                return Gesture::Chose;
            }
            Touch::Down(point) => {
                self.y = point.y as i16;
                (self.finger, self.anchor) = match window.row_at(point) {
                    _ if window.scrollbar().is_under(point) => (Finger::OnScrollbar, 0),
                    Some(row) => (Finger::Tapping, row),
                    None => (Finger::Dragging, window.first),
                };
                point
            }
            Touch::Move(point) => point,
        };
        let pulled = i32::from(self.y).saturating_sub(point.y);
        if self.finger == Finger::Tapping && pulled.saturating_abs() >= DRAG_DISTANCE {
            (self.finger, self.anchor) = (Finger::Dragging, window.first);
        }
        self.follows = false;
        let rows = pulled.unsigned_abs().checked_div(window.row_height as u32);
        let rows = rows.unwrap_or(0).min(u16::MAX.into()) as usize;
        self.first = match self.finger {
            Finger::OnScrollbar => window.scrollbar().first_at(point),
            Finger::Dragging if pulled > 0 => self.anchor.saturating_add(rows),
            Finger::Dragging => self.anchor.saturating_sub(rows),
            Finger::Away | Finger::Tapping => self.first,
        };
        Gesture::Moved
    }
}

/// Which rows show, and which of them stand out. A list keeps these to redraw only what differs.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(super) struct Marks {
    /// That of the cursor's row.
    mark: Mark,
    pub first: usize,
    row: usize,
    pressed: usize,
}

impl Marks {
    /// For a list that must be drawn whole.
    pub const NOTHING: Self = Self {
        mark: Mark::NONE,
        first: NO_ROW,
        row: NO_ROW,
        pressed: NO_ROW,
    };

    #[inline(never)]
    pub fn of(&self, row: usize) -> Mark {
        let mark = Mark::NONE.and(self.mark, row == self.row);
        mark.and(Mark::PRESSED, row == self.pressed)
    }

    /// Draws the rows that reach into the clip, and the scrollbar. `content` draws what is in a row,
    /// which is the area of the look that it gets.
    pub fn draw<C: Canvas>(
        &self,
        window: &Window,
        canvas: &mut C,
        look: &Look,
        content: impl Fn(&mut C, &Look, usize, Mark),
    ) {
        let mut look = *look;
        for row in window.first..window.end {
            look.area = window.row_area(row);
            if look.area.overlaps(canvas.clip()) {
                let mark = self.of(row);
                canvas.clipped(look.area, |canvas| {
                    content(canvas, &look, row, mark);
                    canvas.mark(look.area, mark);
                });
            }
        }
        canvas.scrollbar(&window.scrollbar());
    }

    /// Takes the canvas from these marks to those `now`. Each bit of `stale` has every eighth row
    /// drawn again, from the first that shows. `list` draws all that is in the clip.
    pub fn update<C: Canvas>(
        &self,
        now: &Self,
        window: &Window,
        mut stale: u8,
        canvas: &mut C,
        list: &dyn Paint<C>,
    ) {
        if now.first != self.first {
            return canvas.draw_afresh(window.area, list);
        }
        for row in window.first..window.end {
            let (from, to) = (self.of(row), now.of(row));
            let is_stale = stale & 1 != 0 || from.has(Mark::EDITING) != to.has(Mark::EDITING);
            if is_stale || from != to {
                let area = window.row_area(row);
                if is_stale || !canvas.change_mark(area, from, to) {
                    canvas.draw_afresh(area, list);
                }
            }
            stale = stale.rotate_right(1);
        }
    }
}

/// Moves `cursor` one place in the direction of `step`, from one end round to the other.
pub(super) fn cycle(cursor: &mut usize, step: i32, count: usize) {
    if !advance(cursor, step, count) {
        *cursor = if step > 0 { 0 } else { count.saturating_sub(1) };
    }
}

/// Moves `cursor` one place in the direction of `step`, unless it is at that end.
pub(super) fn advance(cursor: &mut usize, step: i32, count: usize) -> bool {
    let next = cursor.wrapping_add_signed(step.signum() as isize);
    if next < count {
        *cursor = next;
    }
    next < count
}
