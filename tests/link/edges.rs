//! Where the display's abilities end, one widget falls back and the others do not.

use dipkit::{
    Backend, Bar, Bound, Button, Canvas, Control, Font, Label, Layout, Menu, Point, RadioGroup,
    Rect, Rotation, Screen, Switch, Touch, Widget,
    edip::{Compiler, Model, Native, bus::Spi},
    embedded_graphics::mono_font::ascii::FONT_6X10,
    emulator::edip_bus::Cable,
    fonts,
};

use crate::{
    mixer_screen::Mixer,
    random_screen::{Doodle, HOSTILE},
    rig::{Pair, Port, cable, count},
    timed::Timed,
    wired::{Bus, Wired},
};

/// Some widgets above a button that the display should always run.
struct Beside<T> {
    widgets: Vec<Widget<T>>,
    plain: Button,
}

fn beside<T>(widgets: impl IntoIterator<Item = Widget<T>>) -> Beside<T> {
    Beside {
        widgets: widgets.into_iter().collect(),
        plain: Button::new("Plain").at(88, 48, 40, 16),
    }
}

impl<T: Control> Screen for Beside<T> {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.add(&mut self.plain);
        self.widgets
            .iter_mut()
            .for_each(|widget| _ = ui.add(widget));
    }
}

fn large<S: Screen>(model: Model, screen: impl Fn() -> S) -> Pair<S, Native<Port, 256, 80>> {
    let line = cable(model);
    let native = Native::sized(line.serial(), model).poll_every(0);
    Pair::new(screen, native, line, Rotation::Deg0).checked()
}

#[test]
fn keys_beyond_the_displays_touch_areas_work_by_raw_touches() {
    for (model, columns, keys, areas) in
        [(Model::Edip160, 10, 50, 40), (Model::Edip240, 15, 75, 60)]
    {
        let corner = |index: i16| (index % columns * 16, index / columns * 16);
        let place = |(x, y)| Switch::new("s", false).at(x, y, 16, 16);
        let mut pair = large(model, || {
            let mut screen = beside((0..keys).map(corner).map(place));
            screen.plain.move_to(0, 84, 40, 16);
            screen
        });
        // The free area and the plain button take one each.
        assert_eq!(count(&pair.take_commands(), b"Cs\0"), areas - 2);
        for (x, y) in (keys - 20..keys).map(corner) {
            pair.tap_at(Point::new(x.into(), y.into()));
        }
        assert_eq!(pair.remote.events, ["s on"; 20]);
    }
}

#[test]
fn the_33rd_bar_is_drawn_by_the_host() {
    let bar = |row: i16| Bar::new("b", 0..=79, 9).settable().at(0, row * 3, 84, 3);
    let style = dipkit::BarStyle::Fill(dipkit::Pattern::SOLID);
    let mut pair = large(Model::Edip160, || {
        beside((0..34).map(|row| bar(row).style(style)))
    });
    assert_eq!(count(&pair.take_commands(), b"\x1bBR"), 32);
    for row in 30..34 {
        pair.tap_at(Point::new(83, row * 3));
    }
    assert_eq!(pair.remote.events, ["b changed 79"; 4]);
}

#[test]
fn a_bar_takes_values_wider_than_a_byte() {
    for (start, end, native) in [
        (1000, 1200, 1),
        (-105, -5, 1),
        (0, 1000, 0),
        (i32::MIN, i32::MAX, 0),
    ] {
        let mut pair = Pair::native(|| beside([Bar::new("b", start..=end, start).settable()]));
        let commands = pair.take_commands();
        assert_eq!(
            (count(&commands, b"\x1bBR"), count(&commands, b"CPlain")),
            (native, 1)
        );
        pair.tap_at(Point::new(60, 5));
        pair.tap_at(Point::new(127, 5));
        assert_eq!(pair.remote.events[1], format!("b changed {end}"));
    }
}

#[test]
fn a_font_or_character_that_the_display_lacks_goes_out_as_pixels() {
    static OWN: Font = fonts::from_mono(&FONT_6X10);
    let buttons = || [Button::new("Own").font(&OWN), Button::new("a→b")];
    let mut pair = Pair::native(|| beside(buttons()));
    let commands = pair.take_commands();
    assert_eq!(
        (count(&commands, b"\x1bAT"), count(&commands, b"Own")),
        (1, 0)
    );
    pair.tap("Own");
    pair.tap("a→b");
    assert_eq!(pair.remote.events, ["Own clicked", "a→b clicked"]);
}

#[test]
fn a_disabled_or_hidden_key_is_not_the_displays() {
    let mut pair = Pair::native(Mixer::new);
    let (start, stop) = (pair.locate("Start"), pair.locate("Stop"));
    pair.change(|mixer| mixer.start.set_enabled(false));
    pair.check();
    pair.tap_at(start);
    pair.tap_at(stop);
    pair.change(|mixer| [&mut mixer.start, &mut mixer.stop].map(|key| key.set_hidden(true))[0]);
    pair.check();
    pair.tap_at(stop);
    assert_eq!(pair.remote.events, ["Stop clicked"]);
    pair.take_commands();
    pair.change(|mixer| mixer.stop.set_hidden(false));
    pair.check();
    assert_eq!(count(&pair.take_commands(), b"CStop\0"), 1);
}

#[test]
fn a_long_menu_is_opened_by_the_host() {
    const ITEMS: &[&str] = &[
        "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12",
    ];
    let mut pair = Pair::native(|| beside([Menu::new("Long", ITEMS)]));
    assert_eq!(count(&pair.take_commands(), b"\x1bAM"), 0);
    pair.tap("Long");
    // The list is modal, so the plain key only closes it.
    pair.tap_at(Point::new(100, 56));
    pair.tap("Long");
    pair.tap_at(Point::new(4, 32));
    pair.tap("Plain");
    assert_eq!(pair.remote.events, ["Long selected 1", "Plain clicked"]);
}

#[test]
fn hostile_labels_are_only_ever_text() {
    for &model in &[Model::Edip128, Model::Edip240] {
        for (index, &text) in HOSTILE.iter().enumerate() {
            large(model, || beside([Label::new(text)]));
            let mut button = large(model, || beside([Button::new(text)]));
            button.tap_at(Point::new(5, 5));
            assert_eq!(button.remote.events, [format!("{text} clicked")]);
            large(model, || {
                beside([RadioGroup::new(&HOSTILE[index..=index], 0)])
            });

            let items = Vec::leak(vec![text, "last"]);
            let mut menu = large(model, || beside([Menu::new("m", items)]));
            menu.tap("m");
            let last = menu.locate("last");
            menu.tap_at(last);
            assert_eq!(menu.remote.events, ["m selected 1"]);
        }
    }
}

#[test]
fn a_change_too_large_for_the_queue_leaves_the_rest_alone() {
    let mut pair = Pair::native(|| beside([Widget::custom(Doodle(0)).at(0, 0, 128, 24)]));
    pair.touch(Touch::Down(Point::new(100, 56)));
    pair.check();
    let mut longest = 0;
    for seed in 1..10 {
        pair.take_commands();
        pair.change(|screen| screen.widgets[0].control_mut().0 = seed);
        pair.check();
        let commands = pair.take_commands();
        assert_eq!(count(&commands, b"Plain"), 0);
        longest = longest.max(commands.len());
    }
    assert!(longest > 512, "{longest}");
    assert_eq!(pair.remote.events, [""; 0]);
}

#[test]
fn the_clip_is_exact_for_edges_far_off_the_screen() {
    let screen = Rect::new(0, 0, 240, 128);
    let edges = [
        -32_768, -256, -1, 0, 1, 127, 128, 239, 240, 254, 255, 256, 32_767,
    ];
    let (random, mut native) = (
        &mut fastrand::Rng::with_seed(1),
        Native::new(cable(Model::Edip240).serial(), Model::Edip240),
    );
    for _ in 0..20_000 {
        let [outer, inner] = [(); 2].map(|()| {
            let [x0, y0, x1, y1] = [(); 4].map(|()| random.choice(edges).unwrap());
            Rect::from_edges(x0.min(x1), y0.min(y1), x0.max(x1), y0.max(y1))
        });
        let shown = |area: Rect| Some(area).filter(|area| !area.is_empty());
        let (canvas, expected) = (native.canvas(), screen.intersection(outer));
        canvas.set_clip(outer);
        canvas.clipped(inner, |canvas| {
            assert_eq!(shown(canvas.clip()), shown(expected.intersection(inner)));
        });
        assert_eq!(shown(canvas.clip()), shown(expected));
    }
}

#[test]
fn the_small_form_is_small() {
    let bytes = size_of::<Native<(), 96, 6>>();
    println!("{bytes}, and by default {}", size_of::<Native<()>>());
    assert!(bytes <= 496, "{bytes}");
}

#[test]
fn radio_groups_do_not_switch_one_another_off() {
    let group = |row: i16| RadioGroup::new(&["a", "b"], 0).at(0, row * 16, 80, 16);
    let mut pair = Pair::native(|| beside((0..3).map(group)));
    for row in 0..3 {
        pair.tap_at(Point::new(60, row * 16 + 8));
    }
}

#[test]
fn more_levels_than_the_queue_holds_go_out_in_one_update() {
    fn sends_all(backend: impl Fn(&Cable) -> Wired<Compiler<96, 32>>) {
        let bar = |row: i16| Bar::new("b", 0..=9, 0).at(row % 2 * 40, row / 2 * 4, 40, 4);
        let mut timed = Timed::showing(|| beside((0..30).map(bar)), backend);
        let fill = |bar: &mut Bar| bar.set(9);
        timed
            .pair
            .change(|screen| screen.widgets.iter_mut().for_each(fill));
        timed.update();
        timed.assert_right();
    }
    let native = |line: &Cable| {
        let bus = Spi::new(line.spi(100_000), line.delay(), 100_000);
        Native::sized(bus, Model::Edip128)
    };
    sends_all(|line| Wired::new(native(line), false));
    sends_all(|line| Wired::new(native(line).bounded(Bound::spi(100_000, 1_000_000)), false));
}

#[test]
fn a_change_after_a_bus_error_in_the_middle_of_a_repaint_is_not_lost() {
    for bytes in (0..200).step_by(10) {
        let mut timed = Timed::on(
            cable(Model::Edip128),
            Mixer::new,
            Bus::UART.whole().native(),
            0,
        );
        timed.pair.cable.fail_after(bytes);
        timed.update();
        timed.pair.change(|mixer| mixer.title.set("Other"));
        timed.recover_within(500);
    }
}
