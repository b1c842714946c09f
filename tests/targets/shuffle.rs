//! A screen that is changed by ordinary Rust and no setter: assigned, swapped, sorted and moved.

use dipkit::{
    Bar, Button, Chart, Dialog, Event, Font, Label, Layout, Menu, NumberEditor, Screen,
    SettingsMenu, TextField, fonts,
};

use crate::action::Subject;

const TEXTS: [&str; 4] = ["Ash", "Birch", "", "A cedar that is too tall for its line"];
static FONTS: [&Font; 3] = [&fonts::SMALL, &fonts::SMALL, &fonts::LARGE];

#[derive(Default)]
pub struct Values {
    level: u8,
    is_on: bool,
    depth: i16,
    count: u32,
}

dipkit::settings_tree! {
    pub static TREE: SettingsTree<Values> = "Setup" {
        "Level" => number(level, 0..=120),
        "On" => toggle(is_on),
        "More" => menu {
            "Depth" => number(depth, -150..=150).decimals(1).unit("m"),
            "Level" => number(level, 0..=255).enabled_if(|values| values.depth >= 0),
        }.shown_if(|values| values.is_on),
        "Count" => readout(count),
        "Depth" => readout(depth).shown_if(|values| values.level % 2 == 0),
        "Go" => action(()),
    }
}

impl Values {
    pub fn change(&mut self, which: u8, value: u8) {
        match which % 4 {
            0 => self.level = value,
            1 => self.is_on ^= true,
            2 => self.depth = i16::from(value as i8),
            _ => self.count = u32::from(value).pow(3),
        }
    }
}

enum Page {
    Labels([Label; 5]),
    Buttons([Button; 3]),
    Editors(NumberEditor, Bar, Chart<40>),
    Menu(SettingsMenu<Values>),
    Popups(Menu, TextField<6>),
}

impl Page {
    fn new(choice: u8) -> Self {
        match choice % 5 {
            0 => Self::Labels([0, 1, 2, 3, 4].map(label)),
            1 => Self::Buttons([0, 1, 3].map(button)),
            2 => Self::Editors(
                NumberEditor::new("Level", 0..=120, 0).unit("%"),
                Bar::new("Depth", -99..=99, 0).settable(),
                Chart::new("Trend", 0..=255),
            ),
            3 => Self::Menu(SettingsMenu::new(&TREE)),
            _ => Self::Popups(Menu::new("Go", &TEXTS), TextField::new("Name")),
        }
    }
}

fn label(choice: u8) -> Label {
    let choice = usize::from(choice);
    Label::new(TEXTS[choice % 4]).font(FONTS[choice % 3])
}

fn button(choice: u8) -> Button {
    let button = Button::new(TEXTS[usize::from(choice) % 4]);
    if choice > 200 {
        button.at(20, 20, 50, 18)
    } else {
        button
    }
}

struct Parts {
    page: Page,
    /// It was shown before, or will be again.
    other_page: Page,
    notice: Label,
    has_notice: bool,
    dialog: Dialog,
    values: Values,
}

pub struct Shuffle(Vec<Parts>);

impl Shuffle {
    pub fn new() -> Self {
        Self(vec![Parts {
            page: Page::new(0),
            other_page: Page::new(1),
            notice: label(0),
            has_notice: false,
            dialog: Dialog::new("Sure?", &["No", "Yes"]),
            values: Values::default(),
        }])
    }
}

impl Screen for Shuffle {
    fn layout(&mut self, ui: &mut impl Layout) {
        let parts = &mut self.0[0];
        if parts.has_notice {
            ui.add(&mut parts.notice);
        }
        match &mut parts.page {
            Page::Labels(labels) => labels.iter_mut().for_each(|label| _ = ui.add(label)),
            Page::Buttons([first, second, third]) => {
                _ = ui.row(|ui| _ = ui.add(first).add(second)).add(third)
            }
            Page::Editors(editor, bar, chart) => {
                ui.bind(editor, &mut parts.values.level);
                ui.bind(bar, &mut parts.values.depth).add(chart);
            }
            Page::Menu(menu) => _ = ui.bind(menu, &mut parts.values),
            Page::Popups(menu, field) => _ = ui.add(menu).add(field),
        }
        ui.add(&mut parts.dialog);
    }

    fn react(&mut self, event: Event) {
        let page = &mut self.0[0].page;
        if matches!(page, Page::Buttons([.., last]) if event.is(last)) {
            *page = Page::new(3);
        }
    }
}

impl Subject for Shuffle {
    fn change(&mut self, [which, how, a, b, _]: [u8; 5]) {
        let (parts, i, j) = (&mut self.0[0], usize::from(a), usize::from(b));
        match (which % 16, &mut parts.page) {
            (0, _) => parts.page = Page::new(a),
            (1, page) => std::mem::swap(page, &mut parts.other_page),
            (2, _) => parts.has_notice ^= true,
            (3, _) => parts.notice = label(a),
            (4, _) if a < 100 => parts.dialog.open(),
            (4, _) => parts.dialog = Dialog::new(TEXTS[i % 4], &["OK"]),
            // The new vector is made while the old one lives, so the screen does move.
            (5, _) => self.0 = vec![self.0.remove(0)],
            (_, Page::Labels(labels)) => match how % 4 {
                0 => labels[i % 5] = label(b),
                1 => labels.swap(i % 5, j % 5),
                2 => labels.sort_by_key(|label| label.text().len() ^ i),
                _ => std::mem::swap(&mut labels[i % 5], &mut parts.notice),
            },
            (_, Page::Buttons(buttons)) => match how % 3 {
                0 => buttons[i % 3] = button(b),
                1 => buttons.swap(i % 3, j % 3),
                _ => buttons.rotate_left(1),
            },
            (6..11, Page::Editors(.., chart)) => {
                (0..=b % 64 / 48 * 50).for_each(|more| chart.push((a ^ more).into()))
            }
            _ => parts.values.change(how, a),
        }
    }
}
