//! The grammar. build.rs turns this file into the module `token`.

use regex_lexgen::Lexer;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(error = Fault, kind_enum = TokenKind)]
#[lexer(skip r"\s+", skip r"//[^\n]*", skip nested("/*", "*/"))]
pub enum Token<'a> {
    #[token("fn")] Fn,
    #[token("let")] Let,
    #[token("if")] If,
    #[token("else")] Else,
    #[token("while")] While,
    #[token("return")] Return,
    #[token("print")] Print,
    #[token("true")] True,
    #[token("false")] False,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("=")] Assign,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,

    // Every `{` starts code, and its `}` returns to what was around it: code or a string.
    #[token("{", mode = [Main, InString], push = Main)]
    OpenBrace,
    #[token("}", pop)]
    CloseBrace,
    #[token("\"", push = InString)]
    #[token("\"", mode = InString, pop)]
    Quote,
    #[regex(r#"[^"{\\]+"#, mode = InString)]
    #[regex(r"\\(?s:.)", escape, mode = InString)]
    Text(&'a str),

    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    #[lexer(name = "a name")]
    Name(&'a str),
    #[regex("[0-9]+")]
    Integer(i64),
    #[eof]
    End,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Fault {
    /// No rule matches, a number is too large, a comment is never closed, or too many modes are pushed.
    #[default]
    Unmatched,
    UnknownEscape,
}

fn escape<'a>(lex: &mut Lexer<'a, Token<'a>>) -> Result<&'a str, Fault> {
    match &lex.slice()[1..] {
        "n" => Ok("\n"),
        itself @ ("\\" | "\"" | "{") => Ok(itself),
        _ => Err(Fault::UnknownEscape),
    }
}
