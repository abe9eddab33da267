//! Brzozowski's minimization: reverse, determinize, reverse, determinize.
//!
//! In the reverse of a DFA whose states are all reachable, no two states accept a common text. So
//! different sets of them accept different languages, and the subset construction is minimal.
//!
//! Reversing swaps starts and labels. A lexer has several of both: the reverse gets a start for each
//! label, and its reverse a start for each mode.

use super::Error;
use crate::automata::nfa::{Edge, State};
use crate::automata::subset::{subset_from, Subsets};
use crate::automata::{Dfa, Label, Nfa, StateId};

/// The smallest DFA with the same label after every text.
pub fn brzozowski(dfa: &Dfa, max_states: usize) -> Result<Dfa, Error> {
    let determinize = |nfa: &Nfa, starts: &[Vec<StateId>]| {
        subset_from(nfa, starts, max_states).map_err(|_| {
            let advice = "the reversed language has a large DFA; Hopcroft's minimizer does without";
            Error::too_large("Brzozowski's minimization", max_states, advice)
        })
    };

    let mut accepting: Vec<Vec<StateId>> = Vec::new();
    for state in dfa.live_states() {
        if let Some(label) = dfa.accept(state).map(|label| label as usize) {
            accepting.resize(accepting.len().max(label + 1), Vec::new());
            accepting[label].push(state);
        }
    }
    let Subsets { dfa: backward, sets } = determinize(&reverse(dfa), &accepting)?;

    let mut forward = reverse(&backward);
    for (label, &start) in backward.starts.iter().enumerate() {
        forward.state_mut(start).accept = Some(label as Label);
    }
    let holding = |start: &StateId| {
        let holds = |state: &StateId| sets[state.index()].binary_search(start).is_ok();
        backward.live_states().filter(holds).collect()
    };
    Ok(determinize(&forward, &dfa.starts.iter().map(holding).collect::<Vec<_>>())?.dfa)
}

/// The same states with every edge turned round, and no start or label.
fn reverse(dfa: &Dfa) -> Nfa {
    let mut nfa = Nfa::new(dfa.class_count);
    nfa.states = vec![State::default(); dfa.state_count()];
    for state in dfa.live_states() {
        for (target, classes) in dfa.edges(state) {
            nfa.state_mut(target).edges.push(Edge { classes: classes.into(), target: state });
        }
    }
    nfa
}
