//! A set of characters as a regex that lists them, and back. The text is always exact.

use crate::grammar::{CharSet, Flags, Pattern, Regex};

/// The set that one character, or a regex for one character, stands for.
pub fn parse(text: &str, utf8: bool) -> Result<CharSet, String> {
    if let [only] = text.chars().collect::<Vec<_>>()[..] {
        if utf8 || only.is_ascii() {
            return Ok(CharSet::single(only.into()));
        }
    }
    let flags = Flags { utf8, unicode: utf8, ..Flags::default() };
    let pattern = Pattern::parse(text, flags).map_err(|error| error.to_string())?;
    one_character(&pattern.regex).filter(|_| pattern.look_ahead.is_none()).ok_or_else(|| {
        format!(
            "an edge reads one character, but `{}` is no character or class\n\
             help: write `[ab]` for a choice, and add states for a sequence",
            pattern.excerpt()
        )
    })
}

fn one_character(regex: &Regex) -> Option<CharSet> {
    match regex {
        Regex::Set(set) => Some(set.clone()),
        Regex::Sequence(parts) if parts.len() == 1 => one_character(&parts[0]),
        _ => None,
    }
}

/// A character, or a class of ranges.
pub fn plain(set: &CharSet, utf8: bool) -> String {
    let others = set.complement(utf8);
    match (set.ranges(), others.ranges()) {
        (_, []) => r"[\s\S]".to_owned(),
        ([(0x20, 0x20)], _) => "[ ]".to_owned(),
        (&[(low, high)], _) if low == high => character(low, r"\.+*?()|[]{}^$", utf8),
        _ => {
            let (inside, outside) = (ranges(set, utf8), ranges(&others, utf8));
            if outside.len() + 1 < inside.len() {
                format!("[^{outside}]")
            } else {
                format!("[{inside}]")
            }
        }
    }
}

/// The members as they stand between a class's brackets.
pub fn ranges(set: &CharSet, utf8: bool) -> String {
    let member = |member| character(member, r"\[]^-&~", utf8);
    let range = |&(low, high): &(u32, u32)| match high - low {
        0 => member(low),
        1 => member(low) + &member(high),
        _ => format!("{}-{}", member(low), member(high)),
    };
    set.ranges().iter().map(range).collect()
}

fn character(code: u32, special: &str, utf8: bool) -> String {
    match char::from_u32(code).filter(|one| utf8 || one.is_ascii()) {
        Some(one) if special.contains(one) => format!("\\{one}"),
        Some(one @ ('\t' | '\n' | '\r')) => one.escape_default().to_string(),
        Some(one @ ' '..='~') => one.to_string(),
        // The letter ε would look like an ε-edge.
        Some(one) if one.is_alphanumeric() && one != 'ε' && one.escape_debug().len() == 1 => {
            one.to_string()
        }
        _ if code <= 0xFF => format!("\\x{code:02X}"),
        _ if code <= 0xFFFF => format!("\\u{code:04X}"),
        _ => format!("\\U{code:08X}"),
    }
}
