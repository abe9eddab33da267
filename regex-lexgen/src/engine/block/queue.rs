//! The tokens found ahead, and which of them can be trusted.

use super::found::{Found, CAPACITY};
use super::lanes::{Lanes, LONGEST_BLOCK};
use super::pace::{Advice, Pace};
use super::pairs::{self, Pairs};
use super::{code, Folded};
use crate::engine::context::Context;
use crate::engine::shared::Blank;
use crate::engine::Machine;

/// A queue is too large for the stack, and lies in static memory. That takes `unsafe`, as vectors do.
#[cfg(all(not(feature = "forbid_unsafe"), target_has_atomic = "8"))]
pub type Lease = crate::engine::raw::pool::Lease<Queue>;
#[cfg(any(feature = "forbid_unsafe", not(target_has_atomic = "8")))]
pub type Lease = &'static mut Queue;

pub struct Queue {
    /// The offset of the block in the input, and the context there.
    base: usize,
    context: Context,
    /// The context in which the lanes start their run-ups.
    guess: Context,
    /// The index at which the last `seek` ended.
    sought: u32,
    pace: Pace,
    found: Found,
    lanes: Lanes,
}

impl Blank for Queue {
    const BLANK: Self = Queue {
        base: 0,
        context: Context::START,
        guess: Context::START,
        sought: 0,
        pace: Pace::BLANK,
        found: Found::BLANK,
        lanes: Lanes::BLANK,
    };
}

/// A place in the queue. It is kept outside, where the optimizer can hold it in registers.
#[derive(Clone, Copy)]
pub struct Head {
    /// The code of the token at `index` if that is the next true one, or else `LOST` or `UNSURE`.
    /// Loading it a token early lets the parser's branch on it resolve sooner.
    pub code: u32,
    index: u32,
}

impl Head {
    pub const PAUSED: Head = Head { code: code::LOST as u32, index: 0 };

    #[inline(always)]
    pub fn is_trusted(&self) -> bool {
        self.code >= code::FIRST_RULE.into()
    }

    /// Trusts no token until the next `seek`.
    #[inline]
    pub fn pause(&mut self) {
        self.code = code::LOST.into();
    }
}

/// A stretch of true tokens, with no error among them. Offsets count from `base`.
pub struct Ready<'a> {
    pub base: usize,
    pub codes: &'a [u16],
    pub starts: &'a [u16],
    pub ends: &'a [u16],
}

impl Queue {
    /// An empty queue, if the pool has room.
    #[allow(unreachable_code, unused_variables)] // Each target needs only one half.
    pub fn lease(context: Context) -> Option<Lease> {
        #[cfg(all(not(feature = "forbid_unsafe"), target_has_atomic = "8"))]
        {
            use crate::engine::raw::pool::Pool;
            static QUEUES: Pool<Queue> = Pool::new();
            let mut queue = QUEUES.lease()?;
            (queue.base, queue.context, queue.guess) = (0, context, context);
            (queue.pace, queue.found.len) = (Pace::BLANK, 0);
            return Some(queue);
        }
        None
    }

    /// The span of the token at `head`, and the place after it.
    #[inline(always)]
    pub fn pop(&self, head: Head) -> (usize, usize, Head) {
        let index = head.index as usize % CAPACITY;
        let Found { codes, starts, ends, .. } = &self.found;
        let [start, end] = [starts[index], ends[index]].map(|at| self.base + usize::from(at));
        (start, end, Head { code: codes[index + 1].into(), index: index as u32 + 1 })
    }

    /// Pops all tokens up to the next one that is not plain, or is an error.
    #[inline(always)]
    pub fn take_ready(&mut self, folded: &Folded, head: &mut Head) -> Ready<'_> {
        let Found { codes, starts, ends, len } = &self.found;
        let stops = |&code: &u16| code < folded.first_token as u16;
        let first = head.index as usize;
        let chunks = codes[first..*len].as_chunks::<16>().0.iter();
        let clean =
            chunks.take_while(|chunk| !chunk.iter().fold(false, |any, code| any | stops(code)));
        let near = first + 16 * clean.count();
        let range = first..near + codes[near..].iter().position(stops).unwrap_or(0);
        // Such tokens are so cheap that a block pays with half as many.
        self.pace.used += range.len();
        *head = Head { code: codes[range.end].into(), index: range.end as u32 };
        let (codes, starts, ends) = (&codes[range.clone()], &starts[range.clone()], &ends[range]);
        Ready { base: self.base, codes, starts, ends }
    }

    /// Whether a lexer at `at` in `context` would find the token at `head` next, as the lane did.
    #[inline(always)]
    pub fn agrees(&self, folded: &Folded, head: Head, at: usize, context: Context) -> bool {
        let (Found { codes, starts, ends, .. }, index) = (&self.found, head.index as usize);
        let Some(last) = index.checked_sub(1).map(|last| last % CAPACITY) else {
            return self.base == at && self.context == context;
        };
        // Between one token's end and the next one's start are only silent skips.
        let is_there =
            [ends[last], starts[last + 1]].map(|offset| self.base + usize::from(offset) == at);
        let in_context = match folded.context_changes.get(usize::from(codes[last])) {
            Some(change) => change.always_gives(context),
            None => codes[last] != code::LOST.into(),
        };
        (is_there[0] | is_there[1]) & in_context
    }

    /// Moves `head` to the first token that ends after `at`, and trusts it if the lexer agrees.
    /// Gives `false` if the block has no such token, or lies far ahead.
    #[inline]
    pub fn seek(&mut self, folded: &Folded, head: &mut Head, at: usize, context: Context) -> bool {
        let Found { codes, ends, len, .. } = &self.found;
        let end_of = |index: usize| self.base + usize::from(ends[index % CAPACITY]);
        let first = (head.index.max(self.sought) as usize).min(*len);
        let mut index = first;
        while index > 0 && end_of(index - 1) > at {
            index -= 1;
        }
        while index < *len && end_of(index) <= at {
            index += 1;
        }
        self.pace.used = self.pace.used.saturating_sub(index.saturating_sub(first));
        self.sought = index as u32;
        *head = Head { index: self.sought, ..Head::PAUSED };
        if index < *len && self.agrees(folded, *head, at, context) {
            head.code = codes[index].into();
        }
        index < *len && self.base < at + LONGEST_BLOCK
    }

    /// Notes that the lexer had to seek `head`. Gives where to seek again.
    #[inline]
    pub fn note_break(&mut self, head: Head, at: usize) -> usize {
        self.pace.note_break(head.is_trusted(), at)
    }

    /// Drops the block, and says whether to lex another from `at`.
    #[inline]
    pub fn retire(&mut self, machine: &impl Machine, bytes: &[u8], at: usize) -> Advice {
        self.found.len = 0;
        self.pace.advise(at, bytes.len() - at, machine.pairs().is_some())
    }

    /// Lexes `len` bytes from `at`, where a token starts in `context` at the automaton's `entry`.
    ///
    /// Where the grammar is a constant, this leaves out the passes that the grammar never needs.
    #[inline(never)]
    pub fn fill(
        &mut self,
        machine: &impl Machine,
        (context, entry): (Context, usize),
        bytes: &[u8],
        at: usize,
        len: usize,
    ) -> Head {
        let (Some(folded), lanes) = (machine.folded(), &mut self.lanes) else {
            return Head::PAUSED;
        };
        // A mode in which two blocks in a row start is likely to last.
        if context.mode() == self.context.mode() {
            self.guess = context;
        }
        (self.base, self.context, self.sought) = (at, context, 0);
        let (tables, text) = (machine.tables(), &bytes[at..]);
        let space = tables.byte_classes[usize::from(b' ')].into();
        let starts = [entry, tables.entry_after(self.guess, space)]
            .map(|entry| folded.starts[entry] as usize);

        let mut wide = 0;
        if machine.pairs().is_some_and(|pairs| pairs.is_ready(folded, len, text.len())) {
            lanes.load(folded.byte_columns, Some(folded.width as u8), &text[..len]);
            let step = |cell, column| machine.pairs().map_or(0, |pairs| pairs.step(cell, column));
            lanes.run(starts.map(|row| Pairs::cell_before(folded, row)), pairs::ROW_SHIFT, step);
        } else {
            lanes.load(folded.byte_columns, None, &text[..len]);
            if tables.wide_trie.is_some() {
                wide = lanes.classify_wide(tables, folded, text);
            }
            let step = |cell, [column]: [u8; 1]| {
                machine.folded().map_or(0, |folded| folded.step(cell, column))
            };
            lanes.run(starts.map(|row| folded.cell_before(row)), folded.row_shift, step);
        }
        let gathered = self.found.gather(lanes, &text[len..]);
        self.found.find_keywords(folded, text);
        self.pace.begin(gathered, self.found.len, wide);
        Head { code: self.found.codes[0].into(), index: 0 }
    }
}
