//! The calls that want all tokens of a source, and so can lex ahead with the block engine.

use core::fmt;
use core::ops::Deref;

use crate::actions::{act, advance};
use crate::engine::block::BlockEngine;
use crate::engine::context::Context;
use crate::engine::cursor::Place;
use crate::engine::Machine;
use crate::lexicon::Next;
use crate::{Lexer, Lexicon, Source, Span};

impl<'source, Token: Lexicon<'source>> Lexer<'source, Token> {
    /// Like [`spanned`](Self::spanned), and faster on a large source, since it lexes a few kilobytes
    /// ahead. The items are the same, and each callback runs when its item is given.
    ///
    /// ```
    /// use regex_lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut tokens = Token::lexer("one two").buffered();
    /// assert_eq!(tokens.next(), Some((Ok(Token::Word), 0..3)));
    /// assert_eq!(tokens.slice(), "one");
    /// ```
    #[inline]
    pub fn buffered(self) -> Buffered<'source, Token> {
        Buffered { bulk: self.bulk(), base: self.cursor.watch.ask_base(), lexer: self }
    }

    /// Whether the block engine could be of use for the rest of the source.
    #[inline(always)]
    pub(crate) fn is_long(&self) -> bool {
        let left = self.source.len() - self.cursor.place.end;
        Token::__machine().is_some_and(|machine| BlockEngine::may_pay(&machine, left))
    }

    #[inline(always)]
    pub(crate) fn bulk(&self) -> Bulk<'source, Token> {
        self.bulk_after(if self.is_long() { self.cursor.place.end } else { usize::MAX })
    }

    /// For a bulk call whose first block starts after `at`.
    #[inline(always)]
    pub(crate) fn bulk_after(&self, at: usize) -> Bulk<'source, Token> {
        let Place { end, context, .. } = *self.cursor.place;
        Bulk { engine: BlockEngine::after(at), source: self.source, left_at: (end, context) }
    }

    /// What `next` gives, from the block engine if that has it.
    #[inline(always)]
    pub(crate) fn next_with(&mut self, bulk: &mut Bulk<'source, Token>) -> Next<'source, Token> {
        let machine = match Token::__machine() {
            Some(machine) if BlockEngine::is_on(&machine) => machine,
            _ => return self.next(),
        };
        loop {
            let place = &mut self.cursor.place;
            let ready = match bulk.has_lost(self.source, place) {
                true => None,
                false => bulk.engine.pop_plain(&machine, place),
            };
            let Some(rule) = ready.or_else(|| self.advance_unready(bulk, &machine)) else {
                continue;
            };
            if !Token::__ONLY_UNIT_TOKENS {
                bulk.left_at = (self.cursor.place.end, self.cursor.place.context);
            }
            if let Some(next) = act(self, rule) {
                return next;
            }
        }
    }

    /// With just one call for all that is rare, the optimizer keeps the span in registers.
    #[inline(never)]
    fn advance_unready(
        &mut self,
        bulk: &mut Bulk<'source, Token>,
        machine: &impl Machine,
    ) -> Option<u32> {
        if bulk.is_of_other(self.source) {
            *bulk = self.bulk();
        } else if bulk.has_lost(self.source, &self.cursor.place) {
            bulk.engine.pause();
        }
        if !bulk.engine.rests(self.cursor.place.end) {
            if let Some(rule) = self.advance_in_block(&mut bulk.engine, machine) {
                return Some(rule);
            }
        }
        advance(self)
    }

    #[inline(never)]
    fn advance_in_block(
        &mut self,
        engine: &mut BlockEngine,
        machine: &impl Machine,
    ) -> Option<u32> {
        engine.advance(machine, self.source.__bytes(), &mut self.cursor, None)
    }

    /// Folds the rest of the items. `step` gets each with its span, which counts from `base`.
    #[inline(always)]
    pub(crate) fn fold_in_bulk<Sum>(
        &mut self,
        base: usize,
        mut sum: Sum,
        mut step: impl FnMut(Sum, Result<Token, Token::Error>, Span) -> Sum,
    ) -> Sum {
        let mut bulk = self.bulk();
        while let Some(item) = self.next_with(&mut bulk) {
            let Span { start, end } = self.cursor.span();
            sum = step(sum, item, start.wrapping_add(base)..end.wrapping_add(base));
            let Some(machine) = Token::__machine().filter(|_| Token::__ONLY_UNIT_TOKENS) else {
                continue;
            };
            let Some((ready, rules)) = bulk.engine.take_ready(&machine, &mut self.cursor.place)
            else {
                continue;
            };
            let base = base.wrapping_add(ready.base);
            for ((&code, &start), &end) in ready.codes.iter().zip(ready.starts).zip(ready.ends) {
                let item =
                    Token::__unit_token(rules[usize::from(code)]).ok_or_else(Default::default);
                sum =
                    step(sum, item, base.wrapping_add(start.into())..base.wrapping_add(end.into()));
            }
        }
        sum
    }

    /// Collects what `make` makes of the rest of the items.
    #[inline(always)]
    pub(crate) fn collect_in_bulk<Item, All: core::iter::FromIterator<Item>>(
        &mut self,
        make: impl Fn(Result<Token, Token::Error>, &Self) -> Item,
    ) -> All {
        if !self.is_long() {
            return All::from_iter(core::iter::from_fn(|| Some(make(self.next()?, self))));
        }
        let mut bulk = self.bulk();
        All::from_iter(core::iter::from_fn(
            #[inline(always)]
            || Some(make(self.next_with(&mut bulk)?, self)),
        ))
    }
}

/// The block engine of one bulk call, and the place at which it has left the lexer.
///
/// An action may move the lexer, or put one of another source in its place. That is asked before the next
/// token and not after the action, so that the optimizer can join each action with its item's consumer.
pub(crate) struct Bulk<'source, Token: Lexicon<'source>> {
    pub engine: BlockEngine,
    source: &'source Token::Source,
    left_at: (usize, Context),
}

impl<'source, Token: Lexicon<'source>> Bulk<'source, Token> {
    /// Whether a lexer at this place is not where the engine has left it.
    #[inline(always)]
    fn has_lost(&self, source: &Token::Source, place: &Place) -> bool {
        // A field that does not parse changes the last token.
        let has_lasts = Token::__machine().is_some_and(|machine| machine.tables().lasts > 1);
        let may_move = !Token::__ONLY_UNIT_TOKENS && (Token::__HAS_CALLBACKS || has_lasts);
        may_move && (self.left_at != (place.end, place.context) || self.is_of_other(source))
    }

    #[inline(always)]
    fn is_of_other(&self, source: &Token::Source) -> bool {
        Token::__HAS_CALLBACKS && !core::ptr::eq(self.source, source)
    }
}

/// An iterator over tokens with their spans, which lexes ahead. See [`Lexer::buffered`].
///
/// It dereferences to its [`Lexer`](struct@Lexer), which is at the item last given.
///
/// ```
/// # use regex_lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")]
/// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Int(u32) }
/// let source = "one 2 ".repeat(10_000);
/// let mut letters = 0;
/// for (item, span) in Token::lexer(&source).buffered() {
///     if item == Ok(Token::Word) {
///         letters += span.len();
///     }
/// }
/// assert_eq!(letters, 30_000);
/// ```
pub struct Buffered<'source, Token: Lexicon<'source>> {
    bulk: Bulk<'source, Token>,
    /// Where the source starts, if it is a stream's window.
    base: usize,
    lexer: Lexer<'source, Token>,
}

impl<'source, Token: Lexicon<'source>> Iterator for Buffered<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.lexer.next_with(&mut self.bulk)?;
        let Span { start, end } = self.lexer.cursor.span();
        Some((item, start.wrapping_add(self.base)..end.wrapping_add(self.base)))
    }
}

impl<'source, Token: Lexicon<'source>> Deref for Buffered<'source, Token> {
    type Target = Lexer<'source, Token>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.lexer
    }
}

impl<'source, Token> fmt::Debug for Buffered<'source, Token>
where
    Token: Lexicon<'source, Source: fmt::Debug, Extras: fmt::Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Buffered").field(&self.lexer).finish()
    }
}

/// How many matches have come from the block engine. Only debug builds count.
pub fn from_blocks<'s, T: Lexicon<'s>>(tokens: &Buffered<'s, T>) -> usize {
    tokens.bulk.engine.given
}
