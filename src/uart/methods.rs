//! Ports with no trait that dipkit knows.

use core::fmt::Debug;

use embedded_hal_nb::nb;
use embedded_io::{ErrorType, Read, ReadReady, Write};

use super::{
    PortError,
    lookahead::{DAMAGED, Lookahead},
};

/// A blocking port that is reached through two functions, such as avr-hal's.
///
/// ```
/// # use embedded_hal_nb::serial::{Read, Write};
/// # fn wire(uart: impl Read + Write) {
/// let port = dipkit::uart::Methods::new(uart, |uart| uart.read(), |uart, byte| uart.write(byte));
/// # }
/// ```
///
/// An error of `read` counts as a damaged byte, as with [`Nb`](super::Nb). If the HAL leaves its
/// error flags set, as atsamd-hal does, clear them in `read`. A flush does not wait.
#[derive(Debug)]
pub struct Methods<P, R, W> {
    port: P,
    read: fn(&mut P) -> nb::Result<u8, R>,
    write: fn(&mut P, u8) -> nb::Result<(), W>,
    next: Lookahead,
}

impl<P, R, W> Methods<P, R, W> {
    /// `read` takes a byte from `port` without waiting, and `write` gives it one.
    pub const fn new(
        port: P,
        read: fn(&mut P) -> nb::Result<u8, R>,
        write: fn(&mut P, u8) -> nb::Result<(), W>,
    ) -> Self {
        Self {
            port,
            read,
            write,
            next: Lookahead::EMPTY,
        }
    }

    /// Gives the port back.
    pub fn release(self) -> P {
        self.port
    }
}

fn received<E>(result: nb::Result<u8, E>) -> Option<u8> {
    match result {
        Ok(byte) => Some(byte),
        Err(nb::Error::WouldBlock) => None,
        Err(nb::Error::Other(_)) => Some(DAMAGED),
    }
}

impl<P, R, W: Debug> ErrorType for Methods<P, R, W> {
    type Error = PortError<W>;
}

impl<P, R, W: Debug> Read for Methods<P, R, W> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Self::Error> {
        let take = || Ok(received((self.read)(&mut self.port)));
        self.next.read(buffer, take)
    }
}

impl<P, R, W: Debug> ReadReady for Methods<P, R, W> {
    fn read_ready(&mut self) -> Result<bool, Self::Error> {
        let take = || Ok(received((self.read)(&mut self.port)));
        self.next.is_ready(take)
    }
}

impl<P, R, W: Debug> Write for Methods<P, R, W> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        let Some(&byte) = bytes.first() else {
            return Ok(0);
        };
        nb::block!((self.write)(&mut self.port, byte)).map_err(PortError)?;
        Ok(1)
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}
