//! Everything that a callback may be, and may return.

use logos::{Filter, FilterResult, Lexer, Logos, Skip};

use crate::{lex, tokens};

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Default,
    Code(u8),
    At(usize),
}

impl From<u8> for Fault {
    fn from(code: u8) -> Self {
        Self::Code(code)
    }
}

/// Picks by the length of the match: one byte picks the first choice.
fn by_len<'s, T: Logos<'s>, R, const N: usize>(lex: &Lexer<'s, T>, choices: [R; N]) -> R {
    choices.into_iter().nth(lex.span().len() - 1).unwrap()
}

#[test]
fn for_a_field() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Fault, skip " ")]
    enum Token {
        #[regex("v", |_| 1)]
        #[regex("o+", |lex| by_len(lex, [Some(2), None]))]
        #[regex("r+", |lex| by_len(lex, [Ok(3), Err(30u8)]))]
        #[regex("f+", |lex| by_len(lex, [Filter::Emit(4), Filter::Skip]))]
        #[regex("g+", |lex| by_len(lex, [FilterResult::Emit(5), FilterResult::Skip, FilterResult::Error(50u8)]))]
        Value(i64),
        #[token("?", |_| Some(6))]
        Optional(Option<i64>),
    }
    let values = [1, 2, 3, 4, 5].map(Token::Value);
    assert_eq!(tokens::<Token>("v o r f g ff gg"), values);
    assert_eq!(
        lex::<Token>("oo rr ggg"),
        [Fault::Default, Fault::Code(30), Fault::Code(50)].map(Err)
    );
    assert_eq!(tokens::<Token>("?"), [Token::Optional(Some(6))]);
}

#[test]
fn for_a_variant_without_a_field() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Fault, skip " ")]
    enum Token {
        #[regex("u", |_| ())]
        #[regex("b+", |lex| by_len(lex, [true, false]))]
        #[regex("o+", |lex| by_len(lex, [Some(()), None]))]
        #[regex("r+", |lex| by_len(lex, [Ok(()), Err(1u8)]))]
        #[regex("f+", |lex| by_len(lex, [Filter::Emit(()), Filter::Skip]))]
        #[regex("g+", |lex| by_len(lex, [FilterResult::Emit(()), FilterResult::Skip, FilterResult::Error(2u8)]))]
        #[regex("s", |_| Skip)]
        #[regex("t", logos::skip)]
        #[regex("x+", |lex| by_len(lex, [Ok(Skip), Err(3u8)]))]
        Unit,
    }
    assert_eq!(tokens::<Token>("u b o r f g").len(), 6);
    assert_eq!(tokens::<Token>("ff gg s t x"), []);
    let faults = [Fault::Default, Fault::Default, Fault::Code(1), Fault::Code(2), Fault::Code(3)];
    assert_eq!(lex::<Token>("bb oo rr ggg xx"), faults.map(Err));
}

#[test]
fn a_whole_token() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Fault, skip " ")]
    enum Token {
        #[regex("t", |_| Token::Other(1))]
        #[regex("r+", |lex| by_len(lex, [Ok(Token::Other(2)), Err(1u8)]))]
        #[regex("f+", |lex| by_len(lex, [Filter::Emit(Token::Other(3)), Filter::Skip]))]
        #[regex("g+", |lex| by_len(lex, [FilterResult::Emit(Token::Other(4)), FilterResult::Skip, FilterResult::Error(2u8)]))]
        Unit,
        Other(u8),
    }
    assert_eq!(tokens::<Token>("t r f g ff gg"), [1, 2, 3, 4].map(Token::Other));
    assert_eq!(lex::<Token>("rr ggg"), [Err(Fault::Code(1)), Err(Fault::Code(2))]);
}

#[test]
fn for_a_skip() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Fault)]
    #[logos(skip("u", |_| ()))]
    #[logos(skip("s", |_| Skip))]
    #[logos(skip(" ", logos::skip))]
    #[logos(skip("r+", |lex| by_len(lex, [Ok(()), Err(1u8)])))]
    #[logos(skip("x+", |lex| by_len(lex, [Ok(Skip), Err(2u8)])))]
    enum Token {
        #[token("a")]
        A,
    }
    assert_eq!(
        lex::<Token>("u s r x rr xx a"),
        [Err(Fault::Code(1)), Err(Fault::Code(2)), Ok(Token::A)]
    );
}

#[test]
fn the_error_callback_makes_every_default_error() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(Fault, |lex| Fault::At(lex.span().start)))]
    enum Closure {
        #[token("b", |_| false)]
        #[token("o", |_| None::<()>)]
        Never,
    }
    assert_eq!(lex::<Closure>("?bo"), [0, 1, 2].map(|at| Err(Fault::At(at))));

    fn code(lex: &mut Lexer<Named>) -> u8 {
        lex.slice().as_bytes()[0]
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(Fault, callback = code))]
    enum Named {
        #[token("a")]
        A,
    }
    assert_eq!(lex::<Named>("?"), [Err(Fault::Code(b'?'))]);

    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(Fault))]
    enum Bare {
        #[token("a")]
        A,
    }
    assert_eq!(lex::<Bare>("?"), [Err(Fault::Default)]);
}

#[test]
fn paths_and_closures_in_every_spelling() {
    fn constant<const N: usize>(_: &mut Lexer<Token>) -> usize {
        N
    }
    fn lex(lexer: &mut Lexer<Token>) -> usize {
        lexer.span().end
    }
    fn state(_: &Lexer<Token>) -> usize {
        8
    }
    impl Token {
        fn method(_: &mut Lexer<Self>) -> usize {
            2
        }
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Fault)]
    enum Token {
        #[token("a", constant::<1>)]
        #[token("b", Token::method)]
        #[token("c", priority = 5, callback = |source| source.span().end)]
        #[token("d", |lex| { let (_, end) = (0, lex.span().end); end }, priority = 5)]
        #[token("e", |lex| match lex.slice() { "e" | "E" => 5, _ => 0 })]
        #[token("f", |lex| lex.span().end.min(usize::MAX >> 1))]
        #[token("g", callback = self::outer)]
        #[token("h", state)]
        Number(usize),
    }
    assert_eq!(lex(&mut Token::lexer("")), 0);
    assert_eq!(tokens::<Token>("abcdefgh"), [1, 2, 3, 4, 5, 6, 7, 8].map(Token::Number));
}

fn outer<'s, T: Logos<'s>>(lex: &mut Lexer<'s, T>) -> usize {
    lex.span().end
}

#[test]
fn a_callback_may_lex_with_another_grammar_or_its_own() {
    #[derive(Logos, Clone, Debug, PartialEq)]
    enum Inner {
        #[regex("[^']")]
        Character,
        #[token("'")]
        End,
    }
    fn quoted(lex: &mut Lexer<Outer>) -> usize {
        let mut inner = lex.clone().morph::<Inner>();
        let count = inner.by_ref().take_while(|token| *token != Ok(Inner::End)).count();
        *lex = inner.morph();
        count
    }
    #[derive(Logos, Clone, Debug, PartialEq)]
    enum Outer {
        #[token("'", quoted)]
        Quoted(usize),
        #[token("\\", |lex| lex.next().is_some())]
        Escaped,
        #[token("a")]
        A,
    }
    let items: Vec<_> = Outer::lexer("'éa'\\aa").spanned().collect();
    assert_eq!(
        items,
        [(Ok(Outer::Quoted(2)), 4..5), (Ok(Outer::Escaped), 6..7), (Ok(Outer::A), 7..8)]
    );
}

#[test]
fn parentheses_around_a_closures_body_give_no_warning() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("a+", |lex| (lex.slice().len() + 1))]
        A(usize),
    }
    assert_eq!(crate::tokens::<Token>("aa"), [Token::A(3)]);
}
