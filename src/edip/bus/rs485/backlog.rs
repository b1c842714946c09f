//! Keeps a late answer from passing for that of another request, or of another display.
//!
//! An answer names neither, and each display's link knows only of its own packets. But answers keep
//! their order, so the line counts them. Two rules follow.
//!
//! **Nothing but selections goes out while a reply may still come.** Each that is answered moves
//! the queue on by one, and leaves the display's last packet alone for `R`.
//!
//! **A packet that gets only ACK goes out when nothing else may come.** A reply shows that, as by
//! the first rule it can only be to the latest request.

use crate::edip::link::{Answer, Outcome};

/// The most selections that wait for one reply. So many timeouts are longer than a port stalls.
const MAX_AHEAD: u8 = 32;

/// The answers that may still come. Those to lost packets never do, so these are upper bounds.
#[derive(Debug)]
pub(super) struct Backlog {
    answers: u8,
    /// How many of them must come before a reply is surely past.
    until_reply: u8,
}

impl Backlog {
    pub(super) const EMPTY: Self = Self {
        answers: 0,
        until_reply: 0,
    };

    pub(super) fn answers(&self) -> u8 {
        self.answers
    }

    pub(super) fn may_hold_reply(&self) -> bool {
        self.until_reply > 0
    }

    /// Call it before the packet goes out, as its exchange may never end.
    pub(super) fn sent(&mut self, wants_reply: bool) {
        self.answers = self.answers.saturating_add(1);
        if wants_reply {
            self.until_reply = self.answers.min(MAX_AHEAD);
        }
    }

    pub(super) fn heard(&mut self, answer: &Answer) {
        if answer.has_reply() {
            *self = Self::EMPTY;
        } else if matches!(answer.outcome(), Outcome::Acked | Outcome::Refused) {
            self.answers = self.answers.saturating_sub(1);
            self.until_reply = self.until_reply.saturating_sub(1);
        }
    }
}
