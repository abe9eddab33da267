//! The calls that lex ahead give what `next` gives.

use regex_lexgen::__private::from_blocks;
use regex_lexgen::Lexer;

/// Checks `buffered`, `fold` and `collect` from the lexer's place on, and gives the share of blocks.
macro_rules! assert_as_next {
    ($lexer:expr) => {{
        let expected: Vec<_> = $lexer.spanned().by_ref().collect();
        let items = || expected.iter().map(|(item, _)| item.clone()).collect::<Vec<_>>();
        let mut buffered = $lexer.buffered();
        for (item, span) in &expected {
            assert_eq!(buffered.next(), Some((item.clone(), span.clone())));
            assert_eq!(buffered.span(), *span);
        }
        assert_eq!(buffered.next(), None);
        assert!($lexer.spanned().collect::<Vec<_>>() == expected);
        assert!($lexer.collect::<Vec<_>>() == items());
        assert!($lexer.spanned().fold(Vec::new(), pushed) == expected);
        assert!($lexer.fold(Vec::new(), pushed) == items());
        from_blocks(&buffered) as f64 / expected.len() as f64
    }};
}

fn pushed<T>(mut all: Vec<T>, item: T) -> Vec<T> {
    all.push(item);
    all
}

fn assert_mostly_blocks(share: f64) {
    let has_blocks = cfg!(all(debug_assertions, target_arch = "x86_64"));
    assert!(!has_blocks || share > 0.5, "{share} of the tokens came from blocks");
}

#[test]
fn from_any_place_and_with_errors() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex(r"[0-9]+(\.[0-9]+)?")]
        Number,
        #[token(".")]
        Dot,
    }
    let text = "ab 1.5 c.d e f g h 2. i j k l m n ? o p ".repeat(2000);
    let mut lexer = Token::lexer(&text);
    lexer.nth(77);
    assert_mostly_blocks(assert_as_next!(lexer.clone()));
    assert_eq!(assert_as_next!(Token::lexer(&text[..99])), 0.0);
    assert_mostly_blocks(assert_as_next!(Lexer::<Token>::new_partial(text.trim_end())));
}

#[test]
fn a_field_that_does_not_parse_is_no_last_token() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[0-9]+")]
        Byte(u8),
        #[token("+", after = [Byte])]
        Plus,
        #[token("+", not_after = [Byte])]
        Sign,
    }
    let text = "1 + 2 + 3 + 4 + 5 + 6 + 7 + 999 + ".repeat(1000);
    assert_mostly_blocks(assert_as_next!(Token::lexer(&text)));
}

#[test]
fn a_callback_runs_once_when_its_item_is_given() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " ", extras = usize)]
    enum Token {
        #[regex("[a-z]+", |lex| lex.extras += 1)]
        Word,
    }
    let text = "ab c ".repeat(5000);
    let mut buffered = Token::lexer(&text).buffered();
    for count in 1..=10_000 {
        assert!(buffered.next().is_some() && buffered.extras == count);
    }
    assert_mostly_blocks(from_blocks(&buffered) as f64 / 1e4);
}

#[test]
fn a_callback_may_go_on_in_another_source() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token<'a> {
        #[regex("[a-z]+")]
        Word(&'a str),
        // As long a way into the rest as the lexer has come, so that only the source differs.
        #[token("!", |lex| { let at = lex.span().end; *lex = Token::lexer(lex.remainder()); lex.bump(at) })]
        Include,
    }
    let text = "a b ".repeat(500) + "!" + &"ccc d ".repeat(3000);
    assert_mostly_blocks(assert_as_next!(Token::lexer(&text)));
}
