//! Sends a display everything again, in case it has lost it.

use super::{Cells, Driver, Grid, cell::Cell};
use crate::{Backend, BlockingBackend, Input, Instant, character::Error};

/// The first refresh comes this soon, for a display that was not ready at power-up.
const FIRST_GAP_MILLIS: u32 = 125;
/// Each gap is this many times the last. The second refresh then finds an EA SER out of its reset.
const GAP_GROWTH: u32 = 4;

impl<D: Driver, const COLUMNS: usize, const ROWS: usize> Cells<D, COLUMNS, ROWS> {
    /// Has a [`Ui`](crate::Ui) send the set-up and the whole screen again every `millis`, and wake
    /// for that. It repairs a display that lost its supply, and does not show on a healthy one.
    ///
    /// The first few come sooner, for a display that was not ready at power-up.
    pub fn refresh_every(self, millis: u32) -> Refreshing<D, COLUMNS, ROWS> {
        // `Instant` takes a longer wait for a time in the past.
        let period = millis.clamp(1, i32::MAX as u32);
        Refreshing {
            cells: self,
            period,
            gap: period.min(FIRST_GAP_MILLIS),
            latest: None,
            is_due: false,
        }
    }

    /// Sends all that the display should already hold, and clears nothing.
    fn resend(&mut self) -> Result<(), Error<D::BusError>> {
        self.driver.begin()?;
        self.driver.restore()?;
        for (slot, glyph) in self.slots.held() {
            self.driver.load(slot, glyph)?;
        }
        let (blank, other) = (Cell::BLANK.into(), Cell::plain(b'?').into());
        for shown in self.shown.as_flattened_mut() {
            *shown = if *shown == blank { other } else { blank };
        }
        self.send()
    }
}

/// [`Cells`] that are sent again from time to time. [`Cells::refresh_every`] makes it.
#[derive(Debug)]
pub struct Refreshing<D: Driver, const COLUMNS: usize, const ROWS: usize> {
    cells: Cells<D, COLUMNS, ROWS>,
    period: u32,
    /// The milliseconds from `latest` to the next refresh.
    gap: u32,
    latest: Option<Instant>,
    is_due: bool,
}

impl<D: Driver, const COLUMNS: usize, const ROWS: usize> Refreshing<D, COLUMNS, ROWS> {
    /// The cells, and through them the driver.
    pub fn cells_mut(&mut self) -> &mut Cells<D, COLUMNS, ROWS> {
        &mut self.cells
    }

    /// Gives the cells back.
    pub fn release(self) -> Cells<D, COLUMNS, ROWS> {
        self.cells
    }
}

impl<D: Driver, const COLUMNS: usize, const ROWS: usize> Backend for Refreshing<D, COLUMNS, ROWS> {
    type Canvas = Grid<COLUMNS, ROWS>;
    type Error = Error<D::BusError>;

    fn canvas(&mut self) -> &mut Self::Canvas {
        self.cells.canvas()
    }

    fn next_poll(&self, now: Instant) -> Option<u32> {
        let left = |latest| self.gap.saturating_sub(now.since(latest));
        Some(self.latest.map_or(0, left))
    }
}

impl<D: Driver, const COLUMNS: usize, const ROWS: usize> BlockingBackend
    for Refreshing<D, COLUMNS, ROWS>
{
    fn poll(&mut self, now: Instant) -> Result<Option<Input>, Self::Error> {
        if self.next_poll(now) == Some(0) && self.latest.replace(now).is_some() {
            self.gap = self.gap.saturating_mul(GAP_GROWTH).min(self.period);
            self.is_due = true;
        }
        Ok(None)
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        let cells = &mut self.cells;
        // A display that is to be set up gets everything anyway.
        let resends = core::mem::take(&mut self.is_due) && cells.is_known;
        // Changes go first, so that every cell is as it should be and can be marked as not.
        cells.flush()?;
        if resends {
            cells.resend().inspect_err(|_| cells.invalidate())?;
        }
        Ok(())
    }
}
