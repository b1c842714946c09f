//! Entries that step through a range of integers.

use super::{
    kinds::{Edit, Field, Item, Kind, item},
    readout::Plain,
};
use crate::{
    controls::{
        integer::{self, Integer, Limits, Ordinal},
        stepper::{Row, Sort},
    },
    text::Format,
};

/// `F` says how it reads: [`Plain`], or a [`Format`].
// In this order, the code that changes a number is the same whatever `F` is.
#[repr(C)]
pub struct Number<T, N, F> {
    field: Field<T, N>,
    limits: Limits<N>,
    initial: Option<N>,
    format: F,
}

pub trait Writer<N>: Copy + Sync {
    fn write(&self, value: N, row: &mut Row);
}

impl<N: Integer> Writer<N> for Plain {
    fn write(&self, value: N, row: &mut Row) {
        row.words = self.unit;
        integer::write(value, self.decimals, &mut row.digits);
    }
}

impl<N> Writer<N> for Format<N> {
    fn write(&self, value: N, row: &mut Row) {
        row.write(*self, value);
    }
}

impl<T, N> Number<T, N, Plain> {
    pub(super) const fn new(field: Field<T, N>, limits: Limits<N>, initial: Option<N>) -> Self {
        Self {
            field,
            limits,
            initial,
            format: Plain::BARE,
        }
    }
}

impl<T, N: Integer, F> Item<T, Number<T, N, F>> {
    /// Sets how far one step moves a number. The default is 1.
    pub const fn step(mut self, step: N) -> Self {
        self.kind.limits.step = step;
        self
    }

    /// Makes a step beyond one end lead to the other, as a single button needs.
    pub const fn wrapping(mut self) -> Self {
        self.kind.limits.wraps = true;
        self
    }

    /// Sets the value that [`SettingsTree::reset`](super::SettingsTree::reset) gives it.
    pub const fn initially(mut self, value: N) -> Self {
        self.kind.initial = Some(value);
        self
    }
}

impl<T, N: Integer, F: Copy> Item<T, Number<T, N, F>> {
    /// Has a number read as `format` says, in up to 23 bytes, in place of decimals and a unit.
    pub const fn format(self, format: Format<N>) -> Item<T, Number<T, N, Format<N>>> {
        item(Number {
            field: self.kind.field,
            limits: self.kind.limits,
            initial: self.kind.initial,
            format,
        })
    }
}

impl<T, N: Integer> Item<T, Number<T, N, Plain>> {
    /// Shows a number's last digits, up to 9, as decimals.
    pub const fn decimals(mut self, decimals: u8) -> Self {
        self.kind.format.decimals = integer::decimals(decimals);
        self
    }

    /// Shows `unit` right after a number.
    pub const fn unit(mut self, unit: &'static str) -> Self {
        self.kind.format.unit = unit;
        self
    }
}

impl<T, A, N: Integer, F: Writer<N>> Kind<T, A> for Number<T, N, F> {
    fn read(&self, values: &mut T, sample: usize, row: &mut Row) -> bool {
        let value = row.read_limits(&self.limits, sample, *(self.field)(values));
        row.sort = Sort::Editor;
        self.format.write(value, row);
        sample < 2
    }

    fn fingerprint(&self, values: &mut T) -> u32 {
        (self.field)(values).ordinal().fingerprint()
    }

    fn change(&self, values: &mut T, edit: &mut Edit) -> i32 {
        let value = (self.field)(values);
        // An entry has no RAM in which to remember its grid from one edit to the next.
        let grid = match N::restore(&edit.original) {
            original if self.limits.encloses(original) => original,
            _ => self.initial.unwrap_or(self.limits.min),
        };
        let step = |value, steps| self.limits.step(value, steps, grid);
        *value = edit.apply(*value, self.initial, step);
        value.to_raw()
    }
}
