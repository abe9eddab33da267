//! Conditions on what came before, inheritance, and closers that are lines.

use regex_lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(subpattern word = "[a-cé]+", mode(Field, inherits = Main))]
#[lexer(skip(r"[ \t\r\n]+", allow(swallowed)), skip r"\A#![^\n]*", skip("~", mode = *))]
pub enum Token {
    #[regex("(?&word)")]
    Name,
    #[regex("(?&word)", after = [Dot])]
    Member,
    #[token(".")]
    Dot,
    #[token("/")]
    Slash,
    #[regex("/(?&word)/", not_after = [Name, Member, Close])]
    Regex,
    #[regex("(?m:^)#(?&word)")]
    Directive,
    #[regex("(?<=[0-9😀])(?&word)", priority = 3)]
    Unit,
    #[regex("[0-9😀]")]
    Digit,
    #[regex("%+", trivia = true, not_mode = Field)]
    Remark,
    #[token("_", regex_lexgen::skip)]
    Filler,
    #[regex("<<([AB])", until_line = "$1")]
    #[regex("<<-([AB])", until_line = "$1", indented = true)]
    Here,
    #[token("{", push = Field)]
    Open,
    #[token("}")]
    Stray,
    #[token("}", mode = Field, pop)]
    Close,
    #[regex(r"\n", after = [Name, Close])]
    #[eof(after = [Name, Close])]
    Semicolon,
    #[eof(mode = Field)]
    Unclosed,
    #[eof]
    End,
}
