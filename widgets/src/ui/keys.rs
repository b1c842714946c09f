//! Turns keys and turns into actions on the right widget.

use super::{Ui, focus::Move, hand::Held, outbox::Outbox};
use crate::{
    Action, Backend, Event, EventKind, Input, Instant, Key, Screen,
    layout::steps_within_ends,
    uses::{Uses, room::fresh},
    widget::Name,
};

/// Steps in one direction that are at most this far apart count as hurried.
const HURRY_MILLIS: u32 = 120;
/// A step doubles with every sixth hurried one, up to 64.
const STEPS_TO_DOUBLE: u8 = 6;
const MOST_DOUBLINGS: u8 = 6;
/// The detents that a knob may move while it is pushed, and not be turning.
const MOST_SLIP: i32 = 2;

/// The steps that the user is taking, by key or by encoder.
#[derive(Debug)]
#[repr(C)]
pub(super) struct Knob {
    /// That of the latest step: 1 forward, -1 back, or 0 before the first.
    direction: i8,
    /// The hurried steps that have followed each other.
    streak: u8,
    /// The latest event is an editor's step, which a further one in the same turn replaces.
    is_stepping: bool,
    is_pushed: bool,
    /// The detents that it has slipped since it was pushed.
    slip: i8,
    /// The arrow key that the steps come from, if they do.
    arrow: Option<Key>,
    /// Those of the latest turn that are still to be taken.
    pub detents: u16,
    stepped: Instant,
}

fresh!(
    Knob = Self {
        direction: 0,
        streak: 0,
        is_stepping: false,
        is_pushed: false,
        slip: 0,
        arrow: None,
        detents: 0,
        stepped: Instant::from_millis(0),
    }
);

impl Knob {
    pub fn push(&mut self, is_pushed: bool) {
        (self.is_pushed, self.slip) = (is_pushed, 0);
    }

    /// The detents to take for a turn: none if the knob has only slipped while it is pushed.
    fn beyond_slip(&mut self, detents: i16) -> i32 {
        let detents = i32::from(detents) + i32::from(self.slip);
        if self.is_pushed && detents.abs() <= MOST_SLIP {
            self.slip = detents as i8;
            return 0;
        }
        self.push(false);
        detents
    }

    fn begin_turn(&mut self, detents: i32, now: Instant) {
        let direction = if detents > 0 { 1 } else { -1 };
        let pause = now.since(core::mem::replace(&mut self.stepped, now));
        if core::mem::replace(&mut self.direction, direction) != direction || pause > HURRY_MILLIS {
            self.streak = 0;
        } else if pause > 0 && self.streak < STEPS_TO_DOUBLE * MOST_DOUBLINGS {
            // Steps at one instant come from a queue or a script, and say nothing about speed.
            self.streak += 1;
        }
        self.detents = detents.unsigned_abs() as u16;
    }

    /// Adds a turn to the detents that are waiting, if it goes the same way.
    pub fn extend(&mut self, input: Input) -> bool {
        let goes_on = |detents: i16| detents.signum() == self.direction.into();
        match input {
            Input::Turn(detents) if goes_on(detents) => {
                self.detents = self.detents.saturating_add(detents.unsigned_abs());
                true
            }
            _ => false,
        }
    }

    /// An editor is about to post a step. Its value says all that the earlier ones did.
    pub fn replace_step(&mut self, outbox: &mut Outbox) {
        if core::mem::replace(&mut self.is_stepping, true) {
            outbox.withdraw();
        }
    }
}

impl<B: Backend, U: Uses> Ui<B, U> {
    pub(super) fn key(&mut self, screen: &mut impl Screen, input: Input, now: Instant) {
        if U::ARROWS && matches!(input, Input::Turn(_)) {
            self.knob.change(|knob| knob.arrow = None);
        }
        if let Input::KeyDown(Key::Select) | Input::KeyUp(Key::Select) = input {
            self.knob
                .change(|knob| knob.push(matches!(input, Input::KeyDown(_))));
        }
        match input {
            Input::Key(key) => self.key_down(screen, key, now),
            Input::KeyDown(key) if U::HELD_KEYS => self.key_down(screen, key, now),
            Input::KeyUp(key) if !U::HELD_KEYS => self.key_down(screen, key, now),
            Input::Turn(detents) => {
                let detents = self.knob.change(|knob| knob.beyond_slip(detents));
                if detents != 0 {
                    self.grip(screen, Held::Nothing, now);
                    self.turn(screen, detents, now);
                }
            }
            _ => {}
        }
        if let Input::Key(key) | Input::KeyUp(key) = input
            && U::PRESSES
            && self.hand.held == key.into()
        {
            self.let_go(screen, &Action::Select, Key::Select.into());
        }
    }

    // Apart, so that its sums are off the main loop's stack.
    #[inline(never)]
    pub(super) fn key_down(&mut self, screen: &mut impl Screen, key: Key, now: Instant) {
        self.grip(screen, key.into(), now);
        let is_arrow = matches!(key, Key::Up | Key::Down | Key::Left | Key::Right);
        if U::ARROWS {
            self.knob
                .change(|knob| knob.arrow = is_arrow.then_some(key));
        }
        match key {
            Key::Next | Key::Previous => {
                return self.turn(screen, if key == Key::Next { 1 } else { -1 }, now);
            }
            _ if is_arrow && U::ARROWS => return self.arrow(screen, now),
            _ if is_arrow => return,
            _ => {}
        }
        let was_visible = self.reveal_focus(screen, Move::Forward);
        let target = self.key_target();
        if key == Key::Back {
            if !self.deliver(screen, target, &Action::Back) && self.popups.modal == Name::NOBODY {
                *self.outbox.post() = Event::global(EventKind::Back);
            }
        } else if self.has_no_target() {
            self.hand.change(|hand| hand.is_unclaimed = true);
            if !U::PRESSES {
                screen.hear(key.into());
            }
        } else if was_visible {
            self.deliver_press(screen, target);
        }
    }

    /// Acts on the arrow key that has gone down, or repeats.
    pub(super) fn arrow(&mut self, screen: &mut impl Screen, now: Instant) {
        let forward = matches!(self.knob.arrow, Some(Key::Down | Key::Right));
        if let Some(Key::Left | Key::Right) = self.knob.arrow {
            let may_leave = screen.feel().has_four_keys;
            if self.deliver(
                screen,
                self.key_target(),
                &Action::Aside { forward, may_leave },
            ) {
                // Held, it would run off the last field and end the edit.
                return self.hand.change(|hand| hand.stop_timing(hand.held));
            }
            if may_leave {
                let key = if forward { Key::Select } else { Key::Back };
                return self.key(screen, key.into(), now);
            }
        }
        self.turn(screen, if forward { 1 } else { -1 }, now);
    }

    fn has_no_target(&self) -> bool {
        self.popups.modal == Name::NOBODY
            && (self.focus == Name::NOBODY || self.scroll.focus_passes)
    }

    fn deliver_press(&mut self, screen: &mut impl Screen, target: Name) {
        self.set_holder(target);
        self.deliver(screen, target, &Action::Press);
        if !U::PRESSES {
            self.deliver(screen, target, &Action::Select);
        }
    }

    pub(super) fn turn(&mut self, screen: &mut impl Screen, detents: i32, now: Instant) {
        self.knob.change(|knob| knob.begin_turn(detents, now));
        self.take_detents(screen, false);
    }

    /// Takes the detents one by one, and lets the screen react to each. Unless `all` must be taken
    /// now, it leaves the rest for a later call once the caller has events enough to collect.
    pub(super) fn take_detents(&mut self, screen: &mut impl Screen, all: bool) {
        while self.knob.detents != 0
            && (!U::ENCODER || all || self.knob.is_stepping || self.outbox.has_room())
        {
            self.knob.change(|knob| knob.detents -= 1);
            self.step(screen);
            let is_over = self.knob.detents == 0 || U::ENCODER && self.knob.is_stepping;
            if !is_over {
                if self.outbox.report(screen) && U::ENCODER {
                    self.outbox.compact();
                }
                self.sync(screen);
            }
        }
        if U::ENCODER {
            self.knob.change(|knob| knob.is_stepping = false);
        }
    }

    fn step(&mut self, screen: &mut impl Screen) {
        let Knob {
            direction, streak, ..
        } = *self.knob;
        let way = if direction > 0 {
            Move::Forward
        } else {
            Move::Back
        };
        let (feel, arrow) = (screen.feel(), self.knob.arrow.filter(|_| U::ARROWS));
        let hurry = if feel.is_steady {
            0
        } else {
            streak / STEPS_TO_DOUBLE % 8
        };
        let mut steps = i32::from(direction) << hurry;
        if U::POPUPS && feel.stops_at_ends {
            steps = steps_within_ends(screen, self.popups.modal, steps);
        }
        let step = match arrow {
            Some(Key::Up | Key::Down) => Action::Raise(-steps),
            _ => Action::Step(steps),
        };
        let before = (self.focus, self.scroll.offset);
        let was_visible = self.reveal_focus(screen, way) || self.key_target() == Name::NOBODY;
        if was_visible
            && !self.deliver(screen, self.key_target(), &step)
            && self.popups.modal == Name::NOBODY
            && !self.scroll_through_focused(screen, direction > 0)
        {
            if !(feel.stops_at_ends && self.is_at_end(screen, way)) {
                self.move_focus(screen, way);
                if self.enter(screen, self.focus, way) {
                    return;
                }
            }
            if before == (self.focus, self.scroll.offset) {
                screen.hear(arrow.map_or(Input::Turn(direction.into()), Input::Key));
            }
        }
    }
}
