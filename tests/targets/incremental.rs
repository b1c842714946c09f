//! Random edits and input leave the frame equal to a full render, on every target.

use dipkit::{
    Bar, Key, Label, Layout, Rotation, Screen,
    simulator::{Harness, Simulator, Target},
};
use fastrand::Rng;

use crate::{
    action::{Action, Subject, staleness, touch_size},
    examples,
    seeds::seeds,
    shuffle::Shuffle,
};

const CHECKS: usize = 12;

pub fn random_bytes(random: &mut Rng) -> [u8; 6] {
    std::array::from_fn(|_| random.u8(..))
}

/// Every other seed takes another size or orientation.
fn vary<S: Subject>(simulator: Simulator<S>, target: Target, seed: u64) -> Simulator<S> {
    let simulator = simulator.target(target);
    match (seed % 4, target) {
        (0 | 2, _) => simulator,
        (1, Target::Hd44780 | Target::Ser204) => simulator.cells(16, 2),
        (1, Target::Dyn218) => simulator.cells(30, 8),
        (1, _) => simulator.rotation(Rotation::ALL[(seed / 4 % 3) as usize + 1]),
        (_, Target::Local | Target::Ssd1306) => simulator.size(128, 32),
        (_, Target::Hd44780) => simulator.cells(8, 1),
        (_, Target::Edip | Target::EdipExact) => simulator.size(240, 128),
        (_, Target::Ser204 | Target::Dyn218) => simulator.cells(40, 16),
        _ => simulator,
    }
}

fn check<S: Subject>(make: fn() -> Simulator<S>, usual_seeds: u64) {
    let mut failures = Vec::new();
    for &target in Target::ALL {
        let failure = seeds(0..usual_seeds).find_map(|seed| {
            let problem = walk(vary(make(), target, seed), seed)?;
            Some(format!("{target}, seed {seed}: {problem}"))
        });
        failures.extend(failure);
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// Returns the first problem, with the actions since the last check.
fn walk<S: Subject>(simulator: Simulator<S>, seed: u64) -> Option<String> {
    let (mut ui, random) = (simulator.harness(), &mut Rng::with_seed(seed));
    let size = touch_size(&ui);
    (0..CHECKS).find_map(|_| {
        let actions: Vec<_> = (0..random.usize(1..12))
            .map(|_| Action::new(random_bytes(random), size))
            .collect();
        actions.iter().for_each(|action| action.apply(&mut ui));
        let problem = staleness(&mut ui).or(ui.take_diagnostics().pop())?;
        Some(format!("after {actions:?}\n{problem}"))
    })
}

#[test]
fn every_kind_of_widget() {
    check(examples::workbench, 6);
}

#[test]
fn widgets_that_are_assigned_swapped_sorted_and_moved() {
    check(|| Simulator::new(Shuffle::new()), 8);
}

#[test]
fn the_thermostat() {
    check(examples::thermostat, 2);
}

#[test]
fn the_gallery() {
    check(examples::gallery, 2);
}

#[test]
fn a_bar_that_takes_no_input_shows_no_focus_as_the_keys_scroll_to_it() {
    struct Tall(Label, Bar);
    impl Screen for Tall {
        fn layout(&mut self, ui: &mut impl Layout) {
            ui.add(&mut self.0).add(&mut self.1);
        }
    }
    let screen = Tall(Label::new("Tank").height(64), Bar::new("Level", 0..=9, 0));
    let mut ui = Harness::new(screen);
    ui.key(Key::Next);
    assert!(ui.screen().1.has_focus());
    ui.assert_area(0, 52, "####\n#...\n#...");
    assert_eq!(staleness(&mut ui), None);
}
