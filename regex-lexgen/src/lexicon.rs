//! The traits that the derive implements for a token enum.

use core::fmt::Debug;

use crate::actions::unit_item;
use crate::engine::Machine;
use crate::{Lexer, Source};

/// What a lexer's `next` gives.
pub type Next<'source, Token> = Option<Result<Token, <Token as Lexicon<'source>>::Error>>;

/// A token enum with its grammar. `#[derive(Lexer)]` and `#[derive(Logos)]` implement it.
///
/// `Logos` is another name for this trait.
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

    /// The token's `role` bits as a bracket.
    #[doc(hidden)]
    fn __role(&self) -> u16 {
        0
    }

    /// The grammar's automata.
    #[doc(hidden)]
    fn __machine() -> Option<impl Machine> {
        None::<core::convert::Infallible>
    }

    /// The token's class for the conditions `after` and `not_after`.
    #[doc(hidden)]
    fn __class_as_last(&self) -> u16 {
        0
    }

    /// What `next` gives for the current token, which `rule` matched, unless that token is skipped.
    #[doc(hidden)]
    #[inline(always)]
    fn __act(lexer: &mut Lexer<'source, Self>, rule: u32) -> Option<Next<'source, Self>> {
        match Self::__machine() {
            Some(_) => Some(unit_item(rule, Default::default)),
            None => Some(lexer.next()),
        }
    }

    /// The token of a rule that has no callback and no field.
    #[doc(hidden)]
    fn __unit_token(_rule: u32) -> Option<Self> {
        None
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
