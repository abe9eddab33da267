//! What DOT, Mermaid and SVG all draw: circles and arrows with short, printable labels.

use regex_lexgen_compiler::toolkit::{Automaton, Description};

use super::{rule_names, starts_at};
use crate::text::visible;

const LONGEST_LABEL: usize = 48;

pub struct Picture {
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
    /// Each start state, with its modes' names if there are several modes.
    pub starts: Vec<(usize, String)>,
}

pub struct Node {
    pub name: String,
    pub accepting: bool,
    /// The names of the rules that accept here.
    pub caption: String,
}

/// All edges from one state to another.
pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub label: String,
}

impl Picture {
    pub fn new(automaton: &Automaton) -> Self {
        let Description { rules, modes, states, .. } = automaton.describe();
        let (mut nodes, mut arrows) = (Vec::new(), Vec::<Arrow>::new());
        for (from, state) in states.iter().enumerate() {
            nodes.push(Node {
                name: label(&state.name),
                accepting: !state.accepts.is_empty(),
                caption: label(&rule_names(state.accepts.iter().map(|&rule| &rules[rule]))),
            });
            let own = arrows.len();
            for edge in &state.edges {
                let text = label(edge.on.as_deref().unwrap_or("ε"));
                match arrows[own..].iter_mut().find(|arrow| arrow.to == edge.to) {
                    Some(arrow) if arrow.label == text => {}
                    Some(arrow) => arrow.label += &format!(", {text}"),
                    None => arrows.push(Arrow { from, to: edge.to, label: text }),
                }
            }
        }
        let mut starts: Vec<(usize, String)> = Vec::new();
        for &start in modes.iter().flat_map(|mode| &mode.starts) {
            if starts.iter().all(|known| known.0 != start) {
                let names = if modes.len() > 1 { starts_at(&modes, start) } else { Vec::new() };
                starts.push((start, label(&names.join(", "))));
            }
        }
        Picture { nodes, arrows, starts }
    }
}

fn label(text: &str) -> String {
    let text = visible(text);
    match text.char_indices().nth(LONGEST_LABEL) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text,
    }
}
