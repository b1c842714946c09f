//! Updates that keep to a bound of 2 ms. `--nocapture` prints the longest.

use std::{
    pin::pin,
    task::{Context, Poll, Waker},
};

use dipkit::{
    BlockingBackend, Bound, Button, Canvas, Dialog, Layout, Number, Point, Rect, Screen, Ui,
    Widget,
    edip::{
        Error, Exact, Model, Native,
        bus::{Serial, Spi},
    },
    emulator::{
        edip::Reset,
        edip_bus::{Cable, CableError, Noise},
    },
    framebuffer::Phase,
};

use embedded_hal_nb::nb;

use crate::{
    mixer_screen::Mixer,
    random_screen::{Doodle, RandomScreen},
    rig::cable,
    seeds::seeds,
    timed::{Remote, START, STOP, Timed},
    wired::{Bus, Wired},
};

const MODEL: Model = Model::Edip128;
const SLOW: Bus = Bus::Uart(9600);

/// Start-up, taps, changes, each level of noise, a reset and a pulled cable.
fn longest_update<C: Canvas>(backend: impl Fn(&Cable) -> Wired<C>) -> u64 {
    let mut timed = Timed::new(backend, u32::MAX - 3000);
    timed.tap(Point::new(100, 36));
    timed.recover_within(3000);
    for one_in in [100, 10, 1] {
        timed.pair.cable.set_noise(Some(Noise::new(7, one_in)));
        timed.pair.change(|mixer| mixer.number.set(one_in as i32));
        timed.run_for(1500);
    }
    timed.pair.cable.set_noise(None);
    timed.pair.cable.set_plugged(false);
    timed.run_for(4000);
    timed.pair.cable.display().reset(Reset::PowerOn);
    timed.pair.cable.set_plugged(true);
    timed.recover_within(40_000);
    timed.tap(STOP);
    timed.recover_within(10_000);
    timed.longest
}

#[test]
fn no_update_takes_more_than_3_ms() {
    let uarts = [1200, 9600, 19_200, 115_200, 230_400].map(Bus::Uart);
    let clocked = [
        Bus::I2c(100_000),
        Bus::I2c(400_000),
        Bus::Spi(100_000),
        Bus::Spi(3_000_000),
    ];
    for bus in [
        &uarts[..],
        &clocked,
        &[Bus::UartWithErrors, Bus::UartWithSbuf],
    ]
    .concat()
    {
        let (blocking, asynch) = (bus.bounded(), bus.bounded().asynchronous());
        let longest = [
            longest_update(blocking.native()),
            longest_update(blocking.exact()),
            longest_update(asynch.native()),
            longest_update(asynch.exact()),
        ];
        println!("{bus:?}: {longest:?} us");
        assert!(longest.iter().all(|&micros| micros <= 3000));
    }
}

#[test]
fn the_smallest_transmit_buffer_keeps_the_bound_too() {
    for baud in [2400, 9600, 115_200] {
        let longest = longest_update(|line| {
            let bus = Serial::new(line.uart(baud).buffered(1), line.delay());
            Wired::new(Exact::new(bus).bounded(Bound::uart(baud, 2000)), false)
        });
        println!("{baud}: {longest} us");
        assert!(longest <= 3000);
    }
}

#[test]
fn a_bound_of_nothing_still_gets_on() {
    let native = |line: &Cable| Native::new(line.serial(), MODEL).bounded(Bound::uart(115_200, 0));
    Timed::new(native, 0);
}

/// A picture that is larger than any queue, between two numbers, and a key.
struct Busy {
    top: Number,
    picture: Widget<Doodle>,
    bottom: Number,
    stop: Button,
    erase: Button,
    is_second_page: bool,
    dialog: Dialog,
}

const BOTTOM: Rect = Rect::new(0, 48, 40, 16);

impl Busy {
    fn new() -> Self {
        Self {
            top: Number::new(0).at(0, 0, 40, 8),
            picture: Widget::custom(Doodle(1)).at(0, 8, 128, 32),
            bottom: Number::new(0).at(0, 48, 40, 16),
            stop: Button::new("Stop").at(80, 46, 48, 18),
            erase: Button::new("Erase").at(70, 44, 58, 20),
            is_second_page: false,
            dialog: Dialog::new("Sure?", &["Yes"]),
        }
    }
}

impl Screen for Busy {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.add(&mut self.top)
            .add(&mut self.picture)
            .add(&mut self.bottom);
        ui.add(if self.is_second_page {
            &mut self.erase
        } else {
            &mut self.stop
        });
        ui.add(&mut self.dialog);
    }
}

impl<B: Remote> Timed<B, Busy> {
    fn shows_the_same_in(&mut self, area: Rect) -> bool {
        self.pair.local.update(self.pair.now).unwrap();
        let (frame, glass) = (
            self.pair.local.ui.backend(),
            self.pair.cable.display().glass(Phase::First),
        );
        let same = |x, y| glass.pixel(x, y) == frame.glass_pixel(Point::new(x, y), Phase::First);
        (area.top()..area.bottom()).all(|y| (area.left()..area.right()).all(|x| same(x, y)))
    }

    /// Runs for a while, with a `change` before every update.
    fn churn(&mut self, millis: u32, change: fn(&mut Busy, u32)) {
        let end = self.millis() + millis;
        while self.millis() < end {
            let count = self.updates;
            self.pair.change(|screen| change(screen, count));
            self.turn_within(1);
        }
    }
}

const CHURNS: [fn(&mut Busy, u32); 3] = [
    |screen, count| screen.top.set(count as i32 % 1000 * 7 % 1000),
    |screen, count| screen.picture.control_mut().0 = count.into(),
    |screen, count| screen.top.move_to(count as i16 % 50, 0, 40, 8),
];

fn keeps_up<C: Canvas>(backend: impl Fn(&Cable) -> Wired<C>, change: fn(&mut Busy, u32)) {
    // It changes from the start, so the first paint is never still either.
    let mut timed = Timed::on(cable(MODEL), Busy::new, backend, 0);
    for value in [11, 2222] {
        timed.pair.change(|screen| screen.bottom.set(value));
        let begun = timed.millis();
        while !timed.shows_the_same_in(BOTTOM) {
            assert!(
                timed.millis() - begun < 8000,
                "the bottom never gets its turn"
            );
            timed.churn(10, change);
        }
        timed.tap(STOP);
        while timed.events() != timed.pair.local.events {
            assert!(timed.millis() - begun < 12_000, "the tap is never served");
            timed.churn(10, change);
        }
    }
    timed.recover_within(8000);
    assert_eq!((timed.backend().setups(), timed.errors), (1, vec![]));
}

#[test]
fn a_screen_that_changes_faster_than_the_bus_gets_all_its_parts_refreshed() {
    for (index, change) in CHURNS.into_iter().enumerate() {
        for wiring in [Bus::Uart(19_200).bounded(), Bus::I2c(400_000).bounded()] {
            println!("{index} {wiring:?}");
            keeps_up(wiring.native(), change);
            keeps_up(wiring.exact(), change);
        }
    }
}

#[test]
fn a_number_that_races_costs_only_its_own_bytes() {
    let mut timed = Timed::showing(Busy::new, SLOW.bounded().native());
    timed.pair.take_commands();
    timed.churn(2000, CHURNS[0]);
    timed.recover_within(200);
    let commands = timed.pair.take_commands();
    assert_eq!(
        crate::rig::count(&commands, b"\x1bA"),
        0,
        "no key is touched"
    );
    assert!(crate::rig::count(&commands, b"\x1bZL") > 40);
}

fn serves_input<C: Canvas>(backend: impl Fn(&Cable) -> Wired<C>) {
    let mut timed = Timed::showing(Busy::new, backend);
    timed
        .pair
        .change(|screen| screen.picture.control_mut().0 = 2);
    timed.run_for(30);
    timed.tap(STOP);
    // One packet of 51 bytes and four short exchanges, at 2 ms a byte.
    let took = timed.run_until(|timed| !timed.events().is_empty());
    assert!(took < 250, "{took} ms");
    assert!(timed.difference().is_some(), "the picture is not finished");
    timed.recover_within(5000);
}

#[test]
fn input_is_served_in_the_middle_of_a_long_paint() {
    serves_input(SLOW.bounded().native());
    serves_input(SLOW.bounded().exact());
}

#[test]
fn a_tap_does_not_reach_what_is_about_to_replace_its_key() {
    let changes: [fn(&mut Busy); 2] = [
        |screen| screen.is_second_page = true,
        |screen| screen.dialog.open(),
    ];
    for (change, delay) in changes
        .into_iter()
        .flat_map(|change| [(change, 5), (change, 200)])
    {
        let mut timed = Timed::showing(Busy::new, SLOW.bounded().native());
        timed
            .pair
            .change(|screen| screen.picture.control_mut().0 = 2);
        timed.run_for(delay);
        timed.pair.change(change);
        timed.update();
        // So many that they cannot all wait.
        (0..6).for_each(|tap| timed.press_in(2 * tap, STOP, 1));
        timed.recover_within(5000);
        timed.run_for(300);
        timed.assert_right();
    }
}

#[test]
fn random_changes_at_any_moment_end_on_the_right_glass() {
    for seed in seeds(0..12) {
        let native = Bus::UART.bounded().native();
        let mut timed = Timed::on(cable(MODEL), || RandomScreen::new(seed), native, 0);
        let mut random = fastrand::Rng::with_seed(seed);
        for _ in 0..40 {
            let change = random.u64(..);
            timed.pair.change(|screen| screen.change(change));
            timed.pair.local.update(timed.pair.now).unwrap();
            timed.update();
            timed.run_for(random.u32(..30));
        }
        timed.run_for(2000);
        let glass = timed.pair.cable.display().glass(Phase::First);
        assert_eq!(
            timed.pair.cable.display().take_diagnostics(),
            [],
            "seed {seed}"
        );
        timed.pair.cable.display().reset(Reset::PowerOn);
        timed.run_for(2000);
        let fresh = timed.pair.cable.display().glass(Phase::First);
        if let Some(difference) = glass.difference(&fresh) {
            panic!("seed {seed}: {difference}");
        }
    }
}

#[test]
fn next_wake_is_often_enough_and_no_more() {
    let mut timed = Timed::on(cable(MODEL), Mixer::new, SLOW.bounded().exact(), 0);
    timed.recover_within(3000);
    // One update for each byte, and a few for each answer.
    let bytes = timed.pair.cable.take_writes().concat().len() as u32;
    assert!(timed.updates < 2 * bytes, "{} for {bytes}", timed.updates);
    let mut idle = Timed::new(Bus::UART.bounded().native(), 0);
    idle.updates = 0;
    idle.run_for(1000);
    // Each of 50 polls and 4 checks is asked in one update and heard in the next.
    assert!((100..120).contains(&idle.updates), "{}", idle.updates);
}

/// Updates every `millis`, however much there is to do.
fn slow_loop<B: Remote>(backend: impl Fn(&Cable) -> B, millis: u32) -> Timed<B> {
    let mut timed = Timed::on(cable(MODEL), Mixer::new, backend, 0);
    for _ in 0..400 {
        timed.update();
        timed.pair.cable.advance(millis);
    }
    timed
}

#[test]
fn a_loop_that_is_slower_than_the_timeout_needs_the_transmit_buffer() {
    let native = |line: &Cable| {
        let bus = Serial::new(line.uart(115_200).buffered(128), line.delay());
        Native::new(bus, MODEL).bounded(Bound::uart(115_200, 2000))
    };
    let mut timed = slow_loop(|line| native(line).transmit_buffer(128), 150);
    timed.assert_right();
    assert_eq!((timed.longest, timed.errors), (0, vec![]));
    slow_loop(native, 80).assert_right();
    assert!(slow_loop(native, 150).errors.contains(&Error::Timeout));
}

#[test]
fn a_stall_in_mid_packet_costs_no_set_up() {
    for updates in 0..12 {
        let mut timed = Timed::new(Bus::UART.bounded().exact(), 0);
        timed.pair.change(|mixer| mixer.level.set(100));
        (0..updates).for_each(|_| _ = timed.turn());
        timed.pair.cable.advance(500);
        timed.tap(START);
        timed.recover_within(500);
        assert_eq!((timed.backend().setups(), timed.errors), (1, vec![]));
    }
}

#[test]
fn a_bus_error_at_any_byte_reaches_the_caller_and_loses_nothing() {
    for byte in 0..60 {
        let mut timed = Timed::new(Bus::UART.bounded().native(), 0);
        timed.pair.cable.fail_after(byte);
        timed.tap(Point::new(100, 36));
        timed.tap(START);
        timed.run_for(600);
        assert_eq!(timed.errors, [Error::Bus(CableError::Injected)]);
        timed.assert_right();
    }
}

fn bounded_native(
    line: &Cable,
) -> dipkit::Bounded<Native<crate::rig::Port>, dipkit::edip::NativeProgress> {
    let bus = Serial::new(line.uart(115_200).buffered(16), line.delay());
    Native::new(bus, MODEL).bounded(Bound::uart(115_200, 2000))
}

#[test]
fn a_dropped_update_loses_nothing() {
    let (mut timed, mut random) = (Timed::new(bounded_native, 0), fastrand::Rng::with_seed(3));
    for turn in 0..3000 {
        if turn % 50 == 0 {
            timed.tap(Point::new(
                random.i32(0..128),
                random.choice([20, 36, 55]).unwrap(),
            ));
        }
        let (now, remote) = (timed.pair.cable.now(), &mut timed.pair.remote);
        let event = {
            let mut update = pin!(remote.ui.update_async(&mut *remote.screen, now));
            let context = &mut Context::from_waker(Waker::noop());
            (0..random.u8(1..40)).find_map(|_| match update.as_mut().poll(context) {
                Poll::Ready(result) => Some(result.unwrap()),
                Poll::Pending => None,
            })
        };
        remote.log(event.flatten());
        timed.pair.cable.advance(5);
    }
    timed.recover_within(3000);
}

#[test]
fn the_display_can_be_taken_out_at_any_moment() {
    for updates in 0..40 {
        let mut timed = Timed::on(cable(MODEL), Mixer::new, bounded_native, 0);
        (0..updates).for_each(|_| _ = timed.turn());
        let Timed { pair, .. } = timed;
        let whole = std::cell::Cell::new(Some(Ui::release(pair.remote.ui).into_inner()));
        let mut timed = Timed::on(pair.cable, Mixer::new, |_| whole.take().unwrap(), 0);
        timed.recover_within(3000);
    }
}

#[test]
fn the_display_itself_can_be_flushed_at_any_moment() {
    for updates in 0..12 {
        let mut timed = Timed::new(bounded_native, 0);
        timed
            .pair
            .change(|mixer| mixer.start.set_label("A label that is long"));
        (0..updates).for_each(|_| _ = timed.turn());
        let native: &mut Native<_> = timed.pair.remote.ui.backend_mut();
        native.flush().unwrap();
        timed.pair.cable.take_writes();
        timed.recover_within(1000);
        let sent = timed.pair.cable.take_writes();
        assert!(
            sent.iter().all(|packet| matches!(packet[0], 0x11 | 0x12)),
            "half a packet"
        );
    }
}

#[test]
fn a_slow_line_is_polled_between_short_packets() {
    for (baud, lengths) in [(9600, 40..=48), (50_000, 100..=120)] {
        let native = |line: &Cable| {
            let bus = Serial::new(line.uart(baud).buffered(16), line.delay());
            Native::new(bus, MODEL).bounded(Bound::uart(baud, 2000))
        };
        let packets = Timed::new(native, 0).pair.cable.take_writes();
        assert!(lengths.contains(&packets.iter().map(|packet| packet[1]).max().unwrap()));
        let is_long = |packet: &Vec<u8>| packet[1] > 30;
        assert!(baud > 9600 || !packets.windows(2).any(|two| two.iter().all(is_long)));
    }
}

#[test]
fn a_packet_is_started_again_shortly_before_the_display_would_drop_it() {
    // The first byte takes until 2 ms.
    for (stall, next) in [(89, &[1][..]), (90, &[])] {
        let mut timed = Timed::new(SLOW.bounded().exact(), 0);
        while timed.next_wake() < 4 {
            timed.turn_within(1);
        }
        timed.pair.cable.advance(20);
        timed.update();
        timed.pair.cable.take_writes();
        timed.pair.cable.advance(stall);
        timed.update();
        assert_eq!(timed.pair.cable.take_writes().concat(), next);
    }
}

#[test]
fn a_generous_bound_sends_a_screen_in_one_update() {
    let exact = |line: &Cable| {
        let bus = Spi::new(line.spi(100_000), line.delay(), 100_000);
        Exact::new(bus).bounded(Bound::spi(100_000, 1_000_000))
    };
    let mut timed = Timed::new(exact, 0);
    timed.pair.change(|mixer| mixer.band.set_hidden(true));
    timed.update();
    timed.assert_right();
}

#[test]
fn a_port_that_never_falls_silent_does_not_hold_an_update() {
    let babbling = |line: &Cable| {
        let port = dipkit::uart::Methods::new(
            (),
            |()| Ok::<_, nb::Error<()>>(0x55),
            |(), _| Ok::<_, nb::Error<()>>(()),
        );
        Exact::new(Serial::new(port, line.delay())).bounded(Bound::uart(115_200, 2000))
    };
    let line = cable(MODEL);
    let mut exact = babbling(&line);
    let has_failed = (0..5000).any(|_| {
        dipkit::Backend::begin_update(&mut exact, line.now());
        line.advance(1);
        exact.poll(line.now()).is_err()
    });
    assert!(has_failed);
}

#[test]
fn a_loop_that_never_sleeps_does_not_overfill_the_transmit_buffer() {
    for bytes in [1, 32] {
        let native = |line: &Cable| {
            let bus = Serial::new(line.uart(9600).buffered(bytes), line.delay());
            let bounded = Native::new(bus, MODEL).bounded(Bound::uart(9600, 2000));
            bounded.transmit_buffer(bytes.into())
        };
        let mut timed = Timed::on(cable(MODEL), Mixer::new, native, 0);
        while timed.millis() < 1000 {
            timed.turn_within(0);
        }
        timed.assert_right();
        assert!(timed.longest <= 2000, "{bytes}: {} us", timed.longest);
    }
}

#[test]
fn a_large_transmit_buffer_is_filled_in_one_update_even_by_short_writes() {
    let native = |line: &Cable| {
        let bus = Serial::new(line.uart(115_200).buffered(256).fifo(3), line.delay());
        let bounded = Native::new(bus, MODEL).bounded(Bound::uart(115_200, 2000));
        bounded.transmit_buffer(256)
    };
    slow_loop(native, 150).assert_right();
}
