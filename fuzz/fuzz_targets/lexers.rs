//! Compiled lexers of every backend against the oracle. The first byte picks the grammar, and the
//! second how often the rest is repeated, so that short inputs reach the block engine.

#![no_main]
// Two skips of one grammar may have the same options.
#![allow(clippy::duplicated_attributes)]

#[macro_use]
#[path = "../../tests/generated/compiled/subject.rs"]
mod subject;
#[path = "../../tests/generated/compiled/edits.rs"]
mod edits;
#[path = "../../tests/generated/compiled/walk.rs"]
mod walk;

use std::cell::RefCell;

use regex_lexgen::{Filter, Lexer};
use regex_lexgen_oracle::random::Family;
use regex_lexgen_oracle::{Grammar, Oracle};
use subject::Subject;

thread_local! {
    static LEXERS: RefCell<Vec<(Oracle, Grammar, [Subject; 3])>> = RefCell::new(
        include!(concat!(env!("OUT_DIR"), "/lexers.rs"))
            .map(|(grammar, subjects)| (Oracle::new(&grammar), grammar, subjects)).into(),
    );
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, shape, text @ ..] = data else { return };
    LEXERS.with_borrow_mut(|lexers| {
        let index = usize::from(*choice) % lexers.len();
        let (oracle, grammar, subjects) = &mut lexers[index];
        let lossy = String::from_utf8_lossy(text);
        let text = if grammar.bytes { text } else { lossy.as_bytes() };
        let repeats = if *shape == 255 { 3000 / text.len().max(1) + 1 } else { 1 };
        // A box has no spare capacity, so the sanitizer sees any read past its end.
        let input = text.repeat(repeats).into_boxed_slice();
        subject::check(grammar, subjects, &input, &oracle.lex(&input), &[usize::from(*shape) + 1]);
        walk::check(grammar, oracle, subjects, &input, repeats + 1);
        if shape % 16 == 14 {
            edits::check(grammar, &subjects[..1], &input.repeat(4), || text.to_vec());
        }
    });
});
