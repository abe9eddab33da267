//! Finite automata and the textbook's constructions on them. Nothing here knows of lexers or Rust.
//!
//! Both kinds of automaton read *classes* of an [`Alphabet`], may have several start states, and
//! mark each accepting state with a [`Label`].

pub mod alphabet;
pub mod beginnings;
pub mod cycles;
pub mod dfa;
pub mod guards;
pub mod hopcroft;
pub mod nfa;
pub mod ordered;
pub mod product;
pub mod subset;
pub mod thompson;

pub use alphabet::{Alphabet, Class};
pub use dfa::{Dfa, DEAD};
pub use nfa::Nfa;

/// The index of a state in its automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u32);

impl StateId {
    #[inline(always)]
    pub fn new(index: usize) -> Self {
        StateId(index as u32)
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What an accepting state accepts. Minimizing keeps different labels apart.
pub type Label = u32;

/// An automaton would have passed its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge;

/// Bounds a construction's states, and its steps too, since a state can be a large set.
pub struct Budget {
    max_states: usize,
    steps_left: usize,
}

impl Budget {
    /// Sized so that the default limit on states is met within seconds, without optimization.
    const STEPS_PER_STATE: usize = 160;

    pub fn new(max_states: usize) -> Self {
        let steps = max_states.saturating_add(1000).saturating_mul(Self::STEPS_PER_STATE);
        Budget { max_states, steps_left: steps }
    }

    /// Takes `steps` for an automaton that now has `states` states beside the dead one.
    pub fn spend(&mut self, steps: usize, states: usize) -> Result<(), TooLarge> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(TooLarge)?;
        (states <= self.max_states).then_some(()).ok_or(TooLarge)
    }
}
