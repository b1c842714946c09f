//! One-bit pictures that live in flash.

/// Decodes part of a [`Bitmap`] in some format; see [`Bitmap::from_encoded`].
///
/// It gets the bitmap, the first column, the page (rows `8 * page` and the seven below), and one
/// zeroed byte per column, in which it sets the ink with the top pixel as bit 0.
#[doc(hidden)]
pub type StripDecoder = fn(bitmap: &Bitmap<'_>, x: usize, page: usize, columns: &mut [u8]);

/// A borrowed picture in which 1 is ink. Pixels that `data` is too short for are blank.
///
/// ```
/// # use dipkit_widgets::Bitmap;
/// const ARROW: Bitmap = Bitmap::from_rows(5, 3, &[0b0010_0000, 0b0111_0000, 0b1111_1000]);
/// assert!(ARROW.pixel(2, 0) && !ARROW.pixel(1, 0));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Bitmap<'a> {
    data: &'a [u8],
    width: u16,
    height: u16,
    /// `None` for pages. As a pointer, a format costs flash only where it is used.
    decoder: Option<StripDecoder>,
}

const fn side(length: i32) -> u16 {
    match length {
        ..0 => 0,
        0..0x7FFF => length as u16,
        _ => 0x7FFF,
    }
}

/// Where byte `along` of a line of data is. Only a 16-bit `usize` is too short for the largest
/// picture, so only there does this pay for staying beyond the data's end.
#[inline(always)]
const fn offset(line: usize, stride: usize, along: usize) -> usize {
    if usize::BITS < 32 {
        line.saturating_mul(stride).saturating_add(along)
    } else {
        line.wrapping_mul(stride).wrapping_add(along)
    }
}

impl<'a> Bitmap<'a> {
    /// The picture with no pixels.
    pub const EMPTY: Self = Self::from_pages(0, 0, &[]);

    /// From pages of 8 rows, a byte a column, the top pixel in bit 0: the body of a BLV file.
    /// This format is the fastest to draw.
    pub const fn from_pages(width: i32, height: i32, data: &'a [u8]) -> Self {
        Self {
            data,
            width: side(width),
            height: side(height),
            decoder: None,
        }
    }

    /// From rows padded to whole bytes, the left pixel in bit 7: the body of a BLH file, and
    /// the format of an embedded-graphics `ImageRaw<BinaryColor>`.
    pub const fn from_rows(width: i32, height: i32, data: &'a [u8]) -> Self {
        Self::from_encoded(width, height, data, decode_rows)
    }

    /// From data in any other format, which `decoder` reads whenever the picture is drawn.
    #[doc(hidden)]
    pub const fn from_encoded(
        width: i32,
        height: i32,
        data: &'a [u8],
        decoder: StripDecoder,
    ) -> Self {
        Self {
            decoder: Some(decoder),
            ..Self::from_pages(width, height, data)
        }
    }

    /// The number of columns, at most 32,767.
    pub const fn width(&self) -> i32 {
        self.width as i32
    }

    /// The number of rows, at most 32,767.
    pub const fn height(&self) -> i32 {
        self.height as i32
    }

    /// The bytes that it was made from.
    pub const fn data(&self) -> &'a [u8] {
        self.data
    }

    /// Whether its [`data`](Self::data) are all of its pages.
    #[doc(hidden)]
    pub const fn is_pages(&self) -> bool {
        let length = self.width as u32 * (self.height as u32).div_ceil(8);
        self.decoder.is_none() && self.data.len() as u64 >= length as u64
    }

    /// Whether there is ink at a pixel. There is none outside the picture.
    pub fn pixel(&self, x: i32, y: i32) -> bool {
        (0..self.width()).contains(&x)
            && (0..self.height()).contains(&y)
            && matches!(
                self.strip(x as usize, y as usize / 8, &mut [0]),
                [column] if column >> (y & 7) & 1 != 0
            )
    }

    /// Reads `scratch.len()` columns of a page from column `x` on, the top pixel in bit 0.
    ///
    /// The result is borrowed from the picture if it is stored that way, and is `scratch`
    /// otherwise. Bits outside the picture may hold anything.
    #[inline]
    pub fn strip<'s>(&'s self, x: usize, page: usize, scratch: &'s mut [u8]) -> &'s [u8] {
        let start = offset(page, self.width.into(), x);
        match self.data.get(start..start.wrapping_add(scratch.len())) {
            Some(columns) if self.decoder.is_none() => columns,
            _ => {
                self.decode(x, page, scratch);
                scratch
            }
        }
    }

    #[cold]
    fn decode(&self, x: usize, page: usize, columns: &mut [u8]) {
        columns.fill(0);
        if x < self.width.into() && page < usize::from(self.height).div_ceil(8) {
            self.decoder.unwrap_or(decode_short_pages)(self, x, page, columns);
        }
    }
}

fn decode_short_pages(bitmap: &Bitmap<'_>, x: usize, page: usize, columns: &mut [u8]) {
    let start = offset(page, bitmap.width.into(), x);
    for (column, byte) in columns
        .iter_mut()
        .zip(bitmap.data.get(start..).unwrap_or(&[]))
    {
        *column = *byte;
    }
}

fn decode_rows(bitmap: &Bitmap<'_>, x: usize, page: usize, columns: &mut [u8]) {
    let stride = usize::from(bitmap.width).div_ceil(8);
    let mut block = [0; 8];
    let top = page.wrapping_mul(8);
    for (column, at) in columns.iter_mut().zip(x..usize::MAX) {
        if at == x || at % 8 == 0 {
            let index = |y: usize| offset(top.wrapping_add(y), stride, at / 8);
            block = transpose(core::array::from_fn(|y| {
                bitmap.data.get(index(y)).copied().unwrap_or(0)
            }));
        }
        *column = block[7 - at % 8];
    }
}

/// Mirrors 8x8 bits in their diagonal: bit `j` of byte `i` becomes bit `i` of byte `j`.
#[doc(hidden)]
pub fn transpose(block: [u8; 8]) -> [u8; 8] {
    let mut bits = u64::from_le_bytes(block);
    let mut swap = |distance: u32, mask: u64| {
        let differing = (bits ^ (bits >> distance)) & mask;
        bits ^= differing ^ (differing << distance);
    };
    swap(7, 0x00AA_00AA_00AA_00AA);
    swap(14, 0x0000_CCCC_0000_CCCC);
    swap(28, 0x0000_0000_F0F0_F0F0);
    bits.to_le_bytes()
}

/// Two bitmaps are equal if they have the same size and the same pixels, whatever their format.
impl PartialEq for Bitmap<'_> {
    fn eq(&self, other: &Self) -> bool {
        let same_row = |y| (0..self.width()).all(|x| self.pixel(x, y) == other.pixel(x, y));
        (self.width, self.height) == (other.width, other.height) && (0..self.height()).all(same_row)
    }
}

impl Eq for Bitmap<'_> {}

impl Default for Bitmap<'_> {
    fn default() -> Self {
        Self::EMPTY
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Bitmap<'_> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Bitmap({}x{})", self.width, self.height);
    }
}
