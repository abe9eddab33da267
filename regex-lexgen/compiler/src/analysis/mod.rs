//! From a grammar to its minimal automaton, finding the faults that only automata can show.

mod back_references;
mod contexts;
mod joined_classes;
mod joiners;
mod limits;
mod lints;
mod pieces;
mod union;
mod winners;

pub use back_references::{BackReference, Opener};
pub use contexts::Contexts;
pub use union::Union;

use crate::automata::dfa::ShortestTexts;
use crate::automata::guards::{Guard, Guards, ALWAYS};
use crate::automata::hopcroft::hopcroft;
use crate::automata::subset::{subset, Subsets};
use crate::automata::{Alphabet, Dfa, StateId};
use crate::collections::sort_by_key;
use crate::grammar::{Grammar, Lint, Rank};
use crate::groups::{self, Groups};
use limits::Blowup;
use pieces::Piece;
use winners::Tie;

/// A rule that may end at some point, if the text after it satisfies the guard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ending {
    pub rule: usize,
    pub guard: Guard,
    /// One of the rule's [depths](crate::grammar::Rule::depths). Among choices it is 0.
    pub depth: usize,
    /// For a skip that joins lines, the newline rule that matches the same text and must lose.
    pub beats: Option<usize>,
}

impl Ending {
    pub fn rank(&self, grammar: &Grammar) -> Rank {
        match self.beats {
            Some(newline) => joiners::rank(grammar, self.rule, newline),
            None => grammar.rules[self.rule].rank(self.depth, self.guard != ALWAYS),
        }
    }
}

/// Every stage of a grammar's automaton. Each has a start state for each context.
pub struct Automata {
    pub alphabet: Alphabet,
    pub guards: Guards,
    pub contexts: Contexts,
    /// The NFA of all rules.
    pub union: Union,
    /// The labels of this DFA and of the minimal one are indices into `choices`.
    pub subsets: Subsets,
    pub minimal: Dfa,
    /// The endings that can win in a state, best first.
    pub choices: Vec<Vec<Ending>>,
    /// For each rule, how to find the groups of its named fields, or the one that its closer repeats.
    pub parts: Vec<Groups>,
    /// The rules with a `\k`, which are not in the union.
    pub back_references: Vec<BackReference>,
    /// If there are any, the minimal DFA with their states after its own.
    extended: Option<Dfa>,
    pub openers: Vec<Opener>,
}

impl Automata {
    /// The minimal DFA, with the states of the rules that have a `\k` after its own.
    pub fn with_back_references(&self) -> &Dfa {
        self.extended.as_ref().unwrap_or(&self.minimal)
    }

    /// The endings that can win in a state of `dfa`, best first.
    pub fn choices_at(&self, dfa: &Dfa, state: StateId) -> &[Ending] {
        dfa.accept(state).map_or(&[], |label| &self.choices[label as usize])
    }

    /// Where a shortest text to a state of the subset DFA starts, in words that can follow it.
    fn describe_context(&self, grammar: &Grammar, texts: &ShortestTexts, state: StateId) -> String {
        self.context_phrase(grammar, self.context_of(texts, state))
    }

    fn context_of(&self, texts: &ShortestTexts, state: StateId) -> usize {
        let start = texts.start(state);
        self.subsets.dfa.starts.iter().position(|&known| known == start).unwrap_or(0)
    }

    fn context_phrase(&self, grammar: &Grammar, context: usize) -> String {
        let words = self.contexts.describe(grammar, &self.alphabet, context);
        if words.is_empty() {
            words
        } else {
            format!(" {words}")
        }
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
pub fn analyse(grammar: &mut Grammar) -> (Option<Automata>, Vec<Fault>) {
    let mut faults = joined_classes::settle_ties(grammar);
    faults.extend(back_references::link(grammar));
    let built = build(grammar, &mut faults).map_err(|fault| faults.push(fault));
    if let Ok((automata, ties)) = &built {
        winners::report(grammar, automata, ties, &mut faults);
        faults.extend(lints::check(grammar, automata));
    }
    sort_by_key(&mut faults, |fault| fault.rule);
    (built.ok().map(|(automata, _)| automata), faults)
}

fn build(grammar: &Grammar, faults: &mut Vec<Fault>) -> Result<(Automata, Vec<Tie>), Fault> {
    let refuse = |blowup: Blowup| blowup.fault(grammar);
    let alphabet = pieces::alphabet(grammar);
    let mut guards = Guards::new(alphabet.class_count(), grammar.max_states);
    let determinize =
        |union: &Union| subset(&union.nfa, grammar.max_states).map_err(|sets| union.blowup(&sets));
    let try_union = |pieces: &[Piece]| match Contexts::new(grammar, &alphabet, pieces) {
        Ok(contexts) => determinize(&Union::new(grammar, &alphabet, &contexts, pieces)).map(drop),
        Err(_) => Ok(()),
    };
    let pieces = pieces::of(grammar, &alphabet, &mut guards, faults, &try_union).map_err(refuse)?;
    let contexts = Contexts::new(grammar, &alphabet, &pieces)?;
    let union = Union::new(grammar, &alphabet, &contexts, &pieces);
    let mut subsets = determinize(&union).map_err(refuse)?;
    let (choices, ties) =
        winners::decide(grammar, &union, &mut subsets, &mut guards).map_err(refuse)?;
    let parts = groups::of_parts(grammar).map_err(|rule| refuse(Blowup::Groups(rule)))?;
    let minimal = hopcroft(&subsets.dfa);
    let openers = Opener::all(grammar).map_err(|rule| refuse(Blowup::Groups(rule)))?;
    let (back_references, extended) = (Vec::new(), None);
    let mut automata = Automata {
        alphabet,
        guards,
        contexts,
        union,
        subsets,
        minimal,
        choices,
        parts,
        back_references,
        extended,
        openers,
    };
    self::back_references::add(grammar, &mut automata, faults).map_err(refuse)?;
    Ok((automata, ties))
}
