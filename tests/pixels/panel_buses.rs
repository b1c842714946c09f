//! Each model on buses that behave as real HALs do, and with a supply that comes and goes.

use std::{fmt::Debug, panic::AssertUnwindSafe};

use dipkit::{
    Instant, Label, Point, Ui,
    emulator::panel::{DataCommandPin, I2cPort, Module, PanelEmulator, SpiPort},
    panel::{
        AsyncInterface, BlockingInterface, I2cInterface, Interface, Model, Panel, Payload,
        Refreshing, SpiInterface,
    },
};
use embassy_futures::block_on;
use embedded_hal::i2c::{I2c, Operation};
use fastrand::Rng;

use crate::{
    assert_same, picture,
    quirky_bus::{I2cQuirk, QuirkyI2c, QuirkySpi, SpiQuirk},
    rig::{PANELS, drop_after, scribble, speckle},
    seeds::seeds,
};

trait Bus: BlockingInterface<Error: Debug> + AsyncInterface {}
impl<I: BlockingInterface<Error: Debug> + AsyncInterface> Bus for I {}

fn i2c(emulator: &PanelEmulator, quirk: I2cQuirk) -> I2cInterface<QuirkyI2c<I2cPort>> {
    I2cInterface::new(QuirkyI2c::new(emulator.i2c(), quirk))
}

fn spi(
    emulator: &PanelEmulator,
    quirk: SpiQuirk,
) -> SpiInterface<QuirkySpi<SpiPort>, DataCommandPin> {
    let (device, pin) = emulator.spi();
    SpiInterface::new(QuirkySpi::new(device, quirk), pin)
}

/// Runs `check` on each model that `connect` can reach.
fn for_each_model<I: Interface>(
    connect: impl Fn(&PanelEmulator) -> I,
    reaches: fn(Module) -> bool,
    check: impl Fn(&mut Panel<I, 16, 16>, &PanelEmulator),
) {
    for (model, module, _) in PANELS.into_iter().filter(|panel| reaches(panel.1)) {
        println!("{module:?}");
        let emulator = PanelEmulator::new(module);
        check(&mut Panel::new(connect(&emulator), model), &emulator);
    }
}

fn has_i2c(module: Module) -> bool {
    module != Module::PCD8544
}

fn has_spi(_: Module) -> bool {
    true
}

fn shows_what_is_drawn(panel: &mut Panel<impl Bus, 16, 16>, emulator: &PanelEmulator) {
    let mut rng = Rng::with_seed(2);
    for is_awaited in [false, true] {
        panel.restart();
        for _ in 0..3 {
            scribble(&mut rng, panel.framebuffer_mut());
            match is_awaited {
                true => block_on(panel.flush_async()).unwrap(),
                false => panel.flush().unwrap(),
            }
        }
        assert_same(&emulator.glass(), &picture(panel.framebuffer()));
        assert_eq!(emulator.take_diagnostics(), []);
        emulator.power_cycle();
    }
}

#[test]
fn every_model_works_on_every_hal() {
    for quirk in I2cQuirk::HARMLESS {
        for_each_model(
            |emulator| i2c(emulator, quirk),
            has_i2c,
            shows_what_is_drawn,
        );
    }
    for quirk in SpiQuirk::HARMLESS {
        for_each_model(
            |emulator| spi(emulator, quirk),
            has_spi,
            shows_what_is_drawn,
        );
    }
}

#[test]
fn a_bus_that_restarts_between_writes_shows_the_picture() {
    let emulator = PanelEmulator::new(Module::SSD1306);
    let interface = i2c(&emulator, I2cQuirk::RestartsBetweenOperations);
    let mut panel = Panel::new(interface, Model::SSD1306);
    panel.framebuffer_mut().set_pixel(Point::new(3, 4), true);
    panel.flush().unwrap();
    assert_eq!((emulator.is_on(), emulator.glass().count_ink()), (true, 1));
}

#[test]
fn the_quirks_catch_a_driver_that_trusts_embedded_hal() {
    static SWITCH_ON: [u8; 3] = [0x8D, 0x14, 0xAF];
    let lights_up = |quirk| {
        let emulator = PanelEmulator::new(Module::SSD1306);
        let mut bus = QuirkyI2c::new(emulator.i2c(), quirk);
        let operations = &mut [Operation::Write(&[0]), Operation::Write(&SWITCH_ON)];
        _ = std::panic::catch_unwind(AssertUnwindSafe(|| bus.transaction(0x3C, operations)));
        emulator.is_on()
    };
    assert!(lights_up(I2cQuirk::None));
    assert_eq!(lights_up(I2cQuirk::NeedsRam), !cfg!(target_os = "linux"));
    for quirk in [
        I2cQuirk::RestartsBetweenOperations,
        I2cQuirk::TransactionPanics,
        I2cQuirk::StallsAfterFirstOperation,
        I2cQuirk::Longest(2),
        I2cQuirk::NotReady(1),
        I2cQuirk::FailsEvery(3),
    ] {
        assert!(!lights_up(quirk), "{quirk:?}");
    }
}

#[test]
fn writes_keep_to_the_greatest_length() {
    for (asked, most) in [
        (0, 2),
        (2, 2),
        (7, 7),
        (31, 31),
        (128, 128),
        (usize::MAX, 129),
    ] {
        let connect = |emulator: &_| i2c(emulator, I2cQuirk::Longest(most)).max_write(asked);
        for_each_model(connect, has_i2c, shows_what_is_drawn);

        let emulator = PanelEmulator::new(Module::SSD1306);
        Panel::new(connect(&emulator), Model::SSD1306)
            .flush()
            .unwrap();
        let longest = emulator.take_transactions().iter().map(Vec::len).max();
        assert_eq!(longest, Some(most + 1), "with the address");
    }
}

/// Flushes with `flush` until it succeeds, and checks that all is then right and at rest.
fn settles<I: Bus>(
    panel: &mut Panel<I, 16, 16>,
    emulator: &PanelEmulator,
    tries: usize,
    flush: impl Fn(&mut Panel<I, 16, 16>) -> bool,
) {
    assert!(!flush(panel));
    assert!((0..tries).any(|_| flush(panel)));
    assert_same(&emulator.glass(), &picture(panel.framebuffer()));
    emulator.take_transactions();
    assert!(flush(panel) && emulator.take_transactions().is_empty());
}

#[test]
fn a_panel_that_is_not_ready_on_i2c_is_set_up_once_it_is() {
    let connect = |emulator: &_| i2c(emulator, I2cQuirk::NotReady(40));
    for_each_model(connect, has_i2c, |panel, emulator| {
        scribble(&mut Rng::with_seed(3), panel.framebuffer_mut());
        settles(panel, emulator, 40, |panel| panel.flush().is_ok());
        assert_eq!(emulator.take_diagnostics(), []);
    });
}

#[test]
fn a_bus_that_keeps_failing_still_gets_the_picture_through() {
    fn converges(panel: &mut Panel<impl Bus, 16, 16>, emulator: &PanelEmulator, every: usize) {
        speckle(&mut Rng::with_seed(4), panel.framebuffer_mut());
        settles(panel, emulator, 30_000 / every, |panel| {
            panel.flush().is_ok()
        });
    }
    for every in [45, 100, 190] {
        let connect = |emulator: &_| i2c(emulator, I2cQuirk::FailsEvery(every));
        for_each_model(connect, has_i2c, |panel, emulator| {
            converges(panel, emulator, every)
        });
        let connect = |emulator: &_| spi(emulator, SpiQuirk::FailsEvery(every));
        for_each_model(connect, has_spi, |panel, emulator| {
            converges(panel, emulator, every)
        });
    }
}

#[test]
fn a_flush_that_is_always_dropped_early_still_gets_the_picture_through() {
    let connect = |emulator: &_| i2c(emulator, I2cQuirk::None);
    for_each_model(connect, has_i2c, |panel, emulator| {
        speckle(&mut Rng::with_seed(5), panel.framebuffer_mut());
        settles(panel, emulator, 300, |panel| {
            drop_after(90, panel.flush_async()).is_some()
        });
    });
}

#[test]
fn a_repair_that_a_flaky_bus_put_off_comes_with_the_next_change() {
    let emulator = PanelEmulator::new(Module::SSD1306);
    let mut panel = Panel::new(i2c(&emulator, I2cQuirk::None), Model::SSD1306);
    assert!((0..100).any(|_| drop_after(300, panel.flush_async()).is_some()));
    emulator.power_cycle();
    panel.framebuffer_mut().set_pixel(Point::new(3, 4), true);
    panel.flush().unwrap();
    assert_same(&emulator.glass(), &picture(panel.framebuffer()));
}

#[test]
fn what_stray_bytes_spoil_after_a_drop_is_sent_again() {
    fn recovers(panel: &mut Panel<impl Bus, 16, 16>, emulator: &PanelEmulator) {
        panel.flush().unwrap();
        let contrast = emulator.contrast();
        for seed in seeds(0..6) {
            let mut rng = Rng::with_seed(seed);
            speckle(&mut rng, panel.framebuffer_mut());
            for _ in 0..rng.usize(1..=3) {
                assert!(drop_after(rng.usize(..60), panel.flush_async()).is_none());
            }
            block_on(panel.flush_async()).unwrap();
            assert_same(&emulator.glass(), &picture(panel.framebuffer()));
            assert_eq!(emulator.contrast(), contrast, "seed {seed}");
        }
    }
    for_each_model(
        |emulator| i2c(emulator, I2cQuirk::RunsOnAfterDrop),
        has_i2c,
        recovers,
    );
    for quirk in [SpiQuirk::Fifo(8), SpiQuirk::RunsOnAfterDrop] {
        for_each_model(|emulator| spi(emulator, quirk), has_spi, recovers);
    }
}

#[test]
fn a_bus_that_a_drop_leaves_stuck_is_reported() {
    let emulator = PanelEmulator::new(Module::SSD1306);
    let mut panel = Panel::new(i2c(&emulator, I2cQuirk::StuckAfterDrop), Model::SSD1306);
    assert!(drop_after(100, panel.flush_async()).is_none());
    assert!(block_on(panel.flush_async()).is_err());
}

#[test]
fn a_supply_that_is_lost_with_an_error_is_made_good() {
    for_each_model(
        |emulator| spi(emulator, SpiQuirk::None),
        has_spi,
        |panel, emulator| {
            let mut rng = Rng::with_seed(6);
            for bytes in [100, 3] {
                speckle(&mut rng, panel.framebuffer_mut());
                emulator.fail_after(bytes);
                assert!(panel.flush().is_err());
                emulator.power_cycle();
                panel.flush().unwrap();
                assert_same(&emulator.glass(), &picture(panel.framebuffer()));
                assert_eq!(emulator.take_diagnostics(), []);
            }
        },
    );
}

/// Updates only when `next_wake` says, from `start` for `millis`. Returns when bytes were sent.
fn run(
    ui: &mut Ui<Panel<impl Bus>>,
    screen: &mut Label,
    emulator: &PanelEmulator,
    (start, millis): (Instant, u32),
    mut before_update: impl FnMut(u32),
) -> Vec<u32> {
    let (mut time, mut sent) = (0, Vec::new());
    for turn in 0..100 {
        match ui.next_wake(screen, start.after(time)) {
            Some(wait) if time + wait <= millis => time += wait,
            _ => return sent,
        }
        before_update(time);
        match turn % 2 {
            0 => ui.update(screen, start.after(time)).unwrap(),
            _ => block_on(ui.update_async(screen, start.after(time))).unwrap(),
        };
        if !emulator.take_transactions().is_empty() {
            sent.push(time);
        }
    }
    panic!("it never sleeps");
}

/// The clock wraps round soon after it.
const START: Instant = Instant::from_millis(u32::MAX - 50);

#[test]
fn a_panel_that_is_not_ready_on_spi_is_set_up_once_it_is() {
    for (ready, expected) in [(0, &[0, 100, 1000][..]), (60, &[100, 1000]), (700, &[1000])] {
        let emulator = PanelEmulator::new(Module::ST7567);
        let (device, pin) = emulator.spi();
        let device = QuirkySpi::new(device, SpiQuirk::NotReady(usize::MAX));
        let deafness = device.deafness();
        let mut ui = Ui::new(Panel::new(SpiInterface::new(device, pin), Model::ST7567));
        let mut screen = Label::new("Ready");
        let sent = run(&mut ui, &mut screen, &emulator, (START, 60_000), |time| {
            deafness.set(if time < ready { usize::MAX } else { 0 })
        });
        assert_eq!(sent, expected);
        assert_same(&emulator.glass(), &picture(ui.backend().framebuffer()));
        assert_eq!(emulator.take_diagnostics(), []);
        assert_eq!(ui.next_wake(&mut screen, START.after(1000)), None);
    }
}

#[test]
fn a_periodic_refresh_repairs_a_panel_that_lost_its_supply_unnoticed() {
    fn repairs(interface: impl Bus, emulator: &PanelEmulator) -> Vec<u32> {
        let mut ui = Ui::new(Panel::new(
            Refreshing::every(2000, interface),
            Model::SSD1306,
        ));
        let mut screen = Label::new("Back again");
        let sent = run(&mut ui, &mut screen, emulator, (START, 5000), |_| {
            emulator.power_cycle()
        });
        assert!(emulator.glass().count_ink() > 50);
        assert_same(&emulator.glass(), &picture(ui.backend().framebuffer()));
        assert_eq!(emulator.take_diagnostics(), []);
        assert_eq!(ui.next_wake(&mut screen, START.after(5000)), Some(1000));
        sent
    }
    let emulator = PanelEmulator::new(Module::SSD1306);
    assert_eq!(
        repairs(i2c(&emulator, I2cQuirk::None), &emulator),
        [0, 2000, 4000]
    );
    assert_eq!(
        repairs(spi(&emulator, SpiQuirk::None), &emulator),
        [0, 100, 1000, 2000, 4000]
    );
}

#[test]
fn without_one_a_panel_on_i2c_sleeps_for_good() {
    let emulator = PanelEmulator::new(Module::SSD1306);
    let mut ui = Ui::new(Panel::new(i2c(&emulator, I2cQuirk::None), Model::SSD1306));
    let span = (START, u32::MAX);
    assert_eq!(
        run(&mut ui, &mut Label::new("Still"), &emulator, span, |_| ()),
        [0]
    );
}

/// Sends commands a byte at a time, and checks after each that a panel that was lit is unchanged.
struct Watched<I>(I, PanelEmulator);

impl<I: Interface> Interface for Watched<I> {
    type Error = I::Error;
    const RUN_COST: usize = I::RUN_COST;
}

impl<I: BlockingInterface> BlockingInterface for Watched<I> {
    fn write(&mut self, payload: Payload, bytes: &[u8]) -> Result<(), I::Error> {
        let Self(interface, emulator) = self;
        let before = emulator
            .is_on()
            .then(|| (emulator.glass(), emulator.contrast()));
        for piece in bytes.chunks(if payload == Payload::Commands { 1 } else { 128 }) {
            interface.write(payload, piece)?;
            if let Some((glass, contrast)) = &before {
                assert!(
                    emulator.glass() == *glass && emulator.contrast() == *contrast,
                    "{piece:x?}"
                );
            }
        }
        Ok(())
    }
}

#[test]
fn a_refresh_does_not_show_on_a_healthy_panel() {
    let watched =
        |emulator: &PanelEmulator| Watched(spi(emulator, SpiQuirk::None), emulator.clone());
    let check = |panel: &mut Panel<_, 16, 16>, emulator: &PanelEmulator| {
        speckle(&mut Rng::with_seed(7), panel.framebuffer_mut());
        panel.flush().unwrap();
        emulator.take_transactions();
        panel.refresh();
        panel.flush().unwrap();
        let glass = emulator.glass();
        let sent = emulator.take_transactions().concat().len();
        assert!(sent as i32 > glass.width() * glass.height() / 8);
    };
    for_each_model(watched, has_spi, check);

    let emulator = PanelEmulator::new(Module::UC1701);
    let own = Model::UC1701
        .setup(&[0xE2, 0xAE, 0xA2, 0x2F, 0x25])
        .with_tiles();
    check(&mut Panel::new(watched(&emulator), own), &emulator);
}
