//! Reads a program as editors save it.

use std::path::Path;
use std::{fs, io, str};

use regex_lexgen::LineCounter;

/// The text without a byte order mark, and with LF for each line end. So a string has the same value
/// and an error the same column, whichever system has saved the file.
pub fn read(path: &Path) -> io::Result<String> {
    let bytes = fs::read(path)?;
    let refuse = |fault: &str| io::Error::other(format!("{fault}. Save it as UTF-8"));
    // Without its mark, UTF-16 shows by a zero in the first character.
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, _, ..] | [_, 0, ..] = bytes[..] {
        return Err(refuse("it looks like UTF-16 or UTF-32"));
    }
    let text = str::from_utf8(&bytes).map_err(|error| {
        let before = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
        let line = LineCounter::new(&before).position(before.len()).line + 1;
        refuse(&format!("line {line} is not UTF-8, and may be Latin-1 or Windows-1252"))
    })?;
    Ok(text.strip_prefix('\u{FEFF}').unwrap_or(text).replace("\r\n", "\n").replace('\r', "\n"))
}
