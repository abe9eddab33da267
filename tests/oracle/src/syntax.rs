//! What can be read off a pattern: its look-ahead, its laziness and its priority.

use regex_syntax::hir::{Hir, HirKind};
use regex_syntax::ParserBuilder;

use crate::{Pattern, Rule};

/// A rule's pattern, taken apart.
pub struct Parts {
    pub body: Hir,
    /// Whether the look-ahead must match or fail, and its pattern.
    pub look_ahead: Option<(bool, Hir)>,
}

pub fn parse(pattern: &str, ignore_case: bool) -> Hir {
    let mut parser = ParserBuilder::new().utf8(false).case_insensitive(ignore_case).build();
    parser.parse(pattern).unwrap_or_else(|error| panic!("{error}"))
}

impl Parts {
    pub fn of(rule: &Rule) -> Self {
        let pattern = rule.as_regex();
        let parse = |pattern| parse(pattern, rule.ignore_case);
        match pattern.find("(?=").or(pattern.find("(?!")) {
            Some(at) => Self {
                body: parse(&pattern[..at]),
                look_ahead: Some((
                    &pattern[at + 2..at + 3] == "=",
                    parse(&pattern[at + 3..pattern.len() - 1]),
                )),
            },
            None => Self { body: parse(&pattern), look_ahead: None },
        }
    }

    /// What decides between matches of one length (rule 5): the greater wins.
    pub fn rank(&self, rule: &Rule) -> (usize, bool) {
        let default = match &rule.pattern {
            Pattern::Token(text) | Pattern::Nested(text, _) if !rule.skip => 2 * text.len(),
            Pattern::Nested(text, _) => 2 * text.len(),
            _ => priority(&self.body),
        };
        (
            rule.priority.unwrap_or(default),
            self.look_ahead.is_some() || ends_in_assertion(&self.body),
        )
    }
}

pub fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repeat) if !repeat.greedy)
        || hir.kind().subs().iter().any(is_lazy)
}

fn priority(hir: &Hir) -> usize {
    let parts = hir.kind().subs().iter().map(priority);
    match hir.kind() {
        HirKind::Literal(text) => {
            2 * str::from_utf8(&text.0).map_or(text.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Repetition(repeat) => repeat.min as usize * priority(&repeat.sub),
        HirKind::Alternation(_) => parts.min().unwrap_or(0),
        _ => parts.sum(),
    }
}

fn ends_in_assertion(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Look(_) => true,
        HirKind::Concat(parts) => parts.last().is_some_and(ends_in_assertion),
        _ => false,
    }
}
