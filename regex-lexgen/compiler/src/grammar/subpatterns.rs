//! Named pieces of pattern, which `(?&name)` stands for.
//!
//! A reference is written out as a group, so the subpattern takes the flags that are in force there.
//! In brackets, where a group means nothing, a subpattern that is one class is written as a class.

use regex_syntax::ast::{Ast, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{Class, HirKind};

use super::references::{self, Outline, Reference, Surroundings};
use super::{CharSet, Flags, Pattern, PatternError};
use crate::collections::Map;

/// Subpatterns that use each other can double in length at each step.
const MAX_LEN: usize = 1 << 20;

/// A use of a subpattern that is allowed, but does not do what it seems to.
#[derive(Clone, Debug, PartialEq)]
pub struct Misuse {
    pub complaint: String,
    pub remedy: String,
}

#[derive(Default)]
pub struct Subpatterns {
    defined: Map<String, Subpattern>,
    /// Whether a subpattern reads bytes or characters as the pattern around it does.
    pub inherit_flags: bool,
    /// Whether a reference is a group wherever it stands, as in logos.
    pub are_only_text: bool,
}

#[derive(Default)]
struct Subpattern {
    expansion: Expansion,
    unicode: bool,
    kind: SubpatternKind,
    is_faulty: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum SubpatternKind {
    /// A class as it can stand in brackets.
    Class,
    /// One character of a set, spelt in any other way.
    Character,
    #[default]
    Other,
}

/// A pattern with every reference written out.
#[derive(Default)]
struct Expansion {
    text: String,
    /// The same with a group for each reference, if that differs.
    unjoined: Option<String>,
    misuses: Vec<Misuse>,
    /// A space or `#` that the flag `x` would drop, if the pattern were used under it.
    exposed_space: Option<char>,
    /// No match has fewer characters.
    shortest: usize,
    uses_faulty: bool,
}

impl Subpatterns {
    pub fn has(&self, name: &str) -> bool {
        self.defined.get(name).is_some()
    }

    /// Adds a subpattern. A faulty one is still defined, so that its uses add no more errors.
    pub fn define(&mut self, name: &str, text: &str, unicode: bool) -> Result<(), PatternError> {
        let (subpattern, outcome) = match self.read(text, unicode) {
            Ok(subpattern) => (Some(subpattern).filter(|one| !one.is_faulty), Ok(())),
            Err(error) => (None, Err(error)),
        };
        let stand_in = || Subpattern {
            expansion: Expansion { text: "\u{F0000}".to_owned(), ..Expansion::default() },
            unicode: true,
            kind: SubpatternKind::Character,
            is_faulty: true,
        };
        self.defined.insert(name.to_owned(), subpattern.unwrap_or_else(stand_in));
        outcome
    }

    fn read(&self, text: &str, unicode: bool) -> Result<Subpattern, PatternError> {
        let flags = Flags { utf8: false, unicode, refers_back: true, ..Flags::default() };
        let outline = Outline::new(text);
        let expansion = self.expand(text, outline.as_ref(), flags)?;
        // To parse each step of a doubling would take long, so sound syntax is enough for those.
        if outline.is_none() || expansion.text.len() < 8 * text.len() {
            Pattern::parse(&expansion.text, flags)?;
        }
        let kind =
            outline.map_or(SubpatternKind::Other, |outline| self.kind(&outline, &outline.tree));
        Ok(Subpattern { is_faulty: expansion.uses_faulty, expansion, unicode, kind })
    }

    /// Parses a regex that may have references.
    pub fn parse(
        &self,
        written: &str,
        flags: Flags,
        max_states: usize,
    ) -> Result<Pattern, PatternError> {
        if references::find(written).is_empty() {
            return Pattern::parse(written, flags);
        }
        let Expansion { text, unjoined, misuses, shortest, .. } =
            self.expand(written, Outline::new(written).as_ref(), flags)?;
        if shortest > max_states {
            let message = format!(
                "with its subpatterns written out, the shortest match has {shortest} characters, \
                 which is too many for the limit of {max_states} states\n\
                 help: check lengths in a callback, or raise the limit with `max_states = {}` among \
                 the enum's options",
                shortest.saturating_mul(2)
            );
            return Err(PatternError::new(written, message, 0..written.len()));
        }
        let parse = |text: &str| {
            Ok(Pattern { written: written.to_owned(), ..Pattern::parse(text, flags)? })
        };
        let unjoined = unjoined.and_then(|text| parse(&text).ok()).map(Box::new);
        Ok(Pattern { misuses, unjoined, ..parse(&text)? })
    }

    fn expand(
        &self,
        text: &str,
        outline: Option<&Outline>,
        flags: Flags,
    ) -> Result<Expansion, PatternError> {
        let references = match outline.filter(|_| !self.are_only_text) {
            Some(outline) => outline.references.clone(),
            None => references::find(text),
        };
        let mut all = Expansion {
            exposed_space: outline.and_then(|outline| outline.exposed_space),
            shortest: outline.map_or(0, |outline| self.shortest(outline, &outline.tree)),
            ..Expansion::default()
        };
        let (mut unjoined, mut done) = (String::new(), 0);
        for reference in references.iter().filter(|one| one.place != Surroundings::Comment) {
            let Reference { name, span, .. } = reference;
            let fail = |message: String| PatternError::new(text, message, span.clone());
            let Some(subpattern) = self.defined.get(*name) else {
                return Err(fail(format!(
                    "there is no subpattern `{name}`\n\
                     help: define it before its use, with `subpattern {name} = \"...\"`"
                )));
            };
            let own = &subpattern.expansion;
            let class = self.as_class(subpattern, reference, flags);
            all.note_use(subpattern, reference, class.is_some());
            let group = |text| self.as_group(text, subpattern.unicode, reference.place);
            all.text += &text[done..span.start];
            all.text += &class.unwrap_or_else(|| group(&own.text));
            unjoined += &text[done..span.start];
            unjoined += &group(own.unjoined.as_ref().unwrap_or(&own.text));
            if all.text.len().min(unjoined.len()) > MAX_LEN {
                return Err(fail(
                    "with its subpatterns written out, this is over 1 MiB long\n\
                     help: use a counted repeat in place of subpatterns that double each other"
                        .into(),
                ));
            }
            done = span.end;
        }
        all.unjoined = (unjoined != all.text).then(|| unjoined + &text[done..]);
        all.text += &text[done..];
        Ok(all)
    }

    fn as_group(&self, text: &str, unicode: bool, place: Surroundings) -> String {
        let flags = match (self.inherit_flags, unicode) {
            (true, _) => "",
            (false, true) => "u",
            (false, false) => "-u",
        };
        // The line break ends a comment. If there is none, `(?x)` makes the line break mean nothing.
        let may_comment = text.contains('#') && place == Surroundings::Open && !self.are_only_text;
        format!("(?{flags}:{text}{})", if may_comment { "(?x)\n" } else { "" })
    }

    /// What joins the class around a reference in brackets, if the subpattern can.
    fn as_class(&self, subpattern: &Subpattern, at: &Reference, flags: Flags) -> Option<String> {
        let (text, unicode) =
            (&subpattern.expansion.text, at.flags.unicode.unwrap_or(flags.unicode));
        match subpattern.kind {
            _ if at.place != Surroundings::Brackets => None,
            SubpatternKind::Other => None,
            SubpatternKind::Class if subpattern.unicode == unicode => Some(format!("[{text}]")),
            _ => {
                let group = self.as_group(text, subpattern.unicode, Surroundings::Open);
                spell_out(&(at.flags.spelling.clone() + &group), flags.ignore_case, unicode)
            }
        }
    }

    fn kind(&self, outline: &Outline, part: &Ast) -> SubpatternKind {
        let inner = match part {
            Ast::ClassBracketed(_) | Ast::ClassPerl(_) | Ast::ClassUnicode(_) => {
                match outline.reference(part) {
                    Some(reference) => self.defined.get(reference.name).map(|one| one.kind),
                    None => return SubpatternKind::Class,
                }
            }
            Ast::Literal(_) | Ast::Dot(_) => Some(SubpatternKind::Character),
            Ast::Group(group) => Some(self.kind(outline, &group.ast)),
            Ast::Concat(concat) => {
                let mut parts = concat.asts.iter().filter(|part| !matches!(part, Ast::Flags(_)));
                parts.next().filter(|_| parts.next().is_none()).map(|one| self.kind(outline, one))
            }
            _ => None,
        };
        inner
            .filter(|&kind| kind != SubpatternKind::Other)
            .map_or(SubpatternKind::Other, |_| SubpatternKind::Character)
    }

    fn shortest(&self, outline: &Outline, part: &Ast) -> usize {
        let shortest = |part| self.shortest(outline, part);
        match part {
            Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => 0,
            Ast::Group(group) if Some(group.span.start.offset) == outline.look_ahead => 0,
            Ast::Group(group) => shortest(&group.ast),
            Ast::Concat(concat) => concat.asts.iter().map(shortest).fold(0, usize::saturating_add),
            Ast::Alternation(choice) => choice.asts.iter().map(shortest).min().unwrap_or(0),
            Ast::Repetition(repeat) => {
                use RepetitionRange::{AtLeast, Bounded, Exactly};
                let copies = match repeat.op.kind {
                    RepetitionKind::ZeroOrOne | RepetitionKind::ZeroOrMore => 0,
                    RepetitionKind::OneOrMore => 1,
                    RepetitionKind::Range(Exactly(min) | AtLeast(min) | Bounded(min, _)) => min,
                };
                shortest(&repeat.ast).saturating_mul(copies as usize)
            }
            _ => match outline.reference(part).and_then(|one| self.defined.get(one.name)) {
                Some(Subpattern { expansion, .. }) if expansion.exposed_space.is_some() => 0,
                Some(Subpattern { expansion, .. }) => expansion.shortest,
                None => 1,
            },
        }
    }
}

impl Expansion {
    /// Takes over what the subpattern brings, and looks for mistakes in this use of it.
    fn note_use(&mut self, subpattern: &Subpattern, at: &Reference, joins_class: bool) {
        let (own, name) = (&subpattern.expansion, at.name);
        self.uses_faulty |= subpattern.is_faulty;
        let mut misuses = own.misuses.clone();
        if at.place != Surroundings::Open && !joins_class {
            misuses.push(Misuse {
                complaint: format!(
                    "`{name}` is not one class that can join the brackets around `(?&{name})`, so \
                     the characters of its text do, and `(`, `?`, `u`, `:` and `)` as well"
                ),
                remedy: format!("write a choice, as in `(?:(?&{name})|[...])`"),
            });
        }
        match (at.flags.verbose, own.exposed_space) {
            (Some(true), Some(space)) => misuses.push(Misuse {
                complaint: format!(
                    "the flag `x` also holds in the subpattern `{name}`, and drops its {space:?}{}",
                    if space == '#' { " with the rest of that line" } else { "" }
                ),
                remedy:
                    "start the subpattern with `(?-x)`; if it is meant so, start it with `(?x)`"
                        .to_owned(),
            }),
            (None, space) => self.exposed_space = self.exposed_space.or(space),
            _ => {}
        }
        for misuse in misuses {
            if !self.misuses.contains(&misuse) {
                self.misuses.push(misuse);
            }
        }
    }
}

/// A pattern of one character as a list of ranges, for brackets that hold characters or else bytes.
fn spell_out(pattern: &str, ignore_case: bool, unicode: bool) -> Option<String> {
    let mut parser = regex_syntax::ParserBuilder::new();
    let whole = parser.utf8(false).case_insensitive(ignore_case).build().parse(pattern).ok()?;
    let mut tree = &whole;
    while let HirKind::Capture(group) = tree.kind() {
        tree = &group.sub;
    }
    let (ranges, is_unicode): (Vec<(u32, u32)>, bool) = match tree.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            (class.iter().map(|range| (range.start().into(), range.end().into())).collect(), true)
        }
        HirKind::Class(Class::Bytes(class)) => {
            (class.iter().map(|range| (range.start().into(), range.end().into())).collect(), false)
        }
        HirKind::Literal(literal) => match *literal.0 {
            [byte] => (vec![(byte.into(), byte.into())], false),
            _ => {
                let only = std::str::from_utf8(&literal.0).ok()?.chars().next()?;
                (vec![(only.into(), only.into())], true)
            }
        },
        _ => return None,
    };
    let escape = |member: u32| match member {
        ..=0xFF => format!("\\x{member:02X}"),
        _ => format!("\\x{{{member:X}}}"),
    };
    if is_unicode != unicode && ranges.last()?.1 >= 0x80 {
        return None;
    }
    // A negated class stays one, since a later `(?i)` folds its members before the negation.
    let set = CharSet::from_ranges(ranges);
    let others = set.complement(unicode);
    let is_negated = others.last().is_some_and(|last| Some(last) < set.last());
    let (mark, listed) = if is_negated { ("^", others) } else { ("", set) };
    listed.first()?;
    let range = |&(low, high): &(u32, u32)| escape(low) + "-" + &escape(high);
    Some(format!("[{mark}{}]", listed.ranges().iter().map(range).collect::<String>()))
}
