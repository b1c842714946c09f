//! The areas that a display lacks, in the same few bytes whatever its size.

use crate::Rect;

pub(super) const AREAS: usize = 3;

/// A part of the glass, as its left, top, right and bottom edges. The last two are negated, so that
/// one loop treats all four alike.
#[derive(Clone, Copy, Debug)]
#[repr(align(4))]
pub(super) struct Area([i16; 4]);

impl Area {
    /// `area` must lie on the glass. It is grown upwards to the start of its page.
    const fn of(area: Rect) -> Self {
        let (left, top) = (area.left() as i16, area.top() as i16 & !7);
        Self([left, top, -area.right() as i16, -area.bottom() as i16])
    }

    pub fn left(self) -> i32 {
        self.0[0].into()
    }

    pub fn top(self) -> i32 {
        self.0[1].into()
    }

    pub fn right(self) -> i32 {
        -i32::from(self.0[2])
    }

    fn bottom(self) -> i32 {
        -i32::from(self.0[3])
    }

    #[inline(never)]
    fn overlaps(&self, other: &Self) -> bool {
        (0..4).all(|side| i32::from(self.0[side]) + i32::from(other.0[side ^ 2]) < 0)
    }

    #[inline(never)]
    fn join(&mut self, other: &Self) {
        for (edge, other) in self.0.iter_mut().zip(&other.0) {
            *edge = *other.min(edge);
        }
    }
}

/// Areas that start at a page, and share no byte.
#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Damage {
    count: usize,
    areas: [Area; AREAS],
}

impl Damage {
    pub const NONE: Self = Self {
        count: 0,
        areas: [Area::of(Rect::EMPTY); AREAS],
    };

    /// `area` starts at a page.
    #[inline(always)]
    pub const fn of(area: Rect) -> Self {
        let mut damage = Self::NONE;
        (damage.count, damage.areas[0]) = (!area.is_empty() as usize, Area::of(area));
        damage
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    pub fn areas(&self) -> impl Iterator<Item = Rect> {
        let areas = self.areas.iter().take(self.count);
        areas.map(|area| Rect::from_edges(area.left(), area.top(), area.right(), area.bottom()))
    }

    /// Moves the sides out to multiples of `columns`, a power of two. Areas may then share bytes.
    pub fn widen(&mut self, columns: u16) {
        let mask = !(columns - 1) as i16;
        for Area([left, _, right, _]) in self.areas.iter_mut().take(self.count) {
            (*left, *right) = (*left & mask, *right & mask);
        }
    }

    pub fn clear(&mut self) {
        self.count = 0;
    }

    /// Joins `area` with those that it overlaps, and with the latest if there is no room.
    #[inline(never)]
    pub fn add(&mut self, area: Rect) {
        let (mut area, mut index) = (Area::of(area), 0);
        while index < self.count && self.count <= AREAS {
            if index == AREAS - 1 || self.areas[index].overlaps(&area) {
                area.join(&self.areas[index]);
                self.count -= 1;
                (self.areas[index], index) = (self.areas[self.count], 0);
            } else {
                index += 1;
            }
        }
        if let Some(free) = self.areas.get_mut(self.count) {
            (*free, self.count) = (area, self.count + 1);
        }
    }

    /// Takes the top page off one of the areas, and returns that area as it was.
    pub fn take_page(&mut self) -> Option<Area> {
        let area = self.areas.get_mut(self.count.wrapping_sub(1))?;
        let before = *area;
        area.0[1] = area.0[1].wrapping_add(8);
        self.count -= usize::from(before.top() + 8 >= before.bottom());
        Some(before)
    }
}
