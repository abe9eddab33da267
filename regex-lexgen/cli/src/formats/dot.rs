//! An automaton in Graphviz's DOT language.

use super::picture::{Arrow, Node, Picture};

pub fn write(picture: &Picture) -> String {
    let mut text = "digraph automaton {\n  rankdir=LR;\n  node [shape=circle];\n".to_owned();
    for (index, Node { name, accepting, caption }) in picture.nodes.iter().enumerate() {
        let shape = if *accepting { ", shape=doublecircle" } else { "" };
        let caption =
            if caption.is_empty() { String::new() } else { format!("\\n{}", escape(caption)) };
        text += &format!("  s{index} [label=\"{}{caption}\"{shape}];\n", escape(name));
    }
    for (index, (state, mode)) in picture.starts.iter().enumerate() {
        text += &format!(
            "  start{index} [label=\"{}\", shape=none, width=0.1, height=0.1];\n",
            escape(mode)
        );
        text += &format!("  start{index} -> s{state};\n");
    }
    for Arrow { from, to, label } in &picture.arrows {
        text += &format!("  s{from} -> s{to} [label=\"{}\"];\n", escape(label));
    }
    text + "}\n"
}

/// Graphviz reads entities in a label too.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
