//! Counts for the tests. Only debug builds keep them.

#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    #[cfg(debug_assertions)]
    counts: [usize; 2],
}

impl Tally {
    #[inline(always)]
    pub(super) fn step(&mut self, steps: usize) {
        self.add([steps, 0]);
    }

    #[inline(always)]
    pub(super) fn pop(&mut self, tokens: usize) {
        self.add([0, tokens]);
    }

    #[inline(always)]
    fn add(&mut self, _more: [usize; 2]) {
        #[cfg(debug_assertions)]
        {
            self.counts = [self.counts[0] + _more[0], self.counts[1] + _more[1]];
        }
    }

    fn counts(&self) -> [usize; 2] {
        #[cfg(debug_assertions)]
        return self.counts;
        #[cfg(not(debug_assertions))]
        [0; 2]
    }

    /// How many steps all engines have taken.
    pub fn steps(&self) -> usize {
        self.counts()[0]
    }

    /// How many matches have come from the block engine.
    pub fn queued(&self) -> usize {
        self.counts()[1]
    }
}
