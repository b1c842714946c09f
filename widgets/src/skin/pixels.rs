//! The faces, drawn from pixels.

use super::{Choices, Faces, Line, Mark, Plot, Scrollbar, Skin, Symbol, plot::Patch};
use crate::{
    Align, Bitmap, Canvas, Font, Frame, GlyphTable, KeyFace, LinkMode, Look, MenuList, Pattern,
    Point, Rect, Status,
};

pub const SKIN: Skin = Skin {
    unit: 1,
    acts_alone: false,
    draws_parts: true,
    keeps_coordinates: true,
    fills_screen: false,
    sheds_arrows: false,
    scrollbar: 5,
    indent: 3,
    marker: 0,
    value_gap: 3,
    key_margin: 8,
    check_margin: CHECK_SIZE,
    editor_margin: 10,
    pad_margin: 6,
    bar: 12,
    chart: 8,
    empty_field: "",
    highlighted: LinkMode::InverseReplace,
};

const ARROW_COLUMNS: i32 = 4;
/// With its gap.
const ARROW_WIDTH: i32 = ARROW_COLUMNS + 2;
const CHECK_SIZE: i32 = 8;
/// The columns of a chart that are drawn as one bitmap.
const STRIP: usize = 32;

/// Two arrows of 4 columns, and two check boxes of 8.
#[rustfmt::skip]
const SYMBOL_COLUMNS: &[u8] = &[
    0x08, 0x1C, 0x3E, 0x7F, 0x7F, 0x3E, 0x1C, 0x08,
    0xFF, 0x81, 0x81, 0x81, 0x81, 0x81, 0x81, 0xFF,
    0xFF, 0x81, 0xBD, 0xBD, 0xBD, 0xBD, 0x81, 0xFF,
];

// As glyphs, the symbols need no code of their own. One font does for all, with the boxes in halves.
static SYMBOLS: Font = symbols(ARROW_COLUMNS as u8);
static WHOLE_BOXES: Font = symbols(CHECK_SIZE as u8);

/// A font of the characters from 0 up. The first is its replacement.
const fn symbols(advance: u8) -> Font {
    let table = GlyphTable {
        range: (1, SYMBOL_COLUMNS.len() as u8 / advance - 1),
        advance,
        pages: 1,
        map: &[],
        others: &[],
        edges: &[],
        cells: SYMBOL_COLUMNS,
    };
    Font::from_table(8, None, table)
}

pub fn ornament(canvas: &mut impl Canvas, area: Rect, pattern: Pattern, mode: LinkMode) {
    canvas.fill(area, pattern, mode);
}

/// Presses or releases a key that is drawn.
#[inline(never)]
pub fn invert_inside(canvas: &mut impl Canvas, key: &KeyFace<'_>) {
    if key.cramped_ground(canvas).is_some() {
        return canvas.solid(key.area, LinkMode::Inverse);
    }
    // With the focus it reaches the frame, so that the focus ring shows as a line in the ink.
    let reach = key.frame.border().min(key.status.has_focus().into());
    for piece in key.frame.pressed_pieces(key.area.inset(-reach)) {
        canvas.fill(piece, Pattern::SOLID, LinkMode::Inverse);
    }
}

/// Fills the outermost pixels of `area`.
#[inline(never)]
pub fn ring(canvas: &mut impl Canvas, area: Rect, pattern: Pattern, mode: LinkMode) {
    for side in Frame::PLAIN.ink(area) {
        canvas.fill(side, pattern, mode);
    }
}

pub fn plain_key(canvas: &mut impl Canvas, key: &KeyFace<'_>) {
    canvas.boxed(key.area, key.frame, false);
    if key.on {
        invert_inside(canvas, key);
    }
    let (area, border, label_area) = (key.area, key.frame.border(), key.label_area());
    if key.status == Status::Disabled {
        // A halftone, but for a solid ground behind the label that keeps it legible.
        canvas.fill(area, Pattern::CHECKER, LinkMode::Delete);
        if key.on != key.frame.is_filled() {
            canvas.solid(label_area.inset(2), LinkMode::Set);
        } else if key.frame == Frame::NONE {
            canvas.fill(area.last_row(), Pattern::CHECKER, LinkMode::Set);
        }
    }
    let (mut clip, mut room) = (label_area, key.label_room(label_area));
    let (mut ring, mut align, mut mode) =
        (border + i32::from(border > 0), key.align, LinkMode::Inverse);
    if let Some(ground) = key.cramped_ground(canvas) {
        // The ring moves out to the frame, and the label covers both where it has to.
        (clip, room, ring, align) = (area, area, border, Align::Center);
        mode = covering(key.on != key.frame.is_filled());
        canvas.fill(ground, Pattern::BLANK, mode);
    }
    if key.status.has_focus() {
        canvas.frame(area.inset(ring), Frame::PLAIN, LinkMode::Inverse);
    }
    canvas.clipped(clip, |canvas| {
        canvas.text_in(room, key.label, key.font, align, mode)
    });
}

/// The mode that draws over whatever is there, on an inked ground if `is_negative`.
fn covering(is_negative: bool) -> LinkMode {
    match is_negative {
        true => LinkMode::InverseReplace,
        false => LinkMode::Replace,
    }
}

pub fn picture_key(
    canvas: &mut impl Canvas,
    key: &KeyFace<'_>,
    picture: Bitmap<'_>,
    pressed: Option<Bitmap<'_>>,
) {
    let (mut key, pressed) = (*key, pressed.filter(|_| key.on));
    (key.label, key.on) = ("", key.on && pressed.is_none());
    // Not `canvas.key`: a display that ran it would invert it, picture and all.
    plain_key(canvas, &key);
    let (inside, picture) = (
        key.area.inset(key.frame.border() + 2),
        pressed.unwrap_or(picture),
    );
    let mut line = Line::new(canvas, inside, key.font, key.align);
    line.mode = LinkMode::Inverse;
    line.bitmap(picture);
}

pub fn pad_key(
    canvas: &mut impl Canvas,
    look: &Look,
    label: &str,
    is_framed: bool,
    is_current: bool,
    is_lit: bool,
) {
    canvas.text_in(
        look.area,
        label,
        look.font,
        Align::Center,
        LinkMode::Replace,
    );
    let inside = look.area.inset(2);
    let has_room = canvas.text_width(label, look.font) <= inside.width()
        && canvas.line_height(look.font) <= inside.height();
    let is_framed = is_framed && (has_room || !canvas.is_small());
    if is_framed {
        canvas.frame(look.area, Frame::PLAIN, LinkMode::Set);
    }
    if is_current && is_lit {
        canvas.solid(look.area.inset(is_framed.into()), LinkMode::Inverse);
    }
}

pub fn plain_list(canvas: &mut impl Canvas, list: &MenuList<'_>) {
    canvas.frame(list.area, Frame::PLAIN, LinkMode::Set);
    scrollbar(canvas, &list.scrollbar(1));
    for (row, item, is_highlighted) in list.rows(SKIN) {
        let text = row.trim(MenuList::INDENT, 0, 0, list.row_height - list.font.height());
        canvas.text_in(text, item, list.font, Align::Left, LinkMode::Set);
        if is_highlighted {
            canvas.solid(row, LinkMode::Inverse);
        }
    }
}

pub fn choices(canvas: &mut impl Canvas, choices: &Choices) {
    for index in 0..choices.options.len() {
        let key = choices.key(canvas, index);
        match choices.are_tabs {
            true => tab(canvas, &key),
            false => canvas.key(&key),
        }
    }
}

fn tab(canvas: &mut impl Canvas, tab: &KeyFace<'_>) {
    let (area, inside) = (tab.area, tab.area.inset(1));
    let mut line = Line::new(canvas, inside.trim(1, 1, 1, 0), tab.font, tab.align);
    let is_cramped = line.must_shed(0, tab.label);
    line.put_fitted(tab.label);
    let rule = match tab.status {
        Status::Disabled => Pattern::CHECKER,
        _ => Pattern::SOLID,
    };
    canvas.fill(area.last_row(), rule, LinkMode::Set);
    if tab.on {
        canvas.solid(area.trim(1, 0, 1, area.height() - 1), LinkMode::Inverse);
        canvas.solid(area.trim(0, 1, 0, 1), LinkMode::Inverse);
    }
    if tab.status.has_focus() {
        canvas.frame(inside, Frame::PLAIN, LinkMode::Inverse);
    }
    if is_cramped {
        let (ground, mode) = (area.trim(0, 2, 0, 2), covering(tab.on));
        canvas.fill(ground, Pattern::BLANK, mode);
        canvas.text_in(ground, tab.label, tab.font, Align::Center, mode);
    }
}

pub fn check_row(canvas: &mut impl Canvas, look: &Look, label: &str, on: bool, whole: bool) {
    let mut line = Line::of(canvas, look);
    line.indent();
    line.symbol(Symbol::check(on), Align::Left);
    if whole {
        line.left += CHECK_SIZE + 3;
        line.put_fitted(look.translate(label));
    }
    status(canvas, look.area, look.status);
}

pub const fn symbol_width(symbol: Symbol) -> i32 {
    match symbol {
        Symbol::Left | Symbol::Right => ARROW_WIDTH,
        Symbol::Off | Symbol::On => CHECK_SIZE,
    }
}

pub const fn glyph_width(symbol: Symbol) -> i32 {
    match symbol {
        Symbol::Left | Symbol::Right => ARROW_COLUMNS,
        Symbol::Off | Symbol::On => CHECK_SIZE,
    }
}

pub fn glyph<C: Canvas>(symbol: Symbol) -> (&'static str, &'static Font) {
    let text = match symbol {
        Symbol::Left => "\0",
        Symbol::Right => "\x01",
        // There, each glyph is a command on the wire.
        Symbol::Off if C::NATIVE => return ("\x01", &WHOLE_BOXES),
        Symbol::On if C::NATIVE => return ("\x02", &WHOLE_BOXES),
        Symbol::Off => "\x02\x03",
        Symbol::On => "\x04\x05",
    };
    (text, &SYMBOLS)
}

/// A solid outline for focus, and a dotted one for a disabled row.
pub fn status(canvas: &mut impl Canvas, row: Rect, status: Status) {
    if status.has_focus() {
        canvas.frame(row, Frame::PLAIN, LinkMode::Set);
    } else if status == Status::Disabled {
        ring(canvas, row, Pattern::CHECKER, LinkMode::Set);
    }
}

pub fn marker(_: &mut impl Canvas, _: Rect, _: Status) {}

/// How a row shows its mark.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Emphasis {
    None,
    Inverted,
    Outlined,
}

#[inline(never)]
fn emphasis(mark: Mark) -> Emphasis {
    if mark.has(Mark::PRESSED) || mark.status() == Status::Focused {
        Emphasis::Inverted
    } else if mark.has(Mark::CHOSEN.and(Mark::FOCUSED, true)) {
        Emphasis::Outlined
    } else {
        Emphasis::None
    }
}

pub fn mark(canvas: &mut impl Canvas, row: Rect, mark: Mark) {
    match emphasis(mark) {
        Emphasis::Inverted => canvas.solid(row, LinkMode::Inverse),
        Emphasis::Outlined => outline_row(canvas, row),
        Emphasis::None => {}
    }
}

/// A [`Frame::PLAIN`], which spares a program of nothing but lists the code for frames.
fn outline_row<C: Canvas>(canvas: &mut C, row: Rect) {
    if C::NATIVE {
        return canvas.frame(row, Frame::PLAIN, LinkMode::Set);
    }
    for side in 0..if row.is_empty() { 0 } else { 4 } {
        // The edge that is opposite comes to within a pixel of it.
        let mut edges = [row.left(), row.top(), row.right(), row.bottom()];
        edges[side ^ 2] = edges[side] + if side < 2 { 1 } else { -1 };
        let [left, top, right, bottom] = edges;
        canvas.solid(Rect::from_edges(left, top, right, bottom), LinkMode::Set);
    }
}

pub fn change_mark(canvas: &mut impl Canvas, row: Rect, from: Mark, to: Mark) -> bool {
    let (from, to) = (emphasis(from), emphasis(to));
    let can = from != Emphasis::Outlined && to != Emphasis::Outlined;
    if can && from != to {
        canvas.solid(row, LinkMode::Inverse);
    }
    can
}

pub fn scrollbar(canvas: &mut impl Canvas, scrollbar: &Scrollbar) {
    let view = scrollbar.view;
    let (left, right) = (view.left().max(view.right() - 3), view.right());
    if scrollbar.is_needed() && left < canvas.clip().right() {
        let (top, bottom) = scrollbar.thumb();
        let track = Rect::from_edges(left + 1, view.top(), right - 1, view.bottom());
        canvas.fill(track, Pattern::CHECKER, LinkMode::Set);
        canvas.solid(Rect::from_edges(left, top, right, bottom), LinkMode::Set);
    }
}

/// The outermost pixel stays blank, which keeps the frame apart from what lies beneath.
pub fn popup_frame(canvas: &mut impl Canvas, area: Rect, frame: Frame) {
    canvas.frame(area.inset(1), frame, LinkMode::Set);
    // The content needs a blank ground.
    for piece in frame.core(area.inset(1)) {
        canvas.fill(piece, Pattern::BLANK, LinkMode::Replace);
    }
}

pub fn plot(canvas: &mut impl Canvas, area: Rect, plot: &Plot<'_>) {
    plot_part(canvas, &area, plot, area, LinkMode::Set);
}

/// In [`LinkMode::Replace`], it covers what was in `part`.
#[inline(never)]
pub fn plot_part<C: Canvas>(
    canvas: &mut C,
    area: &Rect,
    plot: &Plot<'_>,
    part: Rect,
    mode: LinkMode,
) {
    // A page at a time, more of a chart is blank and need not be sent.
    let most_rows = if C::NATIVE { 8 } else { 16 };
    let part = part.intersection(canvas.clip());
    let (mut patch, mut at) = (Patch::<STRIP>::new(), part.top_left());
    while at.x < part.right() && at.y < part.bottom() {
        let width = ((part.right() - at.x) as usize).min(STRIP);
        let rows = (part.bottom() - at.y).min(most_rows);
        let inked = patch.trace(plot, area, at - area.top_left(), width);
        if inked << (32 - most_rows) != 0 || mode == LinkMode::Replace {
            canvas.blit(at, patch.bitmap(width, rows), mode);
        }
        at.y += rows;
        if at.y == part.bottom() {
            at = Point::new(at.x + width as i32, part.top());
        }
    }
}

pub fn drawing(canvas: &mut impl Canvas, look: &Look, _: &str, picture: Bitmap<'_>) {
    let inside = look.area.inset(2);
    canvas.clipped(inside, |canvas| {
        canvas.blit(inside.top_left(), picture, LinkMode::Replace);
    });
    let (outer, inner) = match look.status {
        Status::Normal => (Pattern::SOLID, Pattern::BLANK),
        Status::Focused => (Pattern::SOLID, Pattern::SOLID),
        Status::Editing => (Pattern::SOLID, Pattern::CHECKER),
        Status::Disabled => (Pattern::CHECKER, Pattern::BLANK),
    };
    ring(canvas, look.area, outer, LinkMode::Replace);
    ring(canvas, look.area.inset(1), inner, LinkMode::Replace);
}
