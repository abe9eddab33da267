//! The preprocessing tokens of C11 (section 6.4). Keywords are still identifiers at this stage.
//!
//! Header names are left to the preprocessor, which knows that it is in an `#include`:
//! `<stdio.h>` is five tokens here.

use regex_lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(subpattern splice = r"\\(\r\n?|\n)")]
#[lexer(subpattern escape = r"\\.|(?&splice)")]
#[lexer(subpattern universal = r"\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}")]
#[lexer(subpattern name_part = r"\p{XID_Continue}|(?&universal)")]
#[lexer(skip r"[ \t\r\n\v\f]+", skip r"(?&splice)")]
#[lexer(skip r"//([^\r\n]|(?&splice))*", skip(r"/\*(?s:.)*?\*/", unfinished = error))]
pub enum Token {
    #[regex(r"([_\p{XID_Start}]|(?&universal))(?&name_part)*")]
    Identifier,

    /// Anything that begins as a number does, such as `1.5e+3f`, and also `1.2.3x`.
    #[regex(r"\.?[0-9]((?&name_part)|[eEpP][+-]|\.)*")]
    Number,

    #[regex(r"[LuU]?'([^'\\\n]|(?&escape))+'", unfinished = error)]
    Character,

    #[regex(r#"(u8|[LuU])?"([^"\\\n]|(?&escape))*""#, unfinished = error)]
    String,

    #[regex(r"[\[\](){}.~?:;,#]|[-+*/%&|^!=<>]=?")]
    #[regex(r"->|\+\+|--|<<=?|>>=?|&&|\|\||\.\.\.|##")]
    #[regex(r"<:|:>|<%|%>|%:|%:%:")]
    Punctuator,

    /// A stray character. A lone quote is an error, and a byte-order mark at the start is skipped.
    #[regex(r#"[^'"\u{FEFF}]"#, priority = 0)]
    Other,
}
