//! A tree of settings that describes the application's own struct.

mod control;
mod count;
mod extras;
mod fields;
mod kinds;
mod number;
mod readout;
mod syntax;

pub use control::TreeControl;
pub use extras::{NoConditions, WithFields};
pub use kinds::Item;

use core::marker::PhantomData;

use super::motion::{Motion, Moving};
use crate::{Event, EventKind, Widget, widget::Flags};
use extras::Extras;
use kinds::{Change, Edit, Kind, Target};

/// The most submenus that can lie inside each other.
const DEPTH: usize = 7;

/// A description of the struct `T`, in flash: its labels, ranges, units and submenus. `A` is the
/// type of its actions. Write one with [`settings_tree!`](crate::settings_tree), and show it with a
/// [`SettingsMenu`]. `F` is [`WithFields`] if it has entries that need that, or [`NoConditions`].
pub struct SettingsTree<T: 'static, A: 'static = (), F = ()> {
    root: Branch<T, A>,
    extras: PhantomData<F>,
}

/// One level of a tree.
#[doc(hidden)]
pub struct Branch<T: 'static, A: 'static> {
    /// Whether any entry may be hidden or disabled. If not, no update asks them.
    has_conditions: bool,
    title: &'static str,
    entries: &'static [Entry<T, A>],
}

#[doc(hidden)]
pub struct Entry<T: 'static, A: 'static> {
    label: &'static str,
    kind: &'static dyn Kind<T, A>,
}

impl<T, A> Entry<T, A> {
    pub const fn new<K: Kind<T, A>>(label: &'static str, item: &'static Item<T, K>) -> Self {
        let kind = &item.kind;
        Self { label, kind }
    }
}

impl<T, A> Branch<T, A> {
    /// It runs at compile time, so a failed assertion is a compile error.
    pub const fn new(
        title: &'static str,
        depth: usize,
        has_conditions: bool,
        entries: &'static [Entry<T, A>],
    ) -> Self {
        assert!(depth <= DEPTH, "submenus can be nested 7 deep at most");
        assert!(entries.len() <= 256, "a menu has 256 entries at most");
        Self {
            has_conditions,
            title,
            entries,
        }
    }

    fn change_all(&self, values: &mut T, edit: &mut Edit) {
        for entry in self.entries {
            match entry.kind.target() {
                Target::Submenu(submenu) => submenu.change_all(values, edit),
                _ => _ = entry.kind.change(values, edit),
            }
        }
    }
}

impl<T, A, F: Extras> SettingsTree<T, A, F> {
    #[doc(hidden)]
    pub const HAS_FIELDS: bool = F::HAS_FIELDS;

    #[doc(hidden)]
    pub const HAS_CONDITIONS: bool = F::HAS_CONDITIONS;

    #[doc(hidden)]
    pub const fn new(root: Branch<T, A>) -> Self {
        let extras = PhantomData;
        Self { root, extras }
    }

    /// Gives each field that has an [`initially`](Item::initially) that value: a factory reset.
    pub fn reset(&self, values: &mut T) {
        self.root.change_all(values, &mut Edit::new(Change::Reset));
    }

    /// The struct's `Default`, with a [`reset`](Self::reset).
    pub fn initial(&self) -> T
    where
        T: Default,
    {
        let mut values = T::default();
        self.reset(&mut values);
        values
    }

    /// Moves each number, time and date into its range. Call it after loading values that you do not trust.
    pub fn clamp(&self, values: &mut T) {
        self.root.change_all(values, &mut Edit::new(Change::Clamp));
    }
}

impl<T, A, F> core::fmt::Debug for SettingsTree<T, A, F> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let mut tree = f.debug_struct("SettingsTree");
        tree.field("title", &self.root.title)
            .finish_non_exhaustive()
    }
}

/// Shows a [`SettingsTree`], a level at a time, and edits the struct that it is
/// [bound](crate::Layout::bind) to in place. It holds no values, whatever the size of the tree.
///
/// The first row is the level's title, and leads back; so does the Back key. At the top level both
/// report [`Back`](EventKind::Back). Numbers and choices report as a
/// [`NumberEditor`](crate::NumberEditor) does, toggles [`Toggled`](EventKind::Toggled), and actions
/// [`Clicked`](EventKind::Clicked).
///
#[doc = include_str!("../../../doc/settings_menu.md")]
pub type SettingsMenu<T, A = (), F = ()> = Widget<TreeControl<T, A, F>>;

/// A [`SettingsMenu`] in which a label that is too long moves while the cursor is on it, as a
/// [`Marquee`](crate::Marquee) does.
///
#[doc = include_str!("../../../doc/marquee_menu.md")]
pub type MarqueeMenu<T, A = (), F = ()> = Widget<TreeControl<T, A, F, Moving>>;

impl<T, A, F: Extras, M: Motion> Widget<TreeControl<T, A, F, M>> {
    /// A menu that takes its column's spare height.
    pub const fn new(tree: &'static SettingsTree<T, A, F>) -> Self {
        let flags = Flags::INTERACTIVE.with(Flags::ABSOLUTE);
        Self::with_flags(TreeControl::new(&tree.root), flags).stretch_y(1)
    }

    /// The action that the user chose, if `event` says that they chose one here.
    pub fn action(&self, event: Event) -> Option<&'static A> {
        self.control
            .place
            .chosen
            .filter(|_| event.is(self) && event.kind() == EventKind::Clicked)
    }

    /// Whether an edit has begun and not ended.
    pub const fn is_editing(&self) -> bool {
        self.control.browser.is_editing()
    }

    /// Takes the focus, and follows the labels in `path` from the top level, with no event. It opens
    /// a submenu, begins the edit of a value, and only puts the cursor on any other entry.
    ///
    /// Returns `false` if it had to stop early, at a label that is missing, hidden or disabled.
    pub fn open(&mut self, path: &[&str], values: &mut T) -> bool {
        self.claim_focus()
            .is_some_and(|menu| menu.open(path, values))
    }

    /// Returns to the top of the top level, and ends any edit with the value that it has reached.
    pub fn home(&mut self) {
        let control = self.change_state();
        control.place.progress.depth = 0;
        control.browser.enter(0);
    }
}
