//! The values of fields that have no callback.

use core::str::{from_utf8, FromStr};

/// A field's type that can be made from a `Text`. Each has exactly one `Way`, so the compiler infers
/// that, and no alias can mislead it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be made from the token's text",
    label = "neither the text itself nor `FromStr`",
    note = "add a callback that makes the value, as in `#[regex(\"...\", |lex| make(lex.slice()))]`, \
            or implement `FromStr`"
)]
#[cfg_attr(
    not(feature = "alloc"),
    diagnostic::on_unimplemented(
        note = "`Cow`, `Box`, `Rc`, `Arc` and `Vec` take the text only with `alloc`, which is off"
    )
)]
pub trait Field<Text, Way>: Sized {
    /// The value, unless the text does not parse.
    fn from_text(text: Text) -> Option<Self>;
}

/// The way of a field that holds the text itself.
pub enum AsText {}
/// The way of a field that parses the text.
pub enum Parsed {}

#[diagnostic::do_not_recommend]
impl<'source: 'field, 'field, T: ?Sized> Field<&'source T, AsText> for &'field T {
    #[inline(always)]
    fn from_text(text: &'source T) -> Option<Self> {
        Some(text)
    }
}

#[diagnostic::do_not_recommend]
impl<T: ?Sized> Field<&T, AsText> for *const T {
    #[inline(always)]
    fn from_text(text: &T) -> Option<Self> {
        Some(text)
    }
}

#[diagnostic::do_not_recommend]
impl<'source: 'field, 'field> Field<&'source [u8], AsText> for &'field str {
    #[inline]
    fn from_text(text: &'source [u8]) -> Option<Self> {
        from_utf8(text).ok()
    }
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> Field<&str, Parsed> for F {
    #[inline]
    fn from_text(text: &str) -> Option<Self> {
        text.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> Field<&[u8], Parsed> for F {
    #[inline]
    fn from_text(text: &[u8]) -> Option<Self> {
        from_utf8(text).ok()?.parse().ok()
    }
}
