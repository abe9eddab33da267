//! The options on the enum itself: `#[lexer(...)]` or `#[logos(...)]`.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Attribute, Ident, Lifetime, LitBool, LitStr, Path, Result, Type};

use super::list::{self, unknown, Entry};
use super::literal::StringLiteral;
use super::{old_logos, warnings, Dialect, Reader};
use crate::grammar::{Backend, Lint};

const OPTIONS: &[&str] = &[
    "skip",
    "subpattern",
    "extras",
    "error",
    "utf8",
    "skip_bom",
    "backend",
    "max_states",
    "brackets",
    "strict_tabs",
    "mode",
    "manual_modes",
    "mode_enum",
    "kind_enum",
    "allow",
    "crate",
    "type",
    "lifetime",
];
const GIVEN_ONCE: &[&str] = &[
    "extras",
    "error",
    "utf8",
    "skip_bom",
    "backend",
    "max_states",
    "strict_tabs",
    "source",
    "version",
    "mode_enum",
    "kind_enum",
    "crate",
    "lifetime",
];

/// The options that are not part of the grammar, or that wait until the variants are read.
#[derive(Default)]
pub struct Settings {
    pub skips: Vec<Entry>,
    pub brackets: Vec<(Ident, Ident)>,
    pub allowed: Vec<Lint>,
    pub extras: Option<Type>,
    pub error: Option<Type>,
    pub error_callback: Option<TokenStream>,
    pub runtime: Option<TokenStream>,
    pub mode_enum: Option<Ident>,
    pub kind_enum: Option<Ident>,
    pub types: Vec<(Ident, Type)>,
    /// `Some(None)` is `lifetime = none`.
    pub lifetime: Option<Option<Lifetime>>,
}

impl Reader {
    pub(super) fn read_settings(&mut self, attributes: &[Attribute]) -> Settings {
        let (mut settings, mut seen) = (Settings::default(), Vec::new());
        for attribute in attributes {
            if let Some(name) =
                self.rule_attribute(attribute).filter(|name| *name != "extras" && *name != "error")
            {
                self.fail(name.span(), format!("`#[{name}]` belongs on a variant"));
            }
            if !attribute.path().is_ident(self.dialect.attribute()) {
                continue;
            }
            for entry in self.note(list::of_attribute(attribute)).unwrap_or_default() {
                let name = entry.name();
                if GIVEN_ONCE.contains(&name.as_str()) && seen.contains(&name) {
                    self.fail(entry.span(), format!("`{name}` is given twice"));
                }
                let outcome = self.read_setting(&name, entry, &mut settings);
                self.note(outcome);
                seen.extend(GIVEN_ONCE.contains(&name.as_str()).then_some(name));
            }
        }
        self.grammar.skips_bom &= self.grammar.utf8;
        settings
    }

    fn read_setting(&mut self, name: &str, entry: Entry, settings: &mut Settings) -> Result<()> {
        match name {
            "skip" => settings.skips.push(entry),
            "subpattern" => self.read_subpattern(&entry)?,
            "extras" => settings.extras = Some(entry.parse_value("extras = MyState")?),
            "error" => read_error(&entry, settings)?,
            "utf8" => self.grammar.utf8 = entry.parse_value::<LitBool>("utf8 = false")?.value,
            "skip_bom" => {
                self.grammar.skip_bom =
                    Some(entry.parse_value::<LitBool>("skip_bom = true")?.value);
            }
            "backend" => self.grammar.backend = Some(backend(&entry)?),
            "max_states" => {
                let limit: u32 = entry.number("max_states = 200_000")?;
                self.grammar.max_states = limit as usize;
            }
            "brackets" => match <[Ident; 2]>::try_from(entry.words("brackets(LParen, RParen)")?) {
                Ok([open, close]) => settings.brackets.push((open, close)),
                Err(_) => return Err(entry.expected("brackets(LParen, RParen)")),
            },
            "strict_tabs" => {
                self.grammar.strict_tabs =
                    entry.parse_value::<LitBool>("strict_tabs = true")?.value;
            }
            "mode" => self.read_inheritance(&entry)?,
            "manual_modes" => {
                for mode in entry.words("manual_modes(Text)")? {
                    let mode = self.mode_number(&mode)?;
                    self.modes.entered_by_hand.push(mode);
                }
            }
            "mode_enum" => settings.mode_enum = Some(entry.parse_value("mode_enum = Mode")?),
            "kind_enum" if self.dialect == Dialect::Logos => {
                return Err(entry.error("only `derive(Lexer)` gives kinds"))
            }
            "kind_enum" => settings.kind_enum = Some(entry.parse_value("kind_enum = TokenKind")?),
            "allow" => settings.allowed.extend(warnings::allowed(&entry)?),
            "crate" => {
                let path: Path = entry.parse_value("crate = my::path")?;
                settings.runtime = Some(path.into_token_stream());
            }
            "type" => {
                let binding = entry.rest("type T = &str")?;
                let concrete = binding.parse_value("type T = &str")?;
                let parameter = binding.tokens().into_iter().take(1).collect();
                settings.types.push((syn::parse2(parameter)?, concrete));
            }
            "lifetime" if entry.value("lifetime = 'a")?.name() == "none" => {
                settings.lifetime = Some(None)
            }
            "lifetime" => settings.lifetime = Some(Some(entry.parse_value("lifetime = 'a")?)),
            // logos draws its automaton there. `regex-lexgen show` does that here.
            "export_dir" if self.dialect == Dialect::Logos => {}
            "version" if self.dialect == Dialect::Logos => _ = old_logos::version(&entry)?,
            "source" if self.dialect == Dialect::Logos => {
                self.grammar.utf8 = old_logos::source_is_utf8(&entry)?;
            }
            "source" => {
                return Err(entry.error("the source is `str`, or `[u8]` with `utf8 = false`"))
            }
            "" => return Err(entry.expected("skip \" \"")),
            _ => return Err(entry.error(unknown("option", name, OPTIONS))),
        }
        Ok(())
    }

    fn read_subpattern(&mut self, entry: &Entry) -> Result<()> {
        const EXAMPLE: &str = "subpattern digit = \"[0-9]\"";
        let binding = entry.rest(EXAMPLE)?;
        let text = StringLiteral::read(&binding.value(EXAMPLE)?)?;
        let name = binding.name();
        if self.subpatterns.has(&name) {
            return Err(binding.error(format!("the subpattern `{name}` is defined twice")));
        }
        let locate =
            |error| syn::Error::new(text.span, format!("in the subpattern `{name}`: {error}"));
        self.subpatterns.define(&name, &text.as_regex(), text.unicode).map_err(locate)
    }
}

fn backend(entry: &Entry) -> Result<Backend> {
    let name: LitStr = entry.parse_value("backend = \"table\"")?;
    match name.value().as_str() {
        "match" => Ok(Backend::Match),
        "table" => Ok(Backend::Table),
        other => Err(syn::Error::new(name.span(), unknown("backend", other, &["match", "table"]))),
    }
}

fn read_error(entry: &Entry, settings: &mut Settings) -> Result<()> {
    const EXAMPLE: &str = "error(MyError, callback)";
    let Some(arguments) = entry.arguments() else {
        settings.error = Some(entry.parse_value("error = MyError")?);
        return Ok(());
    };
    let (named, callback) = match &list::split(arguments, true)[..] {
        [named] => (named.tokens(), None),
        [named, callback] if !callback.is_assignment() => (named.tokens(), Some(callback.tokens())),
        [named, callback] if callback.name() == "callback" => {
            (named.tokens(), Some(callback.value(EXAMPLE)?.tokens()))
        }
        _ => return Err(entry.expected(EXAMPLE)),
    };
    settings.error = Some(syn::parse2(named)?);
    settings.error_callback = callback;
    Ok(())
}
