//! The kinds of entry in a tree. One that a program does not have is not linked.

use core::{marker::PhantomData, ops::RangeInclusive};

use super::SettingsTree;
use crate::{
    Choice, Value,
    controls::{
        browser::{Description, Presence, Sort},
        edit::index,
        integer::{self, Integer, Limits, Ordinal},
        stepper::{Text, read_option},
    },
};

pub enum Change<'a> {
    /// 0 only moves it into its range.
    Step(i32),
    Save(&'a mut [u8; 16]),
    Restore(&'a [u8; 16]),
    Reset,
}

pub enum Target<'a, T: 'static, A: 'static> {
    None,
    Submenu(&'a SettingsTree<T, A>),
    Action(&'a A),
}

#[diagnostic::on_unimplemented(
    message = "this entry does not belong in a tree of `{T}` with actions of `{A}`"
)]
pub trait Kind<T, A>: Sync {
    fn describe(&self, values: &mut T) -> Description;

    fn presence(&self, _values: &T) -> Presence {
        Presence::Enabled
    }

    /// See `Reading::read`.
    fn read(&self, _values: &mut T, _sample: usize, _text: &mut Text) -> bool {
        false
    }

    /// Returns the raw value.
    fn change(&self, _values: &mut T, _change: Change<'_>) -> i32 {
        0
    }

    fn target(&self) -> Target<'_, T, A> {
        Target::None
    }
}

/// An entry of a [`settings_tree!`](crate::settings_tree), while it is being written. Its methods
/// are what may follow an entry there.
#[must_use]
pub struct Item<T, K> {
    pub(super) kind: K,
    values: PhantomData<fn(T)>,
}

const fn item<T, K>(kind: K) -> Item<T, K> {
    let values = PhantomData;
    Item { kind, values }
}

type Field<T, V> = fn(&mut T) -> &mut V;

pub struct Number<T, N, const SETTABLE: bool> {
    limits: Limits<N>,
    initial: Option<N>,
    decimals: u8,
    unit: &'static str,
    field: Field<T, N>,
}

impl<T, N: Integer> Item<T, Number<T, N, true>> {
    #[doc(hidden)]
    pub const fn number(field: Field<T, N>, range: RangeInclusive<N>) -> Self {
        let (min, max) = (*range.start(), *range.end());
        Self::between(field, min, max)
    }

    #[doc(hidden)]
    pub const fn ends(&self) -> (N, N) {
        (self.kind.limits.min, self.kind.limits.max)
    }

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

    /// Sets the value that [`SettingsTree::reset`] gives it.
    pub const fn initially(mut self, value: N) -> Self {
        self.kind.initial = Some(value);
        self
    }
}

impl<T, N: Integer> Item<T, Number<T, N, false>> {
    #[doc(hidden)]
    pub const fn readout(field: Field<T, N>) -> Self {
        Self::between(field, N::ONE, N::ONE)
    }
}

impl<T, N: Integer, const SETTABLE: bool> Item<T, Number<T, N, SETTABLE>> {
    const fn between(field: Field<T, N>, min: N, max: N) -> Self {
        item(Number {
            limits: Limits {
                min,
                max,
                step: N::ONE,
                wraps: false,
            },
            initial: None,
            decimals: 0,
            unit: "",
            field,
        })
    }

    /// Shows a number's last digits, up to 9, as decimals: 215 with one decimal reads "21.5".
    pub const fn decimals(mut self, decimals: u8) -> Self {
        self.kind.decimals = integer::decimals(decimals);
        self
    }

    /// Shows `unit` right after a number.
    pub const fn unit(mut self, unit: &'static str) -> Self {
        self.kind.unit = unit;
        self
    }
}

impl<T, A, N: Integer, const SETTABLE: bool> Kind<T, A> for Number<T, N, SETTABLE> {
    fn describe(&self, values: &mut T) -> Description {
        let (
            value,
            Limits {
                min, max, wraps, ..
            },
        ) = ((self.field)(values).ordinal(), self.limits);
        Description {
            sort: if SETTABLE {
                Sort::Editor
            } else {
                Sort::Readout
            },
            ways: [
                wraps | (value > min.ordinal()),
                wraps | (value < max.ordinal()),
            ],
            fingerprint: value.fingerprint(),
        }
    }

    fn read(&self, values: &mut T, sample: usize, text: &mut Text) -> bool {
        let value = match sample {
            0 => *(self.field)(values),
            1 => self.limits.min,
            2 => self.limits.max,
            _ => return false,
        };
        text.words = self.unit;
        integer::write(value, self.decimals, &mut text.digits);
        true
    }

    fn change(&self, values: &mut T, change: Change<'_>) -> i32 {
        let value = (self.field)(values);
        match change {
            _ if !SETTABLE => {}
            Change::Save(bytes) => value.save(bytes),
            Change::Restore(bytes) => *value = N::restore(bytes),
            Change::Reset => *value = self.initial.unwrap_or(*value),
            Change::Step(steps) => {
                let limits = Limits {
                    min: self.limits.min.ordinal(),
                    max: self.limits.max.ordinal(),
                    step: self.limits.step.ordinal().minus(N::ZERO).max(1.into()),
                    wraps: self.limits.wraps,
                };
                *value = N::from_ordinal(limits.advance(value.ordinal(), steps));
            }
        }
        value.to_raw()
    }
}

/// A toggle, or a choice.
pub struct Pick<T, V> {
    wraps: bool,
    initial: Option<V>,
    field: Field<T, V>,
}

/// What a [`Pick`] can hold.
pub trait Options: Value + Sync {
    const SORT: Sort;
    const OPTIONS: &'static [&'static str];
    const LAST: i32;
}

impl Options for bool {
    const SORT: Sort = Sort::Toggle;
    const OPTIONS: &'static [&'static str] = &[];
    const LAST: i32 = 1;
}

impl<V: Choice + Sync> Options for V {
    const SORT: Sort = Sort::Editor;
    const OPTIONS: &'static [&'static str] = V::LABELS;
    const LAST: i32 = index(V::LABELS.len().saturating_sub(1));
}

impl<T> Item<T, Pick<T, bool>> {
    #[doc(hidden)]
    pub const fn toggle(field: Field<T, bool>) -> Self {
        Self::pick(field, true)
    }
}

impl<T, V: Choice + Sync> Item<T, Pick<T, V>> {
    #[doc(hidden)]
    pub const fn choice(field: Field<T, V>) -> Self {
        Self::pick(field, false)
    }
}

impl<T, V: Copy> Item<T, Pick<T, V>> {
    const fn pick(field: Field<T, V>, wraps: bool) -> Self {
        item(Pick {
            wraps,
            initial: None,
            field,
        })
    }

    /// Makes a step beyond one end of a choice lead to the other.
    pub const fn wrapping(mut self) -> Self {
        self.kind.wraps = true;
        self
    }

    /// Sets the value that [`SettingsTree::reset`] gives a toggle or a choice.
    pub const fn initially(mut self, value: V) -> Self {
        self.kind.initial = Some(value);
        self
    }
}

impl<T, A, V: Options> Kind<T, A> for Pick<T, V> {
    fn describe(&self, values: &mut T) -> Description {
        let value = (self.field)(values).to_raw();
        Description {
            sort: V::SORT,
            ways: [self.wraps | (value > 0), self.wraps | (value < V::LAST)],
            fingerprint: value as u32,
        }
    }

    fn read(&self, values: &mut T, sample: usize, text: &mut Text) -> bool {
        !V::OPTIONS.is_empty()
            && read_option(V::OPTIONS, (self.field)(values).to_raw(), sample, text)
    }

    fn change(&self, values: &mut T, change: Change<'_>) -> i32 {
        let value = (self.field)(values);
        let mut raw = value.to_raw();
        match change {
            Change::Save(bytes) => raw.save(bytes),
            Change::Restore(bytes) => raw = i32::restore(bytes),
            Change::Reset => raw = self.initial.map_or(raw, V::to_raw),
            Change::Step(steps) => {
                let limits = Limits {
                    min: 0,
                    max: V::LAST as u32,
                    step: 1,
                    wraps: self.wraps,
                };
                raw = limits.advance(raw as u32, steps) as i32;
            }
        }
        *value = V::from_raw(raw);
        raw
    }
}

pub struct Does<A>(A);

impl<T, A> Item<T, Does<A>> {
    #[doc(hidden)]
    pub const fn action(action: A) -> Self {
        item(Does(action))
    }
}

impl<T, A: Sync> Kind<T, A> for Does<A> {
    fn describe(&self, _: &mut T) -> Description {
        Description::of(Sort::Action)
    }

    fn target(&self) -> Target<'_, T, A> {
        Target::Action(&self.0)
    }
}

impl<T, A> Item<T, SettingsTree<T, A>> {
    #[doc(hidden)]
    pub const fn menu(submenu: SettingsTree<T, A>) -> Self {
        item(submenu)
    }
}

impl<T, A> Kind<T, A> for SettingsTree<T, A> {
    fn describe(&self, _: &mut T) -> Description {
        Description::of(Sort::Submenu)
    }

    fn target(&self) -> Target<'_, T, A> {
        Target::Submenu(self)
    }
}

/// Another entry, which is at most `otherwise` present while `test` fails.
pub struct When<T, K> {
    otherwise: Presence,
    test: fn(&T) -> bool,
    item: Item<T, K>,
}

impl<T, K> Item<T, K> {
    /// Hides any entry while `test` fails. It follows the other methods.
    pub const fn shown_if(self, test: fn(&T) -> bool) -> Item<T, When<T, K>> {
        self.when(test, Presence::Hidden)
    }

    /// Disables any entry while `test` fails; the cursor still stops on it. It follows the other
    /// methods.
    pub const fn enabled_if(self, test: fn(&T) -> bool) -> Item<T, When<T, K>> {
        self.when(test, Presence::Disabled)
    }

    const fn when(self, test: fn(&T) -> bool, otherwise: Presence) -> Item<T, When<T, K>> {
        item(When {
            otherwise,
            test,
            item: self,
        })
    }
}

impl<T, A, K: Kind<T, A>> Kind<T, A> for When<T, K> {
    fn presence(&self, values: &T) -> Presence {
        let presence = self.item.kind.presence(values);
        if (self.test)(values) {
            presence
        } else {
            presence.min(self.otherwise)
        }
    }

    fn describe(&self, values: &mut T) -> Description {
        self.item.kind.describe(values)
    }

    fn read(&self, values: &mut T, sample: usize, text: &mut Text) -> bool {
        self.item.kind.read(values, sample, text)
    }

    fn change(&self, values: &mut T, change: Change<'_>) -> i32 {
        self.item.kind.change(values, change)
    }

    fn target(&self) -> Target<'_, T, A> {
        self.item.kind.target()
    }
}
