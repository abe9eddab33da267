//! Rules that are well formed, but cannot do what their author meant.
//!
//! Most checks run the automaton on a text that shows the mistake, and quote that text.

mod closers;
mod layout;
mod modes;
mod patterns;

use super::{Automata, Fault};
use crate::automata::{Class, Dfa, StateId, DEAD};
use crate::grammar::{Grammar, Lint};

pub fn check(grammar: &Grammar, automata: &Automata) -> Vec<Fault> {
    let mut checker = Checker { grammar, automata, dfa: &automata.minimal, faults: Vec::new() };
    checker.shadowed();
    checker.greedy();
    checker.unicode_in_bytes();
    checker.outrun_openers();
    checker.layout();
    checker.missing_skips();
    checker.faults
}

struct Checker<'a> {
    grammar: &'a Grammar,
    automata: &'a Automata,
    /// The minimal automaton.
    dfa: &'a Dfa,
    faults: Vec<Fault>,
}

impl Checker<'_> {
    /// Gives a rule at most one warning of each kind.
    fn warn(&mut self, rule: usize, lint: Lint, complaint: &str, remedy: &str) {
        let is_known =
            self.faults.iter().any(|known| (known.rule, known.lint) == (rule, Some(lint)));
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

    /// The rule that wins in a state, if what follows allows it.
    fn winner(&self, state: StateId) -> Option<usize> {
        self.automata.choices_at(self.dfa, state).first().map(|ending| ending.rule)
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
                let new = self.dfa.runs(state).iter().filter(|run| !seen[run.target.index()]);
                queue.extend(new.map(|run| (run.target, done, run.classes().start)));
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
