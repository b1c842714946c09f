//! The input of the mixer and its like: the application's model, as it is and as it was.

use crate::{Display, subject::scene};

/// The application's state. `pressed` is a finger on Start, and `mode` the chosen radio button.
#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub struct Model {
    pub value: u8,
    pub mode: u8,
    pub pressed: bool,
}

impl Model {
    pub const START: Self = Self {
        value: 42,
        mode: 1,
        pressed: false,
    };
}

/// The input of one turn of the main loop. `full` asks for everything to be drawn and sent.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Frame {
    pub full: bool,
    pub now: Model,
    pub was: Model,
}

/// `machine.py` stops the processor before each read of the first byte, and writes the frame.
#[unsafe(no_mangle)]
static mut INPUT: core::mem::MaybeUninit<Frame> = core::mem::MaybeUninit::zeroed();

#[inline(always)]
fn read_frame() -> Frame {
    let input = (&raw const INPUT).cast::<Frame>();
    // SAFETY: zeros are a valid frame, and others are written only while the processor is stopped.
    unsafe {
        // Field by field, or each subject would call `memcpy` in every turn.
        let read = |model: *const Model| Model {
            value: (&raw const (*model).value).read_volatile(),
            mode: (&raw const (*model).mode).read_volatile(),
            pressed: (&raw const (*model).pressed).read_volatile(),
        };
        Frame {
            full: (&raw const (*input).full).read_volatile(),
            now: read(&raw const (*input).now),
            was: read(&raw const (*input).was),
        }
    }
}

#[inline(always)]
pub fn run(display: &mut Display) -> ! {
    let mut scene = scene();
    loop {
        scene(display, read_frame());
    }
}
