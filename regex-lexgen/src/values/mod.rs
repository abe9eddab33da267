//! Ready callbacks for numbers, strings and characters.
//!
//! Each gives a `Result<_, Diagnostic>`, so it works with the error type `()`, with [`Diagnostic`],
//! and with any that is `From` it. The pattern decides which texts are tokens, and the field's type
//! which value is made.
//!
//! ```
//! use regex_lexgen::{values, Diagnostic, Lexer};
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(error = Diagnostic, skip " ")]
//! enum Token {
//!     #[regex("[0-9][0-9_]*|0x[0-9a-f_]+", values::integer)]
//!     Int(u64),
//!     #[regex(r"[0-9][0-9_]*\.[0-9]+", values::float)]
//!     Float(f64),
//!     #[regex(r#""([^"\\]|\\.)*""#, values::string)]
//!     Text(String),
//! }
//!
//! let mut lexer = Token::lexer(r#"0xff 1_000.5 "a\n" "b\q""#);
//! assert_eq!(lexer.next(), Some(Ok(Token::Int(255))));
//! assert_eq!(lexer.next(), Some(Ok(Token::Float(1000.5))));
//! assert_eq!(lexer.next(), Some(Ok(Token::Text("a\n".into()))));
//! let error = lexer.next().unwrap().unwrap_err();
//! assert_eq!((&*error.to_string(), error.span()), (r"unknown escape `\q`", 21..23));
//! ```

mod escapes;
mod floats;
mod integers;
mod textual;

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::str::{Chars, FromStr};

use crate::diagnostic::{Cause, Diagnostic};
use crate::engine::cursor::Cursor;
use crate::fault::{Part, Why};
use crate::watch::Asked;
use crate::Lexer;
use integers::Integer;
use textual::Textual;

/// Reads any primitive integer: a sign, then `0x`, `0o` or `0b` for another base than ten, then
/// digits with `_` between them. `010` is ten.
///
/// ```
/// use regex_lexgen::{values, Diagnostic, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(error = Diagnostic, skip " ")]
/// enum Token {
///     #[regex("-?[0-9][0-9a-z_]*", values::integer)]
///     Int(i8),
/// }
///
/// let mut lexer = Token::lexer("-0x10 1_000");
/// assert_eq!(lexer.next(), Some(Ok(Token::Int(-16))));
/// assert_eq!(lexer.next().unwrap().unwrap_err().to_string(), "number too large for `i8`");
/// ```
#[inline]
pub fn integer<'s, N: Integer, T: Textual<'s>>(lex: &mut Lexer<'s, T>) -> Result<N, Diagnostic> {
    let text = T::bytes(lex);
    integers::read(text).ok_or_else(|| fail_whole(lex, integers::explain::<N>(text)))
}

/// Reads an `f32` or `f64` as the standard library does, and also takes `_` between digits. A number
/// that is too large gives infinity, and no error.
///
/// ```
/// use regex_lexgen::{values, Diagnostic, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(error = Diagnostic, skip " ")]
/// enum Token {
///     #[regex(r"[0-9][0-9_]*\.[0-9]+(e-?[0-9]+)?", values::float)]
///     Float(f64),
/// }
///
/// assert_eq!(Token::lexer("1_000.5e1").next(), Some(Ok(Token::Float(10005.0))));
/// ```
#[inline]
pub fn float<'s, N: FromStr + Into<f64>, T: Textual<'s>>(
    lex: &mut Lexer<'s, T>,
) -> Result<N, Diagnostic> {
    let value = floats::read(text(lex)?);
    value.ok_or_else(|| fail_whole(lex, Cause::Malformed(&"invalid floating-point number")))
}

/// Reads the text between the token's first and last character, into a `String` or a `Cow<str>`.
/// It needs the feature `alloc`.
///
/// A `Cow` borrows a text that has no escape.
///
/// The escapes are `\n`, `\r`, `\t`, `\0`, `\\`, `\'` and `\"`, and `\xHH`, `\uHHHH` and `\u{H...}`
/// for the character with that hexadecimal number. Two `\uHHHH` may be a pair of UTF-16. The first
/// bad escape makes the whole token an error, whose diagnostic points at that escape.
///
/// ```
/// use std::borrow::Cow;
///
/// use regex_lexgen::{values, Diagnostic, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(error = Diagnostic, skip " ")]
/// enum Token<'a> {
///     #[regex(r#""([^"\\]|\\.)*""#, values::string)]
///     Text(Cow<'a, str>),
/// }
///
/// assert_eq!(Token::lexer(r#""caf\u{e9}\n""#).next(), Some(Ok(Token::Text("café\n".into()))));
/// ```
#[cfg(feature = "alloc")]
#[inline]
pub fn string<'s, S: From<Cow<'s, str>>, T: Textual<'s>>(
    lex: &mut Lexer<'s, T>,
) -> Result<S, Diagnostic> {
    let inside = inside_quotes(lex)?;
    unescape(lex, inside, escapes::usual).map(S::from)
}

/// Reads the one character between the token's first and last. It may be an escape of `string`.
///
/// ```
/// use regex_lexgen::{values, Diagnostic, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(error = Diagnostic, skip " ")]
/// enum Token {
///     #[regex(r"'([^'\\]|\\.)*'", values::character)]
///     Char(char),
/// }
///
/// let tokens: Vec<_> = Token::lexer(r"'é' '\n'").flatten().collect();
/// assert_eq!(tokens, [Token::Char('é'), Token::Char('\n')]);
/// ```
#[inline]
pub fn character<'s, T: Textual<'s>>(lex: &mut Lexer<'s, T>) -> Result<char, Diagnostic> {
    match *T::bytes(lex) {
        [0..0x80, itself @ 0..0x80, 0..0x80] if itself != b'\\' => Ok(itself.into()),
        _ => any_character(lex),
    }
}

#[inline]
fn any_character<'s, T: Textual<'s>>(lex: &mut Lexer<'s, T>) -> Result<char, Diagnostic> {
    let inside = inside_quotes(lex)?;
    let mut rest = inside.chars();
    let value = match rest.next() {
        Some('\\') => escapes::read(&mut rest, escapes::usual)
            .map_err(|(cause, len)| fail(lex, cause, &inside.as_bytes()[..len]))?,
        Some(itself) => itself,
        None => return Err(fail_whole(lex, Cause::Malformed(&"empty character literal"))),
    };
    match rest.next() {
        None => Ok(value),
        Some(_) => Err(fail_whole(
            lex,
            Cause::Malformed(&"more than one character in a character literal"),
        )),
    }
}

/// Replaces the escapes of any language in `text`, which is a part of the token. It needs the
/// feature `alloc`.
///
/// A text without a backslash is borrowed.
///
/// `read_escape` is given the characters after each backslash, and takes those of one escape. It
/// gives `Some` of their character, or `None` if they are no escape. Where an escape may stand for
/// nothing, as one that joins two lines does, it gives `Some` of an `Option<char>`.
///
/// ```
/// use regex_lexgen::{values, Diagnostic, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("<<[^>]*>>", text)]
///     Text(String),
/// }
///
/// fn text(lex: &mut Lexer<Token>) -> Result<String, Diagnostic> {
///     let inside = &lex.slice()[2..lex.slice().len() - 2];
///     let text = values::unescape(lex, inside, |rest| match rest.next()? {
///         'e' => Some(Some('\x1b')),
///         '\n' => Some(None),
///         _ => None,
///     })?;
///     Ok(text.into_owned())
/// }
///
/// assert_eq!(Token::lexer("<<a\\\nb\\e>>").next(), Some(Ok(Token::Text("ab\x1b".into()))));
/// ```
#[cfg(feature = "alloc")]
#[inline]
pub fn unescape<'s, 'text, C: Into<Option<char>>, T: Textual<'s>>(
    lex: &mut Lexer<'s, T>,
    text: &'text str,
    read_escape: impl FnMut(&mut Chars<'text>) -> Option<C>,
) -> Result<Cow<'text, str>, Diagnostic> {
    if !escapes::has_backslash(text.as_bytes()) {
        return Ok(Cow::Borrowed(text));
    }
    let replaced = escapes::replace(text, read_escape);
    replaced.map(Cow::Owned).map_err(|(cause, part)| fail(lex, cause, part))
}

#[inline(always)]
fn text<'s, T: Textual<'s>>(lex: &mut Lexer<'s, T>) -> Result<&'s str, Diagnostic> {
    T::text(lex).ok_or_else(|| fail_whole(lex, Cause::Malformed(&"invalid UTF-8")))
}

#[inline(always)]
fn inside_quotes<'s, T: Textual<'s>>(lex: &mut Lexer<'s, T>) -> Result<&'s str, Diagnostic> {
    let mut chars: Chars<'s> = text(lex)?.chars();
    match (chars.next(), chars.next_back()) {
        (Some(_), Some(_)) => Ok(chars.as_str()),
        _ => Err(fail_whole(lex, Cause::Malformed(&"a literal without its two quotes"))),
    }
}

#[cold]
fn fail_whole<'s, T: Textual<'s>>(lex: &mut Lexer<'s, T>, cause: Cause) -> Diagnostic {
    fail(lex, cause, T::bytes(lex))
}

/// The diagnostic for `part` of the token, or for all of it if `part` lies elsewhere. The lexer
/// notes it too.
///
/// Only this asks where the token is, so a token with a value does not depend on its place.
#[cold]
fn fail<'s, T: Textual<'s>>(lex: &mut Lexer<'s, T>, cause: Cause, part: &[u8]) -> Diagnostic {
    let token = T::bytes(lex);
    let start = part.as_ptr().addr().wrapping_sub(token.as_ptr().addr());
    let is_inside = start <= token.len() && part.len() <= token.len() - start;
    let within_token = if is_inside { start..start + part.len() } else { 0..token.len() };
    let is_escape = is_inside && matches!(cause, Cause::Escape(_));
    let Cursor { place, watch, .. } = &mut lex.cursor;
    place.fail(if is_escape {
        Why::Escape(Part::new(within_token.clone()))
    } else {
        Why::Value(cause)
    });
    watch.note(Asked::MovablePlace);
    Diagnostic::new(cause, within_token).moved(place.start.wrapping_add(watch.base()))
}
