//! The parts of a [`Ui`](crate::Ui) that a program can do without.
//!
//! [`Ui::with_only`](crate::Ui::with_only) takes one of these, or a tuple of them. The code for the
//! others is then not linked.

use sealed::Parts;

/// One of the types in [this module](self), or a tuple of them.
pub trait Uses: Parts + Copy + 'static {}

pub(crate) mod sealed {
    pub trait Parts {
        const TOUCH: bool = false;
        const KEYS: bool = false;
        const HELD_KEYS: bool = false;
        const ENCODER: bool = false;
        const LAYOUTS: bool = false;
        const SCROLLING: bool = false;
        const OVERLAP: bool = false;
        const BLINKING: bool = false;
        const IDLE_TIMEOUT: bool = false;
        /// Whether a press can last from one input to another.
        const PRESSES: bool = Self::TOUCH || Self::HELD_KEYS;
    }
}

macro_rules! parts {
    ($($(#[$doc:meta])* $name:ident: $($part:ident)*;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $name;

        impl Parts for $name {
            $(const $part: bool = true;)*
        }

        impl Uses for $name {}
    )*};
}

parts! {
    /// All of the parts. This is what [`Ui::new`](crate::Ui::new) has.
    Everything: TOUCH KEYS HELD_KEYS ENCODER LAYOUTS SCROLLING OVERLAP BLINKING IDLE_TIMEOUT;
    /// Touches, an eDIP's included. Without it, they are ignored.
    Touch: TOUCH;
    /// Keys and single detents, and the focus that they show. Without it, they are ignored.
    Keys: KEYS;
    /// [`Keys`] that look pressed, repeat and make long presses while they are down. Without it, a
    /// key acts once, when it comes up.
    HeldKeys: KEYS HELD_KEYS;
    /// [`Keys`], and turns of many detents in one input. Without it, such a turn is as many keys:
    /// the screen still sees each event, but the caller gets only the last four.
    Encoder: KEYS ENCODER;
    /// Several widgets at once: rows, columns, sizes and coordinates. Without it, a screen shows
    /// one widget at a time, which fills the display. Dialogs and toasts still open over it.
    Layouts: LAYOUTS;
    /// [`Layouts`] that are higher than the display. Without it, they are cut off. A list or a
    /// settings menu scrolls by itself, and does not need it.
    Scrolling: LAYOUTS SCROLLING;
    /// [`Layouts`] in which widgets at coordinates cover others. Without it, they must not.
    Overlap: LAYOUTS OVERLAP;
    /// Widgets that blink. Without it, they are steady.
    Blinking: BLINKING;
    /// [`Ui::set_idle_timeout`](crate::Ui::set_idle_timeout). Without it, calling that does not
    /// compile.
    IdleTimeout: IDLE_TIMEOUT;
}

macro_rules! tuples {
    ($(($($one:ident)*))*) => {$(
        impl<$($one: Uses),*> Parts for ($($one,)*) {
            const TOUCH: bool = false $(|| $one::TOUCH)*;
            const KEYS: bool = false $(|| $one::KEYS)*;
            const HELD_KEYS: bool = false $(|| $one::HELD_KEYS)*;
            const ENCODER: bool = false $(|| $one::ENCODER)*;
            const LAYOUTS: bool = false $(|| $one::LAYOUTS)*;
            const SCROLLING: bool = false $(|| $one::SCROLLING)*;
            const OVERLAP: bool = false $(|| $one::OVERLAP)*;
            const BLINKING: bool = false $(|| $one::BLINKING)*;
            const IDLE_TIMEOUT: bool = false $(|| $one::IDLE_TIMEOUT)*;
        }

        impl<$($one: Uses),*> Uses for ($($one,)*) {}
    )*};
}

tuples!(() (A) (A B) (A B C) (A B C D) (A B C D E) (A B C D E F) (A B C D E F G) (A B C D E F G H));
