//! A settings tree over the application's own struct.

use dipkit::simulator::{Harness, Simulator, Target};
use dipkit::{
    Event, Key, Layout, Screen, Setting, Settings, SettingsMenu, SettingsTree, Theme, fonts,
};

use crate::support::{NO_EVENTS, keys, lines};
use Key::{Back, Next, Select};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Fan {
    #[default]
    Off,
    Slow,
    Fast,
}

dipkit::choice! { Fan { Off => "Off", Slow => "Slow", Fast => "Fast" } }

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Zone {
    target: i16,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Config {
    volume: u8,
    fan: Fan,
    heating: bool,
    zones: [Zone; 2],
    hours: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Job {
    Purge,
}

dipkit::settings_tree! {
    static TREE: SettingsTree<Config, Job> = "Setup" {
        "Volume" => number(volume, 0..=100).step(5).unit("%").initially(40),
        "Fan" => choice(fan).wrapping().initially(Fan::Slow),
        "Heating" => toggle(heating).initially(true),
        "Zones" => menu {
            "Attic" => number(zones[1].target, -50..=300).decimals(1).initially(-5),
            "Purge" => action(Job::Purge).enabled_if(|config| config.fan != Fan::Off),
        }.shown_if(|config| config.heating),
        "Hours" => readout(hours),
    }
}

struct App<T: 'static, A: 'static = ()> {
    values: T,
    menu: SettingsMenu<T, A>,
    jobs: Vec<&'static A>,
}

impl<T, A> Screen for App<T, A> {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.bind(&mut self.menu, &mut self.values);
    }

    fn react(&mut self, event: Event) {
        self.jobs.extend(self.menu.action(event));
    }
}

fn simulator<T: Default, A>(tree: &'static SettingsTree<T, A>) -> Simulator<App<T, A>> {
    let (values, menu, jobs) = (tree.initial(), SettingsMenu::new(tree), Vec::new());
    Simulator::new(App { values, menu, jobs }).show_focus()
}

fn on_lcd<T: Default, A>(tree: &'static SettingsTree<T, A>) -> Harness<App<T, A>> {
    simulator(tree).target(Target::Hd44780).harness()
}

#[test]
fn it_shows_the_struct() {
    let mut ui = on_lcd(&TREE);
    let top = [
        " < Setup",
        ">Volume          40%",
        " Fan            Slow",
        " Heating         [x]",
    ];
    assert_eq!(lines(&ui), top);
    ui.turn(3).key(Select);
    assert_eq!(
        lines(&ui),
        [" < Zones", ">Attic          -0.5", " Purge", ""]
    );
}

#[test]
fn each_kind_of_entry_changes_its_field_and_reports() {
    let mut ui = on_lcd(&TREE);
    keys(
        &mut ui,
        &[Select, Next, Select, Next, Select, Next, Next, Select],
    );
    ui.turn(2)
        .key(Select)
        .key(Select)
        .turn(3)
        .key(Back)
        .key(Select)
        .turn(-1)
        .key(Select);
    ui.edit(|app| app.values.fan = Fan::Fast)
        .turn(1)
        .key(Select)
        .key(Back)
        .turn(-1)
        .key(Select)
        .key(Back);
    assert_eq!(
        ui.take_events(),
        [
            "Volume changed 45",
            "Volume committed",
            "Fan changed 2",
            "Fan changed 0",
            "Fan committed",
            "Attic changed -2",
            "Attic cancelled",
            "Attic changed -6",
            "Attic committed",
            "Purge clicked",
            "Heating off",
            "Heating back",
        ]
    );
    let (zones, fan) = ([0, -6].map(|target| Zone { target }), Fan::Fast);
    let expected = Config {
        volume: 45,
        fan,
        zones,
        ..Config::default()
    };
    assert_eq!(
        (&ui.screen().values, &ui.screen().jobs[..]),
        (&expected, &[&Job::Purge][..])
    );
}

#[test]
fn it_looks_as_a_menu_with_values_of_its_own_does() {
    let keyed = || {
        Settings::new(
            "Setup",
            [
                Setting::number(0, "Volume", 0..=100, 40).step(5).unit("%"),
                Setting::choice(1, "Fan", &["Off", "Slow", "Fast"], 1).wrapping(),
                Setting::toggle(2, "Heating", true),
                Setting::submenu(3, "Zones"),
                Setting::readout(4, "Hours", 0),
            ],
        )
    };
    for &target in Target::ALL {
        let mut bound = simulator(&TREE).target(target).harness();
        let mut keyed = Simulator::new(keyed())
            .target(target)
            .show_focus()
            .harness();
        for key in [
            Select, Next, Select, Next, Select, Next, Back, Next, Next, Next, Next,
        ] {
            assert_eq!(
                bound.key(key).picture(),
                keyed.key(key).picture(),
                "{target}"
            );
        }
    }
}

#[test]
fn a_change_by_the_application_sends_only_its_row() {
    let mut ui = simulator(&TREE).target(Target::Edip).harness();
    ui.take_transactions();
    let sent = ui
        .edit(|app| app.values.fan = Fan::Fast)
        .take_transactions()
        .concat();
    let has = |text: &[u8]| sent.windows(text.len()).any(|bytes| bytes == text);
    assert_eq!(
        (has(b"Fast"), has(b"Volume"), has(b"Heating")),
        (true, false, false)
    );
    assert_eq!(ui.take_events(), NO_EVENTS);
}

#[test]
fn entries_come_and_go_around_the_cursor() {
    let mut ui = on_lcd(&TREE);
    ui.turn(4).edit(|app| app.values.heating = false);
    assert_eq!(
        lines(&ui)[2..],
        [" Heating         [ ]", ">Hours             0"]
    );
    ui.edit(|app| app.values.heating = true)
        .turn(-1)
        .key(Select)
        .turn(1);
    ui.edit(|app| app.values.fan = Fan::Off).key(Select);
    assert_eq!(
        (&lines(&ui)[2][..], ui.screen().jobs.len()),
        (">(Purge)", 0)
    );
    // A submenu that goes closes, and ends its edit.
    ui.turn(-1)
        .key(Select)
        .edit(|app| app.values.heating = false);
    assert!(lines(&ui)[3].starts_with(">Hours") && !ui.screen().menu.is_editing());
}

#[test]
fn cancelling_keeps_what_the_application_set_meanwhile() {
    let mut ui = on_lcd(&TREE);
    ui.key(Select)
        .turn(3)
        .edit(|app| app.values.volume = 10)
        .turn(1);
    assert_eq!(ui.screen().values.volume, 15);
    assert_eq!(ui.key(Back).screen().values.volume, 10);
}

#[test]
fn it_works_by_touch() {
    let mut ui = simulator(&TREE).harness();
    ui.tap("Volume")
        .tap_at(115, 18)
        .tap_at(115, 18)
        .tap("Setup")
        .tap("Zones")
        .tap("Purge");
    assert_eq!((ui.screen().values.volume, ui.screen().jobs.len()), (50, 1));
    assert!(ui.edit(|app| app.menu.home()).locate("Volume").is_some());
}

#[test]
fn reset_and_clamp_touch_only_what_they_should() {
    let zones = [999, -999].map(|target| Zone { target });
    let mut config = Config {
        volume: 250,
        fan: Fan::Fast,
        heating: false,
        zones,
        hours: 7,
    };
    TREE.clamp(&mut config);
    let zones = [999, -50].map(|target| Zone { target });
    assert_eq!(
        config,
        Config {
            volume: 100,
            fan: Fan::Fast,
            heating: false,
            zones,
            hours: 7
        }
    );
    TREE.reset(&mut config);
    let zones = [999, -5].map(|target| Zone { target });
    assert_eq!(
        config,
        Config {
            volume: 40,
            fan: Fan::Slow,
            heating: true,
            zones,
            hours: 7
        }
    );
}

#[test]
fn every_integer_type_has_its_whole_range() {
    macro_rules! check {
        ($($type:ty)*) => {$({
            #[derive(Default)]
            struct One($type);
            dipkit::settings_tree! {
                static ONE: SettingsTree<One> = "" { "" => number(0, <$type>::MIN..=<$type>::MAX) }
            }
            let mut ui = simulator(&ONE).target(Target::Hd44780).cells(40, 2).harness();
            let mut random = fastrand::Rng::with_seed(1);
            let some = (0..128).map(|shift| (random.u128(..) >> shift) as $type);
            for value in some.chain([0, 9, 10, <$type>::MIN, <$type>::MAX]) {
                let (text, shown) = (value.to_string(), lines(ui.edit(|app| app.values.0 = value)));
                let is_too_long = text.trim_start_matches('-').len() > 21;
                let shown = shown[1][1..].trim();
                assert_eq!(shown == "###", is_too_long, "{text}");
                assert!(is_too_long || shown == text, "{shown} for {text}");
            }
            assert_eq!(ui.key(Select).turn(1).screen().values.0, <$type>::MAX);
            assert_eq!(ui.turn(-2).screen().values.0, <$type>::MAX - 2);
            assert_eq!(ui.key(Back).screen().values.0, <$type>::MAX);
        })*};
    }
    check!(u8 i8 u16 i16 u32 i32 u64 i64 u128 i128 usize isize);
}

#[test]
fn a_bare_number_hurries_by_a_sixteenth_at_most_and_stops_at_its_ends() {
    #[derive(Default)]
    struct One(i8);
    dipkit::settings_tree! {
        static BARE: SettingsTree<One> = "" { "" => number(0, -20..=60) }
    }
    dipkit::settings_tree! {
        static SHORT: SettingsTree<One> = "" { "" => number(0, 0..=14) }
    }
    for (tree, most, (min, max)) in [(&BARE, 5, (-20, 60)), (&SHORT, 1, (0, 14))] {
        let mut ui = on_lcd(tree);
        ui.key(Select);
        for (detent, end) in [(1, max), (-1, min)] {
            let mut longest = 0;
            for _ in 0..60 {
                let before = ui.screen().values.0;
                let after = ui.wait(20).turn(detent).screen().values.0;
                longest = longest.max(after.abs_diff(before));
            }
            assert_eq!((longest, ui.screen().values.0), (most, end));
        }
    }
}

#[test]
fn a_numbers_methods_may_come_in_any_order() {
    #[derive(Default)]
    struct Four([u8; 4]);
    dipkit::settings_tree! {
        static FOUR: SettingsTree<Four> = "" {
            "A" => number(0[0], 0..=20).initially(15).step(5).wrapping().decimals(1).unit("V"),
            "B" => number(0[1], 0..=20).wrapping().unit("V").step(5).decimals(1).initially(15),
            "C" => number(0[2], 0..=20).decimals(1).initially(15).wrapping().step(5).unit("V"),
            "D" => number(0[3], 0..=20).unit("V").decimals(1).step(5).initially(15).wrapping(),
        }
    }
    let mut ui = simulator(&FOUR).target(Target::Hd44780).harness();
    for entry in 0..4 {
        assert!(lines(&ui).iter().any(|line| line.contains("1.5V")));
        assert_eq!(ui.key(Select).turn(1).screen().values.0[entry], 20);
        assert_eq!(ui.turn(1).screen().values.0[entry], 0);
        ui.key(Select).key(Next);
    }
}

#[test]
fn a_change_in_any_row_of_a_tall_display_shows() {
    dipkit::settings_tree! {
        static LONG: SettingsTree<([u8; 11],)> = "" {
            "" => readout(0[0]), "" => readout(0[1]), "" => readout(0[2]), "" => readout(0[3]),
            "" => readout(0[4]), "" => readout(0[5]), "" => readout(0[6]), "" => readout(0[7]),
            "" => readout(0[8]), "" => readout(0[9]), "" => readout(0[10]),
        }
    }
    let mut ui = simulator(&LONG)
        .target(Target::Ser204)
        .cells(40, 16)
        .harness();
    for row in 0..11 {
        assert!(lines(ui.edit(|app| app.values.0[row] = 42))[row + 1].ends_with("42"));
    }
}

#[test]
fn its_size_does_not_depend_on_the_tree() {
    assert_eq!(
        size_of::<SettingsMenu<Config, Job>>(),
        size_of::<SettingsMenu<()>>()
    );
}

#[test]
fn a_tree_that_promises_no_conditions_works_as_any_other() {
    dipkit::settings_tree! {
        static LEAN: SettingsTree<Config, Job, dipkit::NoConditions> = "Setup" {
            "Heating" => toggle(heating),
            "Zones" => menu {
                "Attic" => number(zones[1].target, -50..=300).decimals(1),
                "Purge" => action(Job::Purge),
            },
        }
    }
    struct Lean(Config, SettingsMenu<Config, Job, dipkit::NoConditions>);
    impl Screen for Lean {
        fn layout(&mut self, ui: &mut impl Layout) {
            ui.bind(&mut self.1, &mut self.0);
        }
    }

    let app = Lean(LEAN.initial(), SettingsMenu::new(&LEAN));
    let mut ui = (Simulator::new(app).show_focus().target(Target::Hd44780)).harness();
    keys(&mut ui, &[Select, Next, Select, Select, Next, Select]);
    assert_eq!(
        lines(&ui),
        [" < Zones", ">Attic           0.1", " Purge", ""]
    );
    keys(&mut ui, &[Next, Select, Back]);
    assert_eq!(
        ui.take_events(),
        [
            "Heating on",
            "Attic changed 1",
            "Attic committed",
            "Purge clicked"
        ]
    );
    assert_eq!(lines(&ui)[..2], [" < Setup", " Heating         [x]"]);
    assert!(lines(&ui)[2].starts_with(">Zones"));
}

#[test]
fn the_theme_sets_how_many_rows_fit() {
    static SIX_ROWS: Theme = Theme::new(&fonts::FIXED_6X10).row_height(10);
    static FOUR_ROWS: Theme = Theme::new(&fonts::FIXED_6X10);
    for (theme, fits) in [(&SIX_ROWS, true), (&FOUR_ROWS, false)] {
        let mut ui = simulator(&TREE).theme(theme).harness();
        assert_eq!(ui.locate("Hours").is_some(), fits);
    }
}

#[path = "../../examples/settings/screen.rs"]
mod kiln;

#[test]
fn the_example_saves_once_an_edit_ends_and_loads_what_it_saved() {
    let (mut ui, mut saved) = (Harness::new(kiln::Kiln::load(&[0xFF; 16])), Vec::new());
    let mut save = |kiln: &mut kiln::Kiln| {
        saved.extend(
            kiln.unsaved(&mut [0; kiln::STORED_BYTES])
                .map(|bytes| bytes.to_vec()),
        );
    };
    ui.key(Next)
        .edit(&mut save)
        .key(Select)
        .turn(2)
        .edit(&mut save);
    ui.key(Select).edit(&mut save).edit(&mut save);
    // In postcard, 1070 is the varint AE 08.
    assert_eq!(saved, [[0xAE, 0x08, 1, 15, 0, 0]]);
    assert_eq!(kiln::Kiln::load(&saved[0]).config, ui.screen().config);
    assert_eq!(kiln::Kiln::load(&[0, 1, 200, 0, 0]).config.hold_minutes, 90);
}
