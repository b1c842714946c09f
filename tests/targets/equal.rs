//! One script gives the same frames and the same events on every target.

use dipkit::{
    Point,
    simulator::{Harness, Script, Simulator, Step, Target},
};
use fastrand::Rng;

use crate::{
    action::{Action, Subject, touch_size},
    examples,
    incremental::random_bytes,
    seeds::seeds,
};

/// Takes each action on every target, compares with the first, and returns the events.
fn lockstep<S: Subject>(
    make: impl Fn() -> Simulator<S>,
    targets: &[Target],
    actions: &[Action],
) -> Vec<String> {
    let start = |&target: &Target| make().target(target).harness();
    let mut uis: Vec<Harness<S>> = targets.iter().map(start).collect();
    let mut all_events = Vec::new();
    for done in 0..=actions.len() {
        let latest = &actions[done.saturating_sub(6)..done];
        let (events, picture) = (uis[0].take_events(), uis[0].picture());
        for (ui, target) in uis.iter_mut().zip(targets).skip(1) {
            let place = format!("{target}, step {done}, after {latest:?}");
            assert_eq!(ui.take_events(), events, "{place}");
            assert_eq!(ui.take_diagnostics(), [""; 0], "{place}");
            if ui.rows().is_empty()
                && let Some(difference) = ui.picture().difference(&picture)
            {
                panic!("{place}: {difference}");
            }
        }
        all_events.extend(events);
        if let Some(action) = actions.get(done) {
            uis.iter_mut().for_each(|ui| action.apply(ui));
        }
    }
    all_events
}

/// In a script, `#=` is followed by an event that the steps must give.
fn play<S: Subject>(make: fn() -> Simulator<S>, targets: &[Target], script: &str) {
    let expected = script.lines().flat_map(|line| line.split("#=").skip(1));
    let expected: Vec<_> = expected.map(str::trim).collect();
    let steps = Script::parse(script).unwrap();
    let actions: Vec<_> = steps.steps().iter().copied().map(Action::Step).collect();
    assert_eq!(lockstep(make, targets, &actions), expected);
}

fn random_actions(seed: u64) -> impl Iterator<Item = Action> {
    let mut random = Rng::with_seed(seed);
    std::iter::repeat_with(move || Action::new(random_bytes(&mut random), Point::new(128, 64)))
}

fn touch_at_random<S: Subject>(make: fn() -> Simulator<S>) {
    use Step::{Key, KeyDown, KeyUp, Turn};
    let is_key = |action: &_| {
        matches!(
            action,
            Action::Step(Key(_) | KeyDown(_) | KeyUp(_) | Turn(_))
        )
    };
    let mut events = 0;
    for seed in seeds(0..2) {
        let touches = random_actions(seed).filter(|action| !is_key(action));
        println!("seed {seed}");
        events += lockstep(make, Target::PIXELS, &Vec::from_iter(touches.take(80))).len();
    }
    assert!(events > 0);
}

#[test]
fn the_mixer_by_touch() {
    play(
        examples::mixer,
        Target::PIXELS,
        include_str!("scripts/mixer.txt"),
    );
}

#[test]
fn the_menu_by_touch() {
    play(
        examples::menu,
        Target::PIXELS,
        include_str!("scripts/menu.txt"),
    );
}

#[test]
fn the_thermostat_by_touch() {
    play(
        examples::thermostat,
        Target::PIXELS,
        include_str!("../../scripts/tour.txt"),
    );
}

#[test]
fn the_gallery_by_touch() {
    play(
        examples::gallery,
        Target::PIXELS,
        include_str!("scripts/gallery.txt"),
    );
}

#[test]
fn the_mixer_by_keys_on_characters_too() {
    play(
        examples::mixer,
        Target::ALL,
        include_str!("scripts/mixer-keys.txt"),
    );
}

#[test]
fn the_thermostat_by_keys_on_characters_too() {
    play(
        examples::thermostat,
        Target::ALL,
        include_str!("scripts/thermostat-keys.txt"),
    );
}

#[test]
fn the_mixer_at_random() {
    touch_at_random(examples::mixer);
}

#[test]
fn the_menu_at_random() {
    touch_at_random(examples::menu);
}

#[test]
fn the_thermostat_at_random() {
    touch_at_random(examples::thermostat);
}

#[test]
fn the_gallery_at_random() {
    touch_at_random(examples::gallery);
}

/// A native eDIP is left out: it blinks by its own clock, and keeps some touches to itself.
#[test]
fn any_input_and_edit_with_blinking_wherever_the_host_draws() {
    use Target::{EdipExact, Local, Sh1106, Ssd1306};
    for seed in seeds(0..3) {
        println!("seed {seed}");
        let actions = Vec::from_iter(random_actions(seed).take(150));
        let make = || examples::workbench().blinking();
        let events = lockstep(make, &[Local, Ssd1306, Sh1106, EdipExact], &actions);
        assert!(!events.is_empty());
    }
}

/// The reference is a plain framebuffer of the same size, or an HD44780 for text.
#[test]
fn every_further_display_shows_what_a_plain_one_of_its_size_does() {
    for &target in &Target::CATALOG[Target::ALL.len()..] {
        let mut ui = examples::mixer().target(target).harness();
        let size = touch_size(&ui);
        let (width, height) = (size.x as u16, size.y as u16);
        let mut random = Rng::with_seed(1);
        let actions = std::iter::repeat_with(|| Action::new(random_bytes(&mut random), size));
        let actions = Vec::from_iter(actions.take(150));
        if ui.rows().is_empty() {
            let make = || examples::workbench().size(width, height).blinking();
            let events = lockstep(make, &[Target::Local, target], &actions);
            assert!(!events.is_empty(), "{target}");
            continue;
        }
        let plain = examples::mixer().target(Target::Hd44780);
        let mut plain = plain.cells(width, height).harness();
        for action in actions {
            action.apply(&mut ui);
            action.apply(&mut plain);
            assert_eq!(ui.rows(), plain.rows(), "{target}, after {action:?}");
            assert_eq!(ui.take_events(), plain.take_events(), "{target}");
            assert_eq!(ui.take_diagnostics(), [""; 0], "{target}");
        }
    }
}
