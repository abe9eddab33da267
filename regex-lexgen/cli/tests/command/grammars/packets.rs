//! Bytes, as a grammar for logos.

use regex_lexgen as logos;
use regex_lexgen::Logos;

#[derive(Logos, Debug)]
#[logos(utf8 = false, crate = logos)]
pub enum Token {
    #[regex(b"\xFF[\x00-\x7F]{2}")]
    Header,
    #[regex("[a-zé]+")]
    Word,
    #[token(" ", logos::skip)]
    Space,
}
