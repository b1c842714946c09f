//! The settings menu's SSD1306, with a framebuffer or without, in the peers' font.

use core::hint::black_box;

use dipkit::{
    Font, Instant, Theme, Ui, fonts,
    panel::{self, I2cInterface, Model},
    uses,
};

use crate::bus::{Bus, Tap};

#[cfg(feature = "setup")]
type Backend = panel::Panel<I2cInterface<Bus>, 16, 8, dipkit::framebuffer::Lean>;
#[cfg(feature = "setup-compared")]
type Backend = panel::Panel<I2cInterface<Bus>>;
#[cfg(feature = "setup-strips")]
type Backend = panel::StripPanel<I2cInterface<Bus>>;

pub type Display = Ui<Backend, uses::Keys>;

/// The labels' letters, the digits, and the signs for a cut label and a disabled entry.
static FONT: Font = fonts::cut!(
    fonts::FIXED_6X10,
    " ABCDEFGHKLMNOPRSTabcdefghijklmnoprstuvwxy0123456789.()"
);
static THEME: Theme = Theme::new(&FONT);

#[inline(always)]
pub fn display(tap: Tap) -> Display {
    let interface = I2cInterface::new(Bus(tap));
    #[cfg(feature = "setup")]
    let backend = Backend::sized(interface, Model::SSD1306);
    #[cfg(not(feature = "setup"))]
    let backend = Backend::new(interface, Model::SSD1306);
    Ui::with_only(backend, &THEME, uses::Keys)
}

/// The first update sets the panel up.
pub fn start(_: &mut Display) {}

pub fn clock() -> Instant {
    Instant::from_millis(black_box(0))
}
