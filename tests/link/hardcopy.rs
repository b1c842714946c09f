//! How long the driver waits for a hardcopy, and how often it asks.

use dipkit::{
    Bitmap, Rect,
    edip::{Edip, Error, Model, bus::Serial, command::Command, packet::ACK},
    emulator::edip_bus::{Cable, Delay},
};

use crate::{
    meddler::{Fate, Meddler},
    rig::cable,
};

/// It takes several packets.
const AREA: Rect = Rect::new(0, 0, 80, 10);
const INK: Bitmap = Bitmap::from_rows(80, 10, &[0xff; 100]);

/// To a display that is all ink. Packets take no time, so the clock shows only the pauses.
fn connect() -> (Edip<Serial<Meddler, Delay>>, Meddler, Cable) {
    let line = cable(Model::Edip128);
    let port = Meddler::new(&line);
    let mut edip = Edip::new(port.serial(), Model::Edip128);
    edip.command(Command::FillDisplay).unwrap();
    (edip, port, line)
}

#[test]
fn a_picture_that_is_ready_is_read_with_no_pause_and_no_poll_after_it() {
    for waiting in [0, 100] {
        let (mut edip, port, line) = connect();
        edip.send(&b"\x1bSB\x01x".repeat(waiting)).unwrap();
        assert_eq!(edip.hardcopy(AREA, &mut [0; 100], |_| {}), Ok(INK));
        assert_eq!(line.now().as_millis(), 0);
        // ESC U L, the corner and the size come before the rows.
        let packets = (waiting + 7 + 100).div_ceil(32);
        assert_eq!(port.letters().matches('S').count(), packets);
    }
}

#[test]
fn a_picture_from_a_busy_display_is_asked_for_every_10_ms() {
    let (mut edip, port, line) = connect();
    edip.command(Command::Wait(25)).unwrap();
    assert_eq!(edip.hardcopy(AREA, &mut [0; 100], |_| {}), Ok(INK));
    let took = line.now().as_millis();
    assert!((2500..=2510).contains(&took), "{took} ms");
    assert_eq!(port.pauses().into_iter().max(), Some(10));
}

#[test]
fn a_picture_that_never_comes_is_given_up_after_3_seconds() {
    let (mut edip, port, line) = connect();
    let mut packets = 0;
    port.rule(move |letter, _| {
        packets += 1;
        assert!(packets < 1000, "it never gives up");
        match letter {
            'd' => Fate::OnlyHears(vec![ACK]),
            _ => Fate::Arrives,
        }
    });
    let mut rows = [0; 100];
    assert_eq!(edip.hardcopy(AREA, &mut rows, |_| {}), Err(Error::Timeout));
    let took = line.now().as_millis();
    assert!((2990..=3010).contains(&took), "{took} ms");

    port.plan([]);
    assert_eq!(edip.hardcopy(AREA, &mut rows, |_| {}), Ok(INK));
}
