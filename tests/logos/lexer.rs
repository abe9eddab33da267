//! `Lexer`, `SpannedIter` and the trait.

use logos::{Lexer, Logos, Span, SpannedIter};

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = u8, skip " +")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[token("=")]
    Assign,
    #[token("==")]
    Equal,
    #[token("<=>")]
    Compare,
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = u32)]
enum Letter {
    #[regex("[a-z ]")]
    Any,
}

#[test]
fn the_place_in_the_source() {
    let mut lex = Lexer::<Token>::new("ab  cd  ");
    assert_eq!((lex.span(), lex.slice(), lex.remainder()), (0..0, "", "ab  cd  "));
    lex.next();
    lex.bump(1);
    let span: Span = lex.span();
    assert_eq!(
        (span, lex.slice(), lex.remainder(), lex.source()),
        (0..3, "ab ", " cd  ", "ab  cd  ")
    );
    #[allow(deprecated)]
    let range = lex.range();
    assert_eq!(range, 0..3);
    assert_eq!((lex.next(), lex.span()), (Some(Ok(Token::Word)), 4..6));
    assert_eq!((lex.next(), lex.span(), lex.remainder()), (None, 8..8, ""));
}

#[test]
fn the_span_after_the_last_token_is_empty() {
    let mut lex = Token::lexer("ab");
    lex.next();
    assert_eq!((lex.next(), lex.span(), lex.next()), (None, 2..2, None));
}

#[test]
fn an_error_covers_what_could_have_matched() {
    let items: Vec<_> = Token::lexer("<=a?<").spanned().collect();
    assert_eq!(items, [(Err(()), 0..2), (Ok(Token::Word), 2..3), (Err(()), 3..4), (Err(()), 4..5)]);
}

#[test]
#[should_panic]
fn a_bump_past_the_end_panics() {
    Token::lexer("a").bump(2);
}

#[test]
fn every_morph() {
    let mut lex = Token::lexer_with_extras("ab c", 7);
    lex.next();
    let morphed: [Lexer<Letter>; 4] = [
        lex.clone().morph(),
        lex.clone().morph_with_extras(8),
        lex.clone().morph_map_extras(|extras| u32::from(extras) + 2),
        lex.morph_default_extras(),
    ];
    for (mut lex, extras) in morphed.into_iter().zip([7, 8, 9, 0]) {
        assert_eq!((lex.extras, lex.slice()), (extras, "ab"));
        assert_eq!((lex.next(), lex.span()), (Some(Ok(Letter::Any)), 2..3));
    }
}

#[test]
fn the_spanned_iterator_is_also_the_lexer() {
    let mut spanned: SpannedIter<'_, Token> = Token::lexer("a=b").spanned();
    assert_eq!(spanned.next(), Some((Ok(Token::Word), 0..1)));
    spanned.extras = 3;
    spanned.bump(1);
    let mut copy = spanned.clone();
    assert_eq!((copy.slice(), copy.extras), ("a=", 3));
    assert_eq!(copy.next(), spanned.next());
}

#[test]
fn a_partial_lexer_stops_before_what_may_grow() {
    for (source, count, rest) in
        [("ab cd", 1, "cd"), ("a=", 1, "="), ("a <=", 1, "<="), ("a?b", 2, "b")]
    {
        let mut lex = Lexer::<Token>::new_partial(source);
        assert_eq!(lex.by_ref().count(), count, "{source}");
        assert_eq!((&source[lex.span().start..], lex.remainder()), (rest, rest));
    }
    let mut morphed = Lexer::<Token>::partial_with_extras("ab", 5).morph::<Token>();
    assert_eq!((morphed.next(), morphed.extras), (None, 5));
}

#[test]
fn a_lexer_is_debug_and_crosses_threads() {
    fn plain<T: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe>(_: &T) {}
    let lex = Token::lexer_with_extras("abc", 42);
    plain(&lex);
    let text = format!("{lex:?}");
    assert!(text.contains("abc") && text.contains("42"), "{text}");
}

#[test]
fn generic_code_calls_the_trait() {
    struct Parser<'s, T: Logos<'s>>(std::iter::Peekable<SpannedIter<'s, T>>);
    fn first<T>(source: &str) -> Option<T>
    where
        T: for<'s> Logos<'s, Source = str, Extras = u8, Error = ()>,
    {
        Parser(T::lexer(source).spanned().peekable()).0.next()?.0.ok()
    }
    assert_eq!(first("=="), Some(Token::Equal));
    assert_eq!(<Token as Logos>::lex(&mut Token::lexer("=a")), Some(Ok(Token::Assign)));
}

#[test]
fn the_trait_can_be_written_by_hand() {
    #[derive(Debug, PartialEq)]
    struct Byte(u8);
    impl<'s> Logos<'s> for Byte {
        type Extras = ();
        type Source = [u8];
        type Error = ();

        fn lex(lex: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
            let byte = *lex.remainder().first()?;
            lex.bump(1);
            Some(Ok(Byte(byte)))
        }
    }
    assert_eq!(
        Byte::lexer(b"ab").spanned().collect::<Vec<_>>(),
        [(Ok(Byte(b'a')), 0..1), (Ok(Byte(b'b')), 1..2)]
    );
}
