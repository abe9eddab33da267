//! A calculator whose parser is written with winnow.

use regex_lexgen::{Kind, Lexer, Located};
use winnow::combinator::{opt, terminated};
use winnow::error::{StrContext, StrContextValue};
use winnow::prelude::*;
use winnow::stream::{Location, TokenSlice};
use winnow::token::any;

#[derive(Lexer, Clone, Debug)]
#[lexer(skip r"\s+")]
enum Token {
    #[token("+")]
    Plus,
    #[token("*")]
    Times,
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[eof]
    End,
}

type Input<'t> = TokenSlice<'t, Located<Token>>;

fn sum(input: &mut Input) -> winnow::Result<f64> {
    let mut total = product(input)?;
    while opt(Kind::of(&Token::Plus)).parse_next(input)?.is_some() {
        total += product(input)?;
    }
    Ok(total)
}

fn product(input: &mut Input) -> winnow::Result<f64> {
    let mut total = atom(input)?;
    while opt(Kind::of(&Token::Times)).parse_next(input)?.is_some() {
        total *= atom(input)?;
    }
    Ok(total)
}

fn atom(input: &mut Input) -> winnow::Result<f64> {
    if opt(Kind::of(&Token::Open)).parse_next(input)?.is_some() {
        return terminated(sum, Kind::of(&Token::Close)).parse_next(input);
    }
    let value = |found: &Located<Token>| match found.token {
        Token::Number(value) => Some(value),
        _ => None,
    };
    let expected = StrContext::Expected(StrContextValue::Description("a number or `(`"));
    any.verify_map(value).context(expected).parse_next(input)
}

fn evaluate(source: &str) -> Result<f64, String> {
    let tokens: Result<Vec<_>, _> = Token::lexer(source).located().collect();
    let tokens = tokens.map_err(|error| error.to_string())?;
    let mut input = TokenSlice::new(&tokens);
    let result = terminated(sum, Kind::of(&Token::End)).parse_next(&mut input);
    result.map_err(|error| format!("at byte {}: {error}", input.current_token_start()))
}

fn main() -> Result<(), String> {
    let source = std::env::args().nth(1).ok_or("give an expression, such as '2 * (3 + 4)'")?;
    let value = evaluate(&source)?;
    println!("{value}");
    Ok(())
}

#[test]
fn evaluates_or_says_what_it_expected() {
    assert_eq!(evaluate("1.5 + 2 * (3 + 4)"), Ok(15.5));
    assert_eq!(evaluate("1 ? 2").unwrap_err(), "invalid token at bytes 2..3");
    assert_eq!(evaluate("(1  2)").unwrap_err(), "at byte 4: expected `)`");
    assert_eq!(evaluate("1 + *").unwrap_err(), "at byte 4: expected a number or `(`");
    assert_eq!(evaluate("1 )").unwrap_err(), "at byte 2: expected end of input");
}

#[test]
fn a_parser_knows_its_span() {
    let tokens: Vec<_> = Token::lexer(" 1 * 23 ").located().flatten().collect();
    assert_eq!(sum.span().parse_next(&mut TokenSlice::new(&tokens)), Ok(1..7));
}
