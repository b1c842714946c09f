//! The I2C port of an AiP31068 or ST7032.

use std::vec::Vec;

use embedded_hal::i2c;

use super::{Fault, LcdModule, adapters::I2C_BYTE};

const ADDRESS: u8 = 0x3E;
// In a control byte.
const ANOTHER_CONTROL_BYTE_FOLLOWS: u8 = 0x80;
const RS: u8 = 0x40;

/// An I2C bus at 400 kHz, with the module's own port on it at 0x3E.
///
/// Nothing acknowledges during the power-on reset, or a read, or if the controller has no such port.
#[derive(Clone, Debug)]
pub struct I2cPort(pub(super) LcdModule);

impl i2c::ErrorType for I2cPort {
    type Error = Fault;
}

impl i2c::I2c for I2cPort {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Fault> {
        let state = &mut *self.0.0.borrow_mut();
        state.bus.clock.advance(I2C_BYTE);
        if address != ADDRESS || !state.bus.answers_on_i2c() {
            return Err(Fault::NoAcknowledge);
        }
        let (mut written, mut control, mut result) = (Vec::from([address << 1]), None, Ok(()));
        for operation in operations {
            let i2c::Operation::Write(bytes) = operation else {
                result = Err(Fault::NoAcknowledge);
                break;
            };
            written.extend_from_slice(bytes);
            for &byte in bytes.iter() {
                state.bus.clock.advance(I2C_BYTE);
                control = match control {
                    None => Some(byte),
                    Some(bits) => {
                        result = result.and(state.bus.write(0, bits & RS != 0, byte));
                        control.filter(|_| bits & ANOTHER_CONTROL_BYTE_FOLLOWS == 0)
                    }
                };
            }
        }
        if written.len() > 1 {
            state.transactions.push(written);
        }
        result
    }
}
