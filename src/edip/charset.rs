//! The eDIP's code page, and which built-in font has which character.
//!
//! It is CP437, but for `€` at 0x80 (`Ç` in font 0), `ß` at 0x9E, `³` at 0xFE and an overline at 0xFF.
//! Fonts are named by their slot, 0 to 7. A higher slot holds a font of the user's own, and is
//! taken to have the whole page from 0x20.
//!
//! ```
//! use dipkit::edip::charset;
//!
//! assert_eq!(charset::encode('°', 2), Some(0xf8));
//! assert_eq!(charset::encode('°', 1), None);
//! assert_eq!(charset::decode(0x84, 2), 'ä');
//! ```

const fn narrow<const N: usize>(characters: [char; N]) -> [u16; N] {
    let mut units = [0; N];
    let mut index = 0;
    while index < N {
        units[index] = characters[index] as u16;
        index += 1;
    }
    units
}

const FIRST_UPPER: u8 = 0x7f;

#[rustfmt::skip]
static UPPER: [u16; 129] = narrow([
    '⌂',
    '€', 'ü', 'é', 'â', 'ä', 'à', 'å', 'ç', 'ê', 'ë', 'è', 'ï', 'î', 'ì', 'Ä', 'Å',
    'É', 'æ', 'Æ', 'ô', 'ö', 'ò', 'û', 'ù', 'ÿ', 'Ö', 'Ü', '¢', '£', '¥', 'ß', 'ƒ',
    'á', 'í', 'ó', 'ú', 'ñ', 'Ñ', 'ª', 'º', '¿', '⌐', '¬', '½', '¼', '¡', '«', '»',
    '░', '▒', '▓', '│', '┤', '╡', '╢', '╖', '╕', '╣', '║', '╗', '╝', '╜', '╛', '┐',
    '└', '┴', '┬', '├', '─', '┼', '╞', '╟', '╚', '╔', '╩', '╦', '╠', '═', '╬', '╧',
    '╨', '╤', '╥', '╙', '╘', '╒', '╓', '╫', '╪', '┘', '┌', '█', '▄', '▌', '▐', '▀',
    'α', 'ß', 'Γ', 'π', 'Σ', 'σ', 'µ', 'τ', 'Φ', 'Θ', 'Ω', 'δ', '∞', 'φ', 'ε', '∩',
    '≡', '±', '≥', '≤', '⌠', '⌡', '÷', '≈', '°', '∙', '·', '√', 'ⁿ', '²', '³', '¯',
]);

/// Font 0's symbols at codes 1 to 4.
const ARROWS: [char; 4] = ['↑', '↓', '→', '←'];
/// Their codes in Unicode's order, from `←` on.
const ARROW_CODES: [u8; 4] = [4, 1, 3, 2];

/// The first and last code of each run that fonts have, and a bit for each of those fonts' slots.
const RUNS: &[[u8; 3]] = &[
    [0x00, 0xff, 0b0000_0001],
    [0x20, 0x81, 0b0000_0010],
    [0x20, 0xaf, 0b0000_1100],
    [0x20, 0x9a, 0b0111_0000],
    [b' ', b' ', 0b1000_0000],
    [b'+', b'+', 0b1000_0000],
    [b'-', b'.', 0b1000_0000],
    [b'0', b':', 0b1000_0000],
    [0x84, 0x84, 0b0000_0010],
    [0x8e, 0x8e, 0b0000_0010],
    [0x94, 0x94, 0b0000_0010],
    [0x99, 0x9a, 0b0000_0010],
    [0x9e, 0x9e, 0b0000_0010],
    [0xa0, 0xa7, 0b0111_0000],
    [0xe0, 0xff, 0b0000_1100],
    [0xe1, 0xe1, 0b0111_0000],
    [0xf8, 0xf8, 0b0111_0000],
];

/// Whether the font in `slot` has a glyph at `code`.
#[inline(never)]
pub const fn has(code: u8, slot: u8) -> bool {
    if slot > 7 {
        return code >= 0x20;
    }
    let mut runs = RUNS;
    while let [[first, last, slots], rest @ ..] = runs {
        if *slots >> slot & 1 != 0 && *first <= code && code <= *last {
            return true;
        }
        runs = rest;
    }
    false
}

/// The code of `character` in the font in `slot`, if that font has it.
///
/// No control character has a code, and no code that this returns ends a string or starts a command
/// in binary mode.
pub fn encode(character: char, slot: u8) -> Option<u8> {
    let code = match (character, slot) {
        (' '..='~', _) => character as u8,
        ('Ç', 0) => 0x80,
        ('€', 0) => return None,
        ('←'..='↓', 0) => ARROW_CODES[(character as usize - '←' as usize) & 3],
        // `ß` is there twice, and some fonts have only the second.
        ('ß', _) if !has(0x9e, slot) => 0xe1,
        _ => {
            let is_it = |&unit: &u16| u32::from(unit) == u32::from(character);
            FIRST_UPPER + UPPER.iter().position(is_it)? as u8
        }
    };
    has(code, slot).then_some(code)
}

/// The character at `code` in the font in `slot`, whether or not the font has a glyph for it.
///
/// A symbol below 0x20 that is no arrow gives the control character with that number.
pub fn decode(code: u8, slot: u8) -> char {
    let special = match (code, slot) {
        (0x80, 0) => Some('Ç'),
        (1..=4, 0) => ARROWS.get(usize::from(code - 1)).copied(),
        (FIRST_UPPER.., _) => UPPER
            .get(usize::from(code - FIRST_UPPER))
            .and_then(|&unit| char::from_u32(unit.into())),
        _ => None,
    };
    special.unwrap_or(char::from(code))
}
