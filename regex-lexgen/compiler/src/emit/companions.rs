//! What the derive adds beside the impl of `Lexicon`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{kinds, number, source_type, token_type, Style};
use crate::collections::sort_by_key;
use crate::syntax::{Definition, Dialect, Variant};

/// `is_valid` is false for an enum with errors, whose variants may have any shape.
pub fn all(definition: &Definition, is_valid: bool, style: Style) -> TokenStream {
    let stored = stored(definition, is_valid);
    let constructor =
        (definition.dialect == Dialect::Lexer).then(|| constructor(definition, style));
    let modes = definition.mode_enum.as_ref().map(|name| modes(definition, name));
    let kinds = (definition.dialect == Dialect::Lexer).then(|| kinds::kinds(definition, style));
    quote!(#constructor #modes #kinds #stored)
}

/// `Token::lexer`, so that users need not import the trait.
fn constructor(definition: &Definition, style: Style) -> TokenStream {
    let unused = style.lint(quote!(dead_code));
    let Definition { runtime, generics, extras, visibility, .. } = definition;
    let (source, lifetimes) = (&generics.source, &generics.lifetimes);
    let fresh_source = (!generics.borrows).then_some(source).into_iter();
    let (token, text) = (token_type(definition), source_type(definition));
    // `for<>` puts the bound off until the call, so extras without a default still compile.
    let bound = (extras.to_string() != "()")
        .then(|| quote!(where for<'__any> #extras: ::core::default::Default));
    quote! {
        #[allow(#unused deprecated, clippy::all, clippy::pedantic, clippy::nursery)]
        impl<#(#lifetimes),*> #token {
            /// A lexer at the start of the source.
            #[inline]
            #visibility fn lexer #(<#fresh_source>)* (__source: &#source #text) -> #runtime::Lexer<#source, Self> #bound {
                #runtime::Lexer::new(__source)
            }
        }
    }
}

fn modes(definition: &Definition, name: &Ident) -> TokenStream {
    let Definition { runtime, generics, visibility, grammar, .. } = definition;
    let (token, lifetimes) = (token_type(definition), &generics.lifetimes);
    let modes: Vec<Ident> = grammar.modes.iter().map(|mode| format_ident!("{mode}")).collect();
    let about = format!(" The modes of the lexer for `{}`.", definition.name);
    quote! {
        #[doc = #about]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
        #[allow(missing_docs, non_camel_case_types, clippy::all, clippy::pedantic)]
        #visibility enum #name {
            #(#modes),*
        }

        #[automatically_derived]
        impl<#(#lifetimes),*> #runtime::Modal for #token {
            type Mode = #name;
            const __MODES: &'static [#name] = &[#(#name::#modes),*];
        }
    }
}

/// Lets `Tokens` hand out copies, whether or not the enum is `Clone`.
fn stored(definition: &Definition, is_valid: bool) -> TokenStream {
    let Definition { runtime, generics, variants, .. } = definition;
    let (token, lifetimes) = (token_type(definition), &generics.lifetimes);
    let error = generics.without_source(definition.error.clone());
    let mut fields: Vec<&TokenStream> = variants.iter().flat_map(Variant::field_types).collect();
    sort_by_key(&mut fields, ToString::to_string);
    fields.dedup_by_key(|field| field.to_string());
    let texts: Vec<String> = fields.iter().map(ToString::to_string).collect();
    let copier = |index| {
        let index = number(index);
        quote!(#runtime::__private::Duplicate<#index>)
    };
    let copiers = (0..fields.len()).map(copier);
    let copy = |field: &TokenStream, value: &Ident| {
        let copier = copier(texts.binary_search(&field.to_string()).unwrap_or(0));
        quote!(<#field as #copier>::duplicate(#value))
    };
    let arm = |Variant { name, field, members, .. }: &Variant| match (field, members) {
        (Some(field), _) => {
            let copy = copy(field, &format_ident!("__field"));
            quote!(Self::#name(ref __field) => Self::#name(#copy),)
        }
        (_, Some(named)) => {
            let names: Vec<_> = named.iter().map(|field| &field.name).collect();
            let values: Vec<_> = (0..named.len()).map(|at| format_ident!("__field{at}")).collect();
            let copies = named.iter().zip(&values).map(|(one, value)| copy(&one.declared, value));
            quote!(Self::#name { #(#names: ref #values),* } => Self::#name { #(#names: #copies),* },)
        }
        _ => quote!(Self::#name => Self::#name,),
    };
    let arms = if is_valid {
        variants.iter().map(arm).collect()
    } else {
        quote!(_ => ::core::unreachable!(),)
    };
    quote! {
        #[automatically_derived]
        #[allow(deprecated, clippy::all, clippy::pedantic, clippy::nursery)]
        impl<#(#lifetimes),*> #runtime::__private::Stored for #token
        where
            #(for<'__any> #fields: #copiers,)*
        {
            type Failure = #error;

            #[inline]
            fn __duplicate(&self) -> Self {
                match *self {
                    #arms
                }
            }
        }
    }
}
