//! Rules that are well formed, but cannot do what their author meant.
//!
//! Most checks run the automaton on a text that shows the mistake, and quote that text. A warning
//! on a good grammar is a fault, so a check stays silent where it finds no such text.

mod bytes;
mod closers;
mod examples;
mod fields;
mod layout;
mod modes;
mod patterns;
mod rivals;
mod spelling;

use std::cell::{Cell, OnceCell};
use std::ops::{Deref, Range};

use regex_syntax::ast::Ast;

use super::{Automata, Fault};
use crate::automata::{Class, Dfa, StateId, DEAD};
use crate::collections::Map;
use crate::grammar::{CharSet, Grammar, Lint, Pattern, Regex, Role, Rule};

type Check = fn(&CheckedRule) -> Option<Advice>;

/// The checks that look at one rule at a time.
const CHECKS: [(Lint, Check); 18] = [
    (Lint::Greedy, patterns::greedy_to_the_end),
    (Lint::Greedy, patterns::greedy_past_a_closer),
    (Lint::BareDot, spelling::bare_dot),
    (Lint::OddClass, spelling::mixed_range),
    (Lint::OddClass, spelling::named_class_without_brackets),
    (Lint::Possessive, spelling::possessive),
    (Lint::WordBoundary, spelling::escaped_angle),
    (Lint::EscapedOperator, spelling::escaped_operator),
    (Lint::UnicodeInBytes, bytes::escaped_character),
    (Lint::UnicodeInBytes, bytes::negated_characters),
    (Lint::BareDot, bytes::dot_for_any_byte),
    (Lint::Swallowed, rivals::swallowed_token),
    (Lint::CutsName, rivals::cut_name),
    (Lint::TakesOperator, rivals::sign_or_operator),
    (Lint::Unparsable, fields::unparsable_token),
    (Lint::Unparsable, fields::unparsable_group),
    (Lint::UnusedGroup, fields::unused_group),
    (Lint::ByteOrderMark, fields::byte_order_mark),
];

pub fn check(grammar: &Grammar, automata: &Automata) -> Vec<Fault> {
    let mut checker = Checker::new(grammar, automata);
    checker.shadowed();
    (0..grammar.rules.len()).for_each(|rule| checker.check_rule(rule));
    checker.outrun_openers();
    checker.layout();
    checker.missing_skips();
    checker.faults
}

/// The remedy for two rules that tie from a start of the subset DFA, if one is a skip of white
/// space. A priority would leave the token to that skip's longer matches.
pub fn untie_skip(
    grammar: &Grammar,
    automata: &Automata,
    tied: [usize; 2],
    start: StateId,
) -> Option<String> {
    let is_skip = |rule: &usize| grammar.rules[*rule].role == Role::Skip;
    let (skip, token) =
        (tied.into_iter().find(is_skip)?, tied.into_iter().find(|rule| !is_skip(rule))?);
    Checker::new(grammar, automata).narrowed_skip(skip, token, start)
}

struct Checker<'a> {
    grammar: &'a Grammar,
    automata: &'a Automata,
    /// The minimal automaton.
    dfa: &'a Dfa,
    /// Its starts, each once, and those of the subset DFA.
    starts: Vec<StateId>,
    subset_starts: Vec<StateId>,
    faults: Vec<Fault>,
    /// Each rule with each kind of warning that it has.
    warned: Map<(usize, Lint), ()>,
}

/// The rule that a check looks at. It dereferences to the checker.
struct CheckedRule<'a> {
    checker: &'a Checker<'a>,
    index: usize,
    rule: &'a Rule,
    pattern: &'a Pattern,
    syntax: OnceCell<Ast>,
    /// Each edit parses the pattern again, so a long one gets no more than a short one.
    edits_left: Cell<u8>,
}

/// What a check has found.
struct Advice {
    complaint: String,
    remedy: String,
}

impl<'a> Deref for CheckedRule<'a> {
    type Target = Checker<'a>;

    fn deref(&self) -> &Checker<'a> {
        self.checker
    }
}

impl CheckedRule<'_> {
    /// The pattern's syntax tree. It is only parsed again if its text has this `mark`.
    fn syntax_with(&self, mark: &str) -> Option<&Ast> {
        // An operator that the user has not typed gets a warning of its own.
        let has_mark = self.pattern.text.contains(mark) && self.rule.escaped_operators.is_none();
        has_mark.then(|| self.syntax.get_or_init(|| self.pattern.syntax()))
    }

    /// The pattern with another text in each of the `places`, which are in order.
    fn edited(&self, places: &[(Range<usize>, &str)]) -> Option<Pattern> {
        self.edits_left.set(self.edits_left.get().checked_sub(1)?);
        let mut text = self.pattern.text.clone();
        places.iter().rev().for_each(|(place, new)| text.replace_range(place.clone(), new));
        Pattern::parse(&text, self.pattern.flags).ok()
    }

    /// Whether the pattern has a set with one of the `members`, and none of the `strangers`.
    fn has_set(&self, members: &str, strangers: &str) -> bool {
        let meets = |set: &CharSet, text: &str| text.chars().any(|one| set.contains(one.into()));
        self.pattern.regex.any(&|part| match part {
            Regex::Set(set) => meets(set, members) && !meets(set, strangers),
            _ => false,
        })
    }

    fn advice(&self, complaint: &str, remedy: &str) -> Advice {
        Advice {
            complaint: format!("in {}, {complaint}", self.rule.title()),
            remedy: remedy.to_owned(),
        }
    }
}

impl<'a> Checker<'a> {
    fn new(grammar: &'a Grammar, automata: &'a Automata) -> Self {
        let distinct = |dfa: &Dfa| {
            let mut starts = dfa.starts.clone();
            starts.sort_unstable();
            starts.dedup();
            starts
        };
        let dfa = &automata.minimal;
        let (starts, subset_starts) = (distinct(dfa), distinct(&automata.subsets.dfa));
        Checker {
            grammar,
            automata,
            dfa,
            starts,
            subset_starts,
            faults: Vec::new(),
            warned: Map::default(),
        }
    }

    fn check_rule(&mut self, index: usize) {
        let rule = &self.grammar.rules[index];
        // The checks need a written pattern that is in the automaton.
        let is_checked = |_: &_| !rule.is_fallback && rule.back_reference().is_none();
        let Some(pattern) = rule.pattern.as_ref().filter(is_checked) else { return };
        let checked = CheckedRule {
            checker: self,
            index,
            rule,
            pattern,
            syntax: OnceCell::new(),
            edits_left: Cell::new(32),
        };
        let mut found: Vec<(Lint, Advice)> = Vec::new();
        for (lint, check) in CHECKS {
            // A misspelt pattern is the cause of the texts that do not parse.
            let is_explained = lint == Lint::Unparsable
                && found.iter().any(|(known, _)| [Lint::BareDot, Lint::OddClass].contains(known));
            if !rule.allowed.contains(&lint) && !is_explained {
                found.extend(check(&checked).map(|advice| (lint, advice)));
            }
        }
        for (lint, Advice { complaint, remedy }) in found {
            self.warn(index, lint, &complaint, &remedy);
        }
    }

    /// Gives a rule at most one warning of each kind.
    fn warn(&mut self, rule: usize, lint: Lint, complaint: &str, remedy: &str) {
        let is_known = self.warned.insert((rule, lint), ()).is_some();
        if !is_known && !self.grammar.rules[rule].allowed.contains(&lint) {
            self.faults.push(Fault {
                rule,
                lint: Some(lint),
                message: lint.message(complaint, remedy),
            });
        }
    }

    fn title(&self, rule: usize) -> String {
        self.grammar.rules[rule].title()
    }

    /// The written rule that wins in a state, if what follows allows it.
    fn winner(&self, state: StateId) -> Option<usize> {
        let best = self.automata.choices_at(self.dfa, state).first()?;
        Some(best.rule).filter(|&rule| self.grammar.rules[rule].unfinished.is_none())
    }

    /// The rule and the length of the longest match at the start of `text`.
    fn longest_match(&self, mut state: StateId, text: &[Class]) -> Option<(usize, usize)> {
        let mut longest = None;
        for (len, &class) in (1..).zip(text) {
            state = self.dfa.step(state, class);
            longest = self.winner(state).map(|rule| (rule, len)).or(longest);
        }
        longest
    }

    /// The nearest state from `start` that is `wanted`, and a text that leads there. States that are
    /// `seen` are passed over, so that many searches in vain take only as long as one.
    fn nearest(
        &self,
        start: StateId,
        seen: &mut [bool],
        wanted: &dyn Fn(StateId) -> bool,
    ) -> Option<(StateId, Vec<Class>)> {
        // Each entry has the index of the one before it, and the class between them.
        let mut queue = vec![(start, 0, 0)];
        let mut done = 0;
        while let Some(&(state, ..)) = queue.get(done) {
            if state != DEAD && !std::mem::replace(&mut seen[state.index()], true) {
                if wanted(state) {
                    let path = std::iter::successors(Some(done), |&index| Some(queue[index].1));
                    let mut text: Vec<Class> =
                        path.take_while(|&index| index != 0).map(|index| queue[index].2).collect();
                    text.reverse();
                    return Some((state, text));
                }
                let new = self
                    .dfa
                    .transitions(state)
                    .iter()
                    .filter(|transition| !seen[transition.target.index()]);
                queue.extend(
                    new.map(|transition| (transition.target, done, transition.classes().start)),
                );
            }
            done += 1;
        }
        None
    }

    /// An example of each class, as text.
    fn spell(&self, classes: &[Class]) -> String {
        let alphabet = &self.automata.alphabet;
        classes.iter().filter_map(|&class| char::from_u32(alphabet.example(class))).collect()
    }
}
