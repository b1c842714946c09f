//! Turns keys and turns into actions on the right widget.

use super::{Ui, deliver::Held, focus::Move};
use crate::{
    Action, Backend, EventKind, Input, Instant, Key, Reaction, Screen, uses::Uses, widget::Name,
};

/// Steps in one direction that are at most this far apart count as hurried.
const HURRY_MILLIS: u32 = 120;
/// A step doubles with every sixth hurried one, up to 64.
const STEPS_TO_DOUBLE: u8 = 6;
const LONGEST_STREAK: i8 = 37;

impl<B: Backend, U: Uses> Ui<B, U> {
    pub(super) fn key(&mut self, screen: &mut impl Screen, input: Input, now: Instant) {
        if let Input::Key(key) | Input::KeyDown(key) = input {
            self.key_down(screen, key, now);
        }
        match input {
            Input::Key(key) | Input::KeyUp(key) if self.hand.held == Held::Key(key) => {
                self.let_go(screen, Action::Select);
            }
            Input::Turn(detents) if detents != 0 => {
                self.grip(screen, Held::Nothing, Name::NOBODY, now);
                self.turn(screen, detents, now);
            }
            _ => {}
        }
    }

    #[inline(never)]
    pub(super) fn key_down(&mut self, screen: &mut impl Screen, key: Key, now: Instant) {
        self.grip(screen, Held::Key(key), Name::NOBODY, now);
        if let Key::Next | Key::Previous = key {
            return self.turn(screen, if key == Key::Next { 1 } else { -1 }, now);
        }
        let was_visible = self.reveal_focus(screen, Move::Forward);
        let target = self.key_target();
        if key == Key::Back {
            if self.deliver(screen, target, Action::Back) == Reaction::Ignored
                && self.modal == Name::NOBODY
            {
                self.post(Name::NOBODY, Reaction::Event(EventKind::Back));
            }
        } else if was_visible {
            self.hand.holder = target;
            self.deliver(screen, target, Action::Press);
        }
    }

    pub(super) fn turn(&mut self, screen: &mut impl Screen, detents: i16, now: Instant) {
        let (hand, forward) = (&mut self.hand, detents > 0);
        let goes_on = now.since(hand.stepped) <= HURRY_MILLIS && forward == (hand.streak > 0);
        // Steps at one instant come from a queue or a script, and say nothing about speed.
        let count = match goes_on {
            true => (hand.streak.abs() + i8::from(now != hand.stepped)).min(LONGEST_STREAK),
            false => 1,
        };
        hand.streak = if forward { count } else { -count };
        (hand.stepped, hand.detents) = (now, detents);
        self.take_detents(screen, false);
    }

    /// Takes the detents one by one, and lets the screen react to each. Unless `all` must be taken
    /// now, it leaves the rest for a later call once the caller has events enough to collect.
    #[inline(never)]
    pub(super) fn take_detents(&mut self, screen: &mut impl Screen, all: bool) {
        let sign = self.hand.detents.signum();
        let way = if sign > 0 { Move::Forward } else { Move::Back };
        let doublings = self.hand.streak.unsigned_abs().saturating_sub(1) / STEPS_TO_DOUBLE;
        let step = Action::Step(i32::from(sign) << (doublings % 8));
        let mut change = Reaction::Ignored;
        while self.hand.detents != 0 && (all || self.outbox.has_room()) {
            self.hand.detents -= sign;
            if !self.reveal_focus(screen, way) {
                continue;
            }
            let target = self.key_target();
            let reaction = self.deliver_quietly(screen, target, step);
            if let Reaction::Event(_) = reaction {
                change = reaction;
            }
            // Of an editor's steps, the last says it all.
            if self.hand.is_absolute && reaction != Reaction::Ignored && self.hand.detents != 0 {
                continue;
            }
            self.post(target, core::mem::replace(&mut change, Reaction::Ignored));
            if reaction == Reaction::Ignored
                && self.modal == Name::NOBODY
                && !self.scroll_through_focused(screen, sign > 0)
            {
                self.step_focus(screen, way);
            }
            if self.outbox.report(screen) {
                self.outbox.compact();
                if self.hand.detents != 0 {
                    self.sync(screen);
                }
            }
        }
    }
}
