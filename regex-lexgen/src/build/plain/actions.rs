//! The impls beside the enum: from a rule to its token, with the user's callbacks.

use std::string::ToString;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use regex_lexgen_compiler::emit::{self, actions};
use regex_lexgen_compiler::syntax::{Definition, Member, Variant};

use super::Identifiers;

pub fn actions(definition: &Definition, names: &Identifiers) -> TokenStream {
    let Definition { runtime, generics, extras, error, visibility, variants, .. } = definition;
    let (source, lifetimes) = (&generics.source, &generics.lifetimes);
    let (token, fresh_source) =
        (emit::token_type(definition), (!generics.borrows).then_some(source));
    let text = if definition.grammar.utf8 { quote!(str) } else { quote!([u8]) };
    let has_callbacks = definition.error_callback.is_some()
        || definition.actions.iter().any(|action| action.callback.is_some());
    // A callback may be a function of any name.
    let lexer = if has_callbacks { actions::lexer_name() } else { format_ident!("lexer") };
    let path = |name: &str| {
        let (rules, name) = (format_ident!("{}", names.rule_enum), format_ident!("{name}"));
        quote!(#runtime::#rules::#name)
    };
    let arms = names.distinct().map(|rule| {
        let (path, token) = (path(&names.rules[rule]), act(definition, rule, names, &lexer));
        quote!(#path => #token,)
    });
    let (unmatched, mark) = (path(&names.error), names.mark.iter().map(|mark| path(mark)));
    let make_error = match definition.error_callback {
        Some(_) => {
            let value = actions::error_value(definition, runtime);
            quote!(|| #value)
        }
        None => quote!(core::default::Default::default),
    };
    // The user may import the variants with a glob.
    let is_hiding = |variant: &Variant| variant.name == "Some" || variant.name == "None";
    let prelude = variants
        .iter()
        .any(is_hiding)
        .then(|| quote! { use ::core::option::Option::{None, Some}; });
    // `for<>` puts the bound off until the call, so extras without a default still compile.
    let bound = (extras.to_string() != "()")
        .then(|| quote!(where for<'any> #extras: core::default::Default));
    let (scan, own_source) = (format_ident!("{}", names.function("scan")), fresh_source.iter());
    quote! {
        #[allow(dead_code, clippy::all)]
        impl<#(#lifetimes),*> #token {
            /// A lexer at the start of the source.
            #visibility fn lexer #(<#own_source>)* (source: &#source #text) -> #runtime::Lexer<#source, Self> #bound {
                #runtime::Lexer::new(source)
            }
        }

        #[allow(deprecated, unused, clippy::all, clippy::pedantic)]
        impl<#(#lifetimes,)* #fresh_source> #runtime::Lexicon<#source> for #token {
            type Extras = #extras;
            type Source = #text;
            type Error = #error;
            fn lex(#lexer: &mut #runtime::Lexer<#source, Self>) -> #runtime::Next<#source, Self> {
                #prelude
                loop {
                    let token = match #lexer.advance(#runtime::#scan)? {
                        #(#arms)*
                        #unmatched => None,
                        #(#mark => continue,)*
                    };
                    return Some(token.ok_or_else(#make_error));
                }
            }
        }
    }
}

/// An `Option` of a rule's token, or a jump.
fn act(definition: &Definition, rule: usize, names: &Identifiers, lexer: &Ident) -> TokenStream {
    let (runtime, action) = (&definition.runtime, &definition.actions[rule]);
    let variant = action.variant.map(|index| &definition.variants[index]);
    let token = format_ident!("__token");
    let called = action.callback.as_ref().map(|callback| {
        let outcome = actions::call_back(definition, runtime, callback, variant, &token, None);
        quote! {
            match #outcome {
                #runtime::Outcome::Give(item) => return Some(item),
                #runtime::Outcome::Reject => None,
                #runtime::Outcome::Skip => continue,
            }
        }
    });
    let filled = variant.and_then(|variant| variant.filled_members(called.is_some()));
    match (variant, filled, called) {
        (Some(Variant { name, .. }), Some(fields), called) => {
            let groups = format_ident!("{}", names.groups(rule));
            let values =
                fields.iter().enumerate().map(|(index, field)| value(runtime, index, field));
            let made = match fields.len() {
                0 => quote!(Some(Self::#name {})),
                _ => {
                    quote!(Some(#runtime::#groups(#lexer.slice())).and_then(|groups| Some(Self::#name { #(#values),* })))
                }
            };
            called.map_or(
                made.clone(),
                |called| quote!(match #made { Some(#token) => #called, None => None }),
            )
        }
        (.., Some(called)) => called,
        (Some(Variant { name, field: Some(field), .. }), ..) if is_text(definition, field) => {
            quote!(Some(Self::#name(#lexer.slice())))
        }
        (Some(Variant { name, field: Some(_), .. }), ..) => {
            quote!(#runtime::Field::from_text(#lexer.slice()).map(Self::#name))
        }
        (Some(Variant { name, .. }), ..) => quote!(Some(Self::#name)),
        (None, ..) => quote!(continue),
    }
}

fn value(runtime: &TokenStream, group: usize, field: &Member) -> TokenStream {
    let (name, group) = (&field.name, Literal::usize_unsuffixed(group));
    match field.inside_option {
        Some(_) => quote! {
            #name: match groups[#group] {
                Some(text) => Some(#runtime::Field::from_text(text)?),
                None => None,
            }
        },
        None => quote!(#name: #runtime::Field::from_text(groups[#group]?)?),
    }
}

/// Whether the type is plainly the source's own. Then the output can do without `Field`.
fn is_text(definition: &Definition, field: &TokenStream) -> bool {
    let text = if definition.grammar.utf8 { quote!(str) } else { quote!([u8]) };
    let source = &definition.generics.source;
    field.to_string().replace(' ', "") == quote!(&#source #text).to_string().replace(' ', "")
}
