//! Modes, layout and closers.

use core::fmt::{Result, Write};

#[derive(regex_lexgen::Lexer, Debug)]
#[lexer(skip " +", skip nested("/*", "*/"), brackets(Open, Close), kind_enum = LineKind)]
pub enum Line {
    #[regex(r"\w+", mode = [Main, Quoted])]
    #[lexer(name = "a word")]
    Word,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"\[(=*)\[", until = "]$1]")]
    Long,
    #[token("\"", push = Quoted)]
    #[token("\"", mode = Quoted, pop)]
    Quote,
    #[regex("(?<mark>[*_=]+)<", push = Marked)]
    #[regex(r">\k<mark>", mode = Marked, pop)]
    Mark,
    #[lexer(fallback(mode = Marked))]
    Text,
    #[newline]
    Newline,
    #[indent]
    Indent,
    #[dedent]
    Dedent,
    #[eof]
    End,
}

pub fn report_lines(text: &str, out: &mut dyn Write) -> Result {
    let mut lexer = Line::lexer(text);
    while let Some(item) = lexer.next() {
        write!(out, "{:?}", (item, lexer.span(), lexer.mode()))?;
    }
    regex_lexgen::Kind::<Line>::all()
        .try_for_each(|kind| write!(out, "{}", LineKind::from(kind)))?;
    Line::lexer(text).triples().try_for_each(|item| write!(out, "{item:?}"))
}
