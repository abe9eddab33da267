//! What rustc settles before a derive runs: conditions, renamed imports and relative paths.

use std::fs;

use regex_lexgen::build::{Backend, Generator};

use crate::{folder, run};

const CONDITIONS: &str = r#"
#![allow(dead_code)]
use regex_lexgen::Lexer as Scanner;

#[cfg_attr(all(), cfg_attr(feature = "lex", derive(Scanner, Debug)))]
#[cfg_attr(feature = "spaces", lexer(skip " "))]
enum Token {
    #[cfg(feature = "lex")] #[token("a")] #[cfg_attr(not(any()), token("A"))] A,
    #[cfg(all(feature = "lex", feature = "off"))] #[token("b", missing)] B,
    #[cfg(true)] #[cfg_attr(false, token("a"))] #[token("c", |_| 7)] C(#[cfg(false)] (), u8),
    #[cfg(own)] #[token("d")] D,
    #[cfg(not(own))] #[token("d")] E,
    #[cfg(all(own, other))] #[token("d")] Tie,
}

#[cfg_attr(feature = "off", derive(Scanner))]
enum NoLexer { A }

#[cfg(feature = "off")]
mod unfinished { #[derive(Lexer)] enum Faulty { #[regex("a*")] A } }

struct Program;
impl Program {
    fn inner() -> usize {
        { #[derive(Scanner)] enum Inner { #[token("a")] A } Inner::lexer("aa").count() }
    }
}

fn main() {
    print!("{:?} {}", Token::lexer("aA bcd").collect::<Vec<_>>(), Program::inner());
}
"#;

#[test]
fn conditions_hold_as_under_the_derive() {
    let folder = folder("conditions");
    let generator = Generator::from_source("token.rs", CONDITIONS).backend(Backend::Table);
    let generator = generator.cfg("feature = \"lex\"").cfg("feature=\"spaces\"").standalone(true);
    generator.write_to(folder.join("main.rs")).unwrap();
    for (settings, last) in [("", "E"), ("--cfg own", "D")] {
        run(&folder, "rustc", &format!("main.rs -Dwarnings --edition 2021 {settings}"));
        let expected = format!("[Ok(A), Ok(A), Err(()), Ok(C(7)), Ok({last})] 2");
        assert_eq!(run(&folder, folder.join("main"), ""), expected);
    }
    let code = fs::read_to_string(folder.join("main.rs")).unwrap();
    assert_eq!(code.matches("compile_error!").count(), 2, "for `Tie` and `Faulty`");

    let error = generator.cfg("own").cfg("other").generate().unwrap_err().to_string();
    assert!(error.starts_with("token.rs:13:") && error.contains("both match"), "{error}");
}

#[test]
fn a_setting_that_the_generator_cannot_know_is_left_to_rustc() {
    let folder = folder("open");
    let program = r#"#[derive(Lexer, Debug)] enum Token {
            #[cfg(panic = "abort")] #[token("a")] Abort,
            #[cfg(panic = "unwind")] #[token("a")] Unwind,
            #[cfg(target_sql)] #[token("b")] Sql,
            #[cfg(target_has_atomic = "8")] #[token("c")] Atomic,
        }
        fn main() { print!("{:?}", Token::lexer("abc").flatten().collect::<Vec<_>>()); }"#;
    Generator::from_source("", program).plain(true).write_to(folder.join("main.rs")).unwrap();
    for (flags, expected) in
        [("", "[Unwind, Atomic]"), ("-Cpanic=abort --cfg target_sql", "[Abort, Sql, Atomic]")]
    {
        run(&folder, "rustc", &format!("main.rs --edition 2021 {flags}"));
        assert_eq!(run(&folder, folder.join("main"), ""), expected);
    }
}

#[test]
fn relative_paths_count_from_the_grammar() {
    let folder = folder("paths");
    let grammar = r#"
        mod near;
        #[path = "data/far.rs"] mod far;
        #[cfg_attr(all(), path = "data/far.rs")] mod chosen;
        #[cfg_attr(any(), path = "data/far.rs")] mod usual;
        mod inline { pub mod deep; }
        include!("data/items.rs");
        #[doc = include_str!("data/word.txt")]
        #[derive(Lexer, Debug)]
        enum Token { #[token("a", |_| std::include_bytes!(concat!("data/", "word.txt")).len())] A(usize) }
        fn main() {
            let numbers = [near::N, far::N, inline::deep::N, N, chosen::N, usual::N];
            print!("{:?} {} {numbers:?}", Token::lexer("a").next(), include_str!["data/word.txt"]);
        }"#;
    for (path, text) in [
        ("src/token.rs", grammar),
        ("src/token/near.rs", "pub const N: u8 = 1;"),
        ("src/data/far.rs", "pub const N: u8 = 2;"),
        ("src/token/inline/deep.rs", "pub const N: u8 = 3;"),
        ("src/data/items.rs", "const N: u8 = 4;"),
        ("src/usual.rs", "pub const N: u8 = 5;"),
        ("src/data/word.txt", "word"),
        ("out/below/main.rs", ""),
    ] {
        fs::create_dir_all(folder.join(path).parent().unwrap()).unwrap();
        fs::write(folder.join(path), text).unwrap();
    }
    let generator = Generator::from_file(folder.join("src/token.rs")).backend(Backend::Table);
    generator.standalone(true).write_to(folder.join("out/below/main.rs")).unwrap();
    let code = fs::read_to_string(folder.join("out/below/main.rs")).unwrap();
    assert!(code.contains("\"../../src/data/items.rs\""), "a committed file has relative paths");
    run(&folder, "rustc", "out/below/main.rs --edition 2021");
    assert_eq!(run(&folder, folder.join("main"), ""), "Some(Ok(A(4))) word [1, 2, 3, 4, 2, 5]");
}

#[test]
fn variants_of_every_shape_and_owned_text_need_no_crate() {
    let folder = folder("shapes");
    let program = r#"type Shared = std::sync::Arc<str>;
        #[derive(Lexer, Debug)] pub enum Token<'a> {
            #[regex("([0-9])([a-z]+)?")] #[token("!", |_| (0, None))] Size(u8, Option<Shared>),
            #[token("k", ignore(ascii_case))] Word(std::borrow::Cow<'a, str>),
            #[token("?", |lex| Token::Place { at: lex.span().start })] Place { at: usize },
            #[token(";")] End(),
            Made(u8, u8),
        }
        fn main() { print!("{:?}", Token::lexer("1px!K?;").flatten().collect::<Vec<_>>()); }"#;
    let generator = || Generator::from_source("", program);
    for generator in [generator().plain(true), generator().standalone(true)] {
        generator.write_to(folder.join("main.rs")).unwrap();
        run(&folder, "rustc", "main.rs -Dwarnings --edition 2018");
        let expected = r#"[Size(1, Some("px")), Size(0, None), Word("K"), Place { at: 5 }, End]"#;
        assert_eq!(run(&folder, folder.join("main"), ""), expected);
    }
}
