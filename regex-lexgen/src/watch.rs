//! The record of what callbacks have looked at beyond their own token's text.
//!
//! A `Stream` must then have more of the input at hand, and `Tokens::relex` can reuse less. They own the
//! record. A lexer and all its clones and morphs only point to it, so no callback can replace or drop it.

use core::sync::atomic::Ordering::Relaxed;

use crate::engine::shared::{Shared, Word};

/// Something that a callback can ask for.
#[derive(Clone, Copy)]
pub enum Asked {
    /// The text after its token.
    Ahead,
    /// More of that than a window holds.
    More,
    /// Its offset.
    Place,
    /// Its offset, but only for a `Diagnostic`. If that is its own error, `relex` can move it.
    MovablePlace,
    /// The whole source.
    Source,
    /// That its token be an error.
    Rejection,
}

/// It is made of atomics, since the lexer's methods take `&self`, and a lexer is `Sync`.
pub struct Record {
    /// Where the source starts in the stream that it is a window of.
    base: Word,
    is_window: bool,
    /// The last offset at which any lexer has read a character.
    reach: Word,
    asked: [Shared; 6],
}

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
type Handle = alloc::sync::Arc<Record>;

/// Without a heap there is nothing to record for, and without atomics nothing can be recorded.
#[cfg(not(all(feature = "alloc", target_has_atomic = "ptr")))]
#[derive(Clone)]
enum Handle {}

#[cfg(not(all(feature = "alloc", target_has_atomic = "ptr")))]
impl core::ops::Deref for Handle {
    type Target = Record;

    fn deref(&self) -> &Record {
        match *self {}
    }
}

/// A lexer's way to the record. Outside `Stream` and `relex` there is none.
#[derive(Clone, Default)]
pub struct Watch(Option<Handle>);

/// Tells the optimizer to lay the other branch out first.
#[cold]
#[inline(always)]
fn seldom() {}

impl Watch {
    pub const NONE: Watch = Watch(None);

    #[inline(always)]
    pub fn is_on(&self) -> bool {
        self.0.is_some()
    }

    #[inline(always)]
    pub fn is_on_window(&self) -> bool {
        self.0.as_ref().is_some_and(|record| record.is_window)
    }

    #[inline(always)]
    pub fn note(&self, what: Asked) {
        if let Some(record) = &self.0 {
            seldom();
            record.asked[what as usize].set(1, Relaxed);
        }
    }

    #[inline(always)]
    pub fn note_reach(&self, at: usize) {
        if let Some(record) = &self.0 {
            seldom();
            record.reach.set(record.reach.get(Relaxed).max(at), Relaxed);
        }
    }

    /// What to add to an offset in the source, for one in the stream.
    #[inline(always)]
    pub fn base(&self) -> usize {
        self.0.as_ref().map_or(0, |record| record.base.get(Relaxed))
    }

    /// What to add to an offset that a callback asks for.
    #[inline(always)]
    pub fn ask_base(&self) -> usize {
        let Some(record) = &self.0 else { return 0 };
        seldom();
        record.asked[Asked::Place as usize].set(1, Relaxed);
        record.base.get(Relaxed)
    }
}

/// For the record's owner.
#[cfg(feature = "alloc")]
#[cfg_attr(not(feature = "std"), allow(dead_code))]
impl Watch {
    pub fn new(is_window: bool) -> Self {
        let asked = [const { Shared::zero() }; 6];
        let _record = Record { base: Word::zero(), is_window, reach: Word::zero(), asked };
        #[cfg(target_has_atomic = "ptr")]
        return Watch(Some(Handle::new(_record)));
        #[cfg(not(target_has_atomic = "ptr"))]
        Watch::NONE
    }

    pub fn set_base(&self, base: usize) {
        self.0.iter().for_each(|record| record.base.set(base, Relaxed));
    }

    /// Whether this may have been asked since the last `clear`.
    #[inline(always)]
    pub fn has(&self, what: Asked) -> bool {
        self.0.as_ref().is_none_or(|record| record.asked[what as usize].get(Relaxed) != 0)
    }

    /// Like [`has`](Self::has), and forgets it.
    #[inline(always)]
    pub fn take(&self, what: Asked) -> bool {
        let has = self.has(what);
        self.0.iter().for_each(|record| record.asked[what as usize].set(0, Relaxed));
        has
    }

    pub fn reach(&self) -> usize {
        self.0.as_ref().map_or(usize::MAX, |record| record.reach.get(Relaxed))
    }

    /// Starts afresh, for a callback in a stream.
    #[inline(always)]
    pub fn clear_all(&self) {
        self.0.iter().for_each(|record| record.reach.set(0, Relaxed));
        self.clear();
    }

    /// Forgets what has been asked.
    #[inline(always)]
    pub fn clear(&self) {
        self.0.iter().flat_map(|record| &record.asked).for_each(|asked| asked.set(0, Relaxed));
    }
}
