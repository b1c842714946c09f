//! The ST7920's instructions and RAM.

use core::{fmt, time::Duration};
use std::vec::Vec;

use crate::emulator::{Picture, panel::noise};

const MAX_DIAGNOSTICS: usize = 100;
const INSTRUCTION_TIME: Duration = Duration::from_micros(72);
const CLEAR_TIME: Duration = Duration::from_micros(1600);

/// A mistake that a real panel would not report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Diagnostic {
    /// The chosen instruction set has no such command, or the emulator does not model it.
    UnknownCommand(u8),
    /// A byte came while the one before was being carried out, and was lost.
    Busy,
    /// Pixels were written beyond the RAM.
    OutsideRam,
    /// The display was switched on while visible RAM had not been written.
    NoiseShown,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownCommand(byte) => write!(f, "unknown command {byte:#04X}"),
            Self::Busy => f.write_str("a byte came while the controller was busy"),
            Self::OutsideRam => f.write_str("pixels written beyond the RAM"),
            Self::NoiseShown => f.write_str("switched on before all visible RAM was written"),
        }
    }
}

/// The RAM that data goes to.
#[derive(Clone, Copy, Debug)]
enum Ram {
    Text,
    Graphics { row: usize },
    UserCharacters,
}

#[derive(Debug)]
pub(super) struct Controller {
    pub is_on: bool,
    pub diagnostics: Vec<Diagnostic>,
    /// Rows of 16 words. `None` is what power-on left there.
    graphics: [[Option<u16>; 16]; 64],
    text: [Option<u16>; 64],
    ram: Ram,
    word: usize,
    /// The row of a graphics address that waits for its word.
    pending_row: Option<usize>,
    /// The first byte of a word that waits for its second.
    pending_byte: Option<u8>,
    is_extended: bool,
    shows_graphics: bool,
    may_scroll: bool,
    scroll: usize,
    busy_for: Duration,
}

impl Default for Controller {
    fn default() -> Self {
        Self {
            is_on: false,
            diagnostics: Vec::new(),
            graphics: [[None; 16]; 64],
            text: [None; 64],
            ram: Ram::Text,
            word: 0,
            pending_row: None,
            pending_byte: None,
            is_extended: false,
            shows_graphics: false,
            may_scroll: false,
            scroll: 0,
            busy_for: Duration::ZERO,
        }
    }
}

impl Controller {
    pub fn glass(&self) -> Picture {
        Picture::from_fn(128, 64, |x, y| {
            let (x, y) = (x as usize, y as usize);
            let [graphics, text] = self.behind(x, y).map(|word| match word {
                Some(word) => word.to_be_bytes()[x / 8 % 2],
                None => noise(16 * y + x / 8),
            });
            let has_dot = self.shows_graphics && graphics << (x % 8) >= 0x80;
            self.is_on && has_dot != (text != b' ')
        })
    }

    /// The words of graphics and of text at a pixel. The glass is one of 256x32, folded.
    fn behind(&self, x: usize, y: usize) -> [Option<u16>; 2] {
        let (row, word) = ((y % 32 + self.scroll) % 64, (x + 128 * (y / 32)) / 16);
        [self.graphics[row][word], self.text[row / 16 * 16 + word]]
    }

    pub fn pass_time(&mut self, time: Duration) {
        self.busy_for = self.busy_for.saturating_sub(time);
    }

    pub fn write(&mut self, is_data: bool, byte: u8) {
        if !self.busy_for.is_zero() {
            return self.report(Diagnostic::Busy);
        }
        self.busy_for = INSTRUCTION_TIME;
        match (is_data, self.pending_byte.take()) {
            (false, _) => self.execute(byte),
            (true, None) => self.pending_byte = Some(byte),
            (true, Some(first)) => self.store(u16::from_be_bytes([first, byte])),
        }
    }

    fn store(&mut self, word: u16) {
        match self.ram {
            Ram::Text => self.text[self.word % 64] = Some(word),
            Ram::Graphics { row } => match self.graphics.get_mut(row) {
                Some(row) => row[self.word % 16] = Some(word),
                None => self.report(Diagnostic::OutsideRam),
            },
            Ram::UserCharacters => {}
        }
        self.word = (self.word + 1) % 64;
    }

    fn execute(&mut self, command: u8) {
        let (pending_row, low) = (self.pending_row.take(), usize::from(command & 0x7F));
        match (self.is_extended, command) {
            (was_extended, 0x20..=0x3F) => {
                self.is_extended = command & 4 != 0;
                // Only the extended form of the command has this bit.
                if was_extended {
                    self.shows_graphics = command & 2 != 0;
                }
            }
            (false, 0x01) => {
                self.text.fill(Some(u16::from_be_bytes(*b"  ")));
                (self.ram, self.word, self.busy_for) = (Ram::Text, 0, CLEAR_TIME);
            }
            (false, 0x02 | 0x03) => (self.ram, self.word) = (Ram::Text, 0),
            // The address advances to the right, as after a reset.
            (false, 0x06) => {}
            (false, 0x08) => self.is_on = false,
            (false, 0x0C) => self.switch_on(),
            (false, 0x40..=0x7F) => self.ram = Ram::UserCharacters,
            (false, 0x80..) => (self.ram, self.word) = (Ram::Text, low),
            (true, 0x02 | 0x03) => self.may_scroll = command == 0x03,
            (true, 0x40..=0x7F) if self.may_scroll => self.scroll = low % 64,
            (true, 0x80..) => match pending_row {
                None => self.pending_row = Some(low),
                Some(row) => (self.ram, self.word) = (Ram::Graphics { row }, low % 16),
            },
            _ => self.report(Diagnostic::UnknownCommand(command)),
        }
    }

    fn switch_on(&mut self) {
        self.is_on = true;
        let is_noise = |x, y| match self.behind(x, y) {
            [_, None] => true,
            [graphics, _] => self.shows_graphics && graphics.is_none(),
        };
        if (0..64).any(|y| (0..128).step_by(16).any(|x| is_noise(x, y))) {
            self.report(Diagnostic::NoiseShown);
        }
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        if self.diagnostics.len() < MAX_DIAGNOSTICS {
            self.diagnostics.push(diagnostic);
        }
    }
}
