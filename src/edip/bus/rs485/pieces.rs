//! A shared line, a step at a time.

use embedded_io::ErrorType;

use super::{Addressed, Floor};
#[cfg(feature = "async")]
use crate::edip::bus::piecewise::AsyncSteps;
use crate::{
    Instant,
    edip::{
        bus::{
            Serial,
            piecewise::{Access, BlockingSteps, Heard, Piecewise, Toll},
        },
        link::{Answer, MARGIN},
    },
};

impl<P, D> Addressed<'_, P, D> {
    /// The holder of the floor always finds the port free, as whoever else uses it takes the floor.
    fn on_port<T: Default, E>(
        &self,
        step: impl FnOnce(&mut Serial<P, D>) -> Result<T, E>,
    ) -> Result<T, E> {
        let line = self.shared.line.try_borrow_mut();
        line.map_or(Ok(T::default()), |mut line| step(&mut line.0))
    }
}

impl<P: ErrorType, D> Piecewise for Addressed<'_, P, D> {
    fn toll(&self) -> Toll {
        Toll::Stream
    }

    fn ask_for_line(&mut self, now: Instant, wants_reply: bool) -> Access {
        // Twice the longest rest that a holder takes. One that is idle for longer gets no updates.
        let patience = 2 * u32::from(self.shared.timeout + MARGIN);
        let is_gone = self.shared.floor.get().unused_for(&mut self.watch, now) >= patience;
        match self.shared.line.try_borrow_mut() {
            Ok(mut line) if self.on_floor(|floor, address| floor.ask(address, is_gone)) => {
                self.selecting = line.1.next(self.address, wants_reply);
                self.selecting.map_or(Access::Granted, Access::After)
            }
            _ => Access::InUse,
        }
    }

    fn keep_line(&mut self) -> bool {
        self.on_floor(Floor::keep)
    }

    fn hear(&mut self, answer: &Answer) -> Heard {
        let Ok(mut line) = self.shared.line.try_borrow_mut() else {
            return Heard::NoDisplay;
        };
        match self.selecting.take() {
            Some(request) if line.1.handle(request, answer) => Heard::Selection {
                rest_millis: self.rest_after(answer).unwrap_or(0),
            },
            Some(_) => Heard::NoDisplay,
            None => {
                line.1.observe(answer);
                Heard::Own
            }
        }
    }

    fn leave_line(&mut self) {
        self.on_floor(Floor::leave);
    }
}

impl<P: ErrorType, D> BlockingSteps for Addressed<'_, P, D>
where
    Serial<P, D>: BlockingSteps<Error = P::Error>,
{
    fn put(&mut self, bytes: &[u8]) -> Result<usize, P::Error> {
        self.on_port(|serial| serial.put(bytes))
    }

    fn end_packet(&mut self) -> Result<(), P::Error> {
        self.on_port(BlockingSteps::end_packet)
    }

    fn take(&mut self) -> Result<Option<u8>, P::Error> {
        self.on_port(BlockingSteps::take)
    }
}

#[cfg(feature = "async")]
#[allow(clippy::await_holding_refcell_ref, reason = "the borrow is the lock")]
impl<P: ErrorType, D> AsyncSteps for Addressed<'_, P, D>
where
    Serial<P, D>: AsyncSteps<Error = P::Error>,
{
    async fn put(&mut self, bytes: &[u8]) -> Result<usize, P::Error> {
        self.lock().await.0.put(bytes).await
    }

    async fn end_packet(&mut self) -> Result<(), P::Error> {
        self.lock().await.0.end_packet().await
    }

    async fn take(&mut self) -> Result<Option<u8>, P::Error> {
        self.lock().await.0.take().await
    }
}
