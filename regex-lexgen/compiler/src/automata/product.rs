//! The product construction, which runs two DFAs side by side, and the complement.

use super::{Budget, Dfa, Label, StateId, TooLarge, DEAD};
use crate::collections::Interner;

/// The DFA of pairs of states, from each left start with the first right one. `label` makes a
/// pair's label from its two, and is not asked about the pair of dead states.
pub fn product(
    left: &Dfa,
    right: &Dfa,
    max_states: usize,
    label: &mut dyn FnMut(Option<Label>, Option<Label>) -> Result<Option<Label>, TooLarge>,
) -> Result<Dfa, TooLarge> {
    let mut dfa = Dfa::new(left.class_count);
    let mut budget = Budget::new(max_states);
    let mut pairs = Interner::default();
    pairs.intern(&(DEAD, DEAD));
    let with_right = |&start: &StateId| StateId(pairs.intern(&(start, right.starts[0])));
    dfa.starts = left.starts.iter().map(with_right).collect();
    while let Some(&(one, other)) = pairs.values.get(dfa.state_count()) {
        let state = dfa.add_state(label(left.accept(one), right.accept(other))?);
        let targets: Vec<_> = left.row(one).into_iter().zip(right.row(other)).collect();
        let mut class = 0;
        for alike in targets.chunk_by(PartialEq::eq) {
            dfa.add_edges(state, class..class + alike.len(), StateId(pairs.intern(&alike[0])));
            class += alike.len();
        }
        budget.spend(4 * dfa.class_count, pairs.values.len() - 1)?;
    }
    Ok(dfa)
}

/// The DFA that accepts, with the label 0, exactly the texts that `dfa` does not.
pub fn complement(dfa: &Dfa) -> Dfa {
    // The old dead state now accepts, so every state moves up by one.
    let moved = |state: &StateId| StateId(state.0 + 1);
    let mut complement = Dfa::new(dfa.class_count);
    complement.starts = dfa.starts.iter().map(moved).collect();
    for state in dfa.states() {
        let copy = complement.add_state(dfa.accept(state).is_none().then_some(0));
        complement.set_row(copy, &dfa.row(state).iter().map(moved).collect::<Vec<_>>());
    }
    complement
}
