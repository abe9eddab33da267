use regex_lexgen::{Lexer, Logos};

#[derive(Lexer, Debug)]
#[lexer(skip " +", skip nested("(*", "*)"), brackets(Open, Close))]
pub enum Token<'a> {
    #[token("if", ignore(case))]
    If,
    #[regex("[a-z]+", except = "no")]
    Name(&'a str),
    #[regex("[a-z]+(?=:)")]
    Label,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Int(u8),
    #[regex("<(-*)", |lex| lex.slice().len(), until = "$1>")]
    Raw(usize),
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
    #[regex("[^']+", mode = Text)]
    Chunk,
    #[newline]
    Newline,
    #[indent]
    Indent,
    #[dedent]
    Dedent,
    #[eof]
    Eof,
}

#[derive(Logos, Debug)]
#[logos(crate = regex_lexgen, utf8 = false, skip "[ \n]")]
pub enum Other {
    #[regex("[a-z]+")]
    Word,
}

pub fn tokens(text: &str) -> Vec<String> {
    let ours = Token::lexer(text).spanned().map(|item| format!("{item:?}"));
    ours.chain(Other::lexer(&text.as_bytes()[..9]).map(|item| format!("{item:?}"))).collect()
}
