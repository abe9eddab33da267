//! What the run time needs to explain an error.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::plan::{Numbers, Plan, Subject};
use crate::syntax::Definition;

/// The hidden items of `Lexicon` behind `Lexer::diagnostic` and `error = Diagnostic`.
pub fn items(definition: &Definition, plan: &Plan) -> TokenStream {
    let Definition { runtime, generics, display_names, grammar, .. } = definition;
    let (rt, source) = (quote!(#runtime::__private), &generics.source);
    let name = |subject: &Option<Subject>| subject.map_or("", |it| it.name(display_names));
    let names = plan.subjects.of_rules.iter().map(name);
    let from_one = |rule: &Option<usize>| rule.map_or(0, |rule| rule as u32 + 1);
    let Numbers { width, bytes } =
        Numbers::new(&plan.subjects.only_rules.iter().map(from_one).collect::<Vec<_>>());
    let (width, bytes) = (Literal::u8_unsuffixed(width), Literal::byte_string(&bytes));
    let as_diagnostic = grammar.has_own_error.then(|| {
        let error = quote!(<Self as #rt::Lexicon<#source>>::Error);
        quote! {
            const __AS_DIAGNOSTIC: #rt::AsDiagnostic<#error> = {
                use #rt::NoDiagnostic as __NoDiagnostic;
                let _ = <#rt::ErrorType<()> as __NoDiagnostic<()>>::AS_DIAGNOSTIC;
                #rt::ErrorType::<#error>::AS_DIAGNOSTIC
            };
        }
    });
    quote! {
        const __NAMES_IN_ERRORS: &'static #rt::Names =
            &#rt::Names(&[#(#names),*], #rt::Numbers { width: #width, bytes: #bytes });
        #as_diagnostic
    }
}
