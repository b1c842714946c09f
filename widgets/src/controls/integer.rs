//! Integers of any type: stepping them within a range, and writing them as text.

use core::ops::{Shr, Sub};

use crate::{Value, widget::scramble};

/// More than any 64-bit number has.
const MOST_DIGITS: usize = 21;

/// Room for a sign and a point too.
pub(crate) type Digits = heapless::String<{ MOST_DIGITS + 2 }, u8>;

/// However hurried the user is, crossing the range takes at least two to this power of steps.
const FEWEST_STEPS_LOG2: u32 = 4;

/// An unsigned type of 32 bits or more. The code for each is linked only if a program has such a
/// number.
pub trait Ordinal:
    Copy + Ord + From<u32> + Sub<Output = Self> + Shr<u32, Output = Self> + 'static
{
    /// The powers of ten from 1 up, as far as the type goes or to one more than can be written.
    const POWERS: &[Self];

    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn low_byte(self) -> u8;
    /// A hash that is the number itself, if that has 32 bits.
    fn fingerprint(self) -> u32;
}

macro_rules! ordinals {
    ($($type:ty)*) => {$(
        impl Ordinal for $type {
            const POWERS: &[Self] = &{
                const DIGITS: usize = <$type>::MAX.ilog10() as usize + 1;
                let mut powers = [1; if DIGITS > MOST_DIGITS { MOST_DIGITS + 1 } else { DIGITS }];
                let mut place = 1;
                while place < powers.len() {
                    (powers[place], place) = (powers[place - 1] * 10, place + 1);
                }
                powers
            };

            fn plus(self, other: Self) -> Self {
                self.saturating_add(other)
            }

            fn minus(self, other: Self) -> Self {
                self.saturating_sub(other)
            }

            fn low_byte(self) -> u8 {
                self as u8
            }

            fn fingerprint(self) -> u32 {
                let word = |index: u32| (self >> (32 * index)) as u32;
                (1..Self::BITS / 32).fold(word(0), |hash, index| scramble(0, hash) ^ word(index))
            }
        }
    )*};
}

ordinals!(u32 u64 u128);

/// Any of Rust's integer types.
pub trait Integer: Value + core::fmt::Debug + Ord + Sync + 'static {
    type Ordinal: Ordinal;
    /// The ordinal of 0.
    const ZERO: Self::Ordinal;
    const ONE: Self;

    /// Its place among all values of the type. This keeps their order and their distances.
    fn ordinal(self) -> Self::Ordinal;
    fn from_ordinal(ordinal: Self::Ordinal) -> Self;
    fn save(self, bytes: &mut [u8; 16]);
    fn restore(bytes: &[u8; 16]) -> Self;
}

macro_rules! integers {
    ($($type:ty: $ordinal:ty),*) => {$(
        impl Integer for $type {
            type Ordinal = $ordinal;
            const ZERO: $ordinal = if Self::MIN == 0 { 0 } else { 1 << (<$ordinal>::BITS - 1) };
            const ONE: Self = 1;

            fn ordinal(self) -> $ordinal {
                self as $ordinal ^ Self::ZERO
            }

            fn from_ordinal(ordinal: $ordinal) -> Self {
                (ordinal ^ Self::ZERO) as Self
            }

            fn save(self, bytes: &mut [u8; 16]) {
                if let Some(start) = bytes.first_chunk_mut() {
                    *start = self.to_ne_bytes();
                }
            }

            fn restore(bytes: &[u8; 16]) -> Self {
                bytes.first_chunk().map_or(0, |start| Self::from_ne_bytes(*start))
            }
        }

        impl Value for $type {
            fn to_raw(self) -> i32 {
                i32::try_from(self).unwrap_or(if self > 0 { i32::MAX } else { i32::MIN })
            }

            fn from_raw(raw: i32) -> Self {
                Self::try_from(raw).unwrap_or(if raw > 0 { Self::MAX } else { Self::MIN })
            }
        }
    )*};
}

integers!(u8: u32, i8: u32, u16: u32, i16: u32, u32: u32, i32: u32);
integers!(u64: u64, i64: u64, u128: u128, i128: u128);
#[cfg(target_pointer_width = "64")]
integers!(usize: u64, isize: u64);
#[cfg(not(target_pointer_width = "64"))]
integers!(usize: u32, isize: u32);

/// The values that the user can step through.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits<N> {
    pub min: N,
    pub max: N,
    pub step: N,
    /// Whether a step beyond one end leads to the other.
    pub wraps: bool,
}

impl<N: Ord> Limits<N> {
    /// Whether `value` lies between the ends, and so was not cut short by one.
    pub fn encloses(&self, value: N) -> bool {
        self.min < value && value < self.max
    }
}

impl<N: Integer> Limits<N> {
    pub const fn between(min: N, max: N) -> Self {
        Self {
            min,
            max,
            step: N::ONE,
            wraps: false,
        }
    }

    /// [`advance`](Limits::advance), for any type.
    pub fn step(&self, value: N, steps: i32, grid: N) -> N {
        let limits = Limits {
            min: self.min.ordinal(),
            max: self.max.ordinal(),
            step: self.step.ordinal().minus(N::ZERO).max(1.into()),
            wraps: self.wraps,
        };
        N::from_ordinal(limits.advance(value.ordinal(), steps, grid.ordinal()))
    }
}

impl<O: Ordinal> Limits<O> {
    /// Moves `value` by `steps`, or by fewer in a small range, and keeps it in the range.
    ///
    /// From an end, it leads to the values that are whole steps from `grid`, or from the lower end
    /// if `grid` is not inside the range.
    #[inline(never)]
    pub fn advance(&self, value: O, steps: i32, grid: O) -> O {
        let (end, other_end) = match steps > 0 {
            true => (self.max, self.min),
            false => (self.min, self.max),
        };
        if self.wraps && value == end && steps != 0 {
            return other_end;
        }
        let most = self.max.minus(self.min) >> FEWEST_STEPS_LOG2;
        let mut distance = if steps == 0 { 0.into() } else { self.step };
        if value == other_end {
            let grid = if self.encloses(grid) { grid } else { self.min };
            distance = distance.min(odd_part(grid.max(value) - grid.min(value), self.step));
        }
        for _ in 1..steps.unsigned_abs() {
            if distance.plus(self.step) <= most {
                distance = distance.plus(self.step);
            }
        }
        let moved = match steps > 0 {
            true => value.plus(distance),
            false => value.minus(distance),
        };
        moved.max(self.min).min(self.max)
    }
}

/// [`Limits::advance`] with a step of 1 and no wrapping, in a quarter of the flash.
#[inline(never)]
pub(crate) fn count<O: Ordinal>(value: O, steps: i32, min: O, max: O) -> O {
    let most = (max.minus(min) >> FEWEST_STEPS_LOG2).max(1.into());
    let distance = most.min(steps.unsigned_abs().into());
    let moved = match steps > 0 {
        true => value.plus(distance),
        false => value.minus(distance),
    };
    moved.max(min).min(max)
}

/// What is left of `length` after whole steps, or a whole step if nothing is. A Cortex-M0 would
/// link a routine for `%`.
fn odd_part<O: Ordinal>(mut length: O, step: O) -> O {
    while length >= step {
        let mut steps = step;
        while steps <= length >> 1 {
            steps = steps.plus(steps);
        }
        length = length - steps;
    }
    if length == 0.into() { step } else { length }
}

/// How a raw value reads: 215 with one decimal and the unit "°C" is "21.5°C".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Format {
    pub decimals: u8,
    pub unit: &'static str,
}

pub(crate) const fn decimals(wanted: u8) -> u8 {
    if wanted > 9 { 9 } else { wanted }
}

impl Format {
    pub const PLAIN: Self = Self {
        decimals: 0,
        unit: "",
    };
}

/// Appends `value` with a point before its last `decimals` digits. It does without `core::fmt`, which
/// costs kilobytes of flash.
pub(crate) fn write<N: Integer>(value: N, decimals: u8, text: &mut Digits) {
    let ordinal = value.ordinal();
    let magnitude = ordinal.max(N::ZERO) - ordinal.min(N::ZERO);
    write_magnitude(magnitude, ordinal < N::ZERO, decimals, text);
}

/// It subtracts rather than divides: a Cortex-M0 has no divider.
#[inline(never)]
fn write_magnitude<O: Ordinal>(mut rest: O, is_negative: bool, decimals: u8, text: &mut Digits) {
    let (decimals, mut place) = (usize::from(decimals), usize::from(decimals));
    while O::POWERS.get(place + 1).is_some_and(|&power| power <= rest) {
        place += 1;
    }
    if O::POWERS.len() > MOST_DIGITS && place == MOST_DIGITS {
        // As for any number that does not fit.
        return (0..3).for_each(|_| push(text, b'#'));
    }
    if is_negative {
        push(text, b'-');
    }
    while let Some(&power) = O::POWERS.get(place).filter(|_| place > 0) {
        let mut digit = b'0';
        while rest >= power {
            (rest, digit) = (rest - power, digit + 1);
        }
        push(text, digit);
        if place == decimals {
            push(text, b'.');
        }
        place -= 1;
    }
    // What is left is below ten.
    push(text, b'0'.wrapping_add(rest.low_byte()));
}

#[inline(never)]
pub(crate) fn push(text: &mut Digits, ascii: u8) {
    _ = text.push(char::from(ascii & 0x7F));
}
