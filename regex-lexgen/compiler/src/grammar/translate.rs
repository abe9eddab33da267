//! From the tree of `regex-syntax` to a [`Regex`] over characters or over bytes.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use super::look_around::{BEHIND, NOT_BEHIND};
use super::{Behind, CharSet, Regex};

const NOT_UTF8: &str = "this pattern can match invalid UTF-8, but the source is a `str`\n\
    help: to lex bytes, add `utf8 = false` to the enum's options";
const UNICODE_BOUNDARY: &str = "a source of bytes has no Unicode word boundaries\n\
    help: write `(?-u:\\b)`";
const WIDE_LOOK_BEHIND: &str = "in a source of bytes, a look-behind sees exactly one byte\n\
    help: turn Unicode off in it, as in `(?<!(?-u:\\w))`";

pub fn regex(hir: &Hir, utf8: bool) -> Result<Regex, &'static str> {
    let all = |parts: &[Hir]| -> Result<Vec<Regex>, _> {
        let parts = parts.iter().map(|part| regex(part, utf8));
        parts.collect()
    };
    Ok(match hir.kind() {
        HirKind::Empty => Regex::Sequence(Vec::new()),
        HirKind::Literal(literal) if utf8 => {
            let text = std::str::from_utf8(&literal.0).map_err(|_| NOT_UTF8)?;
            Regex::literal(text.chars().map(u32::from))
        }
        HirKind::Literal(literal) => Regex::literal(literal.0.iter().map(|&byte| byte.into())),
        HirKind::Class(Class::Unicode(class)) if utf8 || class.is_ascii() => {
            let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
            Regex::Set(CharSet::from_ranges(ranges))
        }
        HirKind::Class(Class::Unicode(class)) => encodings(class),
        HirKind::Class(Class::Bytes(class)) if utf8 && !class.is_ascii() => return Err(NOT_UTF8),
        HirKind::Class(Class::Bytes(class)) => {
            let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
            Regex::Set(CharSet::from_ranges(ranges))
        }
        HirKind::Look(_) if !utf8 && hir.properties().look_set().contains_word_unicode() => {
            return Err(UNICODE_BOUNDARY);
        }
        HirKind::Look(look) => Regex::Assert(*look),
        HirKind::Repetition(repeat) => Regex::Repeat {
            body: Box::new(regex(&repeat.sub, utf8)?),
            min: repeat.min,
            max: repeat.max,
            greedy: repeat.greedy,
        },
        HirKind::Capture(group) => {
            let body = regex(&group.sub, utf8)?;
            let Some(positive) = look_behind(hir) else { return Ok(body) };
            let set = body.as_set().ok_or(WIDE_LOOK_BEHIND)?;
            let set = if positive { set } else { set.complement(utf8) };
            Regex::Behind(Behind { set, at_start: !positive })
        }
        HirKind::Concat(parts) => Regex::Sequence(all(parts)?),
        HirKind::Alternation(branches) => Regex::Choice(all(branches)?),
    })
}

/// If this stands for a look-behind, whether that is positive.
pub fn look_behind(hir: &Hir) -> Option<bool> {
    let HirKind::Capture(group) = hir.kind() else { return None };
    group
        .name
        .as_deref()
        .filter(|name| [BEHIND, NOT_BEHIND].contains(name))
        .map(|name| name == BEHIND)
}

/// Only a negated class holds the last code point, which is not assigned to any character.
pub fn negates_unicode(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            class.ranges().last().is_some_and(|range| range.end() == char::MAX)
        }
        kind => kind.subs().iter().any(negates_unicode),
    }
}

/// The UTF-8 encodings of a class, as a regex over bytes.
fn encodings(class: &ClassUnicode) -> Regex {
    let sequences: Vec<Utf8Sequence> =
        class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())).collect();
    trie(&sequences.iter().map(Utf8Sequence::as_slice).collect::<Vec<_>>())
}

/// Sharing first bytes keeps the subset construction's sets small.
fn trie(sequences: &[&[Utf8Range]]) -> Regex {
    let (mut last_bytes, mut branches) = (Vec::new(), Vec::new());
    for group in sequences.chunk_by(|one, other| one[0] == other[0]) {
        let first = (group[0][0].start.into(), group[0][0].end.into());
        if group[0].len() == 1 {
            last_bytes.push(first);
        } else {
            let rests: Vec<_> = group.iter().map(|sequence| &sequence[1..]).collect();
            let first = Regex::Set(CharSet::from_ranges([first]));
            branches.push(Regex::Sequence(vec![first, trie(&rests)]));
        }
    }
    if !last_bytes.is_empty() {
        branches.push(Regex::Set(CharSet::from_ranges(last_bytes)));
    }
    match branches.len() {
        1 => branches.remove(0),
        _ => Regex::Choice(branches),
    }
}

/// The default priority: 2 for each character that every match must have, or `per_class` for a class.
pub fn priority(hir: &Hir, per_class: usize) -> usize {
    let priority = |part: &Hir| priority(part, per_class);
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            2 * std::str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => per_class,
        HirKind::Repetition(repeat) => priority(&repeat.sub).saturating_mul(repeat.min as usize),
        HirKind::Capture(_) if look_behind(hir).is_some() => 0,
        HirKind::Capture(group) => priority(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(priority).fold(0, usize::saturating_add),
        HirKind::Alternation(branches) => branches.iter().map(priority).min().unwrap_or(0),
    }
}
