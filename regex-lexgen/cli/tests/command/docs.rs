//! The examples in docs/command.md and docs/automata.md are what the command prints.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::support::{call_with, file};

fn blocks(page: &str, language: &str) -> Vec<String> {
    let text = fs::read_to_string(format!("{}/../../docs/{page}", env!("CARGO_MANIFEST_DIR")));
    let (text, fence) = (text.unwrap(), format!("```{language}\n"));
    text.split(&fence).skip(1).map(|rest| rest.split("```").next().unwrap().to_owned()).collect()
}

#[test]
fn console_examples_are_true() {
    let grammar = file("token.rs", &blocks("command.md", "rust")[0]);
    let binaries = Path::new(env!("CARGO_BIN_EXE_regex-lexgen")).parent().unwrap();
    let sessions = blocks("command.md", "console").concat();
    assert!(sessions.starts_with("$ "));
    for example in sessions.split("$ ").skip(1) {
        let (line, expected) = example.split_once('\n').unwrap();
        let output = Command::new("sh")
            .args(["-c", line])
            .env("PATH", format!("{}:{}", binaries.display(), env::var("PATH").unwrap()))
            .current_dir(Path::new(&grammar).parent().unwrap())
            .output();
        assert_eq!(String::from_utf8(output.unwrap().stdout).unwrap(), expected, "{line}");
    }
}

#[test]
fn the_json_example_accepts_a_signed_integer() {
    let json = &blocks("automata.md", "json")[0];
    let regex = call_with(&["show", "--automaton", "-", "--format", "regex"], json).ok();
    assert_eq!(regex, "-?[0-9]+\n");
}
