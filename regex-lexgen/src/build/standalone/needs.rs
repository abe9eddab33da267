//! Which features and parts of the run time a file's lexers need.

use std::collections::HashSet;
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use proc_macro2::Span;
use regex_lexgen_compiler::analysis::Automata;
use regex_lexgen_compiler::automata::guards::ALWAYS;
use regex_lexgen_compiler::automata::{StateId, DEAD};
use regex_lexgen_compiler::grammar::{CloserPlace, Extent, Grammar, Role};
use regex_lexgen_compiler::plan::Plan;
use regex_lexgen_compiler::Compilation;
use syn::Item;

use super::mentions::imports;
use super::{cfg, inline};
use crate::engine::careful::INLINE_FACTS;

/// What the user's crate cannot have.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    pub no_unsafe: bool,
    pub no_alloc: bool,
}

/// A part of the engine that the cursor enters only for some grammars.
struct Part {
    name: &'static str,
    /// The functions through which it is entered.
    doors: &'static [&'static str],
    is_used: fn(&Grammar, &Plan) -> bool,
}

const PARTS: &[Part] = &[
    Part {
        name: "layout",
        doors: &["Layout::lay", "Layout::due", "Layout::finish"],
        is_used: |_, plan| plan.context.layout.is_some(),
    },
    Part {
        name: "closer",
        doors: &["Cursor::close"],
        is_used: |grammar, _| extents(grammar).any(|one| *one != Extent::Match),
    },
    Part {
        name: "`nested`",
        doors: &["balance"],
        is_used: |grammar, _| extents(grammar).any(|one| matches!(one, Extent::Nested { .. })),
    },
    Part {
        name: "`until`",
        doors: &["Closer::find"],
        is_used: |grammar, _| places(grammar).any(|place| place == CloserPlace::Anywhere),
    },
    Part {
        name: "`until_line`",
        doors: &["Closer::find_line"],
        is_used: |grammar, _| places(grammar).any(|place| place != CloserPlace::Anywhere),
    },
    Part {
        name: "block engine",
        doors: &["Queue::fill", "Queue::retire", "Queue::seek"],
        is_used: |_, plan| plan.blocks.is_ok(),
    },
];

fn extents(grammar: &Grammar) -> impl Iterator<Item = &Extent> {
    grammar.rules.iter().map(|rule| &rule.extent)
}

fn places(grammar: &Grammar) -> impl Iterator<Item = CloserPlace> + '_ {
    extents(grammar).filter_map(|extent| match extent {
        Extent::Until { place, .. } => Some(*place),
        _ => None,
    })
}

pub struct Needs {
    pub features: Vec<&'static str>,
    unused: Vec<&'static Part>,
}

impl Needs {
    /// `imported` is what the grammar's file takes from this crate by name.
    pub fn new(
        lexers: &[&Compilation],
        imported: &HashSet<String>,
        limits: Limits,
    ) -> syn::Result<Self> {
        let lexers =
            || lexers.iter().filter_map(|one| Some((&one.definition.grammar, one.lexer.as_ref()?)));
        let mut features = Vec::new();
        if !limits.no_alloc && lexers().any(|(grammar, lexer)| uses_heap(grammar, lexer)) {
            features.push("alloc");
        }
        for feature in ["alloc", "std"] {
            let Some(name) = first_missing(imported, &features)? else { break };
            if limits.no_alloc {
                let message = format!("`{name}` needs a heap, which `alloc(false)` rules out");
                return Err(syn::Error::new(Span::call_site(), message));
            }
            features.push(feature);
        }
        features.extend(limits.no_unsafe.then_some("forbid_unsafe"));
        let is_used = |part: &Part| lexers().any(|(rules, (_, plan))| (part.is_used)(rules, plan));
        Ok(Needs { features, unused: PARTS.iter().filter(|part| !is_used(part)).collect() })
    }

    /// The part that `function` leads into, if no lexer uses that part.
    pub fn lacks(&self, function: &str) -> Option<&'static str> {
        self.unused.iter().find(|part| part.doors.contains(&function)).map(|part| part.name)
    }
}

/// An imported name that the crate exports only with more features than these.
fn first_missing(imported: &HashSet<String>, features: &[&str]) -> syn::Result<Option<String>> {
    let root = syn::parse_file(&inline::source(&[])?)?;
    let missing = root.items.iter().flat_map(|item| match item {
        Item::Use(export)
            if cfg::is_disabled(&export.attrs, features)
                && !cfg::is_disabled(&export.attrs, &["alloc", "std"]) =>
        {
            imports(&export.tree)
        }
        _ => Vec::new(),
    });
    Ok(missing.map(|(_, name)| name).find(|name| imported.contains(name)))
}

/// Whether one of the run time's lists could outgrow its inline room.
fn uses_heap(grammar: &Grammar, (automata, plan): &(Automata, Plan)) -> bool {
    grammar.modes.len() > 1
        || grammar.rule_with(Role::Indent).is_some()
        || endless_states(automata) + plan.tables.marks.len() - plan.tables.holds as usize
            > INLINE_FACTS
}

/// How many states can read on for ever without accepting. The careful engine may remember each.
fn endless_states(Automata { minimal, choices, .. }: &Automata) -> usize {
    let accepts = |label: u32| choices[label as usize].iter().any(|one| one.guard == ALWAYS);
    let is_open = |state: &StateId| *state != DEAD && !minimal.accept(*state).is_some_and(accepts);
    let mut sources = vec![Vec::new(); minimal.state_count()];
    let (mut exits, mut finite) = (vec![0; minimal.state_count()], Vec::new());
    for state in minimal.states().filter(is_open) {
        let index = state.0 as usize;
        for target in minimal.row(state).iter().copied().filter(is_open) {
            sources[target.0 as usize].push(index);
            exits[index] += 1;
        }
        finite.extend((exits[index] == 0).then_some(index));
    }
    while let Some(state) = finite.pop() {
        for &source in &sources[state] {
            exits[source] -= 1;
            finite.extend((exits[source] == 0).then_some(source));
        }
    }
    exits.iter().filter(|&&count| count > 0).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_door_is_one_function_of_the_engine() {
        for part in PARTS {
            let text = inline::inline(&Needs { features: Vec::new(), unused: vec![part] }).unwrap();
            let emptied = text.matches("unreachable!(\"the grammar has no").count();
            assert_eq!(emptied, part.doors.len(), "update {:?} in {}", part.doors, file!());
        }
    }
}
