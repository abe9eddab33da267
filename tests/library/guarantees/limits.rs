//! Grammars that explode are refused, with bounded work, by the unoptimized compiler. The work is
//! measured as the bytes that it allocates in all.

use regex_lexgen::build::{Error, Generator, Grammar, Rule};

use crate::memory::allocated;

fn generate(grammar: Grammar) -> (Result<String, Error>, usize) {
    allocated(|| Generator::from_grammar(grammar).generate())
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

#[test]
fn work_grows_as_the_number_of_keywords_does() {
    let [few, many] = [500, 5000].map(|count| {
        let mut rng = regex_lexgen_oracle::Rng::with_seed(1);
        let grammar =
            (0..count).fold(Grammar::new("Token").regex("Name", "[a-z]+"), |grammar, index| {
                let word: String = (0..rng.u32(6..12)).map(|_| rng.lowercase()).collect();
                grammar.token(&format!("K{index}"), &word)
            });
        let (code, bytes) = generate(grammar);
        code.unwrap();
        bytes
    });
    assert!(many < 15 * few, "{few} bytes, then {many}");
}
