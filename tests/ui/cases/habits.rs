use regex_lexgen::Lexer;

const DIGITS: &str = "[0-9]+";

#[derive(Lexer)]
enum Token {
    #[regex(DIGITS)]
    Constant,
    #[regex(concat!("a", "b"))]
    Macro,
    #[token('c')]
    Character,
    #[error]
    Error,
}

fn main() {}
