//! Grammars that explode are refused, with bounded work, by the unoptimized compiler. The work is
//! measured as the bytes that it allocates in all.

use regex_lexgen::build::{own_stack, Error, Generator, Grammar, Rule};
use regex_lexgen_oracle::Rng;

use crate::memory::allocated;

/// Each thread has its own count, so this one must be the generator's.
fn work_of(generator: &Generator) -> (Result<String, Error>, usize) {
    own_stack::run(|| allocated(|| generator.generate()))
}

fn generate(grammar: Grammar) -> (Result<String, Error>, usize) {
    work_of(&Generator::from_grammar(grammar))
}

#[track_caller]
fn assert_refused(guilty: Rule, words: &[&str]) {
    let (result, bytes) =
        generate(Grammar::new("Token").regex("Innocent", "[a-z]+!").rule("Guilty", guilty));
    let message = result.map(|code| code.len()).unwrap_err().to_string();
    assert!(message.contains("`Guilty`") && !message.contains("Innocent"), "{message}");
    assert!(words.iter().all(|word| message.contains(word)), "{message}");
    assert!(bytes < 1 << 30, "{bytes} bytes");
}

const LIMIT: &[&str] = &["100000", "max_states"];

#[test]
fn exponentially_many_subsets() {
    assert_refused(Rule::regex("(a|b)*a(a|b){40}"), LIMIT);
}

#[test]
fn the_same_in_a_lazy_rule_a_look_ahead_and_a_filter() {
    assert_refused(Rule::regex("[ab]*?a[ab]{40}c"), LIMIT);
    assert_refused(Rule::regex("c(?=[ab]*a[ab]{40}c)"), LIMIT);
    assert_refused(Rule::regex("[ab]+").except("[ab]*a[ab]{40}"), LIMIT);
}

#[test]
fn huge_counts() {
    assert_refused(Rule::regex("((a{1000}){1000}){1000}"), LIMIT);
    assert_refused(Rule::regex("a{4294967295}"), LIMIT);
    assert_refused(Rule::regex("a((){4000000000}|b*){4000000000}"), LIMIT);
}

#[test]
fn few_states_that_are_huge_sets() {
    assert_refused(Rule::regex("b(a?){20000}"), LIMIT);
}

#[test]
fn deep_nesting() {
    assert_refused(
        Rule::regex(&format!("{}a{}", "(".repeat(10_000), ")".repeat(10_000))),
        &["nested"],
    );
    assert_refused(
        Rule::regex(&format!("{}a{}", "[".repeat(10_000), "]".repeat(10_000))),
        &["nested"],
    );
}

#[test]
fn the_limit_can_be_raised() {
    let with_limit =
        |limit| generate(Grammar::new("Token").regex("A", "[ab]*a[ab]{7}").option(limit)).0;
    assert!(with_limit("max_states = 200").is_err());
    assert!(with_limit("max_states = 2000").is_ok());
}

fn words(count: usize) -> impl Iterator<Item = String> {
    let mut rng = Rng::with_seed(1);
    (0..count).map(move |_| (0..rng.u32(6..12)).map(|_| rng.lowercase()).collect())
}

/// A variant for each rule.
fn of_rules(rules: impl Iterator<Item = Rule>) -> Grammar {
    let add = |grammar: Grammar, (index, rule)| grammar.rule(&format!("K{index}"), rule);
    rules.enumerate().fold(Grammar::new("Token"), add)
}

fn refusal(grammar: Grammar) -> String {
    generate(grammar).0.map(|code| code.len()).unwrap_err().to_string()
}

/// Ten times the rules may take fifteen times the work. Gives the larger one's result.
#[track_caller]
fn assert_linear(
    count: usize,
    work: impl Fn(usize) -> (Result<String, Error>, usize),
) -> Result<String, Error> {
    let [(_, few), (result, many)] = [count, 10 * count].map(work);
    assert!(0 < few && many < 15 * few, "{few} bytes, then {many}");
    result
}

#[test]
fn work_grows_as_the_number_of_keywords_does() {
    let keywords = |count| of_rules(words(count).map(|word| Rule::token(&word)));
    assert_linear(500, |count| generate(keywords(count).regex("Name", "[a-z]+"))).unwrap();
}

#[test]
fn work_grows_as_the_number_of_distinct_characters_does() {
    for copies in [1, 2] {
        let token = |one: char| Rule::token(&one.to_string().repeat(copies));
        let (_, bytes) = generate(of_rules(('一'..).take(1100).map(token)));
        let (code, four_times) = generate(of_rules(('一'..).take(4400).map(token)));
        assert!(code.is_ok() && four_times < 6 * bytes, "{bytes} bytes, then {four_times}");
    }
}

#[test]
fn work_grows_as_the_number_of_rules_with_groups_does() {
    let variant =
        |n| format!(r#"#[regex("k{n}:(?<a>[a-z]+)=(?<b>[0-9]+)")] V{n} {{ a: u8, b: u8 }},"#);
    let generate = |count| {
        let variants: String = (0..count).map(variant).collect();
        let source = format!("#[derive(Lexer)] enum Token {{ {variants} }}");
        work_of(&Generator::from_source("token.rs", &source))
    };
    assert_linear(15, generate).unwrap();
}

#[test]
fn of_many_ties_the_first_few_dozen_are_shown() {
    let pairs = |count| of_rules((0..2 * count).map(|n| Rule::token(&format!("k{}", n / 2))));
    let message = assert_linear(100, |count| generate(pairs(count))).unwrap_err().to_string();
    assert_eq!(message.matches("both match").count(), 40);
    assert!(message.contains("960 more errors"), "{message}");
}

#[test]
fn subpatterns_that_double_are_refused_before_they_are_read() {
    for (steps, cause) in [(16, "shortest match has 131072 characters"), (60, "over 1 MiB")] {
        let step = |n| format!(r#"subpattern s{} = "(?&s{n})(?&s{n})""#, n + 1);
        let first = Grammar::new("Token").option(r#"subpattern s0 = r"\w\w""#);
        let grammar = (0..steps).fold(first, |grammar, n| grammar.option(&step(n)));
        let (result, bytes) = generate(grammar.regex("Last", &format!("(?&s{steps})")));
        let message = result.unwrap_err().to_string();
        assert!(message.contains(cause) && message.matches("error").count() == 1, "{message}");
        assert!(bytes < 50 << 20, "{bytes} bytes");
    }
}

#[test]
fn many_rules_that_are_each_nearly_too_large_are_refused_early() {
    let rules = |count| (0..count).map(|n| Rule::regex(&format!("k{n}:[ab]*?a[ab]{{8}}c")));
    let [(_, few), (result, many)] =
        [10, 100].map(|count| generate(of_rules(rules(count)).option("max_states = 2000")));
    assert!(result.is_err() && many < 2 * few, "{few} bytes, then {many}");
}

#[test]
fn a_refusal_names_its_cause_and_a_limit_that_is_enough() {
    let with_look_ahead = |(n, word)| Rule::regex(&format!("k{n}(?= {word})"));
    for (grammar, cause) in [
        (of_rules(words(500).map(|word| Rule::token(&word))), "together, the 500 rules"),
        (of_rules(words(500).enumerate().map(with_look_ahead)), "the rules' look-aheads"),
        (
            of_rules(words(12).map(|word| Rule::regex(&format!("[a-z]+(?= {word})")))),
            "11 rules match the same text",
        ),
    ] {
        let message = refusal(grammar.clone().option("max_states = 2000"));
        assert!(message.contains(cause) && !message.contains("repeats"), "{message}");
        assert!(message.contains("`max_states = 20000`"), "{message}");
        generate(grammar.option("max_states = 20000")).0.unwrap();
    }
}

#[test]
fn no_attribute_is_left_for_rustc_to_count_against_its_recursion_limit() {
    let skips = (0..130).fold(Grammar::new("Token"), |all, n| all.skip(&format!("s{n}")));
    let code = generate((0..1200).fold(skips, |all, n| all.token("One", &format!("k{n}")))).0;
    let file = syn::parse_file(&code.unwrap()).unwrap();
    let first_enum = file.items.iter().find(|item| matches!(item, syn::Item::Enum(_)));
    let Some(syn::Item::Enum(token)) = first_enum else { panic!("there is no enum") };
    assert_eq!((token.attrs.len(), token.variants[0].attrs.len()), (1, 0));
}

#[test]
fn the_generator_needs_little_of_its_callers_stack() {
    let deep = format!("{}a{}", "(".repeat(240), ")".repeat(240));
    let generator = Generator::from_grammar(Grammar::new("Token").regex("Deep", &deep));
    let small = std::thread::Builder::new().stack_size(64 << 10);
    let worker = small.spawn(move || generator.standalone(true).generate());
    assert!(worker.unwrap().join().unwrap().unwrap().contains("pub enum Token"));
}
