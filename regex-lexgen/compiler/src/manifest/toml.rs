//! Just enough TOML to find a dependency in a manifest that cargo has already accepted.
//!
//! A whole parser would add seconds to every user's first build.

/// A value outside any array, with its whole dotted key, which is not empty. An array reads as "".
pub struct Setting {
    pub key: Vec<String>,
    pub value: String,
}

enum Piece<'a> {
    Text(&'a str),
    Mark(char),
}

pub fn settings(text: &str) -> Vec<Setting> {
    let mut pieces = pieces(text);
    // The key of the current table, and of each inline table that is open.
    let mut tables: Vec<Vec<String>> = vec![Vec::new()];
    let (mut key, mut settings) = (Vec::new(), Vec::new());
    while let Some(piece) = pieces.next() {
        match piece {
            Piece::Text(part) => key.push(part.to_owned()),
            Piece::Mark(']') if !key.is_empty() => tables = vec![std::mem::take(&mut key)],
            Piece::Mark('=') if !key.is_empty() => {
                let key = [tables[tables.len() - 1].clone(), std::mem::take(&mut key)].concat();
                match pieces.next() {
                    Some(Piece::Text(value)) => settings.push(Setting { key, value: value.into() }),
                    Some(Piece::Mark('{')) => tables.push(key),
                    _ => {
                        skip_array(&mut pieces);
                        settings.push(Setting { key, value: String::new() });
                    }
                }
            }
            Piece::Mark('}') if tables.len() > 1 => drop(tables.pop()),
            Piece::Mark('\n' | ',') => key.clear(),
            Piece::Mark(_) => {}
        }
    }
    settings
}

fn skip_array<'a>(pieces: &mut impl Iterator<Item = Piece<'a>>) {
    let mut depth = 1;
    while depth > 0 {
        match pieces.next() {
            Some(Piece::Mark('[')) => depth += 1,
            Some(Piece::Mark(']')) | None => depth -= 1,
            _ => {}
        }
    }
}

fn pieces(mut rest: &str) -> impl Iterator<Item = Piece<'_>> {
    const MARKS: &str = "[]{}=,.\n";
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches([' ', '\t', '\r', '\u{FEFF}']);
        if rest.starts_with('#') {
            rest = &rest[rest.find('\n')?..];
        }
        let first = rest.chars().next()?;
        let quote = ["\"\"\"", "'''", "\"", "'"].into_iter().find(|quote| rest.starts_with(quote));
        let (piece, len) = if let Some(quote) = quote {
            let text = quoted(&rest[quote.len()..], quote)?;
            (Piece::Text(text), text.len() + 2 * quote.len())
        } else if MARKS.contains(first) {
            (Piece::Mark(first), 1)
        } else {
            let ends = |one: char| MARKS.contains(one) || " \t\r#".contains(one);
            let word = rest.split(ends).next()?;
            (Piece::Text(word), word.len())
        };
        rest = &rest[len..];
        Some(piece)
    })
}

/// The text up to the closing quote, with its escapes as they stand.
fn quoted<'a>(text: &'a str, quote: &str) -> Option<&'a str> {
    let mut escaped = false;
    let (end, _) = text.char_indices().find(|&(at, one)| {
        let closes = !escaped && text[at..].starts_with(quote);
        escaped = !escaped && one == '\\' && quote.starts_with('"');
        // A long string may end in one or two quotes of its own.
        closes && (quote.len() == 1 || !text[at + 1..].starts_with(quote))
    })?;
    Some(&text[..end])
}
