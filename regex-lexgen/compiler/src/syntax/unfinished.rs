//! The option `unfinished`, which adds a rule for the texts that begin a token and break off.

use proc_macro2::Span;
use syn::{Ident, Result};

use super::list::Entry;
use super::{Action, Dialect, Reader, Variant};
use crate::grammar::{Rule, Unfinished};

/// What an unfinished token gives.
#[derive(Clone, Copy)]
pub struct Outcome {
    /// `None` is an error.
    variant: Option<usize>,
    span: Span,
}

impl Reader {
    pub(super) fn read_unfinished(&self, entry: &Entry) -> Result<Outcome> {
        if self.dialect == Dialect::Logos {
            return Err(entry.error("`unfinished` needs `#[derive(Lexer)]`"));
        }
        let name: Ident = entry.parse_value("unfinished = error")?;
        let variant = (name != "error").then(|| self.variant_number(&name)).transpose();
        let variant = variant.map_err(|error| {
            let advice = "help: for an error token, write `unfinished = error`";
            syn::Error::new(error.span(), format!("{error}\n{advice}"))
        })?;
        Ok(Outcome { variant, span: name.span() })
    }

    pub(super) fn add_unfinished_rules(&mut self, variants: &[Variant]) {
        for (written, Outcome { variant, span }) in std::mem::take(&mut self.unfinished) {
            let rule = &self.grammar.rules[written];
            let name = match variant.map(|variant| &variants[variant]) {
                Some(Variant { name, members: Some(fields), .. }) if !fields.is_empty() => {
                    let message = format!(
                        "an unfinished token has no groups to fill the fields of `{name}`\n\
                         help: name a variant with no field, or with one that takes the text"
                    );
                    self.fail(span, message);
                    continue;
                }
                Some(Variant { name, .. }) => name.to_string(),
                None => format!("unfinished {}", rule.name),
            };
            let added = Rule {
                variant,
                after: rule.after.clone(),
                modes: rule.modes.clone(),
                not_modes: rule.not_modes.clone(),
                priority: rule.priority,
                tie_break: written,
                allowed: rule.allowed.clone(),
                unfinished: Some(Unfinished { written, title: rule.title() }),
                ..Rule::new(&name, None)
            };
            if self.modes.rules_in_every_mode.contains(&written) {
                self.modes.rules_in_every_mode.push(self.grammar.rules.len());
            }
            self.grammar.rules.push(added);
            self.actions.push(Action { variant, callback: None, span });
        }
    }
}
