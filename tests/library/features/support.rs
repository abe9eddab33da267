//! A short notation for tokens, and the ways of lexing that must all agree on them.

use std::fmt::Debug;
use std::io::{self, Read};
use std::ops::Range;

/// Writes tokens as `Kind<text>`, errors as `!<text>`, and empty ones as `Kind@offset`.
pub fn show<T: Debug, E>(source: &str, items: &[(Result<T, E>, Range<usize>)]) -> String {
    let one = |(token, span): &(Result<T, E>, Range<usize>)| {
        let kind = token.as_ref().map_or("!".into(), |token| format!("{token:?}"));
        if span.is_empty() {
            format!("{kind}@{}", span.start)
        } else {
            format!("{kind}<{}>", &source[span.clone()])
        }
    };
    items.iter().map(one).collect::<Vec<_>>().join(" ")
}

/// Gives at most `.1` bytes a read.
pub struct Trickle<'a>(pub &'a [u8], pub usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(self.1);
        self.0.read(&mut buffer[..len])
    }
}

/// Asserts a source's tokens, through the iterator and `Tokens`, and with a peek, a clone and a
/// rewind before each of them. Gives the tokens.
macro_rules! check_in_memory {
    ($token:ty, $source:expr, $expected:expr) => {{
        let source: &str = $source;
        let items: Vec<_> = <$token>::lexer(source).spanned().collect();
        assert_eq!($crate::support::show(source, &items), $expected);

        let mut buffer = regex_lexgen::Tokens::<$token>::new();
        buffer.lex(source).unwrap();
        assert_eq!(buffer.iter().collect::<Vec<_>>(), items, "Tokens");

        let mut lex = <$token>::lexer(source);
        for (index, (token, span)) in items.iter().enumerate() {
            let checkpoint = lex.checkpoint();
            assert_eq!(lex.clone().spanned().collect::<Vec<_>>(), items[index..], "a clone");
            assert_eq!(lex.by_ref().count(), items.len() - index);
            lex.rewind(checkpoint);
            assert_eq!(lex.peek_token().as_ref(), Some(token), "a peek");
            assert_eq!((lex.next().as_ref(), &lex.span()), (Some(token), span), "after a rewind");
        }
        assert_eq!((lex.peek_token(), lex.next(), lex.next()), (None, None, None));
        items
    }};
}

/// The same, and through `Stream` with reads of several sizes.
macro_rules! check {
    ($token:ty, $source:expr, $expected:expr) => {{
        let source: &str = $source;
        let items = check_in_memory!($token, source, $expected);
        for size in [1, 2, 3, 7, usize::MAX] {
            let mut stream = regex_lexgen::Stream::<$token, _>::new($crate::support::Trickle(
                source.as_bytes(),
                size,
            ));
            let streamed: Vec<_> = std::iter::from_fn(|| stream.next_token().unwrap())
                .map(|(token, span)| (token, span.start as usize..span.end as usize))
                .take(items.len() + 1)
                .collect();
            assert_eq!(streamed, items, "reads of {size} bytes from {source:?}");
        }
    }};
}
