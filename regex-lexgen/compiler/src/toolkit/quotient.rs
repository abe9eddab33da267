//! The quotient construction by table filling, in O(k n²) for n states and k classes.
//!
//! A table has a cell for each pair of states. A pair is marked if its states have different labels,
//! or if some class takes it to a marked pair. The pairs left unmarked are equivalent, and each group
//! of equivalent states is one state of the quotient.

use super::Error;
use crate::automata::{Dfa, StateId};

const MOST_STATES: usize = 5000;
/// Pairs of states, times classes.
const MOST_STEPS: usize = 100_000_000;

/// The smallest DFA with the same label after every text.
pub fn quotient(dfa: &Dfa) -> Result<Dfa, Error> {
    let count = dfa.state_count();
    let most = MOST_STATES.min((2 * MOST_STEPS / dfa.class_count).isqrt());
    if count - 1 > most {
        return Err(Error(format!(
            "the quotient method compares all pairs of states, and its limit is {most} states \
             here, but the DFA has {}\nhelp: Hopcroft's minimizer gives the same automaton",
            count - 1
        )));
    }
    // The states that each class takes to each state.
    let mut sources = vec![vec![Vec::new(); dfa.class_count]; count];
    for state in dfa.states() {
        for (class, target) in dfa.row(state).iter().enumerate() {
            sources[target.index()][class].push(state);
        }
    }

    let mut table = Table { marked: vec![false; count * count], count, fresh: Vec::new() };
    for one in dfa.states() {
        for other in dfa.states().take(one.index()) {
            if dfa.accept(one) != dfa.accept(other) {
                table.mark(one, other);
            }
        }
    }
    while let Some((one, other)) = table.fresh.pop() {
        for (ours, theirs) in sources[one.index()].iter().zip(&sources[other.index()]) {
            for &one in ours {
                theirs.iter().for_each(|&other| table.mark(one, other));
            }
        }
    }

    // A group goes by its first state, so the group that accepts nothing is the dead state.
    let first_alike = |state| dfa.states().find(|&other| !table.marked[table.cell(state, other)]);
    let block_of: Vec<StateId> = dfa.states().filter_map(first_alike).collect();
    Ok(dfa.merged(&dfa.starts, &block_of))
}

struct Table {
    marked: Vec<bool>,
    count: usize,
    /// The marked pairs whose sources are still to be marked.
    fresh: Vec<(StateId, StateId)>,
}

impl Table {
    fn cell(&self, one: StateId, other: StateId) -> usize {
        one.max(other).index() * self.count + one.min(other).index()
    }

    fn mark(&mut self, one: StateId, other: StateId) {
        let cell = self.cell(one, other);
        if !std::mem::replace(&mut self.marked[cell], true) {
            self.fresh.push((one, other));
        }
    }
}
