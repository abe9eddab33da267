//! The run time's engines on a grammar's tables.

use regex_lexgen_oracle::random::Inputs;
use regex_lexgen_oracle::{assert_lexes, Oracle};

use crate::pipeline::for_each_built;
use crate::source::Compiled;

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

/// Without this, the test above could pass with the block engine never at work.
#[test]
#[cfg(debug_assertions)]
fn the_block_engine_gives_tokens_in_every_mode() {
    use regex_lexgen::build::interpreter::interpret;
    use regex_lexgen_oracle::assert_same;
    use regex_lexgen_oracle::random::{seeds, Family};

    for family in [Family::ContextLanguage, Family::LayoutLanguage] {
        // For inputs that are mostly in `Main`, and for the others: tokens from the queue, and all.
        let mut counts = [(0, 0); 2];
        for seed in seeds(16) {
            let Ok(built) = crate::pipeline::build(&family.grammar(seed)) else { continue };
            let mut oracle = Oracle::new(&built.grammar);
            let input = Inputs::new(&built.grammar, seed).fluent(40_000, &mut oracle);
            let (mut tokens, mut in_main, mut from_blocks) = (Vec::new(), 0, 0);
            interpret(&built.parsed, &built.plan, &input, |lexeme| {
                in_main += usize::from(lexeme.mode == 0);
                from_blocks += usize::from(lexeme.is_queued);
                tokens.push((lexeme.rule.map(|rule| built.numbers[rule]), lexeme.span));
                true
            });
            assert_same(&tokens, &oracle.lex(&input), &input, || built.grammar.to_enum(""));
            println!("{family:?} {seed}: {} of {}, {in_main} in Main", from_blocks, tokens.len());
            let (queued, all) = &mut counts[usize::from(in_main < tokens.len() / 2)];
            (*queued, *all) = (*queued + from_blocks, *all + tokens.len());
        }
        // Random modes change with no sign in the text that would put a lane right, and real ones
        // are the business of `tests/languages`.
        let [(in_main, of_main), (elsewhere, of_others)] = counts;
        assert!(2 * in_main > of_main && 8 * elsewhere > of_others, "{family:?}: {counts:?}");
    }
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

#[test]
fn a_table_that_keeps_runs_gives_the_same_tokens() {
    let characters = || ('一'..).take(1200);
    let variant = |(n, one)| format!(r#"#[token("{one}")] C{n},"#);
    let variants: String = characters().enumerate().map(variant).collect();
    let others = r#"#[regex("<[一-丟]+>")] Tag, #[token("<")] Less, #[regex("a(?=丁+b)")] Asks"#;
    let compiled = Compiled::of("", &(variants + others));
    assert!(compiled.plan().tables.sparse_rows.is_some());
    let each = characters().enumerate().map(|(n, one)| format!("C{n}<{one}>"));
    assert_eq!(compiled.lex(&characters().collect::<String>()), each.collect::<Vec<_>>().join(" "));
    assert_eq!(
        compiled.lex("<一丟><丁丠a丁ba丁龥"),
        "Tag<<一丟>> Less<<> C1<丁> C32<丠> Asks<a> C1<丁> !<b> !<a> C1<丁> !<龥>"
    );
}
