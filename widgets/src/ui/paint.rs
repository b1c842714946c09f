//! Draws what is damaged, and nothing else.

use super::{Ui, popups::uncovered};
use crate::{
    Backend, Blink, Canvas, Instant, Look, Rect, Screen, Theme,
    layout::{Kinds, Survey, visit},
    skin::{Faces, Scrollbar},
    uses::Uses,
    widget::{AnyWidget, Flags},
};

/// What it takes to draw widgets while the `Ui` has lent its canvas out.
#[derive(Clone, Copy)]
struct Brush {
    theme: &'static Theme,
    second_phase: bool,
}

impl Brush {
    /// Draws a whole widget on a cleared area.
    fn draw<C: Canvas, U: Uses>(self, widget: &AnyWidget<'_, C, U>, canvas: &mut C) {
        let (base, look) = (&widget.base, Look::of(&widget.base, self.theme));
        canvas.set_shared((U::OVERLAP || U::SCROLLING) && base.flags.any(Flags::OVERLAPPED));
        canvas.clipped(base.area, |canvas| widget.control.draw(canvas, &look));
        canvas.set_shared(false);
        if U::BLINKING && base.blink != Blink::Steady {
            canvas.blinking(base.area, base.blink, self.second_phase);
        }
    }

    /// Draws everything in the clip but pop-ups, on a cleared area.
    fn draw_all<C: Canvas, U: Uses>(
        self,
        screen: &mut impl Screen,
        canvas: &mut C,
        bar: &Scrollbar,
    ) {
        visit(screen, &mut |widget: &mut AnyWidget<'_, C, U>| {
            if widget.base.area.overlaps(canvas.clip()) {
                self.draw(widget, canvas);
            }
        });
        if U::SCROLLING {
            canvas.scrollbar(bar);
        }
    }
}

impl<B: Backend, U: Uses> Ui<B, U> {
    fn brush(&self) -> Brush {
        Brush {
            theme: self.theme,
            second_phase: self.timers.second_phase,
        }
    }

    #[inline(never)]
    pub(super) fn expose(&mut self, area: Rect) {
        self.exposed = self.exposed.union(area.intersection(self.view));
    }

    /// Gives `damage` to every widget with any of `flags`.
    pub(super) fn damage_all(&mut self, screen: &mut impl Screen, flags: Flags, damage: Flags) {
        self.visit(screen, |_, widget| {
            if widget.base.flags.any(flags) {
                widget.base.flags.insert(damage);
            }
        });
    }

    /// `lost` says that the canvas holds nothing of use.
    #[inline(never)]
    pub(super) fn paint(
        &mut self,
        screen: &mut impl Screen,
        survey: Survey,
        now: Instant,
        lost: bool,
    ) {
        self.sync_surveyed(screen, survey);
        self.advance_timers(screen, survey.flags, now);
        if lost {
            self.exposed = self.view;
        }
        self.revision = self.revision.wrapping_add(1);
        self.paint_popups(screen, survey.flags, lost);
        self.visit(screen, Self::paint_widget);
        if !self.exposed.is_empty() {
            self.paint_exposed(screen);
        }
    }

    /// Draws a damaged widget that has its pixels to itself, and exposes the area of any other.
    fn paint_widget(&mut self, widget: &mut AnyWidget<'_, B::Canvas, U>) {
        let (flags, area) = (widget.base.flags, widget.base.area);
        let any_exposed = !self.exposed.is_empty();
        // One that moved may look different there, so it is settled though nothing damaged it.
        if !(widget.base.flags.take(Flags::DAMAGE) || any_exposed) {
            return;
        }
        let look = self.look(&widget.base);
        let is_whole = flags.any(Flags::CONTENT) || U::BLINKING && flags.any(Flags::BLINKING);
        if !flags.any(Flags::DAMAGE) {
        } else if (U::OVERLAP || U::SCROLLING) && flags.any(Flags::OVERLAPPED)
            || any_exposed && self.exposed.overlaps(area)
            || !U::LAYOUTS && is_whole
        {
            self.expose(area);
        } else if !area.overlaps(self.view) {
            // Scrolled away, hidden or floating.
        } else if is_whole {
            let (brush, canvas) = (self.brush(), self.backend.canvas());
            canvas.draw_afresh(area, &|canvas: &mut _| brush.draw(widget, canvas));
        } else {
            let canvas = self.backend.canvas();
            canvas.clipped(area, |canvas| widget.control.redraw(canvas, &look));
        }
        widget.control.settle(self.backend.canvas(), &look);
    }

    #[inline(never)]
    fn paint_exposed(&mut self, screen: &mut impl Screen) {
        if !B::Canvas::SKIN.draws_parts {
            self.expose_whole_widgets(screen);
        }
        let (exposed, has_popups) = (core::mem::take(&mut self.exposed), Kinds::of(screen).popup);
        let (brush, scrollbar, canvas) = (self.brush(), self.scrollbar(), self.backend.canvas());
        let mut paint = |part| {
            canvas.repaint(part, &mut |canvas| {
                canvas.clear_area(part);
                brush.draw_all::<_, U>(screen, canvas, &scrollbar);
            });
        };
        if has_popups {
            self.shown.mark_stale(exposed);
            uncovered(exposed, &self.shown.0, &mut paint);
        } else {
            paint(exposed);
        }
    }

    fn expose_whole_widgets(&mut self, screen: &mut impl Screen) {
        let mut before = Rect::EMPTY;
        while core::mem::replace(&mut before, self.exposed) != self.exposed {
            self.visit(screen, |ui, widget| {
                if widget.base.area.overlaps(ui.exposed) {
                    ui.expose(widget.base.area);
                }
            });
        }
    }

    /// Draws all that is in `area` from the bottom up, pop-ups too, and leaves the damage as it is.
    /// That is for a canvas that holds a strip at a time, and for a mirror.
    pub(super) fn paint_all(&mut self, screen: &mut impl Screen, area: Rect, is_strip: bool) {
        let popups = Kinds::of(screen).popup.then(|| self.find_popups(screen));
        let (brush, scrollbar, canvas) = (self.brush(), self.scrollbar(), self.backend.canvas());
        let mut paint = |canvas: &mut B::Canvas| {
            canvas.clear_area(area);
            brush.draw_all::<_, U>(screen, canvas, &scrollbar);
            for cover in popups.iter().flat_map(|popups| &popups.0) {
                visit(screen, &mut |widget: &mut AnyWidget<'_, _, U>| {
                    if widget.base.name == cover.owner {
                        let look = Look::of(&widget.base, brush.theme);
                        canvas.clipped(cover.area, |canvas| {
                            widget.control.draw_popup(canvas, &look, true);
                        });
                    }
                });
            }
        };
        match is_strip {
            true => paint(canvas),
            false => canvas.repaint(area, &mut paint),
        }
    }
}
