//! The ST7920 driver, judged by an emulator that sees only the wire.

use dipkit::{
    Canvas, Instant, Label, LinkMode, Number, Point, Rect, Ui,
    emulator::{
        Picture,
        st7920::{ChipSelectPin, Diagnostic, SpiPort, St7920Emulator},
    },
    framebuffer::Framebuffer,
    panel::{Refreshing, SpiError, St7920, St7920Spi, StripSt7920},
};
use embassy_futures::block_on;
use embedded_hal::{
    digital::OutputPin,
    spi::{ErrorKind, SpiBus},
};
use fastrand::Rng;

use crate::{
    assert_same, picture,
    quirky_bus::{QuirkySpi, SpiQuirk},
    rig::{drop_after, scribble, speckle},
    seeds::seeds,
};

type Lcd = St7920<St7920Spi<QuirkySpi<SpiPort>, ChipSelectPin>>;

/// The fastest clock at which each byte has one start byte.
const SLOW: u32 = 333_000;

fn connect(hertz: u32, quirk: SpiQuirk) -> (Lcd, St7920Emulator) {
    let emulator = St7920Emulator::new();
    let (bus, pin) = emulator.spi(hertz);
    let interface = St7920Spi::new(QuirkySpi::new(bus, quirk), pin, hertz);
    (St7920::new(interface), emulator)
}

#[track_caller]
fn assert_right(lcd: &Lcd, emulator: &St7920Emulator) {
    assert_same(&emulator.glass(), &picture(lcd.framebuffer()));
    assert_eq!(emulator.take_diagnostics(), []);
}

#[test]
fn it_shows_what_is_drawn_at_any_clock_on_every_hal() {
    for hertz in [100_000, SLOW, 334_000, 1_000_000, 2_500_000] {
        for quirk in SpiQuirk::HARMLESS {
            let (mut rng, (mut lcd, emulator)) = (Rng::with_seed(1), connect(hertz, quirk));
            speckle(&mut rng, lcd.framebuffer_mut());
            for _ in 0..3 {
                lcd.flush().unwrap();
                scribble(&mut rng, lcd.framebuffer_mut());
                block_on(lcd.flush_async()).unwrap();
                assert_right(&lcd, &emulator);
                scribble(&mut rng, lcd.framebuffer_mut());
            }
        }
    }
}

#[test]
fn one_pixel_is_an_address_and_a_word() {
    let (mut lcd, emulator) = connect(SLOW, SpiQuirk::None);
    lcd.flush().unwrap();
    emulator.take_transactions();
    lcd.framebuffer_mut().set_pixel(Point::new(33, 35), true);
    lcd.flush().unwrap();
    // Row 3, word 8 + 2, and the second dot from the left.
    let expected = [
        [0xF8, 0x80, 0x30, 0xF8, 0x80, 0xA0],
        [0xFA, 0x40, 0x00, 0xFA, 0x00, 0x00],
    ];
    assert_eq!(emulator.take_transactions(), expected);
    lcd.flush().unwrap();
    assert!(emulator.take_transactions().is_empty());
}

#[test]
fn only_the_words_that_changed_are_sent() {
    let (mut lcd, emulator) = connect(SLOW, SpiQuirk::None);
    lcd.flush().unwrap();
    for seed in seeds(0..30) {
        let before = emulator.glass();
        emulator.take_transactions();
        scribble(&mut Rng::with_seed(seed), lcd.framebuffer_mut());
        lcd.flush().unwrap();
        assert_right(&lcd, &emulator);
        let after = emulator.glass();
        let differs = |word: i32| {
            let (left, y) = (16 * (word % 8), word / 8);
            (left..left + 16).any(|x| before.pixel(x, y) != after.pixel(x, y))
        };
        let sent = emulator.take_transactions().concat();
        let data_bytes = sent.iter().filter(|&&byte| byte == 0xFA).count();
        assert_eq!(
            data_bytes,
            2 * (0..512).filter(|&word| differs(word)).count()
        );
    }
}

#[test]
fn a_whole_picture_takes_under_a_tenth_of_a_second_at_1_mhz() {
    let (mut lcd, emulator) = connect(1_000_000, SpiQuirk::None);
    lcd.flush().unwrap();
    let micros = 8 * emulator.take_transactions().concat().len();
    // Its 1,024 bytes of pixels alone need 72 µs each.
    assert!((1024 * 72..100_000).contains(&micros), "{micros}");
}

#[test]
fn it_keeps_its_picture_while_it_is_off() {
    let (mut lcd, emulator) = connect(SLOW, SpiQuirk::None);
    lcd.flush().unwrap();
    lcd.set_on(false);
    lcd.flush().unwrap();
    lcd.framebuffer_mut()
        .solid(Rect::new(5, 20, 30, 30), LinkMode::Set);
    lcd.flush().unwrap();
    assert_eq!((emulator.is_on(), emulator.glass().count_ink()), (false, 0));
    lcd.set_on(true);
    lcd.flush().unwrap();
    assert_right(&lcd, &emulator);
}

#[test]
fn an_error_at_any_byte_loses_nothing_even_with_the_supply() {
    for bytes in (0..70).chain((70..3700).step_by(197)) {
        let (mut rng, (mut lcd, emulator)) = (Rng::with_seed(2), connect(SLOW, SpiQuirk::None));
        for loses_supply in [false, true] {
            scribble(&mut rng, lcd.framebuffer_mut());
            lcd.refresh();
            emulator.fail_after(bytes);
            assert_eq!(lcd.flush(), Err(SpiError::Bus(ErrorKind::Other)));
            if loses_supply {
                emulator.power_cycle();
            }
            lcd.flush().unwrap();
            assert_right(&lcd, &emulator);
        }
    }
}

#[test]
fn a_drop_at_any_byte_loses_nothing() {
    for quirk in SpiQuirk::HARMLESS {
        let (mut rng, (mut lcd, emulator)) = (Rng::with_seed(3), connect(SLOW, quirk));
        for bytes in (0..50).chain((50..3700).step_by(397)) {
            scribble(&mut rng, lcd.framebuffer_mut());
            lcd.refresh();
            assert!(drop_after(bytes, lcd.flush_async()).is_none());
            block_on(lcd.flush_async()).unwrap();
            assert_right(&lcd, &emulator);
        }
    }
}

#[test]
fn a_bus_that_keeps_failing_still_gets_the_picture_through() {
    for every in [40, 100, 1000] {
        let (mut lcd, emulator) = connect(SLOW, SpiQuirk::FailsEvery(every));
        speckle(&mut Rng::with_seed(4), lcd.framebuffer_mut());
        assert!(lcd.flush().is_err());
        assert!((0..100_000 / every).any(|_| lcd.flush().is_ok()));
        assert_right(&lcd, &emulator);
    }
}

#[test]
fn a_refresh_does_not_show_on_a_healthy_panel() {
    let (mut lcd, emulator) = connect(SLOW, SpiQuirk::None);
    speckle(&mut Rng::with_seed(5), lcd.framebuffer_mut());
    lcd.flush().unwrap();
    for bytes in (0..60).chain(3450..3760).step_by(3) {
        lcd.refresh();
        drop_after(bytes, lcd.flush_async());
        assert_right(&lcd, &emulator);
        lcd.flush().unwrap();
    }
}

#[test]
fn a_ui_sets_it_up_once_it_is_ready_and_again_after_it_lost_its_supply() {
    let emulator = St7920Emulator::new();
    let (bus, pin) = emulator.spi(SLOW);
    let bus = QuirkySpi::new(bus, SpiQuirk::NotReady(700));
    let interface = Refreshing::every(5000, St7920Spi::new(bus, pin, SLOW));
    let (mut ui, mut screen) = (Ui::new(St7920::new(interface)), Label::new("Ready"));
    for (millis, is_right, wait) in [
        (0, false, 100),
        (100, true, 900),
        (1000, true, 4000),
        (4000, false, 1000),
        (5000, true, 5000),
    ] {
        let now = Instant::from_millis(millis);
        match millis {
            4000 => emulator.power_cycle(),
            5000 => _ = block_on(ui.update_async(&mut screen, now)).unwrap(),
            _ => _ = ui.update(&mut screen, now).unwrap(),
        }
        assert_eq!(
            emulator.glass() == picture(ui.backend().framebuffer()),
            is_right,
            "{millis}"
        );
        assert_eq!(ui.next_wake(&mut screen, now), Some(wait));
    }
}

#[test]
fn with_strips_a_change_within_a_word_keeps_the_rest_of_that_word() {
    let emulator = St7920Emulator::new();
    let (bus, pin) = emulator.spi(SLOW);
    let mut strips = Ui::new(StripSt7920::new(St7920Spi::new(bus, pin, SLOW)));
    let mut plain = Ui::new(Framebuffer::new());
    let mut numbers = [(); 2].map(|()| Number::new(1234567));
    // Each digit is 6 pixels wide, so the changes begin and end all over the words of 16.
    for value in [1234567, 1234568, 1234578, 1234678, 1235678, 1245678] {
        numbers.iter_mut().for_each(|number| number.set(value));
        strips.update(&mut numbers[0], Instant::default()).unwrap();
        plain.update(&mut numbers[1], Instant::default()).unwrap();
        assert_same(&emulator.glass(), &picture(plain.backend()));
    }
    assert_eq!(emulator.take_diagnostics(), []);
}

/// Sends runs as Klipper and u8g2 do: one start byte, and then two bytes for each.
fn send(emulator: &St7920Emulator, hertz: u32, select: bool, runs: &[(u8, &[u8])]) {
    let (mut bus, mut pin) = emulator.spi(hertz);
    let Ok(()) = pin.set_state(select.into());
    for (start, bytes) in runs {
        bus.write(&[*start]).unwrap();
        bytes
            .iter()
            .for_each(|byte| bus.write(&[byte & 0xF0, byte << 4]).unwrap());
    }
    let Ok(()) = pin.set_low();
}

#[test]
fn the_emulator_takes_other_drivers_bytes_and_catches_a_careless_one() {
    let emulator = St7920Emulator::new();
    send(&emulator, 200_000, false, &[(0xF8, &[0x0C])]);
    assert!(!emulator.is_on());

    send(
        &emulator,
        5000,
        true,
        &[(0xF8, &[0x38, 0x08, 0x06, 0x02, 0x01, 0x0C, 0x3E])],
    );
    for row in 0..32 {
        send(
            &emulator,
            200_000,
            true,
            &[(0xF8, &[0x3E, 0x80 + row, 0x80]), (0xFA, &[0; 32])],
        );
    }
    send(
        &emulator,
        200_000,
        true,
        &[(0xF8, &[0x85, 0x87]), (0xFA, &[0x00, 0x01, 0x80, 0x00])],
    );
    let expected = Picture::from_fn(128, 64, |x, y| [(127, 5), (0, 37)].contains(&(x, y)));
    assert_same(&emulator.glass(), &expected);
    assert_eq!(emulator.take_diagnostics(), []);

    emulator.power_cycle();
    send(&emulator, 250_000, true, &[(0xF8, &[0x0C, 0x08])]);
    assert_eq!(
        emulator.take_diagnostics(),
        [Diagnostic::NoiseShown, Diagnostic::Busy]
    );
    assert!(emulator.glass().count_ink() > 7000);
}
