//! Which engine finds the next match, and when it hands over.
//!
//! ```text
//!              there is text enough for a block
//!            ------------------------------------>
//!    Direct                                         Block
//!            <------------------------------------
//!     ^  |     a block did not pay, or the text ends   |
//!     |  |                                             |
//!     |  +---------> Careful <-------------------------+    a scan read far past its token
//!     +-------------- |   ^         past all that it read
//!                     v   |
//!                    Waiting        partial input ran out in a token, until there is more
//! ```
//!
//! Whatever the state, a token that the direct engine cannot settle goes to the careful one.

use super::Cursor;
use crate::engine::block::{self, Advice, Head, Queue};
use crate::engine::careful::{self, Outcome, Progress, Report};
use crate::engine::context::closers::Search;
use crate::engine::context::{Before, Margin};
use crate::engine::tables::{role, Tables, BOM};
use crate::engine::{Input, Machine, END, ERROR, STUCK};

/// Reading no more than this past a token is cheaper to repeat than a change of engine.
const NEAR: usize = 16;

#[derive(Clone, Copy)]
pub enum Engine {
    /// Up to `until`, no one asks whether another engine should run.
    Direct { until: usize },
    /// The queue gives the tokens that it can be trusted for, and the direct engine the others.
    Block,
    /// The direct engine would read the text up to `until` again and again.
    Careful { until: usize },
    /// The careful engine goes on where it stopped, so that no text is read twice.
    Waiting(Waiting),
}

/// How far a token had got.
#[derive(Clone, Copy)]
pub enum Waiting {
    Match(Progress),
    Closer { rule: u32, opener_end: usize, search: Search },
}

/// The one copy of the direct engine. It does not see the cursor, which can thus stay in registers.
#[inline(never)]
fn scan(
    machine: &impl Machine,
    bytes: &[u8],
    at: usize,
    before: Before,
    start: &mut usize,
) -> (u32, usize) {
    let (rule, end);
    (rule, *start, end) = machine.scan(bytes, at, before);
    (rule, end)
}

impl Cursor {
    /// Moves over the next match that is no silent skip, and gives its rule, `ERROR` or `END`. With
    /// `stuck`, the direct engine has just failed at `place.end`.
    #[inline(always)]
    pub(super) fn next_match(&mut self, machine: &impl Machine, bytes: &[u8], stuck: bool) -> u32 {
        match self.pop(machine) {
            Some(rule) => rule,
            None => self.search(machine, bytes, stuck),
        }
    }

    #[inline(always)]
    fn pop(&mut self, machine: &impl Machine) -> Option<u32> {
        let (folded, queue) = (super::folded(machine)?, self.queue.as_ref()?);
        let code = self.head.is_trusted().then_some(self.head.code)?;
        (self.place.start, self.place.end, self.head) = queue.pop(self.head);
        self.tally.pop(1);
        Some(folded.rules[code as usize])
    }

    #[inline(never)]
    fn search(&mut self, machine: &impl Machine, bytes: &[u8], mut stuck: bool) -> u32 {
        while self.place.end < bytes.len() {
            if !core::mem::take(&mut stuck) {
                self.hand_over(machine, bytes);
                if let Some(rule) = self.pop(machine) {
                    return rule;
                }
                if let Engine::Direct { .. } | Engine::Block = self.engine {
                    match self.scan_directly(machine, bytes) {
                        STUCK => {}
                        rule => return rule,
                    }
                }
            }
            if let Some(rule) = self.scan_carefully(machine.tables(), bytes) {
                return rule;
            }
        }
        self.place.start = self.place.end;
        END
    }

    /// Chooses the engine for the token at `place.end`.
    #[inline(always)]
    fn hand_over(&mut self, machine: &impl Machine, bytes: &[u8]) {
        let at = self.place.end;
        self.engine = match self.engine {
            Engine::Waiting(_) => return,
            Engine::Direct { until } | Engine::Careful { until } if at < until => return,
            Engine::Careful { .. } => {
                self.facts.pass(at);
                Engine::Direct { until: block::first_try(at, bytes.len()) }
            }
            Engine::Direct { .. } | Engine::Block => self.try_blocks(machine, bytes),
        };
    }

    /// Finds the lexer's place in the queue, or lexes a new block if that is likely to pay.
    #[inline(always)]
    fn try_blocks(&mut self, machine: &impl Machine, bytes: &[u8]) -> Engine {
        let (at, context) = (self.place.end, self.place.context);
        let Some(folded) = super::folded(machine) else {
            return Engine::Direct { until: usize::MAX };
        };
        // A lane would take a byte order mark for an error.
        if at == 0 {
            return Engine::Direct { until: 1 };
        }
        if self.queue.is_none() {
            self.queue = Queue::lease(machine, bytes.len() - at, context);
        }
        let Some(queue) = &mut self.queue else {
            return Engine::Direct { until: block::next_try(at) };
        };
        if queue.seek(folded, &mut self.head, at, context) {
            return match queue.note_break(self.head, at) {
                Some(until) => Engine::Direct { until },
                None => Engine::Block,
            };
        }
        match queue.retire(machine, bytes, at) {
            Advice::Fill(len) => {
                let entry = machine.tables().entry(self.place.before(), bytes, at);
                self.head = queue.fill(machine, (context, entry), bytes, at, len);
                self.tally.step(len);
                Engine::Block
            }
            Advice::Rest(until) => {
                self.head = Head::PAUSED;
                self.queue.take_if(|_| until >= bytes.len());
                Engine::Direct { until }
            }
        }
    }

    /// Gives the direct engine's answer. For `STUCK`, `place.end` is the start of the token that it
    /// cannot settle.
    #[inline(always)]
    pub(super) fn scan_directly(&mut self, machine: &impl Machine, bytes: &[u8]) -> u32 {
        let (from, mut start) = (self.place.end, 0);
        let (rule, mut end) = scan(machine, bytes, from, self.place.before(), &mut start);
        self.tally.step(end - from);
        if self.partial && end == bytes.len() {
            // Any match since `from` might have gone on.
            (self.place.end, self.engine) = (from, Engine::Careful { until: end });
            return STUCK;
        }
        if rule == STUCK {
            end = start;
        }
        (self.place.start, self.place.end) = (start, end);
        rule
    }

    /// Lexes the token at `place.end`. Gives nothing if that is only a silent skip.
    #[cold]
    fn scan_carefully(&mut self, tables: &Tables, bytes: &[u8]) -> Option<u32> {
        let start = self.place.end;
        self.place.start = start;
        let progress = match self.engine {
            Engine::Waiting(Waiting::Closer { rule, opener_end, .. }) => {
                self.place.end = opener_end;
                return Some(rule);
            }
            Engine::Waiting(Waiting::Match(progress)) => progress,
            _ => Progress::new(tables.start(self.place.before(), bytes, start), start),
        };
        self.stop_waiting();
        let input = Input { bytes, partial: self.partial };
        let Report { outcome, looked, steps } =
            careful::scan(tables, input, start, progress, &mut self.facts);
        self.tally.step(steps);
        self.looked = self.looked.max(looked);

        let rule;
        (rule, self.place.end) = match outcome {
            Outcome::Token(rule, end) => {
                ((tables.role(rule) & role::SILENT == 0).then_some(rule), end)
            }
            Outcome::Error(_) if start == 0 && tables.skips_bom && bytes.starts_with(BOM) => {
                (self.place.origin, self.place.layout.margin) =
                    (BOM.len() as u8, Margin::at(BOM.len()));
                (None, BOM.len())
            }
            Outcome::Error(end) => (Some(ERROR), end),
            Outcome::NeedsInput(progress) => return Some(self.wait(Waiting::Match(progress))),
        };
        match &mut self.engine {
            Engine::Careful { until } => *until = looked.max(*until),
            _ if looked > self.place.end + NEAR => self.engine = Engine::Careful { until: looked },
            _ => {}
        }
        rule
    }

    pub(super) fn wait(&mut self, waiting: Waiting) -> u32 {
        (self.engine, self.place.end) = (Engine::Waiting(waiting), self.place.start);
        self.head.pause();
        END
    }

    #[inline]
    pub(super) fn stop_waiting(&mut self) {
        if let Engine::Waiting(_) = self.engine {
            self.engine = match self.facts.is_empty() {
                true => Engine::Direct { until: 0 },
                false => Engine::Careful { until: self.facts.horizon() },
            };
        }
    }
}
