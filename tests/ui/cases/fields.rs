use regex_lexgen::Lexer;

#[derive(Lexer)]
enum Groups {
    #[regex("a[0-9]+")]
    NoGroup { value: u8 },
    #[regex("b(?<valeu>[0-9]+)")]
    Misspelt { value: u8 },
    #[regex("c(?<value>[0-9])?")]
    Optional { value: u8 },
    #[regex("d(?<value>[0-9])(?<unit>[a-z])")]
    Spare { value: u8 },
    #[regex("e(?<value>[0-9])")]
    #[token("e")]
    InOnePattern { value: u8 },
    #[eof]
    End { value: u8 },
}

struct Opaque;

#[derive(Lexer)]
enum Types<'a> {
    #[token("a")]
    Whole(Opaque),
    #[regex("b(?<one>.)(?<other>.)?")]
    Named { one: Vec<u16>, other: Option<&'a [u8]> },
}

fn main() {}
