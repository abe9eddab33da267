//! Updating a buffer after an edit.
//!
//! Lexing starts again at the last snapshot before which no token has looked as far as the edit. It stops
//! at the first old snapshot after the edit that it reaches in the same state.

use core::fmt;
use core::ops::Range;

use super::snapshots::Snapshot;
use super::{mirror, SourceTooLong, Spanned, Tokens};
use crate::engine::direct::MOST_UNREAD;
use crate::errors::moved;
use crate::lexicon::Stored;
use crate::watch::{Asked, Watch};
use crate::{Lexer, Lexicon, Source};

/// A snapshot follows this many tokens or bytes.
const STRETCH: (usize, usize) = (48, 512);
const LONGEST_CHAR: usize = 4;

/// What [`Tokens::relex`] has changed. It needs the feature `alloc`.
///
/// The tokens after these are the same, but have moved.
///
/// ```
/// use regex_lexgen::{Lexer, Relexed, Tokens};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut tokens = Tokens::<Token>::new();
/// tokens.lex("one twothree four").unwrap();
/// // A space is typed at offset 7, which makes two tokens of one.
/// let changed = tokens.relex("one two three four", 7..7, 1).unwrap();
/// assert_eq!(changed, Relexed { removed: 1..2, inserted: 1..3 });
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relexed {
    /// The old indices of the tokens that are gone.
    pub removed: Range<usize>,
    /// The indices of the tokens that stand in their place. Both ranges have the same start.
    pub inserted: Range<usize>,
}

impl<Token: Stored> Tokens<Token> {
    /// Updates the tokens after the bytes `removed` of the old text became `inserted` bytes of
    /// `source`. They are then exactly those that [`lex`](Self::lex) would give.
    ///
    /// The first call after `lex` lexes all of the text. Later ones take time for the tokens that
    /// depend on the edit, and for its distance from the last one.
    ///
    /// There can be no extras, and a callback's result must depend only on what its lexer tells it.
    /// One that asks for its `span` runs again after each edit before it, one that asks for the
    /// `remainder` after each edit behind it, and so do the tokens in between. An error that is a
    /// `Diagnostic` is moved, and not lexed again.
    ///
    /// ```
    /// use regex_lexgen::{Lexer, Tokens};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    ///     #[regex("[0-9]+")]
    ///     Int(u32),
    /// }
    ///
    /// let mut tokens = Tokens::<Token>::new();
    /// tokens.lex("one 23").unwrap();
    /// // The `2` at 4..5 is replaced by two bytes.
    /// tokens.relex("one 993", 4..5, 2).unwrap();
    /// assert_eq!(tokens.get(1), Some((Ok(Token::Int(993)), 4..7)));
    /// ```
    ///
    /// # Errors
    ///
    /// If the edit does not fit the old text or the new one. The buffer is then unchanged. If a
    /// callback panics, it is left empty.
    pub fn relex<'s>(
        &mut self,
        source: &'s Token::Source,
        removed: Range<usize>,
        inserted: usize,
    ) -> Result<Relexed, EditError>
    where
        Token: Lexicon<'s, Error = Token::Failure, Extras = ()> + PartialEq,
        Token::Failure: PartialEq,
    {
        let edit = EditError::check(self.source_len, source, removed, inserted)?;
        let mut edited = core::mem::take(self);
        let relexed = edited.apply(source, &edit);
        *self = edited;
        Ok(relexed)
    }

    fn apply<'s>(&mut self, source: &'s Token::Source, edit: &Edit) -> Relexed
    where
        Token: Lexicon<'s, Error = Token::Failure, Extras = ()> + PartialEq,
        Token::Failure: PartialEq,
    {
        self.as_diagnostic = Token::__AS_DIAGNOSTIC;
        if self.snapshots.is_empty() {
            let state = Lexer::<Token>::new(source).state();
            self.snapshots.push(Snapshot {
                index: 0,
                at: 0,
                state,
                look_ahead: 0,
                is_pinned: false,
            });
        }
        let (at, state) = self.part(edit.start);
        let (first, mut lexer) = (self.front.len(), Lexer::<Token>::resume(source, at, state));
        self.source_len = source.len();
        let kept = self.lex_past(&mut lexer, edit.end);
        let relexed = self.compare(first, kept, edit);
        self.back.truncate(kept);
        self.part(edit.start);
        relexed
    }

    /// Divides the tokens at the last snapshot that an edit `at` this offset leaves alone.
    fn part(&mut self, at: usize) -> (usize, crate::LexerState) {
        let (count, len) = (self.len(), self.source_len);
        let snapshot = self.snapshots.part(at, count, len);
        let (from, to, count, distance) = match snapshot.index.checked_sub(self.front.len()) {
            Some(count) => (&mut self.back, &mut self.front, count, len),
            None => {
                let count = self.front.len() - snapshot.index;
                (&mut self.front, &mut self.back, count, len.wrapping_neg())
            }
        };
        for (item, span) in core::iter::from_fn(|| from.pop()).take(count) {
            to.push(moved(item, self.as_diagnostic, distance), mirror(span, len));
        }
        (snapshot.at, snapshot.state.clone())
    }

    /// Adds new tokens and snapshots, at least up to `end`. Gives how many old tokens follow them.
    fn lex_past<'s>(&mut self, lexer: &mut Lexer<'s, Token>, end: usize) -> usize
    where
        Token: Lexicon<'s, Error = Token::Failure>,
    {
        let mut last_snapshot = (self.front.len(), lexer.cursor.span().end);
        let (watch, source) = (Watch::new(false), lexer.source);
        *lexer.cursor.watch = watch.clone();
        // Most edits are done before a block would pay.
        let mut bulk = lexer.bulk_after(last_snapshot.1 + STRETCH.1);
        while let Some(item) = lexer.next_with(&mut bulk) {
            let at = lexer.cursor.span().end;
            let is_movable = Token::__AS_DIAGNOSTIC.is_some() || size_of::<Token::Failure>() == 0;
            if Token::__HAS_CALLBACKS
                && watch.take(Asked::MovablePlace)
                && !(is_movable && item.is_err())
            {
                watch.note(Asked::Place);
            }
            self.front.push(item, lexer.cursor.span());
            if Token::__HAS_CALLBACKS && !lexer.cursor.watch.is_on() {
                // A callback has put a new lexer in this one's place, which may have read anything.
                watch.note(Asked::Source);
                if !core::ptr::eq(source, lexer.source) {
                    continue;
                }
                *lexer.cursor.watch = watch.clone();
            }
            // The character before the next token must be an old one too.
            let is_past = at >= end + LONGEST_CHAR;
            let kept = is_past.then(|| self.snapshots.meet(self.source_len - at, || lexer.state()));
            if let Some(Some(kept)) = kept {
                self.snapshot(lexer, &watch);
                return kept;
            }
            if self.front.len() - last_snapshot.0 >= STRETCH.0 || at >= last_snapshot.1 + STRETCH.1
            {
                self.snapshot(lexer, &watch);
                last_snapshot = (self.front.len(), at);
            }
        }
        self.snapshots.pass_all();
        self.snapshot(lexer, &watch);
        0
    }

    fn snapshot<'s>(&mut self, lexer: &Lexer<'s, Token>, watch: &Watch)
    where
        Token: Lexicon<'s>,
    {
        let has = |what| Token::__HAS_CALLBACKS && watch.has(what);
        let at = lexer.cursor.span().end;
        let look_ahead = match has(Asked::Ahead) || has(Asked::Source) {
            true => usize::MAX,
            false => watch.reach().saturating_sub(at).saturating_add(MOST_UNREAD + LONGEST_CHAR),
        };
        let is_pinned = has(Asked::Place) || has(Asked::Source);
        let (index, state) = (self.front.len(), lexer.state());
        self.snapshots.push(Snapshot { index, at, state, look_ahead, is_pinned });
        watch.clear();
    }

    /// Compares the new tokens from `first` on with the old ones that are not `kept`.
    fn compare(&self, first: usize, kept: usize, edit: &Edit) -> Relexed
    where
        Token: PartialEq,
        Token::Failure: PartialEq,
    {
        let (new_end, old_end) = (self.front.len(), first + self.back.len() - kept);
        // Old and new tokens with their spans from the front, in a text of `len` bytes.
        let old = |index: usize| self.back.get(kept + old_end - 1 - index);
        let agree = |old: Option<Spanned<Token>>, new: usize, len: usize, side: Range<usize>| {
            old.zip(self.front.get(new)).is_some_and(|((old, mirrored), (new, span))| {
                let is_outside = side.start <= span.start && span.end <= side.end;
                let new = moved(new, self.as_diagnostic, len.wrapping_neg());
                is_outside && mirrored == mirror(span, len) && old == new
            })
        };
        let is_before = |&at: &usize| agree(old(at), at, edit.old_len, 0..edit.start);
        let start = first + (first..old_end.min(new_end)).take_while(is_before).count();
        let len = self.source_len;
        let is_after =
            |&back: &usize| agree(old(old_end - back), new_end - back, len, edit.end..len);
        let same = (1..=old_end.min(new_end) - start).take_while(is_after).count();
        Relexed { removed: start..old_end - same, inserted: start..new_end - same }
    }
}

/// The inserted bytes, in a source that had `old_len` before.
struct Edit {
    start: usize,
    end: usize,
    old_len: usize,
}

/// The error of [`Tokens::relex`] for an edit that does not fit the text. It needs the feature `alloc`.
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
/// tokens.lex("one").unwrap();
/// // The text has grown by four bytes, and not by one.
/// assert!(tokens.relex("one two", 3..3, 1).is_err());
/// assert_eq!(tokens.len(), 1);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EditError(Mismatch);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Mismatch {
    Range { removed: Range<usize>, old_len: usize },
    Length { kept: usize, inserted: usize, len: usize },
    Boundary(usize),
    TooLong(SourceTooLong),
}

impl EditError {
    fn check(
        old_len: usize,
        source: &(impl Source + ?Sized),
        removed: Range<usize>,
        inserted: usize,
    ) -> Result<Edit, Self> {
        if removed.start > removed.end || removed.end > old_len {
            return Err(EditError(Mismatch::Range { removed, old_len }));
        }
        let len =
            SourceTooLong::check(source.len()).map_err(Mismatch::TooLong).map_err(EditError)?;
        let kept = old_len - removed.len();
        if kept.checked_add(inserted) != Some(len) {
            return Err(EditError(Mismatch::Length { kept, inserted, len }));
        }
        let (start, end) = (removed.start, removed.start + inserted);
        match [start, end].iter().find(|&&at| !source.is_boundary(at)) {
            Some(&at) => Err(EditError(Mismatch::Boundary(at))),
            None => Ok(Edit { start, end, old_len }),
        }
    }
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Mismatch::Range { removed, old_len } => {
                write!(f, "{removed:?} is no range of the old text, which has {old_len} bytes")
            }
            Mismatch::Length { kept, inserted, len } => {
                write!(f, "the edit keeps {kept} bytes and inserts {inserted}, but the new text has {len}")
            }
            Mismatch::Boundary(at) => write!(f, "the edit cuts the character at byte {at}"),
            Mismatch::TooLong(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for EditError {}
