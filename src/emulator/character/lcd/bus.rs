//! The pins of a module: edges, half bytes, the busy flag and the timing table.

use std::{time::Duration, vec::Vec};

use super::{
    Fault,
    controller::{Controller, Kind},
};
use crate::emulator::character::{Delay, Problem, Timing, diagnostic::Report};

const POWER_ON: Duration = Duration::from_millis(40);
/// How long an ST7032's voltage takes to rise once its follower is on.
const VOLTAGE_RISE: Duration = Duration::from_millis(200);
/// tADD: how long after the busy flag clears the address counter still has its old value.
const ADDRESS_UPDATE: Duration = Duration::from_nanos(5600);

/// What the host drives.
#[derive(Clone, Copy, Debug)]
pub(super) struct Levels {
    pub(super) rs: bool,
    pub(super) read: bool,
    pub(super) enables: [bool; 2],
    pub(super) data: u8,
}

/// A controller, and the state of its bus interface.
#[derive(Debug)]
pub(super) struct Chip {
    pub(super) controller: Controller,
    busy_until: Duration,
    /// The address counter before the last access, if that was to data.
    old_address: Option<u8>,
    /// The upper half of a byte, between the two cycles of a 4-bit transfer.
    half: Option<u8>,
    /// What it drives in the current read cycle.
    output: u8,
    rose: Option<Duration>,
    fell: Option<Duration>,
}

#[derive(Debug)]
pub(super) struct Bus {
    pub(super) chips: Vec<Chip>,
    pub(super) clock: Delay,
    pub(super) report: Report,
    pub(super) levels: Levels,
    /// Execution times, in tenths of the datasheet's.
    pub(super) slowness: u32,
    powered_at: Duration,
    follower_on_at: Option<Duration>,
    address_changed: Option<Duration>,
    data_changed: Option<Duration>,
}

impl Chip {
    fn switched_on(kind: Kind, now: Duration) -> Self {
        Self {
            controller: Controller::new(kind),
            busy_until: now.saturating_add(POWER_ON),
            old_address: None,
            half: None,
            output: 0,
            rose: None,
            fell: None,
        }
    }
}

impl Bus {
    pub(super) fn new(controllers: u8, kind: Kind) -> Self {
        let chip = |_| Chip::switched_on(kind, Duration::ZERO);
        Self {
            chips: (0..controllers).map(chip).collect(),
            clock: Delay::default(),
            report: Report::default(),
            // Data lines that are not wired have pull-ups.
            levels: Levels {
                rs: false,
                read: false,
                enables: [false; 2],
                data: 0xFF,
            },
            slowness: 10,
            powered_at: Duration::ZERO,
            follower_on_at: None,
            address_changed: None,
            data_changed: None,
        }
    }

    pub(super) fn power_cycle(&mut self) {
        (self.powered_at, self.follower_on_at) = (self.clock.elapsed(), None);
        for chip in &mut self.chips {
            *chip = Chip::switched_on(chip.controller.kind, self.powered_at);
        }
    }

    pub(super) fn answers_on_i2c(&self) -> bool {
        matches!(self.chips[0].controller.kind, Kind::Aip31068 | Kind::St7032)
            && self.clock.elapsed() - self.powered_at >= POWER_ON
    }

    /// Whether the glass has the voltage to show anything.
    pub(super) fn drives_glass(&self) -> bool {
        let has_risen = |since| self.clock.elapsed() - since >= VOLTAGE_RISE;
        self.chips[0].controller.kind != Kind::St7032 || self.follower_on_at.is_some_and(has_risen)
    }

    /// Changes pins, all at one instant.
    pub(super) fn drive(&mut self, new: Levels) -> Result<(), Fault> {
        let (old, now) = (self.levels, Some(self.clock.elapsed()));
        let address_changes = (old.rs, old.read) != (new.rs, new.read);
        let mut result = Ok(());
        for index in 0..self.chips.len() {
            if old.enables[index] && !new.enables[index] {
                result = result.and(self.fall(index));
            }
            let stays_high = old.enables[index] && new.enables[index];
            let fell = self.chips[index].fell;
            if address_changes {
                self.check(Timing::AddressHold, if stays_high { now } else { fell });
            }
            if old.data != new.data && !old.read {
                self.check(Timing::DataHold, fell);
            }
        }
        if address_changes {
            self.address_changed = now;
        }
        if old.data != new.data {
            self.data_changed = now;
        }
        self.levels = new;
        for index in 0..self.chips.len() {
            if !old.enables[index] && new.enables[index] {
                self.rise(index);
            }
        }
        result
    }

    /// The data lines as the host reads them: either side can pull one low.
    pub(super) fn sense(&mut self) -> u8 {
        let mut lines = self.levels.data;
        for index in 0..self.chips.len() {
            if self.levels.read && self.levels.enables[index] {
                self.check(Timing::DataDelay, self.chips[index].rose);
                lines &= self.chips[index].output;
            }
        }
        lines
    }

    /// Takes a whole byte.
    pub(super) fn write(&mut self, index: usize, is_data: bool, byte: u8) -> Result<(), Fault> {
        self.require_ready(index)?;
        let chip = &mut self.chips[index];
        chip.old_address = is_data.then(|| chip.controller.peek(false));
        let time = chip.controller.write(is_data, byte, &mut self.report);
        let since = self.follower_on_at.unwrap_or(self.clock.elapsed());
        self.follower_on_at = chip.controller.supply.follower.then_some(since);
        self.report.offset += 1;
        self.occupy(index, time);
        Ok(())
    }

    /// The byte that a read would give.
    pub(super) fn peek(&mut self, index: usize, is_data: bool) -> u8 {
        let chip = &mut self.chips[index];
        let (now, lag) = (self.clock.elapsed(), ADDRESS_UPDATE * self.slowness / 10);
        let busy = !is_data && now < chip.busy_until;
        let lags = !is_data && now < chip.busy_until.saturating_add(lag);
        let old = chip.old_address.filter(|_| lags);
        old.unwrap_or(chip.controller.peek(is_data)) | u8::from(busy) << 7
    }

    pub(super) fn finish_read(&mut self, index: usize, is_data: bool) -> Result<(), Fault> {
        if is_data {
            self.require_ready(index)?;
            let chip = &mut self.chips[index];
            chip.old_address = Some(chip.controller.peek(false));
            let time = chip.controller.finish_read();
            self.occupy(index, time);
        }
        Ok(())
    }

    fn rise(&mut self, index: usize) {
        self.check(Timing::AddressSetup, self.address_changed);
        self.check(Timing::EnableCycle, self.chips[index].rose);
        let byte = self.peek(index, self.levels.rs);
        let chip = &mut self.chips[index];
        chip.rose = Some(self.clock.elapsed());
        chip.output = if chip.half.is_some() { byte << 4 } else { byte };
    }

    fn fall(&mut self, index: usize) -> Result<(), Fault> {
        let Levels { rs, read, data, .. } = self.levels;
        // An expander powers up with E high. That was no pulse.
        let Some(rose) = self.chips[index].rose else {
            return Ok(());
        };
        self.check(Timing::EnablePulse, Some(rose));
        self.chips[index].fell = Some(self.clock.elapsed());
        if !read {
            self.check(Timing::DataSetup, self.data_changed);
            self.require_ready(index)?;
        }
        let chip = &mut self.chips[index];
        let byte = match chip.half.take() {
            _ if chip.controller.eight_bit => data,
            Some(upper) => upper | data >> 4,
            None => {
                chip.half = Some(data & 0xF0);
                return Ok(());
            }
        };
        if read {
            self.finish_read(index, rs)
        } else {
            self.write(index, rs, byte)
        }
    }

    fn occupy(&mut self, index: usize, time: Duration) {
        self.chips[index].busy_until = self
            .clock
            .elapsed()
            .saturating_add(time * self.slowness / 10);
    }

    fn require_ready(&mut self, index: usize) -> Result<(), Fault> {
        let remaining = self.chips[index]
            .busy_until
            .saturating_sub(self.clock.elapsed());
        if remaining.is_zero() {
            return Ok(());
        }
        self.report.add(Problem::Busy { remaining });
        Err(Fault::Busy)
    }

    fn check(&mut self, timing: Timing, since: Option<Duration>) {
        let actual = since.map(|since| self.clock.elapsed().saturating_sub(since));
        if let Some(actual) = actual.filter(|&actual| actual < timing.minimum()) {
            self.report.add(Problem::TooShort { timing, actual });
        }
    }
}
