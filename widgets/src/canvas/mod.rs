//! What widgets draw on: two primitives, and a method for each thing an eDIP can do itself.

mod bar;
mod key;
mod menu;
mod pen;
mod text;

pub use bar::{BarFace, BarStyle};
pub use key::{KeyFace, KeyKind, Status};
pub use menu::{MenuFace, MenuList};
pub use pen::Pen;
#[doc(hidden)]
pub use {key::draw_box, text::draw as draw_text, text::origin as text_origin};

use crate::{Align, Bitmap, Blink, Font, Frame, LinkMode, Pattern, Point, Rect, Theme};

/// A `dyn FnMut` would do, but its table holds a second copy of the closure.
#[doc(hidden)]
pub trait Paint<C> {
    fn paint(&mut self, canvas: &mut C);
}

impl<C, F: FnMut(&mut C) + ?Sized> Paint<C> for F {
    fn paint(&mut self, canvas: &mut C) {
        self(canvas);
    }
}

/// A surface that widgets draw on.
///
/// Nothing here fails or does I/O: a canvas records, and its [`Backend`](crate::Backend) sends.
/// Every operation is cut to the [clip](Self::clip). The provided methods draw with
/// [`fill`](Self::fill) and [`blit`](Self::blit); a canvas that overrides one must give the same
/// pixels.
pub trait Canvas: Sized {
    /// The theme of a [`Ui`](crate::Ui) that is given none.
    const THEME: &'static Theme;

    /// Whether the unit is a character cell. Widgets then draw their text form.
    const CELLS: bool = false;

    /// Whether the display runs keys, bars and menus itself, and blinks by itself.
    const NATIVE: bool = false;

    /// Whether it holds only a [strip](Self::next_strip) of the picture at a time.
    const STRIPS: bool = false;

    /// [`CELLS`](Self::CELLS), for code that has the canvas but not its type's name.
    fn is_cells(&self) -> bool {
        Self::CELLS
    }

    /// The whole surface, with its top left at the origin.
    fn bounds(&self) -> Rect;

    /// The part that may be drawn on. It lies within [`bounds`](Self::bounds).
    fn clip(&self) -> Rect;

    /// Allows drawing in the part of `clip` that is within the bounds.
    fn set_clip(&mut self, clip: Rect);

    /// Fills `area` with a pattern that is anchored to the screen.
    fn fill(&mut self, area: Rect, pattern: Pattern, mode: LinkMode);

    /// Draws a bitmap with its top left corner at `at`.
    fn blit(&mut self, at: Point, bitmap: Bitmap<'_>, mode: LinkMode);

    /// Whether everything must be painted again: at first, after a display's reset, or after a
    /// full buffer. Asking clears the request, and the caller then paints everything, starting
    /// with a [`clear_area`](Self::clear_area) of the bounds.
    fn needs_repaint(&mut self) -> bool {
        false
    }

    /// For a canvas that holds only a strip of the picture: moves on to the next area that the
    /// display lacks, clears it, and makes it the [clip](Self::clip). The caller draws everything
    /// in it, flushes, and asks again until there is none.
    ///
    /// From [`needs_repaint`](Self::needs_repaint) until this is called, such a canvas only notes
    /// the areas that are drawn on.
    fn next_strip(&mut self) -> Option<Rect> {
        None
    }

    /// Has a canvas of [strips](Self::STRIPS) ask for `area` later.
    #[doc(hidden)]
    fn owe(&mut self, area: Rect) {
        self.clear_area(area);
    }

    /// Runs `draw` to give `area` a new picture. What ends as it began is not sent again.
    ///
    /// `draw` may run several times, each time clipped to another part of `area`.
    /// Calls may nest.
    fn repaint(&mut self, area: Rect, draw: &mut dyn FnMut(&mut Self)) {
        self.clipped(area, draw);
    }

    /// [`repaint`](Self::repaint), after a [`clear_area`](Self::clear_area) if it `clears`. The
    /// built-in widgets call this, so that a canvas can spare them a call and its stack.
    #[doc(hidden)]
    fn repaint_with(&mut self, area: Rect, clears: bool, draw: &mut dyn Paint<Self>) {
        self.repaint(area, &mut |canvas| {
            if clears {
                canvas.clear_area(area);
            }
            draw.paint(canvas);
        });
    }

    /// Runs `draw` with the clip narrowed to `area`.
    fn clipped(&mut self, area: Rect, draw: impl FnOnce(&mut Self)) {
        let outer = self.clip();
        self.set_clip(outer.intersection(area));
        draw(self);
        self.set_clip(outer);
    }

    /// Blanks `area`, and ends any key, bar, menu or blinking that the display runs there.
    #[inline(never)]
    fn clear_area(&mut self, area: Rect) {
        self.fill(area, Pattern::BLANK, LinkMode::Replace);
    }

    /// Applies `mode` to every pixel of `area`, as ink.
    #[inline(never)]
    fn solid(&mut self, area: Rect, mode: LinkMode) {
        self.fill(area, Pattern::SOLID, mode);
    }

    /// Draws the ink of a frame. Pass [`LinkMode::Set`], `Delete` or `Inverse`.
    #[inline(never)]
    fn frame(&mut self, area: Rect, frame: Frame, mode: LinkMode) {
        for piece in frame.ink(area) {
            self.solid(piece, mode);
        }
    }

    /// Replaces `area` with a frame on a blank ground, and then inverts its inside if asked to.
    #[inline(always)]
    fn boxed(&mut self, area: Rect, frame: Frame, inverted: bool) {
        key::draw_box(self, area, frame, inverted);
    }

    /// Draws one line of text with the top left corner of its first cell at `at`.
    ///
    /// Every character is shown as itself, or as the font's replacement.
    fn text(&mut self, at: Point, text: &str, font: &'static Font, mode: LinkMode) {
        text::draw(self, at, text, font, mode);
    }

    /// Draws one line of text in `area`: aligned, centred vertically, and cut off at the right
    /// if it is too long.
    fn text_in(
        &mut self,
        area: Rect,
        text: &str,
        font: &'static Font,
        align: Align,
        mode: LinkMode,
    ) {
        let at = text::origin(self, area, text, font, align);
        self.clipped(area, |canvas| canvas.text(at, text, font, mode));
    }

    /// The width of `text`, in this canvas's unit.
    fn text_width(&self, text: &str, font: &'static Font) -> i32 {
        font.width(text)
    }

    /// The height of a line of text, in this canvas's unit.
    fn line_height(&self, font: &'static Font) -> i32 {
        font.height()
    }

    /// The area that `bitmap` would cover at the origin, in this canvas's unit.
    /// It is empty where bitmaps cannot be shown.
    fn bitmap_bounds(&self, bitmap: Bitmap<'_>) -> Rect {
        Rect::new(0, 0, bitmap.width(), bitmap.height())
    }

    /// Draws a button, switch or radio button, over all of its area.
    ///
    /// With no [`clear_area`](Self::clear_area) of that area since the last call, only `on` may differ.
    fn key(&mut self, key: &KeyFace<'_>) {
        key.draw(self);
    }

    /// Draws a bargraph, over all of its area.
    ///
    /// With no [`clear_area`](Self::clear_area) of that area since the last call, only the value may differ.
    fn bar(&mut self, bar: &BarFace) {
        bar.draw(self);
    }

    /// Draws the key of a pull-down menu, as [`key`](Self::key) does. It is `on` while open.
    fn menu(&mut self, menu: &MenuFace<'_>) {
        menu.key.draw(self);
    }

    /// Draws the open list of a pull-down menu, over all of its area.
    fn menu_list(&mut self, list: &MenuList<'_>) {
        list.draw(self);
    }

    /// Says whether what is drawn from now on shares pixels with another widget. The display must
    /// not run that as its own key, bar or menu, since it would redraw the other widget's pixels too.
    fn set_shared(&mut self, shared: bool) {
        let _ = shared;
    }

    /// Makes the display blink what was just drawn in `area`. Only called if
    /// [`NATIVE`](Self::NATIVE); elsewhere the [`Ui`](crate::Ui) blinks by repainting.
    fn blink(&mut self, area: Rect, blink: Blink) {
        let _ = (area, blink);
    }

    /// Announces a pop-up that is about to be drawn over `area`, so that a canvas with a clipboard
    /// can save what is there. At most two are open: a modal one, and one that is not.
    ///
    /// Until it closes nothing else is drawn in `area`, the display must not react to touches
    /// there with keys from beneath, and, if it is `modal`, nor anywhere else. After a repaint of
    /// everything it is announced again, with no [`close_popup`](Self::close_popup) between.
    fn open_popup(&mut self, area: Rect, modal: bool) {
        let _ = (area, modal);
    }

    /// Announces the end of the pop-up over `area`, and returns whether what was beneath is back.
    ///
    /// Only restore if `unchanged`. On `false` the area is cleared and repainted. Either way a
    /// [`NATIVE`](Self::NATIVE) canvas is then shown each key, bar and menu again.
    fn close_popup(&mut self, area: Rect, unchanged: bool) -> bool {
        let _ = (area, unchanged);
        false
    }

    /// A `DrawTarget` for embedded-graphics drawables, in this canvas's coordinates.
    fn pen(&mut self) -> Pen<'_, Self> {
        Pen::new(self)
    }
}
