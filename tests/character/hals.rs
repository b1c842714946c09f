//! Every character driver on the UARTs, buses and delays that real HALs have.

use std::time::Duration;

use dipkit::{
    Canvas, Direction, Rect,
    character::{
        Aip31068, Driver, EaDyn, EaSer, Error, Hd44780, Ks0073, St7032, ea_dyn, ea_ser,
        hd44780::{Backpack, Geometry, Gpio, I2c, PinMap, Spi},
    },
    emulator::character::{Delay, LcdModule, Line, LinePin, SerialModule},
    fonts,
    uart::{Blocking, Io06, Methods, Nb},
};
use embedded_hal::{i2c, spi};

use crate::{
    cells::{bar, text},
    quirky_bus::{I2cQuirk, QuirkyI2c, QuirkySpi, SpiQuirk},
    quirky_delay::{DelayQuirk, QuirkyDelay},
    quirky_uart::{AsyncTraits, NbTraits, OldTraits, Uart},
    rig::{AnySize, Display, Module},
};

const SIZE: Geometry = Geometry::LCD_16X2;
pub const SCENE: &str = "Oven 180°C\n██";

/// Text, and a bar, which has user-defined characters loaded.
pub fn draw(display: &mut impl Display) {
    text(display, 0, 0, "Oven 180°C", &fonts::SMALL);
    let full = bar(Rect::new(0, 1, 2, 1), Direction::Right, 1000);
    display.canvas().bar(&full);
}

/// Returns how many flushes failed first.
fn failures(module: &impl Module, driver: impl Driver<BusError: std::fmt::Debug>) -> usize {
    let mut display = AnySize::new(driver);
    draw(&mut display);
    let failures = (0..10).position(|_| dipkit::BlockingBackend::flush(&mut display).is_ok());
    assert_eq!((module.text(), module.problems()), (SCENE.into(), vec![]));
    failures.unwrap()
}

fn works(module: &impl Module, driver: impl Driver<BusError: std::fmt::Debug>) {
    assert_eq!(failures(module, driver), 0);
}

pub fn pins<const N: usize>(module: &LcdModule) -> Gpio<LinePin, LinePin, N> {
    let data = std::array::from_fn(|index| module.pin(Line::Data((8 - N + index) as u8)));
    Gpio::new(module.pin(Line::Rs), module.pin(Line::Enable), data)
}

fn hd44780() -> LcdModule {
    LcdModule::hd44780(SIZE).with_slow_clock()
}

/// An emulated bus that is slowed from 400 kHz to 250. Only the three bytes before the controller
/// first sees anything take their time, so this is the harder case.
struct Slowed<B>(B, Delay);

impl<B: i2c::I2c> i2c::ErrorType for Slowed<B> {
    type Error = B::Error;
}

impl<B: i2c::I2c> i2c::I2c for Slowed<B> {
    fn transaction(&mut self, address: u8, all: &mut [i2c::Operation<'_>]) -> Result<(), B::Error> {
        self.1.advance(3 * Duration::from_nanos(36_000 - 22_500));
        self.0.transaction(address, all)
    }
}

/// Runs the four drivers that are on I2C, and returns how many flushes of each failed.
fn on_i2c(bus: I2cQuirk, delay: DelayQuirk, hertz: u32) -> [usize; 4] {
    fn wire<B: i2c::I2c>(
        port: B,
        module: &LcdModule,
        bus: I2cQuirk,
        hertz: u32,
    ) -> impl i2c::I2c + use<B> {
        let clock = if hertz < 400_000 {
            module.delay()
        } else {
            Delay::default()
        };
        QuirkyI2c::new(Slowed(port, clock), bus)
    }
    let delay = |module: &LcdModule| QuirkyDelay::new(module.delay(), delay);
    let (pcf, mcp) = (hd44780(), hd44780());
    let aip = LcdModule::aip31068(SIZE).with_slow_clock();
    let st = LcdModule::st7032(SIZE).with_slow_clock();
    let pcf8574 = wire(pcf.backpack(0x27, PinMap::COMMON), &pcf, bus, hertz);
    let pcf8574 = Backpack::new(pcf8574, 0x27).with_clock(hertz);
    let mcp23008 = wire(mcp.mcp23008(0x20, PinMap::ADAFRUIT), &mcp, bus, hertz);
    let mcp23008 = Backpack::mcp23008(mcp23008, 0x20).with_clock(hertz);
    let own =
        |module: &LcdModule| I2c::new(wire(module.i2c(), module, bus, hertz)).with_clock(hertz);
    [
        failures(&pcf, Hd44780::new(pcf8574, delay(&pcf), SIZE)),
        failures(&mcp, Hd44780::new(mcp23008, delay(&mcp), SIZE)),
        failures(&aip, Aip31068::new(own(&aip), delay(&aip), SIZE)),
        failures(&st, St7032::new(own(&st), delay(&st), SIZE)),
    ]
}

#[test]
fn pins_keep_the_timing_table_on_every_delay() {
    fn on<const N: usize>(quirk: DelayQuirk, polls: bool) {
        let module = hd44780();
        let pins = match polls {
            true => pins::<N>(&module).with_busy_flag(module.pin(Line::ReadWrite)),
            false => pins::<N>(&module),
        };
        let delay = QuirkyDelay::new(module.delay(), quirk);
        works(&module, Hd44780::new(pins, delay, SIZE));
    }
    for quirk in DelayQuirk::all() {
        for polls in [false, true] {
            on::<4>(quirk, polls);
            on::<8>(quirk, polls);
        }
    }
}

#[test]
fn i2c_displays_work_on_every_bus_and_delay() {
    for bus in I2cQuirk::HARMLESS
        .into_iter()
        .chain([I2cQuirk::Longest(31)])
    {
        for delay in DelayQuirk::all() {
            for hertz in [250_000, 400_000] {
                assert_eq!(on_i2c(bus, delay, hertz), [0; 4]);
            }
        }
    }
}

#[test]
fn an_i2c_display_that_is_not_ready_is_set_up_once_it_is() {
    assert_eq!(
        on_i2c(I2cQuirk::NotReady(3), DelayQuirk::None, 400_000),
        [3; 4]
    );
}

#[test]
fn a_ks0073_works_on_every_bus_and_delay() {
    for bus in SpiQuirk::HARMLESS {
        for delay in DelayQuirk::all() {
            let module = LcdModule::ks0073().with_slow_clock();
            let spi = Spi::new(QuirkySpi::new(module.spi(), bus));
            works(
                &module,
                Ks0073::new(spi, QuirkyDelay::new(module.delay(), delay)),
            );
        }
    }
}

#[test]
fn a_ser_and_a_dyn_work_on_every_kind_of_uart() {
    fn on<W: embedded_io::Write>(port: impl Fn(Uart) -> W) {
        let wire = |module: &SerialModule| {
            let display = module.clone();
            let take = move |byte| {
                display.feed(&[byte]);
                Vec::new()
            };
            port(Uart::new(take, module.delay()))
        };
        let model = ea_ser::Model::SER204;
        let module = SerialModule::ea_ser(model);
        works(&module, EaSer::new(wire(&module), model));
        let model = ea_dyn::Model::DYN218;
        let module = SerialModule::ea_dyn(model);
        works(&module, EaDyn::new(wire(&module), model));
    }
    on(|uart| Nb::new(NbTraits(uart)));
    on(|uart| Io06::new(OldTraits(uart)));
    on(|uart| Blocking::new(AsyncTraits(uart)));
    on(|uart| Methods::new(uart, Uart::receive, Uart::send));
}

#[test]
fn a_full_20x4_is_painted_in_the_documented_time() {
    const SIZE: Geometry = Geometry::LCD_20X4;
    fn millis<D>(quirk: DelayQuirk, driver: impl Fn(&LcdModule, QuirkyDelay<Delay>) -> D) -> u128
    where
        D: Driver<BusError: std::fmt::Debug>,
    {
        let module = LcdModule::hd44780(SIZE).with_slow_clock();
        let mut display = AnySize::new(driver(&module, QuirkyDelay::new(module.delay(), quirk)));
        let row = "abcdefghijklmnopqrst";
        (0..4).for_each(|y| text(&mut display, 0, y, row, &fonts::SMALL));
        dipkit::BlockingBackend::flush(&mut display).unwrap();
        assert_eq!(
            (module.rows(), module.problems()),
            (vec![row.into(); 4], vec![])
        );
        module.delay().elapsed().as_millis()
    }
    let backpack = |module: &LcdModule| {
        let port = module.backpack(0x27, PinMap::COMMON);
        Backpack::new(Slowed(port, module.delay()), 0x27)
    };
    for (quirk, bounds) in [
        (DelayQuirk::None, [90, 90, 90, 90]),
        (DelayQuirk::TICK_10_MS, [3900, 2100, 1100, 100]),
    ] {
        let times = [
            millis(quirk, |lcd, delay| {
                Hd44780::new(pins::<4>(lcd), delay, SIZE)
            }),
            millis(quirk, |lcd, delay| {
                Hd44780::new(pins::<8>(lcd), delay, SIZE)
            }),
            millis(quirk, |lcd, delay| Hd44780::new(backpack(lcd), delay, SIZE)),
            millis(quirk, |lcd, delay| {
                Hd44780::new(backpack(lcd).with_clock(250_000), delay, SIZE)
            }),
        ];
        println!("{quirk:?}: {times:?}");
        assert!(
            times.iter().zip(bounds).all(|(&time, bound)| time < bound),
            "{times:?}"
        );
    }
}

#[test]
fn a_busy_flag_that_stays_set_is_given_up_soon_on_a_tick() {
    let module = LcdModule::ks0073();
    let deaf = QuirkySpi::new(module.spi(), SpiQuirk::NotReady(usize::MAX));
    let delay = QuirkyDelay::new(module.delay(), DelayQuirk::TICK_10_MS);
    let result: Result<(), Error<spi::ErrorKind>> =
        Ks0073::new(Spi::new(deaf).with_busy_flag(), delay).init();
    assert_eq!(result, Err(Error::Stalled));
    assert!(module.delay().elapsed() < Duration::from_millis(200));
}
