//! Text as commands, and as bitmaps where the display cannot show it.

use super::Compiler;
use crate::{
    Canvas, Font, LinkMode, Point, characters,
    edip::{
        area::Area,
        command::Plain,
        op::Op,
        writer::{Full, mode_number},
    },
};

/// The most characters in one command. Escaped, they still fit any model's packet.
const MAX_RUN: u8 = 24;

/// The number of a font that the display has.
pub(super) fn slot(font: &Font) -> u8 {
    font.slot().unwrap_or(0)
}

/// What is left to draw of a line of text.
struct Line<'a> {
    mode: LinkMode,
    at: Point,
    text: &'a str,
    font: &'a Font,
}

impl<const BUFFER: usize, const CONTROLS: usize> Compiler<BUFFER, CONTROLS> {
    /// Whether the display has `character` in `font`, and takes it as text.
    #[inline(never)]
    pub(super) fn is_plain(&self, character: char, font: &Font, escapes: bool) -> bool {
        let allowed = |slot| Plain::allows(character, slot, self.out.model, escapes);
        font.slot().is_some_and(allowed) && font.has(character)
    }

    /// Sends the runs of `text` that the display can show whole as text, and the rest as bitmaps.
    pub(super) fn draw_text(
        &mut self,
        at: Point,
        text: &str,
        font: &Font,
        mode: LinkMode,
        visible: Area,
    ) {
        let [left, _, right, _] = visible.edges();
        let mut line = Line {
            mode,
            at,
            text,
            font,
        };
        while line.at.x < right
            && let Some(first) = characters(line.text).next()
        {
            let length = self.showable_prefix(&line);
            let split = line.text.split_at_checked(length.max(first.len_utf8()));
            let (run, rest) = split.unwrap_or((line.text, ""));
            let end = line.at.x.saturating_add(font.width(run));
            line.text = run;
            if length > 0 {
                self.piece(|this| this.write_text(&line));
            } else if end > left {
                self.draw_glyph(&line, first);
            }
            (line.at.x, line.text) = (end, rest);
        }
    }

    /// The length in bytes of the start of `line` that one command can draw.
    #[inline(never)]
    fn showable_prefix(&self, &Line { at, text, font, .. }: &Line<'_>) -> usize {
        let (mut right, mut length) = (at.x, 0);
        for (_, character) in (0..MAX_RUN).zip(characters(text)) {
            right += font.advance(character);
            let run = Area::from_edges(at.x, at.y, right, at.y + font.height());
            if !(self.is_whole(run) && self.is_plain(character, font, self.out.model.has_escapes()))
            {
                break;
            }
            length += character.len_utf8();
        }
        length
    }

    #[inline(never)]
    fn write_text(&mut self, line: &Line<'_>) -> Result<(), Full> {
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
        out.text(line.text, slot(line.font), escapes).push(0).end()
    }

    #[inline(never)]
    fn draw_glyph(&mut self, line: &Line<'_>, character: char) {
        self.nest(|this| {
            let mut blit =
                |offset, piece: crate::Bitmap<'_>| this.blit(line.at + offset, piece, line.mode);
            line.font.glyph(character, &mut blit);
        });
    }
}
