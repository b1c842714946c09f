//! The framebuffer's edges, memory and record of changes.

use dipkit::{
    Bitmap, Blink, Canvas, Dialog, Frame, Instant, Label, LinkMode, Pattern, Point, Rect, Rotation,
    Ui,
    embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*},
    emulator::Picture,
    fonts,
    framebuffer::{AllLayers, Framebuffer, Layer, Layers, Run, WithBlink, WithClipboard},
};

use crate::{assert_same, assert_shows, picture};

fn send_all<L: Layers>(screen: &mut Framebuffer<16, 8, L>) -> Vec<Run> {
    let runs: Vec<_> = screen.changes(0).collect();
    runs.iter().for_each(|&run| screen.mark_sent(run));
    runs
}

#[test]
fn only_the_layers_asked_for_take_memory() {
    let plain = size_of::<Framebuffer>();
    assert!((1024 + 128..=1024 + 128 + 80).contains(&plain), "{plain}");
    assert_eq!(size_of::<Framebuffer<16, 8, WithBlink>>(), plain + 1024);
    // A clipboard also has its picture's area and a flag, padded to a word.
    let clipboard = (1024 + size_of::<Rect>() + 1).next_multiple_of(align_of::<usize>());
    let with_clipboard = size_of::<Framebuffer<16, 8, WithClipboard>>();
    assert_eq!(with_clipboard, plain + clipboard);
    let all = size_of::<Framebuffer<16, 8, AllLayers>>();
    assert_eq!(all, plain + 1024 + clipboard);
}

#[test]
fn rectangles_share_the_edges_that_lie_furthest_in() {
    let edges = [-32768, -3, 0, 1, 200, 32767];
    let spans: Vec<_> = (0..6)
        .flat_map(|a| (a..6).map(move |b| (edges[a], edges[b])))
        .collect();
    let share = |a: (i32, i32), b: (i32, i32)| (a.0.max(b.0), a.1.min(b.1).max(a.0.max(b.0)));
    let rect = |x: (i32, i32), y: (i32, i32)| Rect::from_edges(x.0, y.0, x.1, y.1);
    let pairs = || {
        spans
            .iter()
            .flat_map(|&a| spans.iter().map(move |&b| (a, b)))
    };
    for ((ax, bx), (ay, by)) in pairs().flat_map(|x| pairs().map(move |y| (x, y))) {
        let shared = rect(ax, ay).intersection(rect(bx, by));
        assert_eq!(shared, rect(share(ax, bx), share(ay, by)));
    }
}

#[test]
fn a_bitmap_with_too_few_bytes_draws_no_ink_where_it_has_none() {
    let mut screen = Framebuffer::new();
    screen.blit(
        Point::zero(),
        Bitmap::from_pages(4, 16, &[0xFF; 4]),
        LinkMode::Set,
    );
    assert_eq!(screen.page(1), [0; 128]);
}

#[test]
fn a_circle_over_an_edge_is_clipped_and_does_not_wrap() {
    for x in [124, -4] {
        let (mut screen, circle) = (Framebuffer::new(), Circle::new(Point::new(x, 16), 8));
        let Ok(()) = circle
            .into_styled(PrimitiveStyle::with_fill(BinaryColor::On))
            .draw(&mut screen);
        assert_same(
            &picture(&screen),
            &Picture::from_fn(128, 64, |x, y| circle.contains(Point::new(x, y))),
        );
        assert_eq!(picture(&screen).count_ink(), 26);
    }
}

#[test]
fn extreme_coordinates_and_zero_sizes_are_clipped_at_once() {
    let far = [
        i32::MIN,
        i32::MIN + 1,
        -40_000,
        40_000,
        i32::MAX - 1,
        i32::MAX,
    ];
    for (orientation, rotation) in Rotation::ALL
        .into_iter()
        .flat_map(|a| Rotation::ALL.map(|b| (a, b)))
    {
        let mut screen = Framebuffer::<16, 8, AllLayers>::blank();
        screen.set_orientation(orientation);
        screen.save(screen.bounds());
        send_all(&mut screen);
        for at in far
            .into_iter()
            .flat_map(|v| [Point::new(v, 0), Point::new(0, v), Point::new(v, v)])
        {
            for side in [0, 1, 300] {
                let (area, rectangle) = (
                    Rect::new(at.x, at.y, side, side),
                    Rectangle::new(at, Size::new_equal(side as u32)),
                );
                let bitmap = Bitmap::from_rows(side.min(9), side.min(9), &[0xFF; 18]);
                let mut painter = screen
                    .painter()
                    .zoom(255, 255)
                    .thickness(255, 255)
                    .rotation(rotation)
                    .blink(Blink::Inverse);
                painter.rectangle(area);
                painter.frame(area, Frame::PILL_FILLED);
                painter.line(at, at);
                painter.image(at, bitmap);
                painter.text(at, "far", &fonts::SMALL);
                let Ok(()) =
                    painter.fill_contiguous(&rectangle, std::iter::repeat(BinaryColor::On));
                let Ok(()) = screen.fill_solid(&rectangle, BinaryColor::On);
                let Ok(()) = Pixel(at, BinaryColor::On).draw(&mut screen);
                screen.blit(at, bitmap, LinkMode::InverseReplace);
                screen.text(at, "far", &fonts::SMALL, LinkMode::InverseReplace);
                screen.copy_layer_inverted(area, Layer::Graphic);
                screen.paste(at);
                assert!(!screen.pixel(at) && !screen.has_changes(), "{at} {side}");
            }
        }
    }
}

#[test]
fn huge_shapes_cost_only_their_visible_part() {
    let mut screen = Framebuffer::new();
    screen.painter().line(
        Point::new(i32::MIN, i32::MIN),
        Point::new(i32::MAX, i32::MAX),
    );
    assert_same(&picture(&screen), &Picture::from_fn(128, 64, |x, y| x == y));
    let huge = Bitmap::from_pages(i32::MAX, i32::MAX, &[0xFF]);
    screen.painter().zoom(255, 255).image(Point::zero(), huge);
    assert_eq!(picture(&screen).count_ink(), 128 * 64);
    let Ok(()) = screen.fill_solid(
        &Rectangle::new(Point::new(-9, -9), Size::new_equal(u32::MAX)),
        BinaryColor::Off,
    );
    assert_eq!(picture(&screen).count_ink(), 0);
}

#[test]
fn a_framebuffer_of_no_pixels_has_nothing_to_send() {
    for (width, height) in [(0, 64), (128, 0), (-5, -5)] {
        let mut screen = Framebuffer::<16, 8>::with_size(width, height);
        screen.solid(Rect::new(0, 0, 9, 9), LinkMode::Set);
        assert!(
            !screen.has_changes()
                && screen.changes(0).next().is_none()
                && screen.page(0).is_empty()
        );
    }
}

#[test]
fn at_a_quarter_turn_the_top_left_of_the_screen_is_the_bottom_left_of_the_glass() {
    let mut screen = Framebuffer::new();
    screen.set_orientation(Rotation::Deg90);
    assert_eq!(screen.size(), Size::new(64, 128));
    screen.solid(Rect::new(0, 0, 3, 1), LinkMode::Set);
    assert_eq!(screen.page(7)[..2], [0b1110_0000, 0]);
    assert_eq!(screen.to_screen(Point::new(5, 61)), Point::new(2, 5));
}

#[test]
fn turned_text_reads_upwards() {
    let mut screen = Framebuffer::new();
    let area = screen
        .painter()
        .rotation(Rotation::Deg90)
        .text(Point::zero(), "LT", &fonts::TINY);
    assert_eq!(area, Rect::new(0, 0, 6, 8));
    assert_shows(
        &picture(&screen),
        "......\n#.....\n#####.\n#.....\n......\n....#.\n....#.\n#####.",
    );
}

#[test]
fn clearing_and_drawing_the_same_again_changes_nothing() {
    let mut screen = Framebuffer::new();
    let draw = |text| {
        move |screen: &mut Framebuffer| {
            screen.solid(screen.bounds(), LinkMode::Delete);
            screen.frame(screen.bounds(), Frame::ROUNDED, LinkMode::Set);
            screen.text(Point::new(60, 24), text, &fonts::SMALL, LinkMode::Set);
        }
    };
    screen.repaint(screen.bounds(), &mut draw("E"));
    assert_eq!(send_all(&mut screen).len(), 8);
    screen.repaint(screen.bounds(), &mut draw("E"));
    assert_eq!(send_all(&mut screen), []);
    screen.repaint(screen.bounds(), &mut draw("F"));
    assert_eq!(send_all(&mut screen), [Run::new(3, 61..65)]);
}

#[test]
fn a_run_can_be_sent_in_parts_and_nonsense_runs_are_harmless() {
    let mut screen = Framebuffer::new();
    send_all(&mut screen);
    screen.solid(Rect::new(3, 9, 30, 1), LinkMode::Set);
    screen.mark_sent(Run::new(1, 5..21));
    for run in [
        Run::new(usize::MAX, 0..9),
        Run::new(1, 200..usize::MAX),
        Run::new(1, 4..4),
    ] {
        screen.mark_sent(run);
        assert_eq!(screen.bytes(run), []);
    }
    assert_eq!(
        send_all(&mut screen),
        [Run::new(1, 3..5), Run::new(1, 21..33)]
    );
}

#[test]
fn a_popup_is_restored_only_from_a_clipboard_that_still_holds_it() {
    let (popup, other) = (Rect::new(10, 5, 50, 30), Rect::new(0, 0, 30, 30));
    let mut screen = Framebuffer::<16, 8, WithClipboard>::blank();
    screen.fill(screen.bounds(), Pattern::MESH, LinkMode::Set);
    let beneath = picture(&screen);
    screen.open_popup(popup, true);
    screen.solid(popup, LinkMode::Set);
    assert!(screen.close_popup(popup, true));
    assert_same(&picture(&screen), &beneath);

    screen.open_popup(popup, true);
    assert!(!screen.close_popup(popup, false), "what is beneath changed");
    screen.open_popup(popup, true);
    screen.save(popup);
    assert!(
        !screen.close_popup(popup, true),
        "the application took the clipboard"
    );
    screen.open_popup(popup, true);
    screen.open_popup(other, false);
    assert!(
        !screen.close_popup(popup, true) && !screen.close_popup(other, true),
        "closed out of order"
    );

    let mut plain = Framebuffer::new();
    plain.open_popup(popup, true);
    assert!(!plain.close_popup(popup, true));
}

#[test]
fn widening_the_clip_in_a_repaint_changes_nothing_unrecorded() {
    let mut screen = Framebuffer::new();
    send_all(&mut screen);
    screen.repaint(Rect::new(8, 8, 4, 4), &mut |screen| {
        screen.set_clip(screen.bounds());
        screen.solid(screen.bounds(), LinkMode::Set);
    });
    assert_eq!(
        (picture(&screen).count_ink(), send_all(&mut screen)),
        (16, vec![Run::new(1, 8..12)])
    );
}

#[test]
fn a_clip_that_outlives_a_turn_draws_only_on_the_screen() {
    let turns = [Rotation::Deg90, Rotation::Deg270];
    for (orientation, repaints) in turns.into_iter().flat_map(|it| [(it, false), (it, true)]) {
        let mut screen = Framebuffer::new();
        let wide = screen.bounds();
        match repaints {
            false => Canvas::clipped(&mut screen, wide, |it| it.set_orientation(orientation)),
            true => screen.repaint(wide, &mut |it| it.set_orientation(orientation)),
        }
        assert_eq!(screen.clip(), Rect::new(0, 0, 64, 64));
        send_all(&mut screen);
        for mode in LinkMode::ALL {
            screen.text(Point::new(50, 0), "Wider", &fonts::BOLD, mode);
            screen.fill(Rect::new(70, 0, 20, 20), Pattern::MESH, mode);
        }
        screen.boxed(Rect::new(70, 0, 20, 20), Frame::PLAIN, false);
        let picture = picture(&screen);
        assert!(picture.count_ink() > 0);
        assert!((0..128).all(|y| (0..50).all(|x| !picture.pixel(x, y))));
    }
}

#[test]
fn a_popup_left_open_does_not_outlive_its_screen() {
    let now = Instant::from_millis(0);
    let [mut used, mut fresh] =
        [(); 2].map(|()| Ui::new(Framebuffer::<16, 8, WithClipboard>::blank()));
    let mut dialog = Dialog::new("Sure?", &["Yes"]);
    dialog.open();
    let Ok(_) = used.update(&mut dialog, now);
    assert!(picture(used.backend()).count_ink() > 100);
    for ui in [&mut used, &mut fresh] {
        let mut label = Label::new("One").stretch_y(1);
        let Ok(_) = ui.update(&mut label, now);
        label.set("Another, as wide as it");
        let Ok(_) = ui.update(&mut label, now);
    }
    assert_same(&picture(used.backend()), &picture(fresh.backend()));
}
