//! A HAL's errors, in the form that embedded-io 0.7 asks for.

use core::fmt;

use embedded_io::ErrorKind;

/// The error of a wrapped port, as its HAL gave it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PortError<E>(pub E);

impl<E: fmt::Debug> fmt::Display for PortError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the serial port failed: {:?}", self.0)
    }
}

impl<E: fmt::Debug> core::error::Error for PortError<E> {}

impl<E: fmt::Debug> embedded_io::Error for PortError<E> {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}

/// The error of one of two [`Halves`](super::Halves).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum HalfError<R, W> {
    /// The receiving half failed.
    Receive(R),
    /// The sending half failed.
    Send(W),
}

impl<R: fmt::Display, W: fmt::Display> fmt::Display for HalfError<R, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Receive(error) => write!(f, "receiving: {error}"),
            Self::Send(error) => write!(f, "sending: {error}"),
        }
    }
}

impl<R: core::error::Error, W: core::error::Error> core::error::Error for HalfError<R, W> {}

impl<R: embedded_io::Error, W: embedded_io::Error> embedded_io::Error for HalfError<R, W> {
    fn kind(&self) -> ErrorKind {
        match self {
            Self::Receive(error) => error.kind(),
            Self::Send(error) => error.kind(),
        }
    }
}
