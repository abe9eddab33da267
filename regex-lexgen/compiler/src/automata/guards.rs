//! Conditions on the text that follows, as regular languages.
//!
//! `(?=ab)` allows the rests of the input that start with `ab`, and `$` only the empty rest. So
//! look-aheads and assertions are one thing, a *guard*, and combine by product and complement. Each
//! guard is kept once, as a minimal DFA, so equal conditions have equal numbers.

use super::hopcroft::hopcroft;
use super::product::{complement, product};
use super::{Class, Dfa, StateId, TooLarge, DEAD};
use crate::collections::{Interner, Map};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Guard(pub u32);

pub const NEVER: Guard = Guard(0);
pub const ALWAYS: Guard = Guard(1);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Not(Guard),
    And(Guard, Guard),
    After(Guard, Class),
}

pub struct Guards {
    dfas: Interner<Dfa>,
    results: Map<Operation, Guard>,
    /// All guards together may have this many more states.
    states_left: usize,
}

impl Guards {
    pub fn new(class_count: usize, max_states: usize) -> Self {
        let mut never = Dfa::new(class_count);
        never.starts.push(DEAD);
        let mut dfas = Interner::default();
        dfas.intern(&never);
        dfas.intern(&complement(&never));
        Guards { dfas, results: Map::default(), states_left: max_states }
    }

    /// The minimal DFA of the rests that the guard allows.
    pub fn dfa(&self, guard: Guard) -> &Dfa {
        &self.dfas.values[guard.0 as usize]
    }

    /// The guard that allows what `dfa` accepts. Its labels must all be 0.
    pub fn add(&mut self, dfa: &Dfa) -> Result<Guard, TooLarge> {
        let left = self.states_left.checked_sub(dfa.state_count());
        self.states_left = left.unwrap_or(0);
        left.map(|_| Guard(self.dfas.intern(&hopcroft(dfa)))).ok_or(TooLarge)
    }

    /// It is 0 once an operation has failed.
    pub fn states_left(&self) -> usize {
        self.states_left
    }

    /// The guard that looks at one character: `allows` gets its class, or `None` at the end.
    pub fn next_is(&mut self, allows: &dyn Fn(Option<Class>) -> bool) -> Guard {
        let mut dfa = self.dfa(ALWAYS).clone();
        let start = dfa.add_state(allows(None).then_some(0));
        for class in (0..dfa.class_count).filter(|&class| allows(Some(class))) {
            dfa.add_edges(start, class..class + 1, StateId(1));
        }
        dfa.starts = vec![start];
        Guard(self.dfas.intern(&hopcroft(&dfa)))
    }

    pub fn not(&mut self, guard: Guard) -> Result<Guard, TooLarge> {
        match guard {
            NEVER => Ok(ALWAYS),
            ALWAYS => Ok(NEVER),
            _ => self.apply(Operation::Not(guard)),
        }
    }

    pub fn and(&mut self, one: Guard, other: Guard) -> Result<Guard, TooLarge> {
        match (one.min(other), one.max(other)) {
            (NEVER, _) => Ok(NEVER),
            (ALWAYS, other) => Ok(other),
            (one, other) => self.apply(Operation::And(one, other)),
        }
    }

    pub fn and_not(&mut self, one: Guard, other: Guard) -> Result<Guard, TooLarge> {
        let other = self.not(other)?;
        self.and(one, other)
    }

    pub fn or(&mut self, one: Guard, other: Guard) -> Result<Guard, TooLarge> {
        let not_one = self.not(one)?;
        let neither = self.and_not(not_one, other)?;
        self.not(neither)
    }

    /// What is left of the condition once a character of `class` has been read.
    pub fn after(&mut self, guard: Guard, class: Class) -> Result<Guard, TooLarge> {
        if guard <= ALWAYS {
            return Ok(guard);
        }
        // Classes with one target share the work.
        let dfa = self.dfa(guard);
        let target = dfa.step(dfa.starts[0], class);
        match dfa.transitions(dfa.starts[0]).iter().find(|transition| transition.target == target) {
            Some(transition) => self.apply(Operation::After(guard, transition.classes().start)),
            None => Ok(NEVER),
        }
    }

    pub fn holds_at_end(&self, guard: Guard) -> bool {
        let dfa = self.dfa(guard);
        dfa.accept(dfa.starts[0]).is_some()
    }

    fn apply(&mut self, operation: Operation) -> Result<Guard, TooLarge> {
        if let Some(&guard) = self.results.get(&operation) {
            return Ok(guard);
        }
        let dfa = match operation {
            Operation::Not(guard) => complement(self.dfa(guard)),
            Operation::And(one, other) => {
                let both = &mut |one: Option<_>, other| Ok(one.and(other));
                let dfa = product(self.dfa(one), self.dfa(other), self.states_left, both);
                dfa.inspect_err(|TooLarge| self.states_left = 0)?
            }
            Operation::After(guard, class) => {
                let dfa = self.dfa(guard);
                dfa.from(dfa.step(dfa.starts[0], class))
            }
        };
        let guard = self.add(&dfa)?;
        self.results.insert(operation, guard);
        Ok(guard)
    }
}
