//! The token enums of a file, each as rustc would hand it to the derive.

use std::ops::Range;
use std::string::{String, ToString};
use std::vec::Vec;
use std::{mem, vec};

use regex_lexgen_compiler::manifest::{Manifest, RUNTIME, STAND_IN};
use regex_lexgen_compiler::syntax::{self, Dialect};
use regex_lexgen_compiler::Compilation;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{parse_quote, Attribute, Fields, ItemEnum, Path, Token};

use super::cfg::{self, Cfg, IsOn, Setting};
use super::origin::Declarations;
use super::{cargo, Backend};

/// Each setting that only rustc knows doubles the versions of an enum. Further ones are guessed.
const MOST_OPEN_SETTINGS: usize = 4;

/// A token enum, or one version of it if it depends on a setting that only rustc knows.
pub struct TokenEnum {
    /// Its bytes in the file.
    pub place: Range<usize>,
    /// Its variants and rules are under no condition. A version has a `cfg` of its own.
    pub item: ItemEnum,
    /// `None` if the derive is under a `cfg_attr` that does not hold.
    pub derive: Option<Derive>,
    /// Whether rustc compiles it, if the settings that are not known are as guessed.
    pub is_on: bool,
    /// Whether there is a `cfg` on it or around it.
    pub is_conditional: bool,
}

pub struct Derive {
    pub dialect: Dialect,
    /// The crate that the file takes it from, if the file shows that.
    pub origin: Option<String>,
}

impl TokenEnum {
    /// `None` without the derive.
    pub fn compile(&self, backend: Option<Backend>) -> Option<Compilation> {
        let Derive { dialect, origin } = self.derive.as_ref()?;
        let mut definition = syntax::read(&self.item.clone().into(), *dialect).ok()?;
        // Elsewhere, the manifest that cargo names is not that of the crate which gets the code.
        let manifest = || Manifest::current().filter(|_| cargo::in_build_script());
        let packages: &[&str] = match dialect {
            Dialect::Lexer => &[RUNTIME],
            Dialect::Logos => &[RUNTIME, STAND_IN],
        };
        let in_manifest = || manifest()?.name_of(packages, *dialect);
        definition.assume_runtime(origin.clone().or_else(in_manifest));
        definition.grammar.backend = backend.or(definition.grammar.backend);
        Some(regex_lexgen_compiler::compile(definition))
    }
}

/// The enums in the file's order. `asked` hears of each setting that a rule depends on.
pub fn find(
    file: &syn::File,
    cfg: &Cfg,
    asked: &mut dyn FnMut(&Setting),
) -> syn::Result<Vec<TokenEnum>> {
    let mut search = EnumCollector::default();
    search.visit_file(file);
    let names = Declarations::of(file);
    let is_our_derive = |attribute: &Attribute| our_derive(attribute, &names).is_some();
    let mut found = Vec::new();
    for (item, around) in search.enums {
        if !item.attrs.iter().any(|one| is_our_derive(one) || cfg::wraps(one, &is_our_derive)) {
            continue;
        }
        let mut versions: Vec<Vec<(Setting, bool)>> = vec![Vec::new()];
        while let Some(mut assumed) = versions.pop() {
            let (mut item, place) = (item.clone(), item.span().byte_range());
            let mut is_on = |setting: &Setting| {
                asked(setting);
                if let Some(&(_, before)) = assumed.iter().find(|one| one.0 == *setting) {
                    return before;
                }
                let is_on = cfg.is_on(setting);
                if cfg.is_open(setting) {
                    if assumed.len() < MOST_OPEN_SETTINGS {
                        versions.push([&assumed[..], &[(setting.clone(), !is_on)]].concat());
                    }
                    assumed.push((setting.clone(), is_on));
                }
                is_on
            };
            let derive = configure(&mut item, &names, &mut is_on)?;
            for (setting, is_on) in &assumed {
                item.attrs.push(match is_on {
                    true => parse_quote!(#[cfg(#setting)]),
                    false => parse_quote!(#[cfg(not(#setting))]),
                });
            }
            let conditions = around.iter().copied().chain(&item.attrs);
            let is_conditional = conditions.clone().any(|one| one.path().is_ident("cfg"));
            let is_on = cfg::all_hold(conditions, &mut |one| cfg.is_on(one))?;
            found.push(TokenEnum { place, item, derive, is_on, is_conditional });
        }
    }
    Ok(found)
}

/// Settles the conditions on our derive, on its attributes, and on variants and their fields.
fn configure(
    item: &mut ItemEnum,
    names: &Declarations,
    is_on: &mut IsOn,
) -> syn::Result<Option<Derive>> {
    let mut attributes = item.attrs.clone();
    cfg::unwrap(&mut attributes, &|one| our_derive(one, names).is_some(), is_on)?;
    let Some(derive) = attributes.iter().find_map(|one| our_derive(one, names)) else {
        return Ok(None);
    };
    let matters = |one: &Attribute| one.path().is_ident("cfg") || is_grammar(one, derive.dialect);
    cfg::unwrap(&mut attributes, &matters, is_on)?;
    attributes.retain_mut(|attribute| {
        let Some(paths) = derives(attribute) else { return true };
        let others: Vec<_> = paths.iter().filter(|path| dialect(path, names).is_none()).collect();
        *attribute = parse_quote!(#[derive(#(#others),*)]);
        !others.is_empty()
    });
    item.attrs = attributes;

    let mut stays = |attributes: &mut Vec<Attribute>| {
        cfg::unwrap(attributes, &matters, is_on)?;
        let holds = cfg::all_hold(&*attributes, is_on);
        attributes.retain(|attribute| !attribute.path().is_ident("cfg"));
        holds
    };
    for mut variant in mem::take(&mut item.variants) {
        if !stays(&mut variant.attrs)? {
            continue;
        }
        if let Fields::Named(syn::FieldsNamed { named: fields, .. })
        | Fields::Unnamed(syn::FieldsUnnamed { unnamed: fields, .. }) = &mut variant.fields
        {
            for mut field in mem::take(fields) {
                fields.extend(stays(&mut field.attrs)?.then_some(field));
            }
        }
        item.variants.push(variant);
    }
    Ok(Some(derive))
}

/// Whether only our derive understands the attribute.
pub fn is_grammar(attribute: &Attribute, dialect: Dialect) -> bool {
    let mut names = dialect.variant_attributes().iter().copied().chain([dialect.attribute()]);
    names.any(|name| attribute.path().is_ident(name))
}

fn our_derive(attribute: &Attribute, names: &Declarations) -> Option<Derive> {
    derives(attribute)?.iter().find_map(|path| {
        Some(Derive { dialect: dialect(path, names)?, origin: names.crate_of(path) })
    })
}

fn dialect(derive: &Path, names: &Declarations) -> Option<Dialect> {
    names.spellings(derive).find_map(|name| match name.to_string().as_str() {
        "Lexer" => Some(Dialect::Lexer),
        "Logos" => Some(Dialect::Logos),
        _ => None,
    })
}

fn derives(attribute: &Attribute) -> Option<Punctuated<Path, Token![,]>> {
    paths(attribute, "derive")
}

/// The paths in `#[name(...)]`.
pub fn paths(attribute: &Attribute, name: &str) -> Option<Punctuated<Path, Token![,]>> {
    let attribute = Some(attribute).filter(|attribute| attribute.path().is_ident(name))?;
    attribute.parse_args_with(Punctuated::parse_terminated).ok()
}

/// Every enum outside macros, with the attributes of the items around it.
#[derive(Default)]
struct EnumCollector<'a> {
    around: Vec<&'a Attribute>,
    enums: Vec<(&'a ItemEnum, Vec<&'a Attribute>)>,
}

impl<'a> Visit<'a> for EnumCollector<'a> {
    // An item's attributes are visited before what is in it.
    fn visit_attribute(&mut self, attribute: &'a Attribute) {
        self.around.extend(attribute.path().is_ident("cfg").then_some(attribute));
    }

    fn visit_item(&mut self, item: &'a syn::Item) {
        let depth = self.around.len();
        if let syn::Item::Enum(item) = item {
            self.enums.push((item, self.around.clone()));
        }
        visit::visit_item(self, item);
        self.around.truncate(depth);
    }

    fn visit_impl_item(&mut self, item: &'a syn::ImplItem) {
        let depth = self.around.len();
        visit::visit_impl_item(self, item);
        self.around.truncate(depth);
    }

    fn visit_stmt(&mut self, statement: &'a syn::Stmt) {
        let depth = self.around.len();
        visit::visit_stmt(self, statement);
        self.around.truncate(depth);
    }
}
