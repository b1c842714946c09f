//! The page-addressed controllers. It shares no code or table with the driver.
//!
//! ```
//! use dipkit::emulator::panel::{Module, PanelEmulator};
//! use dipkit::panel::{I2cInterface, Model, Panel};
//!
//! let emulator = PanelEmulator::new(Module::SSD1306);
//! let mut panel = Panel::new(I2cInterface::new(emulator.i2c()), Model::SSD1306);
//! panel.framebuffer_mut().set_pixel(dipkit::Point::new(3, 4), true);
//! panel.flush()?;
//! assert!(emulator.glass().pixel(3, 4));
//! # Ok::<(), embedded_hal::i2c::ErrorKind>(())
//! ```

mod bus;
mod commands;
mod controller;
mod module;

use std::{cell::RefCell, rc::Rc, vec::Vec};

pub use bus::{DataCommandPin, I2cPort, SpiPort};
pub use controller::Diagnostic;
pub(super) use controller::noise;
pub use module::Module;

use super::Picture;
use bus::Wire;
use controller::Controller;

/// An emulated panel. Its clones, and the ports that it hands out, all reach the same one.
#[derive(Clone, Debug)]
pub struct PanelEmulator(Rc<RefCell<Wire>>);

impl PanelEmulator {
    /// A module just after power-on: the display is off, and its RAM is full of noise.
    pub fn new(module: Module) -> Self {
        Self(Rc::new(RefCell::new(Wire::new(Controller::new(module)))))
    }

    /// An I2C bus on which the panel answers at its address, usually 0x3C.
    pub fn i2c(&self) -> I2cPort {
        I2cPort(self.clone())
    }

    /// The panel as an SPI device, and its D/C pin.
    pub fn spi(&self) -> (SpiPort, DataCommandPin) {
        (SpiPort(self.clone()), DataCommandPin(self.clone()))
    }

    /// What a viewer sees, with lit pixels as ink. It is blank while the display or its supply is off.
    pub fn glass(&self) -> Picture {
        self.0.borrow().controller.glass()
    }

    /// Whether the display and its supply are on.
    pub fn is_on(&self) -> bool {
        self.0.borrow().controller.is_lit()
    }

    /// The contrast register: 0 to 255, 0 to 63 on an LCD, or 0 to 127 on a PCD8544.
    pub fn contrast(&self) -> u8 {
        self.0.borrow().controller.registers.contrast
    }

    /// Takes the supply away for a moment, so that all is as after [`new`](Self::new).
    pub fn power_cycle(&self) {
        let controller = &mut self.0.borrow_mut().controller;
        *controller = Controller::new(controller.module);
    }

    /// Takes what a real panel would have swallowed without a word. The first 100 are kept.
    pub fn take_diagnostics(&self) -> Vec<Diagnostic> {
        core::mem::take(&mut self.0.borrow_mut().controller.diagnostics)
    }

    /// Takes the bytes of each transaction since the last call; on I2C the first is the 8-bit
    /// address. The first 65,536 transactions are kept.
    pub fn take_transactions(&self) -> Vec<Vec<u8>> {
        core::mem::take(&mut self.0.borrow_mut().transactions)
    }

    /// Lets `bytes` more bytes through, and then fails one transaction where it stands.
    pub fn fail_after(&self, bytes: usize) {
        self.0.borrow_mut().bytes_until_fault = Some(bytes);
    }
}
