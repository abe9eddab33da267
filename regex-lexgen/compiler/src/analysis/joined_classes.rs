//! Ties that arise only because a subpattern joins a class.
//!
//! logos reads `[^(?&digit)]` as a class without the digits, and without `(`, `?`, `u`, `:` and `)`
//! too. A grammar that is sound in that reading must compile in ours, where that rule can tie with a
//! token `(`. So the rule that wins there wins here, with a warning.

use super::winners::Tie;
use super::{build, Automata, Fault};
use crate::collections::sort_by_key;
use crate::grammar::{Grammar, Lint};

/// Sets the `tie_break` of the rules in such ties, and gives a warning for each.
pub fn settle_ties(grammar: &mut Grammar) -> Vec<Fault> {
    let settled_ties = settled_ties(grammar).unwrap_or_default();
    // A loser lies below each rule that beats it. Wins may go in a circle, so the rounds are bounded.
    let mut levels = vec![0; grammar.rules.len()];
    for _ in 0..settled_ties.len().min(64) {
        for &SettledTie { winner, loser, .. } in &settled_ties {
            levels[loser] = levels[loser].max(levels[winner] + 1);
        }
    }
    let mut rivals: Vec<usize> =
        settled_ties.iter().flat_map(|one| [one.winner, one.loser]).collect();
    sort_by_key(&mut rivals, |&rule| (levels[rule], rule));
    for (place, rule) in rivals.into_iter().enumerate() {
        grammar.rules[rule].tie_break = place;
    }
    settled_ties.iter().filter_map(|tie| warning(grammar, tie)).collect()
}

struct SettledTie {
    winner: usize,
    loser: usize,
    example: String,
}

/// There are none if the grammar also has ties in logos's reading.
fn settled_ties(grammar: &Grammar) -> Option<Vec<SettledTie>> {
    grammar.rules.iter().flat_map(|rule| rule.patterns()).find(|one| one.unjoined.is_some())?;
    let (ours, ties) = build(grammar, &mut Vec::new()).ok().filter(|built| !built.1.is_empty())?;
    let mut unjoined = grammar.clone();
    for rule in &mut unjoined.rules {
        for pattern in rule.pattern.iter_mut().chain(&mut rule.except).chain(&mut rule.also) {
            if let Some(other) = pattern.unjoined.take() {
                *pattern = *other;
            }
        }
    }
    let (theirs, _) = build(&unjoined, &mut Vec::new()).ok().filter(|built| built.1.is_empty())?;
    let texts = ours.subsets.dfa.shortest_texts();
    let tie = |&Tie { one, other, state, .. }: &Tie| {
        let text = texts.to(state);
        let members = text.iter().map(|&class| ours.alphabet.example(class));
        let rules = winners(&theirs, ours.context_of(&texts, state), members);
        let winner = rules.into_iter().find(|rule| [one, other].contains(rule)).unwrap_or(one);
        SettledTie { winner, loser: one + other - winner, example: ours.alphabet.quote(&text) }
    };
    Some(ties.iter().map(tie).collect())
}

/// The rules that can win on a text, best first.
fn winners(automata: &Automata, context: usize, text: impl Iterator<Item = u32>) -> Vec<usize> {
    let Automata { minimal, alphabet, .. } = automata;
    let classes: Vec<_> = text.map(|member| alphabet.class_of(member)).collect();
    let start = *minimal.starts.get(context).unwrap_or(&minimal.starts[0]);
    let choices = automata.choices_at(minimal, minimal.simulate(start, &classes));
    choices.iter().map(|ending| ending.rule).collect()
}

fn warning(grammar: &Grammar, tie: &SettledTie) -> Option<Fault> {
    let mut rules = [tie.winner, tie.loser];
    sort_by_key(&mut rules, |&rule| grammar.rules[rule].tie_break);
    let [winner, loser] = rules.map(|rule| &grammar.rules[rule]);
    let complaint = format!(
        "with the subpatterns in their brackets, {} and {} both match {} with priority {}, and the \
         first of them wins",
        winner.title(),
        loser.title(),
        tie.example,
        winner.priority
    );
    let remedy = format!("give the winner `priority = {}`", winner.priority.saturating_add(1));
    let message = Lint::Subpattern.message(&complaint, &remedy);
    let is_allowed = [winner, loser].iter().any(|rule| rule.allowed.contains(&Lint::Subpattern));
    (!is_allowed).then_some(Fault { rule: rules[1], lint: Some(Lint::Subpattern), message })
}
