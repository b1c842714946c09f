//! Each model, on the emulator of its module.

use dipkit::{
    Canvas, LinkMode, Point, Rotation,
    emulator::{
        Picture,
        panel::{DataCommandPin, Diagnostic, Module, PanelEmulator, SpiPort},
    },
    framebuffer::WithBlink,
    panel::{I2cInterface, Model, Panel, SpiInterface},
};
use embedded_hal::{digital::OutputPin, spi::SpiDevice};
use fastrand::Rng;

use crate::{
    assert_same, picture,
    rig::{PANELS, scribble, speckle},
};

fn on_spi<const X: usize, const Y: usize>(
    model: Model<X, Y>,
    module: Module,
) -> (
    Panel<SpiInterface<SpiPort, DataCommandPin>, X, Y>,
    PanelEmulator,
) {
    let emulator = PanelEmulator::new(module);
    let (device, pin) = emulator.spi();
    (Panel::new(SpiInterface::new(device, pin), model), emulator)
}

#[test]
fn every_pixel_reaches_its_place_either_way_up() {
    let wrapping = (
        Model::SH1107_128X128.column_offset(96, 32),
        Module::SH1107_128X128.first_segment(96),
        (128, 128),
    );
    for (model, module, (width, height)) in PANELS.into_iter().chain([wrapping]) {
        let (mut rng, (mut panel, emulator)) = (Rng::with_seed(1), on_spi(model, module));
        speckle(&mut rng, panel.framebuffer_mut());
        for flipped in [false, module != Module::PCD8544, false] {
            panel.set_flipped(flipped);
            for _ in 0..4 {
                scribble(&mut rng, panel.framebuffer_mut());
                panel.flush().unwrap();
            }
            let expected = Picture::from_fn(width, height, |x, y| {
                panel.framebuffer().pixel(match flipped {
                    true => Point::new(width - 1 - x, height - 1 - y),
                    false => Point::new(x, y),
                })
            });
            assert_same(&emulator.glass(), &expected);
        }
        assert_eq!(emulator.take_diagnostics(), [], "{module:?}");
    }
}

#[test]
fn each_model_takes_contrast_polarity_and_power() {
    for (model, module, (width, height)) in PANELS {
        let (mut panel, emulator) = on_spi(model, module);
        panel.flush().unwrap();
        panel.set_inverted(true);
        panel.flush().unwrap();
        assert_eq!(emulator.glass().count_ink(), (width * height) as usize);
        panel.set_on(false);
        panel.flush().unwrap();
        panel.set_contrast(200);
        panel.set_inverted(false);
        panel.framebuffer_mut().set_pixel(Point::new(9, 9), true);
        panel.flush().unwrap();
        assert!(!emulator.is_on());
        panel.set_on(true);
        panel.flush().unwrap();
        let contrast = match module {
            Module::PCD8544 => 100,
            Module::ST7565 | Module::ST7567 | Module::UC1701 | Module::DOGS102 => 50,
            _ => 200,
        };
        assert_eq!(
            (emulator.contrast(), emulator.glass().count_ink()),
            (contrast, 1)
        );
        assert_eq!(emulator.take_diagnostics(), [], "{module:?}");
    }
}

/// The values are u8g2's, but for the contrast of the SH1107, which is Adafruit's.
#[test]
fn what_no_picture_shows_is_as_other_drivers_send_it() {
    let cases: [(Module, u8, &[&[u8]]); 11] = [
        (
            Module::SSD1315,
            0x7F,
            &[&[0xD5, 0x90], &[0xD9, 0x22], &[0xDB, 0x30], &[0xAD, 0x10]],
        ),
        (
            Module::SSD1306_72X40,
            0xAF,
            &[&[0xD9, 0x22], &[0xDB, 0x20], &[0xAD, 0x30]],
        ),
        (Module::SSD1306_64X48, 0xCF, &[&[0xD9, 0x22], &[0xDB, 0x00]]),
        (Module::SSD1306_64X32, 0xCF, &[&[0xD9, 0x22], &[0xDB, 0x00]]),
        (Module::SSD1306_96X16, 0xAF, &[&[0xD9, 0xF1], &[0xDB, 0x20]]),
        (Module::SH1106, 0xFF, &[&[0xAD, 0x8B]]),
        (
            Module::SH1107_64X128,
            0x4F,
            &[&[0xD5, 0x51], &[0xD3, 0x60], &[0xDB, 0x35]],
        ),
        (Module::ST7567, 0x0A, &[&[0xE2], &[0x2C, 0x2E], &[0x2F]]),
        (
            Module::UC1701,
            0x27,
            &[&[0xE2], &[0xA2], &[0xF8, 0x00], &[0x23]],
        ),
        (
            Module::DOGS102,
            0x0E,
            &[&[0xE2], &[0xA2], &[0x27], &[0xFA, 0x90]],
        ),
        (Module::PCD8544, 0x40, &[&[0x21, 0x06, 0x13]]),
    ];
    for (module, contrast, commands) in cases {
        let (model, ..) = PANELS.into_iter().find(|panel| panel.1 == module).unwrap();
        let (mut panel, emulator) = on_spi(model, module);
        panel.flush().unwrap();
        let setup = &emulator.take_transactions()[0];
        for command in commands {
            let is_sent = setup.windows(command.len()).any(|bytes| bytes == *command);
            assert!(is_sent, "{command:x?} in {setup:x?}");
        }
        assert_eq!(emulator.contrast(), contrast, "{module:?}");
    }
}

#[test]
fn a_module_with_no_reference_resistor_is_not_left_dim() {
    let without = Model::SSD1306.setup(&[0xAE, 0x8D, 0x14]);
    for (model, complaints) in [
        (Model::SSD1306, vec![]),
        (without, vec![Diagnostic::NoReference]),
    ] {
        let (mut panel, emulator) = on_spi(model, Module::SSD1315);
        panel.flush().unwrap();
        assert_eq!(emulator.take_diagnostics(), complaints);
    }
}

#[test]
fn a_tall_model_brings_its_own_framebuffer() {
    let (mut panel, emulator) = on_spi(Model::SH1107_64X128, Module::SH1107_64X128);
    panel.framebuffer_mut().set_orientation(Rotation::Deg90);
    let bounds = panel.framebuffer().bounds();
    panel.framebuffer_mut().solid(bounds, LinkMode::Set);
    panel.flush().unwrap();
    assert_eq!((bounds.width(), bounds.height()), (128, 64));
    assert_eq!(emulator.glass().count_ink(), 128 * 64);
    assert!(size_of_val(&panel) < 1400);

    let emulator = PanelEmulator::new(Module::SH1107_128X128);
    let (interface, model) = (I2cInterface::new(emulator.i2c()), Model::SH1107_128X128);
    let mut panel = Panel::<_, 16, 16, WithBlink>::sized(interface, model.with_tiles());
    panel
        .framebuffer_mut()
        .set_pixel(Point::new(127, 127), true);
    panel.flush().unwrap();
    assert_same(&emulator.glass(), &picture(panel.framebuffer()));
}

#[test]
fn an_st7567_at_0x3f_answers_only_there() {
    let emulator = PanelEmulator::new(Module::ST7567.at_address(0x3F));
    let start = |interface| Panel::new(interface, Model::ST7567).flush();
    assert!(start(I2cInterface::new(emulator.i2c())).is_err());
    start(I2cInterface::with_address(emulator.i2c(), 0x3F)).unwrap();
    assert!(emulator.is_on());
}

/// The commands are those of u8g2's driver.
#[test]
fn the_pcd8544_emulator_runs_on_from_page_to_page() {
    let emulator = PanelEmulator::new(Module::PCD8544);
    let (mut device, mut pin) = emulator.spi();
    let mut send = |is_pixels: bool, bytes: &[u8]| {
        let Ok(()) = pin.set_state(is_pixels.into());
        device.write(bytes).unwrap();
    };
    send(false, &[0x21, 0x06, 0x13, 0xC0, 0x20]);
    send(true, &[0; 504]);
    send(false, &[0x0C, 0x80 | 83, 0x40 | 2]);
    send(true, &[0x01, 0x80]);
    let expected = Picture::from_fn(84, 48, |x, y| [(83, 16), (0, 31)].contains(&(x, y)));
    assert_same(&emulator.glass(), &expected);
    assert_eq!(emulator.take_diagnostics(), []);
}
