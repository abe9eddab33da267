//! Pointing the paths that start with this crate's name at the bundled module.

use std::collections::HashSet;
use std::string::{String, ToString};
use std::vec::Vec;

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::quote;
use regex_lexgen_compiler::syntax::Dialect;
use regex_lexgen_compiler::Compilation;
use syn::Item;

/// The new code, and the names that it may take from the crate.
pub fn relink(
    items: &[Item],
    lexers: &[&Compilation],
    module: &Ident,
) -> (TokenStream, HashSet<String>) {
    let mut names: Vec<Vec<String>> =
        lexers.iter().map(|lexer| words(lexer.definition.runtime.clone())).collect();
    let usual = lexers.iter().map(|lexer| lexer.definition.dialect).chain([Dialect::Lexer]);
    names.extend(usual.map(|dialect| [dialect.usual_crate().to_string()].into()));
    let code = items.iter().map(|item| match item {
        Item::ExternCrate(link) if names.contains(&[link.ident.to_string()].into()) => {
            let (visibility, name) = (&link.vis, &link.ident);
            let (_, alias) = link.rename.as_ref()?;
            // At a crate's root, the alias holds in every module.
            names.push([alias.to_string()].into());
            Some(quote!(#[allow(unused_imports)] #visibility use #name as #alias;))
        }
        _ => Some(quote!(#item)),
    });
    let code: TokenStream = code.flatten().collect();
    let mut linker = Linker { names, module, imported: HashSet::new(), imports_all: false };
    let relinked = linker.rewrite(code.clone(), 0, false);
    if linker.imports_all {
        // Variables are often called `values`. The module of that name is part of a path.
        let text = code.to_string().replace(' ', "");
        let has_module = text.contains("values::") || text.contains("::values");
        linker
            .imported
            .extend(words(code).into_iter().filter(|word| word != "values" || has_module));
    }
    (relinked, linker.imported)
}

struct Linker<'a> {
    /// The paths that mean this crate.
    names: Vec<Vec<String>>,
    module: &'a Ident,
    imported: HashSet<String>,
    /// Whether a glob or another name for the crate hides what is taken from it.
    imports_all: bool,
}

impl Linker<'_> {
    /// `depth` is the number of modules around `code`, and `in_use` whether it is part of a `use`.
    fn rewrite(&mut self, code: TokenStream, depth: usize, mut in_use: bool) -> TokenStream {
        let tokens: Vec<TokenTree> = code.into_iter().collect();
        let (mut done, mut at) = (Vec::new(), 0);
        while let Some(token) = tokens.get(at) {
            let is_alias = in_use && is_word(done.last(), "as");
            let found = self.crate_path(&tokens[at..], in_use);
            if let Some(len) = found.filter(|_| starts_path(&done) && !is_alias) {
                drop_separator(&mut done);
                let (module, ups) = (self.module, (0..depth).map(|_| quote!(super::)));
                done.extend(quote!(#(#ups)* #module));
                at += len;
                let name = &tokens[at - 1];
                match &tokens[at..] {
                    [_, _, taken, ..] if ends_with_separator(&tokens[at..at + 2]) => {
                        self.imports_all |= taken.to_string().contains('*');
                        self.imported.extend(words(taken.clone().into()));
                        if let TokenTree::Group(list) = taken {
                            done.extend_from_slice(&tokens[at..at + 2]);
                            done.push(self.name_self(list, name).into());
                            at += 3;
                        }
                    }
                    rest => done.extend(self.keep_name(name, rest.first())),
                }
                continue;
            }
            let token = match token {
                // In `use other::{...}`, no path starts.
                TokenTree::Group(group) if !in_use || starts_path(&done) => {
                    let is_module = group.delimiter() == Delimiter::Brace
                        && matches!(&done[..], [.., TokenTree::Ident(word), _] if word == "mod");
                    let depth = depth + usize::from(is_module);
                    let inside = self.rewrite(group.stream(), depth, in_use);
                    if in_use && words(inside.clone()).contains(&self.module.to_string()) {
                        drop_separator(&mut done);
                    }
                    Group::new(group.delimiter(), inside).into()
                }
                other => other.clone(),
            };
            // A `<` is that of `impl Trait + use<'a>`.
            let ends_use =
                matches!(&token, TokenTree::Punct(mark) if matches!(mark.as_char(), ';' | '<'));
            in_use = (in_use && !ends_use) || is_word(Some(&token), "use");
            done.push(token);
            at += 1;
        }
        done.into_iter().collect()
    }

    /// The list after `use name::`, in which `self` imports the crate itself.
    fn name_self(&mut self, list: &Group, name: &TokenTree) -> Group {
        let (mut tokens, mut done) = (list.stream().into_iter().peekable(), TokenStream::new());
        while let Some(token) = tokens.next() {
            let alias = is_word(Some(&token), "self").then(|| self.keep_name(name, tokens.peek()));
            done.extend(quote!(#token #alias));
        }
        Group::new(list.delimiter(), done)
    }

    /// What must follow an import of the crate itself, so that it still brings in the same name.
    fn keep_name(&mut self, name: &TokenTree, next: Option<&TokenTree>) -> TokenStream {
        if is_word(next, "as") {
            self.imports_all = true;
            return TokenStream::new();
        }
        quote!(as #name)
    }

    /// How many of the first tokens name this crate. Outside a `use`, `::` must follow them.
    fn crate_path(&self, tokens: &[TokenTree], in_use: bool) -> Option<usize> {
        let is_separator = |at: usize| tokens.get(at..at + 2).is_some_and(ends_with_separator);
        self.names.iter().find_map(|path| {
            let len = 3 * path.len() - 2;
            let matches = path.iter().enumerate().all(|(index, word)| {
                is_word(tokens.get(3 * index), word) && (index == 0 || is_separator(3 * index - 2))
            });
            (matches && (in_use || is_separator(len))).then_some(len)
        })
    }
}

fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(found)) if found == word)
}

/// A leading `::` is for crates, and the module is none.
fn drop_separator(tokens: &mut Vec<TokenTree>) {
    if ends_with_separator(tokens) {
        tokens.truncate(tokens.len() - 2);
    }
}

fn ends_with_separator(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [.., TokenTree::Punct(first), TokenTree::Punct(second)]
        if first.as_char() == ':' && first.spacing() == Spacing::Joint && second.as_char() == ':')
}

/// Whether a name after `before` is the first of its path.
fn starts_path(before: &[TokenTree]) -> bool {
    const BEFORE_PATHS: [&str; 13] = [
        "use", "as", "for", "impl", "mut", "dyn", "in", "return", "where", "let", "if", "match",
        "const",
    ];
    match before {
        [.., TokenTree::Punct(mark), _, _, _] if mark.as_char() == '\'' => true,
        [.., TokenTree::Ident(word), _, _] if ends_with_separator(before) => {
            BEFORE_PATHS.iter().any(|keyword| word == keyword)
        }
        _ => true,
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
