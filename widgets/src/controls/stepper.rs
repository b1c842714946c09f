//! A row with a label and a value between two arrows, and what touches do to it.

use super::{
    edit::Edit,
    integer::{self, Digits, Format, Limits},
};
use crate::{
    Action, Align, Canvas, Font, LinkMode, Look, Pattern, Rect, Touch, Translation,
    skin::{Faces, Line, Symbol, measure},
    text::{self, Text},
};

/// A touch this far left of the left arrow still counts: the arrow is smaller than a finger.
pub(super) const REACH: i32 = 10;
/// Between the label and the left arrow.
pub(super) const LABEL_GAP: i32 = 1;
/// The sample that is the present value.
pub(super) const PRESENT: usize = usize::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Action,
    Submenu,
    Toggle,
    Editor,
    Readout,
}

/// What a row says: a label, and digits with a unit or else only words.
#[repr(C)]
pub struct Row {
    pub(super) sort: Sort,
    /// Whether a step down, and one up, would lead anywhere. For a toggle, the first says it is on.
    pub(super) ways: [bool; 2],
    /// Whether `digits` holds only words, which may be cut.
    pub(super) is_wordy: bool,
    pub(super) digits: Digits,
    /// That of the digits and the words, once they are measured.
    pub(super) width: i32,
    /// That of the widest value and both arrows, so that they stay put under the finger.
    pub(super) widest: i32,
    pub(super) label: &'static str,
    pub(super) words: &'static str,
    translation: Translation,
}

/// The source of a [`Row`].
pub(super) trait Reading {
    /// Fills in a blank row. Samples from 0 on are the values that may be the widest. Beyond the
    /// last it gives the present value, and returns `false`.
    fn read(&mut self, sample: usize, row: &mut Row) -> bool;
}

impl Row {
    #[inline(never)]
    pub(super) const fn new(translation: Translation) -> Self {
        Self {
            sort: Sort::Action,
            ways: [false; 2],
            is_wordy: false,
            digits: Digits::new(),
            width: 0,
            widest: 0,
            label: "",
            words: "",
            translation,
        }
    }

    /// For [`Reading::read`], with the option at index `chosen`.
    pub(super) fn read_option(
        &mut self,
        options: &[&'static str],
        sample: usize,
        chosen: i32,
    ) -> bool {
        let is_sample = sample < options.len();
        let option = options.get(if is_sample { sample } else { chosen as usize });
        self.words = option.unwrap_or(&"");
        is_sample
    }

    /// For [`Reading::read`]: notes the ways from `present`, and returns the value to write. The
    /// samples are the two ends.
    pub(super) fn read_limits<N: Copy + Ord>(
        &mut self,
        limits: &Limits<N>,
        sample: usize,
        present: N,
    ) -> N {
        let Limits {
            min, max, wraps, ..
        } = *limits;
        self.ways = [wraps | (present > min), wraps | (present < max)];
        match sample {
            0 => min,
            1 => max,
            _ => present,
        }
    }

    pub(super) fn write<V>(&mut self, format: text::Format<V>, value: V) {
        let mut text = Text::new(&mut self.digits, self.translation);
        format(&mut text, value);
        self.is_wordy = !text.has_number();
    }

    /// Translates what has been read, and measures the value.
    #[inline(never)]
    pub(super) fn measure(&mut self, canvas: &impl Canvas, font: &'static Font) {
        self.label = self.translation.of(self.label);
        self.words = self.translation.of(self.words);
        self.width = measure(canvas, &self.digits, font);
        if !self.words.is_empty() {
            self.width += measure(canvas, self.words, font);
        }
    }

    /// What stands for the value, if it has no text.
    pub(super) fn symbol(&self) -> Option<Symbol> {
        match self.sort {
            Sort::Submenu => Some(Symbol::Right),
            Sort::Toggle => Some(Symbol::check(self.ways[0])),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn put_value(&self, line: &mut Line<impl Canvas>) {
        match self.digits.is_empty() {
            true => line.put_fitted(self.words),
            false if self.is_wordy => line.put_fitted(&self.digits),
            false => line.put_number([&self.digits, self.words], self.width),
        }
    }

    pub(super) fn outline(&self) -> Outline {
        Outline(self.width << 2 | i32::from(self.ways[0]) << 1 | i32::from(self.ways[1]))
    }
}

/// All that must stay as it is for a new value to be written over the old: width and arrows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Outline(i32);

impl Outline {
    pub const ANY: Self = Self(0);
}

/// How the raw value of an [`Edit`] reads.
#[derive(Clone, Copy, Debug)]
pub(super) enum Scale {
    Number(Format),
    Options(&'static [&'static str]),
}

impl Scale {
    pub const fn set_decimals(&mut self, decimals: u8) {
        if let Self::Number(format) = self {
            format.decimals = integer::decimals(decimals);
        }
    }

    pub const fn set_unit(&mut self, unit: &'static str) {
        if let Self::Number(format) = self {
            format.unit = unit;
        }
    }

    pub fn read(&self, edit: &Edit, sample: usize, row: &mut Row) -> bool {
        row.ways = edit.ways();
        match self {
            Self::Number(format) => {
                let value = *[edit.min, edit.max].get(sample).unwrap_or(&edit.value);
                row.words = format.unit;
                integer::write(value, format.decimals, &mut row.digits);
                sample < 2
            }
            Self::Options(options) => row.read_option(options, sample, edit.value),
        }
    }
}

/// What a stepper takes at the right of its row.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub width: i32,
    pub has_arrows: bool,
}

fn arrows_width(canvas: &impl Canvas, font: &'static Font) -> i32 {
    2 * canvas.symbol_width(Symbol::Left, font) + canvas.skin().fine(2)
}

/// A row with its value between two arrows.
impl Row {
    /// Fills in a blank row, and measures it.
    #[inline(never)]
    pub(super) fn read_stepper(
        &mut self,
        reading: &mut dyn Reading,
        canvas: &impl Canvas,
        font: &'static Font,
    ) {
        let (mut sample, mut is_sample) = (0, true);
        while is_sample {
            self.digits.clear();
            is_sample = reading.read(sample, self);
            self.measure(canvas, font);
            (sample, self.widest) = (sample + 1, self.widest.max(self.width));
        }
        self.widest += arrows_width(canvas, font);
    }

    /// The width of the label with its gap.
    fn label_width<C: Canvas>(&self, canvas: &C, font: &'static Font) -> i32 {
        measure(canvas, self.label, font) + LABEL_GAP
    }

    /// How much of a row's `room` the arrows and the value take: all, if there is no label.
    /// What only another value would need goes to the label first.
    #[inline(never)]
    fn span<C: Canvas>(&self, room: i32, canvas: &C, font: &'static Font) -> i32 {
        if self.label.is_empty() {
            return room;
        }
        let least = self.width + arrows_width(canvas, font);
        let spare = room - self.label_width(canvas, font);
        spare.max(least).min(self.widest).min(room)
    }

    /// Whether the row is too short for everything, so that the value goes first and then the label.
    /// On small glass, the arrows go only where they would cut the label or the present value.
    fn has_no_arrows<C: Canvas>(&self, line: &Line<C>) -> bool {
        let label = || self.label_width(line.canvas, line.font) - i32::from(self.label.is_empty());
        let least = self.width + arrows_width(line.canvas, line.font) + LABEL_GAP;
        C::SKIN.sheds_arrows && label() + self.widest > line.room()
            || line.must_shed(least, self.label)
    }

    /// Divides an indented line between the label and the rest, and makes it ready for the label.
    pub(super) fn divide<C: Canvas>(&self, line: &mut Line<C>) -> Span {
        (line.align, line.mode) = (Align::Left, LinkMode::Replace);
        let has_arrows = !self.has_no_arrows(line);
        let width = match has_arrows {
            true => self.span(line.room(), line.canvas, line.font),
            false => self.width,
        };
        Span { width, has_arrows }
    }

    /// Draws it in an indented line.
    pub(super) fn draw_stepper<C: Canvas>(&self, line: &mut Line<C>, is_editing: bool) {
        let span = self.divide(line);
        line.put_label_apart(self.label, span.width, LABEL_GAP, true);
        self.surround_value(line, span.has_arrows, is_editing);
        self.put_value(line);
    }

    /// Draws the arrows and the highlight in what the label has left, and keeps the value's room.
    pub(super) fn surround_value<C: Canvas>(
        &self,
        line: &mut Line<C>,
        has_arrows: bool,
        is_editing: bool,
    ) {
        if has_arrows {
            if self.ways[0] {
                line.symbol(Symbol::Left, Align::Left);
            }
            if self.ways[1] {
                line.symbol(Symbol::Right, Align::Right);
            }
            self.narrow(line, is_editing);
        } else if is_editing && !C::SKIN.sheds_arrows {
            // The highlight needs a column before the first letter.
            (line.left, line.mode) = (line.left - 1, C::SKIN.highlighted);
        } else {
            line.align = Align::Left;
        }
        if is_editing {
            let margin =
                (line.bottom - line.top - line.canvas.line_height(line.font) - 2).max(0) / 2;
            (line.top, line.bottom) = (line.top + margin, line.bottom - margin);
            line.ornament(Pattern::SOLID, LinkMode::Set);
        }
    }

    /// Keeps only the room between the arrows.
    fn narrow<C: Canvas>(&self, line: &mut Line<C>, is_editing: bool) {
        let arrow = line.canvas.symbol_width(Symbol::Left, line.font);
        (line.left, line.right, line.align) =
            (line.left + arrow, line.right - arrow, Align::Center);
        if is_editing {
            line.mode = C::SKIN.highlighted;
        }
    }

    /// Writes the value over one of the same [`Outline`]. Returns `false` if that would not do.
    pub(super) fn overwrite<C: Canvas>(&self, line: &mut Line<C>, is_editing: bool) -> bool {
        // In a low row, the text would cover the focus outline.
        let is_clear =
            line.bottom - line.top >= line.canvas.line_height(line.font) + C::SKIN.fine(2);
        let is_cramped = self.has_no_arrows(line);
        line.left = line.right - self.span(line.room(), line.canvas, line.font);
        self.narrow(line, is_editing);
        let can = is_clear && !is_cramped && self.width <= line.room();
        if can {
            line.make_way(self.width);
            match self.digits.is_empty() {
                _ if C::STRIPS => line.owe_text(self.width),
                true => line.put_last(self.words),
                false => line.put_last(&self.digits),
            }
        }
        can
    }
}

/// The arrow under the finger: its direction, times the steps that it has made.
#[derive(Clone, Copy, Debug)]
pub(super) struct Held(i16);

impl Held {
    pub const NONE: Self = Self(0);

    /// Returns the steps to take for a touch left or right of the value's middle, again while it is
    /// held, and 0 when it ends. A touch on the label is not for it.
    pub fn touch(
        &mut self,
        action: Action,
        reading: &mut dyn Reading,
        row: Rect,
        canvas: &impl Canvas,
        look: &Look,
    ) -> Option<i32> {
        match action {
            Action::Touch(Touch::Down(point)) => {
                let skin = canvas.skin();
                let right = row.right() - skin.fine(skin.indent);
                let mut stepper = Row::new(look.translation);
                stepper.read_stepper(reading, canvas, look.font);
                let left =
                    right - stepper.span(right - row.left() - skin.indent, canvas, look.font);
                self.0 = match point.x < (left + right) >> 1 {
                    _ if !row.contains(point) || point.x < left - REACH => 0,
                    true => -1,
                    false => 1,
                };
                (self.0 != 0).then_some(self.0.into())
            }
            _ => self.go_on(action),
        }
    }

    pub const fn toward(way: i16) -> Self {
        Self(way)
    }

    /// [`touch`](Self::touch), once the finger has landed.
    pub fn go_on(&mut self, action: Action) -> Option<i32> {
        match action {
            Action::Hold | Action::Repeat if self.0 != 0 => {
                let before = match action {
                    Action::Hold => self.0.signum(),
                    _ => self.0,
                };
                self.0 = before.saturating_add(self.0.signum());
                Some(i32::from(self.0.signum()) << (self.0.unsigned_abs() / 10).min(6))
            }
            Action::Touch(Touch::Up) | Action::Cancel => {
                (core::mem::take(&mut self.0) != 0).then_some(0)
            }
            _ => None,
        }
    }
}
