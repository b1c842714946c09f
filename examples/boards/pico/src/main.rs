//! The lamp on a Raspberry Pi Pico, with a 128x64 SSD1306 and a rotary encoder.
//!
//! | Pico | Goes to |
//! |---|---|
//! | GP4, GP5 | The display's SDA and SCL |
//! | 3V3, GND | The display's supply |
//! | GP10, GP11 | The encoder's A and B, with its common pin on GND. Swap them to reverse it |
//! | GP12 | The encoder's switch, to GND |
//!
//! The board's LED follows the Power switch. `cargo run --release` flashes it through a debug probe.
#![no_std]
#![no_main]

mod knob;

use dipkit::{
    Instant, Ui,
    panel::{I2cInterface, Model, Panel},
};
use embassy_executor::{InterruptExecutor, Spawner};
use embassy_futures::select::select;
use embassy_rp::{
    bind_interrupts,
    gpio::{Input, Level, Output, Pull},
    i2c::{self, Async, I2c},
    interrupt,
    peripherals::I2C0,
};
use embassy_time::Timer;
use lamp_screen::Lamp;
use panic_halt as _;

const I2C_HERTZ: u32 = 400_000;
const RETRY_MILLIS: u32 = 100;

/// Its tasks interrupt the UI's, so no edge is missed while that one paints.
static KNOB_EXECUTOR: InterruptExecutor = InterruptExecutor::new();

bind_interrupts!(struct Irqs {
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
});

#[interrupt]
unsafe fn SWI_IRQ_0() {
    // SAFETY: this is the executor's own interrupt, and only `start` enables it.
    unsafe { KNOB_EXECUTOR.on_interrupt() }
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let board = embassy_rp::init(Default::default());

    let a = Input::new(board.PIN_10, Pull::Up);
    let b = Input::new(board.PIN_11, Pull::Up);
    let switch = Input::new(board.PIN_12, Pull::Up);
    let knob_spawner = KNOB_EXECUTOR.start(interrupt::SWI_IRQ_0);
    knob_spawner.spawn(knob::watch_turns(a, b).unwrap());
    knob_spawner.spawn(knob::watch_switch(switch).unwrap());

    let mut config = i2c::Config::default();
    config.frequency = I2C_HERTZ;
    let i2c = I2c::new_async(board.I2C0, board.PIN_5, board.PIN_4, Irqs, config);
    spawner.spawn(run_ui(i2c, Output::new(board.PIN_25, Level::Low)).unwrap());
}

#[embassy_executor::task]
async fn run_ui(i2c: I2c<'static, I2C0, Async>, mut led: Output<'static>) {
    let mut ui = Ui::new(Panel::new(I2cInterface::new(i2c), Model::SSD1306));
    let mut lamp = Lamp::new();
    ui.show_focus(&mut lamp);
    loop {
        while let Ok(input) = knob::INPUTS.try_receive() {
            ui.input(&mut lamp, input, now());
        }
        led.set_level(lamp.is_on().into());

        // Keep this out of the `select`: embassy-rp's I2C sends no STOP if its future is dropped.
        let sleep_millis = match ui.update_async(&mut lamp, now()).await {
            Ok(_) => ui.next_wake(&mut lamp, now()),
            // Nothing is lost: the next update sends what is still due.
            Err(_) => Some(RETRY_MILLIS),
        };
        let input = knob::INPUTS.ready_to_receive();
        match sleep_millis {
            Some(millis) => _ = select(input, Timer::after_millis(millis.into())).await,
            None => input.await,
        }
    }
}

/// dipkit's clock may wrap, so the upper bits are not needed.
fn now() -> Instant {
    Instant::from_millis(embassy_time::Instant::now().as_millis() as u32)
}
