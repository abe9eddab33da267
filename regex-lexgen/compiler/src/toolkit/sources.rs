//! An automaton from a regex, by Thompson's construction, or from a compiled grammar.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::automaton::Environment;
use super::{class_names, context_names, Automaton, Error, Mode, Rule};
use crate::analysis::Automata;
use crate::automata::guards::{Guard, Guards, ALWAYS};
use crate::automata::ordered;
use crate::automata::thompson::{self, thompson};
use crate::automata::{Alphabet, Nfa};
use crate::grammar::{CharSet, Flags, Grammar, Look, Pattern, Regex, DEFAULT_MAX_STATES};

const MOST_NFA_STATES: usize = 500_000;
const FEWER_REPEATS: &str = "use smaller counted repeats";

impl Automaton {
    /// Thompson's construction, for the texts that a regex matches from start to end.
    ///
    /// The syntax is the `regex` crate's. A lazy repeat has the same language as a greedy one.
    ///
    /// # Errors
    ///
    /// If the regex is faulty, has a look-ahead, or needs more than 500,000 states.
    pub fn from_regex(regex: &str) -> Result<Self, Error> {
        let mut pattern =
            Pattern::parse(regex, Flags::default()).map_err(|error| Error(error.to_string()))?;
        if pattern.look_ahead.is_some() {
            return Err(Error(
                "a look-ahead asks about the text after the match, and a lone regex has none\n\
                 help: remove it, or put the regex in a grammar"
                    .to_owned(),
            ));
        }
        if pattern.regex.any(&|part| matches!(part, Regex::Behind(_))) {
            return Err(Error(
                "a lone regex cannot look behind, since no text comes before its match\n\
                 help: remove the look-behind, or put the regex in a grammar"
                    .to_owned(),
            ));
        }
        if thompson::size(&pattern.regex) > MOST_NFA_STATES {
            return Err(Error::too_large(
                "Thompson's construction",
                MOST_NFA_STATES,
                FEWER_REPEATS,
            ));
        }
        drop_anchor(&mut pattern.regex, Look::Start);
        drop_anchor(&mut pattern.regex, Look::End);
        if pattern.regex.any(&|part| *part == Regex::Assert(Look::Start)) {
            return Err(Error(
                "a `^` or `\\A` can only be the very start of the regex\n\
                 help: remove it, since the regex always matches from the text's start"
                    .to_owned(),
            ));
        }
        let asserts = pattern.regex.has_assertions();
        if asserts {
            // To the other assertions, the start of the text is like the place after a line feed.
            let line_feed = Regex::Set(CharSet::single(b'\n'.into()));
            pattern.regex = Regex::Sequence(vec![line_feed, pattern.regex]);
        }
        let mut sets = Vec::new();
        pattern.regex.walk(&mut |part| match part {
            Regex::Set(set) => sets.push(set.clone()),
            Regex::Assert(look) => sets.extend(ordered::sets_for(*look)),
            _ => {}
        });
        let alphabet = Alphabet::new(&sets, true);
        let nfa = if asserts {
            with_assertions(&pattern, &alphabet)?
        } else {
            thompson(&pattern.regex, &alphabet)
        };
        let modes = vec![Mode::main(vec![nfa.starts[0].index()])];
        let environment =
            Environment::new(alphabet, class_names::mentioned([regex]), vec![Rule::default()]);
        Ok(Automaton::numbered(environment, nfa, vec![vec![0]], modes))
    }

    /// The pipeline's NFA of all rules. A name that is taken gets a number: `skip`, `skip#2`.
    #[doc(hidden)]
    pub fn from_grammar(grammar: &Grammar, automata: &Automata) -> Self {
        let endings = &automata.union.endings;
        let mut uses = HashMap::new();
        let mut rules = Vec::new();
        for (label, ending) in endings.iter().enumerate() {
            let name = &grammar.rules[ending.rule].name;
            let name = match *uses.entry(name).and_modify(|count| *count += 1).or_insert(1) {
                1 => name.clone(),
                count => format!("{name}#{count}"),
            };
            rules.push((label, Rule { name, conditional: ending.guard != ALWAYS }));
        }
        rules.sort_by_key(|&(label, _)| Reverse(endings[label].rank(grammar)));
        let mut verdicts = vec![Vec::new(); endings.len()];
        rules.iter().enumerate().for_each(|(rank, &(label, _))| verdicts[label].push(rank));

        let patterns = grammar.rules.iter();
        let patterns =
            patterns.flat_map(|rule| rule.pattern.iter().chain(&rule.except).chain(&rule.also));
        let names = class_names::mentioned(patterns.map(|pattern| pattern.text.as_str()));
        let rules = rules.into_iter().map(|(_, rule)| rule).collect();
        let environment = Environment::new(automata.alphabet.clone(), names, rules);
        let nfa = automata.union.nfa.clone();
        let modes = context_names::modes(grammar, automata, &environment);
        Automaton::numbered(environment, nfa, verdicts, modes).with_max_states(grammar.max_states)
    }
}

/// Takes out an anchor where it always holds: `^` at the very start, or `$` at the very end. Gives
/// whether all that is left is the empty string.
fn drop_anchor(regex: &mut Regex, anchor: Look) -> bool {
    let drop = |part: &mut Regex| drop_anchor(part, anchor);
    match regex {
        Regex::Assert(look) if *look == anchor => {
            *regex = Regex::Sequence(Vec::new());
            true
        }
        Regex::Sequence(parts) if anchor == Look::Start => parts.iter_mut().all(drop),
        Regex::Sequence(parts) => parts.iter_mut().rev().all(drop),
        Regex::Choice(branches) => {
            !branches.iter_mut().map(drop).collect::<Vec<_>>().contains(&false)
        }
        _ => false,
    }
}

/// An assertion is no edge of the textbook's NFA, so this one is a copy of the pipeline's DFA.
/// The pattern starts with a line feed that is no part of the language.
fn with_assertions(pattern: &Pattern, alphabet: &Alphabet) -> Result<Nfa, Error> {
    let mut guards = Guards::new(alphabet.class_count(), DEFAULT_MAX_STATES);
    let dfa = ordered::determinize(pattern, false, alphabet, &mut guards, DEFAULT_MAX_STATES);
    let dfa = dfa.map_err(|_| {
        Error::too_large("working out the assertions", DEFAULT_MAX_STATES, FEWER_REPEATS)
    })?;
    let mut dfa = dfa.from(dfa.simulate(dfa.starts[0], &alphabet.read("\n")));
    for state in dfa.live_states() {
        dfa.set_accept(state, dfa.accept(state).filter(|&label| guards.holds_at_end(Guard(label))));
    }
    let mut nfa = Nfa::new(alphabet.class_count());
    let start = nfa.embed(&dfa, |_| 0);
    nfa.starts.push(start);
    Ok(nfa)
}
