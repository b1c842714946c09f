//! The DC2 requests and their answers.

use super::{Kind, Packet};

/// What the host can ask of the protocol itself, in a DC2 packet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Request {
    /// `S`: takes bytes out of the display's send buffer. Answered by a DC1 packet.
    SendBuffer,
    /// `I`: answered by a [`BufferInfo`].
    BufferInfo,
    /// `D`: changes the protocol's settings.
    SetProtocol {
        /// The longest payload that the display may send: 1 to 128.
        send_size: u8,
        /// How long the display waits for the rest of a packet, in hundredths of a second: 1 to 255.
        timeout: u8,
    },
    /// `P`: answered by a [`ProtocolInfo`].
    ProtocolInfo,
    /// `R`: answered by the display's last packet again, of either kind.
    Repeat,
    /// `A S`: makes the display with this address listen.
    Select(u8),
    /// `A D`: makes the display with this address stop listening.
    Deselect(u8),
}

impl Request {
    /// Reads a DC2 packet's payload. Some programs end it with a CR, which is allowed.
    pub const fn parse(payload: &[u8]) -> Option<Self> {
        Some(match *payload {
            [b'S'] | [b'S', b'\r'] => Self::SendBuffer,
            [b'I'] | [b'I', b'\r'] => Self::BufferInfo,
            [b'P'] | [b'P', b'\r'] => Self::ProtocolInfo,
            [b'R'] | [b'R', b'\r'] => Self::Repeat,
            [b'D', send_size, timeout] | [b'D', send_size, timeout, b'\r'] => {
                Self::SetProtocol { send_size, timeout }
            }
            [b'A', b'S', address] | [b'A', b'S', address, b'\r'] => Self::Select(address),
            [b'A', b'D', address] | [b'A', b'D', address, b'\r'] => Self::Deselect(address),
            _ => return None,
        })
    }

    /// Gives `take` the payload.
    pub(crate) fn emit<T>(self, take: impl FnOnce(&[u8]) -> T) -> T {
        match self {
            Self::SendBuffer => take(b"S"),
            Self::BufferInfo => take(b"I"),
            Self::ProtocolInfo => take(b"P"),
            Self::Repeat => take(b"R"),
            Self::SetProtocol { send_size, timeout } => take(&[b'D', send_size, timeout]),
            Self::Select(address) => take(&[b'A', b'S', address]),
            Self::Deselect(address) => take(&[b'A', b'D', address]),
        }
    }

    /// The whole packet, as it goes on the wire.
    pub fn bytes(self) -> impl Iterator<Item = u8> {
        let (mut bytes, kind) = ([0; 6], Kind::Control);
        let length = self.emit(|payload| {
            let pairs = bytes.iter_mut().zip(Packet { kind, payload }.bytes());
            pairs.map(|(slot, byte)| *slot = byte).count()
        });
        bytes.into_iter().take(length)
    }
}

/// How full the display's buffers are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct BufferInfo {
    /// Bytes that wait in the send buffer.
    pub ready: u8,
    /// Bytes free in the receive buffer.
    pub free: u8,
}

impl BufferInfo {
    /// Reads a DC2 packet's payload.
    pub const fn parse(payload: &[u8]) -> Option<Self> {
        match *payload {
            [ready, free] => Some(Self { ready, free }),
            _ => None,
        }
    }

    /// The payload of the DC2 packet that says this.
    pub const fn payload(self) -> [u8; 2] {
        [self.ready, self.free]
    }
}

/// The protocol's settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ProtocolInfo {
    /// The longest payload that the display accepts.
    pub max_size: u8,
    /// The longest payload that the display sends.
    pub send_size: u8,
    /// How long the display waits for the rest of a packet, in hundredths of a second.
    pub timeout: u8,
}

impl ProtocolInfo {
    /// Reads a DC2 packet's payload.
    pub const fn parse(payload: &[u8]) -> Option<Self> {
        match *payload {
            [max_size, send_size, timeout] => Some(Self {
                max_size,
                send_size,
                timeout,
            }),
            _ => None,
        }
    }

    /// The payload of the DC2 packet that says this.
    pub const fn payload(self) -> [u8; 3] {
        [self.max_size, self.send_size, self.timeout]
    }
}
