//! An I2C bus that does nothing but count.

use core::{
    convert::Infallible,
    hint::black_box,
    sync::atomic::{AtomicU32, Ordering::Relaxed},
};

use embedded_hal::i2c::{ErrorType, I2c, Operation};

/// Counting stands for the least work that a real bus does.
#[unsafe(no_mangle)]
static BYTES: AtomicU32 = AtomicU32::new(0);

/// Sees each transaction.
pub type Tap = Option<fn(&[Operation<'_>])>;

pub struct Bus(pub Tap);

impl ErrorType for Bus {
    type Error = Infallible;
}

impl I2c for Bus {
    fn transaction(&mut self, _: u8, operations: &mut [Operation]) -> Result<(), Infallible> {
        let mut total = BYTES.load(Relaxed) + 1;
        for operation in &*operations {
            if let Operation::Write(bytes) = operation {
                total += black_box(*bytes).len() as u32;
            }
        }
        BYTES.store(total, Relaxed);
        if crate::trace::ENABLED
            && let Some(tap) = self.0
        {
            tap(operations);
        }
        Ok(())
    }
}
