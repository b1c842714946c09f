//! The command bytes of the page-addressed controllers.

// All but the PCD8544 have these.
pub const COLUMN_LOW: u8 = 0x00;
pub const COLUMN_HIGH: u8 = 0x10;
/// Not on the SH1107.
pub const START_LINE: u8 = 0x40;
pub const CONTRAST: u8 = 0x81;
/// Plus 1 to run the segment outputs the other way.
pub const SEGMENT_ORDER: u8 = 0xA0;
pub const SHOW_RAM: u8 = 0xA4;
/// Plus 1 for a negative picture.
pub const POLARITY: u8 = 0xA6;
pub const DISPLAY_OFF: u8 = 0xAE;
pub const DISPLAY_ON: u8 = 0xAF;
pub const PAGE: u8 = 0xB0;
/// Plus 8 to run the common outputs the other way.
pub const COMMON_ORDER: u8 = 0xC0;
pub const NO_OPERATION: u8 = 0xE3;
/// Leaves the read-modify-write mode, which the SSD13xx lack.
pub const END_MODIFY: u8 = 0xEE;

// The OLED controllers. All but the first take one argument.
pub const STOP_SCROLLING: u8 = 0x2E;
pub const ADDRESSING: u8 = 0x20;
pub const FADE: u8 = 0x23;
pub const CHARGE_PUMP: u8 = 0x8D;
pub const MULTIPLEX: u8 = 0xA8;
/// On the SH110x.
pub const DC_DC: u8 = 0xAD;
/// On the SSD1306 and SSD1315.
pub const CURRENT_REFERENCE: u8 = 0xAD;
pub const ROW_OFFSET: u8 = 0xD3;
pub const CLOCK: u8 = 0xD5;
pub const ZOOM: u8 = 0xD6;
pub const PRECHARGE: u8 = 0xD9;
pub const ROW_PINS: u8 = 0xDA;
pub const VCOM_LEVEL: u8 = 0xDB;
pub const COMMAND_LOCK: u8 = 0xFD;

// Arguments of `ROW_PINS`.
pub const SEQUENTIAL: u8 = 0x02;
pub const ALTERNATING: u8 = 0x12;

// The LCD controllers.
/// Plus the ratio, 0 to 7.
pub const REGULATOR: u8 = 0x20;
pub const BOOSTER_ON: u8 = 0x2C;
pub const BOOSTER_AND_REGULATOR_ON: u8 = 0x2E;
/// Booster, regulator and follower.
pub const ALL_SUPPLIES_ON: u8 = 0x2F;
pub const BIAS_NINTH: u8 = 0xA2;
pub const BIAS_SEVENTH: u8 = 0xA3;
pub const RESET: u8 = 0xE2;
/// Takes one argument.
pub const BOOSTER: u8 = 0xF8;
/// On the UC1701. Takes one argument.
pub const TEMPERATURE_AND_WRAP: u8 = 0xFA;

pub mod sh1107 {
    pub const PAGE_ADDRESSING: u8 = 0x20;
    /// Takes one argument.
    pub const START_LINE: u8 = 0xDC;
}

pub mod pcd8544 {
    pub const NO_OPERATION: u8 = 0x00;
    /// Both also leave the power-down mode, and have the address advance along the page.
    pub const BASIC_SET: u8 = 0x20;
    pub const EXTENDED_SET: u8 = 0x21;

    // The basic set.
    pub const BLANK: u8 = 0x08;
    pub const POSITIVE: u8 = 0x0C;
    pub const NEGATIVE: u8 = 0x0D;
    pub const PAGE: u8 = 0x40;
    pub const COLUMN: u8 = 0x80;

    // The extended set. Each has its value added.
    pub const TEMPERATURE_SLOPE: u8 = 0x04;
    pub const BIAS: u8 = 0x10;
    pub const VOLTAGE: u8 = 0x80;
}
