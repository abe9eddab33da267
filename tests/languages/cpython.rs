//! The Python lexer against CPython's `tokenize`.

use std::process::Command;

use regex_lexgen_corpus as corpus;

use crate::python::Token;
use crate::{peer, spelt};

#[test]
fn corner_cases() {
    for (source, expected) in [
        (
            "if a:\r\n\tb",
            "Keyword(if) Name(a) Operator(:) Newline(\r\n) Indent(\t) Name(b) Newline() Dedent()",
        ),
        ("(\n  1 # c\n)\n\n  # d\n", "LParen(() Number(1) RParen()) Newline(\n)"),
        (
            "a \\\n  **= 1if 1.e-5j",
            "Name(a) Operator(**=) Number(1) Keyword(if) Number(1.e-5j) Newline()",
        ),
        ("f'{a}' Rb'''\\''''''", "String(f'{a}') String(Rb'''\\'''') String('') Newline()"),
        ("f'a\nb '''c\n'", "!(f'a) Newline(\n) Name(b) !('''c\n') Newline()"),
        ("\u{FEFF}नाम", "Name(नाम) Newline()"),
    ] {
        assert_eq!(spelt(source, Token::lexer(source).spanned()), expected);
    }
}

/// The name that `tokenize` has for a kind.
fn cpython_kind(token: Result<Token, ()>) -> &'static str {
    match token {
        Ok(Token::Newline) => "NEWLINE",
        Ok(Token::Indent) => "INDENT",
        Ok(Token::Dedent) => "DEDENT",
        Ok(Token::Keyword) => "KEYWORD",
        Ok(Token::Name) => "NAME",
        Ok(Token::Number) => "NUMBER",
        Ok(Token::String) => "STRING",
        Ok(_) => "OP",
        Err(()) => "ERRORTOKEN",
    }
}

#[test]
#[ignore = "needs Python 3.11"]
fn the_standard_library_agrees() {
    let script = corpus::repository().join("tests/languages/cpython_tokens.py");
    let files = peer::compare(Command::new("python3.11").arg(script), |source| {
        Token::lexer(source).spanned().map(|(token, span)| (cpython_kind(token), span)).collect()
    });
    assert!(files > 500);
}
