//! An automaton as text or as a picture, and back from JSON.

pub mod dot;
mod json_node;
pub mod json_reader;
pub mod json_writer;
mod layout;
pub mod mermaid;
pub mod picture;
pub mod svg;
pub mod table;

use regex_lexgen_compiler::toolkit::{Mode, Rule};

/// The version of the JSON format that is written, and the only one that is read.
const JSON_VERSION: u64 = 1;

/// The rules that accept in a state. A `?` marks one whose look-ahead must hold.
pub fn rule_names<'a>(rules: impl Iterator<Item = &'a Rule>) -> String {
    let name = |rule: &Rule| format!("{}{}", rule.name, if rule.conditional { "?" } else { "" });
    rules.map(name).collect::<Vec<_>>().join(", ")
}

/// The `Name` of the rule `Name#2`.
pub fn variant(rule: &str) -> &str {
    let numbered = rule.rsplit_once('#').filter(|(_, number)| number.parse::<u32>().is_ok());
    numbered.map_or(rule, |(variant, _)| variant)
}

/// The `Main` of the start `Main after [Name]`.
pub fn mode_of(start: &str) -> &str {
    let conditions = [" after [", " not after [", " behind "];
    &start[..conditions.iter().filter_map(|words| start.find(words)).min().unwrap_or(start.len())]
}

/// The names of the starts at a state. A mode's own name stands for its other starts there too.
pub fn starts_at(modes: &[Mode], state: usize) -> Vec<&str> {
    let here = modes.iter().filter(|mode| mode.starts.contains(&state));
    let names: Vec<&str> = here.map(|mode| &*mode.name).collect();
    let is_needed = |name: &&str| mode_of(name) == *name || !names.contains(&mode_of(name));
    names.iter().copied().filter(is_needed).collect()
}

/// Text for XML or HTML, also within an attribute's quotes.
pub fn escape_markup(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    text.replace('"', "&quot;").replace('\'', "&#39;")
}
