//! Paths in a grammar file count from that file, but the output is in another place.

use std::borrow::ToOwned;
use std::cell::RefCell;
use std::path::{self, Path, PathBuf};
use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, slice};

use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{parse_quote, Item, ItemMod, LitStr, Meta};

use super::cfg;

pub struct Relocation {
    grammar: PathBuf,
    /// The way from the output's folder to the grammar's. It is empty, or ends in a slash.
    way: String,
    /// Every file that was looked for.
    sought: RefCell<Vec<PathBuf>>,
}

impl Relocation {
    /// The way is relative if the output's place is known, so that both files can be committed.
    pub fn new(grammar: &Path, output: Option<&Path>) -> Option<Self> {
        let relative = || {
            let folder = |file: &Path| path::absolute(file).ok()?.parent()?.canonicalize().ok();
            let (from, to) = (folder(output?)?, folder(grammar)?);
            let (climbs, shared) = from.ancestors().enumerate().find(|up| to.starts_with(up.1))?;
            let descents = to.strip_prefix(shared).ok()?.iter();
            let descents = descents.map(|name| Some(format!("{}/", name.to_str()?)));
            Some("../".repeat(climbs) + &descents.collect::<Option<String>>()?)
        };
        let absolute = || Some(format!("{}/", path::absolute(grammar).ok()?.parent()?.to_str()?));
        let way = relative().or_else(absolute)?;
        Some(Relocation { grammar: grammar.to_owned(), way, sought: RefCell::default() })
    }

    /// The files that the items have named. For one that is missing, all places where it might be.
    pub fn into_sought(self) -> Vec<PathBuf> {
        self.sought.into_inner()
    }

    /// The items, with their modules and includes pointing at the files that they meant.
    pub fn apply(&self, code: TokenStream) -> syn::Result<Vec<Item>> {
        let mut items = syn::parse2::<syn::File>(self.redirect_includes(code))?.items;
        for item in &mut items {
            if let Item::Mod(module) = item {
                self.redirect_module(module);
            }
        }
        Ok(items)
    }

    fn redirect_includes(&self, tokens: TokenStream) -> TokenStream {
        let mut redirected: Vec<TokenTree> = Vec::new();
        for token in tokens {
            let token = match token {
                TokenTree::Group(group) => {
                    let inner = match macro_name(&redirected).as_deref() {
                        Some("include" | "include_str" | "include_bytes") => {
                            self.redirect(group.stream(), true)
                        }
                        _ => self.redirect_includes(group.stream()),
                    };
                    regroup(&group, inner)
                }
                token => token,
            };
            redirected.push(token);
        }
        redirected.into_iter().collect()
    }

    /// The path is a string, or a `concat!` that starts with one.
    fn redirect(&self, path: TokenStream, is_whole: bool) -> TokenStream {
        let mut tokens: Vec<TokenTree> = path.into_iter().collect();
        match &mut tokens[..] {
            [first @ TokenTree::Literal(_), ..] => {
                let text = syn::parse2::<LitStr>(first.clone().into()).map(|text| text.value());
                // A file that is not there may be meant to be beside the output.
                let is_ours = |text: &String| {
                    !is_whole || self.first_that_exists([text.clone()].into()).is_some()
                };
                if let Some(moved) = text.ok().filter(is_ours).map(|text| self.moved(&text)) {
                    *first = Literal::string(&moved).into();
                }
            }
            [call @ .., TokenTree::Group(parts)]
                if macro_name(call).as_deref() == Some("concat") =>
            {
                *parts = Group::new(parts.delimiter(), self.redirect(parts.stream(), false));
            }
            _ => {}
        }
        tokens.into_iter().collect()
    }

    /// Gives a `#[path]` to a module that is in a file of its own, or holds such modules.
    fn redirect_module(&self, module: &mut ItemMod) -> Option<()> {
        let given = module.attrs.iter().position(|attribute| attribute.path().is_ident("path"));
        for attribute in &mut module.attrs {
            if let (true, Meta::List(list)) =
                (attribute.path().is_ident("cfg_attr"), &mut attribute.meta)
            {
                list.tokens = self.redirect_conditional_paths(list.tokens.clone());
            }
        }
        let name = module.ident.unraw();
        // The modules of `token.rs` are in `token/`, unless it is a crate's root or is included.
        let folders = [format!("{}/", self.grammar.file_stem()?.to_str()?), String::new()];
        let paths: Vec<String> = match (given, &module.content) {
            (Some(index), _) => {
                let path = &module.attrs[index].meta.require_name_value().ok()?.value;
                [syn::parse2::<LitStr>(path.to_token_stream()).ok()?.value()].into()
            }
            (None, None) => {
                folders.map(|up| [format!("{up}{name}.rs"), format!("{up}{name}/mod.rs")]).concat()
            }
            (None, Some((_, items))) if has_file_module(items) => {
                folders.map(|up| format!("{up}{name}")).into()
            }
            (None, Some(_)) => return None,
        };
        let path = self.moved(&self.first_that_exists(paths)?);
        module.attrs.retain(|attribute| !attribute.path().is_ident("path"));
        // rustc takes the first path, so one under a `cfg_attr` wins, and leaves this one unused.
        if module.attrs.iter().any(|one| cfg::wraps(one, &|inner| inner.path().is_ident("path"))) {
            module.attrs.push(parse_quote!(#[allow(unused_attributes)]));
        }
        module.attrs.push(parse_quote!(#[path = #path]));
        Some(())
    }

    /// Redirects each `path = "..."` among the arguments of a `cfg_attr`.
    fn redirect_conditional_paths(&self, arguments: TokenStream) -> TokenStream {
        let mut done: Vec<TokenTree> = Vec::new();
        for token in arguments {
            match (&done[..], &token) {
                ([.., TokenTree::Ident(name)], TokenTree::Group(list)) if name == "cfg_attr" => {
                    done.push(regroup(list, self.redirect_conditional_paths(list.stream())));
                }
                ([_, .., TokenTree::Ident(name), _], TokenTree::Literal(_)) if name == "path" => {
                    done.extend(self.redirect(token.into(), true));
                }
                _ => done.push(token),
            }
        }
        done.into_iter().collect()
    }

    fn first_that_exists(&self, paths: Vec<String>) -> Option<String> {
        let beside = |path: &String| self.grammar.with_file_name(path);
        let found = paths.iter().find(|path| beside(path).exists());
        self.sought
            .borrow_mut()
            .extend(found.map_or(&paths[..], slice::from_ref).iter().map(beside));
        found.cloned()
    }

    fn moved(&self, path: &str) -> String {
        match Path::new(path).has_root() {
            true => path.to_owned(),
            false => format!("{}{path}", self.way),
        }
    }
}

fn has_file_module(items: &[Item]) -> bool {
    items.iter().any(|item| match item {
        Item::Mod(module) => module.content.as_ref().is_none_or(|inner| has_file_module(&inner.1)),
        _ => false,
    })
}

/// The name, if the tokens end in `name!`.
fn macro_name(tokens: &[TokenTree]) -> Option<String> {
    match tokens {
        [.., TokenTree::Ident(name), TokenTree::Punct(bang)] if bang.as_char() == '!' => {
            Some(name.to_string())
        }
        _ => None,
    }
}

/// The same brackets around other tokens.
pub fn regroup(old: &Group, inner: TokenStream) -> TokenTree {
    let mut group = Group::new(old.delimiter(), inner);
    group.set_span(old.span());
    group.into()
}
