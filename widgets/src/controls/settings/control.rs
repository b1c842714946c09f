//! An array of settings as the levels of a tree.

use core::ops::{Deref, DerefMut};

use super::Setting;
use crate::{
    Action, Canvas, Control, EventKind, Look, Reaction,
    controls::{
        browser::{Browser, Description, Level, LevelMut, Presence, Sort},
        stepper::Text,
    },
};

/// The inside of a [`Settings`](super::Settings) menu.
#[derive(Debug)]
pub struct SettingsControl<K, const N: usize> {
    pub(super) title: &'static str,
    /// The submenu that is open.
    pub(super) submenu: Option<K>,
    pub(super) browser: Browser,
    pub(super) items: [Setting<K>; N],
}

/// Its entries are all the items: those of other levels count as hidden.
struct Items<K, I> {
    title: &'static str,
    submenu: Option<K>,
    items: I,
}

impl<K: Copy + PartialEq, I: Deref<Target = [Setting<K>]>> Items<K, I> {
    /// The index and the item of a submenu.
    fn find(&self, submenu: Option<K>) -> Option<(usize, &Setting<K>)> {
        let mut items = self.items.iter().enumerate();
        items.find(|(_, item)| Some(item.key) == submenu)
    }

    /// Climbs out of any submenu that has been hidden or disabled, and refreshes `browser`.
    fn catch_up(&mut self, browser: &mut Browser) {
        let mut ancestor = self.submenu;
        // Bounded, in case entries are under each other.
        for _ in 0..self.items.len() {
            let Some((entry, item)) = self.find(ancestor) else {
                break;
            };
            ancestor = item.parent;
            if item.hidden || !item.enabled {
                self.submenu = ancestor;
                browser.enter(entry);
            }
        }
        browser.refresh(self);
    }
}

impl<K: Copy + PartialEq, I: Deref<Target = [Setting<K>]>> Level for Items<K, I> {
    fn title(&self) -> &'static str {
        self.find(self.submenu)
            .map_or(self.title, |(_, item)| item.label)
    }

    fn len(&self) -> usize {
        self.items.len()
    }

    fn label(&self, entry: usize) -> &'static str {
        self.items.get(entry).map_or("", |item| item.label)
    }

    fn presence(&self, entry: usize) -> Presence {
        match self.items.get(entry) {
            Some(item) if item.parent != self.submenu || item.hidden => Presence::Hidden,
            Some(item) if item.enabled => Presence::Enabled,
            _ => Presence::Disabled,
        }
    }

    fn describe(&self, entry: usize) -> Description {
        self.items
            .get(entry)
            .map_or(Description::of(Sort::Readout), |item| Description {
                sort: item.sort,
                ways: item.edit.ways(),
                fingerprint: item.edit.value as u32,
            })
    }

    fn read(&self, entry: usize, sample: usize, text: &mut Text) -> bool {
        self.items.get(entry).is_some_and(|item| {
            matches!(item.sort, Sort::Editor | Sort::Readout)
                && item.scale.read(&item.edit, sample, text)
        })
    }
}

impl<K: Copy + PartialEq, I: DerefMut<Target = [Setting<K>]>> LevelMut for Items<K, I> {
    fn open(&mut self, entry: usize) {
        self.submenu = self.items.get(entry).map(|item| item.key);
    }

    fn close(&mut self) -> Option<usize> {
        let (entry, item) = self.find(self.submenu)?;
        self.submenu = item.parent;
        Some(entry)
    }

    fn begin_edit(&mut self, entry: usize) {
        if let Some(item) = self.items.get_mut(entry) {
            item.edit.begin();
        }
    }

    fn step(&mut self, entry: usize, steps: i32) -> Option<i32> {
        let item = self.items.get_mut(entry)?;
        let reaction = match item.sort {
            Sort::Toggle => item.edit.change(item.edit.value ^ 1),
            _ => item.edit.advance(steps),
        };
        matches!(reaction, Reaction::Event(EventKind::Changed(_))).then_some(item.edit.value)
    }

    fn undo_edit(&mut self, entry: usize) {
        if let Some(item) = self.items.get_mut(entry) {
            item.edit.handle(Action::Back);
        }
    }
}

impl<K: Copy + PartialEq, const N: usize> SettingsControl<K, N> {
    /// How things stand, with all that setters have done since the last update. Only that update
    /// makes it last, so the order of the setters does not matter.
    fn present(&self) -> (Items<K, &[Setting<K>]>, Browser) {
        let (mut browser, title, submenu) = (self.browser.clone(), self.title, self.submenu);
        let mut level = Items {
            title,
            submenu,
            items: &self.items[..],
        };
        level.catch_up(&mut browser);
        (level, browser)
    }

    /// Makes what the setters have done last, and then runs `change`.
    fn change<R>(
        &mut self,
        change: impl FnOnce(&mut Items<K, &mut [Setting<K>]>, &mut Browser) -> R,
    ) -> R {
        let (level, browser) = self.present();
        (self.submenu, self.browser) = (level.submenu, browser);
        self.end_idle_edits();
        let (title, submenu) = (self.title, self.submenu);
        let mut level = Items {
            title,
            submenu,
            items: &mut self.items[..],
        };
        let result = change(&mut level, &mut self.browser);
        self.submenu = level.submenu;
        self.end_idle_edits();
        result
    }

    pub(super) fn end_idle_edits(&mut self) {
        if !self.browser.is_editing {
            self.items
                .iter_mut()
                .for_each(|item| _ = item.edit.commit());
        }
    }

    pub(super) fn current(&self) -> Option<&Setting<K>> {
        self.items.get(self.present().1.entry()?)
    }
}

impl<K: Copy + PartialEq, const N: usize> Control for SettingsControl<K, N> {
    const INTERACTIVE: bool = true;

    /// That of the current entry.
    fn label(&self) -> &str {
        self.current().map_or(self.title, |item| item.label)
    }

    fn width(&self, _: &impl Canvas, look: &Look) -> i32 {
        look.area.width()
    }

    fn height(&self, canvas: &impl Canvas, look: &Look) -> i32 {
        look.row_height(canvas)
    }

    fn draw(&self, canvas: &mut impl Canvas, look: &Look) {
        let (level, browser) = self.present();
        browser.draw(&level, canvas, look);
    }

    fn redraw(&self, canvas: &mut impl Canvas, look: &Look) {
        let (level, browser) = self.present();
        browser.redraw(&level, canvas, look);
    }

    fn settle(&mut self, canvas: &impl Canvas, look: &Look) {
        self.change(|level, browser| browser.settle(level, canvas, look));
    }

    fn handle(&mut self, action: Action, canvas: &impl Canvas, look: &Look) -> Reaction {
        self.change(|level, browser| browser.handle(level, action, canvas, look))
    }
}
