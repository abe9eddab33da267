//! An automaton as a table for the terminal, with a row for each state.

use std::io;

use regex_lexgen_compiler::toolkit::{Description, Edge, State};

use super::{rule_names, starts_at};
use crate::text::{self, counted};

pub fn write(Description { rules, modes, states, .. }: &Description) -> io::Result<String> {
    let row = |(index, state): (usize, &State)| {
        let entered = starts_at(modes, index);
        let start = if modes.len() == 1 && !entered.is_empty() {
            "yes".to_owned()
        } else {
            entered.join(", ")
        };
        let names = rule_names(state.accepts.iter().map(|&rule| &rules[rule]));
        let accepts =
            if names.is_empty() && !state.accepts.is_empty() { "yes".to_owned() } else { names };
        let subset = state.subset.as_ref().map(|names| format!("{{{}}}", names.join(", ")));
        let edge = |Edge { on, to }: &Edge| {
            format!("{} -> {}", on.as_deref().unwrap_or("ε"), states[*to].name)
        };
        let edges = state.edges.iter().map(edge).collect::<Vec<_>>().join("   ");
        [state.name.clone(), start, accepts, subset.unwrap_or_default(), edges]
    };
    let rows: Vec<_> = states.iter().enumerate().map(row).collect();
    let mut table = Vec::new();
    text::table(&mut table, ["state", "start", "accepts", "NFA states", "edges"], &rows)?;
    let edges = counted(states.iter().map(|state| state.edges.len()).sum(), "edge");
    Ok(format!("{}{}, {edges}\n", String::from_utf8_lossy(&table), counted(states.len(), "state")))
}
