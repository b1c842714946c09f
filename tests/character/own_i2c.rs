//! The AiP31068 and the ST7032, on their own I2C port, and the MCP23008 backpack.

use std::{fmt::Write, time::Duration};

use dipkit::{
    character::{
        Aip31068, Error, Glyph, Hd44780, St7032,
        hd44780::{Backpack, Geometry, I2c, PinMap},
    },
    emulator::character::{Fault, LcdModule, Problem},
};
use embedded_hal::i2c::I2c as _;

use crate::rig::{DOWN_ARROW, DOWN_ARROW_ART, FIRST_CELL, Module};

const SIZE: Geometry = Geometry::LCD_16X2;

/// The instructions since the last call. Each must be a transaction of its own.
fn instructions(module: &LcdModule) -> Vec<u8> {
    let only = |write: Vec<u8>| match write[..] {
        [0x7C, 0x00, byte] => byte,
        _ => panic!("{write:02x?}"),
    };
    module.take_transactions().into_iter().map(only).collect()
}

fn after_power_on(module: LcdModule) -> LcdModule {
    module.delay().advance(Duration::from_millis(40));
    module
}

#[test]
fn an_aip31068_shows_text_and_its_own_characters() {
    let module = LcdModule::aip31068(SIZE).with_slow_clock();
    let mut lcd = Aip31068::new(I2c::new(module.i2c()), module.delay(), SIZE);
    lcd.init().unwrap();
    assert_eq!(instructions(&module), *b"\x30\x30\x30\x38\x08\x01\x06\x0c");
    lcd.print_code(0).unwrap();
    assert_eq!(module.take_transactions(), [[0x7C, 0x40, 0x00]]);
    lcd.define(0, Glyph::new(DOWN_ARROW)).unwrap();
    write!(lcd, "Oven\n180°C").unwrap();
    assert_eq!(module.text(), "↓Oven\n180°C");
    assert_eq!(module.art(FIRST_CELL), DOWN_ARROW_ART);
    assert_eq!(lcd.read_address(), Err(Error::Unsupported));
    assert_eq!((module.problems(), module.contrast()), (vec![], None));
}

#[test]
fn an_st7032_is_given_its_voltage_and_the_time_for_it() {
    let module = LcdModule::st7032(SIZE).with_slow_clock();
    let mut lcd = St7032::new(I2c::new(module.i2c()), module.delay(), SIZE);
    lcd.init().unwrap();
    assert_eq!(instructions(&module)[3..9], *b"\x39\x14\x70\x56\x6c\x38");
    lcd.print("Äé°").unwrap();
    let codes = module.take_transactions().into_iter().map(|write| write[2]);
    assert_eq!(codes.collect::<Vec<_>>(), [0x8E, 0x82, 0xDF]);
    assert_eq!((module.text(), module.booster()), ("Äé°".into(), true));
    assert_eq!(module.problems(), []);
}

#[test]
fn an_st7032_keeps_its_contrast_and_can_still_define_characters() {
    let module = LcdModule::st7032(SIZE);
    let lcd = St7032::new(I2c::new(module.i2c()), module.delay(), SIZE);
    let mut lcd = lcd.with_contrast(200).without_booster();
    lcd.init().unwrap();
    assert_eq!((module.contrast(), module.booster()), (Some(63), false));
    for contrast in 0..64 {
        lcd.set_contrast(contrast).unwrap();
        assert_eq!(module.contrast(), Some(contrast));
    }
    lcd.set_contrast(21).unwrap();
    assert_eq!(lcd.set_contrast(64), Err(Error::OutOfRange));
    lcd.define(0, Glyph::new(DOWN_ARROW)).unwrap();
    lcd.print_code(0).unwrap();
    assert_eq!(module.art(FIRST_CELL), DOWN_ARROW_ART);
    module.power_cycle();
    lcd.init().unwrap();
    assert_eq!(module.contrast(), Some(21));
}

#[test]
fn the_emulated_st7032_is_blank_until_its_voltage_has_risen() {
    let module = after_power_on(LcdModule::st7032(SIZE));
    let send = |control, bytes: &[u8]| {
        for &byte in bytes {
            module.i2c().write(0x3E, &[control, byte]).unwrap();
        }
    };
    send(0x00, &[0x38, 0x0C]);
    send(0x40, b"Hi");
    module.delay().advance(Duration::from_secs(1));
    assert_eq!(module.text(), "");
    send(0x00, &[0x39, 0x6C]);
    module.delay().advance(Duration::from_millis(199));
    assert_eq!(module.text(), "");
    module.delay().advance(Duration::from_millis(1));
    assert_eq!(module.text(), "Hi");
}

#[test]
fn the_emulated_port_checks_its_address_its_control_bytes_and_the_time() {
    let module = LcdModule::aip31068(SIZE);
    let mut bus = module.i2c();
    assert_eq!(bus.write(0x3E, &[0x80, 0x38]), Err(Fault::NoAcknowledge));
    let module = after_power_on(module);
    assert_eq!(bus.write(0x3F, &[0x80, 0x38]), Err(Fault::NoAcknowledge));
    assert_eq!(bus.read(0x3E, &mut [0]), Err(Fault::NoAcknowledge));
    // With a control byte between them, bytes are 45 us apart. Without, 22.5 us is too soon.
    let chained = [0x80, 0x38, 0x80, 0x0C, 0xC0, b'a', 0x40, b'b'];
    bus.write(0x3E, &chained).unwrap();
    assert_eq!(bus.write(0x3E, b"\x40cd"), Err(Fault::Busy));
    assert_eq!(module.text(), "abc");
    assert!(matches!(module.problems()[0].problem, Problem::Busy { .. }));

    let mut portless = after_power_on(LcdModule::hd44780(SIZE)).i2c();
    assert_eq!(portless.write(0x3E, &[0, 1]), Err(Fault::NoAcknowledge));
}

#[test]
fn an_mcp23008_is_configured_and_then_written_through_its_latch() {
    let module = LcdModule::hd44780(SIZE).with_slow_clock();
    let backpack = Backpack::mcp23008(module.mcp23008(0x20, PinMap::ADAFRUIT), 0x20);
    let mut lcd = Hd44780::new(backpack, module.delay(), SIZE);
    lcd.init().unwrap();
    let set_up = [[0x40, 0x05, 0x20], [0x40, 0x0A, 0x80], [0x40, 0x00, 0x00]];
    assert_eq!(module.take_transactions()[..3], set_up);
    // 'A' is 4 and 1 on GP3 to GP6, with the backlight on GP7, E on GP2 and RS on GP1.
    lcd.print("A").unwrap();
    assert_eq!(module.sent(), [0x40, 0x0A, 0x82, 0xA6, 0xA2, 0x8E, 0x8A]);
    assert!(module.backlight());
    lcd.interface_mut().set_backlight(false).unwrap();
    assert_eq!((module.text(), module.backlight()), ("A".into(), false));
    assert_eq!(module.problems(), []);
}
