//! Draws the title and the entries of a level.

use super::{Entry, Level, Presence, entry_at};
use crate::{
    Align, Canvas, Font, LinkMode, Look, Pattern, Status,
    controls::{
        motion::Motion,
        stepper::{LABEL_GAP, Outline, PRESENT, Row, Sort, Span},
        window::{Content, Window},
    },
    skin::{Faces, Line, Mark, Symbol, value_gap},
};

/// Measures a row that is not being edited, in which a symbol may stand for the value.
pub(super) fn measure_value(row: &mut Row, canvas: &impl Canvas, font: &'static Font) {
    row.measure(canvas, font);
    if let Some(symbol) = row.symbol() {
        row.width = canvas.symbol_width(symbol, font);
    }
}

#[inline(always)]
pub(super) fn is_enabled(level: &impl Level, entry: usize, look: &Look) -> bool {
    look.status != Status::Disabled && level.presence(entry) == Presence::Enabled
}

pub(super) struct Rows<'a, L, M> {
    pub level: &'a mut L,
    /// What shows of the value that is being edited.
    pub outline: Outline,
    pub motion: M,
}

impl<L: Level, M: Motion, C: Canvas> Content<C> for Rows<'_, L, M> {
    #[inline(never)]
    fn draw(&mut self, line: &mut Line<C>, window: &Window, place: usize) {
        if place == 0 {
            return draw_title(
                line,
                self.motion
                    .rest(place, line.translation.of(self.level.title())),
            );
        }
        let mut row = Row::new(line.translation);
        let is_editing = window.marks.of(place).has(Mark::EDITING);
        let entry = entry_at(self.level, place);
        let (mut gap, mut has_arrows) = (LABEL_GAP, false);
        let width;
        if is_editing {
            if let Some(fields) = self.level.fields(entry, line.translation) {
                line.mode = LinkMode::Replace;
                return fields.draw(line);
            }
            row.read_stepper(&mut Entry(self.level, entry), line.canvas, line.font);
            Span { width, has_arrows } = row.divide(line);
        } else {
            self.level.read(entry, PRESENT, &mut row);
            measure_value(&mut row, line.canvas, line.font);
            if row.sort == Sort::Submenu && line.must_shed(row.width + C::SKIN.value_gap, row.label)
            {
                (row.sort, row.width) = (Sort::Action, 0);
            }
            (width, gap) = (row.width, value_gap::<C>(row.width));
            row.label = self.motion.rest(place, row.label);
        }
        let is_enabled = is_editing || is_enabled(self.level, entry, window.look);
        line.put_label_apart(row.label, width, gap, is_enabled);
        if is_editing {
            row.surround_value(line, has_arrows, true);
        }
        match row.symbol() {
            Some(symbol) => line.symbol(symbol, Align::Right),
            None => row.put_value(line),
        }
    }

    #[inline(never)]
    fn mend(&mut self, canvas: &mut C, window: &Window, place: usize) -> bool {
        let look = window.look;
        let (entry, mut row) = (entry_at(self.level, place), Row::new(look.translation));
        if self.level.fields(entry, look.translation).is_some() {
            return false;
        }
        row.read_stepper(&mut Entry(self.level, entry), canvas, look.font);
        row.outline() == self.outline && overwrite(&row, canvas, window, place)
    }
}

// Apart, so that its line is off the stack while the row is read.
#[inline(never)]
fn overwrite(row: &Row, canvas: &mut impl Canvas, window: &Window, place: usize) -> bool {
    row.overwrite(&mut window.line(canvas, place), true)
}

#[inline(always)]
pub(super) fn title_indent(canvas: &impl Canvas, font: &'static Font) -> i32 {
    canvas.symbol_width(Symbol::Left, font) + 1
}

fn draw_title<C: Canvas>(line: &mut Line<C>, title: &str) {
    let (left, margin) = (line.left, C::SKIN.indent);
    let arrow = title_indent(line.canvas, line.font);
    if !line.must_shed(arrow, title) {
        line.symbol(Symbol::Left, Align::Left);
        line.left += arrow;
    }
    line.align = Align::Left;
    line.put_fitted(title);
    (line.left, line.top, line.right) = (left - margin, line.bottom - 1, line.right + margin);
    line.ornament(Pattern::SOLID, LinkMode::Set);
}
