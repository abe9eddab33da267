//! What keeps longest match linear in time.
//!
//! With the rules `a` and `a*b`, every `a` of a long text makes the automaton read to the end in
//! vain. Reps (1998) avoids that by remembering each failed pair of state and offset. The automaton
//! is deterministic, so one pair stands for all that follow it: a fact keeps just that pair, and is
//! moved along the input. A later run that meets it shares its fate, and can stop.
//!
//! Facts in one state at one offset are merged, so their number depends on the grammar alone.

use super::room::{Room, Words};
use super::run::{Point, Run};
use crate::engine::tables::Tables;

/// Names the automaton of one grammar's tokens, or that of its look-aheads. A lexer keeps its facts
/// when it morphs, for the time when it comes back.
pub type Automaton = usize;

struct Fact {
    /// The automaton, with the verdict in place of its lowest bit. For a look-ahead, that is whether
    /// it holds. For a token it is `false`: no rule accepts any further.
    outcome: usize,
    at: usize,
    /// Where the run ended, or met an older fact.
    until: usize,
    state: u32,
    /// Its state where a chase has got to, or at `at` if that is further.
    chased: u32,
}

impl Fact {
    #[inline(always)]
    fn read([outcome, at, until, state, chased]: Words) -> Self {
        Fact { outcome, at, until, state: state as u32, chased: chased as u32 }
    }

    #[inline(always)]
    fn words(&self) -> Words {
        [self.outcome, self.at, self.until, self.state as usize, self.chased as usize]
    }

    #[inline(always)]
    fn is_about(&self, automaton: Automaton) -> bool {
        self.outcome | 1 == automaton | 1
    }
}

/// The known outcomes of long runs. While there are none, it is small and cheap to make and drop.
#[derive(Clone, Default)]
pub struct Facts(Room);

impl Facts {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub fn owns_memory(&self) -> bool {
        self.0.owns_memory()
    }

    /// Updates every fact, and removes those for which `keep` gives `false`.
    #[inline(never)]
    fn retain(&mut self, keep: &mut dyn FnMut(&mut Fact) -> bool) {
        let mut kept = 0;
        for index in 0..self.len() {
            let mut fact = Fact::read(self.0.get(index));
            if keep(&mut fact) {
                self.0.set(kept, fact.words());
                kept += 1;
            }
        }
        self.0.truncate(kept);
    }

    /// Notes the outcome of a run, after `line_up` at its start. Gives the steps taken.
    pub(super) fn learn(&mut self, automaton: Automaton, run: &Run, verdict: bool) -> usize {
        let mut steps = 0;
        if self.len() > self.0.merge_above.into() || self.0.is_full() {
            steps = self.len() * self.len() / 2;
            self.merge_equals();
        }
        let (Point { state, at }, outcome) = (run.from, automaton & !1 | usize::from(verdict));
        self.0.push(Fact { outcome, at, until: run.to.at, state, chased: state }.words());
        steps
    }

    fn merge_equals(&mut self) {
        let key = |fact: &Fact| (fact.state, fact.at, fact.outcome);
        for index in 0..self.len() {
            let fact = Fact::read(self.0.get(index));
            let mut later = (index + 1..self.len()).map(|at| (at, Fact::read(self.0.get(at))));
            if let Some((at, equal)) = later.find(|(_, other)| key(other) == key(&fact)) {
                self.0.set(at, Fact { until: equal.until.max(fact.until), ..equal }.words());
                self.0.set(index, Fact { until: 0, ..fact }.words());
            }
        }
        self.retain(&mut |fact| fact.until > 0);
        self.0.merge_above = (2 * self.len()).min(u16::MAX.into()) as u16;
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
        self.retain(&mut |fact| {
            if !fact.is_about(automaton) {
                return fact.until > token_start;
            }
            while fact.at < at && at < fact.until {
                let Some((class, width)) = tables.class_at(bytes, fact.at) else { break };
                (fact.state, fact.at) = (tables.cold_step(fact.state, class), fact.at + width);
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
        for index in 0..self.len() {
            let mut fact = Fact::read(self.0.get(index));
            if fact.is_about(automaton) && fact.at < point.at {
                fact.chased = tables.step(fact.chased, class);
                self.0.set(index, fact.words());
            }
            if fact.is_about(automaton) && fact.chased == point.state && fact.at <= point.at {
                return Some(fact.outcome & 1 == 1);
            }
        }
        None
    }
}
