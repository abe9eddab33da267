//! The names that a piece of code uses.

use std::collections::HashSet;
use std::string::{String, ToString};
use std::vec::Vec;

use proc_macro2::{TokenStream, TokenTree};
use syn::UseTree;

/// Names alone, with no scopes: at worst that keeps an item whose namesake is used.
#[derive(Default)]
pub struct Mentions {
    /// Those that may be an item.
    pub paths: HashSet<String>,
    /// Those after `.` or `::`, which may be a method or an associated item.
    pub members: HashSet<String>,
}

impl Mentions {
    pub fn of(code: TokenStream) -> Self {
        let mut mentions = Mentions::default();
        mentions.add(code);
        mentions
    }

    pub fn add(&mut self, code: TokenStream) {
        let mut before: [String; 3] = Default::default();
        for token in code {
            let text = match token {
                TokenTree::Group(group) => {
                    self.add(group.stream());
                    String::new()
                }
                other => other.to_string(),
            };
            let (is_member, is_path) = match before.each_ref().map(String::as_str) {
                [_, ".", "."] => (false, true),
                [_, _, "."] => (true, false),
                [_, _, "fn"] => (false, false),
                [owner, ":", ":"] => (true, !owner.starts_with(char::is_uppercase)),
                _ => (false, true),
            };
            self.members.extend(is_member.then(|| text.clone()));
            self.paths.extend(is_path.then(|| text.clone()));
            before.rotate_left(1);
            before[2] = text;
        }
    }
}

/// Every name in `code`, in order.
pub fn words(code: TokenStream) -> Vec<String> {
    let inside = |token| match token {
        TokenTree::Group(group) => words(group.stream()),
        TokenTree::Ident(name) => [name.to_string()].into(),
        _ => Vec::new(),
    };
    code.into_iter().flat_map(inside).collect()
}

/// What a `use` imports: each item's own name, and the name that it gets.
pub fn imports(tree: &UseTree) -> Vec<(String, String)> {
    match tree {
        UseTree::Path(path) => imports(&path.tree),
        UseTree::Name(name) => [(name.ident.to_string(), name.ident.to_string())].into(),
        UseTree::Rename(pair) => [(pair.ident.to_string(), pair.rename.to_string())].into(),
        UseTree::Glob(_) => Vec::new(),
        UseTree::Group(group) => group.items.iter().flat_map(imports).collect(),
    }
}
