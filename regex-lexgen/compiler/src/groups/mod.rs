//! Where a pattern's capture groups lie in a text that it is known to match.
//!
//! The lexer's automaton finds the token and knows nothing of groups. A second pass over the token
//! then finds the groups that the `regex` crate would, with the pattern anchored at both ends. Each
//! end of a group is a *tag*, and the pass is a [`TaggedDfa`], which notes offsets in registers as it
//! reads. An end at a fixed distance from the token's start or end needs no tag, so `0x(?<hex>.+)`
//! needs no pass at all.

mod tagged_dfa;
mod tagged_nfa;

pub use tagged_dfa::{Assignment, Move, Register, State, TaggedDfa};

use regex_syntax::hir::{Hir, HirKind};

use crate::automata::TooLarge;
use crate::grammar::back_reference::is_stand_in;
use crate::grammar::{translate, Extent, Grammar, Pattern, Rule};
use tagged_nfa::TaggedNfa;

/// A capture group of a pattern.
pub struct Group {
    pub number: u32,
    pub name: Option<String>,
    /// Whether it is in an alternative, or in a repeat that may be left out.
    pub is_optional: bool,
}

/// The groups of a pattern, in the order in which they open.
pub fn list(pattern: &Pattern) -> Vec<Group> {
    fn gather(tree: &Hir, is_optional: bool, groups: &mut Vec<Group>) {
        let is_optional = match tree.kind() {
            _ if translate::look_behind(tree).is_some() || is_stand_in(tree) => return,
            HirKind::Capture(group) => {
                let name = group.name.as_deref().map(str::to_owned);
                groups.push(Group { number: group.index, name, is_optional });
                is_optional
            }
            HirKind::Alternation(_) => true,
            HirKind::Repetition(repeat) => is_optional || repeat.min == 0,
            _ => is_optional,
        };
        tree.kind().subs().iter().for_each(|part| gather(part, is_optional, groups));
    }
    let mut groups = Vec::new();
    gather(&pattern.tree(), false, &mut groups);
    groups
}

/// The start or the end of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    /// So many bytes after the start of the match.
    AfterStart(usize),
    BeforeEnd(usize),
    /// In this register, once the automaton has run.
    Tag(Register),
}

/// How to find some groups of one pattern.
#[derive(Clone, Debug, Default)]
pub struct Groups {
    /// The start and the end of each group.
    pub bounds: Vec<[Bound; 2]>,
    /// There is none if no bound is a tag.
    pub dfa: Option<TaggedDfa>,
}

/// The number of a group, and 0 for its start or 1 for its end.
type Slot = (u32, usize);

impl Groups {
    /// For the groups with the `wanted` numbers. One that the pattern lacks, such as 0, never takes part.
    pub fn new(pattern: &Pattern, wanted: &[u32], max_states: usize) -> Result<Self, TooLarge> {
        let tree = pattern.tree();
        let mut outline = Vec::new();
        flatten(&tree, &mut outline);
        let mut tags = Vec::new();
        let mut bound = |slot: Slot| {
            fixed_bound(&outline, slot).unwrap_or_else(|| {
                tags.push(slot);
                Bound::Tag(tags.len() - 1)
            })
        };
        let bounds = wanted.iter().map(|&group| [bound((group, 0)), bound((group, 1))]).collect();
        let dfa = (!tags.is_empty()).then(|| {
            let nfa = TaggedNfa::new(&tree, &tags, pattern.flags.utf8, max_states)?;
            TaggedDfa::new(&nfa, max_states)
        });
        Ok(Groups { bounds, dfa: dfa.transpose()? })
    }
}

/// For each rule, the groups of its named fields, or the one that its closer repeats. The error is a
/// rule whose automaton is too large.
pub fn of_parts(grammar: &Grammar) -> Result<Vec<Groups>, usize> {
    let of_rule = |(index, rule): (usize, &Rule)| {
        let wanted: Vec<u32> = match rule.extent {
            Extent::Until { repeats_group: true, .. } => vec![1],
            _ => rule.parts.iter().map(|part| part.group.unwrap_or(0)).collect(),
        };
        match rule.pattern.as_ref().filter(|_| !wanted.is_empty()) {
            Some(pattern) => Groups::new(pattern, &wanted, grammar.max_states).map_err(|_| index),
            None => Ok(Groups::default()),
        }
    };
    grammar.rules.iter().enumerate().map(of_rule).collect()
}

/// Something that every match passes exactly once.
#[derive(PartialEq)]
enum Segment {
    Slot(Slot),
    /// With its length in bytes, if that is fixed.
    Text(Option<usize>),
}

fn flatten(tree: &Hir, outline: &mut Vec<Segment>) {
    match tree.kind() {
        _ if translate::look_behind(tree).is_some() => {}
        HirKind::Concat(parts) => parts.iter().for_each(|part| flatten(part, outline)),
        HirKind::Capture(group) => {
            outline.push(Segment::Slot((group.index, 0)));
            flatten(&group.sub, outline);
            outline.push(Segment::Slot((group.index, 1)));
        }
        _ => {
            let (least, most) = (tree.properties().minimum_len(), tree.properties().maximum_len());
            outline.push(Segment::Text(least.filter(|_| least == most && !has_look_behind(tree))));
        }
    }
}

/// The tree counts a look-behind's character, which is no part of the match.
fn has_look_behind(tree: &Hir) -> bool {
    translate::look_behind(tree).is_some() || tree.kind().subs().iter().any(has_look_behind)
}

fn fixed_bound(outline: &[Segment], slot: Slot) -> Option<Bound> {
    let len = |segments: &[Segment]| -> Option<usize> {
        segments
            .iter()
            .map(|segment| if let Segment::Text(len) = segment { *len } else { Some(0) })
            .sum()
    };
    let (before, after) =
        outline.split_at(outline.iter().position(|one| *one == Segment::Slot(slot))?);
    len(before).map(Bound::AfterStart).or_else(|| len(after).map(Bound::BeforeEnd))
}
