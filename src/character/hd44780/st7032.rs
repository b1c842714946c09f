//! What the ST7032 adds to the HD44780: it makes the glass's voltage itself.

use embedded_hal::{delay::DelayNs, i2c};

use super::{Geometry, I2c, Interface, Lcd, St7032, instruction::bits::flag};
use crate::character::{Charset, Error};

/// In the function set: the instructions that follow are from the second table.
const SECOND_TABLE: u8 = 0x01;
/// Bias 1/5, and about 183 frames a second.
const OSCILLATOR: u8 = 0x14;
const CONTRAST_LOW: u8 = 0x70;
const CONTRAST_HIGH: u8 = 0x50;
const BOOSTER: u8 = 0x04;
/// The follower on, with the amplifier's ratio at 4.
const FOLLOWER: u8 = 0x6C;
const MAX_CONTRAST: u8 = 63;

/// How long the voltage takes to settle once the follower is on.
pub(super) const SETTLE_MS: u32 = 200;

/// The settings of the glass's voltage.
#[derive(Clone, Copy, Debug)]
pub struct Supply {
    contrast: u8,
    booster: bool,
}

impl<I: Interface, D: DelayNs, C> Lcd<I, D, C> {
    /// Sends the settings, if the controller has them. Returns whether it does.
    pub(super) fn send_supply(&mut self) -> Result<bool, Error<I::Error>> {
        let Some(Supply { contrast, booster }) = self.interface_mut().supply() else {
            return Ok(false);
        };
        let normal = self.function_set() | self.state.function;
        let steps = [
            normal | SECOND_TABLE,
            OSCILLATOR,
            CONTRAST_LOW | contrast & 0x0F,
            CONTRAST_HIGH | flag(booster, BOOSTER) | contrast >> 4,
            FOLLOWER,
            normal,
        ];
        steps.into_iter().try_for_each(|byte| self.instruct(byte))?;
        Ok(true)
    }
}

impl<B: i2c::I2c, D: DelayNs> St7032<B, D> {
    /// A driver for a module on 3.3 V, with a contrast of 32. It sends nothing yet.
    pub fn new(mut interface: I2c<B>, delay: D, geometry: Geometry) -> Self {
        interface.supply = Some(Supply {
            contrast: 32,
            booster: true,
        });
        Self::from_parts(interface, delay, geometry, Charset::ST7032)
    }

    /// The contrast to start with, 0 to 63. A higher one counts as 63.
    #[must_use]
    pub fn with_contrast(mut self, contrast: u8) -> Self {
        self.change(|supply| supply.contrast = contrast.min(MAX_CONTRAST));
        self
    }

    /// Leaves the voltage booster off, for a module on 5 V.
    #[must_use]
    pub fn without_booster(mut self) -> Self {
        self.change(|supply| supply.booster = false);
        self
    }

    /// Sets the contrast, 0 to 63. Every later set-up keeps it, even if this fails on the bus.
    pub fn set_contrast(&mut self, contrast: u8) -> Result<(), Error<B::Error>> {
        if contrast > MAX_CONTRAST {
            return Err(Error::OutOfRange);
        }
        self.change(|supply| supply.contrast = contrast);
        self.send_supply().map(drop)
    }

    fn change(&mut self, change: impl FnOnce(&mut Supply)) {
        self.interface_mut().supply.as_mut().map(change);
    }
}
