//! `run` gives the tokens of the compiled lexer.

use std::fmt::Debug;
use std::ops::Range;

use regex_lexgen::{Lexer, Lexicon};
use serde_json::{json, Value};

use crate::grammars::{
    broken, calculator, dates, large, lossless, outline, packets, script, template,
};
use crate::support::{call, call_with, file, grammar, pieces, Random};

fn tsv<T: Debug, E>(tokens: impl Iterator<Item = (Result<T, E>, Range<usize>)>) -> String {
    let line = |(token, span): (Result<T, E>, Range<usize>)| {
        let kind = token.map_or("!".to_owned(), |token| format!("{token:?}"));
        format!("{kind}\t{}\t{}\n", span.start, span.end)
    };
    tokens.map(line).collect()
}

#[track_caller]
fn agrees(name: &str, compiled: impl Fn(&str) -> String) {
    let mut random = Random(6);
    for _ in 0..40 {
        let text = random.text(&pieces(name), 40);
        let found = call_with(&["run", &grammar(name), "--format", "tsv"], &text).ok();
        assert_eq!(found, compiled(&text), "{name} on {text:?}");
    }
}

#[test]
fn run_agrees_with_the_compiled_lexers() {
    agrees("calculator", |text| tsv(calculator::Token::lexer(text).spanned()));
    agrees("template", |text| tsv(template::Token::lexer(text).spanned()));
    agrees("outline", |text| tsv(outline::Token::lexer(text).spanned()));
    agrees("broken", |text| tsv(broken::Token::lexer(text).spanned()));
    agrees("large", |text| tsv(large::Token::lexer(text).spanned()));
    agrees("script", |text| tsv(script::Token::lexer(text).spanned()));
    agrees("lossless", |text| tsv(lossless::Token::lexer(text).spanned()));
}

#[test]
fn an_error_has_the_reason_and_the_message_of_the_compiled_lexer() {
    fn diagnostics<'a, T: Lexicon<'a>>(mut lexer: Lexer<'a, T>) -> Vec<Value> {
        let items =
            std::iter::from_fn(|| lexer.next().map(|item| item.err().map(|_| lexer.diagnostic())));
        items.flatten().map(|one| json!([format!("{:?}", one.reason()), one.to_string()])).collect()
    }
    let (mut random, mut seen) = (Random(13), String::new());
    let mut agrees = |name, compiled: fn(&str) -> Vec<Value>| {
        for _ in 0..12 {
            let text = "a\n  a\n a\n".to_owned() + &random.text(&pieces(name), 60);
            let tokens = call_with(&["run", &grammar(name), "--format", "json"], &text).ok();
            let tokens = serde_json::from_str::<Vec<Value>>(&tokens).unwrap().into_iter();
            let errors = tokens.filter(|token| token["kind"] == "!");
            let errors: Vec<_> = errors.map(|one| json!([one["reason"], one["message"]])).collect();
            assert_eq!(errors, compiled(&text), "{name} on {text:?}");
            seen += &json!(errors).to_string();
        }
    };
    agrees("large", |text| diagnostics(large::Token::lexer(text)));
    agrees("broken", |text| diagnostics(broken::Token::lexer(text)));
    agrees("script", |text| diagnostics(script::Token::lexer(text)));
    for words in [
        "unexpected character `§`",
        "unfinished string literal",
        "unfinished comment",
        "Indentation",
    ] {
        assert!(seen.contains(words), "no text gave {words:?}");
    }
}

#[test]
fn a_grammar_of_bytes_gets_the_bytes_as_they_are() {
    let bytes = b"\xFF\xFEab \xFF\x00\x01\xC3\xA9\xC3";
    let compiled = tsv(<packets::Token as regex_lexgen::Logos>::lexer(bytes).spanned());
    let ran = call_with(&["run", &grammar("packets"), "--format", "tsv"], bytes);
    assert_eq!((ran.out, &*ran.err), (compiled, ""));
}

#[test]
fn text_and_json_have_places_and_texts() {
    let run =
        |format, text| call_with(&["run", &grammar("calculator"), "--format", format], text).ok();
    let expected = "1:1     0..2        Name    \"é\"\n1:3     3..4        !       \"?\"  unexpected character `?`\n\
                    2:2     6..9        Text    \"\\\"\\n\\\"\"\n";
    assert_eq!(run("text", "é ?\n \"\n\""), expected);
    let parsed = |text| serde_json::from_str::<Value>(&run("json", text)).unwrap();
    let token =
        json!({"kind": "Text", "start": 2, "end": 5, "line": 2, "column": 2, "text": "\"\\\""});
    assert_eq!(parsed("\n \"\\\" 1")[0], token);
    assert_eq!(parsed(""), json!([]));
}

#[test]
fn places_are_those_of_a_line_index() {
    let mut random = Random(11);
    for name in ["calculator", "outline"].repeat(5) {
        let pieces = ["a", "é", " ", "\n", "\r", "\r\n", "\u{FEFF}"];
        let text = random.pick(&["", "\u{FEFF}"]).to_owned() + &random.text(&pieces, 60);
        let tokens = call_with(&["run", &grammar(name), "--format", "json"], &text).ok();
        let index = regex_lexgen::LineIndex::new(&text);
        for token in serde_json::from_str::<Vec<Value>>(&tokens).unwrap() {
            let place = index.position(token["start"].as_u64().unwrap() as usize);
            let expected = json!([place.line + 1, place.column + 1]);
            assert_eq!(json!([token["line"], token["column"]]), expected, "{text:?}");
        }
    }
}

#[test]
fn the_parts_are_the_compiled_lexers_fields() {
    let (path, mut random) = (grammar("dates"), Random(12));
    let text = (0..20).map(|_| random.text(&pieces("dates"), 20)).collect::<String>();
    let fields = |token| match token {
        dates::Token::Date { year, day, zone } => json!([year, day, zone]),
        dates::Token::Word { first, rest } => json!([first, rest]),
    };
    let expected: Vec<Value> = dates::Token::lexer(&text).flatten().map(fields).collect();
    let tokens = call_with(&["run", &path, "--format", "json"], &text).ok();
    let parts = |token: Value| {
        let names = ["year", "day", "zone", "first", "rest"].iter();
        let parts = token.get("parts")?;
        Some(names.filter_map(|name| Some(parts.get(name)?["text"].clone())).collect())
    };
    let tokens = serde_json::from_str::<Vec<Value>>(&tokens).unwrap().into_iter();
    assert!(expected.len() > 20);
    assert_eq!(tokens.filter_map(parts).collect::<Vec<Value>>(), expected);
    let line = call_with(&["run", &path], "1-2").ok();
    assert!(line.ends_with("\"1-2\"  year=\"1\"  day=\"2\"  zone=None\n"), "{line}");
}

#[test]
fn run_says_which_callbacks_it_cannot_run() {
    let source =
        r#"#[derive(Lexer)] enum T { #[regex("[0-9]+", |l| l.slice().parse().ok())] Int(u8) }"#;
    let ran = call_with(&["run", &file("callback.rs", source), "--format", "tsv"], "999");
    assert!(ran.err.contains("a callback cannot run here, so each match of `Int`"), "{}", ran.err);
    assert_eq!(ran.ok(), "Int\t0\t3\n");
}

#[test]
fn only_strict_fails_on_an_error_token() {
    let path = grammar("calculator");
    assert_eq!(call_with(&["run", &path], "?").code, 0);
    assert_eq!(call_with(&["run", &path, "--strict"], "?").code, 1);
    assert_eq!(call_with(&["run", &path, "--strict"], "a").code, 0);
    call(&["run", &path, "missing.txt"]).fails(2, "cannot read missing.txt");
}
