//! An automaton as a Mermaid flowchart.

use super::picture::{Arrow, Node, Picture};

pub fn write(picture: &Picture) -> String {
    let mut text = "flowchart LR\n".to_owned();
    for (index, Node { name, accepting, caption }) in picture.nodes.iter().enumerate() {
        let (open, close) = if *accepting { ("(((", ")))") } else { ("((", "))") };
        let caption =
            if caption.is_empty() { String::new() } else { format!("<br>{}", escape(caption)) };
        text += &format!("  s{index}{open}\"{}{caption}\"{close}\n", escape(name));
    }
    for (index, (state, mode)) in picture.starts.iter().enumerate() {
        let name = if mode.is_empty() { "start".to_owned() } else { escape(mode) };
        text += &format!("  start{index}[\"{name}\"] --> s{state}\n");
    }
    for Arrow { from, to, label } in &picture.arrows {
        text += &format!("  s{from} -->|\"{}\"| s{to}\n", escape(label));
    }
    text
}

/// A label is read as Markdown and as HTML, so nearly all punctuation becomes an entity.
fn escape(text: &str) -> String {
    let escape = |(at, character): (usize, char)| match character {
        '[' | ']' | '^' | '{' | '}' | ',' | '?' => character.to_string(),
        // Even as entities, `$$` opens a formula. A zero-width space parts the two.
        '$' if text[at..].starts_with("$$") => "#36;#8203;".to_owned(),
        '-' | ' ' if at > 0 => character.to_string(),
        ' '..='~' if !character.is_ascii_alphanumeric() => format!("#{};", u32::from(character)),
        _ => character.to_string(),
    };
    text.char_indices().map(escape).collect()
}
