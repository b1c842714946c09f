//! Draws what is damaged, and nothing else.

use super::{
    Ui,
    popups::{Popups, uncovered},
    scroll::visible,
};
use crate::{
    Backend, Blink, Canvas, Instant, Look, Rect, Screen, Theme,
    layout::{Kinds, Survey, visit},
    skin::{Faces, Scrollbar},
    uses::{
        Uses,
        room::{Room, fresh},
    },
    widget::{Base, Erased, Flags, Item},
};

/// What it takes to draw widgets while the `Ui` has lent its canvas out.
struct Brush<U: Uses> {
    theme: &'static Theme,
    second_phase: bool,
    scrolling: Room<U::Scrolling, Scrolling>,
}

#[derive(Debug)]
struct Scrolling {
    /// Whether a touch on any widget may be a swipe.
    scrolls: bool,
    body: Rect,
    scrollbar: Scrollbar,
}

fresh!(
    Scrolling = Self {
        scrolls: false,
        body: Rect::EMPTY,
        scrollbar: Scrollbar::new(Rect::EMPTY, 0, 0, 0),
    }
);

/// Runs `draw` clipped to a widget's area. One that fills the display needs no clip.
fn within<C: Canvas, U: Uses>(canvas: &mut C, area: Rect, draw: impl FnOnce(&mut C)) {
    match U::LAYOUTS {
        true => canvas.clipped(area, draw),
        false => draw(canvas),
    }
}

impl<U: Uses> Brush<U> {
    /// Draws a whole widget on a cleared area.
    #[inline]
    fn draw<C: Canvas>(&self, item: &Item<C, U>, look: &Look, canvas: &mut C) {
        let base = &item.base;
        let area = visible::<U>(base, &self.scrolling.body);
        // A display that ran the widget itself would not say where the finger goes.
        let is_shared = (U::OVERLAP || U::SCROLLING) && base.flags.any(Flags::OVERLAPPED);
        canvas.set_shared(is_shared || self.scrolling.scrolls);
        within::<C, U>(canvas, area, |canvas| item.control.draw(canvas, look));
        canvas.set_shared(false);
        if U::BLINKING && base.blink() != Blink::Steady {
            canvas.blinking(area, base.blink(), self.second_phase);
        }
    }

    /// Draws all that is in the clip from the bottom up, on a cleared area.
    fn draw_all<C: Canvas>(&self, screen: &mut impl Screen, canvas: &mut C) {
        visit(screen, |item: &mut Item<C, U>| {
            let look = Look::of(item.base, self.theme);
            let is_in_clip = match U::LAYOUTS {
                true => visible::<U>(item.base, &self.scrolling.body).overlaps(canvas.clip()),
                false => !item.base.flags.any(Flags::TAKES_NO_ROOM),
            };
            if is_in_clip {
                self.draw(item, &look, canvas);
            }
        });
        if U::SCROLLING {
            canvas.scrollbar(&self.scrolling.scrollbar);
        }
    }

    fn draw_popups<C: Canvas>(&self, screen: &mut impl Screen, canvas: &mut C, popups: &Popups) {
        for cover in &popups.0 {
            visit(screen, |item: &mut Item<C, U>| {
                if item.base.name == cover.owner {
                    let look = Look::of(item.base, self.theme);
                    canvas.clipped(cover.area, |canvas| {
                        item.control.draw_popup(canvas, &look, true)
                    });
                }
            });
        }
    }
}

impl<B: Backend, U: Uses> Ui<B, U> {
    fn brush(&self) -> Brush<U> {
        let mut scrolling = Room::<U::Scrolling, Scrolling>::NEW;
        scrolling.change(|scrolling| {
            *scrolling = Scrolling {
                scrolls: self.max_scroll() > 0,
                body: self.scroll.body,
                scrollbar: self.scrollbar(),
            }
        });
        Brush {
            theme: self.theme,
            second_phase: self.blinking.second_phase,
            scrolling,
        }
    }

    pub(super) fn expose_all(&mut self) {
        self.placement
            .change(|placement| placement.exposed = self.view);
        self.is_exposed = true;
    }

    #[inline(never)]
    pub(super) fn expose(&mut self, area: Rect) {
        if !U::LAYOUTS {
            return self.expose_all();
        }
        let exposed = self.placement.exposed.union(area.intersection(self.view));
        self.placement
            .change(|placement| placement.exposed = exposed);
        self.is_exposed = !exposed.is_empty();
    }

    /// Gives `damage` to every widget with any of `flags`.
    pub(super) fn damage_all(&mut self, screen: &mut impl Screen, flags: Flags, damage: Flags) {
        self.visit(screen, |_, item| {
            if item.base.flags.any(flags) {
                item.base.flags.insert(damage);
            }
        });
    }

    /// `lost` says that the canvas holds nothing of use.
    pub(super) fn paint(&mut self, screen: &mut impl Screen, now: Instant, lost: bool) {
        let survey = Survey::of(screen);
        if lost || self.has_work(survey) || self.is_timer_due(screen, now) {
            self.sync_surveyed(screen, survey);
            self.advance_timers(screen, survey.flags, now);
            match U::LAYOUTS {
                true => self.paint_damage(screen, survey.flags, lost),
                false => self.paint_damage_apart(screen, survey.flags, lost),
            }
            if self.is_exposed {
                self.paint_exposed(screen);
            }
        }
    }

    /// Without layouts the pass is inlined, and would leave its sums on the main loop's stack.
    #[inline(never)]
    fn paint_damage_apart(&mut self, screen: &mut impl Screen, flags: Flags, lost: bool) {
        self.paint_damage(screen, flags, lost);
    }

    fn paint_damage(&mut self, screen: &mut impl Screen, flags: Flags, lost: bool) {
        if lost {
            self.expose_all();
        }
        self.revision = self.revision.wrapping_add(1);
        self.paint_popups(screen, flags, lost);
        self.visit(screen, |ui, item| {
            // One that moved may look different there, so it is settled though nothing damaged it.
            let is_due = item.base.flags.any(Flags::DAMAGE) || ui.is_exposed;
            if is_due && !ui.must_wait(item.base, lost) {
                ui.paint_widget(item);
            }
        });
        if self.is_exposed && self.backend.is_behind() {
            // Those that wait may be drawn in part now, so their difference is of no use.
            self.damage_all(screen, Flags::DAMAGE, Flags::CONTENT);
        }
    }

    /// Whether a widget keeps its damage until the back end has caught up.
    pub(super) fn must_wait(&self, base: &Base, lost: bool) -> bool {
        self.backend.is_behind()
            && (lost || !self.is_exposed || self.popups.shown.overlap(base.area))
            && base.flags.any(Flags::DAMAGE)
            && !base.flags.any(Flags::POPUP)
    }

    /// Draws a damaged widget that has its pixels to itself, and exposes the area of any other.
    fn paint_widget(&mut self, item: &mut Item<B::Canvas, U>) {
        let (flags, area) = (item.base.flags, self.visible(item.base));
        item.base.flags.remove(Flags::DAMAGE);
        let look = self.look(item.base);
        let is_whole = flags.any(Flags::CONTENT) || U::BLINKING && flags.any(Flags::BLINKING);
        let is_shared = (U::OVERLAP || U::SCROLLING) && flags.any(Flags::OVERLAPPED);
        if !flags.any(Flags::DAMAGE) || flags.any(Flags::TAKES_NO_ROOM) {
        } else if !U::LAYOUTS && (is_whole || self.is_exposed) {
            self.expose_all();
        } else if U::LAYOUTS
            && (is_shared || self.is_exposed && self.placement.exposed.overlaps(area))
        {
            self.expose(area);
        } else if (U::SCROLLING || B::Canvas::SKIN.acts_alone) && !area.overlaps(self.view) {
            // Scrolled away.
        } else if U::LAYOUTS && is_whole {
            self.paint_whole(item.base, item.control, &look);
        } else {
            let (scrolls, canvas) = (self.max_scroll() > 0, self.backend.canvas());
            canvas.set_shared(scrolls);
            within::<_, U>(canvas, area, |canvas| item.control.redraw(canvas, &look));
            canvas.set_shared(false);
        }
        item.control.settle(self.backend.canvas(), &look);
    }

    // Apart, so that its brush is off the stack while a widget draws only a difference.
    #[inline(never)]
    fn paint_whole(
        &mut self,
        base: &mut Base,
        control: &mut dyn Erased<B::Canvas, U>,
        look: &Look,
    ) {
        let item = &Item { base, control };
        let (brush, area) = (self.brush(), self.visible(item.base));
        let canvas = self.backend.canvas();
        canvas.draw_afresh(area, &mut |canvas: &mut _| brush.draw(item, look, canvas));
    }

    fn paint_exposed(&mut self, screen: &mut impl Screen) {
        if U::LAYOUTS && !B::Canvas::SKIN.draws_parts {
            self.expose_whole_widgets(screen);
        }
        self.is_exposed = false;
        let exposed = match self.placement.get_mut() {
            Some(placement) => core::mem::take(&mut placement.exposed),
            None => self.view,
        };
        match U::POPUPS && Kinds::of(screen).popup && self.popups.shown.any() {
            true => self.paint_around_popups(screen, exposed),
            false => self.paint_area(screen, exposed),
        }
    }

    #[inline(never)]
    fn paint_around_popups(&mut self, screen: &mut impl Screen, exposed: Rect) {
        self.popups.change(|layer| layer.shown.mark_stale(exposed));
        let shown = self.popups.shown;
        uncovered(exposed, &shown.0, &mut |&mut part: &mut Rect| {
            self.paint_area(screen, part)
        });
    }

    fn expose_whole_widgets(&mut self, screen: &mut impl Screen) {
        let mut before = Rect::EMPTY;
        while core::mem::replace(&mut before, self.placement.exposed) != self.placement.exposed {
            self.visit(screen, |ui, item| {
                let area = ui.visible(item.base);
                if area.overlaps(ui.placement.exposed) {
                    ui.expose(area);
                }
            });
        }
    }

    /// Clears `area` and draws the widgets in it.
    #[inline(never)]
    fn paint_area(&mut self, screen: &mut impl Screen, area: Rect) {
        let brush = self.brush();
        self.backend
            .canvas()
            .draw_afresh(area, &mut |canvas: &mut B::Canvas| {
                brush.draw_all(screen, canvas);
            });
    }

    /// Returns what draws everything in a canvas's clip, pop-ups too, on a cleared area. That is for
    /// a canvas that holds a strip at a time, and for a mirror. The damage stays as it is.
    #[inline(always)]
    pub(super) fn painter<S: Screen>(
        &mut self,
        screen: &mut S,
    ) -> impl Fn(&mut S, &mut B::Canvas) + use<B, U, S> {
        let brush = self.brush();
        let popups = (U::POPUPS && Kinds::of(screen).popup).then(|| self.find_popups(screen));
        move |screen, canvas| {
            brush.draw_all(screen, canvas);
            if let Some(popups) = &popups {
                brush.draw_popups(screen, canvas, popups);
            }
        }
    }

    /// Has the canvas move on to a strip, and draws that. Returns whether there was one.
    pub(super) fn paint_next_strip(&mut self, screen: &mut impl Screen) -> bool {
        let is_due = self.backend.canvas().next_strip().is_some();
        if is_due {
            self.paint_strip(screen);
        }
        is_due
    }

    #[inline(never)]
    pub(super) fn paint_strip(&mut self, screen: &mut impl Screen) {
        self.painter(screen)(screen, self.backend.canvas());
    }
}
