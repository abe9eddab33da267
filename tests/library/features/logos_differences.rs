//! Where our `derive(Logos)` and the real one differ, as docs/from-logos.md lists it.

/// Asserts the tokens of one enum under each derive.
macro_rules! differ {
    ({ $($grammar:tt)* } on $source:expr, logos: $theirs:expr, ours: $ours:expr) => {
        differ!(@one logos, { $($grammar)* }, $source, $theirs);
        differ!(@one regex_lexgen, { $($grammar)* }, $source, $ours);
    };
    (@one $path:ident, { $($grammar:tt)* }, $source:expr, $expected:expr) => {{
        #[derive($path::Logos, Debug)]
        #[logos(crate = $path)]
        $($grammar)*
        let items: Vec<_> = <Token as $path::Logos>::lexer($source).spanned().collect();
        assert_eq!(crate::support::show($source, &items), $expected, stringify!($path));
    }};
}

#[test]
fn an_error_stops_before_a_character_that_only_starts_like_a_match() {
    differ!({ enum Token { #[token("aé")] A, #[token("è")] E } } on "aè", logos: "!<aè>", ours: "!<a> E<è>");
}

#[test]
fn a_skip_can_ignore_case() {
    differ!({ #[logos(skip("x", ignore(case)))] enum Token { #[token("a")] A } } on "xXa", logos: "!<X> A<a>", ours: "A<a>");
}

#[test]
fn a_lazy_repeat_stops_early() {
    differ!({ enum Token { #[regex("<.*?>")] Tag } } on "<a><b>", logos: "Tag<<a><b>>", ours: "Tag<<a>> Tag<<b>>");
}

#[test]
fn a_closures_body_goes_on_after_parentheses() {
    differ!({ enum Token { #[token("a", |lex| (lex.span().start == 0) && lex.remainder().is_empty())] A } } on "aa", logos: "A<a> !<a>", ours: "!<a> !<a>");
}

#[test]
fn most_extensions_work_under_our_derive() {
    use regex_lexgen::Logos;
    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(crate = regex_lexgen, max_states = 1000)]
    enum Token {
        #[regex("[a-z]+(?=!)", except = "x", also = ".{1,3}")]
        Shout,
        #[regex("!(-*)", until = "$1>")]
        Raw,
    }
    check!(Token, "ab!-a>->", "Shout<ab> Raw<!-a>->>");
}

#[test]
fn a_direct_call_of_lex_starts_a_new_token() {
    macro_rules! second_span {
        ($path:ident) => {{
            #[derive($path::Logos)]
            #[logos(crate = $path)]
            enum Token {
                #[token("a")]
                A,
            }
            let mut lexer = <Token as $path::Logos>::lexer("aa");
            lexer.next();
            assert!(matches!($path::Logos::lex(&mut lexer), Some(Ok(Token::A))));
            (lexer.span(), std::mem::needs_drop::<$path::Lexer<Token>>())
        }};
    }
    // Only a lexer with no destructor can be dropped in a `const fn`.
    assert_eq!((second_span!(logos), second_span!(regex_lexgen)), ((0..1, false), (1..2, true)));
}

#[test]
fn a_chunk_of_ones_own_is_made_from_a_slice() {
    use regex_lexgen::source::{Chunk, Source};
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    struct Word(u16);
    impl Chunk<'_> for Word {
        const SIZE: usize = 2;
        fn from_slice(bytes: &[u8]) -> Option<Self> {
            Some(Word(u16::from_be_bytes(*bytes.first_chunk()?)))
        }
    }
    assert_eq!([0, 1].map(|at| "ab".read(at)), [Some(Word(0x6162)), None]);
}
