//! A menu's place in its tree, and the control that it makes with the values that it is lent.

use core::{cell::RefCell, fmt, ops::ControlFlow};

use super::{
    Branch, DEPTH, Entry,
    extras::Extras,
    fields::ByField,
    kinds::{Change, Edit, Target},
};
use crate::{
    Action, Binding, Canvas, Control, EventKind, Instant, Layout, Look, Reaction, Tick,
    Translation, Widget,
    controls::{
        browser::{Browser, Level, LevelMut, Presence},
        fields::{Caret, FieldRow, Outcome},
        motion::{Motion, Still},
        stepper::{Row, Sort},
    },
    uses::Uses,
    widget::{Flags, step_for},
};

/// The inside of a [`SettingsMenu`](super::SettingsMenu).
#[repr(C)]
pub struct TreeControl<T: 'static, A: 'static, F = (), M = Still> {
    pub(super) browser: Browser<M>,
    pub(super) place: Place<T, A, F>,
}

#[repr(C)]
pub(super) struct Place<T: 'static, A: 'static, F> {
    pub progress: Progress,
    /// The action that was chosen last.
    pub chosen: Option<&'static A>,
    root: &'static Branch<T, A>,
    /// Where the path led when it was last followed.
    open: &'static Branch<T, A>,
    extras: F,
}

/// How far the user has come. It starts as zeroes, which are written in one go.
#[repr(C)]
pub(super) struct Progress {
    pub depth: u8,
    /// The entries that lead from the root to the open level.
    path: [u8; DEPTH],
    edit: Edit,
    /// The fingerprint of the value that the edit has reached.
    reached: u32,
}

impl Progress {
    const NONE: Self = Self {
        depth: 0,
        path: [0; DEPTH],
        edit: Edit::new(Change::Save),
        reached: 0,
    };
}

impl<T, A, F: Extras, M: Motion> TreeControl<T, A, F, M> {
    pub(super) const fn new(root: &'static Branch<T, A>) -> Self {
        let place = Place {
            progress: Progress::NONE,
            chosen: None,
            root,
            open: root,
            extras: F::NEW,
        };
        let browser = Browser::new();
        Self { browser, place }
    }
}

impl<T, A, F: Extras, M: Motion> TreeControl<T, A, F, M> {
    /// Goes to the entry at the end of `path`, and opens it. Returns whether that exists.
    pub(super) fn open(&mut self, path: &[&str], values: &mut T) -> bool {
        let Self { browser, place } = self;
        let mut level = Open { place, values };
        level.place.progress.depth = 0;
        level.follow_path();
        browser.enter(0);
        let mut is_menu = true;
        let is_found = path.iter().all(|&label| {
            let mut entries = level.place.open.entries.iter().enumerate();
            let found = entries.find(|&(index, entry)| {
                is_menu && entry.label == label && level.presence(index) == Presence::Enabled
            });
            found.is_some_and(|(entry, _)| {
                let sort = level.choose(entry);
                is_menu = sort == Sort::Submenu;
                browser.enter(if is_menu { 0 } else { entry });
                if sort == Sort::Editor {
                    browser.begin_edit();
                }
                true
            })
        });
        browser.refresh(&mut level);
        is_found
    }
}

impl<T, A, F, M> fmt::Debug for TreeControl<T, A, F, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut control = f.debug_struct("TreeControl");
        control
            .field("open", &self.place.open.title)
            .finish_non_exhaustive()
    }
}

/// The open level, with the application's values.
struct Open<'a, T: 'static, A: 'static, F> {
    place: &'a mut Place<T, A, F>,
    values: &'a mut T,
}

impl<T, A, F: Extras> Open<'_, T, A, F> {
    fn entry(&self, entry: usize) -> Option<&'static Entry<T, A>> {
        self.place.open.entries.get(entry)
    }

    fn by_field(&self, entry: usize) -> Option<&'static dyn ByField<T>> {
        match self.entry(entry).filter(|_| F::HAS_FIELDS)?.kind.target() {
            Target::Fields(fields) => Some(fields),
            _ => None,
        }
    }

    /// Follows the path from the root. If a submenu on it has been hidden or disabled, it stops
    /// there and returns that entry.
    #[inline(never)]
    fn follow_path(&mut self) -> Option<usize> {
        self.place.open = self.place.root;
        for depth in 0..usize::from(self.place.progress.depth).min(DEPTH) {
            let entry = self.place.progress.path[depth].into();
            match self.entry(entry)?.kind.target() {
                Target::Submenu(submenu) if self.presence(entry) == Presence::Enabled => {
                    self.place.open = submenu;
                }
                _ if !F::HAS_CONDITIONS => break,
                _ => {
                    self.place.progress.depth = depth as u8;
                    return Some(entry);
                }
            }
        }
        None
    }

    #[inline(never)]
    fn test_conditions(&self, entry: usize) -> Presence {
        self.entry(entry)
            .map_or(Presence::Hidden, |entry| entry.kind.presence(self.values))
    }

    #[inline(never)]
    fn change(&mut self, entry: usize, change: Change) -> i32 {
        self.place.progress.edit.change = change;
        let value = self.entry(entry).map(|entry| {
            entry
                .kind
                .change(self.values, &mut self.place.progress.edit)
        });
        self.place.progress.reached = self.fingerprint(entry);
        value.unwrap_or(0)
    }
}

impl<T, A, F: Extras> Level for Open<'_, T, A, F> {
    fn title(&self) -> &'static str {
        self.place.open.title
    }

    fn len(&self) -> usize {
        self.place.open.entries.len()
    }

    fn is_plain(&self) -> bool {
        !(F::HAS_CONDITIONS && self.place.open.has_conditions)
    }

    fn presence(&self, entry: usize) -> Presence {
        match F::HAS_CONDITIONS {
            true => self.test_conditions(entry),
            false => Presence::Enabled,
        }
    }

    #[inline(never)]
    fn fingerprint(&mut self, entry: usize) -> u32 {
        self.entry(entry)
            .map_or(0, |entry| entry.kind.fingerprint(self.values))
    }

    #[inline(never)]
    fn read(&mut self, entry: usize, sample: usize, row: &mut Row) -> bool {
        self.entry(entry).is_some_and(|entry| {
            row.label = entry.label;
            entry.kind.read(self.values, sample, row)
        })
    }

    fn fields(&mut self, entry: usize, translation: Translation) -> Option<FieldRow> {
        let (place, fields) = (self.place.extras.caret()?.place, self.by_field(entry)?);
        Some(fields.row(self.values, self.entry(entry)?.label, place, translation))
    }
}

impl<T, A, F: Extras> LevelMut for Open<'_, T, A, F> {
    fn choose(&mut self, entry: usize) -> Sort {
        let depth = usize::from(self.place.progress.depth);
        match self.entry(entry).map(|entry| entry.kind.target()) {
            Some(Target::Submenu(submenu)) if depth < DEPTH => {
                self.place.progress.path[depth] = entry as u8;
                (self.place.progress.depth, self.place.open) = (depth as u8 + 1, submenu);
                Sort::Submenu
            }
            Some(Target::Action(action)) => {
                self.place.chosen = Some(action);
                Sort::Action
            }
            Some(Target::Value(sort)) => {
                self.change(entry, Change::Save);
                sort
            }
            Some(Target::Fields(_)) if F::HAS_FIELDS => {
                if let Some(caret) = self.place.extras.caret() {
                    *caret = Caret::FIRST;
                }
                self.change(entry, Change::Save);
                Sort::Editor
            }
            _ => Sort::Readout,
        }
    }

    fn close(&mut self) -> Option<usize> {
        self.place.progress.depth = self.place.progress.depth.checked_sub(1)?;
        let entry = *self
            .place
            .progress
            .path
            .get(usize::from(self.place.progress.depth))?;
        Some(self.follow_path().unwrap_or(entry.into()))
    }

    #[inline(never)]
    fn step(&mut self, entry: usize, steps: i32) -> i32 {
        // Undoing an edit never undoes the application's own change: it may be a safety limit.
        if self.fingerprint(entry) != self.place.progress.reached {
            self.change(entry, Change::Save);
        }
        // A `Ui` hurries to 64 steps at most.
        self.place.progress.edit.steps = steps as i16;
        self.change(
            entry,
            if steps == 0 {
                Change::Restore
            } else {
                Change::Step
            },
        )
    }
}

/// A menu with its values, for the length of one pass over the screen.
///
/// A field is reached in one way only, by `&mut`, which halves the code for each entry.
struct Lent<'a, T: 'static, A: 'static, F, M>(RefCell<Menu<'a, T, A, F, M>>);

struct Menu<'a, T: 'static, A: 'static, F, M> {
    level: Open<'a, T, A, F>,
    browser: &'a mut Browser<M>,
}

impl<T, A, F: Extras, M: Motion> Binding<T> for TreeControl<T, A, F, M> {
    fn bind<L: Layout>(widget: &mut Widget<Self>, values: &mut T, ui: &mut L) {
        let Self { browser, place } = &mut widget.control;
        let mut level = Open { place, values };
        if L::IS_SURVEY {
            if let Some(entry) = level.follow_path() {
                browser.enter(entry);
            }
            if browser.refresh(&mut level) {
                widget.base.flags.insert(Flags::STATE);
            }
        }
        let menu = RefCell::new(Menu { level, browser });
        ui.add_parts(&mut widget.base, &mut Lent(menu));
    }
}

impl<T, A, F: Extras, M: Motion> Control for Lent<'_, T, A, F, M> {
    const INTERACTIVE: bool = true;
    const TIMED: bool = M::MOVES;
    const ARROWS: bool = F::HAS_FIELDS;

    /// That of the current entry.
    fn label(&self) -> &str {
        self.0.try_borrow().map_or("", |menu| {
            let entry = menu
                .browser
                .entry()
                .and_then(|entry| menu.level.entry(entry));
            entry.map_or(menu.level.place.root.title, |entry| entry.label)
        })
    }

    fn width(&self, _: &impl Canvas, look: &Look) -> i32 {
        look.area.width()
    }

    fn height(&self, canvas: &impl Canvas, look: &Look) -> i32 {
        look.row_height(canvas)
    }

    fn draw(&self, canvas: &mut impl Canvas, look: &Look) {
        if let Ok(Menu { level, browser }) = self.0.try_borrow_mut().as_deref_mut() {
            browser.draw(level, canvas, look);
        }
    }

    fn redraw(&self, canvas: &mut impl Canvas, look: &Look) {
        if let Ok(Menu { level, browser }) = self.0.try_borrow_mut().as_deref_mut() {
            browser.redraw(level, canvas, look);
        }
    }

    fn settle(&mut self, canvas: &impl Canvas, look: &Look) {
        let Menu { level, browser } = self.0.get_mut();
        browser.settle(level, canvas, look);
    }

    fn is_editing(&self) -> bool {
        self.0
            .try_borrow()
            .is_ok_and(|menu| menu.browser.is_editing())
    }

    fn tick(&mut self, now: Instant, canvas: &impl Canvas, look: &Look) -> Tick {
        let Menu { level, browser } = self.0.get_mut();
        browser.tick(level, now, canvas, look)
    }

    fn handle_with<U: Uses>(
        &mut self,
        action: Action,
        canvas: &impl Canvas,
        look: &Look,
    ) -> Reaction {
        let menu = self.0.get_mut();
        let action = match (menu.edit_fields::<U>(action, canvas, look), action) {
            (Some(ControlFlow::Break(reaction)), _) => return reaction,
            (Some(ControlFlow::Continue(end)), _) => end,
            (None, Action::Raise(steps)) if F::HAS_FIELDS => {
                step_for(steps, menu.browser.is_editing())
            }
            (None, action) => action,
        };
        menu.browser
            .handle::<U, _>(&mut menu.level, action, canvas, look)
    }
}

impl<T, A, F: Extras, M: Motion> Menu<'_, T, A, F, M> {
    /// If an entry is being edited by field, takes `action` or returns the one that ends the edit.
    fn edit_fields<U: Uses>(
        &mut self,
        action: Action,
        canvas: &impl Canvas,
        look: &Look,
    ) -> Option<ControlFlow<Reaction, Action>> {
        let entry = self
            .browser
            .entry()
            .filter(|_| F::HAS_FIELDS && self.browser.is_editing())?;
        let level = &mut self.level;
        let (fields, row) = (
            level.by_field(entry)?,
            level.fields(entry, look.translation)?,
        );
        let before = level.fingerprint(entry);
        let reached = core::mem::replace(&mut level.place.progress.reached, before);
        if reached != before {
            fields.catch_up(level.values, &mut level.place.progress.edit, reached);
        }
        let (caret, area) = (
            level.place.extras.caret()?,
            self.browser.cursor_area(canvas, look),
        );
        let reaction = match caret.handle::<U, _>(action, &row, area, canvas, look) {
            Outcome::Ended(end) => return Some(ControlFlow::Continue(end)),
            Outcome::Ignored => Reaction::Ignored,
            Outcome::Stayed => Reaction::Handled,
            Outcome::Moved => {
                self.browser.outdate_cursor_row();
                Reaction::Changed
            }
            Outcome::Stepped(steps) => {
                let raw = fields.step(level.values, caret.place, steps);
                level.place.progress.reached = level.fingerprint(entry);
                match level.place.progress.reached == before {
                    true => Reaction::Handled,
                    false => Reaction::Event(EventKind::Changed(raw)),
                }
            }
        };
        Some(ControlFlow::Break(reaction))
    }
}
