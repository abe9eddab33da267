//! Plain lexers against the oracle.

use regex_lexgen_oracle::random::{Family, Inputs};
use regex_lexgen_oracle::{assert_lexes, Grammar, Oracle};

use crate::subject::Spanned;

#[test]
fn plain_lexers_give_the_usual_tokens() {
    let grammars: Vec<(Grammar, [Spanned; 2])> = include!(concat!(env!("OUT_DIR"), "/plain.rs"));
    assert!(grammars.len() >= 12, "only {} grammars have a plain lexer", grammars.len());
    for (seed, (grammar, lexers)) in (0..).zip(grammars) {
        let (mut oracle, mut inputs) = (Oracle::new(&grammar), Inputs::new(&grammar, seed));
        for round in 0..100 {
            let input = if round == 0 { inputs.long(3000) } else { inputs.short() };
            let expected = oracle.lex(&input);
            for (backend, lex) in ["match", "table"].into_iter().zip(lexers) {
                assert_lexes(&grammar, || format!("plain, {backend}"), lex, &input, &expected);
            }
        }
    }
}
