//! An automaton as a Mermaid flowchart.

use super::picture::{Arrow, Node, Picture};

/// Mermaid's own settings `maxEdges` and `maxTextSize`, as versions up to 11 have them.
const MOST_EDGES: usize = 500;
const LONGEST_TEXT: usize = 50_000;

/// Why Mermaid may refuse to draw the `text` of this picture.
pub fn limit_note(picture: &Picture, text: &str) -> Option<String> {
    let (edges, len) = (picture.starts.len() + picture.arrows.len(), text.encode_utf16().count());
    let (size, what, limit, setting) = match () {
        () if edges > MOST_EDGES => (edges, "edges", MOST_EDGES, "maxEdges"),
        () if len > LONGEST_TEXT => (len, "characters", LONGEST_TEXT, "maxTextSize"),
        () => return None,
    };
    Some(format!(
        "the chart has {size} {what}, and Mermaid's usual limit is {limit}\n\
         help: keep a part with `--rule` or `--mode`, raise Mermaid's `{setting}`, or give the \
         output of `--format dot` to Graphviz"
    ))
}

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
    let entity = |character: char| format!("#{};", u32::from(character));
    let escape = |(at, character): (usize, char)| match character {
        '[' | ']' | '^' | '{' | '}' | ',' | '?' => character.to_string(),
        // Even as entities, `$$` opens a formula. A zero-width space parts the two.
        '$' if text[at..].starts_with("$$") => "#36;#8203;".to_owned(),
        // Anywhere in a line, even in quotes, `direction TB` is a statement.
        _ if (character.is_whitespace() || character == '\u{FEFF}')
            && text[..at].to_lowercase().ends_with("direction") =>
        {
            entity(character)
        }
        // Mermaid writes entities with these while it parses.
        'ﬂ' | '¶' => entity(character),
        '-' | ' ' if at > 0 => character.to_string(),
        ' '..='~' if !character.is_ascii_alphanumeric() => entity(character),
        _ => character.to_string(),
    };
    text.char_indices().map(escape).collect()
}
