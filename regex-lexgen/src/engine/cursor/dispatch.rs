//! The choice of engine for each token: the queue if it has one ready, else the direct engine, and
//! the careful one where that is stuck.

use super::{Cursor, Memory, Waiting};
use crate::engine::block::{self, Head};
use crate::engine::careful::{self, Facts, Outcome, Progress, Report};
use crate::engine::context::closers::{self, Search};
use crate::engine::direct::{flat, WINDOW};
use crate::engine::tables::{role, ModeChange, Tables, DEAD};
use crate::engine::{Input, Machine, Scanned, END, ERROR, STUCK};

const BOM: &[u8] = "\u{FEFF}".as_bytes();

impl Cursor {
    /// Moves over the next token, and gives its rule, `ERROR` or `END`.
    #[inline(always)]
    pub fn advance(&mut self, machine: &impl Machine, source: &impl AsRef<[u8]>) -> u32 {
        let tables = machine.tables();
        let rule = match &tables.layout {
            Some(rules) => self.advance_in_layout(machine, rules, source.as_ref()),
            None => self.next_match(machine, source),
        };
        match tables.eof {
            Some(eof) if rule == END && !self.partial && !self.place.gave_eof => {
                self.place.gave_eof = true;
                eof
            }
            _ => rule,
        }
    }

    /// Moves over the next token that a pattern matches.
    #[inline(always)]
    pub(in crate::engine) fn next_match(
        &mut self,
        machine: &impl Machine,
        source: &impl AsRef<[u8]>,
    ) -> u32 {
        let queued = if machine.folded().is_some() { self.queued() } else { None };
        let (scanned, head) = match queued {
            Some(queued) => queued,
            None => (self.unqueued(machine, source.as_ref()), self.head),
        };
        // One store after all paths lets the optimizer keep these in registers for the caller.
        let rule;
        ((rule, self.place.start, self.place.end), self.head) = (scanned, head);
        rule
    }

    #[inline(always)]
    fn queued(&self) -> Option<(Scanned, Head)> {
        match (self.head.is_trusted(), &self.memory) {
            (true, Memory::Queue(queue)) => Some(queue.pop(self.head)),
            _ => None,
        }
    }

    #[inline(always)]
    fn unqueued(&mut self, machine: &impl Machine, bytes: &[u8]) -> Scanned {
        let mut rule = None;
        if self.place.end >= bytes.len() {
            return (END, self.place.end, self.place.end);
        }
        if self.place.end < self.direct_until && !self.partial {
            let (found, end) = self.scan_directly(machine, bytes);
            if found != STUCK && !machine.tables().has_effect(found) {
                return (found, self.place.start, end);
            }
            rule = Some(found);
        }
        (self.settle(machine, bytes, rule), self.place.start, self.place.end)
    }

    /// The one copy of the direct engine. Gives the rule, and where it stopped.
    #[inline(never)]
    fn scan_directly(&mut self, machine: &impl Machine, bytes: &[u8]) -> (u32, usize) {
        if bytes.len() < WINDOW {
            return self.scan_short(machine, bytes);
        }
        self.pass(machine.scan(bytes, self.place.end, self.mode(machine)))
    }

    /// The match backend reads whole windows, so the table takes any input that is shorter.
    #[inline(never)]
    fn scan_short(&mut self, machine: &impl Machine, bytes: &[u8]) -> (u32, usize) {
        self.pass(flat::scan(machine.tables(), bytes, self.place.end, self.mode(machine)))
    }

    #[inline(always)]
    fn mode(&self, machine: &impl Machine) -> u16 {
        if machine.tables().starts.len() > 1 {
            self.place.modes.current
        } else {
            0
        }
    }

    #[inline(always)]
    fn pass(&mut self, (rule, start, end): Scanned) -> (u32, usize) {
        self.count(end - self.place.end);
        (self.place.start, self.place.end) = (start, end);
        (rule, end)
    }

    /// Finds the next token with whatever engines that takes. The direct one may have `scanned`.
    #[inline(never)]
    fn settle(&mut self, machine: &impl Machine, bytes: &[u8], mut scanned: Option<u32>) -> u32 {
        let tables = machine.tables();
        loop {
            let from = self.place.end;
            if scanned.is_none() && from >= self.direct_until {
                if let Some(queued) = self.review(machine, bytes) {
                    return queued;
                }
            }
            let mut rule = scanned.take().unwrap_or_else(|| {
                if from >= self.careful_until {
                    let (rule, end) = self.scan_directly(machine, bytes);
                    if !self.partial || end < bytes.len() {
                        return rule;
                    }
                    // Any match since `from` might have gone on.
                    self.careful_until = end;
                }
                self.place.start = from;
                STUCK
            });
            if rule == STUCK {
                if self.place.start == bytes.len() {
                    return END;
                }
                // The usual error is a character with which no token starts.
                let (at, mode) = (self.place.start, usize::from(self.mode(machine)));
                match tables.class_at(bytes, at) {
                    Some((class, width))
                        if at > 0 && tables.step(tables.starts[mode], class) == DEAD =>
                    {
                        self.place.end = at + width;
                        self.count(1);
                        return ERROR;
                    }
                    _ => rule = self.scan_carefully(tables, bytes),
                }
                if rule == STUCK {
                    continue;
                }
            }
            if !tables.has_effect(rule) {
                return rule;
            }
            if let Some(rule) = self.apply_effect(tables, bytes, rule) {
                return rule;
            }
        }
    }

    /// Takes the next token from the block engine, if that has it or should run now.
    #[inline(never)]
    fn review(&mut self, machine: &impl Machine, bytes: &[u8]) -> Option<u32> {
        let at = self.place.end;
        if at < self.careful_until || self.waiting.is_some() || self.place.modes.current != 0 {
            return None;
        }
        let has_queue = matches!(self.memory, Memory::Queue(_));
        let Some(folded) = machine.folded().filter(|_| has_queue || block::fits(bytes, at)) else {
            self.direct_until = usize::MAX;
            return None;
        };
        let Some(queue) = self.memory.queue() else {
            self.direct_until = at + block::LONGEST_REST;
            return None;
        };
        queue.note_break();
        if !queue.seek(&mut self.head, at) {
            self.direct_until = queue.next_fill(bytes, at);
            if self.direct_until == usize::MAX {
                self.memory = Memory::Empty;
                return None;
            }
            if self.direct_until > at {
                return None;
            }
            let len = queue.fill(machine.tables(), folded, &mut self.head, bytes, at);
            self.count(len);
        }
        let rule;
        ((rule, self.place.start, self.place.end), self.head) = self.queued()?;
        Some(rule)
    }

    /// Lexes the token at `place.start`. Gives `STUCK` if that was only a silent skip.
    #[cold]
    fn scan_carefully(&mut self, tables: &Tables, bytes: &[u8]) -> u32 {
        let start = self.place.start;
        self.place.end = start;
        let progress = match self.waiting {
            Some(Waiting::Closer { rule, opener_end, .. }) => {
                self.place.end = opener_end;
                return rule;
            }
            Some(Waiting::Match(progress)) => progress,
            None => Progress::new(tables.starts[usize::from(self.place.modes.current)], start),
        };
        self.waiting = None;

        let mut learnt = Facts::default();
        let facts = self.memory.facts_mut().unwrap_or(&mut learnt);
        let input = Input { bytes, partial: self.partial };
        let Report { outcome, looked, steps } =
            careful::scan(tables, input, start, progress, facts);
        self.careful_until = self.careful_until.max(looked);
        if !learnt.is_empty() {
            self.memory = Memory::Facts(learnt);
        }
        if self.careful_until > start {
            self.direct_until = 0;
        }
        self.count(steps);

        let rule;
        (rule, self.place.end) = match outcome {
            Outcome::Token(rule, end) if tables.role(rule) & role::SILENT != 0 => (STUCK, end),
            Outcome::Token(rule, end) => (rule, end),
            Outcome::Error(_) if start == 0 && self.skips_bom(tables, bytes) => (STUCK, BOM.len()),
            Outcome::Error(end) => (ERROR, end),
            Outcome::NeedsInput(progress) => return self.wait(Waiting::Match(progress)),
        };
        rule
    }

    pub(in crate::engine) fn skips_bom(&self, tables: &Tables, bytes: &[u8]) -> bool {
        tables.skips_bom && self.at_origin && bytes.starts_with(BOM)
    }

    fn wait(&mut self, waiting: Waiting) -> u32 {
        self.waiting = Some(waiting);
        self.place.end = self.place.start;
        self.careful_until = self.careful_until.max(self.place.start + 1);
        END
    }

    /// Extends the token and changes the mode. Gives nothing if the token is then dropped.
    #[inline(never)]
    fn apply_effect(&mut self, tables: &Tables, bytes: &[u8], rule: u32) -> Option<u32> {
        let index = tables.effects.partition_point(|effect| effect.rule < rule);
        let effect = &tables.effects[index];
        let opener = self.span();
        let mut search = match self.waiting.take() {
            Some(Waiting::Closer { search, .. }) => search,
            _ => Search::new(opener.end),
        };
        let from = search.at;
        let closed =
            closers::find(&effect.extent, bytes, opener.clone(), &mut search, self.partial);
        self.count(search.at - from);
        match closed {
            Some(end) => self.place.end = end,
            None if self.partial => {
                return Some(self.wait(Waiting::Closer { rule, opener_end: opener.end, search }));
            }
            None => {
                self.place.end = bytes.len();
                return Some(ERROR);
            }
        }
        let modes = &mut self.place.modes;
        match effect.mode {
            ModeChange::Stay => {}
            ModeChange::Push(mode) if modes.push(mode) => {}
            ModeChange::Push(_) => return Some(ERROR),
            ModeChange::Pop => modes.pop(),
            ModeChange::Goto(mode) => modes.current = mode,
        }
        (!effect.dropped).then_some(rule)
    }
}
