//! Which widget gets the keys.

use super::Ui;
use crate::{
    Action, Backend, Reaction, Rect, Screen,
    uses::Uses,
    widget::{Flags, Name},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Move {
    Back,
    Forward,
    /// Forward, but with no focus to start from it stays in view: the user has not asked to scroll.
    Open,
}

/// A widget that the focus could move to. The lower its rank, the nearer it is.
#[derive(Clone, Copy)]
struct Stop {
    rank: u32,
    name: Name,
    area: Rect,
}

impl Stop {
    const NONE: Self = Self {
        rank: u32::MAX,
        name: Name::NOBODY,
        area: Rect::EMPTY,
    };
    /// Added to the rank of a widget that the focus must wrap round to reach.
    const WRAPPED: u32 = 1 << 30;
}

impl<B: Backend, U: Uses> Ui<B, U> {
    /// The widget that keys go to.
    pub(super) fn key_target(&self) -> Name {
        match self.modal {
            Name::NOBODY => self.focus,
            modal => modal,
        }
    }

    /// Makes the focus visible, and returns whether the user could already see where a key would go.
    pub(super) fn reveal_focus(&mut self, screen: &mut impl Screen, way: Move) -> bool {
        if core::mem::replace(&mut self.focus_shown, true) {
            return true;
        }
        let is_new = self.focus == Name::NOBODY;
        if is_new {
            self.move_focus(screen, way);
        }
        self.follow_focus(screen);
        let target = self.key_target();
        let was_visible = self.deliver(screen, target, Action::Reveal) != Reaction::Ignored;
        if is_new && !(was_visible && self.focus == target) {
            self.enter(screen, way);
        }
        was_visible
    }

    /// Moves the focus on, and tells the widget that gets it.
    pub(super) fn step_focus(&mut self, screen: &mut impl Screen, way: Move) {
        self.move_focus(screen, way);
        self.follow_focus(screen);
        self.enter(screen, way);
    }

    fn enter(&mut self, screen: &mut impl Screen, way: Move) {
        let forward = way != Move::Back;
        self.deliver(screen, self.focus, Action::Enter { forward });
    }

    /// After a layout: the focus is on a widget that can have it, or on none, and it is in view.
    pub(super) fn repair_focus(&mut self, screen: &mut impl Screen) {
        let (mut is_wanted, mut is_sound) = (false, false);
        self.visit(screen, |ui, widget| {
            let base = &mut widget.base;
            base.flags.remove(Flags::LAYOUT);
            if base.flags.take(Flags::WANTS_FOCUS) && base.takes_input() {
                (ui.focus, ui.focus_passes, is_wanted) = (base.name, false, true);
            }
            if base.name == ui.focus {
                is_sound = !base.area.is_empty() && (base.takes_input() || ui.focus_passes);
            }
        });
        if U::KEYS && self.focus_shown && !is_sound {
            return self.step_focus(screen, Move::Open);
        }
        if !is_sound {
            self.focus = Name::NOBODY;
        } else if self.focus_shown || is_wanted {
            self.follow_focus(screen);
        }
        self.reconcile_all(screen);
    }

    /// Moves the focus to the next widget that takes input, wrapping round. It stops earlier, at any
    /// widget, if that would otherwise scroll past unseen.
    #[inline(never)]
    fn move_focus(&mut self, screen: &mut impl Screen, way: Move) {
        let scrolls = self.max_scroll() > 0;
        let stays = scrolls && way == Move::Open && self.focus == Name::NOBODY;
        let [mut active, mut passive] = [Stop::NONE; 2];
        // Forward, the ranks rise and those up to the focus are wrapped. Backward, the reverse.
        let (mut rank, stride) = match way {
            Move::Back => (Stop::WRAPPED - 1, u32::MAX),
            _ => (Stop::WRAPPED, 1),
        };
        self.visit(screen, |ui, widget| {
            let (name, area) = (widget.base.name, widget.base.area);
            let is_focused = name == ui.focus;
            let here = rank | if is_focused { Stop::WRAPPED } else { 0 };
            rank = rank.wrapping_add(stride) ^ if is_focused { Stop::WRAPPED } else { 0 };
            let (view, offset) = (ui.view, ui.scroll.offset);
            let is_in_view =
                area.top() < view.bottom() && (area.top() >= 0 || area.bottom() > view.bottom());
            let best = if area.is_empty() || U::SCROLLING && stays && !is_in_view {
                return;
            } else if widget.base.takes_input() {
                &mut active
            } else if U::SCROLLING && scrolls && (stays || !ui.shows_rows_of(area, offset)) {
                &mut passive
            } else {
                return;
            };
            if here < best.rank {
                (best.rank, best.name) = (here, name);
                if U::SCROLLING {
                    best.area = area;
                }
            }
        });
        self.focus_passes = U::SCROLLING
            && passive.rank < active.rank
            && (active.name == Name::NOBODY
                || !self.shows_rows_of(passive.area, self.scroll_for(active.area)));
        self.focus = if self.focus_passes { passive } else { active }.name;
    }
}
