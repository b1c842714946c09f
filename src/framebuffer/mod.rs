//! A monochrome framebuffer, stored as the panels store it: in pages of 8 vertical pixels.
//!
//! It is an embedded-graphics `DrawTarget` and a [`Canvas`], and it records which bytes changed.
//! A [`Painter`] adds the eDIP's link modes, patterns, blinking, zoom and rotation.
//!
//! ```
//! use dipkit::{LinkMode, Point, Rect, fonts, framebuffer::Framebuffer};
//!
//! let mut screen = Framebuffer::new();
//! screen.painter().text(Point::new(2, 1), "25°C", &fonts::SMALL);
//! screen.painter().mode(LinkMode::Inverse).fill(Rect::new(0, 0, 28, 10));
//!
//! while let Some(run) = screen.next_change(0) {
//!     let bytes = screen.bytes(run);
//!     // Write `bytes` to the display, and only if that worked:
//!     screen.mark_sent(run);
//! }
//! ```
//!
//! Drawing takes *screen* coordinates, which turn with the [orientation](Framebuffer::orientation).
//! Pages and runs are in *glass* coordinates, which do not.

mod any_turned;
mod blink;
mod bmp;
mod canvas;
mod changes;
mod clipboard;
mod draw;
mod draw_target;
mod layers;
mod lean;
mod lend;
mod line;
mod orientation;
mod painter;
mod plane;
mod transform;
mod watch;

pub use blink::{Layer, Phase};
pub use bmp::{BmpError, bmp};
pub use changes::Run;
pub use layers::{
    AllLayers, Graphic, HasBlink, HasClipboard, Layers, Lean, WithBlink, WithClipboard,
};
pub use painter::Painter;
pub(crate) use transform::{inverse, turn_area};

#[cfg(doc)]
use crate::Canvas;
use crate::{Point, Rect};
use changes::Changes;
use layers::Blank;
use orientation::Turned;
use plane::Plane;

/// A picture of `X` by `Y` *tiles* of 8x8 pixels, with the layers `L`. The default is 128x64
/// pixels with the graphic layer alone: 1 KiB, and an eighth of that to record changes.
///
/// ```
/// use dipkit::framebuffer::{AllLayers, Framebuffer};
///
/// let usual = Framebuffer::new();
/// let low = Framebuffer::<{ 128 / 8 }, { 32 / 8 }>::blank();
/// let large = Framebuffer::<{ 240 / 8 }, { 128 / 8 }, AllLayers>::blank();
/// let odd = Framebuffer::<11, 6>::with_size(84, 48);
/// ```
///
/// A size in pixels does not compile:
///
/// ```compile_fail
/// let huge = dipkit::framebuffer::Framebuffer::<128, 64>::blank();
/// ```
#[derive(Clone)]
// The small fields come first, where a Cortex-M0 reaches them in one instruction. With padding
// next to the planes, the compiler would build them on the stack and copy them.
#[repr(C)]
pub struct Framebuffer<const X: usize = 16, const Y: usize = 8, L: Layers = Graphic> {
    /// Whether a caller further up compares the picture before and after.
    watched: bool,
    phase: Phase,
    /// The layer that is being drawn.
    drawn: Layer,
    /// Whether the orientation changed since a `Ui` last asked.
    was_turned: bool,
    /// The size of the glass.
    width: u16,
    height: u16,
    clip: Rect,
    /// The widest that the clip may get: the bounds, or the part that is being watched.
    limit: Rect,
    turned: Option<&'static Turned<X, Y, L>>,
    changes: Changes<X, Y>,

    graphic: Plane<X, Y>,
    blink: L::BlinkPlane<X, Y>,
    clipboard: L::ClipboardPlane<X, Y>,
}

impl Framebuffer {
    /// A blank 128x64 framebuffer. For other sizes and layers see [`blank`](Self::blank).
    #[inline(always)]
    pub const fn new() -> Self {
        Self::blank()
    }
}

impl<const X: usize, const Y: usize, L: Layers> Framebuffer<X, Y, L> {
    /// A blank framebuffer. All of it counts as changed, as no display has seen it yet.
    #[inline(always)]
    pub const fn blank() -> Self {
        Self::with_size(8 * X as i32, 8 * Y as i32)
    }

    /// A blank framebuffer that uses only `width` by `height` of its tiles' pixels.
    /// A larger size is cut down to the tiles.
    // Inlined, so that it is built in place and not copied from the stack.
    #[inline(always)]
    pub const fn with_size(width: i32, height: i32) -> Self {
        const {
            assert!(
                X < 64 && Y < 64,
                "a framebuffer's size counts tiles: divide pixels by 8"
            )
        };
        let width = if width < 8 * X as i32 {
            width
        } else {
            8 * X as i32
        };
        let height = if height < 8 * Y as i32 {
            height
        } else {
            8 * Y as i32
        };
        let glass = match Rect::sized(width, height) {
            glass if glass.is_empty() => Rect::EMPTY,
            glass => glass,
        };
        Self {
            watched: false,
            phase: Phase::First,
            drawn: Layer::Graphic,
            was_turned: false,
            width: glass.right() as u16,
            height: glass.bottom() as u16,
            clip: glass,
            limit: glass,
            turned: None,
            changes: Changes::ALL,
            graphic: Plane::BLANK,
            blink: Blank::BLANK,
            clipboard: Blank::BLANK,
        }
    }

    /// The whole glass, whatever the orientation.
    pub const fn glass(&self) -> Rect {
        // The mask changes nothing, but spares the tests for negative and huge sizes.
        Rect::sized(self.width as i32 & 0x7FFF, self.height as i32 & 0x7FFF)
    }

    /// Whether the present phase shows ink at a point of the screen. There is none outside it.
    pub fn pixel(&self, point: Point) -> bool {
        self.glass_pixel(self.to_glass(point), self.phase)
    }

    /// Whether `phase` shows ink at a point of the glass. There is none outside it.
    pub fn glass_pixel(&self, point: Point, phase: Phase) -> bool {
        self.plane(phase).bitmap().pixel(point.x, point.y)
    }

    /// One page of the glass in the present phase: a byte a column, the top pixel in bit 0.
    /// It is empty below the last page.
    pub fn page(&self, page: usize) -> &[u8] {
        self.bytes(Run::new(page, 0..self.width.into()))
    }

    /// The part of [`page`](Self::page) that `run` covers.
    pub fn bytes(&self, run: Run) -> &[u8] {
        if run.page() < self.page_count()
            && let Some(tiles) = self.plane(self.phase).0.get(run.page())
            && let Some(bytes) = bytemuck::must_cast_slice(tiles).get(run.columns())
        {
            return bytes;
        }
        &[]
    }

    /// The runs of bytes that changed since they were [sent](Self::mark_sent), from the top left.
    ///
    /// Runs with at most `gap` unchanged bytes between them are joined. With the cost of starting
    /// a run as `gap`, these are the cheapest runs that cover the changes.
    pub fn changes(&self, gap: usize) -> impl Iterator<Item = Run> + use<'_, X, Y, L> {
        self.changes.runs(self.width.into(), self.page_count(), gap)
    }

    /// The first of the [`changes`](Self::changes), for a loop that marks each as sent.
    #[inline]
    pub fn next_change(&self, gap: usize) -> Option<Run> {
        self.changes(gap).next()
    }

    /// [`next_change`](Self::next_change), for a caller that has asked whether there is one.
    #[inline]
    pub(crate) fn first_change(&self, gap: usize) -> Run {
        self.changes.first_run(self.width.into(), gap)
    }

    /// [`mark_sent`](Self::mark_sent), for the start of the [first change](Self::first_change).
    #[inline]
    pub(crate) fn mark_first_sent(&mut self, run: Run) {
        self.changes.mark_first_sent(run, self.width.into());
    }

    /// Whether any byte changed since it was sent.
    pub fn has_changes(&self) -> bool {
        self.changes.any_above(self.height.into())
    }

    /// Records that the display has these bytes. Call it once the write has succeeded.
    pub fn mark_sent(&mut self, run: Run) {
        self.changes.mark_sent(run, self.width.into());
    }

    /// Records that the display has lost its picture, so that all of it is sent again.
    pub fn mark_all_changed(&mut self) {
        self.changes = Changes::ALL;
    }

    /// Draws with a link mode, pattern, blink attribute, zoom, rotation or line thickness.
    pub fn painter(&mut self) -> Painter<'_, X, Y, L> {
        Painter::new(self)
    }

    fn page_count(&self) -> usize {
        (usize::from(self.height) + 7) >> 3
    }

    /// What `phase` shows. Without a blink layer, that is the graphic layer in both.
    fn plane(&self, phase: Phase) -> &Plane<X, Y> {
        match (phase, self.blink.as_ref()) {
            (Phase::Second, [blink]) => blink,
            _ => &self.graphic,
        }
    }
}

impl<const X: usize, const Y: usize, L: Layers> Default for Framebuffer<X, Y, L> {
    #[inline(always)]
    fn default() -> Self {
        Self::blank()
    }
}

impl<const X: usize, const Y: usize, L: Layers> core::fmt::Debug for Framebuffer<X, Y, L> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Framebuffer")
            .field("glass", &self.glass())
            .field("orientation", &self.orientation())
            .field("phase", &self.phase)
            .field("has_changes", &self.has_changes())
            .finish_non_exhaustive()
    }
}
