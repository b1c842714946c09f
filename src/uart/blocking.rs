//! An async port under a blocking driver.

use core::task::Poll;

use embassy_futures::{block_on, poll_once};
use embedded_io::{ErrorType, Read, ReadReady, Write};

use super::lookahead::Lookahead;

/// A port that has only the async traits, such as embassy-nrf's `BufferedUarte`, as a blocking one.
///
/// It spins while it waits, so the port must be driven by interrupts and not by another task. For
/// an eDIP it must buffer what it receives, and its `read` must be safe to cancel.
#[derive(Debug)]
pub struct Blocking<P> {
    port: P,
    next: Lookahead,
}

impl<P> Blocking<P> {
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

fn take<P: embedded_io_async::Read>(port: &mut P) -> Result<Option<u8>, P::Error> {
    let mut byte = [0];
    match poll_once(port.read(&mut byte)) {
        Poll::Ready(count) => Ok((count? > 0).then_some(byte[0])),
        Poll::Pending => Ok(None),
    }
}

impl<P: ErrorType> ErrorType for Blocking<P> {
    type Error = P::Error;
}

impl<P: embedded_io_async::Read> Read for Blocking<P> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, P::Error> {
        self.next.read(buffer, || take(&mut self.port))
    }
}

impl<P: embedded_io_async::Read> ReadReady for Blocking<P> {
    fn read_ready(&mut self) -> Result<bool, P::Error> {
        self.next.is_ready(|| take(&mut self.port))
    }
}

impl<P: embedded_io_async::Write> Write for Blocking<P> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, P::Error> {
        block_on(self.port.write(bytes))
    }

    fn flush(&mut self) -> Result<(), P::Error> {
        block_on(self.port.flush())
    }
}
