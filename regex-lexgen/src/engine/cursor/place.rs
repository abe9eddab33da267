//! All that decides the tokens to come. A checkpoint is a copy of it.
//!
//! Parsers peek often, so a place whose stacks are empty is copied without them.

use core::mem;
use core::ops::Range;

use crate::engine::context::{Layout, Modes};

pub struct Place {
    pub start: usize,
    pub end: usize,
    pub modes: Modes,
    pub layout: Layout,
    pub gave_eof: bool,
}

impl Place {
    #[inline(always)]
    pub fn new(Range { start, end }: Range<usize>) -> Self {
        Place { start, end, modes: Modes::new(0), layout: Layout::new(), gave_eof: false }
    }

    #[inline(always)]
    pub fn has_stacks(&self) -> bool {
        self.modes.has_stack() || self.layout.is_in_use()
    }

    #[inline(always)]
    pub fn without_stacks(&self) -> Self {
        Place { modes: Modes::new(self.modes.current), layout: Layout::new(), ..*self }
    }

    /// Makes `other` this place. This one keeps all but its stacks.
    #[inline(always)]
    pub fn hand_to(&mut self, other: &mut Place) {
        (other.start, other.end) = (self.start, self.end);
        (other.modes.current, other.gave_eof) = (self.modes.current, self.gave_eof);
        if self.has_stacks() || other.has_stacks() {
            self.swap(other);
        }
    }

    #[inline(never)]
    fn swap(&mut self, other: &mut Place) {
        mem::swap(self, other);
    }

    #[inline(never)]
    fn with_stacks(&self) -> Self {
        Place { modes: self.modes.clone(), layout: self.layout.clone(), ..*self }
    }
}

impl Clone for Place {
    #[inline(always)]
    fn clone(&self) -> Self {
        if self.has_stacks() {
            self.with_stacks()
        } else {
            self.without_stacks()
        }
    }
}
