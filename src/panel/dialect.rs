//! How a family of controllers spells the commands that follow its set-up.

use super::command::*;

/// Only data, so that a program links the dialect of its own model and no other.
/// A pair is indexed by a `bool`: usual, and then reversed or negative.
#[derive(Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Dialect {
    /// As many no-operations as the longest command has arguments.
    pub resynchronise: [u8; 7],
    pub page: u8,
    /// The commands for the high and the low part of a column, and the bits in the low part.
    pub column: [u8; 2],
    pub low_column_bits: u8,
    /// Wraps a column round the RAM.
    pub column_mask: u8,
    /// The command, and what its argument is added to.
    pub contrast: [u8; 2],
    /// How many low bits of the contrast the controller lacks.
    pub contrast_shift: u8,
    pub column_order: [u8; 2],
    pub row_order: [u8; 2],
    pub polarity: [u8; 2],
    pub off: u8,
    /// By polarity.
    pub on: [u8; 2],
}

impl Dialect {
    /// The SSD13xx and the SH1106.
    pub const OLED: Self = Self {
        resynchronise: [NO_OPERATION; 7],
        page: PAGE,
        column: [COLUMN_HIGH, COLUMN_LOW],
        low_column_bits: 4,
        column_mask: 0xFF,
        contrast: [CONTRAST, 0],
        contrast_shift: 0,
        column_order: [SEGMENT_ORDER, SEGMENT_ORDER + 1],
        row_order: [COMMON_ORDER, COMMON_ORDER + 8],
        polarity: [POLARITY, POLARITY + 1],
        off: DISPLAY_OFF,
        on: [DISPLAY_ON; 2],
    };

    /// The ST756x and the UC1701.
    pub const LCD: Self = Self {
        contrast_shift: 2,
        ..Self::OLED
    };

    /// Its columns are its common outputs, and its pages lie along the segments.
    pub const SH1107: Self = Self {
        column_mask: 0x7F,
        column_order: Self::OLED.row_order,
        row_order: Self::OLED.column_order,
        ..Self::OLED
    };

    /// It cannot mirror, so the column order serves to leave the set that the contrast is in.
    pub const PCD8544: Self = Self {
        resynchronise: [pcd8544::BASIC_SET; 7],
        page: pcd8544::PAGE,
        column: [pcd8544::NO_OPERATION, pcd8544::COLUMN],
        low_column_bits: 7,
        column_mask: 0x7F,
        contrast: [pcd8544::EXTENDED_SET, pcd8544::VOLTAGE],
        contrast_shift: 1,
        column_order: [pcd8544::BASIC_SET; 2],
        row_order: [pcd8544::NO_OPERATION; 2],
        polarity: [pcd8544::NO_OPERATION; 2],
        off: pcd8544::BLANK,
        on: [pcd8544::POSITIVE, pcd8544::NEGATIVE],
    };
}
