//! Tokens in the shapes that parser libraries take.

#[cfg(feature = "winnow")]
mod winnow;

use core::fmt;

use crate::{Lexer, Lexicon, Span};

/// A token with its place, from [`Lexer::located`].
///
/// With the feature `winnow`, it implements winnow's trait `Location`.
///
/// ```
/// use regex_lexgen::{Lexer, Located};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let tokens: Result<Vec<_>, _> = Token::lexer(" word").located().collect();
/// assert_eq!(tokens, Ok(vec![Located { token: Token::Word, span: 1..5 }]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Located<Token> {
    /// The token.
    pub token: Token,
    /// Where it is.
    pub span: Span,
}

/// A lexer's error with its place, from [`Lexer::located`] or [`Lexer::triples`].
///
/// ```
/// use regex_lexgen::{LexError, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("word ?").located().collect();
/// assert_eq!(tokens, Err(LexError { error: (), span: 5..6 }));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LexError<Error = ()> {
    /// The error, of the grammar's `error` type.
    pub error: Error,
    /// The text that no rule matched, or that a callback rejected.
    pub span: Span,
}

impl<Error> fmt::Display for LexError<Error> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "invalid token at bytes {:?}", self.span)
    }
}

impl<Error: fmt::Debug> core::error::Error for LexError<Error> {}

type LexResult<T, Error> = Result<T, LexError<Error>>;

impl<'source, Token: Lexicon<'source>> Lexer<'source, Token> {
    /// Tokens and errors that carry their spans. Collected, they are a winnow `TokenSlice`'s input.
    ///
    /// With the feature `winnow`, such a slice knows its spans, and a [`Kind`](crate::Kind) is a
    /// parser for one token.
    ///
    /// ```
    /// # use regex_lexgen::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Int(u32) }
    /// let first = Token::lexer(" 42").located().next().unwrap().unwrap();
    /// assert_eq!((first.token, first.span), (Token::Int(42), 1..3));
    /// ```
    #[inline]
    pub fn located(
        self,
    ) -> impl Iterator<Item = LexResult<Located<Token>, Token::Error>> + use<'source, Token> {
        self.spanned().map(|(item, span)| match item {
            Ok(token) => Ok(Located { token, span }),
            Err(error) => Err(LexError { error, span }),
        })
    }

    /// `(start, token, end)`, as LALRPOP takes from an external lexer.
    ///
    /// ```
    /// # use regex_lexgen::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Int(u32) }
    /// assert_eq!(Token::lexer(" 42").triples().next(), Some(Ok((1, Token::Int(42), 3))));
    /// ```
    #[inline]
    pub fn triples(
        self,
    ) -> impl Iterator<Item = LexResult<(usize, Token, usize), Token::Error>> + use<'source, Token>
    {
        self.located().map(|item| item.map(|Located { token, span }| (span.start, token, span.end)))
    }

    /// `(token, span)`, as chumsky takes, with any type of span that a range converts to. `recover`
    /// turns each error into a token, so that the parser can report it and go on.
    ///
    /// ```
    /// use regex_lexgen::{Lexer, Span};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    ///     Invalid,
    /// }
    ///
    /// let pairs: Vec<(Token, Span)> = Token::lexer("word?").pairs(|()| Token::Invalid).collect();
    /// assert_eq!(pairs, [(Token::Word, 0..4), (Token::Invalid, 4..5)]);
    /// ```
    #[inline]
    pub fn pairs<S: From<Span>, F: FnMut(Token::Error) -> Token>(
        self,
        mut recover: F,
    ) -> impl Iterator<Item = (Token, S)> + use<'source, Token, S, F> {
        self.spanned().map(move |(item, span)| (item.unwrap_or_else(&mut recover), span.into()))
    }
}
