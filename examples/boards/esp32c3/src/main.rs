//! The lamp on the small ESP32-C3 board that carries a 0.42-inch OLED of 72x40 pixels.
//!
//! | ESP32-C3 | Is wired on the board to |
//! |---|---|
//! | GPIO5, GPIO6 | The display's SDA and SCL |
//! | GPIO9 | The BOOT button: a short press is Next, one of 0.4 s Select, and one of 1.5 s Back |
//! | GPIO8 | The LED, which follows the Power switch |
//!
//! `cargo run --release` flashes it over USB.
#![no_std]
#![no_main]

use dipkit::{
    Instant, Ui,
    input::SingleButton,
    panel::{I2cInterface, Model, Panel},
};
use esp_hal::{
    gpio::{Input, InputConfig, Level, Output, OutputConfig, Pull},
    i2c::master::{self, I2c},
    time::{self, Rate},
};
use lamp_screen::Lamp;
use panic_halt as _;

const I2C_RATE: Rate = Rate::from_khz(400);

// The boot loader starts no program that lacks this.
esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    let board = esp_hal::init(esp_hal::Config::default());
    let mut led = Output::new(board.GPIO8, Level::High, OutputConfig::default());
    let pin = Input::new(board.GPIO9, InputConfig::default().with_pull(Pull::Up));
    let mut button = SingleButton::new();

    let config = master::Config::default().with_frequency(I2C_RATE);
    let i2c = I2c::new(board.I2C0, config)
        .unwrap()
        .with_sda(board.GPIO5)
        .with_scl(board.GPIO6);

    let mut ui = Ui::new(Panel::new(I2cInterface::new(i2c), Model::SSD1306_72X40));
    let mut lamp = Lamp::new();
    ui.show_focus(&mut lamp);
    loop {
        let uptime = time::Instant::now().duration_since_epoch();
        let now = Instant::from_millis(uptime.as_millis() as u32);
        if let Some(input) = button.sample(pin.is_low(), now) {
            ui.input(&mut lamp, input, now);
        }
        // The LED lights when its pin is low.
        led.set_level((!lamp.is_on()).into());
        // After a bus error nothing is lost: the next turn sends what is still due.
        _ = ui.update(&mut lamp, now);
    }
}
