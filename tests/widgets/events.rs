//! Every event reaches the screen, and then the caller, in order.

use dipkit::framebuffer::Framebuffer;
use dipkit::{
    Action, Canvas, Control, Event, EventKind, Input, Instant, Key, Layout, Look, NumberEditor,
    Point, Reaction, Screen, Switch, Touch, Ui, Widget,
};

use crate::support::Both;

const NOW: Instant = Instant::from_millis(0);

/// Reports each step: as it comes, or as the sum so far.
struct Knob(Option<i32>);

impl Control for Knob {
    const INTERACTIVE: bool = true;

    fn draw(&self, _: &mut impl Canvas, _: &Look) {}

    fn handle(&mut self, action: Action, _: &impl Canvas, _: &Look) -> Reaction {
        let value = match action {
            Action::Step(steps) => self.0.as_mut().map_or(steps, |sum| {
                *sum += steps;
                *sum
            }),
            Action::Press => 1000,
            Action::Select => 2000,
            _ => return Reaction::Ignored,
        };
        Reaction::Event(EventKind::Changed(value))
    }
}

struct Watched<S>(S, Vec<EventKind>);

impl<S: Screen> Screen for Watched<S> {
    fn layout(&mut self, ui: &mut impl Layout) {
        self.0.layout(ui);
    }

    fn react(&mut self, event: Event) {
        self.1.push(event.kind());
    }
}

/// Returns what the screen saw, having checked that the caller got the same.
fn events_of(screen: impl Screen, inputs: &[Input]) -> Vec<EventKind> {
    let (mut screen, mut ui) = (Watched(screen, Vec::new()), Ui::new(Framebuffer::new()));
    let mut returned = Vec::new();
    ui.show_focus(&mut screen);
    for &input in inputs {
        returned.extend(ui.input(&mut screen, input, NOW));
        while ui.next_wake(&mut screen, NOW) == Some(0) {
            returned.extend(ui.update(&mut screen, NOW).unwrap());
        }
    }
    assert_eq!(Vec::from_iter(returned.iter().map(Event::kind)), screen.1);
    screen.1
}

fn changes(values: impl IntoIterator<Item = i32>) -> Vec<EventKind> {
    values.into_iter().map(EventKind::Changed).collect()
}

#[test]
fn each_detent_of_a_turn_is_reported() {
    let knob = |sum| Widget::custom(Knob(sum));
    assert_eq!(events_of(knob(None), &[Input::Turn(3)]), changes([1; 3]));
    assert_eq!(
        events_of(knob(None), &[Input::Turn(-2000)]),
        changes([-1; 2000])
    );
    assert_eq!(
        events_of(knob(Some(0)), &[Input::Turn(50)]),
        changes(1..=50)
    );
}

#[test]
fn a_later_input_waits_for_the_rest_of_a_turn() {
    let mut screen = Watched(Widget::custom(Knob(Some(0))), Vec::new());
    let mut ui = Ui::new(Framebuffer::new());
    ui.show_focus(&mut screen);
    ui.input(&mut screen, Input::Turn(20), NOW);
    ui.input(&mut screen, Key::Select, NOW);
    assert_eq!(screen.1, changes((1..=20).chain([1000, 2000])));
}

#[test]
fn turns_that_come_faster_than_updates_all_reach_the_caller() {
    let (mut knob, mut ui) = (Widget::custom(Knob(Some(0))), Ui::new(Framebuffer::new()));
    let mut returned = Vec::new();
    ui.show_focus(&mut knob);
    for turn in 0..30 {
        if turn < 3 {
            returned.extend(ui.input(&mut knob, Input::Turn(5), NOW));
        }
        returned.extend(ui.update(&mut knob, NOW).unwrap());
    }
    assert_eq!(
        Vec::from_iter(returned.iter().map(Event::kind)),
        changes(1..=15)
    );
}

#[test]
fn a_key_reports_going_down_and_coming_up() {
    let events = events_of(Widget::custom(Knob(None)), &[Key::Select.into()]);
    assert_eq!(events, changes([1000, 2000]));
}

#[test]
fn a_turn_is_one_change_of_an_editor() {
    let inputs = [Key::Select.into(), Input::Turn(3), Input::Turn(40)];
    assert_eq!(
        events_of(NumberEditor::new("", 0..=9, 0), &inputs),
        changes([3, 9])
    );
}

#[test]
fn an_edit_ends_before_the_touch_above_it_counts() {
    let screen = Both(Switch::new("Pump", false), NumberEditor::new("", 0..=9, 0));
    let inputs = [
        Key::Next.into(),
        Key::Select.into(),
        Touch::Down(Point::new(9, 5)).into(),
    ];
    assert_eq!(
        events_of(screen, &inputs),
        [EventKind::Committed, EventKind::Toggled(true)]
    );
}
