//! What the longest match is when the automaton stops in a state that accepts nothing.
//!
//! After `1.` in a grammar that wants a digit there, it is always the number, one byte back. Where the
//! state tells that much, the direct engine falls back by itself.

use super::scanner::Scanner;
use crate::automata::{Alphabet, StateId};

/// The run time's `MOST_UNREAD`.
const MOST_UNREAD: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum Longest {
    /// No rule has matched on the way.
    Nothing,
    /// This rule's match has ended so many bytes back.
    Match { rule: usize, unread: usize },
    /// That depends on the way to the state, or on a look-ahead.
    Unknown,
}

/// The answer for each state.
pub fn longest_matches(scanner: &Scanner, alphabet: &Alphabet) -> Vec<Longest> {
    let dfa = &scanner.dfa;
    let is_one_byte =
        |class: usize| !alphabet.utf8 || alphabet.classes()[class].last() < Some(0x80);
    let own = |state: StateId| match scanner.stop(state).sure_winner() {
        Some(rule) => Some(Longest::Match { rule, unread: 0 }),
        None => scanner.stop(state).choices.first().map(|_| Longest::Unknown),
    };
    let mut known: Vec<Option<Longest>> = vec![None; dfa.state_count()];
    let mut work: Vec<_> = dfa.starts.iter().map(|&start| (start, Longest::Nothing)).collect();
    while let Some((state, coming)) = work.pop() {
        let before = known[state.index()];
        let agreed = if before.is_none_or(|it| it == coming) { coming } else { Longest::Unknown };
        let longest = own(state).unwrap_or(agreed);
        if known[state.index()].replace(longest) == Some(longest) {
            continue;
        }
        work.extend(dfa.transitions(state).iter().map(|transition| {
            let further = match longest {
                Longest::Match { rule, unread }
                    if unread < MOST_UNREAD && transition.classes().all(is_one_byte) =>
                {
                    Longest::Match { rule, unread: unread + 1 }
                }
                Longest::Nothing => Longest::Nothing,
                _ => Longest::Unknown,
            };
            (transition.target, further)
        }));
    }
    known.into_iter().map(|longest| longest.unwrap_or(Longest::Nothing)).collect()
}
