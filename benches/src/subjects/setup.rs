//! A settings menu worked by an encoder: four submenus of ten entries, on the application's struct.

use dipkit::{EventKind, Setting, Settings};

use crate::{Display, clock, read_key};

#[derive(Clone, Copy)]
enum Level {
    Low,
    Mid,
    High,
}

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

const START: Config = Config {
    brightness: 42,
    contrast: 10,
    auto_dimming: true,
    font_weight: Level::Mid,
    dim_timeout: 30,
    off_timeout: 75,
    night_mode: true,
    scroll_rate: Level::Mid,
    gamma_level: 20,
    target_temp: 42,
    hysteresis: 10,
    frost_guard: true,
    fan_speed: Level::Mid,
    boost_time: 30,
    max_output: 75,
    eco_at_night: true,
    pump_speed: Level::Mid,
    min_output: 20,
    main_volume: 42,
    key_volume: 10,
    key_clicks: true,
    alarm_pitch: Level::Mid,
    bass_level: 30,
    treble_gain: 75,
    mute_alarm: true,
    chime_level: Level::Mid,
    beep_length: 20,
    node_number: 42,
    retry_count: 10,
    auto_rejoin: true,
    radio_power: Level::Mid,
    channel_no: 30,
    poll_period: 75,
    encryption: true,
    data_rate: Level::Mid,
    ack_timeout: 20,
    last_action: 0,
};

#[derive(Clone, Copy, PartialEq)]
enum Id {
    Display,
    Brightness,
    Contrast,
    AutoDimming,
    FontWeight,
    DimTimeout,
    OffTimeout,
    NightMode,
    ScrollRate,
    GammaLevel,
    TestScreen,
    Heating,
    TargetTemp,
    Hysteresis,
    FrostGuard,
    FanSpeed,
    BoostTime,
    MaxOutput,
    EcoAtNight,
    PumpSpeed,
    MinOutput,
    PurgePump,
    Sound,
    MainVolume,
    KeyVolume,
    KeyClicks,
    AlarmPitch,
    BassLevel,
    TrebleGain,
    MuteAlarm,
    ChimeLevel,
    BeepLength,
    TestSound,
    Network,
    NodeNumber,
    RetryCount,
    AutoRejoin,
    RadioPower,
    ChannelNo,
    PollPeriod,
    Encryption,
    DataRate,
    AckTimeout,
    ResetRadio,
}

const LEVELS: &[&str] = &["Low", "Mid", "High"];

const ENTRIES: [Setting<Id>; 44] = [
    Setting::submenu(Id::Display, "Display"),
    Setting::number(
        Id::Brightness,
        "Brightness",
        0..=100,
        START.brightness as i32,
    )
    .under(Id::Display),
    Setting::number(Id::Contrast, "Contrast", 1..=50, START.contrast as i32).under(Id::Display),
    Setting::toggle(Id::AutoDimming, "Auto dimming", START.auto_dimming).under(Id::Display),
    Setting::choice(
        Id::FontWeight,
        "Font weight",
        LEVELS,
        START.font_weight as usize,
    )
    .under(Id::Display),
    Setting::number(
        Id::DimTimeout,
        "Dim timeout",
        5..=120,
        START.dim_timeout as i32,
    )
    .under(Id::Display),
    Setting::number(
        Id::OffTimeout,
        "Off timeout",
        10..=200,
        START.off_timeout as i32,
    )
    .under(Id::Display),
    Setting::toggle(Id::NightMode, "Night mode", START.night_mode).under(Id::Display),
    Setting::choice(
        Id::ScrollRate,
        "Scroll rate",
        LEVELS,
        START.scroll_rate as usize,
    )
    .under(Id::Display),
    Setting::number(
        Id::GammaLevel,
        "Gamma level",
        0..=60,
        START.gamma_level as i32,
    )
    .under(Id::Display),
    Setting::action(Id::TestScreen, "Test screen").under(Id::Display),
    Setting::submenu(Id::Heating, "Heating"),
    Setting::number(
        Id::TargetTemp,
        "Target temp",
        0..=100,
        START.target_temp as i32,
    )
    .under(Id::Heating),
    Setting::number(
        Id::Hysteresis,
        "Hysteresis",
        1..=50,
        START.hysteresis as i32,
    )
    .under(Id::Heating),
    Setting::toggle(Id::FrostGuard, "Frost guard", START.frost_guard).under(Id::Heating),
    Setting::choice(Id::FanSpeed, "Fan speed", LEVELS, START.fan_speed as usize).under(Id::Heating),
    Setting::number(
        Id::BoostTime,
        "Boost time",
        5..=120,
        START.boost_time as i32,
    )
    .under(Id::Heating),
    Setting::number(
        Id::MaxOutput,
        "Max output",
        10..=200,
        START.max_output as i32,
    )
    .under(Id::Heating),
    Setting::toggle(Id::EcoAtNight, "Eco at night", START.eco_at_night).under(Id::Heating),
    Setting::choice(
        Id::PumpSpeed,
        "Pump speed",
        LEVELS,
        START.pump_speed as usize,
    )
    .under(Id::Heating),
    Setting::number(Id::MinOutput, "Min output", 0..=60, START.min_output as i32)
        .under(Id::Heating),
    Setting::action(Id::PurgePump, "Purge pump").under(Id::Heating),
    Setting::submenu(Id::Sound, "Sound"),
    Setting::number(
        Id::MainVolume,
        "Main volume",
        0..=100,
        START.main_volume as i32,
    )
    .under(Id::Sound),
    Setting::number(Id::KeyVolume, "Key volume", 1..=50, START.key_volume as i32).under(Id::Sound),
    Setting::toggle(Id::KeyClicks, "Key clicks", START.key_clicks).under(Id::Sound),
    Setting::choice(
        Id::AlarmPitch,
        "Alarm pitch",
        LEVELS,
        START.alarm_pitch as usize,
    )
    .under(Id::Sound),
    Setting::number(
        Id::BassLevel,
        "Bass level",
        5..=120,
        START.bass_level as i32,
    )
    .under(Id::Sound),
    Setting::number(
        Id::TrebleGain,
        "Treble gain",
        10..=200,
        START.treble_gain as i32,
    )
    .under(Id::Sound),
    Setting::toggle(Id::MuteAlarm, "Mute alarm", START.mute_alarm).under(Id::Sound),
    Setting::choice(
        Id::ChimeLevel,
        "Chime level",
        LEVELS,
        START.chime_level as usize,
    )
    .under(Id::Sound),
    Setting::number(
        Id::BeepLength,
        "Beep length",
        0..=60,
        START.beep_length as i32,
    )
    .under(Id::Sound),
    Setting::action(Id::TestSound, "Test sound").under(Id::Sound),
    Setting::submenu(Id::Network, "Network"),
    Setting::number(
        Id::NodeNumber,
        "Node number",
        0..=100,
        START.node_number as i32,
    )
    .under(Id::Network),
    Setting::number(
        Id::RetryCount,
        "Retry count",
        1..=50,
        START.retry_count as i32,
    )
    .under(Id::Network),
    Setting::toggle(Id::AutoRejoin, "Auto rejoin", START.auto_rejoin).under(Id::Network),
    Setting::choice(
        Id::RadioPower,
        "Radio power",
        LEVELS,
        START.radio_power as usize,
    )
    .under(Id::Network),
    Setting::number(
        Id::ChannelNo,
        "Channel no",
        5..=120,
        START.channel_no as i32,
    )
    .under(Id::Network),
    Setting::number(
        Id::PollPeriod,
        "Poll period",
        10..=200,
        START.poll_period as i32,
    )
    .under(Id::Network),
    Setting::toggle(Id::Encryption, "Encryption", START.encryption).under(Id::Network),
    Setting::choice(Id::DataRate, "Data rate", LEVELS, START.data_rate as usize).under(Id::Network),
    Setting::number(
        Id::AckTimeout,
        "Ack timeout",
        0..=60,
        START.ack_timeout as i32,
    )
    .under(Id::Network),
    Setting::action(Id::ResetRadio, "Reset radio").under(Id::Network),
];

fn store(config: &mut Config, id: Id, value: i32) {
    let level = match value {
        0 => Level::Low,
        1 => Level::Mid,
        _ => Level::High,
    };
    match id {
        Id::Brightness => config.brightness = value as u8,
        Id::Contrast => config.contrast = value as u8,
        Id::AutoDimming => config.auto_dimming = value != 0,
        Id::FontWeight => config.font_weight = level,
        Id::DimTimeout => config.dim_timeout = value as u8,
        Id::OffTimeout => config.off_timeout = value as u8,
        Id::NightMode => config.night_mode = value != 0,
        Id::ScrollRate => config.scroll_rate = level,
        Id::GammaLevel => config.gamma_level = value as u8,
        Id::TestScreen => config.last_action = 1,
        Id::TargetTemp => config.target_temp = value as u8,
        Id::Hysteresis => config.hysteresis = value as u8,
        Id::FrostGuard => config.frost_guard = value != 0,
        Id::FanSpeed => config.fan_speed = level,
        Id::BoostTime => config.boost_time = value as u8,
        Id::MaxOutput => config.max_output = value as u8,
        Id::EcoAtNight => config.eco_at_night = value != 0,
        Id::PumpSpeed => config.pump_speed = level,
        Id::MinOutput => config.min_output = value as u8,
        Id::PurgePump => config.last_action = 2,
        Id::MainVolume => config.main_volume = value as u8,
        Id::KeyVolume => config.key_volume = value as u8,
        Id::KeyClicks => config.key_clicks = value != 0,
        Id::AlarmPitch => config.alarm_pitch = level,
        Id::BassLevel => config.bass_level = value as u8,
        Id::TrebleGain => config.treble_gain = value as u8,
        Id::MuteAlarm => config.mute_alarm = value != 0,
        Id::ChimeLevel => config.chime_level = level,
        Id::BeepLength => config.beep_length = value as u8,
        Id::TestSound => config.last_action = 3,
        Id::NodeNumber => config.node_number = value as u8,
        Id::RetryCount => config.retry_count = value as u8,
        Id::AutoRejoin => config.auto_rejoin = value != 0,
        Id::RadioPower => config.radio_power = level,
        Id::ChannelNo => config.channel_no = value as u8,
        Id::PollPeriod => config.poll_period = value as u8,
        Id::Encryption => config.encryption = value != 0,
        Id::DataRate => config.data_rate = level,
        Id::AckTimeout => config.ack_timeout = value as u8,
        Id::ResetRadio => config.last_action = 4,
        Id::Display | Id::Heating | Id::Sound | Id::Network => {}
    }
}

pub fn run(ui: &mut Display) -> ! {
    let mut config = START;
    let mut menu = const { Settings::new("Setup", ENTRIES) };
    ui.show_focus(&mut menu);
    loop {
        if let Some(key) = read_key(&config)
            && let Some(event) = ui.input(&mut menu, key, clock())
            && event.kind() != EventKind::Back
            && let Some(id) = menu.current()
        {
            store(&mut config, id, menu.value(id));
        }
        _ = ui.update(&mut menu, clock());
    }
}
