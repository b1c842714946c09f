//! A scrolling list whose rows the application supplies.

use core::fmt;

use super::{
    cursor::{Cursor, Gesture},
    motion::{Glimpse, Motion, Moving, Still, fingerprint},
    window::{Content, Marks, NO_ROW, Window},
};
use crate::{
    Action, Canvas, Control, EventKind, Instant, Look, Reaction, Status, Tick, Translation, Widget,
    characters,
    skin::{Faces, Line, Mark, measure},
    uses::{Everything, Uses},
};

/// The rows of a [`List`]. Only the visible ones are asked for, each time they are drawn.
///
/// Text beyond 96 bytes is dropped, but a [`MarqueeList`] moves on to it. A constant from
/// [`languages!`](crate::languages) is translated as it is written.
#[allow(unused_variables, reason = "the names document the provided methods")]
pub trait Rows {
    /// How many there are.
    fn count(&self) -> usize;

    /// Writes the text at the left of a row.
    ///
    /// # Errors
    /// Those of `out`, which can be passed on or ignored.
    fn label(&self, row: usize, out: &mut impl fmt::Write) -> fmt::Result;

    /// Writes the text at the right of a row.
    ///
    /// # Errors
    /// Those of `out`.
    fn value(&self, row: usize, out: &mut impl fmt::Write) -> fmt::Result {
        Ok(())
    }

    /// Whether a row can be chosen. The cursor stops on one that cannot, so that it can be read.
    fn is_enabled(&self, row: usize) -> bool {
        true
    }
}

fn write_item(items: &[impl AsRef<str>], row: usize, out: &mut impl fmt::Write) -> fmt::Result {
    out.write_str(items.get(row).map_or("", AsRef::as_ref))
}

impl<T: AsRef<str>> Rows for &[T] {
    fn count(&self) -> usize {
        self.len()
    }

    fn label(&self, row: usize, out: &mut impl fmt::Write) -> fmt::Result {
        write_item(self, row, out)
    }
}

impl<T: AsRef<str>, const N: usize> Rows for &[T; N] {
    fn count(&self) -> usize {
        N
    }

    fn label(&self, row: usize, out: &mut impl fmt::Write) -> fmt::Result {
        write_item(*self, row, out)
    }
}

impl<T: AsRef<str>, const N: usize> Rows for heapless::Vec<T, N> {
    fn count(&self) -> usize {
        self.len()
    }

    fn label(&self, row: usize, out: &mut impl fmt::Write) -> fmt::Result {
        write_item(self, row, out)
    }
}

/// Keeps the start of a text that is too long, where a `String` would keep none of it.
struct RowText(heapless::String<96, u8>, Translation);

impl fmt::Write for RowText {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.1
            .of(text)
            .chars()
            .try_for_each(|character| self.0.push(character).map_err(|_| fmt::Error))
    }
}

/// Writes a label of any length, less its start.
struct Tail<'a> {
    out: &'a mut RowText,
    to_skip: usize,
    fingerprint: u32,
    is_full: bool,
}

impl fmt::Write for Tail<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let text = self.out.1.of(text);
        self.fingerprint = fingerprint(self.fingerprint, text);
        let rest = characters(text).skip_up_to(&mut self.to_skip);
        self.is_full = self.is_full || self.out.write_str(rest).is_err();
        Ok(())
    }
}

/// A scrolling list with a scrollbar. It reports [`Selected`](EventKind::Selected) for a row that
/// is tapped, or that Select is pressed on. Its cost does not depend on the number of rows.
///
#[doc = include_str!("../../doc/list.md")]
pub type List<R = &'static [&'static str]> = Widget<ListControl<R>>;

/// A [`List`] in which a label that is too long moves while the cursor is on it, as a
/// [`Marquee`](crate::Marquee) does.
///
#[doc = include_str!("../../doc/marquee_list.md")]
pub type MarqueeList<R = &'static [&'static str]> = Widget<ListControl<R, Moving>>;

/// The inside of a [`List`] or a [`MarqueeList`].
#[derive(Debug)]
pub struct ListControl<R, M = Still> {
    label: &'static str,
    rows: R,
    cursor: Cursor,
    shown: Marks,
    motion: M,
}

impl<R: Rows, M: Motion> Widget<ListControl<R, M>> {
    /// A list that takes its column's spare height. The label names it in logs and tests.
    pub const fn new(label: &'static str, rows: R) -> Self {
        Self::custom(ListControl {
            label,
            rows,
            cursor: Cursor::new(Mark::CHOSEN),
            shown: Marks::NOTHING,
            motion: M::START,
        })
        .stretch_y(1)
    }

    /// The rows.
    pub const fn rows(&self) -> &R {
        &self.control.rows
    }

    /// The rows, to change them. The list is drawn again.
    pub const fn rows_mut(&mut self) -> &mut R {
        &mut self.change_content().rows
    }

    /// The row that the cursor is on.
    pub fn selected(&self) -> Option<usize> {
        Some(self.control.cursor.row(self.control.rows.count())).filter(|&row| row != NO_ROW)
    }

    /// Moves the cursor and scrolls to it, with no event. An index past the end means the last row.
    pub const fn select(&mut self, row: usize) {
        self.change_state().cursor.move_to(row);
    }
}

impl<R: Rows, M: Motion> ListControl<R, M> {
    /// Writes a label less its first `to_skip` characters.
    #[inline(never)]
    fn write_tail<'a>(&self, row: usize, to_skip: usize, out: &'a mut RowText) -> Tail<'a> {
        let mut tail = Tail {
            out,
            to_skip,
            fingerprint: 0,
            is_full: false,
        };
        _ = self.rows.label(row, &mut tail);
        tail
    }

    fn is_enabled(&self, row: usize, look: &Look) -> bool {
        self.rows.is_enabled(row) && look.status != Status::Disabled
    }

    fn window<'a>(&self, canvas: &impl Canvas, look: &'a Look) -> Window<'a> {
        self.cursor.window(self.rows.count(), canvas, look)
    }
}

impl<R: Rows, M: Motion, C: Canvas> Content<C> for &ListControl<R, M> {
    // Apart, so that its texts are off the stack while marks and the scrollbar are drawn.
    #[inline(never)]
    fn draw(&mut self, line: &mut Line<C>, window: &Window, row: usize) {
        let [mut label, mut value] =
            [const { RowText(heapless::String::new(), Translation::NONE) }; 2];
        (label.1, value.1) = (line.translation, line.translation);
        match M::MOVES {
            true => _ = self.write_tail(row, self.motion.skipped(row), &mut label),
            false => _ = self.rows.label(row, &mut label),
        }
        _ = self.rows.value(row, &mut value);
        let is_enabled = self.is_enabled(row, window.look);
        line.put_label(&label.0, line.measure(&value.0), is_enabled);
        line.put_fitted(&value.0);
    }
}

impl<R: Rows, M: Motion> Control for ListControl<R, M> {
    const INTERACTIVE: bool = true;
    const TIMED: bool = M::MOVES;

    fn label(&self) -> &str {
        self.label
    }

    fn width(&self, _: &impl Canvas, look: &Look) -> i32 {
        look.area.width()
    }

    fn height(&self, canvas: &impl Canvas, look: &Look) -> i32 {
        look.row_height(canvas)
    }

    fn draw(&self, canvas: &mut impl Canvas, look: &Look) {
        let window = self.window(canvas, look);
        window.draw(canvas, &mut &*self);
        if window.count == 0 {
            canvas.status(window.row_area(0, 0), look.status);
        }
    }

    fn redraw(&self, canvas: &mut impl Canvas, look: &Look) {
        match self.window(canvas, look) {
            window if window.count > 0 => {
                let stale = self.motion.stale(window.marks.first);
                window.redraw(&self.shown, stale, canvas, &mut &*self);
            }
            _ => canvas.draw_afresh(look.area, &mut |canvas: &mut _| {
                Control::draw(self, canvas, look)
            }),
        }
    }

    fn settle(&mut self, canvas: &impl Canvas, look: &Look) {
        let window = self.window(canvas, look);
        self.cursor.settle(&window);
        self.shown = window.marks;
        self.motion.settle();
    }

    fn tick(&mut self, now: Instant, canvas: &impl Canvas, look: &Look) -> Tick {
        let (window, mut motion) = (self.window(canvas, look), self.motion);
        let tick = motion.tick(now, |skipped| {
            let row = window.row_to_read()?;
            let mut text = RowText(heapless::String::new(), look.translation);
            _ = self.rows.value(row, &mut text);
            let width = measure(canvas, &text.0, look.font);
            text.0.clear();
            let tail = self.write_tail(row, skipped, &mut text);
            Some(Glimpse {
                row,
                text: tail.fingerprint,
                is_cut: tail.is_full
                    || window.cuts(canvas, &tail.out.0, width, self.is_enabled(row, look)),
            })
        });
        self.motion = motion;
        tick
    }

    fn handle(&mut self, action: Action, canvas: &impl Canvas, look: &Look) -> Reaction {
        self.handle_with::<Everything>(action, canvas, look)
    }

    fn handle_with<U: Uses>(
        &mut self,
        action: Action,
        canvas: &impl Canvas,
        look: &Look,
    ) -> Reaction {
        let count = self.rows.count();
        if action == Action::Reveal && self.cursor.row(count) != NO_ROW {
            return Reaction::Handled;
        }
        match (
            self.cursor.handle::<U>(action, count, canvas, look),
            self.cursor.row(count),
        ) {
            (Gesture::None, _) => Reaction::Ignored,
            (Gesture::Chose, row) if self.rows.is_enabled(row) => {
                Reaction::Event(EventKind::Selected(row))
            }
            _ => Reaction::Changed,
        }
    }
}
