//! Takes turns with other displays on one line.
//!
//! A display keeps the line for one poll and one packet of commands, with their retries. A bus
//! that is not shared always grants it, so none of this is linked.

use super::{Phase, Pieces, Turn};
use crate::edip::{
    bus::piecewise::{Access, Heard, Piecewise},
    link::{Session, shell::Talk},
};

/// The milliseconds between two looks at a line that is in use.
const QUEUE_MILLIS: u32 = 1;

impl Pieces {
    /// Returns whether the packet can go out. It may be replaced by one that selects the display,
    /// after which the session is asked again.
    pub(super) fn take_line(&mut self, bus: &mut impl Piecewise) -> bool {
        match bus.ask_for_line(self.now, self.packet.wants_reply()) {
            Access::Granted => self.has_spoken |= self.turn == Turn::Speaking,
            Access::After(request) => self.packet.set_request(request),
            Access::InUse => {
                (self.phase, self.wake) = (Phase::Queueing, self.now.after(QUEUE_MILLIS));
                return false;
            }
        }
        true
    }

    /// Leaves the line unless commands wait for their turn. On a busy line a poll is always due,
    /// so they would never get one.
    pub(super) fn offer_line<const N: usize>(
        &mut self,
        bus: &mut impl Piecewise,
        session: &Session<N>,
    ) {
        if self.has_spoken || !session.has_to_speak() {
            self.leave_line(bus);
        }
    }

    pub(super) fn leave_line(&mut self, bus: &mut impl Piecewise) {
        self.has_spoken = false;
        bus.leave_line();
    }

    /// Shows the bus an answer that has ended, and returns whether the session is to have it.
    pub(super) fn is_for_session<const N: usize>(
        &mut self,
        bus: &mut impl Piecewise,
        session: &mut Session<N>,
    ) -> bool {
        match bus.hear(&self.answer) {
            Heard::Own => {}
            Heard::NoDisplay => self.answer.forget(),
            Heard::Selection { rest_millis } => {
                session.retry().unfinished = None;
                session.retry().owe(rest_millis);
                return false;
            }
        }
        true
    }
}
