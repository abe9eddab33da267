//! A token's variant without its field, and its name in messages.

use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

/// A token enum whose variants have a [`Kind`]. `#[derive(Lexer)]` implements it.
///
/// ```
/// use regex_lexgen::{Kind, Kinded, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[token("+")]
///     Plus,
/// }
///
/// fn unexpected<T: Kinded>(token: &T) -> String {
///     format!("unexpected {}", Kind::of(token))
/// }
///
/// assert_eq!(unexpected(&Token::Plus), "unexpected `+`");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no kinds",
    note = "it must be an enum that derives `Lexer`; `derive(Logos)` adds none"
)]
pub trait Kinded {
    /// Each variant's name in the code, and in messages.
    #[doc(hidden)]
    const __NAMES: &'static [(&'static str, &'static str)];

    #[doc(hidden)]
    fn __kind_index(&self) -> u32;
}

/// Which variant of `Token` a token is. It displays as a message would name it.
///
/// The name is a `#[token]`'s text in backticks, or else the variant's name in lowercase words.
/// `#[lexer(name = "...")]` on the variant replaces it.
///
/// ```
/// use regex_lexgen::{Kind, Lexer};
///
/// #[derive(Lexer)]
/// enum Token<'a> {
///     #[token("+")]
///     Plus,
///     #[regex("[0-9]+")]
///     WholeNumber(&'a str),
///     #[regex("[a-z]+")]
///     #[lexer(name = "identifier")]
///     Ident(&'a str),
/// }
///
/// assert_eq!(Kind::of(&Token::Ident("x")), Kind::of(&Token::Ident("y")));
/// let names: Vec<_> = Kind::<Token>::all().map(Kind::name).collect();
/// assert_eq!(names, ["`+`", "whole number", "identifier"]);
/// ```
pub struct Kind<Token> {
    index: u32,
    token: PhantomData<fn() -> Token>,
}

impl<Token: Kinded> Kind<Token> {
    /// The kind of `token`.
    #[inline]
    pub fn of(token: &Token) -> Self {
        kind_at(token.__kind_index())
    }

    /// Every kind, in the order of the variants.
    pub fn all() -> impl ExactSizeIterator<Item = Self> + DoubleEndedIterator + Clone {
        (0..Token::__NAMES.len() as u32).map(kind_at)
    }

    /// Its place in [`all`](Self::all), for a table or a set of bits.
    #[inline]
    pub fn index(self) -> usize {
        self.index as usize
    }

    /// Its name in messages, such as `` `+` `` or `identifier`.
    pub fn name(self) -> &'static str {
        Token::__NAMES[self.index()].1
    }

    /// The name of its variant, such as `Plus`.
    pub fn variant(self) -> &'static str {
        Token::__NAMES[self.index()].0
    }
}

/// The kind of the variant at `index`.
#[inline]
pub fn kind_at<Token>(index: u32) -> Kind<Token> {
    Kind { index, token: PhantomData }
}

impl<Token: Kinded> fmt::Display for Kind<Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl<Token: Kinded> fmt::Debug for Kind<Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.variant())
    }
}

// Derives would ask the same traits of `Token`.

impl<Token> Clone for Kind<Token> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Token> Copy for Kind<Token> {}

impl<Token> PartialEq for Kind<Token> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

impl<Token> Eq for Kind<Token> {}

impl<Token> PartialOrd for Kind<Token> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<Token> Ord for Kind<Token> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.index.cmp(&other.index)
    }
}

impl<Token> Hash for Kind<Token> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}
