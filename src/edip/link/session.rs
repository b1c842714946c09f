//! What both back ends need of the link: commands that run once, reports, and recovery.

use super::{
    Fault, Link, MARGIN, MAX_IN, MAX_OUT, Outcome, Outgoing, Queue, Report, Retry,
    delivery::{Delivery, MARK_LEN, Verdict},
    reports::Reports,
    schedule::{Schedule, Timer},
    shell::Talk,
};
use crate::Instant;

/// The payload on a noisy line. At one fault in a hundred bytes, 60 % of such packets get through.
const CAREFUL_PAYLOAD: usize = 48;
/// How often one packet is sent before giving up.
const MAX_ATTEMPTS: u8 = 32;
/// How often in one update the display is set up before giving up.
const MAX_SETUPS: u8 = 8;
/// How many fetches one call may make, should the display never stop talking.
const MAX_FETCHES: u8 = 255;

/// A conversation that outlives faults.
///
/// On a clean line, packets carry no marks and cost nothing extra. If one of those loses its ACK,
/// it is not sent again: the session [restarts](Self::needs_setup). From the first fault until the
/// line has been clean for a while, every packet is marked.
#[derive(Debug)]
#[repr(C)]
pub(crate) struct Session<const N: usize> {
    asked: Asked,
    attempts: u8,
    fetches_left: u8,
    /// Whether this call may send from the queue.
    sending: bool,
    wants_fetch: bool,
    wants_check: bool,
    wants_refresh: bool,
    /// Whether the send buffer was emptied after the last packet.
    drained: bool,
    /// Whether the queue starts with commands that replace every touch area.
    replacing_areas: bool,
    needs_setup: bool,
    setups_since_listening: u8,
    lost: bool,
    delivery: Delivery,
    setups: u16,
    link: Link,
    pub(crate) schedule: Schedule,
    reports: Reports,
    pub(crate) queue: Queue<N>,
}

/// The packet that is out.
#[derive(Clone, Copy, Debug)]
#[repr(u8)]
enum Asked {
    Request,
    Data { queued: u8, marked: bool },
    Probe,
}

impl<const N: usize> Session<N> {
    pub(crate) const fn new() -> Self {
        Self {
            schedule: Schedule::new(),
            link: Link::new(),
            delivery: Delivery::new(),
            reports: Reports::new(),
            asked: Asked::Request,
            attempts: 0,
            fetches_left: 0,
            sending: false,
            wants_fetch: true,
            wants_check: false,
            wants_refresh: false,
            drained: false,
            replacing_areas: false,
            needs_setup: true,
            setups: 0,
            setups_since_listening: 0,
            lost: false,
            queue: Queue::new(),
        }
    }

    /// Prepares a call that reads what is due at `now`. `has_data` is the SBUF pin's word.
    #[inline(never)]
    pub(crate) fn listen(&mut self, now: Instant, has_data: Option<bool>) -> Result<(), Fault> {
        (self.sending, self.fetches_left) = (false, MAX_FETCHES);
        self.setups_since_listening = 0;
        if self.lost {
            if !self.schedule.search_due(now, self.link.retry.timeout) {
                return Err(Fault::Timeout);
            }
            self.link.retry.allow_one_try();
            self.wants_check = true;
            return Ok(());
        }
        let poll_due = self.schedule.poll_due(now);
        self.wants_fetch |= has_data.unwrap_or(poll_due);
        self.drained |= has_data == Some(false) && !self.link.retry.in_flight;
        self.wants_check |= self.schedule.check_due(now);
        if self.schedule.watch_ended(now, self.link.careful) {
            // A finger may put a repaint off for one period, and no longer: its end may be lost.
            if self.wants_refresh {
                self.restart();
            }
            self.link.careful = core::mem::take(&mut self.link.noisy);
            self.wants_refresh = self.link.careful || self.schedule.refresh_period != 0;
        }
        Ok(())
    }

    /// Prepares a call that sends the queue. It ends early if reports pile up.
    ///
    /// With a lost display it does nothing: only [`listen`](Self::listen) has the time to look for
    /// it, and reports it. Failing here too would keep the `Ui` from handing over its event.
    pub(crate) fn speak(&mut self) -> Result<(), Fault> {
        (self.sending, self.fetches_left) = (true, MAX_FETCHES);
        if self.setups_since_listening > MAX_SETUPS {
            self.restart();
            (self.lost, self.setups_since_listening) = (true, 0);
            return Err(Fault::Timeout);
        }
        Ok(())
    }

    /// The milliseconds until there is something to do.
    pub(crate) fn next_poll(&self, now: Instant, has_sbuf: bool) -> u32 {
        if !self.reports.is_empty() {
            0
        } else if self.lost {
            self.schedule.until_search(now, self.link.retry.timeout)
        } else if self.wants_fetch || self.needs_setup || !self.queue.is_empty() {
            0
        } else {
            self.schedule.until_next(now, !has_sbuf)
        }
    }

    /// Makes the next call to [`listen`](Self::listen) poll.
    pub(crate) fn poll_soon(&mut self) {
        self.schedule.poll = Timer::DUE;
    }

    pub(crate) fn pop_report(&mut self) -> Option<Report> {
        self.reports.pop()
    }

    /// Whether all that was queued has run, and every report from before that has been taken.
    #[inline(never)]
    pub(crate) fn is_settled(&self) -> bool {
        self.drained && self.can_start() && self.reports.is_empty()
    }

    /// Whether the queue is empty and a display is there.
    pub(crate) fn can_start(&self) -> bool {
        self.queue.is_empty() && !self.lost
    }

    /// Starts a repaint that is only a precaution, if one is due. Call it while no finger is down.
    pub(crate) fn allow_refresh(&mut self) {
        if self.wants_refresh && self.is_settled() {
            self.restart();
        }
    }

    /// Whether nothing is known of the display's state. The back end then sets all of it up again.
    pub(crate) fn needs_setup(&self) -> bool {
        self.needs_setup
    }

    /// Notes that the queue, which was empty, will start with the deletion of every touch area.
    pub(crate) fn begin_setup(&mut self) {
        (self.needs_setup, self.replacing_areas) = (false, true);
        self.setups = self.setups.wrapping_add(1);
        self.setups_since_listening = self.setups_since_listening.saturating_add(1);
    }

    pub(crate) fn setups(&self) -> u16 {
        self.setups
    }

    #[inline(never)]
    fn restart(&mut self) {
        self.queue.truncate(0);
        self.delivery.abandon();
        self.asked = Asked::Request;
        (self.needs_setup, self.replacing_areas) = (true, false);
        (self.wants_refresh, self.attempts) = (false, 0);
    }

    /// Reads the link's inbox, and returns whether all of it found room.
    fn digest(&mut self) -> bool {
        while let Some(&byte) = self.link.unread().first() {
            if !self.reports.has_room() {
                return false;
            }
            self.link.consume(1);
            let lone = self.reports.push(byte);
            match lone.and_then(|byte| self.delivery.receive(byte)) {
                Some(Verdict::Ran(queued)) => self.ran(queued),
                Some(Verdict::Damaged) => self.restart(),
                Some(Verdict::NotRun) | None => {}
            }
        }
        true
    }

    #[inline(never)]
    fn ran(&mut self, queued: usize) {
        self.queue.pop(queued);
        self.attempts = 0;
        if core::mem::take(&mut self.replacing_areas) {
            self.reports.release();
            self.reports.wanted = true;
        }
    }

    /// Starts a fetch or a check if one is wanted. Returns `false` if the call has made too many.
    fn plan(&mut self) -> bool {
        let fetched = self.link.fetched.take();
        if let Some(count) = fetched.filter(|&count| usize::from(count) < MAX_IN) {
            (self.wants_fetch, self.drained) = (false, true);
            if count == 0 {
                self.reports.parser.reset();
            }
        }
        if self.wants_fetch {
            let Some(left) = self.fetches_left.checked_sub(1) else {
                return false;
            };
            self.fetches_left = left;
            self.link.fetch();
        } else if core::mem::take(&mut self.wants_check) {
            self.link.check();
        }
        true
    }

    fn write_data(&mut self, packet: &mut Outgoing) {
        let marked = self.link.careful || self.replacing_areas;
        let limit = match self.link.careful {
            true => CAREFUL_PAYLOAD,
            false => MAX_OUT.min(self.link.settings().max_size.into()),
        };
        packet.set_data(|packet| {
            let room = limit.saturating_sub(if marked { MARK_LEN } else { 0 });
            let queued = self.queue.peek(room, packet) as u8;
            self.asked = Asked::Data { queued, marked };
            if marked {
                self.delivery.write_mark(packet);
            }
        });
    }

    fn handle_data(&mut self, queued: usize, marked: bool, outcome: Outcome) -> Result<(), Fault> {
        self.drained = false;
        match (marked, outcome) {
            (true, _) => self.delivery.sent(queued, outcome == Outcome::Acked),
            (false, Outcome::Acked) => self.ran(queued),
            (false, Outcome::Refused) => {}
            (false, _) => self.restart(),
        }
        self.wants_fetch |= marked;
        self.attempts = self.attempts.saturating_add(1);
        self.note(outcome)?;
        go_on_if(self.attempts <= MAX_ATTEMPTS, outcome)
    }

    #[inline(never)]
    fn note(&mut self, outcome: Outcome) -> Result<(), Fault> {
        match outcome {
            Outcome::Acked => self.link.retry.succeeded(),
            // Most likely a full receive buffer, which says nothing against the line.
            Outcome::Refused => {
                self.link.careful = true;
                self.link.retry.rest();
            }
            _ => return self.link.failed(outcome),
        }
        Ok(())
    }
}

fn go_on_if(tries_left: bool, last: Outcome) -> Result<(), Fault> {
    match last {
        _ if tries_left => Ok(()),
        Outcome::Refused => Err(Fault::Busy),
        _ => Err(Fault::Timeout),
    }
}

impl<const N: usize> Talk for Session<N> {
    fn retry(&mut self) -> &mut Retry {
        &mut self.link.retry
    }

    #[inline(never)]
    fn next(&mut self, packet: &mut Outgoing) -> bool {
        self.asked = Asked::Request;
        if self.sending && (self.lost || self.queue.is_empty()) {
            return false;
        }
        if self.link.is_ready() && !(self.digest() && self.plan()) {
            return false;
        }
        if self.link.ask(packet) {
            return true;
        }
        if self.delivery.is_pending() {
            self.asked = Asked::Probe;
            packet.set_data(|packet| self.delivery.write_probe(packet));
            return true;
        }
        let sends = self.sending && !self.queue.is_empty();
        if sends {
            self.write_data(packet);
        }
        sends
    }

    #[inline(never)]
    fn handle(&mut self, outcome: Outcome, reply: &[u8]) -> Result<(), Fault> {
        let result = match self.asked {
            Asked::Request => self.link.handle(outcome, reply),
            Asked::Data { queued, marked } => self.handle_data(queued.into(), marked, outcome),
            Asked::Probe => {
                // The display may still be drawing.
                self.link.retry.owe(MARGIN);
                self.wants_fetch = true;
                let more = self.delivery.probed(outcome == Outcome::Acked);
                self.note(outcome).and(go_on_if(more, outcome))
            }
        };
        let was_reset = core::mem::take(&mut self.link.was_reset);
        if was_reset {
            self.reports.parser.reset();
            self.reports.wanted = false;
        }
        if was_reset || result.is_err() {
            self.reports.release();
            self.restart();
            self.delivery.reopen();
        }
        self.lost = result.is_err() || self.lost && !self.link.is_ready();
        result
    }
}
