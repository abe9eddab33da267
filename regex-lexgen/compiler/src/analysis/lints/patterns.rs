//! Patterns that match less, or more, than they seem to.

use super::Checker;
use crate::analysis::Automata;
use crate::automata::StateId;
use crate::grammar::{CharSet, Lint, Regex};

impl Checker<'_> {
    pub(super) fn shadowed(&mut self) {
        let (grammar, automata) = (self.grammar, self.automata);
        let Automata { alphabet, contexts, union, subsets, .. } = automata;
        let mut wins = vec![false; grammar.rules.len()];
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
                self.warn(
                    rule,
                    Lint::Shadowed,
                    &format!("{title} matches no text at all"),
                    "correct it",
                );
                continue;
            };
            let winner = &grammar.rules[automata.choices_at(&subsets.dfa, state)[0].rule];
            let reason = match (winner.priority, grammar.rules[rule].priority) {
                (theirs, ours) if theirs != ours => {
                    format!("with priority {theirs} against {ours}")
                }
                _ => "with the same priority, by its conditions or as the mode's own".to_owned(),
            };
            let complaint = format!(
                "{title} can never win: {} takes {}{}, for example, {reason}",
                winner.title(),
                alphabet.quote(&texts.to(state)),
                automata.whence(grammar, &texts, state),
            );
            self.warn(rule, Lint::Shadowed, &complaint, "raise its `priority`, remove it");
        }
    }

    pub(super) fn greedy(&mut self) {
        let all = Regex::Set(CharSet::all(self.grammar.utf8));
        let swallows = |part: &Regex| matches!(part, Regex::Repeat { body, max: None, greedy: true, .. } if **body == all);
        for (index, rule) in self.grammar.rules.iter().enumerate() {
            let narrowed = !rule.except.is_empty() || !rule.also.is_empty();
            if !narrowed
                && rule.pattern.as_ref().is_some_and(|pattern| pattern.regex.any(&swallows))
            {
                let complaint = format!(
                    "{} repeats any character greedily, so it can swallow the rest of the input",
                    rule.title()
                );
                self.warn(
                    index,
                    Lint::Greedy,
                    &complaint,
                    "stop at the first closer with a lazy `*?`",
                );
            }
        }
    }

    pub(super) fn unicode_in_bytes(&mut self) {
        if self.grammar.utf8 {
            return;
        }
        for (index, rule) in self.grammar.rules.iter().enumerate() {
            let Some(pattern) = &rule.pattern else { continue };
            // Whoever writes the flag means it.
            if pattern.negates_unicode && !pattern.written.contains("(?u") {
                let complaint = format!(
                    "in {}, `.` or a negated class matches only valid UTF-8, so a lone byte such as \
                     b\"\\xE9\" breaks the match",
                    rule.title()
                );
                let remedy =
                    "for any byte, start the pattern with `(?-u)` or write it as `b\"...\"`; \
                              for UTF-8 only, start it with `(?u)`";
                self.warn(index, Lint::UnicodeInBytes, &complaint, remedy);
            }
        }
    }
}
