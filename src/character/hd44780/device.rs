//! An HD44780 or a relative under the cell back end.

use embedded_hal::delay::DelayNs;

use super::{Interface, Lcd};
use crate::character::{
    Driver, Error, Glyph,
    cells::device::{Abilities, Device, Run},
};

impl<I: Interface, D: DelayNs, C> Driver for Lcd<I, D, C> {}

impl<I: Interface, D: DelayNs, C> Device for Lcd<I, D, C> {
    type BusError = I::Error;
    type Shown = u8;

    const MOVE_COST: usize = 1;

    fn abilities(&self) -> Abilities {
        let (columns, rows) = (self.geometry.columns(), self.geometry.rows());
        Abilities {
            columns,
            rows,
            charset: self.charset,
            cell_width: 5,
            slots: true,
            graphic: false,
        }
    }

    fn restart(&mut self) -> Result<(), Error<I::Error>> {
        self.init()
    }

    fn restore(&mut self) -> Result<(), Error<I::Error>> {
        self.restore_modes()
    }

    fn load(&mut self, slot: u8, glyph: Glyph) -> Result<(), Error<I::Error>> {
        self.define(slot, glyph)
    }

    fn put(&mut self, column: u8, row: u8, run: Run<'_>) -> Result<(), Error<I::Error>> {
        let Run::Text(_, codes) = run else {
            return Err(Error::Unsupported);
        };
        codes
            .iter()
            .zip(column..u8::MAX)
            .try_for_each(|(&code, column)| {
                self.go_unless_there(self.geometry.place(column, row).ok_or(Error::OutOfRange)?)?;
                self.write_data(code)
            })
    }
}
