//! The kinds of text that commands take.

use super::{Error, Markup, encoded::emit_all, markup::is_special};
use crate::{
    characters,
    edip::{Model, charset},
};

/// UTF-8 text that the display shows as it is. It never becomes markup or a command.
///
/// Encoding fails with [`Error::Character`] on a character that the font lacks, which every control
/// character is, and on a markup character that no documented escape makes literal: `&` anywhere,
/// `| ~ @ \` in a key's label or a menu, and `| ~ @` on the eDIP240.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Plain<'a> {
    text: &'a str,
    font: u8,
}

impl<'a> Plain<'a> {
    /// Text for the font in slot `font`, which decides its [codes](charset).
    pub const fn new(text: &'a str, font: u8) -> Self {
        Self { text, font }
    }

    pub(crate) fn allows(character: char, font: u8, model: Model, escapes: bool) -> bool {
        let is_literal = |code| !is_special(code, model) || escapes && code != b'&';
        charset::encode(character, font).is_some_and(is_literal)
    }

    pub(super) fn check(self, model: Model, escapes: bool) -> Result<(), Error> {
        let is_refused = |&character: &char| !Self::allows(character, self.font, model, escapes);
        let refused = self.text.chars().find(is_refused);
        refused.map_or(Ok(()), |character| Err(Error::Character(character)))
    }

    pub(crate) fn emit(self, escapes: bool, sink: &mut dyn FnMut(u8)) {
        let encode = |character| charset::encode(character, self.font);
        for code in characters(self.text).filter_map(encode) {
            if escapes && matches!(code, b'|' | b'~' | b'@' | b'\\') {
                sink(b'\\');
            }
            sink(code);
        }
    }
}

/// The text of a string or a label. A parsed command always has [`Markup`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Text<'a> {
    /// Shown as it is.
    Plain(Plain<'a>),
    /// With line breaks and flashing.
    Markup(Markup<'a>),
}

impl<'a> Text<'a> {
    /// [`Plain`] text for the font in slot `font`.
    pub const fn plain(text: &'a str, font: u8) -> Self {
        Self::Plain(Plain::new(text, font))
    }

    pub(super) fn emit(&self, escapes: bool, sink: &mut dyn FnMut(u8)) {
        match self {
            Self::Plain(plain) => plain.emit(escapes, sink),
            Self::Markup(markup) => emit_all(markup.as_bytes(), sink),
        }
    }
}

impl<'a> From<Plain<'a>> for Text<'a> {
    fn from(plain: Plain<'a>) -> Self {
        Self::Plain(plain)
    }
}

impl<'a> From<Markup<'a>> for Text<'a> {
    fn from(markup: Markup<'a>) -> Self {
        Self::Markup(markup)
    }
}

/// The items of a menu. The default is none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Items<'a> {
    /// One item for each string, under the rules of [`Plain`].
    Plain {
        /// The items.
        items: &'a [&'a str],
        /// The slot of the menu font.
        font: u8,
    },
    /// One item for each line.
    Markup(Markup<'a>),
}

impl Default for Items<'_> {
    fn default() -> Self {
        Self::plain(&[], 0)
    }
}

impl<'a> Items<'a> {
    /// [`Plain`] items for the font in slot `font`.
    pub const fn plain(items: &'a [&'a str], font: u8) -> Self {
        Self::Plain { items, font }
    }

    pub(super) fn check(self, model: Model) -> Result<(), Error> {
        match self {
            Self::Plain { items, font } => items
                .iter()
                .try_for_each(|item| Plain::new(item, font).check(model, false)),
            Self::Markup(_) => Ok(()),
        }
    }

    pub(super) fn emit(&self, mut follows_text: bool, sink: &mut dyn FnMut(u8)) {
        let mut emit = |text: Text<'_>| {
            if core::mem::replace(&mut follows_text, true) {
                sink(b'|');
            }
            text.emit(false, sink);
        };
        match *self {
            Self::Plain { items, font } => {
                items.iter().for_each(|item| emit(Text::plain(item, font)));
            }
            Self::Markup(markup) => emit(markup.into()),
        }
    }
}

impl<'a> From<Markup<'a>> for Items<'a> {
    fn from(markup: Markup<'a>) -> Self {
        Self::Markup(markup)
    }
}

/// [Codes](charset) for the terminal, which has no markup.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Verbatim<'a>(pub(super) &'a [u8]);

impl<'a> Verbatim<'a> {
    /// Fails on NUL, LF and CR, which would end the string.
    pub fn new(codes: &'a [u8]) -> Result<Self, Error> {
        Markup::new(codes).map(|_| Self(codes))
    }

    /// The codes.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.0
    }
}
