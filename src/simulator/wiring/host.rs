//! The application's end of the wire: a `Ui` on any back end, behind one type.

use core::{any::Any, fmt::Display};
use std::{
    boxed::Box,
    string::{String, ToString},
};

use super::local;
use crate::{
    Backend, BlockingBackend, Canvas, Input, Instant, Point, Screen, Ui, character::Grid,
    edip::Compiler, framebuffer::Framebuffer, simulator::setup::Settings,
};

/// The methods of [`Ui`] that the simulator uses.
pub(in crate::simulator) trait Host<S> {
    fn configure(&mut self, screen: &mut S, settings: &Settings);
    fn input(&mut self, screen: &mut S, input: Input, now: Instant);
    /// Returns whether there was an event.
    fn update(&mut self, screen: &mut S, now: Instant) -> Result<bool, String>;
    fn next_wake(&mut self, screen: &mut S, now: Instant) -> Option<u32>;
    fn locate(&mut self, screen: &mut S, label: &str) -> Option<Point>;
    fn contains(&mut self, point: Point) -> bool;
    fn nearest(&mut self, point: Point) -> Point;
    fn invalidate(&mut self);
    /// Takes another back end of the same target.
    fn replace(&mut self, output: Output);
}

/// Large enough for any glass: 240x128.
pub(in crate::simulator) type Pixels = Framebuffer<30, 16>;

/// The back ends, by their canvas: a screen is compiled for each canvas, and not for each bus.
pub(in crate::simulator) enum Output {
    Local(AnyBackend<local::Frame>),
    Pixels(AnyBackend<Pixels>),
    Native(AnyBackend<Compiler<256, 16>>),
    Cells(AnyBackend<Grid<40, 16>>),
}

impl Output {
    pub fn into_host<S: Screen>(self) -> Box<dyn Host<S>> {
        match self {
            Self::Local(backend) => Box::new(Ui::new(backend)),
            Self::Pixels(backend) => Box::new(Ui::new(backend)),
            Self::Native(backend) => Box::new(Ui::new(backend)),
            Self::Cells(backend) => Box::new(Ui::new(backend)),
        }
    }
}

impl<S: Screen, C: Canvas + 'static> Host<S> for Ui<AnyBackend<C>> {
    fn configure(&mut self, screen: &mut S, settings: &Settings) {
        self.set_theme(settings.theme.unwrap_or(C::THEME));
        self.set_idle_timeout(settings.idle_timeout);
        if !settings.blinks {
            self.set_blink_period(0);
        }
        if settings.shows_focus {
            self.show_focus(screen);
        }
    }

    fn input(&mut self, screen: &mut S, input: Input, now: Instant) {
        self.input(screen, input, now);
    }

    fn update(&mut self, screen: &mut S, now: Instant) -> Result<bool, String> {
        Ok(self.update(screen, now)?.is_some())
    }

    fn next_wake(&mut self, screen: &mut S, now: Instant) -> Option<u32> {
        self.next_wake(screen, now)
    }

    fn locate(&mut self, screen: &mut S, label: &str) -> Option<Point> {
        self.locate(screen, label)
    }

    fn contains(&mut self, point: Point) -> bool {
        self.backend_mut().canvas().bounds().contains(point)
    }

    fn nearest(&mut self, point: Point) -> Point {
        let bounds = self.backend_mut().canvas().bounds();
        let corner = Point::new(bounds.right() - 1, bounds.bottom() - 1);
        point.component_min(corner).component_max(Point::zero())
    }

    fn invalidate(&mut self) {
        self.invalidate();
    }

    fn replace(&mut self, output: Output) {
        let backend: Box<dyn Any> = match output {
            Output::Local(backend) => Box::new(backend),
            Output::Pixels(backend) => Box::new(backend),
            Output::Native(backend) => Box::new(backend),
            Output::Cells(backend) => Box::new(backend),
        };
        if let Ok(backend) = backend.downcast() {
            *self.backend_mut() = *backend;
        }
    }
}

/// Any back end with the canvas `C`. It asks for no polls, as the simulator polls at every turn.
pub(in crate::simulator) struct AnyBackend<C>(Box<dyn Erased<C>>);

pub(super) fn erase<B>(backend: B) -> AnyBackend<B::Canvas>
where
    B: BlockingBackend<Error: Display> + 'static,
{
    AnyBackend(Box::new(backend))
}

trait Erased<C> {
    fn erased_canvas(&mut self) -> &mut C;
    fn erased_poll(&mut self, now: Instant) -> Result<Option<Input>, String>;
    fn erased_flush(&mut self) -> Result<(), String>;
}

impl<B: BlockingBackend<Error: Display>> Erased<B::Canvas> for B {
    fn erased_canvas(&mut self) -> &mut B::Canvas {
        self.canvas()
    }

    fn erased_poll(&mut self, now: Instant) -> Result<Option<Input>, String> {
        self.poll(now).map_err(|error| error.to_string())
    }

    fn erased_flush(&mut self) -> Result<(), String> {
        self.flush().map_err(|error| error.to_string())
    }
}

impl<C: Canvas> Backend for AnyBackend<C> {
    type Canvas = C;
    type Error = String;

    fn canvas(&mut self) -> &mut C {
        (*self.0).erased_canvas()
    }
}

impl<C: Canvas> BlockingBackend for AnyBackend<C> {
    fn poll(&mut self, now: Instant) -> Result<Option<Input>, String> {
        (*self.0).erased_poll(now)
    }

    fn flush(&mut self) -> Result<(), String> {
        (*self.0).erased_flush()
    }
}
