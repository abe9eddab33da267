//! Fitting generated code into fewer and shorter lines than the pretty-printer's.
//!
//! It only moves line breaks, so it is safe for any code without a literal of several lines.

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

const WIDTH: usize = 100;

pub fn pack(code: &str) -> String {
    let mut lines = Vec::<String>::new();
    for line in code.lines() {
        let joined = match &lines[..] {
            [.., last] if is_element(last) && is_element(line) && depth(last) == depth(line) => {
                Some((1, format!("{last} {}", line.trim_start())))
            }
            [.., opener, inner] if is_element(inner) && depth(opener) == depth(line) => {
                let space = if opener.ends_with('{') { " " } else { "" };
                // A tuple of one keeps its comma.
                let is_tuple = opener.ends_with('(')
                    && !opener[..opener.len() - 1].ends_with(char::is_alphanumeric);
                let inner =
                    if is_tuple { inner.trim() } else { inner.trim().trim_end_matches(',') };
                let fits = opener.ends_with(['(', '[', '{', '<']) && !opener.ends_with("!(");
                fits.then(|| (2, format!("{opener}{space}{inner}{space}{}", line.trim_start())))
            }
            _ => None,
        };
        match joined.filter(|(_, joined)| joined.len() <= WIDTH) {
            Some((count, joined)) => drop(lines.splice(lines.len() - count.., [joined])),
            None => lines.push(line.to_string()),
        }
    }
    lines.iter().map(|line| wrap(line) + "\n").collect()
}

fn depth(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// Whether the line holds only whole items of a list.
fn is_element(line: &str) -> bool {
    let line = line.trim_start();
    line.ends_with(',') && !line.starts_with([')', ']', '}', '>', '/']) && !line.contains(" => ")
}

/// Breaks a long line in its byte string, if that is its first literal.
fn wrap(line: &str) -> String {
    let quote = line.find(['"', '\'', '/']).filter(|&at| line[..=at].ends_with("b\""));
    let Some(quote) = quote.filter(|_| line.len() > WIDTH) else { return line.to_string() };
    let (mut wrapped, mut rest) = (line[..=quote].to_string(), &line[quote + 1..]);
    let mut column = wrapped.len();
    while !rest.starts_with('"') {
        let len = match rest.as_bytes() {
            [b'\\', b'x', ..] => 4,
            [b'\\', ..] => 2,
            _ => 1,
        };
        let mut byte = &rest[..len];
        if column + len + "\"),".len() > WIDTH {
            column = depth(line) + 4;
            wrapped += &format!("\\\n{:column$}", "");
            // After such a break, a space would count as indentation.
            byte = if byte == " " { "\\x20" } else { byte };
        }
        (wrapped, column, rest) = (wrapped + byte, column + byte.len(), &rest[len..]);
    }
    wrapped + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrapped_byte_string_has_the_same_bytes() {
        for filler in [b' ', b'\\', b'"', 0, 200] {
            let bytes: Vec<u8> = (0..=255).chain([filler; 300]).collect();
            let packed = pack(&proc_macro2::Literal::byte_string(&bytes).to_string());
            assert!(packed.lines().all(|line| line.len() <= WIDTH), "{packed}");
            assert_eq!(syn::parse_str::<syn::LitByteStr>(&packed).unwrap().value(), bytes);
        }
    }
}
