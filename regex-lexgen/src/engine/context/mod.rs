//! What takes more memory than a finite automaton has: modes, balanced closers and indentation.

pub mod closers;
mod layout;

pub use layout::Layout;

use super::list::List;

/// The most modes or levels of indentation that can be open at once.
const MAX_DEPTH: usize = 4096;

/// The first items need no heap, and without one they are the limit.
type Stack<T> = List<T, 16>;

/// The current mode, and those that pushes have left.
#[derive(Clone)]
pub struct Modes {
    pub current: u16,
    suspended: Stack<u16>,
}

impl Modes {
    #[inline(always)]
    pub fn new(current: u16) -> Self {
        Modes { current, suspended: Stack::Unused }
    }

    /// Enters `mode`, unless the stack is full.
    pub fn push(&mut self, mode: u16) -> bool {
        let pushed = self.depth() < MAX_DEPTH && self.suspended.push(self.current);
        if pushed {
            self.current = mode;
        }
        pushed
    }

    pub fn pop(&mut self) {
        self.current = self.suspended.pop().unwrap_or(self.current);
    }

    #[inline(always)]
    pub fn has_stack(&self) -> bool {
        !self.suspended.is_unused()
    }

    #[inline]
    pub fn depth(&self) -> usize {
        self.suspended.len()
    }
}
