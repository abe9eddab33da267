//! The options that say where a rule applies: `mode`, `not_mode`, `after` and `not_after`.

use proc_macro2::Span;
use syn::{Error, Ident, Result};

use super::list::{unknown, Entry};
use super::{Dialect, Reader};
use crate::grammar::{After, Last, Lint, Role, Rule};

pub const OPTIONS: &[&str] = &["mode", "not_mode", "after", "not_after"];

#[derive(Default)]
pub struct Conditions {
    pub modes: Vec<usize>,
    pub in_every_mode: bool,
    /// Each with where it is named.
    not_modes: Vec<(usize, Span)>,
    after: Vec<Last>,
    not_after: Vec<Last>,
    after_span: Option<Span>,
}

impl Conditions {
    pub fn is_empty(&self) -> bool {
        self.modes.is_empty() && self.not_modes.is_empty() && self.after_span.is_none()
    }
}

impl Reader {
    /// Reads one of the [`OPTIONS`].
    pub(super) fn read_condition(&mut self, entry: &Entry, so_far: &mut Conditions) -> Result<()> {
        match entry.name().as_str() {
            "mode" | "not_mode" => self.read_modes(entry, so_far),
            _ => self.read_lasts(entry, so_far),
        }
    }

    fn read_modes(&mut self, entry: &Entry, so_far: &mut Conditions) -> Result<()> {
        let (name, is_wanted) = (entry.name(), entry.name() == "mode");
        let value = entry.value(&format!("{name} = Text"))?;
        if is_wanted && value.is_mark('*') && self.dialect == Dialect::Lexer {
            so_far.in_every_mode = true;
            return Ok(());
        }
        let example = format!("{name} = [Main, Text]");
        for member in value.one_or_list(&example)? {
            let mention = member.word(&example)?;
            let mode = self.mode_number(&mention)?;
            if is_wanted {
                so_far.modes.push(mode);
            } else {
                so_far.not_modes.push((mode, mention.span()));
            }
            if so_far.modes.contains(&mode) && so_far.not_modes.iter().any(|one| one.0 == mode) {
                return Err(member.error(format!(
                    "`{mention}` is in both `mode` and `not_mode`\nhelp: remove it from one"
                )));
            }
        }
        Ok(())
    }

    fn read_lasts(&mut self, entry: &Entry, so_far: &mut Conditions) -> Result<()> {
        let name = entry.name();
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
        for member in entry.value(&example)?.one_or_list(&example)? {
            let last = match member.is_mark('^') {
                true => Last::Nothing,
                false => Last::Variant(self.variant_number(&member.word(&example)?)?),
            };
            if opposite.contains(&last) {
                return Err(member.error(format!(
                    "`{}` is in both `after` and `not_after`, which can never both hold\n\
                     help: keep one list: `after` already rules out all that it does not name",
                    last.name(&self.grammar)
                )));
            }
            list.push(last);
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
        rule.not_modes = conditions.not_modes.iter().map(|&(mode, _)| mode).collect();
        let exclusions = conditions.not_modes.iter().map(|&(mode, span)| (index, mode, span));
        self.modes.exclusions.extend(exclusions);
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
            let reason = |&last: &Last| {
                let Last::Variant(variant) = last else { return None };
                let reason = self.why_never_last(variant, rule)?;
                Some(format!("`{}` {reason}", self.grammar.variants[variant]))
            };
            let reasons: Vec<String> = variants.iter().filter_map(reason).collect();
            let all = reasons.join("; ");
            if reasons.len() == variants.len() && !rule.after.allows(Last::Nothing) {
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

fn sorted<T: Copy + Ord>(list: &[T]) -> Vec<T> {
    let mut list = list.to_vec();
    list.sort_unstable();
    list.dedup();
    list
}
