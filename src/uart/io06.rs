//! Ports with the traits of embedded-io 0.6.

use embedded_io::{ErrorType, Read, ReadReady, Write};
use embedded_io_06 as old;

use super::PortError;

/// A port, or one half of it, that has the traits of embedded-io 0.6 or embedded-io-async 0.6.
///
/// A blocking eDIP needs `ReadReady` too. A port that lacks it goes in [`Nb`](super::Nb).
#[derive(Debug)]
pub struct Io06<P>(P);

impl<P> Io06<P> {
    /// Wraps `port`.
    pub const fn new(port: P) -> Self {
        Self(port)
    }

    /// Gives the port back.
    pub fn release(self) -> P {
        self.0
    }
}

impl<P: old::ErrorType> ErrorType for Io06<P> {
    type Error = PortError<P::Error>;
}

impl<P: old::Read> Read for Io06<P> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Self::Error> {
        self.0.read(buffer).map_err(PortError)
    }
}

impl<P: old::ReadReady + old::Read> ReadReady for Io06<P> {
    fn read_ready(&mut self) -> Result<bool, Self::Error> {
        self.0.read_ready().map_err(PortError)
    }
}

impl<P: old::Write> Write for Io06<P> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        match self.0.write(bytes).map_err(PortError)? {
            // stm32f1xx-hal takes nothing while its register is full, where it should wait.
            0 if !bytes.is_empty() => {
                self.flush()?;
                self.0.write(bytes).map_err(PortError)
            }
            count => Ok(count),
        }
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        self.0.flush().map_err(PortError)
    }
}

#[cfg(feature = "async")]
impl<P: embedded_io_async_06::Read> embedded_io_async::Read for Io06<P> {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Self::Error> {
        self.0.read(buffer).await.map_err(PortError)
    }
}

#[cfg(feature = "async")]
impl<P: embedded_io_async_06::Write> embedded_io_async::Write for Io06<P> {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        self.0.write(bytes).await.map_err(PortError)
    }

    async fn flush(&mut self) -> Result<(), Self::Error> {
        self.0.flush().await.map_err(PortError)
    }
}
