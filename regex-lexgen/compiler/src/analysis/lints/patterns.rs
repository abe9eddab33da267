//! Patterns that match less, or more, than they seem to.

use super::examples::ascii;
use super::{Advice, CheckedRule, Checker};
use crate::analysis::Automata;
use crate::automata::StateId;
use crate::grammar::{CharSet, Lint, Pattern, Regex, Role};

impl Checker<'_> {
    pub(super) fn shadowed(&mut self) {
        let (grammar, automata) = (self.grammar, self.automata);
        let Automata { alphabet, contexts, union, subsets, .. } = automata;
        // An unfinished match is meant to yield to all others.
        let mut wins: Vec<bool> =
            grammar.rules.iter().map(|rule| rule.unfinished.is_some()).collect();
        automata.choices.iter().flatten().for_each(|ending| wins[ending.rule] = true);
        for (mode, last, _) in (0..contexts.modes * contexts.lasts).map(|one| contexts.parts(one)) {
            contexts.break_rule(grammar, mode, last).into_iter().for_each(|rule| wins[rule] = true);
        }
        let losers: Vec<usize> =
            union.entries.iter().map(|&(_, rule)| rule).filter(|&rule| !wins[rule]).collect();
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
            let title = self.title(rule);
            let Some(state) = first_match[rule] else {
                let fault = match contexts.joins_lines(rule) {
                    true => "applies only on blank lines, which no skip joins",
                    false => "matches no text at all",
                };
                self.warn(rule, Lint::Shadowed, &format!("{title} {fault}"), "correct it");
                continue;
            };
            let winner = &grammar.rules[automata.choices_at(&subsets.dfa, state)[0].rule];
            let is_layouts = winner.role == Role::Newline && winner.priority >= u32::MAX as usize;
            let reason = match (winner.priority, grammar.rules[rule].priority) {
                _ if is_layouts => "as `#[newline]` does at any priority".to_owned(),
                (theirs, ours) if theirs != ours => {
                    format!("with priority {theirs} against {ours}")
                }
                _ => "with the same priority, by its conditions or as the mode's own".to_owned(),
            };
            let complaint = format!(
                "{title} can never win: {} takes {}{}, for example, {reason}",
                winner.title(),
                alphabet.quote(&texts.to(state)),
                automata.describe_context(grammar, &texts, state),
            );
            let remedy = match is_layouts {
                true => {
                    "to join two lines, write a skip with `after`, `not_after` or a look-ahead, \
                         which holds on a line with a token; else remove it"
                }
                false => "raise its `priority`, remove it",
            };
            self.warn(rule, Lint::Shadowed, &complaint, remedy);
        }
    }
}

/// `/\*(?s:.)*\*/`
pub fn greedy_to_the_end(checked: &CheckedRule) -> Option<Advice> {
    let all = Regex::Set(CharSet::all(checked.grammar.utf8));
    let swallows = |part: &Regex| match part {
        Regex::Repeat { body, max: None, greedy: true, .. } => **body == all,
        _ => false,
    };
    (!is_narrowed(checked) && checked.pattern.regex.any(&swallows)).then(|| Advice {
        complaint: format!(
            "{} repeats any character greedily, so it can swallow the rest of the input",
            checked.rule.title()
        ),
        remedy: "stop at the first closer with a lazy `*?`".to_owned(),
    })
}

/// `".*"`
pub fn greedy_past_a_closer(checked: &CheckedRule) -> Option<Advice> {
    let Pattern { regex, look_ahead, negates_unicode, flags, .. } = checked.pattern;
    if is_narrowed(checked)
        || look_ahead.is_some()
        || (flags.utf8 && !negates_unicode)
        || regex.is_lazy()
    {
        return None;
    }
    let mut branches = vec![flattened(regex)];
    while let Some(parts) = branches.pop() {
        if let [Regex::Choice(inner)] = parts[..] {
            branches.extend(inner.iter().map(flattened));
            continue;
        }
        let Some((at, min)) =
            parts.iter().enumerate().find_map(|(at, part)| Some((at, repeats_a_line(part)?)))
        else {
            continue;
        };
        // A closer is made of marks. `.*\.txt` is meant to run to the last one.
        let opener = parts[..at].iter().rev().map_while(|part| mark(part)).count();
        let closer: Option<Vec<u32>> = parts[at + 1..].iter().map(|part| mark(part)).collect();
        let Some(closer) = closer.filter(|closer| opener > 0 && !closer.is_empty()) else {
            continue;
        };
        let ending: String = closer.iter().map(|mark| format!("\\x{mark:02X}")).collect();
        let one = checked.taken(Some(&checked.own(&format!(".*{ending}"))), None)?;
        let two = [&one[..], &ascii(" x "), &one[..]].concat();
        checked.start_taking(&two)?;
        let complaint = format!(
            "a greedy repeat runs to the last closer, so it takes all of {}",
            checked.quote(&two)
        );
        let remedy =
            format!("stop at the first closer with a lazy `{}?`", if min == 0 { '*' } else { '+' });
        return Some(checked.advice(&complaint, &remedy));
    }
    None
}

fn is_narrowed(checked: &CheckedRule) -> bool {
    !checked.rule.except.is_empty() || !checked.rule.also.is_empty()
}

/// The parts of a sequence, and of those inside it.
fn flattened(regex: &Regex) -> Vec<&Regex> {
    match regex {
        Regex::Sequence(parts) => parts.iter().flat_map(flattened).collect(),
        other => vec![other],
    }
}

/// The least count of an endless repeat that can take any printable character.
fn repeats_a_line(part: &Regex) -> Option<u32> {
    let Regex::Repeat { body, min, max: None, .. } = part else { return None };
    let is_any = |regex: &Regex| match flattened(regex)[..] {
        [Regex::Set(set)] => (b' '..=b'~').all(|one| set.contains(one.into())),
        _ => false,
    };
    let takes_any = match flattened(body)[..] {
        [Regex::Choice(branches)] => branches.iter().any(is_any),
        _ => is_any(body),
    };
    takes_any.then_some(*min)
}

/// The one mark of punctuation that `part` is.
fn mark(part: &Regex) -> Option<u32> {
    let Regex::Set(set) = part else { return None };
    let only = set.first().filter(|&first| Some(first) == set.last())?;
    char::from_u32(only)?.is_ascii_punctuation().then_some(only)
}
