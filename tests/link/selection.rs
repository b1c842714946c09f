//! Late, lost and damaged answers on an RS-485 line, where they may meet another display's request.

use dipkit::{
    Backend, BlockingBackend, Bound, Canvas, LinkMode, Point, Rect,
    edip::{
        Edip, Error, Model, Native,
        bus::{Addressed, Rs485},
        command::Command,
        packet::NAK,
    },
    emulator::{
        edip::{Config, Emulator},
        edip_bus::{Cable, Delay},
    },
    framebuffer::Phase,
};
use embassy_futures::block_on;
use fastrand::Rng;

use crate::{
    mixer_screen::Mixer,
    relay::{Relay, Trip},
    rig::Side,
    seeds::seeds,
    timed::{START, STOP},
    wired::{Fault, NativeCanvas, Wired},
};

const MODEL: Model = Model::Edip128;
const ADDRESSES: [u8; 2] = [1, 2];
const SELECT: &[u8] = b"\x12\x03AS";
const DESELECT: &[u8] = b"\x12\x03AD";
const POLL: &[u8] = b"\x12\x01S";
const COMMANDS: &[u8] = b"\x11";

type Display = Addressed<'static, Relay, Delay>;

fn shared_line(timeout: u16) -> (Cable, Relay, [Display; 2]) {
    let display = |address| Emulator::with_config(Config::new(MODEL).address(address));
    let line = Cable::new(display(1));
    line.attach(display(2));
    let port = Relay::new(&line);
    let bus = Box::leak(Box::new(Rs485::new(port.serial().timeout(timeout))));
    (line, port, ADDRESSES.map(|address| bus.display(address)))
}

/// Two displays that report raw touches. The first is selected.
fn drivers() -> (Cable, Relay, [Edip<Display>; 2]) {
    let (line, port, buses) = shared_line(100);
    let mut edips = buses.map(|bus| Edip::new(bus, MODEL));
    for edip in edips.iter_mut().rev() {
        edip.send(b"\x1bTA\x1bAH\x00\x00\x7f\x3f").unwrap();
        edip.protocol_info().unwrap();
    }
    (line, port, edips)
}

fn tap(line: &Cable, address: u8, at: Point) {
    let mut display = line.display_at(address).unwrap();
    display.touch_down(at);
    display.touch_up();
}

fn dot(x: i32) -> Command<'static> {
    Command::InvertArea(Rect::new(x, 0, 1, 1))
}

fn dots(line: &Cable, x: i32) -> [bool; 2] {
    let glass = |address| line.display_at(address).unwrap().glass(Phase::First);
    ADDRESSES.map(|address| glass(address).pixel(x, 0))
}

#[test]
fn a_late_ack_of_a_deselection_does_not_confirm_commands() {
    let (line, port, [_, mut second]) = drivers();
    // From here on each ACK comes just after the next packet has gone out.
    port.plan([
        (DESELECT, Trip::Late(130)),
        (DESELECT, Trip::Late(40)),
        (SELECT, Trip::Late(40)),
        (COMMANDS, Trip::Lost),
    ]);
    assert_eq!(second.command(dot(0)), Err(Error::Unconfirmed { sent: 0 }));
    assert_eq!(dots(&line, 0), [false, false]);
}

#[test]
fn a_late_ack_does_not_pass_for_that_of_a_lost_deselection() {
    let (line, port, [mut first, mut second]) = drivers();
    port.plan([(COMMANDS, Trip::Late(130)), (DESELECT, Trip::Lost)]);
    assert!(first.command(dot(0)).is_err());
    line.advance(10);
    let result = second.command(dot(1));
    assert_eq!(
        [0, 1].map(|x| dots(&line, x)),
        [[true, false], [false, true]]
    );
    assert_eq!(result, Ok(()));
}

#[test]
fn a_clean_line_changes_displays_with_one_deselection_and_one_selection() {
    let (_, port, mut edips) = drivers();
    port.plan([(POLL, Trip::Late(130)), (DESELECT, Trip::Lost)]);
    for index in [0, 1, 0] {
        edips[index].read(&mut [0; 32]).unwrap();
    }
    port.plan([]);
    edips[1].command(Command::ClearDisplay).unwrap();
    let packets: Vec<_> = port.log().into_iter().map(|(_, bytes)| bytes).collect();
    let expected: [&[u8]; 3] = [
        b"\x12\x03AD\x01\x9b",
        b"\x12\x03AS\x02\xab",
        b"\x11\x03\x1bDL\xbf",
    ];
    assert_eq!(packets, expected);
}

/// `S` for a selection, `D` for a deselection, a small letter for a request and `.` for commands.
fn letters(port: &Relay) -> String {
    let letter = |(_, packet): (u32, Vec<u8>)| match packet[..] {
        [0x12, 3, b'A', letter, ..] => char::from(letter),
        [0x12, _, letter, ..] => char::from(letter).to_ascii_lowercase(),
        _ => '.',
    };
    port.log().into_iter().map(letter).collect()
}

#[test]
fn a_reply_that_may_still_come_is_waited_out_with_one_selection_for_each_answer() {
    let (_, port, [_, mut second]) = drivers();
    port.plan([DESELECT, DESELECT, POLL].map(|start| (start, Trip::Lost)));
    second.read(&mut [0; 32]).unwrap();
    assert!(
        letters(&port).starts_with("DDDSsSSSr"),
        "{}",
        letters(&port)
    );
}

#[test]
fn commands_wait_for_a_reply_that_shows_the_line_to_be_in_step() {
    let (_, port, [_, mut second]) = drivers();
    let babble = Trip::OnlyHears(b"\x06UUUUUUUU");
    port.plan([(DESELECT, Trip::Lost), (b"\x12\x01I", babble)]);
    assert!(second.command(dot(0)).is_err());
    assert_eq!(letters(&port), "DDSi");
}

#[test]
fn bounded_commands_wait_for_such_a_reply_too_and_a_poll_is_its_own_proof() {
    // Without its `Ui`, the second display polls only if it is asked to.
    let drive = |mixers: &mut Mixers, polls| {
        let (line, backend) = (&mixers.line, mixers.sides[1].ui.backend_mut());
        backend.canvas().solid(Rect::new(0, 0, 1, 1), LinkMode::Set);
        for _ in 0..500 {
            backend.begin_update(line.now());
            match polls {
                true => _ = backend.poll(line.now()).unwrap(),
                false => backend.flush().unwrap(),
            }
            line.advance(1);
        }
    };
    for (polls, expected) in [(false, "DDSi."), (true, "DDSs")] {
        let mut mixers = Mixers::new(true, false, 100);
        // This ends any poll that was under way.
        drive(&mut mixers, false);
        mixers.run_for(1, 500);
        mixers.port.plan([(DESELECT, Trip::Lost)]);
        drive(&mut mixers, polls);
        let letters = letters(&mixers.port);
        assert!(letters.starts_with(expected), "{letters}");
    }
}

/// Makes half the answers late by up to `most`, and loses a packet now and then.
fn trouble(port: &Relay, mut random: Rng, most: u32) {
    let mut since_loss = 0;
    port.rule(move |_| {
        since_loss += 1;
        if since_loss > 4 && random.u8(..8) == 0 {
            since_loss = 0;
            Trip::Lost
        } else if random.bool() {
            Trip::Late(random.u32(..most))
        } else {
            Trip::Prompt
        }
    });
}

#[test]
fn each_display_keeps_its_own_bytes_and_commands_however_late_the_answers_are() {
    for seed in seeds(0..12) {
        let ((line, port, mut edips), mut random) = (drivers(), Rng::with_seed(seed));
        let [mut expected, mut found]: [[Vec<u8>; 2]; 2] = Default::default();
        trouble(&port, random.fork(), [130, 250, 700][seed as usize % 3]);
        for x in 0..50 {
            let index = usize::from(x % 2);
            let (edip, address) = (&mut edips[index], ADDRESSES[index]);
            if x == 30 {
                port.plan([]);
            }
            if x < 30 && random.bool() {
                tap(&line, address, Point::new(x.into(), address.into()));
                for action in [1, 0] {
                    expected[index].extend([0x1b, b'H', 3, action, x, address]);
                }
            }
            if x < 30 && random.bool() {
                let result = block_on(edip.command_async(dot(x.into())));
                let dots = dots(&line, x.into());
                assert!(!dots[1 - index], "seed {seed}: the wrong display");
                assert!(dots[index] || result.is_err(), "seed {seed}: lost");
                continue;
            }
            let mut buffer = [0; 32];
            match block_on(edip.read_async(&mut buffer)) {
                Ok(count) => found[index].extend(&buffer[..count]),
                Err(error) => assert_eq!(error, Error::Timeout),
            }
        }
        assert_eq!(found, expected, "seed {seed}");
    }
}

/// Two mixers in one main loop.
struct Mixers {
    line: Cable,
    port: Relay,
    sides: [Side<Mixer, Wired<NativeCanvas>>; 2],
    errors: Vec<Fault>,
}

impl Mixers {
    fn new(is_bounded: bool, is_async: bool, timeout: u16) -> Self {
        let (line, port, buses) = shared_line(timeout);
        let sides = buses.map(|bus| {
            let (native, bound) = (Native::sized(bus, MODEL), Bound::uart(115_200, 2000));
            let backend = match is_bounded {
                true => Wired::new(native.bounded(bound).transmit_buffer(128), is_async),
                false => Wired::new(native, is_async),
            };
            Side::new(Mixer::new(), backend)
        });
        let errors = Vec::new();
        let mut mixers = Self {
            line,
            port,
            sides,
            errors,
        };
        mixers.run_for(2, 600 + 2 * u32::from(timeout));
        assert_eq!(mixers.errors, []);
        mixers
    }

    /// Updates the first `count` of them.
    fn turn(&mut self, count: usize) {
        let mut sleep = 20;
        for side in &mut self.sides[..count] {
            self.errors.extend(side.update(self.line.now()).err());
            let wake = side.ui.next_wake(&mut *side.screen, self.line.now());
            sleep = sleep.min(wake.unwrap());
        }
        self.line.advance(sleep.max(1));
    }

    fn run_for(&mut self, count: usize, millis: u32) {
        let begun = self.line.now();
        while self.line.now().since(begun) < millis {
            self.turn(count);
        }
    }

    /// The milliseconds from each packet to the next.
    fn pauses(&self) -> Vec<u32> {
        let log = self.port.log();
        log.array_windows().map(|[a, b]| b.0 - a.0).collect()
    }
}

#[test]
fn late_answers_give_no_screen_the_events_of_another_and_lose_none_untold() {
    for seed in seeds(9..11) {
        let mut mixers = Mixers::new(seed % 4 > 0, true, 100);
        let most = [130, 250, 700][seed as usize % 3];
        trouble(&mixers.port, Rng::with_seed(seed), most);
        for _ in 0..10 {
            tap(&mixers.line, 1, START);
            tap(&mixers.line, 2, STOP);
            mixers.run_for(2, 500);
        }
        mixers.port.plan([]);
        mixers.run_for(2, 4000);
        for (side, label) in mixers.sides.iter().zip(["Start", "Stop"]) {
            let (events, gaps) = (&side.events, side.ui.backend().gaps());
            let is_own = events.iter().all(|event| event.starts_with(label));
            let is_whole = events.len() == 10 || events.len() < 10 && gaps > 0;
            assert!(is_own && is_whole, "seed {seed}: {events:?}, {gaps} gaps");
        }
    }
}

#[test]
fn a_port_that_sends_only_when_flushed_gets_every_packet() {
    for is_async in [false, true] {
        let mut mixers = Mixers::new(true, is_async, 100);
        tap(&mixers.line, 2, STOP);
        mixers.run_for(2, 100);
        assert_eq!(mixers.sides[1].events, ["Stop clicked"]);
    }
}

#[test]
fn a_selection_that_is_refused_or_garbled_counts_as_silence() {
    for (heard, is_bounded) in [(&[NAK], false), (&[NAK], true), (b"U", false), (b"U", true)] {
        let mut mixers = Mixers::new(is_bounded, false, 100);
        mixers.run_for(1, 500);
        mixers.port.rule(move |packet| match packet {
            _ if packet.starts_with(SELECT) => Trip::OnlyHears(heard),
            _ => Trip::Lost,
        });
        while mixers.errors.is_empty() {
            mixers.turn(1);
        }
        // A dead display gets eight tries.
        assert_eq!(mixers.port.log().len(), 8, "{heard:?}, {is_bounded}");
    }
}

#[test]
fn the_whole_line_rests_for_a_timeout_after_a_refusal() {
    for (refused, is_bounded) in [(DESELECT, false), (DESELECT, true), (POLL, true)] {
        let mut mixers = Mixers::new(is_bounded, false, 100);
        mixers.port.plan([(refused, Trip::OnlyHears(&[NAK]))]);
        mixers.run_for(2, 300);
        let log = mixers.port.log();
        let place = log.iter().position(|one| one.1.starts_with(refused));
        let pause = mixers.pauses()[place.unwrap()];
        assert!((110..120).contains(&pause), "{pause} ms");
    }
}

#[test]
fn a_dead_display_does_not_keep_the_line_through_its_long_rest() {
    let mut mixers = Mixers::new(true, false, 300);
    *mixers.line.display_at(2).unwrap() = Emulator::with_config(Config::new(MODEL).address(5));
    mixers.port.plan([]);
    mixers.run_for(2, 3500);
    let longest = mixers.pauses().into_iter().max().unwrap();
    assert!((300..330).contains(&longest), "{longest} ms");
}
