//! Standalone output: the run time's own source, as one module beside the lexer.
//!
//! ```text
//! sources -> inline (one text, for these needs) -> prune (only what the lexer reaches)
//! ```
//!
//! Both steps edit the text, not a syntax tree, so the run time keeps its comments and layout.

mod cfg;
mod edits;
mod inline;
mod mentions;
mod needs;
mod prune;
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

use mentions::Mentions;
pub use needs::Limits;
use needs::Needs;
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
    let mut roots = Mentions::of(code.clone());
    *items = syn::parse2::<syn::File>(code)?.items;

    let needs = Needs::new(lexers, &imported, limits)?;
    // These come with every lexer, like its methods: code outside the grammar's file may name them.
    roots.paths.extend(["Filter", "FilterResult", "Skip", "skip"].map(str::to_string));
    let body = prune::prune(&inline::inline(&needs)?, roots)?;
    Ok(format!(
        "/// The run time of regex-lexgen {}, as far as this file uses it (MIT OR Apache-2.0).\n\
         {ATTRIBUTES}\npub mod {name} {{\n{}}}\n",
        env!("CARGO_PKG_VERSION"),
        edits::tidy(&edits::indent(&body)),
    ))
}

/// `json_token_runtime` for `JsonToken`, so that two files can be included in one module.
pub fn module_name(token_enum: &Ident) -> Ident {
    let words = small_words(&format_ident!("{}", token_enum).to_string());
    format_ident!("{}_runtime", words.replace(' ', "_"))
}
