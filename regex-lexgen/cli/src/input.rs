//! Reading files as people save them: with a byte order mark, with CRLF, or in UTF-16.

use std::io::{self, Read};
use std::path::Path;

use regex_lexgen::build::files;

use crate::diagnostics;
use crate::failure::{Failure, Outcome};

pub const BOM: &[u8] = "\u{FEFF}".as_bytes();
const UNMARKED_UTF16: &str = "looks like UTF-16 without a byte order mark; save it as UTF-8";

/// What messages call a file. `-` is standard input.
pub fn name(path: &Path) -> String {
    if path == Path::new("-") {
        "<stdin>".to_owned()
    } else {
        path.display().to_string()
    }
}

/// The text of a grammar or an automaton.
pub fn text(path: &Path) -> Outcome<String> {
    let (name, bytes) = (name(path), bytes(path)?);
    if is_unmarked_utf16(&bytes) {
        return Err(Failure::BadInput(format!("{name}:1:1: the file {UNMARKED_UTF16}")));
    }
    Ok(files::decode(&name, &bytes)?)
}

/// A text to lex, as a compiled lexer would get it: unchanged, but UTF-16 becomes UTF-8 if the
/// grammar is for `str`. With `normalize` it has no byte order mark, and LF for CRLF and CR.
pub fn sample(path: &Path, utf8: bool, normalize: bool) -> Outcome<Vec<u8>> {
    let (name, mut bytes) = (name(path), bytes(path)?);
    if utf8 && is_unmarked_utf16(&bytes) {
        diagnostics::warning(&format!("{name} {UNMARKED_UTF16}"));
    }
    let marked_utf16 = matches!(bytes[..], [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    if (utf8 || normalize && marked_utf16) && std::str::from_utf8(&bytes).is_err() {
        bytes = files::decode(&name, &bytes)?.into_bytes();
    }
    if normalize {
        let text = bytes.strip_prefix(BOM).unwrap_or(&bytes);
        let kept = (0..text.len()).filter(|&at| !text[at..].starts_with(b"\r\n"));
        bytes = kept.map(|at| if text[at] == b'\r' { b'\n' } else { text[at] }).collect();
    }
    Ok(bytes)
}

fn bytes(path: &Path) -> Outcome<Vec<u8>> {
    let read = if path == Path::new("-") {
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        std::fs::read(path)
    };
    read.map_err(|error| Failure::BadInput(format!("cannot read {}: {error}", name(path))))
}

/// Mostly ASCII in UTF-16 has a zero in every other byte, and is valid UTF-8 all the same.
fn is_unmarked_utf16(bytes: &[u8]) -> bool {
    let units: &[[u8; 2]] = bytes[..bytes.len().min(400)].as_chunks().0;
    let ascii_at = |side: usize| {
        let is_ascii = |unit: &&[u8; 2]| unit[side] != 0 && unit[1 - side] == 0;
        units.iter().filter(is_ascii).count()
    };
    let marked = matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    !marked && units.len() >= 4 && ascii_at(0).max(ascii_at(1)) * 4 > units.len() * 3
}
