//! Seeded random drawing, held against the per-pixel model.

use dipkit::{
    Align, Bitmap, Blink, Canvas, Font, Frame, LinkMode, Pattern, Point, Rect, Rotation,
    embedded_graphics::{
        mono_font::ascii::FONT_9X15, pixelcolor::BinaryColor, prelude::*, primitives::*,
    },
    emulator::Picture,
    fonts,
    framebuffer::{AllLayers, Framebuffer, Layer, Layers, Painter, Phase, Run},
};
use fastrand::Rng;
use u8g2_fonts::fonts::u8g2_font_logisoso42_tr;

use crate::{
    assert_same,
    model::{self, Attributes, Model, points},
};

static DECODED: Font = fonts::from_mono(&FONT_9X15);
/// Its glyphs come in several pieces.
static DECODED_LARGE: Font = fonts::from_u8g2::<u8g2_font_logisoso42_tr>();

pub static FONTS: [&Font; 11] = [
    &fonts::TERMINAL,
    &fonts::TINY,
    &fonts::SMALL,
    &fonts::MEDIUM,
    &fonts::SANS,
    &fonts::BOLD,
    &fonts::LARGE,
    &fonts::DIGITS,
    &fonts::FIXED_6X10,
    &DECODED,
    &DECODED_LARGE,
];

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn point(rng: &mut Rng, bounds: Rect) -> Point {
    Point::new(
        rng.i32(-12..bounds.right() + 4),
        rng.i32(-12..bounds.bottom() + 4),
    )
}

pub fn area(rng: &mut Rng, bounds: Rect) -> Rect {
    let (at, most) = (point(rng, bounds), pick(rng, &[3, 12, 40, 300]));
    Rect::new(at.x, at.y, rng.i32(0..most), rng.i32(0..most))
}

fn attributes(rng: &mut Rng) -> Attributes {
    let plain = Attributes {
        mode: pick(rng, &LinkMode::ALL),
        ..Attributes::PLAIN
    };
    let any = Attributes {
        pattern: if rng.bool() {
            Pattern::SOLID
        } else {
            pick(rng, &Pattern::ALL)
        },
        blink: pick(rng, &Blink::ALL),
        zoom: (rng.u8(1..=4), rng.u8(1..=4)),
        rotation: pick(rng, &Rotation::ALL),
        dot: (rng.u8(1..=6), rng.u8(1..=6)),
        ..plain
    };
    pick(rng, &[plain, any])
}

fn painter<const X: usize, const Y: usize>(
    screen: &mut Framebuffer<X, Y, AllLayers>,
    with: Attributes,
) -> Painter<'_, X, Y, AllLayers> {
    let painter = screen
        .painter()
        .mode(with.mode)
        .pattern(with.pattern)
        .blink(with.blink);
    painter
        .zoom(with.zoom.0, with.zoom.1)
        .rotation(with.rotation)
        .thickness(with.dot.0, with.dot.1)
}

pub fn text_picture(text: &str, font: &Font) -> Picture {
    let (mut picture, mut x) = (Picture::new(font.width(text), font.height()), 0);
    for character in text.chars() {
        font.glyph(character, &mut |offset, piece| {
            for p in points(Rect::new(0, 0, piece.width(), piece.height())) {
                picture.set_pixel(x + offset.x + p.x, offset.y + p.y, piece.pixel(p.x, p.y));
            }
        });
        x += font.advance(character);
    }
    picture
}

/// Draws a bitmap in either format, with noise in its padding and sometimes too few bytes.
fn draw_image<const X: usize, const Y: usize>(
    rng: &mut Rng,
    screen: &mut Framebuffer<X, Y, AllLayers>,
    model: &mut Model,
) {
    let (with, at) = (attributes(rng), point(rng, model.bounds()));
    let (width, height) = (rng.i32(0..45), rng.i32(0..27));
    let data: Vec<u8> = (0..pick(rng, &[20, 200, 200]))
        .map(|_| rng.u8(..))
        .collect();
    let bit = |index: i32, bit: i32| {
        data.get(index as usize)
            .is_some_and(|byte| byte >> bit & 1 != 0)
    };
    let (bitmap, picture) = if rng.bool() {
        let ink = |x, y| bit(y / 8 * width + x, y % 8);
        (
            Bitmap::from_pages(width, height, &data),
            Picture::from_fn(width, height, ink),
        )
    } else {
        let ink = |x, y| bit(y * ((width + 7) / 8) + x / 8, 7 - x % 8);
        (
            Bitmap::from_rows(width, height, &data),
            Picture::from_fn(width, height, ink),
        )
    };
    if rng.bool() {
        painter(screen, with).image(at, bitmap);
        model.image(with, at, &picture);
    } else {
        screen.blit(at, bitmap, with.mode);
        model.image(
            Attributes {
                mode: with.mode,
                ..Attributes::PLAIN
            },
            at,
            &picture,
        );
    }
}

/// Calls one of the three `DrawTarget` methods, and returns the pixels that it was given.
fn draw_colors(
    rng: &mut Rng,
    target: &mut impl DrawTarget<Color = BinaryColor>,
    area: Rect,
) -> Vec<Pixel<BinaryColor>> {
    let area = Rectangle::from(area.intersection(Rect::new(area.left(), area.top(), 70, 30)));
    let (method, solid) = (rng.u8(..4), rng.bool());
    let count = if method == 3 {
        rng.usize(..200)
    } else {
        usize::MAX
    };
    let color = |at| Pixel(at, if method == 0 { solid } else { rng.bool() }.into());
    let pixels: Vec<_> = area.points().take(count).map(color).collect();
    let result = match method {
        0 => target.fill_solid(&area, solid.into()),
        1 => target.draw_iter(pixels.iter().copied()),
        _ => target.fill_contiguous(&area, pixels.iter().map(|pixel| pixel.1)),
    };
    assert!(result.is_ok());
    pixels
}

fn step<const X: usize, const Y: usize>(
    rng: &mut Rng,
    screen: &mut Framebuffer<X, Y, AllLayers>,
    model: &mut Model,
) {
    let (with, bounds) = (attributes(rng), model.bounds());
    let (at, to, area) = (point(rng, bounds), point(rng, bounds), area(rng, bounds));
    match rng.u8(..18) {
        0 | 1 => {
            painter(screen, with).fill(area);
            model.shape(with, |point| area.contains(point));
        }
        2 => {
            painter(screen, with).line(at, to);
            model.stroke(with, model::line(at, to));
        }
        3 => {
            painter(screen, with).rectangle(area);
            let near = area.intersection(bounds.inset(-8));
            model.stroke(
                with,
                points(near).filter(|&point| !area.inset(1).contains(point)),
            );
        }
        4 | 5 => draw_image(rng, screen, model),
        6 => {
            let (text, font) = (pick(rng, &["Äg☃", "Wi 7"]), pick(rng, &FONTS));
            if rng.bool() {
                painter(screen, with).text(at, text, font);
                model.image(with, at, &text_picture(text, font));
            } else {
                screen.text(at, text, font, with.mode);
                model.image(
                    Attributes {
                        mode: with.mode,
                        ..Attributes::PLAIN
                    },
                    at,
                    &text_picture(text, font),
                );
            }
        }
        7 => {
            let (pixels, with) = match rng.bool() {
                true => (draw_colors(rng, &mut painter(screen, with), area), with),
                false => (draw_colors(rng, screen, area), Attributes::PLAIN),
            };
            pixels
                .iter()
                .for_each(|pixel| model.plot(with, pixel.0, pixel.1.is_on()));
        }
        8 => {
            let (index, layer) = pick(rng, &[(0, Layer::Graphic), (1, Layer::Blink)]);
            let kind = rng.u8(..3);
            match kind {
                0 => screen.copy_layer(area, layer),
                1 => screen.copy_layer_inverted(area, layer),
                _ => screen.fill_layer(area, layer, with.pattern),
            }
            for point in points(area.intersection(bounds)) {
                let other = model.get(1 - index, point);
                model.set(
                    index,
                    point,
                    [other, !other, with.pattern.pixel(point.x, point.y)][usize::from(kind)],
                );
            }
        }
        9 => {
            screen.save(area);
            model.save(area);
        }
        10 => {
            let (origin, picture) = model.clipboard.clone();
            if rng.bool() {
                screen.restore();
                model.image(Attributes::PLAIN, origin, &picture);
            } else {
                let with = Attributes {
                    zoom: (with.zoom.0.min(2), with.zoom.1.min(2)),
                    ..with
                };
                painter(screen, with).paste(at);
                model.image(with, at, &picture);
            }
        }
        11 => screen.set_phase(screen.phase().other()),
        12 => {
            screen.set_orientation(with.rotation);
            model.orientation = with.rotation;
            model.clip = model.bounds();
        }
        13 => {
            let clip = pick(rng, &[area, bounds, bounds]);
            screen.set_clip(clip);
            model.clip = clip.intersection(bounds);
        }
        14 => {
            let inverted = rng.bool();
            screen.boxed(area, Frame::PLAIN, inverted);
            for point in points(area.intersection(bounds)) {
                model.plot(
                    Attributes::PLAIN,
                    point,
                    inverted || !area.inset(1).contains(point),
                );
            }
        }
        15 | 16 => {
            let (text, font) = (pick(rng, &["", "Äg☃", "Wi 7 and on"]), pick(rng, &FONTS));
            let (align, halves) = pick(
                rng,
                &[(Align::Left, 0), (Align::Center, 1), (Align::Right, 2)],
            );
            screen.text_in(area, text, font, align, with.mode);
            let (picture, outer) = (text_picture(text, font), model.clip);
            let indent = (area.width() - picture.width()).max(0) * halves / 2;
            let at = area.top_left()
                + Point::new(indent, (area.height() - picture.height()).div_euclid(2));
            model.clip = outer.intersection(area);
            model.image(
                Attributes {
                    mode: with.mode,
                    ..Attributes::PLAIN
                },
                at,
                &picture,
            );
            model.clip = outer;
        }
        _ => {
            screen.repaint(area, &mut |screen| {
                screen.clear_area(bounds);
                screen.repaint(bounds, &mut |screen| {
                    screen.fill(bounds, with.pattern, LinkMode::Inverse)
                });
                screen.set_pixel(at, true);
            });
            model.shape(
                Attributes {
                    pattern: with.pattern,
                    ..Attributes::PLAIN
                },
                |point| area.contains(point),
            );
            if area.contains(at) {
                model.plot(Attributes::PLAIN, at, true);
            }
        }
    }
}

fn pages<const X: usize, const Y: usize, L: Layers>(screen: &Framebuffer<X, Y, L>) -> Vec<Vec<u8>> {
    (0..Y).map(|page| screen.page(page).to_vec()).collect()
}

/// The bytes that differ, joined where at most `gap` lie between them.
pub fn differing_runs(before: &[Vec<u8>], after: &[Vec<u8>], gap: usize) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for (page, (before, after)) in before.iter().zip(after).enumerate() {
        for x in (0..after.len()).filter(|&x| before[x] != after[x]) {
            let joined = runs.pop_if(|run| run.page() == page && x - run.columns().end <= gap);
            runs.push(Run::new(
                page,
                joined.map_or(x, |run| run.columns().start)..x + 1,
            ));
        }
    }
    runs
}

fn agrees_with_the_model<const X: usize, const Y: usize>(
    width: i32,
    height: i32,
    seeds: std::ops::Range<u64>,
) {
    for seed in seeds {
        let mut rng = Rng::with_seed(seed);
        let mut screen = Framebuffer::<X, Y, AllLayers>::with_size(width, height);
        let mut model = Model::new(width, height);
        for number in 0..60 {
            println!("seed {seed}, step {number}");
            let (before, was_sent) = (pages(&screen), !screen.has_changes());
            step(&mut rng, &mut screen, &mut model);
            for (phase, layer) in [Phase::First, Phase::Second].into_iter().zip(&model.layers) {
                assert_same(
                    &Picture::from_fn(width, height, |x, y| {
                        screen.glass_pixel(Point::new(x, y), phase)
                    }),
                    layer,
                );
            }
            let gap = pick(&mut rng, &[0, 1, 2, 3, 5, 7, 8, 15, 20, usize::MAX]);
            let runs: Vec<_> = screen.changes(gap).collect();
            if was_sent {
                assert_eq!(runs, differing_runs(&before, &pages(&screen), gap));
                assert_eq!(screen.has_changes(), !runs.is_empty());
            }
            // The first steps draw with everything still unsent, which takes another path.
            if number > 5 {
                let mut runs = runs;
                rng.shuffle(&mut runs);
                runs.into_iter().for_each(|run| screen.mark_sent(run));
                assert!(!screen.has_changes());
            }
        }
    }
}

#[test]
fn a_small_screen_that_is_not_whole_tiles() {
    agrees_with_the_model::<6, 5>(37, 27, 0..100);
}

#[test]
fn a_screen_of_one_page() {
    agrees_with_the_model::<5, 1>(37, 7, 400..440);
}

#[test]
fn the_usual_screen() {
    agrees_with_the_model::<16, 8>(128, 64, 100..112);
}

#[test]
fn a_screen_wider_than_what_is_compared_at_a_time() {
    agrees_with_the_model::<40, 3>(320, 24, 200..206);
}

#[test]
fn a_screen_of_many_pages() {
    agrees_with_the_model::<30, 16>(240, 128, 300..302);
}
