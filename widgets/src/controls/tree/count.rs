//! Entries that count up and down by one and show bare digits, which takes least flash.
//!
//! Any other wish makes a [`Number`] of one.

use core::ops::RangeInclusive;

use super::{
    kinds::{Edit, Field, Item, Kind, item},
    number::Number,
    readout::Plain,
};
use crate::{
    controls::{
        integer::{self, Integer, Limits, Ordinal},
        stepper::{Row, Sort},
    },
    text::Format,
};

pub struct Count<T, N> {
    field: Field<T, N>,
    min: N,
    max: N,
    initial: Option<N>,
}

impl<T, N: Integer> Item<T, Field<T, N>> {
    #[doc(hidden)]
    pub const fn number(self, range: RangeInclusive<N>) -> Item<T, Count<T, N>> {
        item(Count {
            field: self.kind,
            min: *range.start(),
            max: *range.end(),
            initial: None,
        })
    }
}

impl<T, N: Integer> Item<T, Count<T, N>> {
    #[doc(hidden)]
    pub const fn ends(&self) -> (N, N) {
        (self.kind.min, self.kind.max)
    }

    /// Sets the value that [`SettingsTree::reset`](super::SettingsTree::reset) gives a number.
    pub const fn initially(mut self, value: N) -> Self {
        self.kind.initial = Some(value);
        self
    }

    /// Sets how far one step moves a number. The default is 1.
    pub const fn step(self, step: N) -> Item<T, Number<T, N, Plain>> {
        self.into_number().step(step)
    }

    /// Makes a step beyond one end lead to the other, as a single button needs.
    pub const fn wrapping(self) -> Item<T, Number<T, N, Plain>> {
        self.into_number().wrapping()
    }

    /// Shows a number's last digits, up to 9, as decimals: 215 with one decimal reads "21.5".
    pub const fn decimals(self, decimals: u8) -> Item<T, Number<T, N, Plain>> {
        self.into_number().decimals(decimals)
    }

    /// Shows `unit` right after a number.
    pub const fn unit(self, unit: &'static str) -> Item<T, Number<T, N, Plain>> {
        self.into_number().unit(unit)
    }

    /// Has a number read as `format` says, in up to 23 bytes, in place of decimals and a unit.
    pub const fn format(self, format: Format<N>) -> Item<T, Number<T, N, Format<N>>> {
        self.into_number().format(format)
    }

    const fn into_number(self) -> Item<T, Number<T, N, Plain>> {
        let count = self.kind;
        let limits = Limits::between(count.min, count.max);
        item(Number::new(count.field, limits, count.initial))
    }
}

impl<T, A, N: Integer> Kind<T, A> for Count<T, N> {
    fn read(&self, values: &mut T, sample: usize, row: &mut Row) -> bool {
        let (present, limits) = (*(self.field)(values), Limits::between(self.min, self.max));
        let value = row.read_limits(&limits, sample, present);
        row.sort = Sort::Editor;
        integer::write(value, 0, &mut row.digits);
        sample < 2
    }

    fn fingerprint(&self, values: &mut T) -> u32 {
        (self.field)(values).ordinal().fingerprint()
    }

    fn change(&self, values: &mut T, edit: &mut Edit) -> i32 {
        let value = (self.field)(values);
        *value = edit.apply(*value, self.initial, |value, steps| {
            let (min, max) = (self.min.ordinal(), self.max.ordinal());
            N::from_ordinal(integer::count(value.ordinal(), steps, min, max))
        });
        value.to_raw()
    }
}
