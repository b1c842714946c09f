//! The kinds of entry in a tree. One that a program does not have is not linked.

use core::marker::PhantomData;

use super::{Branch, fields::ByField};
use crate::{
    Choice,
    controls::{
        browser::Presence,
        edit::index,
        integer::{self, Integer},
        stepper::{Row, Sort},
    },
};

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u16)]
pub enum Change {
    Save,
    Restore,
    Step,
    Reset,
    Clamp,
}

/// A change, and what it needs.
#[repr(C, align(4))]
pub struct Edit {
    pub change: Change,
    pub steps: i16,
    /// The bytes of the value that was saved.
    pub(super) original: [u8; 16],
}

impl Edit {
    pub const fn new(change: Change) -> Self {
        Self {
            change,
            steps: 0,
            original: [0; 16],
        }
    }

    pub(super) fn apply<N: Integer>(
        &mut self,
        value: N,
        initial: Option<N>,
        step: impl FnOnce(N, i32) -> N,
    ) -> N {
        match self.change {
            Change::Save => value.save(&mut self.original),
            Change::Restore => return N::restore(&self.original),
            Change::Reset => return initial.unwrap_or(value),
            Change::Step | Change::Clamp => return step(value, self.steps.into()),
        }
        value
    }
}

pub enum Target<'a, T: 'static, A: 'static> {
    Value(Sort),
    Submenu(&'a Branch<T, A>),
    Action(&'a A),
    Fields(&'a dyn ByField<T>),
}

#[diagnostic::on_unimplemented(
    message = "this entry does not belong in a tree of `{T}` with actions of `{A}`"
)]
pub trait Kind<T, A>: Sync {
    /// See `Reading::read`.
    fn read(&self, values: &mut T, sample: usize, row: &mut Row) -> bool;

    fn presence(&self, _values: &T) -> Presence {
        Presence::Enabled
    }

    fn fingerprint(&self, _values: &mut T) -> u32 {
        0
    }

    /// Returns the raw value.
    fn change(&self, _values: &mut T, _edit: &mut Edit) -> i32 {
        0
    }

    fn target(&self) -> Target<'_, T, A> {
        Target::Value(Sort::Editor)
    }
}

/// An entry of a [`settings_tree!`](crate::settings_tree), while it is being written. Its methods
/// are what may follow an entry there.
#[must_use]
pub struct Item<T, K> {
    pub(super) kind: K,
    values: PhantomData<fn(T)>,
}

pub(super) const fn item<T, K>(kind: K) -> Item<T, K> {
    let values = PhantomData;
    Item { kind, values }
}

pub(super) type Field<T, V> = fn(&mut T) -> &mut V;

/// The kinds of entry are methods of a field, so that one of the wrong type is reported at its line.
impl<T, V> Item<T, Field<T, V>> {
    #[doc(hidden)]
    pub const fn field(field: Field<T, V>) -> Self {
        item(field)
    }
}

impl<T> Item<T, Field<T, bool>> {
    #[doc(hidden)]
    pub const fn toggle(self) -> Item<T, Pick<T, bool>> {
        Item::pick(self.kind)
    }
}

impl<T, V: Choice + Sync> Item<T, Field<T, V>> {
    #[doc(hidden)]
    pub const fn choice(self) -> Item<T, Pick<T, V>> {
        Item::pick(self.kind)
    }
}

/// A toggle, or a choice.
pub struct Pick<T, V> {
    wraps: bool,
    initial: Option<V>,
    field: Field<T, V>,
}

impl<T, V: Choice + Sync> Item<T, Pick<T, V>> {
    /// Makes a step beyond one end of a choice lead to the other.
    pub const fn wrapping(mut self) -> Self {
        self.kind.wraps = true;
        self
    }
}

impl<T, V: Copy> Item<T, Pick<T, V>> {
    const fn pick(field: Field<T, V>) -> Self {
        item(Pick {
            wraps: false,
            initial: None,
            field,
        })
    }

    /// Sets the value that [`SettingsTree::reset`](super::SettingsTree::reset) gives a toggle or a choice.
    pub const fn initially(mut self, value: V) -> Self {
        self.kind.initial = Some(value);
        self
    }
}

impl<T, A> Kind<T, A> for Pick<T, bool> {
    fn read(&self, values: &mut T, _: usize, row: &mut Row) -> bool {
        (row.sort, row.ways[0]) = (Sort::Toggle, *(self.field)(values));
        false
    }

    fn fingerprint(&self, values: &mut T) -> u32 {
        (*(self.field)(values)).into()
    }

    fn change(&self, values: &mut T, edit: &mut Edit) -> i32 {
        let on = (self.field)(values);
        match (edit.change, self.initial) {
            (Change::Step, _) => *on = !*on,
            (Change::Reset, Some(initial)) => *on = initial,
            _ => {}
        }
        (*on).into()
    }

    fn target(&self) -> Target<'_, T, A> {
        Target::Value(Sort::Toggle)
    }
}

impl<T, V: Choice> Pick<T, V> {
    const LAST: i32 = index(V::LABELS.len().saturating_sub(1));
}

impl<T, A, V: Choice + Sync> Kind<T, A> for Pick<T, V> {
    fn read(&self, values: &mut T, sample: usize, row: &mut Row) -> bool {
        let chosen = (self.field)(values).to_raw();
        row.sort = Sort::Editor;
        row.ways = [
            self.wraps | (chosen > 0),
            self.wraps | (chosen < Self::LAST),
        ];
        row.read_option(V::LABELS, sample, chosen)
    }

    fn fingerprint(&self, values: &mut T) -> u32 {
        (self.field)(values).to_raw() as u32
    }

    fn change(&self, values: &mut T, edit: &mut Edit) -> i32 {
        let (value, raw) = ((self.field)(values), |value: V| value.to_raw() as u32);
        let last = Self::LAST as u32;
        let step = |index, steps: i32| match integer::count(index, steps, 0, last) {
            moved if moved == index && steps != 0 && self.wraps => last.saturating_sub(moved),
            moved => moved,
        };
        let chosen = edit.apply(raw(*value), self.initial.map(raw), step) as i32;
        *value = V::from_raw(chosen);
        chosen
    }
}

pub struct Does<A>(A);

impl<T> Item<T, ()> {
    #[doc(hidden)]
    pub const fn action<A>(action: A) -> Item<T, Does<A>> {
        item(Does(action))
    }
}

impl<T, A: Sync> Kind<T, A> for Does<A> {
    fn read(&self, _: &mut T, _: usize, row: &mut Row) -> bool {
        row.sort = Sort::Action;
        false
    }

    fn target(&self) -> Target<'_, T, A> {
        Target::Action(&self.0)
    }
}

impl<T, A> Item<T, Branch<T, A>> {
    #[doc(hidden)]
    pub const fn menu(submenu: Branch<T, A>) -> Self {
        item(submenu)
    }
}

impl<T, A> Kind<T, A> for Branch<T, A> {
    fn read(&self, _: &mut T, _: usize, row: &mut Row) -> bool {
        row.sort = Sort::Submenu;
        false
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

    fn read(&self, values: &mut T, sample: usize, row: &mut Row) -> bool {
        self.item.kind.read(values, sample, row)
    }

    fn fingerprint(&self, values: &mut T) -> u32 {
        self.item.kind.fingerprint(values)
    }

    fn change(&self, values: &mut T, edit: &mut Edit) -> i32 {
        self.item.kind.change(values, edit)
    }

    fn target(&self) -> Target<'_, T, A> {
        self.item.kind.target()
    }
}
