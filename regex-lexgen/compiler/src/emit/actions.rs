//! From a rule's number to its token, with the user's callbacks.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

pub use super::hygiene::lexer_name;
use super::hygiene::{at, respan, rule_name};
use super::{fields, number, Style};
use crate::grammar::Role;
use crate::plan::{asks_callback, GroupTables, Plan};
use crate::syntax::{Action, CallbackGives, Definition, Dialect, Variant};

/// A `match` with fewer arms never becomes a jump through a table.
const FEWEST_FOR_A_JUMP: usize = 4;

/// The variant that a rule gives if it has no field and no callback.
fn unit_variant<'a>(definition: &'a Definition, action: &Action) -> Option<&'a Ident> {
    let variant = &definition.variants[action.variant?];
    (variant.is_unit() && action.callback.is_none()).then_some(&variant.name)
}

/// Whether no rule has a field or a callback. The run time then does without `__act`.
fn has_only_unit_tokens(definition: &Definition) -> bool {
    let is_plain = |action: &Action| match action.variant {
        Some(_) => unit_variant(definition, action).is_some(),
        None => action.callback.is_none(),
    };
    definition.actions.iter().all(is_plain) && definition.error_callback.is_none()
}

/// The hidden items of `Lexicon` for the rules without a field or callback.
pub fn unit_tokens(definition: &Definition, plan: &Plan) -> TokenStream {
    let token = |action: &Action| match unit_variant(definition, action) {
        Some(variant) => quote!(Some(Self::#variant)),
        None => quote!(None),
    };
    let mut tokens: Vec<TokenStream> = definition.actions.iter().map(token).collect();
    let by_match = |is_listed: &dyn Fn(usize) -> bool, rest: TokenStream| {
        let listed = tokens.iter().enumerate().filter(|&(rule, _)| is_listed(rule));
        let (rules, tokens): (Vec<_>, Vec<_>) =
            listed.map(|(rule, token)| (number(rule), token)).unzip();
        quote!(match __rule { #(#rules => #tokens,)* _ => #rest })
    };
    let function = |name: TokenStream, body: TokenStream| {
        quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #name(__rule: ::core::primitive::u32) -> ::core::option::Option<Self> {
                use ::core::option::Option::{None, Some};
                #body
            }
        }
    };
    let Definition { runtime, generics, variants, actions, .. } = definition;
    let (body, known) = if variants.iter().all(Variant::is_unit)
        && actions.len() >= FEWEST_FOR_A_JUMP
    {
        let known = plan.constant_rules().map(|is_constant| {
            let source = &generics.source;
            let rest =
                quote!(<Self as #runtime::__private::Lexicon<#source>>::__unit_token(__rule));
            function(quote!(__known_unit_token), by_match(&|rule| is_constant[rule], rest))
        });
        tokens.resize((tokens.len() + 3).next_power_of_two(), quote!(None));
        (quote!(#runtime::__private::unit_token(const { &[#(#tokens),*] }, __rule)), known)
    } else {
        (by_match(&|rule| unit_variant(definition, &actions[rule]).is_some(), quote!(None)), None)
    };
    let (only, any) = (has_only_unit_tokens(definition), function(quote!(__unit_token), body));
    quote! {
        const __ONLY_UNIT_TOKENS: ::core::primitive::bool = #only;
        #any
        #known
    }
}

/// The functions `lex` and `__act` of `Lexicon`.
pub fn lex(definition: &Definition, plan: &Plan, style: Style) -> TokenStream {
    let Definition { runtime, generics, .. } = definition;
    let (lexer, source) = (lexer_name(), &generics.source);
    let rule = rule_name();
    let [outcome, item, before] =
        ["__outcome", "__item", "__before"].map(|name| Ident::new(name, Span::mixed_site()));
    let arm = |(index, action): (usize, &Action)| {
        let (own, rt) = (&definition.grammar.rules[index], quote!(#runtime::__private));
        let is_laid = plan.context.layout.is_some() && asks_callback(own);
        let marker = is_laid.then(|| Ident::new("__returned", Span::mixed_site()));
        let mut code = act(definition, action, &plan.parts[index], marker.as_ref())?;
        if plan.context.lasts > 1 {
            let is_trivia = own.trivia;
            code = quote!({
                let (#before, #outcome) = (#rt::last_but_one(#lexer), #code);
                #rt::note_outcome(#lexer, #before, #is_trivia, #outcome)
            });
        }
        if let Some(marker) = marker {
            let variant = action.variant.map(|index| &definition.variants[index]);
            let kind = at(action.callback.as_ref()?, |span| {
                outcome_trait(definition, &respan(&rt, span), variant, span)
            });
            code = quote!({
                let #marker = ::core::marker::PhantomData;
                match #rt::open_line(#lexer, #rule, #kind::may_skip(#marker)) {
                    ::core::result::Result::Ok(#item) => {
                        let #outcome = #code;
                        #rt::close_line(#lexer, #item, #outcome)
                    }
                    ::core::result::Result::Err(#outcome) => #outcome,
                }
            });
        }
        let (index, note) = (number(index), style.comment(|| own.title()));
        Some(quote!(#index => { #note #code }))
    };
    let arms: Vec<_> = definition.actions.iter().enumerate().filter_map(arm).collect();
    let error = error_value(definition, &quote!(#runtime::__private));
    let next = quote!(#runtime::__private::Next<#source, Self>);
    let classes =
        (plan.context.lasts > 1 && !arms.is_empty()).then(|| class_as_last(definition, plan));
    let callbacks = for_callbacks(definition);
    let lex = quote! {
        #classes
        #callbacks

        #[inline]
        fn lex(#lexer: &mut #runtime::Lexer<#source, Self>) -> #next {
            #runtime::__private::lex(#lexer)
        }
    };
    if has_only_unit_tokens(definition) {
        return lex;
    }
    quote! {
        #lex

        #[inline(always)]
        fn __act(#lexer: &mut #runtime::Lexer<#source, Self>, #rule: ::core::primitive::u32) -> ::core::option::Option<#next> {
            let #outcome = match #rule {
                #(#arms)*
                #runtime::__private::END => return ::core::option::Option::Some(::core::option::Option::None),
                _ => match <Self as #runtime::__private::Lexicon<#source>>::__unit_token(#rule) {
                    ::core::option::Option::Some(#item) => return #runtime::__private::plain_item(#item),
                    _ => #runtime::__private::Outcome::Reject,
                },
            };
            ::core::option::Option::Some(::core::option::Option::Some(match #outcome {
                #runtime::__private::Outcome::Give(#item) => #runtime::__private::given(#lexer, #rule, #item),
                #runtime::__private::Outcome::Reject => {
                    #runtime::__private::note_error(#lexer, #rule);
                    let #item = #error;
                    ::core::result::Result::Err(#runtime::__private::filled_in(#lexer, #item))
                }
                #runtime::__private::Outcome::Skip => return ::core::option::Option::None,
            }))
        }
    }
}

/// The hidden items of `Lexicon` that only a grammar with callbacks needs.
fn for_callbacks(definition: &Definition) -> TokenStream {
    let Definition { runtime, extras, grammar, variants, .. } = definition;
    if definition.error_callback.is_none() && !grammar.rules.iter().any(|rule| rule.has_callback) {
        return quote!(
            const __HAS_CALLBACKS: ::core::primitive::bool = false;
        );
    }
    let brackets = grammar.rules.iter().filter_map(|rule| {
        let bit = match rule.role {
            Role::OpeningBracket => quote!(OPENS_BRACKET),
            Role::ClosingBracket => quote!(CLOSES_BRACKET),
            _ => return None,
        };
        let name = &variants[rule.variant?].name;
        Some(quote!(Self::#name { .. } => #runtime::__private::role::#bit,))
    });
    let brackets: TokenStream = brackets.collect();
    let role = (!brackets.is_empty()).then(|| {
        quote! {
            #[inline]
            fn __role(&self) -> ::core::primitive::u16 {
                match *self { #brackets _ => 0 }
            }
        }
    });
    quote! {
        const __COPY_EXTRAS: ::core::option::Option<fn(&#extras) -> #extras> = {
            use #runtime::__private::NoCopy as __NoCopy;
            let _ = <#runtime::__private::Copier<()> as __NoCopy<()>>::COPY;
            #runtime::__private::Copier::<#extras>::COPY
        };
        #role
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
    let next = quote!(#runtime::__private::Next<#source, Self>);
    quote!(fn lex(_: &mut #runtime::Lexer<#source, Self>) -> #next { ::core::option::Option::None })
}

/// The `Outcome` of a rule that has a field or a callback.
fn act(
    definition: &Definition,
    action: &Action,
    parts: &GroupTables,
    marker: Option<&Ident>,
) -> Option<TokenStream> {
    let runtime = &definition.runtime;
    let variant = action.variant.map(|index| &definition.variants[index]);
    let token = Ident::new("__token", Span::mixed_site());
    let helpers = quote!(#runtime::__private);
    let call_back = |callback| call_back(definition, &helpers, callback, variant, &token, marker);
    let mut unparsed = None;
    let filled = variant.and_then(|variant| variant.filled_members(action.callback.is_some()));
    let made = match (variant, filled, &action.callback) {
        (Some(Variant { name, .. }), Some(members), _) => {
            fields::from_groups(definition, name, members, parts)
        }
        (_, _, Some(callback)) => return Some(call_back(callback)),
        (Some(Variant { name, field: Some(field), .. }), ..) => match definition.dialect {
            Dialect::Lexer => {
                let (lexer, rule) = (lexer_name(), rule_name());
                unparsed = Some(quote!(#helpers::note_unparsed::<Self, #field>(#lexer, #rule);));
                fields::whole(definition, name, field)
            }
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
            ::core::option::Option::None => { #unparsed #runtime::__private::Outcome::Reject }
        }
    })
}

/// The `Outcome` of a callback. A variant whose fields groups fill has been made already, as `token`. The
/// variable `marker` learns the callback's return type.
pub fn call_back(
    definition: &Definition,
    helpers: &TokenStream,
    callback: &TokenStream,
    variant: Option<&Variant>,
    token: &Ident,
    marker: Option<&Ident>,
) -> TokenStream {
    at(callback, |span| {
        let helpers = respan(helpers, span);
        let mut value = call(&helpers, callback, span);
        if let Some(marker) = marker {
            value = quote_spanned!(span=> #helpers::returned(#marker, #value));
        }
        let kind = outcome_trait(definition, &helpers, variant, span);
        let Some(Variant { name, members, callback_gives, .. }) = variant else {
            return quote_spanned!(span=> #kind::outcome(#value));
        };
        let maker = match (members, callback_gives) {
            (None, _) => quote_spanned!(span=> Self::#name),
            (_, CallbackGives::Token) => quote!(::core::convert::identity),
            (Some(members), CallbackGives::Tuple) => {
                let places = members.iter().map(|member| &member.name);
                quote!(|#token| Self::#name(#(#token.#places),*))
            }
            _ => quote!(#token),
        };
        quote_spanned!(span=> #kind::outcome(#value, #maker))
    })
}

/// The trait of all that the callback of such a variant, or of a skip, may return.
fn outcome_trait(
    definition: &Definition,
    helpers: &TokenStream,
    variant: Option<&Variant>,
    span: Span,
) -> TokenStream {
    let source = &definition.generics.source;
    let Some(variant) = variant else {
        return quote_spanned!(span=> #helpers::SkipOutcome::<#source, Self>);
    };
    let types = variant.field_types();
    let value = match variant.callback_gives {
        CallbackGives::Verdict => {
            return quote_spanned!(span=> #helpers::UnitOutcome::<#source, Self>)
        }
        CallbackGives::Field => quote!(#(#types)*),
        CallbackGives::Tuple => quote!((#(#types),*)),
        CallbackGives::Token => quote!(Self),
    };
    quote_spanned!(span=> #helpers::FieldOutcome::<#source, #value, Self>)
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
