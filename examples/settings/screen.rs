//! A kiln's settings: the struct, its description, and turning it into bytes and back.

use dipkit::{Event, Layout, Screen, SettingsMenu};
use serde::{Deserialize, Serialize};

/// Room for a serialised [`Config`].
pub const STORED_BYTES: usize = 16;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Sensor {
    #[default]
    TypeK,
    TypeS,
}

dipkit::choice! { Sensor { TypeK => "Type K", TypeS => "Type S" } }

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Config {
    pub peak: u16,
    pub holds: bool,
    pub hold_minutes: u8,
    pub sensor: Sensor,
    pub offset: i8,
}

pub struct FactoryReset;

dipkit::settings_tree! {
    static TREE: SettingsTree<Config, FactoryReset> = "Kiln" {
        "Peak" => number(peak, 600..=1300).step(10).unit("°C").initially(1050),
        "Hold" => toggle(holds).initially(true),
        "Hold for" => number(hold_minutes, 1..=90).unit(" min").initially(15).shown_if(|c| c.holds),
        "Sensor" => menu {
            "Kind" => choice(sensor).initially(Sensor::TypeK),
            "Offset" => number(offset, -99..=99).decimals(1).unit("°C").initially(0),
        },
        "Factory reset" => action(FactoryReset),
    }
}

pub struct Kiln {
    pub config: Config,
    saved: Config,
    menu: SettingsMenu<Config, FactoryReset>,
}

impl Kiln {
    /// Blank or unreadable bytes give the factory settings.
    pub fn load(stored: &[u8]) -> Self {
        let mut config = postcard::from_bytes(stored).unwrap_or_else(|_| TREE.initial());
        TREE.clamp(&mut config);
        Self {
            saved: config.clone(),
            config,
            menu: SettingsMenu::new(&TREE),
        }
    }

    /// The bytes to store, once for each change. Waiting for the end of an edit spares the EEPROM.
    pub fn unsaved<'a>(&mut self, buffer: &'a mut [u8; STORED_BYTES]) -> Option<&'a mut [u8]> {
        if self.menu.is_editing() || self.config == self.saved {
            return None;
        }
        self.saved = self.config.clone();
        postcard::to_slice(&self.config, buffer).ok()
    }
}

impl Screen for Kiln {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.bind(&mut self.menu, &mut self.config);
    }

    fn react(&mut self, event: Event) {
        if let Some(FactoryReset) = self.menu.action(event) {
            TREE.reset(&mut self.config);
        }
    }
}
