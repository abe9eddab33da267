//! What came before a token. The mode, the last token and the character before are finite, and choose
//! the automaton's start state. The stack of modes, closers and indentation take more memory.

pub mod closers;
mod layout;
mod margin;
pub mod memory;
mod stack;

pub use layout::{Laid, Layout, Line};
pub use margin::Margin;
#[cfg(feature = "build")]
pub use margin::TAB_STOP;
#[cfg(feature = "build")]
pub use stack::MAX_DEPTH;
pub use stack::{Item, Stack};

/// The mode in the lower half, and the class of the last token given in the upper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Context(pub u32);

impl Context {
    /// `Main`, with no last token.
    pub const START: Context = Context(0);

    #[inline(always)]
    pub fn new(mode: u16, last: u16) -> Self {
        Context(u32::from(last) << 16 | u32::from(mode))
    }

    #[inline(always)]
    pub fn mode(self) -> u16 {
        self.0 as u16
    }

    #[inline(always)]
    pub fn last(self) -> u16 {
        (self.0 >> 16) as u16
    }
}

/// What a token does to the `Context`: the bits that it keeps, and those that it then sets.
#[derive(Clone, Copy)]
pub struct ContextChange(pub u32, pub u32);

impl ContextChange {
    #[inline(always)]
    pub fn after(self, context: Context) -> Context {
        Context(context.0 & self.0 | self.1)
    }

    #[inline(always)]
    pub fn always_gives(self, context: Context) -> bool {
        (self.0, self.1) == (0, context.0)
    }
}

/// All that chooses a token's start state, but for the text.
#[derive(Clone, Copy)]
pub struct Before {
    pub context: Context,
    /// Where the text starts: after a skipped byte order mark, or at 0.
    pub origin: u8,
}
