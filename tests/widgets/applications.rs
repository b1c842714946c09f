//! The example applications, worked by touch alone and by encoder alone.

#[path = "../../examples/dial/screen.rs"]
mod dial;
#[path = "../../examples/gallery/screen.rs"]
mod gallery;
#[path = "../../examples/mixer/screen.rs"]
mod mixer;
#[path = "../../examples/thermostat/room.rs"]
mod room;
#[path = "../../examples/thermostat/screen.rs"]
mod screen;

use dipkit::simulator::{Harness, Simulator, Target};
use dipkit::{Key, Rect, Screen};
use screen::{Mode, Thermostat};

use crate::support::manual_picture;

fn thermostat() -> Harness<Thermostat> {
    let mut thermostat = Thermostat::new();
    let mut room = room::Room::around(&mut thermostat);
    Simulator::new(thermostat)
        .theme(&screen::THEME)
        .idle_timeout(30_000)
        .each_turn(move |thermostat, now| room.advance(thermostat, now))
        .harness()
}

/// Turns the knob by each count, and pushes it after each.
fn knob<'a, S: Screen>(harness: &'a mut Harness<S>, turns: &[i16]) -> &'a mut Harness<S> {
    for &detents in turns {
        harness.turn(detents).key(Key::Select);
    }
    harness
}

#[test]
fn the_mixer_has_the_reference_geometry() {
    let harness = Harness::new(mixer::Mixer::new());
    let mixer = harness.screen();
    assert_eq!(
        [
            mixer.band.area(),
            mixer.level.area(),
            mixer.start.area(),
            mixer.stop.area()
        ],
        [
            Rect::new(0, 12, 128, 16),
            Rect::new(0, 31, 128, 12),
            Rect::new(0, 46, 62, 18),
            Rect::new(66, 46, 62, 18)
        ]
    );
    harness.assert_png(manual_picture("mixer"));
}

#[test]
fn the_thermostat_by_touch() {
    let mut harness = thermostat();
    harness.assert_png(manual_picture("thermostat"));
    assert_eq!(harness.tap_at(98, 53).screen().target.value(), 220);
    harness
        .tap("Menu")
        .assert_png(manual_picture("thermostat-settings"));
    harness.tap("Alarm").tap("Above");
    (0..8).for_each(|_| _ = harness.tap_at(80, 30));
    assert!(
        !harness
            .tap("Alarm")
            .tap("Alarm")
            .tap("Settings")
            .screen()
            .alarm
            .is_hidden()
    );
    harness
        .tap("Menu")
        .tap("Factory reset")
        .assert_png(manual_picture("thermostat-dialog"));
    let thermostat = harness.tap("Reset").screen();
    assert_eq!(
        (thermostat.target.value(), thermostat.values.high),
        (215, 240)
    );
    assert!(thermostat.alarm.is_hidden() && thermostat.toast.is_open());
}

#[test]
fn the_thermostat_by_encoder() {
    let mut harness = thermostat();
    assert_eq!(knob(&mut harness, &[1, -3]).screen().target.value(), 200);
    assert_eq!(
        knob(&mut harness, &[1, 0, 1]).screen().values.mode,
        Mode::Eco
    );
    assert_eq!(knob(&mut harness, &[1, 2]).screen().values.setback, 40);
    assert!(knob(&mut harness, &[3]).screen().confirm.is_open());
    assert_eq!(knob(&mut harness, &[0, 1]).screen().values.mode, Mode::Eco);
    assert!(harness.screen().pages.current() == screen::Page::Home);
}

#[test]
fn the_thermostat_heats_the_room_and_goes_home_when_left_alone() {
    let mut harness = thermostat();
    harness
        .edit(|thermostat| thermostat.values.target = 280)
        .tap("Menu")
        .wait(30_000);
    assert!(harness.screen().is_heating() && harness.screen().temperature.value() > 240);
    harness.assert_png(manual_picture("thermostat-alarm"));
}

const PAGES: [&str; 11] = [
    "Keys", "Choices", "Bars", "Editors", "Text", "List", "Settings", "Pop-ups", "Pictures",
    "Chart", "Sketch",
];

#[test]
fn every_page_of_the_gallery_opens_and_closes_by_touch_and_by_encoder() {
    let (mut touched, mut turned) = (
        Harness::new(gallery::Gallery::new()),
        Harness::new(gallery::Gallery::new()),
    );
    for page in PAGES {
        if touched.locate(page).is_none() {
            touched.play("down 60 60\nmove 60 20\nup");
        }
        assert_eq!(touched.tap(page).screen().title.text(), page);
        assert_eq!(knob(&mut turned, &[1]).screen().title.text(), page);
        if page == "Keys" {
            touched.assert_png(manual_picture("gallery"));
        }
        touched.tap_at(5, 5);
        knob(&mut turned, &[if page == "Settings" { -1 } else { 0 }]);
        for harness in [&touched, &turned] {
            assert!(
                harness.screen().pages.current() == gallery::Page::Contents,
                "after {page}"
            );
        }
    }
}

#[test]
fn a_widget_of_the_users_own_works_on_every_target() {
    for &target in Target::PIXELS.iter() {
        let mut harness = Harness::on(target, dial::Amplifier::new());
        assert_eq!(
            harness.tap_at(60, 14).take_events(),
            ["Dial changed 7"],
            "{target:?}"
        );
        harness.assert_png(manual_picture("dial"));
    }
    let mut harness = Harness::on(Target::Hd44780, dial::Amplifier::new());
    assert!(
        harness
            .turn(3)
            .rows()
            .iter()
            .any(|row| row.starts_with("----->-----"))
    );
}
