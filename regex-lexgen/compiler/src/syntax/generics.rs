//! The enum's lifetimes and type parameters, and which lifetime is the source's.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{quote, ToTokens};
use syn::spanned::Spanned;
use syn::{Error, GenericParam, Ident, Lifetime};

use super::settings::Settings;
use super::Diagnostic;

pub struct Generics {
    /// The source's lifetime.
    pub source: Lifetime,
    /// The enum's lifetimes, as an `impl` declares them.
    pub lifetimes: Vec<TokenStream>,
    /// What follows the enum's name in an `impl`.
    pub arguments: Vec<TokenStream>,
    /// Whether the enum's type mentions the source's lifetime.
    pub borrows: bool,
    /// Whether `'s` is another name for the source's lifetime, as it is in logos.
    has_alias: bool,
    types: Vec<(Ident, TokenStream)>,
}

impl Generics {
    pub(super) fn new(
        generics: &syn::Generics,
        settings: &Settings,
        faults: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut fail = |span: Span, message: String| faults.push(Error::new(span, message).into());
        let own: Vec<&Lifetime> =
            generics.lifetimes().map(|parameter| &parameter.lifetime).collect();
        let mut unused_name = "'s".to_owned();
        while own.iter().any(|lifetime| lifetime.to_string() == unused_name) {
            unused_name.push('_');
        }
        let chosen = match &settings.lifetime {
            Some(Some(named)) if !own.contains(&named) => {
                fail(named.span(), format!("the enum has no lifetime `{named}`"));
                None
            }
            Some(named) => named.as_ref(),
            None => {
                if let [first, second, ..] = own[..] {
                    let advice = format!(
                        "help: add `lifetime = {first}` or `lifetime = none` to the enum's options"
                    );
                    fail(
                        second.span(),
                        format!("which of these lifetimes is the source's?\n{advice}"),
                    );
                }
                own.first().copied()
            }
        };
        let source =
            chosen.cloned().unwrap_or_else(|| Lifetime::new(&unused_name, Span::call_site()));

        let mut types = Vec::new();
        for (name, concrete) in &settings.types {
            if generics.type_params().all(|parameter| parameter.ident != *name) {
                fail(name.span(), format!("the enum has no type parameter `{name}`"));
            }
            let tokens = concrete.to_token_stream();
            let borrowing = settings.lifetime.is_none();
            types.push((
                name.clone(),
                if borrowing { borrow_from(tokens, &source) } else { tokens },
            ));
        }
        let argument = |parameter: &GenericParam| match parameter {
            GenericParam::Lifetime(parameter) => parameter.lifetime.to_token_stream(),
            GenericParam::Type(syn::TypeParam { ident, .. }) => {
                let concrete = types.iter().find(|(name, _)| name == ident);
                concrete.map(|(_, tokens)| tokens.clone()).unwrap_or_else(|| {
                    let advice = format!("help: add `type {ident} = ...` to the enum's options");
                    fail(ident.span(), format!("`{ident}` needs a concrete type\n{advice}"));
                    quote!(())
                })
            }
            GenericParam::Const(parameter) => {
                fail(parameter.span(), "a token enum cannot have const parameters".to_owned());
                match parameter.ty.to_token_stream().to_string().as_str() {
                    "bool" => quote!(false),
                    "char" => quote!('0'),
                    _ => quote!(0),
                }
            }
        };
        let arguments: Vec<TokenStream> = generics.params.iter().map(argument).collect();

        let borrows =
            chosen.is_some() || arguments.iter().any(|tokens| mentions(tokens.clone(), &source));
        let declare = |parameter: &syn::LifetimeParam| {
            let (lifetime, colon, bounds) =
                (&parameter.lifetime, &parameter.colon_token, &parameter.bounds);
            quote!(#lifetime #colon #bounds)
        };
        let mut lifetimes: Vec<TokenStream> = generics.lifetimes().map(declare).collect();
        if borrows && chosen.is_none() {
            lifetimes.push(source.to_token_stream());
        }
        let has_alias = chosen.is_some() && unused_name == "'s";
        Generics { source, lifetimes, arguments, borrows, has_alias, types }
    }

    /// The tokens with `'s` replaced by the source's lifetime.
    pub(super) fn rename_lifetime(&self, tokens: TokenStream) -> TokenStream {
        if !self.has_alias {
            return tokens;
        }
        replace_words(tokens, &|word, is_lifetime| {
            (is_lifetime && word == "s").then(|| self.source.ident.to_token_stream())
        })
    }

    /// A type as an `impl` must name it: without type parameters.
    pub(super) fn concrete(&self, named: &syn::Type) -> TokenStream {
        replace_words(self.rename_lifetime(named.to_token_stream()), &|word, is_lifetime| {
            let concrete = self.types.iter().find(|(name, _)| !is_lifetime && name == word);
            concrete.map(|(_, tokens)| tokens.clone())
        })
    }

    /// A type as an `impl` must name it if that declares only the enum's own lifetimes.
    pub fn without_source(&self, tokens: TokenStream) -> TokenStream {
        replace_words(tokens, &|word, is_lifetime| {
            (is_lifetime && !self.borrows && *word == self.source.ident).then(|| quote!(static))
        })
    }
}

/// Replaces names at any depth, but not after `::`. `replace` is told whether one is a lifetime's.
fn replace_words(
    tokens: TokenStream,
    replace: &dyn Fn(&Ident, bool) -> Option<TokenStream>,
) -> TokenStream {
    let mut after_quote = false;
    let mut replaced = Vec::new();
    for token in tokens {
        let is_lifetime = std::mem::replace(&mut after_quote, is_punct(&token, '\''));
        let is_in_path = replaced
            .last_chunk()
            .is_some_and(|last: &[_; 2]| last.iter().all(|mark| is_punct(mark, ':')));
        match &token {
            TokenTree::Ident(word) if !is_in_path => {
                replaced.extend(replace(word, is_lifetime).unwrap_or_else(|| token.into()))
            }
            TokenTree::Group(group) => {
                replaced.push(regroup(group, replace_words(group.stream(), replace)))
            }
            _ => replaced.push(token),
        }
    }
    replaced.into_iter().collect()
}

/// Makes every reference and lifetime in a type the source's.
fn borrow_from(tokens: TokenStream, source: &Lifetime) -> TokenStream {
    let mut tokens = tokens.into_iter().peekable();
    let mut borrowed = TokenStream::new();
    while let Some(token) = tokens.next() {
        borrowed.extend(match &token {
            TokenTree::Group(group) => regroup(group, borrow_from(group.stream(), source)).into(),
            _ if is_punct(&token, '&')
                && !tokens.peek().is_some_and(|next| is_punct(next, '\'')) =>
            {
                quote!(&#source)
            }
            _ if is_punct(&token, '\'') => {
                tokens.next();
                source.to_token_stream()
            }
            _ => token.into(),
        });
    }
    borrowed
}

fn mentions(tokens: TokenStream, lifetime: &Lifetime) -> bool {
    let found = std::cell::Cell::new(false);
    replace_words(tokens, &|word, is_lifetime| {
        found.set(found.get() || (is_lifetime && *word == lifetime.ident));
        None
    });
    found.get()
}

fn regroup(old: &Group, tokens: TokenStream) -> TokenTree {
    let mut group = Group::new(old.delimiter(), tokens);
    group.set_span(old.span());
    group.into()
}

fn is_punct(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}
