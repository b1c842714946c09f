//! Editing numbers, choices, text and drawings.

use dipkit::embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use dipkit::simulator::{Harness, Simulator};
use dipkit::{Key::*, *};

use crate::support::{Both, NO_EVENTS, UP, down, keys, lines, on_cells};

fn editor() -> NumberEditor {
    NumberEditor::new("Gain", -10..=12, 0)
        .step(5)
        .decimals(1)
        .unit("dB")
}

#[test]
fn an_edit_reports_each_step_and_stops_at_the_limit() {
    let mut harness = on_cells(editor());
    keys(&mut harness, &[Next, Select, Next, Next, Next, Next]);
    assert_eq!(lines(&harness)[0], "*Gain       <1.2dB");
    assert_eq!(
        harness.key(Select).take_events(),
        [
            "Gain changed 5",
            "Gain changed 10",
            "Gain changed 12",
            "Gain committed"
        ]
    );
}

#[test]
fn back_cancels_an_edit_before_it_leaves_the_screen() {
    let mut harness = Harness::new(editor());
    keys(&mut harness, &[Next, Select, Previous, Back, Back]);
    assert_eq!(
        harness.take_events(),
        ["Gain changed -5", "Gain cancelled", "back"]
    );
    assert_eq!(harness.screen().value(), 0);
}

#[test]
fn an_edit_that_is_interrupted_is_still_committed() {
    for &target in simulator::Target::PIXELS.iter() {
        let mut harness = Harness::on(target, Both(editor(), Button::new("Go")));
        keys(&mut harness, &[Next, Select, Next]);
        assert_eq!(
            harness.tap("Go").take_events(),
            ["Gain changed 5", "Gain committed", "Go clicked"]
        );
        keys(&mut harness, &[Next, Next, Select]);
        assert_eq!(
            harness
                .edit(|screen| screen.0.set_hidden(true))
                .take_events(),
            ["Gain committed"]
        );
    }
}

#[test]
fn cancelling_never_undoes_what_the_application_set() {
    let mut harness = Harness::new(editor());
    keys(&mut harness, &[Next, Select, Next]);
    assert_eq!(
        harness
            .edit(|editor| editor.set(-10))
            .key(Next)
            .key(Back)
            .screen()
            .value(),
        -10
    );
    keys(&mut harness, &[Select, Next, Next]);
    assert_eq!(
        harness
            .edit(|editor| editor.set_range(-2..=2))
            .key(Back)
            .screen()
            .value(),
        -2
    );
    keys(&mut harness, &[Select, Next]);
    assert_eq!(harness.edit(NumberEditor::cancel).screen().value(), -2);
}

#[test]
fn the_end_of_an_edit_comes_before_the_event_that_interrupted_it() {
    let (mut ui, now) = (Ui::new(framebuffer::Framebuffer::new()), Instant::default());
    let mut screen = Both(editor(), Switch::new("Out", false));
    for key in [Next, Select, Next] {
        ui.input(&mut screen, key, now);
    }
    let events = [
        ui.input(&mut screen, down(9, 20), now),
        ui.update(&mut screen, now).unwrap(),
        ui.input(&mut screen, UP, now),
    ];
    assert_eq!(
        events.map(|event| Some(event?.kind())),
        [
            Some(EventKind::Committed),
            Some(EventKind::Toggled(true)),
            None
        ]
    );
}

struct Sometimes(bool, NumberEditor);

impl Screen for Sometimes {
    fn layout(&mut self, ui: &mut impl Layout) {
        if self.0 {
            ui.add(&mut self.1);
        }
    }
}

#[test]
fn an_edit_is_over_when_its_page_returns() {
    let mut harness = Harness::new(Sometimes(true, editor()));
    keys(&mut harness, &[Next, Select, Next]);
    harness
        .edit(|screen| screen.0 = false)
        .edit(|screen| screen.0 = true)
        .key(Back);
    assert_eq!(harness.take_events(), ["Gain changed 5", "back"]);
    assert_eq!(harness.screen().1.value(), 5);
}

#[test]
fn the_arrows_step_by_touch_and_repeat_when_held() {
    let mut harness = Harness::new(editor());
    assert_eq!(harness.tap_at(5, 5).take_events(), NO_EVENTS);
    assert_eq!(
        harness.tap_at(122, 5).take_events(),
        ["Gain changed 5", "Gain committed"]
    );
    harness.input(down(78, 5)).wait(2000).input(UP);
    assert_eq!(
        harness.take_events(),
        [
            "Gain changed 0",
            "Gain changed -5",
            "Gain changed -10",
            "Gain committed"
        ]
    );
}

#[test]
fn a_spinner_goes_on_from_where_code_put_it_and_can_wrap() {
    let mut harness = Harness::new(Spinner::new("S", &["a", "b", "c", "d"], 0).wrapping());
    harness.edit(|spinner| spinner.select(2));
    keys(&mut harness, &[Next, Select, Next, Next, Previous]);
    assert_eq!(
        harness.take_events(),
        ["S changed 3", "S changed 0", "S changed 3"]
    );
}

#[test]
fn a_bar_is_edited_with_keys() {
    let mut harness = Harness::new(Bar::new("B", 0..=100, 50).settable().step(10));
    keys(
        &mut harness,
        &[Next, Select, Next, Select, Select, Previous, Back],
    );
    assert_eq!(
        harness.take_events(),
        ["B changed 60", "B committed", "B changed 50", "B cancelled"]
    );
    assert_eq!(harness.screen().value(), 60);
}

#[test]
fn text_is_typed_by_touch_and_kept_only_on_ok() {
    let mut harness = Harness::new(TextField::<4>::new("Name"));
    for key in [
        "Name", "h", "x", "Del", "ABC", "I", "123", "!", "7", "8", "OK",
    ] {
        harness.tap(key);
    }
    assert_eq!(harness.screen().text(), "hI!7");
    assert_eq!(
        harness.tap("Name").tap("Del").tap("Esc").screen().text(),
        "hI!7"
    );
    assert_eq!(harness.take_events(), ["Name committed", "Name cancelled"]);
}

#[test]
fn text_is_typed_by_encoder_on_any_display() {
    let field = || Simulator::new(TextField::<8>::new("Name")).show_focus();
    let cells = |columns, rows| {
        field()
            .target(simulator::Target::Hd44780)
            .cells(columns, rows)
    };
    for simulator in [field(), field().size(128, 32), cells(20, 4), cells(8, 1)] {
        let mut harness = simulator.harness();
        harness.play("key select\nturn 1\nkey select\nturn 3\nkey select\nturn -5\nkey select");
        assert_eq!(
            (harness.screen().text(), harness.screen().is_open()),
            ("be", false)
        );
    }
}

#[test]
fn the_keypad_offers_all_of_printable_ascii() {
    let mut harness = Simulator::new(TextField::<128>::new("All"))
        .show_focus()
        .harness();
    harness.key(Select);
    for _ in 0..4 {
        (0..31).for_each(|_| _ = harness.key(Select).key(Next));
        harness.turn(4);
    }
    let text = harness.turn(-4).key(Select).tap("OK").screen().text();
    assert_eq!(
        (' '..='~')
            .filter(|&character| !text.contains(character))
            .collect::<String>(),
        ""
    );
}

#[test]
fn a_text_that_is_too_long_is_refused_whole() {
    let mut field = TextField::<3>::new("T");
    assert!(field.set("aä").is_ok() && field.set("ää").is_err());
    assert_eq!(field.text(), "aä");
}

#[test]
fn a_sketch_takes_strokes_from_finger_keys_and_code() {
    let mut harness = Harness::new(Sketch::<6, 1>::new("Pad"));
    harness.play("down 2 2\nmove 4 4\nup\nkey next\nkey select\nturn 9\nkey select\nturn 2\nkey select\ntap 100 60");
    harness.edit(|sketch| {
        Pixel(Point::new(0, 7), BinaryColor::On)
            .draw(sketch)
            .unwrap()
    });
    assert_eq!(harness.take_events(), ["Pad committed"; 2]);
    harness.assert_area(
        0,
        0,
        "
        ##########
        #........#
        #.#......#
        #..#.....#
        #...####.#
        #......#.#
        #......#.#
        #........#
        #........#
        #.#......#
        #........#
        ##########",
    );
}
