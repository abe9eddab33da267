//! A whole source's tokens in one reusable buffer.

mod columns;
mod relex;
mod snapshots;

use core::fmt;

use crate::errors::{moved, AsDiagnostic};
use crate::lexicon::Stored;
use crate::{Lexer, Lexicon, Source, Span};
use columns::Columns;
pub use relex::{EditError, Relexed};
use snapshots::Snapshots;

/// The tokens of a whole source, for a parser that wants to index them. It needs the feature `alloc`.
///
/// A token without fields takes 7 bytes (8 if the enum has over 255 variants). Lexing another source
/// reuses the memory, and after an edit [`relex`](Self::relex) lexes only what may have changed. The
/// fields of the tokens must be `Clone`.
///
/// ```
/// use regex_lexgen::{Lexer, Tokens};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut tokens = Tokens::<Token>::new();
/// tokens.lex("one ? three")?;
/// assert_eq!(tokens.len(), 3);
/// assert_eq!(tokens.get(1), Some((Err(()), 4..5)));
/// # Ok::<(), regex_lexgen::SourceTooLong>(())
/// ```
pub struct Tokens<Token: Stored> {
    /// After an edit, the tokens before it.
    front: Columns<Token>,
    /// The others, last first. Their offsets count back from the source's end, so no edit moves them.
    /// So do those of their diagnostics, as negative numbers.
    back: Columns<Token>,
    snapshots: Snapshots,
    source_len: usize,
    as_diagnostic: AsDiagnostic<Token::Failure>,
}

type Spanned<Token> = (Result<Token, <Token as Stored>::Failure>, Span);

impl<Token: Stored> Tokens<Token> {
    /// An empty buffer.
    pub fn new() -> Self {
        Tokens {
            front: Columns::new(),
            back: Columns::new(),
            snapshots: Snapshots::default(),
            source_len: 0,
            as_diagnostic: None,
        }
    }

    /// Replaces the contents with the tokens of `source`.
    ///
    /// # Errors
    ///
    /// A source of 4 GiB or more is refused, and leaves the buffer empty. So does a callback that panics.
    pub fn lex<'s>(&mut self, source: &'s Token::Source) -> Result<(), SourceTooLong>
    where
        Token: Lexicon<'s, Error = Token::Failure, Extras: Default>,
        Token::Failure: PartialEq,
    {
        self.lex_with_extras(source, Default::default()).map(drop)
    }

    /// Like [`lex`](Self::lex), with these extras. Gives them back as the callbacks left them.
    ///
    /// # Errors
    ///
    /// As for `lex`.
    pub fn lex_with_extras<'s>(
        &mut self,
        source: &'s Token::Source,
        extras: Token::Extras,
    ) -> Result<Token::Extras, SourceTooLong>
    where
        Token: Lexicon<'s, Error = Token::Failure>,
        Token::Failure: PartialEq,
    {
        self.front.truncate(0);
        self.back.truncate(0);
        (self.snapshots, self.source_len) = (Snapshots::default(), 0);
        let source_len = SourceTooLong::check(source.len())?;
        // If a callback panics, the buffer stays empty.
        let mut columns = core::mem::replace(&mut self.front, Columns::new());
        let mut lexer = Lexer::<Token>::with_extras(source, extras);
        let mut bulk = lexer.bulk();
        while let Some(item) = lexer.next_with(&mut bulk) {
            columns.push(item, lexer.cursor.span());
            let Some(machine) = Token::__machine().filter(|_| Token::__ONLY_UNIT_TOKENS) else {
                continue;
            };
            if let Some((ready, rules)) = bulk.engine.take_ready(&machine, &mut lexer.cursor.place)
            {
                columns.extend(ready, |code| Token::__unit_token(rules[usize::from(code)]));
            }
        }
        (self.front, self.source_len) = (columns, source_len);
        Ok(lexer.extras)
    }

    /// The number of tokens, errors included.
    pub fn len(&self) -> usize {
        self.front.len() + self.back.len()
    }

    /// Whether there are no tokens.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The item at `index`, with its span.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(Result<Token, Token::Failure>, Span)> {
        self.front.get(index).or_else(|| self.get_behind(index))
    }

    fn get_behind(&self, index: usize) -> Option<Spanned<Token>> {
        let (item, span) = self.back.get(self.len().checked_sub(index)?.checked_sub(1)?)?;
        Some((moved(item, self.as_diagnostic, self.source_len), mirror(span, self.source_len)))
    }

    /// Every item with its span, as [`Lexer::spanned`] gives them.
    #[inline]
    pub fn iter(&self) -> TokensIter<'_, Token> {
        let Columns { tokens, starts, lengths, .. } = &self.front;
        let len = tokens.len();
        let (starts, lengths) = (&starts[..len], &lengths[..len]);
        TokensIter { buffer: self, tokens, starts, lengths, index: 0 }
    }
}

/// The span as it lies from the other end of a source of `len` bytes.
fn mirror(span: Span, len: usize) -> Span {
    len - span.end..len - span.start
}

impl<Token: Stored> Default for Tokens<Token> {
    fn default() -> Self {
        Self::new()
    }
}

impl<Token: Stored<Failure: fmt::Debug> + fmt::Debug> fmt::Debug for Tokens<Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl<'a, Token: Stored> IntoIterator for &'a Tokens<Token> {
    type Item = (Result<Token, Token::Failure>, Span);
    type IntoIter = TokensIter<'a, Token>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The iterator of [`Tokens::iter`]. It needs the feature `alloc`.
///
/// ```
/// use regex_lexgen::{Lexer, Tokens};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut tokens = Tokens::<Token>::new();
/// tokens.lex("one two").unwrap();
/// let spans: Vec<_> = tokens.iter().map(|(_, span)| span).collect();
/// assert_eq!(spans, [0..3, 4..7]);
/// ```
pub struct TokensIter<'a, Token: Stored> {
    buffer: &'a Tokens<Token>,
    // Slices of one known length let the optimizer drop the bounds checks.
    tokens: &'a [Option<Token>],
    starts: &'a [u32],
    lengths: &'a [u16],
    index: usize,
}

impl<Token: Stored> Iterator for TokensIter<'_, Token> {
    type Item = (Result<Token, Token::Failure>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let at = self.index;
        let item = match self.tokens.get(at) {
            Some(token) => self.buffer.front.item(at, token, self.starts[at], self.lengths[at]),
            None => self.buffer.get_behind(at)?,
        };
        self.index += 1;
        Some(item)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.buffer.len() - self.index;
        (left, Some(left))
    }
}

impl<Token: Stored> ExactSizeIterator for TokensIter<'_, Token> {}

impl<Token: Stored> Clone for TokensIter<'_, Token> {
    fn clone(&self) -> Self {
        TokensIter { ..*self }
    }
}

/// The error for a source of 4 GiB or more, whose offsets do not fit in [`Tokens`]. It needs the
/// feature `alloc`.
///
/// ```
/// use regex_lexgen::{Lexer, SourceTooLong, Tokens};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// fn lex(source: &str) -> Result<Tokens<Token>, SourceTooLong> {
///     let mut tokens = Tokens::new();
///     tokens.lex(source)?;
///     Ok(tokens)
/// }
///
/// // Text that no rule matches is an item of the buffer, and does not make the call fail.
/// assert_eq!(lex("one ?").unwrap().len(), 2);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceTooLong {
    len: usize,
}

impl SourceTooLong {
    fn check(len: usize) -> Result<usize, Self> {
        u32::try_from(len).map(|_| len).map_err(|_| SourceTooLong { len })
    }
}

impl fmt::Display for SourceTooLong {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (len, most) = (self.len, u32::MAX);
        write!(f, "the source has {len} bytes, and `Tokens` holds at most {most}: use the iterator")
    }
}

impl core::error::Error for SourceTooLong {}
