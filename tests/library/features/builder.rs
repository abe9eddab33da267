//! Grammars made from data.

use regex_lexgen::build::{Generator, Grammar, Rule};

fn fault(grammar: Grammar) -> String {
    Generator::from_grammar(grammar).generate().map(|code| code.len()).unwrap_err().to_string()
}

#[test]
fn a_built_grammar_is_the_enum_that_it_describes() {
    let built = Grammar::new("Token<'a>")
        .derive("Copy")
        .option("extras = u8")
        .skip(" +")
        .skip_rule(Rule::nested("(*", "*)"))
        .rule("If", Rule::token("if").ignore_case().priority(9))
        .rule("Name", Rule::regex("[a-z]+").except("do").also(".{1,8}"))
        .field("Name", "&'a str")
        .rule("Text", Rule::regex("<[^>]*>").unfinished("Cut"))
        .variant("Cut")
        .token("If", "\"\\")
        .rule("Open", Rule::token("{").option("push = Inner"))
        .rule("Close", Rule::token("}").option("mode = Inner").option("pop"))
        .rule("Body", Rule::fallback().option("mode = Inner"))
        .rule("Newline", Rule::newline())
        .rule("Indent", Rule::indent())
        .rule("Dedent", Rule::dedent())
        .rule("Eof", Rule::eof());
    let written = r#"
        #[derive(Lexer, Clone, Debug, PartialEq, Copy)]
        #[lexer(extras = u8, skip " +", skip nested("(*", "*)"))]
        pub enum Token<'a> {
            #[token("if", ignore(case), priority = 9)] #[token("\"\\")] If,
            #[regex("[a-z]+", except = "do", also = ".{1,8}")] Name(&'a str),
            #[regex("<[^>]*>", unfinished = Cut)] Text,
            Cut,
            #[token("{", push = Inner)] Open,
            #[token("}", mode = Inner, pop)] Close,
            #[lexer(fallback(mode = Inner))] Body,
            #[newline] Newline,
            #[indent] Indent,
            #[dedent] Dedent,
            #[eof] Eof,
        }"#;
    assert_eq!(
        Generator::from_grammar(built).generate(),
        Generator::from_source("token.rs", written).generate()
    );
}

#[test]
fn a_faulty_rule_is_named() {
    let message = fault(
        Grammar::new("Token")
            .token("Select", "select")
            .token("Again", "select")
            .regex("Name", "[a-"),
    );
    assert!(
        ["`Select`", "`Again`", "`Name`"].iter().all(|name| message.contains(name)),
        "{message}"
    );
}

#[test]
fn a_name_that_is_no_identifier_is_refused() {
    for name in ["", "two words", "fn", "A, #[token(\"b\")] B", "1st"] {
        let message = fault(Grammar::new("Token").token(name, "a"));
        assert!(message.contains(&format!("{name:?} is not a variant's name")), "{message}");
    }
    assert!(fault(Grammar::new("Token {} enum Other").token("A", "a"))
        .contains("is not an enum's name"));
    assert!(fault(Grammar::new("Token").token("A", "a").field("B", "u8"))
        .contains("\"B\" has a field, but no rule"));
    assert!(fault(Grammar::new("Token").token("A", "a").option(")] struct S; #[lexer("))
        .contains("is not an option"));
}

#[test]
fn a_rules_text_never_becomes_code() {
    for text in [
        "\nfn injected() {}",
        "\rfn injected() {}",
        "*/ fn injected() {}",
        "\")] fn injected() {}",
        "\u{202e}\0",
    ] {
        let code =
            Generator::from_grammar(Grammar::new("Token").token("A", text)).generate().unwrap();
        let tokens: proc_macro2::TokenStream = code.parse().unwrap();
        assert!(
            !has_word(tokens, "injected") && !code.contains(['\u{202e}', '\0', '\r']),
            "{text:?}"
        );
    }
}

fn has_word(tokens: proc_macro2::TokenStream, word: &str) -> bool {
    tokens.into_iter().any(|token| match token {
        proc_macro2::TokenTree::Group(group) => has_word(group.stream(), word),
        proc_macro2::TokenTree::Ident(name) => name == word,
        _ => false,
    })
}
