//! Thompson's construction: an NFA for a regex, with a few states for each of its parts.
//!
//! ```text
//!  ab    0 -a-> 1 -b-> 2
//!
//!  a|b   0 -ε-> 1 -a-> 2 -ε-> 5        a*   0 -ε-> 1 -a-> 2 -ε-> 3
//!        0 -ε-> 3 -b-> 4 -ε-> 5             0 -ε-> 3      2 -ε-> 1
//! ```
//!
//! A counted repeat is that many copies, so [`size`] should be asked first.

use std::rc::Rc;

use super::nfa::{Assertion, Edge};
use super::{Alphabet, Class, Label, Nfa, StateId};
use crate::collections::Map;
use crate::grammar::{CharSet, Regex};

/// The NFA of one regex, whose accepting state has the label 0.
pub fn thompson(regex: &Regex, alphabet: &Alphabet) -> Nfa {
    Thompson::new(alphabet).into_nfa_of(regex)
}

/// The same, in which the order of the ε-edges prefers the match that the `regex` crate does.
///
/// A search drops a path that comes to a state for the second time without reading. So in
/// `(a*?)*` it matters whether `a*?` is entered and repeated through one state or through two. The
/// crate has one, unless the body can match nothing.
pub fn with_preferences(regex: &Regex, alphabet: &Alphabet) -> Nfa {
    Thompson { stars_have_one_fork: true, ..Thompson::new(alphabet) }.into_nfa_of(regex)
}

/// A bound on the number of states that `regex` adds.
pub fn size(regex: &Regex) -> usize {
    let sum = |parts: &[Regex]| parts.iter().map(size).fold(0, usize::saturating_add);
    match regex {
        Regex::Set(_) | Regex::Assert(_) | Regex::Behind(_) => 1,
        Regex::Sequence(parts) => sum(parts),
        Regex::Choice(branches) => sum(branches).saturating_add(branches.len() + 1),
        Regex::Repeat { body, min, max, .. } => {
            let copies = max.unwrap_or(*min).max(1) as usize;
            size(body).saturating_add(1).saturating_mul(copies).saturating_add(1)
        }
    }
}

/// Adds regexes to one NFA.
pub struct Thompson<'a> {
    pub nfa: Nfa,
    /// The first state of each repeat that has no maximum.
    pub loop_entries: Vec<StateId>,
    alphabet: &'a Alphabet,
    classes: Map<&'a CharSet, Rc<[Class]>>,
    /// The same by a set's address, so that the copies of a repeat need not hash a large set.
    classes_at: Map<*const CharSet, Rc<[Class]>>,
    stars_have_one_fork: bool,
}

impl<'a> Thompson<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        let nfa = Nfa::new(alphabet.class_count());
        let (classes, classes_at) = (Map::default(), Map::default());
        Thompson {
            nfa,
            loop_entries: Vec::new(),
            alphabet,
            classes,
            classes_at,
            stars_have_one_fork: false,
        }
    }

    fn into_nfa_of(mut self, regex: &'a Regex) -> Nfa {
        let start = self.add(regex, 0);
        self.nfa.starts.push(start);
        self.nfa
    }

    /// Adds states that accept `regex` with `label`, and gives the first.
    pub fn add(&mut self, regex: &'a Regex, label: Label) -> StateId {
        let start = self.nfa.add_state();
        let end = self.extend(start, regex);
        self.nfa.state_mut(end).accept = Some(label);
        start
    }

    /// Continues from a state that has no edges yet, and ends in another such state.
    fn extend(&mut self, from: StateId, regex: &'a Regex) -> StateId {
        match regex {
            Regex::Set(set) => {
                let first = || self.alphabet.classes_in(set).into();
                let by_value = || self.classes.entry(set, first).clone();
                let classes = self.classes_at.entry(set, by_value).clone();
                let target = self.nfa.add_state();
                self.nfa.state_mut(from).edges = vec![Edge { classes, target }];
                target
            }
            Regex::Assert(look) => self.assert(from, Assertion::Look(*look)),
            Regex::Behind(behind) => self.assert(from, Assertion::Behind(Rc::new(behind.clone()))),
            Regex::Sequence(parts) => parts.iter().fold(from, |end, part| self.extend(end, part)),
            Regex::Choice(branches) => {
                let ends: Vec<_> =
                    branches.iter().map(|branch| self.branch(from, branch).1).collect();
                self.join(&ends)
            }
            Regex::Repeat { body, min, max, greedy } => {
                self.repeat(from, body, *min, *max, *greedy)
            }
        }
    }

    fn assert(&mut self, from: StateId, assertion: Assertion) -> StateId {
        let target = self.nfa.add_state();
        self.nfa.state_mut(from).assertion = Some((assertion, target));
        target
    }

    fn repeat(
        &mut self,
        from: StateId,
        body: &'a Regex,
        min: u32,
        max: Option<u32>,
        greedy: bool,
    ) -> StateId {
        self.loop_entries.extend(max.is_none().then_some(from));
        // Without a maximum, the last required copy is the one that loops.
        let required = if max.is_some() { min } else { min.saturating_sub(1) };
        let mut last = (0..required).fold(from, |end, _| self.extend(end, body));
        let mut exits = Vec::new();
        match max {
            Some(max) => {
                for _ in min..max {
                    exits.push(last);
                    last = self.branch(last, body).1;
                }
            }
            None if min == 0 && self.stars_have_one_fork && !body.is_nullable() => {
                let end = self.branch(last, body).1;
                self.nfa.state_mut(end).epsilon.push(last);
            }
            None => {
                exits.extend((min == 0).then_some(last));
                let again;
                (again, last) = self.branch(last, body);
                self.nfa.state_mut(last).epsilon.push(again);
            }
        }
        exits.push(last);
        let end = self.join(&exits);
        if !greedy {
            exits.iter().for_each(|&exit| self.nfa.state_mut(exit).epsilon.reverse());
        }
        end
    }

    /// Adds an ε-edge from `from` to new states for `regex`. Gives their first and last.
    fn branch(&mut self, from: StateId, regex: &'a Regex) -> (StateId, StateId) {
        let start = self.nfa.add_state();
        self.nfa.state_mut(from).epsilon.push(start);
        (start, self.extend(start, regex))
    }

    fn join(&mut self, ends: &[StateId]) -> StateId {
        let joined = self.nfa.add_state();
        ends.iter().for_each(|&end| self.nfa.state_mut(end).epsilon.push(joined));
        joined
    }
}
