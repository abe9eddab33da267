//! The crate that a grammar file takes its derive from.

use std::string::{String, ToString};
use std::vec::Vec;

use syn::{Ident, Item, Path, UseTree};

/// The `lg` of `#[derive(lg::Lexer)]` or of `use lg::Lexer`, unless that is a module or an alias.
pub fn crate_of(derive: &Path, items: &[Item]) -> Option<String> {
    let mut names = Names::default();
    names.add_items(items);
    let path: Vec<&Ident> = derive.segments.iter().map(|segment| &segment.ident).collect();
    let found = match path[..] {
        [name] => names.imported_as(name).find_map(|path| names.crate_of(path)),
        _ => names.crate_of(&path),
    };
    found.map(ToString::to_string)
}

/// What the file's modules declare, without their scopes.
#[derive(Default)]
struct Names<'a> {
    modules: Vec<&'a Ident>,
    /// Each import's path, and the name that it gets.
    imports: Vec<(Vec<&'a Ident>, &'a Ident)>,
}

impl<'a> Names<'a> {
    fn add_items(&mut self, items: &'a [Item]) {
        for item in items {
            match item {
                Item::Use(import) => self.add_import(&import.tree, &[]),
                Item::ExternCrate(syn::ItemExternCrate { ident, rename: Some(rename), .. }) => {
                    self.imports.push(([ident].into(), &rename.1));
                }
                Item::Mod(module) => {
                    self.modules.push(&module.ident);
                    module.content.iter().for_each(|(_, items)| self.add_items(items));
                }
                _ => {}
            }
        }
    }

    fn add_import(&mut self, tree: &'a UseTree, before: &[&'a Ident]) {
        let with = |last: &'a Ident| -> Vec<&Ident> {
            before
                .iter()
                .copied()
                .chain((last != "self" || before.is_empty()).then_some(last))
                .collect()
        };
        match tree {
            UseTree::Path(path) => self.add_import(&path.tree, &with(&path.ident)),
            UseTree::Group(group) => {
                group.items.iter().for_each(|one| self.add_import(one, before))
            }
            UseTree::Name(leaf) => self.imports.push((with(&leaf.ident), &leaf.ident)),
            UseTree::Rename(leaf) => self.imports.push((with(&leaf.ident), &leaf.rename)),
            UseTree::Glob(_) => {}
        }
    }

    fn imported_as(&self, name: &'a Ident) -> impl Iterator<Item = &[&'a Ident]> {
        self.imports.iter().filter(move |import| import.1 == name).map(|import| &import.0[..])
    }

    /// The crate at whose root `path` names an item.
    fn crate_of(&self, path: &[&'a Ident]) -> Option<&'a Ident> {
        let [first, _] = *path else { return None };
        let [name] = *self.imported_as(first).next().unwrap_or(&path[..1]) else { return None };
        let is_keyword = ["crate", "self", "super"].iter().any(|word| name == word);
        (!is_keyword && !self.modules.contains(&name)).then_some(name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_crate_behind_aliases_and_modules() {
        for (text, derive, expected) in [
            ("", "lg::Lexer", Some("lg")),
            ("use lg::{self, Lexer};", "Lexer", Some("lg")),
            ("use {lg::Lexer, std::fmt};", "Lexer", Some("lg")),
            ("use lg as short; use short::Lexer;", "Lexer", Some("lg")),
            ("use lg::{self as short};", "short::Lexer", Some("lg")),
            ("extern crate lg as short;", "short::Lexer", Some("lg")),
            ("use prelude::Lexer; mod prelude { pub use lg::Lexer; }", "Lexer", Some("lg")),
            ("mod prelude; use prelude::Lexer;", "Lexer", None),
            ("use crate::prelude;", "prelude::Lexer", None),
            ("use super::Lexer;", "Lexer", None),
        ] {
            let (file, derive) = (syn::parse_file(text).unwrap(), syn::parse_str(derive).unwrap());
            assert_eq!(crate_of(&derive, &file.items).as_deref(), expected, "{text}");
        }
    }
}
