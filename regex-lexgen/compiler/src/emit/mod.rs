//! From a plan to Rust code. Nothing is decided here.
//!
//! Generated code names everything by its full path, or imports it in a block that holds none of the
//! user's code, so no item of the user's can get in its way. Its variables start with `__`, since
//! hygiene neither survives printing nor keeps a constant from being taken for a pattern.

pub mod actions;
mod blocks;
mod closers;
mod companions;
mod constants;
mod errors;
mod fields;
mod hygiene;
mod kinds;
mod match_loop;
mod printer;
mod tables;

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use crate::plan::Plan;
use crate::syntax::{Definition, Diagnostic, Dialect};
use printer::Printer;

/// The name of the macro call that stands for a comment, which tokens cannot hold. Its argument is
/// the comment's text in hexadecimal, after an `x`.
pub const COMMENT: &str = "__regex_lexgen_comment";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// For the compiler alone.
    Compact,
    /// With rules and modes by name, and with comments as calls of [`COMMENT`].
    Readable,
}

impl Style {
    /// For lints that rustc does not report in a macro's output. There the attribute would only clash
    /// with a `forbid` of the user's.
    fn allow(self, lints: TokenStream) -> Option<TokenStream> {
        (self == Style::Readable).then(|| quote!(#[allow(#lints)]))
    }

    /// The same, as one more entry of an `allow` that both styles have.
    fn lint(self, lint: TokenStream) -> Option<TokenStream> {
        (self == Style::Readable).then(|| quote!(#lint,))
    }

    fn comment(self, text: impl FnOnce() -> String) -> Option<TokenStream> {
        (self == Style::Readable).then(|| {
            let digits: String = text().bytes().map(|byte| format!("{byte:02x}")).collect();
            let (name, text) =
                (quote::format_ident!("{COMMENT}"), quote::format_ident!("x{digits}"));
            quote!(#name!(#text);)
        })
    }
}

/// The impls for a token enum. Without a plan they lex nothing, and only spare the user the errors
/// that their absence would cause.
pub fn lexer(definition: &Definition, plan: Option<&Plan>, style: Style) -> TokenStream {
    let Definition { runtime, extras, error, generics, .. } = definition;
    let (source, lifetimes) = (&generics.source, &generics.lifetimes);
    let fresh_source = (!generics.borrows).then_some(source);
    let token = token_type(definition);
    let text = source_type(definition);
    let lex = match plan {
        Some(plan) => actions::lex(definition, plan, style),
        None => actions::lex_nothing(definition),
    };
    let name = match definition.dialect {
        Dialect::Lexer => quote!(Lexicon),
        Dialect::Logos => quote!(Logos),
    };
    let unit_tokens = plan.map(|plan| actions::unit_tokens(definition, plan));
    let errors = plan.map(|plan| errors::items(definition, plan));
    let machine = plan.map(|plan| machine(definition, plan, style));
    let companions = companions::all(definition, plan.is_some(), style);
    let unused =
        style.allow(quote!(unreachable_patterns, unused_imports, unused_labels, unused_mut));
    let unused_variables = style.lint(quote!(unused_variables));
    quote! {
        #[automatically_derived]
        #[allow(#unused_variables deprecated, unreachable_code, unused_parens)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
        #unused
        impl<#(#lifetimes,)* #fresh_source> #runtime::#name<#source> for #token {
            type Extras = #extras;
            type Source = #text;
            type Error = #error;

            #lex
            #unit_tokens
            #errors
            #machine
        }

        #companions
    }
}

/// The function `__machine`. It holds the automata, and none of the user's code.
fn machine(
    Definition { runtime, grammar, .. }: &Definition,
    plan: &Plan,
    style: Style,
) -> TokenStream {
    let printer = Printer::new(grammar, plan, style);
    let (enums, tables, keywords) = (printer.enums(), printer.tables(), printer.keywords());
    let scan = plan.match_loop.as_ref().map(|code| printer.scan(code));
    let blocks = plan.blocks.as_ref().ok().map(|blocks| printer.block_methods(blocks));
    let variables = scan.is_some().then(|| match_loop::free_variables(style));
    quote! {
        #[inline(always)]
        fn __machine() -> ::core::option::Option<impl #runtime::__private::Stamped> {
            use ::core::option::Option::{self, None, Some};
            use ::core::primitive::{u128, u16, u32, u64, u8, usize};
            use #runtime::__private as rt;
            #variables
            #enums

            struct Machine;
            impl rt::Stamped for Machine {}
            impl rt::Machine for Machine {
                #scan
                #[inline(always)]
                fn tables(&self) -> &rt::Tables<'_> {
                    TABLES
                }
                #blocks
            }
            #keywords
            #tables
            Some(Machine)
        }
    }
}

/// Errors become `compile_error!`. A derive cannot warn, except by using a deprecated item.
pub fn diagnostics(diagnostics: &[Diagnostic]) -> TokenStream {
    let code = |diagnostic: &Diagnostic| {
        let Diagnostic { span, message, .. } = diagnostic;
        if diagnostic.is_error() {
            return syn::Error::new(*span, message).into_compile_error();
        }
        let usage = quote_spanned!(*span=> RULE);
        quote! {
            const _: () = {
                #[deprecated(note = #message)]
                const RULE: () = ();
                #usage
            };
        }
    };
    diagnostics.iter().map(code).collect()
}

pub fn token_type(definition: &Definition) -> TokenStream {
    let (name, arguments) = (&definition.name, &definition.generics.arguments);
    if arguments.is_empty() {
        quote!(#name)
    } else {
        quote!(#name<#(#arguments),*>)
    }
}

fn source_type(definition: &Definition) -> TokenStream {
    if definition.grammar.utf8 {
        quote!(::core::primitive::str)
    } else {
        quote!([::core::primitive::u8])
    }
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
