//! Writes the SQL grammar again with 300 and with 900 keywords, and the example's JSON as a macro.
//!
//! `sql_keywords.txt` has keywords of several dialects, the commonest in the benchmark's text first.

use std::path::Path;
use std::{env, fs};

const GRAMMAR: &str = include_str!("suite/grammars/sql.rs");
const MORE_KEYWORDS: &str = include_str!("suite/grammars/sql_keywords.txt");
const JSON: &str = include_str!("../examples/tokenize/json.rs");
const HEAD: &str = "pub enum Token {";

pub fn main() {
    // Several packages share this script. Naming no file would make it run after any edit.
    println!("cargo::rerun-if-changed=Cargo.toml");
    let folder = env::var_os("OUT_DIR").expect("cargo sets it");
    let rules = &JSON[JSON.find("#[lexer(").expect("it has a skip")..];
    let json =
        format!("macro_rules! json {{ ($($rest:tt)*) => {{ grammar! {{ {rules} $($rest)* }} }} }}");
    fs::write(Path::new(&folder).join("json.rs"), json).expect("OUT_DIR is writable");

    let grammar = &GRAMMAR[GRAMMAR.find("grammar! {").expect("the file calls the macro")..];
    let present = grammar.matches("ignore(case)").count();
    for (count, name) in [(300, "grammar"), (900, "our_grammar")] {
        let words = MORE_KEYWORDS.split_whitespace().take(count - present).enumerate();
        let variants: String =
            words.map(|(n, word)| format!("#[token({word:?}, ignore(case))] K{n},")).collect();
        let code =
            grammar.replacen(HEAD, &format!("{HEAD}{variants}"), 1).replacen("grammar", name, 1);
        fs::write(Path::new(&folder).join(format!("sql{count}.rs")), code)
            .expect("OUT_DIR is writable");
    }
}
