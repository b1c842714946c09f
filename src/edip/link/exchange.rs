//! One packet to the display, and what comes back.

use crate::edip::packet::{self, ACK, Kind, NAK, Parser, Request};

/// The longest payload that the link sends.
pub(crate) const MAX_OUT: usize = 120;
/// The longest payload that the display is allowed to send. No model has this after a reset.
pub(crate) const MAX_IN: usize = 32;
/// How many stray bytes an answer may hold before it is given up.
const MAX_STRAYS: u8 = 8;

/// Whether a clocked bus may read `byte` from a display that has nothing to say.
pub(super) fn is_idle_byte(byte: u8) -> bool {
    matches!(byte, 0x00 | 0xff)
}

/// A packet on its way out, in one piece so that it can be one bus transaction.
#[derive(Debug)]
#[repr(C)]
pub(crate) struct Outgoing {
    wants_reply: bool,
    bytes: heapless::Vec<u8, { MAX_OUT + 3 }, u8>,
}

impl Outgoing {
    pub(crate) const fn new() -> Self {
        Self {
            wants_reply: false,
            bytes: heapless::Vec::new(),
        }
    }

    pub(crate) fn set_request(&mut self, request: Request) {
        self.begin(Kind::Control);
        request.emit(|bytes| self.extend(bytes));
        self.seal();
        self.wants_reply = !matches!(
            request,
            Request::SetProtocol { .. } | Request::Select(_) | Request::Deselect(_)
        );
    }

    /// Makes a data packet of what `fill` pushes, which is at most [`MAX_OUT`] bytes.
    pub(crate) fn set_data(&mut self, fill: impl FnOnce(&mut Self)) {
        self.begin(Kind::Data);
        fill(self);
        self.seal();
    }

    #[inline(never)]
    fn begin(&mut self, kind: Kind) {
        self.bytes.clear();
        self.wants_reply = false;
        let _ = self.bytes.extend_from_slice(&[kind as u8, 0]);
    }

    /// Fills in the length, and adds the checksum.
    #[inline(never)]
    fn seal(&mut self) {
        let length = self.payload_len() as u8;
        if let Some(slot) = self.bytes.get_mut(1) {
            *slot = length;
        }
        self.push(packet::sum(&self.bytes));
    }

    pub(crate) fn payload_len(&self) -> usize {
        self.bytes.len().saturating_sub(2)
    }

    #[inline(never)]
    pub(crate) fn push(&mut self, byte: u8) {
        let _ = self.bytes.push(byte);
    }

    #[inline(never)]
    pub(crate) fn extend(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.push(byte));
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(crate) fn wants_reply(&self) -> bool {
        self.wants_reply
    }

    /// Somewhere to collect the answer to this packet.
    pub(crate) const fn answer(&self) -> Answer {
        Answer {
            wants_reply: self.wants_reply,
            acked: false,
            strays: 0,
            quiet: false,
            end: None,
            reply_len: 0,
            parser: Parser::EMPTY,
        }
    }
}

/// Collects the display's answer to one packet. Only buses see it.
#[derive(Debug)]
#[repr(C)]
pub struct Answer {
    wants_reply: bool,
    acked: bool,
    strays: u8,
    quiet: bool,
    end: Option<Outcome>,
    reply_len: u8,
    parser: Parser<MAX_IN>,
}

/// How an exchange ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// ACK, where no more was due.
    Acked,
    /// ACK and a good DC1 packet.
    Data,
    /// ACK and a good DC2 packet.
    Control,
    /// NAK.
    Refused,
    /// ACK, and then no packet or an oversized one.
    NoReply,
    /// Something else.
    Garbled,
    /// Nothing at all.
    Silent,
    /// The future was dropped.
    Interrupted,
    /// The bus failed.
    Broken,
    /// The packet was left unfinished, as the updates were too far apart. It has not run.
    Abandoned,
}

impl Answer {
    #[inline(never)]
    pub(crate) fn push(&mut self, byte: u8) {
        if self.end.is_none() {
            self.end = self.take(byte);
        }
    }

    fn take(&mut self, byte: u8) -> Option<Outcome> {
        if self.parser.is_idle() {
            if byte == ACK && !self.acked {
                self.acked = true;
                return (!self.wants_reply).then_some(Outcome::Acked);
            } else if byte == NAK && !self.acked {
                return Some(Outcome::Refused);
            } else if !(self.wants_reply && Kind::from_byte(byte).is_some()) {
                self.strays += 1;
                return (self.strays >= MAX_STRAYS).then_some(Outcome::Garbled);
            }
        }
        // A damaged answer is still read to its end, so that none of it is left for the next.
        Some(match self.parser.push(byte)? {
            _ if !self.acked || self.strays > 0 => Outcome::Garbled,
            Ok(packet) => {
                self.reply_len = packet.payload().len() as u8;
                match packet.kind() {
                    Kind::Data => Outcome::Data,
                    Kind::Control => Outcome::Control,
                }
            }
            Err(packet::Error::TooLong) => Outcome::NoReply,
            Err(_) => Outcome::Garbled,
        })
    }

    /// Whether ACK or NAK is all that is due.
    pub(crate) fn is_single_byte(&self) -> bool {
        !self.wants_reply
    }

    /// Whether it is complete and undamaged.
    pub(crate) fn is_sound(&self) -> bool {
        !matches!(self.end, None | Some(Outcome::Garbled))
    }

    /// Whether a packet came after an ACK, even if it was damaged or more came between them.
    pub(crate) fn has_reply(&self) -> bool {
        self.wants_reply && self.acked && self.is_complete() && self.strays < MAX_STRAYS
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.end.is_some()
    }

    /// Whether `byte` is only what a clocked bus reads while the display has nothing to say.
    pub(crate) fn is_filler(&self, byte: u8) -> bool {
        self.parser.is_idle() && is_idle_byte(byte)
    }

    /// Notes that nothing was written or read for the bus's whole timeout.
    pub(crate) fn set_quiet(&mut self) {
        self.quiet = true;
    }

    /// Makes it as if nothing had come.
    pub(crate) fn forget(&mut self) {
        (self.acked, self.strays, self.end) = (false, 0, None);
    }

    pub(crate) fn was_quiet(&self) -> bool {
        self.quiet
    }

    /// The payload of a good packet, and otherwise nothing.
    pub(crate) fn reply(&self) -> &[u8] {
        self.parser.payload(self.reply_len).unwrap_or_default()
    }

    pub(crate) fn outcome(&self) -> Outcome {
        match self.end {
            Some(outcome) => outcome,
            None if self.strays > 0 || !self.parser.is_idle() => Outcome::Garbled,
            None if self.acked => Outcome::NoReply,
            None => Outcome::Silent,
        }
    }
}
