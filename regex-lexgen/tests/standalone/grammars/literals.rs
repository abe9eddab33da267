//! The ready callbacks and the line counter that need no heap.

use core::fmt::{Result, Write};

use regex_lexgen::{values, Diagnostic, Lexer, LineCounter};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = Diagnostic, skip r"\s+")]
pub enum Literal {
    #[regex("[0-9]+", values::integer)]
    Byte(u8),
    #[regex(r"[0-9]+\.[0-9]*", values::float)]
    Float(f32),
    #[regex(r#""[^"]*""#, values::character)]
    Character(char),
}

pub fn report(text: &str, out: &mut dyn Write) -> Result {
    let mut lines = LineCounter::new(text);
    for (item, span) in Literal::lexer(text).spanned() {
        write!(out, "{item:?} {:?}", lines.position(span.start))?;
    }
    Ok(())
}
