//! One NFA for all rules: each mode's start has an ε-edge to each of its rules.
//!
//! Most rules go in by Thompson's construction. One that is lazy, or has a condition, `except` or
//! `also`, first becomes a DFA of its own, so that the union is an ordinary NFA.

use super::{Ending, Fault};
use crate::automata::guards::{Guard, Guards, ALWAYS, NEVER};
use crate::automata::hopcroft::hopcroft;
use crate::automata::interner::Interner;
use crate::automata::ordered::{self, Failure};
use crate::automata::product::product;
use crate::automata::thompson::{self, Thompson};
use crate::automata::{Alphabet, Dfa, Label, Nfa, StateId};
use crate::grammar::{Grammar, Pattern, Regex, Rule};

/// An NFA is larger than its DFA where it is cheap, in keywords and UTF-8.
const NFA_STATES_PER_DFA_STATE: usize = 8;

pub struct Union {
    /// Its labels are indices into `endings`.
    pub nfa: Nfa,
    pub endings: Vec<Ending>,
    /// The first state of each rule that is in the NFA, in order. Its other states follow that one.
    pub entries: Vec<(StateId, usize)>,
}

fn patterns(rule: &Rule) -> impl Iterator<Item = &Pattern> {
    rule.pattern.iter().chain(&rule.except).chain(&rule.also)
}

fn regexes(rule: &Rule) -> impl Iterator<Item = &Regex> {
    patterns(rule).flat_map(|pattern| {
        [&pattern.regex].into_iter().chain(pattern.look_ahead.as_ref().map(|(regex, _)| regex))
    })
}

/// The alphabet that tells apart all that any pattern does.
pub fn alphabet(grammar: &Grammar) -> Alphabet {
    let (mut sets, mut looks) = (Vec::new(), Vec::new());
    for regex in grammar.rules.iter().flat_map(regexes) {
        regex.walk(&mut |part| match part {
            Regex::Set(set) => sets.push(set),
            Regex::Assert(look) if !looks.contains(look) => looks.push(*look),
            _ => {}
        });
    }
    let for_looks: Vec<_> = looks.into_iter().flat_map(ordered::sets_for).collect();
    Alphabet::new(sets.into_iter().chain(&for_looks), grammar.utf8)
}

impl Union {
    /// The error is a rule that is too large.
    pub(super) fn new(
        grammar: &Grammar,
        alphabet: &Alphabet,
        guards: &mut Guards,
        faults: &mut Vec<Fault>,
    ) -> Result<Self, usize> {
        let size = |rule| regexes(rule).map(thompson::size).fold(0, usize::saturating_add);
        let sizes: Vec<usize> = grammar.rules.iter().map(size).collect();
        let total = sizes.iter().fold(0usize, |total, &size| total.saturating_add(size));
        if total > grammar.max_states.saturating_mul(NFA_STATES_PER_DFA_STATE) {
            return Err((0..sizes.len()).max_by_key(|&rule| sizes[rule]).unwrap_or(0));
        }

        let mut builder = Thompson::new(alphabet);
        builder.nfa.starts = grammar.modes.iter().map(|_| builder.nfa.add_state()).collect();
        let (mut endings, mut entries) = (Interner::default(), Vec::new());
        for (index, rule) in grammar.rules.iter().enumerate() {
            let Some(pattern) = &rule.pattern else { continue };
            let mut label = |guard| endings.intern(&Ending { rule: index, guard });
            let entry = if is_plain(rule, pattern) {
                (!pattern.regex.is_nullable()).then(|| builder.add(&pattern.regex, label(ALWAYS)))
            } else {
                match rule_dfa(rule, pattern, alphabet, guards, grammar.max_states) {
                    Ok(dfa) if dfa.accept(dfa.starts[0]).is_some() => None,
                    Ok(dfa) => Some(builder.nfa.embed(&dfa, |guard| label(Guard(guard)))),
                    Err(Failure::TooLarge) => return Err(index),
                    Err(Failure::LooksBehind) => {
                        faults.push(looks_behind(index, rule));
                        continue;
                    }
                }
            };
            let Some(entry) = entry else {
                faults.push(matches_empty(index, rule));
                continue;
            };
            entries.push((entry, index));
            for &mode in &rule.modes {
                builder.nfa.state_mut(StateId::new(mode)).epsilon.push(entry);
            }
        }
        Ok(Union { nfa: builder.nfa, endings: endings.values, entries })
    }

    /// The rule that a state belongs to. The modes' starts belong to none.
    pub fn rule_of(&self, state: StateId) -> Option<usize> {
        let after = self.entries.partition_point(|&(entry, _)| entry <= state);
        after.checked_sub(1).map(|index| self.entries[index].1)
    }

    /// The endings of the accepting states in a set.
    pub fn endings_in(&self, set: &[StateId]) -> Vec<Ending> {
        self.nfa.labels(set).into_iter().map(|label| self.endings[label as usize]).collect()
    }

    /// The rule that is in the most different situations among these sets of states.
    pub(super) fn blame(&self, sets: &[Vec<StateId>]) -> usize {
        let mut situations = Interner::default();
        let mut left = 200_000usize;
        for set in sets {
            let parts = set.chunk_by(|&one, &other| self.rule_of(one) == self.rule_of(other));
            parts.for_each(|part| _ = situations.intern(&part));
            let Some(rest) = left.checked_sub(set.len()) else { break };
            left = rest;
        }
        let mut counts = vec![0; self.entries.last().map_or(0, |&(_, rule)| rule + 1)];
        for rule in situations.values.iter().filter_map(|part| self.rule_of(part[0])) {
            counts[rule] += 1;
        }
        (0..counts.len()).max_by_key(|&rule| counts[rule]).unwrap_or(0)
    }
}

/// Whether Thompson's construction alone gives the rule's meaning.
fn is_plain(rule: &Rule, pattern: &Pattern) -> bool {
    regexes(rule).count() == 1 && !pattern.regex.is_lazy() && !pattern.regex.has_assertions()
}

/// The minimal DFA of one rule, whose labels are guards.
fn rule_dfa(
    rule: &Rule,
    pattern: &Pattern,
    alphabet: &Alphabet,
    guards: &mut Guards,
    max_states: usize,
) -> Result<Dfa, Failure> {
    let mut dfa =
        ordered::determinize(pattern, pattern.regex.is_lazy(), alphabet, guards, max_states)?;
    let wanted = rule.also.iter().map(|pattern| (pattern, true));
    for (pattern, wanted) in wanted.chain(rule.except.iter().map(|pattern| (pattern, false))) {
        let other = ordered::determinize(pattern, false, alphabet, guards, max_states)?;
        let combine = &mut |ours: Option<Label>, theirs: Option<Label>| {
            let (ours, theirs) = (ours.map_or(NEVER, Guard), theirs.map_or(NEVER, Guard));
            let guard =
                if wanted { guards.and(ours, theirs) } else { guards.and_not(ours, theirs) }?;
            Ok((guard != NEVER).then_some(guard.0))
        };
        dfa = hopcroft(&product(&dfa, &other, max_states, combine)?);
    }
    Ok(dfa)
}

fn matches_empty(index: usize, rule: &Rule) -> Fault {
    let message = format!(
        "{} can match the empty string, so the lexer would never move on\n\
         help: require at least one character, with `+` in place of `*` for example",
        rule.title()
    );
    Fault::error(index, message)
}

fn looks_behind(index: usize, rule: &Rule) -> Fault {
    let message = format!(
        "{} starts with an assertion such as `^` or `\\b`, but a lexer cannot look behind\n\
         help: remove it, since a pattern always matches from the token's start; to tell places \
         apart, use modes",
        rule.title()
    );
    Fault::error(index, message)
}
