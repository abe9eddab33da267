use regex_lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip r"\s+", skip r"//[^\n]*")]
pub enum Token {
    #[token("let")]
    Let,
    #[regex(r"\p{L}\w*")]
    Name,
    #[regex("[0-9]+")]
    Int,
    #[regex(r"[0-9]+\.[0-9]+")]
    Float,
    #[regex(r#""[^"]*""#)]
    Text,
    #[token("..")]
    Range,
    #[token("=")]
    Equals,
}
