//! The finger and the host both change the display, and neither knows at once what the other did.

use dipkit::{
    BlockingBackend, Button, Dialog, Event, Key, Layout, Point, RadioGroup, Rotation, Screen,
    Touch,
    edip::{Model, Native},
    emulator::edip::{Emulator, Reset},
    framebuffer::Phase,
};
use fastrand::Rng;

use crate::{
    menu_screen::Generator,
    mixer_screen::Mixer,
    random_screen::RandomScreen,
    rig::{Pair, cable},
    seeds::seeds,
};

/// Taps the display just before the host's next data packet, which makes `change`. Locally the
/// change comes first, as that is the order in which the application learns of them.
fn race<S: Screen>(screen: impl Fn() -> S, at: Point, change: impl Fn(&mut S)) -> Vec<String> {
    let mut pair = Pair::native(screen);
    pair.change(change);
    pair.local.update(pair.now).unwrap();
    pair.local.input(Touch::Down(at), pair.now);
    pair.local.input(Touch::Up, pair.now);
    let mut packets = 0;
    pair.cable.before_each_packet(move |display| {
        packets += 1;
        // The first is the poll.
        if packets == 2 {
            display.touch_down(at);
            display.touch_up();
        }
    });
    pair.check();
    pair.remote.events
}

#[test]
fn a_state_that_is_set_while_a_report_waits_ends_as_the_widget_has_it() {
    let lo = race(Mixer::new, Point::new(20, 20), |mixer| mixer.band.select(2));
    assert_eq!(lo, ["Lo selected 0"]);
    let level = race(Mixer::new, Point::new(2, 36), |mixer| mixer.level.set(90));
    assert_eq!(level, ["Level changed 0"]);
    let output = race(Generator::new, Point::new(110, 8), |screen| {
        screen.output.set(true)
    });
    assert_eq!(output, ["Out off"]);
}

#[test]
fn a_tap_survives_a_new_label() {
    let events = race(Mixer::new, Point::new(20, 55), |mixer| {
        mixer.start.set_label("Go")
    });
    assert_eq!(events, ["Go clicked"]);
}

#[test]
fn drawing_over_a_list_that_has_just_opened_is_mended() {
    let mut pair = Pair::native(Generator::new);
    pair.change(|screen| screen.wave.set("Wide enough to be under it"));
    let mut packets = 0;
    pair.cable.before_each_packet(move |display| {
        packets += 1;
        if packets == 2 {
            display.touch_down(Point::new(8, 8));
            display.touch_up();
        }
    });
    pair.settle();
    pair.local.input(Touch::Down(Point::new(8, 8)), pair.now);
    pair.local.input(Touch::Up, pair.now);
    pair.check();
    pair.touch(Touch::Down(Point::new(127, 63)));
    pair.touch(Touch::Up);
    pair.check();
}

#[test]
fn a_held_key_keeps_its_release_when_it_changes() {
    let mut pair = Pair::native(Mixer::new);
    pair.touch(Touch::Down(Point::new(20, 55)));
    pair.check();
    pair.change(|mixer| mixer.start.set_label("Pause"));
    pair.check();
    assert!(pair.remote.screen.start.is_pressed());
    pair.touch(Touch::Up);
    pair.check();
    pair.take_packets();
    pair.tap("Pause");
    assert_eq!(pair.remote.events, ["Pause clicked"; 2]);
    assert_eq!(pair.take_packets(), [[0; 0]; 0]);
}

#[test]
fn keys_take_over_a_list_that_the_display_opened() {
    for (keys, events) in [([Key::Next, Key::Select], 1), ([Key::Back, Key::Next], 0)] {
        let mut pair = Pair::native(Generator::new);
        pair.tap("Wave");
        for key in keys {
            pair.key(key);
            pair.check();
        }
        assert_eq!(pair.remote.events.len(), events);
    }
}

/// Deleting a key loses its release, so nobody can say how long the finger stayed.
#[test]
fn a_press_whose_key_is_deleted_before_the_host_knows_is_no_click() {
    let mut pair = Pair::native(Mixer::new);
    pair.change(|mixer| mixer.start.set_label("Go"));
    let mut packets = 0;
    pair.cable.before_each_packet(move |display| {
        packets += 1;
        if packets == 2 {
            display.touch_down(Point::new(20, 55));
        }
    });
    pair.settle();
    assert_eq!(pair.remote.events, ["Go press cancelled"]);
    pair.cable.display().touch_up();
    pair.remote.events.clear();
    pair.check();
}

struct Pages {
    second: bool,
    next: Button,
    erase: Button,
    dialog: Dialog,
}

impl Screen for Pages {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.add(if self.second {
            &mut self.erase
        } else {
            &mut self.next
        });
        ui.add(&mut self.dialog);
    }
}

#[test]
fn a_late_tap_does_not_reach_what_replaced_its_key() {
    let changes: [fn(&mut Pages); 2] = [|pages| pages.second = true, |pages| pages.dialog.open()];
    for change in changes {
        let mut pair = Pair::native(|| Pages {
            second: false,
            next: Button::new("Next").at(40, 30, 48, 20),
            erase: Button::new("Erase").at(0, 0, 128, 64),
            dialog: Dialog::new("Erase?", &["Yes"]),
        });
        pair.change(change);
        let mut packets = 0;
        pair.cable.before_each_packet(move |display| {
            packets += 1;
            if packets == 2 {
                let before = display.glass(Phase::First);
                display.touch_down(Point::new(64, 40));
                assert_ne!(
                    display.glass(Phase::First),
                    before,
                    "the old key is pressed"
                );
                display.touch_up();
            }
        });
        pair.check();
        assert_eq!(pair.remote.events, [""; 0]);
    }
}

/// The finger acts between any two packets while the application changes the screen. Which touches
/// count is then a matter of timing, but the glass must end as the widgets say.
#[test]
fn random_races_leave_no_trace_on_the_glass() {
    for seed in seeds(0..12) {
        let (line, mut random) = (cable(Model::Edip128), Rng::with_seed(seed));
        let native = Native::<_, 128, 12>::sized(line.serial(), Model::Edip128).poll_every(0);
        let mut pair = Pair::new(|| RandomScreen::new(seed), native, line, Rotation::Deg0);
        let mut finger = random.fork();
        pair.cable.before_each_packet(move |display| {
            let at = Point::new(finger.i32(0..128), finger.i32(0..64));
            match finger.u8(..12) {
                0 | 1 => display.touch_down(at),
                2 => display.touch_move(at),
                3..=5 => display.touch_up(),
                _ => {}
            }
        });
        for _ in 0..60 {
            if random.u8(..3) == 0 {
                pair.remote.screen.change(random.u64(..));
            }
            pair.remote.update(pair.now).unwrap();
        }
        pair.cable.before_each_packet(Emulator::touch_up);
        (0..8).for_each(|_| pair.settle());
        let glass = pair.cable.display().glass(Phase::First);
        assert_eq!(pair.cable.display().take_diagnostics(), [], "seed {seed}");
        pair.cable.display().reset(Reset::PowerOn);
        // Only the back end is told that time has passed, so that it looks for the reset.
        pair.remote
            .ui
            .backend_mut()
            .poll(pair.now.after(250))
            .unwrap();
        pair.settle();
        let fresh = pair.cable.display().glass(Phase::First);
        if let Some(difference) = glass.difference(&fresh) {
            panic!("seed {seed}: {difference}");
        }
    }
}

/// The application insists on the last option, which the host draws.
struct Locked(RadioGroup);

impl Screen for Locked {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.add(&mut self.0);
    }

    fn react(&mut self, _: Event) {
        self.0.select(2);
    }
}

#[test]
fn every_radio_button_is_switched_off_after_a_race_that_none_of_them_wins() {
    let screen = || Locked(RadioGroup::new(&["a", "b", "c|"], 0).at(0, 0, 120, 20));
    race(screen, Point::new(60, 10), |screen| screen.0.select(2));
}
