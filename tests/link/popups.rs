//! Dialogs, toasts and the display's own lists, over the controls that the display runs.

use dipkit::{
    Backend, Bar, BlockingBackend, Button, Canvas, Dialog, Input, Layout, Menu, Point, RadioGroup,
    Rect, Remote, Screen, Switch, Toast, Touch, Widget,
    edip::{Model, Native},
};

use crate::{
    menu_screen::Generator,
    random_screen::Doodle,
    rig::{Pair, Port, cable, count, tap},
};

const WAVE: Point = Point::new(8, 8);
const RANGE: Point = Point::new(64, 8);
const CORNER: Point = Point::new(127, 63);

impl<S: Screen> Pair<S, Native<Port>> {
    /// Taps both sides, and updates neither.
    fn tap_unseen(&mut self, at: Point) {
        self.touch(Touch::Down(at));
        self.touch(Touch::Up);
    }

    /// Taps only the display, just before each packet with one of these numbers.
    fn tap_before_packets(&self, taps: Vec<(u32, Point)>) {
        let mut packets = 0;
        self.cable.before_each_packet(move |display| {
            packets += 1;
            let due = taps.iter().filter(|(number, _)| *number == packets);
            due.for_each(|(_, at)| tap(display, *at));
        });
    }
}

/// Controls along the top of an eDIP240, where no pop-up covers them.
struct Desk {
    menu: Menu,
    go: Button,
    power: Switch,
    covered: Button,
    dialog: Dialog,
    toast: Toast,
}

impl Screen for Desk {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.add(&mut self.menu).add(&mut self.go);
        ui.add(&mut self.power).add(&mut self.covered);
        ui.add(&mut self.dialog).add(&mut self.toast);
    }
}

fn desk() -> Pair<Desk, Native<Port>> {
    let screen = || Desk {
        menu: Menu::new("Menu", &["a", "b"]).at(0, 0, 40, 16),
        go: Button::new("Go").at(50, 0, 40, 16),
        power: Switch::new("Power", false).at(100, 0, 40, 16),
        covered: Button::new("Covered").at(10, 50, 220, 20),
        dialog: Dialog::new("Sure?", &["Yes"]),
        toast: Toast::new(1000),
    };
    let line = cable(Model::Edip240);
    let native = Native::new(line.serial(), Model::Edip240).poll_every(0);
    let pair = Pair::new(screen, native, line, dipkit::Rotation::Deg0).checked();
    pair.take_commands();
    pair
}

#[test]
fn what_is_beneath_a_dialog_comes_back_from_the_clipboard() {
    let mut pair = desk();
    pair.change(|desk| desk.dialog.open());
    pair.check();
    assert_eq!(count(&pair.take_commands(), b"\x1bCS"), 1);
    pair.tap("Yes");
    assert_eq!(count(&pair.take_commands(), b"\x1bCR"), 1);
}

#[test]
fn a_key_that_is_held_when_a_dialog_opens_is_not_saved_pressed() {
    let mut pair = desk();
    pair.touch(Touch::Down(Point::new(12, 60)));
    pair.check();
    pair.change(|desk| desk.dialog.open());
    pair.check();
    assert_eq!(count(&pair.take_commands(), b"\x1bCS"), 0);
    pair.touch(Touch::Up);
    pair.check();
    pair.tap("Yes");
}

#[test]
fn a_key_that_changes_behind_a_dialog_does_not_react_to_a_finger() {
    let mut pair = desk();
    pair.change(|desk| desk.dialog.open());
    pair.check();
    pair.change(|desk| desk.go.set_label("Run"));
    pair.check();
    pair.tap_at(Point::new(70, 8));
    assert_eq!(count(&pair.take_commands(), b"CRun\0"), 0);
}

#[test]
fn a_switch_that_is_tapped_as_a_dialog_opens_is_drawn_as_it_was() {
    let mut pair = desk();
    pair.change(|desk| desk.dialog.open());
    // The first packet is the poll.
    pair.tap_before_packets(vec![(2, Point::new(120, 8))]);
    pair.check();
}

#[test]
fn a_toast_takes_only_the_menus_from_the_display() {
    let mut pair = desk();
    pair.change(|desk| desk.covered.set_hidden(true));
    pair.check();
    pair.take_commands();
    pair.change(|desk| desk.toast.show("Saved"));
    pair.check();
    let commands = pair.take_commands();
    // The menu was defined first, with the code 2.
    let deletions = [&b"\x1bAL"[..], b"\x1bAL\x02"].map(|part| count(&commands, part));
    assert_eq!(deletions, [1, 1]);
}

#[test]
fn a_notice_is_not_taken_for_the_list_that_the_display_has_opened() {
    let mut pair = desk();
    tap(&mut pair.cable.display(), WAVE);
    let native = pair.remote.ui.backend_mut();
    native.poll(pair.now).unwrap();
    native.canvas().open_popup(Rect::new(0, 100, 50, 20), false);
    native.flush().unwrap();
    assert!(native.canvas().needs_repaint());
    native.flush().unwrap();
    assert_eq!(pair.take_commands(), b"\x1bNA");
}

#[test]
fn a_list_that_opens_in_the_same_poll_as_one_closes_is_left_to_the_display() {
    for (key, item, event) in [
        (WAVE, "Square", "Wave selected 1"),
        (RANGE, "10 Hz", "Range selected 0"),
    ] {
        let mut pair = Pair::native(Generator::new);
        pair.tap_at(WAVE);
        pair.take_commands();
        pair.tap_unseen(CORNER);
        pair.tap_unseen(key);
        pair.check();
        assert_eq!(count(&pair.take_commands(), b"\x1bNA"), 0, "{item}");
        pair.tap(item);
        assert_eq!(pair.remote.events, [event]);
    }
}

/// A menu, and a widget that its list partly covers.
struct Under<T> {
    menu: Menu,
    widget: Widget<T>,
}

fn under<T>(widget: Widget<T>) -> Under<T> {
    let menu = Menu::new("Menu", &["First item", "Second", "Third"]).at(0, 0, 40, 16);
    Under { menu, widget }
}

impl<T: dipkit::Control> Screen for Under<T> {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.add(&mut self.menu).add(&mut self.widget);
    }
}

#[test]
fn an_open_list_outlasts_a_repaint_around_it() {
    let mut pair = Pair::native(|| under(Widget::custom(Doodle(0)).at(0, 20, 128, 44)));
    pair.tap("Menu");
    let mut longest = 0;
    for seed in 1..6 {
        pair.take_commands();
        pair.change(|screen| screen.widget.control_mut().0 = seed);
        pair.check();
        let commands = pair.take_commands();
        assert_eq!(count(&commands, b"\x1bNA"), 0);
        longest = longest.max(commands.len());
    }
    assert!(longest > 512, "{longest}");
    pair.tap("Third");
}

#[test]
fn a_radio_button_under_an_open_list_is_not_drawn_over_it() {
    let radio = || RadioGroup::new(&["a", "b", "c", "d"], 0).at(2, 20, 124, 16);
    let mut pair = Pair::native(|| under(radio()));
    pair.tap("Menu");
    pair.change(|screen| screen.widget.select(3));
    pair.check();
    pair.tap_at(CORNER);
}

#[test]
fn a_level_that_is_sent_again_over_a_list_that_has_just_opened_is_mended() {
    let bar = || Bar::new("Bar", 0..=9, 0).settable().anchored();
    let mut pair = Pair::native(|| under(bar().at(0, 20, 128, 16)));
    // The widget never hears of this tap, so its own level is sent again.
    tap(&mut pair.cable.display(), Point::new(127, 28));
    // Nothing is drawn between the report and the flush, as when a bounded update is behind.
    while pair
        .remote
        .ui
        .backend_mut()
        .poll(pair.now)
        .unwrap()
        .is_some()
    {}
    pair.tap_before_packets(vec![(1, WAVE)]);
    pair.remote.ui.backend_mut().flush().unwrap();
    pair.local.input(Touch::Down(WAVE), pair.now);
    pair.local.input(Touch::Up, pair.now);
    pair.check();
}

#[test]
fn a_list_that_the_display_has_closed_needs_no_repaint() {
    let mut pair = desk();
    pair.tap("Menu");
    tap(&mut pair.cable.display(), CORNER);
    let native = pair.remote.ui.backend_mut();
    let closed = Input::Remote(Remote::Choice(None));
    assert_eq!(native.poll(pair.now), Ok(Some(closed)));
    native.canvas().open_popup(Rect::new(0, 100, 50, 20), false);
    native.flush().unwrap();
    assert!(!native.canvas().needs_repaint());
}
