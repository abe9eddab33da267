//! Callbacks that look past their token, in a `Stream`.

use std::io::{self, ErrorKind, Read};

use regex_lexgen::{Lexer, Stream};

use crate::support::Trickle;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct At(std::ops::Range<usize>);

fn comment(lex: &mut Lexer<Token>) -> bool {
    lex.extras += 1;
    lex.remainder().find("*/").map(|at| lex.bump(at + 2)).is_some()
}

grammar! {
    #[lexer(skip r"\s+", extras = usize, error(At, |lex| At(lex.span())))]
    pub enum Token {
        #[regex("[a-z]+")] Word,
        #[token("/*", comment)] Comment,
        #[token("%", |lex| lex.bump(3))] Escape,
        #[token("$", |lex| lex.remainder().len())] Left(usize),
        #[token("^", |lex| lex.source()[..lex.span().start].lines().count())] Line(usize),
    }
}

type Items = Vec<(Result<Token, At>, std::ops::Range<usize>)>;

fn drain(stream: &mut Stream<Token, impl Read>) -> io::Result<Items> {
    let items = std::iter::from_fn(|| stream.next_token().transpose());
    items
        .map(|item| item.map(|(token, span)| (token, span.start as usize..span.end as usize)))
        .collect()
}

fn assert_as_the_iterator(text: &str, read_sizes: &[usize]) {
    let mut lexer = Token::lexer(text).spanned();
    let expected: Items = lexer.by_ref().collect();
    for &size in read_sizes {
        let mut stream = Stream::new(Trickle(text.as_bytes(), size));
        assert!(drain(&mut stream).unwrap() == expected, "reads of {size}");
        assert_eq!(*stream.extras(), lexer.extras, "reads of {size}");
    }
}

#[test]
fn a_callback_finds_its_end_across_reads() {
    assert_as_the_iterator(&"abc /* some text */ %abc ".repeat(60_000), &[usize::MAX, 4096]);
    assert_as_the_iterator("a /* b */%cde /* /* f", &[1, 2, 5]);
    assert_as_the_iterator(&format!("a /*{}*/ b", " ".repeat(700_000)), &[usize::MAX]);
}

#[test]
fn offsets_count_from_the_start_of_the_stream() {
    let text = "abc ".repeat(400_000) + "?";
    let items = drain(&mut Stream::new(text.as_bytes())).unwrap();
    assert_eq!(items.last().unwrap().0, Err(At(1_600_000..1_600_001)));
}

#[test]
fn a_slice_gives_its_callbacks_all_of_itself() {
    let lines = "abc\n".repeat(100_000);
    assert_as_the_iterator(&format!("$ {lines} ^ $ {}", lines.repeat(4) + "^"), &[usize::MAX]);
}

#[test]
fn a_callback_that_needs_more_than_the_limit_ends_the_stream() {
    let text = format!("a %{}", " ".repeat(700_000));
    for size in [7, usize::MAX] {
        let mut stream = Stream::new(Trickle(text.as_bytes(), size)).max_token_len(2);
        for _ in 0..2 {
            let error = drain(&mut stream).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::InvalidData);
            let message = error.to_string();
            assert!(message.contains("byte 2 ") && message.contains("max_token_len"), "{message}");
        }
    }
}

#[test]
fn a_callback_that_cannot_be_undone_is_not_given_too_little_in_silence() {
    grammar! {
        #[lexer(extras = Vec<u8>)]
        enum Logged { #[token("<", |lex| lex.remainder().starts_with("ab"))] Open }
    }
    let error = Stream::<Logged, _>::new(Trickle(b"<ab", 2)).next_token().unwrap_err();
    assert!(error.to_string().contains("cannot run again"), "{error}");
}

/// Gives each piece in one read, and `WouldBlock` for `None`.
struct Typist(std::vec::IntoIter<Option<&'static str>>);

impl Read for Typist {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().flatten().ok_or(ErrorKind::WouldBlock)?.as_bytes().read(buffer)
    }
}

#[test]
fn an_interactive_reader_is_asked_only_when_a_callback_lacks_text() {
    let pieces = vec![Some("/* a */ /* b\n"), None, Some("*/\n")];
    let mut stream = Stream::<Token, _>::new(Typist(pieces.into_iter()));
    assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::Comment), 0..7)));
    assert_eq!(stream.get_ref().0.len(), 2);
    assert_eq!(stream.next_token().unwrap_err().kind(), ErrorKind::WouldBlock);
    assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::Comment), 8..15)));
    assert_eq!(*stream.extras(), 2);
}

#[test]
fn a_stream_goes_on_after_an_end_and_gives_its_reader_back() {
    let pieces = vec![Some("a"), Some(""), Some("b "), Some(""), Some("rest")];
    let mut stream = Stream::<Token, _>::new(Typist(pieces.into_iter()));
    assert_eq!(drain(&mut stream).unwrap(), [(Ok(Token::Word), 0..1)]);
    assert_eq!(drain(&mut stream).unwrap(), [(Ok(Token::Word), 1..2)]);
    assert_eq!(stream.into_inner().0.as_slice(), [Some("rest")]);
}
