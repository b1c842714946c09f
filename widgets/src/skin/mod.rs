//! How things look on each kind of canvas.
//!
//! A widget describes a face, such as a check box or the mark on a row, and the canvas's skin draws
//! it: from pixels, or as text in character cells. Nothing outside this folder asks which.

mod cells;
mod faces;
mod line;
mod parts;
mod pixels;
mod plot;
mod scrollbar;
mod wrap;

pub use faces::{Choices, Mark, Symbol};
pub use line::{Line, measure, split_at_width, value_gap};
pub use pixels::ring;
pub use plot::{NO_SAMPLE, Plot};
pub use scrollbar::Scrollbar;
pub use wrap::Wrapped;

use crate::{
    Bitmap, Blink, Canvas, Font, Frame, KeyFace, LinkMode, Look, MenuList, Paint, Pattern, Rect,
    Status,
};

/// Whether the code for [small](Faces::is_small) displays is linked.
pub const SMALL_GLASS: bool = cfg!(feature = "small-glass");

/// The lengths and habits of a kind of canvas. Lengths are in its own unit.
#[derive(Clone, Copy)]
pub struct Skin {
    /// The pixels across that count as one unit.
    unit: i32,
    /// Whether the display runs keys, bars, menus and blinking by itself.
    pub acts_alone: bool,
    /// Whether a part of a widget can be painted without the rest.
    pub draws_parts: bool,
    /// Whether widgets stand where their coordinates say.
    pub keeps_coordinates: bool,
    /// Whether pop-ups take the whole width, and all but toasts the whole screen.
    pub fills_screen: bool,
    /// Whether an editor's arrows give way to its label.
    pub sheds_arrows: bool,
    /// The width of a scrollbar, with its gap.
    pub scrollbar: i32,
    /// The room for a focus outline or marker, at the left of a row.
    pub indent: i32,
    /// The room for a marker, before a control that pixels would outline on its own edge.
    pub marker: i32,
    /// Between a row's label and its value.
    pub value_gap: i32,
    /// What a key needs beside its label and its frame.
    pub key_margin: i32,
    /// What a check box needs beyond a key with the same label.
    pub check_margin: i32,
    /// What an editor needs beside its label, value and arrows.
    pub editor_margin: i32,
    /// Beside the label of a keypad's key.
    pub pad_margin: i32,
    /// The thickness of a bar, and its least length.
    pub bar: i32,
    /// The least height of a chart.
    pub chart: i32,
    /// What stands in a text field that is empty.
    pub empty_field: &'static str,
    /// How text is drawn where it is highlighted.
    pub highlighted: LinkMode,
}

impl Skin {
    pub const PIXELS: Self = pixels::SKIN;

    /// A width in pixels, in this unit.
    pub const fn across(self, pixels: i32) -> i32 {
        (pixels + self.unit - 1) / self.unit
    }

    /// A height or size in pixels, if those count here.
    pub const fn pixels(self, pixels: i32) -> Option<i32> {
        if self.unit == 1 { Some(pixels) } else { None }
    }

    /// A border, padding or thin line, which a coarse unit leaves out.
    pub const fn fine(self, pixels: i32) -> i32 {
        if self.unit == 1 { pixels } else { 0 }
    }

    /// The gap between the widgets of a row, or of a column.
    pub const fn gap(self, pixels: i32, in_row: bool) -> i32 {
        match self.pixels(pixels) {
            Some(pixels) => pixels,
            None => (in_row && pixels > 0) as i32,
        }
    }

    /// A row less the room for its focus outline or marker.
    pub const fn content(self, row: Rect) -> Rect {
        row.trim(self.indent, 0, self.fine(self.indent), 0)
    }
}

/// Each face is a function of that name in `pixels` and in `cells`.
macro_rules! faces {
    ($($(#[$doc:meta])* fn $face:ident($($name:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        $(#[$doc])*
        fn $face(&mut self, $($name: $type),*) $(-> $result)? {
            match Self::CELLS {
                true => cells::$face(self, $($name),*),
                false => pixels::$face(self, $($name),*),
            }
        }
    )*};
}

/// What the built-in widgets ask of a canvas, beyond the methods of [`Canvas`].
pub trait Faces: Canvas {
    const SKIN: Skin = Skin {
        acts_alone: Self::NATIVE,
        // A display cannot run a part of a key, nor show a part of a large character.
        draws_parts: !(Self::NATIVE || Self::CELLS),
        ..if Self::CELLS {
            cells::SKIN
        } else {
            pixels::SKIN
        }
    };

    fn skin(&self) -> Skin {
        Self::SKIN
    }

    /// Whether it has pixels, and less than 128x64 of them one way or the other. Frames, margins
    /// and arrows then give way to text that they would cut or cross.
    #[cfg_attr(feature = "small-glass", inline(never))]
    fn is_small(&self) -> bool {
        let is_below = |bounds: Rect| bounds.right() < 128 || bounds.bottom() < 64;
        SMALL_GLASS && !Self::CELLS && is_below(self.bounds())
    }

    /// Clears `area` and draws it again. A canvas of strips asks for the drawing later.
    fn draw_afresh(&mut self, area: Rect, draw: &mut dyn Paint<Self>) {
        if Self::STRIPS {
            return self.owe(area);
        }
        self.repaint_with(area, true, draw);
    }

    /// Draws over all of `area`, which needs no clearing.
    fn draw_over(&mut self, area: Rect, draw: &mut dyn Paint<Self>) {
        self.repaint_with(area, false, draw);
    }

    /// That of an arrow includes its gap.
    fn symbol_width(&self, symbol: Symbol, font: &'static Font) -> i32 {
        let pixels = Self::SKIN.pixels(pixels::symbol_width(symbol));
        pixels.unwrap_or_else(|| self.text_width(cells::text_of(symbol), font))
    }

    /// The text and the font that show `symbol` beside text in `font`.
    fn spell(symbol: Symbol, font: &'static Font) -> (&'static str, &'static Font) {
        match Self::CELLS {
            true => (cells::text_of(symbol), font),
            false => pixels::glyph::<Self>(symbol),
        }
    }

    /// Whether `choices` can be shown again with nothing cleared first.
    fn covers(&self, choices: &Choices) -> bool {
        // A key that the display runs cannot gain or lose the focus ring without being deleted.
        !(Self::CELLS || choices.are_tabs || choices.look.status.has_focus())
    }

    /// Shows `key` on a canvas that shows it as `was_on`.
    fn switch_key(&mut self, key: &KeyFace<'_>, was_on: bool) {
        if !Self::SKIN.draws_parts {
            self.draw_over(key.area, &mut |canvas: &mut Self| canvas.key(key));
        } else if key.on != was_on {
            // The label and the focus ring were drawn by inverting too, so the order is free.
            pixels::invert_inside(self, key);
        }
    }

    /// Draws `part` of the chart in `area` again, on a skin that [draws parts](Skin::draws_parts).
    fn replot(&mut self, area: Rect, plot: &Plot<'_>, part: Rect) {
        match Self::STRIPS {
            true => self.owe(part),
            false => pixels::plot_part(self, &area, plot, part, LinkMode::Replace),
        }
    }

    /// Makes what was just drawn in `area` blink, or shows it in the present phase.
    #[inline(never)]
    fn blinking(&mut self, area: Rect, blink: Blink, second_phase: bool) {
        match (blink, second_phase) {
            _ if Self::NATIVE => self.blink(area, blink),
            (Blink::Inverse, true) if !Self::CELLS => self.solid(area, LinkMode::Inverse),
            (Blink::OnOff | Blink::Inverse, true) | (Blink::OffOn, false) => {
                self.fill(area, Pattern::BLANK, LinkMode::Replace);
            }
            _ => {}
        }
    }

    faces! {
        /// A thin line or a highlight, which only pixels show.
        fn ornament(area: Rect, pattern: Pattern, mode: LinkMode);
        /// A key, from the canvas's primitives.
        fn plain_key(key: &KeyFace<'_>);
        /// A key with a picture in place of its label.
        fn picture_key(key: &KeyFace<'_>, picture: Bitmap<'_>, pressed: Option<Bitmap<'_>>);
        /// One key of a keypad. `is_current` puts the cursor on it, which shows if `is_lit`.
        fn pad_key(look: &Look, label: &str, is_framed: bool, is_current: bool, is_lit: bool);
        /// The open list of a menu, from the canvas's primitives.
        fn plain_list(list: &MenuList<'_>);
        /// A radio group or a strip of tabs.
        fn choices(choices: &Choices);
        /// A row with a check box. Unless `whole`, the canvas has it already in the other state.
        fn check_row(look: &Look, label: &str, on: bool, whole: bool);
        /// Shows the status of a row that is drawn.
        fn status(row: Rect, status: Status);
        /// Shows the status of a control that has room for a [`Skin::marker`].
        fn marker(area: Rect, status: Status);
        /// Marks a row of a list that is drawn.
        fn mark(row: Rect, mark: Mark);
        /// Changes a row's mark, and returns `false` if the row must be drawn again for that.
        fn change_mark(row: Rect, from: Mark, to: Mark) -> bool;
        /// A scrollbar, on a blank ground, if there is need of one.
        fn scrollbar(scrollbar: &Scrollbar);
        /// The frame of a dialog or toast, on a blank ground.
        fn popup_frame(area: Rect, frame: Frame);
        /// A chart, on a blank ground.
        fn plot(area: Rect, plot: &Plot<'_>);
        /// A picture in a frame that shows its status.
        fn drawing(look: &Look, label: &str, picture: Bitmap<'_>);
    }
}

impl<C: Canvas> Faces for C {}
