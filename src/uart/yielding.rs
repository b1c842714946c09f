//! A blocking port under an async driver.

use embassy_futures::yield_now;
use embedded_io::{ErrorType, Read, ReadReady, Write};

/// A port that has only the blocking traits, such as rp2040-hal's, as an async one.
///
/// It lets other tasks run before each byte that it sends and while it waits for one, but the
/// executor does not sleep meanwhile. Those tasks must yield before the port's FIFO fills.
#[derive(Debug)]
pub struct Yielding<P>(P);

impl<P> Yielding<P> {
    /// Wraps `port`.
    pub const fn new(port: P) -> Self {
        Self(port)
    }

    /// Gives the port back.
    pub fn release(self) -> P {
        self.0
    }
}

impl<P: ErrorType> ErrorType for Yielding<P> {
    type Error = P::Error;
}

impl<P: Read + ReadReady> embedded_io_async::Read for Yielding<P> {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, P::Error> {
        while !buffer.is_empty() && !self.0.read_ready()? {
            yield_now().await;
        }
        self.0.read(buffer)
    }
}

impl<P: Write> embedded_io_async::Write for Yielding<P> {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, P::Error> {
        yield_now().await;
        self.0.write(bytes.get(..1).unwrap_or_default())
    }

    async fn flush(&mut self) -> Result<(), P::Error> {
        self.0.flush()
    }
}
