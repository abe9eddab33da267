//! Running an automaton on a text, by keeping the set of states that it can be in.
//!
//! In a DFA that set has one state, or none once the automaton has blocked.

use super::automaton::ids;
use super::{Automaton, Rule};
use crate::automata::StateId;

impl Automaton {
    /// The set of states at the start, and then after each character, with its ε-closure.
    ///
    /// If the automaton blocks, the last set is empty and the rest of the text is not read. A
    /// [`complete`](Self::complete) one never blocks. U+0000 to U+00FF stand for bytes.
    ///
    /// ```
    /// # use regex_lexgen_compiler::toolkit::Automaton;
    /// let dfa = Automaton::from_regex("ab")?.determinize()?;
    /// assert!(dfa.simulate("axb".chars()).eq([vec![0], vec![1], vec![]]));
    /// assert!(dfa.complete().simulate("axb".chars()).eq([[0], [1], [3], [3]]));
    /// # Ok::<(), regex_lexgen_compiler::toolkit::Error>(())
    /// ```
    pub fn simulate<'a>(
        &'a self,
        mut text: impl Iterator<Item = char> + 'a,
    ) -> impl Iterator<Item = Vec<usize>> + 'a {
        let alphabet = &self.environment.alphabet;
        let start = self.nfa.epsilon_closure(&ids(&self.modes[0].starts));
        let step = move |states: &Vec<StateId>| {
            let next = text.next().filter(|_| !states.is_empty())?;
            let readable = alphabet.utf8 || u8::try_from(next).is_ok();
            Some(if readable {
                self.nfa.step(states, alphabet.class_of(next.into()))
            } else {
                vec![]
            })
        };
        let sets = std::iter::successors(Some(start), step);
        sets.map(|states| states.into_iter().map(StateId::index).collect())
    }

    /// The rules that can win in a set of states, best first. It accepts if there is any.
    ///
    /// # Panics
    ///
    /// If one of them is no state.
    pub fn rules_at(&self, states: &[usize]) -> Vec<&Rule> {
        self.verdict(&ids(states)).into_iter().map(|rule| &self.environment.rules[rule]).collect()
    }

    /// Whether the automaton accepts the whole text. One over bytes reads its UTF-8.
    pub fn accepts(&self, text: &str) -> bool {
        let last = if self.environment.alphabet.utf8 {
            self.simulate(text.chars()).last()
        } else {
            self.simulate(text.bytes().map(char::from)).last()
        };
        last.is_some_and(|states| !self.rules_at(&states).is_empty())
    }
}
