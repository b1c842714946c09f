//! The examples' screens, set up as their programs do.

#[path = "../../examples/gallery/screen.rs"]
mod gallery;
#[path = "../../examples/menu/screen.rs"]
mod menu;
#[path = "../../examples/mixer/screen.rs"]
pub mod mixer;
#[path = "../../examples/thermostat/room.rs"]
mod room;
#[path = "../../examples/thermostat/screen.rs"]
mod screen;

use dipkit::simulator::Simulator;

use crate::{action::Subject, workbench::Workbench};

pub fn mixer() -> Simulator<mixer::Mixer> {
    Simulator::new(mixer::Mixer::new())
}

pub fn menu() -> Simulator<menu::Generator> {
    Simulator::new(menu::Generator::new())
}

pub fn gallery() -> Simulator<gallery::Gallery> {
    Simulator::new(gallery::Gallery::new())
}

pub fn thermostat() -> Simulator<screen::Thermostat> {
    let mut thermostat = screen::Thermostat::new();
    let mut room = room::Room::around(&mut thermostat);
    Simulator::new(thermostat)
        .theme(&screen::THEME)
        .idle_timeout(30_000)
        .each_turn(move |thermostat, now| room.advance(thermostat, now))
}

pub fn workbench() -> Simulator<Workbench> {
    Simulator::new(Workbench::new())
}

impl Subject for mixer::Mixer {}

impl Subject for menu::Generator {}

/// Chance alone would seldom get to the later pages.
impl Subject for gallery::Gallery {
    fn change(&mut self, [choice, ..]: [u8; 5]) {
        use gallery::Page::*;
        let pages = [
            Keys, Choices, Bars, Editors, Text, List, Settings, Popups, Pictures, Chart, Sketch,
        ];
        if let Some(&page) = pages.get(usize::from(choice) % 32) {
            self.pages.home();
            self.pages.push(page).unwrap();
        }
    }
}

impl Subject for screen::Thermostat {
    fn change(&mut self, [reading, ..]: [u8; 5]) {
        self.measure(100 + i32::from(reading));
    }
}
