//! The names behind the run time's `Kind`, and the enum of kinds if the user asks for one.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{number, token_type, Style};
use crate::syntax::Definition;

pub fn kinds(definition: &Definition, style: Style) -> TokenStream {
    let Definition { runtime, generics, variants, .. } = definition;
    let (token, lifetimes) = (token_type(definition), &generics.lifetimes);
    let names: Vec<&Ident> = variants.iter().map(|variant| &variant.name).collect();
    let spellings = names.iter().map(|name| name.to_string().replace("r#", ""));
    let (indices, shown) = ((0..names.len()).map(number), &definition.display_names);
    let named_enum =
        definition.kind_enum.as_ref().map(|name| kind_enum(definition, name, &names, style));
    quote! {
        #[automatically_derived]
        #[allow(deprecated, clippy::all, clippy::pedantic, clippy::nursery)]
        impl<#(#lifetimes),*> #runtime::Kinded for #token {
            const __NAMES: &'static [(&'static ::core::primitive::str, &'static ::core::primitive::str)] =
                &[#((#spellings, #shown)),*];

            #[inline]
            fn __kind_index(&self) -> ::core::primitive::u32 {
                match *self {
                    #(Self::#names { .. } => #indices,)*
                }
            }
        }

        #named_enum
    }
}

fn kind_enum(
    definition: &Definition,
    name: &Ident,
    variants: &[&Ident],
    style: Style,
) -> TokenStream {
    let unused = style.allow(quote!(dead_code));
    let Definition { runtime, generics, visibility, display_names, .. } = definition;
    let (token, lifetimes) = (token_type(definition), &generics.lifetimes);
    let about = format!(" The variants of `{}`, without their fields.", definition.name);
    quote! {
        #[doc = #about]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord)]
        #unused
        #[allow(missing_docs, non_camel_case_types, clippy::all, clippy::pedantic)]
        #visibility enum #name {
            #(#variants),*
        }

        #[automatically_derived]
        #[allow(deprecated, clippy::all, clippy::pedantic, clippy::nursery)]
        impl<#(#lifetimes),*> ::core::convert::From<&#token> for #name {
            #[inline]
            fn from(__token: &#token) -> Self {
                ::core::convert::From::from(#runtime::Kind::of(__token))
            }
        }

        #[automatically_derived]
        #[allow(deprecated, clippy::all, clippy::pedantic, clippy::nursery)]
        impl<#(#lifetimes),*> ::core::convert::From<#runtime::Kind<#token>> for #name {
            #[inline]
            fn from(__kind: #runtime::Kind<#token>) -> Self {
                const ALL: &[#name] = &[#(#name::#variants),*];
                ALL[__kind.index()]
            }
        }

        #[automatically_derived]
        #[allow(deprecated, unreachable_code, clippy::all, clippy::pedantic, clippy::nursery)]
        impl<#(#lifetimes),*> ::core::convert::From<#name> for #runtime::Kind<#token> {
            #[inline]
            fn from(__kind: #name) -> Self {
                #runtime::__private::kind_at(__kind as ::core::primitive::u32)
            }
        }

        #[automatically_derived]
        impl ::core::fmt::Display for #name {
            fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                const NAMES: &[&::core::primitive::str] = &[#(#display_names),*];
                __formatter.pad(NAMES[*self as ::core::primitive::usize])
            }
        }
    }
}
