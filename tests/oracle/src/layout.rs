//! Newline, indent and dedent tokens.

use crate::lexer::{Cursor, Lexing, Step, MAX_DEPTH};
use crate::{Pattern, Token};

#[derive(Clone, Debug, Default)]
pub struct Layout {
    line: Line,
    pub open_brackets: usize,
    /// The columns of the open blocks.
    pub levels: Vec<usize>,
    /// Their columns if a tab were one wide.
    narrow_levels: Vec<usize>,
    /// Whether the line would lie elsewhere with such tabs.
    is_ambiguous: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Line {
    /// It starts wherever lexing does.
    #[default]
    First,
    /// It has had only skips, and perhaps trivia.
    Blank {
        start: usize,
        has_trivia: bool,
    },
    /// Its first token is at this column, and blocks are being closed.
    Closing(usize),
    Begun,
}

impl Layout {
    pub fn is_at_line_start(&self) -> bool {
        matches!(self.line, Line::First | Line::Blank { .. })
    }

    fn level(&self) -> usize {
        self.levels.last().copied().unwrap_or(0)
    }
}

impl Lexing<'_> {
    /// The next token of a grammar with layout, short of those that the end of the input brings.
    pub(crate) fn next_in_layout(&mut self, cursor: &mut Cursor) -> Option<Token> {
        loop {
            match cursor.layout.line {
                Line::First => cursor.layout.line = blank(cursor.at),
                Line::Closing(column)
                    if column == cursor.layout.level() && !cursor.layout.is_ambiguous =>
                {
                    cursor.layout.line = Line::Begun;
                }
                Line::Closing(column) => return Some(self.close_block(cursor, column)),
                _ => {}
            }
            // A line's first token is only tried, since others may have to come before it.
            let before = cursor.layout.is_at_line_start().then(|| cursor.clone());
            let token = match self.step(cursor)? {
                Step::Skipped => continue,
                Step::Trivia(token) => {
                    if let Line::Blank { has_trivia, .. } = &mut cursor.layout.line {
                        *has_trivia = true;
                    }
                    return Some(token);
                }
                Step::LineBreak(token) => {
                    let in_brackets = cursor.layout.open_brackets > 0;
                    let ends_line = !in_brackets && cursor.layout.line == Line::Begun;
                    if !in_brackets {
                        cursor.layout.line = blank(cursor.at);
                    }
                    if ends_line {
                        return Some(cursor.give(token));
                    }
                    let Some(rule) = self.trivia_for_line_breaks(cursor) else { continue };
                    match self.act(rule, token.1.start, cursor) {
                        Step::Trivia(token) => return Some(token),
                        Step::Token(error) => return Some(cursor.give(error)),
                        _ => continue,
                    }
                }
                Step::Token(token) => token,
            };
            if let Some(mut before) = before {
                if let Some(due) = self.begin_line(&mut before) {
                    *cursor = before;
                    return Some(due);
                }
                cursor.layout.line = Line::Begun;
            }
            for &(open, close) in &self.grammar().brackets {
                let count = &mut cursor.layout.open_brackets;
                *count += usize::from(token.0 == Some(open));
                *count = count.saturating_sub(usize::from(token.0 == Some(close)));
            }
            return Some(cursor.give(token));
        }
    }

    /// The token that must come before a line's first, at which `cursor` stands.
    fn begin_line(&self, cursor: &mut Cursor) -> Option<Token> {
        let indent = self.grammar().rule_with(&Pattern::Indent)?;
        let Line::Blank { start, has_trivia } = cursor.layout.line else { unreachable!() };
        let (start, at) = (start.max(cursor.origin), cursor.at);
        let (mut column, mut narrow, mut end) = (0, 0, start);
        for byte in &self.input[start..at] {
            column = match byte {
                b' ' => column + 1,
                b'\t' => column / 8 * 8 + 8,
                b'\x0C' => 0,
                _ => break,
            };
            narrow = if column == 0 { 0 } else { narrow + 1 };
            end += 1;
        }
        let layout = &mut cursor.layout;
        layout.narrow_levels.truncate(layout.levels.len());
        let mut blocks = layout.levels.iter().zip(&layout.narrow_levels);
        let around = blocks.rfind(|(&level, _)| level <= column);
        layout.is_ambiguous = self.grammar().strict_tabs
            && around.is_some_and(|(wide, slim)| column.cmp(wide) != narrow.cmp(slim));
        if column == layout.level() && !layout.is_ambiguous {
            return None;
        }
        if column <= layout.level() {
            return Some(self.close_block(cursor, column));
        }
        layout.line = Line::Begun;
        if layout.levels.len() == MAX_DEPTH {
            return Some(cursor.give((None, at..at)));
        }
        layout.line = Line::Closing(column);
        layout.levels.push(column);
        layout.narrow_levels.push(narrow);
        Some(cursor.give((Some(indent), if has_trivia { at..at } else { start..end })))
    }

    /// A dedent, or an error if `column` has turned out to match no block, or to depend on tabs.
    fn close_block(&self, cursor: &mut Cursor, column: usize) -> Token {
        let here = cursor.at..cursor.at;
        if column >= cursor.layout.level() {
            cursor.layout.line = Line::Begun;
            return cursor.give((None, here));
        }
        cursor.layout.line = Line::Closing(column);
        cursor.layout.levels.pop();
        cursor.give((self.grammar().rule_with(&Pattern::Dedent), here))
    }

    /// What is still open at the end of the input.
    pub(crate) fn finish_layout(&self, cursor: &mut Cursor) -> Option<Token> {
        let variant = if cursor.layout.line == Line::Begun {
            cursor.layout.line = blank(cursor.at);
            self.grammar().newline()
        } else {
            cursor.layout.levels.pop()?;
            self.grammar().rule_with(&Pattern::Dedent)
        };
        Some(cursor.give((variant, cursor.at..cursor.at)))
    }
}

fn blank(start: usize) -> Line {
    Line::Blank { start, has_trivia: false }
}
