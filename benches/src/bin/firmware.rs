//! The program that is measured: start-up, driver and subject.
#![no_std]
#![no_main]

use {cortex_m as _, panic_halt as _};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = dipkit_bench::display(dipkit_bench::trace::TAP);
    dipkit_bench::start(&mut display);
    dipkit_bench::run(&mut display)
}
