//! Rows that edit a number or a choice in place.

use core::ops::RangeInclusive;

use super::{
    edit::{Edit, index},
    integer::Format,
    stepper::{Held, Outline, PRESENT, Reading, Row, Scale},
};
use crate::{
    Action, Binding, Canvas, Control, EventKind, Layout, Look, Reaction, Status, Touch, Value,
    Widget,
    layout::bind_raw,
    skin::{Faces, Line, measure},
    uses::{Everything, Uses},
};

/// A label, and a number between two arrows.
///
/// Touch an arrow, or hold it; with keys, Select begins and ends the edit. It reports
/// [`Changed`](EventKind::Changed) at each step, then [`Committed`](EventKind::Committed), or after
/// Back [`Cancelled`](EventKind::Cancelled) with the old value restored.
///
#[doc = include_str!("../../doc/number_editor.md")]
pub type NumberEditor = Widget<EditorControl<false>>;

/// A label, and one of several options between two arrows.
///
/// It works and reports as a [`NumberEditor`] does; the value is the option's index.
///
#[doc = include_str!("../../doc/spinner.md")]
pub type Spinner = Widget<EditorControl<true>>;

/// The inside of a [`NumberEditor`] or [`Spinner`].
#[derive(Debug)]
pub struct EditorControl<const OPTIONS: bool, M = Raw> {
    /// Whether the canvas shows an edit.
    shown_editing: bool,
    held: Held,
    shown: Outline,
    pub(super) model: M,
    label: &'static str,
}

/// The value in an editor's row.
pub trait Model {
    /// See [`Reading::read`].
    fn read(&self, has_options: bool, sample: usize, row: &mut Row) -> bool;
    fn is_editing(&self) -> bool;
    fn begin(&mut self);
    /// Ends any edit, for [`Action::Leave`] or [`Action::Return`].
    fn end(&mut self, action: Action) -> Reaction;
    /// Takes a key.
    fn handle(&mut self, action: Action) -> Reaction;
    /// Takes steps, and begins an edit if they lead anywhere.
    fn nudge(&mut self, steps: i32) -> Reaction;
}

/// An `i32` that reads as a number or as an option.
#[derive(Debug)]
pub struct Raw {
    edit: Edit,
    scale: Scale,
}

impl Model for Raw {
    fn read(&self, has_options: bool, sample: usize, row: &mut Row) -> bool {
        // The test spares a program the code for the kind of editor that it does not have.
        matches!(self.scale, Scale::Options(_)) == has_options
            && self.scale.read(&self.edit, sample, row)
    }

    fn is_editing(&self) -> bool {
        self.edit.is_editing()
    }

    fn begin(&mut self) {
        self.edit.begin();
    }

    fn end(&mut self, action: Action) -> Reaction {
        match action {
            Action::Return => self.edit.come_back(),
            _ => self.edit.commit(),
        }
    }

    fn handle(&mut self, action: Action) -> Reaction {
        self.edit.handle(action)
    }

    fn nudge(&mut self, steps: i32) -> Reaction {
        let mut edit = self.edit;
        edit.begin();
        let reaction = edit.advance(steps);
        if matches!(reaction, Reaction::Event(EventKind::Changed(_))) {
            self.edit = edit;
        }
        reaction
    }
}

impl NumberEditor {
    /// An editor for a raw value in `range`. With an empty label the arrows take the whole row.
    pub const fn new(label: &'static str, range: RangeInclusive<i32>, value: i32) -> Self {
        let (edit, scale) = (Edit::new(range, value), Scale::Number(Format::PLAIN));
        Self::of(label, Raw { edit, scale })
    }

    /// Sets how far one step moves the raw value. The default is 1.
    #[must_use]
    pub const fn step(mut self, step: u32) -> Self {
        self.control.model.edit.set_step(step);
        self
    }

    /// Shows the last digits, up to 9, as decimals: 215 with one decimal reads "21.5".
    #[must_use]
    pub const fn decimals(mut self, decimals: u8) -> Self {
        self.control.model.scale.set_decimals(decimals);
        self
    }

    /// Shows `unit` right after the digits.
    #[must_use]
    pub const fn unit(mut self, unit: &'static str) -> Self {
        self.control.model.scale.set_unit(unit);
        self
    }

    /// The raw value, also in the middle of an edit.
    pub const fn value(&self) -> i32 {
        self.control.model.edit.value
    }

    /// Changes the raw value, with no event. It is kept within the range. If an edit is under way,
    /// cancelling that now comes back to this value. The value that the edit began with does not
    /// disturb it, so an application may copy its own value in at every turn.
    pub const fn set(&mut self, value: i32) {
        self.store(value);
    }

    /// Changes the range, and moves the value into it, with no event.
    pub const fn set_range(&mut self, range: RangeInclusive<i32>) {
        if self.control.model.edit.set_range(range) {
            self.change_content();
        }
    }

    /// Changes the [`step`](Self::step), as for coarse and fine adjustment.
    pub const fn set_step(&mut self, step: u32) {
        self.control.model.edit.set_step(step);
    }
}

impl Spinner {
    /// A spinner that shows the option at index `selected`.
    pub const fn new(
        label: &'static str,
        options: &'static [&'static str],
        selected: usize,
    ) -> Self {
        let (edit, scale) = (Edit::among(options, selected), Scale::Options(options));
        Self::of(label, Raw { edit, scale })
    }

    /// The index of the option that shows.
    pub const fn selected(&self) -> usize {
        self.control.model.edit.value as usize
    }

    /// Shows another option, with no event. An index past the end means the last.
    pub const fn select(&mut self, option: usize) {
        self.store(index(option));
    }
}

impl<const OPTIONS: bool, M: Model> Widget<EditorControl<OPTIONS, M>> {
    pub(super) const fn of(label: &'static str, model: M) -> Self {
        Self::custom(EditorControl {
            shown_editing: false,
            held: Held::NONE,
            shown: Outline::ANY,
            model,
            label,
        })
        .absolute()
    }

    /// Gives it the focus and begins an edit, with no event. Its page may show only afterwards.
    pub fn begin_edit(&mut self) {
        if let Some(editor) = self.claim_focus() {
            editor.model.begin();
        }
    }
}

impl<const OPTIONS: bool> Widget<EditorControl<OPTIONS>> {
    /// Makes a step beyond one end lead to the other, as a single button needs.
    #[must_use]
    pub const fn wrapping(mut self) -> Self {
        self.control.model.edit.wraps = true;
        self
    }

    /// Whether an edit has begun and not ended.
    pub const fn is_editing(&self) -> bool {
        self.control.model.edit.is_editing()
    }

    /// Ends any edit and restores the value from before it, with no event. It cannot reach a
    /// [bound](Layout::bind) field, so copy the value to that afterwards.
    pub fn cancel(&mut self) {
        if self.is_editing() {
            self.change_state().model.edit.handle(Action::Back);
        }
    }

    const fn store(&mut self, value: i32) {
        if self.control.model.edit.store(value) {
            self.change_state();
        }
    }
}

impl<V: Value, const OPTIONS: bool> Binding<V> for EditorControl<OPTIONS> {
    fn bind<L: Layout>(widget: &mut Widget<Self>, value: &mut V, ui: &mut L) {
        bind_raw(
            widget,
            value,
            ui,
            |editor| editor.model.edit.value,
            |editor, raw| {
                if editor.control.model.edit.follow::<V>(raw, !OPTIONS) {
                    editor.change_state();
                }
            },
        );
    }
}

impl<const OPTIONS: bool, M: Model> Reading for &EditorControl<OPTIONS, M> {
    #[inline(never)]
    fn read(&mut self, sample: usize, row: &mut Row) -> bool {
        row.label = self.label;
        self.model.read(OPTIONS, sample, row)
    }
}

impl<const OPTIONS: bool, M: Model> EditorControl<OPTIONS, M> {
    /// Draws it, or if `only_value` tries to get by with that.
    #[inline(never)]
    fn show(&self, canvas: &mut impl Canvas, look: &Look, only_value: bool) -> bool {
        let (mut row, is_editing) = (Row::new(look.translation), self.model.is_editing());
        row.read_stepper(&mut &*self, canvas, look.font);
        let mut line = Line::of(canvas, look);
        line.indent();
        if only_value {
            return is_editing == self.shown_editing
                && row.outline() == self.shown
                && row.overwrite(&mut line, is_editing);
        }
        if look.status == Status::Disabled {
            row.ways = [false; 2];
        }
        row.draw_stepper(&mut line, is_editing);
        canvas.status(look.area, look.editing_status(is_editing));
        true
    }
}

impl<const OPTIONS: bool, M: Model> Control for EditorControl<OPTIONS, M> {
    const INTERACTIVE: bool = true;

    fn label(&self) -> &str {
        self.label
    }

    fn width(&self, canvas: &impl Canvas, look: &Look) -> i32 {
        let mut row = Row::new(look.translation);
        row.read_stepper(&mut &*self, canvas, look.font);
        measure(canvas, look.translate(self.label), look.font)
            + row.widest
            + canvas.skin().editor_margin
    }

    fn height(&self, canvas: &impl Canvas, look: &Look) -> i32 {
        look.row_height(canvas)
    }

    fn draw(&self, canvas: &mut impl Canvas, look: &Look) {
        self.show(canvas, look, false);
    }

    fn redraw(&self, canvas: &mut impl Canvas, look: &Look) {
        if !self.show(canvas, look, true) {
            canvas.draw_afresh(look.area, &mut |canvas: &mut _| self.draw(canvas, look));
        }
    }

    fn settle(&mut self, canvas: &impl Canvas, look: &Look) {
        let mut row = Row::new(look.translation);
        (&*self).read(PRESENT, &mut row);
        row.measure(canvas, look.font);
        (self.shown, self.shown_editing) = (row.outline(), self.model.is_editing());
    }

    fn is_editing(&self) -> bool {
        self.model.is_editing()
    }

    fn acts_on_landing(&self) -> bool {
        true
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
        let (mut held, mut touched) = (self.held, None);
        if U::TOUCH {
            touched = held.touch(action, &mut &*self, look.area, canvas, look);
        }
        self.held = held;
        match (touched, action) {
            (None, Action::Leave) => self.model.end(Action::Leave),
            (None, Action::Return) => self.model.end(Action::Return),
            (None, _) if U::KEYS => self.model.handle(action),
            (None, _) => Reaction::Ignored,
            (_, Action::Touch(Touch::Up) | Action::Cancel) => self.model.end(Action::Leave),
            (Some(steps), _) => self.model.nudge(steps),
        }
    }
}
