//! Patterns whose marks mean something else than their author is likely to think.

use regex_syntax::ast::{
    AssertionKind, Ast, ClassPerlKind, ClassSet, ClassSetItem, ClassSetRange, LiteralKind,
    RepetitionKind, RepetitionRange,
};

use super::{Advice, CheckedRule};
use crate::grammar::spelling::{nodes, place};

/// `[0-9]+.[0-9]+`
pub fn bare_dot(checked: &CheckedRule) -> Option<Advice> {
    let mut atoms = Vec::new();
    list_atoms(checked.syntax_with(".")?, false, &checked.pattern.text, &mut atoms);
    let atoms = [&[Atom::Edge], &atoms[..], &[Atom::Edge]].concat();
    atoms.windows(3).find_map(|three| {
        use Atom::{Class, Digits, Dot, Edge};
        let dot = match three {
            [Digits(_), Dot(dot), Digits(_)] => dot,
            [Digits(true) | Class(true), Dot(dot), Digits(true) | Class(true)] => dot,
            [Edge, Dot(dot), Digits(true)] | [Digits(true), Dot(dot), Edge]
                if checked.grammar.utf8 =>
            {
                dot
            }
            _ => return None,
        };
        let with = |text| checked.edited(&[(place(dot), text)]);
        let text = checked.quote(&checked.taken(Some(&with("[+]")?), Some(&with("[.]")?))?);
        let complaint = format!("a bare `.` is any character, so it takes {text}");
        Some(checked.advice(&complaint, "write `[.]` in place of `.`"))
    })
}

/// What reads one character, with whether it is repeated. An `Edge` is that of a branch.
#[derive(Clone, Copy)]
enum Atom<'a> {
    Edge,
    Dot(&'a Ast),
    Digits(bool),
    Class(bool),
    Other,
}

fn list_atoms<'a>(node: &'a Ast, is_repeated: bool, text: &str, atoms: &mut Vec<Atom<'a>>) {
    let is_digits =
        |class: &str| class.contains("-9") && class.bytes().all(|byte| !byte.is_ascii_alphabetic());
    match node {
        Ast::Group(group) => list_atoms(&group.ast, is_repeated, text, atoms),
        Ast::Concat(concat) => {
            concat.asts.iter().for_each(|part| list_atoms(part, false, text, atoms))
        }
        Ast::Alternation(choice) => {
            for (index, branch) in choice.asts.iter().enumerate() {
                atoms.extend((index > 0).then_some(Atom::Edge));
                list_atoms(branch, is_repeated, text, atoms);
            }
        }
        Ast::Repetition(repeat) => {
            let is_repeated = is_repeated || repeat.op.kind != RepetitionKind::ZeroOrOne;
            list_atoms(&repeat.ast, is_repeated, text, atoms);
        }
        Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => {}
        Ast::Dot(_) if !is_repeated => atoms.push(Atom::Dot(node)),
        Ast::ClassPerl(class) if !class.negated => atoms.push(match class.kind {
            ClassPerlKind::Digit => Atom::Digits(is_repeated),
            ClassPerlKind::Word => Atom::Class(is_repeated),
            ClassPerlKind::Space => Atom::Other,
        }),
        Ast::ClassBracketed(class) if !class.negated => atoms.push(match &text[place(node)] {
            class if is_digits(class) => Atom::Digits(is_repeated),
            class if class.contains('-') => Atom::Class(is_repeated),
            _ => Atom::Other,
        }),
        _ => atoms.push(Atom::Other),
    }
}

/// `[A-z]`
pub fn mixed_range(checked: &CheckedRule) -> Option<Advice> {
    let mut ranges = Vec::new();
    for node in nodes(checked.syntax_with("-")?) {
        if let Ast::ClassBracketed(class) = node {
            list_ranges(&class.kind, &mut ranges);
        }
    }
    ranges.into_iter().find_map(|ClassSetRange { span, start, end }| {
        let (low, high) = (start.c, end.c);
        let meant = match (low, high) {
            _ if start.kind != LiteralKind::Verbatim || end.kind != LiteralKind::Verbatim => {
                return None
            }
            ('A'..='Z', 'a'..='z') if low <= high.to_ascii_uppercase() => {
                format!("{low}-{}{}-{high}", high.to_ascii_uppercase(), low.to_ascii_lowercase())
            }
            ('A'..='Z', 'a'..='z') => format!("{low}-Za-{high}"),
            ('0'..='9', 'A'..='Z') => format!("{low}-9A-{high}"),
            ('0'..='9', 'a'..='z') => format!("{low}-9A-{}a-{high}", high.to_ascii_uppercase()),
            _ => return None,
        };
        let corrected = checked.edited(&[(span.start.offset..span.end.offset, &meant)])?;
        let text = checked.quote(&checked.taken(None, Some(&corrected))?);
        let complaint =
            format!("the range `{low}-{high}` also holds punctuation, so it takes {text}");
        Some(checked.advice(&complaint, &format!("write `{meant}` in place of `{low}-{high}`")))
    })
}

fn list_ranges<'a>(set: &'a ClassSet, ranges: &mut Vec<&'a ClassSetRange>) {
    let items = match set {
        ClassSet::BinaryOp(both) => {
            return [&both.lhs, &both.rhs].iter().for_each(|set| list_ranges(set, ranges))
        }
        ClassSet::Item(ClassSetItem::Union(union)) => &union.items[..],
        ClassSet::Item(item) => std::slice::from_ref(item),
    };
    for item in items {
        match item {
            ClassSetItem::Range(range) => ranges.push(range),
            ClassSetItem::Bracketed(inner) => list_ranges(&inner.kind, ranges),
            _ => {}
        }
    }
}

/// `[:digit:]`
pub fn named_class_without_brackets(checked: &CheckedRule) -> Option<Advice> {
    nodes(checked.syntax_with(":")?).into_iter().find_map(|node| {
        let Ast::ClassBracketed(class) = node else { return None };
        let start = place(node).start + 1 + usize::from(class.negated);
        let inside = checked.pattern.text.get(start..place(node).end)?;
        let (name, _) = inside.strip_prefix(':')?.split_once(':')?;
        regex_syntax::ast::ClassAsciiKind::from_name(name)?;
        let (written, meant) = (format!(":{name}:"), format!("[:{name}:]"));
        let corrected = checked.edited(&[(start..start + written.len(), &meant)])?;
        let text = checked.quote(&checked.missed(&corrected)?);
        let whole = &checked.pattern.text[place(node)];
        let complaint = format!(
            "`{meant}` names a class only inside another pair of brackets; here it is the characters \
             of `{written}`, so {text} does not match"
        );
        let remedy = format!("write `{}` in place of `{whole}`", whole.replacen(&written, &meant, 1));
        Some(checked.advice(&complaint, &remedy))
    })
}

/// `a++`
pub fn possessive(checked: &CheckedRule) -> Option<Advice> {
    let has_signs =
        ["++", "*+", "?+", "}+"].iter().any(|signs| checked.pattern.text.contains(signs));
    nodes(checked.syntax_with("+").filter(|_| has_signs)?).into_iter().find_map(|node| {
        let Ast::Repetition(outer) = node else { return None };
        let Ast::Repetition(inner) = &*outer.ast else { return None };
        // `[0-9a-f]{2}+` is a fair way to write pairs.
        let is_counted =
            matches!(inner.op.kind, RepetitionKind::Range(RepetitionRange::Exactly(_)));
        if outer.op.kind != RepetitionKind::OneOrMore || is_counted {
            return None;
        }
        let [one, both] = [inner.span.end, outer.span.end]
            .map(|end| &checked.pattern.text[inner.op.span.start.offset..end.offset]);
        let text = checked.quote(&checked.taken(None, None)?);
        let complaint = format!(
            "`{both}` is a repeat of a repeat, as in {text}: no repeat is possessive, and a plus \
             sign is `[+]`"
        );
        Some(checked.advice(&complaint, &format!("write `{one}` in place of `{both}`")))
    })
}

/// `\<[a-z]+\>`
pub fn escaped_angle(checked: &CheckedRule) -> Option<Advice> {
    let text = &checked.pattern.text;
    let angle = |node: &Ast| match node {
        Ast::Assertion(one) if one.kind == AssertionKind::WordBoundaryStartAngle => {
            Some((place(node), "<"))
        }
        Ast::Assertion(one) if one.kind == AssertionKind::WordBoundaryEndAngle => {
            Some((place(node), ">"))
        }
        _ => None,
    };
    let tree = checked.syntax_with(r"\<").or_else(|| checked.syntax_with(r"\>"))?;
    let edits: Vec<_> = nodes(tree).into_iter().filter_map(angle).collect();
    let missed = checked.quote(&checked.missed(&checked.edited(&edits)?)?);
    let swap = |sign: &str| {
        let (place, _) = edits.iter().find(|edit| edit.1 == sign)?;
        Some(format!("`{sign}` in place of `{}`", &text[place.clone()]))
    };
    let swaps: Vec<String> = ["<", ">"].into_iter().filter_map(swap).collect();
    let complaint = format!(
        "`\\<` and `\\>` are word boundaries, which take no character, so {missed} does not match"
    );
    Some(checked.advice(&complaint, &format!("write {}", swaps.join(" and "))))
}

/// `b"\xAA\x2B\x01"`
pub fn escaped_operator(checked: &CheckedRule) -> Option<Advice> {
    let (operators, meant) = checked.rule.escaped_operators.as_deref()?;
    let outcome = match checked.missed(meant) {
        Some(text) => format!("{} does not match", checked.quote(&text)),
        None => format!("it takes {}", checked.quote(&checked.taken(None, Some(meant))?)),
    };
    let meaning =
        |(escape, operator): &(String, char)| format!("`{escape}` into the operator `{operator}`");
    let swap = |(escape, _): &(String, char)| format!("`\\{escape}` in place of `{escape}`");
    let meanings: Vec<String> = operators.iter().map(meaning).collect();
    let swaps: Vec<String> = operators.iter().map(swap).collect();
    let complaint =
        format!("Rust turns {} before the pattern is read, so {outcome}", meanings.join(" and "));
    Some(checked.advice(&complaint, &format!("write {}", swaps.join(" and "))))
}
