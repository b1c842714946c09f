//! The driver without the widgets.

use dipkit::{
    Bitmap, Point, Rect,
    edip::{
        Edip, Error, Model,
        command::Command,
        packet::{BufferInfo, ProtocolInfo},
        response::{Parser, Response},
    },
    emulator::{
        edip::{Config, Emulator, Reset},
        edip_bus::{Cable, CableError, Latency, Noise},
    },
    framebuffer::Phase,
};
use embassy_futures::block_on;

use crate::rig::{Port, cable};

fn connect(model: Model) -> (Edip<Port>, Cable) {
    let line = cable(model);
    (Edip::new(line.serial(), model), line)
}

#[test]
fn the_worked_packet_goes_on_the_wire_and_nothing_else() {
    let (mut edip, line) = connect(Model::Edip128);
    edip.send(b"\x1bDL\x1bGD\x00\x00\x7f\x3f").unwrap();
    assert_eq!(
        line.take_writes(),
        [b"\x11\x0a\x1bDL\x1bGD\x00\x00\x7f\x3f\x2a"]
    );
}

#[test]
fn a_picture_longer_than_a_packet_comes_back_by_hardcopy() {
    for &model in Model::ALL {
        let (mut edip, line) = connect(model);
        let mut random = fastrand::Rng::with_seed(1);
        let rows: Vec<u8> = (0..13 * 60).map(|_| random.u8(..)).collect();
        let (at, image) = (Point::new(3, 2), Bitmap::from_rows(100, 60, &rows));
        edip.command(Command::DrawImage { at, image }).unwrap();
        edip.send(b"\x1bAT\x70\x00\x7f\x0f\x07\x00C\0").unwrap();
        line.display().touch_down(Point::new(120, 8));

        let (area, mut copy, mut keys) = (Rect::new(3, 2, 100, 60), [0; 780], Vec::new());
        let too_small = edip.hardcopy(area, &mut copy[1..], |_| {});
        assert_eq!(too_small, Err(Error::BufferTooSmall { needed: 780 }));
        let note = |response: Response| keys.push(response == Response::Key(7));
        assert_eq!(edip.hardcopy(area, &mut copy, note), Ok(image));
        assert_eq!(keys, [true]);
    }
}

#[test]
fn the_protocol_requests_are_answered() {
    let (mut edip, line) = connect(Model::Edip240);
    edip.command(Command::SendBytes(b"abc")).unwrap();
    assert_eq!(
        edip.buffer_info(),
        Ok(BufferInfo {
            ready: 3,
            free: 255
        })
    );
    let settings = ProtocolInfo {
        max_size: 64,
        send_size: 32,
        timeout: 10,
    };
    assert_eq!(
        (edip.protocol_info(), edip.take_reset()),
        (Ok(settings), false)
    );
    let mut two = [0; 2];
    assert_eq!((edip.read(&mut two), two), (Ok(2), *b"ab"));
    assert_eq!((edip.read(&mut two), two[0]), (Ok(1), b'c'));
    assert_eq!(edip.read(&mut two), Ok(0));
    line.display().reset(Reset::PowerOn);
    assert_eq!(
        (edip.protocol_info(), edip.take_reset()),
        (Ok(settings), true)
    );
}

#[test]
fn a_full_receive_buffer_is_waited_out() {
    let line = Cable::new(Emulator::with_config(
        Config::new(Model::Edip128).receive_buffer(64),
    ));
    let mut edip = Edip::new(line.serial(), Model::Edip128);
    edip.send(b"\x1bTA\x1bX\x32").unwrap();
    edip.send(&b"\x1bDI".repeat(41)).unwrap();
    assert!(line.now().as_millis() >= 5000);
    assert_eq!(line.display().glass(Phase::First).count_ink(), 128 * 64);
}

#[test]
fn an_unanswered_packet_is_sent_again_only_if_it_is_repeatable() {
    let (mut edip, line) = connect(Model::Edip128);
    line.set_plugged(false);
    assert_eq!(edip.send(b"\x1bDI"), Err(Error::Unconfirmed { sent: 0 }));
    assert_eq!(line.take_writes().len(), 1);
    assert_eq!(edip.send_repeatable(b"\x1bDS"), Err(Error::Timeout));
    assert!(line.take_writes().len() > 1);
    line.set_plugged(true);
    line.fail_after(2);
    assert_eq!(edip.send(b"\x1bDS"), Err(Error::Bus(CableError::Injected)));
    edip.send_repeatable(b"\x1bDS").unwrap();
    assert_eq!(line.display().glass(Phase::First).count_ink(), 128 * 64);
}

#[test]
fn an_async_send_is_repeated_only_if_it_is_repeatable() {
    let (mut edip, line) = connect(Model::Edip128);
    block_on(edip.send_async(b"\x1bDL")).unwrap();
    assert_eq!(line.take_writes(), [b"\x11\x03\x1bDL\xbf"]);
    line.set_plugged(false);
    assert_eq!(
        block_on(edip.send_async(b"\x1bDI")),
        Err(Error::Unconfirmed { sent: 0 })
    );
    assert_eq!(line.take_writes().len(), 1);

    let (mut edip, line) = connect(Model::Edip128);
    line.set_latency(Some(Latency::once(150)));
    block_on(edip.send_repeatable_async(b"\x1bDS")).unwrap();
    assert_eq!(line.take_writes(), [b"\x11\x03\x1bDS\xc6"; 2]);
}

#[test]
fn an_async_poll_says_whether_anything_came() {
    let (mut edip, line) = connect(Model::Edip128);
    edip.send(b"\x1bAT\x70\x00\x7f\x0f\x07\x00C\0").unwrap();
    let mut parser = Parser::<5>::new();
    let mut poll = || {
        let mut keys = Vec::new();
        let note = |response: Result<Response, _>| keys.push(response == Ok(Response::Key(7)));
        (block_on(edip.poll_async(&mut parser, note)), keys)
    };
    assert_eq!(poll(), (Ok(false), vec![]));
    line.display().touch_down(Point::new(120, 8));
    assert_eq!(poll(), (Ok(true), vec![true]));
    assert_eq!(poll(), (Ok(false), vec![]));
}

#[test]
fn responses_come_once_and_in_order_through_noise() {
    let (mut edip, line) = connect(Model::Edip128);
    edip.send(b"\x1bAH\x00\x00\x7f\x3f").unwrap();
    line.set_noise(Some(Noise::new(5, 100)));
    let (mut parser, mut random) = (Parser::<5>::new(), fastrand::Rng::with_seed(5));
    let (mut touched, mut reported) = (Vec::new(), Vec::new());
    for _ in 0..500 {
        for _ in 0..random.u8(..5) {
            // These coordinates are the protocol's own control bytes.
            let at = Point::new(random.i32(0x10..0x1c), random.i32(0..0x16));
            line.display().touch_down(at);
            line.display().touch_up();
            touched.extend([at, at]);
        }
        let mut note = |response: Result<Response, _>| match response {
            Ok(Response::Touch { at, .. }) => reported.push(at),
            other => panic!("{other:?}"),
        };
        while edip.poll(&mut parser, &mut note).unwrap() {}
    }
    assert!(line.noise_count().faults > 200);
    assert_eq!(reported, touched);
}
