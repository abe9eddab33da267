//! Modes are declared by use. This numbers them, hands rules down to the modes that inherit them,
//! and finds those that lack rules or a way in.

use proc_macro2::Span;
use syn::{Error, Ident, Result};

use super::conditions::Conditions;
use super::list::{self, closest, unknown, Entry};
use super::{Dialect, Reader};
use crate::collections::{sort_by_key, Map};
use crate::grammar::{Lint, ModeChange};

#[derive(Default)]
pub struct ModeUses {
    /// The first mention of each mode after `Main`.
    mentions: Vec<Ident>,
    /// Faulty rules count too, so that one fault gives one error.
    with_rules: Vec<usize>,
    /// From a rule's mode to the one that it enters.
    changes: Vec<(usize, usize)>,
    pub entered_by_hand: Vec<usize>,
    /// The mode that each inherits from. There is no circle.
    parents: Map<usize, usize>,
    /// These rules wait until all modes are known.
    pub rules_in_every_mode: Vec<usize>,
    all_have_rules: bool,
    /// Each rule with each mode in its `not_mode`, and where that is named.
    pub exclusions: Vec<(usize, usize, Span)>,
}

impl ModeUses {
    pub fn note_rule(&mut self, conditions: &Conditions, change: Option<ModeChange>) {
        self.with_rules.extend(&conditions.modes);
        self.all_have_rules |= conditions.in_every_mode;
        if let Some(ModeChange::Push(target) | ModeChange::Goto(target)) = change {
            let is_in_main = conditions.modes.is_empty() || conditions.in_every_mode;
            let modes = if is_in_main { &[0] } else { &conditions.modes[..] };
            self.changes.extend(modes.iter().map(|&mode| (mode, target)));
        }
    }

    /// The mode, the one that it inherits from, and so on.
    fn lineage(&self, mode: usize) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(Some(mode), |mode| self.parents.get(mode).copied())
    }

    /// The modes that the lexer can enter, and those that they inherit from.
    fn reachable(&self) -> Vec<bool> {
        let mut reached = vec![false; 1 + self.mentions.len()];
        let mut work = [&[0], &self.entered_by_hand[..]].concat();
        while let Some(mode) = work.pop() {
            if !std::mem::replace(&mut reached[mode], true) {
                work.extend(self.parents.get(&mode));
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

    /// Reads `mode(Field, inherits = Main)`.
    pub(super) fn read_inheritance(&mut self, entry: &Entry) -> Result<()> {
        const EXAMPLE: &str = "mode(Field, inherits = Main)";
        let arguments = entry.arguments().map(|arguments| list::split(arguments, false));
        let (heir, parent): (Ident, Ident) = match arguments.as_deref() {
            Some([heir, parent]) if parent.name() == "inherits" => (
                syn::parse2(heir.tokens()).map_err(|_| heir.expected(EXAMPLE))?,
                parent.parse_value(EXAMPLE)?,
            ),
            _ => return Err(entry.expected(EXAMPLE)),
        };
        let (heir_number, parent_number) = (self.mode_number(&heir)?, self.mode_number(&parent)?);
        // It gets rules, and if this is faulty, it should not be called unknown as well.
        self.modes.with_rules.push(heir_number);
        let names = &self.grammar.modes;
        if let Some(&known) = self.modes.parents.get(&heir_number) {
            let message = format!(
                "`{heir}` already inherits from `{}`\n\
                 help: a mode has one parent; give the other's rules `mode = [{parent}, {heir}]`",
                names[known]
            );
            return Err(Error::new(heir.span(), message));
        }
        let ancestors: Vec<usize> = self.modes.lineage(parent_number).collect();
        if ancestors.contains(&heir_number) {
            let circle: Vec<&str> = ancestors.iter().map(|&mode| &*names[mode]).collect();
            let message = format!(
                "`inherits` goes in a circle: `{heir}` -> `{}`\n\
                 help: remove one; modes can share a rule with `mode = [...]`",
                circle.join("` -> `")
            );
            return Err(Error::new(parent.span(), message));
        }
        self.modes.parents.insert(heir_number, parent_number);
        Ok(())
    }

    /// Writes out `mode = *`, `inherits` and `not_mode` in each rule's modes.
    pub(super) fn spread_rules_over_modes(&mut self) {
        let all = 0..self.grammar.modes.len();
        for &rule in &self.modes.rules_in_every_mode {
            self.grammar.rules[rule].modes = all.clone().collect();
        }
        let lineages: Vec<Vec<usize>> =
            all.map(|mode| self.modes.lineage(mode).collect()).collect();
        for rule in &mut self.grammar.rules {
            let own = std::mem::take(&mut rule.modes);
            let heirs =
                self.modes.parents.keys().iter().filter(|heir| own.binary_search(heir).is_err());
            let excluded = std::mem::take(&mut rule.not_modes);
            let with_depth = |&mode: &usize| {
                let lineage = &lineages[mode];
                let owner = lineage.iter().position(|mode| own.binary_search(mode).is_ok())?;
                // A mode cannot hand down a rule that it lacks.
                if lineage[..=owner].iter().any(|mode| excluded.contains(mode)) {
                    rule.not_modes.push(mode);
                    return None;
                }
                Some((mode, lineage.len() - 1 - owner))
            };
            let mut places: Vec<_> = own.iter().chain(heirs).filter_map(with_depth).collect();
            sort_by_key(&mut places, |&place| place);
            (rule.modes, rule.depths) = places.into_iter().unzip();
        }
    }

    /// Finds each `not_mode` that takes away nothing, or everything.
    pub(super) fn check_exclusions(&mut self) {
        const REMEDY: &str = "for a rule of all other modes, add `mode = *`";
        if !self.diagnostics.is_empty() {
            return;
        }
        for (index, mode, span) in std::mem::take(&mut self.modes.exclusions) {
            let (rule, name) = (&self.grammar.rules[index], &self.grammar.modes[mode]);
            if !rule.not_modes.contains(&mode) {
                let complaint = format!("`not_mode` does nothing: the rule is not in `{name}`");
                self.warn(index, Lint::NoEffect, span, &complaint, REMEDY);
            } else if rule.modes.is_empty() {
                let advice = "help: name the rule's own modes with `mode = ...`, or `mode = *`";
                self.fail(span, format!("without `{name}`, this rule is in no mode\n{advice}"));
            }
        }
    }

    pub(super) fn check_modes(&mut self) {
        let reached = self.modes.reachable();
        let names = self.grammar.modes.clone();
        let uses = &self.modes;
        let has_rules: Vec<bool> =
            (0..names.len()).map(|mode| mode == 0 || uses.with_rules.contains(&mode)).collect();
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
            if !has_rules[mode] && self.modes.all_have_rules && reached[mode] {
                self.warn_of_empty_mode(mode, mention.span(), &those(&has_rules));
            } else if !has_rules[mode] {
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
