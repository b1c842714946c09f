//! Single widgets that show and change the application's values.

use dipkit::simulator::{Harness, Simulator};
use dipkit::{
    Bar, Checkbox, Choice, Control, Event, EventKind, Key, Layout, List, Number, NumberEditor,
    RadioGroup, Screen, Setting, Settings, Spinner, Widget, heapless,
};

use crate::support::{NO_EVENTS, keys, lines, on_cells};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fan {
    Off = 7,
    Slow = 3,
    Fast = 20,
}

dipkit::choice! { Fan { Off => "Off", Slow => "Slow", Fast => "Fast" } }

struct Bound<T, V>(Widget<T>, V);

impl<T: dipkit::Binding<V>, V> Screen for Bound<T, V> {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.bind(&mut self.0, &mut self.1);
    }
}

fn focused<S: Screen>(screen: S) -> Harness<S> {
    Simulator::new(screen).show_focus().harness()
}

#[test]
fn each_kind_of_widget_changes_its_field() {
    use Key::{Next, Select};
    fn after<T: dipkit::Binding<V>, V: Copy>(widget: Widget<T>, value: V, pressed: &[Key]) -> V {
        let mut ui = focused(Bound(widget, value));
        keys(&mut ui, pressed);
        ui.screen().1
    }
    assert_eq!(
        after(NumberEditor::new("", -9..=9, 0), -3_i8, &[Select, Next]),
        -2
    );
    assert_eq!(
        after(
            Bar::new("", 0..=999, 0).settable(),
            700_u64,
            &[Select, Next]
        ),
        701
    );
    assert_eq!(
        after(Spinner::new("", Fan::LABELS, 0), Fan::Slow, &[Select, Next]),
        Fan::Fast
    );
    assert_eq!(
        after(RadioGroup::new(Fan::LABELS, 0), Fan::Fast, &[Next, Select]),
        Fan::Slow
    );
    assert!(!after(Checkbox::new("", false), true, &[Select]));
    assert_eq!(
        after(
            NumberEditor::new("", 0..=9, 0),
            4_u8,
            &[Select, Next, Key::Back]
        ),
        4
    );
    // The field's type ends before the range does.
    assert_eq!(
        after(NumberEditor::new("", 0..=999, 0), 255_u8, &[Select, Next]),
        255
    );
}

#[test]
fn a_change_by_the_application_shows_and_reports_nothing() {
    let mut ui = on_cells(Bound(Spinner::new("Fan", Fan::LABELS, 0), Fan::Slow));
    assert_eq!(lines(&ui)[0], " Fan          <Slow>");
    assert_eq!(
        lines(ui.edit(|bound| bound.1 = Fan::Off))[0],
        " Fan           Off >"
    );
    assert_eq!(ui.take_events(), NO_EVENTS);
    let mut ui = on_cells(Bound(Number::new(0), 5_u8));
    assert_eq!(lines(ui.edit(|bound| bound.1 = 200))[0].trim(), "200");
}

#[test]
fn a_value_outside_the_range_is_left_alone_until_the_user_changes_it() {
    let mut ui = focused(Bound(NumberEditor::new("", 0..=100, 0), 250_u32));
    assert_eq!((ui.screen().0.value(), ui.screen().1), (250, 250));
    assert_eq!(ui.key(Key::Select).turn(-1).screen().1, 100);
}

#[test]
fn the_application_can_refuse_a_step() {
    struct Limited(Bound<dipkit::controls::EditorControl<false>, i32>);
    impl Screen for Limited {
        fn layout(&mut self, ui: &mut impl Layout) {
            self.0.layout(ui);
        }

        fn react(&mut self, _: Event) {
            self.0.1 = self.0.1.min(200);
        }
    }
    let mut ui = focused(Limited(Bound(NumberEditor::new("", 0..=275, 0), 200)));
    let Bound(editor, value) = &ui.key(Key::Select).turn(1).screen().0;
    assert_eq!((editor.value(), *value), (200, 200));
}

/// Takes its value when an edit is confirmed, and copies it back at every turn.
struct Copied<T> {
    widget: Widget<T>,
    model: i32,
    read: fn(&Widget<T>) -> i32,
}

impl<T: Control> Screen for Copied<T> {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.add(&mut self.widget);
    }

    fn react(&mut self, event: Event) {
        if event.kind() == EventKind::Committed {
            self.model = (self.read)(&self.widget);
        }
    }
}

#[test]
fn copying_an_unchanged_value_in_does_not_undo_an_edit() {
    fn check<T: Control + 'static>(
        widget: Widget<T>,
        read: fn(&Widget<T>) -> i32,
        write: fn(&mut Widget<T>, i32),
    ) {
        let mut ui = Simulator::new(Copied {
            widget,
            model: 1,
            read,
        })
        .show_focus()
        .each_turn(move |copied, _| write(&mut copied.widget, copied.model))
        .harness();
        ui.key(Key::Select).turn(1).wait(300).turn(1).wait(300);
        assert_eq!(ui.key(Key::Select).screen().model, 3);
        // A new value does count, and cancelling keeps it.
        ui.key(Key::Select).turn(-1).edit(|copied| copied.model = 0);
        assert_eq!(read(&ui.screen().widget), 0);
        assert_eq!(read(&ui.edit(|copied| copied.model = 3).screen().widget), 3);
    }
    check(
        NumberEditor::new("", 0..=9, 0),
        NumberEditor::value,
        NumberEditor::set,
    );
    check(Bar::new("", 0..=9, 0).settable(), Bar::value, Bar::set);
    check(
        Spinner::new("", &["a", "b", "c", "d"], 0),
        |spinner| spinner.selected() as i32,
        |spinner, index| spinner.select(index as usize),
    );
    check(
        Settings::new("", [Setting::number((), "", 0..=9, 0)]),
        |settings| settings.value(()),
        |settings, value| settings.set((), value),
    );
}

#[test]
fn a_lists_cursor_is_settled_once_an_update() {
    let all = heapless::Vec::<_, 8>::from_array(["a", "b", "c", "d", "e", "f"]);
    let mut ui = focused(List::new("Files", all.clone()));
    ui.turn(5).edit(|list| {
        list.rows_mut().clear();
        assert_eq!(list.selected(), None);
        *list.rows_mut() = all.clone();
    });
    assert_eq!(ui.screen().selected(), Some(5));
    for (length, selected) in [(2, 1), (0, 0)] {
        ui.edit(|list| list.rows_mut().truncate(length));
        ui.edit(|list| *list.rows_mut() = all.clone());
        assert_eq!(ui.screen().selected(), Some(selected));
    }
}

#[test]
fn a_menus_cursor_does_not_depend_on_the_order_of_the_setters() {
    for order in [['b', 'c'], ['c', 'b']] {
        let items = ['a', 'b', 'c', 'd'].map(|key| Setting::action(key, "Go"));
        let mut ui = focused(Settings::new("", items));
        ui.edit(|menu| menu.set_item_hidden('c', true)).turn(1);
        ui.edit(|menu| {
            order
                .into_iter()
                .for_each(|key| menu.set_item_hidden(key, key == 'b'))
        });
        assert_eq!(ui.screen().current(), Some('c'));
        ui.edit(|menu| {
            [true, false]
                .into_iter()
                .for_each(|hidden| menu.set_item_hidden('c', hidden))
        });
        assert_eq!(ui.screen().current(), Some('c'));
    }
}

#[test]
fn back_undoes_an_edit_that_went_beyond_the_fields_type() {
    let mut ui = focused(Bound(NumberEditor::new("", 0..=300, 0), 250_u8));
    assert_eq!(ui.key(Key::Select).turn(10).screen().1, 255);
    assert_eq!(ui.key(Key::Back).screen().1, 250);
}

#[test]
fn a_model_that_changes_during_an_edit_can_still_be_copied_in_at_every_turn() {
    let mut ui = focused(NumberEditor::new("", 0..=275, 200));
    ui.key(Key::Select).edit(|editor| editor.set(150));
    for _ in 0..2 {
        ui.edit(|editor| editor.set(150)).turn(1).wait(300);
    }
    assert_eq!(ui.edit(|editor| editor.set(150)).screen().value(), 152);
}

#[test]
fn an_application_can_set_a_value_back_to_its_limit_again_and_again() {
    let mut ui = focused(NumberEditor::new("", 0..=275, 140).step(20));
    ui.key(Key::Select);
    for _ in 0..3 {
        assert!(ui.turn(1).wait(300).screen().value() > 150);
        assert_eq!(ui.edit(|editor| editor.set(150)).screen().value(), 150);
    }
}
