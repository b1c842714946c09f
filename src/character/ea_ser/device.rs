//! An EA SER under the cell back end.

use embedded_io::Write;

use super::{Attribute, Command, Cursor, EaSer, Overflow};
use crate::character::{
    Driver, Error, Glyph,
    cells::device::{Abilities, Device, Run},
    port::{LONGEST, MOVE_LENGTH},
};

impl<W: Write> Driver for EaSer<W> {}

impl<W: Write> Device for EaSer<W> {
    type BusError = W::Error;
    type Shown = u8;

    const MOVE_COST: usize = MOVE_LENGTH;

    fn abilities(&self) -> Abilities {
        let large = self.model.is_large();
        Abilities {
            columns: self.model.columns(),
            rows: self.model.rows(),
            charset: self.rom,
            cell_width: if large { 6 } else { 5 },
            slots: !large,
            graphic: false,
        }
    }

    fn begin(&mut self) -> Result<(), Error<W::Error>> {
        self.select()
    }

    fn restart(&mut self) -> Result<(), Error<W::Error>> {
        self.restore()?;
        self.queue(Command::Clear)
    }

    fn restore(&mut self) -> Result<(), Error<W::Error>> {
        let (overflow, characters) = match self.model.is_large() {
            true => (Overflow::Clear, Command::Attribute(Attribute::Normal)),
            false => (Overflow::Overwrite, Command::Convert(false)),
        };
        // With no wrapping, writing the last cell moves nothing.
        let mode = Command::Mode {
            overflow,
            wrap: false,
        };
        let steps = [Command::Cursor(Cursor::Hidden), mode, characters];
        steps.into_iter().try_for_each(|step| self.queue(step))
    }

    fn load(&mut self, code: u8, glyph: Glyph) -> Result<(), Error<W::Error>> {
        self.queue(Command::Define { code, glyph })
    }

    fn put(&mut self, column: u8, row: u8, run: Run<'_>) -> Result<(), Error<W::Error>> {
        let Run::Text(_, codes) = run else {
            return Err(Error::Unsupported);
        };
        self.queue(Command::MoveTo { column, row })?;
        self.port.codes(&mut codes.iter().copied())
    }

    fn end(&mut self) -> Result<(), Error<W::Error>> {
        self.port.flush()
    }

    fn abandon(&mut self) {
        self.port.abandon(LONGEST);
    }
}
