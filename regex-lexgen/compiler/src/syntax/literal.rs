//! The string literals that hold an attribute's patterns and texts.

use proc_macro2::Span;
use syn::{Lit, Result};

use super::list::Entry;

const NO_LITERAL: &str = "expected a string literal: a derive cannot see the value of a constant or \
    a macro call\n\
    help: to name a pattern, put `subpattern name = \"...\"` among the enum's options, and use it as \
    `(?&name)`";

/// A string or byte string literal.
pub struct StringLiteral {
    pub bytes: Vec<u8>,
    pub unicode: bool,
    pub span: Span,
}

impl StringLiteral {
    pub fn read(entry: &Entry) -> Result<Self> {
        let literal = syn::parse2(entry.tokens()).map_err(|_| entry.error(NO_LITERAL))?;
        let advice = "expected a string literal\nhelp: put the text in double quotes";
        StringLiteral::of(literal).ok_or_else(|| entry.error(advice))
    }

    pub fn of(literal: Lit) -> Option<Self> {
        match literal {
            Lit::Str(text) => {
                Some(StringLiteral { bytes: text.value().into(), unicode: true, span: text.span() })
            }
            Lit::ByteStr(text) => {
                Some(StringLiteral { bytes: text.value(), unicode: false, span: text.span() })
            }
            _ => None,
        }
    }

    pub fn as_regex(&self) -> String {
        if self.unicode {
            return String::from_utf8_lossy(&self.bytes).into_owned();
        }
        let piece = |&byte: &u8| match byte {
            ..0x80 => char::from(byte).to_string(),
            _ => format!("\\x{byte:02X}"),
        };
        self.bytes.iter().map(piece).collect()
    }
}
