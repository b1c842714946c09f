//! An ST7920 with 128x64 pixels, on its serial interface. It shares no table with the driver.
//!
//! ```
//! use dipkit::emulator::st7920::St7920Emulator;
//! use dipkit::panel::{St7920, St7920Spi};
//!
//! let emulator = St7920Emulator::new();
//! let (spi, chip_select) = emulator.spi(1_000_000);
//! let mut lcd = St7920::new(St7920Spi::new(spi, chip_select, 1_000_000));
//! lcd.framebuffer_mut().set_pixel(dipkit::Point::new(3, 4), true);
//! lcd.flush().unwrap();
//! assert!(emulator.glass().pixel(3, 4));
//! ```

mod bus;
mod controller;

use std::{cell::RefCell, rc::Rc, vec::Vec};

pub use bus::{ChipSelectPin, SpiPort};
pub use controller::Diagnostic;

use super::Picture;
use bus::Wire;
use controller::Controller;

/// An emulated ST7920. Its clones, and the ports that it hands out, all reach the same one.
#[derive(Clone, Debug, Default)]
pub struct St7920Emulator(Rc<RefCell<Wire>>);

impl St7920Emulator {
    /// A module just after power-on: the display is off, and its RAM is full of noise.
    pub fn new() -> Self {
        Self::default()
    }

    /// An SPI bus with a clock of `hertz`, and the chip select, which is active high.
    /// Time passes only as that clock runs, as it would behind the fastest of processors.
    pub fn spi(&self, hertz: u32) -> (SpiPort, ChipSelectPin) {
        (
            SpiPort::new(self.clone(), hertz),
            ChipSelectPin(self.clone()),
        )
    }

    /// What a viewer sees. It has no fonts: any character but a space shows as a block.
    pub fn glass(&self) -> Picture {
        self.0.borrow().controller.glass()
    }

    /// Whether the display is on.
    pub fn is_on(&self) -> bool {
        self.0.borrow().controller.is_on
    }

    /// Takes the supply away for a moment, so that all is as after [`new`](Self::new).
    pub fn power_cycle(&self) {
        self.0.borrow_mut().controller = Controller::default();
    }

    /// Takes what a real panel would have swallowed without a word. The first 100 are kept.
    pub fn take_diagnostics(&self) -> Vec<Diagnostic> {
        core::mem::take(&mut self.0.borrow_mut().controller.diagnostics)
    }

    /// Takes the bytes of each time that chip select was high, since the last call.
    /// The first 65,536 transactions are kept.
    pub fn take_transactions(&self) -> Vec<Vec<u8>> {
        self.0.borrow_mut().take_transactions()
    }

    /// Lets `bytes` more bytes through, and then fails one write where it stands.
    pub fn fail_after(&self, bytes: usize) {
        self.0.borrow_mut().bytes_until_fault = Some(bytes);
    }
}
