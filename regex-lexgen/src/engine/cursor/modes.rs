//! The stack of modes.
//!
//! In many grammars the mode tells what is on the stack: a `Tag` is only ever pushed from `Main`. Then
//! the plan makes each push and pop a `goto`, and the stack is *implied*: it is left unused. Only a
//! change by hand can lead to another stack, which is then spelt out until it is the usual one again.

use super::Place;
use crate::engine::context::{Stack, MAX_DEPTH};
use crate::engine::tables::{role, Tables};
use crate::engine::ERROR;

/// Alone on the stack, it says that the stack is empty, and not implied.
const NOTHING: u16 = u16::MAX;

impl Place {
    /// Whether the stack is other than the plan takes it to be.
    #[inline(always)]
    pub fn has_odd_stack(&self, tables: &Tables) -> bool {
        !tables.implied_stacks.is_empty() && !self.suspended.is_unused()
    }

    /// The modes that pushes have left.
    #[inline]
    pub fn stack<'a>(&'a self, tables: &'a Tables) -> &'a [u16] {
        match &*self.suspended {
            [] => self.usual_stack(tables).unwrap_or(&[]),
            [NOTHING] => &[],
            modes => modes,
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
            match *self.suspended {
                [] => usual.iter().for_each(|&mode| _ = self.suspended.push(mode)),
                [NOTHING] => self.suspended = Stack::Unused,
                _ => {}
            }
        }
        let result = change(self);
        if let Some(usual) = self.usual_stack(tables) {
            if *self.suspended == *usual {
                self.suspended = Stack::Unused;
            } else if self.suspended.is_empty() {
                self.suspended.push(NOTHING);
            }
        }
        result
    }

    /// Remembers the mode for a later pop, unless the stack is full.
    #[inline]
    pub fn suspend_mode(&mut self) -> bool {
        self.suspended.len() < MAX_DEPTH && self.suspended.push(self.context.mode())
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
        let is_implied = !tables.implied_stacks.is_empty() && self.suspended.is_unused();
        if role & (role::PUSH | role::POP) == 0 || is_implied {
            self.follow_rule(tables, rule);
            return rule;
        }
        self.with_stack(tables, |place| {
            let resumed = (role & role::POP != 0).then(|| place.resumed_mode());
            let rule = if resumed.is_some() || place.suspend_mode() { rule } else { ERROR };
            place.follow_rule(tables, rule);
            resumed.into_iter().for_each(|mode| place.set_mode(mode));
            rule
        })
    }
}
