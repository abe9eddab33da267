//! Which prefixes of a rule's matches count as unfinished, and what the option refuses.

use crate::source::Compiled;

/// The tokens of a text beside a rule for any one character.
#[track_caller]
fn lex(rule: &str, text: &str) -> String {
    let variants =
        format!(r#"#[regex({rule}, unfinished = U)] A, U, #[regex(".", priority = 0)] C"#);
    Compiled::of("", &variants).quietly().lex(text)
}

#[test]
fn each_path_has_its_own_first_repeat() {
    assert_eq!(lex(r#""xab*;|xacde*;""#, "xacxacdxa"), "U<xa> C<c> U<xacd> U<xa>");
    assert_eq!(lex(r#""xy(a+b)?cde""#, "xycdxyax"), "U<xycd> U<xya> C<x>");
}

#[test]
fn only_a_text_that_the_rule_could_offer_is_continued() {
    assert_eq!(lex(r#""<.*?>""#, "<a>b<a"), "A<<a>> C<b> U<<a>");
    assert_eq!(lex(r#""<[a-z]*>", except = "<ab.*""#, "<ab<ac"), "U<<a> C<b> U<<ac>");
    assert_eq!(lex(r#""<[a-z]*>", also = ".{1,4}""#, "<abc"), "U<<ab> C<c>");
}

#[test]
fn a_look_ahead_does_not_apply_and_a_look_behind_does() {
    assert_eq!(lex(r#""<[a-z]*>(?=;)""#, "<a.<a>."), "U<<a> C<.> U<<a> C<>> C<.>");
    assert_eq!(lex(r#""(?<=;)<[a-z]*>""#, "<a;<a"), "C<<> C<a> C<;> U<<a>");
}

#[test]
fn of_two_the_higher_priority_wins_and_then_the_earlier() {
    let with = |priority| {
        let first = r#"#[regex("<[a-z]*>", unfinished = First)] A, First"#;
        let second = format!(r#"#[regex("<[a-z]*;", unfinished = Second{priority})] B, Second"#);
        Compiled::of("", &format!("{first}, {second}")).quietly().lex("<a")
    };
    assert_eq!(with(""), "First<<a>");
    assert_eq!(with(", priority = 9"), "Second<<a>");
}

#[test]
fn the_interpreter_names_the_rule_that_broke_off() {
    let compiled = Compiled::of("", r#"#[token("a")] A, #[regex("<b*>", unfinished = error)] B"#);
    let lexemes = compiled.lexemes(b"<b?");
    let rules: Vec<_> = lexemes.iter().map(|one| (one.rule, one.broke_off)).collect();
    assert_eq!(rules, [(None, Some(1)), (None, None)]);
}

#[test]
fn a_wrong_use_of_the_option_is_named() {
    let of = |rest: &str| Compiled::of("", &format!("#[regex({rest})] A, Pair {{ x: u8 }}"));
    of(r#""a+", unfinished = error"#).says("`unfinished` does nothing for `A`");
    of(r#""a+", unfinished = error, allow(no_effect)"#).quietly();
    of(r#""a+b", unfinished = Error"#).says("for an error token, write `unfinished = error`");
    of(r#""a+b", unfinished = true"#).says("like `unfinished = error`");
    of(r#""a+b", unfinished = Pair"#).says("no groups to fill the fields of `Pair`");
    of(r#""a+b", unfinished = error, unfinished = A"#).says("already has");
    Compiled::new(r#"#[derive(Logos)] enum T { #[regex("a+b", unfinished = error)] A }"#)
        .says("needs `#[derive(Lexer)]`");
}
