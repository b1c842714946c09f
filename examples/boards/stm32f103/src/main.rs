//! The lamp on an STM32F103C8 "Blue Pill", with an eDIP128 and its touch panel.
//!
//! | Blue Pill | Goes to |
//! |---|---|
//! | PA9 | The eDIP's RxD, pin 10 |
//! | PA10 | The eDIP's TxD, pin 11 |
//! | GND, 3.3 V | The eDIP's pins 1 and 2 |
//!
//! Leave the eDIP's baud rate pins open, for 115,200. The board's LED follows the Power switch.
//! `cargo run --release` flashes it through a debug probe.
#![no_std]
#![no_main]

use core::sync::atomic::{AtomicU32, Ordering};

use cortex_m_rt::{entry, exception};
use dipkit::{
    Instant, Ui,
    edip::{Model, Native, bus::Serial},
    uart::{Halves, Nb},
};
use lamp_screen::Lamp;
use panic_halt as _;
use stm32f1xx_hal::{gpio::PinState, pac, prelude::*, rcc, timer::SysEvent};

const CRYSTAL_MEGAHERTZ: u32 = 8;
const CORE_MEGAHERTZ: u32 = 72;
const BAUD_RATE: u32 = 115_200;

static MILLIS: AtomicU32 = AtomicU32::new(0);

#[exception]
fn SysTick() {
    MILLIS.fetch_add(1, Ordering::Relaxed);
}

#[entry]
fn main() -> ! {
    let core = cortex_m::Peripherals::take().unwrap();
    let board = pac::Peripherals::take().unwrap();
    // The UART holds one byte, so the core must be quick to fetch each before the next arrives.
    let clocks = rcc::Config::hse(CRYSTAL_MEGAHERTZ.MHz()).sysclk(CORE_MEGAHERTZ.MHz());
    let mut rcc = board.RCC.freeze(clocks, &mut board.FLASH.constrain().acr);

    let mut ticker = core.SYST.counter_hz(&rcc.clocks);
    ticker.start(1.kHz()).unwrap();
    ticker.listen(SysEvent::Update);

    let (mut port_a, mut port_c) = (board.GPIOA.split(&mut rcc), board.GPIOC.split(&mut rcc));
    let mut led = port_c.pc13.into_push_pull_output(&mut port_c.crh);
    let pins = (
        port_a.pa9.into_alternate_push_pull(&mut port_a.crh),
        port_a.pa10.into_pull_up_input(&mut port_a.crh),
    );
    // Split it: this HAL's whole `Serial` panics when it is asked for a byte that has not come.
    let (tx, rx) = board.USART1.serial(pins, BAUD_RATE.bps(), &mut rcc).split();
    let uart = Halves::new(Nb::new(rx), Nb::new(tx));
    let bus = Serial::new(uart, board.TIM2.delay_us(&mut rcc));

    let mut ui = Ui::new(Native::new(bus, Model::Edip128));
    let mut lamp = Lamp::new();
    loop {
        let now = Instant::from_millis(MILLIS.load(Ordering::Relaxed));
        // This reads the touch panel too. After an error, the next turn sends what is still due.
        _ = ui.update(&mut lamp, now);
        // The LED lights when its pin is low.
        led.set_state(PinState::from(!lamp.is_on()));
    }
}
