//! The stack of modes.
//!
//! In many grammars the mode tells what is on the stack: a `Tag` is only ever pushed from `Main`. Then
//! the plan makes each push and pop a `goto`, and the stack is *implied*: it is left empty. Only a
//! change by hand can lead to another stack, which is then spelt out until it is the usual one again.

use super::Place;
#[cfg(not(feature = "alloc"))]
use crate::engine::context::memory::Memories;
use crate::engine::context::memory::Opener;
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

    /// The same for a match of `rule`, with the groups that it remembers. Gives why it cannot.
    #[inline(never)]
    fn suspend_with_groups(&mut self, openers: &[Opener], bytes: &[u8], rule: u32) -> Option<Why> {
        let (origin, span) = (self.origin.into(), self.start..self.end);
        let groups =
            openers.iter().filter(|opener| opener.0 == rule).filter_map(|(_, name, group)| {
                Some((*name, bytes.get(group.find(bytes, origin, span.clone())?)?))
            });
        let longest = groups.clone().map(|(_, text)| text.len()).max();
        let records = groups.flat_map(|(name, text)| {
            IntoIterator::into_iter([name, text.len() as u8]).chain(text.iter().copied())
        });
        let has_room = match longest {
            None => self.suspend_mode(),
            Some(256..) => return Some(Why::LongDelimiter),
            #[cfg(feature = "alloc")]
            _ => self.suspended.push_node(self.context.mode(), records.collect()),
            #[cfg(not(feature = "alloc"))]
            _ => match Memories::with(self.memories, self.suspended.len() + 1, records) {
                None => return Some(Why::LongDelimiter),
                all => self.suspend_mode().then(|| self.memories = all).is_some(),
            },
        };
        (!has_room).then_some(Why::TooManyModes)
    }

    /// The groups that the last push has remembered.
    #[inline(always)]
    pub fn memory(&self) -> &[u8] {
        #[cfg(not(feature = "alloc"))]
        return self.memories.as_ref().map_or(&[], |all| all.at(self.suspended.len()));
        #[cfg(feature = "alloc")]
        self.suspended.memories().next().unwrap_or(&[])
    }

    /// Whether a rule with `\k` might match next.
    #[inline(always)]
    pub fn remembers(&self, tables: &Tables) -> bool {
        tables.back_references.is_some() && !self.memory().is_empty()
    }

    /// The mode that a pop leads to, which it takes off the stack.
    #[inline]
    pub fn resumed_mode(&mut self) -> u16 {
        #[cfg(not(feature = "alloc"))]
        {
            let depth = self.suspended.len();
            self.memories = self.memories.and_then(|all| all.without(depth));
        }
        self.suspended.pop().unwrap_or(self.context.mode())
    }

    /// Does all that a token of `rule` does. Gives the rule, or `ERROR` if its push finds no room.
    #[inline(always)]
    pub fn follow_with_stack(&mut self, tables: &Tables, bytes: &[u8], rule: u32) -> u32 {
        let role = tables.role(rule);
        let is_implied = !tables.implied_stacks.is_empty() && self.suspended.is_empty();
        if role & (role::PUSH | role::POP) == 0 || is_implied {
            self.follow_rule(tables, rule);
            return rule;
        }
        self.with_stack(tables, |place| {
            let resumed = (role & role::POP != 0).then(|| place.resumed_mode());
            let fault = match tables.back_references {
                _ if resumed.is_some() => None,
                Some(all) => place.suspend_with_groups(all.1, bytes, rule),
                None => (!place.suspend_mode()).then_some(Why::TooManyModes),
            };
            let rule = fault.map_or(rule, |why| place.fail(why));
            place.follow_rule(tables, rule);
            resumed.into_iter().for_each(|mode| place.set_mode(mode));
            rule
        })
    }
}
