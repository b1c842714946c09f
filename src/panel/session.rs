//! What a page-addressed panel must be sent next. It does no I/O and holds no picture, so every
//! driver of such a panel shares it.
//!
//! A driver takes steps from the [`Schedule`], writes the [commands](Session::commands) of each,
//! and after those of a `Pixels` step writes the run's bytes.

use super::{
    Model,
    dialect::Dialect,
    schedule::{Schedule, Step},
};

/// Room for the commands that are worked out, and not taken from a table.
pub(super) type Scratch = [u8; 5];

/// A [`Model`] without its size, the settings made since, and what the controller lacks of them.
#[derive(Clone, Debug)]
pub(super) struct Session {
    pub schedule: Schedule,
    setup: &'static [u8],
    dialect: &'static Dialect,
    blanking: u8,
    /// For the way up that the picture is now, and for the other.
    offsets: [u8; 2],
    reversal: Reversal,
    is_flipped: bool,
    contrast: u8,
    is_on: bool,
    is_inverted: bool,
}

/// Whether the columns run backwards, and whether the rows do. One byte keeps a word off a session.
#[derive(Clone, Copy, Debug)]
struct Reversal(u8);

impl Reversal {
    const fn new(columns: bool, rows: bool) -> Self {
        Self(columns as u8 | (rows as u8) << 1)
    }

    const fn columns(self) -> bool {
        self.0 & 1 != 0
    }

    const fn rows(self) -> bool {
        self.0 & 2 != 0
    }
}

impl Session {
    #[inline(always)]
    pub const fn new(model: Model) -> Self {
        let [upright, flipped] = model.offsets;
        Self {
            schedule: Schedule::NEW,
            setup: model.setup,
            dialect: model.dialect,
            blanking: model.blanking,
            offsets: match model.is_flipped {
                false => [upright, flipped],
                true => [flipped, upright],
            },
            reversal: Reversal::new(
                model.reverse_columns != model.is_flipped,
                model.reverse_rows != model.is_flipped,
            ),
            is_flipped: model.is_flipped,
            contrast: model.contrast,
            is_on: true,
            is_inverted: false,
        }
    }

    pub fn set_contrast(&mut self, contrast: u8) {
        self.schedule.settings_due |= contrast != self.contrast;
        self.contrast = contrast;
    }

    pub fn set_inverted(&mut self, inverted: bool) {
        if inverted != self.is_inverted {
            let [positive, negative] = self.dialect.on;
            self.schedule.power_due |= positive != negative;
            (self.is_inverted, self.schedule.settings_due) = (inverted, true);
        }
    }

    /// Returns whether the whole picture must be sent again.
    #[must_use]
    pub fn set_flipped(&mut self, flipped: bool) -> bool {
        let turns = flipped != self.is_flipped;
        if turns {
            (self.is_flipped, self.schedule.settings_due) = (flipped, true);
            self.reversal = Reversal::new(!self.reversal.columns(), !self.reversal.rows());
            self.offsets.reverse();
        }
        turns
    }

    pub fn set_on(&mut self, on: bool) {
        self.schedule.power_due |= on != self.is_on;
        self.is_on = on;
    }

    /// The commands of `step`. For `Pixels` they address `column` of `page` on the glass.
    #[inline]
    pub fn commands<'a>(
        &self,
        step: Step,
        page: u8,
        column: u8,
        scratch: &'a mut Scratch,
    ) -> &'a [u8] {
        if step == Step::Pixels {
            [scratch[0], scratch[1], scratch[2], scratch[3]] = self.address(page, column);
            return &scratch[1..4];
        }
        self.spell(step, scratch)
    }

    /// A spare byte, and the commands that address `column` of `page` on the glass.
    #[inline]
    pub fn address(&self, page: u8, column: u8) -> [u8; 4] {
        let dialect = self.dialect;
        let column = column.wrapping_add(self.offsets[0]) & dialect.column_mask;
        let bits = dialect.low_column_bits % 8;
        let high = column >> bits;
        [
            0,
            dialect.page | (page & 0x0F),
            dialect.column[0] | high,
            dialect.column[1] | (column ^ high << bits),
        ]
    }

    /// The commands of any step but `Pixels`.
    #[inline(never)]
    pub fn spell<'a>(&self, step: Step, scratch: &'a mut Scratch) -> &'a [u8] {
        let dialect = self.dialect;
        match step {
            Step::Resynchronise => &dialect.resynchronise,
            Step::Start => self.setup,
            Step::Setup => self.setup.get(self.blanking.into()..).unwrap_or(&[]),
            Step::Settings => {
                *scratch = [
                    dialect.contrast[0],
                    dialect.contrast[1] | self.contrast >> (dialect.contrast_shift % 8),
                    dialect.column_order[usize::from(self.reversal.columns())],
                    dialect.row_order[usize::from(self.reversal.rows())],
                    dialect.polarity[usize::from(self.is_inverted)],
                ];
                scratch
            }
            Step::Pixels => &[],
            Step::Power if self.is_on => {
                core::slice::from_ref(&dialect.on[usize::from(self.is_inverted)])
            }
            Step::Power => core::slice::from_ref(&dialect.off),
        }
    }
}
