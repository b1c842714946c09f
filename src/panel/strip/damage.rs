//! The areas that a display lacks, in the same few bytes whatever its size.

use crate::Rect;

const AREAS: usize = 3;

/// Areas that start at a page, and share no byte.
#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Damage {
    count: usize,
    areas: [Rect; AREAS],
}

impl Damage {
    /// `area` starts at a page.
    pub const fn of(area: Rect) -> Self {
        Self {
            count: !area.is_empty() as usize,
            areas: [area, Rect::EMPTY, Rect::EMPTY],
        }
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    pub fn clear(&mut self) {
        self.count = 0;
    }

    /// Joins `area` with those that it overlaps, and with the latest if there is no room.
    #[inline(never)]
    pub fn add(&mut self, area: Rect) {
        let mut area = area.trim(0, -(area.top() & 7), 0, 0);
        let mut index = 0;
        while index < self.count && self.count <= AREAS {
            if self.areas[index].overlaps(area) || index == AREAS - 1 {
                area = area.union(self.areas[index]);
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

    /// Takes the top page off one of the areas.
    pub fn take_page(&mut self) -> Option<Rect> {
        let area = self.areas.get_mut(self.count.wrapping_sub(1))?;
        let page = area.trim(0, 0, 0, area.height() - 8);
        *area = area.trim(0, 8, 0, 0);
        self.count -= usize::from(area.height() == 0);
        Some(page)
    }
}
