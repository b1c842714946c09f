//! The lamp on an nRF52840 DK, with a 128x64 SSD1306.
//!
//! | DK | Goes to |
//! |---|---|
//! | P0.26, P0.27 | The display's SDA and SCL |
//! | VDD, GND | The display's supply |
//!
//! Buttons 1 to 4 are Previous, Next, Select and Back. LED 1 follows the Power switch.
//! `cargo run --release` flashes it through the DK's own probe.
#![no_std]
#![no_main]

use dipkit::{
    Instant, Key, Ui,
    input::KeyButton,
    panel::{I2cInterface, Model, Panel},
};
use embassy_executor::Spawner;
use embassy_nrf::{
    bind_interrupts,
    gpio::{Input, Level, Output, OutputDrive, Pull},
    peripherals::TWISPI0,
    twim::{self, Twim},
};
use embassy_time::Timer;
use lamp_screen::Lamp;
use panic_halt as _;

const SAMPLE_MILLIS: u64 = 5;

bind_interrupts!(struct Irqs {
    TWISPI0 => twim::InterruptHandler<TWISPI0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let board = embassy_nrf::init(Default::default());
    let mut led = Output::new(board.P0_13, Level::High, OutputDrive::Standard);
    let mut buttons = [
        (Input::new(board.P0_11, Pull::Up), Key::Previous),
        (Input::new(board.P0_12, Pull::Up), Key::Next),
        (Input::new(board.P0_24, Pull::Up), Key::Select),
        (Input::new(board.P0_25, Pull::Up), Key::Back),
    ]
    .map(|(pin, key)| (pin, KeyButton::new(key)));

    let mut config = twim::Config::default();
    config.frequency = twim::Frequency::K400;
    // With no display plugged in, the lines then idle high and a write fails cleanly.
    (config.sda_pullup, config.scl_pullup) = (true, true);
    let (sda, scl) = (board.P0_26, board.P0_27);
    // The last argument is for copies of data in flash. dipkit writes only from RAM.
    let i2c = Twim::new(board.TWISPI0, Irqs, sda, scl, config, &mut []);

    let mut ui = Ui::new(Panel::new(I2cInterface::new(i2c), Model::SSD1306));
    let mut lamp = Lamp::new();
    ui.show_focus(&mut lamp);
    loop {
        let now = Instant::from_millis(embassy_time::Instant::now().as_millis() as u32);
        for (pin, button) in &mut buttons {
            if let Some(input) = button.sample(pin.is_low(), now) {
                ui.input(&mut lamp, input, now);
            }
        }
        // The LED lights when its pin is low.
        led.set_level((!lamp.is_on()).into());
        // After a bus error nothing is lost: the next turn sends what is still due.
        _ = ui.update_async(&mut lamp, now).await;
        Timer::after_millis(SAMPLE_MILLIS).await;
    }
}
