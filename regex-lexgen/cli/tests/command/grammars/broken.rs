//! Tokens that can break off, and a byte order mark that a rule would take.

use regex_lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip_bom = true, skip " +", skip(r"/\*(?s:.)*?\*/", unfinished = error))]
pub enum Token {
    #[regex("[a-z\u{FEFF}]+")]
    Name,
    #[regex("[/*]")]
    Operator,
    #[regex("'([^'\n]|'')*'", unfinished = error)]
    #[lexer(name = "a string literal")]
    Text,
    #[regex("#[a-z]+#", unfinished = BadTag, not_after = [Text])]
    Tag,
    #[regex("#[a-z]+!", unfinished = error)]
    Shout,
    #[regex("<(-*)", until = "$1>", unfinished = BadTag)]
    #[nested("{", "}", unfinished = error)]
    #[nested("(", ")")]
    Block,
    BadTag,
    #[newline]
    Newline,
    #[indent]
    Indent,
    #[dedent]
    Dedent,
}
