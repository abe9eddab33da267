//! What keeps longest match linear in time.
//!
//! With the rules `a` and `a*b`, every `a` of a long text makes the automaton read to the end in
//! vain. Reps (1998) avoids that by remembering each failed pair of state and offset. The automaton
//! is deterministic, so one pair stands for all that follow it: a fact keeps just that pair, and is
//! moved along the input. A later run that meets it shares its fate, and can stop.
//!
//! Facts in one state at one offset are merged, so their number depends on the grammar alone.

use super::room::Room;
use super::run::{Point, Run};
use crate::engine::pool::Blank;
use crate::engine::tables::Tables;

/// Names the automaton of one grammar's tokens, or that of its look-aheads. A lexer keeps its facts
/// when it morphs, for the time when it comes back.
pub type Automaton = u64;

#[derive(Clone, Copy)]
pub struct Fact {
    automaton: Automaton,
    at: usize,
    /// Where the run ended, or met an older fact.
    until: usize,
    state: u32,
    /// Its state where a chase has got to, or at `at` if that is further.
    chased: u32,
    /// For a look-ahead, whether it holds. For a token, `false`: no rule accepts any further.
    verdict: bool,
}

impl Blank for Fact {
    const BLANK: Self = Fact { automaton: 0, at: 0, until: 0, state: 0, chased: 0, verdict: false };
}

/// The known outcomes of long runs. While there are none, it is small and cheap to make and drop.
#[derive(Clone, Default)]
pub struct Facts {
    list: Room,
    /// How many there may be before equal ones are merged, which takes the square of their number.
    merge_above: usize,
}

impl Facts {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.list.is_unused()
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.list.len()
    }

    /// The offset past which no fact says anything.
    #[inline]
    pub fn horizon(&self) -> usize {
        self.list.iter().map(|fact| fact.until).max().unwrap_or(0)
    }

    /// Forgets all facts, and gives their memory back, if they say nothing past `at`.
    #[inline]
    pub fn pass(&mut self, at: usize) {
        if !self.is_empty() && self.list.iter().rev().all(|fact| fact.until <= at) {
            *self = Facts::default();
        }
    }

    /// Notes the outcome of a run, after `line_up` at its start. Gives the steps taken.
    pub(super) fn learn(&mut self, automaton: Automaton, run: &Run, verdict: bool) -> usize {
        let mut steps = 0;
        if self.len() > self.merge_above || self.list.is_full() {
            steps = self.len() * self.len() / 2;
            self.merge_equals();
        }
        let Point { state, at } = run.from;
        self.list.push(Fact { automaton, at, until: run.to.at, state, chased: state, verdict });
        steps
    }

    fn merge_equals(&mut self) {
        let key = |fact: &Fact| (fact.state, fact.at, fact.automaton);
        let mut rest = &mut *self.list;
        while let Some((fact, later)) = rest.split_first_mut() {
            if let Some(equal) = later.iter_mut().find(|other| key(other) == key(fact)) {
                equal.until = equal.until.max(core::mem::take(&mut fact.until));
            }
            rest = later;
        }
        self.list.retain(|fact| fact.until > 0);
        self.merge_above = 2 * self.len();
    }

    /// Moves the automaton's facts up to `at`, where a chase may then start. Drops those that end on
    /// the way, and all that end before `token_start`. Gives the steps taken.
    #[inline(never)]
    pub(super) fn line_up(
        &mut self,
        automaton: Automaton,
        tables: &Tables,
        bytes: &[u8],
        token_start: usize,
        at: usize,
    ) -> usize {
        let mut steps = 0;
        self.list.retain(|fact| {
            if fact.automaton != automaton {
                return fact.until > token_start;
            }
            while fact.at < at && at < fact.until {
                let Some((class, width)) = tables.class_at(bytes, fact.at) else { break };
                (fact.state, fact.at) = (tables.step(fact.state, class), fact.at + width);
                steps += 1;
            }
            fact.chased = fact.state;
            fact.until > at
        });
        steps
    }

    /// Takes the facts over one character of `class`, beside a chase that it has led to `point`.
    /// Gives the verdict of a fact that is there too.
    #[inline]
    pub(super) fn chase(
        &mut self,
        automaton: Automaton,
        tables: &Tables,
        class: u32,
        point: Point,
    ) -> Option<bool> {
        for fact in self.list.iter_mut().filter(|fact| fact.automaton == automaton) {
            if fact.at < point.at {
                fact.chased = tables.step(fact.chased, class);
            }
            if fact.chased == point.state && fact.at <= point.at {
                return Some(fact.verdict);
            }
        }
        None
    }
}
