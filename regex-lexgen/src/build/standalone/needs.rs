//! Which features and modules of the run time a file's lexers need.

use std::collections::HashSet;
use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, vec};

use proc_macro2::{Span, TokenStream};
use regex_lexgen_compiler::analysis::Automata;
use regex_lexgen_compiler::automata::guards::ALWAYS;
use regex_lexgen_compiler::automata::{StateId, DEAD};
use regex_lexgen_compiler::grammar::{Grammar, Role};
use regex_lexgen_compiler::plan::Plan;
use regex_lexgen_compiler::Compilation;

use super::inline::exporter;
use super::sources::source;
use crate::engine::careful::MEMO_ENTRIES_IN_SLOT;

/// What the user's crate cannot have.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    pub no_unsafe: bool,
    pub no_alloc: bool,
}

/// Modules that come only if the grammar's file imports from them, each with the features that it needs.
const IMPORTED: [(&str, &[&str]); 5] = [
    ("line_counter", &[]),
    ("values", &[]),
    ("line_index", &["alloc"]),
    ("tokens", &["alloc"]),
    ("stream", &["alloc", "std"]),
];

/// Modules that come only if the code names an export of theirs, or of a module that builds on them.
const NAMED: [&[&str]; 8] = [
    &["engine::block"],
    &["engine::context::closers"],
    &["engine::direct::keywords", "engine::block"],
    &["engine::groups"],
    &["fields", "parts"],
    &["kind"],
    &["modes"],
    &["parts"],
];

/// The run time calls into these modules, so a shell takes the place of one that is left out.
const STAND_INS: [(&str, &str); 2] = [
    ("engine::block", include_str!("stand_ins/block.rs")),
    ("engine::context::closers", include_str!("stand_ins/closers.rs")),
];

pub struct Needs {
    features: Vec<&'static str>,
    left: Vec<&'static str>,
}

impl Needs {
    /// `named` is every word of the code, and `imported` what it takes from this crate. If the code
    /// `exports_all` of the crate, other files may take anything that the limits allow.
    pub fn new(
        lexers: &[&Compilation],
        named: &HashSet<String>,
        (imported, exports_all): (&HashSet<String>, bool),
        spells_heap_text: bool,
        limits: Limits,
    ) -> syn::Result<Self> {
        let mut left = vec!["build", "release", "adapters::winnow", "regex_lexgen_macro"];
        let mut features = Vec::new();
        let mut lexers =
            lexers.iter().filter_map(|one| Some((&one.definition.grammar, one.lexer.as_ref()?)));
        if !limits.no_alloc && lexers.any(|(grammar, lexer)| uses_heap(grammar, lexer)) {
            features.push("alloc");
        }
        if limits.no_unsafe {
            features.push("forbid_unsafe");
            left.push("engine::raw");
        }
        for (module, wanted) in IMPORTED {
            match export_among(module, imported) {
                None if exports_all && (wanted.is_empty() || !limits.no_alloc) => {
                    features.extend(wanted)
                }
                None => left.push(module),
                Some(name) if limits.no_alloc && !wanted.is_empty() => {
                    let message = format!("`{name}` needs a heap, which `alloc(false)` rules out");
                    return Err(syn::Error::new(Span::call_site(), message));
                }
                Some(_) => features.extend(wanted),
            }
        }
        let makes_strings = ["string", "unescape"].iter().any(|name| named.contains(*name));
        if makes_strings && imported.contains("values") && !limits.no_alloc {
            features.push("alloc");
        }
        let is_idle = |group: &&[&str]| group.iter().all(|one| export_among(one, named).is_none());
        left.extend(NAMED.into_iter().filter(is_idle).map(|group| group[0]));
        if spells_heap_text && !left.contains(&"fields") && !limits.no_alloc {
            features.push("alloc");
        } else {
            left.push("heap_fields");
        }
        Ok(Needs { features, left })
    }

    pub fn leaves(&self, module: &str) -> bool {
        self.left.contains(&module)
    }

    pub fn stand_in(&self, module: &str) -> Option<&'static str> {
        STAND_INS.iter().find(|one| one.0 == module && self.leaves(module)).map(|one| one.1)
    }

    /// The crates of the standard library that may be linked.
    pub fn crates(&self) -> impl Iterator<Item = &str> {
        ["alloc", "std"].into_iter().filter(|name| self.features.contains(name))
    }

    /// The text with `true` or `false` for each `feature = "name"`.
    pub fn settle_features(&self, text: &str) -> String {
        let mut pieces = text.split("feature = \"");
        let mut settled = pieces.next().unwrap_or_default().to_string();
        for (name, rest) in pieces.filter_map(|piece| piece.split_once('"')) {
            settled += &match settled.ends_with("target_") {
                true => format!("feature = \"{name}\"{rest}"),
                false => format!("{}{rest}", self.features.contains(&name)),
            };
        }
        settled
    }
}

/// Whether the code names one of the types of `heap_fields`, in a field or for an alias.
pub fn spells_heap_text(code: &TokenStream) -> bool {
    let code = code.to_string().replace(' ', "");
    let arguments = |name| code.split(name).skip(1).filter_map(|rest| rest.split('>').next());
    let is_text = |all: &str| matches!(all.rsplit(',').next(), Some("str" | "[u8]"));
    code.contains("Vec<u8>")
        || ["Cow<", "Box<", "Rc<", "Arc<"].into_iter().flat_map(arguments).any(is_text)
}

/// One of the `names` that the crate's root exports from `module`, or as that module.
fn export_among(module: &str, names: &HashSet<String>) -> Option<&'static str> {
    let public = format!("pub mod {module};");
    let lines = source("").lines().filter(|line| exporter(line) == Some(module) || *line == public);
    let lines = lines.map(|line| line.trim_start_matches("pub mod "));
    let lists = lines.filter_map(|line| line.rsplit("::").next());
    let exports = lists.flat_map(|list| list.split(['{', '}', ',', ';']));
    // Of `steps as stream_steps`, only the last word is exported.
    exports.filter_map(|one| one.split_whitespace().last()).find(|&name| names.contains(name))
}

/// Whether one of the run time's lists could outgrow its inline room.
fn uses_heap(grammar: &Grammar, (automata, plan): &(Automata, Plan)) -> bool {
    grammar.modes.len() > 1
        || grammar.rules.iter().any(|rule| rule.back_reference().is_some())
        || grammar.rule_with(Role::Indent).is_some()
        || endless_states(automata) + plan.tables.marks.len() - plan.tables.holds as usize
            > MEMO_ENTRIES_IN_SLOT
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
