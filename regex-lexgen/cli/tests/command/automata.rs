//! `show` and `compare`: the textbook's exercises, the formats, and the limits.

use serde_json::Value;

use crate::support::{call, call_with, file, grammar};

const STAGES: [&str; 4] = ["nfa", "no-epsilon", "dfa", "minimal"];

fn states(arguments: &[&str]) -> Vec<Value> {
    let json = call(&[&["show", "--format", "json"], arguments].concat()).ok();
    serde_json::from_str::<Value>(&json).unwrap()["states"].as_array().unwrap().clone()
}

fn regex_of(arguments: &[&str]) -> String {
    call(&[&["show", "--format", "regex"], arguments].concat()).ok().trim_end().to_owned()
}

#[test]
fn textbook_exercises_have_their_known_sizes() {
    let exercises = [
        ("(0|1)*1", 2),
        ("(a|b)*abb", 4),
        ("(ab|aba)*", 4),
        ("ab(ab)*a|bb*", 5),
        ("(00|11)*1", 3),
        ("ba*b(a|b)a", 5),
        ("(0|10*1)*", 2),
        ("(0|1)*(00|11)(0|1)*", 4),
        ("(0|1(01*0)*1)*", 3),
    ];
    let worst_cases = (0..7).map(|k| (format!("(a|b)*a(a|b){{{k}}}"), 2 << k));
    for (regex, count) in
        exercises.map(|(regex, count)| (regex.to_owned(), count)).into_iter().chain(worst_cases)
    {
        for minimizer in ["hopcroft", "quotient", "brzozowski"] {
            let found =
                states(&["--regex", &regex, "--stage", "minimal", "--minimizer", minimizer]);
            assert_eq!(found.len(), count, "{regex} by {minimizer}");
        }
    }
}

#[test]
fn the_subset_table_shows_each_set() {
    let expected = "\
state  start  accepts  NFA states  edges
0      yes             {0}         b -> 1
1                      {1, 2, 4}   a -> 2   b -> 3
2                      {2, 3, 4}   a -> 2   b -> 3
3                      {5, 6, 8}   a -> 4   b -> 5
4                      {7, 10}     a -> 6
5                      {9, 10}     a -> 6
6             yes      {11}
7 states, 9 edges
";
    assert_eq!(call(&["show", "--regex", "ba*b(a|b)a", "--stage", "dfa"]).ok(), expected);
}

#[test]
fn eliminating_the_remainders_of_three_gives_the_known_regex() {
    let state = |r: usize| {
        let edges = [0, 1].map(|bit| format!(r#"{{"on": "{bit}", "to": {}}}"#, (2 * r + bit) % 3));
        format!(r#"{{"accept": {}, "edges": [{}]}}"#, r == 0, edges.join(","))
    };
    let json = format!(r#"{{"start": 0, "states": [{}]}}"#, [0, 1, 2].map(state).join(","));
    assert_eq!(regex_of(&["--automaton", &file("thirds.json", json)]), "(0|1(01*0)*1)*");
}

#[test]
fn a_handwritten_nfa_may_have_epsilon_edges_and_several_starts() {
    let json = r#"{"start": ["p", "r"], "states": [
        {"name": "p", "edges": [{"on": "+", "to": "p"}, {"on": "+", "to": "q"}, {"on": null, "to": "q"}]},
        {"name": "q", "edges": [{"on": "ε", "to": "p"}, {"on": "[0-9]", "to": "s"}]},
        {"name": "r", "edges": [{"on": ".", "to": "s"}]},
        {"name": "s", "accept": true},
        {"name": "lost", "edges": [{"on": "x", "to": "s"}]}]}"#;
    let path = file("by-hand.json", json);
    for stage in STAGES {
        call(&["compare", &regex_of(&["--automaton", &path, "--stage", stage]), r"\+*[0-9]|\."])
            .ok();
    }
    assert_eq!(states(&["--automaton", &path, "--stage", "nfa"]).len(), 5);
    assert_eq!(states(&["--automaton", &path, "--stage", "no-epsilon"]).len(), 4);
}

#[test]
fn json_of_every_stage_reads_back_as_the_same_automaton() {
    let paths = ["calculator", "template", "packets"].map(grammar);
    let regexes = ["(a|ε)*\\p{Greek}\"", "", r"[^\s\S]"].map(|regex| vec!["--regex", regex]);
    for subject in paths.iter().map(|path| vec![path.as_str()]).chain(regexes) {
        let show = |stage| {
            call(&[&["show", "--format", "json", "--stage", stage], &subject[..]].concat()).ok()
        };
        let minimal = show("minimal");
        for stage in STAGES {
            let again = call_with(&["show", "--automaton", "-", "--format", "json"], show(stage));
            assert_eq!(again.ok(), minimal, "{subject:?} at {stage}");
        }
    }
}

#[test]
fn a_file_of_version_1_reads_back_whole() {
    let file = include_str!("version1.json");
    let again = ["show", "--automaton", "-", "--stage", "nfa", "--format", "json"];
    let mut expected: Value = serde_json::from_str(file).unwrap();
    for state in expected["states"].as_array_mut().unwrap() {
        state.as_object_mut().unwrap().remove("subset").unwrap();
    }
    assert_eq!(serde_json::from_str::<Value>(&call_with(&again, file).ok()).unwrap(), expected);
}

#[test]
fn each_context_with_other_rules_has_a_start() {
    let source = r#"#[derive(Lexer)] enum T {
        #[token("a")] A, #[token("b", after = [A])] B, #[regex("(?m:^)c", mode = *)] C,
        #[token("d", push = Other)] D, #[token("e", mode = Other, not_after = [D])] E }"#;
    let path = file("contexts.rs", source);
    let json = call(&["show", &path, "--format", "json"]).ok();
    let trace = |mode, text| call_with(&["trace", "--automaton", "-", "--mode", mode, text], &json);
    let modes = serde_json::from_str::<Value>(&json).unwrap()["modes"].take();
    let accepted = |mode: &Value| {
        let name = mode["name"].as_str().unwrap();
        let trace =
            |text: &&str| call_with(&["trace", "--automaton", "-", "--mode", name, text], &json);
        let texts = ["a", "b", "c", "d", "e"]
            .into_iter()
            .filter(|text| trace(text).ok().contains("accepted"));
        format!("{name}: {}", texts.collect::<String>())
    };
    let expected = [
        "Main: acd",
        "Other: ce",
        r"Main after [A] behind \n: abcd",
        r"Other after [D] behind \n: c",
        r"Main not after [A] behind [^\n]: ad",
        r"Other not after [D] behind [^\n]: e",
        r"Main after [A] behind [^\n]: abd",
        r"Other after [D] behind [^\n]: ",
    ];
    assert_eq!(modes.as_array().unwrap().iter().map(accepted).collect::<Vec<_>>(), expected);
    trace("Main after", "a").fails(2, "choose from `Main`, `Other`");

    let ran = call(&["show", &path, "--mode", "Main", "--format", "regex"]);
    assert!(ran.err.contains("every condition on what came before counts as if it held"));
    assert_eq!(ran.ok(), "[a-d]\n");
}

#[test]
fn a_faulty_automaton_gets_a_message_with_the_place() {
    let with_state = |state: &str| format!(r#"{{"start": 0, "states": [{{}}, {state}]}}"#);
    for (json, message) in [
        ("{\n  \"start\": 0,\n}".to_owned(), "<stdin>:3:1: faulty JSON: trailing comma"),
        (r#"{"version": 2}"#.to_owned(), "version: expected 1, the only version"),
        (r#"{"states": []}"#.to_owned(), "top level: the key `start` is missing"),
        ("[".repeat(100_000), "recursion limit"),
        (with_state(r#"{"accepts": true}"#), "states[1]: unknown key \"accepts\""),
        (with_state(r#"{"accept": "false"}"#), "states[1].accept: expected true or false without"),
        (with_state(r#"{"name": "0"}"#), "states[1]: an earlier state is also called \"0\""),
        (with_state(r#"{"edges": [], "edges": []}"#), "the key \"edges\" is there twice"),
        (
            with_state(r#"{"edges": [{"on": "a", "to": 7}]}"#),
            "states[1].edges[0].to: there is no state",
        ),
        (
            with_state(r#"{"edges": [{"on": "ab", "to": 0}]}"#),
            "states[1].edges[0].on: an edge reads one",
        ),
        (with_state(r#"{"edges": [{"on": "[a", "to": 0}]}"#), "states[1].edges[0].on: unclosed"),
    ] {
        call_with(&["show", "--automaton", "-"], json).fails(2, message);
    }
}

#[test]
fn the_empty_text_the_empty_language_and_complements_have_regexes() {
    assert_eq!(regex_of(&["--regex", ""]), "()");
    assert_eq!(regex_of(&["--regex", "(?s:.)*", "--complement"]), r"[^\s\S]");
    assert!(states(&["--regex", "(?s:.)*", "--complement", "--stage", "dfa"]).is_empty());
    for stage in STAGES {
        let complement = ["--regex", "a*", "--complement", "--stage", stage];
        call(&["compare", &regex_of(&complement), "(?s).*[^a].*"]).ok();
        let among = regex_of(&[&complement[..], &["--alphabet", "[ab]"]].concat());
        call(&["compare", &among, "a*b[ab]*"]).ok();
    }
}

#[test]
fn a_grammar_can_be_cut_down_to_rules_or_a_mode() {
    let (calculator, template) = (grammar("calculator"), grammar("template"));
    assert_eq!(regex_of(&[&calculator, "--rule", "Int,Float"]), r"[0-9]+(\.[0-9]+)?");
    assert_eq!(regex_of(&[&calculator, "--rule", "Name"]), r"\p{L}\w*");
    assert_eq!(states(&[&template, "--mode", "Text"]).len(), 4);
    call(&["show", &calculator, "--rule", "Nam"]).fails(2, "choose from `Equals`, `Float`");
    call(&["show", &template, "--mode", "Txt"]).fails(2, "choose from `Main`, `Text`");
}

#[test]
fn names_and_labels_stay_text_in_every_picture() {
    let json = r#"{"start": "</svg>\"", "states": [{"name": "</svg>\"", "accept": "<b>&amp;\\\u0000",
        "edges": [{"on": "[\"<|]", "to": "</svg>\""}]}]}"#;
    let show = |format| {
        call_with(&["show", "--automaton", "-", "--stage", "nfa", "--format", format], json).ok()
    };
    let (svg, dot, mermaid) = (show("svg"), show("dot"), show("mermaid"));
    for text in [">&lt;/svg&gt;&quot;<", r">&lt;b&gt;&amp;amp;\\u{0}<", ">[&quot;&lt;|]<"] {
        assert!(svg.contains(text), "{svg}");
    }
    assert!(
        dot.contains(r#"s0 [label="</svg>\"\n<b>&amp;amp;\\\\u{0}", shape=doublecircle];"#),
        "{dot}"
    );
    assert!(dot.contains(r#"s0 -> s0 [label="[\"<|]"];"#), "{dot}");
    assert!(
        mermaid.contains(r##"s0((("#60;#47;svg#62;#34;<br>#60;b#62;#38;amp#59;"##),
        "{mermaid}"
    );
    assert!(mermaid.contains(r#"s0 -->|"[#34;#60;#124;]"| s0"#), "{mermaid}");
}

#[test]
fn mermaid_gets_no_formula() {
    let json = r#"{"start": "$$x$$", "states": [{"name": "$$x$$"}]}"#;
    let arguments = ["show", "--automaton", "-", "--stage", "nfa", "--format", "mermaid"];
    assert!(call_with(&arguments, json).ok().contains("#36;#8203;#36;x#36;#8203;#36;"));
}

#[test]
fn a_name_is_no_statement_for_mermaid() {
    let json = r#"{"start": "direction TB", "states": [{"name": "direction TB"}]}"#;
    let arguments = ["show", "--automaton", "-", "--stage", "nfa", "--format", "mermaid"];
    assert!(call_with(&arguments, json).ok().contains("s0((\"direction#32;TB\"))"));
}

#[test]
fn a_chart_past_mermaids_limit_gets_a_note() {
    // The arrow to the start is an edge too.
    let note = |regex| call(&["show", "--regex", regex, "--format", "mermaid"]).err;
    assert_eq!(note("a{499}"), "");
    assert!(note("a{500}").contains("501 edges, and Mermaid's usual limit is 500"));
}

#[test]
fn an_svg_has_every_state_and_edge_however_many_paths_there_are() {
    let svg = call(&["show", "--regex", "(a|b){40}c*", "--stage", "nfa", "--format", "svg"]).ok();
    assert_eq!((svg.matches("data-state=").count(), svg.matches("data-edge=").count()), (205, 246));
    assert!(!svg.contains("NaN"));
}

#[test]
fn labels_of_opposite_edges_do_not_overlap() {
    let svg = call(&["show", "--regex", "(0|1(01*0)*1)*", "--format", "svg"]).ok();
    let place =
        |text: &str| [1, 3].map(|at| text.split('"').nth(at).unwrap().parse::<f64>().unwrap());
    let places: Vec<[f64; 2]> = svg.split("<text").skip(1).map(place).collect();
    assert_eq!(places.len(), 9);
    for (index, [x, y]) in places.iter().enumerate() {
        assert!(
            places[..index].iter().all(|other| (x - other[0]).hypot(y - other[1]) > 14.0),
            "{svg}"
        );
    }
}

#[test]
fn work_that_explodes_stops_with_advice() {
    for (arguments, message) in [
        (&["(a|b)*a(a|b){20}", "--max-states", "500"][..], "raise `--max-states`"),
        (&["(a|b){20}a(a|b)*", "--max-states", "500", "--minimizer", "brzozowski"], "Hopcroft's"),
        (&["a{5001}", "--minimizer", "quotient"], "limit is 5000 states"),
        (&["(a|b)*a(a|b){7}", "--format", "regex"], "state elimination stopped"),
        (&["(a?){900}", "--max-states", "500", "--stage", "no-epsilon"], "removal of ε-edges"),
        (&["a{400}", "--format", "svg"], "the limit for a picture is 300"),
        (&["((a{999}){999}){999}"], "Thompson's construction stopped"),
    ] {
        call(&[&["show", "--regex"], arguments].concat()).fails(2, message);
    }
}

#[test]
fn compare_has_three_exit_codes() {
    assert_eq!(call(&["compare", "(ab)*a", "a(ba)*"]).ok(), "equal: both match the same texts\n");
    call(&["compare", "-?[0-9]", "-[0-9]|[0-9]"]).ok();
    for (first, second, verdict) in [
        ("(a|b)*", "a*b*", "different: \"ba\" matches only the first regex, (a|b)*\n"),
        ("a+", "a*", "different: \"\" matches only the second regex, a*\n"),
    ] {
        let ran = call(&["compare", first, second]);
        assert_eq!((ran.code, &*ran.out), (1, verdict));
    }
    // The whole product would have a million states.
    assert_eq!(call(&["compare", "(a{997})*", "(a{991})*"]).code, 1);
    call(&["compare", "a", "a("]).fails(2, "the second regex: unclosed group");
    call(&["compare", "a(?=b)", "a"]).fails(2, "look-ahead");
}
