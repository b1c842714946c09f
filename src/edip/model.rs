//! The eDIP models, as data.

use core::fmt;

use super::area::Area;
use crate::Size;

/// A model of eDIP.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Model {
    /// EA eDIP128-6, 128x64.
    #[default]
    Edip128,
    /// EA eDIP160-7, 160x104. It is taken to have the eDIP128's commands and limits.
    Edip160,
    /// EA eDIP240-7, 240x128. It has shorter packets and fewer commands.
    Edip240,
}

impl Model {
    /// Every model.
    pub const ALL: &[Self] = &[Self::Edip128, Self::Edip160, Self::Edip240];

    /// The name on the datasheet, such as `eDIP128-6`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Edip128 => "eDIP128-6",
            Self::Edip160 => "eDIP160-7",
            Self::Edip240 => "eDIP240-7",
        }
    }

    /// The size of the glass, upright.
    pub const fn size(self) -> Size {
        match self {
            Self::Edip128 => Size::new(128, 64),
            Self::Edip160 => Size::new(160, 104),
            Self::Edip240 => Size::new(240, 128),
        }
    }

    /// The longest payload that the display accepts in one packet.
    pub const fn max_packet(self) -> u8 {
        if self.is_240() { 64 } else { 255 }
    }

    /// The longest payload that the display sends in one packet.
    pub const fn max_reply(self) -> u8 {
        if self.is_240() { 64 } else { 128 }
    }

    /// How many touch areas can be defined at once.
    pub const fn touch_areas(self) -> u8 {
        if self.is_240() { 60 } else { 40 }
    }

    /// How many bargraphs can be defined at once. They are numbered from 1.
    pub const fn bars(self) -> u8 {
        32
    }

    /// The size of the memory for macros, pictures and fonts, in KiB.
    pub const fn eeprom_kib(self) -> u16 {
        if self.is_240() { 32 } else { 64 }
    }

    /// Whether it has [`Blink::OffOn`](crate::Blink::OffOn), and `&` in strings.
    pub const fn has_shifted_blink(self) -> bool {
        !self.is_240()
    }

    /// Whether `\` makes the markup character after it literal.
    pub const fn has_escapes(self) -> bool {
        !self.is_240()
    }

    /// Whether it has the eight input lines.
    pub const fn has_inputs(self) -> bool {
        !self.is_240()
    }

    pub(crate) const fn glass(self) -> Area {
        Area::sized(self.size().width as u8, self.size().height as u8)
    }

    pub(crate) const fn is_240(self) -> bool {
        matches!(self, Self::Edip240)
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
