//! The iterator over a source's tokens.

use core::fmt;
use core::iter::FromIterator;
use core::ops::{Deref, DerefMut, Range};

use crate::engine::cursor::{Cursor, Place, Tally};
use crate::watch::{Asked, Watch};
use crate::{Lexicon, Source};

/// A range of bytes in the source.
pub type Span = Range<usize>;

/// An iterator over the tokens of a source.
#[repr(C)] // As for `Cursor`.
pub struct Lexer<'source, Token: Lexicon<'source>> {
    pub(crate) source: &'source Token::Source,
    pub(crate) watch: Watch,
    /// State that callbacks share.
    pub extras: Token::Extras,
    pub(crate) cursor: Cursor,
}

impl<'source, Token: Lexicon<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer at the start of `source`, with these extras.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self::from_parts(source, Cursor::for_text(source.len()), extras)
    }

    /// A lexer for the first part of a longer text. Where more text could change a token, `next`
    /// gives `None`, and `span` is empty at that token's start.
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
        Self::from_parts(source, Cursor::new(0..0, true), extras)
    }

    #[inline(always)]
    pub(crate) fn from_parts(
        source: &'source Token::Source,
        cursor: Cursor,
        extras: Token::Extras,
    ) -> Self {
        Lexer { source, cursor, watch: Watch::on_whole_text(), extras }
    }

    #[inline(always)]
    fn note(&self, what: Asked) {
        if Token::__HAS_CALLBACKS {
            self.watch.note(what);
        }
    }

    #[inline(always)]
    pub(crate) fn rejoin_queue(&mut self) {
        if let Some(machine) = Token::__machine() {
            self.cursor.rejoin_queue(&machine);
        }
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.note(Asked::Source);
        self.source
    }

    /// An iterator that gives each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter { lexer: self }
    }

    /// Where the current token is.
    #[inline]
    pub fn span(&self) -> Span {
        let Range { start, end } = self.cursor.span();
        self.note(Asked::Place);
        let base = if Token::__HAS_CALLBACKS { self.watch.base } else { 0 };
        start.wrapping_add(base)..end.wrapping_add(base)
    }

    /// The old name of [`span`](Self::span), which logos still has.
    #[doc(hidden)]
    #[deprecated = "use `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.piece(self.cursor.span())
    }

    /// The text after the current token.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.note(Asked::Ahead);
        self.piece(self.cursor.span().end..self.source.len())
    }

    #[inline]
    fn piece(&self, span: Span) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(span).expect("tokens end on boundaries")
    }

    /// Makes the current token `bytes` longer.
    ///
    /// # Panics
    ///
    /// If the token would end inside a character or past the source. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        match self.cursor.span().end.checked_add(bytes) {
            Some(end) if self.source.is_boundary(end) => self.cursor.place_mut().end = end,
            // The stream reads on, and runs the callback again.
            Some(end)
                if end > self.source.len() && self.watch.is_window && self.cursor.is_partial() =>
            {
                self.watch.note(Asked::More);
                self.cursor.place_mut().end = self.source.len();
            }
            _ => {
                // Standalone output may be in edition 2018, whose `panic!` formats only with arguments.
                panic!("bump({}) would end the token inside a character or past the source", {
                    bytes
                })
            }
        }
    }

    /// Goes on from here with another grammar, converting the extras.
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
        let Lexer { source, cursor, watch, extras } = self;
        Lexer { source, cursor: cursor.morph(), watch, extras: convert(extras) }
    }

    /// How many of layout's `brackets` are open.
    pub fn bracket_depth(&self) -> usize {
        self.cursor.place().layout.open_brackets
    }

    /// Counts the innermost open bracket as closed. A parser that has given up on it calls this, so
    /// that lines count again.
    pub fn leave_bracket(&mut self) {
        let open = &mut self.cursor.layout().open_brackets;
        *open = open.saturating_sub(1);
    }
}

impl<'source, Token: Lexicon<'source, Extras: Clone>> Lexer<'source, Token> {
    /// The next item, without moving on. Its callback runs now, and again in `next`.
    #[inline]
    pub fn peek_token(&mut self) -> Option<Result<Token, Token::Error>> {
        let mut place = self.cursor.place().clone();
        let extras = self.extras.clone();
        let item = self.next();
        if item.is_none() {
            self.note(Asked::More);
        }
        self.return_to(&mut place);
        self.extras = extras;
        item
    }

    /// This place, with its mode, layout state and extras, for [`rewind`](Self::rewind).
    #[inline(always)]
    pub fn checkpoint(&self) -> Checkpoint<'source, Token> {
        Checkpoint {
            source: self.source,
            place: self.cursor.place().clone(),
            extras: self.extras.clone(),
        }
    }

    /// Returns to a checkpoint.
    ///
    /// # Panics
    ///
    /// If the checkpoint was taken on another source.
    #[inline(always)]
    #[track_caller]
    pub fn rewind(&mut self, mut checkpoint: Checkpoint<'source, Token>) {
        assert!(
            core::ptr::eq(self.source, checkpoint.source),
            "the checkpoint was taken on another source"
        );
        self.return_to(&mut checkpoint.place);
        self.extras = checkpoint.extras;
    }

    #[inline(always)]
    fn return_to(&mut self, place: &mut Place) {
        self.cursor.return_to(place);
        self.rejoin_queue();
    }
}

impl<'source, Token: Lexicon<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        // One that is written by hand can only `bump` its token's end.
        if Token::__machine().is_none() {
            self.cursor.begin_token();
        }
        Token::lex(self)
    }

    /// By reference, since a move takes as long as lexing a short line.
    #[inline]
    fn collect<B: FromIterator<Self::Item>>(mut self) -> B {
        B::from_iter(&mut self)
    }
}

impl<'source, Token: Lexicon<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        let (source, extras) = (self.source, self.extras.clone());
        let watch =
            if Token::__HAS_CALLBACKS { self.watch.for_copy() } else { Watch::on_whole_text() };
        // Parsers clone to peek. Apart from the rare case, the clone is built where it will be used.
        if self.cursor.is_light() {
            return Lexer { source, cursor: self.cursor.light_copy(), watch, extras };
        }
        Lexer { source, cursor: self.cursor.full_copy(), watch, extras }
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

/// A place that a lexer can return to. See [`Lexer::checkpoint`].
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

/// An iterator over tokens with their spans. It dereferences to its [`Lexer`].
pub struct SpannedIter<'source, Token: Lexicon<'source>> {
    lexer: Lexer<'source, Token>,
}

impl<'source, Token: Lexicon<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.lexer.next()?;
        Some((item, self.lexer.span()))
    }

    #[inline]
    fn collect<B: FromIterator<Self::Item>>(mut self) -> B {
        B::from_iter(&mut self)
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

/// How many steps all engines have taken for this lexer. Only debug builds count.
pub fn steps<'s, T: Lexicon<'s>>(lexer: &Lexer<'s, T>) -> usize {
    lexer.cursor.tally.steps()
}

/// What the engines have done for this lexer. Only debug builds count.
pub fn tally<'s, T: Lexicon<'s>>(lexer: &Lexer<'s, T>) -> Tally {
    lexer.cursor.tally
}
