//! The link modes as arithmetic, so that one loop serves them all.

use crate::LinkMode;

/// Masks that are all zeroes or all ones.
#[repr(C)]
pub struct Link {
    clears_ink: u32,
    clears_all: u32,
    toggles_ink: u32,
    toggles_all: u32,
}

impl Link {
    pub fn of(mode: LinkMode) -> &'static Self {
        const fn link(masks: [i32; 4]) -> Link {
            Link {
                clears_ink: masks[0] as u32,
                clears_all: masks[1] as u32,
                toggles_ink: masks[2] as u32,
                toggles_all: masks[3] as u32,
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
        ink & self.clears_ink | self.clears_all
    }

    /// The pixels that are then inverted.
    pub fn toggled(&self, ink: u32) -> u32 {
        ink & self.toggles_ink ^ self.toggles_all
    }

    /// The pixels that end up changed.
    pub fn changed(&self, old: u32, ink: u32) -> u32 {
        old & self.cleared(ink) ^ self.toggled(ink)
    }
}
