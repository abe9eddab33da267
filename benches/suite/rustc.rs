//! The `tokenize` example's Rust lexer beside the Rust compiler's hand-written one.

#[path = "../../examples/tokenize/rust.rs"]
mod rust;
#[path = "../../tests/languages/rustc_tokens.rs"]
mod rustc_tokens;

pub use regex_lexgen_benches::corpus::rust_crates as load;
use regex_lexgen_benches::fold_token;

use super::{assert_same_tokens, Case};
use regex_lexgen_benches::contender::{Listed, ERROR};
use rust::Token;

pub const GROUP: &str = "hand-written";
pub const NAME: &str = "Rust beside rustc_lexer";

pub fn case(text: &'static str) -> Case {
    let expected: Vec<_> = theirs(text).collect();
    assert_same_tokens(NAME, text, &expected, &ours(text).collect::<Vec<_>>());
    Case {
        group: GROUP,
        name: NAME.to_owned(),
        bytes: text.len(),
        runners: vec![
            ("rustc_lexer", Box::new(move || fold(theirs(text)))),
            ("ours", Box::new(move || fold(ours(text)))),
        ],
    }
}

fn theirs(text: &str) -> impl Iterator<Item = Listed> + '_ {
    rustc_tokens::tokens(text).map(|(token, span)| (token.map_or(ERROR, |t| t as u64), span))
}

fn ours(text: &str) -> impl Iterator<Item = Listed> + '_ {
    let tokens = Token::lexer(text).spanned();
    tokens.map(|(token, span)| (token.map_or(ERROR, |t| t as u64), span))
}

fn fold(tokens: impl Iterator<Item = Listed>) -> u64 {
    tokens.fold(0, |sum, (kind, span)| fold_token(sum, kind, span.start, span.end))
}
