//! The iterator over a source's tokens.

// Without optimization, each combinator would be a call for each token.
#![allow(clippy::manual_map, clippy::redundant_pattern_matching)]

use core::fmt;
use core::iter::FromIterator;
use core::ops::{Deref, DerefMut, Range};

use crate::engine::cursor::{Cursor, Matcher, Place};
use crate::engine::Machine;
use crate::lexicon::last_of_error;
use crate::watch::{Asked, Watch};
use crate::{Lexicon, Source};

/// A range of bytes in the source. [`LineCounter`](crate::LineCounter) turns its ends into lines and columns.
///
/// ```
/// let span: regex_lexgen::Span = 4..7;
/// assert_eq!(&"one two"[span], "two");
/// ```
pub type Span = Range<usize>;

/// An iterator over the tokens of a source. Each item is a token or an error.
///
#[cfg_attr(doc, doc = include_str!("rustdoc/lexer.md"))]
#[repr(C)] // As for `Place`.
pub struct Lexer<'source, Token: Lexicon<'source>> {
    pub(crate) source: &'source Token::Source,
    /// State that callbacks share. `#[lexer(extras = Type)]` on the enum sets its type.
    pub extras: Token::Extras,
    pub(crate) cursor: Cursor,
}

impl<'source, Token: Lexicon<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`. `Token::lexer(source)` is the same.
    ///
    /// ```
    /// # use regex_lexgen::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Int(u32) }
    /// let mut lexer = Lexer::<Token>::new("42");
    /// assert_eq!(lexer.next(), Some(Ok(Token::Int(42))));
    /// ```
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer at the start of `source`, with these extras.
    ///
    /// ```
    /// use regex_lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(extras = u32)]
    /// enum Token {
    ///     #[regex("[0-9a-z]+", |lex| u64::from_str_radix(lex.slice(), lex.extras).ok())]
    ///     Number(u64),
    /// }
    ///
    /// let mut lexer = Lexer::<Token>::with_extras("ff", 16);
    /// assert_eq!(lexer.next(), Some(Ok(Token::Number(255))));
    /// ```
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Lexer { source, extras, cursor: Cursor::new(Place::new(0..0), false) }
    }

    /// A lexer for the first part of a longer text. Where more text could change a token, `next`
    /// gives `None`, and `span` is empty at that token's start.
    ///
    /// ```
    /// # use regex_lexgen::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Int(u32) }
    /// let mut lexer = Lexer::<Token>::new_partial("1 23");
    /// assert_eq!(lexer.next(), Some(Ok(Token::Int(1))));
    /// // More digits may follow `23`.
    /// assert_eq!((lexer.next(), lexer.span()), (None, 2..2));
    /// ```
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// Like [`new_partial`](Self::new_partial), with these extras.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Lexer { source, extras, cursor: Cursor::new(Place::new(0..0), true) }
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.cursor.watch.note(Asked::Source);
        self.source
    }

    /// An iterator that gives each item with its span.
    ///
    /// ```
    /// # use regex_lexgen::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Int(u32) }
    /// let items: Vec<_> = Token::lexer("one ?").spanned().collect();
    /// assert_eq!(items, [(Ok(Token::Word), 0..3), (Err(()), 4..5)]);
    /// ```
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter { lexer: self }
    }

    /// Where the current token is. That is the item which `next` gave last, or in a callback the match.
    ///
    /// ```
    /// # use regex_lexgen::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Int(u32) }
    /// let mut lexer = Token::lexer("one 23 four");
    /// lexer.nth(1);
    /// assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (4..6, "23", " four"));
    /// ```
    #[inline]
    pub fn span(&self) -> Span {
        let (place, base) = (&self.cursor.place, self.cursor.watch.ask_base());
        place.start.wrapping_add(base)..place.end.wrapping_add(base)
    }

    /// The old name of [`span`](Self::span), which logos still has.
    #[doc(hidden)]
    #[deprecated = "use `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token, which is at [`span`](Self::span).
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.piece(self.cursor.span())
    }

    /// The text after the current token.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.cursor.watch.note(Asked::Ahead);
        self.piece(self.cursor.place.end..self.source.len())
    }

    #[inline(always)]
    fn piece(&self, span: Span) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(span).expect("tokens end on boundaries")
    }

    /// Makes the current token `bytes` longer. With it, a callback can take text that no pattern describes.
    ///
    /// ```
    /// use regex_lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token<'a> {
    ///     #[regex("[0-9]+:", counted)]
    ///     Text(&'a str),
    /// }
    ///
    /// // The number before the colon is the length of the text after it.
    /// fn counted<'a>(lex: &mut Lexer<'a, Token<'a>>) -> Option<&'a str> {
    ///     let len = lex.slice().trim_end_matches(':').parse().ok()?;
    ///     let text = lex.remainder().get(..len)?;
    ///     lex.bump(len);
    ///     Some(text)
    /// }
    ///
    /// let tokens: Vec<_> = Token::lexer("2:a:1:b").flatten().collect();
    /// assert_eq!(tokens, [Token::Text("a:"), Token::Text("b")]);
    /// ```
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        match self.cursor.place.end.checked_add(bytes) {
            Some(end) if self.source.is_boundary(end) => self.cursor.place.end = end,
            _ => self.bump_too_far(bytes),
        }
    }

    #[inline(always)]
    #[track_caller]
    fn bump_too_far(&mut self, bytes: usize) {
        let Cursor { watch, place, .. } = &mut self.cursor;
        if !watch.is_on_window() || bytes <= self.source.len() - place.end {
            refuse_bump(bytes);
        }
        // The stream reads on and runs the callback again, or else gives an error.
        watch.note(Asked::More);
        place.end = self.source.len();
    }

    /// Goes on from here with another grammar, converting the extras. Within one enum, modes do this
    /// with no code.
    ///
    /// ```
    /// # use regex_lexgen::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Int(u32) }
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Rest {
    ///     #[regex(".+")]
    ///     Line,
    /// }
    ///
    /// let mut lexer = Token::lexer("echo: 1 2");
    /// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
    /// let mut rest = lexer.morph::<Rest>();
    /// assert_eq!((rest.next(), rest.slice()), (Some(Ok(Rest::Line)), ": 1 2"));
    /// ```
    #[inline]
    pub fn morph<Other>(self) -> Lexer<'source, Other>
    where
        Other: Lexicon<'source, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Goes on from here with another grammar and these extras.
    #[inline]
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Lexer<'source, Other>
    where
        Other: Lexicon<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Goes on from here with another grammar and its default extras.
    #[inline]
    pub fn morph_default_extras<Other>(self) -> Lexer<'source, Other>
    where
        Other: Lexicon<'source, Source = Token::Source>,
        Other::Extras: Default,
    {
        self.morph_map_extras(|_| Default::default())
    }

    /// Goes on from here with another grammar, whose extras `convert` makes from these.
    #[inline]
    pub fn morph_map_extras<Other, F>(self, convert: F) -> Lexer<'source, Other>
    where
        Other: Lexicon<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        let Lexer { source, cursor, extras } = self;
        // A grammar that never asks for `^` keeps no record, so there the offset must tell.
        let has_given = cursor.place.context.last() != 0
            || (last_of_error::<Token>() == 0 && cursor.place.end != 0);
        let mut cursor = cursor.morph();
        cursor.place.set_last(if has_given { last_of_error::<Other>() } else { 0 });
        Lexer { source, cursor, extras: convert(extras) }
    }

    /// How many of layout's `brackets` are open.
    pub fn bracket_depth(&self) -> usize {
        self.cursor.place.layout.as_ref().map_or(0, |layout| layout.open_brackets as usize)
    }

    /// Counts the innermost open bracket as closed. A parser that has given up on it calls this, so
    /// that lines count again.
    ///
    /// ```
    /// use regex_lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(brackets(Open, Close))]
    /// enum Token {
    ///     #[token("(")]
    ///     Open,
    ///     #[token(")")]
    ///     Close,
    ///     #[newline]
    ///     Newline,
    /// }
    ///
    /// let mut lexer = Token::lexer("(\n()");
    /// assert_eq!((lexer.next(), lexer.bracket_depth()), (Some(Ok(Token::Open)), 1));
    /// lexer.leave_bracket();
    /// assert_eq!(lexer.next(), Some(Ok(Token::Newline)));
    /// ```
    pub fn leave_bracket(&mut self) {
        if let Some(layout) = &mut self.cursor.place.layout {
            layout.open_brackets = layout.open_brackets.saturating_sub(1);
        }
    }
}

impl<'source, Token: Lexicon<'source, Extras: Clone>> Lexer<'source, Token> {
    /// The next item, without moving on. Its callback runs now, and again in `next`.
    ///
    /// ```
    /// # use regex_lexgen::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Int(u32) }
    /// let mut lexer = Token::lexer("1 2");
    /// assert_eq!(lexer.peek_token(), Some(Ok(Token::Int(1))));
    /// assert_eq!(lexer.next(), Some(Ok(Token::Int(1))));
    /// ```
    #[inline]
    pub fn peek_token(&mut self) -> Option<Result<Token, Token::Error>> {
        // With a copy, a callback that panics leaves this lexer where it is.
        let (place, extras) = (copy::<Token>(&self.cursor.place), self.extras.clone());
        let mut copy = Lexer { source: self.source, extras, cursor: self.cursor.hand_over(place) };
        let item = copy.next();
        if core::ptr::eq(self.source, copy.source) {
            *self.cursor.matcher = copy.cursor.matcher.take();
        }
        item
    }

    /// This place, with its mode, layout state and extras, for [`rewind`](Self::rewind).
    #[inline(always)]
    pub fn checkpoint(&self) -> Checkpoint<'source, Token> {
        Checkpoint {
            source: self.source,
            place: copy::<Token>(&self.cursor.place),
            extras: self.extras.clone(),
        }
    }

    /// Returns to a [`Checkpoint`].
    #[inline(always)]
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: Checkpoint<'source, Token>) {
        assert!(
            core::ptr::eq(self.source, checkpoint.source),
            "the checkpoint was taken on another source"
        );
        self.cursor.return_to(checkpoint.place);
        self.extras = checkpoint.extras;
    }
}

impl<'source, Token: Lexicon<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        // One that is written by hand can only `bump` its token's end.
        if let None = Token::__machine() {
            self.cursor.place.start = self.cursor.place.end;
        }
        Token::lex(self)
    }

    #[inline]
    fn fold<Sum, Step: FnMut(Sum, Self::Item) -> Sum>(mut self, sum: Sum, mut step: Step) -> Sum {
        self.fold_in_bulk(0, sum, |sum, item, _| step(sum, item))
    }

    #[inline]
    fn collect<All: FromIterator<Self::Item>>(mut self) -> All {
        self.collect_in_bulk(|item, _| item)
    }
}

impl<'source, Token: Lexicon<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        let Cursor { watch, matcher, .. } = &self.cursor;
        let cursor = Cursor::of(
            Watch::clone(watch),
            Matcher::clone(matcher),
            copy::<Token>(&self.cursor.place),
        );
        Lexer { source: self.source, extras: self.extras.clone(), cursor }
    }
}

impl<'source, Token> fmt::Debug for Lexer<'source, Token>
where
    Token: Lexicon<'source, Source: fmt::Debug, Extras: fmt::Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

/// A clone of a place. It leaves out what a simple grammar never changes.
#[inline(always)]
pub(crate) fn copy<'s, Token: Lexicon<'s>>(place: &Place) -> Place {
    match Token::__machine() {
        Some(machine) if machine.tables().is_simple => {
            Place { origin: place.origin, fault: place.fault, ..Place::new(place.start..place.end) }
        }
        _ => place.clone(),
    }
}

#[cold]
#[track_caller]
fn refuse_bump(bytes: usize) -> ! {
    // Standalone output may be in edition 2018, whose `panic!` formats only with arguments.
    panic!("bump({}) would end the token inside a character or past the source", { bytes })
}

/// A place that a lexer can return to, for a parser that backtracks. [`Lexer::checkpoint`] makes it.
///
/// ```
/// # use regex_lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")]
/// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Int(u32) }
/// let mut lexer = Token::lexer("1 2 3");
/// lexer.next();
/// let after_one = lexer.checkpoint();
/// assert_eq!(lexer.by_ref().count(), 2);
/// lexer.rewind(after_one);
/// assert_eq!(lexer.next(), Some(Ok(Token::Int(2))));
/// ```
pub struct Checkpoint<'source, Token: Lexicon<'source>> {
    source: &'source Token::Source,
    place: Place,
    extras: Token::Extras,
}

impl<'source, Token: Lexicon<'source, Extras: Clone>> Clone for Checkpoint<'source, Token> {
    fn clone(&self) -> Self {
        Checkpoint { source: self.source, place: self.place.clone(), extras: self.extras.clone() }
    }
}

impl<'source, Token: Lexicon<'source>> fmt::Debug for Checkpoint<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Checkpoint({})", self.place.end)
    }
}

/// An iterator over tokens with their spans, from [`Lexer::spanned`]. It dereferences to its [`Lexer`].
///
/// ```
/// # use regex_lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)] #[lexer(skip " ")]
/// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Int(u32) }
/// let mut tokens = Token::lexer("one 2").spanned();
/// assert_eq!(tokens.next(), Some((Ok(Token::Word), 0..3)));
/// assert_eq!(tokens.slice(), "one");
/// ```
pub struct SpannedIter<'source, Token: Lexicon<'source>> {
    lexer: Lexer<'source, Token>,
}

impl<'source, Token: Lexicon<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        match self.lexer.next() {
            Some(item) => Some((item, self.lexer.span())),
            None => None,
        }
    }

    #[inline]
    fn fold<Sum, Step: FnMut(Sum, Self::Item) -> Sum>(mut self, sum: Sum, mut step: Step) -> Sum {
        let base = self.lexer.cursor.watch.ask_base();
        self.lexer.fold_in_bulk(base, sum, |sum, item, span| step(sum, (item, span)))
    }

    #[inline]
    fn collect<All: FromIterator<Self::Item>>(mut self) -> All {
        self.lexer.collect_in_bulk(|item, lexer| (item, lexer.span()))
    }
}

impl<'source, Token: Lexicon<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        self.lexer.clone().spanned()
    }
}

impl<'source, Token: Lexicon<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.lexer
    }
}

impl<'source, Token: Lexicon<'source>> DerefMut for SpannedIter<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.lexer
    }
}

/// How many steps the direct and careful engines have taken for this lexer. Only debug builds count.
pub fn steps<'s, T: Lexicon<'s>>(lexer: &Lexer<'s, T>) -> usize {
    lexer.cursor.matcher.steps as usize
}
