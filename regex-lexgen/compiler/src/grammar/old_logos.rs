//! What patterns meant in logos 0.13 to 0.15, as a rewrite of their trees.

use regex_syntax::hir::{
    Capture, Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
    Repetition,
};

/// `x+` is rewritten as `xx*`, which doubles the tree. So deeper ones are left as they are.
const MOST_NESTED_COPIES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OldLogos {
    V13,
    /// Also 0.14.
    V15,
}

/// Adds the other case of each ASCII letter. A negated class gets it too, after the negation.
pub fn fold_ascii(tree: &Hir) -> Hir {
    match tree.kind() {
        HirKind::Literal(literal) => {
            let pieces = literal.0.chunk_by(|one, other| !one.is_ascii() && !other.is_ascii());
            let fold = |piece: &[u8]| match *piece {
                [byte @ ..0x80] => {
                    let cases = [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()];
                    Hir::class(Class::Bytes(ClassBytes::new(
                        cases.map(|one| ClassBytesRange::new(one, one)),
                    )))
                }
                _ => Hir::literal(piece),
            };
            Hir::concat(pieces.map(fold).collect())
        }
        HirKind::Class(Class::Bytes(class)) => {
            let mut class = class.clone();
            class.case_fold_simple();
            Hir::class(Class::Bytes(class))
        }
        HirKind::Class(Class::Unicode(class)) => {
            let mut letters = ascii_part(class);
            letters.case_fold_simple();
            let range = |range: &ClassBytesRange| {
                ClassUnicodeRange::new(range.start().into(), range.end().into())
            };
            let ranges = class.iter().copied().chain(letters.iter().map(range));
            Hir::class(Class::Unicode(ClassUnicode::new(ranges)))
        }
        _ => with_parts(tree, &mut fold_ascii),
    }
}

/// For a source of bytes. A class with all that is not ASCII, such as `[^\n]`, was any one byte past
/// ASCII: everywhere in 0.13, and later only where it may be left out or repeated.
pub fn widen_classes(tree: &Hir, version: OldLogos) -> Hir {
    widen(tree, version, false, MOST_NESTED_COPIES)
}

fn widen(tree: &Hir, version: OldLogos, is_optional: bool, copies: usize) -> Hir {
    let is_open = |range: &ClassUnicodeRange| range.start().is_ascii() && range.end() == char::MAX;
    match tree.kind() {
        HirKind::Class(Class::Unicode(class))
            if (is_optional || version == OldLogos::V13)
                && class.ranges().last().is_some_and(is_open) =>
        {
            let mut bytes = ascii_part(class);
            bytes.push(ClassBytesRange::new(0x80, 0xFF));
            Hir::class(Class::Bytes(bytes))
        }
        HirKind::Repetition(repeat) if version == OldLogos::V15 && repeat.min > 0 && copies > 0 => {
            let part = |min, max, is_optional| {
                let sub = Box::new(widen(&repeat.sub, version, is_optional, copies - 1));
                Hir::repetition(Repetition { min, max, sub, greedy: repeat.greedy })
            };
            let more = repeat.max.map(|max| max - repeat.min);
            Hir::concat(vec![part(repeat.min, Some(repeat.min), false), part(0, more, true)])
        }
        HirKind::Repetition(_) => with_parts(tree, &mut |body| widen(body, version, true, copies)),
        HirKind::Concat(_) => with_parts(tree, &mut |part| {
            let is_one_range = matches!(part.kind(), HirKind::Class(Class::Unicode(class)) if class.ranges().len() == 1);
            widen(part, version, is_optional && is_one_range, copies)
        }),
        _ => with_parts(tree, &mut |part| widen(part, version, is_optional, copies)),
    }
}

fn ascii_part(class: &ClassUnicode) -> ClassBytes {
    let starts_in_ascii = class.iter().filter(|range| range.start().is_ascii());
    ClassBytes::new(
        starts_in_ascii
            .map(|range| ClassBytesRange::new(range.start() as u8, range.end().min('\x7F') as u8)),
    )
}

/// The tree with `change` applied to each of its parts.
fn with_parts(tree: &Hir, change: &mut dyn FnMut(&Hir) -> Hir) -> Hir {
    match tree.kind() {
        HirKind::Repetition(repeat) => Hir::repetition(repeat.with(change(&repeat.sub))),
        HirKind::Capture(Capture { index, name, sub }) => {
            Hir::capture(Capture { index: *index, name: name.clone(), sub: Box::new(change(sub)) })
        }
        HirKind::Concat(parts) => Hir::concat(parts.iter().map(change).collect()),
        HirKind::Alternation(branches) => Hir::alternation(branches.iter().map(change).collect()),
        _ => tree.clone(),
    }
}
