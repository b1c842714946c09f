//! Lends a run's bytes to a bus that puts a byte of its own before them, so that it needs no copy.

use super::{Framebuffer, Layers, Phase, Run};

impl<const X: usize, const Y: usize, L: Layers> Framebuffer<X, Y, L> {
    /// Gives `send` any byte followed by those of `run`, which it must leave as they were.
    /// It may get only the start of the run, and then `run` is cut to that.
    #[inline]
    pub(crate) fn lend<E>(
        &mut self,
        run: &mut Run,
        send: impl FnOnce(&mut [u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        let plane = match (self.phase, self.blink.as_mut()) {
            (Phase::Second, [blink]) => blink,
            _ => &mut self.graphic,
        };
        let words = plane.0.as_flattened_mut().as_flattened_mut();
        let mut start = run.page() * 8 * X + run.columns().start;
        let mut moved = 0;
        if start == 0 {
            // No byte comes before the first, so the run moves up by a word for the time.
            *run = Run::new(
                0,
                0..run.columns().end.min(4 * words.len().saturating_sub(1)),
            );
            (start, moved) = (4, run.columns().end.div_ceil(4) + 1);
            pass_along(words.iter_mut().take(moved));
        }
        let bytes: &mut [u8] = bytemuck::must_cast_slice_mut(words);
        let end = start + (run.columns().end - run.columns().start);
        let result = bytes.get_mut(start - 1..end).map_or(Ok(()), send);
        pass_along(words.get_mut(..moved).unwrap_or_default().iter_mut().rev());
        result
    }
}

/// Gives each word the value of the one before, and the first that of the last.
/// The slice's own `rotate_right` would link `memmove`.
fn pass_along<'a>(mut words: impl Iterator<Item = &'a mut u32>) {
    if let Some(first) = words.next() {
        *first = words.fold(*first, |before, word| core::mem::replace(word, before));
    }
}
