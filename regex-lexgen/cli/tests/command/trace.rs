//! `trace`, on lone automata and on grammars.

use crate::support::{call, call_with, file, grammar, pieces, Random};

#[test]
fn each_stage_shows_its_state_or_set_after_each_character() {
    let trace = |stage, text| call(&["trace", "--regex", "a*ab", "--stage", stage, text]).ok();
    let expected = "read   states        accepts\nstart  {0, 1, 3}\n\"a\"    {1, 2, 3, 4}\n\
                    \"b\"    {5}           yes\naccepted\n";
    assert_eq!(trace("nfa", "ab"), expected);
    assert!(trace("no-epsilon", "a")
        .ends_with("{2, 4}\nrejected: the text ends where no state accepts\n"));
    assert_eq!(
        trace("dfa", ""),
        "read   state\nstart  0\nrejected: the text ends where no state accepts\n"
    );
}

#[test]
fn an_automaton_blocks_unless_it_is_completed() {
    let blocked = "read   state\nstart  0\n\"-\"    none\nrejected: blocked, with no edge on \"-\" at byte 0\n";
    assert_eq!(call(&["trace", "--regex", "ab", "-b"]).ok(), blocked);
    let completed = call(&["trace", "--regex", "ab", "--complete", "-b"]).ok();
    assert!(completed.contains("\"-\"    dead\n\"b\"    dead\nrejected"), "{completed}");
}

#[test]
fn a_grammar_trace_explains_the_fallback_and_the_winner() {
    let expected = r#"Int 0..1 "1"
   read   state  accepts
   start  0
   "1"    5      Int      <- last accepting point
   "."    12
   "l"    none
  - falls back from byte 2 to 1, giving up "."
  - `Int` (`[0-9]+`) has the longest match
"#;
    let trace = call(&["trace", &grammar("calculator"), "1.let"]).ok();
    assert!(trace.starts_with(expected), "{trace}");
    assert!(trace.contains("is as long, but its priority is 2 against 6"), "{trace}");

    let trace = call(&["trace", &grammar("template"), "--stage", "nfa", "a b(\"{/*"]).ok();
    for reason in
        ["its look-ahead fails", "a rule with a look-ahead wins", "in mode Text", "never closed"]
    {
        assert!(trace.contains(reason), "no {reason:?} in:\n{trace}");
    }
}

#[test]
fn a_trace_explains_conditions() {
    let trace = call(&["trace", &grammar("script"), "a%/b/.c #a{}"]).ok();
    for reason in [
        "it is trivia, so `after` and layout look through it",
        "`Regex` (`/(?&word)/`) would match up to byte 5, but it applies anywhere but after \
         Name, Member, Close, and the last token is Name",
        "- it applies only after Dot, and the last token is Dot\n  - `Name` (`(?&word)`) is as \
         long, but at equal priority a rule with a condition on what came before wins",
        "`Directive` (`(?m:^)#(?&word)`) would match up to byte 10, but its pattern does not \
         allow ' ' before it",
        "`Stray` (`\\}`) is as long, but at equal priority a mode's own rule wins",
        "Semicolon 12..12 \"\"\n  - the input ends\n  - it applies only after Name, Close",
    ] {
        assert!(trace.contains(reason), "no {reason:?} in:\n{trace}");
    }
}

#[test]
fn a_trace_starts_in_the_chosen_mode() {
    let path = grammar("template");
    let trace = call(&["trace", &path, "--mode", "Text", "a b{c"]).ok();
    assert!(trace.starts_with("Chunk 0..3 \"a b\" in mode Text\n"), "{trace}");
    assert!(trace.contains("Name 4..5 \"c\" in mode Main\n"), "{trace}");
    call(&["trace", &path, "--mode", "Txt", "a"]).fails(2, "choose from `Main`, `Text`");

    let json = call(&["show", &path, "--format", "json"]).ok();
    let trace = call_with(&["trace", "--automaton", "-", "--mode", "Text", "a b"], json).ok();
    assert!(trace.ends_with("accepted as Chunk\n"), "{trace}");
}

#[test]
fn a_trace_has_the_tokens_of_run() {
    let mut random = Random(7);
    for name in ["template", "outline", "script", "lossless", "broken"].repeat(12) {
        let (path, text) = (grammar(name), random.text(&pieces(name), 30));
        let trace = call(&["trace", &path, "--", &text]).ok();
        let blocks = trace.split_terminator("\n\n").filter(|block| !block.contains("- no token:"));
        let line = |block: &str| {
            let words: Vec<&str> = block.split(' ').take(2).collect();
            format!("{}\t{}\n", words[0].replace("error", "!"), words[1].replace("..", "\t"))
        };
        for block in trace.split_terminator("\n\n").filter(|block| block.contains("longest match"))
        {
            let kind = block.split(' ').next().unwrap();
            let is_winner =
                block.contains(&format!("- `{kind}` (")) || block.contains("- the skip");
            let excused = kind == "error"
                || block.contains("`unfinished` gives")
                || block.contains("it is trivia, since");
            assert!(is_winner || excused, "{name} on {text:?}:\n{block}");
        }
        let tokens = call_with(&["run", &path, "--format", "tsv"], &text).ok();
        assert_eq!(blocks.map(line).collect::<String>(), tokens, "{name} on {text:?}");
    }
}

#[test]
fn a_missing_or_extra_argument_is_explained() {
    call(&["trace", "--regex", "a"]).fails(2, "and then one text");
    call(&["trace", "--regex", "a", "a", "b"]).fails(2, "and then one text");
    call(&["trace", &grammar("calculator")]).fails(2, "and then one text");
}

#[test]
fn long_runs_are_elided() {
    let source = r#"#[derive(Lexer)] enum T {
        #[token("a")] A, #[regex("a*b")] B, #[regex("c(?=c*d)")] C, #[regex("c")] D }"#;
    let path = file("fallbacks.rs", source);
    let trace = |text: String| call(&["trace", &path, &text]).ok();
    let again_and_again = trace("a".repeat(3000) + "?" + &"c".repeat(3000));
    assert!(again_and_again.len() < 6000 * 400, "{} bytes", again_and_again.len());
    let block = again_and_again.split("\n\n").nth(100).unwrap();
    let lines: Vec<_> =
        block.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    let giving_up =
        format!("- falls back from byte 3000 to 101, giving up {:?}...", "a".repeat(32));
    assert_eq!(
        lines[7..10],
        ["... on to byte 3000, and nothing accepts", "\"?\" none", &giving_up]
    );

    let one_token = trace("a".repeat(1000) + "b");
    assert!(one_token.contains("996 more in this state") && one_token.lines().count() < 12);
    assert!(trace("c".repeat(200) + "d").matches("\nC ").count() == 199);
}

#[test]
fn a_trace_explains_unfinished_tokens_and_a_skipped_mark() {
    let trace = call(&["trace", &grammar("broken"), "\u{FEFF}a '' #b 'it''s\n<- c"]).ok();
    for reason in [
        "skip 0..3 \"\\u{feff}\"\n  - no token: `skip_bom` skips a byte order mark\n\nName 3..4",
        "error 11..17",
        "- an unfinished match of `Text` (",
        "it breaks off, and its option `unfinished` gives an error",
        "it is never closed, and its option `unfinished` gives BadTag",
    ] {
        assert!(trace.contains(reason), "no {reason:?} in:\n{trace}");
    }
    let trace = call(&["trace", &grammar("broken"), "#b"]).ok();
    assert!(trace.starts_with("BadTag") && trace.contains("the earlier rule wins"), "{trace}");
    let source =
        r#"#[derive(Lexer)] enum T { #[regex("a+b", unfinished = error)] B, #[token("aa")] A }"#;
    let trace = call(&["trace", &file("finished.rs", source), "aa"]).ok();
    assert!(
        trace.contains("is as long, but a finished match wins over an unfinished one"),
        "{trace}"
    );
    assert!(call(&["show", &grammar("broken")]).ok().contains(" unfinished Text "));
}

#[test]
fn a_fallback_and_a_back_reference_are_explained() {
    let trace = call(&["trace", &grammar("documents"), "a{<<A\n A;"]).ok();
    for words in [
        "Text 0..2 \"a{\"",
        "it runs on to byte 2, where another rule matches",
        "Close 6..9 \" A;\" in mode Here",
        "repeats the group `tag` of the token that pushed the mode",
    ] {
        assert!(trace.contains(words), "{trace}");
    }
}
