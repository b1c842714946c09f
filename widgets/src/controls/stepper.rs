//! A row with a label and a value between two arrows, and what touches do to it.

use super::{
    edit::Edit,
    integer::{self, Digits, Format},
};
use crate::{
    Action, Align, Canvas, LinkMode, Look, Pattern, Rect, Status, Touch,
    skin::{
        Faces,
        text::{draw_digits, draw_line},
    },
};

/// A touch this far left of the left arrow still counts: the arrow is smaller than a finger.
const REACH: i32 = 10;

/// A value as text: digits and a unit, or only words.
pub struct Text {
    pub(crate) words: &'static str,
    pub(crate) digits: Digits,
}

impl Text {
    pub const fn new() -> Self {
        Self {
            words: "",
            digits: Digits::new(),
        }
    }

    #[inline(never)]
    pub fn width(&self, canvas: &impl Canvas, look: &Look) -> i32 {
        let digits = canvas.text_width(&self.digits, look.font);
        digits.saturating_add(canvas.text_width(self.words, look.font))
    }

    pub fn draw(&self, canvas: &mut impl Canvas, area: Rect, look: &Look, align: Align) {
        match self.digits.is_empty() {
            true => draw_line(canvas, area, self.words, look.font, align),
            false => draw_digits(canvas, area, &self.digits, self.words, look.font, align),
        }
    }
}

/// A value that can be read.
pub(crate) trait Reading {
    /// Sample 0 is the present value, and the others are those that may be the widest. Returns
    /// whether there is such a sample.
    fn read(&self, sample: usize, text: &mut Text) -> bool;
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

    pub fn read(&self, edit: &Edit, sample: usize, text: &mut Text) -> bool {
        match self {
            Self::Number(format) => {
                let value = [edit.value, edit.min, edit.max].get(sample).copied();
                text.words = format.unit;
                value
                    .map(|value| integer::write(value, format.decimals, &mut text.digits))
                    .is_some()
            }
            Self::Options(options) => read_option(options, edit.value, sample, text),
        }
    }
}

/// [`Reading::read`] for the option at index `chosen`.
pub(crate) fn read_option(
    options: &[&'static str],
    chosen: i32,
    sample: usize,
    text: &mut Text,
) -> bool {
    let option = options.get(sample.checked_sub(1).unwrap_or(chosen as usize));
    text.words = option.unwrap_or(&"");
    option.is_some()
}

/// All that must stay as it is for a new value to be written over the old.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Outline {
    width: i16,
    ways: [bool; 2],
    is_editing: bool,
}

impl Outline {
    pub const NONE: Self = Self {
        width: -1,
        ways: [false; 2],
        is_editing: false,
    };
}

/// It is drawn in the area of the look that its methods are given.
pub(super) struct Stepper<'a> {
    /// Whether a step down, and one up, would lead anywhere.
    pub ways: [bool; 2],
    pub is_editing: bool,
    pub label: &'a str,
    pub reading: &'a dyn Reading,
}

impl Stepper<'_> {
    /// The width of the widest value and both arrows, so that they stay put under the finger.
    #[inline(never)]
    pub fn width(&self, canvas: &impl Canvas, look: &Look) -> i32 {
        let (mut text, mut sample, mut widest) = (Text::new(), 0, 0);
        while self.reading.read(sample, &mut text) {
            (sample, widest) = (sample + 1, text.width(canvas, look).max(widest));
            text.digits.clear();
        }
        widest.saturating_add(2 * canvas.arrow_width(look.font) + canvas.skin().fine(2))
    }

    /// At the right of the row, or all of it if there is no label.
    #[inline(never)]
    fn area(&self, canvas: &impl Canvas, look: &Look) -> Rect {
        let content = canvas.skin().content(look.area);
        let before = match self.label.is_empty() {
            true => 0,
            false => content.width() - self.width(canvas, look),
        };
        content.trim(before.max(0), 0, 0, 0)
    }

    /// Whether the row is too short for everything, so that the value goes first and then the label.
    fn is_cramped(&self, canvas: &impl Canvas, look: &Look) -> bool {
        canvas.skin().sheds_arrows && {
            let label = canvas.text_width(self.label, look.font);
            let wanted = label.saturating_add(i32::from(!self.label.is_empty()));
            wanted.saturating_add(self.width(canvas, look))
                > canvas.skin().content(look.area).width()
        }
    }

    /// Draws the row, but for its status.
    #[inline(never)]
    pub fn draw(&self, canvas: &mut impl Canvas, look: &Look) {
        let (area, content) = (self.area(canvas, look), canvas.skin().content(look.area));
        let (mut text, is_cramped) = (Text::new(), self.is_cramped(canvas, look));
        self.reading.read(0, &mut text);
        let taken = if is_cramped {
            text.width(canvas, look)
        } else {
            area.width()
        };
        let label_area = content.trim(0, 0, taken.saturating_add(1), 0);
        draw_line(canvas, label_area, self.label, look.font, Align::Left);
        if is_cramped {
            return text.draw(canvas, content, look, Align::Right);
        }
        for (leads_on, side) in self.ways.into_iter().zip([Align::Left, Align::Right]) {
            if leads_on && look.status != Status::Disabled {
                canvas.arrow(area, look.font, side);
            }
        }
        let arrow = canvas.arrow_width(look.font);
        text.draw(canvas, area.trim(arrow, 0, arrow, 0), look, Align::Center);
        if self.is_editing {
            let margin = (area.height() - canvas.line_height(look.font) - 2).max(0) / 2;
            let highlight = area.trim(arrow, margin, arrow, margin);
            canvas.ornament(highlight, Pattern::SOLID, LinkMode::Inverse);
        }
    }

    #[inline(never)]
    pub fn outline(&self, canvas: &impl Canvas, look: &Look, text: &mut Text) -> Outline {
        self.reading.read(0, text);
        Outline {
            width: text.width(canvas, look).min(i16::MAX.into()) as i16,
            ways: self.ways,
            is_editing: self.is_editing,
        }
    }

    /// Writes the value over the one that is `shown`. Returns `false` if more than that has changed.
    #[inline(never)]
    pub fn overwrite(&self, canvas: &mut impl Canvas, look: &Look, shown: Outline) -> bool {
        let (mut text, skin) = (Text::new(), canvas.skin());
        // In a low row, the text would cover the focus outline.
        let is_clear = look.area.height() >= canvas.line_height(look.font) + skin.fine(2);
        if !is_clear
            || self.outline(canvas, look, &mut text) != shown
            || self.is_cramped(canvas, look)
        {
            return false;
        }
        let (area, arrow) = (self.area(canvas, look), canvas.arrow_width(look.font));
        let spare = area.width() - 2 * arrow - i32::from(shown.width);
        if spare >= 0 {
            let changed = if text.digits.is_empty() {
                text.words
            } else {
                &text.digits
            };
            let mode = if self.is_editing {
                skin.highlighted
            } else {
                LinkMode::Replace
            };
            let area = area.trim(arrow + spare / 2, 0, arrow, 0);
            canvas.text_in(area, changed, look.font, Align::Left, mode);
        }
        spare >= 0
    }

    /// `held` is the direction of the arrow under the finger, times the steps that it has made.
    ///
    /// Returns the steps to take for a touch left or right of the value's middle, again while it is
    /// held, and 0 when it ends. A touch on the label is not for it.
    pub fn touch(
        &self,
        held: &mut i16,
        action: Action,
        canvas: &impl Canvas,
        look: &Look,
    ) -> Option<i32> {
        match action {
            Action::Touch(Touch::Down(point)) => {
                let area = self.area(canvas, look);
                *held = match point.x < area.center().x {
                    _ if !look.area.contains(point) || point.x < area.left() - REACH => 0,
                    true => -1,
                    false => 1,
                };
                (*held != 0).then_some((*held).into())
            }
            Action::Hold | Action::Repeat if *held != 0 => {
                *held = held.saturating_add(held.signum());
                Some(i32::from(held.signum()) << (held.unsigned_abs() / 10).min(6))
            }
            Action::Touch(Touch::Up) | Action::Cancel => (core::mem::take(held) != 0).then_some(0),
            _ => None,
        }
    }
}
