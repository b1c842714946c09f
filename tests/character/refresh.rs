//! Repairs that the application does not ask for.

use std::{cell::RefCell, fmt::Debug, rc::Rc, time::Duration};

use dipkit::{
    Backend, Instant,
    character::{
        Aip31068, Driver, EaDyn, EaSer, Hd44780, Ks0073, St7032, ea_dyn, ea_ser,
        hd44780::{Backpack, Geometry, I2c, Interface, PinMap, Spi},
    },
    emulator::{
        Picture,
        character::{LcdModule, Line, SerialModule},
    },
    fonts,
};
use embedded_hal::{delay::DelayNs, digital::OutputPin};

use crate::{
    cells::text,
    hals::{SCENE, draw, pins},
    quirky_bus::{QuirkySpi, SpiQuirk},
    quirky_uart::{BlockingTraits, Uart},
    rig::{AnySize, Display, Module},
};

const SIZE: Geometry = Geometry::LCD_16X2;
const START: Instant = Instant::from_millis(u32::MAX - 100);

type Frames = Rc<RefCell<Vec<Picture>>>;

/// A delay that looks at the glass each time, which is after every cycle of the bus.
struct Watching(LcdModule, Frames);

impl DelayNs for Watching {
    fn delay_ns(&mut self, nanos: u32) {
        self.1.borrow_mut().push(self.0.glass());
        self.0.delay().delay_ns(nanos);
    }
}

fn update(display: &mut impl Display, millis: u32) {
    display.poll(START.after(millis)).unwrap();
    display.flush().unwrap();
}

/// A refresh changes no frame of a healthy display, and brings the picture back after `upset`.
fn repairs(
    module: &impl Module,
    driver: impl Driver<BusError: Debug>,
    frames: &Frames,
    upset: impl Fn(),
    settle: impl Fn(),
) {
    let mut display = AnySize::new(driver).refresh_every(100);
    draw(&mut display);
    text(&mut display, 14, 0, "€", &fonts::BOLD);
    update(&mut display, 0);
    let picture = module.glass();
    frames.take();
    update(&mut display, 100);
    let frames = frames.take();
    assert!(frames.len() > 32 && frames.iter().all(|frame| *frame == picture));
    assert_eq!(module.problems(), []);
    upset();
    update(&mut display, 199);
    assert_ne!(module.glass(), picture);
    update(&mut display, 200);
    settle();
    assert_eq!(module.glass(), picture);
}

fn lcd_is_repaired<D: Driver<BusError: Debug>>(
    module: LcdModule,
    driver: impl Fn(&LcdModule, Watching) -> D,
) {
    let (module, frames) = (module.with_slow_clock(), Frames::default());
    let driver = driver(&module, Watching(module.clone(), frames.clone()));
    let wait = || module.delay().advance(Duration::from_millis(200));
    let upset = || {
        module.power_cycle();
        wait();
    };
    repairs(&module, driver, &frames, upset, wait);
}

fn hd44780_is_repaired<I: Interface<Error: Debug>>(size: Geometry, wire: impl Fn(&LcdModule) -> I) {
    lcd_is_repaired(LcdModule::hd44780(size), |module, delay| {
        Hd44780::new(wire(module), delay, size)
    });
}

#[test]
fn an_hd44780_that_lost_its_supply_is_repaired_with_no_flicker() {
    hd44780_is_repaired(SIZE, pins::<4>);
    hd44780_is_repaired(SIZE, pins::<8>);
    hd44780_is_repaired(SIZE, |lcd| {
        pins::<4>(lcd).with_busy_flag(lcd.pin(Line::ReadWrite))
    });
    hd44780_is_repaired(SIZE, |lcd| {
        Backpack::new(lcd.backpack(0x27, PinMap::COMMON), 0x27)
    });
    hd44780_is_repaired(SIZE, |lcd| {
        Backpack::mcp23008(lcd.mcp23008(0x20, PinMap::ADAFRUIT), 0x20)
    });
    hd44780_is_repaired(Geometry::LCD_40X4, |lcd| {
        pins::<8>(lcd).with_second_enable(lcd.pin(Line::SecondEnable))
    });
}

#[test]
fn so_are_its_relatives() {
    lcd_is_repaired(LcdModule::ks0073(), |lcd, delay| {
        Ks0073::new(Spi::new(lcd.spi()), delay)
    });
    lcd_is_repaired(LcdModule::ks0073(), |lcd, delay| {
        Ks0073::new(pins::<4>(lcd), delay)
    });
    lcd_is_repaired(LcdModule::aip31068(SIZE), |lcd, delay| {
        Aip31068::new(I2c::new(lcd.i2c()), delay, SIZE)
    });
    lcd_is_repaired(LcdModule::st7032(SIZE), |lcd, delay| {
        St7032::new(I2c::new(lcd.i2c()), delay, SIZE)
    });
}

#[test]
fn so_are_a_ser_and_a_dyn() {
    fn on<D: Driver<BusError: Debug>>(module: SerialModule, driver: impl Fn(BlockingTraits) -> D) {
        let frames = Frames::default();
        let (display, seen) = (module.clone(), frames.clone());
        let take = move |byte| {
            display.feed(&[byte]);
            seen.borrow_mut().push(display.glass());
            Vec::new()
        };
        let driver = driver(BlockingTraits(Uart::new(take, module.delay())));
        repairs(&module, driver, &frames, || module.power_cycle(), || {});
    }
    for model in [ea_ser::Model::SER204, ea_ser::Model::SER308] {
        on(SerialModule::ea_ser(model), |port| EaSer::new(port, model));
    }
    let model = ea_dyn::Model::DYN218;
    on(SerialModule::ea_dyn(model), |port| EaDyn::new(port, model));
}

#[test]
fn a_stray_pulse_that_put_the_halves_out_of_step_is_repaired() {
    for half in 0..16_u8 {
        let module = LcdModule::hd44780(SIZE).with_slow_clock();
        let lcd = Hd44780::new(pins::<4>(&module), module.delay(), SIZE);
        let mut display = AnySize::new(lcd).refresh_every(100);
        draw(&mut display);
        update(&mut display, 0);
        for bit in 0..4 {
            let level = (half >> bit & 1 != 0).into();
            module.pin(Line::Data(4 + bit)).set_state(level).unwrap();
        }
        module.pin(Line::Enable).set_high().unwrap();
        module.pin(Line::Enable).set_low().unwrap();
        update(&mut display, 100);
        assert_eq!(module.text(), SCENE, "after {half}");
    }
}

#[test]
fn the_first_refreshes_come_early_for_a_display_that_was_deaf() {
    let module = LcdModule::ks0073();
    let spi = QuirkySpi::new(module.spi(), SpiQuirk::NotReady(usize::MAX));
    let deafness = spi.deafness();
    let mut display = AnySize::new(Ks0073::new(Spi::new(spi), module.delay())).refresh_every(5000);
    draw(&mut display);
    let (mut now, mut wakes) = (0, Vec::new());
    for _ in 0..6 {
        now += display.next_poll(START.after(now)).unwrap();
        deafness.set(if now < 500 { usize::MAX } else { 0 });
        update(&mut display, now);
        wakes.push((now, module.text() == SCENE));
        module.sent();
        update(&mut display, now + 100);
        assert_eq!(module.sent(), []);
    }
    let expected = [0, 125, 625, 2625, 7625, 12_625].map(|time| (time, time >= 500));
    assert_eq!(wakes, expected);
}
