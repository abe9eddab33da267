//! An ordinary Rust file that holds token enums among other items.

use std::borrow::ToOwned;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use regex_lexgen_compiler::syntax::{self, Diagnostic, Dialect};
use regex_lexgen_compiler::{manifest, Compilation};
use syn::punctuated::Punctuated;
use syn::{Attribute, Item, ItemEnum, Meta, Path, Stmt, Token};

use super::{origin, Backend, Error};

pub struct GrammarFile {
    pub name: String,
    /// With line feeds for line ends, as rustc reads it. Spans count in this text.
    pub text: String,
    pub syntax: syn::File,
}

impl GrammarFile {
    pub fn parse(name: &str, text: &str) -> Result<Self, Error> {
        let text = text.strip_prefix('\u{FEFF}').unwrap_or(text).replace("\r\n", "\n");
        match syn::parse_file(&text) {
            Ok(syntax) => Ok(GrammarFile { name: name.to_owned(), text, syntax }),
            Err(error) => {
                let mut diagnostic = Diagnostic::from(error);
                if let Some(cause) = why_not_tokens(&text) {
                    diagnostic.message = cause.to_owned();
                }
                Err(Error::new(describe(name, &diagnostic)))
            }
        }
    }

    /// Compiles the token enum called `only`, or all of them, in the file's order.
    pub fn compile(
        &self,
        only: Option<&str>,
        backend: Option<Backend>,
    ) -> Result<Vec<Compilation>, Error> {
        let mut enums = Vec::new();
        self.syntax.items.iter().for_each(|item| token_enums(item, &mut enums));
        let names: Vec<String> = enums.iter().map(|(item, _)| item.ident.to_string()).collect();
        enums.retain(|(item, _)| only.is_none_or(|name| item.ident == name));
        let name = &self.name;
        match only {
            _ if names.is_empty() => {
                // A line comment may have taken the whole of a badly saved file.
                let cause = badly_saved(&self.text).unwrap_or(
                    "no enum here derives `Lexer` or `Logos`\n\
                     help: a derive in a macro, in a method or under `cfg_attr` is not seen",
                );
                return Err(Error::new(format!("{name}: error: {cause}")));
            }
            Some(wanted) if enums.is_empty() => {
                let names = names.join("`, `");
                return Err(Error::new(format!(
                    "{name}: error: there is no token enum `{wanted}`, only `{names}`"
                )));
            }
            _ => {}
        }
        let compile = |(item, dialect): (&ItemEnum, Dialect)| {
            let definition = refuse_conditions(item, dialect)
                .and_then(|()| syntax::read(&item.clone().into(), dialect));
            let mut definition =
                definition.map_err(|error| Error::new(self.describe(&error.into())))?;
            let in_manifest = || manifest::runtime_name(dialect).filter(|_| in_build_script());
            definition.assume_runtime(self.crate_of_derive(item).or_else(in_manifest));
            definition.grammar.backend = backend.or(definition.grammar.backend);
            Ok(regex_lexgen_compiler::compile(definition))
        };
        enums.into_iter().map(compile).collect()
    }

    fn crate_of_derive(&self, item: &ItemEnum) -> Option<String> {
        let mut paths = item.attrs.iter().filter_map(derives).flatten();
        origin::crate_of(&paths.find(|path| dialect_of(path).is_some())?, &self.syntax.items)
    }

    /// Whether the file says `#![forbid(unsafe_code)]`.
    pub(super) fn forbids_unsafe(&self) -> bool {
        let forbids = self.syntax.attrs.iter().filter(|one| one.path().is_ident("forbid"));
        forbids.filter_map(paths).flatten().any(|lint| lint.is_ident("unsafe_code"))
    }

    /// The message after its file, line and column.
    pub fn describe(&self, diagnostic: &Diagnostic) -> String {
        describe(&self.name, diagnostic)
    }
}

/// The tokenizer gives a place, but no cause.
pub fn why_not_tokens(text: &str) -> Option<&'static str> {
    const CAUSES: &str = "this is not valid Rust: look for an unmatched bracket, an unclosed \
                          string or comment, an unknown escape or a stray character";
    text.parse::<proc_macro2::TokenStream>().is_err().then(|| badly_saved(text).unwrap_or(CAUSES))
}

fn badly_saved(text: &str) -> Option<&'static str> {
    if text.chars().take(2).any(|one| one == '\0') {
        return Some("the file looks like UTF-16 without a byte order mark; save it as UTF-8");
    }
    (text.contains('\r') && !text.contains('\n'))
        .then_some("the lines end in lone carriage returns; save the file with LF or CRLF")
}

/// rustc settles these before a derive runs. Here no one knows whether they will hold.
fn refuse_conditions(item: &ItemEnum, dialect: Dialect) -> syn::Result<()> {
    let holds_rules = |attribute: &Attribute| {
        let parts = attribute.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
        parts.into_iter().flatten().skip(1).any(|part| is_grammar(part.path(), dialect))
    };
    let on_variants = item.variants.iter().flat_map(|variant| &variant.attrs);
    let mut conditional = (on_variants.clone().filter(|one| one.path().is_ident("cfg"))).chain(
        on_variants
            .chain(&item.attrs)
            .filter(|one| one.path().is_ident("cfg_attr") && holds_rules(one)),
    );
    let message = "a generated lexer cannot depend on a `cfg`\n\
                   help: use the derive, or choose the rules in the build script with `Grammar`";
    conditional.next().map_or(Ok(()), |found| Err(syn::Error::new_spanned(found, message)))
}

/// Whether only our derive understands the attribute of this name.
pub(super) fn is_grammar(attribute: &Path, dialect: Dialect) -> bool {
    let mut names = dialect.variant_attributes().iter().copied().chain([dialect.attribute()]);
    names.any(|name| attribute.is_ident(name))
}

/// Elsewhere, the manifest that cargo names is not that of the crate which gets the code.
fn in_build_script() -> bool {
    ["OUT_DIR", "CARGO_CFG_TARGET_ARCH"].iter().all(|name| std::env::var_os(name).is_some())
}

fn describe(name: &str, diagnostic: &Diagnostic) -> String {
    let start = diagnostic.span.start();
    let level = if diagnostic.is_error() { "error" } else { "warning" };
    format!("{name}:{}:{}: {level}: {}", start.line, start.column + 1, diagnostic.message)
}

fn token_enums<'a>(item: &'a Item, found: &mut Vec<(&'a ItemEnum, Dialect)>) {
    match item {
        Item::Enum(item) => found.extend(dialect(item).map(|dialect| (item, dialect))),
        Item::Mod(syn::ItemMod { content: Some((_, items)), .. }) => {
            items.iter().for_each(|item| token_enums(item, found))
        }
        Item::Fn(function) => {
            for statement in &function.block.stmts {
                if let Stmt::Item(item) = statement {
                    token_enums(item, found);
                }
            }
        }
        _ => {}
    }
}

/// Which of our derives the enum asks for.
pub(super) fn dialect(item: &ItemEnum) -> Option<Dialect> {
    item.attrs.iter().filter_map(derives).flatten().find_map(|path| dialect_of(&path))
}

pub(super) fn dialect_of(derive: &Path) -> Option<Dialect> {
    match derive.segments.last()?.ident.to_string().as_str() {
        "Lexer" => Some(Dialect::Lexer),
        "Logos" => Some(Dialect::Logos),
        _ => None,
    }
}

/// The paths in a `#[derive(...)]`.
pub(super) fn derives(attribute: &Attribute) -> Option<Punctuated<Path, Token![,]>> {
    paths(attribute).filter(|_| attribute.path().is_ident("derive"))
}

fn paths(attribute: &Attribute) -> Option<Punctuated<Path, Token![,]>> {
    attribute.parse_args_with(Punctuated::parse_terminated).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_that_is_not_rust_gets_a_cause() {
        for (text, start) in [
            ("enum T {\n#[regex(\"\\d\")] A }", "t.rs:2:9: error: this is not valid Rust: look"),
            ("/// Tokens.\renum T {}\r", "t.rs:1:1: error: the lines end in lone carriage returns"),
            ("enum 7 {}", "t.rs:1:6: error: expected identifier"),
        ] {
            let message = GrammarFile::parse("t.rs", text).err().unwrap().to_string();
            assert!(message.starts_with(start), "{message}");
        }
    }
}
