//! What an error's message is about: the kind of token that a rule gives, or that a state leads to.

use crate::analysis::Automata;
use crate::grammar::{Extent, Grammar, Role};

/// A kind of token that a message can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Subject {
    Variant(usize),
    /// A skip that has a closer or the option `unfinished`.
    Comment,
}

impl Subject {
    /// Its name, given those of the variants.
    pub fn name(self, variants: &[String]) -> &str {
        match self {
            Subject::Variant(index) => &variants[index],
            Subject::Comment => "comment",
        }
    }
}

pub struct Subjects {
    /// A rule for unfinished tokens has the subject of the rule that broke off.
    pub of_rules: Vec<Option<Subject>>,
    /// For each state of the minimal automaton that leads to only one subject, a rule with it.
    pub only_rules: Vec<Option<usize>>,
}

/// The subjects of the rules that can win in a state or after it.
#[derive(Clone, Copy, PartialEq)]
enum Reached {
    Nothing,
    Only(usize),
    Several,
}

impl Subjects {
    pub(super) fn new(grammar: &Grammar, automata: &Automata) -> Self {
        let of_rules = of_rules(grammar);
        let join = |known, more| match (known, more) {
            (Reached::Nothing, any) | (any, Reached::Nothing) => any,
            (Reached::Only(one), Reached::Only(other)) if of_rules[one] == of_rules[other] => known,
            _ => Reached::Several,
        };
        let dfa = &automata.minimal;
        let mut sources = vec![Vec::new(); dfa.state_count()];
        let mut news = Vec::new();
        for state in dfa.states() {
            dfa.transitions(state)
                .iter()
                .for_each(|transition| sources[transition.target.index()].push(state.index()));
            let endings = automata.choices_at(dfa, state).iter();
            news.extend(endings.map(|ending| (state.index(), Reached::Only(ending.rule))));
        }
        // A state changes twice at most, so this is linear.
        let mut reached = vec![Reached::Nothing; dfa.state_count()];
        while let Some((state, more)) = news.pop() {
            let joined = join(reached[state], more);
            if std::mem::replace(&mut reached[state], joined) != joined {
                news.extend(sources[state].iter().map(|&source| (source, joined)));
            }
        }
        let only = |reached| if let Reached::Only(rule) = reached { Some(rule) } else { None };
        Subjects { only_rules: reached.into_iter().map(only).collect(), of_rules }
    }

    /// The only subject that a state of the minimal automaton leads to.
    pub fn of_state(&self, state: usize) -> Option<Subject> {
        self.of_rules[self.only_rules[state]?]
    }
}

fn of_rules(grammar: &Grammar) -> Vec<Option<Subject>> {
    let mut subjects = Vec::with_capacity(grammar.rules.len());
    for rule in &grammar.rules {
        let is_comment = rule.role == Role::Skip && rule.extent != Extent::Match;
        let own = rule.variant.map(Subject::Variant).or(is_comment.then_some(Subject::Comment));
        let written = rule.broke_off().map(|written| &mut subjects[written]);
        let subject = written.map(|it: &mut Option<_>| *it.get_or_insert(Subject::Comment));
        subjects.push(subject.or(own));
    }
    subjects
}
