//! The parser's place among the tokens, and what it has tried there.

use regex_lexgen::{LexError, Located, Span};

use crate::error::{Error, Result};
use crate::token::{Fault, Token, TokenKind};

pub struct Cursor<'a> {
    /// The last is `End`, and the cursor never passes it.
    tokens: Vec<Located<Token<'a>>>,
    at: usize,
    expected: Vec<TokenKind>,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a str) -> Result<Self> {
        let explain = |LexError { error, span }: LexError<Fault>| match error {
            Fault::Unmatched if source[span.clone()].starts_with("/*") => {
                Error::new(&(span.start..span.start + 2), "this comment is never closed")
            }
            Fault::Unmatched if source[span.clone()].starts_with(['{', '"']) => {
                Error::new(&span, "this is nested too deeply")
            }
            Fault::Unmatched if source.as_bytes()[span.start].is_ascii_digit() => {
                Error::new(&span, "this number does not fit in 64 bits")
            }
            Fault::Unmatched => Error::new(&span, "unexpected character"),
            Fault::UnknownEscape => Error::new(&span, "unknown escape"),
        };
        let tokens = Token::lexer(source).located().map(|item| item.map_err(explain));
        Ok(Cursor { tokens: tokens.collect::<Result<_>>()?, at: 0, expected: Vec::new() })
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
        let found = TokenKind::from(&self.peek());
        Error::new(&self.span(), format!("expected {wanted}, found {found}"))
    }
}
