//! Laying out text and icons in an area: ellipsis, word wrap, and a row's label.

use super::Faces;
use crate::{Align, Bitmap, Canvas, Font, LinkMode, Look, Point, Rect};

const ELLIPSIS: &str = "..";

/// The longest start of `text` that is at most `width` wide, and the rest.
#[inline(never)]
pub fn split_at_width<'a>(
    canvas: &impl Canvas,
    text: &'a str,
    font: &'static Font,
    width: i32,
) -> (&'a str, &'a str) {
    let mut room = width;
    for (index, character) in text.char_indices() {
        room -= canvas.text_width(character.encode_utf8(&mut [0; 4]), font);
        if room < 0 {
            return text.split_at_checked(index).unwrap_or((text, ""));
        }
    }
    (text, "")
}

/// Draws one line, and marks a cut with an ellipsis if there is room for one.
#[inline(never)]
pub fn draw_line(
    canvas: &mut impl Canvas,
    area: Rect,
    text: &str,
    font: &'static Font,
    align: Align,
) {
    let too_long = canvas.text_width(text, font) > area.width();
    let room = if too_long {
        area.width() - canvas.text_width(ELLIPSIS, font)
    } else {
        0
    };
    if room <= 0 {
        return canvas.text_in(area, text, font, align, LinkMode::Replace);
    }
    let (start, _) = split_at_width(canvas, text, font, room);
    draw_parts(canvas, area, &[start, ELLIPSIS], font, Align::Left);
}

/// Draws texts one after the other, aligned as a whole.
#[inline(never)]
pub fn draw_parts(
    canvas: &mut impl Canvas,
    area: Rect,
    parts: &[&str],
    font: &'static Font,
    align: Align,
) {
    let spare = parts.iter().fold(area.width(), |room, part| {
        (room - canvas.text_width(part, font)).max(0)
    });
    let mut rest = area.trim(align.offset(spare), 0, 0, 0);
    for part in parts.iter().filter(|part| !part.is_empty()) {
        canvas.text_in(rest, part, font, Align::Left, LinkMode::Replace);
        rest = rest.trim(canvas.text_width(part, font), 0, 0, 0);
    }
}

/// Draws a number and its unit. One that does not fit is not cut, which would show another number.
pub fn draw_digits(
    canvas: &mut impl Canvas,
    area: Rect,
    digits: &str,
    unit: &str,
    font: &'static Font,
    align: Align,
) {
    let fits = canvas.text_width(unit, font) <= area.width() - canvas.text_width(digits, font);
    draw_parts(
        canvas,
        area,
        &if fits { [digits, unit] } else { ["###", ""] },
        font,
        align,
    );
}

/// Draws a row's label in what a value of `value_width` at the right leaves, and returns the
/// value's area. A read-only row has its label in brackets.
pub fn draw_label(
    canvas: &mut impl Canvas,
    look: &Look,
    label: &str,
    value_width: i32,
    enabled: bool,
) -> Rect {
    let content = canvas.skin().content(look.area);
    let gap = if value_width == 0 {
        0
    } else {
        canvas.skin().value_gap
    };
    let area = content.trim(0, 0, value_width.saturating_add(gap), 0);
    if enabled {
        draw_line(canvas, area, label, look.font, look.align);
    } else {
        let room = area.width() - canvas.text_width("()", look.font);
        let (label, _) = split_at_width(canvas, label, look.font, room);
        draw_parts(canvas, area, &["(", label, ")"], look.font, look.align);
    }
    content.trim((content.width() - value_width).max(0), 0, 0, 0)
}

/// Draws a bitmap in `area`: aligned, and centred vertically.
pub fn draw_bitmap(
    canvas: &mut impl Canvas,
    area: Rect,
    bitmap: Bitmap<'_>,
    align: Align,
    mode: LinkMode,
) {
    let size = canvas.bitmap_bounds(bitmap);
    let x = area.left() + align.offset(area.width() - size.width());
    let y = area.top() + Align::Center.offset(area.height() - size.height());
    canvas.clipped(area, |canvas| canvas.blit(Point::new(x, y), bitmap, mode));
}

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
            if !self.text.is_empty() && next.bottom() > area.bottom() {
                let room = area.width() - canvas.text_width(ELLIPSIS, self.font);
                let (start, _) = split_at_width(canvas, line, self.font, room);
                return draw_parts(canvas, row, &[start, ELLIPSIS], self.font, align);
            }
            canvas.text_in(row, line, self.font, align, LinkMode::Replace);
            row = next;
        }
    }

    fn pitch<C: Canvas>(&self, canvas: &C) -> i32 {
        (canvas.line_height(self.font) + C::SKIN.fine(1)).max(1)
    }
}
