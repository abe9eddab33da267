//! Random grammars against the oracle.

use regex_lexgen::__private::{limit_level, Level};
use regex_lexgen::{Filter, Lexer};
use regex_lexgen_oracle::random::{Family, Inputs};
use regex_lexgen_oracle::{Grammar, Oracle};

use crate::subject::{check, Subject};
use crate::{edits, walk};

fn grammars() -> Vec<(Grammar, [Subject; 3])> {
    limit_level(match std::env::var("VECTORS").as_deref() {
        Ok("portable") => Level::Portable,
        Ok("avx2") => Level::Avx2,
        Ok("avx512") | Err(_) => Level::Avx512,
        Ok(other) => panic!("VECTORS is `{other}`, and not portable, avx2 or avx512"),
    });
    include!(concat!(env!("OUT_DIR"), "/random.rs"))
}

fn check_all(cuts: &[usize], inputs: impl Fn(&mut Inputs, &mut Oracle) -> Vec<Vec<u8>>) {
    for (seed, (grammar, subjects)) in (0..).zip(grammars()) {
        let mut oracle = Oracle::new(&grammar);
        for input in inputs(&mut Inputs::new(&grammar, seed), &mut oracle) {
            check(&grammar, &subjects, &input, &oracle.lex(&input), cuts);
        }
    }
}

#[test]
fn short_inputs() {
    check_all(&[1, 5], |inputs, _| (0..100).map(|_| inputs.short()).collect());
}

#[test]
fn inputs_that_follow_the_context() {
    check_all(&[7], |inputs, oracle| (1..30).map(|len| inputs.fluent(3 * len, oracle)).collect());
    check_all(&[5000], |inputs, oracle| vec![inputs.fluent(40_000, oracle)]);
}

#[test]
fn ends_and_foreign_characters_at_every_offset_of_a_vector() {
    check_all(&[], |inputs, _| inputs.at_every_offset());
}

#[test]
fn inputs_of_a_few_blocks() {
    check_all(&[40], |inputs, _| vec![inputs.long(4000), inputs.long(9000)]);
}

#[test]
fn long_inputs() {
    check_all(&[50_000], |inputs, oracle| {
        vec![inputs.long(50_000), inputs.long_and_clean(100_000, oracle)]
    });
}

#[test]
fn walks_by_hand() {
    for (seed, (grammar, subjects)) in (1000..).zip(grammars()) {
        let mut inputs = Inputs::new(&grammar, seed);
        let mut oracle = Oracle::new(&grammar);
        for (input, longest_run) in [
            (inputs.long_and_clean(1000, &mut oracle), 4),
            (inputs.long_and_clean(30_000, &mut oracle), 3000),
            (inputs.fluent(1000, &mut oracle), 4),
            (inputs.fluent(20_000, &mut oracle), 1500),
        ] {
            walk::check(&grammar, &mut oracle, &subjects, &input, longest_run);
        }
    }
}

#[test]
fn edits_leave_the_tokens_of_a_fresh_lex() {
    for (seed, (grammar, subjects)) in (2000..).zip(grammars()) {
        let (mut inputs, mut oracle) = (Inputs::new(&grammar, seed), Oracle::new(&grammar));
        for input in [inputs.short(), inputs.fluent(2500, &mut oracle), inputs.long(1500)] {
            edits::check(&grammar, &subjects, &input, || inputs.short());
        }
    }
}
