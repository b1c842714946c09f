//! One entry of a settings menu.

use core::ops::RangeInclusive;

use crate::controls::{
    edit::Edit,
    integer::Format,
    stepper::{Scale, Sort},
};

/// One entry of a [`Settings`](crate::Settings) menu. `K` is the application's enum of them.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Setting<K> {
    pub(super) key: K,
    pub(super) parent: Option<K>,
    pub(super) label: &'static str,
    pub(super) sort: Sort,
    pub(super) edit: Edit,
    pub(super) scale: Scale,
    pub(super) hidden: bool,
    pub(super) enabled: bool,
}

impl<K: Copy> Setting<K> {
    const fn new(key: K, label: &'static str, sort: Sort, edit: Edit) -> Self {
        Self {
            key,
            parent: None,
            label,
            sort,
            edit,
            scale: Scale::Number(Format::PLAIN),
            hidden: false,
            enabled: true,
        }
    }

    /// Opens the entries that are [`under`](Self::under) it.
    pub const fn submenu(key: K, label: &'static str) -> Self {
        Self::new(key, label, Sort::Submenu, Edit::new(0..=0, 0))
    }

    /// Reports [`Clicked`](crate::EventKind::Clicked).
    pub const fn action(key: K, label: &'static str) -> Self {
        Self::new(key, label, Sort::Action, Edit::new(0..=0, 0))
    }

    /// A check box, with the value 0 or 1. Reports [`Toggled`](crate::EventKind::Toggled).
    pub const fn toggle(key: K, label: &'static str, on: bool) -> Self {
        Self::new(key, label, Sort::Toggle, Edit::new(0..=1, on as i32))
    }

    /// A number that is edited in place. Reports as a [`NumberEditor`](crate::NumberEditor) does.
    pub const fn number(
        key: K,
        label: &'static str,
        range: RangeInclusive<i32>,
        value: i32,
    ) -> Self {
        Self::new(key, label, Sort::Editor, Edit::new(range, value))
    }

    /// One of `options`, whose index is the value. Reports as a [`Spinner`](crate::Spinner) does.
    pub const fn choice(
        key: K,
        label: &'static str,
        options: &'static [&'static str],
        selected: usize,
    ) -> Self {
        let mut setting = Self::new(key, label, Sort::Editor, Edit::among(options, selected));
        setting.scale = Scale::Options(options);
        setting
    }

    /// A number that only the application changes.
    pub const fn readout(key: K, label: &'static str, value: i32) -> Self {
        Self::new(
            key,
            label,
            Sort::Readout,
            Edit::new(i32::MIN..=i32::MAX, value),
        )
    }

    /// Puts it in a submenu.
    pub const fn under(mut self, submenu: K) -> Self {
        self.parent = Some(submenu);
        self
    }

    /// Sets how far one step moves a number. The default is 1.
    pub const fn step(mut self, step: u32) -> Self {
        self.edit.set_step(step);
        self
    }

    /// Shows a number's last digits, up to 9, as decimals.
    pub const fn decimals(mut self, decimals: u8) -> Self {
        self.scale.set_decimals(decimals);
        self
    }

    /// Shows `unit` right after a number.
    pub const fn unit(mut self, unit: &'static str) -> Self {
        self.scale.set_unit(unit);
        self
    }

    /// Makes a step beyond one end lead to the other, as a single button needs.
    pub const fn wrapping(mut self) -> Self {
        self.edit.wraps = true;
        self
    }

    /// Starts it hidden.
    pub const fn hidden(mut self) -> Self {
        self.hidden = true;
        self
    }

    /// Starts it disabled.
    pub const fn disabled(mut self) -> Self {
        self.enabled = false;
        self
    }
}
