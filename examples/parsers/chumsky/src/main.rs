//! A calculator whose parser is written with chumsky.

use chumsky::error::RichPattern;
use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use regex_lexgen::{Kind, Lexer};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("*")]
    Times,
    #[token("+")]
    Plus,
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    /// No rule gives it: it stands for the lexer's errors.
    UnknownCharacter,
}

fn sum<'a, I>() -> impl Parser<'a, I, f64, extra::Err<Rich<'a, Token>>>
where
    I: ValueInput<'a, Token = Token, Span = SimpleSpan>,
{
    recursive(|sum| {
        let number = select! { Token::Number(value) => value }.labelled("number");
        let atom = number.or(sum.delimited_by(just(Token::Open), just(Token::Close)));
        let product =
            atom.clone().foldl(just(Token::Times).ignore_then(atom).repeated(), |a, b| a * b);
        product.clone().foldl(just(Token::Plus).ignore_then(product).repeated(), |a, b| a + b)
    })
}

fn evaluate(source: &str) -> Result<f64, String> {
    let tokens = Token::lexer(source).pairs(|()| Token::UnknownCharacter);
    let end = SimpleSpan::from(source.len()..source.len());
    let result = sum().parse(Stream::from_iter(tokens).map(end, |pair| pair)).into_result();
    result.map_err(|errors| errors.iter().map(describe).collect::<Vec<_>>().join("\n"))
}

fn describe(error: &Rich<Token>) -> String {
    let name = |pattern: &RichPattern<Token>| match pattern {
        RichPattern::Token(token) => Kind::of(&**token).to_string(),
        RichPattern::Label(label) => label.to_string(),
        _ => "the end".to_owned(),
    };
    let expected: Vec<String> = error.expected().map(name).collect();
    let found = error.found().map_or("the end", |token| Kind::of(token).name());
    format!("{}: expected {}, found {found}", error.span(), expected.join(" or "))
}

fn main() -> Result<(), String> {
    let source = std::env::args().nth(1).ok_or("give an expression, such as '2 * (3 + 4)'")?;
    println!("{}", evaluate(&source)?);
    Ok(())
}

#[test]
fn evaluates_or_says_what_it_expected() {
    assert_eq!(evaluate("1.5 + 2 * (3 + 4)"), Ok(15.5));
    assert_eq!(evaluate("1 +").unwrap_err(), "3..3: expected number or `(`, found the end");
    let message = "3..4: expected `*` or `+` or `)`, found unknown character";
    assert_eq!(evaluate("(1 ? 2)").unwrap_err(), message);
}
