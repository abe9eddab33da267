//! What callbacks may return, and how each return type becomes an [`Outcome`].

use core::marker::PhantomData;

use crate::{Lexer, Lexicon};

/// Returned by a callback to drop the match.
///
/// ```
/// use regex_lexgen::{Lexer, Skip};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(extras = usize)]
/// enum Token {
///     #[token("\n", |lex| { lex.extras += 1; Skip })]
///     LineBreak,
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lexer = Token::lexer("\n\nword");
/// assert_eq!((lexer.next(), lexer.extras), (Some(Ok(Token::Word)), 2));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that keeps some matches and drops others.
///
/// ```
/// use regex_lexgen::{Filter, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("[0-9]", unless_zero)]
///     Digit(char),
/// }
///
/// fn unless_zero(lex: &mut Lexer<Token>) -> Filter<char> {
///     match lex.slice().chars().next() {
///         Some('0') | None => Filter::Skip,
///         Some(digit) => Filter::Emit(digit),
///     }
/// }
///
/// let tokens: Vec<_> = Token::lexer("102").flatten().collect();
/// assert_eq!(tokens, [Token::Digit('1'), Token::Digit('2')]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Give a token with this value.
    Emit(T),
    /// Drop the match.
    Skip,
}

/// Like [`Filter`], for a callback that can also fail.
///
/// ```
/// use regex_lexgen::{FilterResult, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(error = String, skip " ")]
/// enum Token {
///     #[regex("[0-9]+", byte)]
///     Byte(u8),
/// }
///
/// fn byte(lex: &mut Lexer<Token>) -> FilterResult<u8, String> {
///     match lex.slice().parse() {
///         Ok(0) => FilterResult::Skip,
///         Ok(byte) => FilterResult::Emit(byte),
///         Err(_) => FilterResult::Error(format!("{} is no byte", lex.slice())),
///     }
/// }
///
/// let items: Vec<_> = Token::lexer("0 7 256").collect();
/// assert_eq!(items, [Ok(Token::Byte(7)), Err("256 is no byte".to_string())]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Give a token with this value.
    Emit(T),
    /// Drop the match.
    Skip,
    /// Give this error.
    Error(E),
}

/// A callback that drops every match. `#[lexer(skip "...")]` on the enum does the same with no variant.
///
/// ```
/// use regex_lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex(" +", regex_lexgen::skip)]
///     Space,
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// assert_eq!(Token::lexer("  word").next(), Some(Ok(Token::Word)));
/// ```
#[inline]
pub fn skip<'source, T: Lexicon<'source>>(_: &mut Lexer<'source, T>) -> Skip {
    Skip
}

/// What the lexer does after a callback.
pub enum Outcome<T, E> {
    /// Gives this token or error.
    Give(Result<T, E>),
    /// Gives the error for unmatched text.
    Reject,
    /// Lexes on.
    Skip,
}

impl<T, E> Outcome<T, E> {
    /// Gives this token.
    #[inline(always)]
    pub fn token(token: T) -> Self {
        Outcome::Give(Ok(token))
    }
}

/// `Into`, with a message that says what to do.
#[diagnostic::on_unimplemented(
    message = "this callback fails with `{Self}`, but the lexer's error type is `{Error}`",
    label = "fails with `{Self}`",
    note = "add `.ok()` to give the default error, or drop the callback if it only parses the text, \
            which `derive(Lexer)` does by itself",
    note = "to keep the error, give the enum `error = MyError`, with `impl From<{Self}> for MyError`"
)]
pub trait IntoError<Error> {
    /// The lexer's error for this one.
    fn into_error(self) -> Error;
}

#[diagnostic::do_not_recommend]
impl<E: Into<Error>, Error> IntoError<Error> for E {
    #[inline(always)]
    fn into_error(self) -> Error {
        self.into()
    }
}

/// A return type for the callback of a variant whose field is an `F`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant holds `{F}`",
    label = "returns `{Self}`",
    note = "return `{F}`, alone or in an `Option`, `Result`, `Filter` or `FilterResult`"
)]
pub trait FieldOutcome<'s, F, T: Lexicon<'s>> {
    /// Whether a value can drop the match. The argument tells the compiler the type.
    #[inline(always)]
    fn may_skip(_: PhantomData<Self>) -> bool {
        false
    }

    /// Wraps the value, if there is one, in `variant`.
    fn outcome(self, variant: impl FnOnce(F) -> T) -> Outcome<T, T::Error>;
}

/// A return type for the callback of a variant without a field.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant has no field",
    label = "returns `{Self}`",
    note = "give the variant a field, or return `()`, `bool`, `Skip` or a `{T}`"
)]
pub trait UnitOutcome<'s, T: Lexicon<'s>> {
    /// Whether a value can drop the match. The argument tells the compiler the type.
    #[inline(always)]
    fn may_skip(_: PhantomData<Self>) -> bool {
        false
    }

    /// Gives `variant`, unless the value says otherwise.
    fn outcome(self, variant: T) -> Outcome<T, T::Error>;
}

/// A return type for the callback of a skip rule.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but a skip rule gives no token",
    label = "returns `{Self}`",
    note = "return `()` or `Skip`, alone or in a `Result`"
)]
pub trait SkipOutcome<'s, T: Lexicon<'s>> {
    /// Skips, unless the value is an error.
    fn outcome(self) -> Outcome<T, T::Error>;
}

#[diagnostic::do_not_recommend]
impl<'s, F, T: Lexicon<'s>> FieldOutcome<'s, F, T> for F {
    #[inline]
    fn outcome(self, variant: impl FnOnce(F) -> T) -> Outcome<T, T::Error> {
        Outcome::token(variant(self))
    }
}

#[diagnostic::do_not_recommend]
impl<'s, F, T: Lexicon<'s>> FieldOutcome<'s, F, T> for Option<F> {
    #[inline]
    fn outcome(self, variant: impl FnOnce(F) -> T) -> Outcome<T, T::Error> {
        self.map_or(Outcome::Reject, |value| Outcome::token(variant(value)))
    }
}

impl<'s, F, E: IntoError<T::Error>, T: Lexicon<'s>> FieldOutcome<'s, F, T> for Result<F, E> {
    #[inline]
    fn outcome(self, variant: impl FnOnce(F) -> T) -> Outcome<T, T::Error> {
        Outcome::Give(self.map(variant).map_err(E::into_error))
    }
}

#[diagnostic::do_not_recommend]
impl<'s, F, T: Lexicon<'s>> FieldOutcome<'s, F, T> for Filter<F> {
    #[inline(always)]
    fn may_skip(_: PhantomData<Self>) -> bool {
        true
    }

    #[inline]
    fn outcome(self, variant: impl FnOnce(F) -> T) -> Outcome<T, T::Error> {
        match self {
            Filter::Emit(value) => Outcome::token(variant(value)),
            Filter::Skip => Outcome::Skip,
        }
    }
}

impl<'s, F, E: IntoError<T::Error>, T: Lexicon<'s>> FieldOutcome<'s, F, T> for FilterResult<F, E> {
    #[inline(always)]
    fn may_skip(_: PhantomData<Self>) -> bool {
        true
    }

    #[inline]
    fn outcome(self, variant: impl FnOnce(F) -> T) -> Outcome<T, T::Error> {
        match self {
            FilterResult::Emit(value) => Outcome::token(variant(value)),
            FilterResult::Skip => Outcome::Skip,
            FilterResult::Error(error) => Outcome::Give(Err(error.into_error())),
        }
    }
}

/// Without a field, a wrapper holds either `()`, which stands for the variant, or any token.
macro_rules! unit_outcomes {
    ($($returned:ty $(where $error:ident)?: $held:ty => $token:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lexicon<'s> $(, $error: IntoError<T::Error>)?> UnitOutcome<'s, T> for $returned {
            #[inline(always)]
            fn may_skip(marker: PhantomData<Self>) -> bool {
                FieldOutcome::<$held, T>::may_skip(marker)
            }

            #[inline]
            fn outcome(self, variant: T) -> Outcome<T, T::Error> {
                FieldOutcome::<$held, T>::outcome(self, |held| $token(held, variant))
            }
        }
    )*};
}

unit_outcomes! {
    (): () => |(), variant| variant;
    Option<()>: () => |(), variant| variant;
    Result<(), E> where E: () => |(), variant| variant;
    Filter<()>: () => |(), variant| variant;
    FilterResult<(), E> where E: () => |(), variant| variant;
    T: T => |token, _| token;
    Result<T, E> where E: T => |token, _| token;
    Filter<T>: T => |token, _| token;
    FilterResult<T, E> where E: T => |token, _| token;
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lexicon<'s>> UnitOutcome<'s, T> for bool {
    #[inline]
    fn outcome(self, variant: T) -> Outcome<T, T::Error> {
        UnitOutcome::outcome(self.then_some(()), variant)
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lexicon<'s>> UnitOutcome<'s, T> for Skip {
    #[inline(always)]
    fn may_skip(_: PhantomData<Self>) -> bool {
        true
    }

    #[inline]
    fn outcome(self, _: T) -> Outcome<T, T::Error> {
        Outcome::Skip
    }
}

impl<'s, E: IntoError<T::Error>, T: Lexicon<'s>> UnitOutcome<'s, T> for Result<Skip, E> {
    #[inline(always)]
    fn may_skip(_: PhantomData<Self>) -> bool {
        true
    }

    #[inline]
    fn outcome(self, _: T) -> Outcome<T, T::Error> {
        SkipOutcome::<T>::outcome(self)
    }
}

macro_rules! skip_outcomes {
    ($($nothing:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lexicon<'s>> SkipOutcome<'s, T> for $nothing {
            #[inline]
            fn outcome(self) -> Outcome<T, T::Error> {
                Outcome::Skip
            }
        }

        impl<'s, E: IntoError<T::Error>, T: Lexicon<'s>> SkipOutcome<'s, T> for Result<$nothing, E> {
            #[inline]
            fn outcome(self) -> Outcome<T, T::Error> {
                self.map_or_else(|error| Outcome::Give(Err(error.into_error())), |_| Outcome::Skip)
            }
        }
    )*};
}

skip_outcomes!((), Skip);
