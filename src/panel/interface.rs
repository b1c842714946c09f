//! The buses that reach a panel.

use core::fmt;

use embedded_hal::{
    delay::DelayNs,
    digital::{self, OutputPin},
    i2c::{self, I2c},
    spi::{self, SpiDevice},
};

use super::refresh::PowerUp;
use crate::Instant;

/// What the bytes of a write are. On SPI it is the level of the D/C pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Payload {
    /// Commands and their arguments.
    Commands,
    /// Bytes for the display's RAM.
    Pixels,
}

/// A way to a panel. Implement it, with [`BlockingInterface`], for a parallel bus or for DMA.
pub trait Interface {
    /// What the bus reports.
    type Error;

    /// The bytes that starting a run of pixels takes, its three commands included.
    /// Runs that are no further apart are sent as one.
    const RUN_COST: usize;

    /// The bytes that go over the bus for a write of `length`. A [`Bound`](crate::Bound) counts them.
    fn bus_bytes(&self, length: usize) -> usize {
        length
    }

    /// The milliseconds until [`poll_refresh`](Self::poll_refresh) wants to be called, or `None`
    /// if it never does.
    fn next_refresh(&self, now: Instant) -> Option<u32> {
        let _ = now;
        None
    }

    /// Returns whether the panel should be [refreshed](super::Panel::refresh) now.
    /// The updates of a [`Ui`](crate::Ui) call it.
    fn poll_refresh(&mut self, now: Instant) -> bool {
        let _ = now;
        false
    }
}

/// An interface that blocks.
pub trait BlockingInterface: Interface {
    /// Sends all of `bytes`.
    fn write(&mut self, payload: Payload, bytes: &[u8]) -> Result<(), Self::Error>;

    /// Sends all but the first of `bytes`. A bus that puts a byte of its own before them
    /// can do so in place, with no copy, if it leaves `bytes` as they were.
    #[doc(hidden)]
    fn write_in_place(&mut self, payload: Payload, bytes: &mut [u8]) -> Result<(), Self::Error> {
        self.write(payload, bytes.get(1..).unwrap_or_default())
    }
}

/// An interface that is awaited.
#[cfg(feature = "async")]
#[allow(
    async_fn_in_trait,
    reason = "as in embedded-hal-async: no `Send` bound is wanted"
)]
pub trait AsyncInterface: Interface {
    /// Sends all of `bytes`.
    async fn write(&mut self, payload: Payload, bytes: &[u8]) -> Result<(), Self::Error>;
}

/// The columns of a usual page, which one I2C write carries whole.
const MAX_PIECE: usize = 128;

/// The bytes of commands that one blocking I2C write carries: more than any model's set-up.
const MAX_COMMANDS: usize = 31;

/// A panel on I2C, blocking or async. It asks the bus only for `write`, from RAM.
#[derive(Debug)]
pub struct I2cInterface<B> {
    bus: B,
    address: u8,
    /// The most bytes after the control byte.
    piece: u8,
}

impl<B> I2cInterface<B> {
    /// At the usual address, 0x3C.
    pub const fn new(bus: B) -> Self {
        Self::with_address(bus, 0x3C)
    }

    /// At another 7-bit address. A module that is marked 0x7A has 0x3D, and many an ST7567 has 0x3F.
    pub const fn with_address(bus: B, address: u8) -> Self {
        Self {
            bus,
            address,
            piece: MAX_PIECE as u8,
        }
    }

    /// For a bus that takes at most `bytes` in one write, not counting the address.
    /// Writes are never longer than 129 bytes, and cannot be held to fewer than 2.
    #[must_use]
    pub const fn max_write(mut self, bytes: usize) -> Self {
        self.piece = match bytes {
            0..2 => 1,
            2..=MAX_PIECE => bytes as u8 - 1,
            _ => MAX_PIECE as u8,
        };
        self
    }

    /// Gives the bus back.
    pub fn release(self) -> B {
        self.bus
    }
}

const fn control_byte(payload: Payload) -> u8 {
    match payload {
        Payload::Commands => 0x00,
        Payload::Pixels => 0x40,
    }
}

/// Room for a control byte and what follows it, in one piece. Many HALs restart between the writes
/// of a transaction or panic at one, and some cannot send from flash.
#[repr(align(4))]
struct Transfer([u8; MAX_PIECE + 4]);

impl Transfer {
    const EMPTY: Self = Self([0; MAX_PIECE + 4]);

    /// Takes up to `piece` bytes off the front of `bytes`, and returns what to write.
    #[inline(always)]
    fn load(&mut self, payload: Payload, bytes: &mut &[u8], piece: u8) -> &[u8] {
        let (head, rest) = bytes.split_at(bytes.len().min(piece.into()).min(MAX_PIECE));
        *bytes = rest;
        // The copy lies in its words as the original does, so that it is made by words.
        let control = head.as_ptr().addr().wrapping_sub(1) % 4;
        let transfer = &mut self.0[control..][..head.len() + 1];
        transfer[0] = control_byte(payload);
        transfer[1..].copy_from_slice(head);
        transfer
    }
}

impl<B: i2c::ErrorType> Interface for I2cInterface<B> {
    type Error = B::Error;
    const RUN_COST: usize = 7;

    /// Each piece has an address and a control byte.
    fn bus_bytes(&self, length: usize) -> usize {
        let pieces = length.div_ceil(usize::from(self.piece).max(1));
        length.saturating_add(pieces.saturating_mul(2))
    }
}

impl<B: I2c> I2cInterface<B> {
    // Apart, so that the copy is on the stack only while it is sent.
    #[inline(never)]
    fn write_pixels(&mut self, mut bytes: &[u8]) -> Result<(), B::Error> {
        let mut transfer = Transfer::EMPTY;
        while !bytes.is_empty() {
            let piece = transfer.load(Payload::Pixels, &mut bytes, self.piece);
            self.bus.write(self.address, piece)?;
        }
        Ok(())
    }

    /// Each piece borrows the byte before it, for `control`.
    #[inline(never)]
    fn write_borrowing(&mut self, control: u8, mut bytes: &mut [u8]) -> Result<(), B::Error> {
        while let [first, _, ..] = bytes {
            let borrowed = core::mem::replace(first, control);
            let last = usize::from(self.piece).min(bytes.len() - 1);
            let result = self.bus.write(self.address, &bytes[..last + 1]);
            bytes[0] = borrowed;
            result?;
            bytes = &mut bytes[last..];
        }
        Ok(())
    }

    /// They are few, and not worth clearing a page's room for.
    #[inline(never)]
    fn write_commands(&mut self, bytes: &[u8]) -> Result<(), B::Error> {
        let mut transfer = heapless::Vec::<u8, { MAX_COMMANDS + 1 }>::new();
        _ = transfer.push(control_byte(Payload::Commands));
        let mut bytes = bytes.iter();
        while let Some(&byte) = bytes.next() {
            _ = transfer.push(byte);
            if bytes.len() == 0 || transfer.len() > self.piece.into() || transfer.is_full() {
                self.bus.write(self.address, &transfer)?;
                transfer.truncate(1);
            }
        }
        Ok(())
    }
}

impl<B: I2c> BlockingInterface for I2cInterface<B> {
    #[inline]
    fn write(&mut self, payload: Payload, bytes: &[u8]) -> Result<(), B::Error> {
        match payload {
            Payload::Commands => self.write_commands(bytes),
            Payload::Pixels => self.write_pixels(bytes),
        }
    }

    #[inline]
    fn write_in_place(&mut self, payload: Payload, bytes: &mut [u8]) -> Result<(), B::Error> {
        self.write_borrowing(control_byte(payload), bytes)
    }
}

#[cfg(feature = "async")]
impl<B: embedded_hal_async::i2c::I2c> AsyncInterface for I2cInterface<B> {
    async fn write(&mut self, payload: Payload, mut bytes: &[u8]) -> Result<(), B::Error> {
        let mut transfer = Transfer::EMPTY;
        while !bytes.is_empty() {
            self.bus
                .write(self.address, transfer.load(payload, &mut bytes, self.piece))
                .await?;
        }
        Ok(())
    }
}

/// A panel on four-wire SPI, blocking or async: mode 0 or 3, most significant bit first.
///
/// Nothing on SPI tells whether the panel was ready at power-up, so a [`Ui`](crate::Ui) refreshes
/// it 0.1 s and 1 s after the first update.
#[derive(Debug)]
pub struct SpiInterface<D, P> {
    device: D,
    data_command: P,
    power_up: PowerUp,
}

impl<D, P> SpiInterface<D, P> {
    /// From the device, which drives chip select, and the pin named D/C, A0 or RS.
    pub const fn new(device: D, data_command: P) -> Self {
        Self {
            device,
            data_command,
            power_up: PowerUp::BeforeFirstUpdate,
        }
    }

    /// Gives the device and the pin back.
    pub fn release(self) -> (D, P) {
        (self.device, self.data_command)
    }
}

/// What an [`SpiInterface`] or an [`St7920Spi`](super::St7920Spi) reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum SpiError<B, P> {
    /// The SPI device's own error.
    Bus(B),
    /// The D/C or chip select pin's own error.
    Pin(P),
}

impl<B: fmt::Debug, P: fmt::Debug> fmt::Display for SpiError<B, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the SPI write failed: {error:?}"),
            Self::Pin(error) => write!(f, "the D/C pin failed: {error:?}"),
        }
    }
}

impl<B: fmt::Debug, P: fmt::Debug> core::error::Error for SpiError<B, P> {}

impl<D: spi::ErrorType, P: digital::ErrorType> Interface for SpiInterface<D, P> {
    type Error = SpiError<D::Error, P::Error>;
    const RUN_COST: usize = 3;

    fn next_refresh(&self, now: Instant) -> Option<u32> {
        self.power_up.next(now)
    }

    fn poll_refresh(&mut self, now: Instant) -> bool {
        self.power_up.poll(now)
    }
}

impl<D: SpiDevice, P: OutputPin> BlockingInterface for SpiInterface<D, P> {
    fn write(&mut self, payload: Payload, bytes: &[u8]) -> Result<(), Self::Error> {
        self.data_command
            .set_state((payload == Payload::Pixels).into())
            .map_err(SpiError::Pin)?;
        self.device.write(bytes).map_err(SpiError::Bus)
    }
}

#[cfg(feature = "async")]
impl<D: embedded_hal_async::spi::SpiDevice, P: OutputPin> AsyncInterface for SpiInterface<D, P> {
    async fn write(&mut self, payload: Payload, bytes: &[u8]) -> Result<(), Self::Error> {
        self.data_command
            .set_state((payload == Payload::Pixels).into())
            .map_err(SpiError::Pin)?;
        self.device.write(bytes).await.map_err(SpiError::Bus)
    }
}

/// Far more than any of the controllers needs, as modules slow the pin with a capacitor.
const RESET_MILLIS: u32 = 100;

/// Pulses the reset pin, which takes 200 ms. Do it before the first flush if the module has one.
pub fn reset<P: OutputPin>(pin: &mut P, delay: &mut impl DelayNs) -> Result<(), P::Error> {
    for level in [false, true] {
        pin.set_state(level.into())?;
        delay.delay_ms(RESET_MILLIS);
    }
    Ok(())
}

/// As [`reset`].
#[cfg(feature = "async")]
pub async fn reset_async<P: OutputPin>(
    pin: &mut P,
    delay: &mut impl embedded_hal_async::delay::DelayNs,
) -> Result<(), P::Error> {
    for level in [false, true] {
        pin.set_state(level.into())?;
        delay.delay_ms(RESET_MILLIS).await;
    }
    Ok(())
}
