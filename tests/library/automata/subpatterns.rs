//! Subpatterns in brackets, and under the flag `x`.

use crate::source::Compiled;

fn with(subpattern: &str, pattern: &str) -> Compiled {
    Compiled::of(&format!("subpattern s = {subpattern:?}"), &format!("#[regex({pattern:?})] A"))
}

#[test]
fn one_class_joins_the_class_around_it() {
    for digit in ["[0-9]", r"\d", r"\p{Nd}", "(?:[0-9])", "(?x) [0-9] # digit", "1"] {
        assert_eq!(with(digit, "0x[(?&s)a-f]+").quietly().lex("0x1f)u"), "A<0x1f> !<)> !<u>");
    }
    assert_eq!(with("[0-9]", "[^(?&s)]+").quietly().lex("(u)1"), "A<(u)> !<1>");
    assert_eq!(with("[a-z]", "[(?&s)--[x]]+").quietly().lex("ax"), "A<a> !<x>");
    assert_eq!(with(r"\d", "[(?&s)-_]+").quietly().lex("1-_A"), "A<1-_> !<A>");
    assert_eq!(with("]", "[a(?&s)]+").quietly().lex("a]"), "A<a]>");
}

#[test]
fn a_class_that_joins_takes_the_flags_there_and_keeps_its_own() {
    assert_eq!(with("(?i)[a]", "[(?&s)b]+").quietly().lex("aAbB"), "A<aAb> !<B>");
    assert_eq!(with("(?:[^a])", "(?i)[(?&s)]+").quietly().lex("bA"), "A<b> !<A>");
    assert_eq!(with(".", "(?s)[(?&s)&&[^a]]+").quietly().lex("\nba"), "A<\nb> !<a>");
    let bytes = Compiled::of(
        r#"utf8 = false, subpattern high = b"[\xF0-\xFF]", subpattern digit = "[0-9]""#,
        r#"#[regex(b"[(?&high)(?&digit)]+")] A"#,
    );
    assert_eq!(bytes.quietly().lexemes(b"\xF17(")[0].span, 0..2);
}

#[test]
fn a_class_joins_through_other_subpatterns() {
    let options = r#"subpattern d = "[0-9]", subpattern e = "(?&d)", subpattern h = "[(?&e)a]""#;
    let compiled = Compiled::of(options, r#"#[regex("[(?&h)_]+(?&h)")] A"#);
    assert_eq!(compiled.quietly().lex("_1a:"), "A<_1a> !<:>");
    let options = r#"subpattern other = "(?:[^b])", subpattern joined = "[(?&other)]""#;
    let compiled = Compiled::of(options, r#"#[regex("(?i)(?&joined)+")] A"#);
    assert_eq!(compiled.quietly().lex("aB"), "A<a> !<B>");
}

#[test]
fn any_other_subpattern_in_brackets_is_its_text_with_a_warning() {
    assert_eq!(with("ab+", "[(?&s)]+").says("is not one class").lex("+b(u"), "A<+b(u>");
    assert_eq!(with("[a]", "[!-(?&s)]+").says("is not one class").lex("#a"), "A<#a>");
    let options = r#"subpattern s = "ab", subpattern t = "[(?&s)]""#;
    Compiled::of(options, r#"#[regex("(?&t)(?&t)")] A"#).says("is not one class");
    Compiled::of(options, r#"#[regex("(?&t)", allow(subpattern))] A"#).quietly();
}

#[test]
fn a_tie_that_only_the_joining_makes_keeps_its_winner() {
    let (other, open) = (r#"#[regex("[^(?&d)]")] Other"#, r#"#[token("(")] Open"#);
    for variants in [format!("{other}, {open}"), format!("{open}, {other}")] {
        let compiled = Compiled::of(r#"subpattern d = "[0-9]""#, &variants);
        assert_eq!(compiled.says("both match \"(\"").lex("(u"), "Open<(> Other<u>");
    }
    let variants = format!(r#"{other}, #[token("x")] X"#);
    assert!(Compiled::of(r#"subpattern d = "[0-9]""#, &variants).is_refused());
}

#[test]
fn the_flag_x_reaches_a_subpattern_with_a_warning() {
    assert_eq!(with("end if", "(?x) (?&s) ;").says("drops its ' '").lex("endif;"), "A<endif;>");
    assert_eq!(with("a#b", "(?x) (?&s) ;").says("drops its '#'").lex("a;"), "A<a;>");
    assert_eq!(with("(?-x)end if", "(?x) (?&s) ;").quietly().lex("end if;"), "A<end if;>");
    assert_eq!(with("(?x)end if", "(?x) (?&s) ;").quietly().lex("endif;"), "A<endif;>");
    assert_eq!(with(r"a\ b", "(?x) (?&s) ;").quietly().lex("a b;"), "A<a b;>");
    assert_eq!(with("a b", "(?x: c )(?&s)").quietly().lex("ca b"), "A<ca b>");
    let options = r#"subpattern s = "[ a]", subpattern t = "(?&s)+""#;
    Compiled::of(options, r#"#[regex("(?x) (?&t)")] A"#).says("drops its ' '");
}

#[test]
fn a_subpatterns_flags_and_comments_end_with_it() {
    assert_eq!(with("(?x) a b # note", "(?&s) c").quietly().lex("ab c"), "A<ab c>");
    assert_eq!(with("a#", "(?&s) c").quietly().lex("a# c"), "A<a# c>");
    assert_eq!(with("(?i)a", "(?&s)b").quietly().lex("AbAB"), "A<Ab> !<A> !<B>");
    assert_eq!(with("#\nb", "(?x) a # (?&s) or (?&none)").quietly().lex("a"), "A<a>");
    assert_eq!(with("(?x) a (?=b) # note", "c(?&s)").quietly().lex("cab"), "A<ca> !<b>");
}

#[test]
fn under_logos_a_reference_is_its_text_everywhere() {
    let compiled = Compiled::new(
        r#"#[derive(Logos)] #[logos(subpattern d = "[0-9]")]
           enum Token { #[regex("0x[(?&d)a-f]+")] Hex }"#,
    );
    assert_eq!(compiled.quietly().lex("0x1f)"), "Hex<0x1f)>");
}
