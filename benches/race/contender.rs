//! The consumers that are compiled around each generator's lexer for a grammar.

use std::ops::Range;

/// A token's kind as a number (`ERROR` for an error token), and its span.
pub type Listed = (u64, Range<usize>);

pub const ERROR: u64 = 0xFFFF;

/// A pass over a text that gives a checksum. It may keep a buffer between passes.
pub type Pass = Box<dyn FnMut(&'static str) -> u64>;

/// One generator's lexer for one grammar.
pub struct Contender {
    pub name: &'static str,
    pub list: fn(&str) -> Vec<Listed>,
    /// Folds kinds and spans into a checksum, with no branch: through `fold`, and in a `for` loop.
    pub fold: fn(&str) -> u64,
    pub iterate: fn(&str) -> u64,
    /// The same loop over `buffered()`, where there is one.
    pub buffered: fn(&str) -> u64,
    /// Branches on each kind, as a parser does.
    pub branch: fn(&str) -> u64,
    /// The same with a call for each token.
    pub switch: fn(&str) -> u64,
    /// Collects the tokens into a new `Vec`, and gives their number.
    pub collect: fn(&str) -> u64,
    /// Fills a reused buffer with all tokens, then folds them.
    pub bulk: fn() -> Pass,
}

/// What a parser does with a token.
pub enum Role {
    Open,
    Close,
    Name,
    Literal,
    Separator,
    Other,
}

/// Stands in for a parser: each role has its own work, so the branch on the kind is a real one.
#[derive(Default)]
pub struct Parser {
    open: Vec<usize>,
    enclosed_bytes: usize,
    names: u64,
    literal_bytes: usize,
    item_start: usize,
    longest_item: usize,
    others: usize,
}

impl Parser {
    #[inline(always)]
    pub fn take(&mut self, role: Role, span: Range<usize>, source: &str) {
        match role {
            Role::Open => self.open.push(span.start),
            Role::Close => self.enclosed_bytes += self.open.pop().map_or(0, |at| span.end - at),
            Role::Name => {
                let initial = source.as_bytes()[span.start];
                self.names = self.names.wrapping_mul(31) ^ u64::from(initial);
            }
            Role::Literal => self.literal_bytes += span.end - span.start,
            Role::Separator => {
                self.longest_item = self.longest_item.max(span.start - self.item_start);
                self.item_start = span.end;
            }
            Role::Other => self.others += 1,
        }
    }

    pub fn checksum(&self) -> u64 {
        let sizes = self.enclosed_bytes + self.literal_bytes + self.longest_item + self.others;
        self.names ^ sizes as u64
    }
}

/// Defines `CONTENDER` around an enum `Token` and the functions `code`, `role`, `buffered` and `bulk`.
#[macro_export]
macro_rules! consumers {
    ($name:literal) => {
        use $crate::contender::{Contender, Listed, Parser, Pass, Role, ERROR};

        pub const CONTENDER: Contender =
            Contender { name: $name, list, fold, iterate, buffered, branch, switch, collect, bulk };

        fn list(source: &str) -> Vec<Listed> {
            let tokens = Token::lexer(source).spanned();
            let listed = tokens.map(|(token, span)| (token.map_or(ERROR, code), span));
            listed.collect()
        }

        fn fold(source: &str) -> u64 {
            Token::lexer(source).spanned().fold(0, |sum, (token, span)| {
                $crate::fold_token(sum, token.map_or(ERROR, code), span.start, span.end)
            })
        }

        fn iterate(source: &str) -> u64 {
            $crate::fold_all!(Token::lexer(source).spanned())
        }

        fn collect(source: &str) -> u64 {
            std::hint::black_box(Token::lexer(source).collect::<Vec<_>>()).len() as u64
        }

        fn branch(source: &str) -> u64 {
            let mut parser = Parser::default();
            let mut lexer = Token::lexer(source);
            while let Some(token) = lexer.next() {
                parser.take(token.map_or(Role::Other, role), lexer.span(), source);
            }
            parser.checksum()
        }

        fn switch(source: &str) -> u64 {
            #[inline(never)]
            fn next<I: Iterator>(tokens: &mut I) -> Option<I::Item> {
                tokens.next()
            }
            let (mut parser, mut tokens) = (Parser::default(), Token::lexer(source).spanned());
            while let Some((token, span)) = next(&mut tokens) {
                parser.take(token.map_or(Role::Other, role), span, source);
            }
            parser.checksum()
        }
    };
}

/// A macro, since a function could not name both the enums that borrow and those that do not.
#[macro_export]
macro_rules! fold_all {
    ($tokens:expr) => {{
        let mut sum = 0;
        for (token, span) in $tokens {
            let kind = token.map_or(ERROR, code);
            sum = $crate::fold_token(sum, kind, span.start, span.end);
        }
        sum
    }};
}
