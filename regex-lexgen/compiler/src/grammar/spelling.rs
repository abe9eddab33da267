//! A pattern as its author spelt it, for messages that say what to write in its place.

use std::ops::Range;

use regex_syntax::ast::Ast;

use super::{look_around, Pattern};

impl Pattern {
    /// The syntax tree of what the token itself must match. Its spans are in [`text`](Self::text).
    pub fn syntax(&self) -> Ast {
        look_around::parse(&self.text).expect("the pattern has been read before").0
    }

    /// A raw string literal of Rust for `text`, which is a pattern of the same kind as this one.
    pub fn literal_like(&self, text: &str) -> String {
        let spell = |one: char| match one {
            '\t' | '\n' | '\r' => one.escape_default().to_string(),
            _ if one.is_ascii_control() => format!("\\x{:02X}", u32::from(one)),
            _ => one.to_string(),
        };
        let text: String = text.chars().map(spell).collect();
        let hashes = |after: &str| after.len() - after.trim_start_matches('#').len() + 1;
        let fence = "#".repeat(text.split('"').skip(1).map(hashes).max().unwrap_or(0));
        format!("{}r{fence}\"{text}\"{fence}", if self.flags.unicode { "" } else { "b" })
    }
}

/// A tree and all that is inside it, in the order of the text.
pub fn nodes(tree: &Ast) -> Vec<&Ast> {
    let (mut done, mut waiting) = (Vec::new(), vec![tree]);
    while let Some(node) = waiting.pop() {
        done.push(node);
        match node {
            Ast::Repetition(repeat) => waiting.push(&repeat.ast),
            Ast::Group(group) => waiting.push(&group.ast),
            Ast::Alternation(choice) => waiting.extend(choice.asts.iter().rev()),
            Ast::Concat(concat) => waiting.extend(concat.asts.iter().rev()),
            _ => {}
        }
    }
    done
}

/// Where a node is in its pattern's text.
pub fn place(node: &Ast) -> Range<usize> {
    look_around::range(node.span())
}

/// More help for a faulty pattern, if it looks like an operator that was meant as text.
pub fn token_hint(written: &str) -> String {
    let is_mark = |one: char| one.is_ascii_punctuation() && (one != '\\' || written.len() == 1);
    match (1..=3).contains(&written.len())
        && written.chars().all(is_mark)
        && !written.starts_with('.')
    {
        true => format!("\nhelp: to match this very text, write `#[token({written:?})]`"),
        false => String::new(),
    }
}
