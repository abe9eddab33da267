//! Conditional compilation, which rustc settles before a derive runs and the generator does itself.

use std::borrow::ToOwned;
use std::string::{String, ToString};
use std::vec::Vec;
use std::{env, format};

use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote, ToTokens};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{parse_quote, Attribute, Ident, LitStr, Meta, Token};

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

    /// Settings of one group exclude each other, so a given one replaces this machine's.
    fn group(&self) -> &str {
        match self.name.as_str() {
            "unix" | "windows" | "target_family" | "target_os" => "system",
            name => name,
        }
    }
}

impl ToTokens for Setting {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (name, value) = (format_ident!("{}", self.name), self.value.iter());
        tokens.extend(quote!(#name #(= #value)*));
    }
}

/// The settings that are on.
#[derive(Clone, Debug)]
pub struct Cfg(Vec<Setting>);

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
        let mut settings = if in_build_script() { from_cargo() } else { of_this_machine(&given) };
        settings.extend(given);
        Ok(Cfg(settings))
    }

    /// `None` if only rustc will know. So it is for `test`, and for a build script's own settings.
    pub fn value(&self, setting: &Setting) -> Option<bool> {
        let name = setting.name.as_str();
        let is_told = name.starts_with("target_")
            || ["feature", "unix", "windows"].contains(&name)
            || self.0.iter().any(|known| known.name == name);
        is_told.then(|| self.0.contains(setting))
    }
}

pub fn in_build_script() -> bool {
    ["OUT_DIR", "CARGO_CFG_TARGET_ARCH"].iter().all(|name| env::var_os(name).is_some())
}

/// Features are among these, as `CARGO_CFG_FEATURE`.
fn from_cargo() -> Vec<Setting> {
    let mut settings = Vec::new();
    for (name, values) in env::vars_os() {
        let name = name.to_str().and_then(|name| name.strip_prefix("CARGO_CFG_"));
        let (Some(name), Some(values)) = (name.map(str::to_lowercase), values.to_str()) else {
            continue;
        };
        settings.extend(values.split(',').map(|value| Setting::new(&name, Some(value))));
        settings.extend(values.is_empty().then(|| Setting::new(&name, None)));
    }
    settings
}

fn of_this_machine(given: &[Setting]) -> Vec<Setting> {
    let width = usize::BITS.to_string();
    let pairs = [
        ("target_family", env::consts::FAMILY),
        ("target_os", env::consts::OS),
        ("target_arch", env::consts::ARCH),
        ("target_endian", if cfg!(target_endian = "big") { "big" } else { "little" }),
        ("target_pointer_width", &width),
    ];
    let mut settings = Vec::from(pairs.map(|(name, value)| Setting::new(name, Some(value))));
    settings.push(Setting::new(env::consts::FAMILY, None));
    settings.retain(|own| given.iter().all(|given| given.group() != own.group()));
    settings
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
