//! An open file, whose tokens follow its edits.

use lsp_types::{Diagnostic, DiagnosticSeverity, Position, Range, SemanticToken};
use regex_lexgen::{EditError, Reason, SourceTooLong, Span, Tokens};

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
        let diagnostic = |span: Span, message: String| Diagnostic {
            range: Range::new(lines.position(span.start), lines.position(span.end)),
            severity: Some(DiagnosticSeverity::ERROR),
            message,
            ..Diagnostic::default()
        };
        let (mut errors, mut open_quotes) = (Vec::new(), Vec::new());
        for (item, span) in &self.tokens {
            let text = &self.text[span.clone()];
            // A piece of a string with a bad escape still opens or closes that string.
            let is_piece = match &item {
                Ok(token) => matches!(token, Token::TextStart(_) | Token::TextEnd(_)),
                Err(error) => error.reason() == Reason::BadEscape,
            };
            match (text.starts_with('"'), text.ends_with('"')) {
                (true, false) if is_piece => open_quotes.push(span.start),
                (false, true) if is_piece => _ = open_quotes.pop(),
                _ => {}
            }
            // A later piece that breaks off is reported at the opening quote.
            let is_later = |reason| reason == Reason::Unfinished && text.starts_with(['{', '}']);
            let error = item.err().filter(|error| !is_later(error.reason()));
            errors.extend(error.map(|error| diagnostic(error.span(), error.to_string())));
        }
        let unfinished = |&at: &usize| diagnostic(at..self.text.len(), "unfinished string".into());
        errors.extend(open_quotes.last().map(unfinished));
        errors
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
