//! Hands actions to widgets, and keeps track of what the user is holding down.

use super::Ui;
use crate::{
    Action, Backend, Event, Instant, Key, Reaction, Screen,
    uses::Uses,
    widget::{AnyWidget, Flags, Name},
};

const HOLD_MILLIS: u32 = 600;
const REPEAT_MILLIS: u32 = 100;

/// What the user is holding down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Held {
    Nothing,
    Widget,
    Scrollbar,
    Background,
    Key(Key),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Timing {
    Off,
    ToHold,
    ToRepeat,
}

#[derive(Debug)]
#[repr(C)]
pub(super) struct Hand {
    pub held: Held,
    timing: Timing,
    /// The number of hurried steps in a row, negative backwards.
    pub streak: i8,
    /// Whether the widget that last had an action is [`Flags::ABSOLUTE`].
    pub is_absolute: bool,
    /// Those of the latest turn that are still to be taken.
    pub detents: i16,
    /// The height in the screen's content at which its background is held.
    pub grabbed: i16,
    /// The widget that is held.
    pub holder: Name,
    /// When the next hold or repeat is due.
    due: Instant,
    /// The time of the last step.
    pub stepped: Instant,
}

impl Hand {
    pub const NEW: Self = Self {
        held: Held::Nothing,
        timing: Timing::Off,
        streak: 0,
        is_absolute: false,
        detents: 0,
        grabbed: 0,
        holder: Name::NOBODY,
        due: Instant::from_millis(0),
        stepped: Instant::from_millis(0),
    };

    pub fn next(&self, now: Instant) -> Option<u32> {
        (self.timing != Timing::Off).then(|| now.until(self.due))
    }
}

impl<B: Backend, U: Uses> Ui<B, U> {
    /// Has every widget catch up with the focus and the press, and then gives `action` to `target`.
    pub(super) fn deliver(
        &mut self,
        screen: &mut impl Screen,
        target: Name,
        action: Action,
    ) -> Reaction {
        let reaction = self.deliver_quietly(screen, target, action);
        self.post(target, reaction);
        reaction
    }

    /// As `deliver`, but leaves the target's own event to the caller.
    #[inline(never)]
    pub(super) fn deliver_quietly(
        &mut self,
        screen: &mut impl Screen,
        target: Name,
        action: Action,
    ) -> Reaction {
        let mut reaction = Reaction::Ignored;
        self.visit(screen, |ui, widget| {
            ui.reconcile(widget, true);
            if widget.base.name == target && widget.base.takes_input() {
                let is_pressed = target == ui.hand.holder && ui.hand.held != Held::Nothing;
                widget.base.flags = widget.base.flags.set(Flags::PRESSED, is_pressed);
                ui.hand.is_absolute = widget.base.flags.any(Flags::ABSOLUTE);
                reaction = ui.act(widget, &action);
            }
        });
        reaction
    }

    pub(super) fn reconcile_all(&mut self, screen: &mut impl Screen) {
        self.deliver_quietly(screen, Name::NOBODY, Action::Cancel);
    }

    /// Takes a press or the focus from a widget that should not have it, which may end an edit.
    #[inline(never)]
    pub(super) fn reconcile(&mut self, widget: &mut AnyWidget<'_, B::Canvas, U>, reports: bool) {
        let (name, takes_input) = (widget.base.name, widget.base.takes_input());
        if name == self.hand.holder && !takes_input {
            self.hand.holder = Name::NOBODY;
        }
        let (flags, is_focused) = (widget.base.flags, name == self.focus);
        if name != self.hand.holder && widget.base.flags.take(Flags::PRESSED) {
            self.interrupt(widget, &Action::Cancel, reports);
        }
        if flags.any(Flags::FOCUSED) && !is_focused {
            self.interrupt(widget, &Action::Leave, reports);
        }
        let shows_focus = U::KEYS
            && self.focus_shown
            && (is_focused && takes_input || flags.any(Flags::FLOATING));
        let mut flags = widget.base.flags.set(Flags::FOCUSED, is_focused);
        if flags.any(Flags::SHOWS_FOCUS) != shows_focus {
            flags = flags
                .set(Flags::SHOWS_FOCUS, shows_focus)
                .with(Flags::CONTENT);
        }
        widget.base.flags = flags;
    }

    fn interrupt(
        &mut self,
        widget: &mut AnyWidget<'_, B::Canvas, U>,
        action: &Action,
        reports: bool,
    ) {
        let reaction = self.act(widget, action);
        if reports {
            self.post(widget.base.name, reaction);
        }
    }

    #[inline(never)]
    fn act(&mut self, widget: &mut AnyWidget<'_, B::Canvas, U>, action: &Action) -> Reaction {
        let look = self.look(&widget.base);
        let reaction = widget.control.handle(action, self.backend.canvas(), &look);
        if matches!(reaction, Reaction::Changed | Reaction::Event(_)) {
            widget.base.damage(Flags::STATE);
        }
        reaction
    }

    pub(super) fn post(&mut self, source: Name, reaction: Reaction) {
        if let Reaction::Event(kind) = reaction {
            self.outbox.post(Event::new(source, kind));
        }
    }

    /// Cancels the press of the widget that is held.
    pub(super) fn release_holder(&mut self, screen: &mut impl Screen) {
        if core::mem::replace(&mut self.hand.holder, Name::NOBODY) != Name::NOBODY {
            self.reconcile_all(screen);
        }
    }

    /// Ends any earlier press, and starts one on `holder`.
    #[inline(never)]
    pub(super) fn grip(
        &mut self,
        screen: &mut impl Screen,
        held: Held,
        holder: Name,
        now: Instant,
    ) {
        self.release_holder(screen);
        let timing = match held {
            Held::Widget | Held::Key(Key::Next | Key::Previous | Key::Select) => Timing::ToHold,
            _ => Timing::Off,
        };
        let hand = &mut self.hand;
        (hand.held, hand.holder, hand.timing) = (held, holder, timing);
        hand.due = now.after(HOLD_MILLIS);
    }

    /// Ends the press as usual, with `action`.
    pub(super) fn let_go(&mut self, screen: &mut impl Screen, action: Action) {
        (self.hand.held, self.hand.timing) = (Held::Nothing, Timing::Off);
        self.deliver(screen, self.hand.holder, action);
        self.hand.holder = Name::NOBODY;
    }

    /// Fires the hold or repeat that is due.
    pub(super) fn hold(&mut self, screen: &mut impl Screen, now: Instant) {
        self.hand.due = now.after(REPEAT_MILLIS);
        let is_first =
            core::mem::replace(&mut self.hand.timing, Timing::ToRepeat) == Timing::ToHold;
        let action = match self.hand.held {
            Held::Key(Key::Next) if U::KEYS => return self.turn(screen, 1, now),
            Held::Key(Key::Previous) if U::KEYS => return self.turn(screen, -1, now),
            _ if is_first => Action::Hold,
            _ => Action::Repeat,
        };
        if self.deliver(screen, self.hand.holder, action) == Reaction::Ignored {
            self.hand.timing = Timing::Off;
            if U::KEYS && is_first && self.hand.held == Held::Key(Key::Select) {
                self.key_down(screen, Key::Back, now);
            }
        }
    }
}
