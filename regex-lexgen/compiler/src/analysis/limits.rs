//! What made a grammar too large, and what its author can do about it.

use super::Fault;
use crate::grammar::Grammar;

/// Each cause has the rule at which the message points.
#[derive(Clone, Copy)]
pub enum Blowup {
    Rule(usize),
    /// No rule is to blame alone. This one has the largest share.
    AllRules(usize),
    /// The look-aheads and assertions of many rules, which share one limit.
    AllGuards(usize),
    /// Comparing the guards of so many rules that match one text.
    RivalGuards {
        rule: usize,
        rivals: usize,
    },
    Groups(usize),
}

impl Blowup {
    pub fn fault(self, grammar: &Grammar) -> Fault {
        let title = |rule: usize| grammar.rules[rule].title();
        let (rule, cause, remedy) = match self {
            Blowup::Rule(rule) => (
                rule,
                format!("{} makes the automaton too large", title(rule)),
                "use smaller counted repeats and check lengths in a callback",
            ),
            Blowup::AllRules(rule) => (
                rule,
                format!("together, the {} rules make the automaton too large", grammar.rules.len()),
                "let one rule match many of their texts, and tell those apart in a callback",
            ),
            Blowup::AllGuards(rule) => (
                rule,
                "together, the rules' look-aheads are too large".to_owned(),
                "let a callback look at `lex.remainder()` in their place",
            ),
            Blowup::RivalGuards { rule, rivals } => (
                rule,
                format!(
                    "{rivals} rules match the same text as {} does, and comparing their look-aheads \
                     with each other is too much",
                    title(rule)
                ),
                "give that text one rule, whose callback looks at `lex.remainder()`",
            ),
            Blowup::Groups(rule) => (
                rule,
                format!("the automaton that finds the groups of {} is too large", title(rule)),
                "take the text apart in a callback",
            ),
        };
        let limit = grammar.max_states;
        let message = format!(
            "{cause} for the limit of {limit} states\n\
             help: {remedy}, or raise the limit with `max_states = {}` among the enum's options",
            limit.saturating_mul(10).max(1000)
        );
        Fault::error(rule, message)
    }
}
