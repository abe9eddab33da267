//! The same random grammars under our `derive(Logos)` and the real one.

use regex_lexgen_oracle::random::{Family, Inputs};
use regex_lexgen_oracle::{assert_same, Grammar};

use crate::subject::Spanned;

#[test]
fn the_tokens_are_the_same() {
    let compiled: Vec<(Grammar, Spanned, Spanned)> =
        include!(concat!(env!("OUT_DIR"), "/logos.rs"));
    for (seed, (grammar, theirs, ours)) in (0..).zip(compiled) {
        let mut inputs = Inputs::new(&grammar, seed);
        for _ in 0..400 {
            let input = inputs.short();
            let (mut expected, mut got) = (theirs(&input), ours(&input));
            // The one difference: logos's error takes in a character if its first byte could have matched.
            let differing = expected.iter().zip(&got).position(|(theirs, ours)| theirs != ours);
            if let Some(at) = differing.filter(|_| !grammar.bytes) {
                if let ((None, long), (None, short)) = (&expected[at], &got[at]) {
                    let extra =
                        input.get(short.end..long.end).and_then(|extra| str::from_utf8(extra).ok());
                    if long.start == short.start
                        && extra
                            .is_some_and(|extra| extra.chars().count() == 1 && !extra.is_ascii())
                    {
                        expected.truncate(at);
                        got.truncate(at);
                    }
                }
            }
            assert_same(&got, &expected, &input, || grammar.to_logos_enum("logos"));
        }
    }
}
