//! A lexer's place in its source, and how it moves on.
//!
//! [`matcher`] says which engine finds the next match, and [`token`] makes a token of it.

mod fallback;
mod matcher;
mod modes;
mod place;
mod token;

use core::mem::{replace, take, ManuallyDrop};
use core::ops::Range;

use super::Caution;
use crate::watch::Watch;
#[cfg(feature = "std")]
pub use matcher::Waiting;
pub use matcher::{Matcher, Wait};
pub use place::Place;

/// A `Place`, with what the engines have learnt of the text after it.
///
/// Parsers make and drop lexers all the time, and nearly all own nothing. So that the code for that
/// is small enough to be inlined, the parts are dropped by hand.
#[repr(C)] // As for `Place`.
pub struct Cursor {
    pub watch: ManuallyDrop<Watch>,
    pub matcher: ManuallyDrop<Matcher>,
    pub place: ManuallyDrop<Place>,
}

impl Cursor {
    /// With `partial`, more text may follow the input.
    #[inline(always)]
    pub fn new(place: Place, partial: bool) -> Self {
        let matcher = Matcher { caution: Caution { partial, wary: false }, ..Matcher::default() };
        Self::of(Watch::NONE, matcher, place)
    }

    #[inline(always)]
    pub fn of(watch: Watch, matcher: Matcher, place: Place) -> Self {
        let (watch, matcher) = (ManuallyDrop::new(watch), ManuallyDrop::new(matcher));
        Cursor { watch, matcher, place: ManuallyDrop::new(place) }
    }

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.place.start..self.place.end
    }

    #[inline(always)]
    pub fn is_partial(&self) -> bool {
        self.matcher.caution.partial
    }

    /// Goes back to `place`. The memo stays, since it is about the text.
    #[inline(always)]
    pub fn return_to(&mut self, place: Place) {
        self.watch.note_reach(self.place.end);
        *self.place = place;
    }

    /// A cursor at `place` that has this one's memo, and leaves this one without it.
    #[inline(always)]
    pub fn hand_over(&mut self, place: Place) -> Cursor {
        Self::of(Watch::clone(&self.watch), self.matcher.take(), place)
    }

    /// A cursor for another grammar. It keeps the memo, for the time when the lexer comes back.
    #[inline(always)]
    pub fn morph(self) -> Cursor {
        let mut old = ManuallyDrop::new(self);
        let place = Place { origin: old.place.origin, ..Place::new(old.span()) };
        if old.place.has_stacks() {
            drop(replace(&mut *old.place, Place::new(0..0)));
        }
        Self::of(take(&mut old.watch), old.matcher.take(), place)
    }

    #[cold]
    #[inline(never)]
    fn release(&mut self) {
        // A callback may lex on with a clone. Its token depends on that text all the same.
        take(&mut *self.watch).note_reach(self.place.end);
        (self.matcher.memo, *self.place) = (Default::default(), Place::new(0..0));
    }
}

impl Drop for Cursor {
    #[inline(always)]
    fn drop(&mut self) {
        if self.watch.is_on() | self.matcher.memo.owns_memory() | self.place.has_stacks() {
            self.release();
        }
    }
}
