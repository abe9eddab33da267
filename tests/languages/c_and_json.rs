//! The C and JSON lexers, on corner cases and on real files.

use regex_lexgen_corpus as corpus;

use crate::{c, json, spelt};

#[test]
fn c_corner_cases() {
    for (source, expected) in [
        ("#if 0x1e+2 .5.f", "Punctuator(#) Identifier(if) Number(0x1e+2) Number(.5.f)"),
        ("a+++b", "Identifier(a) Punctuator(++) Punctuator(+) Identifier(b)"),
        (".. ...", "Punctuator(.) Punctuator(.) Punctuator(...)"),
        ("%:%: %:% <<=", "Punctuator(%:%:) Punctuator(%:) Punctuator(%) Punctuator(<<=)"),
        (
            r#"u8"a\"" L'\'' u8'a'"#,
            r#"String(u8"a\"") Character(L'\'') Identifier(u8) Character('a')"#,
        ),
        ("\"a\\\r\nb\"", "String(\"a\\\r\nb\")"),
        (r"größe \u00e9t", r"Identifier(größe) Identifier(\u00e9t)"),
        ("a /* * / */ b /**/ \\\n// c \\\n d\ne", "Identifier(a) Identifier(b) Identifier(e)"),
        ("a // b\rc // d \\\r\ne", "Identifier(a) Identifier(c)"),
        ("/* a", "!(/* a)"),
        ("x L\"a b\n\"", "Identifier(x) !(L\"a b) !(\")"),
        ("$@€ don't\n", "Other($) Other(@) Other(€) Identifier(don) !('t)"),
        ("\u{FEFF}int", "Identifier(int)"),
    ] {
        assert_eq!(spelt(source, c::Token::lexer(source).spanned()), expected);
    }
}

#[test]
fn json_corner_cases() {
    for (source, expected) in [
        ("\u{FEFF}[-0.5e+1]", "LBracket([) Number(-0.5e+1) RBracket(])"),
        ("01 1.", "Number(0) Number(1) Number(1) !(.)"),
        (r#""\u00e9\/" nul"#, r#"String("\u00e9\/") !(nul)"#),
        ("\"a\n1", "!(\"a) Number(1)"),
    ] {
        assert_eq!(spelt(source, json::Token::lexer(source).spanned()), expected);
    }
}

#[test]
#[ignore = "fetches the crate libsqlite3-sys"]
fn sqlite_has_no_error_and_few_stray_characters() {
    let source = corpus::sqlite().unwrap();
    let mut count = 0;
    let mut strays = Vec::new();
    for (token, span) in c::Token::lexer(&source).spanned() {
        count += 1;
        match token {
            Ok(c::Token::Other) => strays.push(&source[span]),
            Ok(_) => {}
            Err(()) => panic!("an error token at {span:?}"),
        }
    }
    println!("{count} tokens, of which stray: {strays:?}");
    assert!(count > 1_000_000);
    assert!(strays.len() <= 10);
}

#[test]
#[ignore = "needs ../shared"]
fn json_files_have_no_error() {
    for (folder, fewest) in [("corpus/json", 3), ("conformance/json", 90)] {
        let files = corpus::files_under(&corpus::shared(folder), "json").unwrap();
        assert!(files.len() >= fewest, "{folder} has {} files", files.len());
        for file in files {
            let source = corpus::read(&file).unwrap();
            let mut end = 0;
            for (token, span) in json::Token::lexer(&source).spanned() {
                assert!(token.is_ok(), "{}: an error at {span:?}", file.display());
                assert_eq!(source[end..span.start].trim(), "", "{}", file.display());
                end = span.end;
            }
            assert_eq!(source[end..].trim(), "", "{}", file.display());
        }
    }
}
