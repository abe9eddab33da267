//! Keywords, look-ahead, fields and callbacks, with the crate named in every way.

use core::fmt::{Result, Write};

use regex_lexgen::{Filter, Lexer};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", extras = usize)]
pub enum Word<'a> {
    #[token("fn")]
    Fn,
    #[token("function")]
    #[token("procedure")]
    #[token("while")]
    #[token("return")]
    #[token("stream")]
    Stream,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'a str),
    #[regex("[0-9]+", even)]
    Even(u64),
    #[regex(r"[0-9]+\.(?!\.)")]
    Float,
    #[regex(r"(?<from>[0-9]+)\.\.(?<to>[0-9]+)?")]
    Numbers { from: u8, to: Option<&'a str> },
    #[token("..", helpers::count)]
    Range,
    #[regex("#[a-z]*", ::regex_lexgen::skip)]
    #[regex(r#""[^"]*""#)]
    Text,
}

fn even<'a>(lex: &mut Lexer<'a, Word<'a>>) -> Filter<u64> {
    match lex.slice().parse::<u64>() {
        Ok(number) if number & 1 == 0 => Filter::Emit(number),
        _ => regex_lexgen::Filter::Skip,
    }
}

mod helpers {
    pub fn count<'a>(lex: &mut regex_lexgen::Lexer<'a, super::Word<'a>>) {
        lex.extras += 1;
    }
}

pub fn report(text: &str, out: &mut dyn Write) -> Result {
    let mut lexer = Word::lexer(text).spanned();
    write!(out, "{:?}", lexer.peek_token())?;
    lexer.by_ref().try_for_each(|item| write!(out, "{item:?}"))?;
    write!(out, "{}", lexer.extras)
}
