//! When to poll, to look for a reset, and to repaint for safety.

use super::{MARGIN, RESET_TIMEOUT};
use crate::Instant;

/// How often the display is asked whether it was reset, in milliseconds.
const CHECK_PERIOD: u32 = 250;
/// How often a lost display is looked for. One that came back in mid-packet needs this much quiet.
const SEARCH_PERIOD: u32 = (RESET_TIMEOUT + MARGIN) as u32;
/// How long after a fault the screen is repainted, and how long a line must be clean to be trusted.
const NOISE_PERIOD: u32 = 30_000;

/// Fires when a period has passed since it last did, and at once if it never has.
#[derive(Clone, Copy, Debug)]
pub(super) struct Timer(Option<Instant>);

impl Timer {
    pub(super) const DUE: Self = Self(None);

    fn left(self, now: Instant, period: u32) -> u32 {
        self.0
            .map_or(0, |last| period.saturating_sub(now.since(last)))
    }

    #[inline(never)]
    fn fires(&mut self, now: Instant, period: u32) -> bool {
        let due = self.left(now, period) == 0;
        if due {
            self.0 = Some(now);
        }
        due
    }
}

#[derive(Debug)]
pub(crate) struct Schedule {
    /// The time between polls, in milliseconds.
    pub(crate) poll_period: u16,
    /// The time between repaints on a line that shows no faults, or 0 for none.
    pub(crate) refresh_period: u32,
    pub(super) poll: Timer,
    check: Timer,
    watch: Timer,
}

impl Schedule {
    pub(super) const fn new() -> Self {
        Self {
            poll_period: 20,
            refresh_period: 0,
            poll: Timer::DUE,
            check: Timer::DUE,
            watch: Timer::DUE,
        }
    }

    pub(super) fn poll_due(&mut self, now: Instant) -> bool {
        self.poll.fires(now, self.poll_period.into())
    }

    pub(super) fn check_due(&mut self, now: Instant) -> bool {
        self.check.fires(now, CHECK_PERIOD)
    }

    /// `timeout` is the time that the last search took.
    pub(super) fn search_due(&mut self, now: Instant, timeout: u16) -> bool {
        self.check.fires(now, SEARCH_PERIOD + u32::from(timeout))
    }

    /// Whether a period of watching the line has ended. With nothing to watch for, none begins.
    pub(super) fn watch_ended(&mut self, now: Instant, troubled: bool) -> bool {
        let period = match (self.refresh_period, troubled) {
            (0, true) => NOISE_PERIOD,
            (period, true) => period.min(NOISE_PERIOD),
            (period, false) => period,
        };
        if period == 0 || self.watch.0.is_none() {
            self.watch = Timer(Some(now));
            return false;
        }
        self.watch.fires(now, period)
    }

    pub(super) fn until_search(&self, now: Instant, timeout: u16) -> u32 {
        self.check.left(now, SEARCH_PERIOD + u32::from(timeout))
    }

    pub(super) fn until_next(&self, now: Instant, polls: bool) -> u32 {
        let check = self.check.left(now, CHECK_PERIOD);
        if polls || self.poll.0.is_none() {
            check.min(self.poll.left(now, self.poll_period.into()))
        } else {
            check
        }
    }
}
