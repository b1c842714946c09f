//! A room thermostat: a home page, a settings tree, and a confirmation before a reset.
//! Temperatures are in tenths of a degree.

use dipkit::{
    Align, Bitmap, Blink, Chart, Dialog, Event, EventKind, Font, Frame, Group, Image, ImageButton,
    Label, Layout, Number, NumberEditor, Screen, SettingsMenu, Stack, Theme, Toast, fonts,
};

static TEXT: Font = fonts::cut!(fonts::SMALL, fonts::ASCII, "°");
static READING: Font = fonts::cut!(fonts::LARGE, "0123456789.-°#");

pub static THEME: Theme = Theme::new(&TEXT)
    .key_frame(Frame::ROUNDED)
    .popup_frame(Frame::ROUNDED_SHADOW);

const FLAME: Bitmap = Bitmap::from_pages(7, 8, &[0x70, 0xF8, 0x3E, 0x1F, 0x3C, 0xF0, 0x78]);
const SLIDERS: Bitmap = Bitmap::from_pages(
    11,
    9,
    &[
        0x92, 0x92, 0x97, 0xD7, 0xD2, 0x92, 0x92, 0xBA, 0xBA, 0x92, 0x92, 0x00, 0x00, 0x00, 0x01,
        0x01, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
    ],
);

/// The index of the dialog's button that confirms.
const CONFIRM: usize = 1;

#[derive(Clone, Copy, PartialEq)]
pub enum Page {
    Home,
    Settings,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Off,
    Comfort,
    Eco,
}

dipkit::choice! { Mode { Off => "Off", Comfort => "Comfort", Eco => "Eco" } }

/// All that the user can set, and the sensor's latest reading.
pub struct Values {
    pub target: i16,
    pub mode: Mode,
    pub setback: i16,
    pub alarm: bool,
    pub high: i16,
    pub low: i16,
    pub offset: i16,
    pub reading: i16,
}

const FACTORY: Values = Values {
    target: 215,
    mode: Mode::Comfort,
    setback: 30,
    alarm: true,
    high: 240,
    low: 160,
    offset: 0,
    reading: 204,
};

pub struct FactoryReset;

dipkit::settings_tree! {
    static SETTINGS: SettingsTree<Values, FactoryReset> = "Settings" {
        "Mode" => choice(mode),
        "Eco drop" => number(setback, 5..=80).step(5).decimals(1).unit("°C")
            .shown_if(|values| values.mode == Mode::Eco),
        "Alarm" => menu {
            "Enabled" => toggle(alarm),
            "Above" => number(high, 200..=400).step(5).decimals(1).unit("°C")
                .enabled_if(|values| values.alarm),
            "Below" => number(low, 0..=190).step(5).decimals(1).unit("°C")
                .enabled_if(|values| values.alarm),
        },
        "Sensor" => menu {
            "Offset" => number(offset, -30..=30).decimals(1).unit("°C"),
            "Reading" => readout(reading).decimals(1).unit("°C"),
        },
        "Factory reset" => action(FactoryReset),
    }
}

pub struct Thermostat {
    pub values: Values,
    pub pages: Stack<Page, 1>,
    pub room: Label,
    pub alarm: Label,
    pub flame: Image,
    pub temperature: Number,
    pub history: Chart<54>,
    pub target: NumberEditor,
    pub menu: ImageButton,
    pub settings: SettingsMenu<Values, FactoryReset>,
    pub confirm: Dialog,
    pub toast: Toast,
}

impl Thermostat {
    pub const fn new() -> Self {
        Self {
            values: FACTORY,
            pages: Stack::new(Page::Home),
            room: Label::new("Living room"),
            alarm: Label::new("").fit().blink(Blink::OnOff).hidden(),
            flame: Image::new("Heat", FLAME),
            temperature: Number::new(FACTORY.reading as i32)
                .decimals(1)
                .unit("°")
                .font(&READING)
                .align(Align::Left)
                .width(66),
            history: Chart::new("History", 180..=250),
            target: NumberEditor::new("Set", 50..=300, 0)
                .step(5)
                .decimals(1)
                .unit("°C"),
            menu: ImageButton::icon("Menu", SLIDERS).fit(),
            settings: SettingsMenu::new(&SETTINGS),
            confirm: Dialog::new("Reset settings?", &["Keep", "Reset"]),
            toast: Toast::new(1500),
        }
    }

    /// Takes the sensor's latest reading.
    pub fn measure(&mut self, reading: i32) {
        self.values.reading = reading as i16;
        self.refresh();
        self.history.push(self.temperature.value() as i16);
    }

    /// Whether the heater should run.
    pub fn is_heating(&self) -> bool {
        !self.flame.is_hidden()
    }

    /// Derives all that depends on the reading and the settings. Setters ignore what is unchanged.
    fn refresh(&mut self) {
        let values = &self.values;
        let (is_on, now) = (values.mode != Mode::Off, values.reading + values.offset);
        let goal = match values.mode {
            Mode::Eco => values.target - values.setback,
            _ => values.target,
        };
        let (hot, cold) = (now > values.high, now < values.low);
        self.temperature.set(now.into());
        self.target.set_enabled(is_on);
        self.history.set_marker(is_on.then_some(goal));
        // A band of 0.3 degrees each way keeps the relay from chattering.
        let threshold = if self.is_heating() {
            goal + 3
        } else {
            goal - 3
        };
        self.flame.set_hidden(!is_on || now >= threshold);
        self.alarm.set(if hot { "TOO HOT" } else { "COLD" });
        self.alarm.set_hidden(!(values.alarm && (hot || cold)));
    }

    fn reset(&mut self) {
        let reading = self.values.reading;
        self.values = Values { reading, ..FACTORY };
        self.pages.home();
        self.toast.show("Settings reset");
    }
}

impl Screen for Thermostat {
    fn layout(&mut self, ui: &mut impl Layout) {
        match self.pages.current() {
            Page::Home => {
                ui.group(Group::column().padding(2).gap(2), |ui| {
                    ui.row(|ui| {
                        ui.add(&mut self.room)
                            .add(&mut self.alarm)
                            .add(&mut self.flame);
                    });
                    ui.row(|ui| {
                        ui.add(&mut self.temperature).add(&mut self.history);
                    });
                });
                ui.group(Group::row().gap(8), |ui| {
                    ui.bind(&mut self.target, &mut self.values.target)
                        .add(&mut self.menu);
                });
            }
            Page::Settings => _ = ui.bind(&mut self.settings, &mut self.values),
        }
        ui.add(&mut self.confirm).add(&mut self.toast);
    }

    fn react(&mut self, event: Event) {
        match event.kind() {
            EventKind::Clicked if event.is(&self.menu) => {
                self.settings.home();
                _ = self.pages.push(Page::Settings);
            }
            _ if self.settings.action(event).is_some() => self.confirm.open(),
            EventKind::Selected(CONFIRM) if event.is(&self.confirm) => self.reset(),
            EventKind::Back => _ = self.pages.back(),
            EventKind::Idle => {
                self.confirm.close();
                self.pages.home();
            }
            _ => {}
        }
        self.refresh();
    }
}
