//! The derives of `regex-lexgen`. Depend on that crate, which exports them.

use proc_macro::TokenStream;
use regex_lexgen_compiler::grammar::OldLogos;
use regex_lexgen_compiler::syntax::Dialect;

/// Makes a lexer from the patterns on an enum's variants.
///
/// It implements `Lexicon`, and adds the function `lexer(source)` to the enum.
#[proc_macro_derive(
    Lexer,
    attributes(lexer, token, regex, nested, newline, indent, dedent, eof, error)
)]
pub fn derive_lexer(item: TokenStream) -> TokenStream {
    regex_lexgen_compiler::derive(item.into(), Dialect::Lexer).into()
}

/// The same for an enum written for logos: it reads `#[logos(...)]` and implements `Logos`.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos(item: TokenStream) -> TokenStream {
    regex_lexgen_compiler::derive(item.into(), Dialect::Logos).into()
}

/// `Logos` with the meanings of logos 0.13.
#[doc(hidden)]
#[proc_macro_derive(Logos13, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos_13(item: TokenStream) -> TokenStream {
    regex_lexgen_compiler::derive_as_logos(item.into(), Some(OldLogos::V13)).into()
}

/// `Logos` with the meanings of logos 0.14 and 0.15.
#[doc(hidden)]
#[proc_macro_derive(Logos15, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos_15(item: TokenStream) -> TokenStream {
    regex_lexgen_compiler::derive_as_logos(item.into(), Some(OldLogos::V15)).into()
}

/// `Logos` for the crate that stands in for logos 0.16.
#[doc(hidden)]
#[proc_macro_derive(Logos16, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos_16(item: TokenStream) -> TokenStream {
    regex_lexgen_compiler::derive_as_logos(item.into(), None).into()
}
