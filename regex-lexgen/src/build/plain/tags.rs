//! The function that finds the groups of one rule's named fields: its tagged automaton.

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use regex_lexgen_compiler::analysis::Automata;
use regex_lexgen_compiler::automata::{Dfa, StateId};
use regex_lexgen_compiler::grammar::Grammar;
use regex_lexgen_compiler::groups::{Assignment, Bound, Groups, TaggedDfa};

use super::arms::{commented, Arms};
use super::{indent, Identifiers};

pub fn function(
    grammar: &Grammar,
    automata: &Automata,
    rule: usize,
    names: &Identifiers,
) -> String {
    let (Groups { bounds, dfa }, name) = (&automata.parts[rule], names.groups(rule));
    let text = if grammar.utf8 { "str" } else { "[u8]" };
    let bound = |bound: Bound| match bound {
        Bound::AfterStart(bytes) => format!("Some({bytes})"),
        Bound::BeforeEnd(0) => "Some(text.len())".to_string(),
        Bound::BeforeEnd(bytes) => format!("Some(text.len() - {bytes})"),
        Bound::Tag(tag) => format!("tags[{tag}]"),
    };
    let groups = bounds.iter().zip(&grammar.rules[rule].parts).map(|(&[start, end], part)| {
        format!("        ({}, {}), // {}\n", bound(start), bound(end), part.name)
    });
    let (count, groups) = (bounds.len(), groups.collect::<String>());
    let pass = dfa.as_ref().map_or(String::new(), |dfa| indent(&pass(dfa)));
    format!(
        "/// The groups in a match of `{}`.
pub fn {name}(text: &{text}) -> [Option<&{text}>; {count}] {{
{pass}    let groups: [(Option<usize>, Option<usize>); {count}] = [\n{groups}    ];
    groups.map(|(start, end)| text.get(start?..end?))
}}\n",
        names.rules[rule]
    )
}

/// The statements that fill `tags`. The text is known to match, so no state checks it.
fn pass(dfa: &TaggedDfa) -> String {
    let (arms, texts) =
        (Arms::new(&dfa.alphabet, "wide_class".into()), without_tags(dfa).shortest_texts());
    let (mut moves, mut endings) = (String::new(), String::new());
    for (index, state) in dfa.states.iter().enumerate() {
        if !state.moves.is_empty() {
            let edges = state.moves.iter().map(|(step, classes)| match &step.assignments[..] {
                [] => (step.target.to_string(), classes.clone()),
                some => (format!("{{ {} {} }}", assign(some, "at"), step.target), classes.clone()),
            });
            let arm = format!("{index} => {},", arms.choose(edges.collect()));
            let example = arms.example(&texts, StateId::new(index + 1));
            moves += &commented(&arm, &format!("after {example}"));
        }
        if let Some(last) = state.endings.iter().flatten().find(|last| !last.is_empty()) {
            endings += &format!("    {index} => {{ {} }}\n", assign(last, "text.len()"));
        }
    }
    let members = if dfa.alphabet.utf8 { "char_indices()" } else { "iter().copied().enumerate()" };
    format!(
        "{}let (mut state, mut tags) = ({}, [None; {}]);
for (at, next) in text.{members} {{
    state = match state {{\n{}        _ => break,
    }};
}}
match state {{\n{endings}    _ => {{}}
}}",
        arms.wide_class_function().unwrap_or_default(),
        dfa.starts[0],
        dfa.registers,
        indent(&indent(&moves)),
    )
}

fn assign(assignments: &[Assignment], here: &str) -> String {
    let statement = |Assignment { to, from }: &Assignment| match from {
        Some(from) => format!("tags[{to}] = tags[{from}];"),
        None => format!("tags[{to}] = Some({here});"),
    };
    assignments.iter().map(statement).collect::<Vec<_>>().join(" ")
}

/// Its states are one higher, since the dead state comes first.
fn without_tags(tagged: &TaggedDfa) -> Dfa {
    let mut dfa = Dfa::new(tagged.alphabet.class_count());
    dfa.starts.extend(tagged.starts.iter().map(|start| StateId::new(start + 1)));
    for state in &tagged.states {
        let (added, mut row) = (dfa.add_state(None), dfa.row(StateId(0)));
        for (step, classes) in &state.moves {
            classes.iter().for_each(|&class| row[class] = StateId::new(step.target + 1));
        }
        dfa.set_row(added, &row);
    }
    dfa
}
