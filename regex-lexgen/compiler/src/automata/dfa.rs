//! Deterministic finite automata, as a flat table that a dead state makes complete.

use super::{Class, Label, StateId};

/// State 0 of every DFA. It accepts nothing and has no way out.
pub const DEAD: StateId = StateId(0);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa {
    pub class_count: usize,
    pub starts: Vec<StateId>,
    /// A row of `class_count` targets for each state.
    next: Vec<StateId>,
    accept: Vec<Option<Label>>,
}

impl Dfa {
    /// An automaton with only the dead state.
    pub fn new(class_count: usize) -> Self {
        Dfa { class_count, starts: Vec::new(), next: vec![DEAD; class_count], accept: vec![None] }
    }

    /// Adds a state whose edges all lead to the dead state.
    pub fn add_state(&mut self, accept: Option<Label>) -> StateId {
        self.next.extend_from_within(..self.class_count);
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

    /// The target for each class.
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.next[state.index() * self.class_count..][..self.class_count]
    }

    pub fn row_mut(&mut self, state: StateId) -> &mut [StateId] {
        &mut self.next[state.index() * self.class_count..][..self.class_count]
    }

    #[inline(always)]
    pub fn step(&self, state: StateId, class: Class) -> StateId {
        self.next.as_slice()[state.index() * self.class_count + class]
    }

    /// The state after reading `text` from `start`.
    pub fn simulate(&self, start: StateId, text: &[Class]) -> StateId {
        text.iter().fold(start, |state, &class| self.step(state, class))
    }

    /// The live targets of a state, each with the classes that lead there, by first class.
    pub fn edges(&self, state: StateId) -> Vec<(StateId, Vec<Class>)> {
        let mut edges: Vec<(StateId, Vec<Class>)> = Vec::new();
        for (class, &target) in self.row(state).iter().enumerate().filter(|(_, &to)| to != DEAD) {
            match edges.iter_mut().find(|edge| edge.0 == target) {
                Some(edge) => edge.1.push(class),
                None => edges.push((target, vec![class])),
            }
        }
        edges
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
            for (target, &old) in merged.row_mut(copy).iter_mut().zip(self.row(state)) {
                *target = number(old, &mut representatives);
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
            for (class, &target) in self.row(state).iter().enumerate() {
                if !std::mem::replace(&mut seen[target.index()], true) {
                    last_steps[target.index()] = Some((state, class));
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
