//! The settings menu's SSD1306, with a framebuffer or without, in the peers' font.

use core::hint::black_box;

use dipkit::{
    Instant, Theme, Ui, fonts,
    panel::{self, I2cInterface, Model},
};

use crate::bus::{Bus, Tap};

#[cfg(feature = "setup")]
type Backend = panel::Panel<I2cInterface<Bus>>;
#[cfg(feature = "setup-strips")]
type Backend = panel::Panel<I2cInterface<Bus>>;

pub type Display = Ui<Backend>;

static THEME: Theme = Theme::new(&fonts::FIXED_6X10);

#[inline(always)]
pub fn display(tap: Tap) -> Display {
    let interface = I2cInterface::new(Bus(tap));
    Ui::with_theme(Backend::new(interface, Model::SSD1306), &THEME)
}

/// The first update sets the panel up.
pub fn start(_: &mut Display) {}

pub fn clock() -> Instant {
    Instant::from_millis(black_box(0))
}
