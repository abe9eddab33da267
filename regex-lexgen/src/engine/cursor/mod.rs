//! A lexer's place in its source, and how it moves on.
//!
//! [`matcher`] says which engine finds the next match, and [`token`] makes a token of it.

mod matcher;
mod modes;
mod place;
mod token;

use core::ops::Range;

use crate::watch::Watch;
pub use matcher::Matcher;
pub use place::Place;
pub use token::{Wait, Waiting};

/// A `Place`, with what the engines have learnt of the text after it.
#[repr(C)] // As for `Place`.
pub struct Cursor {
    pub watch: Watch,
    pub matcher: Matcher,
    pub place: Place,
}

impl Cursor {
    /// With `partial`, more text may follow the input.
    #[inline(always)]
    pub fn new(place: Place, partial: bool) -> Self {
        Cursor { watch: Watch::NONE, matcher: Matcher::new(partial), place }
    }

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.place.start..self.place.end
    }

    #[inline(always)]
    pub fn is_partial(&self) -> bool {
        self.matcher.caution.partial
    }

    /// Goes back to `place`. The facts stay, since they are about the text.
    #[inline(always)]
    pub fn return_to(&mut self, place: Place) {
        self.watch.note_reach(self.place.end);
        self.place = place;
    }

    /// A cursor at `place` that has all of this one's facts, and leaves this one without them.
    #[inline(always)]
    pub fn hand_over(&mut self, place: Place) -> Cursor {
        Cursor { watch: self.watch.clone(), matcher: self.matcher.take(), place }
    }

    #[inline(never)]
    fn full_copy(&self) -> Cursor {
        Cursor {
            watch: self.watch.clone(),
            matcher: self.matcher.clone(),
            place: self.place.clone(),
        }
    }
}

impl Clone for Cursor {
    /// Parsers clone to peek. Apart from the rare case, that is a few stores.
    #[inline(always)]
    fn clone(&self) -> Self {
        if self.place.has_stacks() | self.matcher.has_facts() | self.watch.is_on() {
            return self.full_copy();
        }
        Cursor {
            watch: Watch::NONE,
            matcher: self.matcher.without_facts(),
            place: self.place.without_stacks(),
        }
    }
}

/// A callback may lex on with a clone and drop it. Its token depends on that text all the same.
impl Drop for Cursor {
    #[inline(always)]
    fn drop(&mut self) {
        self.watch.note_reach(self.place.end);
    }
}
