//! An ordinary Rust file that holds token enums among other items.

use std::borrow::ToOwned;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use regex_lexgen_compiler::syntax::Diagnostic;
use regex_lexgen_compiler::Compilation;

use super::cfg::Cfg;
use super::token_enums::{self, paths, TokenEnum};
use super::{Backend, Error};

pub struct GrammarFile {
    pub name: String,
    /// With line feeds for line ends, as rustc reads it. Spans count in this text.
    pub text: String,
    pub syntax: syn::File,
    pub(super) enums: Vec<TokenEnum>,
    /// The features that are off, and that a token enum asks about.
    pub features_off: Vec<String>,
}

impl GrammarFile {
    pub fn parse(name: &str, text: &str) -> Result<Self, Error> {
        Self::configured(name, text, &[])
    }

    /// With these settings for `cfg`, beside the target's.
    pub fn configured(name: &str, text: &str, settings: &[String]) -> Result<Self, Error> {
        let text = text.strip_prefix('\u{FEFF}').unwrap_or(text).replace("\r\n", "\n");
        let fail = |error: syn::Error| {
            let mut diagnostic = Diagnostic::from(error);
            if let Some(cause) = why_not_tokens(&text) {
                diagnostic.message = cause.to_owned();
            }
            Error::new(describe(name, &diagnostic))
        };
        let (syntax, cfg) = (syn::parse_file(&text).map_err(fail)?, Cfg::new(settings)?);
        let mut features_off = Vec::new();
        let enums = token_enums::find(&syntax, &cfg, &mut |setting| {
            if setting.name == "feature" && !cfg.is_on(setting) {
                features_off
                    .extend(setting.value.clone().filter(|new| !features_off.contains(new)));
            }
        });
        let enums = enums.map_err(fail)?;
        Ok(GrammarFile { name: name.to_owned(), text, syntax, enums, features_off })
    }

    /// Compiles the token enum called `only`, or all of them, in the file's order. One that a `cfg`
    /// turns off counts only if there is no other.
    pub fn compile(
        &self,
        only: Option<&str>,
        backend: Option<Backend>,
    ) -> Result<Vec<Compilation>, Error> {
        let mut enums = self.enums_named(only)?;
        enums.retain(|one| one.derive.is_some());
        if enums.is_empty() {
            return Err(Error::new(format!(
                "{}: error: the derive is under a `cfg_attr` that does not hold\n\
                 help: give its condition with `--features` or `--cfg`",
                self.name
            )));
        }
        if enums.iter().any(|one| one.is_on) {
            enums.retain(|one| one.is_on);
        }
        enums.dedup_by_key(|version| version.place.clone());
        Ok(enums.into_iter().filter_map(|one| one.compile(backend)).collect())
    }

    /// Every version of the token enum called `only`, or of all. There is at least one.
    pub(super) fn enums_named(&self, only: Option<&str>) -> Result<Vec<&TokenEnum>, Error> {
        let is_wanted = |one: &&TokenEnum| only.is_none_or(|name| one.item.ident == name);
        let wanted: Vec<_> = self.enums.iter().filter(is_wanted).collect();
        let mut names: Vec<_> = self.enums.iter().map(|one| one.item.ident.to_string()).collect();
        names.dedup();
        let cause = match only {
            _ if !wanted.is_empty() => return Ok(wanted),
            Some(name) if !names.is_empty() => {
                &format!("there is no token enum `{name}`, only `{}`", names.join("`, `"))
            }
            // A line comment may have taken the whole of a badly saved file.
            _ => badly_saved(&self.text).unwrap_or(
                "no enum here derives `Lexer` or `Logos`\nhelp: a derive in a macro is not seen",
            ),
        };
        Err(Error::new(format!("{}: error: {cause}", self.name)))
    }

    /// Whether the file says `#![forbid(unsafe_code)]`.
    pub(super) fn forbids_unsafe(&self) -> bool {
        let forbidden = self.syntax.attrs.iter().filter_map(|one| paths(one, "forbid"));
        forbidden.flatten().any(|lint| lint.is_ident("unsafe_code"))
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

fn describe(name: &str, diagnostic: &Diagnostic) -> String {
    let start = diagnostic.span.start();
    let level = if diagnostic.is_error() { "error" } else { "warning" };
    format!("{name}:{}:{}: {level}: {}", start.line, start.column + 1, diagnostic.message)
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
