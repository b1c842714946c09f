//! Bounded native mode while the line is behind: what waits, what starts again, and who may sleep.

use dipkit::{
    Backend, Bar, Bound, Button, Layout, Number, Point, Screen, Switch, Toast, Widget,
    edip::{Error, Model, Native},
    emulator::edip_bus::Cable,
};

use crate::{
    mixer_screen::Mixer,
    random_screen::Doodle,
    rig::{cable, count},
    timed::{STOP, Timed},
    wired::{Bus, NativeCanvas, Wired},
};

const MODEL: Model = Model::Edip128;
const SWITCH: Point = Point::new(20, 55);
const BAR: Point = Point::new(80, 55);

/// A picture that is larger than the queue, above three controls or one that replaces them.
struct Pages {
    number: Number,
    picture: Widget<Doodle>,
    switch: Switch,
    bar: Bar,
    stop: Button,
    wide: Bar,
    toast: Toast,
    is_second_page: bool,
}

impl Pages {
    fn new() -> Self {
        let bar = |label| Bar::new(label, 0..=9, 0).settable().anchored();
        Self {
            number: Number::new(0).at(0, 0, 40, 8),
            picture: Widget::custom(Doodle(1)).at(0, 8, 128, 32),
            switch: Switch::new("Power", true).at(0, 46, 40, 18),
            bar: bar("Level").at(44, 46, 40, 18),
            stop: Button::new("Stop").at(88, 46, 40, 18),
            wide: bar("Wide").at(0, 44, 128, 20),
            toast: Toast::new(60_000),
            is_second_page: false,
        }
    }
}

impl Screen for Pages {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.add(&mut self.number).add(&mut self.picture);
        if self.is_second_page {
            ui.add(&mut self.wide);
        } else {
            ui.add(&mut self.switch).add(&mut self.bar);
            ui.add(&mut self.stop);
        }
        ui.add(&mut self.toast);
    }
}

type Slow = Timed<Wired<NativeCanvas>, Pages>;

fn at_rest() -> Slow {
    let timed = Timed::showing(Pages::new, Bus::Uart(9600).bounded().native());
    timed.pair.take_commands();
    timed
}

fn in_a_long_paint() -> Slow {
    let mut timed = at_rest();
    timed.pair.change(|pages| pages.picture.control_mut().0 = 2);
    timed.run_for(200);
    timed
}

#[test]
fn a_touch_on_a_control_that_is_being_replaced_waits_and_lets_the_loop_sleep() {
    for at in [SWITCH, BAR, STOP] {
        let mut timed = in_a_long_paint();
        timed.pair.change(|pages| pages.is_second_page = true);
        timed.update();
        timed.press_in(0, at, 1);
        timed.updates = 0;
        timed.run_for(500);
        // No more than one for each byte, which takes a millisecond.
        assert!(timed.updates < 500, "{}", timed.updates);
        timed.recover_within(5000);
    }
}

#[test]
fn a_bar_does_not_jump_back_from_under_the_finger() {
    let mut timed = in_a_long_paint();
    timed.tap(BAR);
    timed.recover_within(5000);
    assert_eq!(count(&timed.pair.take_commands(), b"\x1bBA\x01\x00"), 0);
}

#[test]
fn input_that_waits_leaves_no_time_to_sleep() {
    let mut timed = in_a_long_paint();
    // One poll fetches them all. The switch's report also stands for the finger's lifting.
    for at in [STOP, STOP, SWITCH] {
        timed.tap(at);
    }
    for _ in 0..3 {
        while !timed.update() {
            assert!(timed.millis() < 60_000, "no event");
            timed.pair.cable.advance(1);
        }
        assert_eq!(timed.backend().next_poll(timed.pair.cable.now()), Some(0));
    }
}

#[test]
fn values_between_two_packets_are_skipped() {
    let mut timed = at_rest();
    for value in 100..400 {
        timed.pair.change(|pages| pages.number.set(value));
        timed.turn_within(1);
    }
    let packets = timed.pair.cable.take_writes();
    let texts = packets.iter().map(|packet| count(packet, b"\x1bZL"));
    assert_eq!(texts.max(), Some(1));
}

/// Moves the number, which is a new layout, and runs until the picture is under way again.
fn disturb(timed: &mut Slow, x: i16) {
    timed.pair.change(|pages| pages.number.move_to(x, 0, 40, 8));
    timed.run_for(350);
}

#[test]
fn a_new_layout_starts_a_repaint_again_at_once() {
    let mut timed = at_rest();
    for round in 1..=4 {
        timed.pair.remote.ui.repaint();
        timed.run_for(350);
        disturb(&mut timed, round);
        timed.recover_within(5000);
        timed.run_for(300);
        // The last control is reached only by the second attempt.
        assert_eq!(count(&timed.pair.take_commands(), b"CStop\0"), 1, "{round}");
    }
}

#[test]
fn a_repaint_starts_again_three_times_and_is_then_finished() {
    let mut timed = at_rest();
    timed.pair.remote.ui.repaint();
    timed.run_for(350);
    (1..20).for_each(|x| disturb(&mut timed, x));
    let commands = timed.pair.take_commands();
    let end = commands.windows(5).position(|one| one == b"CStop").unwrap();
    assert_eq!(count(&commands[..end], b"\x1bDL"), 4);
}

#[test]
fn the_first_paint_is_the_same_with_a_bound_as_without() {
    let screen = || {
        let mut pages = Pages::new();
        pages.picture.set_hidden(true);
        pages.toast.show("Welcome");
        pages
    };
    let native = |line: &Cable| Native::new(line.serial(), MODEL);
    let whole = Timed::showing(screen, native);
    let bounded = Timed::showing(screen, |line| {
        native(line).bounded(Bound::uart(115_200, 2000))
    });
    assert_eq!(bounded.pair.take_commands(), whole.pair.take_commands());
}

#[test]
fn every_update_fails_while_the_display_is_lost_and_looked_for() {
    let mut timed = Timed::on(cable(MODEL), Mixer::new, Bus::UART.bounded().native(), 0);
    timed.pair.cable.set_plugged(false);
    timed.run_until(|timed| !timed.errors.is_empty());
    (timed.updates, timed.errors) = (0, Vec::new());
    timed.run_for(3000);
    assert_eq!(timed.errors, vec![Error::Timeout; timed.updates as usize]);
}

#[test]
fn the_wait_for_an_overdue_answer_grows_to_sleeps_of_20_ms() {
    let mut timed = Timed::on(cable(MODEL), Mixer::new, Bus::UART.bounded().native(), 0);
    timed.pair.cable.set_plugged(false);
    let mut longest = 0;
    while timed.millis() < 80 {
        timed.update();
        let sleep = timed.next_wake();
        timed.pair.cable.advance(sleep);
        longest = longest.max(sleep);
    }
    assert_eq!(longest, 20);
}
