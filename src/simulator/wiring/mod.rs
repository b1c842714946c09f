//! Joins each target's back end to its emulator, or to a real port.

mod device;
mod faulty;
mod host;
mod local;
mod port;

use core::fmt::Debug;
use std::{boxed::Box, format, string::String, vec::Vec};

use embedded_hal::delay::DelayNs;
use embedded_io::{Read, ReadReady, Write};

pub(super) use device::Device;
pub(super) use host::Host;
pub(super) use port::Port;

use super::{setup::Settings, target::Target};
use crate::{
    Rotation,
    character::{
        self, Cells, EaDyn, EaSer, Hd44780, Ks0073, ea_dyn, ea_ser,
        hd44780::{Backpack, Geometry, PinMap, Spi},
    },
    edip::{self, Exact, Native, bus::Serial},
    emulator::{
        character::{LcdModule, SerialModule},
        edip::Emulator,
        edip_bus::Cable,
        panel::{Module, PanelEmulator},
    },
    panel::{self, I2cInterface, Panel},
};
use faulty::Fuse;
use host::{Output, erase};
use local::Local;

const BACKPACK_ADDRESS: u8 = 0x27;
/// Long enough for a USB adapter, or for an emulator on a busy machine.
const PORT_TIMEOUT_MILLIS: u16 = 500;

const PANELS: [(Target, (u16, u16), Module, panel::Model); 3] = {
    use panel::Model;
    [
        (Target::Ssd1306, (128, 64), Module::SSD1306, Model::SSD1306),
        (
            Target::Ssd1306,
            (128, 32),
            Module::SSD1306_128X32,
            Model::SSD1306_128X32,
        ),
        (Target::Sh1106, (128, 64), Module::SH1106, Model::SH1106),
    ]
};

/// The geometries that a backpack can drive: it has one enable line.
const GEOMETRIES: [Geometry; 12] = [
    Geometry::LCD_8X1,
    Geometry::LCD_16X1,
    Geometry::LCD_20X1,
    Geometry::LCD_40X1,
    Geometry::LCD_8X2,
    Geometry::LCD_12X2,
    Geometry::LCD_16X2,
    Geometry::LCD_20X2,
    Geometry::LCD_24X2,
    Geometry::LCD_40X2,
    Geometry::LCD_16X4,
    Geometry::LCD_20X4,
];

/// Makes both ends of the wire. Fails if the target has no model of the size that is asked for.
pub(super) fn connect(settings: &Settings, port: Option<Port>) -> Result<(Output, Device), String> {
    let Settings {
        target, rotation, ..
    } = *settings;
    let size = match target {
        Target::Dyn218 => settings.cells.unwrap_or((21, 8)),
        _ if target.has_cells() => settings.cells.unwrap_or((20, 4)),
        _ => settings.pixels.unwrap_or((128, 64)),
    };
    let wanted = Wanted { target, size };
    let fuse = Fuse::default();
    Ok(match target {
        Target::Local => {
            let local = Local::new(size, rotation)?;
            let device = Device::Local(local.glass());
            (Output::Local(erase(local)), device)
        }
        Target::Ssd1306 | Target::Sh1106 => {
            let models = PANELS.into_iter().filter(|panel| panel.0 == target);
            let (.., module, model) = wanted.among(models, |panel| panel.1)?;
            let emulator = PanelEmulator::new(module);
            let mut panel = Panel::sized(I2cInterface::new(emulator.i2c()), model);
            panel.framebuffer_mut().set_orientation(rotation);
            (Output::Pixels(erase(panel)), Device::Panel(emulator))
        }
        Target::Edip | Target::EdipExact => {
            let model = wanted.among(edip::Model::ALL.iter().copied(), |model| {
                (model.size().width as u16, model.size().height as u16)
            })?;
            if let Some(port) = port {
                let bus = Serial::new(port.clone(), port::Sleep).timeout(PORT_TIMEOUT_MILLIS);
                (
                    edip_output(target, bus, model, rotation),
                    Device::Real(port),
                )
            } else {
                let cable = Cable::new(Emulator::new(model));
                (
                    edip_output(target, cable.serial(), model, rotation),
                    Device::Edip(cable),
                )
            }
        }
        Target::Hd44780 => {
            let geometry = wanted.among(GEOMETRIES, |lcd| (lcd.columns(), lcd.rows()))?;
            let module = LcdModule::hd44780(geometry);
            let bus = fuse.guard(module.backpack(BACKPACK_ADDRESS, PinMap::COMMON));
            let driver = Hd44780::new(
                Backpack::new(bus, BACKPACK_ADDRESS),
                module.delay(),
                geometry,
            );
            (cells_output(driver), Device::Lcd(module, fuse))
        }
        Target::Ks0073 => {
            wanted.among([()], |()| (20_u8, 4))?;
            let module = LcdModule::ks0073();
            let driver = Ks0073::new(Spi::new(fuse.guard(module.spi())), module.delay());
            (cells_output(driver), Device::Lcd(module, fuse))
        }
        Target::Ser204 => {
            let models = ea_ser::Model::ALL.iter().copied();
            let model = wanted.among(models, |model| (model.columns(), model.rows()))?;
            let (line, device) = serial_line(port, SerialModule::ea_ser(model));
            (cells_output(EaSer::new(line, model)), device)
        }
        Target::Dyn218 => {
            let models = ea_dyn::Model::ALL.iter().copied();
            let model = wanted.among(models, |model| (model.columns(), model.rows()))?;
            let (line, device) = serial_line(port, SerialModule::ea_dyn(model));
            (cells_output(EaDyn::new(line, model)), device)
        }
    })
}

#[derive(Clone, Copy)]
struct Wanted {
    target: Target,
    size: (u16, u16),
}

impl Wanted {
    fn among<M, N: Into<u16>>(
        self,
        models: impl IntoIterator<Item = M>,
        size_of: impl Fn(&M) -> (N, N),
    ) -> Result<M, String> {
        let name = |(width, height): (u16, u16)| format!("{width}x{height}");
        let mut sizes = Vec::new();
        for model in models {
            let (width, height) = size_of(&model);
            let size = (width.into(), height.into());
            if size == self.size {
                return Ok(model);
            }
            sizes.push(name(size));
        }
        let (target, size, sizes) = (self.target, name(self.size), sizes.join(", "));
        Err(format!("{target} has no model of {size}, only {sizes}"))
    }
}

/// It polls at every update, so that a touch takes no time to arrive, as on the other targets.
fn edip_output<P, D>(
    target: Target,
    bus: Serial<P, D>,
    model: edip::Model,
    rotation: Rotation,
) -> Output
where
    P: Read + ReadReady + Write + 'static,
    D: DelayNs + 'static,
{
    if target == Target::Edip {
        Output::Native(erase(
            Native::new(bus, model).orientation(rotation).poll_every(0),
        ))
    } else {
        let exact = Exact::sized(bus, model);
        Output::Pixels(erase(exact.orientation(rotation).poll_every(0)))
    }
}

fn cells_output<D>(driver: D) -> Output
where
    D: character::Driver<BusError: Debug> + 'static,
{
    Output::Cells(erase(Cells::new(driver)))
}

type Line = Box<dyn Write<Error = embedded_io::ErrorKind>>;

fn serial_line(port: Option<Port>, module: SerialModule) -> (Line, Device) {
    if let Some(port) = port {
        return (Box::new(port.clone()), Device::Real(port));
    }
    let fuse = Fuse::default();
    (
        Box::new(fuse.guard(module.clone())),
        Device::Serial(module, fuse),
    )
}
