//! More states than the report draws at a glance.

use regex_lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip r"\s+", skip r"/\*(?s:.)*?\*/")]
pub enum Token {
    #[regex("break|class|continue|default|else|function|if|import|return|switch|while|yield")]
    Keyword,
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+")]
    Int,
    #[regex(r"[0-9]+\.[0-9]+")]
    Float,
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    #[lexer(name = "a string literal")]
    Text,
    #[token("..")]
    Range,
    #[token(".")]
    Dot,
    #[token("/")]
    Slash,
    #[token("*")]
    Star,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
}
