//! A rule with a closer competes as its opener alone, so a longer match of another rule beats it.
//!
//! That is wanted for `/*!` beside `/*`. It is a mistake where the other rule takes whatever follows
//! the opener, as a line comment `--.*` does beside `--[[`. A rule that pushes a mode is outrun in
//! the same way by a pattern for "all text until the next opener", which takes one that comes first.

use super::Checker;
use crate::automata::StateId;
use crate::grammar::{Extent, Lint, ModeChange, Rule};

impl Checker<'_> {
    pub(super) fn outrun_openers(&mut self) {
        for (index, rule) in self.grammar.rules.iter().enumerate() {
            let Some((rival, example)) = self.outrunner(index, rule) else { continue };
            let complaint = format!(
                "{} competes as its opener alone, so {} outruns it on {example:?}, for example",
                rule.title(),
                self.title(rival),
            );
            let opener = rule.pattern.as_ref().map_or(String::new(), |opener| opener.excerpt());
            let remedy = match rule.extent {
                Extent::Match => "replace the other rule with `#[lexer(fallback)]`".to_owned(),
                _ => format!("give the other rule `except = r#\"(?:{opener})(?s:.*)\"#`"),
            };
            if !self.grammar.rules[rival].allowed.contains(&Lint::Outrun) {
                self.warn(index, Lint::Outrun, &complaint, &remedy);
            }
        }
    }

    /// Another rule that wins on an opener with ordinary contents after it, and that text.
    fn outrunner(&self, index: usize, rule: &Rule) -> Option<(usize, String)> {
        let is_text_until = |rule: &Rule| {
            rule.pattern.as_ref().is_some_and(|one| one.look_ahead.is_some() && one.regex.is_lazy())
        };
        // An opener that looks ahead need not match before the example's contents at all.
        let is_certain = rule.pattern.as_ref().is_some_and(|one| one.look_ahead.is_none());
        let pushes = is_certain && matches!(rule.mode_change, ModeChange::Push(_));
        let rules = &self.grammar.rules;
        let fixed_closer = match &rule.extent {
            Extent::Match if pushes && rules.iter().any(is_text_until) => None,
            Extent::Match => return None,
            Extent::Nested { close, .. } => Some(close),
            Extent::Until { before, repeats_group, .. } => (!repeats_group).then_some(before),
        };
        // A name that starts like `begin` and holds `end` is no mistake.
        let closer = fixed_closer.and_then(|closer| std::str::from_utf8(closer).ok());
        let closer = closer.filter(|closer| closer.contains(|one: char| !one.is_alphanumeric()));
        let contents = [Some(" a b".to_owned()), closer.map(|closer| format!("a{closer}b"))];

        let mut seen = vec![false; self.dfa.state_count()];
        let is_rival = |other: usize| rule.extent != Extent::Match || is_text_until(&rules[other]);
        let is_lost =
            |state: StateId| self.winner(state).is_some_and(|it| it != index && is_rival(it));
        for contents in contents.iter().flatten() {
            let classes = self.automata.alphabet.read(contents);
            for opened in self.dfa.live_states().filter(|&state| self.winner(state) == Some(index))
            {
                let inside = self.dfa.simulate(opened, &classes);
                if let Some((lost, rest)) = self.nearest(inside, &mut seen, &is_lost) {
                    let opener = self.spell(&self.dfa.shortest_texts().to(opened));
                    return Some((self.winner(lost)?, opener + contents + &self.spell(&rest)));
                }
            }
        }
        None
    }
}
