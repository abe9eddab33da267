//! The run time's engines on a grammar's tables.

use regex_lexgen_oracle::random::Inputs;
use regex_lexgen_oracle::{assert_lexes, Oracle};

use crate::pipeline::for_each_built;

#[test]
fn the_tokens_are_the_oracles() {
    for_each_built(120, |seed, built| {
        let (mut oracle, mut inputs) =
            (Oracle::new(&built.grammar), Inputs::new(&built.grammar, seed));
        let has_layout = built.grammar.newline().is_some();
        for round in 0..20 {
            let input = match round {
                0 => inputs.long(1500),
                1 if seed % 4 == 0 || built.automata.contexts.count() > 1 || has_layout => {
                    inputs.fluent(5000, &mut oracle)
                }
                2..6 => inputs.fluent(10 * round, &mut oracle),
                _ => inputs.short(),
            };
            let lex = |input: &[u8]| built.lex(input).0;
            assert_lexes(&built.grammar, || "the tables".into(), lex, &input, &oracle.lex(&input));
        }
    });
}

#[test]
#[cfg(debug_assertions)]
fn steps_grow_with_the_input_and_no_faster() {
    for_each_built(40, |seed, built| {
        let mut inputs = Inputs::new(&built.grammar, seed);
        for _ in 0..6 {
            let (start, period) = inputs.start_and_period();
            let input =
                |len: usize| [start.clone(), period.repeat(len.div_ceil(period.len()))].concat();
            let [short, long] = [500, 2000].map(|len| built.lex(&input(len)).1);
            // Quadratic growth would make that 16 times.
            assert!(
                long <= 7 * short,
                "{}{short}, then {long} on \"{}\"",
                built.grammar.to_enum(""),
                input(50).escape_ascii()
            );
        }
    });
}
