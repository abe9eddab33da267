//! `not_mode`, `^` and skips that join lines: their corners, and what is said about wrong uses.

use crate::source::Compiled;

const LAYOUT: &str = r#"#[regex("[a-z]+")] W, #[token("+")] Plus, #[token(".")] Dot,
    #[newline] Nl, #[indent] In, #[dedent] De"#;

fn with_skip(skip: &str) -> Compiled {
    Compiled::of(&format!(r#"skip " +", skip({skip})"#), LAYOUT)
}

/// `rule` is for `a`. A digit goes to the mode of that number, and `M2` is the heir of `M1`.
fn in_modes(rule: &str) -> Compiled {
    let switches = r#"#[token("1", mode = *, goto = M1)] #[token("2", mode = *, goto = M2)] Go"#;
    Compiled::of(
        "mode(M1, inherits = Main), mode(M2, inherits = M1)",
        &format!(r#"#[regex("a+b", {rule})] A, {switches}"#),
    )
}

#[test]
fn a_mode_hands_down_only_the_rules_that_it_has() {
    let lex = |rule| in_modes(rule).quietly().lex("ab1ab2ab").replace("!<a> !<b>", "-");
    assert_eq!(lex("not_mode = M1"), "A<ab> Go<1> - Go<2> -");
    assert_eq!(lex("not_mode = M1, mode = [Main, M2]"), "A<ab> Go<1> - Go<2> A<ab>");
    assert_eq!(lex("mode = *, not_mode = [Main, M2]"), "- Go<1> A<ab> Go<2> -");
    let unfinished = in_modes("not_mode = M1, unfinished = error");
    assert_eq!(unfinished.lex("aa1aa"), "!<aa> Go<1> !<a> !<a>");
}

#[test]
fn a_wrong_use_of_not_mode_is_named() {
    in_modes("not_mode = Main").says("without `Main`, this rule is in no mode");
    in_modes("mode = M1, not_mode = M1").says("in both `mode` and `not_mode`");
    in_modes("mode = M2, not_mode = M1").says("the rule is not in `M1`");
    in_modes("not_mode = Mian").says("did you mean `Main`?");
    in_modes("not_mode = *").says("like `not_mode = [Main, Text]`");
    Compiled::new(r#"#[derive(Logos)] enum T { #[token("a", not_mode = M)] A }"#)
        .says("need `#[derive(Lexer)]`");
}

#[test]
fn a_skip_that_a_mode_drops_is_not_called_missing() {
    let variants = r#"#[token("a")] A, #[token("[", push = Index)] B, #[token("]", pop)] C"#;
    Compiled::of(r#"skip(" ", not_mode = Index), mode(Index, inherits = Main)"#, variants)
        .quietly();
}

#[test]
fn a_wrong_use_of_the_start_is_named() {
    let of = |rule: &str| Compiled::of("", &format!(r#"#[regex({rule})] A, #[token("b")] B"#));
    of(r#""a", after = [^], not_after = [B, ^]"#).says("`^` is in both");
    of(r#""\\Aa", not_after = ^"#).says("can never match");
    of(r#""a", after = ^)] #[token("a", not_after = [A]"#).says("\"a\" as the first token");
    of(r#""a", not_after = ^)] #[token("a", not_after = [A, B]"#).says("\"a\" after an error");
}

#[test]
fn skips_that_join_lines_get_no_warning() {
    for (skip, text) in [
        (r#"r"\n", after = [Plus]"#, "a +\n  b\n"),
        (r#"r"\r?\n\s*", after = [Plus]"#, "a +\r\n\n  b\n"),
        (r#"r"\n", not_after = [W]"#, "\n\na +\nb\n"),
        (r#"r" *\n(?= *b)""#, "a + \n b\n"),
    ] {
        let tokens = with_skip(skip).quietly().lex(text).replace("skip", "");
        let tokens: Vec<_> = tokens.split('>').map(str::trim_start).collect();
        let given: Vec<_> = tokens.into_iter().filter(|one| !one.starts_with('<')).collect();
        assert_eq!(given, ["W<a", "Plus<+", "W<b", "Nl<\n", ""], "{skip}");
    }
}

#[test]
fn other_skips_still_lose_to_the_newline() {
    with_skip(r#"r"\s+(?=\.)""#).says("which `#[newline]` needs to see");
    with_skip(r#"r"(?<=\+)\n""#).says("as `#[newline]` does at any priority");
    with_skip(r#"r"\n", after = [Nl]"#).says("applies only on blank lines");
    assert!(with_skip(r#"r"[\n\t]", after = [Plus]"#).lex("+\n").contains("Nl<\n>"));
}

#[test]
fn a_skip_takes_the_place_of_a_newline_with_a_pattern_and_no_higher_one() {
    let variants = r#"#[newline] #[regex("[\n;]", priority = 5)] Nl, #[token("+")] Plus,
        #[token("-")] Minus, #[token("\n", after = [Minus], priority = 6)] Break"#;
    let compiled = Compiled::of(r#"skip("\n", after = [Plus, Minus])"#, variants);
    let tokens = compiled.quietly().lex("+\n-\n+;").replace("skip<\n> ", "");
    assert_eq!(tokens, "Plus<+> Minus<-> Break<\n> Plus<+> Nl<;>");
}

#[test]
fn a_mode_that_ends_at_a_line_break_hides_it_from_layout() {
    let with_end = |end: &str| {
        let string = r#"#[token("'", push = S)] Open, #[regex("[^'\n]+", mode = S)] Text"#;
        Compiled::of(r#"skip " +""#, &format!("{LAYOUT}, {string}, #[regex({end}, mode = S)] End"))
    };
    with_end(r#"r"\n", pop"#)
        .says("`End` (`\\n`) leaves the mode `S` with the line break in \"\\n\"");
    with_end(r#"r"'|\r?\n", goto = Main"#).says("allow(hidden_newline)");
    with_end(r#""'", pop"#).quietly();
    with_end(r#"r"\n""#).quietly();

    let mended = r#"#[newline] #[token("\n")] #[token("\n", mode = S, pop)] Nl, #[indent] In,
        #[dedent] De, #[token("'", push = S)] Open, #[regex("[^'\n]+", mode = S)] Text"#;
    Compiled::of(r#"skip " +""#, mended).quietly();
}

#[test]
fn a_closing_bracket_that_ends_an_interpolation_needs_its_opener_paired() {
    let variants = r#"#[newline] Nl, #[token("{")] Open, #[token("$", push = Code)] Hole,
        #[token("}")] #[token("}", mode = Code, pop)] Close"#;
    let unpaired = Compiled::of("brackets(Open, Close)", variants);
    unpaired.says("add `#[lexer(brackets(Hole, Close))]`");
    assert_eq!(unpaired.lex("{$}\n}"), "Open<{> Hole<$> Close<}> Nl<\n> Close<}> Nl<>");

    let paired = Compiled::of("brackets(Open, Close), brackets(Hole, Close)", variants);
    assert_eq!(paired.quietly().lex("{$}\n}"), "Open<{> Hole<$> Close<}> Close<}> Nl<>");
    Compiled::of("", variants).quietly();
}

#[test]
fn a_nested_rule_that_counts_only_closing_brackets_gets_a_warning() {
    let of = |delimiters| Compiled::of("", &format!("#[nested({delimiters})] A"));
    of(r#""%w(", ")""#).says(r#""%w(a (b) c)" ends at its first `)`"#);
    of(r#""${", "}""#).says("`{` pushes again and `}` pops");
    for good in [r#""(", ")""#, r#""(*", "*)""#, r#""{{", "}}""#, r#""%w(", ")", allow(closer)"#] {
        of(good).quietly();
    }
}
