//! States, and lexing again after an edit.

use std::collections::HashSet;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use regex_lexgen::{Lexer, Relexed, Tokens};

grammar! {
    #[lexer(skip " +", skip r"/\*(?s:.)*?\*/")]
    enum Token {
        #[regex("[a-zé]+")] Word,
        #[regex("[0-9]+")] Number(u32),
        #[regex("[/*]")] Operator,
        #[token("@", |lex| lex.span().start)] Place(usize),
        #[token("<", push = Tag)] Open,
        #[regex("[^>]+", mode = Tag)] Inside,
        #[token(">", mode = Tag, pop)] Close,
        #[newline] Nl,
        #[indent] In,
        #[dedent] De,
    }
}

/// Makes the edit, and checks the tokens.
fn edit(
    tokens: &mut Tokens<Token>,
    text: &mut String,
    at: usize,
    len: usize,
    new: &str,
) -> Relexed {
    text.replace_range(at..at + len, new);
    let relexed = tokens.relex(text, at..at + len, new.len()).unwrap();
    let fresh: Vec<_> = Token::lexer(text).spanned().collect();
    assert!(tokens.iter().eq(fresh.iter().cloned()), "after {new:?} at {at}");
    assert!((0..=fresh.len()).all(|index| tokens.get(index) == fresh.get(index).cloned()));
    assert_eq!(tokens.iter().skip(1).len(), fresh.len().saturating_sub(1));
    relexed
}

fn lexed(text: &str) -> (Tokens<Token>, String) {
    let mut tokens = Tokens::new();
    tokens.lex(text).unwrap();
    (tokens, text.to_string())
}

#[test]
fn states_are_equal_where_the_same_tokens_would_follow() {
    let mut lexer = Token::lexer("a\nb c\n  d\n  e\n<f\n>\n");
    let mut states = vec![lexer.state()];
    while let Some(token) = lexer.next() {
        if token == Ok(Token::Nl) {
            states.push(lexer.state());
        }
    }
    assert_eq!(states.iter().collect::<HashSet<_>>().len(), 2);
    assert!(states[0] == states[2] && states[3] == states[4] && states[0] != states[3]);
    assert!(size_of_val(&states[0]) <= 64);

    let rest: Vec<_> = Lexer::<Token>::resume("other\nx", 6, states[3].clone()).flatten().collect();
    assert_eq!(rest, [Token::De, Token::Word, Token::Nl]);
}

#[test]
fn an_edit_names_just_the_tokens_that_it_replaces() {
    let (mut tokens, mut text) = lexed(&"a b 1\n".repeat(500));
    let changed = |removed, inserted| Relexed { removed, inserted };
    assert_eq!(edit(&mut tokens, &mut text, 604, 1, "23"), changed(402..403, 402..403));
    assert_eq!(edit(&mut tokens, &mut text, 601, 1, ""), changed(400..402, 400..401));
    assert_eq!(edit(&mut tokens, &mut text, 6, 0, " "), changed(4..4 + 4, 4..4 + 6));
    assert_eq!(edit(&mut tokens, &mut text, 1, 0, " "), changed(1..1, 1..1));
}

#[test]
fn an_edit_closes_a_comment_that_opened_far_before() {
    let (mut tokens, mut text) = lexed(&format!("a /* {}", "b c\n".repeat(900)));
    edit(&mut tokens, &mut text, 2001, 0, "*");
    assert_eq!(edit(&mut tokens, &mut text, 2002, 0, "/").removed.start, 1);
    edit(&mut tokens, &mut text, 2002, 1, "");
}

#[test]
fn a_callback_that_asks_for_its_place_runs_again() {
    let (mut tokens, mut text) = lexed(&("a b\n".repeat(900) + "@\n"));
    for at in [8, 9, 3000, 0] {
        edit(&mut tokens, &mut text, at, 0, "x");
    }
}

#[test]
fn an_edit_that_does_not_fit_changes_nothing() {
    let (mut tokens, text) = lexed("a é b");
    let before: Vec<_> = tokens.iter().collect();
    #[allow(clippy::reversed_empty_ranges)]
    for (source, removed, inserted, message) in [
        ("a é b", 5..9, 4, "5..9 is no range of the old text, which has 6 bytes"),
        ("a é b", 2..1, 0, "2..1 is no range"),
        ("a é bc", 0..0, 2, "the edit keeps 6 bytes and inserts 2, but the new text has 7"),
        ("a é b", 0..0, usize::MAX, "the edit keeps 6 bytes"),
        ("a è b", 3..4, 1, "the edit cuts the character at byte 3"),
    ] {
        let error = tokens.relex(source, removed, inserted).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
        assert_eq!(tokens.iter().collect::<Vec<_>>(), before);
    }
    edit(&mut tokens, &mut { text }, 0, 6, "");
}

#[test]
fn typing_lexes_only_the_tokens_nearby() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    grammar! {
        #[lexer(skip " ")]
        enum Counted { #[regex("[a-z]+", |_| _ = CALLS.fetch_add(1, Relaxed))] Word }
    }
    let (mut tokens, mut text) = (Tokens::<Counted>::new(), "word ".repeat(50_000));
    tokens.lex(&text).unwrap();
    for (at, key) in (100_000..).zip("typing at one place ".repeat(20).chars()) {
        CALLS.store(0, Relaxed);
        text.insert(at, key);
        tokens.relex(&text, at..at, 1).unwrap();
        assert!(at == 100_000 || CALLS.load(Relaxed) < 150, "{CALLS:?} tokens");
    }
    assert!(tokens.iter().eq(Counted::lexer(&text).spanned()));
}
