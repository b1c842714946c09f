//! A controller, and how the glass is wired to it.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Chip {
    /// The SSD1315 too.
    Ssd1306,
    Ssd1309,
    Sh1106,
    Sh1107,
    St756x,
    Uc1701,
    Pcd8544,
}

impl Chip {
    pub fn columns(self) -> usize {
        match self {
            Self::Pcd8544 => 84,
            Self::Ssd1306 | Self::Ssd1309 | Self::Sh1107 => 128,
            Self::Sh1106 | Self::St756x | Self::Uc1701 => 132,
        }
    }

    pub fn pages(self) -> usize {
        match self {
            Self::Pcd8544 => 6,
            Self::Sh1107 => 16,
            _ => 8,
        }
    }
}

/// The kind of module that a [`PanelEmulator`](super::PanelEmulator) stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Module {
    pub(super) chip: Chip,
    pub(super) width: usize,
    pub(super) height: usize,
    /// The lowest of the outputs that drive the glass's columns.
    first_output: usize,
    /// Whether that is at the right edge.
    columns_count_down: bool,
    /// Whether the first common output is the bottom row.
    pub(super) rows_count_up: bool,
    /// Whether neighbouring rows are wired to opposite sides of an OLED controller.
    pub(super) rows_alternate: bool,
    /// Whether a resistor sets an OLED's current.
    pub(super) has_reference: bool,
    pub(super) address: u8,
}

impl Module {
    /// An SSD1306 with 128x64 pixels, which needs its charge pump.
    pub const SSD1306: Self = Self {
        chip: Chip::Ssd1306,
        width: 128,
        height: 64,
        first_output: 0,
        columns_count_down: true,
        rows_count_up: true,
        rows_alternate: true,
        has_reference: true,
        address: 0x3C,
    };
    /// An SSD1306 with 128x32 pixels.
    pub const SSD1306_128X32: Self = Self {
        rows_alternate: false,
        ..Self::SSD1306.glass(128, 32, 0)
    };
    /// An SSD1306 with 96x16 pixels on segments 32 to 127.
    pub const SSD1306_96X16: Self = Self::SSD1306_128X32.glass(96, 16, 32);
    /// An SSD1306 with 72x40 pixels on segments 28 to 99, and no reference resistor.
    pub const SSD1306_72X40: Self = Self::SSD1315.glass(72, 40, 28);
    /// An SSD1306 with 64x48 pixels on segments 32 to 95.
    pub const SSD1306_64X48: Self = Self::SSD1306.glass(64, 48, 32);
    /// An SSD1306 with 64x32 pixels on segments 32 to 95.
    pub const SSD1306_64X32: Self = Self::SSD1306.glass(64, 32, 32);
    /// An SSD1315 with 128x64 pixels and no reference resistor.
    pub const SSD1315: Self = Self {
        has_reference: false,
        ..Self::SSD1306
    };
    /// An SSD1309 with 128x64 pixels.
    pub const SSD1309: Self = Self {
        chip: Chip::Ssd1309,
        ..Self::SSD1306
    };
    /// An SH1106 with 128x64 pixels on segments 2 to 129.
    pub const SH1106: Self = Self {
        chip: Chip::Sh1106,
        ..Self::SSD1306.glass(128, 64, 2)
    };
    /// An SH1107 with 128x128 pixels and a supply of its own.
    pub const SH1107_128X128: Self = Self {
        chip: Chip::Sh1107,
        columns_count_down: false,
        rows_count_up: false,
        ..Self::SSD1306.glass(128, 128, 0)
    };
    /// An SH1107 with 64x128 pixels, whose columns are on commons 32 to 95.
    pub const SH1107_64X128: Self = Self::SH1107_128X128.glass(64, 128, 32);
    /// An ST7565 with 128x64 pixels on segments 4 to 131, as in the EA DOGM128.
    pub const ST7565: Self = Self {
        chip: Chip::St756x,
        rows_count_up: false,
        ..Self::SSD1306.glass(128, 64, 4)
    };
    /// An ST7567 with 128x64 pixels on segments 0 to 127.
    pub const ST7567: Self = Self::ST7565.glass(128, 64, 0);
    /// A UC1701 with 128x64 pixels on segments 0 to 127, as in the "mini 12864".
    pub const UC1701: Self = Self {
        chip: Chip::Uc1701,
        columns_count_down: false,
        ..Self::SSD1306
    };
    /// A UC1701 with 102x64 pixels on segments 30 to 131, as in the EA DOGS102.
    pub const DOGS102: Self = Self {
        chip: Chip::Uc1701,
        ..Self::ST7565.glass(102, 64, 30)
    };
    /// A PCD8544 with 84x48 pixels. It does not answer on I2C.
    pub const PCD8544: Self = Self {
        chip: Chip::Pcd8544,
        columns_count_down: false,
        ..Self::ST7565.glass(84, 48, 0)
    };

    const fn glass(self, width: usize, height: usize, first_output: usize) -> Self {
        Self {
            width,
            height,
            first_output,
            ..self
        }
    }

    /// The same with the glass's columns on the outputs from `first`, as far as the controller has
    /// them. On an SH1107 they wrap round.
    #[must_use]
    pub fn first_segment(self, first: u8) -> Self {
        let first_output = match self.chip {
            Chip::Sh1107 => first.into(),
            chip => usize::from(first).min(chip.columns() - self.width),
        };
        self.glass(self.width, self.height, first_output)
    }

    /// The same at another 7-bit I2C address than 0x3C.
    #[must_use]
    pub const fn at_address(self, address: u8) -> Self {
        Self { address, ..self }
    }

    /// The output that drives column `x` of the glass.
    pub(super) fn output(self, x: usize) -> usize {
        let place = match self.columns_count_down {
            true => self.width - 1 - x,
            false => x,
        };
        (self.first_output + place) % self.chip.columns()
    }
}
