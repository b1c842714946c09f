//! An array of settings as the levels of a tree.

use core::{
    fmt::Display,
    ops::{Deref, DerefMut},
};

use super::{Setting, mistake};
use crate::{
    Action, Canvas, Control, Instant, Look, Reaction, Tick,
    controls::{
        browser::{Browser, Level, LevelMut, Presence},
        motion::{Motion, Still},
        stepper::{Row, Sort},
    },
    uses::{Everything, Uses},
};

/// The inside of a [`Settings`](super::Settings) menu.
#[derive(Debug)]
pub struct SettingsControl<K, const N: usize, M = Still> {
    pub(super) title: &'static str,
    /// The submenu that is open.
    pub(super) submenu: Option<K>,
    pub(super) browser: Browser<M>,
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
    fn catch_up(&mut self, browser: &mut Browser<impl Motion>) {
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

    fn presence(&self, entry: usize) -> Presence {
        match self.items.get(entry) {
            Some(item) if item.parent != self.submenu || item.hidden => Presence::Hidden,
            Some(item) if item.enabled => Presence::Enabled,
            _ => Presence::Disabled,
        }
    }

    fn fingerprint(&mut self, entry: usize) -> u32 {
        self.items
            .get(entry)
            .map_or(0, |item| item.edit.value as u32)
    }

    fn read(&mut self, entry: usize, sample: usize, row: &mut Row) -> bool {
        self.items.get(entry).is_some_and(|item| {
            (row.sort, row.label, row.ways[0]) = (item.sort, item.label, item.edit.value != 0);
            matches!(item.sort, Sort::Editor | Sort::Readout)
                && item.scale.read(&item.edit, sample, row)
        })
    }
}

impl<K: Copy + PartialEq, I: DerefMut<Target = [Setting<K>]>> LevelMut for Items<K, I> {
    fn choose(&mut self, entry: usize) -> Sort {
        self.items.get_mut(entry).map_or(Sort::Readout, |item| {
            match item.sort {
                Sort::Submenu => self.submenu = Some(item.key),
                _ => item.edit.begin(),
            }
            item.sort
        })
    }

    fn close(&mut self) -> Option<usize> {
        let (entry, item) = self.find(self.submenu)?;
        self.submenu = item.parent;
        Some(entry)
    }

    fn step(&mut self, entry: usize, steps: i32) -> i32 {
        self.items
            .get_mut(entry)
            .map_or(0, |Setting { sort, edit, .. }| {
                match (sort, steps) {
                    (Sort::Toggle, _) => edit.change(edit.value ^ 1),
                    (_, 0) => edit.handle(Action::Back),
                    _ => edit.advance(steps),
                };
                edit.value
            })
    }
}

impl<K: Copy + PartialEq, const N: usize, M: Motion> SettingsControl<K, N, M> {
    /// How things stand, with all that setters have done since the last update. Only that update
    /// makes it last, so the order of the setters does not matter.
    fn present(&self) -> (Items<K, &[Setting<K>]>, Browser<M>) {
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
        change: impl FnOnce(&mut Items<K, &mut [Setting<K>]>, &mut Browser<M>) -> R,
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
        if !self.browser.is_editing() {
            self.items
                .iter_mut()
                .for_each(|item| _ = item.edit.commit());
        }
    }

    pub(super) fn current(&self) -> Option<&Setting<K>> {
        self.items.get(self.present().1.entry()?)
    }
}

impl<K: Copy + PartialEq, const N: usize, M: Motion> Control for SettingsControl<K, N, M> {
    const INTERACTIVE: bool = true;
    const TIMED: bool = M::MOVES;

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
        let (mut level, browser) = self.present();
        browser.draw(&mut level, canvas, look);
    }

    fn redraw(&self, canvas: &mut impl Canvas, look: &Look) {
        let (mut level, mut browser) = self.present();
        browser.redraw(&mut level, canvas, look);
    }

    fn settle(&mut self, canvas: &impl Canvas, look: &Look) {
        self.change(|level, browser| browser.settle(level, canvas, look));
    }

    fn is_editing(&self) -> bool {
        self.present().1.is_editing()
    }

    fn tick(&mut self, now: Instant, canvas: &impl Canvas, look: &Look) -> Tick {
        self.change(|level, browser| browser.tick(level, now, canvas, look))
    }

    fn handle(&mut self, action: Action, canvas: &impl Canvas, look: &Look) -> Reaction {
        self.handle_with::<Everything>(action, canvas, look)
    }

    fn handle_with<U: Uses>(
        &mut self,
        action: Action,
        canvas: &impl Canvas,
        look: &Look,
    ) -> Reaction {
        if action == Action::Return {
            self.items
                .iter_mut()
                .for_each(|item| _ = item.edit.come_back());
        }
        self.change(|level, browser| browser.handle::<U, _>(level, action, canvas, look))
    }

    fn find_mistakes(&self, report: &mut dyn FnMut(&dyn Display)) {
        mistake::among(&self.items).for_each(|mistake| report(&mistake));
    }
}
