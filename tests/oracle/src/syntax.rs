//! What can be read off a pattern: what it looks at around it, its laziness and its priority.

use regex_syntax::hir::{Capture, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};
use regex_syntax::ParserBuilder;

use crate::{Pattern, Rule};

/// A rule's pattern, taken apart.
pub struct Parts {
    /// Whether the character before the token must match or fail, and its pattern.
    pub look_behind: Option<(bool, Hir)>,
    pub body: Hir,
    /// Whether the look-ahead must match or fail, and its pattern.
    pub look_ahead: Option<(bool, Hir)>,
}

pub fn parse(pattern: &str, ignore_case: bool) -> Hir {
    let mut parser = ParserBuilder::new().utf8(false).case_insensitive(ignore_case).build();
    parser.parse(pattern).unwrap_or_else(|error| panic!("{error}"))
}

/// One of a rule's patterns.
pub fn parse_for(rule: &Rule, pattern: &str) -> Hir {
    let hir = parse(pattern, rule.ignore_case);
    if rule.only_ascii {
        unfold(&hir)
    } else {
        hir
    }
}

/// Only `ſ` and the Kelvin sign fold to ASCII letters. This lets them fare as `ƀ` does.
fn unfold(hir: &Hir) -> Hir {
    let parts = || hir.kind().subs().iter().map(unfold).collect();
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            let both =
                ClassUnicode::new(['ſ', '\u{212A}'].map(|it| ClassUnicodeRange::new(it, it)));
            let mut class = class.clone();
            match class.iter().any(|range| (range.start()..=range.end()).contains(&'ƀ')) {
                true => class.union(&both),
                false => class.difference(&both),
            }
            Hir::class(Class::Unicode(class))
        }
        HirKind::Repetition(repeat) => Hir::repetition(repeat.with(unfold(&repeat.sub))),
        HirKind::Capture(group) => {
            Hir::capture(Capture { sub: Box::new(unfold(&group.sub)), ..group.clone() })
        }
        HirKind::Concat(_) => Hir::concat(parts()),
        HirKind::Alternation(_) => Hir::alternation(parts()),
        _ => hir.clone(),
    }
}

impl Parts {
    pub fn of(rule: &Rule) -> Self {
        let whole = rule.as_regex();
        let parse = |pattern| parse_for(rule, pattern);
        // The generated patterns have no `)` in a look-behind, but in a flag that starts it.
        let (look_behind, pattern) = match whole.strip_prefix("(?<=").or(whole.strip_prefix("(?<!"))
        {
            Some(rest) => {
                let mut closers = rest.match_indices(')');
                let (end, _) = closers.nth(rest.starts_with('(').into()).expect("it is closed");
                (Some((&whole[3..4] == "=", parse(&rest[..end]))), &rest[end + 1..])
            }
            None => (None, &whole[..]),
        };
        let ahead = pattern.find("(?=").or(pattern.find("(?!"));
        Self {
            look_behind,
            body: parse(&pattern[..ahead.unwrap_or(pattern.len())]),
            look_ahead: ahead.map(|at| {
                (&pattern[at + 2..at + 3] == "=", parse(&pattern[at + 3..pattern.len() - 1]))
            }),
        }
    }

    pub fn rank(&self, rule: &Rule) -> Rank {
        let default = match &rule.pattern {
            Pattern::Newline(None) => usize::MAX,
            Pattern::Token(text) if !rule.skip => 2 * text.len(),
            Pattern::Nested(text, _) => 2 * text.len(),
            _ => priority(&self.body),
        };
        let looks_back =
            rule.after.is_some() || self.look_behind.is_some() || looks_behind(&self.body);
        let looks_ahead = self.look_ahead.is_some() || ends_in_assertion(&self.body);
        Rank {
            priority: rule.priority.unwrap_or(default),
            conditions: u8::from(looks_back) + u8::from(looks_ahead),
        }
    }
}

/// What decides between matches of one length (rule 5): the greater wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    pub priority: usize,
    conditions: u8,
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

pub fn is_nullable(hir: &Hir) -> bool {
    hir.properties().minimum_len() == Some(0)
}

/// Whether an assertion asks about the text before the match.
pub fn looks_behind(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Look(look) => !matches!(look, Look::End | Look::EndLF),
        HirKind::Concat(parts) => {
            let optional = parts.iter().take_while(|part| is_nullable(part)).count();
            parts.iter().take(optional + 1).any(looks_behind)
        }
        other => other.subs().iter().any(looks_behind),
    }
}
