//! One UTF-8 decoder for the whole program.

use core::str::Chars;

/// As `str::chars`, which would put 100 bytes of decoder into every loop on a Cortex-M0.
#[doc(hidden)]
pub fn characters(text: &str) -> impl Iterator<Item = char> {
    #[inline(never)]
    fn decode(rest: &mut Chars<'_>) -> Option<char> {
        rest.next()
    }
    let mut rest = text.chars();
    core::iter::from_fn(move || decode(&mut rest))
}
