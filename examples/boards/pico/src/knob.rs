//! Turns the encoder's pins into a queue of inputs, and sleeps while they are still.

use dipkit::{
    Input, Key,
    input::{KeyButton, Quadrature},
};
use embassy_futures::select::select;
use embassy_rp::gpio::{self, Level};
use embassy_sync::{blocking_mutex::raw::CriticalSectionRawMutex, channel::Channel};
use embassy_time::Timer;

/// Far more detents than a hand turns while a whole picture is sent.
const QUEUE_LENGTH: usize = 32;
const BOUNCE_SAMPLE_MILLIS: u64 = 5;

pub static INPUTS: Channel<CriticalSectionRawMutex, Input, QUEUE_LENGTH> = Channel::new();

#[embassy_executor::task]
pub async fn watch_turns(mut a: gpio::Input<'static>, mut b: gpio::Input<'static>) {
    // The first sample must be at a detent, where both contacts are open.
    let mut encoder = Quadrature::full_step();
    encoder.sample(true, true);
    loop {
        let (level_a, level_b) = (a.get_level(), b.get_level());
        if let Some(turn) = encoder.sample(level_a.into(), level_b.into()) {
            INPUTS.send(turn).await;
        }
        select(leaves(&mut a, level_a), leaves(&mut b, level_b)).await;
    }
}

#[embassy_executor::task]
pub async fn watch_switch(mut pin: gpio::Input<'static>) {
    let mut button = KeyButton::new(Key::Select);
    let mut settled = Level::High;
    loop {
        let level = pin.get_level();
        if let Some(edge) = button.sample(level == Level::Low, crate::now()) {
            settled = level;
            INPUTS.send(edge).await;
        }
        if level == settled {
            leaves(&mut pin, level).await;
        } else {
            Timer::after_millis(BOUNCE_SAMPLE_MILLIS).await;
        }
    }
}

/// Waits for the other level and not for an edge, which may have passed since the pin was read.
async fn leaves(pin: &mut gpio::Input<'_>, level: Level) {
    match level {
        Level::Low => pin.wait_for_high().await,
        Level::High => pin.wait_for_low().await,
    }
}
