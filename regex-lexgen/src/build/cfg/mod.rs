//! Conditional compilation, which rustc settles before a derive runs and the generator does itself.

mod target;

use std::borrow::ToOwned;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote, ToTokens};
use regex_lexgen_compiler::manifest::Manifest;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{parse_quote, Attribute, Ident, LitStr, Meta, Token};

use super::cargo::in_build_script;
use super::Error;

/// `unix`, or `feature = "json"`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    pub name: String,
    pub value: Option<String>,
}

impl Setting {
    fn new(name: &str, value: Option<&str>) -> Self {
        Setting { name: name.to_owned(), value: value.map(str::to_owned) }
    }

    fn parse(input: ParseStream) -> syn::Result<Self> {
        let name = Ident::parse_any(input)?.unraw().to_string();
        let equals: Option<Token![=]> = input.parse()?;
        let value = equals.map(|_| input.parse::<LitStr>()).transpose()?;
        Ok(Setting { name, value: value.map(|value| value.value()) })
    }
}

impl ToTokens for Setting {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (name, value) = (format_ident!("{}", self.name), self.value.iter());
        tokens.extend(quote!(#name #(= #value)*));
    }
}

/// What the generator knows of the settings that rustc will have.
pub struct Cfg {
    given: Vec<Setting>,
    target: Vec<Setting>,
    /// The names of the target's settings that are certain.
    told: &'static str,
    manifest: Option<Manifest>,
}

impl Cfg {
    /// The `given` ones, spelt as for rustc's `--cfg`, and those of the target: cargo's in a build
    /// script, and this machine's elsewhere.
    pub fn new(given: &[String]) -> Result<Self, Error> {
        let parse = |text: &String| {
            Setting::parse.parse_str(text).map_err(|_| {
                Error::new(format!(
                    "`{text}` is no setting for `cfg`\n\
                     help: write a name such as `windows`, or a pair such as `target_os=\"macos\"`"
                ))
            })
        };
        let given: Vec<Setting> = given.iter().map(parse).collect::<Result<_, _>>()?;
        let (target, told, manifest) = match in_build_script() {
            true => (target::from_cargo(), target::TOLD_BY_CARGO, Manifest::current()),
            false => (target::nearest(&given), target::TOLD_BY_MACHINE, None),
        };
        Ok(Cfg { given, target, told, manifest })
    }

    /// Whether the setting is on, or is likely to be.
    pub fn is_on(&self, setting: &Setting) -> bool {
        self.given.contains(setting) || self.target.contains(setting)
    }

    /// Whether only rustc will know. So it is for `test`, `panic` and a build script's own settings.
    pub fn is_open(&self, setting: &Setting) -> bool {
        match (setting.name.as_str(), &setting.value, &self.manifest) {
            // A script may turn on a feature that cargo has never heard of.
            ("feature", Some(name), Some(own)) => !self.is_on(setting) && !own.has_feature(name),
            ("feature", ..) => false,
            (name, ..) => {
                !target::is_among(name, self.told) && self.given.iter().all(|one| one.name != name)
            }
        }
    }
}

/// Tells whether a setting is on.
pub type IsOn<'a> = dyn FnMut(&Setting) -> bool + 'a;

/// Whether every `#[cfg(...)]` among the attributes holds.
pub fn all_hold<'a>(
    attributes: impl IntoIterator<Item = &'a Attribute>,
    is_on: &mut IsOn,
) -> syn::Result<bool> {
    for condition in attributes.into_iter().filter(|one| one.path().is_ident("cfg")) {
        if condition.parse_args_with(|list: ParseStream| verdicts(list, is_on))? != [true] {
            return Ok(false);
        }
    }
    Ok(true)
}

fn verdicts(list: ParseStream, is_on: &mut IsOn) -> syn::Result<Vec<bool>> {
    let mut verdicts = Vec::new();
    while !list.is_empty() {
        verdicts.push(holds(list, is_on)?);
        if !list.is_empty() {
            list.parse::<Token![,]>()?;
        }
    }
    Ok(verdicts)
}

fn holds(input: ParseStream, is_on: &mut IsOn) -> syn::Result<bool> {
    if input.peek(syn::LitBool) {
        return Ok(input.parse::<syn::LitBool>()?.value);
    }
    if !input.peek2(syn::token::Paren) {
        return Ok(is_on(&Setting::parse(input)?));
    }
    let (operator, list): (Ident, _);
    operator = input.parse()?;
    syn::parenthesized!(list in input);
    match (operator.to_string().as_str(), &verdicts(&list, is_on)?[..]) {
        ("all", parts) => Ok(!parts.contains(&false)),
        ("any", parts) => Ok(parts.contains(&true)),
        ("not", [part]) => Ok(!part),
        _ => Err(syn::Error::new(operator.span(), "expected `all(...)`, `any(...)` or `not(one)`")),
    }
}

/// Replaces each `cfg_attr` that holds an attribute which `matters` by what it holds, or drops it.
/// The others are left to rustc.
pub fn unwrap(
    attributes: &mut Vec<Attribute>,
    matters: &dyn Fn(&Attribute) -> bool,
    is_on: &mut IsOn,
) -> syn::Result<()> {
    for attribute in std::mem::take(attributes) {
        match parts(&attribute).filter(|_| wraps(&attribute, matters)) {
            Some((condition, mut inner)) if all_hold([&condition], is_on)? => {
                unwrap(&mut inner, matters, is_on)?;
                attributes.append(&mut inner);
            }
            Some(_) => {}
            None => attributes.push(attribute),
        }
    }
    Ok(())
}

/// Whether this is a `cfg_attr` with such an attribute in it, at any depth.
pub fn wraps(attribute: &Attribute, matters: &dyn Fn(&Attribute) -> bool) -> bool {
    let mut inner = parts(attribute).into_iter().flat_map(|(_, inner)| inner);
    inner.any(|one| matters(&one) || wraps(&one, matters))
}

/// A `cfg_attr` as a `cfg` and attributes.
fn parts(attribute: &Attribute) -> Option<(Attribute, Vec<Attribute>)> {
    let list = attribute.meta.require_list().ok().filter(|list| list.path.is_ident("cfg_attr"))?;
    let mut tokens = list.tokens.clone().into_iter();
    let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.as_char() == ',');
    let predicate: TokenStream = tokens.by_ref().take_while(|token| !is_comma(token)).collect();
    let inner = Punctuated::<Meta, Token![,]>::parse_terminated.parse2(tokens.collect()).ok()?;
    let inner = inner.into_iter().map(|meta| Attribute { meta, ..attribute.clone() });
    Some((parse_quote!(#[cfg(#predicate)]), inner.collect()))
}
