//! Lets embedded-graphics drawables draw on any canvas.

use core::convert::Infallible;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

use crate::{Canvas, LinkMode, Pattern, Rect, skin::Faces};

/// A `DrawTarget` over a [`Canvas`], from [`Canvas::pen`]. `BinaryColor::On` is ink.
///
/// It draws nothing on a character display.
#[derive(Debug)]
pub struct Pen<'a, C> {
    canvas: &'a mut C,
    mode: LinkMode,
    pattern: Pattern,
}

impl<'a, C: Canvas> Pen<'a, C> {
    pub(super) fn new(canvas: &'a mut C) -> Self {
        Self {
            canvas,
            mode: LinkMode::Replace,
            pattern: Pattern::SOLID,
        }
    }

    /// Sets how pixels combine with the screen. The default is [`LinkMode::Replace`].
    #[must_use]
    pub fn mode(mut self, mode: LinkMode) -> Self {
        self.mode = mode;
        self
    }

    /// Draws ink with a pattern.
    #[must_use]
    pub fn pattern(mut self, pattern: Pattern) -> Self {
        self.pattern = pattern;
        self
    }

    fn run(&mut self, area: Rect, color: BinaryColor) {
        if !area.is_empty() {
            let pattern = if color.is_on() {
                self.pattern
            } else {
                Pattern::BLANK
            };
            self.canvas.ornament(area, pattern, self.mode);
        }
    }
}

impl<C: Canvas> Dimensions for Pen<'_, C> {
    fn bounding_box(&self) -> Rectangle {
        self.canvas.bounds().into()
    }
}

impl<C: Canvas> DrawTarget for Pen<'_, C> {
    type Color = BinaryColor;
    type Error = Infallible;

    /// Neighbours in a row or column become one fill, which is one command on an eDIP.
    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        let (mut run, mut run_color) = (Rect::EMPTY, BinaryColor::On);
        let clip = self.canvas.clip();
        for Pixel(point, color) in pixels.into_iter().filter(|pixel| clip.contains(pixel.0)) {
            let pixel = Rect::new(point.x, point.y, 1, 1);
            let joined = run.union(pixel);
            let extends = joined.width() * joined.height() == run.width() * run.height() + 1;
            if color == run_color && extends {
                run = joined;
            } else {
                self.run(run, run_color);
                (run, run_color) = (pixel, color);
            }
        }
        self.run(run, run_color);
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.run((*area).into(), color);
        Ok(())
    }
}
