//! One HD44780 or a relative: its registers, its memories and its instruction set.

use std::time::Duration;

use crate::{
    character::{Charset, Glyph},
    emulator::character::{Problem, diagnostic::Report, look::Look},
};

const SHORT: Duration = Duration::from_micros(40);
const LONG: Duration = Duration::from_micros(1640);
const ST7032_SHORT: Duration = Duration::from_nanos(26_300);
const ST7032_LONG: Duration = Duration::from_micros(1080);

/// Which controller it is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Hd44780,
    Ks0073,
    Aip31068,
    St7032,
}

/// The registers that only an ST7032 has.
#[derive(Debug, Default)]
pub(super) struct Supply {
    second_table: bool,
    pub(super) contrast: u8,
    pub(super) booster: bool,
    pub(super) follower: bool,
}

/// The memory that the address counter points into.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Memory {
    Text,
    Glyphs,
    Icons,
}

/// The registers that only a KS0073 has.
#[derive(Debug, Default)]
pub(super) struct Extension {
    entered: bool,
    shifts_by_line: bool,
    shift_lines: u8,
    scroll_lines: u8,
    scroll_dots: u8,
    pub(super) four_lines: bool,
    pub(super) glyph_blink: bool,
    pub(super) inverting_cursor: bool,
    pub(super) mirror: bool,
    pub(super) power_down: bool,
    pub(super) reverse: bool,
}

#[derive(Debug)]
pub(super) struct Controller {
    pub(super) kind: Kind,
    text: [u8; 128],
    glyphs: [u8; 64],
    icons: [u8; 16],
    memory: Memory,
    address: u8,
    forward: bool,
    shifting: bool,
    two_lines: bool,
    /// How far each line has moved to the left, in a cycle of 80 cells.
    shifts: [u8; 4],
    pub(super) eight_bit: bool,
    pub(super) on: bool,
    pub(super) underline: bool,
    pub(super) block: bool,
    pub(super) extension: Extension,
    pub(super) supply: Supply,
}

impl Controller {
    /// After its own power-on reset, which leaves the user-defined characters undefined.
    pub(super) fn new(kind: Kind) -> Self {
        Self {
            kind,
            text: [b' '; 128],
            glyphs: core::array::from_fn(|index| (index * 11 % 31) as u8),
            icons: [0; 16],
            memory: Memory::Text,
            address: 0,
            forward: true,
            shifting: false,
            two_lines: false,
            shifts: [0; 4],
            eight_bit: true,
            on: false,
            underline: false,
            block: false,
            extension: Extension::default(),
            supply: Supply {
                contrast: 32,
                ..Supply::default()
            },
        }
    }

    /// Carries out a write, and returns how long that takes.
    pub(super) fn write(&mut self, is_data: bool, byte: u8, report: &mut Report) -> Duration {
        if is_data {
            *self.cell() = byte;
            self.step(self.forward);
            match self.memory {
                Memory::Text if self.shifting => self.shift(self.forward),
                Memory::Icons => report.add(Problem::NotEmulated("icons")),
                _ => {}
            }
        } else if self.extension.entered && !matches!(byte, 0x01 | 0x20..0x40) {
            self.extended_instruction(byte, report);
        } else if self.supply.second_table && matches!(byte, 0x10..0x20 | 0x40..0x80) {
            self.second_table_instruction(byte);
        } else {
            self.instruction(byte, report);
            if matches!(byte, 0x01..0x04) {
                return if self.kind == Kind::St7032 {
                    ST7032_LONG
                } else {
                    LONG
                };
            }
        }
        if self.kind == Kind::St7032 {
            ST7032_SHORT
        } else {
            SHORT
        }
    }

    /// The byte that a read finds, but for the busy flag.
    pub(super) fn peek(&mut self, is_data: bool) -> u8 {
        if is_data { *self.cell() } else { self.address }
    }

    /// Ends a read of data, and returns how long that takes.
    pub(super) fn finish_read(&mut self) -> Duration {
        self.step(self.forward);
        SHORT
    }

    /// The address that is shown at `position` in `line`, if that line is driven.
    pub(super) fn shown_address(&self, line: u8, position: u8) -> Option<u8> {
        let (count, length, pitch) = self.lines();
        let shift = self.shifts[usize::from(line)];
        (line < count && self.on && !self.extension.power_down)
            .then(|| line * pitch + (position + shift) % length)
    }

    /// How many dots `line` is scrolled to the left.
    pub(super) fn scroll(&self, line: u8) -> u8 {
        let Extension {
            shifts_by_line,
            scroll_lines,
            scroll_dots,
            ..
        } = self.extension;
        if !shifts_by_line && scroll_lines >> line & 1 != 0 {
            scroll_dots
        } else {
            0
        }
    }

    pub(super) fn has_cursor_at(&self, address: u8) -> bool {
        self.memory == Memory::Text && self.address == address
    }

    /// With `blinking`, the rows of a user-defined character that are set to blink are blank.
    pub(super) fn look(&self, address: u8, charset: &Charset, blinking: bool) -> Look {
        match self.text[usize::from(address)] {
            code @ ..16 => Look::Dots(Glyph::new(core::array::from_fn(|y| {
                let row = self.glyphs[usize::from(code % 8) * 8 + y];
                if blinking && self.extension.glyph_blink && row & 0x80 != 0 {
                    0
                } else {
                    row
                }
            }))),
            code => Look::from_rom(charset, code),
        }
    }

    fn instruction(&mut self, byte: u8, report: &mut Report) {
        let bit = |number: u8| byte >> number & 1 != 0;
        match byte {
            0x00 => {}
            0x01..0x04 => {
                if byte == 0x01 {
                    (self.text, self.forward) = ([b' '; 128], true);
                }
                (self.memory, self.address, self.shifts) = (Memory::Text, 0, [0; 4]);
            }
            0x04..0x08 => (self.forward, self.shifting) = (bit(1), bit(0)),
            0x08..0x10 => (self.on, self.underline, self.block) = (bit(2), bit(1), bit(0)),
            0x10..0x18 => self.step(bit(2)),
            0x18..0x20 => self.shift(!bit(2)),
            0x20..0x40 => {
                (self.eight_bit, self.two_lines) = (bit(4), bit(3));
                let extension = &mut self.extension;
                let is_ks0073 = self.kind == Kind::Ks0073;
                extension.entered = is_ks0073 && bit(2);
                self.supply.second_table = self.kind == Kind::St7032 && bit(0);
                match (is_ks0073, bit(2)) {
                    (true, true) => extension.glyph_blink = bit(1),
                    (true, false) => {
                        (extension.shifts_by_line, extension.reverse) = (bit(1), bit(0))
                    }
                    (false, true) if !bit(3) => report.add(Problem::NotEmulated("the 5x10 font")),
                    (false, _) => {}
                }
            }
            0x40..0x80 => (self.memory, self.address) = (Memory::Glyphs, byte & 0x3F),
            0x80.. => {
                (self.memory, self.address) = (Memory::Text, byte & 0x7F);
                let (_, length, pitch) = self.lines();
                if self.address % pitch >= length {
                    report.add(Problem::NoSuchAddress(self.address));
                }
            }
        }
    }

    fn extended_instruction(&mut self, byte: u8, report: &mut Report) {
        let bit = |number: u8| byte >> number & 1 != 0;
        let extension = &mut self.extension;
        match byte {
            0x02..0x04 => extension.power_down = bit(0),
            0x04..0x08 => extension.mirror = bit(0),
            0x08..0x10 => {
                (extension.inverting_cursor, extension.four_lines) = (bit(1), bit(0));
                if bit(2) {
                    report.add(Problem::NotEmulated("the 6-dot font"));
                }
            }
            0x10..0x20 if extension.shifts_by_line => extension.shift_lines = byte & 0x0F,
            0x10..0x20 => extension.scroll_lines = byte & 0x0F,
            0x40..0x80 => (self.memory, self.address) = (Memory::Icons, byte & 0x0F),
            0x80.. => extension.scroll_dots = (byte & 0x3F).min(48),
            _ => {}
        }
    }

    fn second_table_instruction(&mut self, byte: u8) {
        let supply = &mut self.supply;
        match byte {
            0x40..0x50 => (self.memory, self.address) = (Memory::Icons, byte & 0x0F),
            0x50..0x60 => {
                supply.booster = byte & 0x04 != 0;
                supply.contrast = supply.contrast & 0x0F | (byte & 0x03) << 4;
            }
            0x60..0x70 => supply.follower = byte & 0x08 != 0,
            0x70..0x80 => supply.contrast = supply.contrast & 0x30 | byte & 0x0F,
            // The bias and the frame rate change no dot.
            _ => {}
        }
    }

    /// The number of lines, their length, and the distance between their addresses.
    fn lines(&self) -> (u8, u8, u8) {
        match (self.extension.four_lines, self.two_lines) {
            (true, _) => (4, 20, 0x20),
            (false, true) => (2, 40, 0x40),
            (false, false) => (1, 80, 0x80),
        }
    }

    fn cell(&mut self) -> &mut u8 {
        let memory: &mut [u8] = match self.memory {
            Memory::Text => &mut self.text,
            Memory::Glyphs => &mut self.glyphs,
            Memory::Icons => &mut self.icons,
        };
        &mut memory[usize::from(self.address) % memory.len()]
    }

    fn step(&mut self, forward: bool) {
        let (count, length, pitch) = match self.memory {
            Memory::Text => self.lines(),
            Memory::Glyphs => (1, 64, 64),
            Memory::Icons => (1, 16, 16),
        };
        let total = count * length;
        let index = self.address / pitch * length + (self.address % pitch).min(length - 1);
        let index = (index + if forward { 1 } else { total - 1 }) % total;
        self.address = index / length * pitch + index % length;
    }

    fn shift(&mut self, left: bool) {
        let Extension {
            shifts_by_line,
            shift_lines,
            ..
        } = self.extension;
        for (line, shift) in self.shifts.iter_mut().enumerate() {
            if !shifts_by_line || shift_lines >> line & 1 != 0 {
                *shift = (*shift + if left { 1 } else { 79 }) % 80;
            }
        }
    }
}
