//! Deterministic finite automata, which a dead state makes complete.
//!
//! A state keeps only its live edges, as transitions on ranges of classes. A full table would grow
//! with the square of a grammar that has a token for each of thousands of characters.

use std::ops::Range;

use super::{Class, Label, StateId};
use crate::collections::Map;

/// State 0 of every DFA. It accepts nothing and has no way out.
pub const DEAD: StateId = StateId(0);

/// The edges of one state on neighbouring classes, which all lead to one live target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Transition {
    first: u32,
    end: u32,
    pub target: StateId,
}

impl Transition {
    #[inline(always)]
    pub fn classes(self) -> Range<Class> {
        self.first as Class..self.end as Class
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa {
    pub class_count: usize,
    pub starts: Vec<StateId>,
    /// For each state, in the order of the classes. Two transitions that touch have different targets.
    transitions: Vec<Vec<Transition>>,
    accept: Vec<Option<Label>>,
}

impl Dfa {
    /// An automaton with only the dead state.
    pub fn new(class_count: usize) -> Self {
        Dfa { class_count, starts: Vec::new(), transitions: vec![Vec::new()], accept: vec![None] }
    }

    /// Adds a state whose edges all lead to the dead state.
    pub fn add_state(&mut self, accept: Option<Label>) -> StateId {
        self.transitions.push(Vec::new());
        self.accept.push(accept);
        StateId::new(self.accept.len() - 1)
    }

    /// With the dead state.
    pub fn state_count(&self) -> usize {
        self.accept.len()
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> {
        (0..self.state_count()).map(StateId::new)
    }

    /// All states but [`DEAD`].
    pub fn live_states(&self) -> impl Iterator<Item = StateId> {
        self.states().skip(1)
    }

    pub fn accept(&self, state: StateId) -> Option<Label> {
        self.accept[state.index()]
    }

    pub fn set_accept(&mut self, state: StateId, accept: Option<Label>) {
        self.accept[state.index()] = accept;
    }

    #[inline(always)]
    pub fn transitions(&self, state: StateId) -> &[Transition] {
        &self.transitions.as_slice()[state.index()]
    }

    /// Gives a state edges on classes that come after all those it has.
    pub fn add_edges(&mut self, state: StateId, classes: Range<Class>, target: StateId) {
        let (first, end) = (classes.start as u32, classes.end as u32);
        let transitions = &mut self.transitions.as_mut_slice()[state.index()];
        match transitions.as_mut_slice() {
            _ if target.0 == DEAD.0 => {}
            [.., last] if last.end == first && last.target.0 == target.0 => last.end = end,
            _ => transitions.push(Transition { first, end, target }),
        }
    }

    /// The target for each class.
    pub fn row(&self, state: StateId) -> Vec<StateId> {
        let mut row = vec![DEAD; self.class_count];
        self.transitions(state)
            .iter()
            .for_each(|transition| row[transition.classes()].fill(transition.target));
        row
    }

    pub fn set_row(&mut self, state: StateId, row: &[StateId]) {
        self.transitions[state.index()].clear();
        for (class, &target) in row.iter().enumerate() {
            self.add_edges(state, class..class + 1, target);
        }
    }

    pub fn step(&self, state: StateId, class: Class) -> StateId {
        let (transitions, class) = (self.transitions(state), class as u32);
        let transition =
            transitions.get(transitions.partition_point(|transition| transition.end <= class));
        transition
            .filter(|transition| transition.first <= class)
            .map_or(DEAD, |transition| transition.target)
    }

    /// Whether every class leads from the state back to it.
    pub fn is_sink(&self, state: StateId) -> bool {
        self.transitions(state)
            == [Transition { first: 0, end: self.class_count as u32, target: state }]
    }

    /// The state after reading `text` from `start`.
    pub fn simulate(&self, start: StateId, text: &[Class]) -> StateId {
        text.iter().fold(start, |state, &class| self.step(state, class))
    }

    /// The live targets of a state, each with the classes that lead there, by first class.
    pub fn edges(&self, state: StateId) -> Vec<(StateId, Vec<Class>)> {
        let mut edges = Map::<StateId, Vec<Class>>::default();
        for transition in self.transitions(state) {
            edges.entry(transition.target, Vec::new).extend(transition.classes());
        }
        edges.into_entries().collect()
    }

    /// The automaton from `starts` whose states are blocks of this one's. A block is `DEAD` or any
    /// number below `state_count`. States come out in breadth-first order, so two minimal automata
    /// of one language are equal.
    pub fn merged(&self, starts: &[StateId], block_of: &[StateId]) -> Dfa {
        let mut merged = Dfa::new(self.class_count);
        let mut numbers = vec![DEAD; self.state_count()];
        let mut representatives = vec![DEAD];
        let mut number = |state: StateId, representatives: &mut Vec<StateId>| {
            let block = block_of[state.index()].index();
            if block != 0 && numbers[block].0 == 0 {
                numbers[block] = StateId::new(representatives.len());
                representatives.push(state);
            }
            numbers[block]
        };
        merged.starts = starts.iter().map(|&start| number(start, &mut representatives)).collect();
        while let Some(&state) = representatives.get(merged.state_count()) {
            let copy = merged.add_state(self.accept(state));
            for transition in self.transitions(state) {
                merged.add_edges(
                    copy,
                    transition.classes(),
                    number(transition.target, &mut representatives),
                );
            }
        }
        merged
    }

    /// The part that `start` reaches, in breadth-first order.
    pub fn from(&self, start: StateId) -> Dfa {
        self.merged(&[start], &self.states().collect::<Vec<_>>())
    }

    /// A shortest text that reaches each state.
    pub fn shortest_texts(&self) -> ShortestTexts {
        let mut last_steps = vec![None; self.state_count()];
        let mut seen = vec![false; self.state_count()];
        let mut queue = self.starts.clone();
        queue.iter().for_each(|start| seen[start.index()] = true);
        let mut done = 0;
        while let Some(&state) = queue.get(done) {
            for &Transition { first, target, .. } in self.transitions(state) {
                if !std::mem::replace(&mut seen[target.index()], true) {
                    last_steps[target.index()] = Some((state, first as Class));
                    queue.push(target);
                }
            }
            done += 1;
        }
        ShortestTexts(last_steps)
    }
}

/// The last step of a shortest path to each state.
pub struct ShortestTexts(Vec<Option<(StateId, Class)>>);

impl ShortestTexts {
    pub fn to(&self, state: StateId) -> Vec<Class> {
        self.last(state, usize::MAX)
    }

    /// The start from which the text leads to the state.
    pub fn start(&self, state: StateId) -> StateId {
        let path = std::iter::successors(Some(state), |state| Some(self.0[state.index()]?.0));
        path.last().unwrap_or(state)
    }

    /// The last `most` classes of the text.
    pub fn last(&self, state: StateId, most: usize) -> Vec<Class> {
        let steps = std::iter::successors(self.0[state.index()], |(from, _)| self.0[from.index()]);
        let mut text: Vec<Class> = steps.take(most).map(|(_, class)| class).collect();
        text.reverse();
        text
    }
}
