//! Descriptions of what a widget shows, apart from how it looks.

use core::ops::Range;

use super::Faces;
use crate::{Align, Canvas, Look, Rect, Status};

/// A small sign in a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Symbol {
    /// An arrow at the left edge, pointing outwards.
    Left,
    Right,
    /// A check box at the right edge.
    Off,
    On,
}

impl Symbol {
    pub const fn check(on: bool) -> Self {
        if on { Self::On } else { Self::Off }
    }

    pub const fn side(self) -> Align {
        match self {
            Self::Left => Align::Left,
            _ => Align::Right,
        }
    }
}

/// How a row of a list stands out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark(u8);

impl Mark {
    pub const NONE: Self = Self(0);
    /// The cursor is on it.
    pub const CHOSEN: Self = Self(1);
    /// The next key goes to it.
    pub const FOCUSED: Self = Self(2);
    /// Its value is being edited, so it has other content too.
    pub const EDITING: Self = Self(4);
    /// A finger is on it.
    pub const PRESSED: Self = Self(8);

    pub const fn and(self, other: Self, if_so: bool) -> Self {
        Self(self.0 | if if_so { other.0 } else { 0 })
    }

    pub const fn has(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub const fn status(self) -> Status {
        match (self.has(Self::FOCUSED), self.has(Self::EDITING)) {
            (false, _) => Status::Normal,
            (true, false) => Status::Focused,
            (true, true) => Status::Editing,
        }
    }
}

/// A choice among options that are all in view.
pub struct Choices<'a> {
    pub are_tabs: bool,
    pub is_vertical: bool,
    pub look: &'a Look,
    pub options: &'static [&'static str],
    pub selected: usize,
    /// The option that has the focus.
    pub cursor: usize,
}

impl Choices<'_> {
    pub fn gap(&self, canvas: &impl Canvas) -> i32 {
        let gap = match (self.are_tabs, self.is_vertical) {
            (true, _) => 0,
            (false, true) => self.look.theme.vertical_gap,
            (false, false) => self.look.theme.horizontal_gap,
        };
        canvas.skin().fine(gap.into())
    }

    #[inline(never)]
    pub fn area(&self, canvas: &impl Canvas, index: usize) -> Rect {
        let (count, gap) = (self.options.len(), self.gap(canvas));
        self.look.area.part(index, count, gap, self.is_vertical)
    }

    pub fn status(&self, index: usize) -> Status {
        self.look.part_status(index == self.cursor)
    }
}

/// The latest samples of a chart, which share its width equally.
pub struct Plot<'a> {
    /// The older ones, and the newer.
    pub samples: (&'a [i16], &'a [i16]),
    /// How many fill the width.
    pub capacity: usize,
    pub bottom: i16,
    pub top: i16,
    pub marker: Option<i16>,
}

impl Plot<'_> {
    /// `value` on a scale of 0 to `steps - 1`.
    pub fn level(&self, value: i16, steps: i32) -> i32 {
        let (low, high) = (self.bottom.min(self.top), self.bottom.max(self.top));
        let offset = value.max(low).min(high).abs_diff(self.bottom);
        let span = self.top.abs_diff(self.bottom);
        let scaled = u32::from(offset) * (steps - 1).max(0) as u32 + u32::from(span / 2);
        scaled.checked_div(span.into()).unwrap_or(0) as i32
    }

    /// The row of `value` in `area`, counted from its top.
    #[inline(never)]
    pub fn row(&self, value: i16, area: Rect) -> i32 {
        area.height() - 1 - self.level(value, area.height())
    }

    /// How many samples are newer than the one in column `x` of `width`.
    pub fn age(&self, x: i32, width: i32) -> usize {
        let (age, capacity) = ((width - 1 - x) as u32, self.capacity as u32);
        // A Cortex-M0 divides in software.
        let age = match width as u32 == capacity {
            true => Some(age),
            false => age.saturating_mul(capacity).checked_div(width as u32),
        };
        age.and_then(|age| age.try_into().ok())
            .unwrap_or(usize::MAX)
    }

    pub fn sample(&self, age: usize) -> Option<i16> {
        let (older, newer) = self.samples;
        let index = (older.len() + newer.len())
            .checked_sub(age)?
            .checked_sub(1)?;
        let sample = older.get(index).or_else(|| newer.get(index - older.len()));
        sample.copied()
    }

    /// A box round all in these `columns` of `area` that the latest sample has changed.
    pub fn moved_part(&self, columns: Range<i32>, dropped: Option<i16>, area: Rect) -> Rect {
        let samples_at = |x| {
            let age = self.age(x, area.width());
            let was = match age.wrapping_add(1) == self.capacity {
                true => dropped,
                false => self.sample(age.saturating_add(1)),
            };
            [self.sample(age), was]
        };
        let (mut left, mut right, mut low, mut high) = (columns.end, 0, i16::MAX, i16::MIN);
        let mut before = samples_at(columns.start - 1);
        for x in columns {
            let here = samples_at(x);
            // A column's line reaches towards the one before.
            if here[0] != here[1] || before[0] != before[1] {
                (left, right) = (left.min(x), x + 1);
                for &value in [here, before].as_flattened().iter().flatten() {
                    (low, high) = (low.min(value), high.max(value));
                }
            }
            before = here;
        }
        let (a, b) = (self.row(low, area), self.row(high, area));
        area.trim(
            left,
            a.min(b),
            area.width() - right,
            area.height() - 1 - a.max(b),
        )
    }

    /// What up to `COUNT` of the `columns` of `area` show, counted from its left edge.
    pub fn strip<const COUNT: usize>(&self, columns: Range<i32>, area: Rect) -> Strip<COUNT> {
        let mut strip = Strip {
            left: columns.start,
            marker: self.marker.map(|marker| self.row(marker, area) as i16),
            lines: [(0, -1); COUNT],
        };
        let (mut sample, mut row) = (None, None::<i16>);
        for x in columns.start - 1..columns.end.min(area.width()) {
            let (here, before) = (self.sample(self.age(x, area.width())), row);
            if core::mem::replace(&mut sample, here) != here {
                row = here.map(|value| self.row(value, area) as i16);
            }
            if let Some(row) = row
                && let Some(line) = strip.lines.get_mut((x - columns.start) as usize)
            {
                // It reaches to just short of the column before, so the line is unbroken and thin.
                let reach =
                    before.map_or(row, |before| before + row.saturating_sub(before).signum());
                *line = (row.min(reach), row.max(reach));
            }
        }
        strip
    }
}

/// Neighbouring columns of a chart, worked out once for all the pages that they cross.
pub struct Strip<const COUNT: usize> {
    left: i32,
    marker: Option<i16>,
    /// The first and last row of the line in each column.
    lines: [(i16, i16); COUNT],
}

impl<const COUNT: usize> Strip<COUNT> {
    /// The ink in the eight rows from `top` down.
    pub fn page(&self, top: i32) -> [u8; COUNT] {
        let rows = |(first, last): (i16, i16)| {
            let (first, last) = (i32::from(first) - top, i32::from(last) - top);
            if first > 7 || last < 0 {
                return 0;
            }
            (0xFF << first.max(0)) & (0xFF >> (7 - last.min(7)))
        };
        let (mut page, marker) = ([0; COUNT], self.marker.map_or(0, |row| rows((row, row))));
        for ((column, &line), x) in page.iter_mut().zip(&self.lines).zip(self.left..) {
            *column = rows(line) | if x % 4 == 0 { marker } else { 0 };
        }
        page
    }
}
