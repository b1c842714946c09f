//! The canvas that compiles drawing to commands.

use super::{
    input::Finger,
    popups::Popups,
    progress::{Pass, Progress},
    table::{Presence, Table},
};
use crate::{
    BarFace, Bitmap, Blink, Canvas, Font, Frame, Instant, KeyFace, LinkMode, MenuFace, MenuList,
    Pattern, Point, Rect, Rotation, Theme,
    edip::{
        Model,
        link::Fault,
        op::Op,
        writer::{Full, Writer},
    },
    framebuffer::{inverse, turn_area},
};

/// The [`Canvas`] of a [`Native`](super::Native) eDIP.
#[derive(Debug)]
pub struct Compiler<const BUFFER: usize, const CONTROLS: usize> {
    pub(super) orientation: Rotation,
    pub(super) finger: Finger,
    pub(super) bounds: Rect,
    clip: Rect,
    /// Whether what is being drawn shares pixels with another widget.
    pub(super) shared: bool,
    /// The last area that was cleared in this paint.
    pub(super) cleared: Rect,
    /// Whether nothing has been drawn since.
    pub(super) still_blank: bool,
    /// Covers all that may be blinking.
    pub(super) blinking: Rect,
    /// Covers what the display has drawn by itself, unasked. It is repainted after the next paint.
    pub(super) stained: Rect,
    pub(super) progress: Progress,
    pub(super) popups: Popups,
    pub(super) out: Writer<BUFFER>,
    pub(super) table: Table<CONTROLS>,
}

const fn glass(model: Model) -> Rect {
    let size = model.size();
    Rect::new(0, 0, size.width as i32, size.height as i32)
}

impl<const BUFFER: usize, const CONTROLS: usize> Compiler<BUFFER, CONTROLS> {
    #[inline(always)]
    pub(super) const fn new(model: Model) -> Self {
        Self {
            orientation: Rotation::Deg0,
            finger: Finger::Lifted,
            bounds: glass(model),
            clip: glass(model),
            shared: false,
            cleared: Rect::EMPTY,
            still_blank: false,
            blinking: Rect::EMPTY,
            stained: Rect::EMPTY,
            progress: Progress::new(),
            popups: Popups::NONE,
            out: Writer::new(model),
            table: Table::new(),
        }
    }

    pub(super) fn set_orientation(&mut self, orientation: Rotation) {
        let glass = glass(self.out.model);
        self.orientation = orientation;
        self.bounds = turn_area(orientation, glass, glass);
        self.clip = self.bounds;
    }

    /// Whether the host must turn the picture, and so draw all of it.
    pub(super) fn is_turned(&self) -> bool {
        self.out.model.is_240() && self.orientation != Rotation::Deg0
    }

    /// Where an area of the screen is in the display's coordinates.
    pub(super) fn to_display(&self, area: Rect) -> Rect {
        match self.is_turned() {
            true => turn_area(self.orientation, self.bounds, area),
            false => area,
        }
    }

    /// Gives the place on the screen of a point in the display's coordinates.
    pub(super) fn to_screen(&self) -> impl Fn(Point) -> Point + use<BUFFER, CONTROLS> {
        let (model, back) = (
            self.out.model,
            self.is_turned().then(|| inverse(self.orientation)),
        );
        move |point| match back {
            Some(back) => {
                turn_area(back, glass(model), Rect::new(point.x, point.y, 1, 1)).top_left()
            }
            None => point,
        }
    }

    /// The part of `area` in which drawing counts.
    pub(super) fn visible(&self, area: Rect) -> Rect {
        self.progress.narrow(self.clip).intersection(area)
    }

    /// Makes a call that concerns `area`, unless it is dropped or was made in an earlier pass.
    pub(super) fn call(&mut self, area: Rect, make: &mut dyn FnMut(&mut Self)) {
        if self.progress.is_nested() {
            return make(self);
        }
        if self.out.session.needs_setup() {
            self.progress.owe(self.bounds);
        }
        if self.progress.begin_call(area) {
            make(self);
            self.progress.end_call();
        }
    }

    /// A [`call`](Self::call) that draws in `area`. `draw` gets its visible part, if there is one.
    fn draw(&mut self, area: Rect, draw: &mut dyn FnMut(&mut Self, Rect)) {
        self.call(area.intersection(self.clip), &mut |this| {
            let visible = this.visible(area);
            if !visible.is_empty() && this.progress.is_open() && !this.disturbs_menu(visible) {
                draw(this, visible);
            }
        });
    }

    /// Queues something that can be tried again from its start, and returns whether it is done.
    pub(super) fn attempt(&mut self, write: impl FnOnce(&mut Self) -> Result<(), Full>) -> bool {
        if self.progress.is_open() && write(self).is_err() {
            self.progress.overflow();
        }
        self.progress.is_open()
    }

    /// Queues a piece of drawing, unless an earlier pass has.
    pub(super) fn piece(&mut self, write: impl FnOnce(&mut Writer<BUFFER>) -> Result<(), Full>) {
        if self.progress.wants_piece() {
            self.attempt(|this| write(&mut this.out));
            self.still_blank = false;
        }
        self.progress.end_piece();
    }

    pub(super) fn next_poll(&self, now: Instant, has_sbuf: bool) -> u32 {
        let session = &self.out.session;
        let owes = session.can_start() && !self.progress.is_live();
        if owes || self.finger == Finger::Lifting {
            return 0;
        }
        session.next_poll(now, has_sbuf)
    }

    pub(super) fn end_paint(&mut self) {
        self.progress.end_paint();
        if self.progress.is_live() {
            self.cleared = Rect::EMPTY;
            for control in &mut self.table.controls {
                if control.presence == Presence::Cleared {
                    control.presence = Presence::Gone;
                }
            }
        }
        if self.progress.is_live() && self.popups.awaits_list {
            self.take_over_menu();
        }
        self.progress.owe(core::mem::take(&mut self.stained));
    }

    /// Queues the changes of state, and returns whether all of them fitted.
    pub(super) fn begin_send(&mut self) -> Result<bool, Fault> {
        self.out.session.speak()?;
        Ok(self.out.session.needs_setup() || self.sync().is_ok())
    }

    /// Returns whether the flush is over.
    pub(super) fn end_send(&mut self, complete: bool) -> bool {
        let over = complete || !self.out.session.queue.is_empty();
        self.progress.set_unbroken(over);
        over
    }

    fn set_up(&mut self) -> Result<(), Full> {
        for control in &mut self.table.controls {
            control.undefine();
        }
        self.blinking = Rect::EMPTY;
        self.out
            .set_up(self.orientation, self.to_display(self.bounds))
    }
}

impl<const BUFFER: usize, const CONTROLS: usize> Canvas for Compiler<BUFFER, CONTROLS> {
    const THEME: &'static Theme = &crate::fonts::DEFAULT_THEME;
    const NATIVE: bool = true;

    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn clip(&self) -> Rect {
        self.clip
    }

    fn set_clip(&mut self, clip: Rect) {
        self.clip = clip.intersection(self.bounds);
    }

    fn needs_repaint(&mut self) -> bool {
        let needs_setup = self.out.session.needs_setup();
        let cancels_menu = !self.progress.is_live() && self.popups.repaint_cancels_menu();
        if needs_setup || cancels_menu {
            self.progress.owe(self.bounds);
        }
        let ready = self.out.session.can_start();
        let pass = self.progress.begin_repaint(ready, self.bounds);
        if pass == Some(Pass::First) {
            self.popups.begin_repaint(needs_setup || cancels_menu);
            self.cleared = Rect::EMPTY;
            // The queue is empty, so there is room.
            let _ = match (needs_setup, cancels_menu) {
                (true, _) => self.set_up(),
                (false, true) => self.out.put(Op::CancelMenu, &[]),
                (false, false) => Ok(()),
            };
        }
        pass.is_some()
    }

    fn fill(&mut self, area: Rect, pattern: Pattern, mode: LinkMode) {
        self.draw(area, &mut |this, area| this.draw_fill(area, pattern, mode));
    }

    fn blit(&mut self, at: Point, bitmap: Bitmap<'_>, mode: LinkMode) {
        let area = Rect::new(at.x, at.y, bitmap.width(), bitmap.height());
        self.draw(area, &mut |this, area| {
            this.draw_pixels(area, mode, &|point| {
                bitmap.pixel(point.x - at.x, point.y - at.y)
            });
        });
    }

    fn clear_area(&mut self, area: Rect) {
        self.draw(area, &mut |this, area| this.draw_clear(area));
    }

    fn frame(&mut self, area: Rect, frame: Frame, mode: LinkMode) {
        self.draw(area, &mut |this, _| this.draw_frame(area, frame, mode));
    }

    fn text(&mut self, at: Point, text: &str, font: &'static Font, mode: LinkMode) {
        // Text that starts far to the left may be longer than a `Rect` can say.
        let right = at.x.saturating_add(font.width(text));
        let area = Rect::from_edges(at.x, at.y, right, at.y.saturating_add(font.height()));
        self.draw(area, &mut |this, visible| {
            this.draw_text(at, text, font, mode, visible);
        });
    }

    fn key(&mut self, key: &KeyFace<'_>) {
        self.draw(key.area, &mut |this, _| this.show_key(key, None));
    }

    fn bar(&mut self, bar: &BarFace) {
        self.draw(bar.area, &mut |this, _| this.show_bar(bar));
    }

    fn menu(&mut self, menu: &MenuFace<'_>) {
        self.draw(menu.key.area, &mut |this, _| {
            this.show_key(&menu.key, Some(menu));
        });
    }

    fn menu_list(&mut self, list: &MenuList<'_>) {
        if !self.display_shows(list) {
            self.draw(list.area, &mut |this, _| list.draw(this));
        }
    }

    fn set_shared(&mut self, shared: bool) {
        self.shared = shared;
    }

    fn blink(&mut self, area: Rect, blink: Blink) {
        self.draw(area, &mut |this, area| this.draw_blink(area, blink));
    }

    fn open_popup(&mut self, area: Rect, modal: bool) {
        self.call(self.bounds, &mut |this| this.begin_popup(area, modal));
    }

    fn close_popup(&mut self, area: Rect, unchanged: bool) -> bool {
        let mut restored = false;
        self.call(area, &mut |this| restored = this.end_popup(area, unchanged));
        restored
    }
}
