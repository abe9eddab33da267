use regex_lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip r"\s+")]
enum Text<'a> {
    #[token("\n", priority = 3)]
    Newline,
    #[regex("0x(?<v>[0-9a-f]+)")]
    Hex { v: u64 },
    #[regex("-?[0-9][0-9_]*")]
    Int(i64),
    #[token("-")]
    Minus,
    #[regex("#[0-9]+.[0-9]+")]
    Version,
    #[regex("\".*\"")]
    Quoted,
    #[regex("[A-z]+")]
    Name,
    #[regex("%[:digit:]++")]
    Register,
    #[regex(r"!\<[a-z]+\>")]
    Tag,
    #[regex(r"order\s+by")]
    OrderBy,
    #[regex("@(?<name>[a-z]+)")]
    At(&'a str),
}

#[derive(Lexer)]
#[lexer(utf8 = false)]
enum Bytes {
    #[regex(b"\xAA\x2B\x01")]
    Magic,
    #[regex(r"\xFF\xD8")]
    Jpeg,
    #[regex(b"RIFF.{4}")]
    Header,
}

#[derive(Lexer)]
enum Settings<'a> {
    #[regex(r"[^=\n]+")]
    Key(&'a str),
}

#[derive(Lexer)]
enum Operators {
    #[regex("+")]
    Plus,
    #[regex("||")]
    Or,
}

fn main() {}
