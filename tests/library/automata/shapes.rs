//! What is said of fields that nothing can fill, and what `ignore(ascii_case)` makes of each class.

use crate::source::Compiled;

#[test]
fn fields_that_nothing_fills_are_named() {
    let of = |variant| Compiled::of("", variant);
    of(r#"#[regex("(1)2")] P(u8, u8)"#).says("groups in order, but it has 1");
    of(r#"#[regex("(1)((2))")] P(u8, u8)"#).says("but it has 3");
    of(r#"#[regex("(1)(2)?")] P(u8, u8)"#).says("the group 2 may take no part");
    of(r#"#[regex("(1)(2)", until = ";")] P(u8, u8)"#).says("goes on past its pattern");
    of(r#"#[eof] P(u8, u8)"#).says("can be empty");
    of(r#"#[regex("1")] P { x: u8 }"#).says("a callback that gives the whole token");
    of(r#"#[regex("(?<x>1)")] #[regex("2", make)] P { x: u8 }"#).says("but none in this one");
    of(r#"#[regex("(1)x([0-9a-f]+)")] P(u8, u8)"#).says("its group 2 does not parse");
    Compiled::new(r#"#[derive(Logos)] enum T { #[regex("(1)(2)")] P(u8, u8) }"#)
        .says("no field, or one");
}

#[test]
fn ascii_letters_are_folded_before_a_negation() {
    for (pattern, members) in [
        ("k", "kK"),
        ("[^k]", "sSſ\u{212A}éÉ"),
        ("[r-té]", "sSé"),
        (r"[\u{80}-\u{FFFF}]", "ſ\u{212A}éÉ"),
        (r"\p{Lu}", "kKsS\u{212A}É"),
        (r"\P{Lu}", "ſé"),
        (r"[[:^upper:]]", "ſ\u{212A}éÉ"),
        (r"[a-z--K]", "sS"),
        (r"(?-i:k)|s", "ksS"),
        (r"(?-u:\x4B)", "kK"),
    ] {
        let rule = format!("#[regex({pattern:?}, ignore(ascii_case), allow(warnings))] A");
        let compiled = Compiled::of("", &rule);
        let matches = |one: &char| compiled.lex(&one.to_string()).starts_with('A');
        assert_eq!(
            "kKsSſ\u{212A}éÉ".chars().filter(matches).collect::<String>(),
            members,
            "{pattern}"
        );
    }
}

#[test]
fn ascii_case_reaches_all_patterns_of_a_rule_and_no_closer() {
    let rule = r#"#[regex("(?<=x)[a-z]+(?=;y)", except = "no", ignore(ascii_case))] A"#;
    let compiled = Compiled::of("", &format!(r#"{rule}, #[regex(".", priority = 0)] C"#));
    assert_eq!(compiled.lex("XaB;YXNo;Y"), "C<X> A<aB> C<;> C<Y> C<X> C<N> C<o> C<;> C<Y>");
    Compiled::of("", r#"#[token("a", until = "b", ignore(ascii_case))] A"#).says("closes nothing");
    Compiled::of("", r#"#[nested("a", "b", ignore(ascii_case))] A"#).says("cannot ignore case");
    Compiled::of("", r#"#[regex(r"\p{Nope}", ignore(ascii_case))] A"#).says("not found");
    let here =
        r#"#[regex("(?<t>a)", push = M)] A, #[regex(r"\k<t>", mode = M, ignore(ascii_case))] B"#;
    assert!(Compiled::of("", here).messages().iter().any(|one| one.contains("cannot ignore case")));
    Compiled::new(r#"#[derive(Logos)] #[logos(version = "0.16")] enum T { #[token("a", ignore(ascii_case))] A }"#)
        .says("only `case` can be ignored");
}
