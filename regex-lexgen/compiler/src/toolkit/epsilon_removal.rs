//! The ε-closure, and the removal of ε-edges.
//!
//! Each state takes over the edges of its ε-closure, and accepts if a state in that does. Then the
//! states that only ε-edges led to are unreachable, and are deleted.
//!
//! ```text
//! 0 -ε-> 1 -a-> 2 -ε-> (3)      becomes      0 -a-> (2)
//! ```

use super::automaton::{ids, merged_edges};
use super::{Automaton, Error};
use crate::automata::{Budget, Label, StateId};

impl Automaton {
    /// The states that `states` reach by ε-edges alone, themselves included, in order.
    ///
    /// # Panics
    ///
    /// If one of them is no state.
    pub fn epsilon_closure(&self, states: &[usize]) -> Vec<usize> {
        self.nfa.epsilon_closure(&ids(states)).into_iter().map(StateId::index).collect()
    }

    /// An equal NFA without ε-edges and unreachable states. The others keep their names.
    ///
    /// # Errors
    ///
    /// If the closures are too large for the [limit on states](Self::with_max_states).
    pub fn remove_epsilon(&self) -> Result<Self, Error> {
        let max_states = self.environment.max_states;
        let mut budget = Budget::new(max_states);
        let mut result = self.clone();
        let mut reached = vec![false; self.state_count()];
        let mut seen = reached.clone();
        let mut work: Vec<StateId> = self.modes.iter().flat_map(|mode| ids(&mode.starts)).collect();
        while let Some(id) = work.pop() {
            if std::mem::replace(&mut reached[id.index()], true) {
                continue;
            }
            let closure = self.nfa.closure_with(&[id], &mut seen);
            let edges = closure.iter().flat_map(|&member| &self.nfa.state(member).edges);
            let (edges, verdict) = (merged_edges(edges), self.verdict(&closure));
            budget.spend(closure.len() + 16 * edges.len(), 0).map_err(|_| {
                let advice = "use fewer optional parts in a row, or raise the limit";
                Error::too_large("the removal of ε-edges", max_states, advice)
            })?;
            work.extend(edges.iter().map(|edge| edge.target));

            let state = result.nfa.state_mut(id);
            (state.epsilon, state.edges) = (Vec::new(), edges);
            if !verdict.is_empty() {
                state.accept = Some(result.verdicts.len() as Label);
                result.verdicts.push(verdict);
            }
        }
        Ok(result.restricted(&reached))
    }
}
