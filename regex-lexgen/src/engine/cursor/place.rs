//! All that decides the tokens to come. Clones, checkpoints, states and marks are copies of it.

use core::ops::Range;

use crate::engine::context::{Before, Context, ContextChange, Laid, Layout, Stack};
use crate::engine::tables::{role, LayoutRules, Tables};
use crate::engine::END;
use crate::fault::Fault;

/// Its numbers come before its stacks, which start out unwritten. Where the two alternate, the
/// optimizer builds a new place in pieces and then copies it.
#[derive(Clone, PartialEq, Hash)]
#[repr(C)]
pub struct Place {
    pub start: usize,
    pub context: Context,
    /// The class of the last token before this one, which is last again if a callback skips this one.
    pub last_but_one: u16,
    /// Where the text starts: after a skipped byte order mark, or at 0.
    pub origin: u8,
    /// A bit for each `#[eof]` rule that has been given.
    pub eofs_given: u8,
    /// Beside `start`, the two would be read as one vector, which has to wait for both stores.
    pub end: usize,
    /// The last error.
    pub fault: Option<Fault>,
    /// The modes that pushes have left, unless they are implied: see [`super::modes`].
    pub suspended: Stack<u16>,
    #[cfg(not(feature = "alloc"))]
    pub memories: Option<crate::engine::context::memory::Memories>,
    /// There is none until something has been lexed with layout.
    pub layout: Option<Layout>,
}

impl Place {
    #[inline(always)]
    pub fn new(Range { start, end }: Range<usize>) -> Self {
        let (context, suspended, layout) = (Context::START, Stack::Empty, None);
        Place {
            start,
            end,
            context,
            last_but_one: 0,
            origin: 0,
            eofs_given: 0,
            fault: None,
            suspended,
            #[cfg(not(feature = "alloc"))]
            memories: None,
            layout,
        }
    }

    #[inline(always)]
    pub fn before(&self) -> Before {
        Before { context: self.context, origin: self.origin }
    }

    /// Whether a plain token that comes next needs no more than its change of context.
    #[inline(always)]
    pub fn is_ordinary(&self, tables: &Tables) -> bool {
        self.is_in_line(tables) && !self.has_odd_stack(tables)
    }

    /// Whether layout has nothing to do before the next line break.
    #[inline(always)]
    pub fn is_in_line(&self, tables: &Tables) -> bool {
        tables.layout.is_none() || matches!(&self.layout, Some(layout) if layout.has_begun_line())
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
    pub fn follow(&mut self, tables: &Tables, change: ContextChange) {
        if tables.keeps_last_but_one {
            self.last_but_one = self.context.last();
        }
        self.context = change.after(self.context);
    }

    /// Does all that a plain token of `rule` does.
    #[inline(always)]
    pub fn follow_rule(&mut self, tables: &Tables, rule: u32) {
        match tables.context_changes.get(rule as usize) {
            Some(&change) => self.follow(tables, change),
            None if tables.lasts > 1 => self.set_last(tables.last_of_error),
            None => {}
        }
        self.count_brackets(tables, rule);
    }

    #[inline(always)]
    pub fn count_brackets(&mut self, tables: &Tables, rule: u32) {
        if let (Some(_), Some(layout)) = (&tables.layout, &mut self.layout) {
            layout.count_brackets(tables.role(rule));
        }
    }

    /// Does all that a match of `rule` does. Gives the token that comes next, if there is one.
    #[inline(always)]
    pub fn take(&mut self, tables: &Tables, bytes: &[u8], rule: u32) -> Option<u32> {
        let (Some(rules), Some(layout)) = (&tables.layout, &mut self.layout) else {
            return self.change_context(tables, bytes, rule);
        };
        match layout.lay(rules, tables.role(rule), bytes, self.start..self.end) {
            Laid::Kept => self.change_context(tables, bytes, rule),
            Laid::Spare => self.spare_break(tables, bytes, rules, rule),
            Laid::Undecided => Some(rule),
            Laid::Later => {
                self.end = self.start;
                None
            }
        }
    }

    #[inline(always)]
    fn change_context(&mut self, tables: &Tables, bytes: &[u8], rule: u32) -> Option<u32> {
        let rule = self.follow_with_stack(tables, bytes, rule);
        (tables.role(rule) & role::DROPPED == 0).then_some(rule)
    }

    /// A line break that ends no statement is trivia if a rule says so. Else it only changes the mode.
    #[inline(always)]
    fn spare_break(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        rules: &LayoutRules,
        rule: u32,
    ) -> Option<u32> {
        if let Some(&Some(trivia)) = rules.spare_breaks.get(tables.index(self.context)) {
            return self.change_context(tables, bytes, trivia);
        }
        let last = self.context.last();
        self.change_context(tables, bytes, rule);
        self.set_last(last);
        None
    }

    /// Notes a token that no pattern has matched.
    #[inline(always)]
    fn imply(&mut self, tables: &Tables, rule: u32) -> u32 {
        if !tables.context_changes.is_empty() {
            let mode = self.context.mode();
            self.follow_rule(tables, rule);
            self.set_mode(mode);
        }
        rule
    }

    /// The next token that layout gives before a line's first one.
    #[inline(always)]
    pub fn due_token(&mut self, tables: &Tables) -> Option<u32> {
        let (rules, mut span) = (tables.layout.as_ref()?, self.start..self.end);
        let rule = self.layout.get_or_insert_with(|| Layout::at(span.end)).due(rules, &mut span);
        (self.start, self.end) = (span.start, span.end);
        let rule = rule?.inspect(|_| self.fault = None).unwrap_or_else(|why| self.fail(why));
        Some(self.imply(tables, rule))
    }

    /// The next empty token at the end of the input, or `END`.
    #[inline(always)]
    pub fn last_token(&mut self, tables: &Tables) -> u32 {
        self.fault = None;
        let (laid, end) = (tables.layout.as_ref().zip(self.layout.as_mut()), self.end);
        if let Some(rule) = laid.and_then(|(rules, layout)| layout.finish(rules, end)) {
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
        !self.suspended.is_empty() | self.layout.is_some()
    }
}
