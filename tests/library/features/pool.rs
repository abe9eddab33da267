//! Lexers keep their memos in static memory, whose size must not show.

use regex_lexgen::__private::steps;
use regex_lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", skip r"/\*(?s:.)*?\*/")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[/*]")]
    Mark,
}

#[test]
fn a_lexer_is_cheap_to_move_and_may_cross_threads() {
    fn size<T: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe>() -> usize
    {
        size_of::<T>()
    }
    assert!(size::<Lexer<Token>>() <= 256);
}

#[test]
fn more_lexers_than_slots_give_the_same_tokens_in_linear_time() {
    let source = "ab c ".repeat(500) + &"/* ".repeat(300);
    let expected: Vec<_> = Token::lexer(&source).spanned().collect();
    assert_eq!(expected.len(), 1600);
    let mut lexers: Vec<_> = (0..150).map(|_| Token::lexer(&source).spanned()).collect();
    for item in &expected {
        lexers.iter_mut().for_each(|lexer| assert_eq!(lexer.next().as_ref(), Some(item)));
    }
    // Without a memo, each opener would be followed to the end: 135,000 steps.
    assert!(lexers.iter().all(|lexer| steps(lexer) < 5 * source.len()));
}
