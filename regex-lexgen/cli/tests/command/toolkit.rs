//! The library's constructions on random regexes and grammars, with the `regex` crate as oracle.

use regex::Regex;
use regex_lexgen::build::grammar_file::GrammarFile;
use regex_lexgen_compiler::toolkit::{Automaton, Description, Edge, Minimizer, Mode, State};

use crate::support::Random;

const MINIMIZERS: [Minimizer; 3] =
    [Minimizer::Hopcroft, Minimizer::Quotient, Minimizer::Brzozowski];

fn oracle(regex: &str) -> Regex {
    Regex::new(&format!("^(?:{regex})$")).unwrap()
}

/// Every text of up to `most` of the letters, shortest first.
fn texts(letters: &str, most: usize) -> Vec<String> {
    let longer = |texts: &Vec<String>| {
        Some(
            texts
                .iter()
                .flat_map(|text| letters.chars().map(move |one| format!("{text}{one}")))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(most + 1).flatten().collect()
}

#[test]
fn every_stage_and_its_regex_keep_the_language() {
    let (mut random, texts) = (Random(1), texts("abc", 4));
    for _ in 0..120 {
        let regex = random.regex(4);
        let (expected, nfa) = (oracle(&regex), Automaton::from_regex(&regex).unwrap());
        let plain = nfa.remove_epsilon().unwrap();
        assert!(plain
            .describe()
            .states
            .iter()
            .flat_map(|state| &state.edges)
            .all(|edge| edge.on.is_some()));
        let (dfa, minimal) =
            (nfa.determinize().unwrap(), nfa.minimize(Minimizer::Hopcroft).unwrap());
        for stage in [nfa.complete(), dfa.complete(), plain, dfa, minimal, nfa.clone()] {
            for text in &texts {
                assert_eq!(stage.accepts(text), expected.is_match(text), "{regex} on {text:?}");
            }
            let back = stage.to_regex().unwrap();
            let again = Automaton::from_regex(&back).unwrap();
            assert_eq!(again.compare(&nfa).unwrap(), None, "{regex} became {back}");
        }
    }
}

#[test]
fn the_minimizers_agree_on_regexes() {
    let mut random = Random(2);
    for _ in 0..300 {
        let regex = random.regex(5);
        let nfa = Automaton::from_regex(&regex).unwrap();
        let [hopcroft, quotient, brzozowski] =
            MINIMIZERS.map(|how| nfa.minimize(how).unwrap().describe());
        assert_eq!(hopcroft, quotient, "{regex}");
        assert_eq!(hopcroft, brzozowski, "{regex}");
    }
}

#[test]
fn the_minimizers_agree_with_the_pipeline_on_grammars_of_many_rules_and_modes() {
    let mut random = Random(3);
    for _ in 0..40 {
        let mut source = "#[derive(Lexer)] #[lexer(manual_modes(Other))] enum Token {".to_owned();
        for rule in 0..2 + random.below(14) {
            let regex = format!("{}{}", random.pick(&["a", "b", "[a-c]"]), random.regex(3));
            let mode =
                if rule == 0 { "[Main, Other]" } else { random.pick(&["Main", "Main", "Other"]) };
            source += &format!("#[regex({regex:?}, priority = {rule}, mode = {mode})] Rule{rule},");
        }
        let file = GrammarFile::parse("random.rs", &format!("{source}}}")).unwrap();
        let compiled = file.compile(None, None).unwrap().remove(0);
        let (automata, _) = compiled.lexer.unwrap();
        let nfa = Automaton::from_grammar(&compiled.definition.grammar, &automata);
        let [hopcroft, quotient, brzozowski] =
            MINIMIZERS.map(|how| nfa.minimize(how).unwrap().describe());
        assert_eq!(hopcroft.states.len(), automata.minimal.live_states().count(), "{source}");
        assert_eq!(hopcroft, quotient, "{source}");
        assert_eq!(hopcroft, brzozowski, "{source}");
        let by_way_of_plain = nfa.remove_epsilon().unwrap().minimize(Minimizer::Hopcroft).unwrap();
        assert_eq!(hopcroft, by_way_of_plain.describe(), "{source}");
    }
}

#[test]
fn set_operations_follow_logic_and_a_witness_is_shortest() {
    let (mut random, texts) = (Random(4), texts("abcx", 4));
    for _ in 0..100 {
        let regexes = [random.regex(3), random.regex(3)];
        let [first, second] = regexes.each_ref().map(|regex| oracle(regex));
        let [one, other] = regexes.each_ref().map(|regex| Automaton::from_regex(regex).unwrap());
        let results = [one.complement(), one.intersection(&other), one.difference(&other)]
            .map(Result::unwrap);
        for text in &texts {
            let (ours, theirs) = (first.is_match(text), second.is_match(text));
            let found = results.each_ref().map(|result| result.accepts(text));
            assert_eq!(found, [!ours, ours && theirs, ours && !theirs], "{regexes:?} on {text:?}");
        }
        let shortest = texts.iter().find(|text| first.is_match(text) != second.is_match(text));
        let witness = one.compare(&other).unwrap();
        let length = witness.as_ref().map(|witness| witness.text.len()).filter(|&len| len <= 4);
        assert_eq!(length, shortest.map(String::len), "{regexes:?}");
        if let Some(witness) = witness {
            let found = (first.is_match(&witness.text), second.is_match(&witness.text));
            assert_eq!(found, (witness.in_first, !witness.in_first), "{regexes:?}");
        }
    }
}

#[test]
fn assertions_hold_as_in_a_match_of_the_whole_text() {
    for regex in [r"^a$|b\b", r"\ba*\b ?b?", r"(?m)^a$\n?^b?", r"a?\Bb*", r"a$b|\A\z", r"\b"] {
        let (expected, nfa) = (oracle(regex), Automaton::from_regex(regex).unwrap());
        for text in texts("ab \n", 4) {
            assert_eq!(nfa.accepts(&text), expected.is_match(&text), "{regex} on {text:?}");
        }
    }
    assert!(Automaton::from_regex("a*^b").is_err());
}

#[test]
fn edges_are_short_and_exact() {
    let only_edge = |class: &str| {
        let nfa = Automaton::from_regex(class).unwrap();
        let text = nfa.describe().states[0].edges[0].on.clone().unwrap();
        for written in [&text, &nfa.to_regex().unwrap()] {
            let again = Automaton::from_regex(written).unwrap();
            assert_eq!(again.compare(&nfa).unwrap(), None, "{class} became {written}");
        }
        text
    };
    for class in [
        r"\p{L}",
        r"\P{L}",
        r"\W",
        "[a-z]",
        r"[^\n]",
        r"[\s\S]",
        r"\.",
        r"[\p{L}--i]",
        r"[\p{Lu}\d_]",
    ] {
        assert_eq!(only_edge(class), class);
    }
    let mut random = Random(5);
    let members = [
        r"\p{L}", r"\p{Lu}", r"\pN", r"\w", r"\D", r"\s", "a-f", "é", "ε", r"\-", r"\]", r"\^",
        r"\&", r"\x00",
    ];
    for _ in 0..60 {
        let [one, two, three] = [(); 3].map(|()| random.pick(&members));
        let class = format!(
            "[[{}{one}{two}{}[{three}]]?]",
            random.pick(&["", "^"]),
            random.pick(&["", "--", "&&"])
        );
        assert!(only_edge(&class).len() < 100, "{class}");
    }
}

#[test]
fn a_regex_has_no_operator_that_python_lacks() {
    for (class, portable) in
        [(r"[\w--a]", r"[^\Wa]"), (r"[^\w--[ab]]", r"[\Wab]"), ("[a-z--m]", "[a-ln-z]")]
    {
        assert_eq!(Automaton::from_regex(class).unwrap().to_regex().unwrap(), portable);
    }
}

#[test]
fn a_description_by_hand_is_checked() {
    let state = |on: Option<&str>, to| State {
        edges: vec![Edge { on: on.map(str::to_owned), to }],
        ..State::default()
    };
    let states = vec![state(None, 1), state(None, 2), state(Some("a"), 0)];
    let mut description =
        Description { modes: vec![Mode::main(vec![0])], states, ..Description::default() };
    assert_eq!(Automaton::new(&description).unwrap().epsilon_closure(&[1]), [1, 2]);
    description.states[2].edges[0].to = 3;
    let error = Automaton::new(&description).unwrap_err();
    assert_eq!(error.to_string(), "states[2].edges: there is no state 3");
}
