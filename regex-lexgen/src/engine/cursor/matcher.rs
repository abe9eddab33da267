//! Which engine finds the next match: the direct one, or the careful one if that is stuck.
//!
//! The direct engine remembers nothing, so it could read one stretch in vain again and again. It may
//! do that twice. Then it is *wary* until the lexer has passed the stretch: it gives up on each token
//! that might have to fall back, and still takes all others.

use super::Place;
use crate::engine::careful::{self, Facts, Outcome, Progress, Report};
use crate::engine::context::Before;
use crate::engine::tables::Tables;
use crate::engine::{Caution, Input, Machine, STUCK};

/// Reading no more than this past a token is cheap to repeat.
const NEAR: usize = 16;

#[derive(Clone)]
pub struct Matcher {
    pub caution: Caution,
    /// How many steps the engines have taken. Only debug builds count, for the tests.
    pub steps: u32,
    /// The end of the stretch that has been read in vain. No fact says anything past it.
    horizon: usize,
    facts: Facts,
}

impl Matcher {
    #[inline(always)]
    pub fn new(partial: bool) -> Self {
        let caution = Caution { partial, wary: false };
        Matcher { caution, steps: 0, horizon: 0, facts: Facts::default() }
    }

    #[inline(always)]
    pub fn has_facts(&self) -> bool {
        self.facts.len() > 0
    }

    #[inline(always)]
    pub fn without_facts(&self) -> Self {
        Matcher { facts: Facts::default(), ..*self }
    }

    #[inline(always)]
    pub fn take(&mut self) -> Self {
        Matcher { facts: core::mem::take(&mut self.facts), ..*self }
    }

    #[inline(always)]
    pub fn count(&mut self, steps: usize) {
        if cfg!(debug_assertions) {
            self.steps = self.steps.wrapping_add(steps as u32);
        }
    }

    /// Moves `place` over the direct engine's match, and gives its rule, `ERROR`, `END` or `STUCK`.
    #[inline(always)]
    pub fn directly(&mut self, machine: &impl Machine, bytes: &[u8], place: &mut Place) -> u32 {
        if machine.tables().must_look_for_bom(bytes, place.end) {
            return STUCK;
        }
        let before = Before { context: place.context, origin: place.origin };
        let (rule, start, end) = machine.scan(bytes, place.end, before, &self.caution);
        self.count(end - place.end);
        (place.start, place.end) = (start, end);
        rule
    }

    /// The careful engine's answer for the token at `place.start`, and how far it has looked.
    #[cold]
    pub fn carefully(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        place: &Place,
        resumed: Option<Progress>,
    ) -> (Outcome, usize) {
        let start = place.start;
        if start >= self.horizon {
            (self.facts, self.caution.wary) = (Facts::default(), false);
        }
        let fresh = || Progress::new(tables.start(place.before(), bytes, start), start);
        let input = Input { bytes, partial: self.caution.partial };
        let Report { outcome, looked, steps } =
            careful::scan(tables, input, start, resumed.unwrap_or_else(fresh), &mut self.facts);
        self.count(steps);
        // The direct engine has stopped at `place.end`.
        let read = looked.max(place.end);
        let is_far =
            matches!(outcome, Outcome::Token(_, end) | Outcome::Error(end) if read > end + NEAR);
        self.caution.wary |= is_far && start < self.horizon;
        if is_far || self.has_facts() {
            self.horizon = self.horizon.max(read);
        }
        (outcome, looked)
    }
}
