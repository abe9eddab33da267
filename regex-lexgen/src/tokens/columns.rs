//! A list of tokens with their spans, packed as one array for each part.

use alloc::vec::Vec;

use super::Spanned;
use crate::engine::block::Ready;
use crate::lexicon::Stored;
use crate::Span;

pub struct Columns<Token: Stored> {
    /// `None` stands for an error.
    pub tokens: Vec<Option<Token>>,
    pub starts: Vec<u32>,
    /// `LONG` stands for a length in `long_lengths`.
    pub lengths: Vec<u16>,
    /// The rare things, each with its token's index, in order.
    long_lengths: Vec<(usize, usize)>,
    /// Errors of no size have nothing to tell them apart, and share one entry.
    errors: Vec<(usize, Token::Failure)>,
}

const LONG: u16 = u16::MAX;

impl<Token: Stored> Columns<Token> {
    pub fn new() -> Self {
        let (tokens, starts, lengths) = (Vec::new(), Vec::new(), Vec::new());
        Columns { tokens, starts, lengths, long_lengths: Vec::new(), errors: Vec::new() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.tokens.len()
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

    #[inline(always)]
    pub fn push(&mut self, item: Result<Token, Token::Failure>, span: Span) {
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

    /// Adds a stretch of the block engine's queue, with no branch for each token.
    #[inline(always)]
    pub fn extend(&mut self, ready: Ready, token_of: impl Fn(u16) -> Option<Token>) {
        self.reserve(ready.codes.len());
        self.tokens.extend(ready.codes.iter().map(|&code| token_of(code)));
        let base = ready.base as u32;
        self.starts.extend(ready.starts.iter().map(|&start| base + u32::from(start)));
        self.lengths.extend(ready.starts.iter().zip(ready.ends).map(|(start, end)| end - start));
    }

    #[inline]
    pub fn pop(&mut self) -> Option<Spanned<Token>> {
        let index = self.len().checked_sub(1)?;
        let span = self.span(index, self.starts[index], self.lengths[index]);
        let item = self.tokens.pop()?.ok_or_else(|| entry_for(&self.errors, index));
        self.truncate(index);
        Some((item, span))
    }

    pub fn truncate(&mut self, len: usize) {
        self.tokens.truncate(len);
        self.starts.truncate(len);
        self.lengths.truncate(len);
        while self.long_lengths.pop_if(|entry| entry.0 >= len).is_some() {}
        while self.errors.pop_if(|entry| entry.0 >= len).is_some() {}
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<Spanned<Token>> {
        let token = self.tokens.get(index)?;
        Some(self.item(index, token, self.starts[index], self.lengths[index]))
    }

    #[inline(always)]
    pub fn item(
        &self,
        index: usize,
        token: &Option<Token>,
        start: u32,
        length: u16,
    ) -> Spanned<Token> {
        let item = match token {
            Some(token) => Ok(token.__duplicate()),
            None => Err(entry_for(&self.errors, index)),
        };
        (item, self.span(index, start, length))
    }

    #[inline(always)]
    fn span(&self, index: usize, start: u32, length: u16) -> Span {
        let length = match length {
            LONG => entry_for(&self.long_lengths, index),
            short => short.into(),
        };
        start as usize..start as usize + length
    }
}

/// The value of the last entry at or before `index`.
#[cold]
fn entry_for<T: Clone>(entries: &[(usize, T)], index: usize) -> T {
    entries[entries.partition_point(|entry| entry.0 <= index) - 1].1.clone()
}
