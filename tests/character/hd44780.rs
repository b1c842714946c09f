use std::{convert::Infallible, fmt::Write};

use dipkit::{
    character::{
        Error, Glyph, Hd44780,
        hd44780::{Backpack, Geometry, Gpio, Instruction, Interface, Pin, PinMap, Side},
    },
    emulator::character::{Delay, Expander, Fault, LcdModule, Line, LinePin},
    framebuffer::Phase,
};
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use crate::{
    hd44780_emulator::Host,
    rig::{DOWN_ARROW, DOWN_ARROW_ART, FIRST_CELL, Module},
};

pub fn gpio<const N: usize>(module: &LcdModule) -> Gpio<LinePin, LinePin, N> {
    let data = std::array::from_fn(|index| module.pin(Line::Data((8 - N + index) as u8)));
    Gpio::new(module.pin(Line::Rs), module.pin(Line::Enable), data)
        .with_second_enable(module.pin(Line::SecondEnable))
}

pub fn backpack(module: &LcdModule) -> Backpack<Expander> {
    Backpack::new(module.backpack(0x27, PinMap::COMMON), 0x27)
}

/// The upper data lines at each fall of E, as hex digits, read off a backpack's traffic.
pub fn nibbles(module: &LcdModule) -> String {
    let ports: Vec<u8> = module
        .take_transactions()
        .iter()
        .flat_map(|bytes| bytes[1..].to_vec())
        .collect();
    let falls = ports
        .windows(2)
        .filter(|pair| pair[0] & 4 != 0 && pair[1] & 4 == 0);
    falls
        .map(|pair| char::from_digit((pair[0] >> 4).into(), 16).unwrap())
        .collect()
}

fn started<I: Interface<Error = Fault>>(
    geometry: Geometry,
    wire: impl Fn(&LcdModule) -> I,
) -> (LcdModule, Hd44780<I, Delay>) {
    let module = LcdModule::hd44780(geometry).with_slow_clock();
    let mut lcd = Hd44780::new(wire(&module), module.delay(), geometry);
    lcd.init().unwrap();
    (module, lcd)
}

#[test]
fn init_is_by_instruction_and_each_instruction_has_the_datasheets_bits() {
    let (module, mut lcd) = started(Geometry::LCD_20X4, backpack);
    assert_eq!(
        nibbles(&module),
        ["3", "3", "3", "2", "28", "08", "01", "06", "0c"].concat()
    );
    let display = |on, underline, block| Instruction::Display {
        on,
        underline,
        block,
    };
    for (instruction, byte) in [
        // These four are the datasheet's init example.
        (Instruction::Function { tall_font: false }, "28"),
        (display(true, true, true), "0f"),
        (Instruction::Clear, "01"),
        (
            Instruction::EntryMode {
                side: Side::Right,
                shift: false,
            },
            "06",
        ),
        (
            Instruction::EntryMode {
                side: Side::Left,
                shift: true,
            },
            "05",
        ),
        (display(false, true, false), "0a"),
        (Instruction::Home, "02"),
        (Instruction::MoveCursor(Side::Left), "10"),
        (Instruction::MoveCursor(Side::Right), "14"),
        (Instruction::Shift(Side::Left), "18"),
        (Instruction::Shift(Side::Right), "1c"),
        (Instruction::GlyphAddress(0x3F), "7f"),
        (Instruction::TextAddress(0x54), "d4"),
    ] {
        lcd.send(instruction).unwrap();
        assert_eq!(nibbles(&module), byte, "{instruction:?}");
    }
    assert_eq!(
        lcd.send(Instruction::GlyphAddress(0x40)),
        Err(Error::OutOfRange)
    );
    assert_eq!(
        lcd.send(Instruction::TextAddress(0x80)),
        Err(Error::OutOfRange)
    );
    assert_eq!(lcd.move_to(20, 0), Err(Error::OutOfRange));
    assert_eq!(lcd.define(8, Glyph::default()), Err(Error::OutOfRange));
    assert_eq!(
        lcd.send(Instruction::Function { tall_font: true }),
        Err(Error::Unsupported)
    );
    assert_eq!(lcd.read_data(), Err(Error::Unsupported));
    assert_eq!((module.sent(), module.problems()), (vec![], vec![]));
}

#[test]
fn the_backpack_sets_rs_before_e_and_keeps_the_backlight() {
    let (module, mut lcd) = started(Geometry::LCD_16X2, backpack);
    module.sent();
    lcd.print("AB").unwrap();
    assert_eq!(
        module.take_transactions(),
        [
            &[0x4E, 0x09, 0x4D, 0x49, 0x1D, 0x19][..],
            &[0x4E, 0x4D, 0x49, 0x2D, 0x29]
        ]
    );
    lcd.interface_mut().set_backlight(false).unwrap();
    lcd.print("C").unwrap();
    assert_eq!((module.backlight(), module.text()), (false, "ABC".into()));
}

#[test]
fn another_backpack_is_only_another_map() {
    use Pin::{BacklightInverted, D4, D5, D6, D7, Enable, Rs, SecondEnable, Unused};
    assert_eq!(
        PinMap::new([D4, D5, D6, D7, Unused, Unused, Rs, Unused]),
        None
    );
    let map = PinMap::new([D4, D5, D6, D7, Enable, SecondEnable, Rs, BacklightInverted]).unwrap();
    let wire =
        |module: &LcdModule| Backpack::new(module.backpack(0x20, map), 0x20).with_pin_map(map);
    let (module, mut lcd) = started(Geometry::LCD_40X4, wire);
    lcd.move_to(0, 3).unwrap();
    module.sent();
    lcd.print("A").unwrap();
    assert_eq!(module.sent(), [0x40, 0x40, 0x64, 0x44, 0x61, 0x41]);
    assert_eq!(
        (module.text(), module.backlight()),
        ("\n\n\nA".into(), true)
    );
    assert_eq!(module.problems(), []);
}

#[test]
fn every_geometry_has_the_addresses_of_the_table_and_fills_in_reading_order() {
    let table: [(Geometry, &[u8], u8); 14] = [
        (Geometry::LCD_8X1, &[0x00], 0x07),
        (Geometry::LCD_16X1, &[0x00], 0x0F),
        (Geometry::LCD_16X1_SPLIT, &[0x00], 0x47),
        (Geometry::LCD_20X1, &[0x00], 0x13),
        (Geometry::LCD_40X1, &[0x00], 0x27),
        (Geometry::LCD_8X2, &[0x00, 0x40], 0x47),
        (Geometry::LCD_12X2, &[0x00, 0x40], 0x4B),
        (Geometry::LCD_16X2, &[0x00, 0x40], 0x4F),
        (Geometry::LCD_20X2, &[0x00, 0x40], 0x53),
        (Geometry::LCD_24X2, &[0x00, 0x40], 0x57),
        (Geometry::LCD_40X2, &[0x00, 0x40], 0x67),
        (Geometry::LCD_16X4, &[0x00, 0x40, 0x10, 0x50], 0x5F),
        (Geometry::LCD_20X4, &[0x00, 0x40, 0x14, 0x54], 0x67),
        (Geometry::LCD_40X4, &[0x00, 0x40, 0x00, 0x40], 0x67),
    ];
    for (geometry, starts, last) in table {
        let (module, mut lcd) = started(geometry, |module| {
            gpio::<4>(module).with_busy_flag(module.pin(Line::ReadWrite))
        });
        let (columns, rows) = (geometry.columns(), geometry.rows());
        let text: String = ('A'..='W')
            .cycle()
            .take(usize::from(columns * rows))
            .collect();
        lcd.print(&text).unwrap();
        lcd.print("!").unwrap();
        assert_eq!(
            module.rows().concat(),
            format!("!{}", &text[1..]),
            "{geometry:?}"
        );
        let mut address = |column, row| {
            lcd.move_to(column, row)
                .and_then(|()| lcd.read_address())
                .unwrap()
        };
        assert_eq!(
            (0..rows).map(|row| address(0, row)).collect::<Vec<_>>(),
            starts
        );
        assert_eq!(address(columns - 1, rows - 1), last);
        assert_eq!(module.problems(), []);
    }
}

fn defines_a_glyph_in_mid_text<I: Interface<Error = Fault>>(wire: impl Fn(&LcdModule) -> I) {
    let (module, mut lcd) = started(Geometry::LCD_16X2, wire);
    lcd.print("AB").unwrap();
    lcd.define(0, Glyph::new(DOWN_ARROW)).unwrap();
    lcd.print("C").unwrap();
    assert_eq!(module.text(), "ABC");
    lcd.send(Instruction::Home).unwrap();
    lcd.print_code(0).unwrap();
    assert_eq!(module.art(FIRST_CELL), DOWN_ARROW_ART);
    assert_eq!(module.problems(), []);
}

#[test]
fn defining_a_glyph_keeps_the_cursor_on_every_wiring() {
    defines_a_glyph_in_mid_text(gpio::<4>);
    defines_a_glyph_in_mid_text(gpio::<8>);
    defines_a_glyph_in_mid_text(|module| {
        gpio::<4>(module).with_busy_flag(module.pin(Line::ReadWrite))
    });
    defines_a_glyph_in_mid_text(|module| {
        gpio::<8>(module).with_busy_flag(module.pin(Line::ReadWrite))
    });
    defines_a_glyph_in_mid_text(backpack);
    defines_a_glyph_in_mid_text(|module| backpack(module).with_busy_flag());
}

#[test]
fn a_glyph_is_upright_when_the_cursor_moves_left() {
    let (module, mut lcd) = started(Geometry::LCD_16X2, gpio::<8>);
    lcd.send(Instruction::EntryMode {
        side: Side::Left,
        shift: false,
    })
    .unwrap();
    lcd.move_to(2, 0).unwrap();
    lcd.print("A").unwrap();
    lcd.define(1, Glyph::new(DOWN_ARROW)).unwrap();
    lcd.print("B").unwrap();
    lcd.print_code(1).unwrap();
    assert_eq!(module.text(), "↓BA");
    assert_eq!(module.art(FIRST_CELL), DOWN_ARROW_ART);
}

fn starts_from_any_state<I: Interface<Error = Fault>>(wire: impl Fn(&LcdModule) -> I) {
    let shifted_4_bit = [0x38, 0x0F, 0x18, 0x05, 0x20];
    let mut states = vec![vec![], vec![0x30], shifted_4_bit.to_vec()];
    states.extend((0..16).map(|half| [&shifted_4_bit[..], &[half << 4]].concat()));
    for cycles in states {
        let host = Host::new(LcdModule::hd44780(Geometry::LCD_20X4).with_slow_clock());
        host.cycles(true, b"old");
        host.cycles(false, &cycles);
        let module = host.0;
        let mut lcd = Hd44780::new(wire(&module), module.delay(), Geometry::LCD_20X4);
        lcd.init().unwrap();
        write!(lcd, "one\ntwo").unwrap();
        assert_eq!(module.text(), "one\ntwo", "after {cycles:02X?}");
        assert_eq!(module.picture(Phase::First), module.picture(Phase::Second));
    }
}

#[test]
fn init_gives_the_same_screen_from_8_bit_4_bit_and_half_a_byte() {
    starts_from_any_state(gpio::<4>);
    starts_from_any_state(gpio::<8>);
    starts_from_any_state(backpack);
    starts_from_any_state(|module| gpio::<4>(module).with_busy_flag(module.pin(Line::ReadWrite)));
}

#[test]
fn both_halves_of_a_40x4_get_the_glyphs_and_one_shows_the_cursor() {
    let (module, mut lcd) = started(Geometry::LCD_40X4, gpio::<8>);
    lcd.send(Instruction::Display {
        on: true,
        underline: true,
        block: false,
    })
    .unwrap();
    lcd.move_to(0, 2).unwrap();
    assert_eq!(module.glass().count_ink(), 5);
    assert_eq!(module.art(FIRST_CELL.translate(0, 18))[7], "#####");
    lcd.define(3, Glyph::new([0x1C; 8])).unwrap();
    lcd.print_code(3).unwrap();
    lcd.send(Instruction::Home).unwrap();
    lcd.print_code(3).unwrap();
    assert_eq!(module.text(), "▋\n\n▋");

    let mut one_enable = Hd44780::new(backpack(&module), module.delay(), Geometry::LCD_40X4);
    assert_eq!(one_enable.init(), Err(Error::Unsupported));
}

#[test]
fn a_line_break_after_a_full_row_skips_none() {
    let (module, mut lcd) = started(Geometry::LCD_16X4, gpio::<4>);
    write!(lcd, "0123456789abcdef\n25°C\n\n\x01\x1B").unwrap();
    assert_eq!(module.text(), "0123456789abcdef\n25°C\n\n??");
}

#[test]
fn the_busy_flag_saves_time_and_memory_reads_back() {
    let module = LcdModule::hd44780(Geometry::LCD_16X2);
    let pins = gpio::<4>(&module).with_busy_flag(module.pin(Line::ReadWrite));
    let mut lcd = Hd44780::new(pins, module.delay(), Geometry::LCD_16X2);
    lcd.init().unwrap();
    let before = module.delay().elapsed();
    lcd.send(Instruction::Clear).unwrap();
    // The controller takes 1.64 ms, and a timed wait 4.43 ms.
    assert!((1640..3000).contains(&(module.delay().elapsed() - before).as_micros()));
    lcd.print("xyz").unwrap();
    lcd.move_to(1, 0).unwrap();
    assert_eq!(
        [lcd.read_data(), lcd.read_data(), lcd.read_address()],
        [Ok(b'y'), Ok(b'z'), Ok(3)]
    );
    assert_eq!(module.problems(), []);
}

#[test]
fn the_address_is_read_only_once_the_counter_has_moved() {
    let module = || LcdModule::hd44780(Geometry::LCD_16X2);
    for module in [module(), module().with_slow_clock()] {
        let pins = gpio::<8>(&module).with_busy_flag(module.pin(Line::ReadWrite));
        let mut lcd = Hd44780::new(pins, module.delay(), Geometry::LCD_16X2);
        lcd.init().unwrap();
        for address in 1..4 {
            lcd.write_data(b'x').unwrap();
            assert_eq!(lcd.read_address(), Ok(address));
        }
    }
}

#[test]
fn a_missing_display_is_an_error_and_not_a_hang() {
    struct PulledUp;
    impl ErrorType for PulledUp {
        type Error = Infallible;
    }
    impl OutputPin for PulledUp {
        fn set_low(&mut self) -> Result<(), Infallible> {
            Ok(())
        }
        fn set_high(&mut self) -> Result<(), Infallible> {
            Ok(())
        }
    }
    impl InputPin for PulledUp {
        fn is_high(&mut self) -> Result<bool, Infallible> {
            Ok(true)
        }
        fn is_low(&mut self) -> Result<bool, Infallible> {
            Ok(false)
        }
    }
    let clock = Delay::default();
    let pins = Gpio::new(PulledUp, PulledUp, [const { PulledUp }; 4]).with_busy_flag(PulledUp);
    assert_eq!(
        Hd44780::new(pins, clock.clone(), Geometry::LCD_8X1).init(),
        Err(Error::Stalled)
    );
    assert!(clock.elapsed().as_millis() < 100);

    let module = LcdModule::hd44780(Geometry::LCD_8X1);
    let elsewhere = Backpack::new(module.backpack(0x3F, PinMap::COMMON), 0x27);
    assert_eq!(
        Hd44780::new(elsewhere, clock, Geometry::LCD_8X1).init(),
        Err(Error::Bus(Fault::NoAcknowledge))
    );
}
