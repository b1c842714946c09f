//! A module with an HD44780 or a relative: its glass, and the ways to wire it.

mod adapters;
mod bus;
mod controller;
mod i2c;
mod mcp23008;

use std::{cell::RefCell, mem, rc::Rc, string::String, vec::Vec};

pub use adapters::{Expander, Fault, Line, LinePin, SpiPort};
pub use i2c::I2cPort;

use super::{
    Delay, Diagnostic,
    look::{self, Look},
};
use crate::{
    character::{
        Charset,
        hd44780::{Geometry, Layout, PinMap},
    },
    emulator::Picture,
    framebuffer::Phase,
};
use bus::Bus;
use controller::{Controller, Kind};
use mcp23008::Mcp23008;

/// An emulated HD44780, KS0073, AiP31068 or ST7032 module, just switched on.
///
/// It checks the bus against the timing table. A write while it is busy is lost, as on a real
/// one, and also fails with [`Fault::Busy`].
#[derive(Clone, Debug)]
pub struct LcdModule(Rc<RefCell<State>>);

#[derive(Debug)]
struct State {
    bus: Bus,
    geometry: Geometry,
    charset: &'static Charset,
    /// What a backpack's expander has latched.
    port: u8,
    /// How a backpack is wired, once it has one.
    map: Option<PinMap>,
    mcp23008: Option<Mcp23008>,
    lit: bool,
    transactions: Vec<Vec<u8>>,
}

impl LcdModule {
    /// A module with an HD44780 and ROM A00.
    pub fn hd44780(geometry: Geometry) -> Self {
        Self::new(Kind::Hd44780, geometry, Charset::A00)
    }

    /// An EA DIP204: four rows of 20 on a KS0073.
    pub fn ks0073() -> Self {
        Self::new(Kind::Ks0073, Geometry::DIP204, Charset::KS0073)
    }

    /// A module with an AiP31068 and ROM A00. Reach it through [`i2c`](Self::i2c).
    pub fn aip31068(geometry: Geometry) -> Self {
        Self::new(Kind::Aip31068, geometry, Charset::A00)
    }

    /// A module with an ST7032. Reach it through [`i2c`](Self::i2c). It shows nothing until its
    /// voltage follower has been on for 200 ms.
    pub fn st7032(geometry: Geometry) -> Self {
        Self::new(Kind::St7032, geometry, Charset::ST7032)
    }

    fn new(kind: Kind, geometry: Geometry, charset: &'static Charset) -> Self {
        let bus = Bus::new(geometry.controllers(), kind);
        let state = State {
            bus,
            geometry,
            charset,
            port: 0xFF,
            map: None,
            mcp23008: None,
            lit: true,
            transactions: Vec::new(),
        };
        Self(Rc::new(RefCell::new(state)))
    }

    /// With another ROM.
    #[must_use]
    pub fn with_charset(self, charset: &'static Charset) -> Self {
        self.0.borrow_mut().charset = charset;
        self
    }

    /// With a controller that needs 2.7 times the datasheet's execution times.
    #[must_use]
    pub fn with_slow_clock(self) -> Self {
        self.0.borrow_mut().bus.slowness = 27;
        self
    }

    /// Its clock, and the delay to give its driver.
    pub fn delay(&self) -> Delay {
        self.0.borrow().bus.clock.clone()
    }

    /// Wires a pin to one of its lines.
    pub fn pin(&self, line: Line) -> LinePin {
        LinePin {
            module: self.clone(),
            line,
        }
    }

    /// Puts a PCF8574 in front of it, with every pin high. Clone the result for a second driver.
    pub fn backpack(&self, address: u8, map: PinMap) -> Expander {
        self.0.borrow_mut().mcp23008 = None;
        Expander::new(self.clone(), address, map)
    }

    /// Puts an MCP23008 in front of it, with every pin an input.
    pub fn mcp23008(&self, address: u8, map: PinMap) -> Expander {
        self.0.borrow_mut().mcp23008 = Some(Mcp23008::new());
        Expander::new(self.clone(), address, map)
    }

    /// Wires the I2C port of an AiP31068 or ST7032.
    pub fn i2c(&self) -> I2cPort {
        I2cPort(self.clone())
    }

    /// Wires it for serial mode.
    pub fn spi(&self) -> SpiPort {
        SpiPort(self.clone())
    }

    /// Switches it off and on, with its backpack. It is then busy for 40 ms.
    pub fn power_cycle(&self) {
        let mut state = self.0.borrow_mut();
        state.bus.power_cycle();
        state.reset_expander();
    }

    /// The contrast of an ST7032, 0 to 63. The other controllers have none.
    pub fn contrast(&self) -> Option<u8> {
        let controller = &self.0.borrow().bus.chips[0].controller;
        (controller.kind == Kind::St7032).then_some(controller.supply.contrast)
    }

    /// Whether an ST7032's voltage booster is on, as it must be on 3.3 V.
    pub fn booster(&self) -> bool {
        self.0.borrow().bus.chips[0].controller.supply.booster
    }

    /// What it shows, a string for each row and a character for each cell.
    pub fn rows(&self) -> Vec<String> {
        let state = self.0.borrow();
        let character = |column, row| {
            let (controller, line, position) = state.source(column, row);
            let address = controller.shown_address(line, position + controller.scroll(line) / 5);
            let address = address.filter(|_| state.bus.drives_glass());
            let look = address.map(|address| controller.look(address, state.charset, false));
            look.unwrap_or(Look::BLANK).character(5)
        };
        let text = |row| {
            (0..state.geometry.columns())
                .map(|column| character(column, row))
                .collect()
        };
        (0..state.geometry.rows()).map(text).collect()
    }

    /// Its glass: cells of 5x8 dots, with a gap of one. A block cursor shows in the second phase.
    pub fn picture(&self, phase: Phase) -> Picture {
        let state = self.0.borrow();
        let (columns, rows) = (state.geometry.columns(), state.geometry.rows());
        let size = look::module_cell(columns.into(), rows.into());
        let mut picture = Picture::new(size.x, size.y);
        for (column, row) in (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row)))
        {
            let at = look::module_cell(column.into(), row.into());
            look::draw(&mut picture, at, state.dots(column, row, phase), 5, (1, 1));
        }
        if state.bus.chips[0].controller.extension.mirror {
            return Picture::from_fn(size.x, size.y, |x, y| picture.pixel(size.x - 1 - x, y));
        }
        picture
    }

    /// Whether the backlight is on. Only a backpack can turn it off.
    pub fn backlight(&self) -> bool {
        self.0.borrow().lit
    }

    /// What the host wrote on I2C or SPI since the last call, a vector for each transaction.
    /// One on I2C starts with the 8-bit address.
    pub fn take_transactions(&self) -> Vec<Vec<u8>> {
        mem::take(&mut self.0.borrow_mut().transactions)
    }

    /// What went wrong since the last call, up to 1000 things.
    pub fn take_diagnostics(&self) -> Vec<Diagnostic> {
        mem::take(&mut self.0.borrow_mut().bus.report.diagnostics)
    }
}

impl State {
    /// The controller that drives a cell, the line, and the position in that.
    fn source(&self, column: u8, row: u8) -> (&Controller, u8, u8) {
        let columns = self.geometry.columns();
        let (chip, line, position) = match self.geometry.layout {
            Layout::OneLine => (0, 0, column),
            Layout::Split => (0, column / 8, column % 8),
            Layout::TwoLines => (0, row % 2, row / 2 * columns + column),
            Layout::TwoControllers => (row / 2, row % 2, column),
            Layout::FourLines if self.bus.chips[0].controller.extension.four_lines => {
                (0, row, column)
            }
            Layout::FourLines => (0, row / 2, row % 2 * columns + column),
        };
        (
            &self.bus.chips[usize::from(chip)].controller,
            line,
            position,
        )
    }

    fn dots(&self, column: u8, row: u8, phase: Phase) -> [u8; 8] {
        let (controller, line, position) = self.source(column, row);
        let (extension, blinking) = (&controller.extension, phase == Phase::Second);
        let cell = |position| {
            let address = controller.shown_address(line, position);
            let Some(address) = address.filter(|_| self.bus.drives_glass()) else {
                return [0; 8];
            };
            let rows = controller.look(address, self.charset, blinking).rows(5);
            let rows = match (
                controller.has_cursor_at(address),
                extension.inverting_cursor,
            ) {
                (false, _) => rows,
                (true, true) => rows.map(|row| {
                    if controller.underline && blinking {
                        !row
                    } else {
                        row
                    }
                }),
                (true, false) => {
                    look::with_cursor(rows, controller.underline, controller.block && blinking)
                }
            };
            rows.map(|row| {
                if extension.reverse {
                    !row & 0xF8
                } else {
                    row & 0xF8
                }
            })
        };
        let (cells, dots) = (controller.scroll(line) / 5, controller.scroll(line) % 5);
        let (left, right) = (cell(position + cells), cell(position + cells + 1));
        core::array::from_fn(|y| left[y] << dots | right[y] >> (5 - dots))
    }
}
