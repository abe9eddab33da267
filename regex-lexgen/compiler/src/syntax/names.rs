//! What a parser's messages call each variant.

use syn::spanned::Spanned;
use syn::{Attribute, LitStr};

use super::literal::StringLiteral;
use super::{list, Reader};

const EXAMPLE: &str = "name = \"identifier\"";

impl Reader {
    /// The name in `#[lexer(name = "...")]`, or else the default.
    pub(super) fn read_name(&mut self, variant: &syn::Variant) -> String {
        let mut given = None;
        for attribute in attributes(variant, "lexer") {
            let entries = self.note(list::of_attribute(attribute)).unwrap_or_default();
            if entries.is_empty()
                || entries.iter().any(|entry| !["name", "fallback"].contains(&&*entry.name()))
            {
                let message = format!(
                    "`#[lexer(...)]` belongs on the enum\nhelp: on a variant it takes only `{EXAMPLE}` and `fallback`"
                );
                self.fail(attribute.path().span(), message);
                continue;
            }
            for entry in entries.iter().filter(|entry| entry.name() == "name") {
                let name = self.note(entry.parse_value::<LitStr>(EXAMPLE));
                if std::mem::replace(&mut given, name).is_some() {
                    self.fail(entry.span(), "`name` is given twice");
                }
            }
        }
        given.map_or_else(|| default_name(variant), |name| name.value())
    }
}

fn attributes<'a>(variant: &'a syn::Variant, name: &'a str) -> impl Iterator<Item = &'a Attribute> {
    variant.attrs.iter().filter(move |attribute| attribute.path().is_ident(name))
}

pub(super) fn default_name(variant: &syn::Variant) -> String {
    let has = |name| attributes(variant, name).next().is_some();
    let text = |attribute| StringLiteral::read(list::of_attribute(attribute).ok()?.first()?).ok();
    let mut texts: Vec<String> =
        attributes(variant, "token").filter_map(text).map(visible).collect();
    texts.dedup();
    match &texts[..] {
        [text] if !has("regex") && !has("nested") => format!("`{text}`"),
        _ if has("eof") => "end of input".to_owned(),
        _ => small_words(variant.ident.to_string().trim_start_matches("r#")),
    }
}

fn visible(text: StringLiteral) -> String {
    let show = |one: char| match one.is_control() {
        true => one.escape_default().to_string(),
        false => one.to_string(),
    };
    text.as_regex().chars().map(show).collect()
}

/// `string literal` for `StringLiteral` or `STRING_LITERAL`, and `html tag` for `HTMLTag`.
pub fn small_words(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let mut spaced = String::new();
    for (index, &letter) in letters.iter().enumerate() {
        let after_small = index > 0 && !letters[index - 1].is_uppercase();
        let before_small = letters.get(index + 1).is_some_and(|next| next.is_lowercase());
        spaced.extend((letter.is_uppercase() && (after_small || before_small)).then_some('_'));
        spaced.extend(letter.to_lowercase());
    }
    spaced.split('_').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}
