//! The subset construction with tags, after Laurikari: a DFA whose moves also assign registers.
//!
//! A state is a list of NFA *threads* in order of preference. Each thread has a value for each tag,
//! and the state knows only which threads share one: a tag's values are numbered by age, and each
//! number is a register. For `(?<a>.*) (?<b>.*)` the state after a space has a thread that is still in
//! `a` and one that is in `b`, and each further space sets the second one's end of `a` anew.
//!
//! ε-edges are followed only once the next character is known. So a loop assigns nothing until it
//! is left, and an assertion is decided on the spot.

use super::tagged_nfa::{Node, TaggedNfa};
use crate::automata::ordered::{self, CharKind};
use crate::automata::{Alphabet, Budget, Class, TooLarge};
use crate::collections::{Interner, Map};
use crate::grammar::{Behind, CharSet};

/// The oldest value of a tag is in the register with the tag's own number. All start out unset.
pub type Register = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Assignment {
    pub to: Register,
    /// With `None`, the offset of the character that is about to be read.
    pub from: Option<Register>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    pub assignments: Vec<Assignment>,
    pub target: usize,
}

#[derive(Clone, Debug)]
pub struct State {
    /// Each with the classes on which it is made.
    pub moves: Vec<(Move, Vec<Class>)>,
    /// What to assign if the match ends here, for each of the automaton's `sides`.
    pub endings: Vec<Option<Vec<Assignment>>>,
}

#[derive(Clone, Debug)]
pub struct TaggedDfa {
    pub alphabet: Alphabet,
    /// For the edge of the text and then for each class, what a character beside the match counts
    /// as: an index into `starts` and `endings`.
    pub sides: Vec<usize>,
    pub starts: Vec<usize>,
    pub states: Vec<State>,
    pub registers: usize,
}

/// What the assertions can know of a character, or of the edge of the text.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Side {
    kind: Option<CharKind>,
    /// Whether each look-behind holds after it.
    behinds: Vec<bool>,
}

/// A node, and the age of its value of each tag.
type Thread = (usize, Vec<u32>);

/// The age of a value that has been set since the last character.
const NOW: u32 = u32::MAX;

impl TaggedDfa {
    pub(super) fn new(nfa: &TaggedNfa, max_states: usize) -> Result<Self, TooLarge> {
        let mut looks = Vec::new();
        for node in &nfa.nodes {
            match node {
                Node::Assert(look, _) if !looks.contains(look) => looks.push(*look),
                _ => {}
            }
        }
        let for_looks: Vec<_> = looks.iter().copied().flat_map(ordered::sets_for).collect();
        let for_behinds = nfa.behinds.iter().map(|behind| &behind.set);
        let sets = nfa.sets.values.iter().chain(&for_looks).chain(for_behinds);
        let alphabet = Alphabet::new(sets, nfa.utf8);
        let mut distinct = Interner::default();
        let side = |class: Option<&CharSet>| {
            let member = class.and_then(CharSet::first);
            let holds =
                |behind: &Behind| member.map_or(behind.at_start, |one| behind.set.contains(one));
            let kind = class.filter(|_| !looks.is_empty()).map(CharKind::of);
            distinct.intern(&Side { kind, behinds: nfa.behinds.iter().map(holds).collect() })
                as usize
        };
        let neighbours = [None].into_iter().chain(alphabet.classes().iter().map(Some));
        let sides: Vec<usize> = neighbours.map(side).collect();

        let mut construction = Construction {
            nfa,
            classes: nfa.sets.values.iter().map(|set| alphabet.classes_in(set)).collect(),
            looks_back: nfa.leads_to_assertion(),
            side_of: &sides[1..],
            sides: &distinct.values,
            lists: Interner::default(),
            budget: Budget::new(max_states),
            registers: nfa.tags.len(),
        };
        let first = vec![(nfa.start, vec![0; nfa.tags.len()])];
        let start = |before| construction.lists.intern(&(first.clone(), before)) as usize;
        let starts = (0..distinct.values.len()).map(start).collect();
        let mut states = Vec::new();
        while let Some((threads, before)) = construction.lists.values.get(states.len()).cloned() {
            states.push(construction.state(&threads, before)?);
        }
        let registers = construction.registers;
        Ok(TaggedDfa { alphabet, sides, starts, states, registers })
    }
}

struct Construction<'a> {
    nfa: &'a TaggedNfa<'a>,
    /// The classes in each set of the NFA.
    classes: Vec<Vec<Class>>,
    /// Whether the character before a node can matter.
    looks_back: Vec<bool>,
    side_of: &'a [usize],
    sides: &'a [Side],
    /// Each state's threads, with the side of the character before it.
    lists: Interner<(Vec<Thread>, usize)>,
    budget: Budget,
    registers: usize,
}

impl Construction<'_> {
    fn state(&mut self, threads: &[Thread], before: usize) -> Result<State, TooLarge> {
        let (mut moves, mut endings) = (Vec::<(Move, Vec<Class>)>::new(), Vec::new());
        for after in 0..self.sides.len() {
            let closure = self.closure(threads, before, after)?;
            let winner =
                closure.iter().find(|(node, _)| matches!(self.nfa.nodes[*node], Node::Accept));
            endings.push(winner.map(|winner| self.renumber(&mut [winner.clone()])));

            let mut readers = vec![Vec::new(); self.side_of.len()];
            for (index, (node, _)) in closure.iter().enumerate() {
                let Node::Read(set, next) = self.nfa.nodes[*node] else { continue };
                self.budget.spend(self.classes[set].len() / 4, 0)?;
                for &class in self.classes[set].iter().filter(|&&one| self.side_of[one] == after) {
                    readers[class].push((index, next));
                }
            }
            let mut known = Map::default();
            for (class, readers) in readers.iter().enumerate().filter(|(_, all)| !all.is_empty()) {
                let index = *known.entry(readers, || {
                    let moved =
                        readers.iter().map(|&(index, next)| (next, closure[index].1.clone()));
                    let step = self.step(moved.collect(), after);
                    moves.iter().position(|(known, _)| *known == step).unwrap_or_else(|| {
                        moves.push((step, Vec::new()));
                        moves.len() - 1
                    })
                });
                moves[index].1.push(class);
            }
            let threads_moved: usize = known.keys().iter().map(|readers| readers.len()).sum();
            self.budget
                .spend(threads_moved * (8 + 2 * self.nfa.tags.len()), self.lists.values.len())?;
        }
        Ok(State { moves, endings })
    }

    /// Follows ε-edges in order of preference. The first thread to reach a node keeps it.
    fn closure(
        &mut self,
        threads: &[Thread],
        before: usize,
        after: usize,
    ) -> Result<Vec<Thread>, TooLarge> {
        let mut stack: Vec<Thread> = threads.iter().rev().cloned().collect();
        let (mut closure, mut seen) = (Vec::new(), Map::default());
        while let Some((node, mut ages)) = stack.pop() {
            if seen.insert(node, ()).is_some() {
                continue;
            }
            match &self.nfa.nodes[node] {
                Node::Read(..) | Node::Accept => closure.push((node, ages)),
                Node::Fork(branches) => {
                    stack.extend(branches.iter().rev().map(|&next| (next, ages.clone())));
                }
                Node::Tag(tag, next) => {
                    ages[*tag] = NOW;
                    stack.push((*next, ages));
                }
                Node::Assert(look, next) => {
                    let holds =
                        ordered::holds(*look, self.sides[before].kind, self.sides[after].kind);
                    stack.extend(holds.then_some((*next, ages)));
                }
                Node::Behind(index, next) => {
                    stack.extend(self.sides[before].behinds[*index].then_some((*next, ages)));
                }
            }
        }
        self.budget.spend(12 * seen.keys().len(), 0)?;
        Ok(closure)
    }

    /// The move after which `threads` are left, behind a character of this side.
    fn step(&mut self, mut threads: Vec<Thread>, side: usize) -> Move {
        let mut seen = Map::default();
        threads.retain(|(node, _)| seen.insert(*node, ()).is_none());
        let assignments = self.renumber(&mut threads);
        let side = if threads.iter().any(|(node, _)| self.looks_back[*node]) { side } else { 0 };
        Move { assignments, target: self.lists.intern(&(threads, side)) as usize }
    }

    /// Closes the gaps in each tag's ages. Values only move down, so none is lost before it is read.
    fn renumber(&mut self, threads: &mut [Thread]) -> Vec<Assignment> {
        let (mut assignments, tags) = (Vec::new(), self.nfa.tags.len());
        for tag in 0..tags {
            let mut ages: Vec<u32> = threads.iter().map(|(_, ages)| ages[tag]).collect();
            ages.sort_unstable();
            ages.dedup();
            for (_, own) in threads.iter_mut() {
                own[tag] = ages.partition_point(|&age| age < own[tag]) as u32;
            }
            let register = |age: u32| age as usize * tags + tag;
            for (new, old) in (0..).zip(ages).filter(|(new, old)| new != old) {
                let from = (old != NOW).then(|| register(old));
                assignments.push(Assignment { to: register(new), from });
                self.registers = self.registers.max(register(new) + 1);
            }
        }
        assignments
    }
}
