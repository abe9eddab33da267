//! `Stream` with readers that are slow, fail or give bad text.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};

use regex_lexgen::Stream;

grammar! {
    #[lexer(skip " +")]
    enum Token {
        #[regex("[a-zé]+")] Word,
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())] Number(u32),
        #[regex("@(?=-*>)")] Pointer,
        #[regex("'.*?'")] Quoted,
        #[nested("(", ")")] Group,
        #[token(";")] Semicolon,
        #[token("=")] Assign,
        #[token("==")] Equal,
    }
}

/// Gives its reads one by one, and then the end of the input.
struct Script(VecDeque<Result<&'static [u8], ErrorKind>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().unwrap_or(Ok(b""))?.read(buffer)
    }
}

/// Every token and failure, up to the end or the first bad data.
fn events(reads: &[Result<&'static [u8], ErrorKind>]) -> String {
    let mut stream = Stream::<Token, _>::new(Script(reads.iter().copied().collect()));
    let mut events = Vec::new();
    loop {
        match stream.next_token() {
            Ok(Some((token, span))) => events.push(format!(
                "{}@{span:?}",
                token.map_or("!".into(), |token| format!("{token:?}"))
            )),
            Ok(None) => return events.join(" "),
            Err(error) if error.kind() == ErrorKind::InvalidData => {
                return format!("{} [{error}]", events.join(" "))
            }
            Err(error) => events.push(format!("{:?}", error.kind())),
        }
    }
}

const BLOCK: Result<&[u8], ErrorKind> = Err(ErrorKind::WouldBlock);

#[test]
fn an_interrupted_read_is_retried() {
    let interrupted = Err(ErrorKind::Interrupted);
    assert_eq!(
        events(&[interrupted, Ok(b"1"), interrupted, interrupted, Ok(b"2")]),
        "Number(12)@0..2"
    );
}

#[test]
fn a_failed_read_loses_nothing() {
    let reads = [Ok(&b"a\xC3"[..]), BLOCK, Ok(b"\xA9 (("), Err(ErrorKind::TimedOut), Ok(b"))")];
    assert_eq!(events(&reads), "WouldBlock Word@0..3 TimedOut Group@4..8");
}

#[test]
fn a_token_comes_as_soon_as_it_is_certain() {
    assert_eq!(events(&[Ok(b"a;"), BLOCK]), "Word@0..1 Semicolon@1..2 WouldBlock");
    assert_eq!(events(&[Ok(b"=="), BLOCK]), "Equal@0..2 WouldBlock");
    assert_eq!(events(&[Ok(b"'a'"), BLOCK]), "Quoted@0..3 WouldBlock");
    assert_eq!(events(&[Ok(b"(())"), BLOCK]), "Group@0..4 WouldBlock");
    assert_eq!(events(&[Ok(b"?"), BLOCK]), "!@0..1 WouldBlock");
    assert!(events(&[Ok(b"@-"), BLOCK, Ok(b">"), BLOCK]).starts_with("WouldBlock Pointer@0..1 !"));
}

#[test]
fn a_long_token_comes_as_soon_as_it_is_certain() {
    let mut reads = vec![Ok(&b"abcdefgh"[..]); 1000];
    reads.extend([Ok(&b";"[..]), BLOCK]);
    assert_eq!(events(&reads), "Word@0..8000 Semicolon@8000..8001 WouldBlock");
}

#[test]
fn a_token_that_may_grow_waits() {
    assert_eq!(events(&[Ok(b"="), BLOCK, Ok(b"=")]), "WouldBlock Equal@0..2");
    assert_eq!(events(&[Ok(b"1"), BLOCK]), "WouldBlock Number(1)@0..1");
}

#[test]
fn invalid_utf8_is_reported_with_its_offset_after_the_tokens_before_it() {
    for bad in [&b"abc; de ;    \xFF;"[..], b"abc; de ;    \xC3", b"abc; de ;    \xED\xA0\x80"] {
        for cut in 1..bad.len() {
            let events = events(&[Ok(&bad[..cut]), Ok(&bad[cut..])]);
            let (tokens, error) = events.split_once(" [").expect("an error");
            assert_eq!(tokens, "Word@0..3 Semicolon@3..4 Word@5..7 Semicolon@8..9");
            assert!(error.contains("UTF-8") && error.contains("13"), "{error}");
        }
    }
}

#[test]
fn a_token_past_the_limit_is_refused_however_it_is_read() {
    let source = format!("{0};{0}a;", "a".repeat(100));
    for size in [1, 7, usize::MAX] {
        let mut stream = Stream::<Token, _>::new(crate::support::Trickle(source.as_bytes(), size))
            .max_token_len(100);
        assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::Word), 0..100)));
        assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::Semicolon), 100..101)));
        let error = stream.next_token().unwrap_err().to_string();
        assert!(error.contains("100") && error.contains("max_token_len"), "{error}");
    }
}

#[test]
fn an_endless_token_or_look_ahead_is_refused() {
    for (start, filler) in [(&b"a"[..], b'a'), (b"(", b'('), (b"@", b'-'), (b"'", b'a')] {
        let mut stream =
            Stream::<Token, _>::new(start.chain(io::repeat(filler))).max_token_len(1000);
        assert_eq!(stream.next_token().unwrap_err().kind(), ErrorKind::InvalidData);
    }
}

#[test]
fn many_short_skips_are_not_one_long_token() {
    grammar! { #[lexer(skip " ")] enum Spaced { #[token("a")] A } }
    let reader = io::repeat(b' ').take(300_000).chain(&b"a"[..]);
    let mut stream = Stream::<Spaced, _>::new(reader).max_token_len(10);
    assert_eq!(stream.next_token().unwrap(), Some((Ok(Spaced::A), 300_000..300_001)));
}

#[test]
fn a_callback_runs_once_however_the_reads_are_cut() {
    grammar! {
        #[lexer(extras = u32, skip(" +", |lex| lex.extras += 10))]
        enum Counted { #[regex("[a-z]+", |lex| { lex.extras += 1; lex.extras })] Word(u32) }
    }
    check!(Counted, "abc   de f", "Word(1)<abc> Word(12)<de> Word(23)<f>");
}

#[test]
fn a_callback_can_move_the_stream_and_change_its_mode() {
    fn enter(lex: &mut regex_lexgen::Lexer<Marked>) -> usize {
        lex.push_mode(MarkedMode::Inner);
        lex.mode_depth()
    }
    fn leave(lex: &mut regex_lexgen::Lexer<Marked>) -> usize {
        lex.pop_mode();
        lex.mode_depth()
    }
    grammar! {
        #[lexer(skip " +", manual_modes(Inner))]
        enum Marked {
            #[regex("[a-z]+")] Word,
            #[regex("[a-z]", mode = Inner)] Letter,
            #[token("(", enter, mode = [Main, Inner])] Open(usize),
            #[token(")", leave, mode = Inner)] Close(usize),
            #[token("%", |lex| lex.bump(1))] Escape,
            #[token("#", |lex| lex.next().is_some())] Quoted,
        }
    }
    // Long enough to be lexed ahead, and deep enough for the heap.
    let deep = "(ab".repeat(20) + &")".repeat(20);
    let text = format!("one %two (ab) #three four {deep} {}", "x ".repeat(200)).repeat(40);
    let expected: Vec<_> = Marked::lexer(&text)
        .spanned()
        .map(|(item, span)| (item, span.start as u64..span.end as u64))
        .collect();
    assert_eq!(
        expected[1..5],
        [
            (Ok(Marked::Escape), 4..6),
            (Ok(Marked::Word), 6..8),
            (Ok(Marked::Open(1)), 9..10),
            (Ok(Marked::Letter), 10..11),
        ]
    );
    let mut stream = Stream::<Marked, _>::new(text.as_bytes());
    let found: Vec<_> = std::iter::from_fn(|| stream.next_token().unwrap()).collect();
    assert_eq!(found, expected);
}
