//! An NFA with tags on some ε-edges, and with its forks in order of preference.
//!
//! Which text a group gets in `(a*?)+` depends on the exact shape of the loops, so these have the
//! shapes that the `regex` crate gives them, and not those of the textbook.

use regex_syntax::hir::{Hir, HirKind, Repetition};

use super::Slot;
use crate::automata::TooLarge;
use crate::collections::Interner;
use crate::grammar::{translate, Behind, CharSet, Look, Regex};

/// UTF-8 makes a class of characters many nodes, most of which no state of the DFA keeps apart.
const NODES_PER_STATE: usize = 8;

/// Each holds the index of the node that follows it.
pub enum Node {
    /// Reads a member of the set with this index.
    Read(usize, usize),
    Tag(usize, usize),
    Assert(Look, usize),
    /// Asks the look-behind with this index.
    Behind(usize, usize),
    /// In order of preference.
    Fork(Vec<usize>),
    Accept,
}

pub struct TaggedNfa<'a> {
    pub utf8: bool,
    pub tags: &'a [Slot],
    pub sets: Interner<CharSet>,
    pub behinds: Vec<Behind>,
    pub nodes: Vec<Node>,
    pub start: usize,
    max_nodes: usize,
}

impl<'a> TaggedNfa<'a> {
    pub fn new(
        tree: &Hir,
        tags: &'a [Slot],
        utf8: bool,
        max_states: usize,
    ) -> Result<Self, TooLarge> {
        let (sets, behinds, nodes) = (Interner::default(), Vec::new(), vec![Node::Accept]);
        let max_nodes = max_states.saturating_mul(NODES_PER_STATE);
        let mut nfa = TaggedNfa { utf8, tags, sets, behinds, nodes, start: 0, max_nodes };
        nfa.start = nfa.add(tree, 0)?;
        Ok(nfa)
    }

    /// For each node, whether ε-edges lead from it to an assertion.
    pub fn leads_to_assertion(&self) -> Vec<bool> {
        let mut leads = vec![false; self.nodes.len()];
        loop {
            let before = leads.clone();
            for (index, node) in self.nodes.iter().enumerate() {
                leads[index] = match node {
                    Node::Assert(..) | Node::Behind(..) => true,
                    Node::Tag(_, next) => leads[*next],
                    Node::Fork(branches) => branches.iter().any(|&next| leads[next]),
                    Node::Read(..) | Node::Accept => false,
                };
            }
            if leads == before {
                return leads;
            }
        }
    }

    /// Adds nodes that match `tree` and go on to `next`, and gives the first.
    fn add(&mut self, tree: &Hir, next: usize) -> Result<usize, TooLarge> {
        if self.nodes.len() > self.max_nodes {
            return Err(TooLarge);
        }
        Ok(match tree.kind() {
            HirKind::Concat(parts) => {
                parts.iter().try_rfold(next, |next, part| self.add(part, next))?
            }
            HirKind::Alternation(branches) => {
                let branches = branches.iter().map(|branch| self.add(branch, next));
                let fork = Node::Fork(branches.collect::<Result<_, _>>()?);
                self.push(fork)
            }
            HirKind::Capture(group) if translate::look_behind(tree).is_none() => {
                let end = self.tag((group.index, 1), next);
                let body = self.add(&group.sub, end)?;
                self.tag((group.index, 0), body)
            }
            HirKind::Repetition(repeat) => self.repeat(repeat, next)?,
            _ => {
                let leaf = translate::regex(tree, self.utf8);
                self.leaf(&leaf.expect("the whole pattern has been translated"), next)
            }
        })
    }

    fn repeat(&mut self, repeat: &Repetition, next: usize) -> Result<usize, TooLarge> {
        let Repetition { min, max, greedy, sub: ref body } = *repeat;
        let fork = |again| Node::Fork(if greedy { vec![again, next] } else { vec![next, again] });
        let (required, rest) = match max {
            Some(max) => {
                let optional = |rest, _| self.add(body, rest).map(|copy| self.push(fork(copy)));
                (min, (min..max).try_fold(next, optional)?)
            }
            None => {
                let turn = self.push(Node::Fork(Vec::new()));
                let copy = self.add(body, turn)?;
                self.nodes[turn] = fork(copy);
                match (min, body.properties().minimum_len()) {
                    (1.., _) => (min - 1, copy),
                    (0, Some(1..)) => (0, turn),
                    // An empty first round would come back to a fork that has been seen, and die.
                    (0, _) => (0, self.push(fork(copy))),
                }
            }
        };
        (0..required).try_fold(rest, |rest, _| self.add(body, rest))
    }

    /// A literal, a class or an assertion. Over bytes, a class is a tree of sequences.
    fn leaf(&mut self, leaf: &Regex, next: usize) -> usize {
        let node = match leaf {
            Regex::Set(set) => Node::Read(self.sets.intern(set) as usize, next),
            Regex::Assert(look) => Node::Assert(*look, next),
            Regex::Behind(behind) => {
                self.behinds.push(behind.clone());
                Node::Behind(self.behinds.len() - 1, next)
            }
            Regex::Choice(branches) => {
                Node::Fork(branches.iter().map(|branch| self.leaf(branch, next)).collect())
            }
            Regex::Sequence(parts) => {
                return parts.iter().rfold(next, |next, part| self.leaf(part, next));
            }
            Regex::Repeat { .. } => unreachable!("a leaf has no repeat"),
        };
        self.push(node)
    }

    fn tag(&mut self, slot: Slot, next: usize) -> usize {
        let tag = self.tags.iter().position(|&tag| tag == slot);
        tag.map_or(next, |tag| self.push(Node::Tag(tag, next)))
    }

    fn push(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }
}
