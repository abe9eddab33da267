//! A mode that is a copy of `Main`, but for the skips.

use super::Checker;
use crate::collections::sort_by_key;
use crate::grammar::{Lint, Role, Rule};

impl Checker<'_> {
    pub(super) fn missing_skips(&mut self) {
        let grammar = self.grammar;
        let is_filler = |rule: &Rule| rule.role == Role::Skip || rule.trivia;
        let of = |mode: usize| grammar.rules.iter().filter(move |rule| rule.modes.contains(&mode));
        let tokens = |mode: usize| {
            let rules = of(mode).filter(|rule| !is_filler(rule));
            let mut tokens: Vec<_> = rules
                .filter_map(|rule| Some((rule.variant, &rule.pattern.as_ref()?.text)))
                .collect();
            sort_by_key(&mut tokens, |&token| token);
            tokens
        };
        let in_main = if grammar.modes.len() > 1 { tokens(0) } else { return };
        for mode in 1..grammar.modes.len() {
            let own = tokens(mode);
            let shared = in_main.iter().filter(|token| own.binary_search(token).is_ok()).count();
            if shared < 2 || 2 * shared <= in_main.len() {
                continue;
            }
            for (index, rule) in grammar.rules.iter().enumerate() {
                let is_settled = rule.modes.contains(&mode) || rule.not_modes.contains(&mode);
                if is_filler(rule) && rule.modes.contains(&0) && !is_settled {
                    self.missing_skip(index, mode, of(mode).any(is_filler));
                }
            }
        }
    }

    /// A mode with some skips has chosen them, and is only told of a text that is an error there.
    fn missing_skip(&mut self, index: usize, mode: usize, has_skips: bool) {
        let mut seen = vec![false; self.dfa.state_count()];
        let is_match = |state| self.winner(state) == Some(index);
        let Some((_, mut text)) = self.nearest(self.dfa.starts[0], &mut seen, &is_match) else {
            return;
        };
        let mut example = self.spell(&text);
        let space = self.automata.alphabet.read(" ");
        if is_match(self.dfa.simulate(self.dfa.starts[0], &space)) {
            (text, example) = (space, " ".to_owned());
        }
        let outcome = match self.longest_match(self.dfa.starts[mode], &text) {
            None => "is an error",
            Some((_, len)) if len < text.len() && !has_skips => "falls into pieces",
            Some(_) => return,
        };
        let name = &self.grammar.modes[mode];
        let complaint = format!(
            "the mode `{name}` has most rules of `Main` but not {}, so {example:?} {outcome} there",
            self.title(index)
        );
        let remedy = format!(
            "write `mode({name}, inherits = Main)` on the enum, give the rule `mode = [Main, {name}]`"
        );
        self.warn(index, Lint::MissingSkips, &complaint, &remedy);
    }
}
