//! The block engine: lexing a few kilobytes at once, with no branch that depends on the text.
//!
//! On source code, a lexer's time goes into mispredicted branches, one or two for each token. This
//! engine has none. It makes three passes over a block:
//!
//! 1. Each byte becomes its column in the [`FoldedTable`], where the end of one token and the start
//!    of the next are a single transition.
//! 2. Eight *lanes* run that table side by side, each over an eighth of the block, which hides the
//!    latency of the look-ups. Each column becomes a *code*: the rule that ended just before it.
//! 3. The codes that end tokens are gathered into a [`Queue`].
//!
//! A lane can only guess the state that it starts in. But once it and the true lexer end a token at
//! the same offset, they agree from there on. So the queue is trusted only from such an offset up to
//! the next code that is no rule's, and the direct engine bridges the gaps. The same mechanism covers
//! errors, fallback, look-ahead, modes and `bump`.

mod folded;
pub mod found;
pub mod lanes;
mod queue;

pub use folded::FoldedTable;
pub use queue::{Head, Queue, Ready};

/// Small processors have no deep pipeline to keep full, and no memory to spare.
const ENABLED: bool = cfg!(target_pointer_width = "64");

/// The lane has jumped to some state, so neither this token nor the next can be trusted.
pub const LOST: u8 = 252;
/// This token cannot be trusted, but the lane has started afresh after it.
pub const UNSURE: u8 = 253;
/// A silent skip ends here.
pub const SKIPPED: u8 = 254;
pub const NO_END: u8 = 255;

const SHORTEST_BLOCK: usize = lanes::LANES * 3 * 64;
const LONGEST_BLOCK: usize = lanes::LANES * lanes::LONGEST_LANE;

/// How far a new lexer goes before it lexes ahead. One made only to peek never gets there.
pub const WARM_UP: usize = 512;

/// How far the direct engine goes, at most, before a block is tried again.
pub const LONGEST_REST: usize = 128 << 10;

/// Whether there is room for a block at `at`.
pub fn fits(bytes: &[u8], at: usize) -> bool {
    ENABLED && bytes.len() - at >= SHORTEST_BLOCK
}
