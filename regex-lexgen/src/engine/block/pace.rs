//! When lexing ahead pays. That depends on the text and the processor, so the plan cannot know it.

use super::found::{Gathered, CAPACITY};
use super::lanes::{LONGEST_BLOCK, ROUND};
use crate::engine::shared::Blank;
use crate::engine::vectors::{self, Level};

/// For less text, the lanes' run-ups cost more than they save.
const SHORTEST_BLOCK: usize = 384;
/// The first block is short, since it may not pay.
const FIRST_BLOCK: usize = 4 * ROUND;
/// How far the direct engine goes, at most, before a block is tried again.
const LONGEST_REST: usize = FIRST_BLOCK.saturating_mul(64);
/// A lane that is wrong for more tokens than this has mostly taken the end of a string for a start.
/// Then the direct engine asks only after each stride.
const MOST_MISSES: usize = 2;
const STRIDE: usize = 64;
/// A shorter source does not make up for bringing the table and the queue into the cache.
const SHORTEST_SOURCE: usize =
    if cfg!(debug_assertions) { SHORTEST_BLOCK } else { 2 * FIRST_BLOCK };

/// Whether a bulk call with `left` more bytes should take a queue at all.
#[inline(always)]
pub fn is_worth_starting(left: usize) -> bool {
    left >= SHORTEST_SOURCE && vectors::level() != Level::Portable
}

/// What to do at some offset.
pub enum Advice {
    /// Lex a block of this length.
    Fill(usize),
    /// Leave the text up to this offset to the direct engine.
    Rest(usize),
}

/// What the last block cost and gave.
pub struct Pace {
    /// How many bytes its tokens were gathered from.
    covered: usize,
    /// What they cost, in bytes. A character that is looked up costs about four more.
    cost: usize,
    /// How many tokens it had, less those that were passed over.
    pub used: usize,
    /// How often it lost the trust of the lexer.
    breaks: usize,
    /// How many times in a row it has not won that back.
    misses: usize,
    block_len: usize,
    /// How far the direct engine goes after a block that did not pay. It doubles each time.
    rest: usize,
}

impl Blank for Pace {
    const BLANK: Self =
        Pace { covered: 0, cost: 0, used: 0, breaks: 0, misses: 0, block_len: 0, rest: 0 };
}

impl Pace {
    /// Notes a break at `at`. Gives an offset for the direct engine to go up to.
    #[inline]
    pub fn note_break(&mut self, is_mended: bool, at: usize) -> usize {
        self.breaks += 1;
        self.misses = if is_mended { 0 } else { self.misses + 1 };
        at + if self.misses > MOST_MISSES { STRIDE } else { 0 }
    }

    /// Judges the block that is used up, if there was one. From `at`, `left` bytes remain.
    pub fn advise(&mut self, at: usize, left: usize, is_small: bool) -> Advice {
        if left < SHORTEST_BLOCK {
            return Advice::Rest(usize::MAX);
        }
        if core::mem::take(&mut self.covered) > 0 {
            if self.used * sparsest(is_small) < self.cost || self.used < 2 * self.breaks {
                self.rest = (self.rest * 2).clamp(FIRST_BLOCK, LONGEST_REST);
                self.block_len = FIRST_BLOCK;
                return Advice::Rest(at + self.rest);
            }
            self.rest = 0;
        }
        let len = self.block_len.max(FIRST_BLOCK);
        // A rest that is too short for a block of its own joins this one.
        Advice::Fill(if left < (len + ROUND).min(LONGEST_BLOCK) { left } else { len })
    }

    /// Notes a new block, with `tokens` tokens and `wide` characters that were looked up.
    pub fn begin(&mut self, gathered: Gathered, tokens: usize, wide: usize) {
        let Gathered { bytes, entries } = gathered;
        // The next block should nearly fill the list, and not overflow it.
        let fitting = bytes * (CAPACITY - CAPACITY / 8) / entries.max(1);
        let block_len = fitting.min(LONGEST_BLOCK) / ROUND * ROUND;
        let cost = bytes + 4 * wide;
        *self =
            Pace { covered: bytes, cost, used: tokens, block_len, rest: self.rest, ..Pace::BLANK };
    }
}

/// With fewer tokens than one in this many bytes, the direct engine's runs are faster. In a small
/// grammar its branches are easier to predict.
fn sparsest(is_small: bool) -> usize {
    let [large, small] = match vectors::level() {
        Level::Portable | Level::Simd128 => [16, 8],
        Level::Neon | Level::Avx2 => [16, 12],
        Level::Avx512 => [24, 18],
    };
    [large, small][usize::from(is_small)]
}
