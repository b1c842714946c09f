//! Zooms and turns bitmaps, 8x8 pixels at a time.

use core::num::NonZeroU8;

use crate::{Bitmap, Pattern, Point, Rect, Rotation, transpose};

/// Left, top, right and bottom. A zoomed picture can be too large for a [`Rect`].
type Edges = [i32; 4];

fn edges(rect: Rect) -> Edges {
    [rect.left(), rect.top(), rect.right(), rect.bottom()]
}

/// Where part of a picture of `size` ends up when the picture is turned.
fn turn(rotation: Rotation, size: Point, [left, top, right, bottom]: Edges) -> Edges {
    match rotation {
        Rotation::Deg0 => [left, top, right, bottom],
        Rotation::Deg90 => [top, size.x - right, bottom, size.x - left],
        Rotation::Deg180 => [size.x - right, size.y - bottom, size.x - left, size.y - top],
        Rotation::Deg270 => [size.y - bottom, left, size.y - top, right],
    }
}

/// Where `area` ends up when `whole`, which starts at the origin, is turned.
pub fn turn_area(rotation: Rotation, whole: Rect, area: Rect) -> Rect {
    let size = Point::new(whole.right(), whole.bottom());
    let [left, top, right, bottom] = turn(rotation, size, edges(area));
    Rect::from_edges(left, top, right, bottom)
}

pub fn inverse(rotation: Rotation) -> Rotation {
    match rotation {
        Rotation::Deg90 => Rotation::Deg270,
        Rotation::Deg270 => Rotation::Deg90,
        straight => straight,
    }
}

/// A zoom along the picture's own axes, and then a turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transform {
    pub zoom_x: NonZeroU8,
    pub zoom_y: NonZeroU8,
    pub rotation: Rotation,
}

impl Transform {
    pub const NONE: Self = Self::turn(Rotation::Deg0);

    pub const fn turn(rotation: Rotation) -> Self {
        Self {
            zoom_x: NonZeroU8::MIN,
            zoom_y: NonZeroU8::MIN,
            rotation,
        }
    }

    /// Lengths are cut to 2^29, far off any screen, so that sums of them cannot overflow.
    fn zoomed(self, size: Point) -> Point {
        let scale = |length: i32, zoom: NonZeroU8| {
            length
                .saturating_mul(zoom.get().into())
                .clamp(-(1 << 29), 1 << 29)
        };
        Point::new(scale(size.x, self.zoom_x), scale(size.y, self.zoom_y))
    }

    /// The width and height that a picture of `size` ends up with.
    pub fn size(self, size: Point) -> Point {
        let zoomed = self.zoomed(size);
        match self.rotation {
            Rotation::Deg0 | Rotation::Deg180 => zoomed,
            Rotation::Deg90 | Rotation::Deg270 => Point::new(zoomed.y, zoomed.x),
        }
    }

    /// The top left corner that the part of a picture of `size` from `start` to `end` ends up with.
    pub fn place(self, size: Point, start: Point, end: Point) -> Point {
        let (start, end) = (self.zoomed(start), self.zoomed(end));
        let [left, top, ..] = turn(
            self.rotation,
            self.zoomed(size),
            [start.x, start.y, end.x, end.y],
        );
        Point::new(left, top)
    }

    /// Where to draw `bitmap` so that its `part` ends up at `at`.
    pub fn origin_for(self, bitmap: &Bitmap<'_>, part: Rect, at: Point) -> Point {
        at - self.place(
            size_of(bitmap),
            part.top_left(),
            Point::new(part.right(), part.bottom()),
        )
    }
}

pub fn size_of(bitmap: &Bitmap<'_>) -> Point {
    Point::new(bitmap.width(), bitmap.height())
}

/// Up to 8x8 pixels of a transformed picture.
pub struct Block {
    pub area: Rect,
    columns: [u8; 8],
}

impl Block {
    pub fn bitmap(&self) -> Bitmap<'_> {
        Bitmap::from_pages(self.area.width(), self.area.height(), &self.columns)
    }

    /// Keeps only the ink that `pattern` has too.
    pub fn mask(&mut self, pattern: Pattern) {
        let mask = pattern.columns();
        for (column, x) in self.columns.iter_mut().zip(self.area.left()..) {
            *column &= mask[x as usize % 8].rotate_right(self.area.top() as u32 % 8);
        }
    }

    /// Turns the top left `width` by `height` pixels, each 1 to 8, into the top left again.
    pub fn turn_columns(columns: [u8; 8], rotation: Rotation, width: u32, height: u32) -> [u8; 8] {
        let mirror = |columns, width: u32| {
            u64::from_be_bytes(columns)
                .wrapping_shr(64 - 8 * width)
                .to_le_bytes()
        };
        let flip =
            |columns: [u8; 8]| columns.map(|bits| bits.reverse_bits().wrapping_shr(8 - height));
        match rotation {
            Rotation::Deg0 => columns,
            Rotation::Deg90 => transpose(mirror(columns, width)),
            Rotation::Deg180 => flip(mirror(columns, width)),
            Rotation::Deg270 => mirror(transpose(columns), height),
        }
    }
}

/// The blocks of a transformed bitmap that touch a clip.
///
/// It does not hold the bitmap, which may be the clipboard of the framebuffer being drawn on.
pub struct Blocks {
    transform: Transform,
    at: Point,
    /// The size after zooming and before turning. The other fields count in that picture too.
    size: Point,
    visible: Edges,
    next: Point,
}

impl Blocks {
    pub fn new(transform: Transform, at: Point, bitmap: &Bitmap<'_>, clip: Rect) -> Self {
        let turned = transform.size(size_of(bitmap));
        let x = |edge: i32| edge.saturating_sub(at.x).max(0).min(turned.x);
        let y = |edge: i32| edge.saturating_sub(at.y).max(0).min(turned.y);
        let visible = [
            x(clip.left()),
            y(clip.top()),
            x(clip.right()),
            y(clip.bottom()),
        ];
        let visible @ [left, top, right, bottom] =
            turn(inverse(transform.rotation), turned, visible);
        let is_empty = left == right || top == bottom;
        Self {
            transform,
            at,
            size: transform.zoomed(size_of(bitmap)),
            visible,
            next: Point::new(left & !7, if is_empty { bottom } else { top & !7 }),
        }
    }

    pub fn next(&mut self, bitmap: &Bitmap<'_>) -> Option<Block> {
        let ([left, _, right, bottom], start) = (self.visible, self.next);
        if start.y >= bottom {
            return None;
        }
        self.next = match start.x + 8 {
            x if x < right => Point::new(x, start.y),
            _ => Point::new(left & !7, start.y + 8),
        };
        let end = (start + Point::new(8, 8)).component_min(self.size);
        let rotation = self.transform.rotation;
        let [left, top, right, bottom] =
            turn(rotation, self.size, [start.x, start.y, end.x, end.y]);
        let (width, height) = ((end.x - start.x) as u32, (end.y - start.y) as u32);
        Some(Block {
            area: Rect::new(
                self.at.x + left,
                self.at.y + top,
                right - left,
                bottom - top,
            ),
            columns: Block::turn_columns(
                self.zoomed_columns(bitmap, start),
                rotation,
                width,
                height,
            ),
        })
    }

    /// A block of the zoomed picture lies within one such block of the bitmap.
    fn zoomed_columns(&self, bitmap: &Bitmap<'_>, start: Point) -> [u8; 8] {
        let zoom_x = core::num::NonZeroU32::from(self.transform.zoom_x);
        let zoom_y = core::num::NonZeroU32::from(self.transform.zoom_y);
        let (x, y) = (start.x as u32, start.y as u32);
        let mut scratch = [0; 8];
        let strip = bitmap.strip(
            (x / zoom_x) as usize & !7,
            (y / zoom_y / 8) as usize,
            &mut scratch,
        );
        let mut columns: [u8; 8] = strip.try_into().unwrap_or_default();
        if zoom_y.get() > 1 {
            let rows = transpose(columns);
            columns = transpose(core::array::from_fn(|row| {
                rows[((y + row as u32) / zoom_y % 8) as usize]
            }));
        }
        if zoom_x.get() > 1 {
            columns =
                core::array::from_fn(|column| columns[((x + column as u32) / zoom_x % 8) as usize]);
        }
        columns
    }
}
