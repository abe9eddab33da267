//! The tokens found ahead, which of them can be trusted, and when lexing ahead pays.

use super::found::{Found, CAPACITY};
use super::lanes::{Lanes, LANES};
use super::{fits, FoldedTable, LONGEST_BLOCK, LONGEST_REST, LOST, SHORTEST_BLOCK, UNSURE};
use crate::engine::direct::runs::find_either;
use crate::engine::tables::Tables;
use crate::engine::vectors::Passes;
use crate::engine::Scanned;

pub struct Queue {
    /// The offset of the block in the input.
    base: usize,
    pace: Pace,
    found: Found,
}

/// A place in the queue. It is kept outside, where the optimizer can hold it in registers.
#[derive(Clone, Copy)]
pub struct Head {
    /// The rule of the token at `index` if that is the next true one, or else `LOST` or `UNSURE`.
    /// Loading it a token early lets the parser's branch on it resolve sooner.
    rule: u32,
    index: u32,
}

impl Head {
    pub const START: Head = Head { rule: LOST as u32, index: 0 };

    #[inline(always)]
    pub fn is_trusted(&self) -> bool {
        self.rule < LOST.into()
    }

    /// Trusts no token until the next `seek`.
    #[inline]
    pub fn pause(&mut self) {
        self.rule = LOST.into();
    }
}

/// What the last block cost and gave.
struct Pace {
    /// How many bytes its tokens were gathered from.
    covered: usize,
    /// How many characters were looked up. Each costs about as much as four more bytes.
    wide: usize,
    /// How many of its tokens were passed over.
    wasted: usize,
    /// How often it lost the trust of the lexer, at an error for example.
    breaks: usize,
    block_len: usize,
    /// How far the direct engine goes after a block that did not pay. It doubles each time.
    rest: usize,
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
        let pace =
            Pace { covered: 0, wide: 0, wasted: 0, breaks: 0, block_len: SHORTEST_BLOCK, rest: 0 };
        Queue { base: 0, pace, found: Found::new() }
    }

    /// The token at `head`, which is trusted, and the place after it.
    #[inline(always)]
    pub fn pop(&self, head: Head) -> (Scanned, Head) {
        let index = head.index as usize % CAPACITY;
        let Found { rules, starts, ends, .. } = &self.found;
        let [start, end] = [starts[index], ends[index]].map(|at| self.base + usize::from(at));
        ((head.rule, start, end), Head { rule: rules[index + 1].into(), index: index as u32 + 1 })
    }

    /// Pops all the tokens that can be trusted, from a `head` that is.
    #[inline]
    pub fn take_ready(&self, head: &mut Head) -> Ready<'_> {
        let Found { rules, starts, ends, .. } = &self.found;
        let first = head.index as usize;
        let range = first..find_either(rules, first, LOST, UNSURE);
        *head = Head { rule: LOST.into(), index: range.end as u32 };
        let (rules, starts, ends) = (&rules[range.clone()], &starts[range.clone()], &ends[range]);
        Ready { base: self.base, rules, starts, ends }
    }

    /// Moves `head` past `at`, and trusts it if a token ends there. Gives `false` if the block is used up.
    #[inline]
    pub fn seek(&mut self, head: &mut Head, at: usize) -> bool {
        let Found { rules, ends, len, .. } = &self.found;
        let end_of = |index: usize| self.base + usize::from(ends[index]);
        let first = (head.index as usize).min(*len);
        let mut index = first;
        while index > 0 && end_of(index - 1) > at {
            index -= 1;
        }
        while index < *len && end_of(index) <= at {
            index += 1;
        }
        let agreed = match index.checked_sub(1) {
            Some(last) => end_of(last) == at && rules[last] != LOST,
            None => self.base == at,
        };
        self.pace.wasted += index.saturating_sub(first);
        *head = Head { rule: if agreed { rules[index] } else { LOST }.into(), index: index as u32 };
        index < *len
    }

    /// Notes that the lexer could not take its next token from here.
    #[inline]
    pub fn note_break(&mut self) {
        self.pace.breaks += 1;
    }

    /// Judges the block that is used up, and gives the offset from which to lex the next.
    pub fn next_fill(&mut self, bytes: &[u8], at: usize) -> usize {
        let (pace, count) = (&mut self.pace, self.found.len);
        if !fits(bytes, at) {
            return usize::MAX;
        }
        if pace.covered == 0 {
            return at;
        }
        let used = count.saturating_sub(pace.wasted);
        if used * Passes::best().sparse() >= pace.covered + 4 * pace.wide && used >= 2 * pace.breaks
        {
            // The next block should nearly fill the queue, and not overflow it.
            let fitting = pace.covered * (CAPACITY - CAPACITY / 8) / count;
            (pace.rest, pace.block_len) = (0, fitting.clamp(SHORTEST_BLOCK, LONGEST_BLOCK));
        } else {
            pace.rest = (pace.rest * 2).clamp(SHORTEST_BLOCK, LONGEST_REST);
        }
        (pace.covered, self.found.len, self.found.rules[0]) = (0, 0, LOST);
        at + pace.rest
    }

    /// Lexes a block from `at`, where a token starts. Gives its length.
    ///
    /// Inlined where the grammar is a constant, it leaves out the passes that the grammar never needs.
    #[inline(always)]
    pub fn fill(
        &mut self,
        tables: &Tables,
        folded: &FoldedTable,
        head: &mut Head,
        bytes: &[u8],
        at: usize,
    ) -> usize {
        let Queue { pace, found, .. } = self;
        let len = pace.block_len.min(bytes.len() - at) / (LANES * 64) * (LANES * 64);
        let (passes, steps) = (Passes::best(), folded.steps(tables, bytes.len()));
        let lanes = &mut Lanes::new(len / LANES);
        passes.to_columns(tables.byte_classes, steps.pair_width, &bytes[at..], lanes);
        pace.wide =
            if tables.wide_trie.is_some() { lanes.classify_wide(tables, &bytes[at..]) } else { 0 };
        steps.run(lanes);
        passes.gather(lanes, found, &bytes[at + len..]);

        found.rules[found.len] = LOST;
        pace.covered =
            if Found::has_room(found.len) { len } else { found.ends[found.len - 1].into() };
        (pace.wasted, pace.breaks, self.base) = (0, 0, at);
        *head = Head { rule: found.rules[0].into(), index: 0 };
        len
    }
}
