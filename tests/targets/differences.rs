//! Charts and numbers draw only their differences, and end with the right pixels.

use dipkit::{
    Align, Chart, Instant, Layout, Number, Rect, Screen, Ui, fonts, framebuffer::Framebuffer,
};
use fastrand::Rng;

use crate::seeds::seeds;

const SAMPLES: usize = 40;

fn pixels(ui: &Ui<Framebuffer>) -> Vec<(i32, i32)> {
    let all = (0..128).flat_map(|x| (0..64).map(move |y| (x, y)));
    all.filter(|&(x, y)| ui.backend().pixel(dipkit::Point::new(x, y)))
        .collect()
}

fn show(ui: &mut Ui<Framebuffer>, screen: &mut impl Screen) {
    let Ok(_) = ui.update(screen, Instant::from_millis(0));
}

struct Placed(Chart<SAMPLES>);

impl Screen for Placed {
    fn layout(&mut self, ui: &mut impl Layout) {
        ui.add(&mut self.0);
    }
}

/// Each column has its sample's pixel, and those that lead to just short of the column before.
fn line_through(samples: &[i16], (bottom, top): (i16, i16), area: Rect) -> Vec<(i32, i32)> {
    let row = |x: i32| {
        let age = (area.width() - 1 - x) as usize * SAMPLES / area.width() as usize;
        let sample = *samples.iter().rev().nth(age).filter(|_| x >= 0)?;
        let above = i32::from((sample.clamp(bottom.min(top), bottom.max(top)) - bottom).abs());
        let span = i32::from((top - bottom).abs());
        Some(area.height() - 1 - (above * (area.height() - 1) + span / 2) / span)
    };
    let is_ink = |x: i32, y: i32| {
        row(x).is_some_and(|here| {
            let before = row(x - 1).unwrap_or(here);
            y == here || here.min(before) < y && y < here.max(before)
        })
    };
    let all = (0..area.width()).flat_map(|x| (0..area.height()).map(move |y| (x, y)));
    all.filter(|&(x, y)| is_ink(x, y))
        .map(|(x, y)| (area.left() + x, area.top() + y))
        .collect()
}

#[test]
fn a_chart_of_any_width_scrolls_to_the_line_through_its_samples() {
    for seed in seeds(0..12) {
        let random = &mut Rng::with_seed(seed);
        let width = [40, 41, 80, 113, 39, 13][seed as usize % 6];
        let (x, y, height) = (random.i16(0..9), random.i16(0..9), random.u16(1..56));
        let range = if random.bool() { (-20, 50) } else { (50, -20) };
        let chart = Chart::new("Trend", range.0..=range.1).at(x, y, width, height);
        let area = Rect::new(x.into(), y.into(), width.into(), height.into());
        let (mut screen, mut ui) = (Placed(chart), Ui::new(Framebuffer::new()));
        let (mut samples, mut sample) = (Vec::new(), 0);
        for push in 0..3 * SAMPLES {
            // Flat stretches are the ones that are not drawn again.
            if random.u8(..8) == 0 {
                sample = random.i16(-30..60);
            }
            samples.push(sample);
            screen.0.push(sample);
            show(&mut ui, &mut screen);
            let expected = line_through(&samples, range, area);
            assert!(pixels(&ui) == expected, "seed {seed}, push {push}");
        }
    }
}

#[test]
fn a_number_that_changes_in_part_looks_like_a_new_one() {
    for font in [&fonts::SMALL, &fonts::SANS, &fonts::LARGE] {
        for align in [Align::Left, Align::Center, Align::Right] {
            let make = |value| {
                Number::new(value)
                    .decimals(1)
                    .unit("V")
                    .font(font)
                    .align(align)
            };
            let (mut number, mut ui) = (make(0), Ui::new(Framebuffer::new()));
            for value in [
                208, 209, 219, 211, 111, 118, 1118, 1119, 19, -19, -11, 991, 999,
            ] {
                let mut fresh = Ui::new(Framebuffer::new());
                number.set(value);
                show(&mut ui, &mut number);
                show(&mut fresh, &mut make(value));
                assert!(pixels(&ui) == pixels(&fresh), "{value}, {align:?}");
            }
        }
    }
}
