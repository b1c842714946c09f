//! What the firmware prints if it is built with the feature `trace`. No such build is measured.

use cortex_m_semihosting::{hprint, hprintln};
use embedded_hal::i2c::Operation;

use crate::bus::Tap;

pub const ENABLED: bool = cfg!(feature = "trace");
pub const TAP: Tap = if ENABLED { Some(transaction) } else { None };

/// Prints a transaction as a line of hex, less its address.
fn transaction(operations: &[Operation<'_>]) {
    for operation in operations {
        if let Operation::Write(bytes) = operation {
            hex(bytes);
        }
    }
    hprintln!();
}

/// Prints the application's struct as a line of hex, after a `=`.
pub fn values(bytes: &[u8]) {
    hprint!("=");
    hex(bytes);
    hprintln!();
}

fn hex(bytes: &[u8]) {
    bytes.iter().for_each(|byte| hprint!("{:02x}", byte));
}
