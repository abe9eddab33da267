//! Callbacks that peek, lex on, morph or panic give the iterator's tokens in streams and after edits.

use std::cell::Cell;
use std::io::{self, BufRead, BufReader, ErrorKind, Read};
use std::ops::Range;
use std::panic::{catch_unwind, AssertUnwindSafe};

use regex_lexgen::{Lexer, Skip, Stream, Tokens};

use crate::support::Trickle;

thread_local! {
    /// How many bytes the callbacks have been shown, and how many have run.
    static SHOWN: Cell<usize> = const { Cell::new(0) };
    static RUNS: Cell<usize> = const { Cell::new(0) };
    static PANICS: Cell<bool> = const { Cell::new(false) };
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+", skip r"/\*(?s:.)*?\*/", allow(warnings))]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[/*()]")]
    Mark,
    #[token("@", |lex| lex.peek_token() == Some(Ok(Token::Word)))]
    #[token("&", |lex| lex.clone().next() == Some(Ok(Token::Word)))]
    At(bool),
    #[regex("[0-9]+")]
    #[token("-", |lex| match lex.next() { Some(Ok(Token::Int(int))) => Some(-int), _ => None })]
    Int(i32),
    #[regex("[0-9]:", |lex| lex.bump(usize::from(lex.slice().as_bytes()[0] - b'0')))]
    Counted,
    #[token("\"", string)]
    Text,
    #[token("%", |lex| lex.clone().morph::<Quoted>().span().start)]
    Offset(usize),
    #[token("!", |lex| !lex.remainder().starts_with('x'))]
    Bang,
    #[token("<", tag)]
    Tag,
    #[regex("[A-Z]", |lex| lex.remainder().trim_start().starts_with('('))]
    IsCalled(bool),
    #[token("?", |_| assert!(!PANICS.replace(false)))]
    Risky,
}

#[derive(Lexer, Clone, Debug, PartialEq)]
enum Quoted {
    #[regex("[^\"]+")]
    Part,
    #[token("\"")]
    End,
}

fn string(lex: &mut Lexer<Token>) -> bool {
    RUNS.set(RUNS.get() + 1);
    let mut sub = lex.clone().morph::<Quoted>();
    let is_closed = sub.any(|item| item == Ok(Quoted::End));
    *lex = sub.morph();
    is_closed
}

fn tag(lex: &mut Lexer<Token>) -> bool {
    SHOWN.set(SHOWN.get() + lex.remainder().len());
    lex.remainder().find('>').map(|at| lex.bump(at + 1)).is_some()
}

type Items<T = Token> = Vec<(Result<T, ()>, Range<usize>)>;

macro_rules! drain {
    ($stream:expr) => {{
        let stream = &mut $stream;
        let items = std::iter::from_fn(|| stream.next_token().unwrap());
        items.map(|(item, span)| (item, span.start as usize..span.end as usize)).collect::<Vec<_>>()
    }};
}

fn stream<R: Read>(reader: R) -> Stream<Token, R> {
    Stream::new(reader)
}

/// Checks the iterator's first items, and that streams give all of its items.
fn assert_streams(text: &str, first: &[Result<Token, ()>]) {
    let expected: Items = Token::lexer(text).spanned().collect();
    assert!(expected.iter().map(|item| &item.0).take(first.len()).eq(first), "{expected:?}");
    for size in [1, 2, 4, 4096, usize::MAX].into_iter().filter(|size| text.len() / size < 1000) {
        let reader = || Trickle(text.as_bytes(), size);
        assert!(drain!(stream(reader())) == expected, "reads of {size}");
        for may_pause in [true, false] {
            assert!(drain!(stream(reader()).interactive(may_pause)) == expected, "reads of {size}");
        }
    }
}

#[test]
fn a_callback_peeks_past_the_end_of_a_read() {
    assert_streams("@ab", &[Ok(Token::At(true)), Ok(Token::Word)]);
    assert_streams("& /* c */ ab &", &[Ok(Token::At(true)), Ok(Token::Word), Ok(Token::At(false))]);
    assert_streams("@<a> @<b", &[Ok(Token::At(false)), Ok(Token::Tag), Ok(Token::At(false))]);
}

#[test]
fn a_callback_lexes_on() {
    assert_streams("1 - 23", &[Ok(Token::Int(1)), Ok(Token::Int(-23))]);
}

#[test]
fn a_bump_past_the_end_of_a_stream_is_an_error() {
    assert_streams("2:ab c", &[Ok(Token::Counted), Ok(Token::Word)]);
    for size in [1, 9] {
        assert_eq!(drain!(stream(Trickle(b"9:ab", size))), [(Err(()), 0..4)]);
    }
}

#[test]
fn a_callback_morphs_there_and_back() {
    assert_streams("\"hello\" x \"open", &[Ok(Token::Text), Ok(Token::Word), Err(())]);
    assert_streams(
        &format!("\"{}\" x", "ab ".repeat(100_000)),
        &[Ok(Token::Text), Ok(Token::Word)],
    );
}

#[test]
fn a_morph_counts_from_the_start_of_the_stream() {
    let text = format!("{}\n", "a".repeat(999)).repeat(3000) + "%";
    assert_eq!(drain!(stream(text.as_bytes())).pop().unwrap().0, Ok(Token::Offset(3_000_000)));
}

#[test]
fn a_rejection_with_all_the_text_in_view_is_an_error_token() {
    let text = format!("!x{}", format!("{:99}/**/", "").repeat(4000));
    for limit in [1000, 200_000, 1 << 30] {
        let items = drain!(stream(text.as_bytes()).max_token_len(limit));
        assert_eq!(items, [(Err(()), 0..1), (Ok(Token::Word), 1..2)], "limit {limit}");
    }
}

#[test]
fn extras_that_own_memory_do_not_make_a_file_fail() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " +", extras = Vec<String>)]
    enum Logged {
        #[token("1", |lex| { lex.extras.push(lex.remainder().len().to_string()); !lex.remainder().starts_with('x') })]
        One,
        #[token("@", |lex| lex.peek_token().is_some())]
        At(bool),
        #[regex("[a-z]+")]
        Word,
    }
    for spaces in [3, 300_000] {
        let text = format!("1x{}@ab", " ".repeat(spaces));
        let mut lexer = Logged::lexer(&text).spanned();
        let expected: Items<Logged> = lexer.by_ref().collect();
        assert_eq!((&expected[0].0, &expected[2].0), (&Err(()), &Ok(Logged::At(true))));
        let mut stream = Stream::<Logged, _>::new(text.as_bytes());
        assert_eq!(drain!(stream), expected);
        assert_eq!(stream.extras(), &lexer.extras);
    }
}

#[test]
fn a_reader_that_does_not_pause_runs_a_callback_on_a_growing_token_once() {
    for len in [100_000, 1_000_000] {
        let text = format!("<{}> a", "b".repeat(len));
        SHOWN.set(0);
        let items = drain!(stream(Trickle(text.as_bytes(), 4096)).interactive(false));
        assert_eq!(items[0], (Ok(Token::Tag), 0..len + 2));
        assert!(SHOWN.get() < 3 * len, "{} bytes for a token of {len}", SHOWN.get());
    }
}

#[test]
fn a_short_read_is_no_pause_if_the_caller_says_so() {
    let called = [(Ok(Token::IsCalled(true)), 0..1), (Ok(Token::Mark), 2..3)];
    assert_eq!(drain!(stream(b"F ".chain(&b"("[..])).interactive(false)), called);
    let mut reader = BufReader::with_capacity(4, &b"a\nF ("[..]);
    reader.read_line(&mut String::new()).unwrap();
    assert_eq!(drain!(stream(reader).interactive(false)), called);
}

#[test]
fn a_full_read_is_a_pause_if_the_caller_says_so() {
    struct Terminal(bool);
    impl Read for Terminal {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            assert!(!std::mem::replace(&mut self.0, true), "it would wait for the user");
            buffer.fill(b' ');
            buffer[..2].copy_from_slice(b"!a");
            Ok(buffer.len())
        }
    }
    let mut stream = stream(Terminal(false)).interactive(true);
    assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::Bang), 0..1)));
    assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::Word), 1..2)));
}

#[test]
fn a_callback_that_lacks_text_to_skip_opens_no_block() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " +")]
    enum Laid {
        #[token("#", comment)]
        Comment,
        #[regex("[a-z]+")]
        Word,
        #[newline]
        Newline,
        #[indent]
        Indent,
        #[dedent]
        Dedent,
    }
    fn comment(lex: &mut Lexer<Laid>) -> Result<Skip, ()> {
        lex.bump(lex.remainder().find('#').ok_or(())? + 1);
        Ok(Skip)
    }
    for size in 1..9 {
        let items = drain!(Stream::<Laid, _>::new(Trickle(b"a\n #bc#\n", size)));
        assert_eq!(items, [(Ok(Laid::Word), 0..1), (Ok(Laid::Newline), 1..2)], "reads of {size}");
    }
}

fn lexed(text: &str) -> Tokens<Token> {
    let mut tokens = Tokens::new();
    tokens.lex(text).unwrap();
    tokens.relex(text, 0..0, 0).unwrap();
    tokens
}

#[test]
fn an_edit_reaches_back_past_a_callback_that_replaces_its_lexer() {
    let text = format!("/* \"s\"{}", " a".repeat(102));
    let mut tokens = lexed(&text);
    assert_eq!(tokens.len(), 105);
    tokens.relex(&format!("{text}*/"), text.len()..text.len(), 2).unwrap();
    assert_eq!(tokens.len(), 0);
}

#[test]
fn an_edit_reaches_a_callback_whose_clone_has_read_that_far_and_no_other() {
    let text =
        "\"s\" a ".repeat(500) + "&" + &"/* c */".repeat(500) + "b" + &" \"s\" a".repeat(500);
    let (mut tokens, at) = (lexed(&text), text.find('b').unwrap());
    let edited = text.replace('b', "1");
    RUNS.set(0);
    tokens.relex(&edited, at..at + 1, 1).unwrap();
    assert!(RUNS.get() < 100, "{} of 1,000 strings were lexed again", RUNS.get());
    assert_eq!(tokens.get(1000).unwrap().0, Ok(Token::At(false)));
    assert!(tokens.iter().eq(Token::lexer(&edited).spanned()));
}

fn panics<R>(work: impl FnOnce() -> R) {
    PANICS.set(true);
    assert!(catch_unwind(AssertUnwindSafe(work)).is_err());
}

#[test]
fn a_panic_leaves_a_buffer_empty_and_usable() {
    let text = "a ".repeat(300) + "? " + &"b ".repeat(300);
    let (mut tokens, edited) = (lexed(&text), text.replace('?', "1 ?"));
    panics(|| tokens.relex(&edited, 600..600, 2));
    assert!(tokens.is_empty() && tokens.relex(&edited, 600..600, 2).is_err());
    panics(|| tokens.lex(&text));
    assert!(tokens.is_empty());
    tokens.relex(&text, 0..0, text.len()).unwrap();
    assert!(tokens.iter().eq(Token::lexer(&text).spanned()));
}

#[test]
fn a_panic_ends_a_stream() {
    let mut stream = stream(&b"? a"[..]);
    panics(|| stream.next_token());
    for _ in 0..2 {
        let error = stream.next_token().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidData);
        assert!(error.to_string().contains("a callback has panicked"), "{error}");
    }
}

#[test]
fn a_panic_leaves_a_lexer_after_the_token_unless_it_was_a_peek() {
    let mut lexer = Token::lexer("a ? b");
    lexer.next();
    panics(|| lexer.peek_token());
    assert_eq!(lexer.span(), 0..1);
    panics(|| lexer.next());
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Word)), 4..5));
}
