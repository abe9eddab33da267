//! The Rust compiler's own lexer, speaking in the kinds of the `tokenize` example.

use std::ops::Range;

use ra_ap_rustc_lexer::{Cursor, FrontmatterAllowed, LiteralKind, TokenKind};

use super::rust::Token;

pub fn tokens(text: &str) -> impl Iterator<Item = (Result<Token, ()>, Range<usize>)> + '_ {
    let mut cursor = Cursor::new(text, FrontmatterAllowed::No);
    let mut end = 0;
    std::iter::from_fn(move || loop {
        let token = cursor.advance_token();
        let start = end;
        end += token.len as usize;
        let kind = match token.kind {
            TokenKind::Eof => return None,
            TokenKind::Whitespace
            | TokenKind::LineComment { .. }
            | TokenKind::BlockComment { .. } => continue,
            TokenKind::Ident | TokenKind::RawIdent | TokenKind::UnknownPrefix => Ok(Token::Name),
            TokenKind::Lifetime { .. }
            | TokenKind::RawLifetime
            | TokenKind::UnknownPrefixLifetime => Ok(Token::Lifetime),
            TokenKind::Literal { kind, .. } => Ok(literal(kind)),
            TokenKind::Unknown | TokenKind::InvalidIdent => Err(()),
            // Before edition 2024, the compiler takes the `#` of `##` or `#"` and lexes the rest again.
            TokenKind::GuardedStrPrefix => {
                end = start + 1;
                cursor = Cursor::new(&text[end..], FrontmatterAllowed::No);
                Ok(Token::Punctuation)
            }
            _ => Ok(Token::Punctuation),
        };
        return Some((kind, start..end));
    })
}

fn literal(kind: LiteralKind) -> Token {
    match kind {
        LiteralKind::Int { .. } => Token::Integer,
        LiteralKind::Float { .. } => Token::Float,
        LiteralKind::Char { .. } | LiteralKind::Byte { .. } => Token::Character,
        LiteralKind::Str { .. } | LiteralKind::ByteStr { .. } | LiteralKind::CStr { .. } => {
            Token::String
        }
        LiteralKind::RawStr { .. }
        | LiteralKind::RawByteStr { .. }
        | LiteralKind::RawCStr { .. } => Token::RawString,
    }
}
