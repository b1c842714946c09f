//! The rows of a list that are in view, and drawing those that differ.

use crate::{
    Canvas, LinkMode, Look, Point, Rect,
    skin::{Faces, Line, Mark, Scrollbar, measure, value_gap},
};

/// No list has this row.
pub(super) const NO_ROW: usize = usize::MAX;
/// The rows that can be marked stale one by one, from the first in view. The last of them stands
/// for all further ones too.
pub(super) const WATCHED: usize = 8;

/// Which rows show, and which of them stand out.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(super) struct Marks {
    /// That of the cursor's row.
    pub mark: Mark,
    pub first: usize,
    /// The row after the last that shows. With 0, the list must be drawn whole.
    pub end: usize,
    pub row: usize,
    pub pressed: usize,
}

impl Marks {
    pub const NOTHING: Self = Self {
        mark: Mark::NONE,
        first: 0,
        end: 0,
        row: 0,
        pressed: 0,
    };

    #[inline(never)]
    pub fn of(&self, row: usize) -> Mark {
        let mark = Mark::NONE.and(self.mark, row == self.row);
        mark.and(Mark::PRESSED, row == self.pressed)
    }

    pub fn has_rows_of(&self, other: &Self) -> bool {
        self.end == other.end && self.first == other.first && self.end != 0
    }
}

/// What is in the rows of a list.
pub(super) trait Content<C> {
    /// Draws a row in an indented line.
    fn draw(&mut self, line: &mut Line<C>, window: &Window, row: usize);

    /// Shows a new value in the row that is being edited. Returns `false` if it must be drawn again.
    fn mend(&mut self, _canvas: &mut C, _window: &Window, _row: usize) -> bool {
        false
    }
}

/// What must be drawn to bring a row up to date.
enum Repair {
    None,
    Mark,
    /// That of the row that is being edited.
    Value,
    Row,
}

#[repr(C)]
pub(super) struct Window<'a> {
    pub marks: Marks,
    pub look: &'a Look,
    pub row_height: i32,
    pub visible: usize,
    pub count: usize,
}

impl<'a> Window<'a> {
    pub fn new(count: usize, row_height: i32, look: &'a Look) -> Self {
        // Counting is quicker than dividing on a Cortex-M0.
        let (mut visible, mut bottom) = (1, 2 * row_height);
        while bottom <= look.area.height() {
            (visible, bottom) = (visible + 1, bottom + row_height);
        }
        Self {
            marks: Marks {
                pressed: NO_ROW,
                ..Marks::NOTHING
            },
            look,
            row_height,
            visible,
            count,
        }
    }

    /// A row that is in view, less a `scrollbar` of that width if there is one.
    #[inline(never)]
    pub fn row_area(&self, row: usize, scrollbar: i32) -> Rect {
        let area = self.look.area;
        let top = area.top()
            + row.saturating_sub(self.marks.first).min(self.visible) as i32 * self.row_height;
        let right = area.right()
            - if self.count > self.visible {
                scrollbar
            } else {
                0
            };
        Rect::from_edges(
            area.left(),
            top,
            right,
            area.bottom().min(top + self.row_height),
        )
    }

    /// The row under the cursor, if that is in view and stands out, and is not being edited.
    pub fn row_to_read(&self) -> Option<usize> {
        let Marks {
            mark,
            first,
            end,
            row,
            ..
        } = self.marks;
        let stands_out = mark != Mark::NONE && !mark.has(Mark::EDITING);
        (stands_out && (first..end).contains(&row)).then_some(row)
    }

    /// Whether [`Line::put_label`] would cut `label` short beside a value of `width`.
    #[inline(never)]
    pub fn cuts<C: Canvas>(&self, canvas: &C, label: &str, width: i32, is_enabled: bool) -> bool {
        let row = C::SKIN.content(self.row_area(self.marks.first, C::SKIN.scrollbar));
        let measure = |text| measure(canvas, text, self.look.font);
        let gap = value_gap::<C>(width);
        let brackets = if is_enabled { 0 } else { measure("()") };
        !label.is_empty() && measure(label) + brackets + gap + width > row.width()
    }

    pub fn scrollbar(&self) -> Scrollbar {
        Scrollbar::new(self.look.area, self.count, self.visible, self.marks.first)
    }

    /// A finger on the scrollbar counts as on the row beside it.
    pub fn row_at(&self, point: Point) -> Option<usize> {
        (self.marks.first..self.marks.end).find(|&row| self.row_area(row, 0).contains(point))
    }

    #[inline(never)]
    pub fn line<'c, C: Canvas>(&self, canvas: &'c mut C, row: usize) -> Line<'c, C> {
        let area = self.row_area(row, C::SKIN.scrollbar);
        let mut line = Line::new(canvas, area, self.look.font, self.look.align);
        line.translation = self.look.translation;
        line.indent();
        line
    }

    /// Draws the rows that reach into the clip, and the scrollbar.
    pub fn draw<C: Canvas>(&self, canvas: &mut C, content: &mut impl Content<C>) {
        self.draw_in(LinkMode::Replace, canvas, content);
    }

    fn draw_in<C: Canvas>(&self, mode: LinkMode, canvas: &mut C, content: &mut impl Content<C>) {
        let mut row = self.marks.first;
        while row < self.marks.end {
            let mut line = self.line(canvas, row);
            if line.top < line.canvas.clip().bottom() && line.bottom > line.canvas.clip().top() {
                line.mode = mode;
                content.draw(&mut line, self, row);
                self.mark(canvas, row);
            }
            row += 1;
        }
        self.draw_scrollbar(canvas);
    }

    #[inline(never)]
    fn mark<C: Canvas>(&self, canvas: &mut C, row: usize) {
        canvas.mark(self.row_area(row, C::SKIN.scrollbar), self.marks.of(row));
    }

    #[inline(never)]
    fn draw_scrollbar(&self, canvas: &mut impl Canvas) {
        canvas.scrollbar(&self.scrollbar());
    }

    /// Draws what differs from the marks that are `shown`, and each row with a bit in `stale`.
    /// Returns whether one was [mended](Content::mend).
    pub fn redraw<C: Canvas>(
        &self,
        shown: &Marks,
        stale: u8,
        canvas: &mut C,
        content: &mut impl Content<C>,
    ) -> bool {
        if !shown.has_rows_of(&self.marks) && self.marks.first < self.marks.end {
            self.draw_again(self.look.area, canvas, content);
            return false;
        }
        let (mut row, mut is_mended) = (self.marks.first, false);
        while row < self.marks.end {
            let is_done = match self.repair(shown, stale, row) {
                Repair::None => true,
                Repair::Mark => !C::STRIPS && self.change_mark(shown, row, canvas),
                Repair::Value => {
                    is_mended = content.mend(canvas, self, row);
                    is_mended
                }
                Repair::Row => false,
            };
            if !is_done {
                self.draw_again(self.row_area(row, C::SKIN.scrollbar), canvas, content);
            }
            row += 1;
        }
        is_mended
    }

    // These two are apart, so that their sums are off the stack while a row is drawn.
    #[inline(never)]
    fn repair(&self, shown: &Marks, stale: u8, row: usize) -> Repair {
        let (from, to) = (shown.of(row), self.marks.of(row));
        let is_stale = stale >> (row - self.marks.first).min(WATCHED - 1) & 1 != 0;
        match (is_stale, from == to, from.and(to, true).has(Mark::EDITING)) {
            (false, true, _) => Repair::None,
            (false, false, false) => Repair::Mark,
            (true, true, true) => Repair::Value,
            _ => Repair::Row,
        }
    }

    #[inline(never)]
    fn change_mark<C: Canvas>(&self, shown: &Marks, row: usize, canvas: &mut C) -> bool {
        let (from, to) = (shown.of(row), self.marks.of(row));
        canvas.change_mark(self.row_area(row, C::SKIN.scrollbar), from, to)
    }

    fn draw_again<C: Canvas>(&self, area: Rect, canvas: &mut C, content: &mut impl Content<C>) {
        // On a blank ground both give the same picture, and inverting spares clearing each cell.
        let mode = || match C::SKIN.draws_parts {
            true => LinkMode::Inverse,
            false => LinkMode::Replace,
        };
        canvas.draw_afresh(area, &mut |canvas: &mut C| {
            self.draw_in(mode(), canvas, content)
        });
    }
}
