//! A `Lean` framebuffer may send more than has changed, but never less.

use dipkit::{
    Canvas, LinkMode, Pattern, Point, Rect, Rotation, fonts,
    framebuffer::{Framebuffer, Layers, Lean, Run},
};
use fastrand::Rng;

use crate::random::{area, pick};

type Pages = Vec<Vec<u8>>;

fn pages<const X: usize, const Y: usize, L: Layers>(screen: &Framebuffer<X, Y, L>) -> Pages {
    (0..Y).map(|page| screen.page(page).to_vec()).collect()
}

/// Copies the changes to `glass`, as a driver would, and returns them.
fn send<const X: usize, const Y: usize>(
    screen: &mut Framebuffer<X, Y, Lean>,
    glass: &mut Pages,
    gap: usize,
) -> Vec<Run> {
    let mut runs = Vec::new();
    while let Some(run) = screen.next_change(gap) {
        glass[run.page()][run.columns()].copy_from_slice(screen.bytes(run));
        screen.mark_sent(run);
        runs.push(run);
    }
    runs
}

/// The same seed draws the same on any canvas, however often it is run.
fn scribble<C: Canvas>(canvas: &mut C, seed: u64, depth: u32) {
    let rng = &mut Rng::with_seed(seed);
    for _ in 0..rng.u32(1..4) {
        let (area, mode) = (area(rng, canvas.bounds()), pick(rng, &LinkMode::ALL));
        let (pattern, inner) = (pick(rng, &[Pattern::SOLID, Pattern::MESH]), rng.u64(..));
        match rng.u32(..if depth < 2 { 6 } else { 3 }) {
            0 => canvas.fill(area, pattern, mode),
            1 => canvas.text(area.top_left(), "Ag1", &fonts::FIXED_6X10, mode),
            2 => canvas.clear_area(canvas.clip()),
            _ => canvas.repaint(area, &mut |canvas| scribble(canvas, inner, depth + 1)),
        }
    }
}

fn shows_what_a_plain_one_does<const X: usize, const Y: usize>(width: i32, height: i32) {
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let mut lean = Framebuffer::<X, Y, Lean>::with_size(width, height);
        let mut plain = Framebuffer::<X, Y>::with_size(width, height);
        let orientation = pick(rng, &[Rotation::Deg0, Rotation::Deg90, Rotation::Deg180]);
        lean.set_orientation(orientation);
        plain.set_orientation(orientation);
        let mut glass = pages(&lean);
        glass.iter_mut().for_each(|page| page.fill(0xA5));
        for step in 0..30 {
            let drawing = rng.u64(..);
            scribble(&mut lean, drawing, 0);
            scribble(&mut plain, drawing, 0);
            if rng.u32(..4) != 0 {
                send(&mut lean, &mut glass, pick(rng, &[0, 3, 7]));
                assert_eq!(glass, pages(&plain), "seed {seed}, step {step}");
            }
        }
    }
}

#[test]
fn random_repaints_reach_the_glass() {
    shows_what_a_plain_one_does::<16, 8>(128, 64);
    shows_what_a_plain_one_does::<6, 5>(37, 27);
}

#[test]
fn only_tiles_that_are_not_ground_are_sent_again() {
    let mut screen = Framebuffer::<16, 8, Lean>::blank();
    let mut glass = pages(&screen);
    let mut show = |x, band_bottom| {
        screen.repaint(screen.bounds(), &mut |screen| {
            screen.clear_area(screen.bounds());
            screen.text(Point::new(x, 8), "E", &fonts::SMALL, LinkMode::Set);
            screen.solid(Rect::from_edges(0, 6, 128, band_bottom), LinkMode::Inverse);
        });
        send(&mut screen, &mut glass, 0)
    };
    show(17, 20);
    assert_eq!(show(17, 20), [Run::new(1, 16..24)]);
    assert_eq!(show(41, 20), [Run::new(1, 16..24), Run::new(1, 40..48)]);
    assert_eq!(show(41, 21), [Run::new(1, 40..48), Run::new(2, 0..128)]);
}

#[test]
fn a_repaint_sends_nothing_of_the_tiles_around_it() {
    let mut screen = Framebuffer::<16, 8, Lean>::blank();
    let mut glass = pages(&screen);
    screen.fill(screen.bounds(), Pattern::CHECKER, LinkMode::Set);
    send(&mut screen, &mut glass, 0);
    screen.repaint(Rect::new(16, 8, 16, 8), &mut |_| {});
    screen.repaint(Rect::new(70, 40, 0, 3), &mut |_| {});
    assert_eq!(send(&mut screen, &mut glass, 0), [Run::new(1, 16..32)]);
}
