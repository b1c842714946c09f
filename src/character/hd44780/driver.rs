//! The driver that the HD44780 and its relatives share.

use core::{fmt, marker::PhantomData};

use embedded_hal::delay::DelayNs;

use super::{
    Geometry, Instruction, Interface, Side,
    geometry::{Layout, Place},
    instruction::bits::{self, flag},
    interface::Target,
    st7032,
    wire::Wire,
};
use crate::character::{Charset, Error, Glyph, lines};

/// The driver of a module with the controller `C`. Name it as [`Hd44780`](super::Hd44780),
/// [`Ks0073`](super::Ks0073), [`Aip31068`](super::Aip31068) or [`St7032`](super::St7032).
///
/// Call [`init`](Self::init) first, and again after a bus error, which may leave half a byte in
/// the controller.
#[derive(Debug)]
pub struct Lcd<I, D, C> {
    wire: Wire<I, D>,
    pub(super) geometry: Geometry,
    pub(super) charset: &'static Charset,
    pub(super) state: State,
    controller: PhantomData<C>,
}

/// What the driver knows of the controller's registers.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct State {
    /// The cursor, which is kept while the address counter is elsewhere.
    cursor: Place,
    in_glyphs: bool,
    leftwards: bool,
    shifting: bool,
    /// The last display control.
    display: u8,
    /// Text has just filled a row, so that a line break has nothing left to do.
    wrapped: bool,
    /// The low bits of the KS0073's function set, in its normal and its extended form.
    pub(super) function: u8,
    pub(super) extended_function: u8,
    /// The KS0073's font and cursor bits, which go with its four lines.
    pub(super) style: u8,
}

impl<I: Interface, D: DelayNs, C> Lcd<I, D, C> {
    pub(super) fn from_parts(
        interface: I,
        delay: D,
        geometry: Geometry,
        charset: &'static Charset,
    ) -> Self {
        Self {
            wire: Wire { interface, delay },
            geometry,
            charset,
            state: State::default(),
            controller: PhantomData,
        }
    }

    /// For a module with another ROM than usual.
    #[must_use]
    pub fn with_charset(mut self, charset: &'static Charset) -> Self {
        self.charset = charset;
        self
    }

    /// Brings the controller from any state to a blank screen that is on, with no cursor shown.
    /// It takes about 60 ms, and 200 ms more on an ST7032.
    pub fn init(&mut self) -> Result<(), Error<I::Error>> {
        if self.geometry.controllers() > 1 && !self.wire.interface.wiring().second_enable {
            return Err(Error::Unsupported);
        }
        self.state = State::default();
        self.wire.settle()?;
        for controller in 0..self.geometry.controllers() {
            self.wire.synchronise(controller)?;
        }
        if self.geometry.layout == Layout::FourLines {
            let extended = self.function_set() | bits::EXTENDED;
            // A restart with no power cut can leave it powered down, mirrored or scrolled.
            let undo = [
                extended,
                bits::HOME,
                bits::ENTRY_MODE | 2,
                bits::TEXT_ADDRESS,
            ];
            for byte in undo.into_iter().chain([extended, bits::FOUR_LINES]) {
                self.instruct(byte)?;
            }
        }
        if self.send_supply()? {
            self.wire.delay.delay_ms(st7032::SETTLE_MS);
        }
        let display = |on| Instruction::Display {
            on,
            underline: false,
            block: false,
        };
        let steps = [
            Instruction::Function { tall_font: false },
            display(false),
            Instruction::Clear,
            Instruction::EntryMode {
                side: Side::Right,
                shift: false,
            },
            display(true),
        ];
        steps.into_iter().try_for_each(|step| self.send(step))
    }

    /// Gives a controller that lost its supply, or half a byte, the modes that it should have.
    /// Nothing of it shows on one that has them.
    pub(super) fn restore_modes(&mut self) -> Result<(), Error<I::Error>> {
        self.wire.interface.rest().map_err(Error::Bus)?;
        for controller in 0..self.geometry.controllers() {
            self.wire.synchronise_unseen(controller)?;
        }
        if self.geometry.layout == Layout::FourLines {
            self.instruct(self.function_set() | bits::EXTENDED | self.state.extended_function)?;
            self.instruct(bits::FOUR_LINES | self.state.style)?;
        }
        self.send(Instruction::Function { tall_font: false })?;
        self.send_supply()?;
        self.send(Instruction::Home)?;
        self.send(Instruction::EntryMode {
            side: Side::Right,
            shift: false,
        })?;
        self.show()
    }

    /// Sends one instruction, and waits until it is done.
    pub fn send(&mut self, instruction: Instruction) -> Result<(), Error<I::Error>> {
        let right = |side| side == Side::Right;
        match instruction {
            Instruction::Clear => {
                self.state.leftwards = false;
                self.go_home(bits::CLEAR)
            }
            Instruction::Home => self.go_home(bits::HOME),
            Instruction::EntryMode { side, shift } => {
                (self.state.leftwards, self.state.shifting) = (!right(side), shift);
                self.instruct(bits::ENTRY_MODE | flag(right(side), 2) | flag(shift, 1))
            }
            Instruction::Display {
                on,
                underline,
                block,
            } => {
                self.state.display =
                    flag(on, bits::DISPLAY_ON) | flag(underline, 2) | flag(block, 1);
                self.show()
            }
            Instruction::MoveCursor(side) => {
                self.access(false, bits::SHIFT | flag(right(side), 4), right(side))
            }
            Instruction::Shift(side) => self.instruct(bits::SHIFT | 8 | flag(right(side), 4)),
            Instruction::Function { tall_font }
                if tall_font && self.geometry.layout != Layout::OneLine =>
            {
                Err(Error::Unsupported)
            }
            Instruction::Function { tall_font } => self.instruct(
                self.function_set() | self.state.function | flag(tall_font, bits::TALL_FONT),
            ),
            Instruction::GlyphAddress(address @ ..0x40) => {
                self.state.in_glyphs = true;
                self.instruct(bits::GLYPH_ADDRESS | address)
            }
            Instruction::TextAddress(address @ ..0x80) => self.go(Place {
                address,
                ..self.state.cursor
            }),
            Instruction::GlyphAddress(_) | Instruction::TextAddress(_) => Err(Error::OutOfRange),
        }
    }

    /// Places the cursor. Columns and rows count from 0.
    pub fn move_to(&mut self, column: u8, row: u8) -> Result<(), Error<I::Error>> {
        self.go(self.geometry.place(column, row).ok_or(Error::OutOfRange)?)
    }

    /// Shows text at the cursor. From the end of a row it goes on in the next, and from the last
    /// in the first, unless the entry mode is changed. Control characters are shown as `?`.
    pub fn print(&mut self, text: &str) -> Result<(), Error<I::Error>> {
        text.chars()
            .try_for_each(|character| self.print_code(self.charset.encode(character)))
    }

    /// As [`print`](Self::print), for one code. The user-defined characters are 0 to 7.
    pub fn print_code(&mut self, code: u8) -> Result<(), Error<I::Error>> {
        if self.state.in_glyphs {
            self.go(self.state.cursor)?;
        }
        let flows = !self.state.leftwards && !self.state.shifting;
        let cell = self.geometry.cell(self.state.cursor).filter(|_| flows);
        self.write_data(code)?;
        let Some((column, row)) = cell else {
            return Ok(());
        };
        match self.geometry.place(column.wrapping_add(1), row) {
            Some(next) => self.go_unless_there(next),
            None => {
                self.start_row_after(row)?;
                self.state.wrapped = true;
                Ok(())
            }
        }
    }

    /// Defines the character `code`, 0 to 7. The cursor stays where it is.
    pub fn define(&mut self, code: u8, glyph: Glyph) -> Result<(), Error<I::Error>> {
        if code >= 8 {
            return Err(Error::OutOfRange);
        }
        let State {
            cursor,
            leftwards,
            wrapped,
            ..
        } = self.state;
        let mut rows = glyph.narrow_rows();
        if leftwards {
            rows.reverse();
        }
        self.send(Instruction::GlyphAddress(code << 3 | flag(leftwards, 7)))?;
        rows.into_iter().try_for_each(|row| self.write_data(row))?;
        self.go(cursor)?;
        self.state.wrapped = wrapped;
        Ok(())
    }

    /// Writes a byte at the address counter, which then moves as the controller moves it.
    pub fn write_data(&mut self, byte: u8) -> Result<(), Error<I::Error>> {
        self.access(true, byte, !self.state.leftwards)
    }

    /// Reads the byte at the address counter, which moves on. Set an address first.
    /// It needs an interface with the busy flag.
    pub fn read_data(&mut self) -> Result<u8, Error<I::Error>> {
        let controller = self.state.cursor.controller;
        let byte = self.wire.read(Target {
            controller,
            data: true,
        })?;
        self.advance(!self.state.leftwards);
        self.wire.wait_until_ready(controller)?;
        Ok(byte)
    }

    /// Reads the address counter. It needs an interface with the busy flag.
    pub fn read_address(&mut self) -> Result<u8, Error<I::Error>> {
        self.wire.read_address(self.state.cursor.controller)
    }

    /// The interface, for instance to switch a backpack's backlight.
    pub fn interface_mut(&mut self) -> &mut I {
        &mut self.wire.interface
    }

    /// Gives the interface and the delay back.
    pub fn release(self) -> (I, D) {
        (self.wire.interface, self.wire.delay)
    }

    pub(super) fn function_set(&self) -> u8 {
        bits::FUNCTION
            | flag(self.wire.interface.wiring().eight_bit, bits::EIGHT_BIT)
            | flag(self.geometry.layout != Layout::OneLine, bits::TWO_LINES)
    }

    /// Sends an instruction to every controller.
    pub(super) fn instruct(&mut self, byte: u8) -> Result<(), Error<I::Error>> {
        self.broadcast(false, byte)
    }

    pub(super) fn broadcast(&mut self, data: bool, byte: u8) -> Result<(), Error<I::Error>> {
        (0..self.geometry.controllers())
            .try_for_each(|controller| self.wire.write(Target { controller, data }, byte))
    }

    pub(super) fn restore_cursor(&mut self) -> Result<(), Error<I::Error>> {
        self.go(self.state.cursor)
    }

    pub(super) fn go_unless_there(&mut self, place: Place) -> Result<(), Error<I::Error>> {
        let is_there = self.state.cursor == place && !self.state.in_glyphs;
        if is_there { Ok(()) } else { self.go(place) }
    }

    fn go(&mut self, place: Place) -> Result<(), Error<I::Error>> {
        let target = Target {
            controller: place.controller,
            data: false,
        };
        self.wire
            .write(target, bits::TEXT_ADDRESS | place.address)?;
        self.arrive(place)
    }

    fn go_home(&mut self, instruction: u8) -> Result<(), Error<I::Error>> {
        self.instruct(instruction)?;
        self.arrive(Place::default())
    }

    fn arrive(&mut self, place: Place) -> Result<(), Error<I::Error>> {
        let crosses = self.state.cursor.controller != place.controller;
        self.state = State {
            cursor: place,
            in_glyphs: false,
            wrapped: false,
            ..self.state
        };
        let shows_cursor = self.state.display & !bits::DISPLAY_ON != 0;
        if crosses && shows_cursor {
            self.show()
        } else {
            Ok(())
        }
    }

    /// Sends the display control. Only the controller that has the cursor shows one.
    fn show(&mut self) -> Result<(), Error<I::Error>> {
        let State {
            display, cursor, ..
        } = self.state;
        (0..self.geometry.controllers()).try_for_each(|controller| {
            let shown = if controller == cursor.controller {
                display
            } else {
                display & bits::DISPLAY_ON
            };
            self.wire.write(
                Target {
                    controller,
                    data: false,
                },
                bits::DISPLAY | shown,
            )
        })
    }

    /// Sends something that moves the address counter. Both halves of a 40x4 get the same glyphs.
    fn access(&mut self, data: bool, byte: u8, forward: bool) -> Result<(), Error<I::Error>> {
        if self.state.in_glyphs {
            return self.broadcast(data, byte);
        }
        self.wire.write(
            Target {
                controller: self.state.cursor.controller,
                data,
            },
            byte,
        )?;
        self.advance(forward);
        Ok(())
    }

    fn advance(&mut self, forward: bool) {
        if !self.state.in_glyphs {
            self.state.cursor.address = self.geometry.step(self.state.cursor.address, forward);
            self.state.wrapped = false;
        }
    }

    fn start_row_after(&mut self, row: u8) -> Result<(), Error<I::Error>> {
        self.go_unless_there(
            self.geometry
                .place(0, row.wrapping_add(1))
                .unwrap_or_default(),
        )
    }

    fn break_line(&mut self) -> Result<(), Error<I::Error>> {
        if core::mem::take(&mut self.state.wrapped) {
            return Ok(());
        }
        let row = self.geometry.cell(self.state.cursor).map(|(_, row)| row);
        self.start_row_after(row.unwrap_or(self.state.cursor.address >> 6))
    }
}

/// As [`Lcd::print`], but `\n` starts a new row.
impl<I: Interface, D: DelayNs, C> fmt::Write for Lcd<I, D, C> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        lines::write(text, |line, ends| {
            self.print(line)?;
            if ends { self.break_line() } else { Ok(()) }
        })
    }
}
