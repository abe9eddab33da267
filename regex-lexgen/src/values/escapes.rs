//! Escapes that start with a backslash.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::str::Chars;

use crate::diagnostic::{Cause, Excerpt};

/// The escapes that Rust, C and JSON have made usual.
#[inline]
pub fn usual(rest: &mut Chars<'_>) -> Option<char> {
    match rest.next()? {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        '0' => Some('\0'),
        itself @ ('\\' | '\'' | '"') => Some(itself),
        'x' => char::from_u32(hexadecimal(rest, 2)?),
        'u' if rest.as_str().starts_with('{') => in_braces(rest),
        'u' => utf16(rest),
        _ => None,
    }
}

fn hexadecimal(rest: &mut Chars<'_>, len: usize) -> Option<u32> {
    (0..len).try_fold(0, |value, _| Some(value * 16 + rest.next()?.to_digit(16)?))
}

fn in_braces(rest: &mut Chars<'_>) -> Option<char> {
    let mut value = rest.nth(1)?.to_digit(16)?;
    loop {
        match rest.next()? {
            '}' => return char::from_u32(value),
            digit => value = value.saturating_mul(16).saturating_add(digit.to_digit(16)?),
        }
    }
}

/// One unit, or the two of a surrogate pair.
fn utf16(rest: &mut Chars<'_>) -> Option<char> {
    let first = hexadecimal(rest, 4)?;
    char::from_u32(first).or_else(|| {
        let mut after = rest.as_str().strip_prefix("\\u")?.chars();
        let units = [first as u16, hexadecimal(&mut after, 4)? as u16];
        let joined = char::decode_utf16(units).next()?.ok()?;
        *rest = after;
        Some(joined)
    })
}

/// Reads what follows a backslash. The error has the length of all that was read, with the backslash.
#[inline(always)]
pub fn read<'text, C>(
    rest: &mut Chars<'text>,
    read_escape: impl FnOnce(&mut Chars<'text>) -> Option<C>,
) -> Result<C, (Cause, usize)> {
    let before = rest.as_str();
    read_escape(rest).ok_or_else(|| {
        let read = before.strip_suffix(rest.as_str()).unwrap_or_default();
        (Cause::Escape(Excerpt::new(read)), 1 + read.len())
    })
}

/// With no early exit, the compiler makes vector code of the loop.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn has_backslash(text: &[u8]) -> bool {
    text.iter().fold(false, |found, &byte| found | (byte == b'\\'))
}

/// The text with each escape replaced. The error has the first bad one.
#[cfg(feature = "alloc")]
pub fn replace<'text, C: Into<Option<char>>>(
    mut text: &'text str,
    mut read_escape: impl FnMut(&mut Chars<'text>) -> Option<C>,
) -> Result<String, (Cause, &'text [u8])> {
    let mut replaced = String::with_capacity(text.len());
    while let Some(at) = text.bytes().position(|byte| byte == b'\\') {
        replaced.push_str(&text[..at]);
        let mut rest = text[at + 1..].chars();
        match read(&mut rest, &mut read_escape) {
            Ok(value) => value.into().into_iter().for_each(|value| replaced.push(value)),
            Err((cause, len)) => return Err((cause, &text.as_bytes()[at..at + len])),
        }
        text = rest.as_str();
    }
    replaced.push_str(text);
    Ok(replaced)
}
