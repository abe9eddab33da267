use regex_lexgen::Lexer;

fn wrong_argument(_: &str) -> u32 {
    0
}

#[derive(Lexer)]
#[lexer(skip(" ", |_| 5u8))]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice())]
    Number(u32),
    #[token("a", |_| "text")]
    Unit,
    #[token("b", wrong_argument)]
    Argument(u32),
    #[token("d", |lex| lex.slice().parse::<u32>())]
    OtherError(u32),
}

fn main() {}
