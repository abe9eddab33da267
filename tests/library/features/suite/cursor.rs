//! Moving the lexer by hand: `bump`, `morph`, `peek_token` and `rewind`.

use std::panic::{catch_unwind, AssertUnwindSafe};

grammar! {
    #[lexer(extras = Vec<usize>, skip " ")]
    enum Token {
        #[regex("[a-z]+", |lex| lex.extras.push(lex.span().start))] Word,
        #[token("#")] Hash,
    }
}

grammar! {
    #[lexer(extras = Vec<usize>)]
    enum Letter { #[regex(".")] Any }
}

#[test]
fn a_peek_changes_nothing() {
    let mut lex = Token::lexer("# ab");
    lex.next();
    assert_eq!(lex.peek_token(), Some(Ok(Token::Word)));
    assert_eq!((lex.span(), lex.slice(), lex.remainder()), (0..1, "#", " ab"));
    assert!(lex.extras.is_empty());
}

#[test]
fn a_rewind_restores_the_span_and_extras_in_either_direction() {
    let mut lex = Token::lexer("a b c");
    lex.next();
    let early = lex.checkpoint();
    lex.nth(1);
    let late = lex.checkpoint();
    lex.rewind(early);
    assert_eq!((lex.slice(), &lex.extras[..]), ("a", &[0][..]));
    lex.rewind(late);
    assert_eq!((lex.slice(), &lex.extras[..]), ("c", &[0, 2, 4][..]));
}

#[test]
fn a_morph_keeps_the_place_and_extras_in_a_long_source() {
    let source = "ab #xyz ".repeat(10_000);
    let mut lex = Token::lexer(&source);
    for round in 0..10_000 {
        assert_eq!((lex.next(), lex.next()), (Some(Ok(Token::Word)), Some(Ok(Token::Hash))));
        if round % 1500 == 1499 {
            let mut letters = lex.morph::<Letter>();
            assert_eq!(
                (letters.slice(), letters.next(), letters.slice()),
                ("#", Some(Ok(Letter::Any)), "x")
            );
            lex = letters.morph();
            assert_eq!((lex.next(), lex.slice()), (Some(Ok(Token::Word)), "yz"));
        } else {
            assert_eq!((lex.next(), lex.slice()), (Some(Ok(Token::Word)), "xyz"));
        }
    }
    assert_eq!(lex.extras.len(), 20_000);
}

#[test]
fn a_bad_bump_panics_and_leaves_the_lexer_whole() {
    for count in [1, 3, usize::MAX] {
        let mut lex = Token::lexer("#é");
        lex.next();
        assert!(catch_unwind(AssertUnwindSafe(|| lex.bump(count))).is_err(), "bump({count})");
        assert_eq!((lex.slice(), lex.remainder()), ("#", "é"));
    }
}

#[test]
#[should_panic = "another source"]
fn a_checkpoint_of_another_source_is_refused() {
    let mut other = Token::lexer("# ");
    other.next();
    Token::lexer("é").rewind(other.checkpoint());
}
