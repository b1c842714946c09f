//! BMP files as bitmaps, through tinybmp.

use embedded_graphics::{
    pixelcolor::{
        Rgb555, Rgb565, Rgb888,
        raw::{RawU16, RawU24},
    },
    prelude::*,
};
use tinybmp::{Bpp, ChannelMasks, CompressionMethod, ParseError, RawBmp};

use crate::Bitmap;

/// Why a BMP file cannot be drawn. `dipkit convert` reads all of the unsupported kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BmpError {
    /// It does not start with `BM`.
    NotBmp,
    /// It ends before its header or its pixels do.
    Truncated,
    /// A side is 0 or above 32,767, or the pixels take more than 256 MiB.
    Size,
    /// Its header is an OS/2 one, or of an unknown length.
    Header,
    /// It is compressed.
    Compressed,
    /// It has transparency, or an unusual colour depth, channel order or palette length.
    Colors,
}

impl core::fmt::Display for BmpError {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(match self {
            Self::NotBmp => "not a BMP file",
            Self::Truncated => "the BMP file is cut short",
            Self::Size => "the BMP picture is empty or too large",
            Self::Header => "the BMP header is not a Windows one",
            Self::Compressed => "the BMP file is compressed; save it without compression",
            Self::Colors => {
                "the BMP file has transparency or unusual colours; save it with 1 or 24 bits"
            }
        })
    }
}

impl core::error::Error for BmpError {}

/// Makes a bitmap of a BMP file, in which dark pixels are ink. Nothing is copied: the file is
/// decoded whenever it is drawn.
///
/// In a `const` or a `static`, the file is checked while the program compiles.
pub const fn bmp(file: &[u8]) -> Result<Bitmap<'_>, BmpError> {
    if let Err(error) = check_header(file) {
        return Err(error);
    }
    let header = match RawBmp::from_slice(file) {
        Ok(bmp) => *bmp.header(),
        Err(ParseError::InvalidFileSignature(_)) => return Err(BmpError::NotBmp),
        Err(ParseError::UnexpectedEndOfFile) => return Err(BmpError::Truncated),
        Err(ParseError::InvalidImageDimensions) => return Err(BmpError::Size),
        Err(ParseError::UnsupportedHeaderLength(_)) => return Err(BmpError::Header),
        Err(ParseError::UnsupportedCompressionMethod(_)) => return Err(BmpError::Compressed),
        Err(ParseError::UnsupportedBpp(_) | ParseError::UnsupportedChannelMasks) => {
            return Err(BmpError::Colors);
        }
    };
    // tinybmp loses pixels of run-length files, and cannot seek in them.
    if let CompressionMethod::Rle4 | CompressionMethod::Rle8 = header.compression_method {
        return Err(BmpError::Compressed);
    }
    let (width, height) = (header.image_size.width, header.image_size.height);
    let row_bytes = (width as usize * header.bpp.bits() as usize).div_ceil(32) * 4;
    if file.len().saturating_sub(header.image_data_start)
        < row_bytes.saturating_mul(height as usize)
    {
        return Err(BmpError::Truncated);
    }
    Ok(Bitmap::from_encoded(
        width as i32,
        height as i32,
        file,
        decode,
    ))
}

/// Refuses the header values on which tinybmp's arithmetic would overflow.
const fn check_header(file: &[u8]) -> Result<(), BmpError> {
    const fn field(header: &[u8; 54], at: usize) -> u32 {
        u32::from_le_bytes([header[at], header[at + 1], header[at + 2], header[at + 3]])
    }
    const fn fits_usize(value: u32) -> bool {
        value as usize as u32 == value
    }
    let ([b'B', b'M', ..], header) = (file, file.first_chunk()) else {
        return Err(BmpError::NotBmp);
    };
    let Some(header) = header else {
        return Err(BmpError::Truncated);
    };
    let (width, height) = (field(header, 18), (field(header, 22) as i32).unsigned_abs());
    let (bits, palette) = (field(header, 28) & 0xFFFF, field(header, 46));
    if field(header, 14) < 40 {
        Err(BmpError::Header)
    } else if bits > 32 || palette > 256 {
        Err(BmpError::Colors)
    } else if width > 0x7FFF
        || height > 0x7FFF
        || (width * bits / 8) as u64 * height as u64 > 1 << 28
        || !fits_usize(width * bits + 31)
    {
        Err(BmpError::Size)
    } else if !fits_usize(field(header, 10)) {
        // The pixels start beyond the end of any file.
        Err(BmpError::Truncated)
    } else {
        Ok(())
    }
}

fn decode(bitmap: &Bitmap<'_>, x: usize, page: usize, columns: &mut [u8]) {
    let Ok(bmp) = RawBmp::from_slice(bitmap.data()) else {
        return;
    };
    for (column, x) in columns.iter_mut().zip(x..) {
        for row in 0..8 {
            let raw = bmp.pixel(Point::new(x as i32, (8 * page + row) as i32));
            *column |= u8::from(raw.and_then(|raw| color(&bmp, raw)).is_some_and(is_dark)) << row;
        }
    }
}

fn color(bmp: &RawBmp<'_>, raw: u32) -> Option<Rgb888> {
    let header = bmp.header();
    match header.bpp {
        Bpp::Bits16 if header.channel_masks == Some(ChannelMasks::RGB565) => {
            Some(Rgb565::from(RawU16::new(raw as u16)).into())
        }
        Bpp::Bits16 => Some(Rgb555::from(RawU16::new(raw as u16)).into()),
        Bpp::Bits24 | Bpp::Bits32 => Some(RawU24::new(raw).into()),
        _ => bmp.color_table()?.get(raw),
    }
}

fn is_dark(color: Rgb888) -> bool {
    77 * u32::from(color.r()) + 150 * u32::from(color.g()) + 29 * u32::from(color.b()) < 128 * 256
}
