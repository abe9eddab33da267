//! Modes are declared by use. This numbers them, and finds those that lack rules or a way in.

use syn::{Error, Ident, Result};

use super::list::{closest, unknown};
use super::{Dialect, Reader};
use crate::grammar::ModeChange;

#[derive(Default)]
pub struct ModeUses {
    /// The first mention of each mode after `Main`.
    mentions: Vec<Ident>,
    /// Faulty rules count too, so that one fault gives one error.
    with_rules: Vec<usize>,
    /// From a rule's mode to the one that it enters.
    changes: Vec<(usize, usize)>,
    pub entered_by_hand: Vec<usize>,
}

impl ModeUses {
    pub fn note_rule(&mut self, modes: &[usize], change: Option<ModeChange>) {
        self.with_rules.extend(modes);
        if let Some(ModeChange::Push(target) | ModeChange::Goto(target)) = change {
            let modes = if modes.is_empty() { &[0] } else { modes };
            self.changes.extend(modes.iter().map(|&mode| (mode, target)));
        }
    }

    fn reachable(&self) -> Vec<bool> {
        let mut reached = vec![false; 1 + self.mentions.len()];
        let mut work = [&[0], &self.entered_by_hand[..]].concat();
        while let Some(mode) = work.pop() {
            if !std::mem::replace(&mut reached[mode], true) {
                work.extend(
                    self.changes.iter().filter(|change| change.0 == mode).map(|change| change.1),
                );
            }
        }
        reached
    }
}

impl Reader {
    pub(super) fn mode_number(&mut self, mention: &Ident) -> Result<usize> {
        if self.dialect == Dialect::Logos {
            return Err(Error::new(mention.span(), "modes need `#[derive(Lexer)]`"));
        }
        let (name, modes) = (mention.to_string(), &mut self.grammar.modes);
        if let Some(number) = modes.iter().position(|known| *known == name) {
            return Ok(number);
        }
        if modes.len() > usize::from(u16::MAX) {
            return Err(Error::new(mention.span(), "a grammar can have at most 65,536 modes"));
        }
        modes.push(name);
        self.modes.mentions.push(mention.clone());
        Ok(modes.len() - 1)
    }

    pub(super) fn check_modes(&mut self) {
        let reached = self.modes.reachable();
        let names = self.grammar.modes.clone();
        let has_rules: Vec<bool> = (0..names.len())
            .map(|mode| mode == 0 || self.modes.with_rules.contains(&mode))
            .collect();
        let those = |flags: &[bool]| -> Vec<&str> {
            names
                .iter()
                .zip(flags)
                .filter(|(_, &flag)| flag)
                .map(|(name, _)| name.as_str())
                .collect()
        };
        for (mode, mention) in (1..).zip(std::mem::take(&mut self.modes.mentions)) {
            let name = &names[mode];
            if !has_rules[mode] {
                let message = unknown("mode", name, &those(&has_rules));
                self.fail(
                    mention.span(),
                    format!("{message}\nhelp: a mode exists once a rule says `mode = {name}`"),
                );
            } else if !reached[mode] {
                let advice = match closest(name, &those(&reached)) {
                    // The misspelling is the other mode's, and has its own error.
                    Some(meant) if !those(&has_rules).contains(&meant) => continue,
                    Some(meant) => format!("did you mean `{meant}`?"),
                    None => format!(
                        "add `push = {name}` or `goto = {name}` to a rule; if only your code enters \
                         it, add `#[lexer(manual_modes({name}))]`"
                    ),
                };
                self.fail(
                    mention.span(),
                    format!("the mode `{name}` is unreachable\nhelp: {advice}"),
                );
            }
        }
    }
}
