//! Small pieces of plain text that several commands print.

use std::io::{self, Write};

use regex_lexgen_compiler::grammar::{After, Grammar, Rule};
use unicode_width::UnicodeWidthStr;

/// The text with escapes for control characters, and for the two others that XML forbids.
pub fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() || matches!(character, '\u{FFFE}' | '\u{FFFF}') {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// A piece of a source as a Rust string literal.
pub fn quoted(text: &[u8]) -> String {
    match std::str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", text.escape_ascii()),
    }
}

/// "1 state", "2 states".
pub fn counted(count: usize, noun: &str) -> String {
    let ending = if noun.ends_with('s') { "es" } else { "s" };
    format!("{count} {noun}{}", if count == 1 { "" } else { ending })
}

/// A rule's `after` or `not_after`.
pub fn condition(grammar: &Grammar, rule: &Rule) -> Option<String> {
    let (words, variants) = match &rule.after {
        After::Anything => return None,
        After::OneOf(variants) => ("only after", variants),
        After::NoneOf(variants) => ("not after", variants),
    };
    let names: Vec<&str> = variants.iter().map(|last| last.name(grammar)).collect();
    Some(format!("{words} {}", names.join(", ")))
}

/// Prints rows with their cells lined up. A column that is empty below its heading is left out.
pub fn table<const N: usize>(
    out: &mut dyn Write,
    headings: [&str; N],
    rows: &[[String; N]],
) -> io::Result<()> {
    /// One long cell should not push all other rows apart.
    const WIDEST: usize = 48;
    let widths: [Option<usize>; N] = std::array::from_fn(|column| {
        let widest = rows.iter().map(|row| row[column].width()).max().filter(|&width| width > 0);
        widest.map(|width| width.clamp(headings[column].len(), WIDEST))
    });
    let headings = headings.map(str::to_owned);
    for row in rows.first().map(|_| &headings).into_iter().chain(rows) {
        let padded = |(cell, width): (&String, Option<usize>)| {
            Some(visible(cell) + &" ".repeat(width?.saturating_sub(cell.width()) + 2))
        };
        writeln!(
            out,
            "{}",
            row.iter().zip(widths).filter_map(padded).collect::<String>().trim_end()
        )?;
    }
    Ok(())
}
