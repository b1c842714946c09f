//! A module's pins, backpack and serial port, as embedded-hal sees them.

use std::{fmt, time::Duration, vec::Vec};

use embedded_hal::{digital, i2c, spi};

use super::{LcdModule, State, bus::Levels, mcp23008::Mcp23008};
use crate::{character::hd44780::PinMap, emulator::character::Problem};

/// Nine bits at 400 kHz, and eight at 1 MHz. A fast bus is the harder case for a driver.
pub(super) const I2C_BYTE: Duration = Duration::from_nanos(22_500);
const SPI_BYTE: Duration = Duration::from_micros(8);

/// Why an emulated pin or bus refused an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The controller was busy. A real one would lose the write and say nothing.
    Busy,
    /// Nothing has this I2C address.
    NoAcknowledge,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Busy => "the controller was accessed while it was busy",
            Self::NoAcknowledge => "nothing has this I2C address",
        })
    }
}

impl core::error::Error for Fault {}

impl digital::Error for Fault {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl spi::Error for Fault {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl i2c::Error for Fault {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::Busy => i2c::ErrorKind::Other,
            Self::NoAcknowledge => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address),
        }
    }
}

/// A line of the parallel bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Line {
    /// Register select.
    Rs,
    /// R/W. It is low if no pin drives it.
    ReadWrite,
    /// E, or E1 of a 40x4 module.
    Enable,
    /// E2 of a 40x4 module.
    SecondEnable,
    /// D0 to D7, which are high if no pin drives them. A higher number is not connected.
    Data(u8),
}

/// A pin that is wired to a [`Line`]. A data pin is open-drain. Using one takes no time.
#[derive(Debug)]
pub struct LinePin {
    pub(super) module: LcdModule,
    pub(super) line: Line,
}

impl LinePin {
    fn drive(&mut self, high: bool) -> Result<(), Fault> {
        let bus = &mut self.module.0.borrow_mut().bus;
        let mut levels = bus.levels;
        match self.line {
            Line::Rs => levels.rs = high,
            Line::ReadWrite => levels.read = high,
            Line::Enable => levels.enables[0] = high,
            Line::SecondEnable => levels.enables[1] = high,
            Line::Data(bit @ ..8) => {
                levels.data = levels.data & !(1 << bit) | u8::from(high) << bit
            }
            Line::Data(_) => {}
        }
        bus.drive(levels)
    }
}

impl digital::ErrorType for LinePin {
    type Error = Fault;
}

impl digital::OutputPin for LinePin {
    fn set_low(&mut self) -> Result<(), Fault> {
        self.drive(false)
    }

    fn set_high(&mut self) -> Result<(), Fault> {
        self.drive(true)
    }
}

impl digital::InputPin for LinePin {
    fn is_high(&mut self) -> Result<bool, Fault> {
        let bus = &mut self.module.0.borrow_mut().bus;
        Ok(match self.line {
            Line::Rs => bus.levels.rs,
            Line::ReadWrite => bus.levels.read,
            Line::Enable => bus.levels.enables[0],
            Line::SecondEnable => bus.levels.enables[1],
            Line::Data(bit) => bit >= 8 || bus.sense() >> bit & 1 != 0,
        })
    }

    fn is_low(&mut self) -> Result<bool, Fault> {
        self.is_high().map(|high| !high)
    }
}

/// An I2C bus with a PCF8574 or MCP23008 on it, in front of the module.
#[derive(Clone, Debug)]
pub struct Expander {
    module: LcdModule,
    address: u8,
    map: PinMap,
}

impl Expander {
    pub(super) fn new(module: LcdModule, address: u8, map: PinMap) -> Self {
        module.0.borrow_mut().map = Some(map);
        module.0.borrow_mut().reset_expander();
        Self {
            module,
            address,
            map,
        }
    }
}

impl State {
    /// Gives a backpack's pins the levels that they have at power-on.
    pub(super) fn reset_expander(&mut self) {
        let Some(map) = self.map else { return };
        self.mcp23008 = self.mcp23008.take().map(|_| Mcp23008::new());
        let port = if self.mcp23008.is_some() { 0x00 } else { 0xFF };
        self.bus.levels = self.latch(map, port);
    }

    fn latch(&mut self, map: PinMap, port: u8) -> Levels {
        let is_high = |mask| port & mask != 0;
        self.port = port;
        self.lit = map.backlight == 0 || is_high(map.backlight) != map.backlight_inverted;
        Levels {
            rs: is_high(map.rs),
            read: is_high(map.read_write),
            enables: [map.enable, map.second_enable].map(is_high),
            data: map.gather(port) | 0x0F,
        }
    }
}

impl i2c::ErrorType for Expander {
    type Error = Fault;
}

impl i2c::I2c for Expander {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Fault> {
        if address != self.address {
            return Err(Fault::NoAcknowledge);
        }
        let state = &mut *self.module.0.borrow_mut();
        state.bus.clock.advance(I2C_BYTE);
        state.mcp23008.iter_mut().for_each(Mcp23008::start);
        let mut written = Vec::from([address << 1]);
        let mut result = Ok(());
        for operation in operations {
            match operation {
                i2c::Operation::Write(bytes) => {
                    written.extend_from_slice(bytes);
                    for &byte in bytes.iter() {
                        state.bus.clock.advance(I2C_BYTE);
                        let port = state
                            .mcp23008
                            .as_mut()
                            .map_or(byte, |chip| chip.write(byte));
                        let levels = state.latch(self.map, port);
                        result = result.and(state.bus.drive(levels));
                    }
                }
                i2c::Operation::Read(bytes) => {
                    for byte in bytes.iter_mut() {
                        *byte = state.port & !self.map.spread(!state.bus.sense());
                        state.bus.clock.advance(I2C_BYTE);
                    }
                }
            }
        }
        if written.len() > 1 {
            state.transactions.push(written);
        }
        result
    }
}

/// A KS0073 in serial mode, on a bus that sends the most significant bit first.
#[derive(Clone, Debug)]
pub struct SpiPort(pub(super) LcdModule);

/// Where a serial transfer stands. Chip select ends it.
#[derive(Clone, Copy)]
enum Frame {
    Idle,
    Writing { is_data: bool, lower: Option<u8> },
    Reading { is_data: bool },
}

impl Frame {
    /// Takes a byte from SID, and gives the one on SOD.
    fn exchange(&mut self, state: &mut State, byte: u8) -> Result<u8, Fault> {
        state.bus.clock.advance(SPI_BYTE);
        if let Some(transaction) = state.transactions.last_mut() {
            transaction.push(byte);
        }
        // As the controller sees it, with the first bit as the least significant.
        let bits = byte.reverse_bits();
        match *self {
            _ if bits & 0x9F == 0x1F => {
                let is_data = bits & 0x40 != 0;
                let writing = Self::Writing {
                    is_data,
                    lower: None,
                };
                *self = if bits & 0x20 == 0 {
                    writing
                } else {
                    Self::Reading { is_data }
                };
            }
            Self::Reading { is_data } => {
                let answer = state.bus.peek(0, is_data);
                return state
                    .bus
                    .finish_read(0, is_data)
                    .map(|()| answer.reverse_bits());
            }
            Self::Writing { is_data, lower } if bits < 0x10 => {
                *self = Self::Writing {
                    is_data,
                    lower: lower.xor(Some(bits)),
                };
                if let Some(lower) = lower {
                    state.bus.write(0, is_data, bits << 4 | lower)?;
                }
            }
            _ => {
                state.bus.report.add(Problem::Framing(byte));
                *self = Self::Idle;
            }
        }
        Ok(0)
    }
}

impl spi::ErrorType for SpiPort {
    type Error = Fault;
}

impl spi::SpiDevice for SpiPort {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Fault> {
        let state = &mut *self.0.0.borrow_mut();
        state.transactions.push(Vec::new());
        let mut frame = Frame::Idle;
        for operation in operations {
            let (answers, bytes): (&mut [u8], Vec<u8>) = match operation {
                spi::Operation::Read(answers) => (answers, Vec::new()),
                spi::Operation::Write(bytes) => (&mut [], bytes.to_vec()),
                spi::Operation::Transfer(answers, bytes) => (answers, bytes.to_vec()),
                spi::Operation::TransferInPlace(both) => {
                    let bytes = both.to_vec();
                    (both, bytes)
                }
                spi::Operation::DelayNs(ns) => {
                    state.bus.clock.advance(Duration::from_nanos((*ns).into()));
                    continue;
                }
            };
            for index in 0..answers.len().max(bytes.len()) {
                let answer = frame.exchange(state, bytes.get(index).copied().unwrap_or(0))?;
                if let Some(slot) = answers.get_mut(index) {
                    *slot = answer;
                }
            }
        }
        Ok(())
    }
}
