//! The engines that find matches, and the cursor that makes tokens of them.
//!
//! - [`direct`] runs the automaton until it stops. Nearly always it has stopped in an accepting
//!   state, and that is the token.
//! - [`careful`] takes over otherwise. It knows every rule: fallback, look-ahead, errors, partial
//!   input and linear time. The other engines only ever give the answer that it would.
//! - [`block`] lexes a few kilobytes ahead without branches, for the calls that want all tokens.
//!
//! [`context`] is what came before a token: modes, the last token, nesting and indentation.

pub mod block;
pub mod careful;
pub mod context;
pub mod cursor;
pub mod direct;
pub mod groups;
#[cfg(not(feature = "forbid_unsafe"))]
#[allow(unsafe_code)]
mod raw;
pub mod shared;
pub mod tables;
pub mod vectors;

use block::{Folded, Pairs};
use context::Before;
use tables::Tables;

/// Whether to use vectors and blocks. Without optimization, plain loops are much the faster.
const IS_TUNED: bool = cfg!(any(not(debug_assertions), feature = "__fast_paths_in_debug"));

/// In place of a rule's number: there are no more tokens, for now or for good.
pub const END: u32 = u32::MAX;
/// In place of a rule's number: an error token.
pub const ERROR: u32 = u32::MAX - 1;
/// In place of a rule's number: the direct engine cannot tell.
pub const STUCK: u32 = u32::MAX - 2;

/// The direct engine's answer: a rule, the token's start, and where the automaton stopped.
pub type Scanned = (u32, usize, usize);

/// When the direct engine must leave more tokens than usual to the careful one.
#[derive(Clone, Copy, Default)]
pub struct Caution {
    /// More text may follow, so a match that reaches the end might go on.
    pub partial: bool,
    /// It must not read on where it might have to fall back.
    pub wary: bool,
}

/// The generated code asks in many places, which seldom run. Without `black_box`, the optimizer would
/// ask once before each token, and make a copy of the code for each answer.
impl Caution {
    #[inline(always)]
    pub fn partial(&self) -> bool {
        core::hint::black_box(self).partial
    }

    #[inline(always)]
    pub fn wary(&self) -> bool {
        core::hint::black_box(self).wary
    }
}

/// One grammar, as the generator gives it.
pub trait Machine {
    /// The minimal automaton.
    fn tables(&self) -> &Tables<'_>;

    /// Passes over silent skips from `at`, and matches one token. The match backend overrides this.
    #[inline(always)]
    fn scan(&self, bytes: &[u8], at: usize, before: Before, caution: &Caution) -> Scanned {
        direct::flat::scan(self.tables(), bytes, at, before, caution)
    }

    /// The block engine's table, if the grammar uses that engine.
    #[inline(always)]
    fn folded(&self) -> Option<&Folded<'_>> {
        None
    }

    /// The room for its table of pairs, if the grammar is small enough.
    #[inline(always)]
    fn pairs(&self) -> Option<&Pairs> {
        None
    }
}

/// For a lexer that is written by hand, which has none.
impl Machine for core::convert::Infallible {
    fn tables(&self) -> &Tables<'_> {
        match *self {}
    }
}

/// The text to lex.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub bytes: &'a [u8],
    /// Whether more text may follow.
    pub partial: bool,
}
