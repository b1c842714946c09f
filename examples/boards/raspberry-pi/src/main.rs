//! The lamp on a Raspberry Pi under Linux, with a 128x64 SSD1306 and three buttons.
//!
//! | Header | Goes to |
//! |---|---|
//! | GPIO2, GPIO3 (pins 3, 5) | The display's SDA and SCL |
//! | 3.3 V, GND (pins 1, 6) | The display's supply |
//! | GPIO4, GPIO5, GPIO6 (pins 7, 29, 31) | Previous, Next and Select, each a button to GND |
//!
//! Those three pins have their pull-ups on from reset. Put `dtparam=i2c_arm=on` and
//! `dtparam=i2c_arm_baudrate=400000` in `config.txt`, load `i2c-dev`, and `cargo run --release`.

use std::{error::Error, thread, time::Duration};

use dipkit::{
    Instant, Key, Ui,
    input::KeyButton,
    panel::{I2cInterface, Model, Panel},
};
use lamp_screen::Lamp;
use linux_embedded_hal::{
    I2cdev,
    gpio_cdev::{Chip, LineRequestFlags},
};

const I2C_DEVICE: &str = "/dev/i2c-1";
const GPIO_DEVICE: &str = "/dev/gpiochip0";
const BUTTON_LINES: [(u32, Key); 3] = [(4, Key::Previous), (5, Key::Next), (6, Key::Select)];
const SAMPLE_PERIOD: Duration = Duration::from_millis(5);

fn main() -> Result<(), Box<dyn Error>> {
    let i2c = I2cdev::new(I2C_DEVICE).map_err(|error| format!("{I2C_DEVICE}: {error}"))?;
    let mut gpio = Chip::new(GPIO_DEVICE).map_err(|error| format!("{GPIO_DEVICE}: {error}"))?;
    let mut buttons = Vec::new();
    for (line, key) in BUTTON_LINES {
        let pin = gpio
            .get_line(line)?
            .request(LineRequestFlags::INPUT, 0, "lamp")?;
        buttons.push((pin, KeyButton::new(key)));
    }

    let mut ui = Ui::new(Panel::new(I2cInterface::new(i2c), Model::SSD1306));
    let mut lamp = Lamp::new();
    ui.show_focus(&mut lamp);
    let start = std::time::Instant::now();
    let (mut was_on, mut was_failing) = (lamp.is_on(), false);
    loop {
        let now = Instant::from_millis(start.elapsed().as_millis() as u32);
        for (pin, button) in &mut buttons {
            if let Some(input) = button.sample(pin.get_value()? == 0, now) {
                ui.input(&mut lamp, input, now);
            }
        }
        if lamp.is_on() != was_on {
            was_on = lamp.is_on();
            println!("The lamp is {}.", if was_on { "on" } else { "off" });
        }
        // After a bus error nothing is lost: the next turn sends what is still due.
        let outcome = ui.update(&mut lamp, now);
        if let (Err(error), false) = (&outcome, was_failing) {
            eprintln!("The display does not answer: {error:?}");
        }
        was_failing = outcome.is_err();
        thread::sleep(SAMPLE_PERIOD);
    }
}
