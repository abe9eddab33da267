//! Newline, indent and dedent tokens, by the off-side rule as Python has it.
//!
//! A line's first token tells that the line is not blank. If the indentation has changed, that match
//! is dropped, the tokens for the change are given, and lexing goes on afresh from its start.

use core::ops::Range;

use super::{Stack, MAX_DEPTH};
use crate::engine::direct::runs::Run;
use crate::engine::tables::{role, LayoutRules, Tables};
use crate::engine::ERROR;

pub const TAB_STOP: u32 = 8;

#[derive(Clone)]
pub struct Layout {
    line: Line,
    open_brackets: u32,
    /// The columns of the open blocks, without the outermost 0.
    levels: Stack<u32>,
}

#[derive(Clone, Copy)]
enum Line {
    /// Nothing has been lexed with layout, so a stream need keep no text for it.
    Unseen,
    /// It has had only skips and trivia.
    Blank {
        start: usize,
        has_trivia: bool,
    },
    /// Its first token, at `start`, waits until the innermost level is `column`.
    Due {
        start: usize,
        column: u32,
    },
    Begun,
}

/// What layout makes of a match.
pub enum Laid {
    Kept,
    /// It is a line break that ends no statement.
    Spare,
    /// This token comes before it.
    Preceded(u32, Range<usize>),
}

impl Layout {
    #[inline(always)]
    pub fn new() -> Self {
        Layout { line: Line::Unseen, open_brackets: 0, levels: Stack::Unused }
    }

    #[inline]
    pub fn is_in_use(&self) -> bool {
        !matches!(self.line, Line::Unseen)
    }

    #[inline(always)]
    pub fn has_begun_line(&self) -> bool {
        matches!(self.line, Line::Begun)
    }

    /// The first offset that is still needed, when lexing has reached `at`.
    pub fn oldest_needed(&self, at: usize) -> usize {
        match self.line {
            Line::Blank { start, .. } => start,
            _ => at,
        }
    }

    pub fn drop_front(&mut self, len: usize) {
        if let Line::Blank { start, .. } | Line::Due { start, .. } = &mut self.line {
            *start -= len;
        }
    }

    fn level(&self) -> u32 {
        self.levels.last().copied().unwrap_or(0)
    }

    #[inline(always)]
    pub fn count_brackets(&mut self, tables: &Tables, rule: u32) {
        if tables.layout.is_some() {
            let has = |bit| u32::from(tables.role(rule) & bit != 0);
            let opened = self.open_brackets.saturating_add(has(role::OPENS_BRACKET));
            self.open_brackets = opened.saturating_sub(has(role::CLOSES_BRACKET));
        }
    }

    /// The next empty token that is due before a line's first one. Moves `at` to where that starts.
    #[inline(always)]
    pub fn due(&mut self, rules: &LayoutRules, at: &mut usize) -> Option<u32> {
        match self.line {
            Line::Unseen => self.line = Line::Blank { start: *at, has_trivia: false },
            Line::Due { start, column } => {
                *at = start;
                return self.close_block(rules, column);
            }
            _ => {}
        }
        None
    }

    fn close_block(&mut self, rules: &LayoutRules, column: u32) -> Option<u32> {
        if column < self.level() {
            self.levels.pop();
            return rules.blocks.map(|(_, dedent)| dedent);
        }
        // After the error, the line counts as part of the open block.
        self.line = Line::Begun;
        (column > self.level()).then_some(ERROR)
    }

    /// Takes a match with this `role`. The text starts at `origin`.
    #[inline(always)]
    pub fn lay(
        &mut self,
        rules: &LayoutRules,
        role: u16,
        bytes: &[u8],
        origin: usize,
        span: Range<usize>,
    ) -> Laid {
        match &mut self.line {
            _ if role & role::LINE_BREAK != 0 => {
                let ends_statement = self.open_brackets == 0 && self.has_begun_line();
                if self.open_brackets == 0 {
                    self.line = Line::Blank { start: span.end, has_trivia: false };
                }
                return if ends_statement { Laid::Kept } else { Laid::Spare };
            }
            Line::Blank { has_trivia, .. } if role & role::UNSEEN != 0 => {
                *has_trivia |= role & role::TRIVIA != 0;
            }
            &mut Line::Blank { start, has_trivia } => {
                self.line = Line::Begun;
                if rules.blocks.is_some() {
                    let from = start.max(origin);
                    let (column, end) = indentation(bytes, from..span.start);
                    if column != self.level() {
                        let covered = if has_trivia { span.start..span.start } else { from..end };
                        return self.change_level(rules, column, covered, span.start);
                    }
                }
            }
            _ => {}
        }
        Laid::Kept
    }

    /// Gives the first token for a line at another level, whose own tokens `start` later.
    fn change_level(
        &mut self,
        rules: &LayoutRules,
        column: u32,
        covered: Range<usize>,
        start: usize,
    ) -> Laid {
        self.line = Line::Due { start, column };
        let opens =
            column > self.level() && self.levels.len() < MAX_DEPTH && self.levels.push(column);
        match rules.blocks {
            Some((indent, _)) if opens => Laid::Preceded(indent, covered),
            _ => Laid::Preceded(self.close_block(rules, column).unwrap_or(ERROR), start..start),
        }
    }

    /// The next token that closes the last line or a block, when the input ends at `at`.
    pub fn finish(&mut self, rules: &LayoutRules, at: usize) -> Option<u32> {
        if self.has_begun_line() {
            self.line = Line::Blank { start: at, has_trivia: false };
            return Some(rules.newline);
        }
        self.levels.pop().and(rules.blocks).map(|(_, dedent)| dedent)
    }
}

/// The column that the white space at the start of `line` reaches, and its end.
#[inline(always)]
fn indentation(bytes: &[u8], line: Range<usize>) -> (u32, usize) {
    let spaces_end = const { &Run::inside(&[(b' ', b' ')]) }.end(bytes, line.start).min(line.end);
    let mut column = (spaces_end - line.start).min(u32::MAX as usize) as u32;
    for at in spaces_end..line.end {
        column = match bytes[at] {
            b' ' => column.saturating_add(1),
            b'\t' => (column - column % TAB_STOP).saturating_add(TAB_STOP),
            b'\x0C' => 0,
            _ => return (column, at),
        };
    }
    (column, line.end)
}
