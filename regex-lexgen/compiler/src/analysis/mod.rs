//! From a grammar to its minimal automaton, finding the faults that only automata can show.

mod lints;
mod union;
mod winners;

pub use union::Union;

use crate::automata::guards::{Guard, Guards, ALWAYS};
use crate::automata::hopcroft::hopcroft;
use crate::automata::subset::{subset, Subsets};
use crate::automata::{Alphabet, Dfa, StateId};
use crate::grammar::{Grammar, Lint};

/// A rule that may end at some point, if the text after it satisfies the guard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ending {
    pub rule: usize,
    pub guard: Guard,
}

impl Ending {
    /// Of two rules that accept the same text, the higher rank wins.
    pub fn rank(&self, grammar: &Grammar) -> (usize, bool) {
        let rule = &grammar.rules[self.rule];
        let looks_ahead = rule.pattern.as_ref().is_some_and(|pattern| pattern.look_ahead.is_some());
        (rule.priority, looks_ahead || self.guard != ALWAYS)
    }
}

/// Every stage of a grammar's automaton. Each has a start state for each mode.
pub struct Automata {
    pub alphabet: Alphabet,
    pub guards: Guards,
    /// The NFA of all rules.
    pub union: Union,
    /// The labels of this DFA and of the minimal one are indices into `choices`.
    pub subsets: Subsets,
    pub minimal: Dfa,
    /// The endings that can win in a state, best first.
    pub choices: Vec<Vec<Ending>>,
}

impl Automata {
    /// The endings that can win in a state of `dfa`, best first.
    pub fn choices_at(&self, dfa: &Dfa, state: StateId) -> &[Ending] {
        dfa.accept(state).map_or(&[], |label| &self.choices[label as usize])
    }
}

/// Something wrong with a rule.
pub struct Fault {
    pub rule: usize,
    /// The kind of warning, or `None` for an error.
    pub lint: Option<Lint>,
    pub message: String,
}

impl Fault {
    fn error(rule: usize, message: String) -> Self {
        Fault { rule, lint: None, message }
    }
}

/// Builds the automata, leaving out any rule that is faulty. There are none if they grow too large.
pub fn analyse(grammar: &Grammar) -> (Option<Automata>, Vec<Fault>) {
    let mut faults = Vec::new();
    let automata =
        build(grammar, &mut faults).map_err(|rule| faults.push(too_large(grammar, rule)));
    if let Ok(automata) = &automata {
        lints::check(grammar, automata, &mut faults);
    }
    faults.sort_by_key(|fault| fault.rule);
    (automata.ok(), faults)
}

/// The error is the rule that is most to blame for the size.
fn build(grammar: &Grammar, faults: &mut Vec<Fault>) -> Result<Automata, usize> {
    let alphabet = union::alphabet(grammar);
    let mut guards = Guards::new(alphabet.class_count(), grammar.max_states);
    let union = Union::new(grammar, &alphabet, &mut guards, faults)?;
    let mut subsets = subset(&union.nfa, grammar.max_states).map_err(|sets| union.blame(&sets))?;
    let choices = winners::decide(grammar, &alphabet, &union, &mut subsets, &mut guards, faults)?;
    let minimal = hopcroft(&subsets.dfa);
    Ok(Automata { alphabet, guards, union, subsets, minimal, choices })
}

fn too_large(grammar: &Grammar, rule: usize) -> Fault {
    let (title, limit) = (grammar.rules[rule].title(), grammar.max_states);
    let message = format!(
        "{title} makes the automaton too large for the limit of {limit} states\n\
         help: use smaller counted repeats and check lengths in a callback, or raise the limit with \
         `max_states = {}` among the enum's options",
        limit.saturating_mul(10).max(1000)
    );
    Fault::error(rule, message)
}
