//! What the tests compare lexers with. It shares no code with the compiler: each rule is matched on
//! its own by `regex-automata`, and the rules of docs/grammar.md are applied to the results.

pub mod cases;
mod closers;
pub mod conformance;
mod grammar;
mod layout;
mod lexer;
mod matcher;
mod offer;
pub mod random;
mod remembering;
mod render;
mod shrink;
mod syntax;
mod unfinished;

pub use fastrand::Rng;
pub use grammar::{After, Callback, Closer, Grammar, Last, Pattern, Rule, Switch};
pub use lexer::{Cursor, Lexing, Oracle};
pub use shrink::assert_lexes;

use std::ops::Range;

/// The number of the variant, or `None` for an error, and the span.
pub type Token = (Option<usize>, Range<usize>);

/// Panics at the first token that differs, showing the input around it.
#[track_caller]
pub fn assert_same(got: &[Token], expected: &[Token], input: &[u8], context: impl Fn() -> String) {
    let Some(at) = (0..got.len().max(expected.len())).find(|&i| got.get(i) != expected.get(i))
    else {
        return;
    };
    let start = at.checked_sub(1).map_or(0, |before| expected[before].1.start);
    let text = &input[start..input.len().min(start + 200)];
    let text = str::from_utf8(text)
        .map_or_else(|_| text.escape_ascii().to_string(), |s| s.escape_debug().to_string());
    panic!(
        "{}\ntoken {at} is {:?}, expected {:?}\nthe input has {} bytes, and from {start} on: \"{text}\"",
        context(),
        got.get(at),
        expected.get(at),
        input.len(),
    );
}
