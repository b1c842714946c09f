//! A serial port that sends a packet only when it is flushed, as a radio modem does. A test may
//! change each on its way, or make its answer late. It serves every display of a shared line.

use std::{cell::RefCell, collections::VecDeque, rc::Rc};

use dipkit::{
    edip::bus::Serial,
    emulator::edip_bus::{Cable, CableError, Delay, Latency, Uart},
};
use embassy_futures::yield_now;
use embedded_io::{ErrorType, Read, ReadReady, Write};

#[derive(Clone, Copy, Debug)]
pub enum Trip {
    Prompt,
    /// Its answer is this many milliseconds late, and holds up those behind it.
    Late(u32),
    Lost,
    /// It is lost, and the host hears this.
    OnlyHears(&'static [u8]),
}

type Rule = Box<dyn FnMut(&[u8]) -> Trip>;

struct State {
    line: Cable,
    uart: Uart,
    rule: Rule,
    unsent: Vec<u8>,
    made_up: VecDeque<u8>,
    log: Vec<(u32, Vec<u8>)>,
}

/// A clone is the same port.
#[derive(Clone)]
pub struct Relay(Rc<RefCell<State>>);

impl Relay {
    pub fn new(line: &Cable) -> Self {
        Self(Rc::new(RefCell::new(State {
            line: line.clone(),
            uart: line.uart(115_200),
            rule: Box::new(|_| Trip::Prompt),
            unsent: Vec::new(),
            made_up: VecDeque::new(),
            log: Vec::new(),
        })))
    }

    pub fn serial(&self) -> Serial<Self, Delay> {
        Serial::new(self.clone(), self.0.borrow().line.delay())
    }

    /// From now on `rule` gets each packet. The log starts afresh.
    pub fn rule(&self, rule: impl FnMut(&[u8]) -> Trip + 'static) {
        let mut state = self.0.borrow_mut();
        (state.rule, state.log) = (Box::new(rule), Vec::new());
    }

    /// Each trip waits for the next packet that starts with its bytes. All others are prompt.
    pub fn plan(&self, trips: impl IntoIterator<Item = (&'static [u8], Trip)>) {
        let mut trips: VecDeque<_> = trips.into_iter().collect();
        self.rule(move |packet| {
            let next = trips.pop_front_if(|(start, _)| packet.starts_with(start));
            next.map_or(Trip::Prompt, |(_, trip)| trip)
        });
    }

    /// The time in milliseconds and the bytes of each packet.
    pub fn log(&self) -> Vec<(u32, Vec<u8>)> {
        self.0.borrow().log.clone()
    }
}

impl ErrorType for Relay {
    type Error = CableError;
}

impl Write for Relay {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, CableError> {
        self.0.borrow_mut().unsent.extend(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> Result<(), CableError> {
        let state = &mut *self.0.borrow_mut();
        let packet = std::mem::take(&mut state.unsent);
        state
            .log
            .push((state.line.now().as_millis(), packet.clone()));
        match (state.rule)(&packet) {
            Trip::Prompt => state.uart.write_all(&packet)?,
            Trip::Late(millis) => {
                state.line.set_latency(Some(Latency::once(millis)));
                state.uart.write_all(&packet)?;
                state.line.set_latency(None);
            }
            Trip::Lost => {}
            Trip::OnlyHears(bytes) => state.made_up.extend(bytes),
        }
        state.uart.flush()
    }
}

impl ReadReady for Relay {
    fn read_ready(&mut self) -> Result<bool, CableError> {
        let state = &mut *self.0.borrow_mut();
        Ok(!state.made_up.is_empty() || state.uart.read_ready()?)
    }
}

impl Read for Relay {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, CableError> {
        let state = &mut *self.0.borrow_mut();
        let Some(byte) = state.made_up.pop_front() else {
            return state.uart.read(buffer);
        };
        buffer[0] = byte;
        Ok(1)
    }
}

impl embedded_io_async::Write for Relay {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, CableError> {
        Write::write(self, bytes)
    }

    async fn flush(&mut self) -> Result<(), CableError> {
        Write::flush(self)
    }
}

impl embedded_io_async::Read for Relay {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, CableError> {
        while !self.read_ready()? {
            yield_now().await;
        }
        Read::read(self, buffer)
    }
}
