//! All that decides the tokens to come. A checkpoint is a copy of it.
//!
//! Parsers peek often, so a place whose stacks are empty is copied without them.

use core::mem;
use core::ops::Range;

use crate::engine::context::{Before, Context, Laid, Layout, Sequel, Stack};
use crate::engine::tables::{role, LayoutRules, Tables};
use crate::engine::END;

#[repr(C)] // As for `Cursor`.
pub struct Place {
    pub start: usize,
    pub end: usize,
    pub context: Context,
    /// The class of the last token before this one, which is last again if a callback skips this one.
    pub last_but_one: u16,
    /// Where the text starts: after a skipped byte order mark, or at 0.
    pub origin: u8,
    /// A bit for each `#[eof]` rule that has been given.
    pub eofs_given: u8,
    pub layout: Layout,
    /// The modes that pushes have left, unless they are implied: see [`super::modes`].
    pub suspended: Stack<u16>,
}

impl Place {
    #[inline(always)]
    pub fn new(Range { start, end }: Range<usize>) -> Self {
        let (context, suspended, layout) = (Context::START, Stack::Unused, Layout::new());
        Place { start, end, context, last_but_one: 0, origin: 0, eofs_given: 0, suspended, layout }
    }

    #[inline(always)]
    pub fn before(&self) -> Before {
        Before { context: self.context, origin: self.origin }
    }

    /// Whether a plain token that comes next needs no more than its sequel.
    #[inline(always)]
    pub fn is_ordinary(&self, tables: &Tables) -> bool {
        (tables.layout.is_none() || self.layout.has_begun_line()) && !self.has_odd_stack(tables)
    }

    #[inline]
    pub fn set_mode(&mut self, mode: u16) {
        self.context = Context::new(mode, self.context.last());
    }

    #[inline]
    pub fn set_last(&mut self, last: u16) {
        self.context = Context::new(self.context.mode(), last);
    }

    #[inline(always)]
    pub fn follow(&mut self, tables: &Tables, sequel: Sequel) {
        if tables.keeps_last_but_one {
            self.last_but_one = self.context.last();
        }
        self.context = sequel.after(self.context);
    }

    /// Does all that a plain token of `rule` does.
    #[inline(always)]
    pub fn follow_rule(&mut self, tables: &Tables, rule: u32) {
        match tables.sequels.get(rule as usize) {
            Some(&sequel) => self.follow(tables, sequel),
            None if tables.lasts > 1 => self.set_last(0),
            None => {}
        }
        self.count_brackets(tables, rule);
    }

    #[inline(always)]
    pub fn count_brackets(&mut self, tables: &Tables, rule: u32) {
        if tables.layout.is_some() {
            self.layout.count_brackets(tables.role(rule));
        }
    }

    /// Does all that a match of `rule` does. Gives the token that comes next, if there is one.
    #[inline(always)]
    pub fn take(&mut self, tables: &Tables, bytes: &[u8], rule: u32) -> Option<u32> {
        let Some(rules) = &tables.layout else { return self.change_context(tables, rule) };
        let span = self.start..self.end;
        match self.layout.lay(rules, tables.role(rule), bytes, span) {
            Laid::Kept => self.change_context(tables, rule),
            Laid::Spare => self.spare_break(tables, rules, rule),
            Laid::Undecided => Some(rule),
            Laid::Later => {
                self.end = self.start;
                None
            }
        }
    }

    #[inline(always)]
    fn change_context(&mut self, tables: &Tables, rule: u32) -> Option<u32> {
        let rule = self.follow_with_stack(tables, rule);
        (tables.role(rule) & role::DROPPED == 0).then_some(rule)
    }

    /// A line break that ends no statement is trivia if a rule says so. Else it only changes the mode.
    #[inline(always)]
    fn spare_break(&mut self, tables: &Tables, rules: &LayoutRules, rule: u32) -> Option<u32> {
        if let Some(&Some(trivia)) = rules.spare_breaks.get(tables.index(self.context)) {
            return self.change_context(tables, trivia);
        }
        let last = self.context.last();
        self.change_context(tables, rule);
        self.set_last(last);
        None
    }

    /// Notes a token that no pattern has matched.
    #[inline(always)]
    fn imply(&mut self, tables: &Tables, rule: u32) -> u32 {
        if !tables.sequels.is_empty() {
            let mode = self.context.mode();
            self.follow_rule(tables, rule);
            self.set_mode(mode);
        }
        rule
    }

    /// The next token that layout gives before a line's first one.
    #[inline(always)]
    pub fn due_token(&mut self, tables: &Tables) -> Option<u32> {
        let mut span = self.start..self.end;
        let rule = self.layout.due(tables.layout.as_ref()?, &mut span);
        (self.start, self.end) = (span.start, span.end);
        Some(self.imply(tables, rule?))
    }

    /// The next empty token at the end of the input, or `END`.
    #[inline(always)]
    pub fn last_token(&mut self, tables: &Tables) -> u32 {
        if let Some(rule) =
            tables.layout.as_ref().and_then(|rules| self.layout.finish(rules, self.end))
        {
            return self.imply(tables, rule);
        }
        let eofs = tables.eof.get(tables.index(self.context)).copied().unwrap_or(&[]);
        let Some(&(rule, bit)) = eofs.iter().find(|(_, bit)| self.eofs_given & bit == 0) else {
            return END;
        };
        self.eofs_given |= bit;
        self.imply(tables, rule)
    }

    #[inline(always)]
    pub fn has_stacks(&self) -> bool {
        !self.suspended.is_unused() || self.layout.is_in_use()
    }

    #[inline(always)]
    pub fn without_stacks(&self) -> Self {
        Place { suspended: Stack::Unused, layout: Layout::new(), ..*self }
    }

    /// Makes `other` this place. This one keeps all but its stacks.
    #[inline(always)]
    pub fn hand_to(&mut self, other: &mut Place) {
        (other.start, other.end, other.context) = (self.start, self.end, self.context);
        (other.last_but_one, other.origin) = (self.last_but_one, self.origin);
        other.eofs_given = self.eofs_given;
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
        Place { suspended: self.suspended.clone(), layout: self.layout.clone(), ..*self }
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
