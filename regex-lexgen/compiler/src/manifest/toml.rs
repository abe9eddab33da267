//! Just enough TOML to find a dependency in a manifest that cargo has already accepted.
//!
//! A whole parser would add seconds to every user's first build.

/// A value outside any array, with its whole dotted key, which is not empty. An array reads as "".
pub struct Setting {
    pub key: Vec<String>,
    pub value: String,
}

enum Token<'a> {
    Text(&'a str),
    Punctuation(char),
}

pub fn settings(text: &str) -> Vec<Setting> {
    let mut tokens = tokens(text);
    // The key of the current table, and of each inline table that is open.
    let mut tables: Vec<Vec<String>> = vec![Vec::new()];
    let (mut key, mut settings) = (Vec::new(), Vec::new());
    while let Some(token) = tokens.next() {
        match token {
            Token::Text(part) => key.push(part.to_owned()),
            Token::Punctuation(']') if !key.is_empty() => tables = vec![std::mem::take(&mut key)],
            Token::Punctuation('=') if !key.is_empty() => {
                let key = [tables[tables.len() - 1].clone(), std::mem::take(&mut key)].concat();
                match tokens.next() {
                    Some(Token::Text(value)) => settings.push(Setting { key, value: value.into() }),
                    Some(Token::Punctuation('{')) => tables.push(key),
                    _ => {
                        skip_array(&mut tokens);
                        settings.push(Setting { key, value: String::new() });
                    }
                }
            }
            Token::Punctuation('}') if tables.len() > 1 => drop(tables.pop()),
            Token::Punctuation('\n' | ',') => key.clear(),
            Token::Punctuation(_) => {}
        }
    }
    settings
}

fn skip_array<'a>(tokens: &mut impl Iterator<Item = Token<'a>>) {
    let mut depth = 1;
    while depth > 0 {
        match tokens.next() {
            Some(Token::Punctuation('[')) => depth += 1,
            Some(Token::Punctuation(']')) | None => depth -= 1,
            _ => {}
        }
    }
}

fn tokens(mut rest: &str) -> impl Iterator<Item = Token<'_>> {
    const MARKS: &str = "[]{}=,.\n";
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches([' ', '\t', '\r', '\u{FEFF}']);
        if rest.starts_with('#') {
            rest = &rest[rest.find('\n')?..];
        }
        let first = rest.chars().next()?;
        let quote = ["\"\"\"", "'''", "\"", "'"].into_iter().find(|quote| rest.starts_with(quote));
        let (token, len) = if let Some(quote) = quote {
            let text = quoted(&rest[quote.len()..], quote)?;
            (Token::Text(text), text.len() + 2 * quote.len())
        } else if MARKS.contains(first) {
            (Token::Punctuation(first), 1)
        } else {
            let ends = |one: char| MARKS.contains(one) || " \t\r#".contains(one);
            let word = rest.split(ends).next()?;
            (Token::Text(word), word.len())
        };
        rest = &rest[len..];
        Some(token)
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
