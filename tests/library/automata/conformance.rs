//! The tests of the `regex` crate, on the tables. tests/generated runs them as compiled code.

use regex_lexgen_oracle::conformance::{self, Refusal};

use crate::pipeline::build;

#[test]
#[ignore = "needs ../shared"]
fn each_pattern_matches_as_published_or_is_refused_for_a_stated_reason() {
    let tests = conformance::all();
    assert!(!tests.is_empty(), "{} is missing", conformance::folder().display());
    for test in &tests {
        let name = &test.name;
        match (build(&test.grammar), test.refusal) {
            (Ok(built), None) => {
                test.check(|input, start| match &built.lex(&input[start..]).0[0] {
                    (Some(_), span) => Some(start + span.end),
                    (None, _) => None,
                });
            }
            (Ok(_), Some(refusal)) => panic!("{name} compiles, despite {refusal:?}"),
            (Err(messages), None) => panic!("{name}: {messages:?}"),
            (Err(messages), Some(refusal)) => {
                let says = |words| messages[0].contains(words);
                // A pattern such as `^` has both faults.
                let explained = says("cannot look behind")
                    || refusal == Refusal::MatchesEmpty && says("the empty string");
                assert!(explained, "{name}: {messages:?}");
                println!("{name} does not apply: {refusal:?}");
            }
        }
    }
}
