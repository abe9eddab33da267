//! A lexer's place in its source, and the choice of engine for each token.

use core::ops::Range;

use super::block::{self, FoldedTable, Queue, Ready};
use super::careful::{self, Facts, Outcome, Progress};
use super::context::closers::{self, Search};
use super::context::{Layout, Modes};
use super::tables::{role, ModeChange, Tables};
use super::{Input, Machine, END, ERROR, STUCK};

const BOM: &[u8] = "\u{FEFF}".as_bytes();

/// All that decides the tokens to come. A checkpoint is a copy of it.
#[derive(Clone)]
pub struct Place {
    pub start: usize,
    pub end: usize,
    pub modes: Modes,
    pub layout: Layout,
    gave_eof: bool,
}

/// A `Place`, with what the engines have learnt of the text after it.
pub struct Cursor {
    pub(super) place: Place,
    partial: bool,
    /// Whether offset 0 is the start of the text, where a byte order mark may stand.
    at_origin: bool,
    /// Up to here the direct engine runs, and no one asks whether another should.
    direct_until: usize,
    /// Up to here only the careful engine runs.
    careful_until: usize,
    waiting: Option<Waiting>,
    memory: Memory,
    #[cfg(debug_assertions)]
    steps: usize,
}

/// The block engine and the careful one share their room, since they do not run in turns.
#[allow(clippy::large_enum_variant)] // A box would allocate.
enum Memory {
    Empty,
    Queue(Queue),
    Facts(Facts),
}

/// How far a token had got when partial input ran out, so that no text is scanned twice.
#[derive(Clone, Copy)]
enum Waiting {
    Match(Progress),
    Closer { rule: u32, opener_end: usize, search: Search },
}

impl Cursor {
    /// A cursor whose current token is `span`. With `partial`, more text may follow the input.
    #[inline(always)]
    pub fn new(span: Range<usize>, partial: bool) -> Self {
        Self::at(
            Place {
                start: span.start,
                end: span.end,
                modes: Modes::default(),
                layout: Layout::new(),
                gave_eof: false,
            },
            partial,
        )
    }

    #[inline(always)]
    fn at(place: Place, partial: bool) -> Self {
        Cursor {
            direct_until: place.end + block::WARM_UP,
            place,
            partial,
            at_origin: true,
            careful_until: 0,
            waiting: None,
            memory: Memory::Empty,
            #[cfg(debug_assertions)]
            steps: 0,
        }
    }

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
    pub(super) fn next_match(&mut self, machine: &impl Machine, source: &impl AsRef<[u8]>) -> u32 {
        let queued = match &mut self.memory {
            Memory::Queue(queue) if machine.folded().is_some() => queue.pop(),
            _ => None,
        };
        // One store after both paths lets the optimizer keep the span in registers for the caller.
        let rule;
        (rule, self.place.start, self.place.end) = queued.unwrap_or_else(|| {
            (self.scan(machine, source.as_ref()), self.place.start, self.place.end)
        });
        rule
    }

    #[inline(always)]
    fn pop_queued(&mut self) -> Option<u32> {
        let Memory::Queue(queue) = &mut self.memory else { return None };
        let rule;
        (rule, self.place.start, self.place.end) = queue.pop()?;
        Some(rule)
    }

    #[inline(never)]
    fn scan(&mut self, machine: &impl Machine, bytes: &[u8]) -> u32 {
        let tables = machine.tables();
        loop {
            let from = self.place.end;
            let mut rule = STUCK;
            if from >= self.direct_until {
                if let Some(queued) = self.review(tables, machine.folded(), bytes) {
                    return queued;
                }
            }
            if from >= self.careful_until {
                let (start, end);
                let mode = if tables.starts.len() > 1 { self.place.modes.current } else { 0 };
                (rule, start, end) = machine.scan(bytes, from, mode);
                self.count(end - from);
                (self.place.start, self.place.end) = (start, end);
                if end == bytes.len() {
                    if self.partial {
                        // Any match since `from` might have gone on.
                        (rule, self.place.start, self.careful_until) = (STUCK, from, end);
                    } else if start == end {
                        return END;
                    }
                }
            } else {
                self.place.start = from;
            }
            if rule == STUCK {
                rule = self.scan_carefully(tables, bytes);
                if rule == STUCK {
                    continue;
                }
            }
            if tables.effects.is_empty() || tables.role(rule) & role::EFFECT == 0 {
                return rule;
            }
            if let Some(rule) = self.apply_effect(tables, bytes, rule) {
                return rule;
            }
        }
    }

    /// Takes the next token from the block engine, if that has it or should run now.
    #[inline(never)]
    fn review(
        &mut self,
        tables: &Tables,
        folded: Option<&FoldedTable>,
        bytes: &[u8],
    ) -> Option<u32> {
        let at = self.place.end;
        if at < self.careful_until || self.waiting.is_some() || self.place.modes.current != 0 {
            return None;
        }
        let queue = match (&mut self.memory, folded) {
            (Memory::Queue(queue), Some(_)) => queue,
            (_, Some(_)) if block::fits(bytes, at) => {
                self.memory = Memory::Queue(Queue::new());
                return self.review(tables, folded, bytes);
            }
            _ => {
                self.direct_until = usize::MAX;
                return None;
            }
        };
        if !queue.seek(at) {
            self.direct_until = queue.next_fill(bytes, at);
            if self.direct_until > at {
                return None;
            }
            let len = queue.fill(tables, folded?, bytes, at);
            self.count(len);
        }
        self.pop_queued()
    }

    /// Lexes the token at `place.start`. Gives `STUCK` if that was only a silent skip.
    #[cold]
    fn scan_carefully(&mut self, tables: &Tables, bytes: &[u8]) -> u32 {
        let start = self.place.start;
        self.place.end = start;
        if start == bytes.len() {
            return END;
        }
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
        let facts = match &mut self.memory {
            Memory::Facts(facts) => facts,
            _ => &mut learnt,
        };
        let input = Input { bytes, partial: self.partial };
        let (outcome, steps) = careful::scan(tables, input, start, progress, facts);
        self.careful_until = self.careful_until.max(facts.horizon());
        if learnt.horizon() > 0 {
            self.memory = Memory::Facts(learnt);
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

    pub(super) fn skips_bom(&self, tables: &Tables, bytes: &[u8]) -> bool {
        tables.skips_bom && self.at_origin && bytes.starts_with(BOM)
    }

    fn wait(&mut self, waiting: Waiting) -> u32 {
        self.waiting = Some(waiting);
        self.place.end = self.place.start;
        self.careful_until = self.careful_until.max(self.place.start + 1);
        END
    }

    /// Extends the token and changes the mode. Gives nothing if the token is then dropped.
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

    /// Moves over all the tokens that the block engine has ready, and gives them.
    #[inline]
    pub fn take_ready(&mut self) -> Option<Ready<'_>> {
        let Memory::Queue(queue) = &mut self.memory else { return None };
        let ready = queue.take_ready()?;
        self.place.end = ready.base + usize::from(*ready.ends.last()?);
        Some(ready)
    }

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.place.start..self.place.end
    }

    #[inline]
    pub fn place(&self) -> &Place {
        &self.place
    }

    #[inline]
    pub fn is_partial(&self) -> bool {
        self.partial
    }

    /// Makes the current token an empty one at its end.
    #[inline]
    pub fn begin_token(&mut self) {
        self.place.start = self.place.end;
    }

    #[inline]
    pub fn move_end(&mut self, end: usize) {
        self.leave_course();
        self.place.end = end;
    }

    #[inline]
    pub fn return_to(&mut self, place: Place) {
        self.leave_course();
        self.place = place;
    }

    pub fn modes_mut(&mut self) -> &mut Modes {
        self.leave_course();
        &mut self.place.modes
    }

    /// Notes that the next token may not be the one that the engines expect.
    #[inline]
    fn leave_course(&mut self) {
        self.waiting = None;
        if let Memory::Queue(queue) = &mut self.memory {
            queue.pause();
        }
    }

    /// The first offset that lexing may still look at.
    pub fn oldest_needed(&self) -> usize {
        self.place.layout.oldest_needed(self.place.end)
    }

    /// Notes that a stream has read: the input is longer, or else complete.
    pub fn input_grew(&mut self, partial: bool) {
        self.partial = partial;
        self.direct_until = self.direct_until.min(self.place.end);
    }

    /// Notes that a stream has dropped the first `len` bytes of the input.
    pub fn drop_front(&mut self, len: usize) {
        let mut place = self.place.clone();
        place.end -= len;
        place.start = place.end;
        place.layout.drop_front(len);
        let steps = self.steps();
        *self = Cursor { at_origin: false, ..Cursor::at(place, self.partial) };
        self.count(steps);
    }

    #[inline(always)]
    fn count(&mut self, _steps: usize) {
        #[cfg(debug_assertions)]
        {
            self.steps += _steps;
        }
    }

    /// How many steps all engines have taken. Only debug builds count.
    pub fn steps(&self) -> usize {
        #[cfg(debug_assertions)]
        return self.steps;
        #[cfg(not(debug_assertions))]
        0
    }
}

/// A clone leaves the queue behind, so cloning to peek stays cheap.
impl Clone for Cursor {
    #[inline]
    fn clone(&self) -> Self {
        let mut clone = Cursor::at(self.place.clone(), self.partial);
        clone.at_origin = self.at_origin;
        if let Memory::Facts(facts) = &self.memory {
            clone.careful_until = self.careful_until;
            clone.memory = Memory::Facts(facts.clone());
        }
        clone
    }
}
