//! The ST7920's pins, and the bits on them.

use core::{convert::Infallible, time::Duration};
use std::vec::Vec;

use embedded_hal::{digital, spi};

use super::{St7920Emulator, controller::Controller};

const MAX_TRANSACTIONS: usize = 1 << 16;

/// What the next bits are.
#[derive(Clone, Copy, Debug, Default)]
enum Expect {
    /// Five ones, which also start afresh at any other time.
    #[default]
    Start,
    /// RW, RS and a zero.
    Flags,
    /// The halves of a byte, each followed by four zeros.
    Byte { is_data: bool },
}

#[derive(Debug, Default)]
pub(super) struct Wire {
    pub controller: Controller,
    pub bytes_until_fault: Option<usize>,
    transactions: Vec<Vec<u8>>,
    is_recording: bool,
    is_selected: bool,
    expect: Expect,
    ones_in_a_row: u32,
    /// What has come of the expected bits, and how many.
    shifted: u16,
    count: u32,
}

impl Wire {
    pub fn take_transactions(&mut self) -> Vec<Vec<u8>> {
        self.is_recording = false;
        core::mem::take(&mut self.transactions)
    }

    fn receive(&mut self, byte: u8, bit_time: Duration) -> Result<(), spi::ErrorKind> {
        if let Some(left) = self.bytes_until_fault.take() {
            self.bytes_until_fault = Some(left.checked_sub(1).ok_or(spi::ErrorKind::Other)?);
        }
        for bit in (0..8).rev() {
            self.controller.pass_time(bit_time);
            if self.is_selected {
                self.shift_in(byte >> bit & 1 != 0);
            }
        }
        if self.is_selected {
            self.record(byte);
        }
        Ok(())
    }

    fn record(&mut self, byte: u8) {
        if !self.is_recording && self.transactions.len() < MAX_TRANSACTIONS {
            self.is_recording = true;
            self.transactions.push(Vec::new());
        }
        if let (true, Some(transaction)) = (self.is_recording, self.transactions.last_mut()) {
            transaction.push(byte);
        }
    }

    fn shift_in(&mut self, bit: bool) {
        self.ones_in_a_row = if bit { self.ones_in_a_row + 1 } else { 0 };
        (self.shifted, self.count) = (self.shifted << 1 | u16::from(bit), self.count + 1);
        self.expect = match (self.expect, self.count) {
            _ if self.ones_in_a_row == 5 => {
                self.ones_in_a_row = 0;
                Expect::Flags
            }
            (Expect::Flags, 3) if self.shifted & 0b100 == 0 => Expect::Byte {
                is_data: self.shifted & 0b010 != 0,
            },
            // The serial interface cannot be read.
            (Expect::Flags, 3) | (Expect::Start, _) => Expect::Start,
            (Expect::Byte { is_data }, 16) => {
                let [high, low] = self.shifted.to_be_bytes();
                self.controller.write(is_data, high & 0xF0 | low >> 4);
                self.expect
            }
            _ => return,
        };
        self.count = 0;
    }
}

/// An SPI bus with the panel on it. The async form yields before each byte. Reads are refused.
#[derive(Debug)]
pub struct SpiPort {
    emulator: St7920Emulator,
    bit_time: Duration,
}

impl SpiPort {
    pub(super) fn new(emulator: St7920Emulator, hertz: u32) -> Self {
        let bit_time = Duration::from_secs(1) / hertz.max(1);
        Self { emulator, bit_time }
    }
}

impl spi::ErrorType for SpiPort {
    type Error = spi::ErrorKind;
}

impl spi::SpiBus for SpiPort {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        let mut wire = self.emulator.0.borrow_mut();
        bytes
            .iter()
            .try_for_each(|&byte| wire.receive(byte, self.bit_time))
    }

    fn read(&mut self, _: &mut [u8]) -> Result<(), Self::Error> {
        Err(spi::ErrorKind::Other)
    }

    fn transfer(&mut self, read: &mut [u8], _: &[u8]) -> Result<(), Self::Error> {
        self.read(read)
    }

    fn transfer_in_place(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error> {
        self.read(bytes)
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::spi::SpiBus for SpiPort {
    async fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        for &byte in bytes {
            embassy_futures::yield_now().await;
            spi::SpiBus::write(self, &[byte])?;
        }
        Ok(())
    }

    async fn read(&mut self, read: &mut [u8]) -> Result<(), Self::Error> {
        spi::SpiBus::read(self, read)
    }

    async fn transfer(&mut self, read: &mut [u8], _: &[u8]) -> Result<(), Self::Error> {
        spi::SpiBus::read(self, read)
    }

    async fn transfer_in_place(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error> {
        spi::SpiBus::read(self, bytes)
    }

    async fn flush(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}

/// The panel's chip select: it listens while this is high.
#[derive(Debug)]
pub struct ChipSelectPin(pub(super) St7920Emulator);

impl digital::ErrorType for ChipSelectPin {
    type Error = Infallible;
}

impl digital::OutputPin for ChipSelectPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        let mut wire = self.0.0.borrow_mut();
        (wire.is_selected, wire.is_recording) = (false, false);
        (wire.expect, wire.ones_in_a_row) = (Expect::Start, 0);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.0.borrow_mut().is_selected = true;
        Ok(())
    }
}
