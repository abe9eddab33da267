//! Texts that prove a mistake.
//!
//! "The rule matches this, and the corrected pattern does not" is a language: the rule with one more
//! `except`. So a check builds the automaton of that language, and reads a short text off it.

use super::CheckedRule;
use crate::analysis::build;
use crate::automata::StateId;
use crate::grammar::{Flags, Grammar, Pattern, Rule};

/// Characters, or in a grammar of bytes, bytes.
pub type Text = Vec<u32>;

/// A check gives up on a larger automaton, so that it never costs much beside the lexer's.
const MOST_STATES: usize = 2000;
const MOST_TEXTS: usize = 64;

impl CheckedRule<'_> {
    /// A text that the lexer gives to this rule, and that matches `also` but not `except`.
    pub fn taken(&self, also: Option<&Pattern>, except: Option<&Pattern>) -> Option<Text> {
        let with =
            |own: &[Pattern], more: Option<&Pattern>| own.iter().chain(more).cloned().collect();
        let (also, except) = (with(&self.rule.also, also), with(&self.rule.except, except));
        let language = Rule { also, except, ..Rule::new("", Some(self.pattern.clone())) };
        short_texts(language, self.grammar.utf8)
            .into_iter()
            .find(|text| self.start_taking(text).is_some())
    }

    /// A text that matches `meant`, and not this rule's pattern.
    pub fn missed(&self, meant: &Pattern) -> Option<Text> {
        let except = vec![self.pattern.clone()];
        let language = Rule { except, ..Rule::new("", Some(meant.clone())) };
        short_texts(language, self.grammar.utf8).into_iter().next()
    }

    /// A start from which this rule wins on all of `text`.
    pub fn start_taking(&self, text: &[u32]) -> Option<StateId> {
        let takes = |&start: &StateId| self.winner(self.run(start, text)) == Some(self.index);
        self.starts.iter().copied().find(takes)
    }

    /// The state after `text`.
    pub fn run(&self, start: StateId, text: &[u32]) -> StateId {
        let alphabet = &self.automata.alphabet;
        text.iter().fold(start, |state, &one| self.dfa.step(state, alphabet.class_of(one)))
    }

    /// One of the checks' own patterns.
    pub fn own(&self, pattern: &str) -> Pattern {
        let flags = Flags { utf8: self.grammar.utf8, ..Flags::default() };
        Pattern::parse(pattern, flags).expect("the checks' patterns are sound")
    }

    /// The text as a string literal of Rust.
    pub fn quote(&self, text: &[u32]) -> String {
        if self.grammar.utf8 {
            return format!(
                "{:?}",
                text.iter().copied().filter_map(char::from_u32).collect::<String>()
            );
        }
        let bytes: Vec<u8> = text.iter().map(|&byte| byte as u8).collect();
        format!("b\"{}\"", bytes.escape_ascii())
    }
}

/// The same for characters and for bytes.
pub fn ascii(text: &str) -> Text {
    text.bytes().map(u32::from).collect()
}

/// Texts of a rule, shortest first: one for each edge into an accepting state.
fn short_texts(rule: Rule, utf8: bool) -> Vec<Text> {
    // `except` and `also` always see the start of the text.
    let is_only_first = rule.patterns().skip(1).any(|filter| filter.looks_behind);
    let grammar = Grammar { utf8, rules: vec![rule], max_states: MOST_STATES, ..Grammar::new("") };
    let Ok((automata, _)) = build(&grammar, &mut Vec::new()) else { return Vec::new() };
    let first =
        automata.minimal.starts[automata.contexts.index(0, 0, automata.contexts.behind_at_start)];
    let dfa = &if is_only_first { automata.minimal.from(first) } else { automata.minimal };
    let shortest = dfa.shortest_texts();
    let edges = dfa
        .live_states()
        .flat_map(|state| dfa.transitions(state).iter().map(move |transition| (state, transition)));
    let last_steps = edges
        .filter(|(_, transition)| dfa.accept(transition.target).is_some())
        .flat_map(|(state, transition)| transition.classes().map(move |class| (state, class)));
    let spell = |(state, last)| {
        let classes = shortest.to(state).into_iter().chain([last]);
        classes.map(|class| automata.alphabet.example(class)).collect()
    };
    let mut texts: Vec<Text> = last_steps.take(MOST_TEXTS).map(spell).collect();
    // Among the shortest, a text that can be read comes first.
    let unreadable = |text: &Text| text.iter().filter(|one| !(0x21..0x7F).contains(*one)).count();
    crate::collections::sort_by_key(&mut texts, |text| (text.len(), unreadable(text)));
    texts
}
