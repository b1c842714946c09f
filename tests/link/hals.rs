//! The eDIP's buses on the UARTs, buses and delays that real HALs have.

use std::{cell::Cell, fmt::Debug, rc::Rc};

use dipkit::{
    BlockingBackend, Point, Rect, Rotation, Touch,
    edip::{
        Edip, Error, Exact, Model, Native,
        bus::{AsyncBus, BlockingBus, I2c, Rs485, Serial, Spi},
        command::Command,
    },
    emulator::edip_bus::Cable,
    uart::{Blocking, Halves, Io06, Methods, Nb, PortError, Yielding},
};
use embassy_futures::block_on;
use embedded_hal::delay::DelayNs;
use embedded_hal_nb::{nb, serial};
use embedded_io::{Read, ReadReady, Write};

use crate::{
    buses::settle_async,
    mixer_screen::Mixer,
    quirky_bus::{I2cQuirk, QuirkyI2c, QuirkySpi, SpiQuirk},
    quirky_delay::{DelayQuirk, QuirkyDelay},
    quirky_uart::{AsyncTraits, BlockingTraits, NbTraits, OldTraits, OnError, Uart},
    rig::{Pair, cable},
};

const MODEL: Model = Model::Edip128;
const TAP: [Touch; 3] = [Touch::Up, Touch::Down(Point::new(100, 36)), Touch::Up];

/// A mock UART at the end of `line`. The mock keeps the time, so the cable's own port takes none.
fn uart(line: &Cable) -> Uart {
    let mut port = line.uart(u32::MAX);
    let display = move |byte| {
        port.write_all(&[byte]).unwrap();
        let mut answer = Vec::new();
        while port.read_ready().unwrap() {
            let mut byte = [0];
            port.read_exact(&mut byte).unwrap();
            answer.extend(byte);
        }
        answer
    };
    Uart::new(display, line.delay())
}

fn serial<P>(port: P, uart: &Uart, quirk: DelayQuirk) -> Serial<P, QuirkyDelay<Uart>> {
    Serial::new(port, QuirkyDelay::new(uart.clone(), quirk))
}

fn nb_halves(uart: &Uart) -> Halves<Nb<NbTraits>, Nb<NbTraits>> {
    let half = || Nb::new(NbTraits(uart.clone()));
    Halves::new(half(), half())
}

fn clearing(uart: &Uart) -> impl Read + ReadReady + Write + use<> {
    Methods::new(
        uart.clone(),
        |uart| uart.receive().inspect_err(|_| uart.clear_errors()),
        |uart, byte| uart.send(byte),
    )
}

/// The picture is the simulator's and a tap comes back, with no error on the way.
fn shows(line: &Cable, backend: impl BlockingBackend<Error: Debug>) {
    let mut pair = Pair::new(Mixer::new, backend, line.clone(), Rotation::Deg0);
    for touch in TAP {
        pair.touch(touch);
        pair.check();
    }
    assert_eq!(pair.remote.events, ["Level changed 80"]);
}

fn works(line: &Cable, bus: impl BlockingBus<Error: Debug>) {
    shows(line, Native::new(bus, MODEL).poll_every(0));
}

/// Reads back 240 bytes, which take several of the longest packets.
async fn works_async(bus: impl AsyncBus<Error: Debug>) {
    let (mut edip, mut rows) = (Edip::new(bus, MODEL), [0; 240]);
    let area = Rect::new(0, 0, 128, 15);
    edip.command_async(Command::FillArea(area)).await.unwrap();
    edip.hardcopy_async(area, &mut rows, |_| {}).await.unwrap();
    assert_eq!(rows, [0xFF; 240]);
}

fn works_both_ways<B: BlockingBus<Error: Debug> + AsyncBus>(bus: impl Fn(&Cable) -> B) {
    let line = cable(MODEL);
    works(&line, bus(&line));
    let line = cable(MODEL);
    let native = Native::new(bus(&line), MODEL).poll_every(0);
    settle_async(&mut Pair::new(Mixer::new, native, line, Rotation::Deg0));
    block_on(works_async(bus(&cable(MODEL))));
}

fn port_works<P: Read + ReadReady + Write>(port: impl Fn(&Uart) -> P) {
    for quirk in DelayQuirk::all() {
        let bus = |line: &Cable| {
            let uart = uart(line);
            serial(port(&uart), &uart, quirk)
        };
        let line = cable(MODEL);
        works(&line, bus(&line));
        let line = cable(MODEL);
        shows(&line, Exact::new(bus(&line)).poll_every(0));
        let line = cable(MODEL);
        works(&line, Rs485::new(bus(&line)).display(7));
    }
}

fn async_port_works<P>(port: impl Fn(&Uart) -> P)
where
    P: embedded_io_async::Read + embedded_io_async::Write,
{
    for quirk in DelayQuirk::all() {
        let bus = || {
            let uart = uart(&cable(MODEL)).with_latency(|| 5100);
            serial(port(&uart), &uart, quirk)
        };
        block_on(works_async(bus()));
        block_on(works_async(Rs485::new(bus()).display(7)));
    }
}

#[test]
fn every_kind_of_uart_works_blocking_on_every_delay() {
    let half = |uart: &Uart| BlockingTraits(uart.clone());
    port_works(half);
    port_works(|uart| Halves::new(half(uart), half(uart)));
    port_works(|uart| Nb::new(NbTraits(uart.clone())));
    port_works(nb_halves);
    port_works(|uart| Io06::new(OldTraits(uart.clone())));
    port_works(|uart| Blocking::new(AsyncTraits(uart.clone())));
    port_works(clearing);
}

#[test]
fn every_kind_of_uart_works_async_on_every_delay() {
    let half = |uart: &Uart| AsyncTraits(uart.clone());
    async_port_works(half);
    async_port_works(|uart| Halves::new(half(uart), half(uart)));
    async_port_works(|uart| Io06::new(OldTraits(uart.clone())));
    async_port_works(|uart| Yielding::new(BlockingTraits(uart.clone())));
    async_port_works(|uart| Yielding::new(nb_halves(uart)));
}

#[test]
fn a_small_fifo_loses_nothing_whenever_the_answer_starts() {
    for quirk in DelayQuirk::FINE {
        for depth in [1, 2, 6, 32] {
            for latency in [Some(0), Some(100), Some(5100), Some(95_000), None] {
                let (line, mut random) = (cable(MODEL), fastrand::Rng::with_seed(depth as u64));
                let uart = uart(&line)
                    .with_fifo(depth, OnError::FailsOnce)
                    .with_latency(move || latency.unwrap_or_else(|| random.u64(..40_000)));
                works(&line, serial(nb_halves(&uart), &uart, quirk));
                assert_eq!(uart.overruns(), 0, "{quirk:?}, {depth}, {latency:?}");
            }
        }
    }
}

#[test]
fn the_wait_for_a_lone_ack_is_not_spent_in_close_polling() {
    struct Counting(Uart, Rc<Cell<u32>>);
    impl DelayNs for Counting {
        fn delay_ns(&mut self, nanos: u32) {
            self.1.set(self.1.get() + 1);
            self.0.delay_ns(nanos);
        }
    }
    let (uart, waits) = (uart(&cable(MODEL)), Rc::new(Cell::new(0)));
    let uart = uart.with_fifo(1, OnError::FailsOnce);
    let uart = uart.with_latency(|| 40_000);
    let delay = Counting(uart.clone(), waits.clone());
    let mut edip = Edip::new(Serial::new(nb_halves(&uart), delay), MODEL);
    edip.protocol_info().unwrap();
    waits.set(0);
    edip.protocol_info().unwrap();
    assert!(waits.take() >= 1000, "40 ms in waits of 40 us");
    edip.send(b"\x1bDL").unwrap();
    assert!(waits.get() < 20, "{} waits", waits.get());
}

fn ask_across_an_outage(line: &Cable, uart: &Uart) {
    let mut edip = Edip::new(serial(nb_halves(uart), uart, DelayQuirk::None), MODEL);
    edip.protocol_info().unwrap();
    line.set_plugged(false);
    assert_eq!(edip.protocol_info(), Err(Error::Timeout));
    line.set_plugged(true);
    edip.protocol_info().unwrap();
}

#[test]
fn a_fifo_of_one_is_polled_closely_again_after_the_display_was_gone() {
    for on_error in [OnError::Silence, OnError::FailsOnce] {
        let line = cable(MODEL);
        let uart = uart(&line).with_fifo(1, on_error).with_latency(|| 5100);
        ask_across_an_outage(&line, &uart);
        // One answer of seven bytes showed the need.
        assert!(uart.overruns() < 7);
    }
}

#[test]
fn a_fifo_of_one_keeps_up_with_a_prompt_answer_after_the_display_was_gone() {
    let line = cable(MODEL);
    let uart = uart(&line)
        .with_fifo(1, OnError::FailsOnce)
        .with_latency(|| 0);
    ask_across_an_outage(&line, &uart);
    assert_eq!(uart.overruns(), 0);
}

#[test]
fn an_interrupt_that_lets_bytes_pile_up_does_not_end_the_close_polling_for_good() {
    /// Its first wait after being armed takes 600 us more.
    struct Interrupted(Uart, Rc<Cell<bool>>);
    impl DelayNs for Interrupted {
        fn delay_ns(&mut self, nanos: u32) {
            self.0.delay_ns(nanos + u32::from(self.1.take()) * 600_000);
        }
    }
    let (armed, latency) = (Rc::new(Cell::new(false)), Rc::new(Cell::new(0)));
    let late = latency.clone();
    let uart = uart(&cable(MODEL)).with_fifo(6, OnError::FailsOnce);
    let uart = uart.with_latency(move || late.get());
    let delay = Interrupted(uart.clone(), armed.clone());
    let mut edip = Edip::new(Serial::new(BlockingTraits(uart), delay), MODEL);
    edip.protocol_info().unwrap();
    armed.set(true);
    edip.buffer_info().unwrap();
    latency.set(5100);
    let answered = [(); 5].map(|()| edip.protocol_info().is_ok());
    assert_eq!(answered, [false, false, true, true, true]);
}

#[test]
fn a_framing_error_at_any_byte_is_survived() {
    fn survives<P: Read + ReadReady + Write>(on_error: OnError, port: impl Fn(&Uart) -> P) {
        for bytes in 0.. {
            let line = cable(MODEL);
            let depth = if on_error == OnError::Masks { 256 } else { 1 };
            let uart = uart(&line).with_fifo(depth, on_error).with_latency(|| 300);
            uart.framing_error_after(bytes);
            works(&line, serial(port(&uart), &uart, DelayQuirk::None));
            if uart.awaits_framing_error() {
                return assert!(bytes > 30);
            }
        }
    }
    survives(OnError::FailsOnce, nb_halves);
    survives(OnError::Sticks, clearing);
    survives(OnError::Silence, |uart| BlockingTraits(uart.clone()));
    survives(OnError::Masks, |uart| BlockingTraits(uart.clone()));
}

#[test]
fn an_answer_that_was_held_back_does_not_pass_for_the_next() {
    let line = cable(MODEL);
    let uart = uart(&line).with_fifo(256, OnError::Masks);
    let bus = serial(BlockingTraits(uart.clone()), &uart, DelayQuirk::None);
    let mut edip = Edip::new(bus, MODEL);
    let unconfirmed = Err(Error::Unconfirmed { sent: 0 });
    // The first ACK is damaged, and so the next answer is held back.
    uart.framing_error_after(0);
    assert_eq!(edip.command(Command::ClearDisplay), unconfirmed);
    edip.command(Command::ClearDisplay).unwrap();
    line.set_plugged(false);
    assert_eq!(edip.command(Command::FillDisplay), unconfirmed);
    line.set_plugged(true);
    assert_eq!(edip.command(Command::FillDisplay), Ok(()));
}

#[test]
fn an_nb_error_that_is_not_the_lines_reaches_the_caller() {
    struct Gone;
    impl serial::ErrorType for Gone {
        type Error = serial::ErrorKind;
    }
    impl serial::Read for Gone {
        fn read(&mut self) -> nb::Result<u8, Self::Error> {
            Err(serial::ErrorKind::Other.into())
        }
    }
    let gone = Err(PortError(serial::ErrorKind::Other));
    assert_eq!(Nb::new(Gone).read_ready(), gone);
}

/// The milliseconds until a display that was unplugged is given up, blocking and async.
fn time_to_give_up<B: BlockingBus<Error: Debug> + AsyncBus>(
    line: &Cable,
    bus: B,
    was_alive: bool,
) -> [u32; 2] {
    let mut edip = Edip::new(bus, MODEL);
    [true, false].map(|blocking| {
        line.set_plugged(true);
        if was_alive {
            edip.protocol_info().unwrap();
        }
        line.set_plugged(false);
        let start = line.now();
        let result = match blocking {
            true => edip.protocol_info(),
            false => block_on(edip.protocol_info_async()),
        };
        assert!(matches!(result, Err(Error::Timeout)), "{result:?}");
        line.now().since(start)
    })
}

#[test]
fn a_dead_display_is_given_up_in_time_on_every_delay() {
    for quirk in DelayQuirk::all() {
        for (was_alive, latency) in [(false, 0), (true, 0), (true, 5100), (true, 50_000)] {
            let bus = |line: &Cable| {
                let uart = uart(line).with_latency(move || latency);
                serial(Io06::new(OldTraits(uart.clone())), &uart, quirk)
            };
            let spi = |line: &Cable, hertz| {
                Spi::new(
                    line.spi(hertz),
                    QuirkyDelay::new(line.delay(), quirk),
                    hertz,
                )
            };
            let lines = [(); 4].map(|()| cable(MODEL));
            let times = [
                time_to_give_up(&lines[0], bus(&lines[0]), was_alive),
                time_to_give_up(&lines[1], Rs485::new(bus(&lines[1])).display(7), was_alive),
                time_to_give_up(&lines[2], spi(&lines[2], 100_000), was_alive),
                time_to_give_up(&lines[3], spi(&lines[3], 3_000_000), was_alive),
            ];
            let bounds = match quirk {
                DelayQuirk::TICK_10_MS => [3100, 3200, 4000, 4400],
                _ => [2900, 3000, 3700, 3700],
            };
            println!("{quirk:?} {was_alive} {latency}: {times:?}");
            for (times, bound) in times.into_iter().zip(bounds) {
                // Eight tries of 100 ms, and 2 s for a display that was reset.
                let is_near = times.iter().all(|time| (2600..bound).contains(time));
                assert!(is_near, "{quirk:?}, {was_alive}, {latency}: {times:?}");
            }
        }
    }
}

#[test]
fn spi_and_i2c_keep_their_pauses_on_every_delay() {
    for quirk in DelayQuirk::all() {
        let delay = |line: &Cable| QuirkyDelay::new(line.delay(), quirk);
        for hertz in [100_000, 400_000] {
            works_both_ways(|line| Spi::new(line.spi(hertz), delay(line), hertz));
            works_both_ways(|line| I2c::new(line.i2c(hertz), delay(line), hertz, 0x6f));
        }
    }
}

#[test]
fn spi_and_i2c_work_on_every_hals_bus() {
    for hertz in [100_000, 400_000] {
        for quirk in SpiQuirk::HARMLESS {
            let device = |line: &Cable| QuirkySpi::new(line.spi(hertz), quirk);
            let line = cable(MODEL);
            works(&line, Spi::new(device(&line), line.delay(), hertz));
        }
        for quirk in I2cQuirk::HARMLESS {
            let bus = |line: &Cable| QuirkyI2c::new(line.i2c(hertz), quirk);
            works_both_ways(|line| I2c::new(bus(line), line.delay(), hertz, 0x6f));
        }
    }
}

#[test]
fn i2c_packets_are_cut_to_what_the_bus_takes() {
    let short = |line: &Cable, most| {
        let bus = QuirkyI2c::new(line.i2c(100_000), I2cQuirk::Longest(most));
        I2c::new(bus, line.delay(), 100_000, 0x6f)
    };
    let refused = Edip::new(short(&cable(MODEL), 31), MODEL).send(&[b' '; 40]);
    assert!(matches!(refused, Err(Error::Bus(_))));
    works_both_ways(|line| short(line, 31).max_write(31));
    works_both_ways(|line| short(line, 1).max_write(0));
    works_both_ways(|line| short(line, 256).max_write(256));
}

#[test]
fn an_spi_display_that_is_not_ready_is_set_up_once_it_is() {
    for transfers in [1, 3, 40] {
        let line = cable(MODEL);
        let device = QuirkySpi::new(line.spi(400_000), SpiQuirk::NotReady(transfers));
        let native = Native::new(Spi::new(device, line.delay(), 400_000), MODEL);
        let mut pair = Pair::new(Mixer::new, native.poll_every(0), line, Rotation::Deg0);
        pair.settle();
        assert_eq!(pair.difference(), None);
    }
}

#[test]
fn an_i2c_display_that_is_not_ready_is_set_up_once_it_is() {
    let line = cable(MODEL);
    let bus = QuirkyI2c::new(line.i2c(100_000), I2cQuirk::NotReady(3));
    let native = Native::new(I2c::new(bus, line.delay(), 100_000, 0x6f), MODEL);
    let mut pair = Pair::new(Mixer::new, native.poll_every(0), line, Rotation::Deg0);
    for _ in 0..3 {
        assert!(matches!(pair.remote.update(pair.now), Err(Error::Bus(_))));
    }
    pair.check();
}
