//! Gets a picture of any size through a small queue.
//!
//! When the queue fills, the rest of the paint is dropped and its area noted. The `Ui` then paints
//! everything again, of which only that area is used. If that does not fit either, the `Ui` is asked
//! again and again: it makes the same calls each time, so those that are done can be skipped.

use crate::edip::area::Area;

/// A place in a paint: a call of the canvas, and a piece of drawing within that call.
#[derive(Clone, Copy, Debug)]
struct Place {
    call: u32,
    piece: u32,
}

const START: Place = Place { call: 0, piece: 0 };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    /// Changes are queued as they are drawn.
    Live,
    /// The window is being repainted.
    Repainting,
    /// A repaint of the window is due, and nothing is queued until it starts.
    Owed,
    /// The repaint filled the queue.
    Paused,
}

#[derive(Debug)]
#[repr(C)]
pub(super) struct Progress {
    state: State,
    /// Whether the application has had no turn since the last paint, so that it would paint the same.
    unbroken: bool,
    /// Whether calls are being made by another, which answers for them.
    pub(super) nested: bool,
    window: Area,
    /// The area of the current call.
    area: Area,
    at: Place,
    resume: Place,
}

/// What [`Progress::begin_repaint`] found.
#[derive(PartialEq, Eq)]
pub(super) enum Pass {
    First,
    Later,
}

impl Progress {
    pub(super) const fn new() -> Self {
        Self {
            state: State::Live,
            unbroken: false,
            nested: false,
            window: Area::EMPTY,
            area: Area::EMPTY,
            at: START,
            resume: START,
        }
    }

    pub(super) fn is_live(&self) -> bool {
        self.state == State::Live
    }

    /// Whether what is drawn now is queued.
    pub(super) fn is_open(&self) -> bool {
        matches!(self.state, State::Live | State::Repainting)
    }

    /// The part of `clip` in which drawing counts.
    pub(super) fn narrow(&self, clip: Area) -> Area {
        match self.state {
            State::Live | State::Owed => clip,
            State::Repainting | State::Paused => clip.intersection(self.window),
        }
    }

    /// Asks for `area` to be repainted, and starts any unfinished repaint afresh.
    #[inline(never)]
    pub(super) fn owe(&mut self, area: Area) {
        if !area.is_empty() {
            self.state = State::Owed;
            self.window.cover(area);
        }
    }

    pub(super) fn set_unbroken(&mut self, unbroken: bool) {
        self.unbroken = unbroken;
    }

    /// Starts the next pass, if one is due and the queue is `ready` for it.
    pub(super) fn begin_repaint(&mut self, ready: bool, bounds: Area) -> Option<Pass> {
        let unbroken = core::mem::take(&mut self.unbroken);
        if self.is_live() {
            return None;
        }
        if !(unbroken && ready) {
            // The paint that follows stands for every change since, wherever it was.
            self.owe(bounds);
        }
        if !ready {
            return None;
        }
        let pass = match self.state {
            State::Paused => Pass::Later,
            _ => Pass::First,
        };
        if pass == Pass::First {
            self.resume = START;
        }
        (self.state, self.at) = (State::Repainting, START);
        Some(pass)
    }

    pub(super) fn end_paint(&mut self) {
        self.unbroken = false;
        if self.state == State::Repainting {
            (self.state, self.window) = (State::Live, Area::EMPTY);
        }
    }

    /// Starts a call that draws in `area`, and returns whether to make it.
    pub(super) fn begin_call(&mut self, area: Area) -> bool {
        self.area = area;
        match self.state {
            State::Live => return true,
            State::Repainting => {
                let call = self.at.call.wrapping_add(1);
                self.at = Place { call, piece: 0 };
                return call >= self.resume.call;
            }
            State::Owed => self.owe(area),
            State::Paused => {}
        }
        false
    }

    /// Whether the next piece of the call is still to be queued.
    #[inline(never)]
    pub(super) fn wants_piece(&self) -> bool {
        let is_new = self.at.call > self.resume.call || self.at.piece >= self.resume.piece;
        self.is_live() || self.is_open() && is_new
    }

    pub(super) fn end_piece(&mut self) {
        self.at.piece = self.at.piece.wrapping_add(1);
    }

    /// Notes that the queue had no room.
    #[inline(never)]
    pub(super) fn overflow(&mut self) {
        match self.state {
            State::Live => self.owe(self.area),
            State::Repainting => {
                if self.wants_piece() {
                    self.resume = self.at;
                }
                self.state = State::Paused;
            }
            State::Owed | State::Paused => {}
        }
    }
}
