//! Every widget, a few to a page. A list leads to the pages; the arrow and the Back key return.

#[path = "pages.rs"]
mod pages;

use dipkit::{
    Bitmap, Event, EventKind, Group, ImageButton, Label, Layout, List, Pattern, Rule, Screen, Stack,
};
use pages::{Bars, Choices, Drawing, Editors, Keys, LongList, Pictures, Popups, Text, Tree, Trend};

const ARROW: Bitmap = Bitmap::from_rows(8, 7, &[0x10, 0x20, 0x40, 0xFF, 0x40, 0x20, 0x10]);
const ARROW_PRESSED: Bitmap = Bitmap::from_rows(8, 7, &[0x10, 0x30, 0x7F, 0xFF, 0x7F, 0x30, 0x10]);

#[derive(Clone, Copy, PartialEq)]
pub enum Page {
    Contents,
    Keys,
    Choices,
    Bars,
    Editors,
    Text,
    List,
    Settings,
    Popups,
    Pictures,
    Chart,
    Sketch,
}

#[derive(Clone, Copy)]
pub struct Entry(&'static str, Page);

impl AsRef<str> for Entry {
    fn as_ref(&self) -> &str {
        self.0
    }
}

const CONTENTS: &[Entry] = &[
    Entry("Keys", Page::Keys),
    Entry("Choices", Page::Choices),
    Entry("Bars", Page::Bars),
    Entry("Editors", Page::Editors),
    Entry("Text", Page::Text),
    Entry("List", Page::List),
    Entry("Settings", Page::Settings),
    Entry("Pop-ups", Page::Popups),
    Entry("Pictures", Page::Pictures),
    Entry("Chart", Page::Chart),
    Entry("Sketch", Page::Sketch),
];

pub struct Gallery {
    pub pages: Stack<Page, 1>,
    pub back: ImageButton,
    pub title: Label,
    pub rule: Rule,
    pub contents: List<&'static [Entry]>,
    pub keys: Keys,
    pub choices: Choices,
    pub bars: Bars,
    pub editors: Editors,
    pub text: Text,
    pub list: LongList,
    pub tree: Tree,
    pub popups: Popups,
    pub pictures: Pictures,
    pub trend: Trend,
    pub drawing: Drawing,
}

impl Gallery {
    pub fn new() -> Self {
        Self {
            pages: Stack::new(Page::Contents),
            back: ImageButton::new("Up", ARROW, ARROW_PRESSED)
                .height(11)
                .hidden(),
            title: Label::new("dipkit gallery").height(11),
            rule: Rule::new(Pattern::SOLID),
            contents: List::new("Contents", CONTENTS),
            keys: Keys::new(),
            choices: Choices::new(),
            bars: Bars::new(),
            editors: Editors::new(),
            text: Text::new(),
            list: LongList::new(),
            tree: Tree::new(),
            popups: Popups::new(),
            pictures: Pictures::new(),
            trend: Trend::new(),
            drawing: Drawing::new(),
        }
    }
}

impl Screen for Gallery {
    fn layout(&mut self, ui: &mut impl Layout) {
        // A settings menu has a title and a way back of its own.
        if self.pages.current() != Page::Settings {
            ui.group(Group::column().gap(0), |ui| {
                ui.row(|ui| {
                    ui.add(&mut self.back).add(&mut self.title);
                });
                ui.add(&mut self.rule);
            });
        }
        match self.pages.current() {
            Page::Contents => self.contents.layout(ui),
            Page::Keys => self.keys.layout(ui),
            Page::Choices => self.choices.layout(ui),
            Page::Bars => self.bars.layout(ui),
            Page::Editors => self.editors.layout(ui),
            Page::Text => self.text.layout(ui),
            Page::List => self.list.layout(ui),
            Page::Settings => self.tree.layout(ui),
            Page::Popups => self.popups.layout(ui),
            Page::Pictures => self.pictures.layout(ui),
            Page::Chart => self.trend.layout(ui),
            Page::Sketch => self.drawing.layout(ui),
        }
    }

    fn react(&mut self, event: Event) {
        if event.kind() == EventKind::Back || event.is(&self.back) {
            self.pages.back();
            self.title.set("dipkit gallery");
        }
        match (self.pages.current(), event.kind()) {
            (Page::Contents, EventKind::Selected(row)) => {
                let Entry(title, page) = CONTENTS[row];
                _ = self.pages.push(page);
                self.title.set(title);
            }
            (Page::Keys, _) => self.keys.react(event),
            (Page::Bars, _) => self.bars.react(event),
            (Page::Popups, _) => self.popups.react(event),
            (Page::Pictures, _) => self.pictures.react(event),
            (Page::Chart, _) => self.trend.react(event),
            (Page::Sketch, _) => self.drawing.react(event),
            _ => {}
        }
        self.back.set_hidden(self.pages.current() == Page::Contents);
    }
}
