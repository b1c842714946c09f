//! A row with a value in fields: where they lie, and drawing them.

use core::ops::Range;

use super::Notation;
use crate::{
    Align, Canvas, Font, Rect, Translation,
    controls::stepper::{REACH, Row},
    skin::{Faces, Line, Symbol, measure},
    text::Text,
};

/// The room that an arrow takes for a finger, if the label can spare it.
const WIDE_ARROW: i32 = 14;

/// What lies under a finger.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spot {
    Label,
    /// The arrow that steps this way.
    Arrow(i16),
    Field(u8),
}

/// A label and a value. Places count its fields from the right, from 0.
pub struct FieldRow {
    pub(super) row: Row,
    is_by_digit: bool,
    /// The place that is being edited.
    pub(super) current: Option<u8>,
}

/// Where the parts of a row lie.
struct Spacing {
    /// The room for each arrow. It is 0 where they have given way.
    arrow: i32,
    /// The edges of the value, with its unit and the margins of its highlight.
    left: i32,
    right: i32,
    /// The bytes at the start of the value that have scrolled out, to keep the current field in view.
    hidden: usize,
}

impl FieldRow {
    /// A `current` place beyond the first field means the first.
    pub fn new<K: Notation>(
        label: &'static str,
        notation: &K,
        value: K::Value,
        current: Option<u8>,
        translation: Translation,
    ) -> Self {
        let (row, is_by_digit) = (Row::new(translation), K::IS_BY_DIGIT);
        let mut fields = Self {
            row,
            is_by_digit,
            current,
        };
        (fields.row.label, fields.row.is_wordy) = (translation.of(label), !K::IS_AMOUNT);
        fields.row.words = translation.of(notation.unit());
        notation.write(
            value,
            current.is_some(),
            &mut Text::new(&mut fields.row.digits, translation),
        );
        fields.current = current.map(|place| place.min(fields.first_place()));
        fields
    }

    /// The bytes of the field at `place`.
    #[inline(never)]
    fn span(&self, place: u8) -> Option<Range<usize>> {
        let (mut rest, mut span) = (self.row.digits.as_bytes(), 0..0);
        for _ in 0..=place {
            let end = rest.iter().rposition(u8::is_ascii_hexdigit)? + 1;
            let run = rest
                .iter()
                .take(end)
                .rev()
                .take_while(|byte| byte.is_ascii_hexdigit());
            span = end - if self.is_by_digit { 1 } else { run.count() }..end;
            rest = rest.get(..span.start)?;
        }
        Some(span)
    }

    pub(super) fn first_place(&self) -> u8 {
        (1..u8::MAX)
            .take_while(|&place| self.span(place).is_some())
            .count() as u8
    }

    fn part(&self, bytes: Range<usize>) -> &str {
        self.row.digits.get(bytes).unwrap_or("")
    }

    fn is_within_field(&self, at: usize) -> bool {
        let around = self.row.digits.as_bytes().get(at.wrapping_sub(1)..at + 1);
        around.is_some_and(|bytes| bytes.iter().all(u8::is_ascii_hexdigit))
    }

    /// The value in two halves, which part between fields.
    pub(super) fn halves(&self) -> [&str; 2] {
        let (first, length) = (self.first_place(), self.row.digits.len());
        let middle = self.span(first / 2);
        let middle = middle.map_or(0, |field| field.start);
        [self.part(0..middle), self.part(middle..length)]
    }

    /// That of the value, with room for a highlight or brackets during an edit.
    pub(super) fn value_width(&self, canvas: &impl Canvas, font: &'static Font) -> i32 {
        let margins = 2 * i32::from(self.current.is_some());
        measure(canvas, &self.row.digits, font) + measure(canvas, self.row.words, font) + margins
    }

    /// The width in which nothing gives way.
    pub(super) fn width(&self, canvas: &impl Canvas, font: &'static Font) -> i32 {
        let skin = canvas.skin();
        let beside = skin.indent + skin.value_gap + skin.fine(skin.indent + 2 * WIDE_ARROW);
        measure(canvas, self.row.label, font) + self.value_width(canvas, font) + beside
    }

    /// When room is short, the label gives way first, and then the arrows, and then the value scrolls.
    #[inline(never)]
    fn space<C: Canvas>(
        &self,
        area: Rect,
        align: Align,
        canvas: &C,
        font: &'static Font,
    ) -> Spacing {
        let (label, width) = (self.row.label, self.value_width(canvas, font));
        let (spare, least) = (
            area.width() - width,
            canvas.symbol_width(Symbol::Left, font),
        );
        let mut arrow = 0;
        if self.current.is_some() && spare >= 2 * least {
            let beside_label = spare - measure(canvas, label, font) - C::SKIN.value_gap;
            // A character display has no touch, and its brackets show the edit.
            arrow = C::SKIN.fine((beside_label / 2).min(WIDE_ARROW).max(least));
        }
        let align = if label.is_empty() {
            align
        } else {
            Align::Right
        };
        let left = area.left() + arrow + align.offset((spare - 2 * arrow).max(0));
        let mut hidden = 0;
        if let Some(field) = self.current.and_then(|place| self.span(place)) {
            let overflows =
                |hidden| measure(canvas, self.part(hidden..field.end), font) + 2 > area.width();
            while hidden < field.start && overflows(hidden) {
                hidden += 1;
            }
            // The end of a field would read as the whole of it.
            while !self.is_by_digit && hidden < field.start && self.is_within_field(hidden) {
                hidden += 1;
            }
        }
        Spacing {
            arrow,
            left,
            right: area.right().min(left + width),
            hidden,
        }
    }

    /// What lies at `x`, in a row whose content takes `area`.
    pub(super) fn spot(
        &self,
        x: i32,
        area: Rect,
        align: Align,
        canvas: &impl Canvas,
        font: &'static Font,
    ) -> Spot {
        let Spacing {
            arrow,
            left,
            right,
            hidden,
        } = self.space(area, align, canvas, font);
        if x < left - arrow.max(REACH) {
            return Spot::Label;
        }
        if arrow != 0 && !(left..right).contains(&x) {
            return Spot::Arrow(if x < left { -1 } else { 1 });
        }
        let distance = |place| {
            let field = self.span(place).unwrap_or(0..0);
            let edges =
                [field.start, field.end].map(|end| measure(canvas, self.part(hidden..end), font));
            let margins = self.current.map_or(0, |current| {
                1 + (i32::from(current) - i32::from(place)).signum()
            });
            (left + margins + edges[0] - x).max(x + 1 - left - margins - edges[1])
        };
        Spot::Field(
            (0..=self.first_place())
                .min_by_key(|&place| distance(place))
                .unwrap_or(0),
        )
    }

    /// Draws it in an indented line.
    #[inline(never)]
    pub fn draw<C: Canvas>(&self, line: &mut Line<C>) {
        let spacing = self.space(line.area(), line.align, line.canvas, line.font);
        let Spacing {
            arrow,
            left,
            right,
            hidden,
        } = spacing;
        let gap = if arrow == 0 { C::SKIN.value_gap } else { arrow };
        (line.right, line.align) = (left - gap, Align::Left);
        put_label(line, self.row.label);
        if arrow != 0 {
            (line.left, line.right) = (left - arrow, left);
            line.symbol(Symbol::Left, Align::Center);
            (line.left, line.right) = (right, right + arrow);
            line.symbol(Symbol::Right, Align::Center);
        }
        (line.left, line.right) = (left, right);
        let Some(field) = self.current.and_then(|place| self.span(place)) else {
            if self.row.is_wordy {
                return line.put_fitted(&self.row.digits);
            }
            let width = self.value_width(line.canvas, line.font);
            return line.put_number([&self.row.digits, self.row.words], width);
        };
        line.put(self.part(hidden..field.start));
        line.put_highlighted(self.part(field.clone()));
        // As at the left, a field shows whole or not at all.
        let mut end = self.row.digits.len();
        while !self.is_by_digit
            && end > field.end
            && (line.measure(self.part(field.end..end)) > line.room() || self.is_within_field(end))
        {
            end -= 1;
        }
        line.put(self.part(field.end..end));
        line.put(self.row.words);
    }
}

pub(super) fn put_label(line: &mut Line<impl Canvas>, label: &str) {
    // A letter or two with no room for the dots would read as another label.
    if line.room() >= line.measure(label).min(line.measure("M..")) {
        line.put_fitted(label);
    }
}
