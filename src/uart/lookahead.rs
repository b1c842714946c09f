//! `ReadReady` for a port that can only be asked by taking a byte from it.

/// Stands in for bytes that were damaged or lost. It means nothing to an eDIP's protocol, which
/// asks again, and unlike a gap it shows that an answer came.
pub(super) const DAMAGED: u8 = 0xFF;

/// The byte that was taken and not yet read.
#[derive(Debug)]
pub(super) struct Lookahead(Option<u8>);

impl Lookahead {
    pub(super) const EMPTY: Self = Self(None);

    /// `take` gives the port's next byte if there is one, and does not wait.
    pub(super) fn is_ready<E>(
        &mut self,
        take: impl FnOnce() -> Result<Option<u8>, E>,
    ) -> Result<bool, E> {
        if self.0.is_none() {
            self.0 = take()?;
        }
        Ok(self.0.is_some())
    }

    /// Waits for one byte.
    pub(super) fn read<E>(
        &mut self,
        buffer: &mut [u8],
        mut take: impl FnMut() -> Result<Option<u8>, E>,
    ) -> Result<usize, E> {
        let Some(slot) = buffer.first_mut() else {
            return Ok(0);
        };
        loop {
            if let Some(byte) = self.0.take() {
                *slot = byte;
                return Ok(1);
            }
            self.0 = take()?;
        }
    }
}
