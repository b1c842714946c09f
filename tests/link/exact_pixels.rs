//! Which pixels exact mode sends, in which order, and at what cost.

use dipkit::{
    Backend, Bound, Canvas, LinkMode, Pattern, Point, Rect,
    edip::{Edip, Exact, Model, command::Command, packet::Kind},
    emulator::{Picture, edip_bus::Cable},
    framebuffer::Phase,
};

use crate::{
    rig::{cable, count},
    timed::Remote,
};

const MODEL: Model = Model::Edip128;

/// One update, and 2 ms until the next.
fn update(exact: &mut impl Remote, line: &Cable) {
    exact.begin_update(line.now());
    exact.poll(line.now()).unwrap();
    exact.flush().unwrap();
    line.advance(2);
}

fn settle(exact: &mut impl Remote, line: &Cable) {
    (0..100).for_each(|_| update(exact, line));
}

fn ink(exact: &mut impl Remote, area: Rect) {
    exact.canvas().fill(area, Pattern::SOLID, LinkMode::Replace);
}

#[track_caller]
fn assert_shows(line: &Cable, areas: &[Rect]) {
    let is_ink = |x, y| areas.iter().any(|area| area.contains(Point::new(x, y)));
    let glass = line.display().glass(Phase::First);
    if let Some(difference) = glass.difference(&Picture::from_fn(128, 64, is_ink)) {
        panic!("{difference}");
    }
}

/// The commands since the last call, unframed.
fn take_commands(line: &Cable) -> Vec<u8> {
    let packets = line.take_writes();
    let data = packets.iter().filter(|one| one[0] == Kind::Data as u8);
    data.flat_map(|one| &one[2..one.len() - 1])
        .copied()
        .collect()
}

#[test]
fn the_glass_beyond_a_small_framebuffer_is_cleared() {
    let line = cable(MODEL);
    let mut earlier = Edip::new(line.serial(), MODEL);
    earlier.command(Command::FillDisplay).unwrap();
    let mut exact = Exact::<_, 8, 4>::sized(line.serial(), MODEL);
    ink(&mut exact, Rect::new(0, 0, 128, 64));
    settle(&mut exact, &line);
    assert_shows(&line, &[Rect::new(0, 0, 64, 32)]);
}

#[test]
fn a_refresh_does_not_blank_the_glass() {
    let line = cable(MODEL);
    let mut exact = Exact::new(line.serial()).refresh_every(100);
    ink(&mut exact, Rect::new(0, 0, 128, 64));
    settle(&mut exact, &line);
    assert!(exact.setups() > 1);
    assert_eq!(count(&take_commands(&line), b"\x1bDL"), 0);
    assert_shows(&line, &[Rect::new(0, 0, 128, 64)]);
}

#[test]
fn a_solid_stretch_in_an_image_is_a_fill_only_if_that_is_shorter() {
    // ESC R S and two corners; ESC U L, a corner, a size and 8 rows of whole bytes.
    let (fill, image) = (7, |columns: i32| 7 + 8 * (columns as usize).div_ceil(8));
    for (solid, after) in [(8, 8), (14, 10), (16, 8), (24, 8), (32, 8)] {
        let line = cable(MODEL);
        let mut exact = Exact::new(line.serial());
        // The first image also brings the settings for images.
        let first = Rect::new(0, 60, 1, 1);
        ink(&mut exact, first);
        settle(&mut exact, &line);
        line.take_writes();

        let width = 8 + solid + after;
        let (rule, block) = (Rect::new(0, 0, width, 1), Rect::new(8, 0, solid, 8));
        ink(&mut exact, rule);
        ink(&mut exact, block);
        update(&mut exact, &line);
        let shortest = image(width).min(image(8) + fill + image(after));
        assert_eq!(take_commands(&line).len(), shortest, "{solid} columns");
        assert_shows(&line, &[first, rule, block]);
    }
}

fn bounded(line: &Cable) -> impl Remote + use<> {
    let mut exact = Exact::new(line.serial()).bounded(Bound::uart(115_200, 2000));
    settle(&mut exact, line);
    exact
}

#[test]
fn columns_that_change_twice_in_a_row_leave_their_neighbours_alone() {
    let line = cable(MODEL);
    let mut exact = bounded(&line);
    let mut areas = Vec::new();
    for (left, top, width) in [(0, 8, 128), (20, 10, 10), (20, 12, 10)] {
        let area = Rect::new(left, top, width, 1);
        areas.push(area);
        ink(&mut exact, area);
        settle(&mut exact, &line);
        assert_shows(&line, &areas);
    }
}

#[test]
fn a_row_that_never_rests_shuts_out_neither_its_own_end_nor_the_rows_below() {
    let line = cable(MODEL);
    let mut exact = bounded(&line);
    // This keeps the row from being one fill. As images it is more than the queue holds.
    ink(&mut exact, Rect::new(0, 1, 128, 1));
    ink(&mut exact, Rect::new(0, 63, 1, 1));
    for _ in 0..100 {
        let row = Rect::new(0, 0, 128, 1);
        exact.canvas().fill(row, Pattern::SOLID, LinkMode::Inverse);
        update(&mut exact, &line);
    }
    let glass = line.display().glass(Phase::First);
    assert_eq!((glass.pixel(127, 1), glass.pixel(0, 63)), (true, true));
}
