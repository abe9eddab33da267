//! All that comes only when it is imported, under the other derive.

extern crate std;

use core::fmt::{Result, Write};

use regex_lexgen::{values, LineIndex, Logos, Stream, Tokens};

#[derive(Logos, Debug)]
#[logos(crate = regex_lexgen, utf8 = false)]
pub enum Byte {
    #[regex("[a-z]+")]
    Letters,
    #[regex(b"[\x80-\xFF]")]
    High,
    #[regex(r#""[a-z ]*""#, |lex| values::string::<std::string::String, _>(lex).map(drop))]
    Text,
}

pub fn report(text: &str, out: &mut dyn Write) -> Result {
    let (mut tokens, index) = (Tokens::<Byte>::new(), LineIndex::new(text));
    tokens.lex(text.as_bytes()).map_err(|_| core::fmt::Error)?;
    write!(out, "{:?} {:?}", tokens, index.position(text.len()))?;
    let mut stream = Stream::<Byte, _>::new(text.as_bytes());
    while let Ok(Some(item)) = stream.next_token() {
        write!(out, "{item:?}")?;
    }
    write!(out, "{:?}", Byte::lexer(b"a").next())
}
