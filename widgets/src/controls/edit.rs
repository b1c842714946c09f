//! A value in a range, and editing it with keys: Select begins and confirms, Back cancels.

use core::ops::RangeInclusive;

use super::integer::{Integer, Limits};
use crate::{Action, EventKind, Reaction};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Resting,
    /// Being edited, while the application still holds the original.
    Editing,
    /// Being edited, and the application has set another value since that began.
    Followed,
}

#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(super) struct Edit {
    state: State,
    /// Whether a step beyond one end leads to the other.
    pub wraps: bool,
    pub min: i32,
    pub max: i32,
    step: u32,
    pub value: i32,
    /// The value to go back to, while editing.
    original: i32,
}

impl Edit {
    /// A range that is given backwards is turned round.
    pub const fn new(range: RangeInclusive<i32>, value: i32) -> Self {
        let mut edit = Self {
            state: State::Resting,
            wraps: false,
            min: 0,
            max: 0,
            step: 1,
            value,
            original: value,
        };
        edit.set_range(range);
        edit
    }

    /// The indices of `options`.
    pub const fn among(options: &[&str], selected: usize) -> Self {
        Self::new(0..=index(options.len().saturating_sub(1)), index(selected))
    }

    pub const fn set_step(&mut self, step: u32) {
        self.step = if step == 0 { 1 } else { step };
    }

    const fn clamp(&self, value: i32) -> i32 {
        if value < self.min {
            self.min
        } else if value > self.max {
            self.max
        } else {
            value
        }
    }

    /// As [`impose`](Self::impose), but an application that only repeats the value from before the
    /// edit has nothing new to say.
    pub const fn store(&mut self, value: i32) -> bool {
        if matches!(self.state, State::Editing) {
            if self.clamp(value) == self.original {
                return false;
            }
            self.state = State::Followed;
        }
        self.impose(value)
    }

    /// Sets the value for the application, and returns whether it changed. Cancelling an edit
    /// never undoes this: it may be a safety limit.
    pub const fn impose(&mut self, value: i32) -> bool {
        let value = self.clamp(value);
        let changed = value != self.value;
        if changed {
            (self.value, self.original) = (value, value);
        }
        changed
    }

    /// Returns whether the range changed.
    pub const fn set_range(&mut self, range: RangeInclusive<i32>) -> bool {
        let (a, b) = (*range.start(), *range.end());
        let (min, max) = if a <= b { (a, b) } else { (b, a) };
        let changed = min != self.min || max != self.max;
        (self.min, self.max) = (min, max);
        (self.value, self.original) = (self.clamp(self.value), self.clamp(self.original));
        changed
    }

    pub const fn is_editing(&self) -> bool {
        !matches!(self.state, State::Resting)
    }

    /// Whether a step down, and one up, would lead anywhere.
    pub const fn ways(&self) -> [bool; 2] {
        [
            self.wraps || self.value > self.min,
            self.wraps || self.value < self.max,
        ]
    }

    pub fn begin(&mut self) {
        if !self.is_editing() {
            (self.state, self.original) = (State::Editing, self.value);
        }
    }

    pub fn commit(&mut self) -> Reaction {
        match core::mem::replace(&mut self.state, State::Resting) {
            State::Resting => Reaction::Handled,
            _ => Reaction::Event(EventKind::Committed),
        }
    }

    pub fn change(&mut self, value: i32) -> Reaction {
        let value = self.clamp(value);
        if core::mem::replace(&mut self.value, value) == value {
            return Reaction::Handled;
        }
        Reaction::Event(EventKind::Changed(value))
    }

    pub fn advance(&mut self, steps: i32) -> Reaction {
        let limits = Limits {
            min: self.min.ordinal(),
            max: self.max.ordinal(),
            step: self.step,
            wraps: self.wraps,
        };
        self.change(i32::from_ordinal(
            limits.advance(self.value.ordinal(), steps),
        ))
    }

    pub fn handle(&mut self, action: Action) -> Reaction {
        match (action, self.is_editing()) {
            (Action::Select, false) => {
                self.begin();
                Reaction::Changed
            }
            (Action::Select | Action::Leave, true) => self.commit(),
            (Action::Step(steps), true) => self.advance(steps),
            (Action::Back, true) => {
                (self.value, self.state) = (self.original, State::Resting);
                Reaction::Event(EventKind::Cancelled)
            }
            _ => Reaction::Ignored,
        }
    }
}

pub(super) const fn index(index: usize) -> i32 {
    if index as u64 > i32::MAX as u64 {
        i32::MAX
    } else {
        index as i32
    }
}
