//! Several addressed displays on one serial line.

use core::cell::RefCell;

use embedded_io::ErrorType;

use super::{Answer, BlockingBus, Bus, Serial, sealed::Sealed};
use crate::edip::{
    link::{MARGIN, Outcome, Outgoing},
    packet::Request,
};

/// The address that listens after power-on without being selected.
const POWER_ON_ADDRESS: u8 = 7;
/// A display that took `A D` is deaf to it from then on, so a lost ACK cannot be made good.
/// It is sent until it can hardly have been missed.
const DESELECT_TRIES: u8 = 4;

/// An RS-485 line with several displays, of which one at a time is selected.
///
/// The port must switch the transceiver's direction itself, and not echo what it sends.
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
    timeout: u16,
}

impl<P, D> Rs485<P, D> {
    /// Shares `serial`.
    pub const fn new(serial: Serial<P, D>) -> Self {
        let selection = Selection {
            listening: Some(POWER_ON_ADDRESS),
            confirmed: false,
            tries: 0,
            suspects: [0; 32],
            has_begun: false,
        };
        Self {
            timeout: serial.timeout,
            line: RefCell::new((serial, selection)),
        }
    }

    /// The bus to the display at `address`. It selects that display whenever another was used last.
    ///
    /// Ask for every display before using any: one may still be selected from before the host
    /// restarted, so the first exchange deselects them, at the price of one timeout each.
    pub fn display(&self, address: u8) -> Addressed<'_, P, D> {
        if let Ok(mut line) = self.line.try_borrow_mut()
            && !line.1.has_begun
        {
            line.1.set_suspect(address, address != POWER_ON_ADDRESS);
        }
        Addressed {
            shared: self,
            address,
        }
    }

    /// Gives the serial bus back.
    pub fn release(self) -> Serial<P, D> {
        self.line.into_inner().0
    }
}

/// Which display may be listening.
#[derive(Debug)]
struct Selection {
    listening: Option<u8>,
    /// Whether it is known to listen. A reset deselects it.
    confirmed: bool,
    tries: u8,
    /// A bit for each other address that an earlier run of the host may have left selected.
    suspects: [u8; 32],
    has_begun: bool,
}

impl Selection {
    fn set_suspect(&mut self, address: u8, suspect: bool) {
        let (byte, bit) = (&mut self.suspects[usize::from(address / 8)], address % 8);
        *byte = *byte & !(1 << bit) | u8::from(suspect) << bit;
    }

    /// A suspect other than `address`.
    fn suspect(&self, address: u8) -> Option<u8> {
        if self.suspects == [0; 32] {
            return None;
        }
        (0..=u8::MAX).find(|&one| {
            one != address && self.suspects[usize::from(one / 8)] >> (one % 8) & 1 != 0
        })
    }

    /// What to send before a packet for `address` can go out.
    fn next(&mut self, address: u8) -> Option<Request> {
        self.has_begun = true;
        if let Some(other) = self.suspect(address) {
            return Some(Request::Deselect(other));
        }
        let request = match self.listening {
            Some(current) if current != address => Request::Deselect(current),
            Some(_) if self.confirmed => return None,
            _ => {
                self.listening = Some(address);
                self.set_suspect(address, false);
                Request::Select(address)
            }
        };
        self.confirmed = false;
        Some(request)
    }

    /// Takes the answer to [`next`](Self::next), and returns whether to go on.
    fn handle(&mut self, request: Request, answer: &Answer) -> bool {
        let acked = answer.outcome() == Outcome::Acked;
        if let Request::Select(_) = request {
            (self.confirmed, self.tries) = (acked, 0);
            return acked;
        }
        if let Request::Deselect(address) = request
            && self.listening != Some(address)
        {
            self.set_suspect(address, false);
            return true;
        }
        self.tries = self.tries.saturating_add(1);
        if acked || self.tries >= DESELECT_TRIES {
            (self.listening, self.tries) = (None, 0);
        }
        true
    }

    /// Takes the answer to the selected display's own packet.
    fn observe(&mut self, answer: &Answer) {
        self.confirmed = answer.outcome() != Outcome::Silent;
    }
}

/// One display of an [`Rs485`] line.
#[derive(Debug)]
pub struct Addressed<'a, P, D> {
    shared: &'a Rs485<P, D>,
    address: u8,
}

impl<P, D> Addressed<'_, P, D> {
    /// The quiet time that is due after `answer` to a selection.
    fn rest_after(&self, answer: &Answer) -> Option<u16> {
        match answer.outcome() {
            Outcome::Acked => None,
            _ if answer.was_quiet() => Some(MARGIN),
            _ => Some(self.shared.timeout.saturating_add(MARGIN)),
        }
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
        let mut outgoing = Outgoing::new();
        while let Some(request) = selection.next(self.address) {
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
        async fn lock(&self) -> RefMut<'a, (Serial<P, D>, Selection)> {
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
            let mut outgoing = Outgoing::new();
            while let Some(request) = selection.next(self.address) {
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
