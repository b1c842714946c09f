//! The pin by which a display says that it has something to send.

use embedded_hal::digital::InputPin;

use super::{
    Answer, BlockingBus, Bus,
    piecewise::{Access, BlockingSteps, Heard, Piecewise, Toll},
    sealed::Sealed,
};
use crate::Instant;

/// A bus together with the display's SBUF pin, which is read in place of polling.
///
/// The display is still asked now and then whether it was reset. While the pin cannot be read,
/// it is polled as without one.
#[derive(Debug)]
pub struct Sbuf<B, P> {
    bus: B,
    pin: P,
}

impl<B, P> Sbuf<B, P> {
    /// Adds `pin` to `bus`. The display pulls it low while its send buffer holds data.
    pub const fn new(bus: B, pin: P) -> Self {
        Self { bus, pin }
    }

    /// Gives the bus and the pin back.
    pub fn release(self) -> (B, P) {
        (self.bus, self.pin)
    }
}

impl<B, P> Sealed for Sbuf<B, P> {}

impl<B: Bus, P: InputPin> Bus for Sbuf<B, P> {
    type Error = B::Error;

    const HAS_SBUF: bool = true;

    fn timeout_millis(&self) -> u16 {
        self.bus.timeout_millis()
    }

    fn has_data(&mut self) -> Option<bool> {
        self.pin.is_low().ok()
    }
}

impl<B: BlockingBus, P: InputPin> BlockingBus for Sbuf<B, P> {
    fn exchange(&mut self, packet: &[u8], answer: &mut Answer) -> Result<(), B::Error> {
        self.bus.exchange(packet, answer)
    }

    fn pause(&mut self, millis: u16) {
        self.bus.pause(millis);
    }
}

#[cfg(feature = "async")]
impl<B: super::AsyncBus, P: InputPin> super::AsyncBus for Sbuf<B, P> {
    async fn exchange(&mut self, packet: &[u8], answer: &mut Answer) -> Result<(), B::Error> {
        self.bus.exchange(packet, answer).await
    }

    async fn pause(&mut self, millis: u16) {
        self.bus.pause(millis).await;
    }
}

impl<B: Piecewise, P: InputPin> Piecewise for Sbuf<B, P> {
    fn toll(&self) -> Toll {
        self.bus.toll()
    }

    fn ask_for_line(&mut self, now: Instant, wants_reply: bool) -> Access {
        self.bus.ask_for_line(now, wants_reply)
    }

    fn keep_line(&mut self) -> bool {
        self.bus.keep_line()
    }

    fn hear(&mut self, answer: &Answer) -> Heard {
        self.bus.hear(answer)
    }

    fn leave_line(&mut self) {
        self.bus.leave_line();
    }
}

impl<B: BlockingSteps, P: InputPin> BlockingSteps for Sbuf<B, P> {
    fn put(&mut self, bytes: &[u8]) -> Result<usize, B::Error> {
        self.bus.put(bytes)
    }

    fn end_packet(&mut self) -> Result<(), B::Error> {
        self.bus.end_packet()
    }

    fn take(&mut self) -> Result<Option<u8>, B::Error> {
        self.bus.take()
    }
}

#[cfg(feature = "async")]
impl<B: super::piecewise::AsyncSteps, P: InputPin> super::piecewise::AsyncSteps for Sbuf<B, P> {
    async fn put(&mut self, bytes: &[u8]) -> Result<usize, B::Error> {
        self.bus.put(bytes).await
    }

    async fn end_packet(&mut self) -> Result<(), B::Error> {
        self.bus.end_packet().await
    }

    async fn take(&mut self) -> Result<Option<u8>, B::Error> {
        self.bus.take().await
    }
}
