//! Removing the items of the run time that a lexer cannot reach.

use std::collections::HashSet;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use proc_macro2::TokenStream;
use quote::{quote, ToTokens};
use syn::spanned::Spanned;
use syn::{ImplItem, Item, ItemEnum, ItemImpl, ItemMacro, UseTree, Visibility};

use super::edits::Edits;
use super::mentions::{imports, words, Mentions};

/// `text` without what neither `roots` nor the public methods of the kept types lead to.
pub fn prune(text: &str, roots: Mentions) -> syn::Result<String> {
    let file = syn::parse_file(text)?;
    let mut items = Vec::new();
    flatten(&file.items, false, &mut items);
    let mut reach = Reach { items, mentioned: roots, defined: HashSet::new() };
    reach.defined = reach.items.iter().filter_map(|(item, _)| name(item)).collect();
    reach.spread();

    let mut edits = Edits::new(text);
    reach.sweep(&file.items, false, &mut edits);
    Ok(edits.apply())
}

/// Lists the items of all modules, each with whether it is in the engine.
fn flatten<'a>(items: &'a [Item], in_engine: bool, all: &mut Vec<(&'a Item, bool)>) {
    for item in items {
        all.push((item, in_engine));
        if let Item::Mod(module) = item {
            flatten(content(module), in_engine || module.ident == ENGINE, all);
        }
    }
}

/// The module whose public methods are not for users.
const ENGINE: &str = "engine";

fn content(module: &syn::ItemMod) -> &[Item] {
    module.content.as_ref().map_or(&[], |(_, items)| items)
}

fn name(item: &Item) -> Option<String> {
    let name = match item {
        Item::Const(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Fn(item) => &item.sig.ident,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Trait(item) => &item.ident,
        Item::Type(item) => &item.ident,
        _ => return None,
    };
    (name != "_").then(|| name.to_string())
}

struct Reach<'a> {
    items: Vec<(&'a Item, bool)>,
    defined: HashSet<String>,
    /// By the roots, and by the code that is kept so far.
    mentioned: Mentions,
}

impl Reach<'_> {
    /// Adds the mentions of kept code, until that keeps no more.
    fn spread(&mut self) {
        let mut waiting = self.items.clone();
        let mut members: Vec<(&ImplItem, bool)> = Vec::new();
        loop {
            let mut code = TokenStream::new();
            waiting.retain(|&(item, in_engine)| {
                match item {
                    Item::Mod(_) => return false,
                    Item::Use(import) => {
                        for (own, given) in imports(&import.tree) {
                            if self.mentioned.paths.contains(&given) {
                                let is_new = self.mentioned.paths.insert(own);
                                code.extend(is_new.then(|| quote!(;)));
                            }
                        }
                        return true;
                    }
                    _ if !self.keeps(item) => return true,
                    Item::Impl(block) if block.trait_.is_none() => {
                        let ItemImpl { generics, self_ty, .. } = block;
                        let bounds = &generics.where_clause;
                        code.extend(quote!(#generics #self_ty #bounds));
                        members.extend(block.items.iter().map(|member| (member, in_engine)));
                    }
                    Item::Enum(ItemEnum { generics, variants, .. }) => {
                        let fields = variants.iter().map(|variant| &variant.fields);
                        code.extend(quote!(#generics #(#fields)*));
                    }
                    _ => item.to_tokens(&mut code),
                }
                false
            });
            let kept = members.extract_if(.., |member| self.keeps_member(member.0, member.1));
            kept.for_each(|(member, _)| member.to_tokens(&mut code));
            if code.is_empty() {
                return;
            }
            self.mentioned.add(code);
        }
    }

    /// Whether the name is another crate's, or that of an item that is kept.
    fn has(&self, name: &str) -> bool {
        !self.defined.contains(name) || self.mentioned.paths.contains(name)
    }

    fn keeps(&self, item: &Item) -> bool {
        match item {
            Item::Impl(block) => self.keeps_impl(block),
            Item::Macro(call) => self.keeps_macro(call),
            Item::Use(import) => self.kept_imports(&import.tree).is_some(),
            Item::Mod(module) => content(module).iter().any(|item| match item {
                Item::Use(import) => {
                    let is_ours = |(name, _): &(String, String)| self.defined.contains(name);
                    let exports = imports(&import.tree).into_iter().filter(is_ours);
                    !matches!(import.vis, Visibility::Inherited) && { exports }
                        .any(|(name, _)| self.has(&name))
                }
                Item::ExternCrate(_) => false,
                _ => self.keeps(item),
            }),
            _ => name(item).is_none_or(|name| self.has(&name)),
        }
    }

    /// An impl of one of our traits goes with the trait. Any other needs all that its header names.
    fn keeps_impl(&self, block: &ItemImpl) -> bool {
        let ItemImpl { generics, self_ty, trait_, .. } = block;
        let implemented = trait_.as_ref().and_then(|(path, _)| path.segments.last());
        match implemented.map(|last| last.ident.to_string()) {
            Some(name) if self.defined.contains(&name) => self.has(&name),
            _ => words(quote!(#generics #self_ty)).iter().all(|name| self.has(name)),
        }
    }

    /// A macro that implements one of our traits goes with the trait, and so do its calls.
    fn keeps_macro(&self, item: &ItemMacro) -> bool {
        let definition = self.items.iter().find_map(|(other, _)| match other {
            Item::Macro(other) if item.mac.path.is_ident(other.ident.as_ref()?) => Some(other),
            _ => None,
        });
        let words = words(definition.unwrap_or(item).mac.tokens.clone());
        let header =
            words.iter().skip_while(|word| *word != "impl").take_while(|word| *word != "for");
        header.filter(|word| self.defined.contains(*word)).last().is_none_or(|name| self.has(name))
    }

    fn keeps_member(&self, member: &ImplItem, in_engine: bool) -> bool {
        let (name, visibility) = match member {
            ImplItem::Const(member) => (&member.ident, &member.vis),
            ImplItem::Fn(member) => (&member.sig.ident, &member.vis),
            _ => return true,
        };
        self.mentioned.members.contains(&name.to_string())
            || (!in_engine && matches!(visibility, Visibility::Public(_)))
    }

    /// Whether an import may name it.
    fn can_import(&self, name: &syn::Ident) -> bool {
        let mut modules = self.items.iter().map(|(item, _)| *item);
        match modules.find(|item| matches!(item, Item::Mod(module) if module.ident == *name)) {
            Some(module) => self.keeps(module),
            None => self.has(&name.to_string()),
        }
    }

    /// The text of the tree without the imports of what is pruned.
    fn kept_imports(&self, tree: &UseTree) -> Option<String> {
        match tree {
            UseTree::Path(path) => {
                let rest =
                    self.can_import(&path.ident).then(|| self.kept_imports(&path.tree))??;
                Some(format!("{}::{rest}", path.ident))
            }
            UseTree::Name(one) => self.can_import(&one.ident).then(|| one.ident.to_string()),
            UseTree::Rename(one) => {
                self.can_import(&one.ident).then(|| format!("{} as {}", one.ident, one.rename))
            }
            UseTree::Glob(_) => Some("*".to_string()),
            UseTree::Group(group) => {
                let kept = group.items.iter().filter_map(|tree| self.kept_imports(tree));
                let kept: Vec<String> = kept.collect();
                (!kept.is_empty()).then(|| format!("{{{}}}", kept.join(", ")))
            }
        }
    }

    fn sweep(&self, items: &[Item], in_engine: bool, edits: &mut Edits) {
        for item in items {
            match item {
                Item::Use(import) if is_foreign(&import.tree) => {}
                Item::Use(import) => match self.kept_imports(&import.tree) {
                    Some(text) => edits.replace(import.tree.span().byte_range(), text),
                    None => edits.remove(item),
                },
                _ if !self.keeps(item) => edits.remove(item),
                Item::Mod(module) => {
                    self.sweep(content(module), in_engine || module.ident == ENGINE, edits);
                }
                Item::Impl(block) if block.trait_.is_none() => {
                    let unused =
                        block.items.iter().filter(|one| !self.keeps_member(one, in_engine));
                    unused.for_each(|member| edits.remove(member));
                }
                _ => {}
            }
        }
    }
}

fn is_foreign(tree: &UseTree) -> bool {
    matches!(tree, UseTree::Path(path) if ["core", "alloc", "std"].iter().any(|name| path.ident == name))
}
