//! A settings menu worked by an encoder: four submenus of ten entries, on the application's struct.

use dipkit::SettingsMenu;

use crate::{Display, clock, read_key};

#[derive(Clone, Copy, Default)]
enum Level {
    #[default]
    Low,
    Mid,
    High,
}

dipkit::choice! { Level { Low => "Low", Mid => "Mid", High => "High" } }

#[derive(Default)]
#[repr(C)]
struct Config {
    brightness: u8,
    contrast: u8,
    auto_dimming: bool,
    font_weight: Level,
    dim_timeout: u8,
    off_timeout: u8,
    night_mode: bool,
    scroll_rate: Level,
    gamma_level: u8,
    target_temp: u8,
    hysteresis: u8,
    frost_guard: bool,
    fan_speed: Level,
    boost_time: u8,
    max_output: u8,
    eco_at_night: bool,
    pump_speed: Level,
    min_output: u8,
    main_volume: u8,
    key_volume: u8,
    key_clicks: bool,
    alarm_pitch: Level,
    bass_level: u8,
    treble_gain: u8,
    mute_alarm: bool,
    chime_level: Level,
    beep_length: u8,
    node_number: u8,
    retry_count: u8,
    auto_rejoin: bool,
    radio_power: Level,
    channel_no: u8,
    poll_period: u8,
    encryption: bool,
    data_rate: Level,
    ack_timeout: u8,
    last_action: u8,
}

dipkit::settings_tree! {
    static TREE: SettingsTree<Config, u8, dipkit::NoConditions> = "Setup" {
        "Display" => menu {
            "Brightness" => number(brightness, 0..=100).initially(42),
            "Contrast" => number(contrast, 1..=50).initially(10),
            "Auto dimming" => toggle(auto_dimming).initially(true),
            "Font weight" => choice(font_weight).initially(Level::Mid),
            "Dim timeout" => number(dim_timeout, 5..=120).initially(30),
            "Off timeout" => number(off_timeout, 10..=200).initially(75),
            "Night mode" => toggle(night_mode).initially(true),
            "Scroll rate" => choice(scroll_rate).initially(Level::Mid),
            "Gamma level" => number(gamma_level, 0..=60).initially(20),
            "Test screen" => action(1),
        },
        "Heating" => menu {
            "Target temp" => number(target_temp, 0..=100).initially(42),
            "Hysteresis" => number(hysteresis, 1..=50).initially(10),
            "Frost guard" => toggle(frost_guard).initially(true),
            "Fan speed" => choice(fan_speed).initially(Level::Mid),
            "Boost time" => number(boost_time, 5..=120).initially(30),
            "Max output" => number(max_output, 10..=200).initially(75),
            "Eco at night" => toggle(eco_at_night).initially(true),
            "Pump speed" => choice(pump_speed).initially(Level::Mid),
            "Min output" => number(min_output, 0..=60).initially(20),
            "Purge pump" => action(2),
        },
        "Sound" => menu {
            "Main volume" => number(main_volume, 0..=100).initially(42),
            "Key volume" => number(key_volume, 1..=50).initially(10),
            "Key clicks" => toggle(key_clicks).initially(true),
            "Alarm pitch" => choice(alarm_pitch).initially(Level::Mid),
            "Bass level" => number(bass_level, 5..=120).initially(30),
            "Treble gain" => number(treble_gain, 10..=200).initially(75),
            "Mute alarm" => toggle(mute_alarm).initially(true),
            "Chime level" => choice(chime_level).initially(Level::Mid),
            "Beep length" => number(beep_length, 0..=60).initially(20),
            "Test sound" => action(3),
        },
        "Network" => menu {
            "Node number" => number(node_number, 0..=100).initially(42),
            "Retry count" => number(retry_count, 1..=50).initially(10),
            "Auto rejoin" => toggle(auto_rejoin).initially(true),
            "Radio power" => choice(radio_power).initially(Level::Mid),
            "Channel no" => number(channel_no, 5..=120).initially(30),
            "Poll period" => number(poll_period, 10..=200).initially(75),
            "Encryption" => toggle(encryption).initially(true),
            "Data rate" => choice(data_rate).initially(Level::Mid),
            "Ack timeout" => number(ack_timeout, 0..=60).initially(20),
            "Reset radio" => action(4),
        },
    }
}

// Inlined, so that it is compiled as part of `main`, like a user's program.
#[inline(always)]
pub fn run(ui: &mut Display) -> ! {
    let (mut config, mut menu) = (TREE.initial(), SettingsMenu::new(&TREE));
    ui.show_focus(&mut menu.bound_to(&mut config));
    loop {
        if let Some(key) = read_key(&config)
            && let Some(event) = ui.input(&mut menu.bound_to(&mut config), key, clock())
            && let Some(&action) = menu.action(event)
        {
            config.last_action = action;
        }
        _ = ui.update(&mut menu.bound_to(&mut config), clock());
    }
}
