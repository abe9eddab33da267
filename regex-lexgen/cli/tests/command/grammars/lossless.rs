//! Layout with trivia and conditions.

use regex_lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(brackets(Open, Close), skip r"\\\n")]
pub enum Token {
    #[regex("[a-zé]+")]
    Name,
    #[regex("[a-zé]+", after = [Indent, Dedent])]
    First,
    #[regex(r"[ \t\r\n]+", trivia = true)]
    Space,
    #[regex(r"#[^\r\n]*", trivia = true)]
    Comment,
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
    #[eof(after = [Dedent])]
    End,
}
