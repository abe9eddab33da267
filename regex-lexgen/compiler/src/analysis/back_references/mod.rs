//! The automata for a rule with `\k<name>`, which stays out of the union.
//!
//! The pattern is a *head*, the remembered text, and a *tail*. The head is an ordinary DFA. Wherever
//! it accepts and the text follows, a run of the tail begins, so many can be under way at once. A
//! subset construction makes them one run, which the run time *joins* with each new beginning.

mod openers;
mod quadratic;

pub use openers::{link, Opener};

use super::{Automata, Blowup, Ending, Fault};
use crate::automata::guards::{Guard, Guards, ALWAYS, NEVER};
use crate::automata::{ordered, Class, Dfa, StateId, TooLarge, DEAD};
use crate::collections::{sort_by_key, Interner};
use crate::grammar::{Grammar, Pattern, Rank, Regex};

/// All but the last field are those of the run time's struct of this name, which describes them.
#[derive(Clone)]
pub struct BackReference {
    pub rule: u32,
    pub name: u8,
    pub ranks: Vec<u32>,
    pub starts: Vec<u32>,
    pub columns: Vec<u32>,
    pub joins: Vec<u32>,
    pub row_base: u32,
    /// The classes that can come right after the head.
    pub next_classes: Vec<Class>,
}

/// Adds the automata of all such rules to a copy of the minimal one.
pub(super) fn add(
    grammar: &Grammar,
    automata: &mut Automata,
    faults: &mut Vec<Fault>,
) -> Result<(), Blowup> {
    let mut guarded = Vec::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        if rule.back_reference().is_some() {
            guarded
                .push(add_rule(grammar, index, automata, faults).map_err(|_| Blowup::Rule(index))?);
        }
    }
    let Automata { contexts, back_references, .. } = automata;
    for (mode, last, _) in (0..contexts.modes * contexts.lasts).map(|one| contexts.parts(one)) {
        let rank = |(reference, &guarded): (&BackReference, &bool)| {
            let rule = &grammar.rules[reference.rule as usize];
            let depth = rule.rank_in(mode).depth;
            contexts.admits(rule, mode, last).then(|| rule.rank(depth, guarded))
        };
        let ranks: Vec<Option<Rank>> = back_references.iter().zip(&guarded).map(rank).collect();
        let mut order: Vec<usize> = (0..ranks.len()).rev().collect();
        sort_by_key(&mut order, |&index| ranks[index]);
        for (place, index) in (1..).zip(order) {
            back_references[index].ranks.push(ranks[index].map_or(0, |_| place));
        }
    }
    Ok(())
}

/// Gives whether the rule has a condition on what follows it.
fn add_rule(
    grammar: &Grammar,
    rule: usize,
    automata: &mut Automata,
    faults: &mut Vec<Fault>,
) -> Result<bool, TooLarge> {
    let Automata { alphabet, guards, choices, minimal, extended, .. } = automata;
    let pattern = grammar.rules[rule].pattern.as_ref().expect("it has a back-reference");
    let reference = grammar.rules[rule].back_reference().expect("likewise");
    let mut determinize = |regex: &Regex, looks_behind, look_ahead| {
        let part = Pattern { regex: regex.clone(), looks_behind, look_ahead, ..pattern.clone() };
        ordered::determinize(&part, false, alphabet, guards, grammar.max_states)
    };
    let head = determinize(&reference.before, reference.before.looks_behind(), None)?;
    let tail = determinize(&reference.after, true, pattern.look_ahead.clone())?;

    let texts = openers::texts(grammar, rule);
    let parts = quadratic::Parts { head: &head, texts: &texts, tail: &tail, guards, alphabet };
    faults.extend(parts.fault(grammar, rule));

    // Code can change the mode, so the text may be from any opener with a group of this name.
    let texts = openers::all_texts(grammar, &reference.name);
    let mut next_classes = Vec::new();
    texts.first_sets(&mut |set| next_classes.extend(alphabet.classes_in(set)));
    if texts.is_nullable() {
        let transitions = tail.starts.iter().flat_map(|&start| tail.transitions(start));
        next_classes.extend(transitions.flat_map(|transition| transition.classes()));
    }

    let mut beginnings = Interner::default();
    let columns = tail.starts.iter().map(|start| beginnings.intern(start)).collect::<Vec<u32>>();
    let (tails, joins) = all_at_once(&tail, &beginnings.values, guards, grammar.max_states)?;
    let dfa = extended.get_or_insert_with(|| minimal.clone());
    let mut append = |part: &Dfa| {
        let base = dfa.state_count() as u32 - 1;
        let moved = move |state: StateId| if state == DEAD { 0 } else { base + state.0 };
        for state in part.live_states() {
            let copy = dfa.add_state(part.accept(state).map(|guard| {
                choices.push(vec![Ending { rule, guard: Guard(guard), depth: 0, beats: None }]);
                choices.len() as u32 - 1
            }));
            for transition in part.transitions(state) {
                dfa.add_edges(copy, transition.classes(), StateId(moved(transition.target)));
            }
        }
        (base, moved)
    };
    let starts = head.starts.iter().copied().map(append(&head).1).collect();
    let (row_base, moved) = append(&tails);
    automata.back_references.push(BackReference {
        rule: rule as u32,
        name: openers::number(grammar, &reference.name),
        ranks: Vec::new(),
        starts,
        columns: columns.iter().map(|column| column * tails.state_count() as u32).collect(),
        joins: joins.into_iter().flatten().map(moved).collect(),
        row_base,
        next_classes,
    });
    Ok(tail.live_states().any(|state| tail.accept(state).is_some_and(|guard| guard != ALWAYS.0)))
}

/// The automaton of sets of the tail's states. For each beginning, it also gives the set that each
/// set becomes with that state in it.
fn all_at_once(
    tail: &Dfa,
    beginnings: &[StateId],
    guards: &mut Guards,
    max_states: usize,
) -> Result<(Dfa, Vec<Vec<StateId>>), TooLarge> {
    let mut sets = Interner::<Vec<StateId>>::default();
    let number = |sets: &mut Interner<_>, mut set: Vec<StateId>| {
        set.retain(|&state| state != DEAD);
        set.sort_unstable();
        set.dedup();
        StateId(sets.intern(&set))
    };
    number(&mut sets, Vec::new());
    let (mut dfa, mut joins) = (Dfa::new(tail.class_count), vec![Vec::new(); beginnings.len()]);
    while let Some(set) = sets.values.get(joins[0].len()).cloned() {
        if sets.values.len() > max_states {
            return Err(TooLarge);
        }
        for (column, &beginning) in joins.iter_mut().zip(beginnings) {
            column.push(number(&mut sets, [&set[..], &[beginning]].concat()));
        }
        if set.is_empty() {
            continue;
        }
        let mut accepted = set.iter().filter_map(|&state| tail.accept(state));
        let guard = accepted.try_fold(NEVER, |all, guard| guards.or(all, Guard(guard)))?;
        let state = dfa.add_state((guard != NEVER).then_some(guard.0));
        for class in 0..tail.class_count {
            let targets = set.iter().map(|&state| tail.step(state, class)).collect();
            dfa.add_edges(state, class..class + 1, number(&mut sets, targets));
        }
    }
    Ok((dfa, joins))
}
