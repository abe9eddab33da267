//! A calculator whose parser comes from LALRPOP.

use lalrpop_util::lalrpop_mod;
use regex_lexgen::{Kind, Lexer};

lalrpop_mod!(calculator);

#[derive(Lexer, Clone, Debug)]
#[lexer(skip r"\s+")]
pub enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    #[token("+")]
    Plus,
    #[token("*")]
    Times,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

fn evaluate(source: &str) -> Result<f64, String> {
    let result = calculator::SumParser::new().parse(Token::lexer(source).triples());
    result.map_err(|error| error.map_token(|token| Kind::of(&token)).to_string())
}

fn main() -> Result<(), String> {
    let source = std::env::args().nth(1).ok_or("give an expression, such as '2 * (3 + 4)'")?;
    evaluate(&source).map(|value| println!("{value}"))
}

#[test]
fn evaluates_or_says_where_it_cannot() {
    assert_eq!(evaluate("1.5 + 2 * (3 + 4)"), Ok(15.5));
    assert_eq!(evaluate("1 ? 2").unwrap_err(), "invalid token at bytes 2..3");
    let message = evaluate("1 + * 2").unwrap_err();
    assert!(message.contains("`*`") && message.contains("4:5"), "{message}");
}
