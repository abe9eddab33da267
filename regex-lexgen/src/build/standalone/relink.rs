//! Pointing the paths that start with this crate's name at the bundled module.

use std::collections::HashSet;
use std::string::{String, ToString};
use std::vec::Vec;

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::quote;
use regex_lexgen_compiler::syntax::Dialect;
use regex_lexgen_compiler::Compilation;
use syn::Item;

use super::mentions::words;

/// The new code, and the names that it may take from the crate.
pub fn relink(
    items: &[Item],
    lexers: &[Compilation],
    module: &Ident,
) -> (TokenStream, HashSet<String>) {
    let mut names: Vec<Vec<String>> =
        lexers.iter().map(|lexer| words(lexer.definition.runtime.clone())).collect();
    let usual = lexers.iter().map(|lexer| lexer.definition.dialect).chain([Dialect::Lexer]);
    names.extend(usual.map(|dialect| [dialect.usual_crate().to_string()].into()));
    let code = items.iter().map(|item| match item {
        Item::ExternCrate(link) if names.contains(&[link.ident.to_string()].into()) => {
            let (visibility, name) = (&link.vis, &link.ident);
            link.rename.as_ref().map(|(_, alias)| quote!(#visibility use #name as #alias;))
        }
        _ => Some(quote!(#item)),
    });
    let code: TokenStream = code.flatten().collect();
    let mut linker = Linker { names, module, imported: HashSet::new(), imports_all: false };
    let relinked = linker.rewrite(code.clone(), 0);
    if linker.imports_all {
        linker.imported.extend(words(code));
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
    /// `depth` is the number of modules around `code`.
    fn rewrite(&mut self, code: TokenStream, depth: usize) -> TokenStream {
        let tokens: Vec<TokenTree> = code.into_iter().collect();
        let (mut done, mut at) = (Vec::new(), 0);
        while let Some(token) = tokens.get(at) {
            if let Some(len) = self.crate_path(&tokens[at..]).filter(|_| starts_path(&done)) {
                if ends_with_separator(&done) {
                    done.truncate(done.len() - 2);
                }
                let (module, ups) = (self.module, (0..depth).map(|_| quote!(super::)));
                done.extend(quote!(#(#ups)* #module));
                at += len;
                match &tokens[at..] {
                    [_, _, taken, ..] if ends_with_separator(&tokens[at..at + 2]) => {
                        self.imports_all |= taken.to_string().contains('*');
                        self.imported.extend(words(taken.clone().into()));
                    }
                    _ => self.imports_all = true,
                }
                continue;
            }
            done.push(match token {
                TokenTree::Group(group) => {
                    let is_module = group.delimiter() == Delimiter::Brace
                        && matches!(&done[..], [.., TokenTree::Ident(word), _] if word == "mod");
                    let inside = self.rewrite(group.stream(), depth + usize::from(is_module));
                    Group::new(group.delimiter(), inside).into()
                }
                other => other.clone(),
            });
            at += 1;
        }
        done.into_iter().collect()
    }

    /// How many of the first tokens name this crate, if `::` or `as` follows them.
    fn crate_path(&self, tokens: &[TokenTree]) -> Option<usize> {
        let is_word = |at: usize, word: &str| matches!(tokens.get(at), Some(TokenTree::Ident(found)) if found == word);
        let is_separator = |at: usize| tokens.get(at..at + 2).is_some_and(ends_with_separator);
        self.names.iter().find_map(|path| {
            let len = 3 * path.len() - 2;
            let matches = path.iter().enumerate().all(|(index, word)| {
                is_word(3 * index, word) && (index == 0 || is_separator(3 * index - 2))
            });
            (matches && (is_separator(len) || is_word(len, "as"))).then_some(len)
        })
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
