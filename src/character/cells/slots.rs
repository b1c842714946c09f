//! Shares out the eight user-defined characters.

use heapless::Vec;

use super::{
    Grid,
    cell::{Cell, Letter, Piece},
    device::Abilities,
};
use crate::character::Glyph;

const COUNT: usize = 8;

/// What the display's user-defined characters hold.
#[derive(Debug, Default)]
pub(super) struct Slots([Option<Glyph>; COUNT]);

impl Slots {
    /// Has `load` define the characters that the grid needs and the display lacks.
    ///
    /// Which cells get one depends on the grid alone: bars first, then letters, then pictures,
    /// each in reading order. One that is no longer needed stays until its slot is.
    pub(super) fn update<const COLUMNS: usize, const ROWS: usize, E>(
        &mut self,
        grid: &Grid<COLUMNS, ROWS>,
        load: &mut dyn FnMut(u8, Glyph) -> Result<(), E>,
    ) -> Result<(), E> {
        let abilities = &grid.abilities;
        if !abilities.slots {
            return Ok(());
        }
        let mut needed = Vec::<Glyph, COUNT>::new();
        for turn in 0..3 {
            let cells = grid
                .iter()
                .filter(|&cell| rank(cell, abilities) == Some(turn));
            for glyph in cells.filter_map(|cell| cell.glyph(abilities)) {
                if !needed.contains(&glyph) && needed.push(glyph).is_err() {
                    break;
                }
            }
        }
        for &glyph in &needed {
            let spare = self.position(|held| held.is_none_or(|held| !needed.contains(&held)));
            self.place(glyph, self.position(|held| held.is_none()).or(spare), load)?;
        }
        // A bar will want its other pieces when it moves. While there is room, they go now.
        let bar = grid.iter().find_map(|cell| match cell {
            Cell::Bar(piece) if piece.direction.is_horizontal() && !abilities.graphic => {
                Some(piece)
            }
            _ => None,
        });
        let Some(bar) = bar else { return Ok(()) };
        let pieces = (1..=abilities.cell_width).map(|to| {
            Cell::Bar(Piece {
                ink: (0, to),
                ..bar
            })
        });
        pieces
            .filter_map(|piece| piece.glyph(abilities))
            .try_for_each(|glyph| self.place(glyph, self.position(|held| held.is_none()), load))
    }

    /// The slots that are defined, and what each holds.
    pub(super) fn held(&self) -> impl Iterator<Item = (u8, Glyph)> {
        let slots = (0..COUNT as u8).zip(&self.0);
        slots.filter_map(|(slot, &held)| Some((slot, held?)))
    }

    /// What to send for a cell: text, or on a graphic display a tile.
    pub(super) fn resolve(&self, cell: Cell, abilities: &Abilities) -> Cell {
        let Some(glyph) = cell.glyph(abilities) else {
            return cell.without_glyph(abilities);
        };
        match (cell, self.position(|held| held == Some(glyph))) {
            (Cell::Text(letter), Some(code)) => Cell::Text(Letter { code, ..letter }),
            (Cell::Bar(_) | Cell::Tile(_), _) if abilities.graphic => Cell::Tile(glyph),
            (_, Some(code)) => Cell::plain(code),
            (_, None) => cell.without_glyph(abilities),
        }
    }

    fn position(&self, matches: impl Fn(Option<Glyph>) -> bool) -> Option<u8> {
        self.0
            .iter()
            .position(|&held| matches(held))
            .map(|slot| slot as u8)
    }

    fn place<E>(
        &mut self,
        glyph: Glyph,
        slot: Option<u8>,
        load: &mut dyn FnMut(u8, Glyph) -> Result<(), E>,
    ) -> Result<(), E> {
        if !self.0.contains(&Some(glyph))
            && let Some(slot) = slot
            && let Some(held) = self.0.get_mut(usize::from(slot))
        {
            *held = Some(glyph);
            load(slot, glyph)?;
        }
        Ok(())
    }
}

/// When a cell's turn comes, if it is shown through a user-defined character at all.
fn rank(cell: Cell, abilities: &Abilities) -> Option<u8> {
    match cell {
        Cell::Text(_) => Some(1),
        _ if abilities.graphic => None,
        Cell::Bar(_) => Some(0),
        Cell::Tile(_) => Some(2),
    }
}
