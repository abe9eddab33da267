//! Telling that an enum was written for logos 0.13 to 0.15, and which source it then has.
//!
//! That must be known before the first pattern is read, so this looks through the enum beforehand.
//! What is faulty is passed over here, and reported when it is read.

use syn::{Attribute, DataEnum, LitStr, Result, Type};

use super::list::{self, Entry};
use super::literal::StringLiteral;
use super::Reader;
use crate::grammar::{Flags, OldLogos, Pattern};

impl Reader {
    /// `known` is the version that the derive stands for, if it stands for an old one.
    pub(super) fn find_logos_version(
        &mut self,
        attributes: &[Attribute],
        data: &DataEnum,
        known: Option<OldLogos>,
    ) {
        let settings: Vec<Entry> = entries(attributes, "logos").flatten().collect();
        let setting = |name: &str| settings.iter().find(|entry| entry.name() == name);
        let of_variants =
            |name| data.variants.iter().flat_map(move |one| entries(&one.attrs, name));
        let tokens: Vec<Vec<Entry>> = of_variants("token").collect();
        let mut regexes: Vec<Vec<Entry>> = of_variants("regex").collect();
        regexes.extend(settings.iter().filter(|entry| entry.name() == "skip").map(|skip| {
            let bare = || skip.rest("").into_iter().collect();
            skip.arguments().map_or_else(bare, |arguments| list::split(arguments, false))
        }));
        let (byte_tokens, byte_regexes) = (byte_strings(&tokens), byte_strings(&regexes));
        let names_source = setting("utf8").or(setting("source")).is_some();
        let implies_bytes = !names_source && byte_tokens.len() + byte_regexes.len() > 0;

        let needs_bytes = || {
            let subpatterns = settings.iter().filter(|entry| entry.name() == "subpattern");
            let bodies =
                subpatterns.filter_map(|one| Some(vec![one.rest("").ok()?.value("").ok()?]));
            let byte_bodies = byte_strings(&bodies.collect::<Vec<_>>());
            byte_tokens.iter().any(|text| std::str::from_utf8(&text.bytes).is_err())
                || byte_regexes.iter().chain(&byte_bodies).any(matches_invalid_utf8)
        };
        // logos 0.16 refuses each of these.
        let shows_age = || {
            setting("source").is_some()
                || tokens.iter().chain(&regexes).flatten().any(ignores_ascii_case)
                || (implies_bytes && needs_bytes())
        };
        let old = match setting("version").map(version) {
            Some(named) => named.unwrap_or(None),
            None if setting("utf8").is_some() => known,
            None => known.or_else(|| shows_age().then_some(OldLogos::V15)),
        };
        self.knows_logos_version = known.is_some() || setting("version").is_some();
        self.grammar.old_logos = old;
        self.grammar.utf8 = old.is_none() || !implies_bytes;
        self.subpatterns.inherit_flags = old.is_some();
    }
}

/// The entries of each attribute of this name.
fn entries<'a>(
    attributes: &'a [Attribute],
    name: &'a str,
) -> impl Iterator<Item = Vec<Entry>> + 'a {
    let named = attributes.iter().filter(move |attribute| attribute.path().is_ident(name));
    named.filter_map(|attribute| list::of_attribute(attribute).ok())
}

/// Those patterns of the rules that are written as byte strings.
fn byte_strings(rules: &[Vec<Entry>]) -> Vec<StringLiteral> {
    let texts = rules.iter().filter_map(|rule| StringLiteral::read(rule.first()?).ok());
    texts.filter(|text| !text.unicode).collect()
}

fn ignores_ascii_case(entry: &Entry) -> bool {
    entry.name() == "ignore" && entry.words("").is_ok_and(|words| words[0] == "ascii_case")
}

fn matches_invalid_utf8(text: &StringLiteral) -> bool {
    let regex = text.as_regex().replace("(?&", "(?:");
    let parses =
        |utf8| Pattern::parse(&regex, Flags { utf8, unicode: false, ..Flags::default() }).is_ok();
    !parses(true) && parses(false)
}

/// Reads `version = "0.15"`.
pub fn version(entry: &Entry) -> Result<Option<OldLogos>> {
    let named: LitStr = entry.parse_value("version = \"0.15\"")?;
    match named.value().as_str() {
        "0.13" => Ok(Some(OldLogos::V13)),
        "0.14" | "0.15" => Ok(Some(OldLogos::V15)),
        "0.16" => Ok(None),
        other => {
            let message = format!(
                "unknown version of logos `{other}`\nhelp: expected one of `0.13`, `0.14`, `0.15`, `0.16`"
            );
            Err(syn::Error::new(named.span(), message))
        }
    }
}

/// Reads `source = [u8]`, and gives whether the source is `str`.
pub fn source_is_utf8(entry: &Entry) -> Result<bool> {
    let mut source: Type = entry.parse_value("source = [u8]")?;
    while let Type::Paren(syn::TypeParen { elem, .. }) | Type::Group(syn::TypeGroup { elem, .. }) =
        source
    {
        source = *elem;
    }
    let is = |named: &Type, name| matches!(named, Type::Path(named) if named.path.segments.last().is_some_and(|last| last.ident == name));
    match &source {
        Type::Slice(slice) if is(&slice.elem, "u8") => Ok(false),
        named if is(named, "str") => Ok(true),
        _ => Err(entry.error(
            "a source is `str` or `[u8]`, since the lexer needs its bytes in one piece\n\
             help: name one of these, and lex the text that your type holds",
        )),
    }
}
