//! The conversation with one display, as state machines that do no I/O.
//!
//! [`Link`] reads the display's send buffer exactly once and notices resets. [`Session`] adds
//! commands that run exactly once. [`shell`] moves either over a blocking or an async bus.

mod delivery;
mod exchange;
mod queue;
mod reports;
mod retry;
mod schedule;
mod session;
pub(crate) mod shell;

pub(crate) use delivery::MARK_LEN;
pub(crate) use exchange::{MAX_IN, MAX_OUT, Outcome, Outgoing};
pub(crate) use queue::Queue;
pub(crate) use reports::Report;
pub(crate) use retry::{MARGIN, RESET_TIMEOUT, Retry};
pub(crate) use session::Session;

pub use exchange::Answer;

use super::{
    Error,
    packet::{ProtocolInfo, Request},
};

/// After this many `R` in a row with nothing to show, the display has no last packet.
const MAX_EMPTY_REPEATS: u8 = 5;

/// An [`Error`] that is not the bus's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Timeout,
    Busy,
    Unconfirmed { sent: usize },
}

impl<E> From<Fault> for Error<E> {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::Timeout => Self::Timeout,
            Fault::Busy => Self::Busy,
            Fault::Unconfirmed { sent } => Self::Unconfirmed { sent },
        }
    }
}

/// The DC2 side of the protocol.
///
/// There are no sequence numbers, so after a failed `S` the answer to `R` could be old or new.
/// The link therefore only sends `S` when the display's last packet was empty or the answer to
/// `P`: whatever data `R` then returns is new. The same `P` shows a reset, as the settings that
/// the link made are gone.
#[derive(Debug)]
#[repr(C)]
pub(crate) struct Link {
    pub(crate) retry: Retry,
    stage: Stage,
    read: u8,
    /// Whether the last `S` got a good answer.
    answered: bool,
    /// The longest payload that the display accepts.
    max_size: u8,
    /// Errors were seen lately, so a checksum alone is not trusted: data is read twice.
    pub(crate) careful: bool,
    /// A damaged or missing answer was seen. The owner clears it.
    pub(crate) noisy: bool,
    /// The display has lost its settings. The owner clears it.
    pub(crate) was_reset: bool,
    /// Once the link is ready again: how many bytes the last fetch brought.
    pub(crate) fetched: Option<u8>,
    inbox: heapless::Vec<u8, MAX_IN, u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
enum Stage {
    /// `D`.
    Configure,
    /// `P`. One wrong answer may be noise; a second is a reset.
    Check { doubted: bool },
    /// Nothing is due, and the inbox may be read.
    Ready,
    /// `S`.
    Fetch,
    /// `R`, until two copies agree. `held` says that the inbox has the first.
    Repeat { held: bool, empty: u8 },
}

const CHECK: Stage = Stage::Check { doubted: false };

impl Link {
    pub(crate) const fn new() -> Self {
        Self {
            retry: Retry::new(),
            stage: Stage::Configure,
            inbox: heapless::Vec::new(),
            read: 0,
            answered: false,
            max_size: 0,
            careful: false,
            noisy: false,
            was_reset: false,
            fetched: None,
        }
    }

    /// Whether the link has nothing to ask.
    pub(crate) fn is_ready(&self) -> bool {
        self.stage == Stage::Ready
    }

    /// What must be asked next, or `None` when the link is ready.
    fn request(&self) -> Option<Request> {
        Some(match self.stage {
            Stage::Configure => Request::SetProtocol {
                send_size: MAX_IN as u8,
                timeout: self.hundredths(),
            },
            Stage::Check { .. } => Request::ProtocolInfo,
            Stage::Ready => return None,
            Stage::Fetch => Request::SendBuffer,
            Stage::Repeat { .. } => Request::Repeat,
        })
    }

    /// Puts the [`request`](Self::request) in `packet`, and returns whether there is one.
    pub(crate) fn ask(&self, packet: &mut Outgoing) -> bool {
        let request = self.request();
        request.map(|request| packet.set_request(request)).is_some()
    }

    /// Takes the outcome of [`request`](Self::request).
    #[inline(never)]
    pub(crate) fn handle(&mut self, outcome: Outcome, reply: &[u8]) -> Result<(), Fault> {
        let data = (outcome == Outcome::Data).then_some(reply);
        let settings = ProtocolInfo::parse(reply).filter(|_| outcome == Outcome::Control);
        let ours = settings.filter(|info| self.made(info));
        let progressed = match (self.stage, data, ours) {
            (Stage::Configure, ..) if outcome == Outcome::Acked => {
                self.stage = CHECK;
                true
            }
            (Stage::Check { .. }, _, Some(info)) => {
                (self.stage, self.max_size) = (Stage::Ready, info.max_size);
                true
            }
            (Stage::Check { doubted }, ..) if settings.is_some() => {
                self.stage = Stage::Check { doubted: true };
                if doubted {
                    self.forget_display();
                }
                return self.retry.failed(outcome);
            }
            (Stage::Fetch, Some(data), _) => {
                self.answered = true;
                self.take_copy(data, !self.careful);
                true
            }
            (Stage::Fetch, ..) => {
                self.answered = false;
                self.stage = Stage::Repeat {
                    held: false,
                    empty: 0,
                };
                false
            }
            (Stage::Repeat { held, .. }, Some(data), _) => {
                let agrees = held && self.inbox == data;
                self.take_copy(data, agrees);
                agrees || !held
            }
            (Stage::Repeat { .. }, _, Some(_)) => {
                self.inbox.clear();
                self.stage = Stage::Fetch;
                true
            }
            (Stage::Repeat { held, empty }, ..) => {
                self.repeat_failed(outcome, held, empty);
                false
            }
            _ => false,
        };
        match (progressed, self.stage) {
            (false, _) => return self.failed(outcome),
            (true, Stage::Ready) => self.retry.succeeded(),
            (true, _) => self.retry.heard(),
        }
        Ok(())
    }

    /// Records an exchange that went wrong.
    #[inline(never)]
    pub(crate) fn failed(&mut self, outcome: Outcome) -> Result<(), Fault> {
        self.careful = true;
        self.noisy |= outcome != Outcome::Interrupted;
        self.retry.failed(outcome)
    }

    /// Records an exchange of any kind that was cut short. If it was `S`, it may have run.
    pub(crate) fn interrupted(&mut self) -> Result<(), Fault> {
        self.handle(Outcome::Interrupted, &[])
    }

    /// Starts reading the send buffer, once the link is ready and the inbox has been read.
    pub(crate) fn fetch(&mut self) {
        if self.stage == Stage::Ready && self.unread().is_empty() {
            self.inbox.clear();
            (self.stage, self.read, self.fetched) = (Stage::Fetch, 0, None);
        }
    }

    /// Starts looking for a reset.
    pub(crate) fn check(&mut self) {
        if self.stage == Stage::Ready {
            self.stage = CHECK;
        }
    }

    /// What was fetched and is not yet [consumed](Self::consume).
    #[inline(never)]
    pub(crate) fn unread(&self) -> &[u8] {
        let unread = self.inbox.get(self.read.into()..);
        unread
            .filter(|_| self.stage == Stage::Ready)
            .unwrap_or_default()
    }

    pub(crate) fn consume(&mut self, count: usize) {
        self.read = self.read.saturating_add(count as u8);
    }

    pub(crate) fn is_configured(&self) -> bool {
        self.stage != Stage::Configure
    }

    /// The display's settings, as it last reported them.
    pub(crate) fn settings(&self) -> ProtocolInfo {
        ProtocolInfo {
            max_size: self.max_size,
            send_size: MAX_IN as u8,
            timeout: self.hundredths(),
        }
    }

    #[inline(never)]
    fn hundredths(&self) -> u8 {
        (self.retry.timeout / 10).clamp(1, 255) as u8
    }

    fn made(&self, info: &ProtocolInfo) -> bool {
        (info.send_size, info.timeout) == (MAX_IN as u8, self.hundredths())
    }

    #[inline(never)]
    fn take_copy(&mut self, payload: &[u8], trusted: bool) {
        self.inbox.clear();
        let _ = self.inbox.extend_from_slice(payload);
        self.stage = match (trusted, payload.is_empty()) {
            (false, _) => Stage::Repeat {
                held: true,
                empty: 0,
            },
            (true, true) if self.answered => Stage::Ready,
            // This may be the empty answer to the `S` before.
            (true, true) => Stage::Fetch,
            // The data is held back until `P` shows that it is not from a display just reset.
            (true, false) => CHECK,
        };
        self.fetched = Some(payload.len() as u8);
    }

    fn repeat_failed(&mut self, outcome: Outcome, held: bool, empty: u8) {
        let empty = match outcome {
            Outcome::NoReply | Outcome::Refused | Outcome::Control => empty.saturating_add(1),
            _ => empty,
        };
        self.stage = Stage::Repeat { held, empty };
        if empty >= MAX_EMPTY_REPEATS {
            self.stage = CHECK;
        }
    }

    fn forget_display(&mut self) {
        self.inbox.clear();
        (self.stage, self.read, self.was_reset) = (Stage::Configure, 0, true);
    }
}
