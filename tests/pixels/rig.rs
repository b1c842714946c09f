//! What the tests of the panel drivers share.

use std::{
    pin::pin,
    task::{Context, Poll, Waker},
};

use dipkit::{
    Canvas, LinkMode, Pattern, Point, emulator::panel::Module, fonts, framebuffer::Framebuffer,
    panel::Model,
};
use fastrand::Rng;

use crate::random;

/// Every model with its module and size, in a framebuffer that is large enough for any.
pub const PANELS: [(Model<16, 16>, Module, (i32, i32)); 16] = [
    (Model::SSD1306.with_tiles(), Module::SSD1306, (128, 64)),
    (
        Model::SSD1306_128X32.with_tiles(),
        Module::SSD1306_128X32,
        (128, 32),
    ),
    (
        Model::SSD1306_96X16.with_tiles(),
        Module::SSD1306_96X16,
        (96, 16),
    ),
    (
        Model::SSD1306_72X40.with_tiles(),
        Module::SSD1306_72X40,
        (72, 40),
    ),
    (
        Model::SSD1306_64X48.with_tiles(),
        Module::SSD1306_64X48,
        (64, 48),
    ),
    (
        Model::SSD1306_64X32.with_tiles(),
        Module::SSD1306_64X32,
        (64, 32),
    ),
    (Model::SSD1309.with_tiles(), Module::SSD1309, (128, 64)),
    (Model::SSD1315.with_tiles(), Module::SSD1315, (128, 64)),
    (Model::SH1106.with_tiles(), Module::SH1106, (128, 64)),
    (
        Model::SH1107_64X128.with_tiles(),
        Module::SH1107_64X128,
        (64, 128),
    ),
    (Model::SH1107_128X128, Module::SH1107_128X128, (128, 128)),
    (Model::ST7565.with_tiles(), Module::ST7565, (128, 64)),
    (Model::ST7567.with_tiles(), Module::ST7567, (128, 64)),
    (Model::UC1701.with_tiles(), Module::UC1701, (128, 64)),
    (Model::DOGS102.with_tiles(), Module::DOGS102, (102, 64)),
    (Model::PCD8544.with_tiles(), Module::PCD8544, (84, 48)),
];

/// Fills an area or writes some text.
pub fn scribble<const X: usize, const Y: usize>(rng: &mut Rng, screen: &mut Framebuffer<X, Y>) {
    let area = random::area(rng, screen.bounds());
    match rng.bool() {
        true => screen.fill(
            area,
            Pattern::ALL[rng.usize(..16)],
            LinkMode::ALL[rng.usize(..5)],
        ),
        false => screen.text(
            area.top_left(),
            "i  l   !    :",
            &fonts::SANS,
            LinkMode::Inverse,
        ),
    }
}

/// Gives every pixel a random value, so that any byte may be taken for a command.
pub fn speckle<const X: usize, const Y: usize>(rng: &mut Rng, screen: &mut Framebuffer<X, Y>) {
    let bounds = screen.bounds();
    for y in 0..bounds.height() {
        for x in 0..bounds.width() {
            screen.set_pixel(Point::new(x, y), rng.bool());
        }
    }
}

/// Polls `future` while `bytes` go by on a mock bus, and drops it if it has not finished.
pub fn drop_after<T>(bytes: usize, future: impl Future<Output = T>) -> Option<T> {
    let (mut future, mut context) = (pin!(future), Context::from_waker(Waker::noop()));
    (0..=bytes).find_map(|_| match future.as_mut().poll(&mut context) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}
