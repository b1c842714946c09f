//! An EA DYN under the cell back end.

use embedded_io::Write;

use super::{Command, EaDyn, FontSize};
use crate::{
    Bitmap,
    character::{
        Driver, Error, Glyph,
        cells::{
            cell::Cell,
            device::{Abilities, Device, MOST_TILES, Run},
        },
        port::{LONGEST, MOVE_LENGTH},
    },
};

impl<W: Write> Driver for EaDyn<W> {}

impl<W: Write> Device for EaDyn<W> {
    type BusError = W::Error;
    // The glass is dots, so a cell does not follow when its character is defined anew.
    type Shown = Cell;

    const MOVE_COST: usize = MOVE_LENGTH;

    fn abilities(&self) -> Abilities {
        Abilities {
            columns: self.model.columns(),
            rows: self.model.rows(),
            charset: self.model.charset(),
            cell_width: self.model.cell_width(),
            slots: true,
            graphic: true,
        }
    }

    fn restart(&mut self) -> Result<(), Error<W::Error>> {
        self.restore()?;
        self.queue(Command::Clear)
    }

    fn restore(&mut self) -> Result<(), Error<W::Error>> {
        let steps = [Command::Cursor(false), Command::Size(FontSize::Normal)];
        steps.into_iter().try_for_each(|step| self.queue(step))
    }

    fn load(&mut self, code: u8, glyph: Glyph) -> Result<(), Error<W::Error>> {
        self.queue(Command::Define { code, glyph })
    }

    fn put(&mut self, column: u8, row: u8, run: Run<'_>) -> Result<(), Error<W::Error>> {
        match run {
            Run::Text(size, codes) => {
                if size != self.size {
                    self.queue(Command::Size(size))?;
                }
                self.queue(Command::MoveTo { column, row })?;
                self.port.codes(&mut codes.iter().copied())
            }
            Run::Tiles(tiles) => {
                let (width, mut page) = (self.model.cell_width(), [0; MOST_TILES * 8]);
                let columns = tiles
                    .iter()
                    .flat_map(|tile| tile.columns().into_iter().take(width.into()));
                let length = page
                    .iter_mut()
                    .zip(columns)
                    .map(|(slot, dots)| *slot = dots)
                    .count();
                let bitmap = Bitmap::from_pages(length as i32, 8, &page);
                self.queue(Command::Image {
                    x: column.wrapping_mul(width),
                    y: row.wrapping_mul(8),
                    bitmap,
                })
            }
        }
    }

    fn end(&mut self) -> Result<(), Error<W::Error>> {
        self.port.flush()
    }

    fn abandon(&mut self) {
        self.port.abandon(LONGEST + MOST_TILES * 8);
    }
}
