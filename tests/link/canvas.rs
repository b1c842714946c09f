//! What each call of the native canvas puts on the wire. The bytes are the datasheet's.

use dipkit::{
    Backend, BarFace, BarStyle, Bitmap, Blink, BlockingBackend, Canvas, Font, Frame, KeyFace,
    KeyKind, Layout, LinkMode, Pattern, Point, Rect, Rotation, Screen, Status,
    edip::{Compiler, Model, Native},
    fonts,
};
use u8g2_fonts::fonts::u8g2_font_inb38_mn;

use crate::rig::{Pair, Port, cable, count};

struct Empty;

impl Screen for Empty {
    fn layout(&mut self, _: &mut impl Layout) {}
}

type Bench = Pair<Empty, Native<Port, 1024, 40>>;

fn bench(model: Model) -> Bench {
    let line = cable(model);
    let native = Native::sized(line.serial(), model).poll_every(0);
    Pair::new(|| Empty, native, line, Rotation::Deg0).checked()
}

impl Bench {
    /// The commands that `draw` causes.
    fn send(&mut self, draw: impl FnOnce(&mut Compiler<1024, 40>)) -> Vec<u8> {
        self.take_commands();
        let native = self.remote.ui.backend_mut();
        draw(native.canvas());
        native.flush().unwrap();
        self.take_commands()
    }
}

/// Draws on the framebuffer too, and gives the commands.
macro_rules! on_both {
    ($bench:ident, |$canvas:ident| $draw:expr) => {{
        let $canvas = $bench.local.ui.backend_mut().canvas();
        $draw;
        $bench.send(|$canvas| $draw)
    }};
}

const SCREEN: Rect = Rect::new(0, 0, 128, 64);
/// From (1, 2) to (40, 21).
const AREA: Rect = Rect::new(1, 2, 40, 20);
const BESIDE: Rect = Rect::new(60, 2, 40, 20);

fn button(area: Rect) -> KeyFace<'static> {
    KeyFace::new(area, "Go", &fonts::SMALL)
}

fn latching(area: Rect, kind: KeyKind, on: bool) -> KeyFace<'static> {
    let mut key = button(area);
    (key.kind, key.on) = (kind, on);
    key
}

#[test]
fn a_plain_fill_or_a_frame_is_one_command_at_most() {
    use LinkMode::{Delete, Inverse, InverseReplace, Replace, Set};
    let mut bench = bench(Model::Edip128);
    let rows: [(_, &[_], &[u8]); 7] = [
        (Pattern::BLANK, &[Set, Delete, Inverse], b""),
        (Pattern::BLANK, &[Replace], b"\x1bRL\x01\x02\x28\x15"),
        (Pattern::BLANK, &[InverseReplace], b"\x1bRS\x01\x02\x28\x15"),
        (Pattern::SOLID, &[Set, Replace], b"\x1bRS\x01\x02\x28\x15"),
        (
            Pattern::SOLID,
            &[Delete, InverseReplace],
            b"\x1bRL\x01\x02\x28\x15",
        ),
        (Pattern::SOLID, &[Inverse], b"\x1bRI\x01\x02\x28\x15"),
        (Pattern::CHECKER, &[Set], b"\x1bRM\x01\x02\x28\x15\x04"),
    ];
    for (pattern, modes, expected) in rows {
        for &mode in modes {
            let sent = bench.send(|canvas| canvas.fill(AREA, pattern, mode));
            assert_eq!(sent, expected, "{pattern:?}, {mode:?}");
        }
    }
    let whole = bench.send(|canvas| canvas.solid(SCREEN, Set));
    assert_eq!(whole, b"\x1bRS\x00\x00\x7f\x3f");
    let frame = bench.send(|canvas| canvas.frame(AREA, Frame::ROUNDED, Set));
    assert_eq!(frame, b"\x1bRR\x01\x02\x28\x15\x07");
}

#[test]
fn a_blank_bitmap_clears_its_area_and_sends_no_image() {
    let mut bench = bench(Model::Edip128);
    for height in 1..=16 {
        on_both!(bench, |canvas| canvas.solid(SCREEN, LinkMode::Set));
        let (at, blank) = (Point::new(3, 5), Bitmap::from_rows(48, height, &[0; 96]));
        let sent = on_both!(bench, |canvas| canvas.blit(at, blank, LinkMode::Replace));
        let (commands, rest) = sent.as_chunks::<7>();
        assert!(rest.is_empty() && commands.iter().all(|one| one.starts_with(b"\x1bRL\x03")));
        bench.check();
    }
}

#[test]
fn large_glyphs_are_put_together_from_their_pieces() {
    static LARGE: Font = fonts::from_u8g2::<u8g2_font_inb38_mn>();
    let (mut bench, at) = (bench(Model::Edip128), Point::new(30, 5));
    on_both!(bench, |canvas| canvas.text(at, "8", &LARGE, LinkMode::Set));
    bench.check();
}

#[test]
fn an_accent_with_no_letter_sends_nothing() {
    let (mut bench, at) = (bench(Model::Edip128), Point::zero());
    let sent = bench.send(|canvas| canvas.text(at, "\u{301}", &fonts::SMALL, LinkMode::Replace));
    assert_eq!(sent, []);
}

#[test]
fn steady_sends_nothing_and_an_edip240_blinks_in_one_phase() {
    for (model, letters) in [(Model::Edip128, b"QP"), (Model::Edip240, b"QM")] {
        let mut bench = bench(model);
        assert_eq!(bench.send(|canvas| canvas.blink(AREA, Blink::Steady)), []);
        let sent = bench.send(|canvas| canvas.blink(AREA, Blink::OffOn));
        assert!(sent.ends_with(&[b"\x1b", &letters[..], b"\x01\x02\x28\x15\x00"].concat()));
    }
}

#[test]
fn every_style_of_bar_is_the_displays_on_cleared_ground() {
    for (style, kind) in [
        (BarStyle::Fill(Pattern::CHECKER), [0, 4]),
        (BarStyle::FramedFill(Pattern::SOLID), [1, 1]),
        (BarStyle::Line(3), [2, 3]),
        (BarStyle::FramedLine(5), [3, 5]),
    ] {
        let mut bar = BarFace::new(AREA, 0, 9);
        bar.style = style;
        let sent = bench(Model::Edip128).send(|canvas| canvas.bar(&bar));
        let start = b"\x1bRL\x01\x02\x28\x15\x1bBR\x01\x01\x02\x28\x15\x00\x09";
        assert_eq!(sent, [start, &kind[..], b"\x1bBA\x01\x00"].concat());
    }
}

#[test]
fn a_bar_that_the_host_draws_is_sent_only_its_difference() {
    let mut bar = BarFace::new(Rect::new(0, 0, 102, 10), 0, 1000);
    (bar.previous, bar.value) = (Some(100), 200);
    let sent = bench(Model::Edip128).send(|canvas| canvas.bar(&bar));
    // The track starts at x = 1, and has a column for each ten.
    assert_eq!(sent, b"\x1bRS\x0b\x01\x14\x08");
}

#[test]
fn a_late_level_is_dropped_once_its_bar_has_no_range() {
    let (mut bench, mut bar) = (bench(Model::Edip128), BarFace::new(AREA, 0, 9));
    bar.touch = true;
    bench.send(|canvas| canvas.bar(&bar));
    bench.cable.display().touch_down(AREA.center());
    bar.end = 0;
    bench.send(|canvas| {
        canvas.clear_area(AREA);
        canvas.bar(&bar);
    });
    assert_eq!(bench.remote.ui.backend_mut().poll(bench.now), Ok(None));
}

#[test]
fn a_switch_that_is_erased_is_not_first_given_its_state() {
    let mut bench = bench(Model::Edip128);
    bench.send(|canvas| canvas.key(&latching(AREA, KeyKind::Switch, false)));
    let sent = bench.send(|canvas| {
        canvas.key(&latching(AREA, KeyKind::Switch, true));
        canvas.clear_area(AREA);
    });
    assert_eq!(sent, b"\x1bAL\x02\x00\x1bRL\x01\x02\x28\x15");
}

#[test]
fn the_latest_choice_wins_when_a_flush_comes_in_the_middle_of_a_radio_group() {
    let mut bench = bench(Model::Edip128);
    let radio = |area, on| latching(area, KeyKind::Radio { group: SCREEN }, on);
    on_both!(bench, |canvas| {
        canvas.key(&radio(AREA, true));
        canvas.key(&radio(BESIDE, true))
    });
    on_both!(bench, |canvas| canvas.key(&radio(AREA, false)));
    bench.check();
}

fn thin_bar(row: i32) -> BarFace {
    BarFace::new(Rect::new(110, 3 * row, 40, 3), 0, 9)
}

#[test]
fn keys_get_every_touch_area_but_the_free_one_and_plain_bars_take_none() {
    let keys = |canvas: &mut Compiler<1024, 40>, count| {
        for index in 0..count {
            let area = Rect::new(index % 10 * 16, 40 + index / 10 * 16, 16, 16);
            canvas.key(&KeyFace::new(area, "k", &fonts::SMALL));
        }
    };
    let sent = bench(Model::Edip160).send(|canvas| keys(canvas, 40));
    assert_eq!(count(&sent, b"Ck\0"), 39);
    let sent = bench(Model::Edip160).send(|canvas| {
        canvas.bar(&thin_bar(0));
        keys(canvas, 39);
    });
    assert_eq!(count(&sent, b"Ck\0"), 39);
}

#[test]
fn a_33rd_bar_takes_the_number_of_one_that_is_gone() {
    let mut bench = bench(Model::Edip160);
    bench.send(|canvas| {
        canvas.key(&button(AREA));
        (0..32).for_each(|row| canvas.bar(&thin_bar(row)));
    });
    bench.send(|canvas| {
        let mut disabled = thin_bar(4);
        disabled.status = Status::Disabled;
        canvas.bar(&disabled);
        canvas.clear_area(AREA);
        canvas.clear_area(thin_bar(19).area);
    });
    let sent = bench.send(|canvas| canvas.bar(&thin_bar(32)));
    assert_eq!(count(&sent, b"\x1bBR\x14"), 1, "{sent:?}");
}

#[test]
fn a_pop_up_deletes_the_keys_beneath_it_and_a_repaint_spares_its_own() {
    let (mut bench, popup) = (bench(Model::Edip128), Rect::new(0, 0, 50, 30));
    bench.send(|canvas| canvas.key(&button(AREA)));
    let sent = bench.send(|canvas| canvas.open_popup(popup, true));
    assert_eq!(sent, b"\x1bAL\x02\x00\x1bCS\x00\x00\x31\x1d");
    let own = bench.send(|canvas| canvas.key(&button(AREA.inset(1))));
    assert_eq!(count(&own, b"\x1bAT"), 1);
    // More than the queue holds.
    bench.send(|canvas| (0..200).for_each(|_| canvas.solid(BESIDE, LinkMode::Set)));
    let sent = bench.send(|canvas| {
        assert!(canvas.needs_repaint());
        canvas.open_popup(popup, true);
    });
    assert_eq!(sent, []);
}

#[test]
fn a_pop_up_with_no_area_is_not_mistaken_for_the_other_kind() {
    let defines_a_key = |bench: &mut Bench| {
        let sent = bench.send(|canvas| canvas.key(&button(BESIDE)));
        count(&sent, b"\x1bAT") == 1
    };
    let mut bench = bench(Model::Edip128);
    bench.send(|canvas| {
        canvas.open_popup(AREA, true);
        canvas.open_popup(Rect::EMPTY, false);
        canvas.close_popup(Rect::EMPTY, false);
    });
    assert!(!defines_a_key(&mut bench));
    bench.send(|canvas| {
        canvas.close_popup(AREA, false);
        canvas.open_popup(Rect::EMPTY, true);
        canvas.close_popup(Rect::EMPTY, false);
    });
    assert!(defines_a_key(&mut bench));
}
