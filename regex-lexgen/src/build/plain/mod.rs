//! The plain lexer: the minimal DFA as a textbook prints it, with a small iterator and no run time.
//!
//! The enum gets its actions where it stands. All that holds none of the user's code is laid out
//! here as text, in one module at the end of the file: each enum's scanner, then the iterator.

mod actions;
mod arms;
mod limits;
mod names;
mod quadratic;
mod scanner;
mod tags;

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use proc_macro2::Ident;
use regex_lexgen_compiler::Compilation;
use syn::Item;

pub(super) use actions::actions;
pub use limits::check;
pub(super) use names::Identifiers;

use super::standalone::{indent, module_name, relink, spells_heap_text};

const ITERATOR: &str = include_str!("templates/iterator.rs");
const FOR_CALLBACKS: &str = include_str!("templates/for_callbacks.rs");
/// These are the run time's own, so that callbacks and fields mean exactly the same.
const CALLBACK: &str = include_str!("../../callback.rs");
const FIELDS: &str = include_str!("../../fields.rs");
const HEAP_FIELDS: &str = include_str!("../../heap_fields.rs");

const ATTRIBUTES: &str = "\
#[rustfmt::skip]
#[allow(unused, missing_docs, unreachable_pub, nonstandard_style, clippy::all, clippy::pedantic)]";

/// Points `items` at a module that stands in for this crate, and gives that module's text.
pub(super) fn bundle(
    items: &mut Vec<Item>,
    first_enum: &Ident,
    lexers: &[&Compilation],
) -> syn::Result<String> {
    let name = module_name(first_enum);
    let (code, imported) = relink(items, lexers, &name);
    let has_heap_text = imported.contains("Field") && spells_heap_text(&code);
    *items = syn::parse2::<syn::File>(code)?.items;
    limits::check_imports(items, &name, &imported)?;

    let named = lexers.iter().zip(Identifiers::of_all(lexers));
    let mut pieces: Vec<String> =
        named.filter_map(|(lexer, names)| scanner::scanner(lexer, &names)).collect();
    pieces.push(ITERATOR.to_string());
    let uses = |names: &[&str]| names.iter().any(|name| imported.contains(*name));
    let has_state = |Compilation { definition, .. }: &&Compilation| {
        definition.error_callback.is_some() || definition.extras.to_string() != "()"
    };
    let has_callbacks = uses(&["Outcome", "Filter", "FilterResult", "Skip", "skip"]);
    let wanted = [
        (uses(&["Logos"]), "pub use self::Lexicon as Logos;\n".to_string()),
        (has_callbacks || lexers.len() > 1 || lexers.iter().any(has_state), FOR_CALLBACKS.into()),
        (has_callbacks, submodule("callback", CALLBACK)),
        (uses(&["Field"]), submodule("fields", FIELDS)),
        (has_heap_text, submodule("heap_fields", &format!("{HEAP_FIELDS}extern crate alloc;\n"))),
    ];
    pieces.extend(wanted.into_iter().filter_map(|(is_wanted, piece)| is_wanted.then_some(piece)));
    Ok(format!("{ATTRIBUTES}\npub mod {name} {{\n{}}}\n", indent(&pieces.join("\n"))))
}

fn submodule(name: &str, source: &str) -> String {
    let body = indent(&source.replace("use crate::", "use super::"));
    format!("pub use self::{name}::*;\nmod {name} {{\n{body}}}\n")
}
