//! What the back end needs of a driver.

use core::fmt::Debug;

use super::cell::Cell;
use crate::character::{Charset, Error, Glyph, ea_dyn::FontSize};

/// A driver that [`Cells`](super::Cells) can show widgets on: any [`Lcd`](crate::character::hd44780::Lcd),
/// an [`EaSer`](crate::character::EaSer) or an [`EaDyn`](crate::character::EaDyn).
pub trait Driver: Device {}

/// What a display can show.
#[derive(Clone, Copy, Debug)]
pub struct Abilities {
    pub columns: u8,
    pub rows: u8,
    pub charset: &'static Charset,
    /// The dots across a cell.
    pub cell_width: u8,
    /// Whether the codes 0 to 7 can be defined.
    pub slots: bool,
    /// Whether it has large sizes and bitmaps.
    pub graphic: bool,
}

/// The most cells in one bitmap, which bounds the padding after a bus error.
pub const MOST_TILES: usize = 8;

/// Cells side by side, to be sent in one go.
#[derive(Clone, Copy, Debug)]
pub enum Run<'a> {
    Text(FontSize, &'a [u8]),
    /// Only for a `graphic` display.
    Tiles(&'a [Glyph]),
}

/// Outside this crate it cannot be named, which seals [`Driver`].
pub trait Device {
    /// The error of the pins or the bus.
    type BusError;
    /// As much of a cell as tells whether it must be sent again.
    type Shown: From<Cell> + Copy + PartialEq + Debug;

    /// What moving the cursor costs, counted in characters.
    const MOVE_COST: usize;

    fn abilities(&self) -> Abilities;

    /// Comes before whatever a flush sends.
    fn begin(&mut self) -> Result<(), Error<Self::BusError>> {
        Ok(())
    }

    /// Brings the display from any state to a blank screen with no cursor.
    fn restart(&mut self) -> Result<(), Error<Self::BusError>>;

    /// Sets the modes that [`restart`](Self::restart) does, but leaves the screen as it is.
    fn restore(&mut self) -> Result<(), Error<Self::BusError>>;

    fn load(&mut self, slot: u8, glyph: Glyph) -> Result<(), Error<Self::BusError>>;

    fn put(&mut self, column: u8, row: u8, run: Run<'_>) -> Result<(), Error<Self::BusError>>;

    /// Comes after whatever a flush sends.
    fn end(&mut self) -> Result<(), Error<Self::BusError>> {
        Ok(())
    }

    /// Something failed, and there is no telling how much of it arrived.
    fn abandon(&mut self) {}
}
