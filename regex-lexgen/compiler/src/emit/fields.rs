//! The values of fields that have no callback.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::constants::Constant;
use super::hygiene::{at, lexer_name, respan, rule_name};
use super::{number, source_type};
use crate::plan::GroupTables;
use crate::syntax::{Definition, Member};

/// The same as [`whole`] for a field that can only be the text, as in logos.
pub fn text(definition: &Definition, variant: &Ident, field: &TokenStream) -> TokenStream {
    let lexer = lexer_name();
    let text = at(field, |span| {
        let runtime = respan(&definition.runtime, span);
        quote_spanned!(span=> #runtime::Lexer::slice(#lexer))
    });
    quote!(::core::option::Option::Some(Self::#variant(#text)))
}

/// An `Option` of the token whose one field is made from the whole text.
pub fn whole(definition: &Definition, variant: &Ident, field: &TokenStream) -> TokenStream {
    let lexer = lexer_name();
    at(field, |span| {
        let runtime = respan(&definition.runtime, span);
        quote_spanned! {span=>
            <#field as #runtime::__private::Field<_, _>>::from_text(#runtime::Lexer::slice(#lexer))
                .map(Self::#variant)
        }
    })
}

/// An `Option` of the token whose fields are made from groups.
pub fn from_groups(
    definition: &Definition,
    variant: &Ident,
    fields: &[Member],
    tables: &GroupTables,
) -> TokenStream {
    let (runtime, text) = (&definition.runtime, source_type(definition));
    let (lexer, parts) = (lexer_name(), Ident::new("__parts", Span::mixed_site()));
    let values = fields.iter().enumerate().map(|(group, field)| {
        let (name, group) = (&field.name, number(group));
        at(&field.declared, |span| match (&field.inside_option, &field.declared) {
            (Some(inner), _) => quote_spanned!(span=> #name: #parts.optional::<#inner, _>(#group)?),
            (None, plain) => quote_spanned!(span=> #name: #parts.required::<#plain, _>(#group)?),
        })
    });
    let rule = rule_name();
    let (registers, tables) = (number(tables.registers), tables.print());
    quote! {
        #runtime::__private::Parts::<#text, #registers>::token(
            #lexer,
            #rule,
            {
                use ::core::option::Option::{None, Some};
                use #runtime::__private as rt;
                const GROUPS: &rt::Groups<'static> = &#tables;
                GROUPS
            },
            |#parts| ::core::option::Option::Some(Self::#variant { #(#values),* }),
        )
    }
}
