//! The Go lexer against `go/scanner`.

use std::process::Command;

use regex_lexgen_corpus as corpus;

use crate::go::Token;
use crate::{peer, spelt};

#[test]
fn corner_cases() {
    for (source, expected) in [
        ("a +\r\n\nb\r\n\n", "Name(a) Operator(+) Name(b) Semicolon(\n)"),
        ("return // c\nif\n}", "Jump(return) Semicolon(\n) Keyword(if) Close(}) Semicolon()"),
        ("a++ /* b */ /*\n*/\n; /*\n*/", "Name(a) Step(++) Semicolon(/*\n*/) Semicolon(;)"),
        ("`\\`'\\''// c", "String(`\\`) Rune('\\'') Semicolon()"),
        (
            "0x1e+2 0x.8p-1i 1.e3,",
            "Number(0x1e) Operator(+) Number(2) Number(0x.8p-1i) Number(1.e3) Operator(,)",
        ),
        ("\u{FEFF}é&^=<-", "Name(é) Operator(&^=) Operator(<-)"),
        ("x /* a\nb", "Name(x) !(/* a\nb)"),
        ("\"a\n`b\n", "!(\"a) !(`b\n)"),
        ("a\rb // c\rd\r", "Name(a) Name(b) Semicolon()"),
        ("a ?\n", "Name(a) !(?)"),
    ] {
        assert_eq!(spelt(source, Token::lexer(source).spanned()), expected);
    }
}

fn scanner_kind(token: Result<Token, ()>) -> &'static str {
    match token {
        Ok(Token::Semicolon) => ";",
        Ok(Token::Keyword | Token::Jump) => "keyword",
        Ok(Token::Name) => "IDENT",
        Ok(Token::Number) => "number",
        Ok(Token::Rune) => "CHAR",
        Ok(Token::String) => "STRING",
        Ok(Token::Operator | Token::Step | Token::Open | Token::Close) => "operator",
        Err(()) => "ILLEGAL",
    }
}

#[test]
#[ignore = "needs Go"]
fn the_standard_library_agrees() {
    let script = corpus::repository().join("tests/languages/go_tokens.go");
    let files = peer::compare(Command::new("go").arg("run").arg(script), |source| {
        Token::lexer(source).spanned().map(|(token, span)| (scanner_kind(token), span)).collect()
    });
    assert!(files > 3000);
}
