//! Changing source text by byte ranges.

use std::cmp::Reverse;
use std::format;
use std::ops::Range;
use std::string::String;
use std::vec::Vec;

use syn::spanned::Spanned;

/// Replacements in one text. One that lies inside another has no effect.
pub struct Edits<'a> {
    text: &'a str,
    list: Vec<(Range<usize>, String)>,
}

impl<'a> Edits<'a> {
    pub fn new(text: &'a str) -> Self {
        Edits { text, list: Vec::new() }
    }

    pub fn replace(&mut self, range: Range<usize>, with: impl Into<String>) {
        self.list.push((range, with.into()));
    }

    /// Removes a node with its comma. If it has its lines to itself they go too, with its comments.
    pub fn remove(&mut self, node: &impl Spanned) {
        let Range { mut start, mut end } = node.span().byte_range();
        let text = self.text;
        end += usize::from(text[end..].starts_with(','));
        let line_start = |at: usize| text[..at].rfind('\n').map_or(0, |found| found + 1);
        let (rest, _) = text[end..].split_once('\n').unwrap_or((";", ""));
        let alone = text[line_start(start)..start].trim().is_empty()
            && (rest.trim().is_empty() || is_comment(rest));
        if alone {
            (start, end) = (line_start(start), end + rest.len() + 1);
            while start > 0 && is_comment(&text[line_start(start - 1)..start]) {
                start = line_start(start - 1);
            }
        }
        self.replace(start..end, "");
    }

    pub fn apply(mut self) -> String {
        self.list.sort_by_key(|(range, _)| (range.start, !range.is_empty(), Reverse(range.end)));
        let (mut edited, mut at) = (String::new(), 0);
        for (range, with) in &self.list {
            if range.start >= at {
                edited.extend([&self.text[at..range.start], with]);
                at = range.end;
            }
        }
        edited + &self.text[at..]
    }
}

/// Whether the line is a comment that is not documentation.
fn is_comment(line: &str) -> bool {
    line.trim_start().strip_prefix("//").is_some_and(|rest| !rest.starts_with(['/', '!']))
}

pub fn indent(text: &str) -> String {
    text.lines().map(|line| format!("    {line}\n")).collect()
}

/// Removes the blank lines that edits have left at the edges of blocks, or next to each other.
pub fn tidy(text: &str) -> String {
    let (mut tidy, mut after_blank) = (String::new(), false);
    for line in text.lines().map(str::trim_end) {
        if !line.is_empty() {
            let at_edge = tidy.is_empty() || tidy.ends_with("{\n") || line.trim_start() == "}";
            tidy.extend([if after_blank && !at_edge { "\n" } else { "" }, line, "\n"]);
        }
        after_blank = line.is_empty();
    }
    tidy
}
