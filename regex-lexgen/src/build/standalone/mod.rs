//! Standalone output: the run time's own source, as one module beside the lexer.
//!
//! It takes or leaves whole modules: [`needs`] says which, and [`inline`] joins them.

mod inline;
mod needs;
mod relink;
mod sources;

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use proc_macro2::Ident;
use quote::format_ident;
use regex_lexgen_compiler::syntax::small_words;
use regex_lexgen_compiler::Compilation;
use syn::Item;

pub use inline::indent;
use needs::Needs;
pub use needs::{spells_heap_text, Limits};
pub use relink::relink;

/// The user's lints are for the user's code.
const ATTRIBUTES: &str = "\
#[rustfmt::skip]
#[allow(unused, missing_docs, unreachable_pub, rust_2018_idioms, unused_qualifications)]
#[allow(missing_copy_implementations, missing_debug_implementations, trivial_numeric_casts)]
#[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction, rustdoc::all)]";

/// Points `items` at a module that stands in for this crate, and gives that module's text.
pub fn bundle(
    items: &mut Vec<Item>,
    first_enum: &Ident,
    lexers: &[&Compilation],
    limits: Limits,
) -> syn::Result<String> {
    let name = module_name(first_enum);
    let (code, imported) = relink(items, lexers, &name);
    let named = relink::words(code.clone()).into_iter().collect();
    let taken = (&imported, code.to_string().contains(&format!("pub use {name} :: *")));
    let needs = Needs::new(lexers, &named, taken, spells_heap_text(&code), limits)?;
    *items = syn::parse2::<syn::File>(code)?.items;

    Ok(format!(
        "/// The run time of regex-lexgen {}, as far as this file uses it (MIT OR Apache-2.0).\n\
         {ATTRIBUTES}\npub mod {name} {{\n{}}}\n",
        env!("CARGO_PKG_VERSION"),
        indent(&inline::module(&needs, "")),
    ))
}

/// `json_token_runtime` for `JsonToken`, so that two files can be included in one module.
pub fn module_name(token_enum: &Ident) -> Ident {
    let words = small_words(&format_ident!("{}", token_enum).to_string());
    format_ident!("{}_runtime", words.replace(' ', "_"))
}
