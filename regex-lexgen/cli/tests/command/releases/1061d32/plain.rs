use regex_lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip r"\s+")]
pub enum Token {
    #[regex("[a-z]+", |lex| lex.slice().len())]
    Name(usize),
    #[regex("[0-9]+")]
    Int(u8),
}

#[derive(Lexer)]
pub enum Other {
    #[nested("(", ")")]
    NotPlain,
}

pub fn tokens(text: &str) -> Vec<String> {
    Token::lexer(text).spanned().map(|item| format!("{item:?}")).collect()
}
