//! The subset construction: a DFA whose states are the sets of states that an NFA can be in.
//!
//! For the NFA `0 -a-> 0`, `0 -a-> 1`, `1 -b-> 2` it gives `{0} -a-> {0,1}`, `{0,1} -a-> {0,1}` and
//! `{0,1} -b-> {2}`. The empty set is the dead state. There can be exponentially many sets, so a
//! [`Budget`] bounds the work.

use super::{Budget, Dfa, Nfa, StateId, TooLarge, DEAD};
use crate::collections::{Interner, Map};

/// A DFA, with the sorted set of NFA states behind each of its states.
#[derive(Clone, Debug)]
pub struct Subsets {
    /// A state has the least label in its set. States are in breadth-first order.
    pub dfa: Dfa,
    pub sets: Vec<Vec<StateId>>,
}

/// The DFA from the NFA's starts. If it is too large, the error has the sets found so far.
pub fn subset(nfa: &Nfa, max_states: usize) -> Result<Subsets, Vec<Vec<StateId>>> {
    subset_from(nfa, &nfa.starts.iter().map(|&start| vec![start]).collect::<Vec<_>>(), max_states)
}

/// Like [`subset`], with a set of NFA states for each start.
pub fn subset_from(
    nfa: &Nfa,
    starts: &[Vec<StateId>],
    max_states: usize,
) -> Result<Subsets, Vec<Vec<StateId>>> {
    let mut construction = Construction {
        nfa,
        dfa: Dfa::new(nfa.class_count),
        sets: Interner::default(),
        closures: Map::default(),
        seen: vec![false; nfa.states.len()],
        budget: Budget::new(max_states),
    };
    let outcome = construction.run(starts);
    let ids = |set: Vec<u32>| set.into_iter().map(StateId).collect();
    let sets = construction.sets.values.into_iter().map(ids);
    match outcome {
        Ok(()) => Ok(Subsets { dfa: construction.dfa, sets: sets.collect() }),
        Err(TooLarge) => Err(sets.rev().take(2000).collect()),
    }
}

/// Sets are plain numbers here, which hash and compare as one block of memory.
struct Construction<'a> {
    nfa: &'a Nfa,
    dfa: Dfa,
    sets: Interner<Vec<u32>>,
    /// The DFA state for each set of targets whose closure has been taken.
    closures: Map<Vec<u32>, StateId>,
    seen: Vec<bool>,
    budget: Budget,
}

impl Construction<'_> {
    fn run(&mut self, starts: &[Vec<StateId>]) -> Result<(), TooLarge> {
        self.sets.intern(&[][..]);
        for start in starts {
            let state = self.state_for(&start.iter().map(|state| state.0).collect::<Vec<_>>())?;
            self.dfa.starts.push(state);
        }
        let mut targets = vec![Vec::new(); self.nfa.class_count];
        let (mut state, mut classes) = (StateId(1), Vec::new());
        while state.index() < self.dfa.state_count() {
            let mut steps = 0;
            for &member in &self.sets.values[state.index()] {
                for edge in &self.nfa.state(StateId(member)).edges {
                    steps += edge.classes.len();
                    for &class in edge.classes.iter() {
                        if targets[class].is_empty() {
                            classes.push(class);
                        }
                        targets[class].push(edge.target.0);
                    }
                }
            }
            self.budget.spend(steps / 2, 0)?;
            classes.sort_unstable();
            // Neighbouring classes mostly have the same targets, which then need no look-up.
            let (mut last_targets, mut target) = (&[][..], DEAD);
            for &class in &classes {
                if targets[class] != last_targets {
                    (last_targets, target) = (&targets[class], self.state_for(&targets[class])?);
                }
                self.dfa.add_edges(state, class..class + 1, target);
            }
            classes.drain(..).for_each(|class| targets[class].clear());
            state.0 += 1;
        }
        Ok(())
    }

    /// The DFA state for the ε-closure of `targets`, which is added if it is new.
    fn state_for(&mut self, targets: &[u32]) -> Result<StateId, TooLarge> {
        if let Some(&state) = self.closures.get(targets) {
            return Ok(state);
        }
        let ids: Vec<StateId> = targets.iter().copied().map(StateId).collect();
        let closure = self.nfa.closure_with(&ids, &mut self.seen);
        let set = self.in_order(&closure);
        let state = StateId(self.sets.intern(&set[..]));
        if state != DEAD && state.index() == self.dfa.state_count() {
            self.dfa.add_state(self.nfa.labels(&closure).into_iter().min());
        }
        self.closures.insert(targets.to_vec(), state);
        self.budget.spend(3 * set.len(), self.dfa.state_count() - 1)?;
        Ok(state)
    }

    fn in_order(&mut self, states: &[StateId]) -> Vec<u32> {
        // Unoptimized, sorting much of the NFA takes far longer than one pass over all of it.
        if 16 * states.len() < self.seen.len() {
            let mut set: Vec<u32> = states.iter().map(|state| state.0).collect();
            set.sort_unstable();
            return set;
        }
        let (mut set, seen) = (Vec::with_capacity(states.len()), &mut self.seen[..]);
        states.iter().for_each(|state| seen[state.index()] = true);
        let mut state = 0;
        while state < seen.len() {
            if seen[state] {
                seen[state] = false;
                set.push(state as u32);
            }
            state += 1;
        }
        set
    }
}
