//! Text that wraps at spaces and line feeds.

use super::{Faces, Line, line::split, split_at_width};
use crate::{Align, Canvas, Font, Rect};

/// Takes the next line off `text`: up to a line feed, else the last space that fits, else as many
/// characters as fit, and at least one.
#[inline(never)]
fn take_line<'a>(
    canvas: &impl Canvas,
    text: &mut &'a str,
    font: &'static Font,
    width: i32,
) -> &'a str {
    // Bytes take a tenth of the code that the methods of `str` do.
    let byte = |index: usize| text.as_bytes().get(index).copied().unwrap_or(b'\n');
    let is_blank = |index| matches!(byte(index), b' ' | b'\r');
    let fitting = split_at_width(canvas, text, font, width).0.len();
    let (mut end, mut space) = (0, 0);
    while end < fitting && byte(end) != b'\n' {
        (space, end) = (if byte(end) == b' ' { end } else { space }, end + 1);
    }
    let is_in_word = byte(end) != b'\n' && !is_blank(end);
    if is_in_word && space > 0 {
        end = space;
    }
    while is_in_word && (end == 0 || end < text.len() && !text.is_char_boundary(end)) {
        end += 1;
    }
    let mut next = end;
    while is_blank(next) {
        next += 1;
    }
    while end > 0 && is_blank(end - 1) {
        end -= 1;
    }
    let line = split(text, end).map_or("", |parts| parts.0);
    *text = split(text, next + usize::from(byte(next) == b'\n')).map_or("", |parts| parts.1);
    line
}

/// Text broken into lines of a given width.
#[derive(Clone, Copy)]
pub struct Wrapped<'a> {
    text: &'a str,
    font: &'static Font,
    width: i32,
}

impl<'a> Wrapped<'a> {
    pub fn new(text: &'a str, font: &'static Font, width: i32) -> Self {
        Self { text, font, width }
    }

    #[inline(never)]
    pub fn height<C: Canvas>(mut self, canvas: &C) -> i32 {
        let mut height = 0;
        while !self.text.is_empty() && height < i32::from(i16::MAX) {
            take_line(canvas, &mut self.text, self.font, self.width);
            height += self.pitch(canvas);
        }
        (height - C::SKIN.fine(1)).max(0)
    }

    /// Draws the lines that fit in `area` whole. If more follow, the last ends in an ellipsis.
    pub fn draw(mut self, canvas: &mut impl Canvas, area: Rect, align: Align) {
        let mut row = Rect::new(
            area.left(),
            area.top(),
            area.width(),
            canvas.line_height(self.font),
        );
        while !self.text.is_empty() && row.top() < canvas.clip().bottom() {
            let line = take_line(canvas, &mut self.text, self.font, self.width);
            let next = row.translate(0, self.pitch(canvas));
            let mut pen = Line::new(canvas, row, self.font, align);
            if !self.text.is_empty() && next.bottom() > area.bottom() {
                return pen.put_cut(line);
            }
            pen.put_all(&[line]);
            row = next;
        }
    }

    fn pitch<C: Canvas>(&self, canvas: &C) -> i32 {
        (canvas.line_height(self.font) + C::SKIN.fine(1)).max(1)
    }
}
