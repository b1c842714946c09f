//! Finds packets in a stream of bytes.

use super::{Error, Kind, MAX_PAYLOAD, Packet};

/// An incremental packet parser that holds payloads of up to `N` bytes.
///
/// Bytes between packets are ignored. It has no clock: after a silence, call [`reset`](Self::reset).
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Parser<const N: usize = MAX_PAYLOAD> {
    state: State,
    payload: [u8; N],
}

#[derive(Clone, Copy, Debug)]
#[repr(u8)]
enum State {
    Idle,
    Length(Kind),
    Body {
        kind: Kind,
        length: u8,
        received: u8,
    },
}

impl Parser {
    /// A parser for packets of any length. `Parser::<N>::default()` makes a smaller one.
    pub const fn new() -> Self {
        Self::EMPTY
    }
}

impl<const N: usize> Default for Parser<N> {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl<const N: usize> Parser<N> {
    pub(crate) const EMPTY: Self = Self {
        state: State::Idle,
        payload: [0; N],
    };

    /// Takes one byte. A packet's last byte yields the packet, or what was wrong with it.
    pub fn push(&mut self, byte: u8) -> Option<Result<Packet<'_>, Error>> {
        self.state = match self.state {
            State::Idle => State::Length(Kind::from_byte(byte)?),
            State::Length(kind) => State::Body {
                kind,
                length: byte,
                received: 0,
            },
            State::Body {
                kind,
                length,
                received,
            } if received < length => {
                if let Some(slot) = self.payload.get_mut(usize::from(received)) {
                    *slot = byte;
                }
                State::Body {
                    kind,
                    length,
                    received: received + 1,
                }
            }
            State::Body { kind, length, .. } => {
                self.state = State::Idle;
                return Some(self.finish(kind, length, byte));
            }
        };
        None
    }

    /// Whether the parser is between packets.
    pub const fn is_idle(&self) -> bool {
        matches!(self.state, State::Idle)
    }

    /// Drops a partly received packet.
    pub const fn reset(&mut self) {
        self.state = State::Idle;
    }

    /// The payload of the packet that was just completed, given its length.
    pub(crate) fn payload(&self, length: u8) -> Option<&[u8]> {
        self.payload.get(..length.into())
    }

    fn finish(&self, kind: Kind, length: u8, found: u8) -> Result<Packet<'_>, Error> {
        let payload = self.payload(length).ok_or(Error::TooLong)?;
        let packet = Packet { kind, payload };
        match packet.checksum() {
            expected if expected == found => Ok(packet),
            expected => Err(Error::Checksum { expected, found }),
        }
    }
}
