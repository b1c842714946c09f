//! The distinct characters of some strings, in rising order.

/// A bit for each character up to U+FFFF. No font has any beyond.
pub(super) struct CharacterSet([u64; 1024]);

impl CharacterSet {
    pub(super) const fn of(mut texts: &[&str]) -> Self {
        let mut words = [0; 1024];
        while let [text, later @ ..] = texts {
            let mut bytes = text.as_bytes();
            while let Some((c, rest)) = split_first_character(bytes) {
                if c as u32 > u16::MAX as u32 {
                    super::refuse(c);
                }
                words[c as usize / 64] |= 1 << (c as u32 % 64);
                bytes = rest;
            }
            texts = later;
        }
        Self(words)
    }

    pub(super) const fn remove(&mut self, c: char) {
        self.0[c as usize / 64] &= !(1 << (c as u32 % 64));
    }

    pub(super) const fn iter(&self) -> Members<'_> {
        Members { set: self, from: 0 }
    }
}

pub(super) struct Members<'a> {
    set: &'a CharacterSet,
    from: u32,
}

impl Members<'_> {
    pub(super) const fn next(&mut self) -> Option<char> {
        while self.from <= u16::MAX as u32 {
            let ahead = self.set.0[self.from as usize / 64] >> (self.from % 64);
            if ahead != 0 {
                self.from += ahead.trailing_zeros() + 1;
                return char::from_u32(self.from - 1);
            }
            self.from += 64 - self.from % 64;
        }
        None
    }
}

/// `str::chars` cannot run at compile time.
const fn split_first_character(utf8: &[u8]) -> Option<(char, &[u8])> {
    let [first, rest @ ..] = utf8 else {
        return None;
    };
    let (mut code, mut rest) = ((*first & 0x7F >> first.leading_ones()) as u32, rest);
    while let [next @ 0x80..0xC0, later @ ..] = rest {
        (code, rest) = (code << 6 | (*next & 0x3F) as u32, later);
    }
    match char::from_u32(code) {
        Some(c) => Some((c, rest)),
        None => None,
    }
}
