//! Widgets are plain values: assigning, swapping and moving them just works.

use dipkit::framebuffer::Framebuffer;
use dipkit::simulator::{Harness, Simulator, Target};
use dipkit::{
    Bar, Button, Event, EventKind, Instant, Key, Label, Layout, NumberEditor, Paragraph, Screen,
    Setting, Settings, Spinner, TextField, Ui, fonts,
};

use crate::support::{Many, NO_EVENTS, UP, down, drag, keys};

const NOW: Instant = Instant::from_millis(0);

/// `home` or `other`, as `away` says.
struct Pages<A, B> {
    away: bool,
    home: A,
    other: B,
}

fn pages<A, B>(home: A, other: B) -> Pages<A, B> {
    let away = false;
    Pages { away, home, other }
}

impl<A: Screen, B: Screen> Screen for Pages<A, B> {
    fn layout(&mut self, ui: &mut impl Layout) {
        match self.away {
            false => self.home.layout(ui),
            true => self.other.layout(ui),
        }
    }
}

fn numbered() -> Many<Label, 8> {
    Many(["1", "2", "3", "4", "5", "6", "7", "8"].map(Label::new))
}

#[test]
fn a_smaller_widget_in_a_large_ones_place_leaves_nothing_of_it() {
    for &target in Target::ALL {
        let mut ui = Harness::on(target, Label::new("Hello").font(&fonts::LARGE));
        ui.edit(|label| *label = Label::new("Hi"));
        let fresh = Harness::on(target, Label::new("Hi"));
        assert_eq!(ui.picture(), fresh.picture(), "{target}");
    }
}

#[test]
fn widgets_change_places() {
    for &target in Target::ALL {
        let mut ui = Harness::on(target, Many(["a", "b", "c"].map(Label::new)));
        ui.edit(|page| page.0.swap(0, 2));
        let fresh = Harness::on(target, Many(["c", "b", "a"].map(Label::new)));
        assert_eq!(ui.picture(), fresh.picture(), "{target}");
    }
}

#[test]
fn assigning_one_widget_leaves_the_others_on_an_edip_alone() {
    let mut ui = Harness::on(Target::Edip, Many(["One", "Two"].map(Button::new)));
    ui.take_transactions();
    let sent = ui
        .edit(|page| page.0[1] = Button::new("New"))
        .take_transactions()
        .concat();
    let has = |text: &[u8]| sent.windows(text.len()).any(|bytes| bytes == text);
    assert_eq!((has(b"New"), has(b"One")), (true, false));
}

#[test]
fn the_focus_and_a_press_go_with_a_widget_that_is_swapped() {
    let mut ui = Harness::new(Many(["One", "Two"].map(Button::new)));
    ui.input(down(9, 5))
        .edit(|page| page.0.swap(0, 1))
        .input(UP);
    assert_eq!(ui.take_events(), ["One clicked"]);
    assert!(ui.screen().0[1].has_focus());
}

#[test]
fn a_widget_that_replaces_a_pressed_one_is_not_clicked() {
    let mut ui = Harness::new(Button::new("Service"));
    ui.input(down(9, 5))
        .edit(|button| *button = Button::new("Erase all"));
    assert_eq!(ui.input(UP).take_events(), NO_EVENTS);
}

#[test]
fn a_click_is_not_the_next_pages_widgets() {
    enum App {
        Home(Button),
        Danger(Button),
    }
    impl Screen for App {
        fn layout(&mut self, ui: &mut impl Layout) {
            let (Self::Home(button) | Self::Danger(button)) = self;
            ui.add(button);
        }

        fn react(&mut self, event: Event) {
            if matches!(self, Self::Home(service) if event.is(service)) {
                *self = Self::Danger(Button::new("Erase all"));
            }
        }
    }
    let (mut app, mut ui) = (
        App::Home(Button::new("Service")),
        Ui::new(Framebuffer::new()),
    );
    ui.show_focus(&mut app);
    let event = ui.input(&mut app, Key::Select, NOW).unwrap();
    for _ in 0..2 {
        assert!(matches!(&app, App::Danger(erase) if !event.is(erase)));
        ui.update(&mut app, NOW).unwrap();
    }
}

#[test]
fn an_event_is_only_its_own_widgets_whichever_ui_named_that() {
    let click = || {
        let (mut button, mut ui) = (Button::new("Go"), Ui::new(Framebuffer::new()));
        let mut screen = Many([Button::new("Stop")]);
        ui.show_focus(&mut button);
        let event = ui.input(&mut button, Key::Select, NOW).unwrap();
        Ui::new(Framebuffer::new()).show_focus(&mut screen);
        (event, button, screen)
    };
    let (event, button, Many([other])) = click();
    assert!(event.is(&button) && !event.is(&other));
    let back = Ui::new(Framebuffer::new()).input(&mut Label::new(""), Key::Back, NOW);
    assert!(!back.unwrap().is(&Button::new("Never shown")));
}

#[test]
fn a_screen_that_is_moved_goes_on_as_it_was() {
    let mut screen = Many([0; 8].map(|value| NumberEditor::new("Gain", 0..=9, value)));
    let mut ui = Ui::new(Framebuffer::new());
    ui.show_focus(&mut screen);
    for key in [Key::Previous, Key::Select, Key::Next] {
        ui.input(&mut screen, key, NOW);
    }
    ui.update(&mut screen, NOW).unwrap();
    let (area, mut moved) = (screen.0[7].area(), Box::new(screen));
    assert_eq!(ui.next_wake(&mut *moved, NOW), None);
    let event = ui.input(&mut *moved, Key::Next, NOW).unwrap();
    assert!(event.is(&moved.0[7]) && event.kind() == EventKind::Changed(2));
    assert_eq!(moved.0[7].area(), area);
}

#[test]
fn a_widget_under_an_if_keeps_the_scroll_position() {
    struct Log(Many<Label, 8>, Label, bool);
    impl Screen for Log {
        fn layout(&mut self, ui: &mut impl Layout) {
            self.0.layout(ui);
            if self.2 {
                ui.add(&mut self.1);
            }
        }
    }
    let mut ui = Harness::new(Log(numbered(), Label::new("Alarm"), false));
    ui.input(down(50, 40)).input(drag(50, 25)).input(UP);
    for shown in [true, false, true] {
        let log = ui.edit(|log| log.2 = shown).screen();
        assert_eq!(log.0.0[0].area().top(), -15);
    }
}

#[test]
fn a_widget_that_comes_back_does_not_take_the_focus_back() {
    struct Job(Button, Button, bool);
    impl Screen for Job {
        fn layout(&mut self, ui: &mut impl Layout) {
            ui.add(&mut self.0);
            if self.2 {
                ui.add(&mut self.1);
            }
        }
    }
    let job = Job(Button::new("Pause"), Button::new("Abort"), true);
    let mut ui = Simulator::new(job).show_focus().harness();
    ui.key(Key::Next)
        .edit(|job| job.2 = false)
        .edit(|job| job.2 = true);
    assert_eq!(ui.key(Key::Select).take_events(), ["Pause clicked"]);
}

#[test]
fn a_long_page_opens_at_its_top() {
    fn first_top<S: Screen>(page: fn() -> S, top: fn(&S) -> i32) {
        for target in [Target::Ssd1306, Target::Hd44780] {
            let screen = pages(numbered(), page());
            let mut ui = Simulator::new(screen).target(target).show_focus().harness();
            assert_eq!(ui.screen().home.0[0].area().top(), 0, "{target}");
            assert!(ui.turn(1).screen().home.0[0].area().top() < 0, "{target}");
            assert_eq!(
                top(&ui.edit(|app| app.away = true).screen().other),
                0,
                "{target}"
            );
        }
    }
    first_top(numbered, |page| page.0[0].area().top());
    first_top(
        || Paragraph::new("1\n2\n3\n4\n5\n6\n7\n8\n9"),
        |text| text.area().top(),
    );
    first_top(
        || crate::support::Both(numbered(), Button::new("OK")),
        |page| page.0.0[0].area().top(),
    );
}

#[test]
fn an_edit_ends_when_its_page_is_left() {
    fn leave<S: Screen>(editor: S) {
        let screen = pages(editor, Button::new("Menu"));
        let mut ui = Simulator::new(screen).show_focus().harness();
        keys(&mut ui, &[Key::Select, Key::Next]);
        ui.take_events();
        ui.edit(|app| app.away = true)
            .wait(3_600_000)
            .edit(|app| app.away = false);
        // A step would change a value that was still being edited, and Back would cancel.
        keys(&mut ui, &[Key::Next, Key::Back]);
        let events = ui.take_events();
        assert!(
            events.len() == 1 && events[0].ends_with("back"),
            "{events:?}"
        );
    }
    leave(NumberEditor::new("Nozzle", 0..=275, 0));
    leave(Spinner::new("Mode", &["a", "b", "c"], 0));
    leave(Bar::new("Fan", 0..=9, 0).settable());
    leave(Settings::new(
        "Setup",
        [Setting::number(0, "Bed", 0..=9, 0)],
    ));
    leave(TextField::<8>::new("Name"));
}

#[test]
fn a_finger_that_lifts_on_another_page_commits_nothing() {
    let mut ui = Harness::new(pages(
        NumberEditor::new("Gain", 0..=9, 0),
        Label::new("Alarm"),
    ));
    assert_eq!(ui.input(down(122, 5)).take_events(), ["Gain changed 1"]);
    ui.edit(|app| app.away = true)
        .input(UP)
        .edit(|app| app.away = false);
    assert_eq!(ui.wait(2000).take_events(), NO_EVENTS);
    assert!(!ui.screen().home.is_editing());
}
