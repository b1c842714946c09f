//! The input of the settings menu: an encoder's keys.

use core::{hint::black_box, ptr};

use dipkit::Key;

pub use crate::subject::run;
use crate::trace;

const VALUE_BYTES: usize = 37;

/// `machine.py` stops the processor before each read of this, and writes the key.
#[unsafe(no_mangle)]
static mut INPUT: u8 = 0;

/// Begins a turn. It looks at `values`, as the rest of a product would, so they cannot be optimised
/// away. They must be a `repr(C)` struct of one-byte fields, in the order of the menu.
#[inline(always)]
pub fn read_key<T>(values: &T) -> Option<Key> {
    const { assert!(size_of::<T>() == VALUE_BYTES && align_of::<T>() == 1) };
    black_box(values);
    if trace::ENABLED {
        // SAFETY: the size is right, and an alignment of 1 leaves no padding between fields.
        trace::values(unsafe { &*ptr::from_ref(values).cast::<[u8; VALUE_BYTES]>() });
    }
    // SAFETY: it is written only while the processor is stopped.
    match unsafe { (&raw const INPUT).read_volatile() } {
        1 => Some(Key::Next),
        2 => Some(Key::Previous),
        3 => Some(Key::Select),
        _ => None,
    }
}
