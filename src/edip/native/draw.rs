//! Fills, frames, bitmaps and blinking as commands.

use super::{Compiler, table::Presence};
use crate::{
    Blink, Canvas, Frame, LinkMode, Pattern, Point, Rect,
    edip::{area::Area, image::Image, op::Op},
};

/// The datasheet's least size for a frame, and so for a key.
const MIN_FRAME: i32 = 16;
/// The display's default, which is also the `Ui`'s.
const BLINK_TENTHS: u8 = 6;
/// The widest piece of a bitmap.
const PIECE_WIDTH: i32 = 48;

impl<const BUFFER: usize, const CONTROLS: usize> Compiler<BUFFER, CONTROLS> {
    pub(super) fn draw_clear(&mut self, area: Area) {
        if area == self.bounds && self.progress.is_live() {
            // A new screen seldom fits the queue, and only a repaint can go on where it stopped.
            return self.progress.overflow();
        }
        if !self.retire(area, Presence::Cleared) {
            return;
        }
        self.draw_blank(area);
        if self.blinking.overlaps(area) {
            // The datasheet does not say that clearing ends blinking.
            self.draw_area(Op::StopBlink, area);
        } else {
            self.progress.end_piece();
        }
        if self.progress.is_open() {
            (self.cleared, self.still_blank) = (area, true);
            if area.encloses(self.blinking) {
                self.blinking = Area::EMPTY;
            }
        }
    }

    #[inline(never)]
    fn draw_area(&mut self, op: Op, area: Area) {
        self.draw_styled(op, area, 0);
    }

    /// Draws with a command that takes an area of the screen, and the number of a pattern or a
    /// frame if it has a use for one.
    #[inline(never)]
    fn draw_styled(&mut self, op: Op, area: Area, style: u8) {
        self.piece(|this| {
            if op == Op::ClearArea && area == this.bounds {
                return this.out.put(Op::ClearDisplay);
            }
            let area = this.to_display(area);
            this.out.begin(op).corners(area);
            if op.takes_style() {
                this.out.push(style);
            }
            this.out.end()
        });
    }

    #[inline(never)]
    fn draw_blank(&mut self, area: Area) {
        if self.still_blank && self.cleared.encloses(area) {
            self.progress.end_piece();
        } else {
            self.draw_area(Op::ClearArea, area);
        }
    }

    pub(super) fn draw_fill(&mut self, area: Area, pattern: Pattern, mode: LinkMode) {
        use LinkMode::{Delete, Inverse, InverseReplace, Replace, Set};
        match (pattern == Pattern::BLANK, pattern == Pattern::SOLID, mode) {
            (true, _, Set | Delete | Inverse) => {}
            (true, _, Replace) | (_, true, Delete | InverseReplace) => self.draw_blank(area),
            (true, _, InverseReplace) | (_, true, Set | Replace) => {
                self.draw_area(Op::FillArea, area)
            }
            (_, true, Inverse) => self.draw_area(Op::InvertArea, area),
            _ if mode == Inverse || self.is_turned() => {
                self.draw_pixels(area, mode, &|point| pattern.pixel(point.x, point.y));
            }
            // The display can only add a pattern's ink. The other modes are built from that.
            _ => {
                match mode {
                    Set => {}
                    Delete => self.draw_area(Op::InvertArea, area),
                    _ => self.draw_blank(area),
                }
                self.draw_styled(Op::FillPattern, area, pattern.number());
                if matches!(mode, Delete | InverseReplace) {
                    self.draw_area(Op::InvertArea, area);
                }
            }
        }
    }

    pub(super) fn draw_frame(&mut self, area: Rect, frame: Frame, mode: LinkMode) {
        if mode == LinkMode::Set && frame != Frame::NONE && self.can_frame(&area) {
            self.draw_styled(Op::DrawFrame, Area::of(&area), frame.number());
        } else {
            self.nest(|this| frame.outline(area, &mut |piece| this.solid(piece, mode)));
        }
    }

    /// Whether the display can draw a frame around `area`.
    #[inline(never)]
    pub(super) fn can_frame(&self, area: &Rect) -> bool {
        area.width() >= MIN_FRAME && area.height() >= MIN_FRAME && self.is_whole(Area::of(area))
    }

    /// Sends the pixels of a visible `area` as small images.
    #[inline(never)]
    pub(super) fn draw_pixels(&mut self, area: Area, mode: LinkMode, ink: &dyn Fn(Point) -> bool) {
        let [mut left, top, right, bottom] = self.to_display(area).edges();
        while left < right && self.progress.is_open() {
            let width = (right - left).min(PIECE_WIDTH);
            let stride = (width as usize).div_ceil(8);
            let height = Image::MAX_DATA.checked_div(stride).unwrap_or(1) as i32;
            let mut y = top;
            while y < bottom {
                let piece = Area::from_edges(left, y, left + width, bottom.min(y + height));
                self.draw_image(piece, mode, ink);
                y += height;
            }
            left += width;
        }
    }

    /// `area` is in the display's coordinates.
    fn draw_image(&mut self, area: Area, mode: LinkMode, ink: &dyn Fn(Point) -> bool) {
        self.piece(|this| {
            let mut image = Image::new();
            image.read(area, &|point| ink(this.to_screen(point)));
            let blank = match mode {
                _ if image.has_ink() => return this.out.image(&image, mode),
                LinkMode::Replace => Op::ClearArea,
                LinkMode::InverseReplace => Op::FillArea,
                _ => return Ok(()),
            };
            this.out.put_area(blank, area)
        });
    }

    pub(super) fn draw_blink(&mut self, area: Area, blink: Blink) {
        // A key would lose its blinking when the display redraws it, so the host runs it.
        if blink == Blink::Steady || !self.retire(area, Presence::Present) {
            return;
        }
        self.blinking.cover(area);
        let written = self.out.set(Op::SetBlinkTime, BLINK_TENTHS);
        self.fitted(written);
        let op = match blink {
            Blink::Inverse => Op::BlinkInverse,
            Blink::OffOn if self.out.model.has_shifted_blink() => Op::ShiftedBlinkPattern,
            _ => Op::BlinkPattern,
        };
        self.draw_styled(op, area, Pattern::BLANK.number());
    }
}
