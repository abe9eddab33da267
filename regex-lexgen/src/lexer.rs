//! The iterator over a source's tokens.

use core::fmt;
use core::ops::{Deref, DerefMut, Range};

use crate::callback::Outcome;
use crate::engine::cursor::{Cursor, Place, Tally};
use crate::{Lexicon, Source};

/// A range of bytes in the source.
pub type Span = Range<usize>;

/// An iterator over the tokens of a source.
pub struct Lexer<'source, Token: Lexicon<'source>> {
    source: &'source Token::Source,
    pub(crate) cursor: Cursor,
    /// State that callbacks share.
    pub extras: Token::Extras,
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
    fn from_parts(source: &'source Token::Source, cursor: Cursor, extras: Token::Extras) -> Self {
        Lexer { source, cursor, extras }
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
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
        self.cursor.span()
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
        self.piece(self.span())
    }

    /// The text after the current token.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.piece(self.span().end..self.source.len())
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
        match self.span().end.checked_add(bytes) {
            Some(end) if self.source.is_boundary(end) => self.cursor.place_mut().end = end,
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
        let cursor = Cursor::new(self.span(), self.cursor.is_partial());
        Lexer::from_parts(self.source, cursor, convert(self.extras))
    }
}

impl<'source, Token: Lexicon<'source, Extras: Clone>> Lexer<'source, Token> {
    /// The next item, without moving on. Its callback runs now, and again in `next`.
    #[inline]
    pub fn peek_token(&mut self) -> Option<Result<Token, Token::Error>> {
        let mut place = self.cursor.place().clone();
        let extras = self.extras.clone();
        let item = self.next();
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
        place.hand_to(self.cursor.place_mut());
        if let Some(machine) = Token::__machine() {
            self.cursor.rejoin_queue(&machine);
        }
    }
}

impl<'source, Token: Lexicon<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if !Token::__IS_DERIVED {
            self.cursor.begin_token();
        }
        Token::lex(self)
    }
}

impl<'source, Token: Lexicon<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        // Parsers clone to peek. Apart from the rare case, the clone is built where it will be used.
        if self.cursor.is_light() {
            return Self::from_parts(self.source, self.cursor.light_copy(), self.extras.clone());
        }
        Self::from_parts(self.source, self.cursor.full_copy(), self.extras.clone())
    }
}

impl<'source, Token> fmt::Debug for Lexer<'source, Token>
where
    Token: Lexicon<'source, Source: fmt::Debug, Extras: fmt::Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("span", &self.span())
            .field("extras", &self.extras)
            .finish()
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

/// Moves the lexer over its next token, and gives the number of the rule that matched.
#[inline(always)]
pub fn advance<'s, T: Lexicon<'s>>(lexer: &mut Lexer<'s, T>) -> u32 {
    T::__advance(&mut lexer.cursor, &lexer.source)
}

/// Runs a callback. Passing through here tells a closure the type of its parameter.
#[inline(always)]
pub fn call<'l, 's, T: Lexicon<'s>, R>(
    lexer: &'l mut Lexer<'s, T>,
    callback: impl FnOnce(&'l mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// The class of the last token before the current one.
#[inline(always)]
pub fn last_but_one<'s, T: Lexicon<'s>>(lexer: &Lexer<'s, T>) -> u16 {
    lexer.cursor.place().last_but_one
}

/// Makes the conditions on the last token see what an action has really given. `before` is from
/// [`last_but_one`].
#[inline(always)]
pub fn note_outcome<'s, T: Lexicon<'s>>(
    lexer: &mut Lexer<'s, T>,
    before: u16,
    is_trivia: bool,
    outcome: Outcome<T, T::Error>,
) -> Outcome<T, T::Error> {
    match &outcome {
        Outcome::Give(Ok(_)) if is_trivia => {}
        Outcome::Give(Ok(token)) => lexer.cursor.note_last(token.__class_as_last()),
        Outcome::Give(Err(_)) | Outcome::Reject => lexer.cursor.note_last(0),
        Outcome::Skip => lexer.cursor.note_last(before),
    }
    outcome
}

/// How many steps all engines have taken for this lexer. Only debug builds count.
pub fn steps<'s, T: Lexicon<'s>>(lexer: &Lexer<'s, T>) -> usize {
    lexer.cursor.tally.steps()
}

/// What the engines have done for this lexer. Only debug builds count.
pub fn tally<'s, T: Lexicon<'s>>(lexer: &Lexer<'s, T>) -> Tally {
    lexer.cursor.tally
}
