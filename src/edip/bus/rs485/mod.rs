//! Several addressed displays on one serial line.

mod backlog;
mod floor;
mod pieces;
mod selection;

use core::cell::{Cell, RefCell};

use embedded_io::ErrorType;

use super::{Answer, BlockingBus, Bus, Serial, sealed::Sealed};
use crate::edip::{
    link::{MARGIN, Outcome, Outgoing},
    packet::Request,
};
use floor::{Floor, Watch};
use selection::Selection;

/// An RS-485 line with several displays, of which one at a time is selected.
///
/// The port must switch the transceiver's direction itself, and not echo what it sends.
/// [Bounded](crate::edip::Native::bounded) displays take turns: update all of them in one loop.
///
/// ```
/// # use dipkit::edip::{Edip, Model, bus::{Rs485, Serial}};
/// # fn wire<P, D>(port: P, delay: D) {
/// let line = Rs485::new(Serial::new(port, delay));
/// let left = Edip::new(line.display(1), Model::Edip128);
/// let right = Edip::new(line.display(2), Model::Edip240);
/// # }
/// ```
#[derive(Debug)]
pub struct Rs485<P, D> {
    line: RefCell<(Serial<P, D>, Selection)>,
    floor: Cell<Floor>,
    timeout: u16,
}

impl<P, D> Rs485<P, D> {
    /// Shares `serial`.
    pub const fn new(serial: Serial<P, D>) -> Self {
        Self {
            timeout: serial.timeout,
            line: RefCell::new((serial, Selection::NEW)),
            floor: Cell::new(Floor::FREE),
        }
    }

    /// The bus to the display at `address`. It selects that display whenever another was used last.
    ///
    /// Ask for every display before using any: one may still be selected from before the host
    /// restarted, so the first exchange deselects them, at the price of one timeout each.
    pub fn display(&self, address: u8) -> Addressed<'_, P, D> {
        if let Ok(mut line) = self.line.try_borrow_mut() {
            line.1.add(address);
        }
        Addressed {
            shared: self,
            address,
            selecting: None,
            watch: None,
        }
    }

    /// Gives the serial bus back.
    pub fn release(self) -> Serial<P, D> {
        self.line.into_inner().0
    }
}

/// One display of an [`Rs485`] line.
#[derive(Debug)]
pub struct Addressed<'a, P, D> {
    shared: &'a Rs485<P, D>,
    address: u8,
    /// The request that a bounded update has out for the selection.
    selecting: Option<Request>,
    watch: Option<Watch>,
}

impl<P, D> Addressed<'_, P, D> {
    /// The quiet time that is due after `answer` to a request of the line's own.
    fn rest_after(&self, answer: &Answer) -> Option<u16> {
        match answer.outcome() {
            Outcome::Acked | Outcome::Control => None,
            _ if answer.was_quiet() => Some(MARGIN),
            _ => Some(self.shared.timeout.saturating_add(MARGIN)),
        }
    }

    fn on_floor<T>(&self, act: impl FnOnce(&mut Floor, u8) -> T) -> T {
        let mut floor = self.shared.floor.get();
        let result = act(&mut floor, self.address);
        self.shared.floor.set(floor);
        result
    }

    /// Takes the line from any bounded display, which cannot go on while this one waits. Returns
    /// the quiet time in which its packet or its answer ends.
    fn seize_line(&self) -> Option<u16> {
        let was_held = self.on_floor(|floor, _| floor.clear());
        was_held.then(|| self.shared.timeout.saturating_add(MARGIN))
    }
}

impl<P, D> Sealed for Addressed<'_, P, D> {}

impl<P: ErrorType, D> Bus for Addressed<'_, P, D> {
    type Error = P::Error;

    fn timeout_millis(&self) -> u16 {
        self.shared.timeout
    }
}

impl<P: ErrorType, D> BlockingBus for Addressed<'_, P, D>
where
    Serial<P, D>: BlockingBus<Error = P::Error>,
{
    fn exchange(&mut self, packet: &[u8], answer: &mut Answer) -> Result<(), P::Error> {
        let Ok(mut line) = self.shared.line.try_borrow_mut() else {
            return Ok(());
        };
        let (serial, selection) = &mut *line;
        if let Some(millis) = self.seize_line() {
            serial.pause(millis);
        }
        let mut outgoing = Outgoing::new();
        while let Some(request) = selection.next(self.address, !answer.is_single_byte()) {
            outgoing.set_request(request);
            let mut reply = outgoing.answer();
            serial.exchange(outgoing.bytes(), &mut reply)?;
            if let Some(millis) = self.rest_after(&reply) {
                serial.pause(millis);
            }
            if !selection.handle(request, &reply) {
                answer.set_quiet();
                return Ok(());
            }
        }
        serial.exchange(packet, answer)?;
        selection.observe(answer);
        Ok(())
    }

    fn pause(&mut self, millis: u16) {
        if let Ok(mut line) = self.shared.line.try_borrow_mut() {
            line.0.pause(millis);
        }
    }
}

#[cfg(feature = "async")]
mod asynch {
    use core::cell::RefMut;

    use super::{Addressed, Answer, ErrorType, Outgoing, Selection, Serial};
    use crate::edip::bus::AsyncBus;

    impl<'a, P, D> Addressed<'a, P, D> {
        /// Waits until no other display's exchange is under way.
        pub(super) async fn lock(&self) -> RefMut<'a, (Serial<P, D>, Selection)> {
            loop {
                if let Ok(line) = self.shared.line.try_borrow_mut() {
                    return line;
                }
                embassy_futures::yield_now().await;
            }
        }
    }

    #[allow(clippy::await_holding_refcell_ref, reason = "the borrow is the lock")]
    impl<P: ErrorType, D> AsyncBus for Addressed<'_, P, D>
    where
        Serial<P, D>: AsyncBus<Error = P::Error>,
    {
        async fn exchange(&mut self, packet: &[u8], answer: &mut Answer) -> Result<(), P::Error> {
            let mut line = self.lock().await;
            let (serial, selection) = &mut *line;
            if let Some(millis) = self.seize_line() {
                serial.pause(millis).await;
            }
            let mut outgoing = Outgoing::new();
            while let Some(request) = selection.next(self.address, !answer.is_single_byte()) {
                outgoing.set_request(request);
                let mut reply = outgoing.answer();
                serial.exchange(outgoing.bytes(), &mut reply).await?;
                if let Some(millis) = self.rest_after(&reply) {
                    serial.pause(millis).await;
                }
                if !selection.handle(request, &reply) {
                    answer.set_quiet();
                    return Ok(());
                }
            }
            serial.exchange(packet, answer).await?;
            selection.observe(answer);
            Ok(())
        }

        async fn pause(&mut self, millis: u16) {
            self.lock().await.0.pause(millis).await;
        }
    }
}
