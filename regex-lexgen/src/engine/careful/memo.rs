//! What keeps longest match linear in time.
//!
//! With the rules `a` and `a*b`, every `a` of a long text makes the automaton read to the end in
//! vain. Reps (1998) avoids that by remembering each failed pair of state and offset. The automaton
//! is deterministic, so one pair stands for all that follow it: an entry of the memo keeps just
//! that pair, and is moved along the input. A later run that meets it shares its fate, and can stop.
//!
//! Entries in one state at one offset are merged, so their number depends on the grammar alone.

use super::room::{Room, Words};
use super::stretch::{Point, Stretch};
use crate::engine::tables::Tables;

/// Names the automaton of one grammar's tokens, or that of its look-aheads. A lexer keeps its memo
/// when it morphs, for the time when it comes back.
pub type Automaton = usize;

struct Entry {
    /// The automaton, with the verdict in place of its lowest bit. For a look-ahead, that is whether
    /// it holds. For a token it is `false`: no rule accepts any further.
    outcome: usize,
    at: usize,
    /// Where the run ended, or met an older entry.
    until: usize,
    state: u32,
    /// Its state where a replay has got to, or at `at` if that is further.
    replayed: u32,
}

impl Entry {
    #[inline(always)]
    fn read([outcome, at, until, state, replayed]: Words) -> Self {
        Entry { outcome, at, until, state: state as u32, replayed: replayed as u32 }
    }

    #[inline(always)]
    fn words(&self) -> Words {
        [self.outcome, self.at, self.until, self.state as usize, self.replayed as usize]
    }

    #[inline(always)]
    fn is_about(&self, automaton: Automaton) -> bool {
        self.outcome | 1 == automaton | 1
    }
}

/// The known outcomes of long runs. While there are none, it is small and cheap to make and drop.
#[derive(Clone, Default)]
pub struct Memo(Room);

impl Memo {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub fn owns_memory(&self) -> bool {
        self.0.owns_memory()
    }

    /// Updates every entry, and removes those for which `keep` gives `false`.
    #[inline(never)]
    fn retain(&mut self, keep: &mut dyn FnMut(&mut Entry) -> bool) {
        let mut kept = 0;
        for index in 0..self.len() {
            let mut entry = Entry::read(self.0.get(index));
            if keep(&mut entry) {
                self.0.set(kept, entry.words());
                kept += 1;
            }
        }
        self.0.truncate(kept);
    }

    /// Notes the outcome of a run, after `line_up` at its start. Gives the steps taken.
    pub(super) fn learn(
        &mut self,
        automaton: Automaton,
        stretch: &Stretch,
        verdict: bool,
    ) -> usize {
        let mut steps = 0;
        if self.len() > self.0.merge_above.into() || self.0.is_full() {
            steps = self.len() * self.len() / 2;
            self.merge_equals();
        }
        let (Point { state, at }, outcome) = (stretch.from, automaton & !1 | usize::from(verdict));
        self.0.push(Entry { outcome, at, until: stretch.to.at, state, replayed: state }.words());
        steps
    }

    fn merge_equals(&mut self) {
        let key = |entry: &Entry| (entry.state, entry.at, entry.outcome);
        for index in 0..self.len() {
            let entry = Entry::read(self.0.get(index));
            let mut later = (index + 1..self.len()).map(|at| (at, Entry::read(self.0.get(at))));
            if let Some((at, equal)) = later.find(|(_, other)| key(other) == key(&entry)) {
                self.0.set(at, Entry { until: equal.until.max(entry.until), ..equal }.words());
                self.0.set(index, Entry { until: 0, ..entry }.words());
            }
        }
        self.retain(&mut |entry| entry.until > 0);
        self.0.merge_above = (2 * self.len()).min(u16::MAX.into()) as u16;
    }

    /// Moves the automaton's entries up to `at`, where a replay may then start. Drops those that end on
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
        self.retain(&mut |entry| {
            if !entry.is_about(automaton) {
                return entry.until > token_start;
            }
            while entry.at < at && at < entry.until {
                let Some((class, width)) = tables.class_at(bytes, entry.at) else { break };
                (entry.state, entry.at) = (tables.cold_step(entry.state, class), entry.at + width);
                steps += 1;
            }
            entry.replayed = entry.state;
            entry.until > at
        });
        steps
    }

    /// Takes the entries over one character of `class`, beside a replay that it has led to `point`.
    /// Gives the verdict of an entry that is there too.
    #[inline]
    pub(super) fn replay(
        &mut self,
        automaton: Automaton,
        tables: &Tables,
        class: u32,
        point: Point,
    ) -> Option<bool> {
        for index in 0..self.len() {
            let mut entry = Entry::read(self.0.get(index));
            if entry.is_about(automaton) && entry.at < point.at {
                entry.replayed = tables.step(entry.replayed, class);
                self.0.set(index, entry.words());
            }
            if entry.is_about(automaton) && entry.replayed == point.state && entry.at <= point.at {
                return Some(entry.outcome & 1 == 1);
            }
        }
        None
    }
}
