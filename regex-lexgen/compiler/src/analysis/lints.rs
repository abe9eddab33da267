//! Rules that are well formed, but cannot do what their author meant.

use super::{Automata, Fault};
use crate::automata::StateId;
use crate::grammar::{CharSet, Grammar, Lint, Regex, Role, Rule};

pub fn check(grammar: &Grammar, automata: &Automata, faults: &mut Vec<Fault>) {
    shadowed(grammar, automata, faults);
    let all = Regex::Set(CharSet::all(grammar.utf8));
    for (index, rule) in grammar.rules.iter().enumerate() {
        faults.extend(greedy(index, rule, &all));
    }
    if grammar.rule_with(Role::Newline).is_some() {
        skipped_line_breaks(grammar, automata, faults);
    }
    faults.retain(|fault| {
        fault.lint.is_none_or(|lint| !grammar.rules[fault.rule].allowed.contains(&lint))
    });
}

fn shadowed(grammar: &Grammar, automata: &Automata, faults: &mut Vec<Fault>) {
    let Automata { alphabet, contexts, union, subsets, .. } = automata;
    let mut wins = vec![false; grammar.rules.len()];
    automata.choices.iter().flatten().for_each(|ending| wins[ending.rule] = true);
    if grammar.rules.iter().any(|rule| rule.trivia) {
        let places = (0..contexts.modes * contexts.lasts).map(|context| contexts.parts(context));
        let breaks = places.filter_map(|(mode, last, _)| contexts.break_rule(grammar, mode, last));
        breaks.for_each(|rule| wins[rule] = true);
    }
    let mut losers: Vec<usize> =
        union.entries.iter().map(|&(_, rule)| rule).filter(|&rule| !wins[rule]).collect();
    losers.dedup();
    if losers.is_empty() {
        return;
    }
    let mut first_match: Vec<Option<StateId>> = vec![None; grammar.rules.len()];
    for state in subsets.dfa.live_states() {
        for ending in union.endings_in(&subsets.sets[state.index()]) {
            first_match[ending.rule].get_or_insert(state);
        }
    }
    let texts = subsets.dfa.shortest_texts();
    for rule in losers {
        let title = grammar.rules[rule].title();
        let message = match first_match[rule] {
            Some(state) => {
                let winner = &grammar.rules[automata.choices_at(&subsets.dfa, state)[0].rule];
                format!(
                    "{title} can never win: {} takes {}{}, for example, with priority {} against {}\n\
                     help: raise its `priority`, remove it, or add `allow(shadowed)` to it",
                    winner.title(),
                    alphabet.quote(&texts.to(state)),
automata.whence(grammar, &texts, state),
                    winner.priority,
                    grammar.rules[rule].priority,
                )
            }
            None => format!(
                "{title} matches no text at all\nhelp: correct it, or add `allow(shadowed)` to it"
            ),
        };
        faults.push(Fault { rule, lint: Some(Lint::Shadowed), message });
    }
}

fn greedy(index: usize, rule: &Rule, all: &Regex) -> Option<Fault> {
    let swallows = |part: &Regex| matches!(part, Regex::Repeat { body, max: None, greedy: true, .. } if **body == *all);
    let narrowed = !rule.except.is_empty() || !rule.also.is_empty();
    (!narrowed && rule.pattern.as_ref()?.regex.any(&swallows)).then(|| Fault {
        rule: index,
        lint: Some(Lint::Greedy),
        message: format!(
            "{} repeats any character greedily, so it can swallow the rest of the input\n\
             help: stop at the first closer with a lazy `*?`, or add `allow(greedy)` to it",
            rule.title()
        ),
    })
}

fn skipped_line_breaks(grammar: &Grammar, automata: &Automata, faults: &mut Vec<Fault>) {
    let nfa = &automata.union.nfa;
    let states = nfa.simulate(nfa.starts[0], &automata.alphabet.read("\n"));
    for ending in automata.union.endings_in(&states) {
        let rule = &grammar.rules[ending.rule];
        if rule.role == Role::Skip {
            let message = format!(
                "{} matches a line break, which `#[newline]` needs to see\n\
                 help: skip only the space within a line, as `[ \\t]+` does",
                rule.title()
            );
            faults.push(Fault::error(ending.rule, message));
        }
    }
}
