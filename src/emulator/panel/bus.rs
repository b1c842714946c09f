//! The panel's pins, as embedded-hal buses.

use core::convert::Infallible;
use std::vec::Vec;

use embedded_hal::{
    digital,
    i2c::{self, NoAcknowledgeSource},
    spi,
};

use super::{PanelEmulator, controller::Controller};

const MAX_TRANSACTIONS: usize = 1 << 16;

/// What the next byte of a transaction is.
#[derive(Clone, Copy, Debug)]
enum Expect {
    Address,
    Control,
    /// With `once`, another control byte follows it.
    Payload {
        is_pixels: bool,
        once: bool,
    },
}

#[derive(Debug)]
pub(super) struct Wire {
    pub controller: Controller,
    pub transactions: Vec<Vec<u8>>,
    pub bytes_until_fault: Option<usize>,
    data_command: bool,
    expect: Expect,
    is_recorded: bool,
}

/// A byte was not taken.
struct Refused;

impl Wire {
    pub fn new(controller: Controller) -> Self {
        Self {
            controller,
            transactions: Vec::new(),
            bytes_until_fault: None,
            data_command: false,
            expect: Expect::Address,
            is_recorded: false,
        }
    }

    fn start(&mut self, expect: Expect) {
        (self.expect, self.is_recorded) = (expect, self.transactions.len() < MAX_TRANSACTIONS);
        if self.is_recorded {
            self.transactions.push(Vec::new());
        }
    }

    fn receive(&mut self, byte: u8) -> Result<(), Refused> {
        if let Some(left) = self.bytes_until_fault.take() {
            self.bytes_until_fault = Some(left.checked_sub(1).ok_or(Refused)?);
        }
        if let Some(transaction) = self.transactions.last_mut().filter(|_| self.is_recorded) {
            transaction.push(byte);
        }
        match self.expect {
            Expect::Address if self.controller.answers_to(byte) => self.expect = Expect::Control,
            Expect::Address => return Err(Refused),
            Expect::Control => {
                self.expect = Expect::Payload {
                    is_pixels: byte & 0x40 != 0,
                    once: byte & 0x80 != 0,
                }
            }
            Expect::Payload { is_pixels, once } => {
                if is_pixels {
                    self.controller.write_pixels(byte);
                } else {
                    self.controller.write_command(byte);
                }
                if once {
                    self.expect = Expect::Control;
                }
            }
        }
        Ok(())
    }
}

impl PanelEmulator {
    fn receive(&self, bytes: &[u8]) -> Result<(), Refused> {
        bytes
            .iter()
            .try_for_each(|&byte| self.0.borrow_mut().receive(byte))
    }

    /// Yields before each byte, so that a future can be dropped anywhere in a transaction.
    #[cfg(feature = "async")]
    async fn receive_slowly(&self, bytes: &[u8]) -> Result<(), Refused> {
        use core::task::Poll;
        for &byte in bytes {
            let mut has_waited = false;
            core::future::poll_fn(|context| {
                context.waker().wake_by_ref();
                if core::mem::replace(&mut has_waited, true) {
                    Poll::Ready(())
                } else {
                    Poll::Pending
                }
            })
            .await;
            self.receive(&[byte])?;
        }
        Ok(())
    }
}

/// An I2C bus with the panel on it. The async form yields before each byte. Reads are refused.
#[derive(Debug)]
pub struct I2cPort(pub(super) PanelEmulator);

const NO_ACKNOWLEDGE: i2c::ErrorKind = i2c::ErrorKind::NoAcknowledge(NoAcknowledgeSource::Unknown);

impl I2cPort {
    /// Starts a transaction and returns its bytes.
    fn start(
        &self,
        address: u8,
        operations: &[i2c::Operation<'_>],
    ) -> Result<Vec<u8>, i2c::ErrorKind> {
        let mut bytes = Vec::from([address.checked_mul(2).ok_or(NO_ACKNOWLEDGE)?]);
        for operation in operations {
            let i2c::Operation::Write(written) = operation else {
                return Err(NO_ACKNOWLEDGE);
            };
            bytes.extend_from_slice(written);
        }
        self.0.0.borrow_mut().start(Expect::Address);
        Ok(bytes)
    }
}

impl i2c::ErrorType for I2cPort {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for I2cPort {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        let bytes = self.start(address, operations)?;
        self.0.receive(&bytes).map_err(|Refused| NO_ACKNOWLEDGE)
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::i2c::I2c for I2cPort {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        let bytes = self.start(address, operations)?;
        self.0
            .receive_slowly(&bytes)
            .await
            .map_err(|Refused| NO_ACKNOWLEDGE)
    }
}

/// The panel as an SPI device. The async form yields before each byte. Reads are refused.
#[derive(Debug)]
pub struct SpiPort(pub(super) PanelEmulator);

impl SpiPort {
    /// Starts a transaction and returns its bytes.
    fn start(&self, operations: &[spi::Operation<'_, u8>]) -> Result<Vec<u8>, spi::ErrorKind> {
        let mut bytes = Vec::new();
        for operation in operations {
            match operation {
                spi::Operation::Write(written) => bytes.extend_from_slice(written),
                spi::Operation::DelayNs(_) => {}
                _ => return Err(spi::ErrorKind::Other),
            }
        }
        let mut wire = self.0.0.borrow_mut();
        let is_pixels = wire.data_command;
        wire.start(Expect::Payload {
            is_pixels,
            once: false,
        });
        Ok(bytes)
    }
}

impl spi::ErrorType for SpiPort {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for SpiPort {
    fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), Self::Error> {
        let bytes = self.start(operations)?;
        self.0
            .receive(&bytes)
            .map_err(|Refused| spi::ErrorKind::Other)
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::spi::SpiDevice for SpiPort {
    async fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), Self::Error> {
        let bytes = self.start(operations)?;
        self.0
            .receive_slowly(&bytes)
            .await
            .map_err(|Refused| spi::ErrorKind::Other)
    }
}

/// The panel's D/C pin: high for pixels, low for commands.
#[derive(Debug)]
pub struct DataCommandPin(pub(super) PanelEmulator);

impl digital::ErrorType for DataCommandPin {
    type Error = Infallible;
}

impl digital::OutputPin for DataCommandPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.0.borrow_mut().data_command = false;
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.0.borrow_mut().data_command = true;
        Ok(())
    }
}
