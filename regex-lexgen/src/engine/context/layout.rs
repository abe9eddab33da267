//! Newline, indent and dedent tokens, by the off-side rule as Python has it.
//!
//! A line's first token is held back while the tokens for its indentation are given.

use super::{Stack, MAX_DEPTH};
use crate::engine::cursor::Cursor;
use crate::engine::tables::{role, LayoutRules, Tables};
use crate::engine::{Machine, END, ERROR};

const TAB_STOP: u32 = 8;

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
    /// It starts at this offset, and has had no token.
    Blank(usize),
    /// Its first token waits until the innermost level is `column`.
    Held {
        rule: u32,
        start: usize,
        end: usize,
        column: u32,
    },
    Begun,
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

    /// The first offset that is still needed, when lexing has reached `at`.
    pub fn oldest_needed(&self, at: usize) -> usize {
        match self.line {
            Line::Blank(start) => start,
            _ => at,
        }
    }

    pub fn drop_front(&mut self, len: usize) {
        if let Line::Blank(start) = &mut self.line {
            *start -= len;
        }
    }

    fn level(&self) -> u32 {
        self.levels.last().copied().unwrap_or(0)
    }

    #[inline(always)]
    fn count_brackets(&mut self, role: u8) {
        let opened = self.open_brackets.saturating_add((role & role::OPENS_BRACKET != 0).into());
        self.open_brackets = opened.saturating_sub((role & role::CLOSES_BRACKET != 0).into());
    }
}

impl Cursor {
    #[inline(always)]
    pub(in crate::engine) fn advance_in_layout(
        &mut self,
        machine: &impl Machine,
        rules: &LayoutRules,
        bytes: &[u8],
    ) -> u32 {
        let tables = machine.tables();
        loop {
            match self.place.layout.line {
                Line::Begun | Line::Blank(_) => {}
                Line::Held { .. } => return self.release(rules),
                Line::Unseen => self.place.layout.line = Line::Blank(self.place.end),
            }
            let rule = self.next_match(machine, &bytes);
            let role = tables.role(rule);
            let layout = &mut self.place.layout;
            layout.count_brackets(role);
            let begun = matches!(layout.line, Line::Begun);
            if role & role::LINE_BREAK != 0 {
                if layout.open_brackets == 0 {
                    layout.line = Line::Blank(self.place.end);
                    if begun {
                        return rule;
                    }
                }
            } else if rule == END {
                return self.finish(rules);
            } else if begun || role & role::SKIP != 0 {
                return rule;
            } else {
                return self.begin_line(tables, rules, bytes, rule);
            }
        }
    }

    /// Gives the first token for a line whose first match is `rule`.
    #[inline(never)]
    fn begin_line(&mut self, tables: &Tables, rules: &LayoutRules, bytes: &[u8], rule: u32) -> u32 {
        let line = core::mem::replace(&mut self.place.layout.line, Line::Begun);
        let (Line::Blank(mut from), Some((indent, _))) = (line, rules.blocks) else { return rule };
        let (start, end) = (self.place.start, self.place.end);
        if from == 0 && start > 0 && self.skips_bom(tables, bytes) {
            from = '\u{FEFF}'.len_utf8();
        }
        let (column, len) = indentation(&bytes[from..start]);
        let layout = &mut self.place.layout;
        let level = layout.level();
        if column == level {
            return rule;
        }
        layout.line = Line::Held { rule, start, end, column };
        if column < level {
            return self.release(rules);
        }
        if layout.levels.len() < MAX_DEPTH && layout.levels.push(column) {
            (self.place.start, self.place.end) = (from, from + len);
            return indent;
        }
        self.refuse_level()
    }

    /// Gives the next dedent before the held token, or at last that token.
    #[inline(never)]
    fn release(&mut self, rules: &LayoutRules) -> u32 {
        let layout = &mut self.place.layout;
        let (Line::Held { rule, start, end, column }, Some((_, dedent))) =
            (layout.line, rules.blocks)
        else {
            unreachable!("only a grammar with blocks holds a token")
        };
        if column > layout.level() {
            return self.refuse_level();
        }
        self.place.start = start;
        if column < layout.level() {
            layout.levels.pop();
            self.place.end = start;
            return dedent;
        }
        layout.line = Line::Begun;
        self.place.end = end;
        rule
    }

    /// Gives an error before the held token, whose line then counts as part of the open block.
    fn refuse_level(&mut self) -> u32 {
        let level = self.place.layout.level();
        if let Line::Held { start, column, .. } = &mut self.place.layout.line {
            *column = level;
            (self.place.start, self.place.end) = (*start, *start);
        }
        ERROR
    }

    /// Closes the last line and every block, at the end of the input.
    #[cold]
    fn finish(&mut self, rules: &LayoutRules) -> u32 {
        if self.is_partial() {
            return END;
        }
        let layout = &mut self.place.layout;
        if let Line::Begun = layout.line {
            layout.line = Line::Blank(self.place.end);
            return rules.newline;
        }
        match (layout.levels.pop(), rules.blocks) {
            (Some(_), Some((_, dedent))) => dedent,
            _ => END,
        }
    }
}

/// The column that the white space at the start of `line` reaches, and its length.
fn indentation(line: &[u8]) -> (u32, usize) {
    let mut column = 0u32;
    for (len, byte) in line.iter().enumerate() {
        column = match byte {
            b' ' => column.saturating_add(1),
            b'\t' => (column - column % TAB_STOP).saturating_add(TAB_STOP),
            b'\x0C' => 0,
            _ => return (column, len),
        };
    }
    (column, line.len())
}
