//! A panel, described as data.

use super::{command::*, dialect::Dialect};

/// A controller and the glass on it. For a module that differs, adjust the nearest constant:
///
/// ```
/// use dipkit::panel::Model;
///
/// const UPSIDE_DOWN_CLONE: Model = Model::SH1106.column_offset(0, 4).flipped();
/// ```
///
/// `X` and `Y` are the tiles of the framebuffer that [`Panel::new`](super::Panel::new) gives it.
/// So glass of more than 128x64 does not compile where only a part of it would show:
///
/// ```compile_fail,E0308
/// use dipkit::panel::{I2cInterface, Model, Panel};
///
/// fn square<B: embedded_hal::i2c::I2c>(i2c: B) -> Panel<I2cInterface<B>> {
///     Panel::new(I2cInterface::new(i2c), Model::SH1107_128X128)
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Model<const X: usize = 16, const Y: usize = 8> {
    pub(super) setup: &'static [u8],
    pub(super) dialect: &'static Dialect,
    /// How many bytes at the start of `setup` would blank a panel that is running.
    pub(super) blanking: u8,
    pub(super) width: u8,
    pub(super) height: u8,
    /// Upright, and flipped.
    pub(super) offsets: [u8; 2],
    /// Whether the upright picture has the columns, and the rows, in reverse.
    pub(super) reverse_columns: bool,
    pub(super) reverse_rows: bool,
    pub(super) is_flipped: bool,
    pub(super) contrast: u8,
}

/// What differs between the kinds of glass on an SSD1306 or SSD1315.
struct Glass {
    height: u8,
    row_pins: u8,
    clock: u8,
    precharge: u8,
    vcom_level: u8,
    reference: u8,
}

impl Glass {
    const USUAL: Self = Self {
        height: 64,
        row_pins: ALTERNATING,
        clock: 0x80,
        precharge: 0xF1,
        vcom_level: 0x40,
        // The internal one, for modules that have no resistor.
        reference: 0x30,
    };

    /// Fading, zoom and scrolling are off after a reset, but a stray byte can start them.
    #[rustfmt::skip]
    const fn setup(self) -> [u8; 26] {
        [
            DISPLAY_OFF, CLOCK, self.clock, MULTIPLEX, self.height - 1, ROW_OFFSET, 0, START_LINE,
            CURRENT_REFERENCE, self.reference, CHARGE_PUMP, 0x14, ADDRESSING, 2, ROW_PINS, self.row_pins,
            PRECHARGE, self.precharge, VCOM_LEVEL, self.vcom_level, FADE, 0, ZOOM, 0, STOP_SCROLLING, SHOW_RAM,
        ]
    }
}

#[rustfmt::skip]
const fn sh1107_setup(offset: u8) -> [u8; 18] {
    [
        DISPLAY_OFF, END_MODIFY, CLOCK, 0x51, sh1107::PAGE_ADDRESSING, DC_DC, 0x8A, sh1107::START_LINE, 0,
        ROW_OFFSET, offset, PRECHARGE, 0x22, VCOM_LEVEL, 0x35, MULTIPLEX, 127, SHOW_RAM,
    ]
}

#[rustfmt::skip]
impl Model {
    /// An SSD1306 OLED of 128x64, with its charge pump on.
    pub const SSD1306: Self = Self {
        setup: &[],
        dialect: &Dialect::OLED,
        blanking: 0,
        width: 128,
        height: 64,
        offsets: [0, 0],
        reverse_columns: true,
        reverse_rows: true,
        is_flipped: false,
        contrast: 0x7F,
    }
    .setup(&const { Glass::USUAL.setup() });

    /// An SSD1306 OLED of 128x32.
    pub const SSD1306_128X32: Self = Self::SSD1306.size(128, 32).setup(&const {
        Glass { height: 32, row_pins: SEQUENTIAL, ..Glass::USUAL }.setup()
    });

    /// An SSD1306 OLED of 96x16.
    pub const SSD1306_96X16: Self = Self::SSD1306.size(96, 16).column_offset(0, 32).contrast(0xAF).setup(&const {
        Glass { height: 16, row_pins: SEQUENTIAL, vcom_level: 0x20, ..Glass::USUAL }.setup()
    });

    /// An SSD1306 OLED of 72x40, as on many small ESP32-C3 boards.
    pub const SSD1306_72X40: Self = Self::SSD1306.size(72, 40).column_offset(28, 28).contrast(0xAF).setup(&const {
        Glass { height: 40, precharge: 0x22, vcom_level: 0x20, ..Glass::USUAL }.setup()
    });

    /// An SSD1306 OLED of 64x48.
    pub const SSD1306_64X48: Self = Self::SSD1306.size(64, 48).column_offset(32, 32).contrast(0xCF).setup(&const {
        Glass { height: 48, precharge: 0x22, vcom_level: 0, ..Glass::USUAL }.setup()
    });

    /// An SSD1306 OLED of 64x32.
    pub const SSD1306_64X32: Self = Self::SSD1306_64X48.size(64, 32).setup(&const {
        Glass { height: 32, precharge: 0x22, vcom_level: 0, ..Glass::USUAL }.setup()
    });

    /// An SSD1315 OLED of 128x64, which many newer 0.96-inch modules have.
    pub const SSD1315: Self = Self::SSD1306.setup(&const {
        Glass { clock: 0x90, precharge: 0x22, vcom_level: 0x30, reference: 0x10, ..Glass::USUAL }.setup()
    });

    /// An SSD1309 OLED of 128x64. Some modules need `.column_offset(2, 2)`.
    pub const SSD1309: Self = Self::SSD1306.contrast(0x6F).setup(&[
        DISPLAY_OFF, COMMAND_LOCK, 0x12, CLOCK, 0xA0, MULTIPLEX, 63, ROW_OFFSET, 0, START_LINE, ADDRESSING, 2,
        ROW_PINS, ALTERNATING, PRECHARGE, 0xD3, VCOM_LEVEL, 0x20, STOP_SCROLLING, SHOW_RAM,
    ]);

    /// An SH1106 OLED of 128x64, in the middle of the controller's 132 columns.
    pub const SH1106: Self = Self::SSD1306.column_offset(2, 2).contrast(0xFF).setup(&[
        DISPLAY_OFF, END_MODIFY, CLOCK, 0x80, MULTIPLEX, 63, ROW_OFFSET, 0, START_LINE, DC_DC, 0x8B,
        ROW_PINS, ALTERNATING, PRECHARGE, 0x22, VCOM_LEVEL, 0x35, SHOW_RAM,
    ]);

    /// An ST7565 LCD of 128x64, set up as the EA DOGM128.
    pub const ST7565: Self = Self::SSD1306.column_offset(0, 4).reversed(true, false).contrast(0x16 << 2).lcd(&[
        RESET, DISPLAY_OFF, BIAS_NINTH, BOOSTER_ON, BOOSTER_AND_REGULATOR_ON,
        END_MODIFY, START_LINE, BIAS_NINTH, ALL_SUPPLIES_ON, BOOSTER, 0, REGULATOR + 7, SHOW_RAM,
    ]);

    /// An ST7567 LCD of 128x64, set up as the JLX12864. Some modules need `.column_offset(0, 4)`.
    pub const ST7567: Self = Self::ST7565.column_offset(4, 0).contrast(42).lcd(&[
        RESET, DISPLAY_OFF, BIAS_SEVENTH, BOOSTER_ON, BOOSTER_AND_REGULATOR_ON,
        END_MODIFY, START_LINE, BIAS_SEVENTH, ALL_SUPPLIES_ON, REGULATOR + 3, SHOW_RAM,
    ]);

    /// A UC1701 LCD of 128x64: the "mini 12864" of 3D printers.
    pub const UC1701: Self = Self::ST7565.reversed(false, true).contrast(0x27 << 2).lcd(&[
        RESET, DISPLAY_OFF, BIAS_NINTH, BOOSTER_ON, BOOSTER_AND_REGULATOR_ON,
        END_MODIFY, START_LINE, BIAS_NINTH, ALL_SUPPLIES_ON, BOOSTER, 0, REGULATOR + 3, SHOW_RAM,
    ]);

    /// The EA DOGS102: a UC1701 LCD of 102x64.
    pub const DOGS102: Self = Self::ST7565.size(102, 64).column_offset(0, 30).contrast(0x0E << 2).lcd(&[
        RESET, DISPLAY_OFF, BIAS_NINTH, BOOSTER_ON, BOOSTER_AND_REGULATOR_ON,
        END_MODIFY, START_LINE, BIAS_NINTH, ALL_SUPPLIES_ON, REGULATOR + 7, TEMPERATURE_AND_WRAP, 0x90, SHOW_RAM,
    ]);

    /// A PCD8544 LCD of 84x48, as in the Nokia 5110. It has only SPI, and needs a
    /// [`reset`](super::reset). It cannot flip or mirror: turn the framebuffer instead.
    pub const PCD8544: Self = Self {
        setup: &[
            pcd8544::BASIC_SET, pcd8544::BLANK,
            pcd8544::EXTENDED_SET, pcd8544::TEMPERATURE_SLOPE + 2, pcd8544::BIAS + 3, pcd8544::BASIC_SET,
        ],
        dialect: &Dialect::PCD8544,
        blanking: 2,
        ..Self::SSD1306.size(84, 48).contrast(0x40 << 1)
    };

    /// `setup` starts with five commands that reset the controller and raise two of its three supplies.
    const fn lcd(self, setup: &'static [u8]) -> Self {
        Self { setup, dialect: &Dialect::LCD, blanking: 5, ..self }
    }
}

impl Model<16, 16> {
    /// An SH1107 OLED of 128x128. Some modules need a column offset of 96, which wraps round.
    pub const SH1107_128X128: Self = Self {
        dialect: &Dialect::SH1107,
        ..Model::SSD1306.with_tiles()
    }
    .size(128, 128)
    .reversed(false, false)
    .contrast(0x4F)
    .setup(&const { sh1107_setup(0) });
}

impl Model<8, 16> {
    /// An SH1107 OLED of 64x128, often sold as 128x64. For landscape, turn the framebuffer.
    // It scans all 128 lines. With only 64, the flipped picture would need another row offset.
    pub const SH1107_64X128: Self = Model::SH1107_128X128
        .size(64, 128)
        .setup(&const { sh1107_setup(96) })
        .with_tiles();
}

impl<const X: usize, const Y: usize> Model<X, Y> {
    /// Sets the controller's column that shows at the left edge: upright, and when flipped.
    pub const fn column_offset(mut self, upright: u8, flipped: u8) -> Self {
        self.offsets = [upright, flipped];
        self
    }

    /// Starts with the picture turned by half a turn. The controller does this, at no cost.
    pub const fn flipped(mut self) -> Self {
        self.is_flipped = true;
        self
    }

    /// Sets the contrast to start with, as for [`Panel::set_contrast`](super::Panel::set_contrast).
    pub const fn contrast(mut self, contrast: u8) -> Self {
        self.contrast = contrast;
        self
    }

    /// Sets whether an upright picture needs the columns (`A1`) and the rows (`C8`) in reverse.
    pub const fn reversed(mut self, columns: bool, rows: bool) -> Self {
        (self.reverse_columns, self.reverse_rows) = (columns, rows);
        self
    }

    /// Sets the size of the glass. Another height also needs its own [`setup`](Self::setup), and
    /// more than `X` by `Y` tiles need [`with_tiles`](Self::with_tiles).
    pub const fn size(mut self, width: u8, height: u8) -> Self {
        (self.width, self.height) = (width, height);
        self
    }

    /// Replaces the commands that are sent first. They must leave the display off and in page
    /// addressing. The order of columns and rows, contrast, polarity and display-on follow them.
    ///
    /// Put display-off (`AE`) and reset (`E2`) at the start: a refresh leaves them out there.
    pub const fn setup(mut self, commands: &'static [u8]) -> Self {
        (self.setup, self.blanking) = (commands, 0);
        let mut rest = commands;
        while let [DISPLAY_OFF | RESET, tail @ ..] = rest {
            (rest, self.blanking) = (tail, self.blanking.saturating_add(1));
        }
        self
    }

    /// The same model for a framebuffer of `COLUMNS` by `ROWS` tiles of 8x8 pixels.
    pub const fn with_tiles<const COLUMNS: usize, const ROWS: usize>(self) -> Model<COLUMNS, ROWS> {
        Model {
            setup: self.setup,
            dialect: self.dialect,
            blanking: self.blanking,
            width: self.width,
            height: self.height,
            offsets: self.offsets,
            reverse_columns: self.reverse_columns,
            reverse_rows: self.reverse_rows,
            is_flipped: self.is_flipped,
            contrast: self.contrast,
        }
    }
}
