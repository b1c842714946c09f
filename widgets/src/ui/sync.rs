//! Notices which widgets have come, gone or changed, and brings the layout up to date.

use super::Ui;
use crate::{
    Backend, Canvas, Rect, Screen,
    layout::{Arrangement, Survey},
    skin::Faces,
    uses::Uses,
    widget::{Flags, Name, scramble},
};

/// What is remembered of the widgets of the latest layout.
#[derive(Debug)]
pub(super) struct Structure {
    /// Their [`Survey::structure`].
    hash: u32,
    /// Their [`Arrangement::geometry`].
    pub geometry: u32,
    /// Moves on with each change. Its low half is the epoch that they hold.
    seed: u32,
}

impl Structure {
    pub const NONE: Self = Self {
        hash: 0,
        geometry: 0,
        seed: 0,
    };
}

impl<B: Backend, U: Uses> Ui<B, U> {
    pub(super) fn has_work(&self, survey: Survey) -> bool {
        survey.flags.any(Flags::DAMAGE.with(Flags::LAYOUT)) | self.invalid
            || survey.structure != self.structure.hash
            || !self.exposed.is_empty()
    }

    pub(super) fn sync(&mut self, screen: &mut impl Screen) {
        let survey = Survey::of(screen);
        self.sync_surveyed(screen, survey);
    }

    #[inline(never)]
    pub(super) fn sync_surveyed(&mut self, screen: &mut impl Screen, survey: Survey) {
        let view = self.backend.canvas().bounds();
        let has_changed = survey.structure != self.structure.hash;
        let mut is_invalid = core::mem::take(&mut self.invalid) | (view != self.view);
        if is_invalid | has_changed | survey.flags.any(Flags::LAYOUT) {
            let geometry = self.structure.geometry;
            self.view = view;
            if has_changed {
                self.adopt(screen, survey);
            }
            self.arrange(screen, survey.flags);
            // Widgets that have gone leave pixels behind, unless others now have just their places.
            is_invalid |= has_changed
                && (!U::LAYOUTS
                    || geometry != self.structure.geometry
                    || survey.flags.any(Flags::PLACED));
            if is_invalid {
                self.repaint();
            }
            self.repair_focus(screen);
        }
        self.find_modal(screen);
    }

    /// Takes in another set of widgets: names the new ones, and catches up with those that return.
    fn adopt(&mut self, screen: &mut impl Screen, survey: Survey) {
        let before = self.structure.seed as u16;
        self.structure.seed = scramble(self.structure.seed.wrapping_add(1), survey.structure);
        let (mut focus, mut stayed, mut any_came) = (Name::NOBODY, 0_i32, false);
        self.visit(screen, |ui, widget| {
            let (base, seed) = (&mut widget.base, ui.structure.seed);
            if base.name == Name::NEW {
                // Its address only tells it from the others that are named now.
                base.name =
                    Name::from_hash(scramble(seed, core::ptr::from_ref(base).addr() as u32));
                base.epoch = !before;
            }
            // A page that returns has kept its focus. The one that the user has now goes first.
            if base.name == ui.focus || base.flags.any(Flags::FOCUSED) && focus == Name::NOBODY {
                focus = base.name;
            }
            // An edit or a press that was left on a page ended then. Nobody did anything now.
            let is_held = base.name == ui.hand.holder;
            ui.reconcile(widget, is_held);
            let base = &mut widget.base;
            if U::LAYOUTS && core::mem::replace(&mut base.epoch, seed as u16) != before {
                base.area = Rect::EMPTY;
                any_came |= U::SCROLLING && !base.flags.any(Flags::TAKES_NO_ROOM);
            } else if U::SCROLLING {
                stayed = stayed.saturating_add(base.area.height());
            }
        });
        if U::SCROLLING && any_came {
            self.scroll.keep_if_most_stayed(stayed);
        }
        self.focus_passes &= focus == self.focus;
        (self.focus, self.structure.hash) = (focus, Survey::of(screen).structure);
    }

    /// Gives each widget its area. `flags` are those of all widgets together.
    #[inline(never)]
    pub(super) fn arrange(&mut self, screen: &mut impl Screen, flags: Flags) {
        if !U::LAYOUTS {
            return self.visit(screen, |ui, widget| {
                let area = match widget.base.flags.any(Flags::TAKES_NO_ROOM) {
                    true => Rect::EMPTY,
                    false => ui.view,
                };
                if core::mem::replace(&mut widget.base.area, area) != area {
                    ui.exposed = ui.view;
                }
            });
        }
        let arrangement = Arrangement::<_, U>::new(self.backend.canvas(), self.theme);
        let mut area = self.view;
        if U::SCROLLING {
            let before = self.scroll.content_height;
            area = self.scroll.fit(area, B::Canvas::SKIN.scrollbar, |area| {
                arrangement.screen(screen, area, false)
            });
            if self.scroll.content_height != before {
                self.exposed = self.view;
            }
        }
        arrangement.screen(screen, area, true);
        self.structure.geometry = arrangement.geometry.get();
        let moved = arrangement.moved.get();
        self.expose(moved);
        if U::SCROLLING || U::OVERLAP {
            self.scroll.extent = 0;
            self.visit(screen, |ui, widget| {
                widget.base.flags.remove(Flags::OVERLAPPED);
                ui.scroll.extent = ui.scroll.extent.saturating_add(widget.base.area.height());
            });
        }
        if (U::SCROLLING || U::OVERLAP) && flags.any(Flags::PLACED) {
            self.mark_overlaps(screen, self.view.trim(area.width(), 0, 0, 0));
        }
    }

    /// Compares each widget with the scrollbar and with every other. That takes a pass for each
    /// widget, so it is done only for a screen that has some at coordinates.
    fn mark_overlaps(&mut self, screen: &mut impl Screen, scrollbar: Rect) {
        let (mut probe, mut probed) = (Some(scrollbar), 0_usize);
        while let Some(area) = probe.take() {
            let mut number = 0;
            self.visit(screen, |_, widget| {
                number += 1;
                if number != probed && widget.base.area.overlaps(area) {
                    widget.base.flags.insert(Flags::OVERLAPPED);
                }
                if number == probed + 1 {
                    probe = Some(widget.base.area);
                }
            });
            probed += 1;
        }
    }
}
