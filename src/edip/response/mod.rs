//! Everything that an eDIP puts in its send buffer, typed, with emit and parse.
//!
//! ```
//! use dipkit::edip::response::{Parser, Response};
//!
//! let mut parser: Parser = Parser::new();
//! for &byte in b"\x1bB\x02\x01" {
//!     assert_eq!(parser.push(byte), None);
//! }
//! assert_eq!(parser.push(42), Some(Ok(Response::Bar { number: 1, value: 42 })));
//! ```

mod info;
mod parser;

use core::fmt;

pub use info::Info;
pub(crate) use parser::Framed;
pub use parser::Parser;

use super::command::{ESC, emit_image};
use crate::{Bitmap, Point};

/// A row of the datasheet's table of responses. They are always binary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Response<'a> {
    /// `A`: the down or up code of a key or switch.
    Key(u8),
    /// `B`: a bargraph's value, after a touch or on request.
    Bar {
        /// The bargraph.
        number: u8,
        /// Its value.
        value: u8,
    },
    /// `N`: the code of a touch menu's chosen item, or a menu box's item from 1, with 0 for none.
    Menu(u8),
    /// `T`: a menu key was touched, and waits for [`MenuOpening::Now`](super::command::MenuOpening::Now).
    MenuRequest,
    /// `P`: the input lines changed to this, with IN1 in bit 0.
    PortChange(u8),
    /// `H`: a touch in a free area.
    Touch {
        /// What the finger did.
        action: TouchAction,
        /// Where.
        at: Point,
        /// Whether each coordinate takes two bytes. The datasheets have both forms.
        wide: bool,
    },
    /// `X`: the state of a switch.
    Switch {
        /// Its code.
        code: u8,
        /// Whether it is on.
        on: bool,
    },
    /// `G`: the switch that is on in a radio group.
    RadioGroup {
        /// The group.
        group: u8,
        /// The switch's down code, or 0 if none is on.
        code: u8,
    },
    /// `Y`: the input lines that were asked for.
    Port {
        /// The line, 1 to 8, or 0 for all.
        port: u8,
        /// 0 or 1, or all eight bits.
        value: u8,
    },
    /// `V`: the firmware's version. The eDIP240 ends it with a NUL.
    Version(&'a [u8]),
    /// `J`: the macro project's name.
    Project(&'a [u8]),
    /// `I`: figures about the display.
    Info(Info),
    /// `U L`: the pixels of an area.
    Hardcopy {
        /// The area's top left corner.
        at: Point,
        /// Its pixels.
        image: Bitmap<'a>,
    },
    /// A byte outside any response, as [`Command::SendBytes`](super::command::Command::SendBytes) sends.
    Byte(u8),
}

/// What a finger did in a free touch area.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum TouchAction {
    /// It lifted.
    Up,
    /// It touched.
    Down,
    /// It moved.
    Drag,
}

impl TouchAction {
    pub(crate) const fn from_byte(byte: u8) -> Option<Self> {
        match byte {
            0 => Some(Self::Up),
            1 => Some(Self::Down),
            2 => Some(Self::Drag),
            _ => None,
        }
    }
}

impl Response<'_> {
    /// Gives `sink` the bytes, or none at all if a value does not fit.
    pub fn emit(&self, mut sink: impl FnMut(u8)) -> Result<(), Error> {
        let mut counted = |id: u8, data: &[u8]| {
            let length = u8::try_from(data.len()).map_err(|_| Error::TooLong(id))?;
            let head = [ESC, id, length];
            head.iter().chain(data).copied().for_each(&mut sink);
            Ok(())
        };
        match *self {
            Self::Key(code) => counted(b'A', &[code]),
            Self::Bar { number, value } => counted(b'B', &[number, value]),
            Self::Menu(code) => counted(b'N', &[code]),
            Self::MenuRequest => counted(b'T', &[]),
            Self::PortChange(bits) => counted(b'P', &[bits]),
            Self::Touch { action, at, wide } if wide => {
                let [x, y] = narrow(b'H', at)?.map(u16::to_le_bytes);
                counted(b'H', &[action as u8, x[0], x[1], y[0], y[1]])
            }
            Self::Touch { action, at, .. } => {
                let [x, y] = narrow(b'H', at)?;
                counted(b'H', &[action as u8, x, y])
            }
            Self::Switch { code, on } => counted(b'X', &[code, on.into()]),
            Self::RadioGroup { group, code } => counted(b'G', &[group, code]),
            Self::Port { port, value } => counted(b'Y', &[port, value]),
            Self::Version(text) => counted(b'V', text),
            Self::Project(text) => counted(b'J', text),
            Self::Info(info) => counted(b'I', info.as_bytes()),
            Self::Hardcopy { at, image } => {
                let [x, y] = narrow(b'U', at)?;
                narrow::<u8>(b'U', Point::new(image.width(), image.height()))?;
                [ESC, b'U', b'L', x, y].into_iter().for_each(&mut sink);
                emit_image(&image, &mut sink);
                Ok(())
            }
            Self::Byte(byte) => {
                sink(byte);
                Ok(())
            }
        }
    }
}

fn narrow<T: TryFrom<i32>>(id: u8, point: Point) -> Result<[T; 2], Error> {
    let fit = |value: i32| T::try_from(value).map_err(|_| Error::Range(id));
    Ok([fit(point.x)?, fit(point.y)?])
}

/// Why bytes are not a response, or a response has no bytes. Each names the letter after the ESC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// No response has this letter.
    Unknown(u8),
    /// This response never has such a length.
    Length(u8),
    /// A value is outside its range.
    Range(u8),
    /// The data is longer than a response, or the [`Parser`], can hold.
    TooLong(u8),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (id, fault) = match self {
            Self::Unknown(id) => (id, "is unknown"),
            Self::Length(id) => (id, "has the wrong length"),
            Self::Range(id) => (id, "has a value out of range"),
            Self::TooLong(id) => (id, "is too long"),
        };
        write!(f, "response ESC {} {fault}", id.escape_ascii())
    }
}

impl core::error::Error for Error {}
