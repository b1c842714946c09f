//! The framebuffer as a [`Canvas`] and a back end.

use core::convert::Infallible;

use super::{Framebuffer, Layers};
use crate::{
    Align, AsyncBackend, Backend, Bitmap, BlockingBackend, Canvas, Font, Frame, LinkMode, Paint,
    Pattern, Point, Rect, Theme, draw_box,
    raster::{outline, text_origin},
};

impl<const X: usize, const Y: usize, L: Layers> Canvas for Framebuffer<X, Y, L> {
    const THEME: &'static Theme = &crate::fonts::DEFAULT_THEME;

    fn bounds(&self) -> Rect {
        self.area_on_screen(self.glass())
    }

    fn needs_repaint(&mut self) -> bool {
        self.take_turn()
    }

    fn clip(&self) -> Rect {
        self.clip
    }

    fn set_clip(&mut self, clip: Rect) {
        self.clip = clip.intersection(self.limit);
    }

    #[inline]
    fn fill(&mut self, area: Rect, pattern: Pattern, mode: LinkMode) {
        self.in_each_layer(|this| this.draw_pattern(area, pattern, mode));
    }

    fn blit(&mut self, at: Point, bitmap: Bitmap<'_>, mode: LinkMode) {
        self.in_each_layer(|this| this.draw_bitmap(at, &bitmap, mode));
    }

    fn text(&mut self, at: Point, text: &str, font: &'static Font, mode: LinkMode) {
        self.in_each_layer(|this| this.draw_line(this.clip, at, text, font, mode));
    }

    fn text_in(
        &mut self,
        area: Rect,
        text: &str,
        font: &'static Font,
        align: Align,
        mode: LinkMode,
    ) {
        let (clip, at) = (
            area.intersection(self.clip),
            text_origin(area, text, font, align),
        );
        self.in_each_layer(|this| this.draw_line(clip, at, text, font, mode));
    }

    fn clipped(&mut self, area: Rect, draw: impl FnOnce(&mut Self)) {
        let outer = self.clip;
        self.clip = area.intersection(outer);
        draw(self);
        self.clip = self.still_on_screen(outer);
    }

    // Inlined, so that a program that never inverts a box lacks the frames' insides.
    #[inline(always)]
    fn boxed(&mut self, area: Rect, frame: Frame, inverted: bool) {
        match inverted {
            true => self.repaint(area, &mut |this| draw_box(this, area, frame, true)),
            false => self.blank_box(area, frame),
        }
    }

    fn repaint(&mut self, area: Rect, mut draw: &mut dyn FnMut(&mut Self)) {
        self.repaint_with(area, false, &mut draw);
    }

    #[inline]
    fn repaint_with(&mut self, area: Rect, clears: bool, draw: &mut dyn Paint<Self>) {
        match L::IS_LEAN {
            true => self.repaint_by_grounds(area, clears, draw),
            false => self.repaint_by_comparing(area, clears, draw),
        }
    }

    fn open_popup(&mut self, area: Rect, _modal: bool) {
        self.save_popup(area);
    }

    fn close_popup(&mut self, area: Rect, unchanged: bool) -> bool {
        self.restore_popup(area, unchanged)
    }
}

impl<const X: usize, const Y: usize, L: Layers> Framebuffer<X, Y, L> {
    fn blank_box(&mut self, area: Rect, frame: Frame) {
        if self.must_watch() {
            self.repaint_with(area, false, &mut |this: &mut Self| {
                this.blank_box(area, frame)
            });
        } else if frame == Frame::PLAIN && self.clip.encloses(area) && !area.is_empty() {
            self.in_each_layer(|this| outline(this, this.area_on_glass(area)));
        } else {
            draw_box(self, area, frame, false);
        }
    }
}

/// A framebuffer alone is a display that keeps its picture. Flushing leaves the
/// [changes](Framebuffer::changes) for a driver of your own to send.
impl<const X: usize, const Y: usize, L: Layers> Backend for Framebuffer<X, Y, L> {
    type Canvas = Self;
    type Error = Infallible;

    fn canvas(&mut self) -> &mut Self {
        self
    }
}

impl<const X: usize, const Y: usize, L: Layers> BlockingBackend for Framebuffer<X, Y, L> {
    fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

impl<const X: usize, const Y: usize, L: Layers> AsyncBackend for Framebuffer<X, Y, L> {
    async fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}
