//! Random grammars against the oracle.

use regex_lexgen::{Filter, Lexer};
use regex_lexgen_oracle::random::{Family, Inputs};
use regex_lexgen_oracle::{Grammar, Oracle};

use crate::subject::{check, Subject};
use crate::walk;

fn grammars() -> Vec<(Grammar, [Subject; 3])> {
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
        for (len, longest_run) in [(1000, 4), (50_000, 3000)] {
            let input = inputs.long_and_clean(len, &mut oracle);
            walk::check(&grammar, &mut oracle, &subjects, &input, longest_run);
        }
    }
}
