//! An open file, whose tokens follow its edits.

use lsp_types::{Diagnostic, DiagnosticSeverity, Position, Range, SemanticToken};
use regex_lexgen::{EditError, SourceTooLong, Tokens};

use crate::lines::Lines;
use crate::token::Token;

pub struct Document {
    text: String,
    tokens: Tokens<Token>,
}

impl Document {
    pub fn new(text: String) -> Result<Self, SourceTooLong> {
        let mut tokens = Tokens::new();
        tokens.lex(text.as_str())?;
        Ok(Document { text, tokens })
    }

    /// Replaces a range, or else all of the text.
    pub fn edit(&mut self, range: Option<Range>, inserted: &str) -> Result<(), EditError> {
        let lines = Lines::new(&self.text);
        let removed = range.map_or(0..self.text.len(), |Range { start, end }| {
            lines.offset(start)..lines.offset(start.max(end))
        });
        self.text.replace_range(removed.clone(), inserted);
        self.tokens.relex(self.text.as_str(), removed, inserted.len()).map(drop)
    }

    pub fn errors(&self) -> Vec<Diagnostic> {
        let lines = Lines::new(&self.text);
        let diagnostic = |span: std::ops::Range<usize>| Diagnostic {
            range: Range::new(lines.position(span.start), lines.position(span.end)),
            severity: Some(DiagnosticSeverity::ERROR),
            message: explain(&self.text[span]).into(),
            ..Diagnostic::default()
        };
        self.tokens
            .iter()
            .filter(|(item, _)| item.is_err())
            .map(|(_, span)| diagnostic(span))
            .collect()
    }

    /// The protocol has one token for each line of a comment or string, placed from the one before.
    pub fn colours(&self) -> Vec<SemanticToken> {
        let lines = Lines::new(&self.text);
        let (mut colours, mut last) = (Vec::new(), Position::new(0, 0));
        for (item, span) in &self.tokens {
            let Some(token_type) = item.ok().and_then(Token::colour) else { continue };
            let mut at = span.start;
            for piece in self.text[span].split(['\r', '\n']) {
                let start = lines.position(at);
                at += piece.len() + 1;
                if piece.is_empty() {
                    continue;
                }
                let left = if start.line == last.line { last.character } else { 0 };
                colours.push(SemanticToken {
                    delta_line: start.line - last.line,
                    delta_start: start.character - left,
                    length: piece.encode_utf16().count() as u32,
                    token_type,
                    token_modifiers_bitset: 0,
                });
                last = start;
            }
        }
        colours
    }
}

fn explain(error: &str) -> &'static str {
    match error.as_bytes() {
        [b'/', b'*', ..] => "this comment is never closed",
        [b'\\', ..] => "unknown escape",
        [b'0'..=b'9', ..] => "this number is too large",
        _ => "this is no token",
    }
}
