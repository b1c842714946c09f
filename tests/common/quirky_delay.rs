//! Delays that behave as popular HALs' do, around a delay on a virtual clock.
#![allow(dead_code, reason = "each test crate uses a part of the kit")]

use embassy_futures::yield_now;
use embedded_hal::delay::DelayNs;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DelayQuirk {
    /// Waits what it is asked to.
    None,
    /// Rounds down to microseconds, and then hangs on zero: nrf-hal's `Timer`.
    RoundsDown,
    /// `delay_ns` takes its argument for microseconds: the timers of stm32f1xx-hal.
    TakesNanosForMicros,
    /// Rounds up to a scheduler's tick of this many nanoseconds: esp-idf-hal's `FreeRtos`.
    RoundsUp(u64),
    /// Counts ticks of this many nanoseconds, and always starts at the very end of one:
    /// embassy-time, rp2040-hal and esp-hal at their worst.
    TickShort(u64),
}

impl DelayQuirk {
    pub const TICK_10_MS: Self = Self::RoundsUp(10_000_000);

    /// Those whose short waits are short.
    pub const FINE: [Self; 5] = [
        Self::None,
        Self::RoundsDown,
        Self::TakesNanosForMicros,
        Self::TickShort(1000),
        Self::TickShort(30_518),
    ];

    pub fn all() -> impl Iterator<Item = Self> {
        Self::FINE.into_iter().chain([Self::TICK_10_MS])
    }

    /// How long a wait of `count` times `unit` nanoseconds really takes.
    fn nanos(self, count: u32, unit: u64) -> u64 {
        let asked = u64::from(count) * unit;
        match self {
            Self::RoundsDown => {
                assert!(asked >= 1000, "a wait of {asked} ns hangs for 71 minutes");
                asked / 1000 * 1000
            }
            Self::TakesNanosForMicros if unit == 1 => asked * 1000,
            Self::None | Self::TakesNanosForMicros => asked,
            Self::RoundsUp(tick) => asked.next_multiple_of(tick),
            Self::TickShort(tick) => asked.next_multiple_of(tick).saturating_sub(tick),
        }
    }
}

/// Blocking and async. The async one lets time pass in slices, so that bytes can come meanwhile.
#[derive(Clone, Debug)]
pub struct QuirkyDelay<D> {
    clock: D,
    quirk: DelayQuirk,
}

impl<D: DelayNs> QuirkyDelay<D> {
    const SLICE_NANOS: u64 = 20_000;

    pub fn new(clock: D, quirk: DelayQuirk) -> Self {
        Self { clock, quirk }
    }

    fn wait(&mut self, count: u32, unit: u64) {
        let nanos = self.quirk.nanos(count, unit);
        self.clock.delay_ns(nanos.try_into().unwrap());
    }

    async fn wait_in_slices(&mut self, count: u32, unit: u64) {
        let mut left = self.quirk.nanos(count, unit);
        while left > 0 {
            let slice = left.min(Self::SLICE_NANOS);
            self.clock.delay_ns(slice as u32);
            left -= slice;
            yield_now().await;
        }
    }
}

impl<D: DelayNs> DelayNs for QuirkyDelay<D> {
    fn delay_ns(&mut self, nanos: u32) {
        self.wait(nanos, 1);
    }

    fn delay_us(&mut self, micros: u32) {
        self.wait(micros, 1000);
    }

    fn delay_ms(&mut self, millis: u32) {
        self.wait(millis, 1_000_000);
    }
}

impl<D: DelayNs> embedded_hal_async::delay::DelayNs for QuirkyDelay<D> {
    async fn delay_ns(&mut self, nanos: u32) {
        self.wait_in_slices(nanos, 1).await;
    }

    async fn delay_us(&mut self, micros: u32) {
        self.wait_in_slices(micros, 1000).await;
    }

    async fn delay_ms(&mut self, millis: u32) {
        self.wait_in_slices(millis, 1_000_000).await;
    }
}
