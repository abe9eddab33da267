//! The JavaScript lexer against acorn's parser.

use std::fs;
use std::path::Path;
use std::process::Command;

use regex_lexgen_corpus as corpus;

use crate::javascript::Token;
use crate::{peer, spelt};

fn assert_spelt(cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        assert_eq!(spelt(source, Token::lexer(source).spanned()), *expected);
    }
}

#[test]
fn the_token_before_a_slash_decides() {
    assert_spelt(&[
        ("a /b/ c", "Name(a) Operator(/) Name(b) Operator(/) Name(c)"),
        ("return /* */ /[/]\\//gu", "Keyword(return) Regex(/[/]\\//gu)"),
        ("a?.in /b/ 1", "Name(a) Dot(?.) Name(in) Operator(/) Name(b) Operator(/) Number(1)"),
        ("a++ /b/ 1", "Name(a) Step(++) Operator(/) Name(b) Operator(/) Number(1)"),
        ("/=/ /= /=/", "Regex(/=/) Operator(/=) Regex(/=/)"),
        ("{}\n/a/", "LBrace({) RBrace(}) Regex(/a/)"),
        ("`` /a/ 1", "Backtick(`) Backtick(`) Operator(/) Name(a) Operator(/) Number(1)"),
    ]);
}

#[test]
fn templates_nest() {
    assert_spelt(&[
        ("`$$${/}/}$`", "Backtick(`) Text($$) DollarBrace(${) Regex(/}/) RBrace(}) Text($) Backtick(`)"),
        ("`\\${a$\\`\r\n`", "Backtick(`) Text(\\${a$\\`\r\n) Backtick(`)"),
        (
            "`${{a}/*}*/`b`}c`}",
            "Backtick(`) DollarBrace(${) LBrace({) Name(a) RBrace(}) Backtick(`) Text(b) Backtick(`) \
             RBrace(}) Text(c) Backtick(`) RBrace(})",
        ),
    ]);
}

#[test]
fn corner_cases() {
    assert_spelt(&[
        ("x /* a b", "Name(x) !(/* a b)"),
        ("= /* a / b", "Operator(=) !(/* a / b)"),
        ("#!/bin/node\n#a #!", "PrivateName(#a) !(#) Operator(!)"),
        (
            "\u{FEFF}a?.5:1..b",
            "Name(a) Operator(?) Number(.5) Operator(:) Number(1.) Dot(.) Name(b)",
        ),
        (
            "1_0n 0XfFn >>>= !== ??=",
            "Number(1_0n) Number(0XfFn) Operator(>>>=) Operator(!==) Operator(??=)",
        ),
        ("\\u{61}$\u{200D} // a\u{2028}'\\\r\n'", "Name(\\u{61}$\u{200D}) String('\\\r\n')"),
    ]);
}

fn acorn_kind(token: Result<Token, ()>) -> &'static str {
    match token {
        Ok(Token::Keyword | Token::Name) => "word",
        Ok(Token::PrivateName) => "private",
        Ok(Token::Number) => "number",
        Ok(Token::String) => "string",
        Ok(Token::Regex) => "regex",
        Ok(Token::Text) => "text",
        Ok(_) => "mark",
        Err(()) => "error",
    }
}

#[test]
#[ignore = "needs Node.js, and fetches npm packages"]
fn npm_packages_agree() {
    let paths = corpus::javascript_files().unwrap();
    let list = Path::new(env!("CARGO_TARGET_TMPDIR")).join("javascript-files.txt");
    let lines: Vec<_> = paths.iter().map(|path| path.to_str().unwrap()).collect();
    fs::write(&list, lines.join("\n")).unwrap();

    let script = corpus::repository().join("tests/languages/acorn_tokens.mjs");
    let acorn = corpus::npm_package("acorn", "8.15.0").unwrap();
    let files = peer::compare(Command::new("node").args([script, acorn, list]), |source| {
        Token::lexer(source).spanned().map(|(token, span)| (acorn_kind(token), span)).collect()
    });
    assert_eq!(files, paths.len(), "acorn refused some files");
    assert!(files > 2000);
}
