//! The options that say where a rule applies: `mode`, `after` and `not_after`.

use proc_macro2::Span;
use syn::{Error, Ident, Result};

use super::list::{unknown, Entry};
use super::{Dialect, Reader};
use crate::grammar::{After, Lint, Role, Rule};

pub const OPTIONS: &[&str] = &["mode", "after", "not_after"];

#[derive(Default)]
pub struct Conditions {
    pub modes: Vec<usize>,
    pub in_every_mode: bool,
    /// Indices of variants.
    after: Vec<usize>,
    not_after: Vec<usize>,
    after_span: Option<Span>,
}

impl Conditions {
    pub fn is_empty(&self) -> bool {
        self.modes.is_empty() && self.after.is_empty() && self.not_after.is_empty()
    }
}

impl Reader {
    /// Reads one of the [`OPTIONS`].
    pub(super) fn read_condition(&mut self, entry: &Entry, so_far: &mut Conditions) -> Result<()> {
        let name = entry.name();
        if name == "mode" {
            let value = entry.value("mode = Text")?;
            if value.is_star() && self.dialect == Dialect::Lexer {
                so_far.in_every_mode = true;
                return Ok(());
            }
            for mode in value.one_or_list("mode = [Main, Text]")? {
                so_far.modes.push(self.mode_number(&mode)?);
            }
            return Ok(());
        }
        if self.dialect == Dialect::Logos {
            return Err(entry.error(format!("`{name}` needs `#[derive(Lexer)]`")));
        }
        so_far.after_span = Some(entry.span());
        let (list, opposite) = if name == "after" {
            (&mut so_far.after, &so_far.not_after)
        } else {
            (&mut so_far.not_after, &so_far.after)
        };
        let example = format!("{name} = [Name, RParen]");
        for mention in entry.value(&example)?.one_or_list(&example)? {
            let variant = self.variant_number(&mention)?;
            if opposite.contains(&variant) {
                let message = format!(
                    "`{mention}` is in both `after` and `not_after`, which can never both hold\n\
                     help: keep one list: `after` already rules out all that it does not name"
                );
                return Err(Error::new(mention.span(), message));
            }
            list.push(variant);
        }
        Ok(())
    }

    pub(super) fn variant_number(&self, mention: &Ident) -> Result<usize> {
        let name = mention.to_string();
        let known: Vec<&str> = self.grammar.variants.iter().map(String::as_str).collect();
        let found = known.iter().position(|known| *known == name);
        found.ok_or_else(|| Error::new(mention.span(), unknown("variant", &name, &known)))
    }

    /// Gives the newest rule its conditions.
    pub(super) fn apply_conditions(&mut self, conditions: &Conditions) {
        let index = self.grammar.rules.len() - 1;
        let rule = &mut self.grammar.rules[index];
        let sorted = |list: &[usize]| {
            let mut list = list.to_vec();
            list.sort_unstable();
            list.dedup();
            list
        };
        if !conditions.after.is_empty() {
            rule.after = After::OneOf(sorted(&conditions.after));
        } else if !conditions.not_after.is_empty() {
            rule.after = After::NoneOf(sorted(&conditions.not_after));
        }
        if conditions.in_every_mode || (rule.role == Role::Eof && conditions.modes.is_empty()) {
            self.modes.rules_in_every_mode.push(index);
        } else if !conditions.modes.is_empty() {
            rule.modes = sorted(&conditions.modes);
        }
        self.after_spans.extend(conditions.after_span.map(|span| (index, span)));
    }

    /// Finds the variants in `after` and `not_after` that are never the last token.
    pub(super) fn check_conditions(&mut self) {
        const REMEDY: &str = "name a token that counts; to ask about the character before, start \
                              the pattern with `(?<=...)`";
        // A faulty rule is missing, and its variant might seem never to be given.
        if !self.diagnostics.is_empty() {
            return;
        }
        for (index, span) in std::mem::take(&mut self.after_spans) {
            let rule = &self.grammar.rules[index];
            let (After::OneOf(variants) | After::NoneOf(variants)) = &rule.after else { continue };
            let reason = |&variant: &usize| {
                let reason = self.why_never_last(variant, rule)?;
                Some(format!("`{}` {reason}", self.grammar.variants[variant]))
            };
            let reasons: Vec<String> = variants.iter().filter_map(reason).collect();
            let all = reasons.join("; ");
            if reasons.len() == variants.len() && !rule.after.allows(None) {
                self.fail(span, format!("this condition can never hold: {all}\nhelp: {REMEDY}"));
            } else if !reasons.is_empty() {
                let complaint = format!("this condition names what is never the last token: {all}");
                self.warn(index, Lint::NoEffect, span, &complaint, REMEDY);
            }
        }
    }

    fn why_never_last(&self, variant: usize, asking: &Rule) -> Option<&'static str> {
        let rules = &self.grammar.rules;
        let own: Vec<&Rule> = rules.iter().filter(|rule| rule.variant == Some(variant)).collect();
        let is_too_late = |rule: &Rule| rule.role == Role::Eof && asking.role != Role::Eof;
        let calls_back = rules.iter().any(|rule| rule.has_callback);
        if own.iter().any(|rule| !rule.trivia && !is_too_late(rule)) {
            None
        } else if own.iter().any(|rule| rule.trivia) {
            Some("is trivia, which `after` looks through")
        } else if self.skipped_variants.contains(&variant) {
            Some("is a skip, which `after` looks through")
        } else if calls_back {
            None
        } else if own.is_empty() {
            Some("has no rule, and there is no callback that could give it")
        } else {
            Some("comes only at the end of the input")
        }
    }
}
