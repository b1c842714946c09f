//! Ports with the serial traits of embedded-hal-nb.

use embedded_hal_nb::{
    nb,
    serial::{self, Error, ErrorKind},
};
use embedded_io::{ErrorType, Read, ReadReady, Write};

use super::{
    PortError,
    lookahead::{DAMAGED, Lookahead},
};

/// A blocking port, or one half of it, that has the serial traits of embedded-hal-nb.
///
/// An overrun, or a framing, parity or noise error, is read as the byte 0xFF: an eDIP's checksum
/// then fails, and the answer is fetched again. Any other error is passed on.
///
/// Split stm32f1xx-hal 0.11's `Serial` and wrap each half. Unsplit, it panics when it is busy.
#[derive(Debug)]
pub struct Nb<P> {
    port: P,
    next: Lookahead,
}

impl<P> Nb<P> {
    /// Wraps `port`.
    pub const fn new(port: P) -> Self {
        let next = Lookahead::EMPTY;
        Self { port, next }
    }

    /// Gives the port back.
    pub fn release(self) -> P {
        self.port
    }
}

fn take<P: serial::Read>(port: &mut P) -> Result<Option<u8>, PortError<P::Error>> {
    match port.read() {
        Ok(byte) => Ok(Some(byte)),
        Err(nb::Error::WouldBlock) => Ok(None),
        Err(nb::Error::Other(error)) => match error.kind() {
            ErrorKind::Overrun | ErrorKind::FrameFormat | ErrorKind::Parity | ErrorKind::Noise => {
                Ok(Some(DAMAGED))
            }
            _ => Err(PortError(error)),
        },
    }
}

impl<P: serial::ErrorType> ErrorType for Nb<P> {
    type Error = PortError<P::Error>;
}

impl<P: serial::Read> Read for Nb<P> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Self::Error> {
        self.next.read(buffer, || take(&mut self.port))
    }
}

impl<P: serial::Read> ReadReady for Nb<P> {
    fn read_ready(&mut self) -> Result<bool, Self::Error> {
        self.next.is_ready(|| take(&mut self.port))
    }
}

impl<P: serial::Write> Write for Nb<P> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        let Some(&byte) = bytes.first() else {
            return Ok(0);
        };
        nb::block!(self.port.write(byte)).map_err(PortError)?;
        Ok(1)
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        nb::block!(self.port.flush()).map_err(PortError)
    }
}
