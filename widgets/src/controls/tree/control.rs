//! A menu's place in its tree, and the control that it makes with the values that it is lent.

use core::{cell::RefCell, fmt};

use super::{
    DEPTH, Entry, SettingsTree,
    kinds::{Change, Target},
};
use crate::{
    Action, Binding, Canvas, Control, Layout, Look, Reaction, Widget,
    controls::{
        browser::{Browser, Description, Level, LevelMut, Presence, Sort},
        stepper::Text,
    },
    widget::Flags,
};

/// The inside of a [`SettingsMenu`](super::SettingsMenu).
#[repr(C)]
pub struct TreeControl<T: 'static, A: 'static> {
    place: Place<T, A>,
    pub(super) browser: Browser,
}

#[repr(C)]
struct Place<T: 'static, A: 'static> {
    depth: u8,
    /// The entries that lead from the root to the open level.
    path: [u8; DEPTH],
    /// The bytes of the value from before the edit.
    original: [u8; 16],
    /// The fingerprint of the value that the edit has reached.
    reached: u32,
    root: &'static SettingsTree<T, A>,
    open: &'static SettingsTree<T, A>,
    /// The action that was chosen last.
    chosen: Option<&'static A>,
}

impl<T, A> TreeControl<T, A> {
    pub(super) const fn new(root: &'static SettingsTree<T, A>) -> Self {
        let place = Place {
            depth: 0,
            path: [0; DEPTH],
            original: [0; 16],
            reached: 0,
            root,
            open: root,
            chosen: None,
        };
        let browser = Browser::NEW;
        Self { place, browser }
    }

    pub(super) fn home(&mut self) {
        (self.place.depth, self.place.open) = (0, self.place.root);
        self.browser.enter(0);
    }

    pub(super) fn chosen(&self) -> Option<&'static A> {
        self.place.chosen
    }
}

impl<T, A> fmt::Debug for TreeControl<T, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut control = f.debug_struct("TreeControl");
        control
            .field("open", self.place.open)
            .finish_non_exhaustive()
    }
}

/// The open level, with the application's values. A field is reached in one way only, by `&mut`,
/// which halves the code for each entry.
struct Open<'a, T: 'static, A: 'static> {
    place: &'a mut Place<T, A>,
    values: RefCell<&'a mut T>,
}

impl<T, A> Open<'_, T, A> {
    fn with<R>(
        &self,
        entry: usize,
        run: impl FnOnce(&'static Entry<T, A>, &mut T) -> R,
    ) -> Option<R> {
        let mut values = self.values.try_borrow_mut().ok()?;
        Some(run(self.place.open.entries.get(entry)?, &mut values))
    }

    /// Follows the path from the root. If a submenu on it has been hidden or disabled, it stops
    /// there and returns that entry.
    #[inline(never)]
    fn follow_path(&mut self) -> Option<usize> {
        self.place.open = self.place.root;
        for depth in 0..self.place.depth {
            let entry = usize::from(*self.place.path.get(usize::from(depth))?);
            if self.presence(entry) != Presence::Enabled {
                self.place.depth = depth;
                return Some(entry);
            }
            if let Target::Submenu(submenu) = self.place.open.entries.get(entry)?.kind.target() {
                self.place.open = submenu;
            }
        }
        None
    }

    #[inline(never)]
    fn change(&mut self, entry: usize, steps: Option<i32>) -> Option<i32> {
        // Undoing an edit never undoes the application's own change: it may be a safety limit.
        if self.describe(entry).fingerprint != self.place.reached {
            self.begin_edit(entry);
        }
        let (kind, before) = (self.place.open.entries.get(entry)?.kind, self.place.reached);
        let change = steps.map_or(Change::Restore(&self.place.original), Change::Step);
        let value = kind.change(self.values.get_mut(), change);
        self.place.reached = self.describe(entry).fingerprint;
        (self.place.reached != before).then_some(value)
    }
}

impl<T, A> Level for Open<'_, T, A> {
    fn title(&self) -> &'static str {
        self.place.open.title
    }

    fn len(&self) -> usize {
        self.place.open.entries.len()
    }

    #[inline(never)]
    fn label(&self, entry: usize) -> &'static str {
        self.place
            .open
            .entries
            .get(entry)
            .map_or("", |entry| entry.label)
    }

    #[inline(never)]
    fn presence(&self, entry: usize) -> Presence {
        let presence = self.with(entry, |entry, values| entry.kind.presence(values));
        presence.unwrap_or(Presence::Hidden)
    }

    #[inline(never)]
    fn describe(&self, entry: usize) -> Description {
        let description = self.with(entry, |entry, values| entry.kind.describe(values));
        description.unwrap_or(Description::of(Sort::Readout))
    }

    #[inline(never)]
    fn read(&self, entry: usize, sample: usize, text: &mut Text) -> bool {
        self.with(entry, |entry, values| entry.kind.read(values, sample, text)) == Some(true)
    }
}

impl<T, A> LevelMut for Open<'_, T, A> {
    fn open(&mut self, entry: usize) {
        if let Some(step) = self.place.path.get_mut(usize::from(self.place.depth)) {
            (*step, self.place.depth) = (entry as u8, self.place.depth + 1);
            self.follow_path();
        }
    }

    fn close(&mut self) -> Option<usize> {
        self.place.depth = self.place.depth.checked_sub(1)?;
        let entry = *self.place.path.get(usize::from(self.place.depth))?;
        self.follow_path().or(Some(entry.into()))
    }

    fn click(&mut self, entry: usize) {
        if let Some(Target::Action(action)) = self.with(entry, |entry, _| entry.kind.target()) {
            self.place.chosen = Some(action);
        }
    }

    #[inline(never)]
    fn begin_edit(&mut self, entry: usize) {
        self.place.reached = self.describe(entry).fingerprint;
        if let Some(Entry { kind, .. }) = self.place.open.entries.get(entry) {
            kind.change(
                self.values.get_mut(),
                Change::Save(&mut self.place.original),
            );
        }
    }

    fn step(&mut self, entry: usize, steps: i32) -> Option<i32> {
        self.change(entry, Some(steps))
    }

    fn undo_edit(&mut self, entry: usize) {
        self.change(entry, None);
    }
}

/// A menu with its values, for the length of one pass over the screen.
struct Lent<'a, T: 'static, A: 'static> {
    level: Open<'a, T, A>,
    browser: &'a mut Browser,
}

impl<T, A> Binding<T> for TreeControl<T, A> {
    fn bind<L: Layout>(widget: &mut Widget<Self>, values: &mut T, ui: &mut L) {
        let Self { place, browser } = &mut widget.control;
        let mut level = Open {
            place,
            values: RefCell::new(values),
        };
        if L::IS_SURVEY {
            if let Some(entry) = level.follow_path() {
                browser.enter(entry);
            }
            if browser.refresh(&level) {
                widget.base.flags.insert(Flags::STATE);
            }
        }
        let (base, control) = (widget.base, Lent { level, browser });
        let mut lent = Widget { base, control };
        ui.add(&mut lent);
        widget.base = lent.base;
    }
}

impl<T, A> Control for Lent<'_, T, A> {
    const INTERACTIVE: bool = true;

    /// That of the current entry.
    fn label(&self) -> &str {
        let entry = self.browser.entry();
        entry.map_or(self.level.place.root.title, |entry| self.level.label(entry))
    }

    fn width(&self, _: &impl Canvas, look: &Look) -> i32 {
        look.area.width()
    }

    fn height(&self, canvas: &impl Canvas, look: &Look) -> i32 {
        look.row_height(canvas)
    }

    fn draw(&self, canvas: &mut impl Canvas, look: &Look) {
        self.browser.draw(&self.level, canvas, look);
    }

    fn redraw(&self, canvas: &mut impl Canvas, look: &Look) {
        self.browser.redraw(&self.level, canvas, look);
    }

    fn settle(&mut self, canvas: &impl Canvas, look: &Look) {
        self.browser.settle(&self.level, canvas, look);
    }

    fn handle(&mut self, action: Action, canvas: &impl Canvas, look: &Look) -> Reaction {
        self.browser.handle(&mut self.level, action, canvas, look)
    }
}
