//! A line of text and symbols, written from the left. All text in widgets goes through here.

use super::{Faces, Symbol, pixels};
use crate::{Align, Bitmap, Canvas, Font, LinkMode, Look, Pattern, Point, Rect, Translation};

const ELLIPSIS: &str = "..";
const OVERFLOW: &str = "###";

/// The longest start of `text` that is at most `room` wide, and the rest.
pub fn split_at_width<'a>(
    canvas: &impl Canvas,
    text: &'a str,
    font: &'static Font,
    room: i32,
) -> (&'a str, &'a str) {
    let start = start_within(canvas, text, font, room);
    split(text, start.len()).unwrap_or((text, ""))
}

#[inline(never)]
fn start_within<'a>(
    canvas: &impl Canvas,
    text: &'a str,
    font: &'static Font,
    room: i32,
) -> &'a str {
    let mut fitting = "";
    for length in 0..text.len() {
        match text.get(..length + 1) {
            Some(start) if canvas.text_width(start, font) > room => break,
            start => fitting = start.unwrap_or(fitting),
        }
    }
    fitting
}

#[inline(never)]
pub fn split(text: &str, length: usize) -> Option<(&str, &str)> {
    text.split_at_checked(length)
}

/// What is left of a line: callers move its edges, and so does each piece that is put.
///
/// It keeps to few and small arguments, since those decide the size of the code on a small chip.
#[repr(C)]
pub struct Line<'a, C> {
    pub mode: LinkMode,
    pub align: Align,
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
    pub font: &'static Font,
    pub canvas: &'a mut C,
    /// The language of its widget. Text is put as it is given, so callers translate it first.
    pub translation: Translation,
}

impl<'a, C: Canvas> Line<'a, C> {
    pub fn new(canvas: &'a mut C, area: Rect, font: &'static Font, align: Align) -> Self {
        Self {
            mode: LinkMode::Replace,
            align,
            left: area.left(),
            top: area.top(),
            right: area.right(),
            bottom: area.bottom(),
            font,
            canvas,
            translation: Translation::NONE,
        }
    }

    /// The whole of a widget.
    #[inline(never)]
    pub fn of(canvas: &'a mut C, look: &Look) -> Self {
        let mut line = Self::new(canvas, look.area, look.font, look.align);
        line.translation = look.translation;
        line
    }

    /// Leaves out the room for a row's focus outline or marker.
    pub fn indent(&mut self) {
        self.left += C::SKIN.indent;
        self.right -= C::SKIN.fine(C::SKIN.indent);
    }

    #[inline(never)]
    pub fn area(&self) -> Rect {
        Rect::from_edges(self.left, self.top, self.right, self.bottom)
    }

    pub fn room(&self) -> i32 {
        self.right - self.left
    }

    /// The width of `text`, cut down so that sums of widths cannot overflow.
    pub fn measure(&self, text: &str) -> i32 {
        measure(self.canvas, text, self.font)
    }

    /// Whether an ornament that takes `width` has to give way to `text`, as it does on small glass.
    #[cfg_attr(feature = "small-glass", inline(never))]
    pub fn must_shed(&self, width: i32, text: &str) -> bool {
        self.canvas.is_small() && self.measure(text) + width > self.room()
    }

    /// Moves on to where something of `width` starts, if it is aligned.
    #[inline(never)]
    pub fn make_way(&mut self, width: i32) {
        self.left += self.align.offset((self.room() - width).max(0));
    }

    /// Puts the last piece, so the left edge need not move. What does not fit is cut off.
    pub fn put_last(&mut self, text: &str) {
        self.put_in(text, self.font);
    }

    #[inline(never)]
    fn put_in(&mut self, text: &str, font: &'static Font) {
        if !text.is_empty() {
            let area = self.area();
            self.canvas
                .text_in(area, text, font, Align::Left, self.mode);
        }
    }

    /// Puts a piece that others follow.
    #[inline(never)]
    pub fn put(&mut self, text: &str) {
        self.put_last(text);
        self.left += self.measure(text);
    }

    /// Has a canvas of strips ask for what text of `width` covers.
    pub fn owe_text(&mut self, width: i32) {
        let height = self.canvas.line_height(self.font);
        self.top += (self.bottom - self.top - height) >> 1;
        (self.right, self.bottom) = (self.left + width, self.top + height);
        self.canvas.owe(self.area());
    }

    /// Puts `text` where `shown` starts. On pixels, the start that they share is not drawn again.
    pub fn put_over(&mut self, text: &str, shown: &str) {
        let pairs = text.bytes().zip(shown.bytes());
        let same = pairs.take_while(|(new, old)| C::SKIN.draws_parts && new == old);
        let (same, rest) = split(text, same.count()).unwrap_or(("", text));
        self.left += self.measure(same);
        match C::STRIPS {
            true => self.owe_text(self.measure(rest)),
            false => self.put_last(rest),
        }
    }

    /// Puts texts one after the other, aligned as a whole.
    pub fn put_all(&mut self, parts: &[&str]) {
        self.make_way(parts.iter().map(|part| self.measure(part)).sum());
        parts.iter().for_each(|part| self.put(part));
    }

    /// The longest start of `text` that leaves `spare` room.
    fn shorten<'t>(&self, text: &'t str, spare: i32) -> &'t str {
        start_within(self.canvas, text, self.font, self.room() - spare)
    }

    /// Puts `text` aligned, and marks a cut with an ellipsis if there is room for one.
    #[inline(never)]
    pub fn put_fitted(&mut self, text: &str) {
        let width = self.measure(text);
        if width <= self.room() || !self.put_with_ellipsis(text) {
            self.make_way(width);
            self.put_last(text);
        }
    }

    // Apart, so that its sums are off the stack while text that fits is drawn.
    #[inline(never)]
    fn put_with_ellipsis(&mut self, text: &str) -> bool {
        let spare = self.measure(ELLIPSIS);
        let has_room = self.room() > spare;
        if has_room {
            self.put(self.shorten(text, spare));
            self.put_ellipsis();
        }
        has_room
    }

    /// Puts the start of `text` and an ellipsis, aligned.
    pub fn put_cut(&mut self, text: &str) {
        let dots = self.measure(ELLIPSIS);
        let start = self.shorten(text, dots);
        self.make_way(self.measure(start) + dots);
        self.put(start);
        self.put_ellipsis();
    }

    #[inline(always)]
    fn put_ellipsis(&mut self) {
        if !self.shade_if_lacking(ELLIPSIS) {
            self.put_last(ELLIPSIS);
        }
    }

    /// Fills what is left with a halftone if the font cannot show `sign`, and returns whether it did.
    #[inline(never)]
    fn shade_if_lacking(&mut self, sign: &str) -> bool {
        let is_lacking = !C::CELLS && !self.font.has_first(sign);
        if is_lacking {
            self.ornament(Pattern::CHECKER, LinkMode::Replace);
        }
        is_lacking
    }

    /// Puts a number and its unit, which together have `width`. One that does not fit is not cut,
    /// which would show another number: it becomes `###`, or a halftone in a font without those.
    pub fn put_number(&mut self, [digits, unit]: [&str; 2], width: i32) {
        if width <= self.room() {
            self.make_way(width);
            self.put(digits);
            self.put_last(unit);
        } else if !self.shade_if_lacking(OVERFLOW) {
            self.make_way(self.measure(OVERFLOW));
            self.put_last(OVERFLOW);
        }
    }

    /// Puts a row's label in what a value of `width` leaves, and keeps only the value's room.
    /// A read-only row has its label in brackets.
    pub fn put_label(&mut self, label: &str, width: i32, is_enabled: bool) {
        self.put_label_apart(label, width, value_gap::<C>(width), is_enabled);
    }

    /// [`put_label`](Self::put_label), with this `gap` before the value.
    #[inline]
    pub fn put_label_apart(&mut self, label: &str, width: i32, gap: i32, is_enabled: bool) {
        let (start, right) = (self.left.max(self.right - width), self.right);
        self.right -= width + gap;
        match is_enabled {
            true => self.put_fitted(label),
            false => self.put_bracketed(label),
        }
        (self.left, self.right, self.align) = (start, right, Align::Right);
    }

    #[inline(never)]
    fn put_bracketed(&mut self, text: &str) {
        let brackets = self.measure("()");
        let text = self.shorten(text, brackets);
        self.make_way(brackets + self.measure(text));
        self.put("(");
        self.put(text);
        self.put_last(")");
    }

    /// Puts `text` inverted, or in brackets where that cannot be done. Either takes 1 more at each side.
    pub fn put_highlighted(&mut self, text: &str) {
        if C::CELLS {
            return ["[", text, "]"].into_iter().for_each(|part| self.put(part));
        }
        let spare = self.bottom - self.top - self.canvas.line_height(self.font);
        let (margin, right) = ((spare - 2).max(0) / 2, self.left + self.measure(text) + 2);
        let (top, bottom) = (self.top + margin, self.bottom - margin);
        let ground = Rect::from_edges(self.left, top, right.min(self.right), bottom);
        self.canvas.fill(ground, Pattern::SOLID, LinkMode::Set);
        (self.left, self.mode) = (self.left + 1, C::SKIN.highlighted);
        self.put_last(text);
        (self.left, self.mode) = (right, LinkMode::Replace);
    }

    /// Draws a symbol at one `side`, and moves neither edge.
    #[inline(never)]
    pub fn symbol(&mut self, symbol: Symbol, side: Align) {
        let (text, font) = C::spell(symbol, self.font);
        let width = C::SKIN.pixels(pixels::glyph_width(symbol));
        let (width, left) = (width.unwrap_or_else(|| self.measure(text)), self.left);
        self.left += side.offset((self.room() - width).max(0));
        self.put_in(text, font);
        self.left = left;
    }

    /// Draws a bitmap aligned, and centred vertically.
    pub fn bitmap(&mut self, bitmap: Bitmap<'_>) {
        let (size, mode) = (self.canvas.bitmap_bounds(bitmap), self.mode);
        let x = self.left + self.align.offset(self.room().max(0) - size.width());
        let y = self.top + Align::Center.offset(self.bottom - self.top - size.height());
        let area = self.area();
        self.canvas
            .clipped(area, |canvas| canvas.blit(Point::new(x, y), bitmap, mode));
    }

    /// Fills all that is left, where pixels count.
    #[inline(never)]
    pub fn ornament(&mut self, pattern: Pattern, mode: LinkMode) {
        let area = self.area();
        self.canvas.ornament(area, pattern, mode);
    }
}

/// Between a row's label and a value of `width`.
pub fn value_gap<C: Canvas>(width: i32) -> i32 {
    if width == 0 { 0 } else { C::SKIN.value_gap }
}

/// See [`Line::measure`].
#[inline(never)]
pub fn measure(canvas: &impl Canvas, text: &str, font: &'static Font) -> i32 {
    canvas.text_width(text, font).min(1 << 24)
}
