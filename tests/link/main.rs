//! The eDIP's packets, link, buses and back ends, driven into the emulator.

mod behind;
mod bounded;
mod buses;
mod canvas;
#[path = "../../examples/dial/screen.rs"]
mod dial_screen;
mod driver;
mod edges;
mod equal;
mod exact_pixels;
mod exact_polls;
mod faults;
mod fingers;
#[path = "../../examples/gallery/screen.rs"]
mod gallery_screen;
mod hals;
mod hardcopy;
mod late;
mod lost;
mod meddler;
#[path = "../../examples/menu/screen.rs"]
mod menu_screen;
#[path = "../../examples/mixer/screen.rs"]
mod mixer_screen;
mod native;
mod packet;
mod popups;
#[path = "../common/quirky_bus.rs"]
mod quirky_bus;
#[path = "../common/quirky_delay.rs"]
mod quirky_delay;
#[path = "../common/quirky_uart.rs"]
mod quirky_uart;
mod races;
mod random_screen;
mod relay;
mod requests;
mod rig;
#[path = "../common/seeds.rs"]
mod seeds;
mod selection;
mod session;
mod shared;
mod tally;
#[path = "../../examples/thermostat/screen.rs"]
mod thermostat_screen;
mod timed;
mod untold;
mod wired;
