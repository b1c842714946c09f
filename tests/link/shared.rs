//! Bounded displays on one RS-485 line. `--nocapture` prints the longest update.

use dipkit::{
    Bound, Canvas, Instant, Point, Rect, Ui,
    edip::{
        Edip, Error, Exact, Model, Native,
        bus::{Addressed, Rs485, Sbuf, Serial},
        command::Command,
    },
    emulator::{
        Picture,
        edip::{Config, Emulator, Reset},
        edip_bus::{Cable, Delay, Noise, Uart},
    },
    framebuffer::{Framebuffer, Phase},
};
use embedded_hal::{delay::DelayNs, digital};

use crate::{
    mixer_screen::Mixer,
    rig::Side,
    seeds::seeds,
    timed::{START, STOP},
    wired::{Fault, NativeCanvas, Wired},
};

const MODEL: Model = Model::Edip128;
const ADDRESSES: [u8; 3] = [1, 2, 3];
/// A fourth display, which has no `Ui`.
const PLAIN: u8 = 4;

type Display = Addressed<'static, Uart, Delay>;

fn native(bus: Display, bound: Bound, is_async: bool) -> Wired<NativeCanvas> {
    Wired::new(Native::sized(bus, MODEL).bounded(bound), is_async)
}

fn exact(bus: Display, bound: Bound, is_async: bool) -> Wired<Framebuffer> {
    Wired::new(Exact::new(bus).bounded(bound), is_async)
}

/// One main loop for all displays, which sleeps as long as all of them allow.
struct Party<C: Canvas> {
    line: Cable,
    sides: Vec<Side<Mixer, Wired<C>>>,
    errors: Vec<(u8, Fault)>,
    plain: Edip<Display>,
    /// The longest update, in microseconds.
    longest: u64,
}

impl<C: Canvas> Party<C> {
    /// Once each display shows its own address as the level.
    fn new(baud: u32, backend: fn(Display, Bound, bool) -> Wired<C>, is_async: bool) -> Self {
        let mut party = Self::unstarted(baud, backend, is_async);
        party.run_until(Self::is_right);
        party.run_for(300);
        party
    }

    fn unstarted(baud: u32, backend: fn(Display, Bound, bool) -> Wired<C>, is_async: bool) -> Self {
        let display = |address| Emulator::with_config(Config::new(MODEL).address(address));
        let line = Cable::new(display(PLAIN));
        for address in ADDRESSES {
            line.attach(display(address));
        }
        let serial = Serial::new(line.uart(baud).buffered(16), line.delay());
        let bus = Box::leak(Box::new(Rs485::new(serial)));
        let sides = ADDRESSES.map(|address| {
            let backend = backend(bus.display(address), Bound::uart(baud, 2000), is_async);
            let mut side = Side::new(Mixer::new(), backend);
            side.screen.level.set(address.into());
            side
        });
        Self {
            plain: Edip::new(bus.display(PLAIN), MODEL),
            line,
            sides: sides.into(),
            errors: Vec::new(),
            longest: 0,
        }
    }

    fn now(&self) -> Instant {
        // The clock wraps on the way.
        Instant::from_millis(u32::MAX - 3000).after(self.line.now().as_millis())
    }

    fn update_all(&mut self) {
        for (index, address) in (0..self.sides.len()).zip(ADDRESSES) {
            let (now, begun) = (self.now(), self.line.micros());
            let error = self.sides[index].update(now).err();
            self.errors.extend(error.map(|error| (address, error)));
            self.longest = self.longest.max(self.line.micros() - begun);
        }
    }

    fn turn(&mut self) {
        self.update_all();
        let (now, sides) = (self.now(), self.sides.iter_mut());
        let wakes = sides.filter_map(|side| side.ui.next_wake(&mut *side.screen, now));
        self.line.advance(wakes.min().unwrap());
        self.line.delay().delay_us(137);
    }

    /// Returns how long it took.
    #[track_caller]
    fn run_until(&mut self, mut is_done: impl FnMut(&mut Self) -> bool) -> u32 {
        let begun = self.now();
        while !is_done(self) {
            assert!(self.now().since(begun) < 120_000, "it never happens");
            self.run_for(20);
        }
        self.now().since(begun)
    }

    fn run_for(&mut self, millis: u32) {
        let begun = self.now();
        while self.now().since(begun) < millis {
            self.turn();
        }
    }

    /// Whether a display's glass is what a framebuffer shows of its mixer's values.
    fn shows_its_screen(&self, index: usize) -> bool {
        let (mixer, mut twin) = (&self.sides[index].screen, Mixer::new());
        twin.level.set(mixer.level.value());
        twin.number.set(mixer.number.value());
        let mut local = Ui::new(Framebuffer::new());
        let Ok(_) = local.update(&mut twin, Instant::default());
        let ink = |x, y| local.backend().glass_pixel(Point::new(x, y), Phase::First);
        self.glass(ADDRESSES[index]) == Picture::from_fn(128, 64, ink)
    }

    fn glass(&self, address: u8) -> Picture {
        self.line.display_at(address).unwrap().glass(Phase::First)
    }

    fn is_right(&mut self) -> bool {
        (0..self.sides.len()).all(|index| self.shows_its_screen(index))
    }

    fn tap(&self, address: u8, at: Point) {
        let mut display = self.line.display_at(address).unwrap();
        display.touch_down(at);
        display.touch_up();
    }

    /// Taps every display, and returns how long it takes until each has reported its own tap.
    #[track_caller]
    fn serves_all(&mut self) -> u32 {
        let slide = match self.sides[2].screen.level.value() {
            0 => (Point::new(127, 36), "Level changed 100"),
            _ => (Point::new(0, 36), "Level changed 0"),
        };
        let taps = [(START, "Start clicked"), (STOP, "Stop clicked"), slide];
        for (address, (at, _)) in ADDRESSES.into_iter().zip(taps) {
            self.tap(address, at);
        }
        let took = self.run_until(|party| party.sides.iter().all(|side| !side.events.is_empty()));
        for (side, (_, event)) in self.sides.iter_mut().zip(taps) {
            assert_eq!(std::mem::take(&mut side.events), [event]);
        }
        took
    }

    fn set_numbers(&mut self, value: i32) {
        for (side, offset) in self.sides.iter_mut().zip(0..) {
            side.screen.number.set(value + offset);
        }
    }
}

/// Start-up, taps, changes, each level of noise, a pulled cable and a reset.
fn longest_update<C: Canvas>(mut party: Party<C>) -> u64 {
    party.serves_all();
    assert_eq!(party.errors, []);
    for one_in in [100, 10, 1] {
        party.line.set_noise(Some(Noise::new(7, one_in)));
        party.set_numbers(one_in as i32);
        party.run_for(1500);
    }
    party.line.set_noise(None);
    party.line.set_plugged(false);
    party.run_until(|party| {
        ADDRESSES
            .iter()
            .all(|one| party.errors.contains(&(*one, Error::Timeout)))
    });
    party.line.display_at(2).unwrap().reset(Reset::PowerOn);
    party.line.set_plugged(true);
    party.run_until(Party::is_right);
    party.serves_all();
    assert_eq!(party.glass(PLAIN).count_ink(), 0);
    party.longest
}

#[test]
fn no_update_on_a_shared_line_takes_more_than_3_ms() {
    for baud in [9600, 115_200] {
        let longest = [false, true].map(|is_async| {
            [
                longest_update(Party::new(baud, native, is_async)),
                longest_update(Party::new(baud, exact, is_async)),
            ]
        });
        println!("RS-485 at {baud}: {longest:?} us");
        assert!(longest.as_flattened().iter().all(|&micros| micros <= 3000));
    }
}

fn takes_turns<C: Canvas>(mut party: Party<C>) {
    for busy in 0..3 {
        party.set_numbers(100 + 10 * busy as i32);
        let (begun, mut count) = (party.now(), 0);
        while (0..3).any(|index| index != busy && !party.shows_its_screen(index)) {
            assert!(
                party.now().since(begun) < 2000,
                "a display never gets its turn"
            );
            count += 37;
            party.sides[busy].screen.level.set(count % 100);
            party.turn();
        }
        party.run_until(Party::is_right);
    }
    assert_eq!(party.errors, []);
}

#[test]
fn a_display_that_never_rests_does_not_shut_the_others_out() {
    // At this rate a poll is due again before the line has gone round.
    takes_turns(Party::new(19_200, native, false));
    takes_turns(Party::new(19_200, exact, false));
}

#[test]
fn a_tap_waits_for_one_round_of_the_line() {
    let took = Party::new(115_200, native, false).serves_all();
    assert!(took <= 65, "{took} ms");
}

#[test]
fn noise_gives_no_display_the_touches_or_the_commands_of_another() {
    for seed in seeds(0..2) {
        let mut party = Party::new(115_200, native, false);
        party.line.set_noise(Some(Noise::new(seed, 100)));
        for round in 0..8 {
            party.set_numbers(10 * round);
            party.run_until(Party::is_right);
            party.serves_all();
        }
        assert_eq!(party.glass(PLAIN).count_ink(), 0, "seed {seed}");
    }
}

#[test]
fn a_dead_display_leaves_the_line_to_the_others() {
    let mut party = Party::new(115_200, native, false);
    // It no longer answers to the third address.
    *party.line.display_at(3).unwrap() = Emulator::with_config(Config::new(MODEL).address(5));
    for _ in 0..100 {
        party.tap(1, START);
        // Four tries to reach it, and four to deselect it.
        let took = party.run_until(|party| party.sides[0].events.pop().is_some());
        assert!(took < 1050, "{took} ms");
        party.run_for(70);
    }
    assert!(!party.errors.is_empty());
    assert!(party.errors.iter().all(|one| *one == (3, Error::Timeout)));
}

#[test]
fn a_display_that_is_no_longer_updated_loses_the_line() {
    for turns in 0..30 {
        let mut party = Party::new(115_200, native, false);
        party.set_numbers(70);
        (0..turns).for_each(|_| party.turn());
        let resting = party.sides.pop().unwrap();
        party.set_numbers(80);
        assert!(party.run_until(Party::is_right) < 1000);
        party.sides.push(resting);
        party.run_until(Party::is_right);
        party.run_for(300);
        party.serves_all();
        assert_eq!(party.errors, []);
    }
}

#[test]
fn a_slow_loop_takes_the_line_from_nobody() {
    let mut party = Party::new(115_200, native, false);
    party.set_numbers(70);
    for _ in 0..200 {
        party.update_all();
        party.line.advance(300);
    }
    assert!(party.is_right());
    assert!(party.sides.iter().all(|side| side.ui.backend().gaps() == 0));
}

#[test]
fn a_plain_call_can_cut_in_at_any_moment() {
    let mut party = Party::new(115_200, exact, false);
    // This gives it the line's timeout. Before, it would wait 2 s for the rest of a cut packet.
    party.plain.protocol_info().unwrap();
    for turns in 0..30 {
        party.set_numbers(11 * turns);
        (0..turns).for_each(|_| party.turn());
        let column = Command::InvertArea(Rect::new(turns, 0, 1, 1));
        party.plain.command(column).unwrap();
        party.run_until(Party::is_right);
        party.run_for(1000);
        party.serves_all();
    }
    assert_eq!((party.glass(PLAIN).count_ink(), party.errors), (30, vec![]));
}

/// How many packets of commands follow each selection in `bytes`, from the first one on.
fn commands_in_each_turn(bytes: &[u8]) -> Vec<usize> {
    let first = bytes.windows(4).position(|one| one == b"\x12\x03AS");
    let (mut rest, mut turns) = (&bytes[first.unwrap()..], Vec::new());
    while let [start, length, tail @ ..] = rest
        && let Some((payload, [_checksum, later @ ..])) = tail.split_at_checked((*length).into())
    {
        match (start, payload) {
            (0x12, [b'A', b'S', _]) => turns.push(0),
            (0x11, _) => *turns.last_mut().unwrap() += 1,
            _ => {}
        }
        rest = later;
    }
    turns
}

#[test]
fn a_long_repaint_has_the_line_for_one_packet_at_a_time() {
    let mut party = Party::new(9600, native, false);
    party.line.take_writes();
    party.run_for(2000);
    party.sides[0].ui.repaint();
    party.run_for(3000);
    let turns = commands_in_each_turn(&party.line.take_writes().concat());
    assert_eq!(turns.iter().max(), Some(&1), "{turns:?}");
    assert!(turns.iter().sum::<usize>() > 2, "{turns:?}");
}

#[test]
fn a_display_that_lost_the_line_leaves_the_answers_of_the_others_alone() {
    for turns in 0..30 {
        let mut party = Party::new(115_200, native, false);
        (0..turns).for_each(|_| party.turn());
        let resting = party.sides.pop().unwrap();
        party.run_for(400);
        // Its update comes first, when an answer to another has arrived.
        until_a_packet(&mut party);
        party.line.advance(5);
        party.sides.insert(0, resting);
        // Whoever misses an answer waits 100 ms for it, and keeps the line meanwhile.
        party.run_for(30);
        party.line.take_writes();
        party.run_for(50);
        assert!(!party.line.take_writes().is_empty(), "after {turns} turns");
    }
}

#[test]
fn the_only_display_in_use_is_selected_again_after_its_reset() {
    let mut party = Party::new(115_200, native, false);
    party.sides.truncate(1);
    party.run_for(1000);
    party.line.display_at(1).unwrap().reset(Reset::PowerOn);
    let took = party.run_until(Party::is_right);
    assert!((1..3000).contains(&took), "{took} ms");
}

/// The time in microseconds at which each packet begins, and its bytes, for `millis`.
fn packets_within<C: Canvas>(party: &mut Party<C>, millis: u32) -> Vec<(u64, Vec<u8>)> {
    party.line.take_writes();
    let (begun, mut packets) = (party.now(), Vec::new());
    while party.now().since(begun) < millis {
        let micros = party.line.micros();
        party.turn();
        let writes = party.line.take_writes().into_iter();
        packets.extend(writes.map(|bytes| (micros, bytes)));
    }
    packets
}

#[test]
fn the_line_rests_after_a_deselection_that_nobody_answered() {
    let mut party = Party::new(115_200, native, false);
    party.line.set_plugged(false);
    let packets = packets_within(&mut party, 3000);
    let rests: Vec<_> = (packets.array_windows())
        .filter(|[(_, bytes), _]| bytes.starts_with(b"\x12\x03AD"))
        .map(|[(sent, _), (next, _)]| next - sent)
        .collect();
    // A display that got part of it drops that after 100 ms, which it counts in steps of 10 ms.
    assert!(rests.len() > 2, "{packets:?}");
    assert!(rests.iter().all(|&micros| micros >= 110_000), "{rests:?}");
}

/// Runs until a display has begun a packet, and so has the line.
fn until_a_packet<C: Canvas>(party: &mut Party<C>) {
    party.line.take_writes();
    while party.line.take_writes().is_empty() {
        party.turn();
    }
}

#[test]
fn a_plain_call_first_keeps_the_line_quiet_for_one_timeout() {
    let mut party = Party::new(115_200, native, false);
    until_a_packet(&mut party);
    let begun = party.now();
    party.plain.command(Command::ClearDisplay).unwrap();
    let took = party.now().since(begun);
    assert!((110..120).contains(&took), "{took} ms");
}

#[test]
fn a_display_that_is_not_updated_keeps_its_turn_for_220_ms() {
    let mut party = Party::new(115_200, native, false);
    let mut others = party.sides.split_off(1);
    party.run_for(500);
    until_a_packet(&mut party);
    std::mem::swap(&mut party.sides, &mut others);
    let begun = party.now();
    until_a_packet(&mut party);
    let took = party.now().since(begun);
    assert!((220..225).contains(&took), "{took} ms");
}

/// The address of each display that is polled in `bytes`, from the first selection on.
fn polled(bytes: &[u8]) -> Vec<u8> {
    let (mut selected, mut polled) = (None, Vec::new());
    for window in bytes.windows(5) {
        match *window {
            [0x12, 3, b'A', b'S', address] => selected = Some(address),
            [0x12, 1, b'S', ..] => polled.extend(selected),
            _ => {}
        }
    }
    polled
}

#[test]
fn the_line_goes_round_by_address_in_whatever_order_the_displays_are_updated() {
    // At this rate a poll is due again before the line has gone round.
    let mut party = Party::new(9600, native, false);
    for _ in 0..2 {
        party.sides.reverse();
        party.run_for(200);
        party.line.take_writes();
        party.run_for(400);
        let polled = polled(&party.line.take_writes().concat());
        let is_round = polled
            .array_windows()
            .all(|[one, next]| one % 3 + 1 == *next);
        assert!(is_round && polled.len() > 6, "{polled:?}");
    }
}

#[test]
fn a_display_that_takes_over_an_abandoned_line_has_it_for_one_poll() {
    let mut party = Party::new(9600, native, false);
    let mut bytes = Vec::new();
    party.line.take_writes();
    while polled(&bytes).last() != Some(&3) {
        party.turn();
        bytes.extend(party.line.take_writes().concat());
    }
    party.sides.pop();
    party.run_for(800);
    let polled = polled(&party.line.take_writes().concat());
    assert!(polled.starts_with(&[1, 2, 1, 2]), "{polled:?}");
}

#[test]
fn with_an_sbuf_pin_that_cannot_be_read_displays_take_turns_as_without_one() {
    struct Broken;
    impl digital::ErrorType for Broken {
        type Error = digital::ErrorKind;
    }
    impl digital::InputPin for Broken {
        fn is_high(&mut self) -> Result<bool, Self::Error> {
            Err(digital::ErrorKind::Other)
        }
        fn is_low(&mut self) -> Result<bool, Self::Error> {
            Err(digital::ErrorKind::Other)
        }
    }
    fn with_pin(bus: Display, bound: Bound, is_async: bool) -> Wired<NativeCanvas> {
        let native = Native::sized(Sbuf::new(bus, Broken), MODEL);
        Wired::new(native.bounded(bound), is_async)
    }
    let [without, with] = [native, with_pin].map(|backend| {
        let mut party = Party::unstarted(115_200, backend, false);
        for millis in 0..1200 {
            party.update_all();
            party.line.advance(1);
            if millis % 200 == 199 {
                party.plain.protocol_info().unwrap();
            }
        }
        assert!(party.is_right());
        party.line.take_writes()
    });
    assert!(with == without);
}
