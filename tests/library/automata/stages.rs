//! The NFA, the subset DFA and the minimal DFA, each simulated plainly.

use std::collections::HashMap;

use regex_lexgen_compiler::analysis::Ending;
use regex_lexgen_compiler::automata::{Class, Dfa};
use regex_lexgen_oracle::random::Inputs;
use regex_lexgen_oracle::{Cursor, Grammar, Last, Oracle, Rng};

use crate::pipeline::{build, for_each_built, grammars, Built};

/// How far a token goes, and its variant.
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
            .filter(|ending| holds(ending) && ending.rank(&built.parsed).is_finished)
            .filter(|ending| !built.parsed.rules[ending.rule].is_fallback)
            .max_by_key(|ending| ending.rank(&built.parsed));
        best = ending.map(|ending| (index + 1, built.numbers[ending.rule])).or(best);
    }
    best
}

fn by_nfa(built: &Built, context: usize, text: &[Class]) -> Winner {
    let union = &built.automata.union;
    let mut states = union.nfa.simulate(union.nfa.starts[context], &[]);
    winner(built, text, |class| {
        states = union.nfa.step(&states, class);
        union.endings_in(&states)
    })
}

fn by_dfa(built: &Built, dfa: &Dfa, context: usize, text: &[Class]) -> Winner {
    let mut state = dfa.starts[context];
    winner(built, text, |class| {
        state = dfa.step(state, class);
        built.automata.choices_at(dfa, state).to_vec()
    })
}

/// The end and the variant of the match at `cursor`, by the NFA, the subset DFA and the minimal DFA.
pub fn simulate(built: &Built, input: &[u8], cursor: &Cursor) -> [Winner; 3] {
    let Built { grammar, automata, parsed, .. } = built;
    let characters: Vec<(usize, u32)> = match str::from_utf8(input) {
        Ok(text) if !grammar.bytes => {
            text.char_indices().map(|(at, one)| (at, one.into())).collect()
        }
        _ => input.iter().map(|&byte| byte.into()).enumerate().collect(),
    };
    let text: Vec<_> = characters.iter().map(|&(_, one)| automata.alphabet.class_of(one)).collect();
    let first = characters.partition_point(|one| one.0 < cursor.at);
    let (before, text) = text.split_at(first);

    let contexts = &automata.contexts;
    let number = |names: &[String], name: &str| names.iter().position(|it| it == name).unwrap();
    let last = match cursor.last {
        Last::Nothing => 0,
        Last::Other => contexts.last_of_error,
        Last::Variant(last) => {
            contexts.last_of_variant[number(&parsed.variants, &format!("R{last}"))]
        }
    };
    let context = contexts.index(
        number(&parsed.modes, &grammar.mode_names()[cursor.mode]),
        last,
        before.last().map_or(contexts.behind_at_start, |&class| contexts.behind_of_class[class]),
    );
    let offset = |len: usize| characters.get(first + len).map_or(input.len(), |one| one.0);
    [
        by_nfa(built, context, text),
        by_dfa(built, &automata.subsets.dfa, context, text),
        by_dfa(built, &automata.minimal, context, text),
    ]
    .map(|winner| winner.map(|(len, variant)| (offset(len), variant)))
}

/// A cursor at `at` for each mode and last token.
fn contexts(grammar: &Grammar, at: usize) -> Vec<Cursor> {
    let lasts = || {
        let given = grammar.variants().map(Last::Variant).chain([Last::Other]);
        given.filter(|_| at > 0).chain([Last::Nothing])
    };
    let in_mode = |mode| lasts().map(move |last| Cursor { at, mode, last, ..Cursor::default() });
    (0..grammar.mode_count()).flat_map(in_mode).collect()
}

#[test]
fn each_automaton_finds_the_oracles_match() {
    for_each_built(60, |seed, built| {
        let (grammar, mut rng) = (&built.grammar, Rng::with_seed(seed));
        let (mut oracle, mut inputs) = (Oracle::new(grammar), Inputs::new(grammar, seed));
        for _ in 0..30 {
            let before = if rng.u32(..4) == 0 { Vec::new() } else { inputs.short() };
            let input = [&before[..], &inputs.short()].concat();
            for cursor in rng.choose_multiple(contexts(grammar, before.len()), grammar.mode_count())
            {
                let expected = oracle.run(&input).winners(&cursor);
                let expected = expected.map(|(end, rules)| (end, grammar.variant(rules[0])));
                assert_eq!(
                    simulate(&built, &input, &cursor),
                    [expected; 3],
                    "{}at {cursor:?} in \"{}\"",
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
                dfa.row(state).into_iter().chain([state]).map(|to| blocks[to.index()]).collect();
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

fn names_a_rule_without_matches(message: &str, grammar: &Grammar) -> bool {
    let (mut oracle, input) = (Oracle::new(grammar), Inputs::new(grammar, 0).long(5000));
    let mut run = oracle.run(&input);
    let is_boundary = |&at: &usize| grammar.bytes || input[at] & 0xC0 != 0x80;
    grammar.rules.iter().enumerate().any(|(index, rule)| {
        let name =
            if rule.skip { "the skip".into() } else { format!("`R{}`", grammar.variant(index)) };
        message.starts_with(&name)
            && (0..input.len()).filter(is_boundary).all(|at| run.offer(index, at).is_none())
    })
}

#[test]
fn a_grammar_is_refused_only_for_a_tie_or_a_dead_rule() {
    let mut ties = 0;
    for (_, grammar) in grammars(100) {
        for message in build(&grammar).err().unwrap_or_default() {
            let context = format!("{}{message}", grammar.to_enum(""));
            if message.contains("can never match") {
                assert!(names_a_rule_without_matches(&message, &grammar), "{context}");
                continue;
            }
            let example = quoted_after(&message, " both match ").expect(&context);
            let unsaid = if message.contains(" after `") || message.contains(" after an error") {
                b"\0".into()
            } else {
                Vec::new()
            };
            let behind = quoted_after(&message, "the character before is ").unwrap_or(unsaid);
            let ahead = quoted_after(&message.replace("character before ", ""), " before ");
            let input = [behind.clone(), example.clone(), ahead.unwrap_or_default()].concat();
            let (mut oracle, tied_end) = (Oracle::new(&grammar), behind.len() + example.len());
            // What a look-ahead needs may also make a longer token.
            let shown = contexts(&grammar, behind.len())
                .iter()
                .filter_map(|cursor| oracle.run(&input).winners(cursor))
                .any(|(end, rules)| end > tied_end || end == tied_end && rules.len() > 1);
            assert!(shown, "{context}");
            ties += 1;
        }
    }
    assert!(ties > 0);
}
