//! Widgets on a character display: draw to a grid, and send what differs.

pub(super) mod cell;
pub(super) mod device;
mod grid;
mod refresh;
mod slots;

use core::ops::Range;

use heapless::Vec;

pub use device::Driver;
pub use grid::Grid;
pub use refresh::Refreshing;

use super::{Error, Glyph, ea_dyn::FontSize};
use crate::{Backend, BlockingBackend};
use cell::Cell;
use device::{MOST_TILES, Run};
use slots::Slots;

/// The most characters in a row of any display.
const WIDEST: usize = 40;

/// The [`Backend`] for a character display of `COLUMNS` by `ROWS`.
///
/// The first flush sets the display up, and each later one sends the cells that changed. After a
/// bus error, the next flush sets it up again and sends everything.
///
/// ```
/// # use dipkit::{Backend, BlockingBackend, Canvas, LinkMode, Point, fonts};
/// # use dipkit::character::{Cells, EaSer, ea_ser::Model};
/// # let module = dipkit::emulator::character::SerialModule::ea_ser(Model::SER204);
/// # let uart = module.clone();
/// let mut display = Cells::<_, 20, 4>::new(EaSer::new(uart, Model::SER204));
/// display.canvas().text(Point::new(16, 0), "25°C", &fonts::SMALL, LinkMode::Set);
/// display.flush()?;
/// # assert_eq!(module.rows()[0], "                25°C");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Cells<D: Driver, const COLUMNS: usize, const ROWS: usize> {
    driver: D,
    grid: Grid<COLUMNS, ROWS>,
    shown: [[D::Shown; COLUMNS]; ROWS],
    slots: Slots,
    /// Whether the display holds what `shown` and `slots` say.
    is_known: bool,
    /// Whether this flush has sent anything.
    has_begun: bool,
}

impl<D: Driver, const COLUMNS: usize, const ROWS: usize> Cells<D, COLUMNS, ROWS> {
    /// It sends nothing yet. If the display has another size, the part that both have is used,
    /// so `Cells<_, 40, 16>` serves any display.
    pub fn new(driver: D) -> Self {
        Self {
            grid: Grid::new(driver.abilities()),
            driver,
            shown: [[Cell::BLANK.into(); COLUMNS]; ROWS],
            slots: Slots::default(),
            is_known: false,
            has_begun: false,
        }
    }

    /// The driver, for the backlight or the outputs. After anything that changes the screen, its
    /// modes or its characters, call [`invalidate`](Self::invalidate).
    pub fn driver_mut(&mut self) -> &mut D {
        &mut self.driver
    }

    /// Makes the next flush set the display up again and send everything, as is needed after it
    /// lost power. On a serial line, any command that the display is in the middle of is padded out.
    pub fn invalidate(&mut self) {
        self.is_known = false;
        self.driver.abandon();
    }

    /// Gives the driver back.
    pub fn release(self) -> D {
        self.driver
    }

    fn send(&mut self) -> Result<(), Error<D::BusError>> {
        self.has_begun = false;
        if !self.is_known {
            self.shown.as_flattened_mut().fill(Cell::BLANK.into());
            self.slots = Slots::default();
            begun(&mut self.driver, &mut self.has_begun)?.restart()?;
        }
        self.slots.update(&self.grid, &mut |slot, glyph| {
            begun(&mut self.driver, &mut self.has_begun)?.load(slot, glyph)
        })?;
        for row in 0..self.grid.abilities.rows {
            for column in 0..self.grid.abilities.columns {
                match self.due(column, row) {
                    (Cell::Text(letter), true) => self.send_text(column, row, letter.size)?,
                    (_, true) => self.send_tiles(column, row)?,
                    (_, false) => {}
                }
            }
        }
        if self.has_begun {
            self.driver.end()
        } else {
            Ok(())
        }
    }

    /// What a cell should show, and whether the display shows something else.
    fn due(&self, column: u8, row: u8) -> (Cell, bool) {
        let cell = self
            .slots
            .resolve(self.grid.cell(column, row), &self.grid.abilities);
        let shown = self
            .shown
            .get(usize::from(row))
            .and_then(|row| row.get(usize::from(column)));
        (cell, shown.is_some_and(|&shown| shown != cell.into()))
    }

    /// Sends changed characters of one size, and any few between them that cost less than a move.
    fn send_text(&mut self, start: u8, row: u8, size: FontSize) -> Result<(), Error<D::BusError>> {
        let (mut codes, mut length, mut column) = (Vec::<u8, WIDEST>::new(), 0, start);
        while column < self.grid.abilities.columns
            && codes.len().saturating_sub(length) < D::MOVE_COST
            && let (Cell::Text(letter), has_changed) = self.due(column, row)
            && (letter.size, letter.part) == (size, (0, 0))
            && codes.push(letter.code).is_ok()
        {
            length = if has_changed { codes.len() } else { length };
            column = column.saturating_add(size.columns());
        }
        codes.truncate(length);
        self.put(
            start..column,
            row..row.saturating_add(size.rows()),
            Run::Text(size, &codes),
        )
    }

    fn send_tiles(&mut self, start: u8, row: u8) -> Result<(), Error<D::BusError>> {
        let (mut tiles, mut column) = (Vec::<Glyph, MOST_TILES>::new(), start);
        while let (Cell::Tile(glyph), true) = self.due(column, row)
            && tiles.push(glyph).is_ok()
        {
            column = column.saturating_add(1);
        }
        self.put(
            start..column,
            row..row.saturating_add(1),
            Run::Tiles(&tiles),
        )
    }

    /// Sends a run, after which the display shows what it should in these columns and rows.
    fn put(
        &mut self,
        columns: Range<u8>,
        rows: Range<u8>,
        run: Run<'_>,
    ) -> Result<(), Error<D::BusError>> {
        begun(&mut self.driver, &mut self.has_begun)?.put(columns.start, rows.start, run)?;
        for row in rows {
            for column in columns.clone() {
                let (cell, _) = self.due(column, row);
                let shown = self
                    .shown
                    .get_mut(usize::from(row))
                    .and_then(|row| row.get_mut(usize::from(column)));
                if let Some(shown) = shown {
                    *shown = cell.into();
                }
            }
        }
        Ok(())
    }
}

fn begun<'a, D: Driver>(
    driver: &'a mut D,
    has_begun: &mut bool,
) -> Result<&'a mut D, Error<D::BusError>> {
    if !core::mem::replace(has_begun, true) {
        driver.begin()?;
    }
    Ok(driver)
}

impl<D: Driver, const COLUMNS: usize, const ROWS: usize> Backend for Cells<D, COLUMNS, ROWS> {
    type Canvas = Grid<COLUMNS, ROWS>;
    type Error = Error<D::BusError>;

    fn canvas(&mut self) -> &mut Self::Canvas {
        &mut self.grid
    }
}

impl<D: Driver, const COLUMNS: usize, const ROWS: usize> BlockingBackend
    for Cells<D, COLUMNS, ROWS>
{
    fn flush(&mut self) -> Result<(), Self::Error> {
        if !core::mem::take(&mut self.grid.changed) && self.is_known {
            return Ok(());
        }
        self.send().inspect_err(|_| self.invalidate())?;
        self.is_known = true;
        Ok(())
    }
}
