//! Nondeterministic finite automata, with ε-edges.

use std::rc::Rc;

use super::{Class, Dfa, Label, StateId, DEAD};
use crate::grammar::{Behind, Look};

#[derive(Clone, Debug)]
pub struct Nfa {
    pub class_count: usize,
    pub starts: Vec<StateId>,
    pub states: Vec<State>,
}

#[derive(Clone, Debug, Default)]
pub struct State {
    /// In order of preference.
    pub epsilon: Vec<StateId>,
    pub edges: Vec<Edge>,
    /// An ε-edge with a condition. Only [`ordered`](super::ordered) follows these.
    pub assertion: Option<(Assertion, StateId)>,
    pub accept: Option<Label>,
}

#[derive(Clone, Debug)]
pub enum Assertion {
    Look(Look),
    Behind(Rc<Behind>),
}

#[derive(Clone, Debug)]
pub struct Edge {
    /// Sorted. Edges for one set of characters share the list.
    pub classes: Rc<[Class]>,
    pub target: StateId,
}

impl Nfa {
    pub fn new(class_count: usize) -> Self {
        Nfa { class_count, starts: Vec::new(), states: Vec::new() }
    }

    pub fn add_state(&mut self) -> StateId {
        self.states.push(State::default());
        StateId::new(self.states.len() - 1)
    }

    #[inline(always)]
    pub fn state(&self, id: StateId) -> &State {
        &self.states.as_slice()[id.index()]
    }

    pub fn state_mut(&mut self, id: StateId) -> &mut State {
        &mut self.states[id.index()]
    }

    /// Adds a copy of a DFA's live states with new labels, in order, and gives the copy of its
    /// first start.
    pub fn embed(&mut self, dfa: &Dfa, mut relabel: impl FnMut(Label) -> Label) -> StateId {
        let offset = self.states.len();
        let copy_of = |state: StateId| StateId::new(offset + state.index() - 1);
        for state in dfa.live_states() {
            let edges = dfa.edges(state).into_iter();
            let edge = |(target, classes): (_, Vec<_>)| Edge {
                classes: classes.into(),
                target: copy_of(target),
            };
            let accept = dfa.accept(state).map(&mut relabel);
            self.states.push(State {
                edges: edges.map(edge).collect(),
                accept,
                ..State::default()
            });
        }
        if dfa.starts[0] == DEAD {
            self.add_state()
        } else {
            copy_of(dfa.starts[0])
        }
    }

    /// The ε-closure: all states that `states` reach without reading, in order.
    pub fn epsilon_closure(&self, states: &[StateId]) -> Vec<StateId> {
        let mut closure = self.closure_with(states, &mut vec![false; self.states.len()]);
        closure.sort_unstable();
        closure
    }

    /// The ε-closure in any order. `seen` is all `false` before and after.
    pub(crate) fn closure_with(&self, states: &[StateId], seen: &mut [bool]) -> Vec<StateId> {
        let mut closure = Vec::with_capacity(2 * states.len());
        let (mut found, mut done) = (states, 0);
        loop {
            // Slice patterns are much faster than iterators in an unoptimized proc macro.
            while let [state, rest @ ..] = found {
                if !seen[state.index()] {
                    seen[state.index()] = true;
                    closure.push(*state);
                }
                found = rest;
            }
            let Some(&state) = closure.get(done) else { break };
            found = &self.state(state).epsilon;
            done += 1;
        }
        closure.iter().for_each(|state| seen[state.index()] = false);
        closure
    }

    /// The states that `states` reach by one edge on `class`, and then ε-edges.
    pub fn step(&self, states: &[StateId], class: Class) -> Vec<StateId> {
        let edges = states.iter().flat_map(|&state| &self.state(state).edges);
        let taken = edges.filter(|edge| edge.classes.contains(&class));
        self.epsilon_closure(&taken.map(|edge| edge.target).collect::<Vec<_>>())
    }

    /// The states after reading `text` from `start`.
    pub fn simulate(&self, start: StateId, text: &[Class]) -> Vec<StateId> {
        text.iter().fold(self.epsilon_closure(&[start]), |states, &class| self.step(&states, class))
    }

    /// The labels of the accepting states among `states`.
    pub fn labels(&self, states: &[StateId]) -> Vec<Label> {
        states.iter().filter_map(|&state| self.state(state).accept).collect()
    }
}
