//! `\k<name>` in a pattern, which divides it into what comes before and after the remembered text.

use regex_syntax::hir::{Hir, HirKind};

use super::look_around::BACK_REFERENCE;
use super::{translate, Regex};

const NOT_ONCE: &str =
    "a back-reference must stand outside any repeat, alternative, class and look-around\n\
    help: put each alternative in a rule of its own";
const IGNORES_CASE: &str = "a back-reference repeats its text exactly, and cannot ignore case\n\
    help: write it as `(?-i:\\k<name>)`, and ask for ignoring case with `(?i)`";
const LAZY: &str = "a pattern with a back-reference cannot have a lazy repeat\n\
    help: match only the closer, and leave the text before it to `#[lexer(fallback)]`";

#[derive(Clone, Debug)]
pub struct SplitPattern {
    /// The name of the group.
    pub name: String,
    pub before: Regex,
    pub after: Regex,
}

impl SplitPattern {
    /// From the tree of a pattern that has one. Also gives that pattern's default priority.
    pub(super) fn of(name: &str, tree: &Hir, utf8: bool) -> Result<(Self, usize), &'static str> {
        let mut parts = Vec::new();
        flatten(tree, &mut parts);
        let place = parts.iter().position(|part| is_stand_in(part)).ok_or(NOT_ONCE)?;
        // Its letters have become classes if case is ignored.
        if !matches!(parts.remove(place).kind().subs()[0].kind(), HirKind::Literal(_)) {
            return Err(IGNORES_CASE);
        }
        let sequence = |parts: &[&Hir]| {
            let parts = parts.iter().map(|part| translate::regex(part, utf8));
            parts.collect::<Result<_, _>>().map(Regex::Sequence)
        };
        let (before, after) = (sequence(&parts[..place])?, sequence(&parts[place..])?);
        if before.is_lazy() || after.is_lazy() {
            return Err(LAZY);
        }
        let priorities = parts.iter().map(|part| translate::priority(part, 2));
        let priority = priorities.fold(0, usize::saturating_add);
        Ok((SplitPattern { name: name.to_owned(), before, after }, priority))
    }

    /// The pattern's regex where the group has this text.
    pub fn with_text(&self, text: &[u32]) -> Regex {
        let text = Regex::literal(text.iter().copied());
        Regex::Sequence(vec![self.before.clone(), text, self.after.clone()])
    }
}

/// Whether this is the group that the parser has put in place of `\k<name>`.
pub fn is_stand_in(tree: &Hir) -> bool {
    matches!(tree.kind(), HirKind::Capture(group) if group.name.as_deref() == Some(BACK_REFERENCE))
}

/// The parts that every match passes once, in order.
fn flatten<'a>(tree: &'a Hir, parts: &mut Vec<&'a Hir>) {
    match tree.kind() {
        HirKind::Concat(_) | HirKind::Capture(_)
            if !is_stand_in(tree) && translate::look_behind(tree).is_none() =>
        {
            tree.kind().subs().iter().for_each(|part| flatten(part, parts));
        }
        _ => parts.push(tree),
    }
}
