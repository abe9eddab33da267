//! The block engine: lexing a few kilobytes at once, with no branch that depends on the text.
//!
//! On source code, a lexer's time goes into mispredicted branches, one or two for each token. This
//! engine has none. It makes three passes over a block:
//!
//! 1. Each byte becomes its column in the [`Folded`] table, where the end of one token and the start
//!    of the next are a single transition. That transition also chooses the next token's context.
//! 2. Eight *lanes* run the table side by side, each over an eighth of the block, which hides the
//!    latency of the look-ups. Each column becomes a [`code`]: what ended just before it.
//! 3. The codes that end tokens are gathered into a queue.
//!
//! A lane can only guess the state that it starts in, the mode under the top of the stack, and what
//! a callback will do. But once it and the true lexer end a token at the same offset and in the same
//! context, they agree from there on. So the queue is trusted only from such a place, and the direct
//! engine bridges the gaps. That one mechanism also covers fallback, closers, layout and `bump`.

mod driver;
mod folded;
mod found;
mod lanes;
mod pace;
mod pairs;
mod queue;

pub use driver::BlockEngine;
pub use folded::{code, Cells, Folded};
pub use pairs::Pairs;
#[cfg(feature = "alloc")]
pub use queue::Ready;
