//! The one object that joins a screen, its input and a display.

mod deliver;
mod focus;
mod hand;
mod keys;
mod locate;
mod mirror;
mod outbox;
mod paint;
mod popups;
mod scroll;
mod sync;
mod timers;
mod touch;

pub use mirror::Mirror;

use crate::{
    AsyncBackend, Backend, BlockingBackend, Canvas, Event, Input, Instant, Look, Point, Rect,
    Screen, Theme,
    layout::{Survey, visit},
    skin::Faces,
    uses::{Everything, Uses, room::Room},
    widget::{Base, Item, Name},
};
use hand::{Hand, Held};
use keys::Knob;
use outbox::Outbox;
use popups::Layer;
use scroll::Scroll;
use sync::{Placement, Structure};
use timers::{Blinking, IdleTimer};

/// Runs a [`Screen`] on a display: routes input to its widgets, and sends what they changed.
///
/// It has no clock: call [`update`](Self::update) whenever you like, at the latest when
/// [`next_wake`](Self::next_wake) says. `U` names the parts that it [`uses`](crate::uses).
#[derive(Debug)]
#[repr(C)]
pub struct Ui<B, U: Uses = Everything> {
    /// Whether the layout and the picture still hold.
    is_valid: bool,
    /// Whether anything must be cleared and painted from all the widgets that reach into it.
    is_exposed: bool,
    /// The latest update failed or was cancelled.
    unfinished: bool,
    /// The updates in a row that have failed.
    failures: u8,
    focus_shown: bool,
    /// While a widget catches up with what happened in its absence, it reports nothing.
    is_muted: bool,
    /// Whether a widget or the blinking waits for `wake`.
    is_waking: bool,
    knob: Room<U::Keys, Knob>,
    /// Events stay here until they are returned, so that a bus error cannot lose them.
    outbox: Outbox,
    hand: Room<U::Presses, Hand>,
    focus: Name,
    /// The canvas's bounds at the latest layout.
    view: Rect,
    structure: Structure,
    placement: Room<U::Layouts, Placement>,
    scroll: Room<U::Scrolling, Scroll>,
    /// Counts the paints, for mirrors.
    revision: u32,
    wake: Instant,
    blinking: Room<U::Blinking, Blinking>,
    idle: Room<U::IdleTimeout, IdleTimer>,
    popups: Room<U::Popups, Layer>,
    theme: &'static Theme,
    backend: B,
}

// The constructors are inlined, so that a framebuffer is built in place and not on the stack.
impl<B: Backend> Ui<B> {
    /// A user interface on `backend`, in its default theme.
    #[inline(always)]
    pub const fn new(backend: B) -> Self {
        Self::with_theme(backend, B::Canvas::THEME)
    }

    /// A user interface in a theme of your own. The default font is then not linked.
    #[inline(always)]
    pub const fn with_theme(backend: B, theme: &'static Theme) -> Self {
        Self::with_only(backend, theme, Everything)
    }
}

impl<B: Backend, U: Uses> Ui<B, U> {
    /// A user interface that links only the parts that it [`uses`](crate::uses), for a small chip.
    #[inline(always)]
    pub const fn with_only(backend: B, theme: &'static Theme, uses: U) -> Self {
        let _ = uses;
        Self {
            is_valid: false,
            is_exposed: false,
            unfinished: false,
            failures: 0,
            focus_shown: false,
            is_muted: false,
            is_waking: false,
            knob: Room::NEW,
            outbox: Outbox::EMPTY,
            hand: Room::NEW,
            focus: Name::NOBODY,
            view: Rect::EMPTY,
            structure: Structure::NONE,
            placement: Room::NEW,
            scroll: Room::NEW,
            revision: 0,
            wake: Instant::from_millis(0),
            blinking: Room::NEW,
            idle: Room::NEW,
            popups: Room::NEW,
            theme,
            backend,
        }
    }

    /// Hands an input to the widget that it is for, and returns the event that it caused, after
    /// [`Screen::react`] has seen it. The change shows at the next update.
    ///
    /// If it caused several, such as the end of an edit elsewhere, the next calls return the others.
    pub fn input(
        &mut self,
        screen: &mut impl Screen,
        input: impl Into<Input>,
        now: Instant,
    ) -> Option<Event> {
        self.route(screen, input.into(), now);
        self.outbox.take::<U>()
    }

    /// The milliseconds until an update has work to do, if no input or change comes first.
    /// `None` means never: the firmware can sleep until the next input.
    pub fn next_wake(&mut self, screen: &mut impl Screen, now: Instant) -> Option<u32> {
        let age = self.backend.input_age(now);
        let held = self.hand.change(|hand| hand.sleep(now, age));
        if !self.outbox.is_empty() || self.knob.detents != 0 {
            Some(0)
        } else if self.failures > 1 {
            // Nothing can be shown, but what the user holds or leaves alone is still reported.
            let own = timers::sooner(held, self.idle.next(now));
            timers::sooner(own, Some(self.backend.next_retry(now)))
        } else if self.unfinished || !self.backend.is_behind() && self.has_work(Survey::of(screen))
        {
            Some(0)
        } else {
            let own = timers::sooner(held, self.next_timer(now));
            timers::sooner(own, self.backend.next_poll(now))
        }
    }

    /// Changes the theme.
    pub fn set_theme(&mut self, theme: &'static Theme) {
        self.theme = theme;
        self.invalidate();
    }

    /// Paints everything at the next update. Needed only after drawing on the canvas yourself.
    pub fn repaint(&mut self) {
        self.expose_all();
        self.popups.change(|layer| layer.shown.mark_outdated());
    }

    /// Lays out and paints everything at the next update. Needed only if a control of your own has
    /// changed behind its widget's back.
    pub fn invalidate(&mut self) {
        self.is_valid = false;
    }

    /// Reports [`Idle`](crate::EventKind::Idle) once there has been no input for `millis`, or never
    /// for `None`.
    pub fn set_idle_timeout(&mut self, millis: Option<u32>) {
        const { assert!(U::IDLE_TIMEOUT, "give the `Ui` `uses::IdleTimeout`") };
        self.idle.change(|idle| idle.set_timeout(millis));
    }

    /// Makes the input that ends an idle time do nothing else, for a display that was dark.
    pub fn set_wake_only(&mut self, wake_only: bool) {
        self.idle.change(|idle| idle.wake_only = wake_only);
    }

    /// Whether the idle timeout has passed since the last input.
    pub fn is_idle(&self) -> bool {
        self.idle.is_idle()
    }

    /// Sets the length of a blink phase; 0 holds the first phase. The default is 600 ms, which an
    /// eDIP in native mode keeps whatever is set here.
    pub fn set_blink_period(&mut self, millis: u16) {
        let differs = self
            .blinking
            .change(|blinking| core::mem::replace(&mut blinking.period, millis) != millis);
        // The next update was planned by the old period, and after 0 there is none.
        if differs && !B::Canvas::SKIN.acts_alone {
            self.invalidate();
        }
    }

    /// Shows the focus now, rather than at the first key: for a product without touch.
    pub fn show_focus(&mut self, screen: &mut impl Screen) {
        if U::KEYS {
            self.sync(screen);
            self.reveal_focus(screen, focus::Move::IfNeeded);
        }
    }

    /// The point to touch for the key, item or row that shows `label`, or else for the widget of
    /// that name. With a modal pop-up open, only that is searched.
    pub fn locate(&mut self, screen: &mut impl Screen, label: &str) -> Option<Point> {
        self.sync(screen);
        self.find_label(screen, label)
    }

    /// The display.
    pub const fn backend(&self) -> &B {
        &self.backend
    }

    /// The display, for its own settings such as contrast.
    pub const fn backend_mut(&mut self) -> &mut B {
        &mut self.backend
    }

    /// Gives the display back.
    pub fn release(self) -> B {
        self.backend
    }

    /// Calls `each` with every widget, hidden ones too, in order.
    fn visit(
        &mut self,
        screen: &mut impl Screen,
        mut each: impl FnMut(&mut Self, &mut Item<B::Canvas, U>),
    ) {
        visit(screen, move |item| each(self, item));
    }

    fn look(&self, base: &Base) -> Look {
        Look::of(base, self.theme)
    }

    // Where it is inlined, the code for other kinds of input is not linked.
    fn route(&mut self, screen: &mut impl Screen, input: Input, now: Instant) {
        if matches!(input, Input::Cancel) {
            return self.cancel_press(screen, now);
        }
        // Such a key acts when it comes up, so that is also what ends an idle time.
        if U::IDLE_TIMEOUT && !U::HELD_KEYS && matches!(input, Input::KeyDown(_)) {
            return;
        }
        if self.idle.change(|idle| idle.note_input(now)) {
            self.grip(screen, Held::Nothing, now);
            self.outbox.report(screen);
            // The display may have shown the touch already, on a switch, bar or menu of its own.
            if B::Canvas::SKIN.acts_alone {
                self.repaint();
            }
            return;
        }
        self.sync(screen);
        if U::ENCODER && self.knob.detents != 0 {
            if self.knob.change(|knob| knob.extend(input)) {
                self.take_detents(screen, false);
                self.outbox.report(screen);
                return;
            }
            self.take_detents(screen, true);
            self.sync(screen);
        }
        match input {
            Input::Touch(touch) if U::TOUCH => self.touch(screen, touch, now),
            Input::Remote(remote) if U::TOUCH => self.remote(screen, remote),
            _ if U::KEYS => self.key(screen, input, now),
            _ => {}
        }
        self.outbox.report(screen);
    }

    /// A display that stays dead must not keep events from the caller: one may stop a motor.
    fn conclude(&mut self, outcome: Result<(), B::Error>) -> Result<Option<Event>, B::Error> {
        match outcome {
            Ok(()) => self.failures = 0,
            Err(error) => {
                self.failures = self.failures.saturating_add(1);
                if self.failures == 1 || self.outbox.is_empty() {
                    return Err(error);
                }
            }
        }
        Ok(self.outbox.take::<U>())
    }

    /// Says whether to paint once more, and if so, whether the canvas has lost its picture.
    fn after_flush(&mut self, screen: &mut impl Screen) -> Option<bool> {
        let lost = self.backend.canvas().needs_repaint();
        // A new layout may have ended an edit, and the screen's answer to that may show.
        self.unfinished = lost || self.outbox.has_only_news() && self.outbox.report(screen);
        self.unfinished.then_some(lost)
    }
}

impl<B: BlockingBackend, U: Uses> Ui<B, U> {
    /// Reads the display's touch panel, runs timers, and sends what changed: nothing if nothing did.
    ///
    /// Returns at most one event, after [`Screen::react`] has seen it. More may be waiting.
    ///
    /// # Errors
    /// The display's. Nothing is lost: the next update sends what is due, and returns a waiting
    /// event even if the display still fails.
    pub fn update(
        &mut self,
        screen: &mut impl Screen,
        now: Instant,
    ) -> Result<Option<Event>, B::Error> {
        let outcome = self.work(screen, now);
        self.conclude(outcome)
    }

    fn work(&mut self, screen: &mut impl Screen, now: Instant) -> Result<(), B::Error> {
        self.unfinished = true;
        self.backend.begin_update(now);
        let mut polled = Ok(None);
        while self.outbox.is_empty() {
            polled = self.backend.poll(now);
            let Ok(Some(input)) = polled else { break };
            self.route(screen, input, now);
        }
        self.fire_timers(screen, now);
        polled?;
        let mut next = Some(self.backend.canvas().needs_repaint());
        while let Some(lost) = next {
            self.paint(screen, now, lost);
            loop {
                self.backend.flush()?;
                if !self.paint_next_strip(screen) {
                    break;
                }
            }
            next = self.after_flush(screen);
        }
        Ok(())
    }
}

impl<B: AsyncBackend, U: Uses> Ui<B, U> {
    /// [`update`](Self::update) on an async bus. Dropping the future loses nothing.
    ///
    /// # Errors
    /// The display's.
    pub async fn update_async(
        &mut self,
        screen: &mut impl Screen,
        now: Instant,
    ) -> Result<Option<Event>, B::Error> {
        let outcome = self.work_async(screen, now).await;
        self.conclude(outcome)
    }

    async fn work_async(&mut self, screen: &mut impl Screen, now: Instant) -> Result<(), B::Error> {
        self.unfinished = true;
        self.backend.begin_update(now);
        let mut polled = Ok(None);
        while self.outbox.is_empty() {
            polled = self.backend.poll(now).await;
            let Ok(Some(input)) = polled else { break };
            self.route(screen, input, now);
        }
        self.fire_timers(screen, now);
        polled?;
        let mut next = Some(self.backend.canvas().needs_repaint());
        while let Some(lost) = next {
            self.paint(screen, now, lost);
            loop {
                self.backend.flush().await?;
                if !self.paint_next_strip(screen) {
                    break;
                }
            }
            next = self.after_flush(screen);
        }
        Ok(())
    }
}
