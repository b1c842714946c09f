//! The gallery's pages. Each is a screen of its own.

use core::fmt;

use dipkit::{
    Align, Bar, BarStyle, Bitmap, Blink, Button, Chart, Checkbox, Dialog, Direction, Event,
    EventKind, Frame, Group, Image, ImageButton, Label, Layout, List, Marquee, Menu, Number,
    NumberEditor, Paragraph, Pattern, RadioGroup, Rows, Screen, SettingsMenu, Sketch, Spinner,
    Switch, Tabs, TextField, Toast, fonts,
};

pub struct Keys {
    pub count: Number,
    pub add: Button,
    pub zero: Button,
    pub power: Switch,
    pub locked: Checkbox,
}

impl Keys {
    pub const fn new() -> Self {
        Self {
            count: Number::new(0).font(&fonts::BOLD).align(Align::Center),
            add: Button::new("Add")
                .repeating()
                .frame(Frame::ROUNDED)
                .height(20),
            zero: Button::new("Zero").frame(Frame::ROUNDED),
            power: Switch::new("Power", true).frame(Frame::PILL).height(20),
            locked: Checkbox::new("Lock", false).height(14),
        }
    }
}

impl Screen for Keys {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.row(|ui| {
            ui.add(&mut self.add)
                .add(&mut self.count)
                .add(&mut self.zero);
        });
        ui.space().row(|ui| {
            ui.add(&mut self.power).add(&mut self.locked);
        });
    }

    fn react(&mut self, event: Event) {
        if event.is(&self.add) {
            self.count.set((self.count.value() + 1) % 1000);
        } else if event.is(&self.zero) {
            self.count.set(0);
        }
        self.add.set_enabled(!self.locked.is_on());
        self.zero.set_enabled(!self.locked.is_on());
    }
}

pub struct Choices {
    pub tabs: Tabs,
    pub speed: RadioGroup,
    pub left: Checkbox,
    pub right: Checkbox,
}

impl Choices {
    pub const fn new() -> Self {
        Self {
            tabs: Tabs::new(&["Speed", "Fans"], 0),
            speed: RadioGroup::new(&["Off", "Low", "Max"], 1).height(20),
            left: Checkbox::new("Left fan", true),
            right: Checkbox::new("Right fan", false),
        }
    }
}

impl Screen for Choices {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.add(&mut self.tabs).space();
        match self.tabs.selected() {
            0 => ui.add(&mut self.speed),
            _ => ui.group(Group::column().gap(1), |ui| {
                ui.add(&mut self.left).add(&mut self.right);
            }),
        };
        ui.space();
    }
}

pub struct Bars {
    pub level: Bar,
    pub striped: Bar,
    pub pointer: Bar,
    pub rising: Bar,
    pub falling: Bar,
}

impl Bars {
    pub const fn new() -> Self {
        const fn bar(label: &'static str, direction: Direction, style: BarStyle) -> Bar {
            Bar::new(label, 0..=100, 60)
                .direction(direction)
                .style(style)
        }
        Self {
            level: Bar::new("Level", 0..=100, 60).settable().step(5).height(16),
            striped: bar(
                "Striped",
                Direction::Left,
                BarStyle::FramedFill(Pattern::RISING),
            )
            .stretch_y(1),
            pointer: bar("Pointer", Direction::Right, BarStyle::FramedLine(3)).stretch_y(1),
            rising: bar("Rising", Direction::Up, BarStyle::Fill(Pattern::CHECKER)).width(10),
            falling: bar("Falling", Direction::Down, BarStyle::Line(2)).width(10),
        }
    }
}

impl Screen for Bars {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.row(|ui| {
            ui.column(|ui| {
                ui.add(&mut self.level)
                    .add(&mut self.striped)
                    .add(&mut self.pointer);
            });
            ui.add(&mut self.rising).add(&mut self.falling);
        });
    }

    fn react(&mut self, _: Event) {
        for bar in [
            &mut self.striped,
            &mut self.pointer,
            &mut self.rising,
            &mut self.falling,
        ] {
            bar.set(self.level.value());
        }
    }
}

pub struct Editors {
    pub voltage: NumberEditor,
    pub wave: Spinner,
    pub name: TextField<16>,
}

impl Editors {
    pub fn new() -> Self {
        let mut name = TextField::new("Name");
        _ = name.set("bench 2");
        Self {
            voltage: NumberEditor::new("Output", -1200..=1200, 330)
                .step(5)
                .decimals(2)
                .unit("V"),
            wave: Spinner::new("Wave", &["Sine", "Square", "Ramp"], 1),
            name,
        }
    }
}

impl Screen for Editors {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.add(&mut self.voltage)
            .add(&mut self.wave)
            .add(&mut self.name);
    }
}

pub struct Text {
    pub cut: Label,
    pub moving: Marquee,
    pub wrapped: Paragraph,
    pub warning: Label,
}

impl Text {
    pub const fn new() -> Self {
        Self {
            cut: Label::new("A label that is too long for its line"),
            moving: Marquee::new("A marquee moves to show all of its text"),
            wrapped: Paragraph::new(
                "A paragraph wraps at spaces. This page is higher than the display, so it scrolls.",
            ),
            warning: Label::new("Anything can blink")
                .align(Align::Center)
                .height(10)
                .blink(Blink::Inverse),
        }
    }
}

impl Screen for Text {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.add(&mut self.cut)
            .add(&mut self.moving)
            .add(&mut self.wrapped)
            .add(&mut self.warning);
    }
}

/// Ten thousand rows that take no memory.
pub struct Channels;

impl Rows for Channels {
    fn count(&self) -> usize {
        10_000
    }

    fn label(&self, row: usize, out: &mut impl fmt::Write) -> fmt::Result {
        write!(out, "Channel {}", row + 1)
    }

    fn value(&self, row: usize, out: &mut impl fmt::Write) -> fmt::Result {
        write!(out, "{}%", (row * 37 + 12) % 100)
    }
}

pub struct LongList(pub List<Channels>);

impl LongList {
    pub const fn new() -> Self {
        Self(List::new("Channels", Channels))
    }
}

impl Screen for LongList {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.add(&mut self.0);
    }
}

#[derive(Clone, Copy)]
enum Language {
    English,
    German,
}

dipkit::choice! { Language { English => "English", German => "Deutsch" } }

struct Options {
    sound: bool,
    volume: u8,
    contrast: u8,
    language: Language,
    serial: u32,
}

dipkit::settings_tree! {
    static OPTIONS: SettingsTree<Options> = "Settings" {
        "Sound" => toggle(sound),
        "Volume" => number(volume, 0..=100).step(10).unit("%").enabled_if(|options| options.sound),
        "Display" => menu {
            "Contrast" => number(contrast, 0..=40),
            "Language" => choice(language),
        },
        "Serial no." => readout(serial),
    }
}

pub struct Tree {
    menu: SettingsMenu<Options>,
    options: Options,
}

impl Tree {
    pub const fn new() -> Self {
        let options = Options {
            sound: true,
            volume: 70,
            contrast: 20,
            language: Language::English,
            serial: 40_213,
        };
        let menu = SettingsMenu::new(&OPTIONS);
        Self { menu, options }
    }
}

impl Screen for Tree {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.bind(&mut self.menu, &mut self.options);
    }
}

const COMMANDS: &[&str] = &["Open", "Save", "Print"];

pub struct Popups {
    pub menu: Menu,
    pub erase: Button,
    pub dialog: Dialog,
    pub toast: Toast,
}

impl Popups {
    pub const fn new() -> Self {
        Self {
            menu: Menu::new("File", COMMANDS).direction(Direction::Right),
            erase: Button::new("Erase"),
            dialog: Dialog::new("Erase all 12 recordings?", &["No", "Yes"]),
            toast: Toast::new(1500),
        }
    }
}

impl Screen for Popups {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.row(|ui| {
            ui.add(&mut self.menu).add(&mut self.erase);
        });
        ui.add(&mut self.dialog).add(&mut self.toast);
    }

    fn react(&mut self, event: Event) {
        match event.kind() {
            EventKind::Selected(item) if event.is(&self.menu) => self.toast.show(COMMANDS[item]),
            EventKind::Selected(1) if event.is(&self.dialog) => self.toast.show("Erased"),
            EventKind::Clicked if event.is(&self.erase) => self.dialog.open(),
            _ => {}
        }
    }
}

const PLAY: Bitmap = Bitmap::from_pages(7, 7, &[0x7F, 0x7F, 0x3E, 0x3E, 0x1C, 0x1C, 0x08]);
const STOP: Bitmap = Bitmap::from_pages(7, 7, &[0x7F; 7]);

#[rustfmt::skip]
const SPEAKER: Bitmap = Bitmap::from_rows(16, 14, &[
    0x01, 0x00, 0x03, 0x00, 0x07, 0x00, 0x0F, 0x00, 0xFF, 0x00, 0xFF, 0x00, 0xFF, 0x00,
    0xFF, 0x00, 0xFF, 0x00, 0xFF, 0x00, 0x0F, 0x00, 0x07, 0x00, 0x03, 0x00, 0x01, 0x00,
]);

#[rustfmt::skip]
const SPEAKER_SOUNDING: Bitmap = Bitmap::from_rows(16, 14, &[
    0x01, 0x00, 0x03, 0x04, 0x07, 0x02, 0x0F, 0x12, 0xFF, 0x09, 0xFF, 0x49, 0xFF, 0x29,
    0xFF, 0x29, 0xFF, 0x49, 0xFF, 0x09, 0x0F, 0x12, 0x07, 0x02, 0x03, 0x04, 0x01, 0x00,
]);

pub struct Pictures {
    pub speaker: Image,
    pub play: ImageButton,
    pub stop: ImageButton,
}

impl Pictures {
    pub const fn new() -> Self {
        Self {
            speaker: Image::new("Sounding", SPEAKER_SOUNDING)
                .stretch_x(1)
                .stretch_y(1),
            play: ImageButton::icon("Play", PLAY)
                .frame(Frame::ROUNDED_SHADOW)
                .height(19),
            stop: ImageButton::icon("Stop", STOP).frame(Frame::ROUNDED_SHADOW),
        }
    }
}

impl Screen for Pictures {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.add(&mut self.speaker).row(|ui| {
            ui.add(&mut self.play).add(&mut self.stop);
        });
    }

    fn react(&mut self, event: Event) {
        if event.is(&self.play) {
            self.speaker.set("Sounding", SPEAKER_SOUNDING);
        } else if event.is(&self.stop) {
            self.speaker.set("Silent", SPEAKER);
        }
    }
}

pub struct Trend {
    pub chart: Chart<128>,
    pub kick: Button,
}

impl Trend {
    pub fn new() -> Self {
        let mut trend = Self {
            chart: Chart::new("Spring", -100..=100),
            kick: Button::new("Kick"),
        };
        trend.chart.set_marker(Some(0));
        trend.swing(128);
        trend
    }

    /// Records a damped spring.
    fn swing(&mut self, samples: usize) {
        let (mut position, mut speed) = (0_i32, 2400);
        for _ in 0..samples {
            speed -= position / 20 + speed / 36;
            position += speed;
            self.chart.push((position / 100) as i16);
        }
    }
}

impl Screen for Trend {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.add(&mut self.chart).add(&mut self.kick);
    }

    fn react(&mut self, _: Event) {
        self.swing(42);
    }
}

pub struct Drawing {
    pub sketch: Sketch<80, 5>,
    pub wipe: Button,
}

impl Drawing {
    pub const fn new() -> Self {
        Self {
            sketch: Sketch::new("Sketch"),
            wipe: Button::new("Wipe").height(18),
        }
    }
}

impl Screen for Drawing {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.row(|ui| {
            ui.add(&mut self.sketch).add(&mut self.wipe);
        });
    }

    fn react(&mut self, event: Event) {
        if event.is(&self.wipe) {
            self.sketch.erase();
        }
    }
}
