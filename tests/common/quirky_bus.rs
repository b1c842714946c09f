//! I2C and SPI buses that behave as popular HALs do, around any blocking bus.
//!
//! Each is also an async bus, which yields once for each byte so that its future can be dropped
//! anywhere in a write.
#![allow(dead_code, reason = "each test crate uses a part of the kit")]

use std::{cell::Cell, rc::Rc, sync::LazyLock};

use embassy_futures::yield_now;
use embedded_hal::{
    i2c::{self, I2c, NoAcknowledgeSource},
    spi::{self, SpiBus, SpiDevice},
};
use embedded_hal_async as asynch;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum I2cQuirk {
    /// Does what embedded-hal asks, and aborts a dropped write: esp-hal, rp2040-hal.
    None,
    /// Each operation has its own START, after a STOP or not: the Raspberry Pi, rppal, embassy-nrf.
    RestartsBetweenOperations,
    /// Has only `read`, `write` and `write_read`: stm32f1xx-hal's `BlockingI2c`, ch32-hal.
    TransactionPanics,
    /// Counts the bytes of the first operation alone, and then stalls: stm32f4xx-hal's `FMPI2c`.
    StallsAfterFirstOperation,
    /// Refuses data in flash: embassy-nrf with no copy buffer.
    NeedsRam,
    /// Refuses an operation of more bytes.
    Longest(usize),
    /// The device acknowledges nothing in this many transfers after power-up.
    NotReady(usize),
    /// DMA runs on after a drop, from memory that now holds something else: embassy-nrf.
    RunsOnAfterDrop,
    /// A drop leaves the bus without a STOP, and every later transfer times out: embassy-stm32.
    StuckAfterDrop,
    /// A write breaks off each time that this many bytes have been sent: a long cable.
    FailsEvery(usize),
}

impl I2cQuirk {
    /// Those on which a driver works with no error and no setting.
    pub const HARMLESS: [Self; 8] = [
        Self::None,
        Self::RestartsBetweenOperations,
        Self::TransactionPanics,
        Self::StallsAfterFirstOperation,
        Self::NeedsRam,
        Self::Longest(255),
        Self::RunsOnAfterDrop,
        Self::StuckAfterDrop,
    ];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpiQuirk {
    /// A drop ends the write at once: esp-hal, or embassy's `SpiDevice`, which raises chip select.
    None,
    /// Refuses a write of more bytes.
    Longest(usize),
    /// The device ignores this many transfers after power-up, and nothing tells.
    NotReady(usize),
    /// After a drop chip select stays active, and the FIFO goes out while the next write is being
    /// prepared: embassy-rp under `ExclusiveDevice`. An `SpiBus` also returns with its FIFO full.
    Fifo(usize),
    /// The same with all the rest of the write, as DMA runs on: embassy-nrf.
    RunsOnAfterDrop,
    /// A write breaks off each time that this many bytes have been sent.
    FailsEvery(usize),
}

impl SpiQuirk {
    /// Those on which a driver works with no error and no setting.
    pub const HARMLESS: [Self; 4] = [
        Self::None,
        Self::Longest(255),
        Self::Fifo(8),
        Self::RunsOnAfterDrop,
    ];
}

/// Whether `bytes` are constants of the program, which a microcontroller keeps in flash.
/// Only Linux tells, so elsewhere nothing is.
pub fn is_in_flash(bytes: &[u8]) -> bool {
    static READ_ONLY: LazyLock<Vec<(usize, usize)>> = LazyLock::new(|| {
        let maps = std::fs::read_to_string("/proc/self/maps").unwrap_or_default();
        let range = |line: &str| {
            let (range, rights) = line.split_once(' ')?;
            let (start, end) = range.split_once('-')?;
            let number = |text| usize::from_str_radix(text, 16).ok();
            (rights.starts_with("r-") && rights.contains('/'))
                .then_some((number(start)?, number(end)?))
        };
        maps.lines().filter_map(range).collect()
    });
    let address = bytes.as_ptr().addr();
    !bytes.is_empty()
        && READ_ONLY
            .iter()
            .any(|&(start, end)| (start..end).contains(&address))
}

/// For how many more transfers the device is deaf. Clones share the count.
#[derive(Clone, Debug, Default)]
pub struct Deafness(Rc<Cell<usize>>);

impl Deafness {
    pub fn set(&self, transfers: usize) {
        self.0.set(transfers);
    }

    fn misses_transfer(&self) -> bool {
        self.0.replace(self.0.get().saturating_sub(1)) > 0
    }
}

/// Counts the bytes since the last fault. Returns how many of `length` get through, if not all.
fn breaks_off(sent: &mut usize, every: usize, length: usize) -> Option<usize> {
    let room = every - *sent;
    *sent = if length > room { 0 } else { *sent + length };
    (length > room).then_some(room)
}

/// Yields once for each of `length` bytes. If dropped, tells `dropped` how many went by.
async fn take_time(length: usize, dropped: impl FnMut(usize)) {
    struct Progress<F: FnMut(usize)>(usize, Option<F>);
    impl<F: FnMut(usize)> Drop for Progress<F> {
        fn drop(&mut self) {
            if let Some(dropped) = &mut self.1 {
                dropped(self.0);
            }
        }
    }
    let mut progress = Progress(0, Some(dropped));
    while progress.0 < length {
        yield_now().await;
        progress.0 += 1;
    }
    progress.1 = None;
}

#[derive(Debug)]
pub struct QuirkyI2c<B> {
    inner: B,
    quirk: I2cQuirk,
    deafness: Deafness,
    sent: usize,
    is_stuck: bool,
    garbage: fastrand::Rng,
}

impl<B: I2c> QuirkyI2c<B> {
    pub fn new(inner: B, quirk: I2cQuirk) -> Self {
        let deafness = Deafness::default();
        if let I2cQuirk::NotReady(transfers) = quirk {
            deafness.set(transfers);
        }
        Self {
            inner,
            quirk,
            deafness,
            sent: 0,
            is_stuck: false,
            garbage: fastrand::Rng::with_seed(1),
        }
    }

    pub fn deafness(&self) -> Deafness {
        self.deafness.clone()
    }

    fn check_transaction(&self) {
        assert!(
            self.quirk != I2cQuirk::TransactionPanics,
            "not yet implemented: I2c::transaction"
        );
    }

    fn run(&mut self, address: u8, all: &mut [i2c::Operation<'_>]) -> Result<(), i2c::ErrorKind> {
        use i2c::{Error, ErrorKind, Operation::*};
        let is_refused = |operation: &i2c::Operation<'_>| match (self.quirk, operation) {
            (I2cQuirk::NeedsRam, Write(bytes)) => is_in_flash(bytes),
            (I2cQuirk::Longest(most), Write(bytes)) => bytes.len() > most,
            (I2cQuirk::Longest(most), Read(bytes)) => bytes.len() > most,
            _ => false,
        };
        if self.is_stuck || all.iter().any(is_refused) {
            return Err(ErrorKind::Other);
        }
        if self.deafness.misses_transfer() {
            return Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));
        }
        let mut pass_on = |some: &mut [i2c::Operation<'_>]| {
            self.inner
                .transaction(address, some)
                .map_err(|error| error.kind())
        };
        match (self.quirk, &mut *all) {
            (I2cQuirk::RestartsBetweenOperations, _) => all.chunks_mut(1).try_for_each(pass_on),
            (I2cQuirk::StallsAfterFirstOperation, [Write(first), Write(_), ..]) => {
                pass_on(&mut [Write(first)]).and(Err(ErrorKind::Other))
            }
            (I2cQuirk::FailsEvery(every), _) => {
                let bytes = written(all);
                match breaks_off(&mut self.sent, every, bytes.len()) {
                    Some(sent) => pass_on(&mut [Write(&bytes[..sent])])
                        .and(Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data))),
                    None => pass_on(all),
                }
            }
            _ => pass_on(all),
        }
    }

    async fn run_slowly(
        &mut self,
        address: u8,
        all: &mut [i2c::Operation<'_>],
    ) -> Result<(), i2c::ErrorKind> {
        let mut bytes = written(all);
        take_time(bytes.len().max(1), |sent| {
            match self.quirk {
                I2cQuirk::RunsOnAfterDrop => self.garbage.fill(&mut bytes[sent..]),
                _ => bytes.truncate(sent),
            }
            _ = self.run(address, &mut [i2c::Operation::Write(&bytes)]);
            self.is_stuck = self.quirk == I2cQuirk::StuckAfterDrop;
        })
        .await;
        self.run(address, all)
    }
}

/// The bytes of the writes that `operations` start with.
fn written(operations: &[i2c::Operation<'_>]) -> Vec<u8> {
    let bytes = operations.iter().map_while(|operation| match operation {
        i2c::Operation::Write(bytes) => Some(*bytes),
        i2c::Operation::Read(_) => None,
    });
    bytes.flatten().copied().collect()
}

impl<B> i2c::ErrorType for QuirkyI2c<B> {
    type Error = i2c::ErrorKind;
}

impl<B: I2c> I2c for QuirkyI2c<B> {
    fn read(&mut self, address: u8, read: &mut [u8]) -> Result<(), Self::Error> {
        self.run(address, &mut [i2c::Operation::Read(read)])
    }

    fn write(&mut self, address: u8, write: &[u8]) -> Result<(), Self::Error> {
        self.run(address, &mut [i2c::Operation::Write(write)])
    }

    fn write_read(
        &mut self,
        address: u8,
        write: &[u8],
        read: &mut [u8],
    ) -> Result<(), Self::Error> {
        self.run(
            address,
            &mut [i2c::Operation::Write(write), i2c::Operation::Read(read)],
        )
    }

    fn transaction(
        &mut self,
        address: u8,
        all: &mut [i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        self.check_transaction();
        self.run(address, all)
    }
}

impl<B: I2c> asynch::i2c::I2c for QuirkyI2c<B> {
    async fn read(&mut self, address: u8, read: &mut [u8]) -> Result<(), Self::Error> {
        self.run_slowly(address, &mut [i2c::Operation::Read(read)])
            .await
    }

    async fn write(&mut self, address: u8, write: &[u8]) -> Result<(), Self::Error> {
        self.run_slowly(address, &mut [i2c::Operation::Write(write)])
            .await
    }

    async fn write_read(
        &mut self,
        address: u8,
        write: &[u8],
        read: &mut [u8],
    ) -> Result<(), Self::Error> {
        let all = &mut [i2c::Operation::Write(write), i2c::Operation::Read(read)];
        self.run_slowly(address, all).await
    }

    async fn transaction(
        &mut self,
        address: u8,
        all: &mut [i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        self.check_transaction();
        self.run_slowly(address, all).await
    }
}

/// An `SpiDevice` around an `SpiDevice`, and an `SpiBus` around an `SpiBus`.
#[derive(Debug)]
pub struct QuirkySpi<B> {
    inner: B,
    quirk: SpiQuirk,
    deafness: Deafness,
    sent: usize,
    /// What the hardware has still to send.
    in_flight: Vec<u8>,
}

/// Writes to the inner bus.
type Wire<B> = fn(&mut B, &[u8]) -> Result<(), spi::ErrorKind>;

fn kind(error: impl spi::Error) -> spi::ErrorKind {
    error.kind()
}

impl<B> QuirkySpi<B> {
    pub fn new(inner: B, quirk: SpiQuirk) -> Self {
        let deafness = Deafness::default();
        if let SpiQuirk::NotReady(transfers) = quirk {
            deafness.set(transfers);
        }
        Self {
            inner,
            quirk,
            deafness,
            sent: 0,
            in_flight: Vec::new(),
        }
    }

    pub fn deafness(&self) -> Deafness {
        self.deafness.clone()
    }

    fn drain(&mut self, wire: Wire<B>) -> Result<(), spi::ErrorKind> {
        match std::mem::take(&mut self.in_flight) {
            late if late.is_empty() => Ok(()),
            late => wire(&mut self.inner, &late),
        }
    }

    /// Does what comes before a transfer of `bytes`, and returns whether the device hears it.
    fn admit(&mut self, bytes: &[u8], wire: Wire<B>) -> Result<bool, spi::ErrorKind> {
        self.drain(wire)?;
        match self.quirk {
            SpiQuirk::Longest(most) if bytes.len() > most => Err(spi::ErrorKind::Other),
            _ if self.deafness.misses_transfer() => Ok(false),
            SpiQuirk::FailsEvery(every) => match breaks_off(&mut self.sent, every, bytes.len()) {
                Some(sent) => wire(&mut self.inner, &bytes[..sent]).and(Err(spi::ErrorKind::Other)),
                None => Ok(true),
            },
            _ => Ok(true),
        }
    }

    async fn take_time(&mut self, bytes: &[u8], wire: Wire<B>) -> Result<(), spi::ErrorKind> {
        self.drain(wire)?;
        take_time(bytes.len(), |sent| {
            let (gone, rest) = bytes.split_at(sent);
            if self.admit(gone, wire) == Ok(true) && wire(&mut self.inner, gone).is_ok() {
                let late = match self.quirk {
                    SpiQuirk::Fifo(size) => size.min(rest.len()),
                    SpiQuirk::RunsOnAfterDrop => rest.len(),
                    _ => 0,
                };
                self.in_flight = rest[..late].to_vec();
            }
        })
        .await;
        Ok(())
    }
}

impl<B> spi::ErrorType for QuirkySpi<B> {
    type Error = spi::ErrorKind;
}

fn to_device<B: SpiDevice>(device: &mut B, bytes: &[u8]) -> Result<(), spi::ErrorKind> {
    device.write(bytes).map_err(kind)
}

/// The bytes that `operations` put on MOSI, apart from the filler of a read.
fn shifted_out(operations: &[spi::Operation<'_, u8>]) -> Vec<u8> {
    use spi::Operation::*;
    let bytes = operations.iter().flat_map(|operation| match operation {
        Write(bytes) | Transfer(_, bytes) => *bytes,
        TransferInPlace(bytes) => &**bytes,
        Read(_) | DelayNs(_) => &[],
    });
    bytes.copied().collect()
}

impl<B: SpiDevice> SpiDevice for QuirkySpi<B> {
    fn transaction(&mut self, all: &mut [spi::Operation<'_, u8>]) -> Result<(), Self::Error> {
        if self.admit(&shifted_out(all), to_device)? {
            return self.inner.transaction(all).map_err(kind);
        }
        // Nothing drives MISO, which floats high.
        for operation in all {
            use spi::Operation::*;
            if let Read(bytes) | Transfer(bytes, _) | TransferInPlace(bytes) = operation {
                bytes.fill(0xFF);
            }
        }
        Ok(())
    }
}

impl<B: SpiDevice> asynch::spi::SpiDevice for QuirkySpi<B> {
    async fn transaction(&mut self, all: &mut [spi::Operation<'_, u8>]) -> Result<(), Self::Error> {
        self.take_time(&shifted_out(all), to_device).await?;
        SpiDevice::transaction(self, all)
    }
}

fn to_bus<B: SpiBus>(bus: &mut B, bytes: &[u8]) -> Result<(), spi::ErrorKind> {
    bus.write(bytes).map_err(kind)
}

impl<B: SpiBus> SpiBus for QuirkySpi<B> {
    fn read(&mut self, read: &mut [u8]) -> Result<(), Self::Error> {
        SpiBus::transfer(self, read, &[])
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        if self.admit(bytes, to_bus)? {
            let (gone, late) = match self.quirk {
                SpiQuirk::Fifo(size) => bytes.split_at(bytes.len().saturating_sub(size)),
                _ => (bytes, &[][..]),
            };
            to_bus(&mut self.inner, gone)?;
            self.in_flight = late.to_vec();
        }
        Ok(())
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Self::Error> {
        read.fill(0xFF);
        if self.admit(write, to_bus)? {
            self.inner.transfer(read, write).map_err(kind)?;
        }
        Ok(())
    }

    fn transfer_in_place(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error> {
        let write = bytes.to_vec();
        SpiBus::transfer(self, bytes, &write)
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        self.drain(to_bus)?;
        self.inner.flush().map_err(kind)
    }
}

impl<B: SpiBus> asynch::spi::SpiBus for QuirkySpi<B> {
    async fn read(&mut self, read: &mut [u8]) -> Result<(), Self::Error> {
        SpiBus::read(self, read)
    }

    async fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        self.take_time(bytes, to_bus).await?;
        SpiBus::write(self, bytes)
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Self::Error> {
        self.take_time(write, to_bus).await?;
        SpiBus::transfer(self, read, write)
    }

    async fn transfer_in_place(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error> {
        self.take_time(bytes, to_bus).await?;
        SpiBus::transfer_in_place(self, bytes)
    }

    async fn flush(&mut self) -> Result<(), Self::Error> {
        SpiBus::flush(self)
    }
}
