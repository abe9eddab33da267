//! Which engine finds the next match: the direct one, or the careful one if that is stuck.
//!
//! The direct engine remembers nothing, so it could read one stretch in vain again and again. It may
//! do that twice. Then it is *wary* until the lexer has passed the stretch: it gives up on each token
//! that might have to fall back, and still takes all others.

use crate::engine::careful::{self, Answer, Memo, Progress, Report, Trial};
use crate::engine::context::closers::{self, Search};
use crate::engine::context::Before;
use crate::engine::tables::{Tables, BOM};
use crate::engine::{Caution, Input, END, ERROR};

/// Reading no more than this past a token is cheap to repeat.
const NEAR: usize = 16;
/// In place of a rule's number: a byte order mark that is no token.
pub const MARK: u32 = u32::MAX - 3;

#[derive(Clone, Default)]
pub struct Matcher {
    pub caution: Caution,
    /// How many steps the engines have taken. Only debug builds count, for the tests.
    pub steps: u32,
    /// The end of the stretch that has been read in vain. No entry of the memo says anything past it.
    pub horizon: usize,
    pub memo: Memo,
}

/// A match that the fast engines have left unfinished.
pub struct Match<'a> {
    pub before: Before,
    /// The groups that the last push has remembered.
    pub memory: &'a [u8],
    pub rule: u32,
    pub start: usize,
    pub end: usize,
    /// The last offset that has been read for it.
    pub looked: usize,
    pub wait: Wait<'a>,
}

/// How far a match had got when partial input ran out. With it, no text is read twice.
#[derive(Clone, Copy)]
pub enum Waiting {
    Match(Paused),
    /// A fallback's rule, the offset at which it might end, and the match that is tried there.
    Fallback(u32, usize, Option<Paused>),
    Closer {
        rule: u32,
        opener_end: usize,
        search: Search,
    },
}

#[derive(Clone, Copy)]
pub enum Paused {
    BackReferences(Trial),
    Automaton(Progress),
}

impl Paused {
    /// The rule of the best match so far.
    pub fn rule(&self) -> Option<u32> {
        match self {
            Paused::BackReferences(trial) => trial.best.map(|(.., rule)| rule),
            Paused::Automaton(progress) => progress.best.map(|(rule, _)| rule),
        }
    }
}

/// Where a stream keeps that. Other input never grows.
pub type Wait<'a> = Option<&'a mut Option<Waiting>>;

impl Match<'_> {
    fn wait_for_input(&mut self, waiting: Waiting) {
        self.wait.iter_mut().for_each(|slot| **slot = Some(waiting));
        (self.rule, self.end) = (END, self.start);
    }
}

impl Matcher {
    /// A copy that has the memo, which this one then has not.
    #[inline(always)]
    pub fn take(&mut self) -> Self {
        Matcher { memo: core::mem::take(&mut self.memo), ..*self }
    }

    #[inline(always)]
    pub fn count(&mut self, steps: usize) {
        if cfg!(debug_assertions) {
            self.steps = self.steps.wrapping_add(steps as u32);
        }
    }

    /// Settles a match at whose end the direct engine is stuck, or one that is waiting.
    #[cold]
    #[inline(never)]
    pub fn carefully(&mut self, tables: &Tables, bytes: &[u8], found: &mut Match) {
        let (start, partial) = (found.start, self.caution.partial);
        let is_mark_forced = tables.must_look_for_bom(bytes, start);
        let progress = match found.wait.as_deref() {
            Some(&Some(Waiting::Match(Paused::Automaton(progress)))) => progress,
            Some(&Some(
                Waiting::Closer { rule, opener_end: end, .. } | Waiting::Fallback(rule, end, _),
            )) => {
                return (found.rule, found.end) = (rule, end);
            }
            _ if start == bytes.len() => return found.rule = END,
            _ if is_mark_forced && partial && BOM[..2].starts_with(bytes) => {
                return found.rule = END
            }
            _ => Progress::new(tables.start(found.before, bytes, start), start, found.rule),
        };
        found.wait.iter_mut().for_each(|slot| **slot = None);
        if start >= self.horizon {
            (self.memo, self.caution.wary) = (Memo::default(), false);
        }
        let Report { answer, looked, steps } =
            careful::scan(tables, Input { bytes, partial }, start, progress, &mut self.memo);
        self.count(steps);
        found.looked = looked.max(found.end);
        let may_be_mark =
            is_mark_forced || (tables.skips_bom && matches!(answer, Answer::Error(_)));
        match answer {
            _ if may_be_mark && start == 0 && bytes.starts_with(BOM) => {
                (found.rule, found.end) = (MARK, BOM.len())
            }
            Answer::NeedsInput(progress) => {
                found.wait_for_input(Waiting::Match(Paused::Automaton(progress)))
            }
            Answer::Token(rule, end) => (found.rule, found.end) = (rule, end),
            Answer::Error(end) => (found.rule, found.end) = (ERROR, end),
        }
        let is_far = found.rule != END && found.looked > found.end + NEAR;
        self.caution.wary |= is_far && start < self.horizon;
        if is_far || self.memo.len() > 0 {
            self.horizon = self.horizon.max(found.looked);
        }
    }

    /// [`carefully`](Self::carefully) for a grammar with `\k`, whose rules come before all others.
    pub fn refer_back(&mut self, tables: &Tables, bytes: &[u8], found: &mut Match) {
        let (mut trial, is_due) = match found.wait.as_deref() {
            Some(&Some(Waiting::Match(Paused::BackReferences(trial)))) => (trial, true),
            Some(Some(_)) => (Trial::default(), false),
            _ => (Trial::default(), found.start < bytes.len()),
        };
        let input = Input { bytes, partial: self.caution.partial };
        let place = (found.start, found.before, found.memory);
        if is_due && trial.go_on(tables, input, place, &mut self.memo).is_none() {
            found.wait_for_input(Waiting::Match(Paused::BackReferences(trial)));
        } else {
            found.wait.iter_mut().filter(|_| is_due).for_each(|slot| **slot = None);
            match trial.best {
                Some((end, _, rule)) => (found.rule, found.end) = (rule, end),
                None => self.carefully(tables, bytes, found),
            }
        }
        if found.rule == ERROR {
            trial.go_on(tables, input, place, &mut self.memo);
            found.end = found.end.max(trial.viable);
        }
        self.count(trial.steps);
        found.looked = found.looked.max(trial.looked);
        self.horizon = self.horizon.max(if self.memo.len() > 0 { trial.looked } else { 0 });
    }

    /// Makes an opener go on to its closer, or else to the end of the input.
    #[inline(never)]
    pub fn close(&mut self, tables: &Tables, bytes: &[u8], found: &mut Match) {
        let Match { before, rule, start, end, .. } = *found;
        let (_, extent, unclosed) =
            &tables.closers[tables.closers.partition_point(|closer| closer.0 < rule)];
        let mut search = match found.wait.as_mut().and_then(|waiting| waiting.take()) {
            Some(Waiting::Closer { search, .. }) => search,
            _ => Search::new(end),
        };
        let (from, partial) = (search.at, self.caution.partial);
        match closers::find(extent, bytes, before.origin.into(), start..end, &mut search, partial) {
            Some(end) => found.end = end,
            None if partial => {
                found.wait_for_input(Waiting::Closer { rule, opener_end: end, search })
            }
            None => (found.rule, found.end) = (*unclosed, bytes.len()),
        }
        self.count(search.at - from);
        found.looked = found.looked.max(found.end + extent.look_ahead());
    }
}
