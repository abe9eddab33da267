//! Regular expressions in the textbook's form, with classes and flags already worked out.

pub use regex_syntax::hir::Look;

use super::CharSet;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Regex {
    /// One character of the set.
    Set(CharSet),
    /// With no parts, this is the empty string.
    Sequence(Vec<Regex>),
    /// In order of preference, which only matters beside a lazy repeat.
    Choice(Vec<Regex>),
    Repeat {
        body: Box<Regex>,
        min: u32,
        max: Option<u32>,
        greedy: bool,
    },
    /// A condition on the characters on both sides, such as `$`.
    Assert(Look),
    /// `(?<=C)` or `(?<!C)`. No character of the match comes before it.
    Behind(Behind),
}

/// What may stand before a token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Behind {
    pub set: CharSet,
    /// Whether it holds at the start of the text, where there is no character.
    pub at_start: bool,
}

impl Regex {
    pub fn literal(characters: impl Iterator<Item = u32>) -> Self {
        Regex::Sequence(characters.map(|one| Regex::Set(CharSet::single(one))).collect())
    }

    /// Calls `visit` on this expression and on all that are inside it.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Regex)) {
        visit(self);
        match self {
            Regex::Sequence(parts) | Regex::Choice(parts) => {
                parts.iter().for_each(|part| part.walk(visit));
            }
            Regex::Repeat { body, .. } => body.walk(visit),
            Regex::Set(_) | Regex::Assert(_) | Regex::Behind(_) => {}
        }
    }

    /// Whether `test` holds for this expression or one inside it.
    pub fn any(&self, test: &dyn Fn(&Regex) -> bool) -> bool {
        let mut found = false;
        self.walk(&mut |part| found |= test(part));
        found
    }

    pub fn is_lazy(&self) -> bool {
        self.any(&|part| matches!(part, Regex::Repeat { greedy: false, .. }))
    }

    pub fn has_assertions(&self) -> bool {
        self.any(&|part| matches!(part, Regex::Assert(_) | Regex::Behind(_)))
    }

    /// Whether an assertion can ask about the character before the match.
    pub fn looks_behind(&self) -> bool {
        use Look::{End, EndLF, WordEndHalfAscii, WordEndHalfUnicode};
        match self {
            Regex::Set(_) | Regex::Assert(End | EndLF | WordEndHalfAscii | WordEndHalfUnicode) => {
                false
            }
            Regex::Assert(_) | Regex::Behind(_) => true,
            Regex::Sequence(parts) => {
                let first_needed = parts.iter().position(|part| !part.is_nullable());
                parts.iter().take(first_needed.unwrap_or(parts.len()) + 1).any(Regex::looks_behind)
            }
            Regex::Choice(branches) => branches.iter().any(Regex::looks_behind),
            Regex::Repeat { body, .. } => body.looks_behind(),
        }
    }

    /// The characters that it matches, if each match is one character.
    pub fn as_set(&self) -> Option<CharSet> {
        match self {
            Regex::Set(set) => Some(set.clone()),
            Regex::Sequence(parts) => {
                let mut parts = parts.iter().filter(|part| **part != Regex::Sequence(Vec::new()));
                parts.next().filter(|_| parts.next().is_none())?.as_set()
            }
            Regex::Choice(branches) => {
                let sets: Vec<CharSet> =
                    branches.iter().map(Regex::as_set).collect::<Option<_>>()?;
                Some(CharSet::from_ranges(sets.iter().flat_map(CharSet::ranges).copied()))
            }
            _ => None,
        }
    }

    /// Calls `visit` on each set that can take a match's first character, if all assertions hold.
    pub fn first_sets(&self, visit: &mut dyn FnMut(&CharSet)) {
        match self {
            Regex::Set(set) => visit(set),
            Regex::Sequence(parts) => {
                let optional = parts.iter().take_while(|part| part.is_nullable()).count();
                parts.iter().take(optional + 1).for_each(|part| part.first_sets(visit));
            }
            Regex::Choice(branches) => branches.iter().for_each(|one| one.first_sets(visit)),
            Regex::Repeat { body, .. } => body.first_sets(visit),
            Regex::Assert(_) | Regex::Behind(_) => {}
        }
    }

    /// A shortest match, if all assertions hold, of what `choose` gives for each set. A back-reference
    /// never stands for a long text, so one of over 255 characters counts as none.
    pub fn shortest(&self, choose: &dyn Fn(&CharSet) -> Option<u32>) -> Option<Vec<u32>> {
        let text = match self {
            Regex::Set(set) => vec![choose(set)?],
            Regex::Sequence(parts) => {
                parts.iter().map(|part| part.shortest(choose)).collect::<Option<Vec<_>>>()?.concat()
            }
            Regex::Choice(branches) => {
                branches.iter().filter_map(|one| one.shortest(choose)).min_by_key(Vec::len)?
            }
            Regex::Repeat { min: 0, .. } | Regex::Assert(_) | Regex::Behind(_) => Vec::new(),
            Regex::Repeat { body, min, .. } => {
                body.shortest(choose)?.repeat(256.min(*min as usize))
            }
        };
        (text.len() < 256).then_some(text)
    }

    /// Whether the empty string matches, if all assertions hold.
    pub fn is_nullable(&self) -> bool {
        match self {
            Regex::Set(_) => false,
            Regex::Sequence(parts) => parts.iter().all(Regex::is_nullable),
            Regex::Choice(branches) => branches.iter().any(Regex::is_nullable),
            Regex::Repeat { body, min, .. } => *min == 0 || body.is_nullable(),
            Regex::Assert(_) | Regex::Behind(_) => true,
        }
    }
}
