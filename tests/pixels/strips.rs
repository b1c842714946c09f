//! Displays with no framebuffer: random scenes held against the per-pixel model, and faulty buses.

use std::fmt::Debug;

use dipkit::{
    Align, AsyncBackend, Backend, Bitmap, BlockingBackend, Button, Canvas, Font, Instant, LinkMode,
    Pattern, Point, Rect, Ui,
    embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle},
    emulator::{
        Picture,
        panel::{Module, PanelEmulator},
    },
    framebuffer::Framebuffer,
    panel::{I2cInterface, Model, Panel, SpiInterface, Strip, StripPanel, StripTarget},
};
use embassy_futures::block_on;
use fastrand::Rng;

use crate::{
    assert_same,
    model::{self, Attributes, points},
    picture,
    quirky_bus::{I2cQuirk, QuirkyI2c},
    random::{FONTS, area, pick, text_picture},
    rig::{PANELS, drop_after},
    seeds::seeds,
};

const TEXT: &str = "Wi 7 Äg☃ and on";

enum Kind {
    Fill(Pattern),
    Text(&'static Font),
    CentredText(&'static Font),
    /// Its data, and whether those are rows.
    Bitmap(Vec<u8>, bool),
}

/// Something that draws only in its area.
struct Shape {
    area: Rect,
    mode: LinkMode,
    kind: Kind,
}

impl Shape {
    fn random(rng: &mut Rng, bounds: Rect) -> Self {
        let kind = match rng.u8(..4) {
            0 => Kind::Fill(pick(rng, &Pattern::ALL)),
            1 => Kind::Text(pick(rng, &FONTS)),
            2 => Kind::CentredText(pick(rng, &FONTS)),
            _ => Kind::Bitmap((0..300).map(|_| rng.u8(..)).collect(), rng.bool()),
        };
        let (area, mode) = (area(rng, bounds), pick(rng, &LinkMode::ALL));
        Self { area, mode, kind }
    }

    fn bitmap<'a>(&self, data: &'a [u8], is_rows: bool) -> Bitmap<'a> {
        match is_rows {
            true => Bitmap::from_rows(self.area.width(), self.area.height(), data),
            false => Bitmap::from_pages(self.area.width(), self.area.height(), data),
        }
    }

    fn draw(&self, canvas: &mut Strip) {
        let (area, mode) = (self.area, self.mode);
        match self.kind {
            Kind::Fill(pattern) => canvas.fill(area, pattern, mode),
            Kind::Text(font) => {
                canvas.clipped(area, |it| it.text(area.top_left(), TEXT, font, mode));
            }
            Kind::CentredText(font) => canvas.text_in(area, TEXT, font, Align::Center, mode),
            Kind::Bitmap(ref data, is_rows) => {
                canvas.blit(area.top_left(), self.bitmap(data, is_rows), mode);
            }
        }
    }

    fn plot(&self, model: &mut model::Model) {
        let (area, mut at) = (self.area, self.area.top_left());
        let mut with = Attributes::PLAIN;
        with.mode = self.mode;
        model.clip = area.intersection(model.bounds());
        let image = match self.kind {
            Kind::Fill(pattern) => return model.shape(Attributes { pattern, ..with }, |_| true),
            Kind::Text(font) => text_picture(TEXT, font),
            Kind::CentredText(font) => {
                at.x += (area.width() - font.width(TEXT)).max(0) / 2;
                at.y += (area.height() - font.height()).div_euclid(2);
                text_picture(TEXT, font)
            }
            Kind::Bitmap(ref data, is_rows) => {
                let bitmap = self.bitmap(data, is_rows);
                Picture::from_fn(area.width(), area.height(), |x, y| bitmap.pixel(x, y))
            }
        };
        model.image(with, at, &image);
    }
}

/// Stands in for a `Ui` and its screen.
#[derive(Default)]
struct Scene(Vec<Shape>);

impl Scene {
    /// Adds some shapes and takes some away, and tells the canvas.
    fn change(&mut self, rng: &mut Rng, canvas: &mut Strip) {
        assert!(!canvas.needs_repaint());
        for _ in 0..rng.usize(1..6) {
            if self.0.len() > 5 {
                let gone = self.0.remove(rng.usize(..5));
                canvas.repaint(gone.area, &mut |_| panic!("drawn with no strip"));
            }
            self.0.push(Shape::random(rng, canvas.bounds()));
            self.0.last().unwrap().draw(canvas);
        }
    }

    fn update<B: Backend<Canvas = Strip>, E>(
        &self,
        backend: &mut B,
        mut flush: impl FnMut(&mut B) -> Result<(), E>,
    ) -> Result<(), E> {
        assert!(!backend.canvas().needs_repaint());
        flush(backend)?;
        while let Some(strip) = backend.canvas().next_strip() {
            let canvas = backend.canvas();
            assert!(canvas.clip() == strip && canvas.bounds().encloses(strip));
            canvas.clear_area(strip);
            self.0.iter().for_each(|shape| shape.draw(canvas));
            flush(backend)?;
        }
        Ok(())
    }

    fn picture(&self, bounds: Rect) -> Picture {
        let mut model = model::Model::new(bounds.width(), bounds.height());
        self.0.iter().for_each(|shape| shape.plot(&mut model));
        model.layers[0].clone()
    }
}

/// Changes a scene a few times, and updates until that works.
fn shows_random_scenes<B: Backend<Canvas = Strip>, E: Debug>(
    seed: u64,
    backend: &mut B,
    mut flush: impl FnMut(&mut B) -> Result<(), E>,
    shown: impl Fn(&B) -> Picture,
) {
    let (mut rng, mut scene) = (Rng::with_seed(seed), Scene::default());
    for step in 0..6 {
        println!("seed {seed}, step {step}");
        scene.change(&mut rng, backend.canvas());
        if scene.update(backend, &mut flush).is_err() {
            scene.change(&mut rng, backend.canvas());
        }
        assert!((0..2000).any(|_| scene.update(backend, &mut flush).is_ok()));
        let expected = scene.picture(backend.canvas().bounds());
        assert_same(&shown(backend), &expected);
    }
}

#[test]
fn every_model_shows_random_scenes_on_either_bus() {
    for (seed, (model, module, _)) in seeds(0..16).zip(PANELS.into_iter().cycle()) {
        let emulator = PanelEmulator::new(module);
        let (device, pin) = emulator.spi();
        let mut panel = StripPanel::new(SpiInterface::new(device, pin), model);
        let awaited = |panel: &mut _| block_on(AsyncBackend::flush(panel));
        shows_random_scenes(seed, &mut panel, awaited, |_| emulator.glass());
        if module != Module::PCD8544 {
            emulator.power_cycle();
            let longest = [20, 129][seed as usize % 2];
            let bus = QuirkyI2c::new(emulator.i2c(), I2cQuirk::Longest(longest));
            let mut panel = StripPanel::new(I2cInterface::new(bus).max_write(longest), model);
            shows_random_scenes(!seed, &mut panel, BlockingBackend::flush, |_| {
                emulator.glass()
            });
        }
        assert_eq!(emulator.take_diagnostics(), []);
    }
}

#[test]
fn a_bus_that_keeps_failing_or_is_cut_off_still_gets_the_picture_through() {
    for seed in seeds(0..4) {
        let emulator = PanelEmulator::new(Module::SSD1306);
        let bus = QuirkyI2c::new(
            emulator.i2c(),
            I2cQuirk::FailsEvery(45 + seed as usize % 150),
        );
        let mut panel = StripPanel::new(I2cInterface::new(bus), Model::SSD1306);
        shows_random_scenes(seed, &mut panel, BlockingBackend::flush, |_| {
            emulator.glass()
        });

        emulator.power_cycle();
        let bus = QuirkyI2c::new(emulator.i2c(), I2cQuirk::None);
        let mut panel = StripPanel::new(I2cInterface::new(bus), Model::SSD1306);
        let cut_off = |panel: &mut _| drop_after(100, AsyncBackend::flush(panel)).ok_or(());
        let cut_off = |panel: &mut _| cut_off(panel).map(Result::unwrap);
        shows_random_scenes(seed, &mut panel, cut_off, |_| emulator.glass());
    }
}

/// A display that does not start at the origin, and fails every fifth time.
struct Flaky {
    picture: Picture,
    calls: usize,
}

impl Dimensions for Flaky {
    fn bounding_box(&self) -> Rectangle {
        Rect::new(-3, 5, self.picture.width(), self.picture.height()).into()
    }
}

impl DrawTarget for Flaky {
    type Color = BinaryColor;
    type Error = ();

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(&mut self, all: I) -> Result<(), ()> {
        self.calls += 1;
        for Pixel(point, color) in all {
            assert!(self.bounding_box().contains(point));
            let is_ink = color.is_on() != self.calls.is_multiple_of(5);
            self.picture.set_pixel(point.x + 3, point.y - 5, is_ink);
        }
        (!self.calls.is_multiple_of(5)).then_some(()).ok_or(())
    }
}

#[test]
fn a_draw_target_of_any_size_shows_random_scenes() {
    let sizes = [(400, 240), (131, 13), (1, 1), (0, 9), (9, 0)];
    for (seed, (width, height)) in seeds(0..5).zip(sizes.into_iter().cycle()) {
        let picture = Picture::from_fn(width, height, |_, _| true);
        let mut target = StripTarget::new(Flaky { picture, calls: 0 });
        shows_random_scenes(seed, &mut target, BlockingBackend::flush, |target| {
            target.display().picture.clone()
        });
    }
}

#[test]
fn a_target_draws_everything_again_in_new_colours() {
    let (mut target, scene) = (StripTarget::new(Framebuffer::new()), Scene::default());
    let Ok(()) = scene.update(&mut target, BlockingBackend::flush);
    target.set_colors(BinaryColor::Off, BinaryColor::On);
    let Ok(()) = scene.update(&mut target, BlockingBackend::flush);
    assert_eq!(picture(&target.release()).count_ink(), 128 * 64);
}

#[test]
fn only_the_pages_of_the_damage_are_drawn_and_each_byte_once() {
    let mut target = StripTarget::new(Framebuffer::<50, 30>::blank());
    let Ok(()) = Scene::default().update(&mut target, BlockingBackend::flush);
    let damage = [
        Rect::new(3, 9, 4, 2),
        Rect::new(120, 100, 20, 5),
        Rect::new(5, 13, 4, 2),
        Rect::new(399, 239, 9, 9),
    ];
    for area in damage {
        target.canvas().solid(area, LinkMode::Inverse);
    }
    let mut bytes = Vec::new();
    while let Some(strip) = target.canvas().next_strip() {
        assert_eq!((strip.top() % 8, strip.height()), (0, 8));
        let top_row = points(strip).filter(|point| point.y == strip.top());
        bytes.extend(top_row.map(|point| (point.y / 8, point.x)));
        let Ok(()) = BlockingBackend::flush(&mut target);
    }
    bytes.sort_unstable();
    let expected = [(1, 3..9), (12, 120..140), (13, 120..140), (29, 399..400)];
    let expected = expected.map(|(page, columns)| columns.map(move |x| (page, x)));
    assert_eq!(bytes, expected.into_iter().flatten().collect::<Vec<_>>());
}

#[test]
fn a_ui_shows_the_same_as_on_a_framebuffer_whatever_the_settings() {
    let [plain, stripped] = [(); 2].map(|()| PanelEmulator::new(Module::SH1106));
    let mut whole = Ui::new(Panel::new(I2cInterface::new(plain.i2c()), Model::SH1106));
    let interface = I2cInterface::new(stripped.i2c());
    let mut strips = Ui::new(StripPanel::new(interface, Model::SH1106));
    let [mut one, mut other] = [(); 2].map(|()| Button::new("Start"));
    macro_rules! after {
        ($($setter:ident($($value:expr)?))?) => {
            $(whole.backend_mut().$setter($($value)?);
            strips.backend_mut().$setter($($value)?);)?
            whole.update(&mut one, Instant::from_millis(0)).unwrap();
            strips.update(&mut other, Instant::from_millis(0)).unwrap();
            assert_same(&stripped.glass(), &plain.glass());
            assert_eq!(stripped.contrast(), plain.contrast());
            assert_eq!(stripped.take_transactions(), plain.take_transactions());
        };
    }
    after!();
    assert!(stripped.glass().pixel(0, 0));
    after!();
    after!(set_contrast(9));
    after!(set_flipped(true));
    after!(set_inverted(true));
    after!(set_on(false));
    after!(set_on(true));
    after!(refresh());
    stripped.power_cycle();
    after!(restart());
}

#[test]
fn far_coordinates_owe_nothing() {
    let mut target = StripTarget::new(Framebuffer::new());
    let Ok(()) = Scene::default().update(&mut target, BlockingBackend::flush);
    for far in [i32::MIN, -40_000, 40_000, i32::MAX] {
        for at in [Point::new(far, 0), Point::new(0, far)] {
            let bitmap = Bitmap::from_rows(8, 1, &[0xFF]);
            target.canvas().blit(at, bitmap, LinkMode::Set);
            target.canvas().text(at, TEXT, FONTS[0], LinkMode::Set);
        }
    }
    assert_eq!(target.canvas().next_strip(), None);
}
