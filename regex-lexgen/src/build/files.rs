//! Reading text as people save it.

use std::borrow::ToOwned;
use std::path::Path;
use std::string::{String, ToString};
use std::{format, fs};

use super::Error;
use crate::{LineIndex, Position};

/// The text of a file, as [`decode`] gives it.
pub fn read_text(path: &Path) -> Result<String, Error> {
    let bytes = fs::read(path)
        .map_err(|error| Error::new(format!("cannot read {}: {error}", path.display())))?;
    decode(&path.display().to_string(), &bytes)
}

/// Whether a regular file has this text, in any encoding.
pub fn holds(path: &Path, text: &str) -> bool {
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    path.is_file() && read_text(path).is_ok_and(|held| held == text)
}

/// The text in UTF-8, or in UTF-16 with a byte order mark. The mark is dropped.
pub fn decode(name: &str, bytes: &[u8]) -> Result<String, Error> {
    let fail = |before: &str, cause: String| {
        let Position { line, column } = LineIndex::new(before).position(before.len());
        let (line, column) = (line + 1, column + 1);
        Error::new(format!("{name}:{line}:{column}: error: {cause}; save the file as UTF-8"))
    };
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, odd) = bytes.as_chunks();
        let mut text = String::new();
        for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
            text.push(decoded.map_err(|_| fail(&text, "invalid UTF-16".to_owned()))?);
        }
        match odd {
            [] => Ok(text),
            _ => Err(fail(&text, "the UTF-16 ends in half a character".to_owned())),
        }
    };
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err(fail("", "this is UTF-32".to_owned()))
        }
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => {
            let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
            let first = bytes.utf8_chunks().next();
            match first.as_ref().map_or(("", &[][..]), |chunk| (chunk.valid(), chunk.invalid())) {
                (text, []) => Ok(text.to_owned()),
                (before, [byte, ..]) => {
                    Err(fail(before, format!("the byte 0x{byte:02X} is not valid UTF-8")))
                }
            }
        }
    }
}
