//! The controller's RAM, and how it reaches the glass.

use core::fmt;
use std::vec::Vec;

use super::{
    commands::{Addressing, Outcome, Registers},
    module::{Chip, Module},
};
use crate::emulator::Picture;

const MAX_DIAGNOSTICS: usize = 100;

/// A mistake that a real panel would not report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Diagnostic {
    /// This controller has no such command, or the emulator does not model it.
    UnknownCommand(u8),
    /// Pixels were written beyond the RAM.
    OutsideRam,
    /// The display was switched on while visible RAM had not been written.
    NoiseShown,
    /// The display was switched on with its charge pump or its LCD supplies off.
    NoSupply,
    /// The display was switched on with a multiplex ratio or row pin layout for another glass.
    WrongRows,
    /// The display was switched on with no current reference, so it is very dim.
    NoReference,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownCommand(byte) => write!(f, "unknown command {byte:#04X}"),
            Self::OutsideRam => f.write_str("pixels written beyond the RAM"),
            Self::NoiseShown => f.write_str("switched on before all visible RAM was written"),
            Self::NoSupply => f.write_str("switched on with the glass's supply off"),
            Self::WrongRows => f.write_str("switched on with the rows set up for another glass"),
            Self::NoReference => f.write_str("switched on with no current reference"),
        }
    }
}

#[derive(Debug)]
pub(super) struct Controller {
    pub module: Module,
    pub registers: Registers,
    pub diagnostics: Vec<Diagnostic>,
    /// By page and column. `None` is what power-on or scrolling left there.
    ram: Vec<Vec<Option<u8>>>,
    /// A command that waits for its arguments.
    command: Vec<u8>,
}

impl Controller {
    pub fn new(module: Module) -> Self {
        Self {
            module,
            registers: Registers::new(module.chip),
            diagnostics: Vec::new(),
            ram: std::vec![std::vec![None; module.chip.columns()]; module.chip.pages()],
            command: Vec::new(),
        }
    }

    /// Whether it acknowledges this first byte of an I2C transaction.
    pub fn answers_to(&self, byte: u8) -> bool {
        self.module.chip != Chip::Pcd8544 && Some(byte) == self.module.address.checked_mul(2)
    }

    pub fn is_lit(&self) -> bool {
        self.registers.is_on && self.registers.has_supply && !self.registers.is_faded
    }

    pub fn glass(&self) -> Picture {
        let (module, registers) = (self.module, &self.registers);
        let lit = |(row, column): (usize, usize)| {
            let page = row / 8;
            let byte = self.ram[page][column].unwrap_or_else(|| noise(page * 132 + column));
            registers.is_all_lit || (byte >> (row % 8) & 1 != 0) != registers.is_inverted
        };
        Picture::from_fn(module.width as i32, module.height as i32, |x, y| {
            self.is_lit() && self.behind(x as usize, y as usize).is_some_and(lit)
        })
    }

    /// The row and column of the RAM that a pixel shows. `None` if it is not driven.
    fn behind(&self, x: usize, y: usize) -> Option<(usize, usize)> {
        let (module, registers) = (self.module, &self.registers);
        let (across, down) = match module.rows_count_up {
            true => (module.output(x), module.height - 1 - y),
            false => (module.output(x), y),
        };
        let scanned = |common: usize| {
            let from_last = registers.lines.checked_sub(common + 1)?;
            Some(match registers.commons_reversed {
                true => from_last,
                false => common,
            })
        };
        let shift = registers.start_line + registers.line_offset;
        if module.chip == Chip::Sh1107 {
            // Its commons are the columns, and its offset moves the lines among all 128 of them.
            let turn = match registers.commons_reversed {
                true => (registers.lines + 127 - across) % 128,
                false => across,
            };
            let row = match registers.segments_reversed {
                true => 127 - down,
                false => down,
            };
            let is_driven = (turn + registers.line_offset) % 128 < registers.lines;
            return is_driven.then_some((row, (turn + shift) % 128));
        }
        let line = scanned(down)? >> u8::from(registers.is_zoomed);
        Some(((line + shift) % (8 * module.chip.pages()), across))
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        if self.diagnostics.len() < MAX_DIAGNOSTICS {
            self.diagnostics.push(diagnostic);
        }
    }

    pub fn write_pixels(&mut self, byte: u8) {
        let (chip, registers) = (self.module.chip, &mut self.registers);
        if registers.is_locked {
            return;
        }
        // The segment order takes effect as a byte is stored, not as it is shown.
        let from_last = chip.columns().checked_sub(registers.column + 1);
        let column = from_last.map(|from_last| {
            if registers.segments_reversed && chip != Chip::Sh1107 {
                from_last
            } else {
                registers.column
            }
        });
        match (self.ram.get_mut(registers.page), column) {
            (Some(page), Some(column)) => page[column] = (!registers.is_scrolling).then_some(byte),
            _ => return self.report(Diagnostic::OutsideRam),
        }
        let step = |value: &mut usize, (first, last): (usize, usize)| {
            let wraps = *value >= last;
            *value = if wraps { first } else { *value + 1 };
            wraps
        };
        let (columns, pages) = (registers.columns, registers.pages);
        let (column, page) = (&mut registers.column, &mut registers.page);
        match registers.addressing {
            Addressing::Page if chip.columns() > 128 => *column += 1,
            Addressing::Page => _ = step(column, (0, 127)),
            Addressing::Column => _ = step(page, pages),
            Addressing::Horizontal => _ = step(column, columns) && step(page, pages),
            Addressing::Vertical => _ = step(page, pages) && step(column, columns),
        }
    }

    pub fn write_command(&mut self, byte: u8) {
        self.command.push(byte);
        if self.command.len() > self.registers.arguments(self.command[0]) {
            let command = core::mem::take(&mut self.command);
            match self.registers.execute(&command) {
                Outcome::Done => {}
                Outcome::SwitchedOn => self.check_switching_on(),
                Outcome::RamSpoilt => self.ram.iter_mut().for_each(|page| page.fill(None)),
                Outcome::Unknown => self.report(Diagnostic::UnknownCommand(command[0])),
            }
        }
    }

    fn check_switching_on(&mut self) {
        let (module, registers) = (self.module, &self.registers);
        let mut shown = (0..module.height).flat_map(|y| (0..module.width).map(move |x| (x, y)));
        let has_wrong_rows = match module.chip {
            Chip::Sh1107 => (0..module.width).any(|x| self.behind(x, 0).is_none()),
            _ => {
                registers.lines != module.height
                    || registers.rows_alternate != module.rows_alternate
            }
        };
        let checks = [
            (
                shown.any(|(x, y)| {
                    self.behind(x, y)
                        .is_some_and(|(row, column)| self.ram[row / 8][column].is_none())
                }),
                Diagnostic::NoiseShown,
            ),
            (!registers.has_supply, Diagnostic::NoSupply),
            (has_wrong_rows, Diagnostic::WrongRows),
            (
                !(module.has_reference || registers.has_internal_reference),
                Diagnostic::NoReference,
            ),
        ];
        for (_, diagnostic) in checks.into_iter().filter(|check| check.0) {
            self.report(diagnostic);
        }
    }
}

/// What power-on leaves in a byte of RAM.
pub(in crate::emulator) fn noise(address: usize) -> u8 {
    let seed = (address as u32 + 1).wrapping_mul(0x9E37_79B9);
    ((seed ^ seed >> 15).wrapping_mul(0x85EB_CA6B) >> 24) as u8
}
