//! The run time's files as one text that compiles as a module of any crate.

use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, mem};

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};

use super::cfg::{self, Condition};
use super::edits::{indent, Edits};
use super::needs::Needs;
use super::sources::SOURCES;

const UNSAFE_ADVICE: &str =
    " // If your crate forbids it, put `#![forbid(unsafe_code)]` in the grammar's file too.";

pub fn inline(needs: &Needs) -> syn::Result<String> {
    module(needs, &[])
}

/// The text of the module at `path`, as it is in its file.
pub fn source(path: &[String]) -> syn::Result<String> {
    let stem = if path.is_empty() { "lib".to_string() } else { path.join("/") };
    let names = [format!("{stem}.rs"), format!("{stem}/mod.rs")];
    let found = SOURCES.iter().find(|(name, _)| names.iter().any(|wanted| wanted == name));
    let missing = format!("the run time's module `{stem}` is not listed in standalone/sources.rs");
    let (_, text) = found.ok_or_else(|| syn::Error::new(Span::call_site(), missing))?;
    Ok(without_examples(text))
}

/// Examples would become the user's doctests, and they import this crate.
fn without_examples(text: &str) -> String {
    let (mut kept, mut in_example) = (Vec::<&str>::new(), false);
    for line in text.lines() {
        let is_fence = ["/// ```", "//! ```"].iter().any(|mark| line.trim().starts_with(mark));
        if is_fence && !in_example {
            kept.pop_if(|last| ["///", "//!"].contains(&last.trim()));
        }
        kept.extend((!is_fence && !in_example).then_some(line));
        in_example ^= is_fence;
    }
    kept.join("\n") + "\n"
}

fn module(needs: &Needs, path: &[String]) -> syn::Result<String> {
    let text = source(path)?;
    let mut file = syn::parse_file(&text)?;
    let mut inliner = Inliner {
        needs,
        edits: Edits::new(&text),
        path: path.to_vec(),
        owner: None,
        disabled: false,
        fault: None,
    };
    if path.is_empty() {
        mem::take(&mut file.attrs).iter().for_each(|attribute| inliner.edits.remove(attribute));
    }
    inliner.visit_file(&file);
    inliner.fault.map_or(Ok(()), Err)?;
    Ok(with_imports(inliner.edits.apply()))
}

/// Adds what the crate's root, or the prelude of edition 2021, gave the module.
fn with_imports(text: String) -> String {
    const IMPORTS: [(&str, &str); 5] = [
        ("alloc::", "extern crate alloc;"),
        ("std::", "extern crate std;"),
        ("try_from", "use core::convert::TryFrom;"),
        ("try_into", "use core::convert::TryInto;"),
        ("from_iter", "use core::iter::FromIterator;"),
    ];
    let mut lines: Vec<&str> = text.lines().collect();
    let start = lines.iter().take_while(|line| line.is_empty() || line.starts_with("//!")).count();
    let imports =
        IMPORTS.iter().filter(|(sign, _)| own_lines(&text).any(|line| line.contains(sign)));
    lines.splice(start..start, imports.map(|(_, import)| *import));
    lines.join("\n") + "\n"
}

/// The lines of code that are not in an inner module.
fn own_lines(text: &str) -> impl Iterator<Item = &str> {
    let mut in_module = false;
    text.lines().filter(move |line| {
        let opens = !line.starts_with([' ', '/']) && line.split(' ').any(|word| word == "mod");
        in_module = opens || (in_module && *line != "}");
        !in_module && !line.trim_start().starts_with("//")
    })
}

struct Inliner<'a> {
    needs: &'a Needs,
    edits: Edits<'a>,
    path: Vec<String>,
    /// The type whose `impl` this is.
    owner: Option<String>,
    /// Whether a `cfg` rules out the node at hand.
    disabled: bool,
    fault: Option<syn::Error>,
}

impl Inliner<'_> {
    fn root(&self) -> String {
        match self.path.len() {
            0 => "self".to_string(),
            depth => "::super".repeat(depth)[2..].to_string(),
        }
    }

    fn unless_disabled(&mut self, node: &impl Spanned, visit: impl FnOnce(&mut Self)) {
        let outer = mem::take(&mut self.disabled);
        visit(self);
        if mem::replace(&mut self.disabled, outer) {
            self.edits.remove(node);
        }
    }

    /// Empties a function that this grammar never calls, so that what it calls can be pruned.
    fn empty_if_idle(&mut self, name: &str, body: &syn::Block) {
        if let Some(part) = self.needs.lacks(name) {
            let stub = format!("{{ unreachable!(\"the grammar has no {part}\") }}");
            self.edits.replace(body.span().byte_range(), stub);
        }
    }

    fn rewrite_roots(&mut self, tokens: TokenStream) {
        for token in tokens {
            match token {
                TokenTree::Group(group) => self.rewrite_roots(group.stream()),
                TokenTree::Ident(name) => self.visit_ident(&name),
                _ => {}
            }
        }
    }
}

macro_rules! visit_unless_disabled {
    ($($method:ident: $node:ident),*) => {$(
        fn $method(&mut self, node: &syn::$node) {
            self.unless_disabled(node, |inliner| visit::$method(inliner, node));
        }
    )*};
}

impl Visit<'_> for Inliner<'_> {
    visit_unless_disabled! {
        visit_item: Item, visit_impl_item: ImplItem, visit_trait_item: TraitItem,
        visit_stmt: Stmt, visit_arm: Arm, visit_variant: Variant,
        visit_field: Field, visit_field_value: FieldValue
    }

    fn visit_attribute(&mut self, attribute: &syn::Attribute) {
        let is_cfg = attribute.path().is_ident("cfg");
        match cfg::of_attribute(attribute, &self.needs.features) {
            Some((Condition::Open(text), old)) => self.edits.replace(old.span().byte_range(), text),
            Some((Condition::Known(true), old)) if !is_cfg => {
                self.edits.replace(old.span().byte_range(), "all()");
            }
            Some((Condition::Known(holds), _)) => {
                self.disabled |= is_cfg && !holds;
                self.edits.remove(attribute);
            }
            None if attribute.meta.to_token_stream().to_string() == "allow (unsafe_code)" => {
                let end = attribute.span().byte_range().end;
                self.edits.replace(end..end, UNSAFE_ADVICE);
            }
            None => {}
        }
    }

    fn visit_item_extern_crate(&mut self, _: &syn::ItemExternCrate) {
        self.disabled = true;
    }

    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        if cfg::is_disabled(&item.attrs, &self.needs.features) {
            return self.disabled = true;
        }
        self.path.push(item.ident.to_string());
        visit::visit_item_mod(self, item);
        if let Some(semicolon) = item.semi {
            match module(self.needs, &self.path) {
                Ok(text) => {
                    let block = format!(" {{\n{}}}\n", indent(&text));
                    self.edits.replace(semicolon.span.byte_range(), block);
                }
                Err(fault) => self.fault = Some(fault),
            }
        }
        self.path.pop();
    }

    fn visit_item_impl(&mut self, item: &syn::ItemImpl) {
        let first = item.self_ty.to_token_stream().into_iter().next();
        self.owner = first.map(|name| name.to_string());
        visit::visit_item_impl(self, item);
    }

    fn visit_impl_item_fn(&mut self, item: &syn::ImplItemFn) {
        let name = format!("{}::{}", self.owner.as_deref().unwrap_or_default(), item.sig.ident);
        self.empty_if_idle(&name, &item.block);
        visit::visit_impl_item_fn(self, item);
    }

    fn visit_item_fn(&mut self, item: &syn::ItemFn) {
        self.empty_if_idle(&item.sig.ident.to_string(), &item.block);
        visit::visit_item_fn(self, item);
    }

    fn visit_vis_restricted(&mut self, visibility: &syn::VisRestricted) {
        if visibility.in_token.is_some() {
            self.visit_path(&visibility.path);
        }
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.rewrite_roots(call.tokens.clone());
    }

    fn visit_ident(&mut self, name: &syn::Ident) {
        if name == "crate" {
            self.edits.replace(name.span().byte_range(), self.root());
        }
    }
}
