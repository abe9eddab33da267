//! The parser's place among the tokens, and what it has tried there.

use regex_lexgen::{Located, Reason, Span};

use crate::error::{Error, Result};
use crate::token::{Token, TokenKind};

pub struct Cursor<'a> {
    source: &'a str,
    /// The last is `End`, and the cursor never passes it.
    tokens: Vec<Located<Token<'a>>>,
    at: usize,
    expected: Vec<TokenKind>,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a str) -> Result<Self> {
        let (mut tokens, mut open_strings) = (Vec::new(), Vec::new());
        for (item, span) in Token::lexer(source).buffered() {
            let is_piece = source[span.clone()].starts_with(['{', '}']);
            // A string with fields is several tokens, and its first has the opening quote.
            let breaks_off = match &item {
                Err(error) => is_piece && error.reason() == Reason::Unfinished,
                Ok(token) => *token == Token::End,
            };
            if let Some(&quote) = open_strings.last().filter(|_| breaks_off) {
                return Err(Error::new(&(quote..span.end), "unfinished string"));
            }
            let token = item.map_err(|error| Error::new(&error.span(), error.to_string()))?;
            match token {
                Token::TextStart(_) => open_strings.push(span.start),
                Token::TextEnd(_) => _ = open_strings.pop(),
                _ => {}
            }
            tokens.push(Located { token, span });
        }
        Ok(Cursor { source, tokens, at: 0, expected: Vec::new() })
    }

    pub fn slice(&self) -> &'a str {
        &self.source[self.span()]
    }

    pub fn peek(&self) -> Token<'a> {
        self.tokens[self.at].token.clone()
    }

    pub fn span(&self) -> Span {
        self.tokens[self.at].span.clone()
    }

    pub fn advance(&mut self) {
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        self.expected.clear();
    }

    /// Takes the next token if it is of this kind. Otherwise notes that it could have been.
    pub fn eat(&mut self, kind: TokenKind) -> bool {
        let found = TokenKind::from(&self.peek()) == kind;
        if found {
            self.advance();
        } else {
            self.expected.push(kind);
        }
        found
    }

    pub fn expect(&mut self, kind: TokenKind) -> Result<()> {
        if self.eat(kind) {
            return Ok(());
        }
        let names: Vec<String> = self.expected.iter().map(TokenKind::to_string).collect();
        Err(self.unexpected(&names.join(" or ")))
    }

    pub fn unexpected(&self, wanted: &str) -> Error {
        let (found, mut span) = (TokenKind::from(&self.peek()), self.span());
        // The text after a field's `}` is not at fault.
        if let TokenKind::TextMiddle | TokenKind::TextEnd = found {
            span.end = span.start + 1;
        }
        Error::new(&span, format!("expected {wanted}, found {found}"))
    }
}
