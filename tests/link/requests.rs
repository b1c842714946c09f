//! What the link asks after each kind of fault, packet by packet.

use dipkit::{
    edip::{
        Edip, Error, Model,
        bus::Serial,
        command::Command,
        packet::{ACK, Kind, NAK},
    },
    emulator::{
        edip::Reset,
        edip_bus::{Cable, Delay},
    },
};

use crate::{
    meddler::{Fate, Meddler, UNANSWERED, answer},
    rig::cable,
};

struct Bench {
    edip: Edip<Serial<Meddler, Delay>>,
    port: Meddler,
    line: Cable,
}

/// A display that is configured, and has `waiting` in its send buffer.
fn bench(waiting: &[u8]) -> Bench {
    let line = cable(Model::Edip128);
    let port = Meddler::new(&line);
    let mut edip = Edip::new(port.serial(), Model::Edip128);
    edip.protocol_info().unwrap();
    if !waiting.is_empty() {
        edip.command(Command::SendBytes(waiting)).unwrap();
    }
    Bench { edip, port, line }
}

impl Bench {
    /// The bytes of one read, and the letters of its packets.
    fn read(&mut self, fates: impl IntoIterator<Item = (char, Fate)>) -> (String, String) {
        self.port.plan(fates);
        let mut buffer = [0; 32];
        let count = self.edip.read(&mut buffer).unwrap();
        (
            String::from_utf8_lossy(&buffer[..count]).into(),
            self.port.letters(),
        )
    }
}

#[track_caller]
fn reads_ab(fates: impl IntoIterator<Item = (char, Fate)>, letters: &str) {
    let mut bench = bench(b"ab");
    assert_eq!(bench.read(fates), ("ab".into(), letters.into()));
    assert!(!bench.edip.take_reset());
}

#[test]
fn an_empty_poll_is_one_packet_and_data_is_read_twice() {
    assert_eq!(bench(b"").read([]), ("".into(), "S".into()));
    reads_ab([], "SRP");
}

#[test]
fn damage_that_passes_the_checksum_is_outvoted() {
    let wrong = || Fate::Hears(answer(Kind::Data, b"ba"));
    reads_ab([('S', wrong())], "SRRP");
    reads_ab([('R', wrong())], "SRRRP");
    reads_ab([('S', Fate::Hears(answer(Kind::Data, b"b")))], "SRRP");
}

#[test]
fn after_a_fault_an_empty_answer_is_read_twice_too() {
    let mut bench = bench(b"");
    assert_eq!(bench.read([('S', UNANSWERED)]).1, "SRRPSR");
    bench.edip.command(Command::SendBytes(b"ab")).unwrap();
    let empty = Fate::Hears(answer(Kind::Data, b""));
    assert_eq!(bench.read([('S', empty)]), ("ab".into(), "SRRP".into()));
}

#[test]
fn a_poll_that_did_not_arrive_is_told_by_the_last_packet() {
    reads_ab([('S', UNANSWERED)], "SRRP");
    reads_ab([('S', Fate::Vanishes)], "SRISRP");
    reads_ab([('S', Fate::Vanishes), ('S', Fate::Vanishes)], "SRISRPSRP");
    let mut bench = bench(b"");
    bench.read([]);
    bench.edip.command(Command::SendBytes(b"ab")).unwrap();
    assert_eq!(
        bench.read([('S', Fate::Vanishes)]),
        ("ab".into(), "SRRPSRP".into())
    );
}

#[test]
fn a_question_that_was_asked_twice_is_followed_by_the_other() {
    reads_ab([('P', UNANSWERED)], "SRPPI");
    reads_ab([('P', UNANSWERED), ('I', UNANSWERED)], "SRPPIIP");
    let late = |kind, payload: &[u8]| Fate::Hears(answer(kind, payload));
    let settings = late(Kind::Control, &[255, 32, 10]);
    reads_ab(
        [('P', late(Kind::Data, &[255, 32, 10])), ('I', settings)],
        "SRPPIIP",
    );
    reads_ab(
        [
            ('P', late(Kind::Control, b"ab")),
            ('I', late(Kind::Data, b"ab")),
        ],
        "SRPPIIP",
    );
}

#[test]
fn a_packet_counts_only_straight_after_one_ack() {
    let good = answer(Kind::Data, b"ab");
    let mut bad_sum = good.clone();
    bad_sum[5] ^= 1;
    for heard in [
        good[1..].to_vec(),
        [&[0x55], &good[..]].concat(),
        [&[ACK], &good[..]].concat(),
        [&[ACK, NAK], &good[1..]].concat(),
        good[..4].to_vec(),
        bad_sum,
        vec![ACK],
        vec![NAK],
        answer(Kind::Data, &[b'x'; 33]),
    ] {
        reads_ab([('S', Fate::Hears(heard))], "SRRP");
    }
}

#[test]
fn the_line_is_quiet_for_the_displays_timeout_after_any_failure() {
    // Eight stray bytes end the wait, and fewer are followed by the timeout.
    for heard in [vec![], vec![NAK], vec![0x55; 7], vec![0x55; 8]] {
        let mut bench = bench(b"ab");
        bench.read([('S', Fate::Hears(heard))]);
        assert!(
            matches!(bench.port.pauses()[..], [110..=112, 0, 0]),
            "{:?}",
            bench.port.pauses()
        );
    }
}

#[test]
fn a_silent_display_gets_eight_tries_and_the_time_that_one_just_reset_needs() {
    let mut bench = bench(b"");
    bench.port.rule(|_, _| Fate::Vanishes);
    assert_eq!(bench.edip.protocol_info(), Err(Error::Timeout));
    let tenths: Vec<_> = bench
        .port
        .pauses()
        .iter()
        .map(|millis| millis / 10)
        .collect();
    assert_eq!(tenths, [11, 11, 11, 201, 11, 11, 11]);
}

#[test]
fn a_display_that_was_reset_in_mid_packet_is_reached_with_no_error() {
    let mut bench = bench(b"");
    bench.line.display().reset(Reset::PowerOn);
    // It waits for 200 more bytes, or for 2 s of quiet.
    bench.line.display().receive(&[0x11, 200]);
    assert!(bench.edip.protocol_info().is_ok() && bench.edip.take_reset());
}

#[test]
fn a_display_that_says_anything_gets_more_tries() {
    for heard in [&[0x55][..], &[0x12], &[ACK]] {
        let mut bench = bench(b"");
        bench.port.rule(|_, _| Fate::Hears(heard.to_vec()));
        assert_eq!(bench.edip.protocol_info(), Err(Error::Timeout));
        assert_eq!(bench.port.letters(), "P".repeat(24));
    }
}

#[test]
fn a_good_answer_starts_the_count_of_silences_again() {
    let mut bench = bench(b"ab");
    let silences = |letter| vec![(letter, UNANSWERED); 3];
    bench.read([silences('R'), silences('P'), silences('I')].concat());
    assert!(bench.port.pauses().iter().all(|&millis| millis < 120));
}

#[test]
fn other_settings_are_a_reset_only_twice_in_a_row() {
    for settings in [[255, 128, 10], [255, 32, 200]] {
        let other = || ('P', Fate::Hears(answer(Kind::Control, &settings)));
        reads_ab([other()], "SRPPI");
        reads_ab([other(), ('P', UNANSWERED), other()], "SRPPPPI");
        let mut bench = bench(b"ab");
        assert_eq!(
            bench.read([other(), other()]),
            ("".into(), "SRPPDPI".into())
        );
        assert!(bench.edip.take_reset());
    }
}

#[test]
fn a_display_with_no_packet_to_repeat_counts_as_reset() {
    let too_long = answer(Kind::Data, &[0; 33]);
    for heard in [vec![ACK], vec![NAK], too_long, answer(Kind::Control, b"?")] {
        let refusals = |count| vec![('R', Fate::OnlyHears(heard.clone())); count];
        reads_ab(refusals(4), "SRRRRRP");
        let mut bench = bench(b"ab");
        assert_eq!(bench.read(refusals(5)), ("".into(), "SRRRRRDPISR".into()));
        assert!(bench.edip.take_reset());
    }
    for heard in [vec![ACK, 0x55], vec![ACK, 0x11], vec![ACK, NAK]] {
        reads_ab(vec![('R', Fate::Hears(heard)); 5], "SRRRRRRP");
    }
}

#[test]
fn a_refused_packet_is_sent_again_at_once_and_an_unanswered_one_is_fenced_off() {
    let mut bench = bench(b"");
    bench
        .port
        .plan([('d', Fate::OnlyHears(vec![NAK])), ('d', UNANSWERED)]);
    bench.edip.send_repeatable(b"\x1bDL").unwrap();
    bench.edip.send(b"\x1bDL").unwrap();
    bench.edip.send(b"\x1bDL").unwrap();
    assert_eq!(bench.port.letters(), "dddPdd");
}

#[test]
fn a_send_ends_with_its_last_ack_even_if_a_fence_is_due() {
    let mut bench = bench(b"");
    bench.port.plan([('d', UNANSWERED)]);
    bench.edip.send_repeatable(b"\x1bDL").unwrap();
    bench.edip.send(b"").unwrap();
    assert_eq!(bench.port.letters(), "dd");
}

#[test]
fn a_display_that_only_refuses_is_busy_once_the_longest_wait_is_over() {
    let mut bench = bench(b"");
    let line = bench.line.clone();
    bench.port.rule(move |_, _| {
        assert!(line.now().as_millis() < 30_000, "it never gives up");
        Fate::OnlyHears(vec![NAK])
    });
    assert_eq!(bench.edip.send(b"\x1bDL"), Err(Error::Busy));
    // ESC X waits for up to 255 tenths of a second.
    assert!(bench.line.now().as_millis() > 25_500);
}

#[test]
fn asking_for_the_settings_is_one_packet() {
    let mut bench = bench(b"");
    bench.port.plan([]);
    bench.edip.protocol_info().unwrap();
    assert_eq!(bench.port.letters(), "P");
}

#[test]
fn stray_bytes_before_an_ack_do_not_spoil_it() {
    let mut bench = bench(b"");
    let after = |strays| ('d', Fate::Hears([vec![0x11; strays], vec![ACK]].concat()));
    bench.port.plan([after(7), after(8)]);
    assert_eq!(bench.edip.send(b"\x1bDL"), Ok(()));
    assert_eq!(
        bench.edip.send(b"\x1bDL"),
        Err(Error::Unconfirmed { sent: 0 })
    );
}

#[test]
fn a_display_that_was_never_configured_gets_its_own_timeout_of_2_seconds() {
    let line = cable(Model::Edip128);
    let port = Meddler::new(&line);
    let mut edip = Edip::new(port.serial(), Model::Edip128);
    for tenths in [201, 11] {
        port.plan([('d', UNANSWERED)]);
        assert!(edip.send(b"\x1bDL").is_err());
        edip.send(b"\x1bDL").unwrap();
        assert_eq!(port.pauses()[0] / 10, tenths);
    }
}

#[test]
fn futures_that_are_dropped_are_no_reason_to_give_up() {
    let line = cable(Model::Edip128);
    let mut edip = Edip::new(line.serial(), Model::Edip128);
    for _ in 0..40 {
        line.take_writes();
        let mut asking = std::pin::pin!(edip.protocol_info_async());
        while line.take_writes().is_empty() {
            assert!(embassy_futures::poll_once(&mut asking).is_pending());
        }
    }
}
