//! The link modes as arithmetic, so that one loop serves them all.

use crate::LinkMode;

/// Masks that are all zeroes or all ones.
#[derive(Clone, Copy)]
#[repr(C, align(4))]
pub struct Link {
    clears_ink: i8,
    clears_all: i8,
    toggles_ink: i8,
    toggles_all: i8,
}

impl Link {
    pub fn of(mode: LinkMode) -> &'static Self {
        const fn link(masks: [i8; 4]) -> Link {
            Link {
                clears_ink: masks[0],
                clears_all: masks[1],
                toggles_ink: masks[2],
                toggles_all: masks[3],
            }
        }
        // In the order of `LinkMode::ALL`.
        static LINKS: [Link; 5] = [
            link([-1, 0, -1, 0]),
            link([-1, 0, 0, 0]),
            link([0, 0, -1, 0]),
            link([0, -1, -1, 0]),
            link([0, -1, -1, -1]),
        ];
        &LINKS[mode as usize]
    }

    /// The pixels that are cleared first.
    pub fn cleared(&self, ink: u32) -> u32 {
        ink & self.clears_ink as u32 | self.clears_all as u32
    }

    /// The pixels that are then inverted.
    pub fn toggled(&self, ink: u32) -> u32 {
        ink & self.toggles_ink as u32 ^ self.toggles_all as u32
    }

    /// The pixels that end up changed.
    pub fn changed(&self, old: u32, ink: u32) -> u32 {
        old & self.cleared(ink) ^ self.toggled(ink)
    }
}
