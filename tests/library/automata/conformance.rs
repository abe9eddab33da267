//! The tests of the `regex` crate, on the tables. tests/generated runs them as compiled code.

use regex_lexgen_oracle::{conformance, Cursor};

use crate::pipeline::build;
use crate::stages::simulate;

#[test]
#[ignore = "needs ../shared"]
fn each_pattern_matches_as_published_or_is_refused_as_empty() {
    let tests = conformance::all();
    assert!(!tests.is_empty(), "{} is missing", conformance::folder().display());
    for test in &tests {
        let name = &test.name;
        match (build(&test.grammar), test.matches_empty) {
            // The interpreter cannot start in the middle of a text.
            (Ok(built), false) if test.looks_behind => test.check(|input, at| {
                let [_, _, minimal] = simulate(&built, input, &Cursor { at, ..Cursor::default() });
                minimal.map(|(end, _)| end)
            }),
            (Ok(built), false) => {
                test.check(|input, start| match &built.lex(&input[start..]).0[0] {
                    (Some(_), span) => Some(start + span.end),
                    (None, _) => None,
                });
            }
            (Ok(_), true) => panic!("{name} compiles, though it can match the empty string"),
            (Err(messages), false) => panic!("{name}: {messages:?}"),
            (Err(messages), true) => {
                assert!(messages[0].contains("the empty string"), "{name}: {messages:?}");
            }
        }
    }
}
