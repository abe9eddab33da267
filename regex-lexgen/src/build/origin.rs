//! Where a grammar file takes its derive from.

use std::string::{String, ToString};
use std::vec::Vec;

use syn::visit::{self, Visit};
use syn::{Ident, Path, UseTree};

/// What the file declares, without the scopes.
#[derive(Default)]
pub struct Declarations<'a> {
    modules: Vec<&'a Ident>,
    /// Each import's path, and the name that it gets.
    imports: Vec<(Vec<&'a Ident>, &'a Ident)>,
}

impl<'a> Visit<'a> for Declarations<'a> {
    fn visit_item_use(&mut self, import: &'a syn::ItemUse) {
        self.add_import(&import.tree, &[]);
    }

    fn visit_item_extern_crate(&mut self, item: &'a syn::ItemExternCrate) {
        self.imports.extend(item.rename.iter().map(|rename| ([&item.ident].into(), &rename.1)));
    }

    fn visit_item_mod(&mut self, module: &'a syn::ItemMod) {
        self.modules.push(&module.ident);
        visit::visit_item_mod(self, module);
    }
}

impl<'a> Declarations<'a> {
    pub fn of(file: &'a syn::File) -> Self {
        let mut names = Declarations::default();
        names.visit_file(file);
        names
    }

    /// The names that the derive had before an import renamed it, and then its name here.
    pub fn spellings<'b>(&'b self, derive: &'b Path) -> impl Iterator<Item = &'b Ident> {
        let imports = derive.get_ident().into_iter().flat_map(|name| self.imported_as(name));
        let here = derive.segments.last().map(|segment| &segment.ident);
        imports.filter_map(|path| path.last().copied()).chain(here)
    }

    /// The `lg` of `#[derive(lg::Lexer)]` or of `use lg::Lexer`, unless that is a module or an alias.
    pub fn crate_of(&self, derive: &Path) -> Option<String> {
        let path: Vec<&Ident> = derive.segments.iter().map(|segment| &segment.ident).collect();
        match path[..] {
            [name] => self.imported_as(name).find_map(|path| self.root_of(path)),
            _ => self.root_of(&path),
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

    fn imported_as<'b>(&'b self, name: &'b Ident) -> impl Iterator<Item = &'b [&'b Ident]> {
        self.imports.iter().filter(move |import| import.1 == name).map(|import| &import.0[..])
    }

    /// The crate at whose root `path` names an item.
    fn root_of(&self, path: &[&Ident]) -> Option<String> {
        let [first, _] = *path else { return None };
        let [name] = *self.imported_as(first).next().unwrap_or(&path[..1]) else { return None };
        let is_keyword = ["crate", "self", "super"].iter().any(|word| name == word);
        (!is_keyword && !self.modules.contains(&name)).then(|| name.to_string())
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
            assert_eq!(Declarations::of(&file).crate_of(&derive).as_deref(), expected, "{text}");
        }
    }
}
