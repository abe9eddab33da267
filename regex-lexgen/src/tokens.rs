//! A whole source's tokens in one reusable buffer.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::lexicon::Stored;
use crate::{Lexer, Lexicon, Source, Span};

/// The tokens of a whole source, for a parser that wants to index them.
///
/// A token without fields takes 7 bytes (8 if the enum has over 255 variants). Lexing another source
/// reuses the memory.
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
    /// `None` stands for an error.
    tokens: Vec<Option<Token>>,
    starts: Vec<u32>,
    /// `LONG` stands for a length in `long_lengths`.
    lengths: Vec<u16>,
    /// The rare things, each with its token's index, in order.
    long_lengths: Vec<(usize, usize)>,
    /// Errors of no size have nothing to tell them apart, and share one entry.
    errors: Vec<(usize, Token::Failure)>,
}

const LONG: u16 = u16::MAX;

impl<Token: Stored> Tokens<Token> {
    /// An empty buffer.
    pub fn new() -> Self {
        Tokens {
            tokens: Vec::new(),
            starts: Vec::new(),
            lengths: Vec::new(),
            long_lengths: Vec::new(),
            errors: Vec::new(),
        }
    }

    /// Replaces the contents with the tokens of `source`.
    ///
    /// # Errors
    ///
    /// A source of 4 GiB or more is refused, and leaves the buffer empty.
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
        self.clear();
        if u32::try_from(source.len()).is_err() {
            return Err(SourceTooLong { len: source.len() });
        }
        let mut lexer = Lexer::<Token>::with_extras(source, extras);
        while let Some(item) = lexer.next() {
            self.push(item, lexer.span());
            let Some(machine) = Token::__machine().filter(|_| Token::__ONLY_UNIT_TOKENS) else {
                continue;
            };
            if let Some((ready, rules)) = lexer.cursor.take_ready(&machine) {
                self.reserve(ready.codes.len());
                let codes = ready.codes.iter();
                self.tokens
                    .extend(codes.map(|&code| Token::__unit_token(rules[usize::from(code)])));
                let base = ready.base as u32;
                self.starts.extend(ready.starts.iter().map(|&start| base + u32::from(start)));
                let spans = ready.starts.iter().zip(ready.ends);
                self.lengths.extend(spans.map(|(start, end)| end - start));
            }
        }
        Ok(lexer.extras)
    }

    fn clear(&mut self) {
        self.tokens.clear();
        self.starts.clear();
        self.lengths.clear();
        self.long_lengths.clear();
        self.errors.clear();
    }

    /// Grows by an eighth, so that spare capacity keeps a token under 8 bytes.
    #[inline]
    fn reserve(&mut self, more: usize) {
        if self.starts.capacity() - self.starts.len() < more {
            let more = more.max(self.len() / 8).max(64);
            self.tokens.reserve_exact(more);
            self.starts.reserve_exact(more);
            self.lengths.reserve_exact(more);
        }
    }

    #[inline]
    fn push(&mut self, item: Result<Token, Token::Failure>, span: Span) {
        let index = self.len();
        self.reserve(1);
        self.starts.push(span.start as u32);
        let length = span.end - span.start;
        if length >= usize::from(LONG) {
            self.long_lengths.push((index, length));
        }
        self.lengths.push(length.min(LONG.into()) as u16);
        self.tokens.push(match item {
            Ok(token) => Some(token),
            Err(error) => {
                if size_of::<Token::Failure>() > 0 || self.errors.is_empty() {
                    self.errors.push((index, error));
                }
                None
            }
        });
    }

    /// The number of tokens, errors included.
    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    /// Whether there are no tokens.
    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    /// The item at `index`, with its span.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(Result<Token, Token::Failure>, Span)> {
        let token = self.tokens.get(index)?;
        Some(self.item(index, token, self.starts[index], self.lengths[index]))
    }

    /// Every item with its span, as [`Lexer::spanned`] gives them.
    #[inline]
    pub fn iter(&self) -> TokensIter<'_, Token> {
        let len = self.len();
        TokensIter {
            buffer: self,
            tokens: &self.tokens,
            starts: &self.starts[..len],
            lengths: &self.lengths[..len],
            indices: 0..len,
        }
    }

    #[inline(always)]
    fn item(
        &self,
        index: usize,
        token: &Option<Token>,
        start: u32,
        length: u16,
    ) -> (Result<Token, Token::Failure>, Span) {
        let item = match token {
            Some(token) => Ok(token.__duplicate()),
            None => Err(entry_for(&self.errors, index)),
        };
        let length = match length {
            LONG => entry_for(&self.long_lengths, index),
            short => short.into(),
        };
        (item, start as usize..start as usize + length)
    }
}

/// The value of the last entry at or before `index`.
#[cold]
fn entry_for<T: Clone>(entries: &[(usize, T)], index: usize) -> T {
    entries[entries.partition_point(|entry| entry.0 <= index) - 1].1.clone()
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

/// The iterator of [`Tokens::iter`].
pub struct TokensIter<'a, Token: Stored> {
    buffer: &'a Tokens<Token>,
    // Slices of one known length let the optimizer drop the bounds checks.
    tokens: &'a [Option<Token>],
    starts: &'a [u32],
    lengths: &'a [u16],
    indices: Range<usize>,
}

impl<Token: Stored> Iterator for TokensIter<'_, Token> {
    type Item = (Result<Token, Token::Failure>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let at = self.indices.next()?;
        Some(self.buffer.item(at, &self.tokens[at], self.starts[at], self.lengths[at]))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl<Token: Stored> ExactSizeIterator for TokensIter<'_, Token> {}

impl<Token: Stored> Clone for TokensIter<'_, Token> {
    fn clone(&self) -> Self {
        TokensIter { indices: self.indices.clone(), ..*self }
    }
}

/// The error for a source whose offsets do not fit in [`Tokens`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceTooLong {
    len: usize,
}

impl fmt::Display for SourceTooLong {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (len, most) = (self.len, u32::MAX);
        write!(f, "the source has {len} bytes, and `Tokens` holds at most {most}: use the iterator")
    }
}

impl core::error::Error for SourceTooLong {}
