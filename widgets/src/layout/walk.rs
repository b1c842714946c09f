//! Passes over a screen's widgets that need no geometry.

use super::sealed::Sealed;
use crate::{
    Canvas, Control, Group, Layout, Screen, Widget,
    uses::Uses,
    widget::{AnyWidget, Base, Flags, scramble},
};

/// Whether a screen needs any work. This is all that an idle update runs, so it inlines to a few
/// instructions a widget.
#[derive(Clone, Copy, Default)]
pub(crate) struct Survey {
    /// The flags of all widgets together.
    pub flags: Flags,
    /// A hash of which widgets there are, and in what groups.
    pub structure: u32,
}

impl Survey {
    #[inline(never)]
    pub fn of(screen: &mut impl Screen) -> Self {
        let mut survey = Self::default();
        screen.layout(&mut survey);
        survey
    }
}

impl Sealed for Survey {
    const IS_SURVEY: bool = true;
}

impl Layout for Survey {
    fn add(&mut self, widget: &mut Widget<impl Control>) -> &mut Self {
        self.flags.insert(widget.base.flags);
        self.structure = scramble(self.structure, widget.base.name.0);
        self
    }

    // Inlined, so that the group's hash folds to a constant.
    #[inline(always)]
    fn group(&mut self, group: Group, mut content: impl FnMut(&mut Self)) -> &mut Self {
        let settings = group.fingerprint();
        self.structure = self.structure.wrapping_add(settings);
        content(self);
        self.structure = !self.structure;
        self
    }
}

/// Whether a screen has a widget with a pop-up, and one with a timer.
///
/// It depends on types alone. So for most screens it folds to constants, and the code for what
/// they lack is not linked.
#[derive(Clone, Copy, Default)]
pub(crate) struct Kinds {
    pub popup: bool,
    pub timed: bool,
}

impl Kinds {
    #[inline(always)]
    pub fn of(screen: &mut impl Screen) -> Self {
        let mut kinds = Self::default();
        screen.layout(&mut kinds);
        kinds
    }

    fn note<T: Control>(&mut self, _: &Widget<T>) {
        self.popup |= T::POPUP;
        self.timed |= T::TIMED;
    }
}

impl Sealed for Kinds {}

impl Layout for Kinds {
    fn add(&mut self, widget: &mut Widget<impl Control>) -> &mut Self {
        self.note(widget);
        self
    }

    fn group(&mut self, _: Group, mut content: impl FnMut(&mut Self)) -> &mut Self {
        content(self);
        self
    }
}

/// A `dyn FnMut` would do, but its table holds a second copy of the closure, to call it by value.
pub(crate) trait Visit<C, U> {
    fn visit(&mut self, widget: &mut AnyWidget<'_, C, U>);
}

impl<C, U, F: FnMut(&mut AnyWidget<'_, C, U>)> Visit<C, U> for F {
    fn visit(&mut self, widget: &mut AnyWidget<'_, C, U>) {
        self(widget);
    }
}

struct Visitor<'a, C, U>(&'a mut dyn Visit<C, U>);

impl<C, U> Sealed for Visitor<'_, C, U> {}

impl<C: Canvas, U: Uses> Layout for Visitor<'_, C, U> {
    fn add(&mut self, widget: &mut Widget<impl Control>) -> &mut Self {
        self.0.visit(widget);
        self
    }

    fn group(&mut self, _: Group, mut content: impl FnMut(&mut Self)) -> &mut Self {
        content(self);
        self
    }
}

/// Calls `each` with every widget, hidden ones too, in order.
#[inline(never)]
pub(crate) fn visit<C: Canvas, U: Uses>(screen: &mut impl Screen, each: &mut dyn Visit<C, U>) {
    screen.layout(&mut Visitor(each));
}

struct LabelVisitor<'a>(&'a mut dyn FnMut(&Base, &str));

impl Sealed for LabelVisitor<'_> {}

impl Layout for LabelVisitor<'_> {
    fn add(&mut self, widget: &mut Widget<impl Control>) -> &mut Self {
        (self.0)(&widget.base, widget.control.label());
        self
    }

    fn group(&mut self, _: Group, mut content: impl FnMut(&mut Self)) -> &mut Self {
        content(self);
        self
    }
}

/// Apart from [`visit`], so that firmware that logs no labels links no `label` method.
pub(crate) fn visit_labels(screen: &mut impl Screen, each: &mut dyn FnMut(&Base, &str)) {
    screen.layout(&mut LabelVisitor(each));
}
