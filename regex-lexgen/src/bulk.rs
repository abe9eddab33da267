//! The calls that want all tokens of a source, and so can lex ahead with the block engine.

use core::fmt;
use core::ops::Deref;

use crate::actions::act;
use crate::engine::block::BlockEngine;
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
        Buffered { engine: self.block_engine(), base: self.cursor.watch.ask_base(), lexer: self }
    }

    /// Whether the block engine could be of use for the rest of the source.
    #[inline(always)]
    pub(crate) fn is_long(&self) -> bool {
        let left = self.source.len() - self.cursor.place.end;
        Token::__machine().is_some_and(|machine| BlockEngine::may_pay(&machine, left))
    }

    #[inline(always)]
    pub(crate) fn block_engine(&self) -> BlockEngine {
        BlockEngine::after(if self.is_long() { self.cursor.place.end } else { usize::MAX })
    }

    /// What `next` gives, from the block engine if that has it.
    #[inline(always)]
    pub(crate) fn next_with(&mut self, engine: &mut BlockEngine) -> Next<'source, Token> {
        let Some(machine) = Token::__machine() else { return self.next() };
        if let Some(rule) = engine.pop_plain(&machine, &mut self.cursor.place) {
            if let Some(next) = self.act_in_bulk(engine, &machine, rule) {
                return next;
            }
        }
        self.next_unready(engine, &machine)
    }

    /// With just one call for all that is rare, the optimizer keeps the span in registers.
    #[inline(never)]
    fn next_unready(
        &mut self,
        engine: &mut BlockEngine,
        machine: &impl Machine,
    ) -> Next<'source, Token> {
        if engine.rests(self.cursor.place.end) {
            return self.next_directly(engine);
        }
        self.next_of_any_kind(engine, machine)
    }

    #[inline(never)]
    fn next_of_any_kind(
        &mut self,
        engine: &mut BlockEngine,
        machine: &impl Machine,
    ) -> Next<'source, Token> {
        while let Some(rule) =
            engine.advance(machine, self.source.__bytes(), &mut self.cursor, None)
        {
            if let Some(next) = self.act_in_bulk(engine, machine, rule) {
                return next;
            }
        }
        self.next_directly(engine)
    }

    #[inline(always)]
    fn next_directly(&mut self, engine: &mut BlockEngine) -> Next<'source, Token> {
        let (source, next) = (self.source, Token::lex(self));
        self.keep_to(source, engine);
        next
    }

    #[inline(always)]
    fn act_in_bulk(
        &mut self,
        engine: &mut BlockEngine,
        machine: &impl Machine,
        rule: u32,
    ) -> Option<Next<'source, Token>> {
        let (source, before) = (self.source, (self.cursor.place.end, self.cursor.place.context));
        let next = act(self, rule);
        // A field that does not parse changes the last token.
        let may_move = Token::__HAS_CALLBACKS || machine.tables().lasts > 1;
        if may_move && before != (self.cursor.place.end, self.cursor.place.context) {
            engine.pause();
        }
        self.keep_to(source, engine);
        next
    }

    /// A callback may have put a lexer of another source in this one's place.
    #[inline(always)]
    fn keep_to(&self, source: &Token::Source, engine: &mut BlockEngine) {
        if Token::__HAS_CALLBACKS && !core::ptr::eq(source, self.source) {
            *engine = self.block_engine();
        }
    }

    /// Folds the rest of the items. `step` gets each with its span, which counts from `base`.
    #[inline(always)]
    pub(crate) fn fold_in_bulk<Sum>(
        &mut self,
        base: usize,
        mut sum: Sum,
        mut step: impl FnMut(Sum, Result<Token, Token::Error>, Span) -> Sum,
    ) -> Sum {
        let mut engine = self.block_engine();
        while let Some(item) = self.next_with(&mut engine) {
            let Span { start, end } = self.cursor.span();
            sum = step(sum, item, start.wrapping_add(base)..end.wrapping_add(base));
            let Some(machine) = Token::__machine().filter(|_| Token::__ONLY_UNIT_TOKENS) else {
                continue;
            };
            let Some((ready, rules)) = engine.take_ready(&machine, &mut self.cursor.place) else {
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
        let mut engine = self.block_engine();
        All::from_iter(core::iter::from_fn(
            #[inline(always)]
            || Some(make(self.next_with(&mut engine)?, self)),
        ))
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
    engine: BlockEngine,
    /// Where the source starts, if it is a stream's window.
    base: usize,
    lexer: Lexer<'source, Token>,
}

impl<'source, Token: Lexicon<'source>> Iterator for Buffered<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.lexer.next_with(&mut self.engine)?;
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
    tokens.engine.given
}
