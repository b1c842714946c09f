//! The ways in which a touch can go unreported. Each is prevented, or the application is told.

use dipkit::{
    Canvas, Point, Touch,
    edip::{Exact, Model, Native, packet::Kind},
    emulator::{
        edip::{Config, Emulator},
        edip_bus::Cable,
    },
    framebuffer::Phase,
};

use crate::{
    meddler::{Fate, Meddler, answer},
    mixer_screen::Mixer,
    rig::{Pair, Port, cable, count, tap},
    timed::{START, STOP, Timed},
    wired::Wired,
};

const MODEL: Model = Model::Edip128;
/// Places on the mixer's bar.
const LEVEL_0: Point = Point::new(1, 36);
const LEVEL_42: Point = Point::new(54, 36);
const LEVEL_80: Point = Point::new(100, 36);

/// Has `first` happen just before the host's next commands, and `second` just after them.
fn around_commands(
    pair: &mut Pair<Mixer, Native<Port>>,
    first: fn(&mut Emulator),
    second: fn(&mut Emulator),
) {
    let mut packets = 0;
    pair.cable.before_each_packet(move |display| {
        packets += 1;
        // The first is the poll.
        match packets {
            2 => first(display),
            3 => second(display),
            _ => {}
        }
    });
    pair.settle();
}

#[test]
fn a_press_whose_key_is_deleted_is_cancelled_before_the_next_press() {
    for (next, event) in [(0, "Stop clicked"), (1, "Level changed 80")] {
        let mut pair = Pair::native(Mixer::new);
        pair.change(|mixer| mixer.start.set_label("Go"));
        let taps: [fn(&mut Emulator); 2] = [
            |display| tap(display, STOP),
            |display| tap(display, LEVEL_80),
        ];
        around_commands(&mut pair, |display| display.touch_down(START), taps[next]);
        assert_eq!(pair.remote.events, ["Go press cancelled", event]);
    }
}

#[test]
fn a_press_with_no_report_of_its_end_is_cancelled_before_the_next_when_exact() {
    let mut pair = Pair::exact(Mixer::new);
    pair.cable.display().touch_down(START);
    pair.settle();
    pair.cable.display().touch_up();
    pair.cable.display().take_send_buffer();
    tap(&mut pair.cable.display(), STOP);
    pair.settle();
    assert_eq!(
        pair.remote.events,
        ["Start press cancelled", "Stop clicked"]
    );
}

#[test]
fn a_level_that_overwrites_a_touch_on_an_anchored_bar_is_a_gap() {
    let mut pair = Pair::native(Mixer::new);
    pair.tap_at(LEVEL_80);
    pair.change(|mixer| mixer.level.set(10));
    pair.check();
    pair.tap_at(LEVEL_42);
    assert_eq!(pair.remote.ui.backend().gaps(), 0);
    pair.remote.events.clear();
    pair.change(|mixer| mixer.level.set(80));
    // The display shows 80 when the second tap comes, so it says nothing of that.
    around_commands(
        &mut pair,
        |display| tap(display, LEVEL_0),
        |display| tap(display, LEVEL_80),
    );
    assert_eq!(pair.remote.events, ["Level changed 0"]);
    assert_eq!(pair.remote.ui.backend().gaps(), 1);
}

#[test]
fn an_anchored_bar_that_is_defined_after_a_touch_there_is_a_gap() {
    let mut pair = Pair::native(Mixer::new);
    pair.change(|mixer| mixer.level.set_enabled(false));
    pair.check();
    pair.change(|mixer| mixer.level.set_enabled(true));
    around_commands(
        &mut pair,
        |display| tap(display, LEVEL_80),
        |display| tap(display, LEVEL_42),
    );
    assert_eq!(pair.remote.events, ["Level changed 80"]);
    assert_eq!(pair.remote.ui.backend().gaps(), 1);
}

fn slow_display() -> Emulator {
    Emulator::with_config(Config::new(MODEL).command_millis(3))
}

#[test]
fn a_slow_display_holds_each_command_up() {
    let mut display = slow_display();
    display.receive(&answer(Kind::Data, b"\x1bDL\x1bDS")[1..]);
    for (millis, ink) in [(2, 0), (1, 128 * 64)] {
        display.advance(millis);
        assert_eq!(display.glass(Phase::First).count_ink(), ink);
    }
}

#[test]
fn a_tap_at_the_empty_end_of_a_bar_counts_at_any_moment_of_its_definition() {
    for delay in 0..40 {
        let native = |line: &Cable| Native::new(line.serial(), MODEL);
        let mut timed = Timed::on(Cable::new(slow_display()), Mixer::new, native, 0).painted();
        timed.pair.change(|mixer| mixer.level.set_enabled(false));
        timed.run_for(1000);
        timed.pair.change(|mixer| mixer.level.set_enabled(true));
        timed.press_in(delay, LEVEL_0, 1);
        timed.run_for(1000);
        assert_eq!(timed.events(), ["Level changed 0"], "after {delay} ms");
    }
}

fn tells_of_set_ups<C: Canvas>(backend: impl Fn(&Cable) -> Wired<C>) {
    let mut unseen = 0;
    for delay in 0..60 {
        let mut timed = Timed::on(Cable::new(slow_display()), Mixer::new, &backend, 0);
        timed.run_for(990);
        timed.press_in(delay, STOP, 1);
        assert_eq!(timed.backend().gaps(), 0);
        timed.run_for(900);
        assert_eq!((timed.backend().setups(), timed.backend().gaps()), (2, 1));
        unseen += u32::from(timed.events().is_empty());
    }
    // For the 3 ms between deleting the old areas and defining the first new one.
    assert_eq!(unseen, 3);
}

#[test]
fn a_set_up_that_replaces_the_touch_areas_is_a_gap() {
    tells_of_set_ups(|line| Wired::new(Exact::new(line.serial()).refresh_every(1000), false));
    tells_of_set_ups(|line| {
        let native = Native::<_, 96, 8>::sized(line.serial(), MODEL);
        Wired::new(native.refresh_every(1000), false)
    });
}

#[test]
fn two_copies_that_lost_the_same_byte_are_not_believed() {
    let line = cable(MODEL);
    let port = Meddler::new(&line);
    let mut timed = Timed::on(line, Mixer::new, |_| Exact::new(port.serial()), 0).painted();
    // The fourth byte is lost. The checksum moves up, and an idle bus gives one that fits.
    let whole = answer(Kind::Data, b"\x1bH\x03\x01\x14\x37\x1bH\x03\x00\x14\x37");
    let cut = [&whole[..6], &whole[7..], &[0xff]].concat();
    assert_eq!(cut, answer(Kind::Data, &cut[3..15]));
    port.plan([('S', Fate::Hears(cut.clone())), ('R', Fate::Hears(cut))]);
    timed.pair.touch(Touch::Down(START));
    timed.pair.touch(Touch::Up);
    timed.run_for(500);
    assert_eq!(timed.events(), ["Start clicked"]);
}

#[test]
fn the_end_of_another_touch_does_not_click_a_key_whose_release_was_lost() {
    let ends: [fn(&mut Emulator); 2] = [
        |display| display.touch_move(Point::new(9, 3)),
        Emulator::touch_up,
    ];
    for end in ends {
        let mut pair = Pair::native(Mixer::new);
        pair.cable.display().touch_down(START);
        pair.settle();
        pair.cable.display().touch_up();
        pair.cable.display().touch_down(Point::new(3, 3));
        pair.cable.display().take_send_buffer();
        end(&mut pair.cable.display());
        pair.settle();
        assert_eq!(pair.remote.events, ["Start press cancelled"]);
    }
}

#[test]
fn the_gap_of_an_overwritten_touch_comes_once_the_bar_is_put_right() {
    let mut pair = Pair::native(Mixer::new);
    // The finger and the host choose the same level, so no event ends the update early.
    pair.change(|mixer| mixer.level.set(80));
    pair.local.update(pair.now).unwrap();
    let mut packets = 0;
    pair.cable.before_each_packet(move |display| {
        packets += 1;
        if packets == 2 {
            tap(display, LEVEL_80);
        }
    });
    pair.take_commands();
    let levels_and_gaps = [(); 3].map(|()| {
        pair.remote.update(pair.now).unwrap();
        let levels = count(&pair.take_commands(), b"\x1bBA");
        (levels, pair.remote.ui.backend().gaps())
    });
    assert_eq!(levels_and_gaps, [(1, 0), (1, 0), (0, 1)]);
}
