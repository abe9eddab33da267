//! What callbacks have asked of their lexer beyond their own token's text.
//!
//! A `Stream` must then have more of the input at hand, and `Tokens::relex` can reuse less.

use core::sync::atomic::Ordering::Relaxed;

use crate::engine::shared::Shared;

/// Something that a callback can ask for.
#[derive(Clone, Copy)]
pub enum Asked {
    /// The text after its token.
    Ahead = 1,
    /// More of that than a window holds.
    More = 2,
    /// Its offset.
    Place = 4,
    /// The whole source.
    Source = 8,
}

pub struct Watch {
    /// Where the source starts in the stream that it is a window of.
    pub base: usize,
    pub is_window: bool,
    /// The lexer's methods take `&self`, and a lexer is `Sync`.
    asked: Shared,
}

impl Watch {
    #[inline(always)]
    pub fn on_whole_text() -> Self {
        Watch { base: 0, is_window: false, asked: Shared::zero() }
    }

    #[cfg(feature = "std")]
    #[inline(always)]
    pub fn on_window(base: usize) -> Self {
        Watch { base, is_window: true, asked: Shared::zero() }
    }

    /// A watch on the same source, for a copy of the lexer. No one sees what that is asked.
    #[inline(always)]
    pub fn for_copy(&self) -> Self {
        self.note(Asked::Ahead);
        self.note(Asked::Place);
        Watch { asked: Shared::zero(), ..*self }
    }

    /// Also if no one will look. A branch would keep a parser's `match` from merging with the lexer's.
    #[inline(always)]
    pub fn note(&self, what: Asked) {
        self.asked.set(self.asked.get(Relaxed) | what as u32, Relaxed);
    }

    /// Whether this may have been asked.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn has(&self, what: Asked) -> bool {
        !Shared::IS_KEPT || self.asked.get(Relaxed) & what as u32 != 0
    }
}
