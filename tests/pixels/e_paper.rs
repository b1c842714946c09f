//! `Target` with a closure for a flush, over the epd-waveshare crate.

use std::{cell::RefCell, convert::Infallible, rc::Rc};

use dipkit::{
    Button, Canvas, Instant, Key, Label, LinkMode, Point, Rect, Ui,
    embedded_graphics::{
        mock_display::MockDisplay, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
    },
    emulator::Picture,
    panel::{Target, TargetError},
};
use embassy_futures::{block_on, yield_now};
use embedded_hal::{delay::DelayNs, digital, spi};
use epd_waveshare::{
    epd2in9_v2::{Display2in9, Epd2in9},
    prelude::*,
};

use crate::{assert_same, picture, rig::drop_after};

/// The controller of a 2.9-inch module, of 128x296 pixels. It knows only what whole frames need.
#[derive(Default)]
struct Paper {
    is_data: bool,
    command: u8,
    address: usize,
    ram: Vec<u8>,
    /// The RAM at the last refresh. A set bit is white.
    shown: Vec<u8>,
    refreshes: usize,
    busy_micros: u32,
    bytes_until_fault: Option<usize>,
}

impl Paper {
    const BYTES: usize = 16 * 296;

    fn receive(&mut self, byte: u8) -> Result<(), spi::ErrorKind> {
        assert_eq!(self.busy_micros, 0, "a byte came during a refresh");
        if let Some(left) = self.bytes_until_fault.take() {
            self.bytes_until_fault = Some(left.checked_sub(1).ok_or(spi::ErrorKind::Other)?);
        }
        if !self.is_data {
            self.command = byte;
        }
        match (self.is_data, self.command) {
            (false, 0x12) => (self.address, self.ram) = (0, vec![0x5A; Self::BYTES]),
            (false, 0x20) => {
                (self.shown, self.busy_micros) = (self.ram.clone(), 2_000_000);
                self.refreshes += 1;
            }
            (true, 0x24) => {
                self.ram[self.address] = byte;
                self.address = (self.address + 1) % Self::BYTES;
            }
            _ => {}
        }
        Ok(())
    }
}

/// The module's bus, one of its pins, or the delay.
#[derive(Clone, Default)]
struct Wire {
    paper: Rc<RefCell<Paper>>,
    is_data_command: bool,
}

impl Wire {
    /// With the module's top edge on the left.
    fn landscape(&self) -> Picture {
        let shown = &self.paper.borrow().shown;
        Picture::from_fn(296, 128, |x, y| {
            let (row, column) = (x as usize, 127 - y as usize);
            shown[16 * row + column / 8] & 0x80 >> (column % 8) == 0
        })
    }

    fn refreshes(&self) -> usize {
        self.paper.borrow().refreshes
    }

    fn set(&mut self, level: bool) -> Result<(), Infallible> {
        if self.is_data_command {
            self.paper.borrow_mut().is_data = level;
        }
        Ok(())
    }
}

impl spi::ErrorType for Wire {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for Wire {
    fn transaction(&mut self, all: &mut [spi::Operation<'_, u8>]) -> Result<(), spi::ErrorKind> {
        let [spi::Operation::Write(bytes)] = all else {
            return Err(spi::ErrorKind::Other);
        };
        bytes
            .iter()
            .try_for_each(|&byte| self.paper.borrow_mut().receive(byte))
    }
}

impl digital::ErrorType for Wire {
    type Error = Infallible;
}

impl digital::OutputPin for Wire {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set(true)
    }
}

impl digital::InputPin for Wire {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.paper.borrow().busy_micros > 0)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

impl DelayNs for Wire {
    fn delay_ns(&mut self, ns: u32) {
        let mut paper = self.paper.borrow_mut();
        paper.busy_micros = paper.busy_micros.saturating_sub(ns / 1000);
    }
}

fn at(millis: u32) -> Instant {
    // The clock wraps round during each test.
    Instant::from_millis(u32::MAX - 2000).after(millis)
}

#[test]
fn e_paper_is_refreshed_no_oftener_than_asked_and_loses_nothing() {
    let wire = Wire::default();
    let (mut spi, mut delay) = (wire.clone(), wire.clone());
    let data_command = Wire {
        is_data_command: true,
        ..wire.clone()
    };
    let (busy, reset) = (wire.clone(), wire.clone());
    let mut epd = Epd2in9::new(&mut spi, busy, data_command, reset, &mut delay, None).unwrap();
    let mut display = Display2in9::default();
    display.set_rotation(DisplayRotation::Rotate90);
    let target = Target::<_, _, 37, 16>::sized(display, Color::Black, Color::White)
        .flush_area_with(|display, _| {
            epd.wake_up(&mut spi, &mut delay)?;
            epd.update_and_display_frame(&mut spi, display.buffer(), &mut delay)?;
            epd.sleep(&mut spi, &mut delay)
        })
        .at_most_every(5000);
    let (mut ui, mut screen) = (Ui::new(target), Label::new("21 °C"));

    ui.update(&mut screen, at(0)).unwrap();
    let first = wire.landscape();
    assert_same(&first, &picture(ui.backend().framebuffer()));
    assert!((20..300).contains(&first.count_ink()));
    assert_eq!(ui.next_wake(&mut screen, at(0)), None);

    for (millis, text) in [(1000, "22 °C"), (4999, "23 °C")] {
        screen.set(text);
        ui.update(&mut screen, at(millis)).unwrap();
        assert_eq!(ui.next_wake(&mut screen, at(millis)), Some(5000 - millis));
    }
    assert_eq!(wire.refreshes(), 1);

    wire.paper.borrow_mut().bytes_until_fault = Some(1000);
    let failure = TargetError::Flush(spi::ErrorKind::Other);
    assert_eq!(ui.update(&mut screen, at(5000)).err(), Some(failure));
    ui.update(&mut screen, at(5001)).unwrap();
    assert_eq!(ui.next_wake(&mut screen, at(5001)), Some(4999));
    ui.update(&mut screen, at(10_000)).unwrap();
    assert_same(&wire.landscape(), &picture(ui.backend().framebuffer()));
    assert!(wire.landscape() != first);
    assert_eq!(
        (wire.refreshes(), ui.next_wake(&mut screen, at(10_000))),
        (2, None)
    );

    // Updates that had nothing to show do not put the next change off.
    ui.update(&mut screen, at(60_000)).unwrap();
    screen.set("24 °C");
    ui.update(&mut screen, at(60_001)).unwrap();
    assert_eq!(wire.refreshes(), 3);
}

fn mock_display() -> MockDisplay<BinaryColor> {
    let mut display = MockDisplay::new();
    display.set_allow_overdraw(true);
    display
}

#[test]
fn the_closure_is_told_the_area_on_the_display_that_holds_all_changes() {
    let (mut display, mut areas) = (mock_display(), Vec::new());
    let window = Rectangle::new(Point::new(2, 1), Size::new(40, 30));
    let mut target = Target::new(display.clipped(&window)).flush_area_with(|_, area| {
        areas.push(area);
        Ok::<_, Infallible>(())
    });
    target.flush().unwrap();
    target.flush().unwrap();
    target.framebuffer_mut().set_pixel(Point::new(30, 9), true);
    target
        .framebuffer_mut()
        .solid(Rect::new(5, 25, 2, 1), LinkMode::Set);
    target.flush().unwrap();
    // Columns 5 to 30, and from the second page to the bottom.
    assert_eq!(
        areas,
        [window, Rectangle::new(Point::new(7, 9), Size::new(26, 22))]
    );
    assert_eq!(display.get_pixel(Point::new(32, 10)), Some(BinaryColor::On));
}

#[test]
fn an_async_flush_that_is_dropped_is_made_good() {
    // It stands for a driver that sends a buffer to the glass, and waits before each pixel.
    let mut glass = mock_display();
    let target = Target::new(mock_display())
        .flush_area_with_async(async |buffer, area| {
            for point in area.points() {
                yield_now().await;
                glass.set_pixel(point, buffer.get_pixel(point));
            }
            Ok::<_, Infallible>(())
        })
        .at_most_every(100);
    let (mut ui, mut screen) = (Ui::new(target), Label::new("First"));
    block_on(ui.update_async(&mut screen, at(0))).unwrap();
    screen.set("Second");
    assert!(drop_after(20, ui.update_async(&mut screen, at(100))).is_none());
    block_on(ui.update_async(&mut screen, at(150))).unwrap();
    assert_eq!(ui.next_wake(&mut screen, at(150)), Some(50));
    block_on(ui.update_async(&mut screen, at(200))).unwrap();
    assert_eq!(ui.next_wake(&mut screen, at(200)), None);

    let expected = picture(ui.release().framebuffer());
    let is_ink = |x, y| glass.get_pixel(Point::new(x, y)) == Some(BinaryColor::On);
    assert_same(&Picture::from_fn(64, 64, is_ink), &expected);
}

#[test]
fn an_update_that_returns_a_waiting_event_keeps_to_the_rate_too() {
    let (times, now) = (RefCell::new(Vec::new()), std::cell::Cell::new(0));
    let target = Target::new(mock_display())
        .flush_area_with(|_, _| {
            times.borrow_mut().push(now.get());
            if now.get() == 1000 { Err(()) } else { Ok(()) }
        })
        .at_most_every(1000);
    let (mut ui, mut screen) = (Ui::new(target), Button::new("Start"));
    ui.update(&mut screen, at(0)).unwrap();
    ui.set_idle_timeout(Some(1000));
    ui.input(&mut screen, Key::Next, at(0));

    // The idle event waits behind the error, so the update after it does not poll the back end.
    now.set(1000);
    assert!(ui.update(&mut screen, at(1000)).is_err());
    now.set(2500);
    assert!(ui.update(&mut screen, at(2500)).unwrap().is_some());
    assert_eq!(ui.next_wake(&mut screen, at(2500)), Some(0));
    ui.update(&mut screen, at(2500)).unwrap();
    ui.backend_mut().framebuffer_mut().mark_all_changed();
    assert_eq!(ui.next_wake(&mut screen, at(2500)), Some(1000));
    assert_eq!(*times.borrow(), [0, 1000, 2500]);
}
