//! One port from two halves.

use embedded_io::{ErrorType, Read, ReadReady, Write};

use super::HalfError;

/// A receiving and a sending half as one port. It is blocking or async as they are.
#[derive(Debug)]
pub struct Halves<R, W> {
    rx: R,
    tx: W,
}

impl<R, W> Halves<R, W> {
    /// Joins `rx` and `tx`.
    pub const fn new(rx: R, tx: W) -> Self {
        Self { rx, tx }
    }

    /// Gives the halves back, the receiving one first.
    pub fn release(self) -> (R, W) {
        (self.rx, self.tx)
    }
}

impl<R: ErrorType, W: ErrorType> ErrorType for Halves<R, W> {
    type Error = HalfError<R::Error, W::Error>;
}

impl<R: Read, W: ErrorType> Read for Halves<R, W> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Self::Error> {
        self.rx.read(buffer).map_err(HalfError::Receive)
    }
}

impl<R: ReadReady, W: ErrorType> ReadReady for Halves<R, W> {
    fn read_ready(&mut self) -> Result<bool, Self::Error> {
        self.rx.read_ready().map_err(HalfError::Receive)
    }
}

impl<R: ErrorType, W: Write> Write for Halves<R, W> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        self.tx.write(bytes).map_err(HalfError::Send)
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        self.tx.flush().map_err(HalfError::Send)
    }
}

#[cfg(feature = "async")]
impl<R: embedded_io_async::Read, W: ErrorType> embedded_io_async::Read for Halves<R, W> {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Self::Error> {
        self.rx.read(buffer).await.map_err(HalfError::Receive)
    }
}

#[cfg(feature = "async")]
impl<R: ErrorType, W: embedded_io_async::Write> embedded_io_async::Write for Halves<R, W> {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        self.tx.write(bytes).await.map_err(HalfError::Send)
    }

    async fn flush(&mut self) -> Result<(), Self::Error> {
        self.tx.flush().await.map_err(HalfError::Send)
    }
}
