//! A grammar's contexts as the starts of an automaton.
//!
//! A mode's own name stands for its start at the start of the text. Contexts in which other rules
//! apply get a further start, such as `Main after [Name, Int]` or `Main behind \n`.

use std::collections::{BTreeMap, HashMap};

use super::automaton::Environment;
use super::class_writer::ClassWriter;
use super::{Automaton, Mode};
use crate::analysis::{Automata, Contexts};
use crate::grammar::Grammar;

impl Automaton {
    /// For each context, its place among the modes of [`from_grammar`](Self::from_grammar).
    #[doc(hidden)]
    pub fn start_of_each_context(automata: &Automata) -> Vec<usize> {
        let mut places = HashMap::new();
        let place = |(context, start)| {
            let (mode, next) = (automata.contexts.parts(context).0, places.len());
            *places.entry((mode, start)).or_insert(next)
        };
        automata.union.nfa.starts.iter().enumerate().map(place).collect()
    }
}

/// For each class of the character before, some classes of the last token.
type Members = BTreeMap<usize, Vec<usize>>;

pub fn modes(grammar: &Grammar, automata: &Automata, environment: &Environment) -> Vec<Mode> {
    let contexts = &automata.contexts;
    let mut starts: Vec<(usize, Members)> = Vec::new();
    for (index, place) in Automaton::start_of_each_context(automata).into_iter().enumerate() {
        if place == starts.len() {
            starts.push((index, Members::new()));
        }
        let (_, last, behind) = contexts.parts(index);
        if contexts.class_in(behind).is_some() {
            starts[place].1.entry(behind).or_default().push(last);
        }
    }
    let mut writer = ClassWriter::new(environment);
    let mode = |(first, members): (usize, Members)| {
        let mut name = grammar.modes[contexts.parts(first).0].clone();
        if first >= contexts.modes {
            name += &conditions(grammar, contexts, members, &mut writer);
        }
        Mode { name, starts: vec![automata.union.nfa.starts[first].index()] }
    };
    starts.into_iter().map(mode).collect()
}

fn conditions(
    grammar: &Grammar,
    contexts: &Contexts,
    members: Members,
    writer: &mut ClassWriter,
) -> String {
    let mut behinds_of_lasts = BTreeMap::<Vec<usize>, Vec<usize>>::new();
    for (behind, lasts) in members {
        behinds_of_lasts.entry(lasts).or_default().push(behind);
    }
    let among = |classes: &[usize], wanted: &dyn Fn(&usize) -> bool| -> Vec<usize> {
        (0..classes.len()).filter(|&member| wanted(&classes[member])).collect()
    };
    let words = |(lasts, behinds): (Vec<usize>, Vec<usize>)| {
        // An error's class holds all the variants that no rule names, so it is told by what it lacks.
        let negated = lasts.contains(&contexts.last_of_error);
        let variants = among(&contexts.last_of_variant, &|last| lasts.contains(last) != negated);
        let start = (lasts.contains(&0) != negated).then_some("^");
        let variants = variants.iter().map(|&one| &*grammar.variants[one]);
        let names: Vec<&str> = start.into_iter().chain(variants).collect();
        let mut words = match (names.join(", "), negated) {
            _ if names.is_empty() => String::new(),
            (list, true) => format!(" not after [{list}]"),
            (list, false) => format!(" after [{list}]"),
        };
        let characters = among(&contexts.behind_of_class, &|behind| behinds.contains(behind));
        if characters.len() < contexts.behind_of_class.len() || words.is_empty() {
            words += &format!(" behind {}", writer.short(&characters));
        }
        words
    };
    behinds_of_lasts.into_iter().map(words).collect::<Vec<_>>().join(" or")
}
