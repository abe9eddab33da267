//! What one pattern matches, against the `regex` crate.

use regex::Regex;
use regex_lexgen_oracle::random::{seeds, Spellings};
use regex_lexgen_oracle::Rng;

use crate::source::Compiled;

#[test]
fn random_patterns_match_what_the_regex_crate_finds() {
    let (mut matches, mut too_large) = (0, 0);
    for seed in seeds(500) {
        let rng = &mut Rng::with_seed(seed);
        let pattern = Spellings::random(rng);
        let definitions = pattern.subpatterns.iter().enumerate();
        let options: String =
            definitions.map(|(n, text)| format!("subpattern s{n} = {text:?},")).collect();
        let options = format!("{options} max_states = 3000, utf8 = {}", seed % 4 != 0);
        let compiled = Compiled::of(&options, &format!("#[regex({:?})] A", pattern.written));
        if compiled.is_refused() {
            compiled.says("too large");
            too_large += 1;
            continue;
        }
        let is_lazy = pattern.is_lazy();
        let end = if is_lazy { "" } else { r"\z" };
        let regex = Regex::new(&format!(r"\A(?:{}){end}", pattern.plain)).unwrap();
        for _ in 0..40 {
            let text = Spellings::text(rng);
            let expected = match is_lazy {
                true => regex.find(&text).map(|found| found.end()),
                false => (1..=text.len())
                    .rfind(|&end| text.get(..end).is_some_and(|start| regex.is_match(start))),
            };
            let first = compiled.lexemes(text.as_bytes()).remove(0);
            let got = first.rule.map(|_| first.span.end);
            assert_eq!(got, expected, "seed {seed}: {pattern:?} on {text:?}");
            matches += usize::from(got.is_some());
        }
    }
    let count = seeds(500).count();
    println!("{count} patterns, {too_large} too large, {matches} matches");
    assert!(matches > 6 * count && too_large < count / 50);
}

#[test]
fn a_lazy_repeat_in_a_loop_that_can_match_nothing_stops_early() {
    let compiled = Compiled::of(
        r#"skip " ""#,
        r#"#[regex(r"/\*(\n|.*?)*\*/")] Comment, #[regex("[a-z]+")] Word"#,
    );
    assert_eq!(compiled.lex("/* a */ b /* c */"), "Comment</* a */> Word<b> Comment</* c */>");
}

#[test]
fn a_look_ahead_may_end_a_group_and_has_its_flags() {
    let lex = |pattern: &str, text| {
        let variants = format!(r#"#[regex({pattern:?})] End, #[regex(".", priority = 1)] Other"#);
        Compiled::of("", &variants).quietly().lex(text)
    };
    for pattern in ["(?i:e(?![a-z]))", "((?i)e(?![a-z]))", "(?x: (?i: e (?! [a-z] ) ) (?s) )"] {
        assert_eq!(lex(pattern, "eXE;e"), "Other<e> Other<X> End<E> Other<;> End<e>");
    }
    assert_eq!(lex("(?i:e)(?![a-z])", "eX"), "End<e> Other<X>");
    assert_eq!(lex("(?i)e(?-i:x(?=y))", "ExYExy"), "Other<E> Other<x> Other<Y> End<Ex> Other<y>");
    for pattern in ["(?i:e(?!a))x", "(?i:e(?!a))+", "(?i:x|e(?!a))"] {
        Compiled::of("", &format!("#[regex({pattern:?})] End")).says("must be the very end");
    }
}
