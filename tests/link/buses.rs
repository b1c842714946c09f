//! Each bus, blocking and async, through the embedded-hal and embedded-io traits.

use std::{
    cell::Cell,
    fmt::Debug,
    pin::pin,
    task::{Context, Poll, Waker},
};

use dipkit::{
    AsyncBackend, BlockingBackend, Bound, Point, Rect, Rotation, Touch,
    edip::{
        Edip, Error, Exact, Model, Native,
        bus::{AsyncBus, BlockingBus, I2c, Rs485, Sbuf, Serial, Spi},
        command::Command,
    },
    emulator::{
        edip::{Config, Emulator, Reset},
        edip_bus::{Cable, CableError, Latency, Noise},
    },
    framebuffer::Phase,
};
use embassy_futures::{block_on, join::join};
use embedded_hal::delay::DelayNs;

use crate::{
    mixer_screen::Mixer,
    relay::Relay,
    rig::{Pair, cable, count},
    timed::Timed,
    wired::{NativeCanvas, Wired},
};

const MODEL: Model = Model::Edip128;

pub fn settle_async<B>(pair: &mut Pair<Mixer, B>)
where
    B: BlockingBackend<Error: Debug> + AsyncBackend,
{
    pair.local.update(pair.now).unwrap();
    for _ in 0..4 {
        let remote = &mut pair.remote;
        let event = block_on(remote.ui.update_async(&mut *remote.screen, pair.now)).unwrap();
        remote.log(event);
    }
    assert_eq!(pair.difference(), None);
}

fn works_both_ways<B: BlockingBus<Error: Debug> + AsyncBus>(bus: impl Fn(&Cable) -> B) {
    for blocking in [true, false] {
        let line = cable(MODEL);
        let native = Native::new(bus(&line), MODEL).poll_every(0);
        let mut pair = Pair::new(Mixer::new, native, line, Rotation::Deg0);
        for touch in [Touch::Up, Touch::Down(Point::new(100, 36)), Touch::Up] {
            pair.touch(touch);
            if blocking {
                pair.check()
            } else {
                settle_async(&mut pair)
            }
        }
        assert_eq!(pair.remote.events, ["Level changed 80"]);
    }
}

#[test]
fn serial_with_short_writes() {
    works_both_ways(|line| Serial::new(line.uart(115_200).fifo(3), line.delay()));
    works_both_ways(|line| Serial::new(line.uart(2400), line.delay()).timeout(600));
}

#[test]
fn spi_slow_and_fast() {
    for hertz in [100_000, 3_000_000] {
        works_both_ways(|line| Spi::new(line.spi(hertz), line.delay(), hertz));
    }
}

#[test]
fn i2c_slow_and_fast() {
    for hertz in [100_000, 400_000] {
        works_both_ways(|line| I2c::new(line.i2c(hertz), line.delay(), hertz, 0x6f));
    }
}

#[test]
fn an_i2c_packet_is_one_transaction_at_100_khz() {
    let line = cable(MODEL);
    let mut edip = Edip::new(
        I2c::new(line.i2c(100_000), line.delay(), 100_000, 0x6f),
        MODEL,
    );
    edip.command(Command::ClearDisplay).unwrap();
    assert_eq!(line.take_writes(), [b"\xde\x11\x03\x1bDL\xbf"]);
    let mut absent = Edip::new(
        I2c::new(line.i2c(100_000), line.delay(), 100_000, 0x6e),
        MODEL,
    );
    assert_eq!(
        absent.send(b"x"),
        Err(Error::Bus(CableError::NoAcknowledge))
    );
}

/// A delay that is a tenth of what was asked.
struct Hasty(Cable);

impl DelayNs for Hasty {
    fn delay_ns(&mut self, nanos: u32) {
        self.0.delay().delay_ns(nanos / 10);
    }
}

#[test]
fn the_cable_refuses_a_pause_that_is_too_short() {
    let refused = Err(Error::Bus(CableError::PauseTooShort));
    for hertz in [100_000, 400_000] {
        let line = cable(MODEL);
        let spi = Spi::new(line.spi(hertz), Hasty(line.clone()), hertz);
        assert_eq!(Edip::new(spi, MODEL).send(b"x"), refused);
        let line = cable(MODEL);
        let i2c = I2c::new(line.i2c(hertz), Hasty(line.clone()), hertz, 0x6f);
        assert_eq!(Edip::new(i2c, MODEL).send(b"x"), refused);
    }
}

#[test]
fn with_sbuf_an_idle_display_is_not_polled() {
    works_both_ways(|line| Sbuf::new(line.serial(), line.sbuf()));
    let line = cable(MODEL);
    let native = Native::new(Sbuf::new(line.serial(), line.sbuf()), MODEL);
    let mut pair = Pair::new(Mixer::new, native, line, Rotation::Deg0).checked();
    pair.cable.take_writes();
    for _ in 0..100 {
        pair.now = pair.now.after(10);
        pair.check();
    }
    // Only the look for a reset, four times a second.
    assert_eq!(pair.cable.take_writes(), [b"\x12\x01P\x63"; 4]);
    let remote = &mut pair.remote;
    assert_eq!(
        remote.ui.next_wake(&mut *remote.screen, pair.now),
        Some(250)
    );
    pair.tap("Start");
    assert_eq!(pair.remote.events, ["Start clicked"]);
}

const ADDRESSES: [u8; 3] = [7, 1, 2];

fn party_line() -> Cable {
    let display = |address| Emulator::with_config(Config::new(MODEL).address(address));
    let line = Cable::new(display(ADDRESSES[0]));
    ADDRESSES[1..]
        .iter()
        .for_each(|&address| line.attach(display(address)));
    line
}

#[test]
fn displays_on_one_rs485_line_keep_their_own_screens_and_touches() {
    let line = party_line();
    let bus = Rs485::new(line.serial());
    let mut all = [1, 2, 7].map(|address| {
        let ui = dipkit::Ui::new(Native::new(bus.display(address), MODEL));
        (address, ui, Mixer::new(), Vec::new())
    });
    let mut run = |turns| {
        for _ in 0..turns {
            line.advance(20);
            for (_, ui, mixer, levels) in &mut all {
                if ui.update(mixer, line.now()).unwrap().is_some() {
                    levels.push(mixer.level.value());
                }
            }
        }
    };
    run(2);
    line.set_noise(Some(Noise::new(3, 100)));
    for round in 0..20 {
        for address in ADDRESSES {
            // The track starts at x = 2, and the value at an even column `x` is about 0.81 (x - 2).
            let x = if round % 2 == 0 {
                2
            } else {
                2 + 10 * i32::from(address)
            };
            line.display_at(address)
                .unwrap()
                .touch_down(Point::new(x, 36));
        }
        run(2);
    }
    line.set_noise(None);
    line.display_at(1).unwrap().reset(Reset::PowerOn);
    run(30);
    for ((address, _, _, levels), level) in all.iter().zip([8, 16, 57]) {
        assert_eq!(*levels, [0, level].repeat(10));
        let mut alone = Pair::native(Mixer::new);
        alone.tap_at(Point::new(2 + 10 * i32::from(*address), 36));
        let glass = line.display_at(*address).unwrap().glass(Phase::First);
        assert_eq!(glass, alone.cable.display().glass(Phase::First));
    }
}

#[test]
fn a_display_left_selected_by_an_earlier_run_takes_no_other_displays_commands() {
    let line = party_line();
    // Each turn is a run of the host, which knows nothing of the one before.
    for (address, width) in [(1, 1), (2, 5)] {
        let bus = Rs485::new(line.serial());
        let mut all = [1, 2].map(|address| Edip::new(bus.display(address), MODEL));
        let fill = Command::FillArea(Rect::new(0, 0, width, 1));
        all[address - 1].command(fill).unwrap();
    }
    line.advance(10);
    let ink = |address| line.display_at(address).unwrap().glass(Phase::First);
    assert_eq!([1, 2].map(|address| ink(address).count_ink()), [1, 5]);
}

#[test]
fn two_tasks_can_share_an_rs485_line() {
    let line = party_line();
    let bus = Rs485::new(line.serial());
    let draw = async |address: u8| {
        let mut edip = Edip::new(bus.display(address), MODEL);
        let area = Rect::new(0, 0, address.into(), 8);
        edip.command_async(Command::FillArea(area)).await.unwrap();
        let mut rows = [0; 1];
        let top = Rect::new(0, 0, 8, 1);
        edip.hardcopy_async(top, &mut rows, |_| {}).await.unwrap();
        rows
    };
    assert_eq!(block_on(join(draw(1), draw(2))), ([0x80], [0xc0]));
    assert_eq!(line.display().glass(Phase::First).count_ink(), 0);
}

fn survives_dropped_futures<B>(backend: impl Fn(&Cable) -> B)
where
    B: BlockingBackend<Error: Debug> + AsyncBackend,
{
    let (line, mut random) = (cable(MODEL), fastrand::Rng::with_seed(8));
    let mut pair = Pair::new(Mixer::new, backend(&line), line, Rotation::Deg0).checked();
    for _ in 0..200 {
        let y = random.choice([20, 36, 55]).unwrap();
        pair.touch(Touch::Down(Point::new(random.i32(0..128), y)));
        pair.touch(Touch::Up);
        for _ in 0..3 {
            let (remote, polls) = (&mut pair.remote, random.u8(1..40));
            let event = {
                let mut update = pin!(remote.ui.update_async(&mut *remote.screen, pair.now));
                let context = &mut Context::from_waker(Waker::noop());
                (0..polls).find_map(|_| match update.as_mut().poll(context) {
                    Poll::Ready(result) => Some(result.unwrap()),
                    Poll::Pending => None,
                })
            };
            remote.log(event.flatten());
        }
    }
    pair.settle();
    assert_eq!(pair.difference(), None);
}

#[test]
fn a_dropped_update_loses_nothing() {
    let serial = |line: &Cable| Serial::new(line.uart(115_200).fifo(8), line.delay());
    survives_dropped_futures(|line| Native::new(serial(line), MODEL).poll_every(0));
    survives_dropped_futures(|line| Exact::new(serial(line)).poll_every(0));
}

fn clear<B: BlockingBus + AsyncBus>(
    edip: &mut Edip<B>,
    is_async: bool,
) -> Result<(), Error<B::Error>> {
    match is_async {
        true => block_on(edip.command_async(Command::ClearDisplay)),
        false => edip.command(Command::ClearDisplay),
    }
}

fn spi(line: &Cable) -> impl BlockingBus<Error = CableError> + AsyncBus + use<> {
    Spi::new(line.spi(100_000), line.delay(), 100_000)
}

fn i2c(line: &Cable) -> impl BlockingBus<Error = CableError> + AsyncBus + use<> {
    I2c::new(line.i2c(100_000), line.delay(), 100_000, 0x6f)
}

#[test]
fn half_a_packet_is_followed_by_quiet_until_the_display_has_dropped_it() {
    fn rests<B: BlockingBus<Error = CableError> + AsyncBus>(bus: impl Fn(&Cable) -> B) {
        for is_async in [false, true] {
            let line = cable(MODEL);
            let mut edip = Edip::new(bus(&line), MODEL);
            edip.protocol_info().unwrap();
            line.fail_after(3);
            assert!(clear(&mut edip, is_async).is_err());
            line.take_writes();
            let begun = line.now();
            clear(&mut edip, is_async).unwrap();
            // The first try of the check gets through.
            assert_eq!(count(&line.take_writes().concat(), b"\x12\x01P"), 1);
            let took = line.now().since(begun);
            assert!((110..120).contains(&took), "{took} ms");
        }
    }
    rests(spi);
    rests(i2c);
    rests(|line| Sbuf::new(line.serial(), line.sbuf()));
}

#[test]
fn spi_and_i2c_wait_100_ms_for_an_answer() {
    fn waits<B: BlockingBus<Error = CableError> + AsyncBus>(bus: impl Fn(&Cable) -> B) {
        for is_async in [false, true] {
            let line = cable(MODEL);
            let mut edip = Edip::new(bus(&line), MODEL);
            let results = [99, 120].map(|millis| {
                line.set_latency(Some(Latency::once(millis)));
                clear(&mut edip, is_async)
            });
            assert_eq!(results, [Ok(()), Err(Error::Unconfirmed { sent: 0 })]);
        }
    }
    waits(spi);
    waits(i2c);
}

#[test]
fn a_timeout_is_kept_within_what_the_display_can_be_set_to() {
    for (millis, hundredths) in [(0, 1), (9, 1), (20, 2), (2550, 255), (u16::MAX, 255)] {
        let mut edip = Edip::new(cable(MODEL).serial().timeout(millis), MODEL);
        assert_eq!(edip.protocol_info().unwrap().timeout, hundredths);
    }
}

/// A port whose other end has gone: it takes nothing, and every read is at the end of the file.
struct Closed<'a>(&'a Cell<u32>);

impl embedded_io::ErrorType for Closed<'_> {
    type Error = CableError;
}

impl embedded_io::ReadReady for Closed<'_> {
    fn read_ready(&mut self) -> Result<bool, CableError> {
        Ok(true)
    }
}

impl embedded_io::Read for Closed<'_> {
    fn read(&mut self, _: &mut [u8]) -> Result<usize, CableError> {
        Ok(0)
    }
}

impl embedded_io::Write for Closed<'_> {
    fn write(&mut self, _: &[u8]) -> Result<usize, CableError> {
        self.0.set(self.0.get() + 1);
        assert!(self.0.get() < 100, "it never gives up");
        Ok(0)
    }

    fn flush(&mut self) -> Result<(), CableError> {
        Ok(())
    }
}

impl embedded_io_async::Read for Closed<'_> {
    async fn read(&mut self, _: &mut [u8]) -> Result<usize, CableError> {
        Ok(0)
    }
}

impl embedded_io_async::Write for Closed<'_> {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, CableError> {
        embedded_io::Write::write(self, bytes)
    }

    async fn flush(&mut self) -> Result<(), CableError> {
        Ok(())
    }
}

#[test]
fn a_closed_port_is_given_up_like_a_dead_display() {
    let writes = Cell::new(0);
    let edip = || Edip::new(Serial::new(Closed(&writes), cable(MODEL).delay()), MODEL);
    assert_eq!(edip().protocol_info(), Err(Error::Timeout));
    assert_eq!(writes.take(), 8);
    assert_eq!(block_on(edip().protocol_info_async()), Err(Error::Timeout));
    assert_eq!(writes.take(), 8);
}

#[test]
fn a_bounded_update_flushes_each_packet_through_sbuf() {
    for is_async in [false, true] {
        let backend = |line: &Cable| -> Wired<NativeCanvas> {
            let native = Native::sized(Sbuf::new(Relay::new(line).serial(), line.sbuf()), MODEL);
            Wired::new(native.bounded(Bound::uart(115_200, 2000)), is_async)
        };
        Timed::on(cable(MODEL), Mixer::new, backend, 0).recover_within(500);
    }
}
