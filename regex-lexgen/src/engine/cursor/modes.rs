//! The stack of modes.
//!
//! In many grammars the mode tells what is on the stack: a `Tag` is only ever pushed from `Main`. Then
//! the plan makes each push and pop a `goto`, and the stack is *implied*: it is left empty. Only a
//! change by hand can lead to another stack, which is then spelt out until it is the usual one again.

use super::Place;
use crate::engine::context::{Item, Stack};
use crate::engine::tables::{role, Tables};
use crate::fault::Why;

/// Alone on the stack, it says that the stack is empty, and not implied.
const NOTHING: u16 = u16::MAX;

impl Item for u16 {
    type Packed = u16;

    #[inline(always)]
    fn pack(self) -> Option<u16> {
        Some(self)
    }

    #[inline(always)]
    fn unpack(mode: u16) -> u16 {
        mode
    }
}

impl Place {
    /// Whether the stack is other than the plan takes it to be.
    #[inline(always)]
    pub fn has_odd_stack(&self, tables: &Tables) -> bool {
        !tables.implied_stacks.is_empty() && !self.suspended.is_empty()
    }

    /// How many modes pushes have left.
    #[inline]
    pub fn depth(&self, tables: &Tables) -> usize {
        match self.suspended.top() {
            None => self.usual_stack(tables).map_or(0, <[u16]>::len),
            Some(NOTHING) => 0,
            Some(_) => self.suspended.len(),
        }
    }

    #[inline(always)]
    fn usual_stack<'a>(&self, tables: &'a Tables) -> Option<&'a [u16]> {
        tables.implied_stacks.get(usize::from(self.context.mode())).copied()
    }

    /// Lets `change` work on the mode and the true stack.
    #[inline(always)]
    pub fn with_stack<R>(&mut self, tables: &Tables, change: impl FnOnce(&mut Self) -> R) -> R {
        if let Some(usual) = self.usual_stack(tables) {
            match self.suspended.top() {
                None => usual.iter().for_each(|&mode| _ = self.suspended.push(mode)),
                Some(NOTHING) => self.suspended = Stack::Empty,
                _ => {}
            }
        }
        let result = change(self);
        if let Some(usual) = self.usual_stack(tables) {
            if self.suspended.iter().eq(usual.iter().rev().copied()) {
                self.suspended = Stack::Empty;
            } else if self.suspended.is_empty() {
                self.suspended.push(NOTHING);
            }
        }
        result
    }

    /// Remembers the mode for a later pop, unless the stack is full.
    #[inline]
    pub fn suspend_mode(&mut self) -> bool {
        self.suspended.push(self.context.mode())
    }

    /// The mode that a pop leads to, which it takes off the stack.
    #[inline]
    pub fn resumed_mode(&mut self) -> u16 {
        self.suspended.pop().unwrap_or(self.context.mode())
    }

    /// Does all that a token of `rule` does. Gives the rule, or `ERROR` for a push too many.
    #[inline(always)]
    pub fn follow_with_stack(&mut self, tables: &Tables, rule: u32) -> u32 {
        let role = tables.role(rule);
        let is_implied = !tables.implied_stacks.is_empty() && self.suspended.is_empty();
        if role & (role::PUSH | role::POP) == 0 || is_implied {
            self.follow_rule(tables, rule);
            return rule;
        }
        self.with_stack(tables, |place| {
            let resumed = (role & role::POP != 0).then(|| place.resumed_mode());
            let rule = if resumed.is_some() || place.suspend_mode() {
                rule
            } else {
                place.fail(Why::TooManyModes)
            };
            place.follow_rule(tables, rule);
            resumed.into_iter().for_each(|mode| place.set_mode(mode));
            rule
        })
    }
}
