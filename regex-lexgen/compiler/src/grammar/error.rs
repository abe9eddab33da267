//! Showing a pattern, and a fault in one, in a message.

use std::fmt;
use std::ops::Range;

/// How many characters of a pattern a message shows.
const EXCERPT: usize = 60;

/// A fault in a pattern. It displays as the message, the pattern, and a line that marks the place.
#[derive(Clone, Debug)]
pub struct PatternError {
    pub text: String,
    pub message: String,
    pub place: Range<usize>,
}

impl PatternError {
    pub fn new(text: &str, message: impl Into<String>, place: Range<usize>) -> Self {
        PatternError { text: text.to_owned(), message: message.into(), place }
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = |part: &mut dyn Iterator<Item = char>| -> Vec<String> {
            part.take(EXCERPT).map(visible).collect()
        };
        let mut before = shown(&mut self.text[..self.place.start].chars().rev());
        before.reverse();
        let before = before.concat();
        let marked = shown(&mut self.text[self.place.clone()].chars()).concat();
        let rest = shown(&mut self.text[self.place.start..].chars()).concat();
        let (headline, advice) = self.message.split_once('\n').unwrap_or((&self.message, ""));
        let margin = " ".repeat(before.chars().count());
        let marks = "^".repeat(marked.chars().count().max(1));
        write!(f, "{headline}\n    {before}{rest}\n    {margin}{marks}")?;
        if !advice.is_empty() {
            write!(f, "\n{advice}")?;
        }
        Ok(())
    }
}

impl std::error::Error for PatternError {}

/// The text on one line, cut short if it is long.
pub fn excerpt(text: &str) -> String {
    let more = if text.chars().count() > EXCERPT { "..." } else { "" };
    text.chars().take(EXCERPT).map(visible).collect::<String>() + more
}

fn visible(character: char) -> String {
    if character.is_control() {
        character.escape_default().to_string()
    } else {
        character.to_string()
    }
}
