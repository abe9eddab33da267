//! Output for people: the plain lexer, and the shape of the tuned one.

use std::fs;

use regex_lexgen::build::{Backend, Generator};

use crate::{folder, run};

const THREE_RULES: &str = r#"#[derive(Lexer, Debug)] pub enum Token {
    #[regex("[0-9]+")] Number, #[token("+")] Plus, #[regex("[a-z]+")] Name }"#;

fn generator(text: &str) -> Generator {
    Generator::from_source("token.rs", text)
}

#[test]
fn three_rules_take_few_lines() {
    let lines = |generator: Generator| generator.generate().unwrap().lines().count();
    assert!(lines(generator(THREE_RULES)) <= 200);
    for backend in [Backend::Match, Backend::Table] {
        assert!(lines(generator(THREE_RULES).backend(backend)) <= 200);
        assert!(lines(generator(THREE_RULES).backend(backend).plain(true)) <= 120);
    }
}

#[test]
fn tuned_output_has_names_and_lines_of_ordinary_length() {
    let code = generator(include_str!("grammars/context.rs")).generate().unwrap();
    assert!(
        code.contains("Rule::") && code.contains("Mode::Quoted as") && code.contains("// In Main")
    );
    assert_eq!(code.lines().find(|line| line.len() > 120), None);
}

#[test]
fn a_plain_lexer_has_fields_and_callbacks_and_needs_only_rustc() {
    let grammar = r#"use regex_lexgen::{Filter, Lexer};
    #[derive(Lexer, Debug)] #[lexer(skip " ", extras = u8)] pub enum Token<'a> {
        #[regex("[0-9]+")] Byte(u8),
        #[regex("[a-zé]+")] Name(&'a str),
        #[regex("(?<hour>[0-9]+):(?<zone>[A-Z]+)?")] Time { hour: u8, zone: Option<&'a str> },
        #[token("!", |lex| { lex.extras += 1; if lex.extras == 1 { Filter::Skip } else { Filter::Emit(()) } })] Bang,
    }"#;
    let folder = folder("plain");
    let main = r#"fn main() { print!("{:?}", lexer::Token::lexer("7 256 é !! 9: 8:Z").spanned().collect::<Vec<_>>()) }"#;
    fs::write(folder.join("main.rs"), main).unwrap();
    fs::write(
        folder.join("lexer.rs"),
        "#![no_std] #![forbid(unsafe_code)] include!(\"token.rs\");",
    )
    .unwrap();
    for (backend, edition) in
        [(Backend::Match, 2018), (Backend::Table, 2021), (Backend::Match, 2024)]
    {
        generator(grammar).plain(true).backend(backend).write_to(folder.join("token.rs")).unwrap();
        run(&folder, "rustc", &format!("lexer.rs --crate-type lib -Dwarnings --edition {edition}"));
        run(&folder, "rustc", "main.rs --edition 2021 --extern lexer -L .");
        assert_eq!(
            run(&folder, folder.join("main"), ""),
            "[(Ok(Byte(7)), 0..1), (Err(()), 2..5), (Ok(Name(\"é\")), 6..8), (Ok(Bang), 10..11), \
             (Ok(Time { hour: 9, zone: None }), 12..14), (Ok(Time { hour: 8, zone: Some(\"Z\") }), 15..18)]"
        );
    }
}

#[test]
fn a_plain_lexer_has_unfinished_tokens_and_skip_bom() {
    let grammar = r#"use regex_lexgen::Lexer;
    #[derive(Lexer, Debug)] #[lexer(skip_bom = true, skip " ", skip("<[^>]*>", unfinished = error))]
    pub enum Token<'a> {
        #[regex("[^ <']+")] Word(&'a str),
        #[regex("'[a-z]*'", unfinished = Cut)] Quoted,
        Cut(&'a str),
    }
    fn main() { print!("{:?}", Token::lexer("\u{feff}a 'b <c> <d e").collect::<Vec<_>>()) }"#;
    let folder = folder("plain_unfinished");
    generator(grammar).plain(true).write_to(folder.join("main.rs")).unwrap();
    run(&folder, "rustc", "main.rs --edition 2021");
    assert_eq!(run(&folder, folder.join("main"), ""), r#"[Ok(Word("a")), Ok(Cut("'b")), Err(())]"#);
}

#[test]
fn a_plain_lexer_refuses_what_needs_the_run_time_by_name() {
    for (variants, name) in [
        (r#"#[nested("(", ")")] A"#, "`nested`"),
        (r#"#[token("a", until = "b")] A"#, "`until`"),
        (r#"#[token("a")] A, #[newline] B"#, "`#[newline]`"),
        (r#"#[token("a")] A, #[token("b", after = [A])] B"#, "`after`"),
        (r#"#[token("a")] A, #[lexer(fallback)] B"#, "`fallback`"),
        (r#"#[regex("(?<t>a)", push = Main)] A, #[regex(r"b\k<t>")] B"#, "back-reference"),
        (r#"#[regex("a(?=b)")] A"#, "look-ahead"),
        (r#"#[token("a", goto = M)] A, #[token("b", mode = M)] B"#, "a mode"),
    ] {
        let text = format!("#[derive(Lexer)] enum T {{ {variants} }}");
        let error = generator(&text).plain(true).generate().unwrap_err().to_string();
        assert!(error.contains(name) && error.contains("needs the run time"), "{error}");
    }
}
