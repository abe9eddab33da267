//! The pipeline of `regex-lexgen`, from a token enum to Rust code.
//!
//! ```text
//! syntax -> grammar -> analysis (NFA, subset DFA, minimal DFA) -> plan -> emit
//! ```
//!
//! Each stage knows only the one before it. The stages are hidden from this documentation, since
//! they serve the other crates of the project and may change in any release. What is public is
//! the module `toolkit`, behind the feature of that name.

#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod automata;
#[doc(hidden)]
pub mod collections;
#[doc(hidden)]
pub mod emit;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod groups;
#[doc(hidden)]
pub mod manifest;
#[doc(hidden)]
pub mod plan;
#[doc(hidden)]
pub mod syntax;
#[cfg(feature = "toolkit")]
pub mod toolkit;

use proc_macro2::TokenStream;

use analysis::Automata;
use emit::Style;
use grammar::OldLogos;
use manifest::Manifest;
use plan::Plan;
use syntax::{Definition, Diagnostic, Dialect};

/// What every stage made of one enum.
#[doc(hidden)]
pub struct Compilation {
    pub definition: Definition,
    /// Missing if there is an error among the diagnostics.
    pub lexer: Option<(Automata, Plan)>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Takes a definition through the stages up to the plan, and gathers every fault on the way.
#[doc(hidden)]
pub fn compile(mut definition: Definition) -> Compilation {
    let mut diagnostics = std::mem::take(&mut definition.diagnostics);
    let (automata, faults) = analysis::analyse(&mut definition.grammar);
    diagnostics.extend(faults.into_iter().filter_map(|fault| definition.locate(fault)));
    syntax::abridge(&mut diagnostics);
    let automata = automata.filter(|_| !diagnostics.iter().any(Diagnostic::is_error));
    let lexer = automata.map(|automata| {
        let plan = plan::plan(&definition.grammar, &automata);
        (automata, plan)
    });
    Compilation { definition, lexer, diagnostics }
}

/// The expansion of a derive.
#[doc(hidden)]
pub fn derive(item: TokenStream, dialect: Dialect) -> TokenStream {
    expand(item, dialect, None, &[manifest::RUNTIME])
}

/// The same for the derive of a crate that stands in for logos.
#[doc(hidden)]
pub fn derive_as_logos(item: TokenStream, old_logos: Option<OldLogos>) -> TokenStream {
    expand(item, Dialect::Logos, old_logos, &[manifest::STAND_IN, manifest::RUNTIME])
}

/// The code reaches the run time through one of the `packages`.
fn expand(
    item: TokenStream,
    dialect: Dialect,
    old_logos: Option<OldLogos>,
    packages: &[&str],
) -> TokenStream {
    let mut definition =
        match syn::parse2(item).and_then(|item| syntax::read_for(&item, dialect, old_logos)) {
            Ok(definition) => definition,
            Err(error) => return error.into_compile_error(),
        };
    definition.assume_runtime(Manifest::current().and_then(|own| own.name_of(packages, dialect)));
    let Compilation { definition, lexer, diagnostics } = compile(definition);
    let plan = lexer.as_ref().map(|(_, plan)| plan);
    let mut code = emit::diagnostics(&diagnostics);
    code.extend(emit::lexer(&definition, plan, Style::Compact));
    code
}
