//! Text that wraps at spaces and line feeds.

use super::{Faces, Line, split_at_width};
use crate::{Align, Canvas, Font, Rect};

/// Takes the next line off `text`: up to a line feed, else the last space that fits, else as many
/// characters as fit, and at least one.
fn take_line<'a>(
    canvas: &impl Canvas,
    text: &mut &'a str,
    font: &'static Font,
    width: i32,
) -> &'a str {
    let (fitting, beyond) = split_at_width(canvas, text, font, width);
    let end = match fitting.find('\n') {
        Some(feed) => feed,
        None if beyond.is_empty() || beyond.starts_with([' ', '\r', '\n']) => fitting.len(),
        None if fitting.is_empty() => beyond.chars().next().map_or(0, char::len_utf8),
        None => fitting
            .rfind(' ')
            .filter(|&space| space > 0)
            .unwrap_or(fitting.len()),
    };
    let (line, rest) = text.split_at_checked(end).unwrap_or((text, ""));
    let rest = rest.trim_start_matches([' ', '\r']);
    *text = rest.strip_prefix('\n').unwrap_or(rest);
    line.trim_end_matches([' ', '\r'])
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
