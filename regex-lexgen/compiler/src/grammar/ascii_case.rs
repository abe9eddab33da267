//! `ignore(ascii_case)`, as a rewrite of a pattern's syntax tree.
//!
//! Each ASCII letter gets its other case where it is written, so inside a negation: `[^a]` matches
//! neither `a` nor `A`. Unlike Unicode's folding, this never makes `s` match `ſ`.

use regex_syntax::ast::{
    Ast, ClassAsciiKind, ClassBracketed, ClassSet, ClassSetItem, ClassSetUnion, ClassUnicode,
    ClassUnicodeKind, ClassUnicodeOpKind, Flag, Flags, Literal, LiteralKind,
};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};

/// `is_on` follows the flag `i`, so that `(?-i)` ends the folding as it does for `ignore(case)`.
pub fn fold(ast: &mut Ast, is_on: &mut bool) {
    let obey = |flags: &Flags, is_on| flags.flag_state(Flag::CaseInsensitive).unwrap_or(is_on);
    let item = match ast {
        Ast::Flags(set) => return *is_on = obey(&set.flags, *is_on),
        Ast::Group(group) => {
            let mut inside = group.flags().map_or(*is_on, |flags| obey(flags, *is_on));
            return fold(&mut group.ast, &mut inside);
        }
        Ast::Repetition(repeat) => return fold(&mut repeat.ast, is_on),
        Ast::Concat(all) => return all.asts.iter_mut().for_each(|part| fold(part, is_on)),
        Ast::Alternation(all) => return all.asts.iter_mut().for_each(|part| fold(part, is_on)),
        _ if !*is_on => return,
        Ast::ClassBracketed(class) => return fold_set(&mut class.kind),
        Ast::Literal(one) if one.c.is_ascii_alphabetic() => ClassSetItem::Literal((**one).clone()),
        Ast::ClassUnicode(class) => ClassSetItem::Unicode((**class).clone()),
        _ => return,
    };
    let mut class =
        ClassBracketed { span: *ast.span(), negated: false, kind: ClassSet::Item(item) };
    fold_set(&mut class.kind);
    *ast = Ast::class_bracketed(class);
}

fn fold_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => fold_item(item),
        ClassSet::BinaryOp(both) => [&mut *both.lhs, &mut *both.rhs].into_iter().for_each(fold_set),
    }
}

fn fold_item(item: &mut ClassSetItem) {
    let span = *item.span();
    let (negated, ranges) = match item {
        ClassSetItem::Bracketed(class) => return fold_set(&mut class.kind),
        ClassSetItem::Union(all) => return all.items.iter_mut().for_each(fold_item),
        ClassSetItem::Ascii(class) => {
            if matches!(class.kind, ClassAsciiKind::Lower | ClassAsciiKind::Upper) {
                class.kind = ClassAsciiKind::Alpha;
            }
            return;
        }
        ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => return,
        ClassSetItem::Literal(one) => (false, vec![(one.c, one.c)]),
        ClassSetItem::Range(range) => (false, vec![(range.start.c, range.end.c)]),
        ClassSetItem::Unicode(class) => (make_positive(class), members(class)),
    };
    let is_member = |one: &char| ranges.iter().any(|&(first, last)| (first..=last).contains(one));
    let others = ('A'..='Z').chain('a'..='z').filter(is_member).map(|letter| {
        let c = char::from(letter as u8 ^ 0x20);
        ClassSetItem::Literal(Literal { span, kind: LiteralKind::Verbatim, c })
    });
    let items = others.chain([item.clone()]).collect();
    let kind = ClassSet::union(ClassSetUnion { span, items });
    *item = ClassSetItem::Bracketed(Box::new(ClassBracketed { span, negated, kind }));
}

/// Gives whether it was negated.
fn make_positive(class: &mut ClassUnicode) -> bool {
    let was_negated = class.is_negated();
    class.negated = false;
    if let ClassUnicodeKind::NamedValue { op, .. } = &mut class.kind {
        *op = ClassUnicodeOpKind::Equal;
    }
    was_negated
}

/// An unknown class has none. The translation of the whole pattern reports it.
fn members(class: &ClassUnicode) -> Vec<(char, char)> {
    let tree = Translator::new().translate("", &Ast::class_unicode(class.clone()));
    match tree.as_ref().map(|tree| tree.kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => {
            class.iter().map(|range| (range.start(), range.end())).collect()
        }
        _ => Vec::new(),
    }
}
