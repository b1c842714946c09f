//! Makes one display of a line listen, and no other.

use super::backlog::Backlog;
use crate::edip::{
    link::{Answer, Outcome},
    packet::Request,
};

/// The address that listens after power-on without being selected.
const POWER_ON_ADDRESS: u8 = 7;
/// A display that took `A D` is deaf to it from then on, so a lost ACK cannot be made good.
/// It is sent until it can hardly have been missed.
const DESELECT_TRIES: u8 = 4;

/// Which display may be listening.
#[derive(Debug)]
pub(super) struct Selection {
    listening: Option<u8>,
    /// Whether it is known to listen. A reset deselects it.
    confirmed: bool,
    tries: u8,
    /// A bit for each other address that an earlier run of the host may have left selected.
    suspects: [u8; 32],
    has_begun: bool,
    backlog: Backlog,
}

impl Selection {
    pub(super) const NEW: Self = Self {
        listening: Some(POWER_ON_ADDRESS),
        confirmed: false,
        tries: 0,
        suspects: [0; 32],
        has_begun: false,
        backlog: Backlog::EMPTY,
    };

    /// Notes a display that an earlier run of the host may have left selected.
    pub(super) fn add(&mut self, address: u8) {
        if !self.has_begun {
            self.set_suspect(address, address != POWER_ON_ADDRESS);
        }
    }

    fn set_suspect(&mut self, address: u8, suspect: bool) {
        let (byte, bit) = (&mut self.suspects[usize::from(address / 8)], address % 8);
        *byte = *byte & !(1 << bit) | u8::from(suspect) << bit;
    }

    /// A suspect other than `address`.
    fn suspect(&self, address: u8) -> Option<u8> {
        if self.suspects == [0; 32] {
            return None;
        }
        (0..=u8::MAX).find(|&one| {
            one != address && self.suspects[usize::from(one / 8)] >> (one % 8) & 1 != 0
        })
    }

    /// What to send before a packet for `address`. That, or else the packet, must then go out.
    pub(super) fn next(&mut self, address: u8, wants_reply: bool) -> Option<Request> {
        let is_in_doubt = !wants_reply && self.backlog.answers() > 0;
        let request = self
            .select(address)
            .or(is_in_doubt.then_some(Request::BufferInfo));
        self.backlog
            .sent(request.map_or(wants_reply, |one| one == Request::BufferInfo));
        request
    }

    fn select(&mut self, address: u8) -> Option<Request> {
        self.has_begun = true;
        if let Some(other) = self.suspect(address) {
            return Some(Request::Deselect(other));
        }
        let request = match self.listening {
            Some(current) if current != address => Request::Deselect(current),
            Some(_) if self.confirmed && !self.backlog.may_hold_reply() => return None,
            _ => {
                (self.listening, self.tries) = (Some(address), 0);
                self.set_suspect(address, false);
                Request::Select(address)
            }
        };
        self.confirmed = false;
        Some(request)
    }

    /// Takes the answer to [`next`](Self::next), and returns whether to go on.
    pub(super) fn handle(&mut self, request: Request, answer: &Answer) -> bool {
        if request == Request::BufferInfo {
            self.observe(answer);
            return answer.has_reply();
        }
        self.backlog.heard(answer);
        let acked = answer.outcome() == Outcome::Acked;
        if let Request::Select(_) = request {
            self.confirmed = acked;
            return acked;
        }
        if let Request::Deselect(address) = request
            && self.listening != Some(address)
        {
            self.set_suspect(address, false);
            return true;
        }
        self.tries = self.tries.saturating_add(1);
        // With fewer answers to come than there were tries, one of the tries has had its own.
        if acked && self.backlog.answers() < self.tries || self.tries >= DESELECT_TRIES {
            (self.listening, self.tries) = (None, 0);
        }
        true
    }

    /// Takes the answer to the selected display's own packet.
    pub(super) fn observe(&mut self, answer: &Answer) {
        self.backlog.heard(answer);
        self.confirmed = answer.outcome() != Outcome::Silent;
    }
}
