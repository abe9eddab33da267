//! Which states can be written inside the state before them.
//!
//! Rust has no `goto`, so a jump to a state is in general a turn of the loop around `match state`.
//! But a state with one way in can stand right there, and a way back to an enclosing state is a
//! `continue`. Only the states where paths join are *shared*, and go through the `match`.

use crate::automata::StateId;

/// Deep nesting is hard to read, and overflows the stack of the compiler.
const DEEPEST: usize = 12;

/// For each state, whether it is shared. `targets` has one entry for each jump out of a state, and
/// the dead state's entries are the jumps to the start states.
pub fn shared_states(targets: &[Vec<StateId>]) -> Vec<bool> {
    // Breadth first, each state is nested in the first one that reaches it.
    let mut parents = vec![None; targets.len()];
    let mut other_jumps = Vec::new();
    let mut order = vec![0];
    let mut done = 0;
    while let Some(&state) = order.get(done) {
        for target in targets[state].iter().map(|target| target.index()) {
            if parents[target].is_some() {
                other_jumps.push((state, target));
            } else {
                parents[target] = Some(state);
                order.push(target);
            }
        }
        done += 1;
    }

    let mut shared = vec![false; targets.len()];
    let mut depths = vec![0usize; targets.len()];
    for &state in &order[1..] {
        depths[state] = parents[state].map_or(0, |parent| depths[parent] + 1);
        shared[state] = depths[state].is_multiple_of(DEEPEST);
    }
    // Any other jump must lead to an enclosing state. Sharing a state can break that for others.
    loop {
        let count = other_jumps.len();
        other_jumps.retain(|&(source, target)| {
            let outwards = |&state: &usize| parents[state].filter(|_| !shared[state]);
            let encloses =
                std::iter::successors(Some(source), outwards).any(|state| state == target);
            shared[target] |= !encloses;
            !shared[target]
        });
        if other_jumps.len() == count {
            return shared;
        }
    }
}
