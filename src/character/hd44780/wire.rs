//! Whole bytes to and from a controller, each followed by the time it needs.

use embedded_hal::delay::DelayNs;

use super::{
    Interface,
    instruction::bits::{BUSY, EIGHT_BIT, FUNCTION, HOME, TEXT_ADDRESS},
    interface::Target,
};
use crate::{character::Error, delay::at_least};

// The datasheet's 40 us and 1.64 ms, times 2.7 for a controller with a slow clock.
const SHORT_US: u32 = 108;
const LONG_US: u32 = 4430;
/// The address counter moves 1.5 clocks after the busy flag clears: 5.6 us, also times 2.7.
const ADDRESS_UPDATE_US: u32 = 15;
const POWER_ON_MS: u32 = 50;
/// The waits between polls of the busy flag. They double, so that few are short and a delay that
/// rounds up adds little. Together they are 20 ms.
const POLL_US: [u16; 9] = [50, 100, 200, 400, 800, 1600, 3200, 6400, 7250];
const WIDE: u8 = FUNCTION | EIGHT_BIT;

/// Whether the address and two bytes, which come before the controller sees any write, take as
/// long as a quick instruction.
pub(super) const fn is_slow_i2c(hertz: u32) -> bool {
    hertz <= 3 * 9 * 1_000_000 / SHORT_US
}

#[derive(Debug)]
pub(super) struct Wire<I, D> {
    pub(super) interface: I,
    pub(super) delay: D,
}

impl<I: Interface, D: DelayNs> Wire<I, D> {
    /// Ends any cycle that is under way, and waits out that and a power-on reset.
    pub(super) fn settle(&mut self) -> Result<(), Error<I::Error>> {
        self.interface.rest().map_err(Error::Bus)?;
        self.delay.delay_ms(POWER_ON_MS);
        Ok(())
    }

    /// Brings a controller to the width of the wiring from either width, or from half a byte.
    /// The busy flag cannot be read until then.
    pub(super) fn synchronise(&mut self, controller: u8) -> Result<(), Error<I::Error>> {
        // The first may complete any instruction, a slow one too.
        self.cycle(controller, WIDE, LONG_US)?;
        self.cycle(controller, WIDE, SHORT_US)?;
        self.cycle(controller, WIDE, SHORT_US)?;
        if self.interface.wiring().eight_bit {
            return Ok(());
        }
        self.cycle(controller, FUNCTION, SHORT_US)
    }

    /// As [`synchronise`](Self::synchronise), but unseen if the controller is in step already.
    ///
    /// The usual way passes through one-line mode, which flickers. Here a controller in step takes
    /// each pair of halves for an address. One that is out of step, or on eight lines, takes the
    /// second of a pair for a function set.
    pub(super) fn synchronise_unseen(&mut self, controller: u8) -> Result<(), Error<I::Error>> {
        if self.interface.wiring().eight_bit {
            return Ok(());
        }
        [WIDE, WIDE, WIDE, FUNCTION]
            .into_iter()
            .try_for_each(|bits| {
                self.cycle(controller, TEXT_ADDRESS, SHORT_US)?;
                self.cycle(controller, bits, SHORT_US)
            })
    }

    /// One cycle to the instruction register, whatever the width of the wiring.
    fn cycle(&mut self, controller: u8, bits: u8, micros: u32) -> Result<(), Error<I::Error>> {
        let target = Target {
            controller,
            data: false,
        };
        self.interface
            .write(target, &[bits], &mut self.delay)
            .map_err(Error::Bus)?;
        self.wait(micros);
        Ok(())
    }

    fn wait(&mut self, micros: u32) {
        if micros > SHORT_US || !self.interface.is_slow() {
            self.delay.delay_us(at_least(micros));
        }
    }

    pub(super) fn write(&mut self, target: Target, byte: u8) -> Result<(), Error<I::Error>> {
        let halves = [byte, byte << 4];
        let cycles = if self.interface.wiring().eight_bit {
            &halves[..1]
        } else {
            &halves
        };
        self.interface
            .write(target, cycles, &mut self.delay)
            .map_err(Error::Bus)?;
        if self.interface.wiring().readable {
            return self.wait_until_ready(target.controller).map(drop);
        }
        let slow = !target.data && byte <= HOME | 1;
        self.wait(if slow { LONG_US } else { SHORT_US });
        Ok(())
    }

    pub(super) fn read(&mut self, target: Target) -> Result<u8, Error<I::Error>> {
        if !self.interface.wiring().readable {
            return Err(Error::Unsupported);
        }
        self.interface
            .read(target, &mut self.delay)
            .map_err(Error::Bus)
    }

    pub(super) fn read_address(&mut self, controller: u8) -> Result<u8, Error<I::Error>> {
        self.wait_until_ready(controller)?;
        self.delay.delay_us(at_least(ADDRESS_UPDATE_US));
        self.wait_until_ready(controller)
    }

    /// Returns the address counter, which may not have moved yet.
    pub(super) fn wait_until_ready(&mut self, controller: u8) -> Result<u8, Error<I::Error>> {
        let mut waits = POLL_US.iter();
        loop {
            let status = self.read(Target {
                controller,
                data: false,
            })?;
            if status & BUSY == 0 {
                return Ok(status);
            }
            let &micros = waits.next().ok_or(Error::Stalled)?;
            self.delay.delay_us(micros.into());
        }
    }
}
