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
            TokenKind::BlockComment { terminated: false, .. } => Err(()),
            TokenKind::Whitespace
            | TokenKind::LineComment { .. }
            | TokenKind::BlockComment { .. } => continue,
            TokenKind::Ident | TokenKind::RawIdent | TokenKind::UnknownPrefix => Ok(Token::Name),
            TokenKind::Lifetime { .. }
            | TokenKind::RawLifetime
            | TokenKind::UnknownPrefixLifetime => Ok(Token::Lifetime),
            TokenKind::Literal { kind, .. } => literal(kind),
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

/// The compiler keeps an unclosed literal's kind, and reports it later. For us it is an error token.
fn literal(kind: LiteralKind) -> Result<Token, ()> {
    use LiteralKind::*;
    let (token, closed) = match kind {
        Int { .. } => (Token::Integer, true),
        Float { .. } => (Token::Float, true),
        Char { terminated } | Byte { terminated } => (Token::Character, terminated),
        Str { terminated } | ByteStr { terminated } | CStr { terminated } => {
            (Token::String, terminated)
        }
        RawStr { n_hashes } | RawByteStr { n_hashes } | RawCStr { n_hashes } => {
            (Token::RawString, n_hashes.is_some())
        }
    };
    closed.then_some(token).ok_or(())
}
