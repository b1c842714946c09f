//! Text as commands, and as bitmaps where the display cannot show it.

use super::Compiler;
use crate::{
    Align, Canvas, Characters, Font, LinkMode, Point, Rect, characters,
    edip::{
        area::Area,
        command::Plain,
        op::Op,
        writer::{Full, mode_number},
    },
    text_origin,
};

/// The most characters in one command. Escaped, they still fit any model's packet.
const MAX_RUN: u8 = 24;

/// The number of a font that the display has.
pub(super) fn slot(font: &Font) -> u8 {
    font.slot().unwrap_or(0)
}

/// What is left to draw of a line of text.
pub(super) struct Line<'a> {
    pub(super) mode: LinkMode,
    pub(super) at: Point,
    pub(super) text: &'a str,
    pub(super) font: &'static Font,
}

impl Line<'_> {
    /// What its first `width` columns cover.
    #[inline(never)]
    fn area(&self, width: i32) -> Area {
        let Point { x, y } = self.at;
        let bottom = y.saturating_add(self.font.height());
        Area::from_edges(x, y, x.saturating_add(width), bottom)
    }

    /// Drops the first `length` bytes.
    #[inline(never)]
    fn skip(&mut self, length: usize) {
        let (run, rest) = self.text.split_at_checked(length).unwrap_or_default();
        self.at.x = self.at.x.saturating_add(self.font.width(run));
        self.text = rest;
    }
}

impl<const BUFFER: usize, const CONTROLS: usize> Compiler<BUFFER, CONTROLS> {
    /// Whether the display has `character` in `font`, and takes it as text.
    #[inline(never)]
    pub(super) fn is_plain(&self, character: char, font: &Font, escapes: bool) -> bool {
        let allowed = |slot| Plain::allows(character, slot, self.out.model, escapes);
        font.slot().is_some_and(allowed) && font.has(character)
    }

    #[inline(never)]
    pub(super) fn align_line(&self, line: &mut Line<'_>, area: &Rect, align: Align) {
        line.at = text_origin(self, *area, line.text, line.font, align);
    }

    /// Sends the runs of `line` that the display can show whole as text, and the rest as bitmaps.
    #[inline(never)]
    pub(super) fn draw_line(&mut self, line: &mut Line<'_>) {
        let Some(visible) = self.begin_drawing(line.area(line.font.width(line.text))) else {
            return;
        };
        let [_, _, right, _] = visible.edges();
        while line.at.x < right && !line.text.is_empty() {
            let mut length = self.showable_prefix(line);
            match length {
                0 => length = self.draw_glyph(line, visible),
                _ => self.piece(|this| this.write_text(line, length)),
            }
            line.skip(length);
        }
    }

    /// The length in bytes of the start of `line` that one command can draw.
    fn showable_prefix(&self, line: &Line<'_>) -> usize {
        let (mut width, mut length) = (0, 0);
        for (_, character) in (0..MAX_RUN).zip(characters(line.text)) {
            width += line.font.advance(character);
            let escapes = self.out.model.has_escapes();
            if !(self.is_whole(line.area(width)) && self.is_plain(character, line.font, escapes)) {
                break;
            }
            length += Characters::length_at(line.text, length, character);
        }
        length
    }

    fn write_text(&mut self, line: &Line<'_>, length: usize) -> Result<(), Full> {
        let out = &mut self.out;
        out.set_all(&[
            (Op::SetSpaceWidth, 0),
            (Op::SetTextZoom, 1),
            (Op::SetTextAngle, 0),
            (Op::SetTextBlink, 0),
        ])?;
        out.set(Op::SetTextFont, slot(line.font))?;
        out.set(Op::SetTextMode, mode_number(line.mode))?;
        let escapes = out.model.has_escapes();
        out.begin(Op::DrawText)
            .push(line.at.x as u8)
            .push(line.at.y as u8);
        let run = line.text.get(..length).unwrap_or_default();
        out.text(run, slot(line.font), escapes).push(0).end()
    }

    /// Draws the first character as a bitmap, and returns its length in bytes.
    #[inline(never)]
    fn draw_glyph(&mut self, line: &Line<'_>, visible: Area) -> usize {
        let first = characters(line.text).next().unwrap_or_default();
        if line.area(line.font.advance(first)).overlaps(visible) {
            self.nest(|this| {
                line.font.glyph(first, &mut |offset, piece| {
                    this.blit(line.at + offset, piece, line.mode);
                });
            });
        }
        Characters::length_at(line.text, 0, first)
    }
}
