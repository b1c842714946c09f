//! Moving about in a tree of settings, and drawing a level of it.
//!
//! The entries of the open level are numbered from 0, hidden ones too. Rows are what shows: row 0
//! is the title, and the entries that are not hidden follow.

use super::{
    cursor::{Cursor, Gesture, Marks, NO_ROW, Window},
    stepper::{Outline, Reading, Stepper, Text},
};
use crate::{
    Action, Align, Canvas, EventKind, LinkMode, Look, Pattern, Reaction, Status, Touch,
    skin::{
        Faces, Mark,
        text::{draw_label, draw_line},
    },
    widget::scramble,
};

/// No level has this entry.
const NO_ENTRY: usize = usize::MAX;
/// The rows whose values are watched apart. Any further ones share with these.
const WATCHED: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Presence {
    Hidden,
    Disabled,
    Enabled,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Submenu,
    Action,
    Toggle,
    Editor,
    Readout,
}

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Description {
    pub sort: Sort,
    /// Whether a step down, and one up, would lead anywhere.
    pub ways: [bool; 2],
    /// It changes when the value does. For a toggle it is 0 or 1.
    pub fingerprint: u32,
}

impl Description {
    /// For an entry with no value.
    pub const fn of(sort: Sort) -> Self {
        Self {
            sort,
            ways: [false; 2],
            fingerprint: 0,
        }
    }
}

/// The open level of a tree.
pub(super) trait Level {
    fn title(&self) -> &'static str;
    fn len(&self) -> usize;
    fn label(&self, entry: usize) -> &'static str;
    fn presence(&self, entry: usize) -> Presence;
    fn describe(&self, entry: usize) -> Description;
    /// See [`Reading::read`].
    fn read(&self, entry: usize, sample: usize, text: &mut Text) -> bool;
}

/// What the user can do to a tree.
pub(super) trait LevelMut: Level {
    /// Makes this the level of a submenu.
    fn open(&mut self, entry: usize);
    /// Makes this the level above, if there is one, and returns the entry there that leads back.
    fn close(&mut self) -> Option<usize>;
    fn click(&mut self, _entry: usize) {}
    fn begin_edit(&mut self, entry: usize);
    /// Returns the new value, if it changed. A toggle flips.
    fn step(&mut self, entry: usize, steps: i32) -> Option<i32>;
    fn undo_edit(&mut self, entry: usize);
}

struct EntryOf<'a, L>(&'a L, usize);

impl<L: Level> Reading for EntryOf<'_, L> {
    fn read(&self, sample: usize, text: &mut Text) -> bool {
        self.0.read(self.1, sample, text)
    }
}

impl<L: Level> EntryOf<'_, L> {
    #[inline(never)]
    fn stepper(&self) -> Stepper<'_> {
        Stepper {
            ways: self.0.describe(self.1).ways,
            is_editing: true,
            label: self.0.label(self.1),
            reading: self,
        }
    }
}

#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Browser {
    pub is_editing: bool,
    /// A bit for each watched row whose value has changed since it was drawn.
    stale: u8,
    /// See [`Stepper::touch`].
    held: i16,
    /// What shows of the value that is being edited.
    outline: Outline,
    cursor: Cursor,
    /// The entry that the cursor is on.
    entry: usize,
    /// The number of rows.
    count: usize,
    /// A hash of the entries' presence.
    listing: u32,
    shown: Marks,
    /// The row after the last that shows.
    shown_end: usize,
    /// The fingerprints of the rows that show.
    values: [u32; WATCHED],
}

impl Browser {
    pub const NEW: Self = Self {
        is_editing: false,
        stale: 0,
        held: 0,
        outline: Outline::NONE,
        cursor: Cursor::NONE,
        entry: NO_ENTRY,
        count: 1,
        listing: 0,
        shown: Marks::NOTHING,
        shown_end: 0,
        values: [0; WATCHED],
    };

    pub fn entry(&self) -> Option<usize> {
        (self.entry != NO_ENTRY).then_some(self.entry)
    }

    /// Starts on another level, at `entry` or the next that is not hidden. Refresh it next.
    pub fn enter(&mut self, entry: usize) {
        (self.is_editing, self.cursor) = (false, Cursor::NONE);
        (self.entry, self.listing) = (entry, 0);
    }

    /// Catches up with entries that have come, gone or changed. Returns whether any of that shows.
    #[inline(never)]
    pub fn refresh(&mut self, level: &impl Level) -> bool {
        let (mut count, mut row, mut listing, mut values) = (1, 1, 1, [0; WATCHED]);
        for entry in 0..level.len() {
            let presence = level.presence(entry);
            listing = scramble(listing, presence as u32);
            self.is_editing &= entry != self.entry || presence == Presence::Enabled;
            if presence != Presence::Hidden {
                if (self.shown.first..self.shown_end).contains(&count) {
                    let value = &mut values[(count - self.shown.first) % WATCHED];
                    *value = scramble(*value, level.describe(entry).fingerprint);
                }
                (count, row) = (count + 1, row + usize::from(entry < self.entry));
            }
        }
        for (place, (shown, value)) in self.values.iter_mut().zip(values).enumerate() {
            self.stale |= u8::from(core::mem::replace(shown, value) != value) << place;
        }
        if listing != self.listing {
            (self.listing, self.count, self.shown.first) = (listing, count, NO_ROW);
            if self.entry != NO_ENTRY && self.cursor.row(NO_ROW) != row.min(count - 1) {
                self.cursor.move_to(row.min(count - 1));
            }
            self.find_entry(level);
        }
        self.stale != 0 || self.shown.first == NO_ROW
    }

    fn find_entry(&mut self, level: &impl Level) {
        self.entry = entry_at(level, self.cursor.row(self.count));
    }

    fn marks(&self, window: &Window, look: &Look) -> Marks {
        let mark = Mark::NONE.and(Mark::FOCUSED, look.status.has_focus());
        self.cursor
            .marks(window, mark.and(Mark::EDITING, self.is_editing))
    }

    /// The look of the row that the cursor is on.
    #[inline(never)]
    fn current_row(&self, window: &Window, look: &Look) -> Look {
        let area = window.row_area(self.cursor.row(self.count));
        Look { area, ..*look }
    }

    #[inline(never)]
    pub fn draw(&self, level: &impl Level, canvas: &mut impl Canvas, look: &Look) {
        let window = self.cursor.window(self.count, canvas, look);
        self.marks(&window, look)
            .draw(&window, canvas, look, |canvas, look, row, mark| {
                let entry = EntryOf(level, entry_at(level, row));
                match row {
                    0 => draw_title(level.title(), canvas, look),
                    _ if mark.has(Mark::EDITING) => entry.stepper().draw(canvas, look),
                    _ => draw_entry(&entry, canvas, look),
                }
            });
    }

    pub fn redraw<C: Canvas>(&self, level: &impl Level, canvas: &mut C, look: &Look) {
        let window = self.cursor.window(self.count, canvas, look);
        let (marks, row) = (self.marks(&window, look), self.cursor.row(self.count));
        let mut stale = self.stale;
        if self.is_editing && marks.first == self.shown.first && self.shown.of(row) == marks.of(row)
        {
            let place = row.wrapping_sub(window.first) % WATCHED;
            let (entry, look) = (EntryOf(level, self.entry), self.current_row(&window, look));
            // Its bit may stand for other rows too.
            if window.end - window.first <= place + WATCHED
                && row.wrapping_sub(window.first) == place
                && entry.stepper().overwrite(canvas, &look, self.outline)
            {
                stale &= !(1 << place);
            }
        }
        let all = |canvas: &mut C| self.draw(level, canvas, look);
        self.shown.update(&marks, &window, stale, canvas, &all);
    }

    pub fn settle(&mut self, level: &impl Level, canvas: &impl Canvas, look: &Look) {
        let window = self.cursor.window(self.count, canvas, look);
        let has_moved = (window.first, window.end) != (self.shown.first, self.shown_end);
        self.cursor.settle(&window);
        (self.shown, self.shown_end) = (self.marks(&window, look), window.end);
        if has_moved {
            self.refresh(level);
        }
        self.stale = 0;
        if self.is_editing {
            let entry = EntryOf(level, self.entry);
            self.outline = entry.stepper().outline(canvas, look, &mut Text::new());
        }
    }

    pub fn handle(
        &mut self,
        level: &mut impl LevelMut,
        action: Action,
        canvas: &impl Canvas,
        look: &Look,
    ) -> Reaction {
        let window = self.cursor.window(self.count, canvas, look);
        if self.is_editing {
            return self.edit(level, action, canvas, &self.current_row(&window, look));
        }
        let gesture = match action {
            Action::Back => return self.go_back(level),
            Action::Enter { forward: true } if self.cursor.row(self.count) == NO_ROW => {
                self.cursor.move_to(1);
                Gesture::Moved
            }
            _ => self.cursor.handle(action, &window),
        };
        self.find_entry(level);
        match (gesture, self.entry) {
            (Gesture::None, _) => Reaction::Ignored,
            (Gesture::Chose, NO_ENTRY) => self.go_back(level),
            (Gesture::Chose, entry) if level.presence(entry) == Presence::Enabled => {
                self.choose(level, entry)
            }
            _ => Reaction::Changed,
        }
    }

    fn go_back(&mut self, level: &mut impl LevelMut) -> Reaction {
        let Some(entry) = level.close() else {
            return Reaction::Event(EventKind::Back);
        };
        self.enter(entry);
        self.refresh(level);
        Reaction::Changed
    }

    fn choose(&mut self, level: &mut impl LevelMut, entry: usize) -> Reaction {
        match level.describe(entry).sort {
            Sort::Action => {
                level.click(entry);
                return Reaction::Event(EventKind::Clicked);
            }
            Sort::Toggle => {
                return Reaction::Event(EventKind::Toggled(level.step(entry, 1) == Some(1)));
            }
            Sort::Readout => {}
            Sort::Submenu => {
                level.open(entry);
                self.enter(0);
                self.refresh(level);
            }
            Sort::Editor => {
                level.begin_edit(entry);
                self.is_editing = true;
            }
        }
        Reaction::Changed
    }

    fn edit(
        &mut self,
        level: &mut impl LevelMut,
        action: Action,
        canvas: &impl Canvas,
        look: &Look,
    ) -> Reaction {
        let entry = EntryOf(level, self.entry);
        let touched = entry.stepper().touch(&mut self.held, action, canvas, look);
        let end = match (touched, action) {
            (Some(0), _) | (_, Action::Reveal) => return Reaction::Handled,
            (Some(steps), _) | (_, Action::Step(steps)) => {
                let changed = level.step(self.entry, steps).map(EventKind::Changed);
                return changed.map_or(Reaction::Handled, Reaction::Event);
            }
            (_, Action::Select | Action::Leave | Action::Touch(Touch::Down(_))) => {
                EventKind::Committed
            }
            (_, Action::Back) => {
                level.undo_edit(self.entry);
                EventKind::Cancelled
            }
            _ => return Reaction::Ignored,
        };
        self.is_editing = false;
        Reaction::Event(end)
    }
}

#[inline(never)]
fn entry_at(level: &impl Level, row: usize) -> usize {
    let mut listed = (0..level.len()).filter(|&entry| level.presence(entry) != Presence::Hidden);
    row.checked_sub(1)
        .and_then(|above| listed.nth(above))
        .unwrap_or(NO_ENTRY)
}

#[inline(never)]
fn draw_title(title: &str, canvas: &mut impl Canvas, look: &Look) {
    let content = canvas.skin().content(look.area);
    canvas.arrow(content, look.font, Align::Left);
    let beside = content.trim(canvas.arrow_width(look.font) + 1, 0, 0, 0);
    draw_line(canvas, beside, title, look.font, Align::Left);
    canvas.ornament(look.area.last_row(), Pattern::SOLID, LinkMode::Set);
}

#[inline(never)]
fn draw_entry(&EntryOf(level, entry): &EntryOf<impl Level>, canvas: &mut impl Canvas, look: &Look) {
    let (description, mut text) = (level.describe(entry), Text::new());
    level.read(entry, 0, &mut text);
    let width = match description.sort {
        Sort::Submenu => canvas.arrow_width(look.font),
        Sort::Toggle => canvas.check_width(look.font),
        _ => text.width(canvas, look),
    };
    let is_enabled = look.status != Status::Disabled && level.presence(entry) == Presence::Enabled;
    let area = draw_label(canvas, look, level.label(entry), width, is_enabled);
    match description.sort {
        Sort::Submenu => canvas.arrow(area, look.font, Align::Right),
        Sort::Toggle => canvas.check(area, look.font, description.fingerprint != 0),
        _ => text.draw(canvas, area, look, Align::Right),
    }
}
