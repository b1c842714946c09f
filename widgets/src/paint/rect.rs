//! A rectangle that is cheap to store and to clip.

use embedded_graphics::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

/// A rectangle of pixels or cells. The right and bottom edges are exclusive.
///
/// It is half the size of an embedded-graphics [`Rectangle`], and converts to and from one.
/// Edges saturate at the limits of `i16`, so no operation overflows.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
// As a pair of words it is passed and returned in registers. Four fields would go through memory.
#[repr(align(4))]
pub struct Rect {
    /// The top edge in the upper half, and the left in the lower.
    start: u32,
    /// Likewise the bottom and the right.
    end: u32,
}

const fn corner(x: i32, y: i32) -> u32 {
    (y as u32) << 16 | x as u16 as u32
}

#[inline(never)]
const fn far_corner(x: i32, y: i32) -> u32 {
    corner(saturate(x), saturate(y))
}

const fn saturate(value: i32) -> i32 {
    if value as i16 as i32 == value {
        value
    } else {
        (value >> 31) ^ i16::MAX as i32
    }
}

const fn min(a: i32, b: i32) -> i32 {
    if a < b { a } else { b }
}

const fn max(a: i32, b: i32) -> i32 {
    if a > b { a } else { b }
}

// A Cortex-M0 takes some 100 bytes for each of the larger operations, so they are not inlined.
impl Rect {
    /// The rectangle that covers nothing.
    pub const EMPTY: Self = Self::new(0, 0, 0, 0);

    /// From the top left corner and a size. A negative size counts as zero.
    #[inline(never)]
    pub const fn new(x: i32, y: i32, width: i32, height: i32) -> Self {
        Self::from_edges(x, y, x.saturating_add(width), y.saturating_add(height))
    }

    /// At the origin. With constant sizes it is a constant, wherever it is called.
    #[doc(hidden)]
    #[inline]
    pub const fn sized(width: i32, height: i32) -> Self {
        Self::ordered(0, 0, saturate(width), saturate(height))
    }

    /// From four edges. It is empty if `right <= left` or `bottom <= top`.
    #[inline(never)]
    pub const fn from_edges(left: i32, top: i32, right: i32, bottom: i32) -> Self {
        Self::saturating(left, top, right, bottom)
    }

    #[inline(always)]
    const fn saturating(left: i32, top: i32, right: i32, bottom: i32) -> Self {
        let (right, bottom) = (max(left, right), max(top, bottom));
        // One test passes the usual case, in which no edge is negative or too large.
        let (start, end) = match (left | top | right | bottom) >> 15 {
            0 => ((top << 16 | left) as u32, (bottom << 16 | right) as u32),
            _ => (far_corner(left, top), far_corner(right, bottom)),
        };
        Self { start, end }
    }

    #[inline(always)]
    const fn ordered(left: i32, top: i32, right: i32, bottom: i32) -> Self {
        Self {
            start: corner(left, top),
            end: corner(max(left, right), max(top, bottom)),
        }
    }

    /// From two opposite corner pixels, both included, in either order.
    pub fn with_corners(a: Point, b: Point) -> Self {
        let (low, high) = (a.component_min(b), a.component_max(b));
        Self::from_edges(
            low.x,
            low.y,
            high.x.saturating_add(1),
            high.y.saturating_add(1),
        )
    }

    /// The first column.
    pub const fn left(self) -> i32 {
        self.start as i16 as i32
    }

    /// The first row.
    pub const fn top(self) -> i32 {
        self.start as i32 >> 16
    }

    /// The column after the last.
    pub const fn right(self) -> i32 {
        self.end as i16 as i32
    }

    /// The row after the last.
    pub const fn bottom(self) -> i32 {
        self.end as i32 >> 16
    }

    /// The number of columns.
    pub const fn width(self) -> i32 {
        self.right() - self.left()
    }

    /// The number of rows.
    pub const fn height(self) -> i32 {
        self.bottom() - self.top()
    }

    /// The top left pixel.
    pub const fn top_left(self) -> Point {
        Point::new(self.left(), self.top())
    }

    /// The middle pixel, rounded right and down.
    pub const fn center(self) -> Point {
        Point::new(
            (self.left() + self.right()) >> 1,
            (self.top() + self.bottom()) >> 1,
        )
    }

    /// Whether it covers nothing.
    pub const fn is_empty(self) -> bool {
        // No edge is before its opposite, but this form takes half the instructions of `==`.
        self.left() >= self.right() || self.top() >= self.bottom()
    }

    /// Whether `point` is inside.
    #[inline(never)]
    pub const fn contains(self, point: Point) -> bool {
        self.left() <= point.x
            && point.x < self.right()
            && self.top() <= point.y
            && point.y < self.bottom()
    }

    /// Whether all four edges of `other` are inside.
    pub const fn encloses(self, other: Self) -> bool {
        self.left() <= other.left()
            && self.top() <= other.top()
            && self.right() >= other.right()
            && self.bottom() >= other.bottom()
    }

    /// Whether the two share a pixel.
    #[inline(never)]
    pub const fn overlaps(self, other: Self) -> bool {
        max(self.left(), other.left()) < min(self.right(), other.right())
            && max(self.top(), other.top()) < min(self.bottom(), other.bottom())
    }

    /// What both cover.
    #[must_use]
    #[inline(never)]
    pub const fn intersection(self, other: Self) -> Self {
        // One test passes the usual case: no edge is negative, and it lies within the other.
        let margins = self.start.wrapping_sub(other.start) | other.end.wrapping_sub(self.end);
        if (margins | self.start | other.start) & corner(i16::MIN as i32, i16::MIN as i32) == 0 {
            return self;
        }
        Self::ordered(
            max(self.left(), other.left()),
            max(self.top(), other.top()),
            min(self.right(), other.right()),
            min(self.bottom(), other.bottom()),
        )
    }

    /// The smallest rectangle that covers both.
    #[must_use]
    #[inline(never)]
    pub const fn union(self, other: Self) -> Self {
        if self.is_empty() {
            other
        } else if other.is_empty() {
            self
        } else {
            Self::ordered(
                min(self.left(), other.left()),
                min(self.top(), other.top()),
                max(self.right(), other.right()),
                max(self.bottom(), other.bottom()),
            )
        }
    }

    /// With each edge moved inwards by its own amount; a negative one moves it outwards.
    #[must_use]
    #[inline(never)]
    pub const fn trim(self, left: i32, top: i32, right: i32, bottom: i32) -> Self {
        Self::saturating(
            self.left().wrapping_add(left),
            self.top().wrapping_add(top),
            self.right().wrapping_sub(right),
            self.bottom().wrapping_sub(bottom),
        )
    }

    /// With every edge moved inwards by `amount`.
    #[must_use]
    #[inline(never)]
    pub const fn inset(self, amount: i32) -> Self {
        self.trim(amount, amount, amount, amount)
    }

    /// Moved right by `dx` and down by `dy`.
    #[must_use]
    pub const fn translate(self, dx: i32, dy: i32) -> Self {
        let (dx, dy) = (saturate(dx), saturate(dy));
        self.trim(dx, dy, -dx, -dy)
    }
}

impl core::fmt::Debug for Rect {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Rect")
            .field("left", &self.left())
            .field("top", &self.top())
            .field("right", &self.right())
            .field("bottom", &self.bottom())
            .finish()
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Rect {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(
            f,
            "Rect {{ left: {}, top: {}, right: {}, bottom: {} }}",
            self.left(),
            self.top(),
            self.right(),
            self.bottom()
        );
    }
}

impl From<Rectangle> for Rect {
    fn from(Rectangle { top_left, size }: Rectangle) -> Self {
        Self::from_edges(
            top_left.x,
            top_left.y,
            top_left.x.saturating_add_unsigned(size.width),
            top_left.y.saturating_add_unsigned(size.height),
        )
    }
}

impl From<Rect> for Rectangle {
    fn from(rect: Rect) -> Self {
        let size = Size::new(rect.width() as u32, rect.height() as u32);
        Self::new(rect.top_left(), size)
    }
}
