//! Which rule wins where several accept the same text, and the ties that nothing settles.

use std::cmp::Reverse;

use super::{lints, Automata, Blowup, Ending, Fault, Union};
use crate::automata::guards::{Guard, Guards, ALWAYS, NEVER};
use crate::automata::subset::Subsets;
use crate::automata::{Alphabet, Dfa, StateId, TooLarge};
use crate::collections::{sort_by_key, Interner, Map};
use crate::grammar::Grammar;

/// Two rules that both win in a state of the subset DFA, before the rests that the guard allows.
pub struct Tie {
    pub one: usize,
    pub other: usize,
    pub state: StateId,
    guard: Guard,
}

/// Labels each accepting state with the index of its choices, and gives all lists of choices.
pub fn decide(
    grammar: &Grammar,
    union: &Union,
    subsets: &mut Subsets,
    guards: &mut Guards,
) -> Result<(Vec<Vec<Ending>>, Vec<Tie>), Blowup> {
    let mut lists = Interner::default();
    let (mut ties, mut tied_pairs) = (Vec::new(), Map::default());
    for state in subsets.dfa.live_states() {
        if subsets.dfa.accept(state).is_none() {
            continue;
        }
        let mut endings = union.endings_in(&subsets.sets[state.index()]);
        sort_by_key(&mut endings, |ending| Reverse(ending.rank(grammar)));
        // States are in breadth-first order, so a pair's first tie has the shortest text.
        let mut note_tie = |one, other, guard| {
            if tied_pairs.insert((one, other), ()).is_none() {
                ties.push(Tie { one, other, state, guard });
            }
        };
        let choices = choices(grammar, &endings, guards, &mut note_tie);
        let choices = choices.map_err(|TooLarge| {
            let mut guarded = endings.iter().filter(|ending| ending.guard != ALWAYS);
            let rule = guarded.next().unwrap_or(&endings[0]).rule;
            match guarded.count() {
                0 => Blowup::AllGuards(rule),
                rivals => Blowup::RivalGuards { rule, rivals },
            }
        })?;
        subsets.dfa.set_accept(state, Some(lists.intern(&choices)));
    }
    Ok((lists.values, ties))
}

pub fn report(grammar: &Grammar, automata: &Automata, ties: &[Tie], faults: &mut Vec<Fault>) {
    let Automata { alphabet, guards, subsets, .. } = automata;
    if !ties.is_empty() {
        let texts = subsets.dfa.shortest_texts();
        for &Tie { one, other, state, guard } in ties {
            let mut example = alphabet.quote(&texts.to(state));
            if guard != ALWAYS {
                example += &describe_rest(alphabet, guards.dfa(guard));
            }
            example += &automata.describe_context(grammar, &texts, state);
            let remedy = lints::untie_skip(grammar, automata, [one, other], texts.start(state));
            faults.push(tie(grammar, one, other, &example, remedy));
        }
    }
    if grammar.rules.iter().any(|rule| rule.trivia) {
        report_breaks(grammar, automata, faults);
    }
}

/// Trivia rules also compete for the line breaks that layout drops, which are not in the automaton.
fn report_breaks(grammar: &Grammar, automata: &Automata, faults: &mut Vec<Fault>) {
    let contexts = &automata.contexts;
    for context in 0..contexts.modes * contexts.lasts {
        let (mode, last, _) = contexts.parts(context);
        let [one, other, ..] = contexts.break_rules(grammar, mode, last)[..] else { continue };
        let is_known = faults.iter().any(|fault| fault.rule == other);
        if !is_known && grammar.rules[one].rank_in(mode) == grammar.rules[other].rank_in(mode) {
            let example = format!("\"\\n\"{}", automata.context_phrase(grammar, context));
            faults.push(tie(grammar, one, other, &example, None));
        }
    }
}

/// Those of the ranked endings that win before some text.
fn choices(
    grammar: &Grammar,
    endings: &[Ending],
    guards: &mut Guards,
    note_tie: &mut dyn FnMut(usize, usize, Guard),
) -> Result<Vec<Ending>, TooLarge> {
    let mut choices = Vec::new();
    // The rests of the input that higher ranks have claimed.
    let mut claimed = NEVER;
    for peers in endings.chunk_by(|one, other| one.rank(grammar) == other.rank(grammar)) {
        let mut claims: Vec<(usize, Guard)> = Vec::new();
        for ending in peers {
            let claim = guards.and_not(ending.guard, claimed)?;
            // One tie for each rule is enough to show it, however many rules share the text.
            for &(rival, theirs) in claims.iter().filter(|claim| claim.0 != ending.rule) {
                let both = guards.and(claim, theirs)?;
                if both != NEVER {
                    note_tie(rival, ending.rule, both);
                    break;
                }
            }
            if claim != NEVER {
                claims.push((ending.rule, claim));
                // The order is settled, so states that differ only in depths can merge.
                choices.push(Ending { depth: 0, ..*ending });
            }
        }
        for (_, claim) in claims {
            claimed = guards.or(claimed, claim)?;
        }
    }
    Ok(choices)
}

fn describe_rest(alphabet: &Alphabet, guard: &Dfa) -> String {
    let nearest = guard.states().find(|&state: &StateId| guard.accept(state).is_some());
    match nearest.map(|state| guard.shortest_texts().to(state)) {
        Some(rest) if !rest.is_empty() => format!(" before {}", alphabet.quote(&rest)),
        _ => " at the end of the input".to_owned(),
    }
}

fn tie(
    grammar: &Grammar,
    one: usize,
    other: usize,
    example: &str,
    remedy: Option<String>,
) -> Fault {
    let priority = grammar.rules[other].priority;
    let (first, second) = (grammar.rules[one].title(), grammar.rules[other].title());
    let remedy = remedy.unwrap_or_else(|| {
        let higher = priority.saturating_add(1);
        format!("add `priority = {higher}` to the one that should win, or `except = \"...\"` to the other")
    });
    let message = format!(
        "{first} and {second} both match {example}, and both have priority {priority}\nhelp: {remedy}"
    );
    Fault::error(other, message)
}
