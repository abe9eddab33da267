//! The list of a block's tokens.

use super::{ENABLED, LOST};

/// A power of two.
#[cfg(not(feature = "forbid_unsafe"))]
pub const CAPACITY: usize = if ENABLED { 2048 } else { 2 };
/// Without the pool, the list is inside every lexer.
#[cfg(feature = "forbid_unsafe")]
pub const CAPACITY: usize = if ENABLED { 1024 } else { 2 };

/// A block's tokens, without the silent skips. Offsets count from the block's start.
pub struct Found {
    pub len: usize,
    /// After the last token's rule comes `LOST`.
    pub rules: [u8; CAPACITY + 1],
    pub starts: [u16; CAPACITY],
    pub ends: [u16; CAPACITY],
}

impl Found {
    pub fn new() -> Self {
        Found { len: 0, rules: [LOST; CAPACITY + 1], starts: [0; CAPACITY], ends: [0; CAPACITY] }
    }

    /// Whether the tokens of 64 more bytes are sure to fit, and the start of one more.
    #[inline(always)]
    pub fn has_room(len: usize) -> bool {
        len + 65 <= CAPACITY
    }
}
