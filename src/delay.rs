//! What can be asked of a HAL's delay.

/// A timer that counts ticks starts within one, so a wait can be a tick short. This is the longest
/// tick that times short waits: embassy-time's, at 32,768 Hz.
const TICK_MICROS: u32 = 31;

/// The microseconds to ask for so that `micros` surely pass.
pub(crate) const fn at_least(micros: u32) -> u32 {
    micros + TICK_MICROS
}

/// A wait this long is not stretched by a delay that rounds up to a scheduler's tick of 10 ms.
const LONG_STEP_MICROS: u32 = 10_000;

/// How long to wait before asking again, when `waited` microseconds have brought nothing.
///
/// With no clock, a timeout is the sum of the waits that were asked for. That is near the truth on
/// any delay only if few of them are short, so they grow.
pub(crate) fn next_step(waited: u32) -> u32 {
    waited.saturating_mul(2).min(LONG_STEP_MICROS)
}
