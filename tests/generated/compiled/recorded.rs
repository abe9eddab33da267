//! Grammars whose right tokens are written down.

use regex_lexgen::Lexer;
use regex_lexgen_oracle::random::Inputs;
use regex_lexgen_oracle::{assert_same, cases, conformance, Oracle, Token};

use crate::subject::{check, Subject};

#[test]
fn faults_reported_against_other_generators() {
    let compiled: Vec<[Subject; 3]> = include!(concat!(env!("OUT_DIR"), "/cases.rs"));
    for (case, subjects) in cases::all().iter().zip(&compiled) {
        let mut oracle = Oracle::new(&case.grammar);
        for (input, expected) in &case.runs {
            let input = input.as_bytes();
            assert_same(&oracle.lex(input), expected, input, || {
                format!("the oracle on {}", case.id)
            });
            check(
                &case.grammar,
                subjects,
                input,
                expected,
                &[if input.len() < 1000 { 1 } else { 1000 }],
            );
        }
        let input = Inputs::new(&case.grammar, 0).long(30_000);
        check(&case.grammar, subjects, &input, &oracle.lex(&input), &[]);
    }
}

/// A function that gives the first token of `Token` in a mode, from an offset.
macro_rules! plain_subject {
    ($backend:literal, $source:ident, [$($mode:ident)*]) => {
        (|input, mode, start| {
            let mut lex = Token::lexer($crate::subject::$source::source(input));
            lex.set_mode([$(TokenMode::$mode),*][mode]);
            lex.bump(start);
            lex.next().map(|token| (kind!(token), lex.span()))
        }) as FirstToken
    };
}

type FirstToken = fn(&[u8], usize, usize) -> Option<Token>;

#[test]
#[ignore = "needs ../shared"]
fn the_regex_crates_tests() {
    let compiled: Vec<[FirstToken; 3]> = include!(concat!(env!("OUT_DIR"), "/conformance.rs"));
    assert!(!compiled.is_empty(), "{} was missing at the build", conformance::folder().display());
    let tests = conformance::all();
    for ((_, members), backends) in conformance::merged(&tests).iter().zip(&compiled) {
        for &(test, mode) in members {
            for first_token in backends {
                test.check(|input, start| {
                    first_token(input, mode, start)
                        .and_then(|(kind, span)| kind.and(Some(span.end)))
                });
            }
        }
    }
}
