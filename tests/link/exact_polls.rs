//! When exact mode polls, and what a poll hands over.

use dipkit::{
    Backend, BlockingBackend, Input, Point, Touch,
    edip::{Exact, Model, bus::Sbuf},
    emulator::{edip::Reset, edip_bus::Cable},
};

use crate::{rig::cable, timed::Remote};

const AT: Point = Point::new(30, 20);

/// The input of 25 updates, 20 ms apart.
fn inputs(exact: &mut impl Remote, line: &Cable) -> Vec<Input> {
    let mut inputs = Vec::new();
    for _ in 0..25 {
        inputs.extend(exact.poll(line.now()).unwrap());
        exact.flush().unwrap();
        line.advance(20);
    }
    inputs
}

#[test]
fn a_touch_comes_from_the_poll_that_fetches_it() {
    let line = cable(Model::Edip128);
    let mut exact = Exact::new(line.serial());
    inputs(&mut exact, &line);
    line.display().touch_down(AT);
    assert_eq!(exact.poll(line.now()), Ok(Some(Touch::Down(AT).into())));
    line.display().touch_up();
    line.advance(20);
    let poll = dipkit::AsyncBackend::poll(&mut exact, line.now());
    assert_eq!(embassy_futures::block_on(poll), Ok(Some(Touch::Up.into())));
}

#[test]
fn a_reset_cancels_a_press_once_and_nothing_if_no_finger_is_down() {
    let line = cable(Model::Edip128);
    let mut exact = Exact::new(line.serial());
    assert_eq!(inputs(&mut exact, &line), []);
    line.display().reset(Reset::PowerOn);
    assert_eq!((inputs(&mut exact, &line), exact.setups()), (vec![], 2));

    line.display().touch_down(AT);
    assert_eq!(inputs(&mut exact, &line), [Touch::Down(AT).into()]);
    line.display().reset(Reset::PowerOn);
    assert_eq!(inputs(&mut exact, &line), [Input::Cancel]);
}

#[test]
fn the_host_sleeps_20_ms_or_with_sbuf_and_no_finger_250() {
    /// With no finger, and then with one.
    fn sleeps<B: Remote>(backend: impl Fn(&Cable) -> B) -> [Option<u32>; 2] {
        let line = cable(Model::Edip128);
        let mut exact = backend(&line);
        [false, true].map(|is_touched| {
            if is_touched {
                line.display().touch_down(AT);
            }
            inputs(&mut exact, &line);
            // Everything is due, so every period starts now.
            line.advance(250);
            let now = line.now();
            assert_eq!(exact.poll(now), Ok(None));
            Backend::next_poll(&exact, now)
        })
    }
    assert_eq!(sleeps(|line| Exact::new(line.serial())), [Some(20); 2]);
    assert_eq!(
        sleeps(|line| Exact::new(Sbuf::new(line.serial(), line.sbuf()))),
        [Some(250), Some(20)]
    );
}
