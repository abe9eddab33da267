//! Patterns that read a source of bytes as if it were text.

use regex_syntax::ast::{Ast, RepetitionKind, RepetitionRange};

use super::{Advice, CheckedRule};
use crate::grammar::spelling::{nodes, place};
use crate::grammar::{Pattern, Regex};

/// Whoever writes the flag means it.
fn is_in_bytes(checked: &CheckedRule) -> bool {
    !checked.grammar.utf8 && !checked.pattern.written.contains("(?u")
}

/// `r"[^,]+"`
pub fn negated_characters(checked: &CheckedRule) -> Option<Advice> {
    (is_in_bytes(checked) && checked.pattern.negates_unicode).then(|| {
        checked.advice(
            "`.` or a negated class matches only valid UTF-8, so a lone byte such as b\"\\xE9\" \
             breaks the match",
            "for any byte, start the pattern with `(?-u)` or write it as `b\"...\"`; for UTF-8 only, \
             start it with `(?u)`",
        )
    })
}

/// `r"\xFF\xD8"`
pub fn escaped_character(checked: &CheckedRule) -> Option<Advice> {
    let pattern = checked.pattern;
    if !is_in_bytes(checked) || !pattern.flags.unicode {
        return None;
    }
    let digits = pattern.written.match_indices("\\x").find_map(|(at, _)| {
        let digits = pattern.written.get(at + 2..at + 4)?;
        (u8::from_str_radix(digits, 16).ok()? >= 0x80).then_some(digits)
    })?;
    // With braces it is a character under any flags.
    let braced = pattern.text.replace(&format!("\\x{digits}"), &format!("\\x{{{digits}}}"));
    Pattern::parse(&braced, pattern.flags).ok().filter(|braced| braced.regex == pattern.regex)?;
    let text = checked.quote(&checked.missed(&checked.edited(&[(0..0, "(?-u)")])?)?);
    let complaint = format!(
        "`\\x{digits}` is the character U+00{}, which is two bytes in UTF-8, so {text} does not match",
        digits.to_uppercase()
    );
    Some(checked.advice(&complaint, "start the pattern with `(?-u)`"))
}

/// `b".{4}"`. In a grammar for lines of text, `.*` and a single `.` are meant to stop at a line feed.
pub fn dot_for_any_byte(checked: &CheckedRule) -> Option<Advice> {
    let tree = checked.syntax_with(".").filter(|_| is_in_bytes(checked))?;
    let is_dot = |node: &Ast| matches!(node, Ast::Dot(_));
    let is_binary = checked.pattern.regex.any(&|part| {
        let Regex::Set(set) = part else { return false };
        let is_text = |byte| {
            matches!(byte, 9..=13 | 0x20..=0x7E) || byte > 0x7F && checked.pattern.flags.unicode
        };
        set.first() == set.last() && !set.first().is_some_and(is_text)
    });
    let (mut dots, mut is_counted) = (Vec::new(), false);
    for node in nodes(tree) {
        match node {
            Ast::Dot(_) => dots.push((place(node), r"[a\n]")),
            Ast::Repetition(repeat) if is_dot(&repeat.ast) => match repeat.op.kind {
                RepetitionKind::Range(RepetitionRange::Exactly(_)) => is_counted = true,
                RepetitionKind::Range(RepetitionRange::Bounded(..)) | RepetitionKind::ZeroOrOne => {
                }
                _ => return None,
            },
            Ast::Concat(concat) => {
                is_counted |= concat.asts.windows(2).any(|two| two.iter().all(is_dot))
            }
            _ => {}
        }
    }
    let with_breaks = checked.edited(&dots).filter(|_| is_counted || is_binary)?;
    let text = checked.quote(&checked.missed(&with_breaks)?);
    let complaint = format!("`.` is any byte but 0A, the line feed, so {text} does not match");
    Some(checked.advice(&complaint, "write `(?s-u:.)` in place of `.`"))
}
