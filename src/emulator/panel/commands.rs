//! The controller's registers, and the commands that set them.

use super::module::Chip::{self, *};

/// Which way the address moves after a byte of pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Addressing {
    /// Along the page, and on to the next.
    Horizontal,
    /// Down the column, and on to the next.
    Vertical,
    Page,
    Column,
}

/// What a command does beyond the registers.
pub(super) enum Outcome {
    Done,
    SwitchedOn,
    RamSpoilt,
    Unknown,
}

#[derive(Debug)]
pub(super) struct Registers {
    chip: Chip,
    pub contrast: u8,
    pub page: usize,
    pub column: usize,
    pub addressing: Addressing,
    /// The first and last of the window.
    pub pages: (usize, usize),
    pub columns: (usize, usize),
    pub segments_reversed: bool,
    pub commons_reversed: bool,
    pub start_line: usize,
    pub line_offset: usize,
    /// The multiplex ratio.
    pub lines: usize,
    pub rows_alternate: bool,
    pub is_on: bool,
    pub has_supply: bool,
    pub has_internal_reference: bool,
    pub is_inverted: bool,
    pub is_all_lit: bool,
    /// As it is once the fading is over.
    pub is_faded: bool,
    pub is_zoomed: bool,
    pub is_scrolling: bool,
    pub is_locked: bool,
    /// In the read-modify-write mode, the column that its end goes back to.
    modifies_from: Option<usize>,
    /// The PCD8544's instruction set.
    is_extended: bool,
}

fn low(byte: u8, bits: u32) -> usize {
    usize::from(byte) % (1 << bits)
}

impl Registers {
    /// As a reset leaves them.
    pub fn new(chip: Chip) -> Self {
        Self {
            chip,
            contrast: match chip {
                Pcd8544 => 0,
                St756x | Uc1701 => 0x20,
                _ => 0x7F,
            },
            page: 0,
            column: 0,
            addressing: match chip {
                Pcd8544 => Addressing::Horizontal,
                _ => Addressing::Page,
            },
            pages: (0, chip.pages() - 1),
            columns: (0, chip.columns() - 1),
            segments_reversed: false,
            commons_reversed: false,
            start_line: 0,
            line_offset: 0,
            lines: 8 * chip.pages(),
            rows_alternate: true,
            is_on: false,
            has_supply: matches!(chip, Ssd1309 | Sh1106 | Sh1107),
            has_internal_reference: false,
            is_inverted: false,
            is_all_lit: false,
            is_faded: false,
            is_zoomed: false,
            is_scrolling: false,
            is_locked: false,
            modifies_from: None,
            is_extended: false,
        }
    }

    /// How many bytes follow the first of a command.
    pub fn arguments(&self, command: u8) -> usize {
        match (self.chip, command) {
            (Pcd8544, _) => 0,
            (_, _) if self.is_locked => usize::from(command == 0xFD),
            (Ssd1309, 0x26 | 0x27 | 0x29 | 0x2A | 0x2C | 0x2D) => 7,
            (Ssd1306, 0x26 | 0x27 | 0x2C | 0x2D) => 6,
            (Ssd1306, 0x29 | 0x2A) => 5,
            (Ssd1306 | Ssd1309, 0x21 | 0x22 | 0xA3) => 2,
            (_, 0x81)
            | (Ssd1306 | Ssd1309, 0x20)
            | (Ssd1306, 0x23 | 0x8D | 0xD6)
            | (Ssd1309, 0xFD)
            | (Ssd1306 | Sh1106 | Sh1107, 0xAD)
            | (Ssd1306 | Ssd1309 | Sh1106, 0xDA)
            | (Ssd1306 | Ssd1309 | Sh1106 | Sh1107, 0xA8 | 0xD3 | 0xD5 | 0xD9 | 0xDB)
            | (Sh1107, 0xDC)
            | (St756x | Uc1701, 0xF8 | 0xAC | 0xAD)
            | (Uc1701, 0xFA) => 1,
            _ => 0,
        }
    }

    pub fn execute(&mut self, command: &[u8]) -> Outcome {
        let line_bits = if self.chip == Sh1107 { 7 } else { 6 };
        match (self.chip, command) {
            (Pcd8544, &[byte]) => return self.execute_pcd8544(byte),
            (_, &[0xFD, lock]) => self.is_locked = lock & 4 != 0,
            _ if self.is_locked => {}
            (_, [0x00..=0x1F]) if self.modifies_from.is_some() => {}
            (Sh1107, [0x18..=0x1F | 0x40..=0x7F]) => return Outcome::Unknown,
            (_, &[byte @ 0x00..=0x0F]) => self.column = self.column & 0xF0 | low(byte, 4),
            (_, &[byte @ 0x10..=0x1F]) => self.column = self.column & 0x0F | low(byte, 4) << 4,
            (_, &[line @ 0x40..=0x7F] | &[0xDC, line]) => self.start_line = low(line, line_bits),
            (St756x | Uc1701, &[0x81, level]) => self.contrast = level & 0x3F,
            (_, &[0x81, level]) => self.contrast = level,
            (_, &[byte @ (0xA0 | 0xA1)]) => self.segments_reversed = byte == 0xA1,
            (_, &[byte @ (0xA4 | 0xA5)]) => self.is_all_lit = byte == 0xA5,
            (_, &[byte @ (0xA6 | 0xA7)]) => self.is_inverted = byte == 0xA7,
            (_, [0xAE]) => self.is_on = false,
            (_, [0xAF]) => {
                self.is_on = true;
                return Outcome::SwitchedOn;
            }
            (_, &[byte @ 0xB0..=0xBF]) => self.page = low(byte, 4),
            (_, &[byte @ 0xC0..=0xCF]) => self.commons_reversed = byte & 8 != 0,
            (_, [0x20, 0]) => self.addressing = Addressing::Horizontal,
            (_, [0x20, 1]) => self.addressing = Addressing::Vertical,
            (_, [0x20, _]) | (Sh1107, [0x20]) => self.addressing = Addressing::Page,
            (Sh1107, [0x21]) => self.addressing = Addressing::Column,
            (_, &[0x21, first, last]) => {
                (self.column, self.columns) = (low(first, 7), (low(first, 7), low(last, 7)))
            }
            (_, &[0x22, first, last]) => {
                (self.page, self.pages) = (low(first, 3), (low(first, 3), low(last, 3)))
            }
            (_, &[0xA8, lines]) => self.lines = low(lines, line_bits) + 1,
            (_, &[0xD3, offset]) => self.line_offset = low(offset, line_bits),
            (_, &[0xDA, pins]) => self.rows_alternate = pins & 0x10 != 0,
            (_, &[0x23, mode]) => self.is_faded = mode & 0x20 != 0,
            (_, &[0xD6, zoom]) => self.is_zoomed = zoom & 1 != 0,
            (Ssd1306 | Ssd1309, [0x2E]) => self.is_scrolling = false,
            (Ssd1306 | Ssd1309, [0x2F]) => {
                self.is_scrolling = true;
                return Outcome::RamSpoilt;
            }
            (_, [0x2C | 0x2D, _, ..]) => return Outcome::RamSpoilt,
            (Ssd1306, &[0x8D, pump]) => self.has_supply = pump & 4 != 0,
            (Ssd1306, &[0xAD, source]) => self.has_internal_reference = source & 0x10 != 0,
            (Sh1106, &[0xAD, converter]) => self.has_supply = converter & 1 != 0,
            (St756x | Uc1701, &[byte @ 0x28..=0x2F]) => self.has_supply = byte == 0x2F,
            (Ssd1306 | Ssd1309, [0xE0 | 0xEE]) => return Outcome::Unknown,
            (_, [0xE0]) => self.modifies_from = Some(self.column),
            (_, [0xEE]) => self.column = self.modifies_from.take().unwrap_or(self.column),
            (St756x, [0xE2]) => {
                (self.start_line, self.page, self.column) = (0, 0, 0);
                (self.commons_reversed, self.modifies_from, self.contrast) = (false, None, 0x20);
            }
            (Uc1701, [0xE2]) => *self = Self::new(self.chip),
            // Timing, voltages and the area to scroll, which do not show in the picture.
            (_, [0xE3] | [_, _, ..])
            | (Sh1106, [0x30..=0x33])
            | (St756x | Uc1701, [0x20..=0x27 | 0xA2 | 0xA3]) => {}
            _ => return Outcome::Unknown,
        }
        Outcome::Done
    }

    fn execute_pcd8544(&mut self, byte: u8) -> Outcome {
        match (self.is_extended, byte) {
            (_, 0x20..=0x27) => {
                self.has_supply = byte & 4 == 0 && self.contrast > 0;
                self.is_extended = byte & 1 != 0;
                self.addressing = match byte & 2 {
                    0 => Addressing::Horizontal,
                    _ => Addressing::Vertical,
                };
            }
            (false, 0x08 | 0x09 | 0x0C | 0x0D) => {
                (self.is_on, self.is_all_lit) = (byte != 0x08, byte == 0x09);
                self.is_inverted = byte == 0x0D;
                if self.is_on {
                    return Outcome::SwitchedOn;
                }
            }
            (false, 0x40..=0x47) => self.page = low(byte, 3),
            (false, 0x80..) => self.column = low(byte, 7),
            (true, 0x80..) => self.contrast = byte & 0x7F,
            // No operation, the temperature slope and the bias.
            (_, 0x00) | (true, 0x04..=0x07 | 0x10..=0x17) => {}
            _ => return Outcome::Unknown,
        }
        Outcome::Done
    }
}
