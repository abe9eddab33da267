//! The automaton that the fast engines run: the minimal one, or a smaller one without keywords.

use crate::analysis::{Automata, Ending};
use crate::automata::guards::ALWAYS;
use crate::automata::{Class, Dfa, StateId};

/// What an engine must know when it stops in a state.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Stop {
    /// The rules that may end here, best first.
    pub choices: Vec<Ending>,
    /// The classes on which the automaton cannot be trusted. Unicode folds `ſ` to `s`, so a caseless
    /// keyword has spellings that the hash table does not know.
    pub unsure: Vec<Class>,
}

impl Stop {
    /// The rule that wins whatever follows.
    pub fn sure_winner(&self) -> Option<usize> {
        self.choices.first().filter(|best| best.guard == ALWAYS).map(|best| best.rule)
    }
}

/// The labels of the DFA are indices into `stops`.
#[derive(Clone)]
pub struct Scanner {
    pub dfa: Dfa,
    pub stops: Vec<Stop>,
}

static NO_STOP: Stop = Stop { choices: Vec::new(), unsure: Vec::new() };

impl Scanner {
    pub fn whole(automata: &Automata) -> Self {
        let stop = |choices: &Vec<Ending>| Stop { choices: choices.clone(), unsure: Vec::new() };
        Scanner {
            dfa: automata.minimal.clone(),
            stops: automata.choices.iter().map(stop).collect(),
        }
    }

    pub fn stop(&self, state: StateId) -> &Stop {
        self.dfa.accept(state).map_or(&NO_STOP, |label| &self.stops[label as usize])
    }
}
