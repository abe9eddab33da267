//! `#[lexer(fallback)]`, the rule for the text between tokens.
//!
//! It is a rule for any one character, which loses to all others. The run time makes it go on.

use syn::Attribute;

use super::list::{self, Entry};
use super::rule::Form;
use super::{Dialect, Reader};

impl Reader {
    pub(super) fn read_fallbacks(&mut self, attribute: &Attribute, owner: &(usize, String)) {
        if self.dialect != Dialect::Lexer || !attribute.path().is_ident("lexer") {
            return;
        }
        // Its other entries, and its faults, are read with the variant's name.
        let entries = list::of_attribute(attribute).unwrap_or_default();
        for entry in entries.iter().filter(|entry| entry.name() == "fallback") {
            match entry.arguments().map(|options| list::split(options, false)) {
                None if !entry.is_word() => {
                    self.diagnostics.push(entry.expected("fallback(mode = Text)").into());
                }
                options => {
                    let options: Vec<Entry> = options.unwrap_or_default();
                    self.read_rule(Form::Fallback, Some(owner), entry.span(), options);
                }
            }
        }
    }
}
