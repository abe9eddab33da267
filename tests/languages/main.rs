//! The lexers of the `tokenize` example on real files, and the example's command line.
//!
//! `.ci/steps/languages.sh` runs the tests that are ignored here.

#[path = "../../examples/tokenize/c.rs"]
mod c;
#[path = "../../examples/tokenize/go.rs"]
mod go;
#[path = "../../examples/tokenize/javascript.rs"]
mod javascript;
#[path = "../../examples/tokenize/json.rs"]
mod json;
#[path = "../../examples/tokenize/php.rs"]
mod php;
#[path = "../../examples/tokenize/python.rs"]
mod python;
#[path = "../../examples/tokenize/rust.rs"]
mod rust;

mod acorn;
mod c_and_json;
mod command;
mod cpython;
mod engines;
mod go_scanner;
mod peer;
mod rustc;
mod rustc_tokens;
mod zend;

use std::fmt::Debug;
use std::ops::Range;

/// Each token as `Kind(text)`, with `!` as the kind of an error.
fn spelt<T: Debug>(
    source: &str,
    tokens: impl Iterator<Item = (Result<T, ()>, Range<usize>)>,
) -> String {
    let spelt = tokens.map(|(token, span)| match token {
        Ok(kind) => format!("{kind:?}({})", &source[span]),
        Err(()) => format!("!({})", &source[span]),
    });
    spelt.collect::<Vec<_>>().join(" ")
}

/// Where two lists of tokens first differ, in words.
fn first_difference<K: Debug + PartialEq>(
    source: &str,
    expected: &[(K, Range<usize>)],
    found: &[(K, Range<usize>)],
) -> Option<String> {
    let count = expected.len().max(found.len());
    let index = (0..count).find(|&i| expected.get(i) != found.get(i))?;
    let (expected, found) = (expected.get(index), found.get(index));
    let (before, after) = source.split_at(expected.or(found)?.1.start);
    let line = before.matches('\n').count() + 1;
    let excerpt: String = after.chars().take(40).collect();
    Some(format!("line {line}, at {excerpt:?}: expected {expected:?}, found {found:?}"))
}
