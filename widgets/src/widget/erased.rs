//! A control with its type erased, and the canvas and the [`Uses`] fixed.
//!
//! The code that lays out, paints and routes input is thus compiled once for all widgets. A canvas
//! method that no widget calls is still never linked, nor the part of a control that is not used.

use super::Base;
use crate::{Action, Canvas, Control, Instant, Look, Popup, Reaction, Theme, Tick, uses::Uses};

/// A widget, as a pass over the screen sees it.
pub(crate) struct Item<'a, C, U> {
    pub base: &'a mut Base,
    pub control: &'a mut dyn Erased<C, U>,
}

pub(crate) trait Erased<C, U> {
    fn width(&self, canvas: &C, look: &Look) -> i32;
    fn height(&self, canvas: &C, look: &Look) -> i32;
    fn draw(&self, canvas: &mut C, look: &Look);
    fn redraw(&self, canvas: &mut C, look: &Look);
    fn settle(&mut self, canvas: &C, look: &Look);
    fn handle(&mut self, action: &Action, canvas: &C, look: &Look) -> Reaction;
    fn acts_on_landing(&self) -> bool;
    /// It makes its own look, so that a control with no timer costs none.
    fn tick(&mut self, now: Instant, canvas: &C, base: &Base, theme: &'static Theme) -> Tick;
    fn popup(&self, canvas: &C, look: &Look) -> Option<Popup>;
    fn draw_popup(&self, canvas: &mut C, look: &Look, whole: bool);
}

/// Up raises a value, but leads to the row before.
pub(crate) fn step_for(raise: i32, is_editing: bool) -> Action {
    Action::Step(if is_editing {
        raise
    } else {
        raise.saturating_neg()
    })
}

impl<C: Canvas, U: Uses, T: Control> Erased<C, U> for T {
    fn width(&self, canvas: &C, look: &Look) -> i32 {
        match U::LAYOUTS {
            true => Control::width(self, canvas, look),
            false => 0,
        }
    }

    fn height(&self, canvas: &C, look: &Look) -> i32 {
        match U::LAYOUTS {
            true => Control::height(self, canvas, look),
            false => 0,
        }
    }

    // A screen of one widget calls it directly, and is spared a frame on its deepest stack.
    #[inline(always)]
    fn draw(&self, canvas: &mut C, look: &Look) {
        Control::draw(self, canvas, look);
    }

    fn redraw(&self, canvas: &mut C, look: &Look) {
        Control::redraw(self, canvas, look);
    }

    fn settle(&mut self, canvas: &C, look: &Look) {
        Control::settle(self, canvas, look);
    }

    fn handle(&mut self, action: &Action, canvas: &C, look: &Look) -> Reaction {
        let action = match *action {
            Action::Raise(steps) if U::ARROWS && !T::ARROWS => step_for(steps, self.is_editing()),
            Action::Aside { .. } if U::ARROWS && !T::ARROWS => return Reaction::Ignored,
            action => action,
        };
        Control::handle_with::<U>(self, action, canvas, look)
    }

    fn acts_on_landing(&self) -> bool {
        U::SCROLLING && Control::acts_on_landing(self)
    }

    fn tick(&mut self, now: Instant, canvas: &C, base: &Base, theme: &'static Theme) -> Tick {
        match T::TIMED {
            true => Control::tick(self, now, canvas, &Look::of(base, theme)),
            false => Tick::IDLE,
        }
    }

    fn popup(&self, canvas: &C, look: &Look) -> Option<Popup> {
        Control::popup(self, canvas, look)
    }

    fn draw_popup(&self, canvas: &mut C, look: &Look, whole: bool) {
        Control::draw_popup(self, canvas, look, whole);
    }
}
