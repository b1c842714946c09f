//! The character ROMs, and the way from Unicode to them.

/// The characters that a display has, and their codes.
///
/// No character maps to a control code or to a user-defined character.
///
/// ```
/// # use dipkit::character::Charset;
/// assert_eq!(Charset::A00.encode('°'), 0xDF);
/// assert_eq!(Charset::A00.encode('é'), b'e');
/// assert_eq!(Charset::A00.encode('\x1b'), b'?');
/// ```
#[derive(Debug, PartialEq, Eq)]
pub struct Charset {
    /// The printable ASCII characters that are not at their ASCII code.
    displaced: &'static [u8],
    /// Everything else: a code, and the characters from that code on.
    runs: &'static [(u8, &'static str)],
}

/// Characters, and the one that each may be shown as. The first that a ROM has is taken.
const LOOKALIKES: &[(&str, char)] = &[
    ("Ä", 'ä'),
    ("Ö", 'ö'),
    ("Ü", 'ü'),
    ("\u{3BC}", 'µ'),
    ("\u{2126}", 'Ω'),
    ("β", 'ß'),
    ("ﾟ", '°'),
    ("･•", '·'),
    ("\u{A0}\u{2009}\u{202F}", ' '),
    ("‐‑–—−~", '-'),
    ("`´‘’", '\''),
    ("“”„", '"'),
    ("…·", '.'),
    ("█", '#'),
    ("→»", '>'),
    ("←«", '<'),
    ("↑", '^'),
    ("↓", 'v'),
    ("×", 'x'),
    ("²", '2'),
    ("³", '3'),
    ("ÀÁÂÃÅ", 'A'),
    ("Ç", 'C'),
    ("ÈÉÊË", 'E'),
    ("ÌÍÎÏ", 'I'),
    ("Ñ", 'N'),
    ("ÒÓÔÕØ", 'O'),
    ("ÙÚÛ", 'U'),
    ("àáâãå", 'a'),
    ("ç", 'c'),
    ("èéêë", 'e'),
    ("ìíîï", 'i'),
    ("ñ", 'n'),
    ("òóôõø°", 'o'),
    ("ùúûµ", 'u'),
];

/// JIS X 0201 from 0xA1 on. Two of its marks serve as a dot and a degree sign.
const KATAKANA: &str = "｡｢｣､·ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°";

impl Charset {
    /// The usual HD44780 ROM: English and Japanese.
    pub const A00: &'static Self = &Self {
        displaced: b"\\~",
        runs: &[
            (0x5C, "¥"),
            (0x7E, "→←"),
            (0xA1, KATAKANA),
            (0xE0, "αäßεµσρ"),
            (0xE8, "√"),
            (0xEC, "¢£ñö"),
            (0xF2, "θ∞ΩüΣπ"),
            (0xFA, "千万円÷"),
            (0xFF, "█"),
        ],
    };

    /// The European HD44780 ROM, as far as it agrees with ISO 8859-1.
    pub const A02: &'static Self = &Self {
        displaced: b"",
        runs: &[
            (0xA1, "¡¢£¤¥¦§"),
            (0xA9, "©ª«"),
            (0xB0, "°±²³"),
            (0xB5, "µ¶·"),
            (0xB9, "¹º»¼½¾¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"),
            (0xE0, "àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ"),
        ],
    };

    /// The ROM of the KS0073 in the EA DIP204.
    pub const KS0073: &'static Self = &Self {
        displaced: b"$@[\\]^_`{|}~",
        runs: &[
            (0x1D, "^"),
            (0x24, "¤"),
            (0x40, "¡"),
            (0x5B, "ÄÖÑÜ§¿"),
            (0x7B, "äöñüà°¹²³"),
            (0x8A, "½¼±"),
            (0x8F, "µ"),
            (0xA0, "@£$¥èéùìòÇ"),
            (0xAB, "Øø"),
            (0xAE, "Åå"),
            (0xBC, "ÆæßÉ"),
            (0xC4, "_ÈÊêç"),
            (0xDD, "·"),
            (0xDF, "→"),
            (0xE1, "←ÁÍÓÚÝáíóúýÔô"),
            (0xFA, "[\\]{|}"),
        ],
    };

    /// The usual ROM of the ST7032, number 0D: English, Japanese and Western European.
    pub const ST7032: &'static Self = &Self {
        displaced: b"\\~",
        runs: &[
            (0x5C, "¥"),
            (0x7E, "→←ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑ"),
            (0x9F, "¿"),
            (0xA1, KATAKANA),
            (0xE0, "áíóú¢£"),
            (0xE9, "¡ÃãÕõØø"),
            (0xF5, "½¼×÷≤≥«»≠√"),
        ],
    };

    /// IBM code page 437, as on the EA SER and EA DYN models with 30 or 40 columns and 8 or 16 rows.
    pub const CP437: &'static Self = &Self {
        displaced: b"",
        runs: &[
            (0x80, "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»"),
            (0xB0, "░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"),
            (0xE0, "αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■"),
        ],
    };

    /// The EA DYN164, 204 and 218. Their codes end at 0x9E, which is `ß` in the maker's fonts.
    pub(crate) const SMALL_DYN: &'static Self = &Self {
        displaced: b"",
        runs: &[
            (0x81, "ü"),
            (0x84, "ä"),
            (0x8E, "Ä"),
            (0x94, "ö"),
            (0x99, "ÖÜ"),
            (0x9E, "ß"),
        ],
    };

    /// An EA SER of up to four rows while it converts IBM codes for its ROM.
    pub(crate) const CONVERTING_SER: &'static Self = &Self {
        displaced: b"\\~",
        runs: &[
            (0x81, "ü"),
            (0x84, "ä"),
            (0x8E, "Ä"),
            (0x94, "ö"),
            (0x99, "ÖÜ"),
            (0xE1, "ß"),
            (0xE6, "µ"),
            (0xF1, "±"),
            (0xF8, "°"),
            (0xFD, "²"),
        ],
    };

    /// The code of exactly this character, if the display has it.
    pub fn code(&self, character: char) -> Option<u8> {
        let ascii = u8::try_from(character).ok();
        ascii.filter(|&code| self.is_ascii(code)).or_else(|| {
            self.runs.iter().find_map(|(first, run)| {
                let mut coded = run.chars().zip(*first..=u8::MAX);
                coded.find_map(|(other, code)| (other == character).then_some(code))
            })
        })
    }

    /// The code to show a character with: its own, that of one like it, or that of `?`.
    pub fn encode(&self, character: char) -> u8 {
        let lookalike = || {
            let mut alike = LOOKALIKES.iter();
            alike.find_map(|&(these, like)| {
                let listed = these.chars().any(|other| other == character);
                listed.then(|| self.code(like))?
            })
        };
        self.code(character).or_else(lookalike).unwrap_or(b'?')
    }

    /// The character at a code, if it is known.
    pub fn decode(&self, code: u8) -> Option<char> {
        if self.is_ascii(code) {
            return Some(code.into());
        }
        let mut runs = self.runs.iter();
        runs.find_map(|(first, run)| run.chars().nth(code.checked_sub(*first)?.into()))
    }

    fn is_ascii(&self, code: u8) -> bool {
        matches!(code, b' '..=b'~') && self.displaced.iter().all(|&other| other != code)
    }
}
