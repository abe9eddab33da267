//! From a rule's number to its token, with the user's callbacks.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{fields, number};
use crate::plan::{GroupTables, Plan};
use crate::syntax::{Action, Definition, Dialect, Variant};

pub fn lexer_name() -> Ident {
    Ident::new("__lexer", Span::mixed_site())
}

/// The variant that a rule gives with no more ado.
fn unit_variant<'a>(definition: &'a Definition, action: &Action) -> Option<&'a Ident> {
    let variant = &definition.variants[action.variant?];
    (variant.is_unit() && action.callback.is_none()).then_some(&variant.name)
}

/// The hidden items of `Lexicon` for the rules without a field or callback.
pub fn unit_tokens(definition: &Definition) -> TokenStream {
    let variants = definition.actions.iter().map(|action| unit_variant(definition, action));
    let is_fieldless = definition.variants.iter().all(Variant::is_unit);
    // A `match` may become a jump, which the processor must predict. A look-up never does.
    let body = if is_fieldless {
        let mut entries: Vec<TokenStream> = variants
            .map(|variant| {
                variant.map_or_else(|| quote!(None), |variant| quote!(Some(Self::#variant)))
            })
            .collect();
        // `ERROR` wraps around to the last entry but one, so an error needs no branch either.
        entries.resize((entries.len() + 2).next_power_of_two(), quote!(None));
        let runtime = &definition.runtime;
        quote! {
            use ::core::option::Option::{None, Some};
            let __tokens: &[::core::option::Option<Self>] = const { &[#(#entries),*] };
            __tokens[__rule as ::core::primitive::usize % __tokens.len()].as_ref().map(#runtime::__private::Stored::__duplicate)
        }
    } else {
        let arms = variants.enumerate().filter_map(|(rule, variant)| {
            let (rule, variant) = (number(rule), variant?);
            Some(quote!(#rule => Self::#variant,))
        });
        quote! {
            ::core::option::Option::Some(match __rule {
                #(#arms)*
                _ => return ::core::option::Option::None,
            })
        }
    };
    let is_plain = |action: &Action| match action.variant {
        Some(_) => unit_variant(definition, action).is_some(),
        None => action.callback.is_none(),
    };
    let only = definition.actions.iter().all(is_plain) && definition.error_callback.is_none();
    quote! {
        const __IS_DERIVED: ::core::primitive::bool = true;
        const __ONLY_UNIT_TOKENS: ::core::primitive::bool = #only;

        #[inline]
        fn __unit_token(__rule: ::core::primitive::u32) -> ::core::option::Option<Self> {
            #body
        }
    }
}

/// The functions `lex` and `__act` of `Lexicon`.
pub fn lex(definition: &Definition, plan: &Plan) -> TokenStream {
    let Definition { runtime, generics, .. } = definition;
    let (lexer, source) = (lexer_name(), &generics.source);
    let [rule, outcome, item, before] = ["__rule", "__outcome", "__item", "__before"]
        .map(|name| Ident::new(name, Span::mixed_site()));
    let arm = |(index, action): (usize, &Action)| {
        let is_trivia = definition.grammar.rules[index].trivia;
        let (index, code) = (number(index), act(definition, action, &plan.parts[index])?);
        if plan.context.lasts == 1 {
            return Some(quote!(#index => #code,));
        }
        Some(quote!(#index => {
            let (#before, #outcome) = (#runtime::__private::last_but_one(#lexer), #code);
            #runtime::__private::note_outcome(#lexer, #before, #is_trivia, #outcome)
        }))
    };
    let arms: Vec<_> = definition.actions.iter().enumerate().filter_map(arm).collect();
    let inline = if plan.inlines_actions(arms.len()) {
        quote!(#[inline(always)])
    } else {
        quote!(#[inline])
    };
    let error = error_value(definition, &quote!(#runtime::__private));
    let next = next_type(definition);
    let classes =
        (plan.context.lasts > 1 && !arms.is_empty()).then(|| class_as_last(definition, plan));
    quote! {
        #classes

        #inline
        fn lex(#lexer: &mut #runtime::Lexer<#source, Self>) -> #next {
            loop {
                let #rule = #runtime::__private::advance(#lexer);
                if let ::core::option::Option::Some(#item) = <Self as #runtime::Lexicon<#source>>::__act(#lexer, #rule) {
                    return #item;
                }
            }
        }

        #inline
        fn __act(#lexer: &mut #runtime::Lexer<#source, Self>, #rule: ::core::primitive::u32) -> ::core::option::Option<#next> {
            let #outcome = match #rule {
                #(#arms)*
                #runtime::__private::END => return ::core::option::Option::Some(::core::option::Option::None),
                _ => match <Self as #runtime::Lexicon<#source>>::__unit_token(#rule) {
                    ::core::option::Option::Some(#item) => #runtime::__private::Outcome::token(#item),
                    _ => #runtime::__private::Outcome::Reject,
                },
            };
            ::core::option::Option::Some(::core::option::Option::Some(match #outcome {
                #runtime::__private::Outcome::Give(#item) => #item,
                #runtime::__private::Outcome::Reject => ::core::result::Result::Err(#error),
                #runtime::__private::Outcome::Skip => return ::core::option::Option::None,
            }))
        }
    }
}

/// The error for unmatched text. `helpers` is the path of the module with `call`.
pub fn error_value(definition: &Definition, helpers: &TokenStream) -> TokenStream {
    match &definition.error_callback {
        Some(callback) => at(callback, |span| {
            let value = call(helpers, callback, span);
            quote_spanned!(span=> ::core::convert::Into::into(#value))
        }),
        None => quote!(::core::default::Default::default()),
    }
}

fn class_as_last(definition: &Definition, plan: &Plan) -> TokenStream {
    let names = definition.variants.iter().map(|variant| &variant.name);
    let classes = plan.context.last_of_variant.iter().copied().map(number);
    quote! {
        #[inline]
        fn __class_as_last(&self) -> ::core::primitive::u16 {
            match *self {
                #(Self::#names { .. } => #classes,)*
            }
        }
    }
}

/// A `lex` that gives no token, for an enum with errors.
pub fn lex_nothing(definition: &Definition) -> TokenStream {
    let (runtime, source) = (&definition.runtime, &definition.generics.source);
    let next = next_type(definition);
    quote!(fn lex(_: &mut #runtime::Lexer<#source, Self>) -> #next { ::core::option::Option::None })
}

fn next_type(Definition { error, .. }: &Definition) -> TokenStream {
    quote!(::core::option::Option<::core::result::Result<Self, #error>>)
}

/// The `Outcome` of a rule that has a field or a callback.
fn act(definition: &Definition, action: &Action, parts: &GroupTables) -> Option<TokenStream> {
    let runtime = &definition.runtime;
    let variant = action.variant.map(|index| &definition.variants[index]);
    let token = Ident::new("__token", Span::mixed_site());
    let helpers = quote!(#runtime::__private);
    let call_back = |callback| call_back(definition, &helpers, callback, variant, &token);
    let made = match (variant, &action.callback) {
        (Some(Variant { name, named_fields: Some(named), .. }), _) => {
            fields::named(definition, name, named, parts)
        }
        (_, Some(callback)) => return Some(call_back(callback)),
        (Some(Variant { name, field: Some(field), .. }), None) => match definition.dialect {
            Dialect::Lexer => fields::whole(definition, name, field),
            Dialect::Logos => fields::text(definition, name, field),
        },
        _ => return None,
    };
    let outcome = match &action.callback {
        Some(callback) => call_back(callback),
        None => quote!(#runtime::__private::Outcome::token(#token)),
    };
    Some(quote! {
        match #made {
            ::core::option::Option::Some(#token) => #outcome,
            ::core::option::Option::None => #runtime::__private::Outcome::Reject,
        }
    })
}

/// The `Outcome` of a callback. A variant with named fields has been made already, as `token`.
pub fn call_back(
    definition: &Definition,
    helpers: &TokenStream,
    callback: &TokenStream,
    variant: Option<&Variant>,
    token: &Ident,
) -> TokenStream {
    let source = &definition.generics.source;
    at(callback, |span| {
        let helpers = respan(helpers, span);
        let value = call(&helpers, callback, span);
        match variant {
            Some(Variant { name, field: Some(field), .. }) => quote_spanned! {span=>
                #helpers::FieldOutcome::<#source, #field, Self>::outcome(#value, Self::#name)
            },
            Some(Variant { named_fields: Some(_), .. }) => quote_spanned! {span=>
                #helpers::UnitOutcome::<#source, Self>::outcome(#value, #token)
            },
            Some(Variant { name, .. }) => quote_spanned! {span=>
                #helpers::UnitOutcome::<#source, Self>::outcome(#value, Self::#name)
            },
            None => {
                quote_spanned!(span=> #helpers::SkipOutcome::<#source, Self>::outcome(#value))
            }
        }
    })
}

/// A function is called directly, so that it may take `&Lexer`. A closure needs its parameter's type.
fn call(helpers: &TokenStream, callback: &TokenStream, span: Span) -> TokenStream {
    let mut lexer = lexer_name();
    lexer.set_span(lexer.span().located_at(span));
    match syn::parse2::<syn::ExprPath>(callback.clone()) {
        Ok(_) => quote_spanned!(span=> #callback(#lexer)),
        Err(_) => quote_spanned!(span=> #helpers::call(#lexer, #callback)),
    }
}

/// Makes code whose type errors are reported at the user's `tokens`.
pub(super) fn at(tokens: &TokenStream, code: impl FnOnce(Span) -> TokenStream) -> TokenStream {
    let first = tokens.clone().into_iter().next();
    code(first.map_or(Span::call_site(), |first| Span::call_site().located_at(first.span())))
}

pub(super) fn respan(path: &TokenStream, span: Span) -> TokenStream {
    let moved = path.clone().into_iter().map(|mut token| {
        token.set_span(token.span().located_at(span));
        token
    });
    moved.collect()
}
