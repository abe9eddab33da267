//! The tokens found ahead, which of them can be trusted, and when lexing ahead pays.

use super::lanes::{Lanes, LANES, LONGEST_LANE};
use super::passes::{gather, to_columns, Found, CAPACITY};
use super::{fits, FoldedTable, LOST, SHORTEST_BLOCK, UNSURE};
use crate::engine::direct::runs::run_until;
use crate::engine::tables::Tables;
use crate::engine::Scanned;

/// With fewer tokens than one in this many bytes, the direct engine's vector runs are faster.
const SPARSE: usize = 24;
const LONGEST_REST: usize = 128 << 10;

pub struct Queue {
    /// The tokens from `head` up to `limit` are the next true ones.
    head: usize,
    limit: usize,
    /// The offset of the block in the input.
    base: usize,
    /// How many tokens of this block have been trusted.
    trusted: usize,
    /// How many bytes this block's tokens were gathered from.
    covered: usize,
    block_len: usize,
    /// How far the direct engine goes after a block that did not pay. It doubles each time.
    rest: usize,
    found: Found,
}

/// A stretch of true tokens.
pub struct Ready<'a> {
    pub base: usize,
    pub rules: &'a [u8],
    pub starts: &'a [u16],
    pub ends: &'a [u16],
}

impl Queue {
    pub fn new() -> Self {
        let found = Found::new();
        Queue { head: 0, limit: 0, base: 0, trusted: 0, covered: 0, block_len: SHORTEST_BLOCK, rest: 0, found }
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<Scanned> {
        if self.head >= self.limit {
            return None;
        }
        let index = self.head % CAPACITY;
        self.head += 1;
        let Found { rules, starts, ends, .. } = &self.found;
        let (start, end) = (usize::from(starts[index]), usize::from(ends[index]));
        Some((rules[index].into(), self.base + start, self.base + end))
    }

    #[inline]
    pub fn take_ready(&mut self) -> Ready<'_> {
        let range = self.head..self.limit;
        self.head = self.limit;
        Ready {
            base: self.base,
            rules: &self.found.rules[range.clone()],
            starts: &self.found.starts[range.clone()],
            ends: &self.found.ends[range],
        }
    }

    /// Trusts no token until the next `seek`.
    #[inline]
    pub fn pause(&mut self) {
        self.trusted -= self.limit - self.head;
        self.limit = self.head;
    }

    /// Trusts the tokens after `at`, if one ends there. Gives `false` if the block is used up.
    pub fn seek(&mut self, at: usize) -> bool {
        let ends = &self.found.ends[..self.found.len];
        let end_of = |index: usize| self.base + usize::from(ends[index]);
        let mut head = self.head;
        while head > 0 && end_of(head - 1) > at {
            head -= 1;
        }
        while head < ends.len() && end_of(head) <= at {
            head += 1;
        }
        let agreed = match head.checked_sub(1) {
            Some(last) => end_of(last) == at && self.found.rules[last] != LOST,
            None => self.base == at,
        };
        (self.head, self.limit) = (head, head);
        if agreed {
            self.limit = run_until(&self.found.rules[..ends.len()], head, &[(LOST, UNSURE)]);
            self.trusted += self.limit - head;
        }
        head < ends.len()
    }

    /// Judges the block that is used up, and gives the offset from which to lex the next.
    pub fn next_fill(&mut self, bytes: &[u8], at: usize) -> usize {
        if !fits(bytes, at) {
            return usize::MAX;
        }
        let covered = core::mem::take(&mut self.covered);
        if covered == 0 {
            return at;
        }
        let paid = self.trusted * SPARSE >= covered;
        self.rest = if paid { 0 } else { (self.rest * 2).clamp(SHORTEST_BLOCK, LONGEST_REST) };
        // The next block should nearly fill the queue, and not overflow it.
        let fitting = covered * (CAPACITY - CAPACITY / 8) / self.found.len.max(1);
        let wanted = if paid { fitting } else { 0 };
        self.block_len = wanted.clamp(SHORTEST_BLOCK, LANES * LONGEST_LANE);
        (self.found.len, self.head, self.limit) = (0, 0, 0);
        at + self.rest
    }

    /// Lexes a block from `at`, where a token starts. Gives its length.
    pub fn fill(
        &mut self,
        tables: &Tables,
        folded: &FoldedTable,
        bytes: &[u8],
        at: usize,
    ) -> usize {
        let lane_len = self.block_len.min(bytes.len() - at) / (LANES * 64) * 64;
        let text = &bytes[at..at + LANES * lane_len];
        let steps = folded.steps(tables, bytes.len());
        let lanes = &mut Lanes::new(lane_len);
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
        if let Some(vectors) = crate::engine::x86::Avx512::detect() {
            vectors.to_columns(tables.byte_classes, steps.pair_width, text, lanes);
            steps.run(lanes);
            vectors.gather(lanes, &mut self.found);
            return self.begin(at, text.len());
        }
        to_columns(tables.byte_classes, steps.pair_width, text, lanes);
        steps.run(lanes);
        gather(lanes, &mut self.found);
        self.begin(at, text.len())
    }

    fn begin(&mut self, at: usize, len: usize) -> usize {
        (self.base, self.head, self.trusted) = (at, 0, 0);
        let Found { len: count, ends, .. } = &self.found;
        self.covered = if Found::has_room(*count) { len } else { ends[count - 1].into() };
        self.seek(at);
        len
    }
}
