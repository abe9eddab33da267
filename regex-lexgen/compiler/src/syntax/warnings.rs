//! The warnings that need no automaton: options that do nothing, and text that looks like a pattern.

use proc_macro2::Span;
use quote::ToTokens;
use syn::{Error, Fields, Result, Type};

use super::list::{closest, unknown, Entry};
use super::literal::StringLiteral;
use super::{Diagnostic, Dialect, Level, Reader};
use crate::grammar::{Lint, ModeChange};

/// A warning that waits until it is known whether the user has silenced it.
pub struct Warning {
    rule: usize,
    lint: Lint,
    span: Span,
    message: String,
}

/// Reads `allow(...)`, in which `warnings` stands for all kinds.
pub fn allowed(entry: &Entry) -> Result<Vec<Lint>> {
    let mut lints = Vec::new();
    for word in entry.words("allow(shadowed)")? {
        let named = |known: &&(Lint, &str)| word == known.1 || word == "warnings";
        let before = lints.len();
        lints.extend(Lint::NAMES.iter().filter(named).map(|known| known.0));
        if lints.len() == before {
            let names = Lint::NAMES.map(|known| known.1);
            return Err(Error::new(word.span(), unknown("warning", &word.to_string(), &names)));
        }
    }
    Ok(lints)
}

impl Reader {
    pub(super) fn warn(
        &mut self,
        rule: usize,
        lint: Lint,
        span: Span,
        complaint: &str,
        remedy: &str,
    ) {
        self.warnings.push(Warning { rule, lint, span, message: lint.message(complaint, remedy) });
    }

    pub(super) fn note_settings_for_warnings(&mut self, allowed: &[Lint], error: Option<&Type>) {
        // `derive(Logos)` gives none, so it need not look for any.
        let all = Lint::NAMES.map(|known| known.0);
        let allowed = if self.dialect == Dialect::Logos { &all[..] } else { allowed };
        self.grammar.rules.iter_mut().for_each(|rule| rule.allowed.extend(allowed));
        // `Diagnostic` counts too, since a name does not tell whose it is.
        self.grammar.has_own_error =
            error.is_some_and(|error| !matches!(error, Type::Tuple(unit) if unit.elems.is_empty()));
    }

    /// For the rules from `first_rule` on, which belong to the variant with these fields.
    pub(super) fn note_field_type(&mut self, fields: &Fields, first_rule: usize) {
        let Fields::Unnamed(fields) = fields else { return };
        let Some(field) = fields.unnamed.first().filter(|_| fields.unnamed.len() == 1) else {
            return;
        };
        let mut spelt = field.ty.to_token_stream().to_string();
        for (spaced, tight) in [("& ", "&"), (" < ", "<"), (" >", ">"), (" ,", ","), (" :: ", "::")]
        {
            spelt = spelt.replace(spaced, tight);
        }
        for rule in &mut self.grammar.rules[first_rule..] {
            rule.field_type = Some(spelt.clone());
        }
    }

    /// For the newest rule, whose pattern is this literal. Only the literal shows its escapes.
    pub(super) fn note_escaped_operators(&mut self, literal: &Entry) {
        let spelt = literal.tokens().to_string();
        if !spelt.contains("\\x") || !spelt.trim_start_matches('b').starts_with('"') {
            return;
        }
        let (mut operators, mut doubled, mut rest) = (Vec::new(), String::new(), &spelt[..]);
        while let Some(at) = rest.find('\\') {
            let escape = rest.get(at..at + 4).filter(|escape| escape.starts_with("\\x"));
            let byte = escape.and_then(|escape| u8::from_str_radix(&escape[2..], 16).ok());
            doubled += &rest[..at];
            if let Some(found) =
                escape.zip(byte).filter(|(_, byte)| b"$()*+-.?[\\]^{|}".contains(byte))
            {
                let found = (found.0.to_owned(), char::from(found.1));
                operators.extend((!operators.contains(&found)).then_some(found));
                doubled.push('\\');
            }
            // All that may follow a backslash is ASCII.
            doubled += &rest[at..at + 2];
            rest = &rest[at + 2..];
        }
        let Some(rule) = self.grammar.rules.last_mut().filter(|_| !operators.is_empty()) else {
            return;
        };
        let meant = || {
            let (pattern, text) = (
                rule.pattern.as_ref()?,
                StringLiteral::of(syn::parse_str(&(doubled + rest)).ok()?)?,
            );
            let meant =
                self.subpatterns.parse(&text.as_regex(), pattern.flags, self.grammar.max_states);
            meant.ok().filter(|meant| meant.regex != pattern.regex)
        };
        rule.escaped_operators = meant().map(|meant| Box::new((operators, meant)));
    }

    pub(super) fn give_warnings(&mut self) {
        // After an error, rules are missing, and the grammar is not the one that was meant.
        if self.dialect == Dialect::Logos || !self.diagnostics.is_empty() {
            return;
        }
        self.check_pops();
        for Warning { rule, lint, span, message } in std::mem::take(&mut self.warnings) {
            if !self.grammar.rules[rule].allowed.contains(&lint) {
                self.diagnostics.push(Diagnostic { level: Level::Warning, span, message });
            }
        }
    }

    fn check_pops(&mut self) {
        let rules = &self.grammar.rules;
        let code_may_push = self.grammar.modes.len() > 1
            && (!self.modes.entered_by_hand.is_empty()
                || rules.iter().any(|rule| rule.has_callback));
        if code_may_push || rules.iter().any(|rule| matches!(rule.mode_change, ModeChange::Push(_)))
        {
            return;
        }
        let remedy = match self.grammar.modes.len() {
            1 => "to call a function of that name, write `callback = pop`",
            _ => "enter the mode with `push`; to call a function of that name, write `callback = pop`",
        };
        for index in 0..rules.len() {
            let rule = &self.grammar.rules[index];
            if rule.mode_change == ModeChange::Pop {
                let complaint = format!(
                    "the `pop` of {} returns to a pushed mode, but no rule pushes one",
                    rule.title()
                );
                self.warn(index, Lint::NoEffect, self.actions[index].span, &complaint, remedy);
            }
        }
    }

    /// With `mode = *` every mode has rules, so a misspelt one is no error.
    pub(super) fn warn_of_empty_mode(&mut self, mode: usize, span: Span, known: &[&str]) {
        let enters = |change| [ModeChange::Push(mode), ModeChange::Goto(mode)].contains(&change);
        let Some(rule) = self.grammar.rules.iter().position(|rule| enters(rule.mode_change)) else {
            return;
        };
        let name = &self.grammar.modes[mode];
        let complaint =
            format!("this enters the mode `{name}`, which has only the rules of `mode = *`");
        let remedy = match closest(name, known) {
            Some(meant) => format!("write `{meant}` if you meant that"),
            None => format!("give some rule `mode = {name}`"),
        };
        self.warn(rule, Lint::EmptyMode, span, &complaint, &remedy);
    }

    /// For the text of a `token`. Operators are made of the marks of patterns, so few count.
    pub(super) fn check_token_text(&mut self, rule: usize, text: &StringLiteral) {
        let bytes = &text.bytes[..];
        let has_range = |class: &[u8]| {
            class.windows(3).any(|range| {
                range[1] == b'-'
                    && range[0].is_ascii_alphanumeric()
                    && range[2].is_ascii_alphanumeric()
            })
        };
        let repeats = |three: &&[u8]| matches!(three, [b'\\', b'd' | b's' | b'w', b'*' | b'+']);
        let class = classes(bytes).find(|class| has_range(class));
        if let Some(piece) = class.or_else(|| bytes.windows(3).find(repeats)) {
            self.not_a_pattern(rule, text, piece, "a `token`", "write `#[regex(...)]`");
        }
    }

    /// For a closer, or the opener of `nested`. Where the opener has a backslash, as in TeX, those of
    /// the closer are meant.
    pub(super) fn check_delimiter(
        &mut self,
        rule: usize,
        text: &StringLiteral,
        what: &str,
        means_backslash: bool,
    ) {
        let bytes = &text.bytes[..];
        let is_repeated = |end: usize| match bytes[end..] {
            [b'*' | b'+' | b'?'] => true,
            [b'*' | b'+' | b'?', next, ..] => !b"/)}>|".contains(&next),
            _ => false,
        };
        let mark = (0..bytes.len()).find_map(|at| match bytes[at..] {
            [b'\\', next, ..]
                if !means_backslash && b"nrtsSwWdbzx[](){}*+?.|^$".contains(&next) =>
            {
                Some(&bytes[at..at + 2])
            }
            [b' ' | b'\t' | b'\r' | b'\n' | b'.', ..] if is_repeated(at + 1) => {
                Some(&bytes[at..at + 2])
            }
            [b'(', b'?', b':' | b'i' | b'm' | b's' | b'=' | b'!', ..] => Some(&bytes[at..at + 3]),
            [b'^', b'$', b'1', ..] if at == 0 => Some(&bytes[..1]),
            _ => None,
        });
        let class = || classes(bytes).find(|class| class.len() > 3 && !class.ends_with(b"]"));
        if let Some(piece) = mark.or_else(class) {
            let remedy = "for a closer on a line of its own, write `until_line = \"$1\"`, with \
                          `indented = true` if space may come before it; else give the exact text";
            let remedy = if what == "`until`" { remedy } else { "give the exact text" };
            self.not_a_pattern(rule, text, piece, what, remedy);
        }
    }

    fn not_a_pattern(
        &mut self,
        rule: usize,
        text: &StringLiteral,
        piece: &[u8],
        what: &str,
        remedy: &str,
    ) {
        let complaint = format!(
            "{what} is text, and not a pattern: the input must have the very characters {:?}",
            String::from_utf8_lossy(piece)
        );
        self.warn(rule, Lint::NotAPattern, text.span, &complaint, remedy);
    }
}

/// Each `[...]` in a text, with the `*`, `+` or `?` after it if there is one.
fn classes(mut text: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        text = &text[text.iter().position(|&byte| byte == b'[')?..];
        let close = text.iter().position(|&byte| byte == b']')?;
        let repeats = matches!(text.get(close + 1), Some(b'*' | b'+' | b'?'));
        let class;
        (class, text) = text.split_at(close + 1 + usize::from(repeats));
        Some(class)
    })
}
