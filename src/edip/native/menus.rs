//! The lists that the display opens by itself, when a menu's key is touched.

use super::{
    Compiler,
    controls::delete,
    keys::FIRST_ITEM,
    popups::Modal,
    table::{Control, Kind, Relation, key_of},
};
use crate::{
    MenuList, Remote,
    edip::{area::Area, link::Report, writer::Full},
};

/// What the rest of the compiler asks of this file. Behind pointers, it is linked only into a
/// program that draws a menu.
#[derive(Debug)]
pub(super) struct Menus<C> {
    pub(super) disturbs: fn(&mut C, Area) -> bool,
    pub(super) spare_list: fn(&mut C, &Control) -> Result<bool, Full>,
    pub(super) follow: fn(&mut C, Report) -> Option<Remote>,
}

impl<const BUFFER: usize, const CONTROLS: usize> Compiler<BUFFER, CONTROLS> {
    pub(super) const MENUS: Menus<Self> = Menus {
        disturbs: Self::disturbs_menu,
        spare_list: Self::spare_list,
        follow: Self::follow_menu,
    };

    /// Whether the display has `list` open by itself, with no more in it than a finger can change.
    pub(super) fn display_shows(&self, list: &MenuList<'_>) -> bool {
        let (area, untouched) = (Area::of(&list.area), list.highlighted.is_none());
        let own = |key| self.popups.modal == Modal::List { area, key };
        untouched && self.popups.open_menu.is_some_and(own)
    }

    /// A repaint closes the display's list. If the widget is still open, the host then draws it.
    pub(super) fn take_over_menu(&mut self) {
        self.popups.cancel_due = true;
        self.progress.owe(self.bounds);
    }

    /// Notes drawing in `area`, and returns whether the display's list is in its way.
    fn disturbs_menu(&mut self, area: Area) -> bool {
        match self.popups.modal {
            Modal::List { area: list, .. } if list.overlaps(area) => {
                // A repaint starts by clearing everything, and later clears what it draws again.
                if !self.popups.awaits_list {
                    self.take_over_menu();
                }
                return true;
            }
            Modal::List { .. } if self.popups.open_menu.is_some() => {}
            _ => self.popups.drawn_blind.cover(area),
        }
        false
    }

    /// Deletes one control that the display would draw over its open list when `changing` is set.
    fn spare_list(&mut self, changing: &Control) -> Result<bool, Full> {
        let list = match self.popups.modal {
            Modal::List { area, key } if self.popups.open_menu == Some(key) => area,
            _ => return Ok(false),
        };
        let affected = |one: &Control| one.relation(changing) != Relation::Stranger;
        let mut all = self.table.controls.iter_mut();
        let Some(hidden) =
            all.find(|one| one.is_current() && affected(one) && one.area.overlaps(list))
        else {
            return Ok(false);
        };
        delete(&mut self.out, hidden)?;
        self.popups.drawn_blind.cover(hidden.area);
        Ok(true)
    }

    /// Notes a list's opening or closing. A report of its closing gives the choice.
    fn follow_menu(&mut self, report: Report) -> Option<Remote> {
        let item = match report {
            Report::Item(code) => code.checked_sub(FIRST_ITEM),
            Report::Key(code) => match key_of(code) {
                (number, true) => {
                    self.note_opened(number);
                    return None;
                }
                (number, false) if self.popups.open_menu == Some(number) => None,
                _ => return None,
            },
            _ => return None,
        };
        if let Some(number) = self.popups.open_menu.take() {
            self.released(number);
        }
        // Closing the list brought back what was under it when it opened.
        self.stained.cover(self.popups.drawn_blind);
        Some(Remote::Choice(item))
    }

    fn note_opened(&mut self, number: u8) {
        if let Some(&mut key) = self.table.numbered(number, false)
            && key.kind == Kind::Menu
        {
            (self.popups.open_menu, self.popups.cancel_due) = (Some(number), false);
            if !key.is_intact() {
                self.take_over_menu();
            }
        }
    }
}
