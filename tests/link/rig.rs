//! One screen twice: on a local framebuffer, and on an emulated eDIP.

use std::fmt::Debug;

use dipkit::{
    BlockingBackend, Event, Input, Instant, Key, Point, Rotation, Screen, Touch, Ui,
    edip::{
        Exact, Model, Native,
        bus::Serial,
        packet::{Kind, Parser},
    },
    emulator::{
        Picture,
        edip::Emulator,
        edip_bus::{Cable, Delay, Uart},
    },
    framebuffer::{Framebuffer, Phase},
};

pub type Port = Serial<Uart, Delay>;
type Local = Framebuffer<30, 16>;

pub fn cable(model: Model) -> Cable {
    Cable::new(Emulator::new(model))
}

/// A user interface, its screen, and the events that it has reported.
pub struct Side<S, B> {
    pub ui: Ui<B>,
    /// Boxed, since a screen that moves is painted anew.
    pub screen: Box<S>,
    pub events: Vec<String>,
}

impl<S: Screen, B: BlockingBackend<Error: Debug>> Side<S, B> {
    pub fn new(screen: S, backend: B) -> Self {
        let mut ui = Ui::new(backend);
        ui.set_blink_period(0);
        let (screen, events) = (Box::new(screen), Vec::new());
        Self { ui, screen, events }
    }

    pub fn log(&mut self, event: Option<Event>) {
        if let Some(event) = event {
            let mut label = String::new();
            event.write_label(&mut *self.screen, &mut label).unwrap();
            self.events.push(format!("{label} {}", event.kind()));
        }
    }

    /// Returns whether there was an event.
    pub fn update(&mut self, now: Instant) -> Result<bool, B::Error> {
        let event = self.ui.update(&mut *self.screen, now)?;
        self.log(event);
        Ok(event.is_some())
    }

    pub fn input(&mut self, input: impl Into<Input>, now: Instant) {
        let event = self.ui.input(&mut *self.screen, input, now);
        self.log(event);
    }
}

pub struct Pair<S, B> {
    pub local: Side<S, Local>,
    pub remote: Side<S, B>,
    pub cable: Cable,
    /// The time that both sides are told. It moves only when a test says so.
    pub now: Instant,
}

impl<S: Screen> Pair<S, Native<Port>> {
    /// On a native eDIP128, after the first paint.
    pub fn native(screen: impl Fn() -> S) -> Self {
        let cable = cable(Model::Edip128);
        let backend = Native::new(cable.serial(), Model::Edip128).poll_every(0);
        Self::new(screen, backend, cable, Rotation::Deg0).checked()
    }
}

impl<S: Screen> Pair<S, Exact<Port>> {
    /// On an exact eDIP128, after the first paint.
    pub fn exact(screen: impl Fn() -> S) -> Self {
        let cable = cable(Model::Edip128);
        let backend = Exact::new(cable.serial()).poll_every(0);
        Self::new(screen, backend, cable, Rotation::Deg0).checked()
    }
}

impl<S: Screen, B: BlockingBackend<Error: Debug>> Pair<S, B> {
    pub fn new(screen: impl Fn() -> S, backend: B, cable: Cable, turn: Rotation) -> Self {
        let size = cable.display().model().size();
        let mut frame = Local::with_size(size.width as i32, size.height as i32);
        frame.set_orientation(turn);
        Self {
            local: Side::new(screen(), frame),
            remote: Side::new(screen(), backend),
            cable,
            now: Instant::from_millis(0),
        }
    }

    pub fn checked(mut self) -> Self {
        self.check();
        self
    }

    /// Updates both sides until they are idle.
    pub fn settle(&mut self) {
        while self.local.update(self.now).unwrap() {}
        let mut quiet = 0;
        for _ in 0..1000 {
            let busy = self.remote.update(self.now).unwrap() || self.cable.display().is_sbuf_low();
            quiet = if busy { 0 } else { quiet + 1 };
            if quiet == 3 {
                return;
            }
        }
        panic!("the display never settles");
    }

    /// How the two sides differ, if they do.
    pub fn difference(&mut self) -> Option<String> {
        let (local, remote) = (&self.local.events, &self.remote.events);
        if local != remote {
            let same = local.iter().zip(remote).take_while(|(a, b)| a == b).count();
            let [local, remote] = [local, remote].map(|all| &all[same..all.len().min(same + 4)]);
            return Some(format!(
                "from event {same}: {local:?} locally, but {remote:?}"
            ));
        }
        let frame = self.local.ui.backend();
        let (width, height) = (frame.glass().width(), frame.glass().height());
        // Nothing blinks, so these are the first phase.
        let pages: [_; 16] = std::array::from_fn(|page| frame.page(page));
        let ink = |x, y| pages[y as usize / 8][x as usize] >> (y % 8) & 1 == 1;
        let glass = self.cable.display().glass(Phase::First);
        glass.difference(&Picture::from_fn(width, height, ink))
    }

    /// Settles, and finds what is wrong: a difference, or a complaint of the emulator.
    pub fn problem(&mut self) -> Option<String> {
        self.settle();
        let complaint = self.cable.display().take_diagnostics().pop();
        complaint
            .map(|one| one.to_string())
            .or_else(|| self.difference())
    }

    #[track_caller]
    pub fn check(&mut self) {
        if let Some(problem) = self.problem() {
            panic!("{problem}");
        }
    }

    /// Touches both sides. The remote host knows nothing of it yet.
    pub fn touch(&mut self, touch: Touch) {
        self.local.input(touch, self.now);
        let frame = self.local.ui.backend();
        let mut display = self.cable.display();
        match touch {
            Touch::Down(at) => display.touch_down(frame.to_glass(at)),
            Touch::Move(to) => display.touch_move(frame.to_glass(to)),
            Touch::Up => display.touch_up(),
        }
    }

    pub fn locate(&mut self, label: &str) -> Point {
        let Side { ui, screen, .. } = &mut self.local;
        ui.locate(&mut **screen, label).expect("no such label")
    }

    /// Taps, and checks both sides while the finger is down and after it lifts.
    #[track_caller]
    pub fn tap_at(&mut self, at: Point) {
        self.touch(Touch::Down(at));
        self.check();
        self.touch(Touch::Up);
        self.check();
    }

    #[track_caller]
    pub fn tap(&mut self, label: &str) {
        let at = self.locate(label);
        self.tap_at(at);
    }

    pub fn key(&mut self, key: Key) {
        self.local.input(key, self.now);
        self.remote.input(key, self.now);
    }

    pub fn change(&mut self, change: impl Fn(&mut S)) {
        change(&mut self.local.screen);
        change(&mut self.remote.screen);
    }

    /// The packets since the last call, less the DC2 requests that only ask.
    pub fn take_packets(&self) -> Vec<Vec<u8>> {
        let mut packets = self.cable.take_writes();
        packets.retain(|packet| !matches!(packet[..], [0x12, 1, b'S' | b'P' | b'R', _]));
        packets
    }

    /// The commands since the last call, unframed.
    pub fn take_commands(&self) -> Vec<u8> {
        let (mut parser, mut commands) = (Parser::new(), Vec::new());
        for byte in self.cable.take_writes().concat() {
            match parser.push(byte) {
                Some(Ok(packet)) if packet.kind() == Kind::Data => {
                    commands.extend(packet.payload())
                }
                _ => {}
            }
        }
        commands
    }
}

/// How often `part` is in `bytes`.
pub fn count(bytes: &[u8], part: &[u8]) -> usize {
    bytes.windows(part.len()).filter(|one| *one == part).count()
}

pub fn tap(display: &mut Emulator, at: Point) {
    display.touch_down(at);
    display.touch_up();
}
