//! What lies over the screen: dialogs, notices, and a list that the display has opened.

use super::{
    Compiler,
    table::{Control, Definition, Kind, Presence},
};
use crate::edip::{area::Area, op::Op};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Modal {
    None,
    /// The host draws it. `saved` says that the display's clipboard has what is beneath.
    Drawn {
        area: Area,
        saved: bool,
    },
    /// It is the list that the display opened for this key.
    List {
        area: Area,
        key: u8,
    },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Popups {
    pub(super) modal: Modal,
    pub(super) notice: Area,
    /// The number of the key whose list the display has open.
    pub(super) open_menu: Option<u8>,
    /// Covers what the host drew when it could not know whether a list was open there.
    pub(super) drawn_blind: Area,
    /// Whether the next repaint closes that list.
    pub(super) cancel_due: bool,
    /// Whether a repaint has begun with that list open, and has yet to announce it.
    pub(super) awaits_list: bool,
}

impl Popups {
    pub(super) const NONE: Self = Self {
        modal: Modal::None,
        notice: Area::EMPTY,
        open_menu: None,
        drawn_blind: Area::EMPTY,
        cancel_due: false,
        awaits_list: false,
    };

    /// A repaint can go round the display's list only if it knows where that is.
    pub(super) fn repaint_cancels_menu(&self) -> bool {
        let known = |open| matches!(self.modal, Modal::List { key, .. } if key == open);
        self.open_menu
            .is_some_and(|open| self.cancel_due || !known(open))
    }

    /// Forgets the pop-ups, which the repaint will announce again.
    pub(super) fn begin_repaint(&mut self, closes_menu: bool) {
        if closes_menu || self.open_menu.is_none() {
            *self = Self {
                drawn_blind: self.drawn_blind,
                ..Self::NONE
            };
        } else {
            (self.notice, self.awaits_list) = (Area::EMPTY, true);
        }
    }

    /// Whether a touch in `area` is for what is drawn there.
    pub(super) fn lets_through(&self, area: Area) -> bool {
        match self.modal {
            Modal::Drawn { area: modal, .. } => modal.encloses(area),
            _ => true,
        }
    }
}

impl<const BUFFER: usize, const CONTROLS: usize> Compiler<BUFFER, CONTROLS> {
    pub(super) fn begin_popup(&mut self, area: Area, modal: bool) {
        if let Some(key) = self.popups.open_menu {
            self.popups.modal = Modal::List { area, key };
            self.popups.awaits_list = false;
            let spoilt = core::mem::take(&mut self.popups.drawn_blind).overlaps(area);
            if !modal || spoilt || self.popups.notice.overlaps(area) {
                self.take_over_menu();
            }
            return;
        }
        // In a repaint, what is left inside the pop-up is its own.
        let live = self.progress.is_live();
        let covered = |one: &Control| {
            (modal || one.area.overlaps(area)) && (live || !area.encloses(one.area))
        };
        if !self.withdraw(&covered, Presence::Gone) {
            return;
        }
        if !modal {
            // The display would open a list over the notice, not under it.
            self.withdraw(&|one| one.kind == Kind::Menu, Presence::Present);
            self.popups.notice = area;
            return;
        }
        let held = self
            .table
            .controls
            .iter()
            .any(|one| one.definition == Definition::Kept);
        let saved = live && !held && !area.is_empty();
        self.popups.modal = Modal::Drawn { area, saved };
        if saved {
            let written = self.out.put_area(Op::SaveArea, self.to_display(area));
            self.fitted(written);
        }
    }

    /// Deletes the chosen definitions, and returns whether it is done.
    fn withdraw(&mut self, chosen: &dyn Fn(&Control) -> bool, presence: Presence) -> bool {
        if !self.progress.is_open() {
            return false;
        }
        let written = self.retire_where(chosen, Area::EMPTY, presence);
        self.fitted(written)
    }

    pub(super) fn end_popup(&mut self, closed: Area, unchanged: bool) -> bool {
        // All empty areas are alike, so that of a modal pop-up would pass for no notice's.
        let is_modal = matches!(self.popups.modal, Modal::Drawn { area, .. } if area.is_empty());
        if self.popups.notice == closed && !(is_modal && closed.is_empty()) {
            self.popups.notice = Area::EMPTY;
            return false;
        }
        self.cleared = Area::EMPTY;
        match core::mem::replace(&mut self.popups.modal, Modal::None) {
            Modal::List { key, .. } if self.popups.open_menu == Some(key) => {
                self.take_over_menu();
                false
            }
            Modal::List { .. } => unchanged,
            Modal::Drawn { saved: true, .. } if unchanged => {
                self.retire(closed, Presence::Cleared) && {
                    self.popups.drawn_blind.cover(closed);
                    let written = self.out.put(Op::RestoreArea);
                    self.fitted(written)
                }
            }
            _ => false,
        }
    }
}
