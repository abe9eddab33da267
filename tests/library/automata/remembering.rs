//! What `\k` and `fallback` refuse, and what they accept in silence.

use crate::source::Compiled;

fn closer(group: &str, arguments: &str) -> Compiled {
    let opener = format!(r#"#[regex("<(?<t>{group})>", push = In)] Open"#);
    Compiled::of("", &format!("{opener}, #[regex({arguments}, mode = In, pop)] Close"))
}

#[test]
fn a_back_reference_stands_once_in_the_open() {
    let says = |pattern: &str, words| {
        assert!(closer("a+", &format!("{pattern:?}")).says(words).is_refused())
    };
    for pattern in [r"x\k<t>+", r"x|\k<t>", r"[\k<t>]", r"x(?=\k<t>)", r"x(\k<t>)?"] {
        says(pattern, "must stand outside any repeat");
    }
    says(r"\k<t>\k<t>", "only one back-reference");
    says(r"(?i)\k<t>", "cannot ignore case");
    says(r"(?m:^).*?\k<t>", "lazy repeat");
    closer("a+", r#""x", except = "\\k<t>""#).says("cannot match a back-reference");
    closer("a+", r#""\\k<t>", also = "a""#).says("takes no `except`, `also`");
    assert_eq!(
        closer("a+", r#"r"(?i)x(?-i:\k<t>)""#).quietly().lex("<a>Xa"),
        "Open<<a>> Close<Xa>"
    );
}

#[test]
fn it_needs_an_opener_with_the_group_and_that_needs_no_field() {
    let closer = r#"#[regex(r"\k<t>", mode = In)] B"#;
    for variant in ["A(String)", "A { n: u8 }"] {
        let groups = if variant.contains('{') { "(?<n>1)(?<t>a)" } else { "1(?<t>a)" };
        Compiled::of("", &format!("#[regex({groups:?}, push = In)] {variant}, {closer}")).quietly();
    }
    Compiled::of("", r#"#[regex(r"(?<t>a)\k<t>")] A"#).says("no rule that pushes its mode has");
    Compiled::of(
        "",
        r#"#[regex("(?<t>a)", until = "b", push = In)] A, #[regex(r"\k<t>", mode = In)] B"#,
    )
    .says("cannot remember it");
}

#[test]
fn empty_matches_and_ties_are_judged_with_the_shortest_text() {
    closer("a*", r#"r"\k<t>""#).says("can match the empty string");
    closer("a+", r#"r"\k<t>""#).quietly();
    closer("a+", r#"r"\k<t>[xy]", mode = In)] Other, #[regex(r"\k<t>[yz]""#)
        .says("both match \"ay\"");
    closer("a+", r#"r"\k<t>x", mode = In)] Other, #[regex(r"\k<t>y""#).quietly();
}

#[test]
fn a_rule_that_could_take_quadratic_time_is_refused_with_an_input() {
    let of = |pattern: &str| closer("[a-z]+", &format!("{pattern:?}"));
    of(r" *\k<t>").says("quadratic time on \" \" repeated");
    of(r"x\k<t>[a-z]*;").says("quadratic time on \"xaa\" repeated");
    of(r"\k<t>(?=[^;]*;)").says("quadratic time");
    of(r"(?m:^)\s*\k<t>").says("quadratic time");
    of(r"(?m:^)[ \n]*\k<t>").says(r#"\n" repeated"#);
    of(r"(?m:^)#\k<t>[^;]*;").says(r#"\n" repeated"#);
    for pattern in [
        r"(?m:^).*\k<t>.*(?=.*;)",
        r"(?m:^) *\k<t> *\r?\n",
        r"</\k<t>\s*>",
        r"\k<t>[a-z]*",
        r" {0,8}\k<t>",
    ] {
        of(pattern).quietly();
    }
}

#[test]
fn a_fallback_has_options_but_no_pattern() {
    let of = |options: &str| {
        Compiled::of("", &format!(r#"#[token("a")] A, #[lexer({options})] Text(String)"#))
    };
    assert_eq!(of("fallback").quietly().lex("\u{feff}bab"), "Text<\u{feff}b> A<a> Text<b>");
    assert!(of("fallback()")
        .plan()
        .blocks
        .as_ref()
        .is_err_and(|why| why.contains("the fallback `Text`")));
    of(r#"fallback(until = "x")"#).says("a fallback has no pattern");
    of("fallback = true").says("fallback(mode = Text)");
    of("fallback, fallback").says("both match");
    Compiled::of("", r#"#[regex("(?s:.)")] A, #[lexer(fallback)] Text"#).says("can never win");
}

#[test]
fn a_pattern_for_the_text_until_an_opener_is_told_of_the_fallback() {
    let beside = |rule: &str| {
        let tag = r#"#[token("{{", push = Tag)] Open, #[token("}}", mode = Tag, pop)] Close"#;
        Compiled::of("", &format!("{tag}, #[{rule}] Text"))
    };
    beside(r#"regex(r"(?s:.)+?(?=\{\{|\z)")"#).says("with `#[lexer(fallback)]`");
    beside(r#"token("{{{")"#).quietly();
    beside("lexer(fallback)").quietly();
}
