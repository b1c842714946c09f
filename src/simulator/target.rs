//! The displays that a screen can be tried on.

use core::fmt;

use crate::{
    emulator::{Palette, panel::Module},
    panel::Model,
};

/// A back end, joined to an emulator of its display.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Target {
    /// `local`: a framebuffer with a clipboard, and no wire.
    #[default]
    Local,
    /// `ssd1306`: on I2C.
    Ssd1306,
    /// `sh1106`: on I2C.
    Sh1106,
    /// `edip`: an eDIP that runs its own keys, bars and menus.
    Edip,
    /// `edip-exact`: an eDIP that is sent pixels.
    EdipExact,
    /// `hd44780`: 20x4, on a PCF8574 at 0x27.
    Hd44780,
    /// `ks0073`: 20x4, in serial mode.
    Ks0073,
    /// `ser204`: an EA SER of 20x4.
    Ser204,
    /// `dyn218`: an EA DYN of 21x8.
    Dyn218,
    /// `ssd1315`: 128x64, on I2C.
    Ssd1315,
    /// `ssd1306-72x40`: on I2C.
    Ssd1306_72x40,
    /// `ssd1306-64x48`: on I2C.
    Ssd1306_64x48,
    /// `ssd1306-64x32`: on I2C.
    Ssd1306_64x32,
    /// `ssd1306-96x16`: on I2C.
    Ssd1306_96x16,
    /// `sh1107-128x128`: on I2C.
    Sh1107_128x128,
    /// `sh1107-64x128`: on I2C.
    Sh1107_64x128,
    /// `uc1701`: 128x64, on SPI.
    Uc1701,
    /// `dogs102`: 102x64, on SPI.
    Dogs102,
    /// `pcd8544`: 84x48, on SPI.
    Pcd8544,
    /// `st7920`: 128x64, on SPI.
    St7920,
    /// `aip31068`: 16x2, on I2C.
    Aip31068,
    /// `st7032`: 16x2, on I2C.
    St7032,
}

impl Target {
    /// Every target, whatever its size. Later versions add to it.
    pub const CATALOG: &[Self] = &[
        Self::Local,
        Self::Ssd1306,
        Self::Sh1106,
        Self::Edip,
        Self::EdipExact,
        Self::Hd44780,
        Self::Ks0073,
        Self::Ser204,
        Self::Dyn218,
        Self::Ssd1315,
        Self::Ssd1306_72x40,
        Self::Ssd1306_64x48,
        Self::Ssd1306_64x32,
        Self::Ssd1306_96x16,
        Self::Sh1107_128x128,
        Self::Sh1107_64x128,
        Self::Uc1701,
        Self::Dogs102,
        Self::Pcd8544,
        Self::St7920,
        Self::Aip31068,
        Self::St7032,
    ];
    /// The targets from `local` to `dyn218`, on which one screen can be compared: each has
    /// 128x64 pixels, or 20x4 cells or more. The others are only in [`CATALOG`](Self::CATALOG).
    pub const ALL: &[Self] = Self::CATALOG.split_at(9).0;
    /// Those of [`ALL`](Self::ALL) that show pixels.
    pub const PIXELS: &[Self] = Self::ALL.split_at(5).0;
    /// Those of [`ALL`](Self::ALL) that show characters.
    pub const CHARACTERS: &[Self] = Self::ALL.split_at(5).1;

    /// Its name after `--target`.
    pub const fn name(self) -> &'static str {
        self.facts().name
    }

    /// The colours in which the window shows it.
    pub const fn palette(self) -> Palette {
        self.facts().palette
    }

    #[rustfmt::skip]
    pub(super) const fn facts(self) -> Facts {
        use {Family::*, PanelBus::{I2c, Spi}};
        let (blue, green, oled) = (Palette::BLUE, Palette::GREEN, Palette::OLED);
        let (name, size, palette, family) = match self {
            Self::Local => ("local", (128, 64), blue, Local),
            Self::Ssd1306 => ("ssd1306", (128, 64), oled, Panel(I2c, Module::SSD1306, Model::SSD1306)),
            Self::Sh1106 => ("sh1106", (128, 64), oled, Panel(I2c, Module::SH1106, Model::SH1106)),
            Self::Edip => ("edip", (128, 64), blue, Edip),
            Self::EdipExact => ("edip-exact", (128, 64), blue, Edip),
            Self::Hd44780 => ("hd44780", (20, 4), green, Hd44780),
            Self::Ks0073 => ("ks0073", (20, 4), green, Ks0073),
            Self::Ser204 => ("ser204", (20, 4), green, EaSer),
            Self::Dyn218 => ("dyn218", (21, 8), green, EaDyn),
            Self::Ssd1315 => ("ssd1315", (128, 64), oled, Panel(I2c, Module::SSD1315, Model::SSD1315)),
            Self::Ssd1306_72x40 => ("ssd1306-72x40", (72, 40), oled, Panel(I2c, Module::SSD1306_72X40, Model::SSD1306_72X40)),
            Self::Ssd1306_64x48 => ("ssd1306-64x48", (64, 48), oled, Panel(I2c, Module::SSD1306_64X48, Model::SSD1306_64X48)),
            Self::Ssd1306_64x32 => ("ssd1306-64x32", (64, 32), oled, Panel(I2c, Module::SSD1306_64X32, Model::SSD1306_64X32)),
            Self::Ssd1306_96x16 => ("ssd1306-96x16", (96, 16), oled, Panel(I2c, Module::SSD1306_96X16, Model::SSD1306_96X16)),
            Self::Sh1107_128x128 => ("sh1107-128x128", (128, 128), oled, Panel(I2c, Module::SH1107_128X128, Model::SH1107_128X128.with_tiles())),
            Self::Sh1107_64x128 => ("sh1107-64x128", (64, 128), oled, Panel(I2c, Module::SH1107_64X128, Model::SH1107_64X128.with_tiles())),
            Self::Uc1701 => ("uc1701", (128, 64), green, Panel(Spi, Module::UC1701, Model::UC1701)),
            Self::Dogs102 => ("dogs102", (102, 64), green, Panel(Spi, Module::DOGS102, Model::DOGS102)),
            Self::Pcd8544 => ("pcd8544", (84, 48), green, Panel(Spi, Module::PCD8544, Model::PCD8544)),
            Self::St7920 => ("st7920", (128, 64), blue, St7920),
            Self::Aip31068 => ("aip31068", (16, 2), green, Aip31068),
            Self::St7032 => ("st7032", (16, 2), green, St7032),
        };
        Facts { name, size, palette, family }
    }

    pub(super) fn has_cells(self) -> bool {
        use Family::{Edip, Local, Panel, St7920};
        !matches!(self.facts().family, Local | Panel(..) | St7920 | Edip)
    }

    pub(super) fn is_edip(self) -> bool {
        matches!(self.facts().family, Family::Edip)
    }

    pub(super) fn is_serial(self) -> bool {
        matches!(
            self.facts().family,
            Family::Edip | Family::EaSer | Family::EaDyn
        )
    }
}

pub(super) struct Facts {
    name: &'static str,
    /// In pixels or cells, unless another is asked for.
    pub size: (u16, u16),
    palette: Palette,
    pub family: Family,
}

/// Targets that share a driver and an emulator.
#[derive(Clone, Copy)]
pub(super) enum Family {
    Local,
    Panel(PanelBus, Module, Model),
    St7920,
    Edip,
    Hd44780,
    Ks0073,
    Aip31068,
    St7032,
    EaSer,
    EaDyn,
}

#[derive(Clone, Copy)]
pub(super) enum PanelBus {
    I2c,
    Spi,
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
