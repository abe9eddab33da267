//! A token's text, from a source of either kind.

use core::str::from_utf8;

use crate::{Lexer, Lexicon, Source};

/// A token enum whose source is `str` or `[u8]`.
pub trait Textual<'s>: Lexicon<'s> {
    fn bytes(lex: &Lexer<'s, Self>) -> &'s [u8];

    /// The token's text, unless it is not UTF-8.
    fn text(lex: &Lexer<'s, Self>) -> Option<&'s str>;
}

impl<'s, T: Lexicon<'s, Source: Source<Slice<'s>: Piece<'s>>>> Textual<'s> for T {
    #[inline(always)]
    fn bytes(lex: &Lexer<'s, T>) -> &'s [u8] {
        lex.slice().into_bytes()
    }

    #[inline(always)]
    fn text(lex: &Lexer<'s, T>) -> Option<&'s str> {
        lex.slice().into_text()
    }
}

pub trait Piece<'s> {
    fn into_bytes(self) -> &'s [u8];
    fn into_text(self) -> Option<&'s str>;
}

impl<'s> Piece<'s> for &'s str {
    #[inline(always)]
    fn into_bytes(self) -> &'s [u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn into_text(self) -> Option<&'s str> {
        Some(self)
    }
}

impl<'s> Piece<'s> for &'s [u8] {
    #[inline(always)]
    fn into_bytes(self) -> &'s [u8] {
        self
    }

    #[inline]
    fn into_text(self) -> Option<&'s str> {
        from_utf8(self).ok()
    }
}
