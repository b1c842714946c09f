//! Moving about in a tree of settings, and keeping track of what shows of it.
//!
//! The entries of the open level are numbered from 0, hidden ones too. Rows are what shows: row 0
//! is the title, and the entries that are not hidden follow.

mod rows;

use super::{
    cursor::{Cursor, Gesture},
    fields::FieldRow,
    motion::{Glimpse, Motion, fingerprint},
    stepper::{Held, Outline, PRESENT, Reading, Row, Sort},
    window::{Marks, NO_ROW, WATCHED},
};
use crate::{
    Action, Canvas, EventKind, Instant, Look, Reaction, Rect, Tick, Touch, Translation, characters,
    skin::{Faces, Mark},
    uses::Uses,
    widget::scramble,
};
use rows::{Rows, is_enabled, measure_value, title_indent};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Presence {
    Hidden,
    Disabled,
    Enabled,
}

/// The open level of a tree.
pub(super) trait Level {
    fn title(&self) -> &'static str;
    fn len(&self) -> usize;
    /// Whether it is sure that every entry is enabled.
    fn is_plain(&self) -> bool {
        false
    }
    fn presence(&self, entry: usize) -> Presence;
    /// It changes when the entry's value does.
    fn fingerprint(&mut self, entry: usize) -> u32;
    /// See [`Reading::read`].
    fn read(&mut self, entry: usize, sample: usize, row: &mut Row) -> bool;
    /// How an entry that is edited by field looks during its edit.
    fn fields(&mut self, _entry: usize, _translation: Translation) -> Option<FieldRow> {
        None
    }
}

/// What the user can do to a tree.
pub(super) trait LevelMut: Level {
    /// Opens a submenu, notes an action, or begins an edit.
    fn choose(&mut self, entry: usize) -> Sort;
    /// Makes this the level above, if there is one, and returns the entry there that leads back.
    fn close(&mut self) -> Option<usize>;
    /// Returns the new value. A toggle flips, and 0 steps undo the edit.
    fn step(&mut self, entry: usize, steps: i32) -> i32;
}

struct Entry<'a, L>(&'a mut L, usize);

impl<L: Level> Reading for Entry<'_, L> {
    fn read(&mut self, sample: usize, row: &mut Row) -> bool {
        self.0.read(self.1, sample, row)
    }
}

#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Browser<M> {
    /// The entry that the cursor is on, or [`NO_ROW`] on the title or nowhere.
    entry: usize,
    /// A bit for each watched row whose value has changed since it was drawn.
    stale: u8,
    /// Whether the latest drawing found the `outline` as it was.
    is_mended: bool,
    held: Held,
    cursor: Cursor,
    /// The number of rows.
    count: usize,
    /// A hash of the entries' presence.
    listing: u32,
    /// What shows of the value that is being edited.
    outline: Outline,
    shown: Marks,
    /// The fingerprints of the watched rows.
    values: [u32; WATCHED],
    motion: M,
}

impl<M: Motion> Browser<M> {
    pub const fn new() -> Self {
        // From a constant of zeroes it is cleared in one go. Field by field, it links `memcpy`.
        let mut browser = const {
            Self {
                entry: 0,
                stale: 0,
                is_mended: false,
                held: Held::NONE,
                cursor: Cursor::new(Mark::NONE),
                count: 0,
                listing: 0,
                outline: Outline::ANY,
                shown: Marks::NOTHING,
                values: [0; WATCHED],
                motion: M::START,
            }
        };
        browser.entry = NO_ROW;
        browser
    }

    pub fn entry(&self) -> Option<usize> {
        (self.entry != NO_ROW).then_some(self.entry)
    }

    pub const fn is_editing(&self) -> bool {
        self.cursor.mark.has(Mark::EDITING)
    }

    pub const fn begin_edit(&mut self) {
        self.cursor.mark = Mark::EDITING;
    }

    /// Where the cursor's row lies.
    pub fn cursor_area<C: Canvas>(&self, canvas: &C, look: &Look) -> Rect {
        let window = self.cursor.window(self.count, canvas, look);
        window.row_area(window.marks.row, C::SKIN.scrollbar)
    }

    /// Has the cursor's row drawn again, although its value is the same.
    pub fn outdate_cursor_row(&mut self) {
        let row = self.cursor.row(self.count).saturating_sub(self.shown.first);
        self.stale |= 1 << row.min(WATCHED - 1);
    }

    /// Starts on another level, at `entry` or the next that is not hidden. Refresh it next.
    pub fn enter(&mut self, entry: usize) {
        self.cursor.reset();
        (self.entry, self.listing) = (entry, 0);
    }

    /// Catches up with entries that have come, gone or changed. Returns whether any of that shows.
    #[inline(never)]
    pub fn refresh(&mut self, level: &mut impl Level) -> bool {
        let (mut count, mut listing) = (1 + level.len(), 1);
        for entry in 0..if level.is_plain() { 0 } else { level.len() } {
            let presence = level.presence(entry);
            listing = scramble(listing, presence as u32);
            count -= usize::from(presence == Presence::Hidden);
        }
        if listing != self.listing {
            (self.listing, self.count, self.shown.end) = (listing, count, 0);
            self.cursor.void_press();
            self.keep_cursor_on_entry(level);
        }
        self.watch_values(level);
        self.stale != 0 || self.shown.end == 0
    }

    #[inline(never)]
    fn watch_values(&mut self, level: &mut impl Level) {
        let mut row = self.shown.first;
        for place in 0..WATCHED {
            if row >= self.shown.end {
                return;
            }
            let mut value = 0;
            loop {
                value ^= level.fingerprint(entry_at(level, row));
                row += 1;
                if place < WATCHED - 1 || row == self.shown.end {
                    break;
                }
                value = scramble(0, value);
            }
            if core::mem::replace(&mut self.values[place], value) != value {
                self.stale |= 1 << place;
            }
        }
    }

    fn keep_cursor_on_entry(&mut self, level: &impl Level) {
        if self.entry != NO_ROW {
            if level.presence(self.entry) != Presence::Enabled {
                self.cursor.mark = Mark::NONE;
            }
            let mut row = 1;
            while entry_at(level, row) < self.entry {
                row += 1;
            }
            self.cursor.move_to(row.min(self.count - 1));
            self.find_entry(level);
        }
    }

    #[inline(never)]
    fn find_entry(&mut self, level: &impl Level) {
        self.entry = entry_at(level, self.cursor.row(self.count));
    }

    fn rows<'a, L>(&self, level: &'a mut L) -> Rows<'a, L, M> {
        Rows {
            level,
            outline: self.outline,
            motion: self.motion,
        }
    }

    pub fn draw(&self, level: &mut impl Level, canvas: &mut impl Canvas, look: &Look) {
        let window = self.cursor.window(self.count, canvas, look);
        window.draw(canvas, &mut self.rows(level));
    }

    pub fn redraw<C: Canvas>(&mut self, level: &mut impl Level, canvas: &mut C, look: &Look) {
        let window = self.cursor.window(self.count, canvas, look);
        let is_mended = window.redraw(
            &self.shown,
            self.stale | self.motion.stale(window.marks.first),
            canvas,
            &mut self.rows(level),
        );
        // For a strip, the flash counts for more than the time that this saves.
        self.is_mended = is_mended && !C::STRIPS;
    }

    // Apart, so that its row is off the stack while the rows are drawn.
    #[inline(never)]
    pub fn settle(&mut self, level: &mut impl Level, canvas: &impl Canvas, look: &Look) {
        let window = self.cursor.window(self.count, canvas, look);
        self.cursor.settle(&window);
        let has_moved = !self.shown.has_rows_of(&window.marks);
        self.shown = window.marks;
        if has_moved {
            self.watch_values(level);
        }
        self.stale = 0;
        self.motion.settle();
        if !core::mem::take(&mut self.is_mended) && self.is_editing() {
            let mut row = Row::new(look.translation);
            level.read(self.entry, PRESENT, &mut row);
            row.measure(canvas, look.font);
            self.outline = row.outline();
        }
    }

    /// Moves the label under the cursor on.
    pub fn tick(
        &mut self,
        level: &mut impl Level,
        now: Instant,
        canvas: &impl Canvas,
        look: &Look,
    ) -> Tick {
        let window = self.cursor.window(self.count, canvas, look);
        self.motion.tick(now, |mut skipped| {
            let (row, mut content) = (window.row_to_read()?, Row::new(look.translation));
            let (label, width, is_enabled) = if row == 0 {
                // The arrow takes the room that a value would.
                let arrow = title_indent(canvas, look.font) - canvas.skin().value_gap;
                (look.translate(level.title()), arrow, true)
            } else {
                let entry = entry_at(level, row);
                level.read(entry, PRESENT, &mut content);
                measure_value(&mut content, canvas, look.font);
                (content.label, content.width, is_enabled(level, entry, look))
            };
            let rest = characters(label).skip_up_to(&mut skipped);
            Some(Glimpse {
                row,
                text: fingerprint(0, label),
                is_cut: window.cuts(canvas, rest, width, is_enabled),
            })
        })
    }

    pub fn handle<U: Uses, C: Canvas>(
        &mut self,
        level: &mut impl LevelMut,
        action: Action,
        canvas: &C,
        look: &Look,
    ) -> Reaction {
        if self.is_editing() {
            return self.edit::<U, C>(level, action, canvas, look);
        }
        let gesture = match action {
            Action::Back => Gesture::Chose,
            Action::Enter { forward: true } if self.cursor.row(self.count) == NO_ROW => {
                self.cursor.move_to(1);
                Gesture::Moved
            }
            _ => self.cursor.handle::<U>(action, self.count, canvas, look),
        };
        self.find_entry(level);
        let next = match gesture {
            Gesture::None => return Reaction::Ignored,
            Gesture::Chose if self.entry == NO_ROW || matches!(action, Action::Back) => {
                level.close()
            }
            Gesture::Chose if level.presence(self.entry) == Presence::Enabled => {
                match level.choose(self.entry) {
                    Sort::Submenu => Some(0),
                    Sort::Action => return Reaction::Event(EventKind::Clicked),
                    Sort::Toggle => {
                        return Reaction::Event(EventKind::Toggled(level.step(self.entry, 1) != 0));
                    }
                    Sort::Readout => return Reaction::Changed,
                    Sort::Editor => {
                        self.begin_edit();
                        return Reaction::Changed;
                    }
                }
            }
            _ => return Reaction::Changed,
        };
        let Some(entry) = next else {
            return Reaction::Event(EventKind::Back);
        };
        self.enter(entry);
        self.refresh(level);
        Reaction::Changed
    }

    fn edit<U: Uses, C: Canvas>(
        &mut self,
        level: &mut impl LevelMut,
        action: Action,
        canvas: &C,
        look: &Look,
    ) -> Reaction {
        let mut touched = None;
        if U::TOUCH {
            let row = self.cursor_area(canvas, look);
            touched = self
                .held
                .touch(action, &mut Entry(level, self.entry), row, canvas, look);
        }
        let end = match (touched, action) {
            (Some(0), _) | (_, Action::Reveal | Action::Step(0)) => return Reaction::Handled,
            (Some(steps), _) | (_, Action::Step(steps)) => {
                let (before, value) =
                    (level.fingerprint(self.entry), level.step(self.entry, steps));
                return match level.fingerprint(self.entry) == before {
                    true => Reaction::Handled,
                    false => Reaction::Event(EventKind::Changed(value)),
                };
            }
            (_, Action::Select | Action::Leave | Action::Touch(Touch::Down(_))) => {
                EventKind::Committed
            }
            (_, Action::Back) => {
                level.step(self.entry, 0);
                EventKind::Cancelled
            }
            _ => return Reaction::Ignored,
        };
        self.cursor.mark = Mark::NONE;
        Reaction::Event(end)
    }
}

/// [`NO_ROW`] for the title, and beyond the last.
#[inline(never)]
fn entry_at(level: &impl Level, mut row: usize) -> usize {
    if level.is_plain() {
        return if row <= level.len() {
            row.wrapping_sub(1)
        } else {
            NO_ROW
        };
    }
    for entry in 0..level.len() {
        if level.presence(entry) != Presence::Hidden {
            row = row.wrapping_sub(1);
            if row == 0 {
                return entry;
            }
        }
    }
    NO_ROW
}
