//! The grammar. build.rs turns this file into the module `token`.

use std::borrow::Cow;

use regex_lexgen::{Diagnostic, Lexer, values};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(error = Diagnostic, kind_enum = TokenKind)]
#[lexer(skip r"\s+", skip r"//[^\r\n]*", skip nested("/*", "*/"))]
#[lexer(subpattern text = r#"([^"{\\]|\\[^{]|\\u\{[^"{}\\]*\}?)*"#)]
#[lexer(subpattern resume = r"\}|(?<=\\)\{", mode(Field, inherits = Main))]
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
    #[token("{", not_mode = Field)] OpenBrace,
    #[token("}", not_mode = Field)] CloseBrace,

    // Fields cut a string into pieces, each with one delimiter at either end: `"a{x}b{y}c"` has
    // `"a{`, `}b{` and `}c"`. The escape `\{` cuts it too, between its two characters.
    #[regex(r#""(?&text)""#, values::string, unfinished = error)]
    #[lexer(name = "a string")]
    Text(Cow<'a, str>),
    #[regex(r#""(?&text)\{"#, values::string, push = Field)]
    #[regex(r#""(?&text)\\(?=\{)"#, values::string, push = Field)]
    #[lexer(name = "a string")]
    TextStart(Cow<'a, str>),
    #[regex(r"(?&resume)(?&text)\{", values::string, mode = Field)]
    #[regex(r"(?&resume)(?&text)\\(?=\{)", values::string, mode = Field)]
    #[lexer(name = "`}`")]
    TextMiddle(Cow<'a, str>),
    #[regex(r#"(?&resume)(?&text)""#, values::string, mode = Field, pop)]
    #[lexer(name = "`}`")]
    TextEnd(Cow<'a, str>),

    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    #[lexer(name = "a name")]
    Name(&'a str),
    // Letters belong to the number, so that `0b12` and `1x` each get one message.
    #[regex("[0-9][0-9a-zA-Z_]*", values::integer)]
    Integer(i64),
    #[regex(r"[0-9][0-9_]*\.[0-9][0-9_]*([eE][+-]?[0-9]+)?", values::float)]
    Float(f64),
    #[eof]
    End,
}
