//! Fields that do not get the text that their author expects.

use regex_syntax::ast::Ast;
use regex_syntax::hir::HirKind;

use super::{Advice, CheckedRule};
use crate::automata::DEAD;
use crate::grammar::spelling::{nodes, place};
use crate::grammar::{Extent, Part, Pattern, Regex, Role};
use crate::groups;

/// A type whose `FromStr` is known.
#[derive(Clone, Copy, PartialEq)]
enum Primitive {
    Unsigned,
    Signed,
    Float,
    Char,
    Bool,
}

impl Primitive {
    fn of(name: &str) -> Option<Self> {
        let is_width = |width| ["8", "16", "32", "64", "128", "size"].contains(&width);
        match name {
            "f32" | "f64" => Some(Primitive::Float),
            "char" => Some(Primitive::Char),
            "bool" => Some(Primitive::Bool),
            _ if name.strip_prefix('u').is_some_and(is_width) => Some(Primitive::Unsigned),
            _ => name.strip_prefix('i').is_some_and(is_width).then_some(Primitive::Signed),
        }
    }

    /// The texts that it parses, if they are not too large. Whoever writes `\d` means `[0-9]`, and
    /// the digits of other scripts are an error with either.
    fn syntax(self, pattern: &Pattern) -> String {
        let syntax = match self {
            Primitive::Unsigned => "[+]?#+",
            Primitive::Signed => "[+-]?#+",
            Primitive::Float => {
                "[+-]?(?:(?:#+[.]?#*|[.]#+)(?:[eE][+-]?#+)?|(?i-u:inf|infinity|nan))"
            }
            Primitive::Char => ".",
            Primitive::Bool => "true|false",
        };
        let digit = if pattern.text.contains(r"\d") { r"\d" } else { "[0-9]" };
        format!("(?su-ix:{})", syntax.replace('#', digit))
    }

    /// A function of `values`, and texts that it reads.
    fn ready_callback(self) -> Option<(&'static str, String)> {
        let (function, texts) = match self {
            Primitive::Unsigned => ("integer", "[+]?(#|0[xX][0-9a-fA-F]+|0[oO][0-7]+|0[bB][01]+)"),
            Primitive::Signed => ("integer", "[+-]?(#|0[xX][0-9a-fA-F]+|0[oO][0-7]+|0[bB][01]+)"),
            Primitive::Float => ("float", "[+-]?(#[.]?|(#)?[.]#)([eE][+-]?#)?"),
            Primitive::Char => ("character", r#"['"]([^\\]|\\[nrt0\\'"])['"]"#),
            Primitive::Bool => return None,
        };
        Some((function, texts.replace('#', "[0-9](_?[0-9])*")))
    }

    /// Spares the most usual rule an automaton.
    fn takes_plainly(self, regex: &Regex) -> bool {
        let is_other = |part: &Regex| match part {
            // `\d` goes on with the digits of Arabic.
            Regex::Set(set) if set.ranges().starts_with(&[(0x30, 0x39), (0x660, 0x669)]) => false,
            Regex::Set(set) => set.first() < Some(0x30) || set.last() > Some(0x39),
            _ => false,
        };
        ![Primitive::Char, Primitive::Bool].contains(&self)
            && !regex.is_nullable()
            && !regex.any(&is_other)
    }
}

/// `[0-9][0-9_]*` into `Int(u64)`
pub fn unparsable_token(checked: &CheckedRule) -> Option<Advice> {
    let name = checked.plain_field()?;
    let primitive = Primitive::of(name).filter(|one| !one.takes_plainly(&checked.pattern.regex))?;
    let sound = checked.own(&primitive.syntax(checked.pattern));
    let any_text = checked.taken(None, Some(&sound))?;
    let such_as = |texts: &str| checked.taken(Some(&checked.own(texts)), Some(&sound));
    let by_callback = || {
        let (function, texts) = primitive.ready_callback()?;
        Some((such_as(&texts)?, format!("add the callback `{}`", ready(checked, function))))
    };
    let by_type = || match primitive {
        Primitive::Unsigned => {
            Some((such_as("-[0-9]+")?, format!("make the field `i{}`", &name[1..])))
        }
        Primitive::Bool => {
            let word = if checked.grammar.utf8 { "\"true\"" } else { "b\"true\"" };
            let remedy =
                format!("add the callback `|lex| lex.slice().eq_ignore_ascii_case({word})`");
            Some((such_as("TRUE|True")?, remedy))
        }
        _ => None,
    };
    let by_hand = || (any_text, "make the field `String`, give the rule a callback".to_owned());
    let (text, remedy) = by_callback().or_else(by_type).unwrap_or_else(by_hand);
    let complaint = format!(
        "{} matches, but does not parse as `{name}`, so it is an error",
        checked.quote(&text)
    );
    Some(checked.advice(&complaint, &remedy))
}

/// `0x(?<v>[0-9a-f]+)` into `Hex { v: u64 }`
pub fn unparsable_group(checked: &CheckedRule) -> Option<Advice> {
    checked.rule.parts.iter().find_map(|Part { name, field_type, group: number }| {
        let (primitive, pattern) = (Primitive::of(field_type)?, checked.pattern);
        let (group, body) = nodes(checked.syntax_with("(")?).into_iter().find_map(|node| {
            let Ast::Group(group) = node else { return None };
            (number.is_some() && group.capture_index() == *number)
                .then(|| (place(node), place(&group.ast)))
        })?;
        let has_prefix =
            ["0b", "0o", "0x"].iter().any(|one| pattern.text[..group.start].ends_with(one));
        let alone = Pattern::parse(&pattern.text[body.clone()], pattern.flags).ok();
        let (sound, outcome) = match alone.is_some_and(|body| primitive.takes_plainly(&body.regex))
        {
            true if has_prefix => ("0*[01]".to_owned(), "is read in base ten"),
            true => return None,
            false => (primitive.syntax(pattern), "does not parse"),
        };
        let sound = checked.edited(&[(body, &sound)])?;
        let any_text = checked.taken(None, Some(&sound))?;
        let by_callback = || {
            let (function, texts) =
                primitive.ready_callback().filter(|_| checked.rule.parts.len() == 1)?;
            let (variant, callback) = (&checked.rule.name, ready(checked, function));
            let remedy = format!(
                "make the variant `{variant}({field_type})` and add the callback `{callback}`"
            );
            Some((checked.taken(Some(&checked.own(&texts)), Some(&sound))?, remedy))
        };
        let by_hand = || (any_text, "make the field `String` and convert it yourself".to_owned());
        let (text, remedy) = by_callback().unwrap_or_else(by_hand);
        let text = checked.quote(&text);
        let is_place = name.starts_with(|first: char| first.is_ascii_digit());
        let group = if is_place { (*number)?.to_string() } else { format!("`{name}`") };
        let complaint =
            format!("{text} matches, but its group {group} {outcome} as `{field_type}`");
        Some(checked.advice(&complaint, &remedy))
    })
}

/// The callback for a function of `values`. An error type of the user's own cannot take its error.
fn ready(checked: &CheckedRule, function: &str) -> String {
    match checked.grammar.has_own_error {
        true => format!("|lex| regex_lexgen::values::{function}(lex).ok()"),
        false => format!("regex_lexgen::values::{function}"),
    }
}

/// `@(?<name>[a-z]+)` into `At(&str)`
pub fn unused_group(checked: &CheckedRule) -> Option<Advice> {
    let Pattern { written, .. } = checked.pattern;
    let field_type =
        checked.plain_field().filter(|_| written.contains("?<") || written.contains("?P<"))?;
    let mut fields = Vec::new();
    for groups::Group { name, is_optional, .. } in groups::list(checked.pattern) {
        // A subpattern may have its group for another rule.
        let is_spare = |name: &String| {
            written.contains(&format!("<{name}>")) && !checked.rule.remembers.contains(name)
        };
        let declared =
            if is_optional { format!("Option<{field_type}>") } else { field_type.to_owned() };
        fields.extend(name.filter(is_spare).map(|name| format!("{name}: {declared}")));
    }
    let is_whole =
        fields.len() == 1 && matches!(checked.pattern.tree().kind(), HirKind::Capture(_));
    if fields.is_empty() || is_whole {
        return None;
    }
    let text = checked.quote(&checked.taken(None, None)?);
    let complaint = format!("only named fields take groups, so this field gets all of {text}");
    let remedy = format!("make the variant `{} {{ {} }}`", checked.rule.name, fields.join(", "));
    Some(checked.advice(&complaint, &remedy))
}

/// `[^=\n]+` into `Key(&str)`
pub fn byte_order_mark(checked: &CheckedRule) -> Option<Advice> {
    const MARK: u32 = 0xFEFF;
    let CheckedRule { rule, .. } = checked;
    let keeps_text = checked.plain_field().is_some() || !rule.parts.is_empty();
    let (alphabet, contexts) = (&checked.automata.alphabet, &checked.automata.contexts);
    // A grammar that tells the mark from its neighbour has thought of it.
    let is_unforeseen = checked.grammar.utf8
        && checked.grammar.skip_bom.is_none()
        && alphabet.class_of(MARK) == alphabet.class_of(MARK + 1);
    // A class without the backslash is for the inside of a string, where the mark is content.
    let holds_mark = |part: &Regex| match part {
        Regex::Set(set) => set.contains(MARK) && set.contains(b'\\'.into()),
        _ => false,
    };
    if !keeps_text || rule.trivia || !is_unforeseen || !checked.pattern.regex.any(&holds_mark) {
        return None;
    }
    let start = checked.dfa.starts[contexts.index(0, 0, contexts.behind_at_start)];
    let is_rule = |state| checked.winner(state) == Some(checked.index);
    // A rule for any one stray character does not glue the mark to a word.
    let mut text = vec![MARK, b'k'.into()];
    let inside = Some(checked.run(start, &text)).filter(|&state| state != DEAD)?;
    let (_, rest) =
        checked.nearest(inside, &mut vec![false; checked.dfa.state_count()], &is_rule)?;
    text.extend(rest.into_iter().map(|class| alphabet.example(class)));
    let text = checked.quote(&text);
    let complaint =
        format!("a byte order mark at the start of a file becomes part of the token, as in {text}");
    Some(checked.advice(&complaint, "add `#[lexer(skip_bom = true)]` to the enum"))
}

impl CheckedRule<'_> {
    /// The type of the variant's one field, if that gets the text of the match.
    fn plain_field(&self) -> Option<&str> {
        let rule = self.rule;
        let is_plain =
            !rule.has_callback && rule.extent == Extent::Match && rule.role != Role::Skip;
        rule.field_type.as_deref().filter(|_| is_plain)
    }
}
