//! Turns touches into actions on the right widget.

use super::{Ui, deliver::Held};
use crate::{Action, Backend, Instant, Point, Remote, Screen, Touch, uses::Uses, widget::Name};

impl<B: Backend, U: Uses> Ui<B, U> {
    pub(super) fn touch(&mut self, screen: &mut impl Screen, touch: Touch, now: Instant) {
        let point = match touch {
            Touch::Up
                if !matches!(
                    self.hand.held,
                    Held::Widget | Held::Scrollbar | Held::Background
                ) =>
            {
                return;
            }
            Touch::Up => return self.let_go(screen, &Action::Touch(touch)),
            Touch::Move(point) => point,
            Touch::Down(point) => {
                let target = self.touch_target(screen, point);
                let held = if target != Name::NOBODY {
                    Held::Widget
                } else if U::SCROLLING && self.scrollbar().is_under(point) {
                    Held::Scrollbar
                } else {
                    Held::Background
                };
                if U::SCROLLING {
                    self.hand.grabbed = point.y.wrapping_add(self.scroll.offset) as i16;
                }
                self.grip(screen, held, now);
                self.hand.holder = target;
                point
            }
        };
        let offset = match self.hand.held {
            Held::Scrollbar if U::SCROLLING => self.scrollbar().first_at(point) as i32,
            Held::Background if U::SCROLLING => {
                i32::from(self.hand.grabbed).saturating_sub(point.y)
            }
            Held::Widget | Held::Background => self.scroll.offset,
            _ => return,
        };
        self.scroll_to(screen, offset);
        self.deliver(screen, self.hand.holder, &Action::Touch(touch));
    }

    pub(super) fn remote(&mut self, screen: &mut impl Screen, remote: Remote) {
        let target = match remote {
            Remote::Level { at, .. } => self.touch_target(screen, at),
            Remote::Choice(_) => self.modal,
        };
        self.deliver(screen, target, &Action::Remote(remote));
    }

    /// The widget that a touch at `point` is for. It also gets the focus, unseen.
    #[inline(never)]
    fn touch_target(&mut self, screen: &mut impl Screen, point: Point) -> Name {
        self.focus_shown = false;
        let mut target = self.find_popups(screen).owner_at(point);
        if target == Name::NOBODY && self.view.contains(point) {
            self.visit(screen, |ui, item| {
                if item.base.takes_input() && item.base.area.contains(point) {
                    (target, ui.focus, ui.focus_passes) = (item.base.name, item.base.name, false);
                }
            });
        }
        target
    }
}
