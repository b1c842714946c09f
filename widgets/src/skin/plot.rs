//! The line of a chart, column by column.

use crate::Rect;

/// Stands for a sample that there is not yet. It is no `i16`.
pub const NO_SAMPLE: i32 = i32::MIN;

/// The latest samples of a chart, which share its width equally.
pub struct Plot<'a> {
    /// The older ones, and the newer.
    pub samples: (&'a [i16], &'a [i16]),
    /// The one before the oldest.
    pub dropped: i32,
    /// How many fill the width.
    pub capacity: usize,
    pub bottom: i32,
    pub top: i32,
    pub marker: Option<i16>,
}

impl Plot<'_> {
    /// `value` on a scale of 0 to `steps - 1`. A Cortex-M0 divides in software, so this counts from
    /// `level`, which is quick if that is near.
    #[inline(never)]
    pub fn level(&self, value: i32, steps: i32, mut level: i32) -> i32 {
        let value = value
            .max(self.bottom.min(self.top))
            .min(self.bottom.max(self.top));
        let span = self.top.abs_diff(self.bottom).max(1);
        let scaled = value.abs_diff(self.bottom) * (steps - 1).max(0) as u32 + span / 2;
        while level as u32 * span > scaled {
            level -= 1;
        }
        while (level as u32 + 1) * span <= scaled {
            level += 1;
        }
        level
    }

    /// The sample that column `x` of `width` showed `pushes` ago, which is 0 or 1.
    #[inline(never)]
    pub fn sample(&self, x: i32, width: i32, pushes: u32) -> i32 {
        let (mut age, capacity) = ((width - 1 - x) as u32, self.capacity as u32);
        if width as u32 != capacity {
            age = age
                .saturating_mul(capacity)
                .checked_div(width as u32)
                .unwrap_or(0);
        }
        let (older, newer) = self.samples;
        if x < 0 || age >= capacity {
            return NO_SAMPLE;
        } else if age + pushes == capacity {
            return self.dropped;
        }
        let index = newer
            .len()
            .wrapping_sub((age + pushes) as usize)
            .wrapping_sub(1);
        let sample = newer
            .get(index)
            .or(older.get(index.wrapping_add(older.len())));
        sample.map_or(NO_SAMPLE, |&sample| sample.into())
    }

    /// A box round all that the latest sample changed in `area`, from column `start` to before `end`.
    #[inline(never)]
    pub fn moved_part(&self, start: i32, end: i32, area: Rect) -> Rect {
        let (mut left, mut right, mut low, mut high) = (end, start, i32::MAX, NO_SAMPLE);
        let (mut was_different, mut before) = (false, [NO_SAMPLE; 2]);
        for x in start - 1..end {
            let here = [0, 1].map(|pushes| self.sample(x, area.width(), pushes));
            // A column's line reaches towards the one before.
            if x >= start && (was_different || here[0] != here[1]) {
                (left, right) = (left.min(x), x + 1);
                for value in [here[0], here[1], before[0], before[1]] {
                    high = high.max(value);
                    low = if value == NO_SAMPLE {
                        low
                    } else {
                        low.min(value)
                    };
                }
            }
            (was_different, before) = (here[0] != here[1], here);
        }
        let low = self.level(low, area.height(), 0);
        let high = self.level(high, area.height(), low);
        let above = area.height() - 1 - low.max(high);
        area.trim(left, above, area.width() - right, low.min(high))
    }
}

/// Neighbouring columns of a chart, worked out once for all the pages that they cross.
#[repr(C)]
pub struct Strip<const COUNT: usize> {
    /// The ink of the latest [`page`](Self::page).
    pub ink: [u8; COUNT],
    left: i32,
    count: usize,
    /// The first and last row of the marker, and then of the line in each column.
    marker: [i16; 2],
    lines: [[i16; 2]; COUNT],
}

impl<const COUNT: usize> Strip<COUNT> {
    const NO_ROWS: [i16; 2] = [0, -1];

    pub const fn new() -> Self {
        Self {
            ink: [0; COUNT],
            left: 0,
            count: 0,
            marker: [0; 2],
            lines: [[0; 2]; COUNT],
        }
    }

    /// Takes `count` columns from `left` on, of a chart of the size of `area`.
    #[inline(never)]
    pub fn trace(&mut self, plot: &Plot<'_>, area: &Rect, left: i32, count: usize) {
        let (height, mut level) = (area.height(), 0);
        (self.left, self.count, self.marker) = (left, count, Self::NO_ROWS);
        if let Some(marker) = plot.marker {
            level = plot.level(marker.into(), height, 0);
            self.marker = [(height - 1 - level) as i16; 2];
        }
        let mut before = NO_SAMPLE;
        for index in -1..count as i32 {
            let (sample, mut rows, mut row) = (
                plot.sample(left + index, area.width(), 0),
                Self::NO_ROWS,
                NO_SAMPLE,
            );
            if sample != NO_SAMPLE {
                level = plot.level(sample, height, level);
                row = height - 1 - level;
                // It reaches to just short of the column before, so the line is unbroken and thin.
                rows = match before {
                    NO_SAMPLE => [row, row],
                    _ => [row.min(before + 1), row.max(before - 1)],
                }
                .map(|row| row as i16);
            }
            if let Some(line) = self.lines.get_mut(index as usize) {
                *line = rows;
            }
            before = row;
        }
    }

    /// Works out the ink in the eight rows from `top` down, and returns whether there is any.
    #[inline(never)]
    pub fn page(&mut self, top: i32) -> bool {
        let bits = |[first, last]: [i16; 2]| {
            let (first, last) = (i32::from(first) - top, i32::from(last) - top);
            match first > 7 || last < 0 {
                true => 0,
                false => ((2_u32 << last.min(7)) - 1) >> first.max(0) << first.max(0),
            }
        };
        let (marker, mut any) = (bits(self.marker), 0);
        for index in 0..self.count.min(COUNT) {
            let ink = bits(self.lines[index])
                | if (self.left + index as i32) % 4 == 0 {
                    marker
                } else {
                    0
                };
            (self.ink[index], any) = (ink as u8, any | ink);
        }
        any != 0
    }
}
