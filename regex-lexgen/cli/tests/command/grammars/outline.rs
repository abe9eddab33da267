//! Layout.

use regex_lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip r"[ \t\f]+", skip r"#[^\r\n]*", skip r"\\\n", brackets(Open, Close))]
pub enum Token {
    #[regex("[a-zé]+")]
    Name,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(";", |_| regex_lexgen::Skip)]
    Filler,
    #[newline]
    Newline,
    #[indent]
    Indent,
    #[dedent]
    Dedent,
    #[eof]
    End,
}
