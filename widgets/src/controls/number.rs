//! A number to read.

use super::integer::{self, Digits, Format};
use crate::{
    Align, Binding, Canvas, Control, Layout, Look, Widget,
    language::differs,
    skin::{Faces, Line, measure},
};

/// A whole or fixed-point number with a unit. One that does not fit shows as `###`, never cut.
///
#[doc = include_str!("../../doc/number.md")]
pub type Number = Widget<NumberControl>;

/// The inside of a [`Number`].
#[derive(Debug)]
pub struct NumberControl {
    value: i32,
    shown: i32,
    format: Format,
}

impl Number {
    /// A number, aligned right.
    pub const fn new(value: i32) -> Self {
        Self::custom(NumberControl {
            value,
            shown: value,
            format: Format::PLAIN,
        })
        .align(Align::Right)
    }

    /// Shows the last digits, up to 9, as decimals: 215 with one decimal reads "21.5".
    #[must_use]
    pub const fn decimals(mut self, decimals: u8) -> Self {
        self.control.format.decimals = integer::decimals(decimals);
        self
    }

    /// Shows `unit` right after the digits.
    #[must_use]
    pub const fn unit(mut self, unit: &'static str) -> Self {
        self.control.format.unit = unit;
        self
    }

    /// The raw value.
    pub const fn value(&self) -> i32 {
        self.control.value
    }

    /// Changes the [`decimals`](Self::decimals) and the [`unit`](Self::unit), as from mA to A.
    pub fn set_format(&mut self, decimals: u8, unit: &'static str) {
        let decimals = integer::decimals(decimals);
        let format = Format { decimals, unit };
        if format != self.control.format || differs(&unit, &self.control.format.unit) {
            self.change_content().format = format;
        }
    }

    /// Changes the raw value. The same value costs nothing.
    pub const fn set(&mut self, value: i32) {
        if value != self.control.value {
            self.change_state().value = value;
        }
    }
}

impl<V: Copy + Into<i32>> Binding<V> for NumberControl {
    fn bind<L: Layout>(widget: &mut Number, value: &mut V, ui: &mut L) {
        if L::IS_SURVEY {
            widget.set((*value).into());
        }
        ui.add(widget);
    }
}

impl NumberControl {
    /// Appends `value` to `digits`, and returns their width.
    #[inline(never)]
    fn write(&self, value: i32, digits: &mut Digits, canvas: &impl Canvas, look: &Look) -> i32 {
        integer::write(value, self.format.decimals, digits);
        canvas.text_width(digits, look.font)
    }
}

impl Control for NumberControl {
    const INTERACTIVE: bool = false;

    fn width(&self, canvas: &impl Canvas, look: &Look) -> i32 {
        let digits = self.write(self.value, &mut Digits::new(), canvas, look);
        digits.saturating_add(canvas.text_width(look.translate(self.format.unit), look.font))
    }

    fn draw(&self, canvas: &mut impl Canvas, look: &Look) {
        let mut digits = Digits::new();
        let width = self.write(self.value, &mut digits, canvas, look);
        let width = width + measure(canvas, look.translate(self.format.unit), look.font);
        Line::of(canvas, look).put_number([&digits, look.translate(self.format.unit)], width);
    }

    /// Where the unit stays put, the new digits go over the old, with spaces before them if need be.
    /// That is one short command on an eDIP.
    fn redraw(&self, canvas: &mut impl Canvas, look: &Look) {
        let (mut digits, mut shown) = (Digits::new(), Digits::new());
        let old = self.write(self.shown, &mut shown, canvas, look);
        let mut new = self.write(self.value, &mut digits, canvas, look);
        let mut spaces = 0;
        while new < old && look.align == Align::Right && spaces < digits.capacity() / 2 {
            spaces += 1;
            digits.clear();
            (0..spaces).for_each(|_| integer::push(&mut digits, b' '));
            new = self.write(self.value, &mut digits, canvas, look);
        }
        let width = match self.format.unit {
            "" => new,
            unit => new + measure(canvas, look.translate(unit), look.font),
        };
        if width > look.area.width() || new < old || new > old && look.align != Align::Right {
            return canvas.draw_afresh(look.area, &mut |canvas: &mut _| self.draw(canvas, look));
        }
        let mut line = Line::of(canvas, look);
        line.make_way(width);
        line.put_over(&digits, if new == old { &shown } else { "" });
    }

    fn settle(&mut self, _: &impl Canvas, _: &Look) {
        self.shown = self.value;
    }
}
