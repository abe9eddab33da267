//! The texts with which a match has clearly begun, and is not yet over.
//!
//! `/` may begin a comment `/\*.*\*/`, but only with `/*` is that clear: the path through the NFA has
//! come to its first loop. So the NFA is taken twice, and a path changes to the second copy there.
//!
//! ```text
//!  ab*c    before the loop     0 -a-> 1 -ε-> 1'
//!          from there on       1' -b*-> 2' -c-> 3'     all that can still read accept
//! ```
//!
//! A path with no loop at all has nothing to wait for, so any part of it counts.

use super::nfa::State;
use super::thompson::Thompson;
use super::{Alphabet, Nfa, StateId};
use crate::grammar::Regex;

/// The NFA of those texts, with the label 0. Every assertion counts as true.
pub fn beginnings(regex: &Regex, alphabet: &Alphabet) -> Nfa {
    let mut builder = Thompson::new(alphabet);
    let start = builder.add(regex, 0);
    let Thompson { mut nfa, loop_entries, .. } = builder;
    nfa.starts.push(start);
    for state in &mut nfa.states {
        state.epsilon.extend(state.assertion.take().map(|(_, target)| target));
    }

    let count = nfa.states.len();
    let twin = |state: StateId| StateId::new(count + state.index());
    let mut second = nfa.states.clone();
    for state in &mut second {
        state.epsilon.iter_mut().for_each(|target| *target = twin(*target));
        state.edges.iter_mut().for_each(|edge| edge.target = twin(edge.target));
        state.accept = (!state.edges.is_empty()).then_some(0);
    }

    loop_entries.iter().for_each(|&entry| *nfa.state_mut(entry) = State::default());
    // Outside the loops every edge leads to a later state, so one pass backwards is enough.
    let mut ends_without_loop = vec![false; count];
    for (index, state) in nfa.states.iter_mut().enumerate().rev() {
        let reads_on = state.edges.iter().any(|edge| ends_without_loop[edge.target.index()]);
        ends_without_loop[index] = reads_on
            || state.accept.is_some()
            || state.epsilon.iter().any(|target| ends_without_loop[target.index()]);
        state.accept = reads_on.then_some(0);
    }
    loop_entries.iter().for_each(|&entry| nfa.state_mut(entry).epsilon = vec![twin(entry)]);
    nfa.states.extend(second);
    nfa
}
