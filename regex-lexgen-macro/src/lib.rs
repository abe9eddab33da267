//! The derives of the lexer generator `regex-lexgen`.
//!
//! Depend on that crate and not on this one. It exports both derives, and it has the run time that
//! their code calls. Its page for `derive(Lexer)` describes every attribute and option.

// In the documentation of `regex-lexgen`, each comment below is the last section of its derive's page.

use proc_macro::TokenStream;
use regex_lexgen_compiler::grammar::OldLogos;
use regex_lexgen_compiler::syntax::Dialect;

/// # What the derive adds
///
/// The derive turns the patterns on an enum's variants into a lexer. For `enum Token`, it adds:
///
/// - the function `Token::lexer(source)`, which gives an iterator of `Result<Token, Error>`;
/// - the traits `Lexicon` and `Kinded`;
/// - the enum `TokenMode` and the trait `Modal`, if the grammar has modes;
/// - an enum of kinds, if `kind_enum` asks for one.
///
/// The page of `regex_lexgen::Lexer` describes every attribute and option.
#[proc_macro_derive(
    Lexer,
    attributes(lexer, token, regex, nested, newline, indent, dedent, eof, error)
)]
pub fn derive_lexer(item: TokenStream) -> TokenStream {
    regex_lexgen_compiler::derive(item.into(), Dialect::Lexer).into()
}

/// # What the derive adds
///
/// The derive turns an enum that was written for logos into a lexer. It implements the trait `Logos`,
/// and adds no function or type of its own.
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
