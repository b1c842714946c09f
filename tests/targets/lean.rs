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

struct Counter(SettingsMenu<(u8,)>, (u8,));

dipkit::settings_tree! {
    static COUNTER: SettingsTree<(u8,)> = "Setup" { "Level" => number(0, 0..=100) }
}

impl Screen for Counter {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.bind(&mut self.0, &mut self.1);
    }
}

impl Subject for Counter {
    fn change(&mut self, [value, ..]: [u8; 5]) {
        self.1 = (value,);
    }
}

/// Shows `value` in its edit, drawn from nothing.
fn editing<B: BlockingBackend<Error: std::fmt::Debug>>(
    backend: fn(I2cInterface<dipkit::emulator::panel::I2cPort>, Model) -> B,
    value: u8,
) -> Rig<B, uses::Keys, Counter> {
    let counter = Counter(SettingsMenu::new(&COUNTER), (value,));
    let mut rig = rig(backend, uses::Keys, counter);
    rig.ui.show_focus(&mut rig.screen);
    let select = Action::Step(Step::Key(dipkit::Key::Select));
    rig.take(select, Instant::default());
    rig
}

fn an_edit_sends_only_its_digits<B: BlockingBackend<Error: std::fmt::Debug>>(
    backend: fn(I2cInterface<dipkit::emulator::panel::I2cPort>, Model) -> B,
) {
    let mut rig = editing(backend, 7);
    // Up and down across each change of width, and to the ends, where an arrow goes.
    let values = [8, 9, 10, 9, 10, 11, 99, 100, 99, 98, 1, 0, 1, 2];
    let mut before = 7;
    for value in values {
        rig.glass.take_transactions();
        rig.take(Action::Change([value; 5]), Instant::default());
        let fresh = editing(Panel::new, value).glass.glass();
        assert_eq!(rig.glass.glass().difference(&fresh), None, "at {value}");
        let kind = |value: u8| (value.to_string().len(), value == 0);
        // Two digits of 6 columns in two pages, each with 3 commands and two addresses and control bytes.
        let most = 2 * (2 * 6 + 3 + 2 + 2);
        let sent = rig.glass.take_transactions().concat().len();
        assert!(
            kind(before) != kind(value) || sent <= most,
            "{sent} bytes at {value}"
        );
        before = value;
    }
}

#[test]
fn a_value_that_keeps_its_width_is_written_over_the_old_one() {
    an_edit_sends_only_its_digits(StripPanel::new);
    an_edit_sends_only_its_digits(Panel::<_, 16, 8, Lean>::sized);
}

#[test]
fn the_left_arrow_stays_put_as_a_bare_number_grows() {
    let [short, long] = [5, 100].map(|value| editing(Panel::new, value).glass.glass());
    // The row ends at 125. It holds two arrows of 6, a column of air at each side and 3 digits.
    let arrow = 125 - 2 * 6 - 2 - 3 * 6;
    let columns = |glass: &dipkit::emulator::Picture| -> Vec<_> {
        let ink = |x| (13..23).filter(|&y| glass.pixel(x, y)).count();
        (arrow - 1..arrow + 5).map(ink).collect()
    };
    assert_eq!([columns(&short), columns(&long)], [[0, 1, 3, 5, 7, 0]; 2]);
}
