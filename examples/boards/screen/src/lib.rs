//! A lamp's level and its switch, for any display from 72x40 pixels up.
#![no_std]

use dipkit::{Bar, Event, Group, Label, Layout, Number, Screen, Switch};

const START_PERCENT: i32 = 40;
const STEP_PERCENT: u32 = 5;
/// With a wider one the screen would scroll on 40 rows.
const GAP: u8 = 2;

pub struct Lamp {
    title: Label,
    percent: Number,
    level: Bar,
    power: Switch,
}

impl Lamp {
    pub const fn new() -> Self {
        Self {
            title: Label::new("Lamp"),
            percent: Number::new(START_PERCENT).unit("%"),
            // It wraps, since a board with one button can only raise it.
            level: Bar::new("Level", 0..=100, START_PERCENT)
                .settable()
                .step(STEP_PERCENT)
                .wrapping()
                .stretch_y(1),
            power: Switch::new("Power", false).stretch_y(1),
        }
    }

    pub const fn is_on(&self) -> bool {
        self.power.is_on()
    }
}

impl Default for Lamp {
    fn default() -> Self {
        Self::new()
    }
}

impl Screen for Lamp {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.group(Group::column().gap(GAP).stretch_y(1), |ui| {
            ui.row(|ui| {
                ui.add(&mut self.title).add(&mut self.percent);
            });
            ui.add(&mut self.level).add(&mut self.power);
        });
    }

    fn react(&mut self, _: Event) {
        self.percent.set(self.level.value());
    }
}
