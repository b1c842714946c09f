//! The framebuffer and the panels.

mod bmp;
mod bounded;
mod e_paper;
mod framebuffer;
mod lean;
mod model;
mod panel;
mod panel_buses;
mod panel_models;
#[path = "../common/quirky_bus.rs"]
mod quirky_bus;
mod random;
mod rig;
#[path = "../common/seeds.rs"]
mod seeds;
mod shapes;
mod st7920;
mod strips;
mod target;

use dipkit::{
    Canvas, Point,
    emulator::Picture,
    framebuffer::{Framebuffer, Layers},
};

/// The screen in its present phase, the way up that it is drawn.
fn picture<const X: usize, const Y: usize, L: Layers>(screen: &Framebuffer<X, Y, L>) -> Picture {
    let bounds = screen.bounds();
    Picture::from_fn(bounds.width(), bounds.height(), |x, y| {
        screen.pixel(Point::new(x, y))
    })
}

#[track_caller]
fn assert_same(actual: &Picture, expected: &Picture) {
    if let Some(difference) = actual.difference(expected) {
        panic!("{difference}");
    }
}

/// Checks the top left corner against `art`, and that there is no ink elsewhere.
#[track_caller]
fn assert_shows(actual: &Picture, art: &str) {
    let art = Picture::from_ascii(art).unwrap();
    assert_same(
        actual,
        &Picture::from_fn(actual.width(), actual.height(), |x, y| art.pixel(x, y)),
    );
}
