//! A `Ui` with fewer parts, and one with no framebuffer, do what a full one does.

use dipkit::emulator::panel::{Module, PanelEmulator};
use dipkit::framebuffer::Lean;
use dipkit::panel::{I2cInterface, Model, Panel, StripPanel};
use dipkit::simulator::Step;
use dipkit::uses::{self, Uses};
use dipkit::{
    BlockingBackend, Input, Instant, Layout, Point, Screen, SettingsMenu, Theme, Touch, Ui, fonts,
};
use fastrand::Rng;

use crate::{
    action::{Action, Subject},
    examples::mixer,
    incremental::random_bytes,
    seeds::seeds,
    shuffle::{Shuffle, TREE, Values},
    workbench::Workbench,
};

static THEME: Theme = Theme::new(&fonts::FIXED_6X10).row_height(12);

struct Rig<B, U: Uses, S> {
    ui: Ui<B, U>,
    screen: S,
    glass: PanelEmulator,
}

fn rig<B: BlockingBackend, U: Uses, S>(
    backend: impl FnOnce(I2cInterface<dipkit::emulator::panel::I2cPort>, Model) -> B,
    uses: U,
    screen: S,
) -> Rig<B, U, S> {
    let glass = PanelEmulator::new(Module::SSD1306);
    let backend = backend(I2cInterface::new(glass.i2c()), Model::SSD1306);
    let ui = Ui::with_only(backend, &THEME, uses);
    Rig { ui, screen, glass }
}

impl<B: BlockingBackend<Error: std::fmt::Debug>, U: Uses, S: Subject> Rig<B, U, S> {
    /// Returns the events.
    fn take(&mut self, action: Action, now: Instant) -> Vec<dipkit::EventKind> {
        let (ui, screen) = (&mut self.ui, &mut self.screen);
        let mut events = Vec::new();
        if let Action::Change(choices) = action {
            screen.change(choices);
        }
        for input in inputs(action) {
            events.extend(ui.input(screen, input, now));
        }
        while ui.next_wake(screen, now) == Some(0) {
            events.extend(ui.update(screen, now).unwrap());
        }
        events.iter().map(dipkit::Event::kind).collect()
    }
}

fn inputs(action: Action) -> Vec<Input> {
    match action {
        Action::Step(Step::Tap(at)) => vec![Touch::Down(at).into(), Touch::Up.into()],
        Action::Step(Step::Down(at)) => vec![Touch::Down(at).into()],
        Action::Step(Step::Move(at)) => vec![Touch::Move(at).into()],
        Action::Step(Step::Up) => vec![Touch::Up.into()],
        Action::Step(Step::Key(key)) => vec![key.into()],
        Action::Step(Step::KeyDown(key)) => vec![Input::KeyDown(key)],
        Action::Step(Step::KeyUp(key)) => vec![Input::KeyUp(key)],
        Action::Step(Step::Turn(detents)) => vec![Input::Turn(detents)],
        _ => Vec::new(),
    }
}

fn compare<S: Subject>(screen: fn() -> S, uses: impl Uses, pass: fn(Input) -> bool) {
    compare_on(StripPanel::new, screen, uses, pass);
}

/// Gives both the same random actions, of those whose inputs all `pass`.
fn compare_on<B: BlockingBackend<Error: std::fmt::Debug>, S: Subject>(
    backend: fn(I2cInterface<dipkit::emulator::panel::I2cPort>, Model) -> B,
    screen: fn() -> S,
    uses: impl Uses,
    pass: fn(Input) -> bool,
) {
    for seed in seeds(0..4) {
        let mut full = rig(Panel::new, uses::Everything, screen());
        let mut lean = rig(backend, uses, screen());
        let (random, mut now) = (&mut Rng::with_seed(seed), Instant::from_millis(0));
        for step in 0..200 {
            let action = Action::new(random_bytes(random), Point::new(128, 64));
            if inputs(action).into_iter().all(pass) {
                let place = format!("seed {seed}, step {step}, {action:?}");
                now = now.after(random.u32(..400));
                assert_eq!(lean.take(action, now), full.take(action, now), "{place}");
                if let Some(difference) = lean.glass.glass().difference(&full.glass.glass()) {
                    panic!("{place}: {difference}");
                }
            }
        }
    }
}

struct Menu(SettingsMenu<Values>, Values);

impl Screen for Menu {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.bind(&mut self.0, &mut self.1);
    }
}

impl Subject for Menu {
    fn change(&mut self, [which, value, ..]: [u8; 5]) {
        self.1.change(which, value);
    }
}

fn menu() -> Menu {
    Menu(SettingsMenu::new(&TREE), Values::default())
}

fn is_touch(input: Input) -> bool {
    matches!(input, Input::Touch(_))
}

fn is_whole_key(input: Input) -> bool {
    matches!(input, Input::Key(_) | Input::Turn(-1..=1))
}

#[test]
fn strips_show_what_a_framebuffer_does() {
    compare(Workbench::new, uses::Everything, |_| true);
    compare(Shuffle::new, uses::Everything, |_| true);
}

#[test]
fn a_lean_framebuffer_shows_what_a_plain_one_does() {
    let lean = Panel::<_, 16, 8, Lean>::sized;
    compare_on(lean, Workbench::new, uses::Everything, |_| true);
    compare_on(lean, menu, uses::Keys, is_whole_key);
}

#[test]
fn a_menu_needs_only_its_input() {
    compare(menu, uses::Keys, is_whole_key);
    compare(menu, uses::Touch, is_touch);
    compare(menu, (uses::HeldKeys, uses::Encoder), |input| {
        !is_touch(input)
    });
}

#[test]
fn the_mixer_needs_only_its_input_and_layouts() {
    compare(mixer::Mixer::new, (uses::Keys, uses::Layouts), is_whole_key);
    compare(mixer::Mixer::new, (uses::Touch, uses::Layouts), is_touch);
}

#[test]
fn input_of_a_kind_that_is_not_used_falls_back_or_is_ignored() {
    use dipkit::{EventKind::Changed, Key::Select};
    let mut rig = rig(StripPanel::new, uses::Keys, menu());
    rig.ui.show_focus(&mut rig.screen);
    let mut step = |step| rig.take(Action::Step(step), Instant::from_millis(0));
    for silent in [
        Step::Tap(Point::new(40, 30)),
        Step::KeyDown(Select),
        Step::KeyUp(Select),
    ] {
        assert_eq!(step(silent), []);
    }
    assert_eq!(step(Step::Turn(3)), [1, 2, 3].map(Changed));
}
