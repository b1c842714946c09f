//! Turns the display's reports into the input that a local touch would give.

use super::{
    Compiler,
    keys::FIRST_ITEM,
    table::{Control, Definition, Kind, Presence, Recent, Relation},
};
use crate::{
    Input, Point, Remote, Touch,
    edip::{area::Area, link::Report},
};

/// What the `Ui` has been told of the finger.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Finger {
    Lifted,
    /// Down, and no report of its end will come: the next input is its `Up`.
    Lifting,
    OnFreeArea,
    /// Down on the button with this number.
    OnKey(u8),
}

impl<const BUFFER: usize, const CONTROLS: usize> Compiler<BUFFER, CONTROLS> {
    pub(super) fn input(&mut self) -> Option<Input> {
        if self.finger == Finger::Lifting {
            return self.lift();
        }
        while let Some(report) = self.out.session.pop_report() {
            if let Some(input) = self.translate(report) {
                return Some(input);
            }
        }
        if self.out.session.is_settled() {
            for control in &mut self.table.controls {
                control.recent = Recent::Nothing;
            }
            if self.popups.open_menu.is_none() {
                self.popups.drawn_blind = Area::EMPTY;
                if self.finger == Finger::Lifted {
                    self.out.session.allow_refresh();
                }
            }
        }
        None
    }

    fn translate(&mut self, report: Report) -> Option<Input> {
        match report {
            Report::Release => self.lift(),
            Report::Touch { action, x, y } => {
                match Report::touch(action, self.to_screen(Point::new(x.into(), y.into()))) {
                    Touch::Down(at) => self.land(at, Finger::OnFreeArea),
                    _ if self.finger != Finger::OnFreeArea => None,
                    Touch::Up => self.lift(),
                    drag => Some(drag.into()),
                }
            }
            Report::Key(code) => self.key_report(code >> 1, code & 1 == 0),
            Report::Item(code) => self.end_menu(code.checked_sub(FIRST_ITEM)),
            Report::Bar { number, value } => {
                let bar = self.reported(number, true)?;
                self.note_shown(&bar, value);
                let step = i32::from(value) * if bar.detail == 0 { 1 } else { -1 };
                let (at, value) = (bar.area.center(), bar.start.saturating_add(step));
                Some(Input::Remote(Remote::Level { at, value }))
            }
        }
    }

    fn key_report(&mut self, number: u8, down: bool) -> Option<Input> {
        if !down && self.finger == Finger::OnKey(number) {
            return self.lift();
        }
        if !down && self.popups.open_menu == Some(number) {
            return self.end_menu(None);
        }
        let kind = self.table.numbered(number, false)?.kind;
        if !down && kind != Kind::Switch {
            return None;
        }
        let key = self.reported(number, false);
        // If the key was deleted under the finger, the display will say no more about it.
        let intact = key.is_some_and(|key| key.is_defined() && key.recent != Recent::Deleted);
        if kind == Kind::Menu {
            (self.popups.open_menu, self.popups.cancel_due) = (Some(number), false);
            if !intact {
                self.take_over_menu();
            }
        }
        let key = key?;
        if kind.latches() {
            self.note_shown(&key, down.into());
        }
        let held = kind == Kind::Button && intact;
        let finger = if held {
            Finger::OnKey(number)
        } else {
            Finger::Lifting
        };
        self.land(key.area.center(), finger)
    }

    /// The control that a report is about, if the screen still has it.
    fn reported(&mut self, number: u8, bar: bool) -> Option<Control> {
        let control = *self.table.numbered(number, bar)?;
        // The display may have redrawn it, or a radio button beside it, since the host let it go.
        for one in self.table.controls.iter().filter(|one| !one.is_current()) {
            match (one.relation(&control), one.recent) {
                (Relation::Same, _) | (Relation::Rival, Recent::Deleted) => {
                    self.stained.cover(one.area)
                }
                _ => {}
            }
        }
        Some(control).filter(|control| control.presence != Presence::Gone)
    }

    /// Records that a touch gave `control` this state. If the host has set it lately, there is no
    /// telling which came first, so the widget's state is sent again.
    fn note_shown(&mut self, control: &Control, state: u8) {
        let all = &mut self.table.controls;
        let raced = all.iter().any(|one| {
            one.recent != Recent::Nothing && one.relation(control) != Relation::Stranger
        });
        for one in all {
            one.shown = match one.relation(control) {
                Relation::Stranger => continue,
                _ if raced => Control::UNKNOWN,
                Relation::Same => state,
                Relation::Rival => 0,
            };
        }
    }

    fn end_menu(&mut self, item: Option<u8>) -> Option<Input> {
        if let Some(number) = self.popups.open_menu.take() {
            self.released(number);
        }
        // Closing the list brought back what was under it when it opened.
        self.stained.cover(self.popups.drawn_blind);
        Some(Input::Remote(Remote::Choice(item)))
    }

    fn land(&mut self, at: Point, finger: Finger) -> Option<Input> {
        self.lift();
        self.finger = finger;
        Some(Touch::Down(at).into())
    }

    fn lift(&mut self) -> Option<Input> {
        let finger = core::mem::replace(&mut self.finger, Finger::Lifted);
        if let Finger::OnKey(number) = finger {
            self.released(number);
        }
        (finger != Finger::Lifted).then_some(Touch::Up.into())
    }

    /// The display has inverted a key back. If that was only kept, something else is drawn there.
    fn released(&mut self, number: u8) {
        if let Some(key) = self.table.numbered(number, false)
            && key.definition == Definition::Kept
        {
            self.stained.cover(key.area);
        }
    }
}
