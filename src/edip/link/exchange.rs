//! One packet to the display, and what comes back.

use crate::edip::packet::{self, ACK, Kind, NAK, Packet, Parser, Request};

/// The longest payload that the link sends.
pub(crate) const MAX_OUT: usize = 120;
/// The longest payload that the display is allowed to send. No model has this after a reset.
pub(crate) const MAX_IN: usize = 32;
/// How many stray bytes an answer may hold before it is given up.
const MAX_STRAYS: u8 = 8;

/// A packet on its way out, in one piece so that it can be one bus transaction.
#[derive(Debug)]
pub(crate) struct Outgoing {
    bytes: heapless::Vec<u8, { MAX_OUT + 3 }, u8>,
    wants_reply: bool,
}

impl Outgoing {
    pub(crate) const fn new() -> Self {
        Self {
            bytes: heapless::Vec::new(),
            wants_reply: false,
        }
    }

    pub(crate) fn set_request(&mut self, request: Request) {
        self.bytes.clear();
        request.bytes().for_each(|byte| self.push(byte));
        self.wants_reply = !matches!(
            request,
            Request::SetProtocol { .. } | Request::Select(_) | Request::Deselect(_)
        );
    }

    /// Makes a data packet of what `fill` pushes, which is at most [`MAX_OUT`] bytes.
    pub(crate) fn set_data(&mut self, fill: impl FnOnce(&mut Self)) {
        self.bytes.clear();
        self.extend(&[Kind::Data as u8, 0]);
        fill(self);
        let length = self.payload_len() as u8;
        if let Some(slot) = self.bytes.get_mut(1) {
            *slot = length;
        }
        self.push(packet::sum(&self.bytes));
        self.wants_reply = false;
    }

    pub(crate) fn payload_len(&self) -> usize {
        self.bytes.len().saturating_sub(2)
    }

    pub(crate) fn push(&mut self, byte: u8) {
        let _ = self.bytes.push(byte);
    }

    pub(crate) fn extend(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.push(byte));
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Somewhere to collect the answer to this packet.
    pub(crate) fn answer(&self) -> Answer {
        Answer {
            parser: Parser::EMPTY,
            wants_reply: self.wants_reply,
            acked: false,
            strays: 0,
            end: None,
            quiet: false,
        }
    }
}

/// Collects the display's answer to one packet. Only buses see it.
#[derive(Debug)]
pub struct Answer {
    parser: Parser<MAX_IN>,
    wants_reply: bool,
    acked: bool,
    strays: u8,
    end: Option<End>,
    quiet: bool,
}

#[derive(Clone, Copy, Debug)]
enum End {
    Reply(Kind, u8),
    Other(Outcome<'static>),
}

/// How an exchange ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome<'a> {
    /// ACK, where no more was due.
    Acked,
    /// ACK and a good packet.
    Reply(Packet<'a>),
    /// NAK.
    Refused,
    /// ACK, and then no packet or an oversized one.
    NoReply,
    /// Something else.
    Garbled,
    /// Nothing at all.
    Silent,
    /// The bus failed, or the future was dropped.
    Interrupted,
}

impl Answer {
    pub(crate) fn push(&mut self, byte: u8) {
        let between_packets = self.parser.is_idle();
        let end = if between_packets && byte == ACK && !self.acked {
            self.acked = true;
            (!self.wants_reply).then_some(End::Other(Outcome::Acked))
        } else if between_packets && byte == NAK && !self.acked {
            Some(End::Other(Outcome::Refused))
        } else if between_packets && !(self.wants_reply && Kind::from_byte(byte).is_some()) {
            self.strays = self.strays.saturating_add(1);
            (self.strays >= MAX_STRAYS).then_some(End::Other(Outcome::Garbled))
        } else {
            // A damaged answer is still read to its end, so that none of it is left for the next.
            let trusted = self.acked && self.strays == 0;
            self.parser.push(byte).map(|result| match result {
                Ok(packet) if trusted => End::Reply(packet.kind(), packet.header()[1]),
                Err(packet::Error::TooLong) if trusted => End::Other(Outcome::NoReply),
                _ => End::Other(Outcome::Garbled),
            })
        };
        self.end = self.end.or(end);
    }

    /// Whether ACK or NAK is all that is due.
    pub(crate) fn is_single_byte(&self) -> bool {
        !self.wants_reply
    }

    /// Whether it is complete and undamaged.
    pub(crate) fn is_sound(&self) -> bool {
        !matches!(self.end, None | Some(End::Other(Outcome::Garbled)))
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.end.is_some()
    }

    /// Whether `byte` is only what a clocked bus reads while the display has nothing to say.
    pub(crate) fn is_filler(&self, byte: u8) -> bool {
        self.parser.is_idle() && matches!(byte, 0x00 | 0xff)
    }

    /// Notes that nothing was written or read for the bus's whole timeout.
    pub(crate) fn set_quiet(&mut self) {
        self.quiet = true;
    }

    pub(crate) fn was_quiet(&self) -> bool {
        self.quiet
    }

    pub(crate) fn outcome(&self) -> Outcome<'_> {
        match self.end {
            Some(End::Reply(kind, length)) => self
                .parser
                .finished(kind, length)
                .map_or(Outcome::Garbled, Outcome::Reply),
            Some(End::Other(outcome)) => outcome,
            None if self.strays > 0 || !self.parser.is_idle() => Outcome::Garbled,
            None if self.acked => Outcome::NoReply,
            None => Outcome::Silent,
        }
    }
}
