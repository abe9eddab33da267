//! The NFA, the subset DFA and the minimal DFA, each simulated plainly.

use std::collections::HashMap;

use regex_lexgen_compiler::analysis::Ending;
use regex_lexgen_compiler::automata::{Class, Dfa};
use regex_lexgen_oracle::random::Inputs;
use regex_lexgen_oracle::Oracle;

use crate::pipeline::{build, for_each_built, grammars, Built};

/// A token's length in characters, and its rule.
type Winner = Option<(usize, usize)>;

/// The longest match, given the endings that each prefix of `text` reaches.
fn winner(
    built: &Built,
    text: &[Class],
    mut endings_after: impl FnMut(Class) -> Vec<Ending>,
) -> Winner {
    let mut best = None;
    for (index, &class) in text.iter().enumerate() {
        let holds = |ending: &Ending| {
            let guard = built.automata.guards.dfa(ending.guard);
            guard.accept(guard.simulate(guard.starts[0], &text[index + 1..])).is_some()
        };
        let ending = endings_after(class)
            .into_iter()
            .filter(holds)
            .max_by_key(|ending| ending.rank(&built.parsed));
        best = ending.map(|ending| (index + 1, built.numbers[ending.rule])).or(best);
    }
    best
}

fn by_nfa(built: &Built, mode: usize, text: &[Class]) -> Winner {
    let union = &built.automata.union;
    let mut states = union.nfa.simulate(union.nfa.starts[mode], &[]);
    winner(built, text, |class| {
        states = union.nfa.step(&states, class);
        union.endings_in(&states)
    })
}

fn by_dfa(built: &Built, dfa: &Dfa, mode: usize, text: &[Class]) -> Winner {
    let mut state = dfa.starts[mode];
    winner(built, text, |class| {
        state = dfa.step(state, class);
        built.automata.choices_at(dfa, state).to_vec()
    })
}

#[test]
fn each_automaton_finds_the_oracles_match() {
    for_each_built(60, |seed, built| {
        let Built { grammar, automata, .. } = &built;
        let (mut oracle, mut inputs) = (Oracle::new(grammar), Inputs::new(grammar, seed));
        for input in (0..30).map(|_| inputs.short()) {
            let characters: Vec<(usize, u32)> = match str::from_utf8(&input) {
                Ok(text) if !grammar.bytes => {
                    text.char_indices().map(|(at, one)| (at, one.into())).collect()
                }
                _ => input.iter().map(|&byte| byte.into()).enumerate().collect(),
            };
            let text: Vec<_> =
                characters.iter().map(|&(_, one)| automata.alphabet.class_of(one)).collect();
            for (ours, name) in grammar.mode_names().iter().enumerate() {
                let mode = built.parsed.modes.iter().position(|known| known == name).unwrap();
                let expected = oracle.run(&input).winners(0, ours);
                let expected = expected
                    .map(|(end, rules)| (characters.partition_point(|one| one.0 < end), rules[0]));
                let found = [
                    by_nfa(&built, mode, &text),
                    by_dfa(&built, &automata.subsets.dfa, mode, &text),
                    by_dfa(&built, &automata.minimal, mode, &text),
                ];
                assert_eq!(
                    found,
                    [expected; 3],
                    "{}in {name} on \"{}\"",
                    grammar.to_enum(""),
                    input.escape_ascii()
                );
            }
        }
    });
}

/// How many states differ in what they accept after some text, by Moore's refinement.
fn distinct_states(dfa: &Dfa) -> usize {
    let mut blocks: Vec<_> =
        dfa.states().map(|state| dfa.accept(state).map_or(0, |label| label as usize + 1)).collect();
    let mut count = 0;
    loop {
        let mut numbers = HashMap::new();
        let refine = |state| {
            let signature: Vec<_> =
                dfa.row(state).iter().chain([&state]).map(|to| blocks[to.index()]).collect();
            let fresh = numbers.len();
            *numbers.entry(signature).or_insert(fresh)
        };
        blocks = dfa.states().map(refine).collect();
        if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
            return count;
        }
    }
}

#[test]
fn the_minimal_automaton_is_minimal() {
    for_each_built(20, |_, Built { grammar, automata, .. }| {
        assert_eq!(
            automata.minimal.state_count(),
            distinct_states(&automata.subsets.dfa),
            "{}",
            grammar.to_enum("")
        );
    });
}

/// The text of the string or byte string that follows `label` in a message.
fn quoted_after(message: &str, label: &str) -> Option<Vec<u8>> {
    let rest = message.split_once(label)?.1;
    rest.match_indices('"').find_map(|(end, _)| match syn::parse_str(&rest[..=end]).ok()? {
        syn::Lit::Str(text) => Some(text.value().into()),
        syn::Lit::ByteStr(bytes) => Some(bytes.value()),
        _ => None,
    })
}

#[test]
fn a_grammar_is_refused_only_for_a_tie_that_its_example_shows() {
    let mut ties = 0;
    for (_, grammar) in grammars(100) {
        for message in build(&grammar).err().unwrap_or_default() {
            let context = format!("{}{message}", grammar.to_enum(""));
            let example = quoted_after(&message, " both match ").expect(&context);
            let input =
                [example.clone(), quoted_after(&message, " before ").unwrap_or_default()].concat();
            let mut oracle = Oracle::new(&grammar);
            // What a look-ahead needs may also make a longer token.
            let shown = (0..grammar.mode_count())
                .filter_map(|mode| oracle.run(&input).winners(0, mode))
                .any(|(end, rules)| end > example.len() || end == example.len() && rules.len() > 1);
            assert!(shown, "{context}");
            ties += 1;
        }
    }
    assert!(ties > 0);
}
