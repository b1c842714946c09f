//! The application's own types, as widgets see them.

/// A type that an editor, a bar or a choice can be [bound](crate::Layout::bind) to: any integer,
/// `bool`, or an enum that was named in [`choice!`](crate::choice).
#[diagnostic::on_unimplemented(
    message = "a widget cannot hold a `{Self}`",
    note = "use an integer or a `bool`, or name your enum's variants in `dipkit::choice!`"
)]
pub trait Value: Copy {
    /// The number or index that stands for it, or the nearest that there is.
    fn to_raw(self) -> i32;

    /// The value for a number or index, or the nearest that there is.
    fn from_raw(raw: i32) -> Self;
}

impl Value for bool {
    fn to_raw(self) -> i32 {
        self.into()
    }

    fn from_raw(raw: i32) -> Self {
        raw > 0
    }
}

/// An enum with a label for each variant. [`choice!`](crate::choice) implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no labels to choose from",
    note = "name its variants in `dipkit::choice!`"
)]
pub trait Choice: Value {
    /// The labels, in the order of [`Value::to_raw`].
    const LABELS: &'static [&'static str];
}

/// Gives each variant of an enum a label, so that a settings tree, a spinner, a radio group or tabs
/// can be bound to it. The enum must be `Copy`. A variant that is left out is a compile error.
///
/// ```
/// # use dipkit_widgets as dipkit;
/// use dipkit::{Choice, Spinner};
///
/// #[derive(Clone, Copy)]
/// enum Fan { Off, Slow, Fast }
///
/// dipkit::choice! { Fan { Off => "Off", Slow => "Slow", Fast => "Fast" } }
///
/// let spinner = Spinner::new("Fan", Fan::LABELS, 0);
/// ```
#[macro_export]
macro_rules! choice {
    ($type:ty { $($variant:ident => $label:expr),+ $(,)? }) => {
        impl $crate::Value for $type {
            fn to_raw(self) -> i32 {
                #[allow(non_camel_case_types, clippy::enum_variant_names)]
                enum Index { $($variant),+ }
                match self { $(Self::$variant => Index::$variant as i32),+ }
            }

            fn from_raw(raw: i32) -> Self {
                let all = const { &[$(Self::$variant),+] };
                all[raw.clamp(0, all.len() as i32 - 1) as usize]
            }
        }

        impl $crate::Choice for $type {
            const LABELS: &'static [&'static str] = &[$($label),+];
        }
    };
}
