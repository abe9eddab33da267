//! The traits that the derive implements for a token enum.

use core::fmt::Debug;

use crate::engine::tables::Numbers;
use crate::engine::Machine;
use crate::errors::AsDiagnostic;
use crate::fault::Names;
use crate::{Lexer, Source};

/// What a lexer's `next` gives.
pub type Next<'source, Token> = Option<Result<Token, <Token as Lexicon<'source>>::Error>>;

/// A token enum with its grammar. `#[derive(Lexer)]` and `#[derive(Logos)]` implement it.
///
/// You name this trait only in code that works for any grammar. `Logos` is another name for it.
///
/// ```
/// # use regex_lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")]
/// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Int(u32) }
/// use regex_lexgen::Lexicon;
///
/// fn count_errors<'s, T: Lexicon<'s, Source = str, Extras = ()>>(source: &'s str) -> usize {
///     T::lexer(source).filter(Result::is_err).count()
/// }
///
/// assert_eq!(count_errors::<Token>("one ? 2"), 1);
/// ```
pub trait Lexicon<'source>: Sized {
    /// State that callbacks share, in [`Lexer::extras`].
    type Extras;
    /// What is lexed: `str` or `[u8]`.
    type Source: Source + ?Sized + 'source;
    /// The item for text that no rule matches, or that a callback rejects.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Lexes one token. [`struct@Lexer`] calls this from `next`.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, with these extras.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }

    /// Whether a rule's number alone gives its token: the grammar has no callback and no field.
    #[doc(hidden)]
    const __ONLY_UNIT_TOKENS: bool = false;

    /// Whether the user's code runs while a token is lexed.
    #[doc(hidden)]
    const __HAS_CALLBACKS: bool = true;

    /// Clones the extras, if they are `Clone`, so that a callback can be undone.
    #[doc(hidden)]
    #[allow(clippy::type_complexity)]
    const __COPY_EXTRAS: Option<fn(&Self::Extras) -> Self::Extras> = None;

    /// What diagnostics call the tokens.
    #[doc(hidden)]
    const __NAMES_IN_ERRORS: &'static Names = &Names(&[], Numbers { width: 1, bytes: &[] });

    /// Whether the error type is `Diagnostic`.
    #[doc(hidden)]
    const __AS_DIAGNOSTIC: AsDiagnostic<Self::Error> = None;

    /// The token's `role` bits as a bracket.
    #[doc(hidden)]
    fn __role(&self) -> u16 {
        0
    }

    /// The grammar's automata.
    #[doc(hidden)]
    fn __machine() -> Option<impl Stamped> {
        None::<core::convert::Infallible>
    }

    /// The token's class for the conditions `after` and `not_after`.
    #[doc(hidden)]
    fn __class_as_last(&self) -> u16 {
        0
    }

    /// What `next` gives for the current token, which `rule` matched, unless that token is skipped.
    /// A grammar with only unit tokens needs none.
    #[doc(hidden)]
    #[inline(always)]
    fn __act(lexer: &mut Lexer<'source, Self>, _rule: u32) -> Option<Next<'source, Self>> {
        Some(lexer.next())
    }

    /// The token of a rule that has no callback and no field.
    #[doc(hidden)]
    fn __unit_token(_rule: u32) -> Option<Self> {
        None
    }

    /// The same where the rule is mostly a constant. The optimizer sees through a `match`, but not
    /// through a table.
    #[doc(hidden)]
    #[inline(always)]
    fn __known_unit_token(rule: u32) -> Option<Self> {
        Self::__unit_token(rule)
    }
}

/// The class of the last token after an error.
#[inline(always)]
pub fn last_of_error<'s, T: Lexicon<'s>>() -> u16 {
    match T::__machine() {
        Some(machine) => machine.tables().last_of_error,
        None => 0,
    }
}

/// `Clone` under another name for each field. Bounds of one trait on `&'a str` and on `&'static str`
/// would be ambiguous.
#[diagnostic::on_unimplemented(message = "`Tokens` cannot hold a `{Self}`, which is not `Clone`")]
pub trait Duplicate<const FIELD: usize> {
    /// A clone.
    fn duplicate(field: &Self) -> Self;
}

impl<T: Clone, const FIELD: usize> Duplicate<FIELD> for T {
    #[inline]
    fn duplicate(field: &Self) -> Self {
        field.clone()
    }
}

/// A token that a buffer can hand out again. Only the enum's fields need to be `Clone`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be kept in `Tokens`",
    note = "it must derive `Lexer`, and all its fields must be `Clone`"
)]
pub trait Stored: Sized {
    /// [`Lexicon::Error`], named without the source's lifetime.
    type Failure: Clone;

    /// A copy of the token.
    fn __duplicate(&self) -> Self;
}

/// A generated [`Machine`]. Output from before there were stamps lacks this trait, which makes the
/// message its first error.
#[diagnostic::on_unimplemented(
    message = "this file comes from an earlier release of regex-lexgen: generate it again from its grammar",
    label = "generated by an earlier release",
    note = "use `regex-lexgen generate` or the build script of the release that this crate depends on"
)]
pub trait Stamped: Machine {}

impl Stamped for core::convert::Infallible {}
