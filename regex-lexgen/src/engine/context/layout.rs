//! Newline, indent and dedent tokens, by the off-side rule as Python has it.
//!
//! A line's first token tells that the line is not blank. If the indentation has changed, that match
//! is dropped, the tokens for the change are given, and lexing goes on afresh from its start.

use core::ops::Range;

use super::margin::{Margin, Width};
use super::Stack;
use crate::engine::tables::{role, LayoutRules};
use crate::fault::Why;

#[derive(Clone, PartialEq, Hash)]
#[repr(C)] // As for `Place`.
pub struct Layout {
    /// These four are of the current line, and matter until it has begun.
    pub margin: Margin,
    /// Where its first token waits.
    pub first: usize,
    is_measured: bool,
    has_trivia: bool,
    pub line: Line,
    pub open_brackets: u32,
    /// The open blocks, without the outermost.
    levels: Stack<Width>,
}

#[derive(Clone, Copy, PartialEq, Hash)]
pub enum Line {
    /// It has had only skips and trivia.
    Blank,
    /// Its first match has a callback, which may yet skip it.
    Opening,
    /// Its first token waits, and may start a block.
    Shifted,
    /// Its first token waits for dedents, and perhaps for an error about tabs.
    Due {
        is_ambiguous: bool,
    },
    Begun,
}

/// What layout makes of a match.
pub enum Laid {
    Kept,
    /// It is a line break that ends no statement.
    Spare,
    /// Other tokens come before it.
    Later,
    /// That depends on its callback.
    Undecided,
}

impl Layout {
    #[inline(always)]
    pub fn at(start: usize) -> Self {
        let (line, margin, levels) = (Line::Blank, Margin::at(start), Stack::Empty);
        Layout {
            line,
            margin,
            first: start,
            is_measured: false,
            has_trivia: false,
            open_brackets: 0,
            levels,
        }
    }

    #[inline(always)]
    pub fn has_begun_line(&self) -> bool {
        matches!(self.line, Line::Begun)
    }

    #[inline(always)]
    pub fn start_line(&mut self, at: usize) {
        (self.line, self.margin) = (Line::Blank, Margin::at(at));
        (self.is_measured, self.has_trivia) = (false, false);
    }

    #[inline(always)]
    fn level(&self) -> Width {
        self.levels.top().unwrap_or(Width::NONE)
    }

    #[inline(always)]
    fn measure(&mut self, rules: &LayoutRules, bytes: &[u8], limit: usize) {
        self.is_measured = self.is_measured || self.margin.measure(bytes, limit);
        if !rules.strict_tabs {
            self.margin.width.narrow = 0;
        }
    }

    /// Where the text of an indent token that may yet come would start.
    pub fn indentation(&self) -> Option<usize> {
        (!self.has_begun_line() && !self.has_trivia).then_some(self.margin.start)
    }

    /// Counts a token with this `role`.
    #[inline(always)]
    pub fn count_brackets(&mut self, role: u16) {
        if role & (role::OPENS_BRACKET | role::CLOSES_BRACKET) == 0 {
            return;
        }
        let has = |bit| u32::from(role & bit != 0);
        let opened = self.open_brackets.saturating_add(has(role::OPENS_BRACKET));
        self.open_brackets = opened.saturating_sub(has(role::CLOSES_BRACKET));
    }

    /// Takes a match with this `role`.
    #[inline(always)]
    pub fn lay(
        &mut self,
        rules: &LayoutRules,
        role: u16,
        bytes: &[u8],
        span: Range<usize>,
    ) -> Laid {
        if role & role::LINE_BREAK != 0 {
            let ends_statement = self.open_brackets == 0 && self.has_begun_line();
            if self.open_brackets == 0 {
                self.start_line(span.end);
            }
            return if ends_statement { Laid::Kept } else { Laid::Spare };
        }
        if self.line != Line::Blank {
            return Laid::Kept;
        }
        if role & role::UNSEEN != 0 {
            self.has_trivia |= role & role::TRIVIA != 0;
            return Laid::Kept;
        }
        self.measure(rules, bytes, span.start);
        if role & role::CALLBACK != 0 {
            self.line = Line::Opening;
            return Laid::Undecided;
        }
        self.begin_line(rules, span.start)
    }

    /// Whether the line is indented otherwise than its block.
    #[inline(always)]
    pub fn is_shifted(&self, rules: &LayoutRules) -> bool {
        rules.blocks.is_some() && self.margin.width != self.level()
    }

    /// Notes that the line's first token starts `at` this offset.
    #[inline(always)]
    pub fn begin_line(&mut self, rules: &LayoutRules, at: usize) -> Laid {
        if self.is_shifted(rules) {
            (self.line, self.first) = (Line::Shifted, at);
            return Laid::Later;
        }
        self.line = Line::Begun;
        Laid::Kept
    }

    /// The next token that is due before a line's first one. Moves `span` to it, or after the last
    /// to where that first one starts.
    #[inline(always)]
    pub fn due(
        &mut self,
        rules: &LayoutRules,
        span: &mut Range<usize>,
    ) -> Option<Result<u32, Why>> {
        let width = self.margin.width;
        let is_ambiguous = match self.line {
            Line::Shifted => rules.strict_tabs && self.depends_on_tabs(),
            Line::Due { is_ambiguous } => is_ambiguous,
            _ => return None,
        };
        let (may_open, level) = (self.line == Line::Shifted, self.level().column);
        let (indent, dedent) = rules.blocks?;
        (self.line, *span) = (Line::Due { is_ambiguous }, self.first..self.first);
        if width.column < level {
            self.levels.pop();
            return Some(Ok(dedent));
        }
        if width.column > level && may_open && self.levels.push(width) {
            if !self.has_trivia {
                *span = self.margin.start..self.margin.end;
            }
            return Some(Ok(indent));
        }
        // After the error, the line counts as part of the open block.
        self.line = Line::Begun;
        let misfit = if may_open { Why::TooManyBlocks } else { Why::Dedent };
        (width.column > level).then_some(misfit).or(is_ambiguous.then_some(Why::Tabs)).map(Err)
    }

    /// Whether narrow tabs would place the line otherwise in the block that it lies in.
    fn depends_on_tabs(&self) -> bool {
        let Width { column, narrow } = self.margin.width;
        let around = self.levels.iter().find(|level| level.column <= column);
        around.is_some_and(|level| column.cmp(&level.column) != narrow.cmp(&level.narrow))
    }

    /// The next token that closes the last line or a block, when the input ends at `at`.
    pub fn finish(&mut self, rules: &LayoutRules, at: usize) -> Option<u32> {
        if self.has_begun_line() {
            self.start_line(at);
            return Some(rules.newline);
        }
        self.levels.pop().and(rules.blocks).map(|(_, dedent)| dedent)
    }

    /// Measures what it needs of the text before `at`, and then counts offsets from `origin`.
    pub fn rebase(&mut self, rules: &LayoutRules, bytes: &[u8], at: usize, origin: usize) {
        if self.line == Line::Blank {
            self.measure(rules, bytes, at);
        }
        self.shift(|offset| offset.wrapping_sub(origin));
    }

    pub fn shift(&mut self, moved: impl Fn(usize) -> usize) {
        let Margin { start, end, .. } = &mut self.margin;
        (*start, *end, self.first) = (moved(*start), moved(*end), moved(self.first));
    }

    /// Forgets what can no longer matter, so that two layouts that act alike are equal.
    pub fn normalize(&mut self) {
        if let Line::Opening | Line::Begun = self.line {
            self.start_line(0);
            self.line = Line::Begun;
        }
        if let Line::Blank | Line::Begun = self.line {
            self.first = 0;
        }
    }
}
