//! The registers of an MCP23008 port expander, as far as they drive its pins.

const DIRECTION: usize = 0x00;
const CONFIGURATION: usize = 0x05;
const PORT: usize = 0x09;
const LATCH: usize = 0x0A;
/// In the configuration: the address stays where it is after each byte.
const NOT_SEQUENTIAL: u8 = 0x20;

#[derive(Debug)]
pub(super) struct Mcp23008 {
    registers: [u8; LATCH + 1],
    address: Option<usize>,
}

impl Mcp23008 {
    /// After power-on, with every pin an input.
    pub(super) fn new() -> Self {
        let mut registers = [0; LATCH + 1];
        registers[DIRECTION] = 0xFF;
        Self {
            registers,
            address: None,
        }
    }

    /// The next byte is the address of a register.
    pub(super) fn start(&mut self) {
        self.address = None;
    }

    /// Takes a byte, and returns the pins' levels. An input counts as low.
    pub(super) fn write(&mut self, byte: u8) -> u8 {
        self.address = Some(match self.address {
            None => usize::from(byte) % self.registers.len(),
            Some(address) => {
                self.registers[if address == PORT { LATCH } else { address }] = byte;
                let steps = self.registers[CONFIGURATION] & NOT_SEQUENTIAL == 0;
                (address + usize::from(steps)) % self.registers.len()
            }
        });
        self.registers[LATCH] & !self.registers[DIRECTION]
    }
}
