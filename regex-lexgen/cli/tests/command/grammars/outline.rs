//! Layout, with lines that are joined.

use regex_lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip r"[ \t\f]+", skip r"#[^\r\n]*", skip r"\\\n", brackets(Open, Close))]
#[lexer(skip(r"\n", after = [Close]), skip r"\n[ \t]*(?=é)")]
pub enum Token {
    #[token("a", after = [^, Newline], priority = 3)]
    Leading,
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
