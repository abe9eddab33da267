//! A lexer's state between two tokens, apart from its source.

use core::fmt;

use crate::engine::context::{Context, Layout};
use crate::engine::cursor::{Cursor, Place};
use crate::engine::Machine;
use crate::{Lexer, Lexicon, Source};

/// An editor keeps a state for each line.
#[cfg(feature = "alloc")]
type StoredPlace = alloc::boxed::Box<Place>;
#[cfg(not(feature = "alloc"))]
type StoredPlace = Place;

/// All that a lexer knows of the text before it: the modes, the layout and the last token.
///
/// It has no offset and no borrow. Two lexers in equal states give the same tokens for the same
/// text, as long as the character before them and their extras agree too. So an editor can keep a
/// state for each line, and after an edit stop lexing at the first line whose state is unchanged.
///
/// ```
/// use regex_lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[token("<", goto = Tag)]
///     Open,
///     #[regex("[a-z]+", mode = Tag)]
///     Name,
/// }
///
/// let mut lexer = Token::lexer("<a");
/// lexer.next();
/// let inside_a_tag = lexer.state();
///
/// // The text has been edited, and lexing goes on after its `<`.
/// let mut resumed = Lexer::<Token>::resume("  <bold", 3, inside_a_tag);
/// assert_eq!((resumed.next(), resumed.slice()), (Some(Ok(Token::Name)), "bold"));
/// ```
#[derive(Clone, PartialEq, Hash)]
pub struct LexerState {
    grammar: u64,
    context: Context,
    /// The place, unless the context says all. Its offsets count from its token's end. What can no
    /// longer matter is left out, so that states which act alike are equal.
    place: Option<StoredPlace>,
    layout: HasBegun,
}

/// Layout's first line begins at the first `next`, so a `bump` before that moves its start. It makes no
/// other difference, and states are equal in spite of it.
#[derive(Clone)]
struct HasBegun(bool);

impl PartialEq for HasBegun {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl core::hash::Hash for HasBegun {
    fn hash<H: core::hash::Hasher>(&self, _: &mut H) {}
}

impl<'source, Token: Lexicon<'source>> Lexer<'source, Token> {
    /// The state at the end of the current token, for [`resume`](Self::resume).
    pub fn state(&self) -> LexerState {
        let mut place = Place::clone(&self.cursor.place);
        let (machine, end) = (Token::__machine(), place.end);
        if let Some(rules) = machine.as_ref().and_then(|machine| machine.tables().layout.as_ref()) {
            let layout = place.layout.get_or_insert_with(|| Layout::at(end));
            layout.rebase(rules, self.source.__bytes(), end, end);
            layout.normalize();
        }
        if end != place.origin.into() {
            place.origin = 0;
        }
        (place.start, place.end, place.last_but_one, place.fault) = (0, 0, 0, None);
        let (context, is_rich) =
            (place.context, place.has_stacks() || place.origin | place.eofs_given != 0);
        LexerState {
            grammar: grammar::<Token>(),
            context,
            place: is_rich.then(|| StoredPlace::from(place)),
            layout: HasBegun(self.cursor.place.layout.is_some()),
        }
    }

    /// A lexer that goes on at `offset` of the whole `source`, in a [`state`](Self::state). A token
    /// must have ended at that offset. [`LexerState`] has an example.
    ///
    /// # Panics
    ///
    /// If `offset` is inside a character or past the source, or the state is another grammar's.
    #[track_caller]
    pub fn resume(source: &'source Token::Source, offset: usize, state: LexerState) -> Self
    where
        Token::Extras: Default,
    {
        Self::resume_with_extras(source, offset, state, Default::default())
    }

    /// Like [`resume`](Self::resume), with these extras.
    ///
    /// # Panics
    ///
    /// As `resume` does.
    #[track_caller]
    pub fn resume_with_extras(
        source: &'source Token::Source,
        offset: usize,
        state: LexerState,
        extras: Token::Extras,
    ) -> Self {
        assert!(source.is_boundary(offset), "the offset is inside a character or past the source");
        assert!(state.grammar == grammar::<Token>(), "the state was taken with another grammar");
        let mut place = Place { context: state.context, ..Place::new(0..0) };
        state.place.iter().for_each(|stored| place.clone_from(stored));
        (place.start, place.end) = (offset, offset);
        if offset != place.origin.into() {
            place.origin = 0;
        }
        place.layout.take_if(|_| !state.layout.0);
        if let Some(layout) = &mut place.layout {
            layout.shift(|relative| offset.saturating_add_signed(relative as isize));
            // The text may have changed where a line's first token was waiting.
            if !source.is_boundary(layout.first) {
                layout.first = offset;
            }
        }
        Lexer { source, extras, cursor: Cursor::new(place, false) }
    }
}

fn grammar<'s, Token: Lexicon<'s>>() -> u64 {
    Token::__machine().map_or(0, |machine| machine.tables().fingerprint)
}

impl Eq for LexerState {}

impl fmt::Debug for LexerState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let context = self.context;
        f.debug_struct("LexerState")
            .field("mode", &context.mode())
            .field("last", &context.last())
            .finish_non_exhaustive()
    }
}
