//! What a bus must do for an exchange that is spread over several updates.
//!
//! No step waits for the display. These traits are not exported, so their methods are ours to change.

use super::{Answer, Bus};
use crate::{Instant, edip::packet::Request};

/// What the steps of a bus cost.
#[derive(Clone, Copy, Debug)]
pub enum Toll {
    /// A serial port sends and receives in the background.
    Stream,
    Clocked(Clocked),
}

/// The cost of a transfer on SPI or I2C, beyond that of its bytes.
#[derive(Clone, Copy, Debug)]
pub struct Clocked {
    pub(crate) address_bytes: usize,
    pub(crate) write_pause_micros: u32,
    pub(crate) read_pause_micros: u32,
    pub(crate) longest_write: usize,
}

/// Whether a packet can go out.
pub enum Access {
    Granted,
    /// The line is this display's, but this request must go first.
    After(Request),
    /// Another display has the line.
    InUse,
}

/// What an answer was to.
pub enum Heard {
    /// The display's own packet.
    Own,
    /// A [request](Access::After) of the bus's. The line must then be quiet for a time.
    Selection { rest_millis: u16 },
    /// The same, but the display could not be selected.
    NoDisplay,
}

/// The provided methods are for a line with one display.
pub trait Piecewise: Bus {
    fn toll(&self) -> Toll;

    /// Call it before each packet. The line stays this display's until it is left.
    fn ask_for_line(&mut self, _now: Instant, _wants_reply: bool) -> Access {
        Access::Granted
    }

    /// Call it before each step. Returns `false` if another display has taken the line away.
    fn keep_line(&mut self) -> bool {
        true
    }

    /// Takes each answer, once it has ended.
    fn hear(&mut self, _answer: &Answer) -> Heard {
        Heard::Own
    }

    /// Leaves the line, or the queue for it.
    fn leave_line(&mut self) {}
}

pub trait BlockingSteps: Piecewise {
    /// Makes one write, and returns how many of `bytes` it took.
    fn put(&mut self, bytes: &[u8]) -> Result<usize, Self::Error>;

    /// Ends a packet that has had the time to go out.
    fn end_packet(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Makes one read, unless that would have to wait.
    fn take(&mut self) -> Result<Option<u8>, Self::Error>;
}

/// See [`BlockingSteps`].
#[cfg(feature = "async")]
#[allow(async_fn_in_trait, reason = "as in embedded-hal-async")]
pub trait AsyncSteps: Piecewise {
    async fn put(&mut self, bytes: &[u8]) -> Result<usize, Self::Error>;

    async fn end_packet(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    async fn take(&mut self) -> Result<Option<u8>, Self::Error>;
}
