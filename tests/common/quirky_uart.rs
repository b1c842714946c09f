//! A UART at 115,200 baud on a virtual clock, with the FIFOs, errors and traits of popular HALs.
//!
//! [`Uart`] has only methods of its own, as on an AVR. Each wrapper gives it one family of traits,
//! and two wrappers around clones are its halves.
#![allow(dead_code, reason = "each test crate uses a part of the kit")]

use std::{
    cell::{RefCell, RefMut},
    collections::VecDeque,
    rc::Rc,
};

use embassy_futures::yield_now;
use embedded_hal::delay::DelayNs;
use embedded_hal_nb::{
    nb,
    serial::{self, ErrorKind},
};

const BYTE_NANOS: u64 = 86_806;
/// What a look at a busy transmitter takes.
const SPIN_NANOS: u32 = 10_000;

/// What the receiver does about an overrun or a framing error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OnError {
    /// Nothing tells: nrf-hal's `Uart`.
    Silence,
    /// The next read fails, and takes the waiting byte with it: stm32f1xx-hal.
    FailsOnce,
    /// Every read fails until the flags are cleared: atsamd-hal.
    Sticks,
    /// Its interrupt is masked until a byte is read, and only a write runs the handler: embassy-rp.
    Masks,
}

struct State {
    display: Box<dyn FnMut(u8) -> Vec<u8>>,
    display_clock: Box<dyn DelayNs>,
    latency_micros: Box<dyn FnMut() -> u64>,
    nanos: u64,
    sending_until: u64,
    /// Each byte on its way here, with the time at which it is whole.
    arriving: VecDeque<(u64, u8)>,
    fifo: VecDeque<u8>,
    depth: usize,
    on_error: OnError,
    error: Option<ErrorKind>,
    /// While the interrupt is masked: how many bytes of the FIFO the handler has fetched.
    fetched: Option<usize>,
    bytes_until_framing_error: Option<usize>,
    overruns: usize,
}

impl State {
    fn pass(&mut self, nanos: u32) {
        self.nanos += u64::from(nanos);
        self.display_clock.delay_ns(nanos);
        while let Some(&(_, byte)) = self.arriving.front().filter(|(at, _)| *at <= self.nanos) {
            self.arriving.pop_front();
            let left = self.bytes_until_framing_error;
            self.bytes_until_framing_error = left.and_then(|left| left.checked_sub(1));
            if left == Some(0) {
                self.fail(ErrorKind::FrameFormat);
            } else if self.fifo.len() == self.depth {
                self.overruns += 1;
                self.fail(ErrorKind::Overrun);
            } else {
                self.fifo.push_back(byte);
            }
        }
    }

    fn fail(&mut self, error: ErrorKind) {
        match self.on_error {
            OnError::Silence => {}
            OnError::FailsOnce | OnError::Sticks => self.error = Some(error),
            OnError::Masks => self.fetched = Some(0),
        }
    }
}

/// A clone is the same UART. It is also the delay on its clock.
#[derive(Clone)]
pub struct Uart(Rc<RefCell<State>>);

impl Uart {
    /// `display` takes a byte and gives its answer. The FIFO holds 256, and answers come at once.
    pub fn new(
        display: impl FnMut(u8) -> Vec<u8> + 'static,
        clock: impl DelayNs + 'static,
    ) -> Self {
        Self(Rc::new(RefCell::new(State {
            display: Box::new(display),
            display_clock: Box::new(clock),
            latency_micros: Box::new(|| 0),
            nanos: 0,
            sending_until: 0,
            arriving: VecDeque::new(),
            fifo: VecDeque::new(),
            depth: 256,
            on_error: OnError::FailsOnce,
            error: None,
            fetched: None,
            bytes_until_framing_error: None,
            overruns: 0,
        })))
    }

    pub fn with_fifo(self, depth: usize, on_error: OnError) -> Self {
        self.state().depth = depth;
        self.state().on_error = on_error;
        self
    }

    /// `micros` says how late each answer starts.
    pub fn with_latency(self, micros: impl FnMut() -> u64 + 'static) -> Self {
        self.state().latency_micros = Box::new(micros);
        self
    }

    pub fn framing_error_after(&self, bytes: usize) {
        self.state().bytes_until_framing_error = Some(bytes);
    }

    pub fn awaits_framing_error(&self) -> bool {
        self.state().bytes_until_framing_error.is_some()
    }

    /// How many bytes were lost to a full FIFO.
    pub fn overruns(&self) -> usize {
        self.state().overruns
    }

    pub fn clear_errors(&mut self) {
        self.state().error = None;
    }

    pub fn receive(&mut self) -> nb::Result<u8, ErrorKind> {
        if !self.is_readable() {
            return Err(nb::Error::WouldBlock);
        }
        let mut state = self.state();
        state.fetched = None;
        let byte = state.fifo.pop_front();
        let error = match state.on_error {
            OnError::Sticks => state.error,
            _ => state.error.take(),
        };
        error.map_or_else(|| Ok(byte.unwrap()), |error| Err(error.into()))
    }

    pub fn send(&mut self, byte: u8) -> nb::Result<(), ErrorKind> {
        self.finish_sending()?;
        let state = &mut *self.state();
        state.fetched = state.fetched.and(Some(state.fifo.len()));
        state.sending_until = state.nanos + BYTE_NANOS;
        let answer = (state.display)(byte);
        if !answer.is_empty() {
            let start = state.sending_until + (state.latency_micros)() * 1000;
            let start = start.max(state.arriving.back().map_or(0, |&(at, _)| at));
            let times = (1..).map(|count| start + count * BYTE_NANOS);
            state.arriving.extend(times.zip(answer));
        }
        Ok(())
    }

    fn finish_sending(&mut self) -> nb::Result<(), ErrorKind> {
        let mut state = self.state();
        if state.nanos < state.sending_until {
            state.pass(SPIN_NANOS);
            return Err(nb::Error::WouldBlock);
        }
        Ok(())
    }

    fn is_readable(&self) -> bool {
        let state = self.state();
        state.error.is_some() || state.fetched.unwrap_or(state.fifo.len()) > 0
    }

    fn read_one(&mut self, buffer: &mut [u8]) -> Option<usize> {
        assert!(self.is_readable(), "this read would block for ever");
        buffer[0] = self.receive().ok()?;
        Some(1)
    }

    async fn read_when_ready(&mut self, buffer: &mut [u8]) -> Option<usize> {
        while !self.is_readable() {
            yield_now().await;
        }
        self.read_one(buffer)
    }

    fn write_one(&mut self, bytes: &[u8]) -> usize {
        nb::block!(self.send(bytes[0])).unwrap();
        1
    }

    fn drain(&mut self) {
        nb::block!(self.finish_sending()).unwrap();
    }

    fn state(&self) -> RefMut<'_, State> {
        self.0.borrow_mut()
    }
}

impl DelayNs for Uart {
    fn delay_ns(&mut self, nanos: u32) {
        self.state().pass(nanos);
    }
}

/// embedded-hal-nb: the STM32 HALs, linux-embedded-hal, rppal.
pub struct NbTraits(pub Uart);

impl serial::ErrorType for NbTraits {
    type Error = ErrorKind;
}

impl serial::Read for NbTraits {
    fn read(&mut self) -> nb::Result<u8, ErrorKind> {
        self.0.receive()
    }
}

impl serial::Write for NbTraits {
    fn write(&mut self, byte: u8) -> nb::Result<(), ErrorKind> {
        self.0.send(byte)
    }

    fn flush(&mut self) -> nb::Result<(), ErrorKind> {
        self.0.finish_sending()
    }
}

/// The blocking traits of embedded-io 0.7: rp2040-hal, nrf-hal.
pub struct BlockingTraits(pub Uart);

impl embedded_io::ErrorType for BlockingTraits {
    type Error = embedded_io::ErrorKind;
}

impl embedded_io::ReadReady for BlockingTraits {
    fn read_ready(&mut self) -> Result<bool, Self::Error> {
        Ok(self.0.is_readable())
    }
}

impl embedded_io::Read for BlockingTraits {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Self::Error> {
        self.0.read_one(buffer).ok_or(Self::Error::InvalidData)
    }
}

impl embedded_io::Write for BlockingTraits {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        Ok(self.0.write_one(bytes))
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        self.0.drain();
        Ok(())
    }
}

/// The async traits of embedded-io 0.7: embassy-nrf.
pub struct AsyncTraits(pub Uart);

impl embedded_io::ErrorType for AsyncTraits {
    type Error = embedded_io::ErrorKind;
}

impl embedded_io_async::Read for AsyncTraits {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Self::Error> {
        let count = self.0.read_when_ready(buffer).await;
        count.ok_or(Self::Error::InvalidData)
    }
}

impl embedded_io_async::Write for AsyncTraits {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        yield_now().await;
        Ok(self.0.write_one(bytes))
    }

    async fn flush(&mut self) -> Result<(), Self::Error> {
        self.0.drain();
        Ok(())
    }
}

/// embedded-io 0.6, blocking and async. A blocking write takes nothing while the transmitter is
/// busy, as stm32f1xx-hal's does.
pub struct OldTraits(pub Uart);

impl embedded_io_06::ErrorType for OldTraits {
    type Error = embedded_io_06::ErrorKind;
}

impl embedded_io_06::ReadReady for OldTraits {
    fn read_ready(&mut self) -> Result<bool, Self::Error> {
        Ok(self.0.is_readable())
    }
}

impl embedded_io_06::Read for OldTraits {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Self::Error> {
        self.0.read_one(buffer).ok_or(Self::Error::InvalidData)
    }
}

impl embedded_io_06::Write for OldTraits {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        Ok(self.0.send(bytes[0]).is_ok().into())
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        self.0.drain();
        Ok(())
    }
}

impl embedded_io_async_06::Read for OldTraits {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Self::Error> {
        let count = self.0.read_when_ready(buffer).await;
        count.ok_or(Self::Error::InvalidData)
    }
}

impl embedded_io_async_06::Write for OldTraits {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        yield_now().await;
        Ok(self.0.write_one(bytes))
    }

    async fn flush(&mut self) -> Result<(), Self::Error> {
        self.0.drain();
        Ok(())
    }
}
