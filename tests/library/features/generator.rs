//! The generator for build scripts, on files. tests/generated compiles and runs its output.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use regex_lexgen::build::{Backend, Generator};

const GRAMMAR: &str = r#"use regex_lexgen::Lexer;

fn twice(n: usize) -> usize { 2 * n }

#[derive(Lexer, Debug)]
#[lexer(skip " ")]
pub enum Token {
    /// Größe
    #[regex(r"\p{L}+", |lex| twice(lex.slice().len()))]
    Name(usize),
    #[token("if")]
    #[token("<<=")]
    Fixed,
}
"#;

/// A grammar file and the path for its output, in an empty folder.
fn files(test: &str, grammar: impl AsRef<[u8]>) -> (PathBuf, PathBuf) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("generator").join(test);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("token.rs"), grammar).unwrap();
    (folder.join("token.rs"), folder.join("out.rs"))
}

fn generate(grammar: &str) -> String {
    Generator::from_source("token.rs", grammar).generate().unwrap()
}

#[test]
fn the_output_keeps_the_files_items_and_explains_its_states() {
    let code = generate(GRAMMAR);
    for kept in ["fn twice(", "/// Größe", "#[derive(Debug)]", "\"<<\""] {
        assert!(code.contains(kept), "{kept} is missing");
    }
    for absent in ["#[token", "#[lexer", "unsafe", "__regex_lexgen_comment"] {
        assert!(!code.contains(absent), "{absent} is there");
    }
}

#[test]
fn the_output_is_the_same_each_time_and_for_each_way_to_save_the_file() {
    let utf16: Vec<u8> =
        format!("\u{feff}{GRAMMAR}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for saved in
        [GRAMMAR.into(), format!("\u{feff}{}", GRAMMAR.replace('\n', "\r\n")).into_bytes(), utf16]
    {
        let (grammar, _) = files("same", saved);
        assert_eq!(Generator::from_file(grammar).generate().unwrap(), generate(GRAMMAR));
    }
}

#[test]
fn the_backend_can_be_overridden() {
    let table =
        Generator::from_source("token.rs", GRAMMAR).backend(Backend::Table).generate().unwrap();
    assert_eq!(table, generate(&GRAMMAR.replace("skip", "backend = \"table\", skip")));
    assert_ne!(table, generate(GRAMMAR));
}

#[test]
fn the_output_is_rewritten_only_when_it_changes() {
    let (grammar, output) = files("rewrite", GRAMMAR);
    let is_rewritten = || {
        File::options()
            .append(true)
            .create(true)
            .open(&output)
            .unwrap()
            .set_modified(SystemTime::UNIX_EPOCH)
            .unwrap();
        Generator::from_file(&grammar).write_to(&output).unwrap();
        output.metadata().unwrap().modified().unwrap() != SystemTime::UNIX_EPOCH
    };
    assert!(is_rewritten());
    assert!(!is_rewritten());
    fs::write(&grammar, GRAMMAR.replace("<<=", ">>=")).unwrap();
    assert!(is_rewritten());
    assert_eq!(output.parent().unwrap().read_dir().unwrap().count(), 2);
}

#[test]
fn every_fault_has_its_file_line_and_column_and_the_old_output_stays() {
    let (grammar, output) =
        files("faults", GRAMMAR.replace("{L}+", "{L}*").replace("\"if\"", "\"é\", priorty = 1"));
    fs::write(&output, "old").unwrap();
    let message = Generator::from_file(&grammar).write_to(&output).unwrap_err().to_string();
    for fault in ["9:13: error: `Name`", "11:18: error: unknown option `priorty`"] {
        assert!(message.contains(&format!("{}:{fault}", grammar.display())), "{message}");
    }
    assert_eq!(fs::read_to_string(output).unwrap(), "old");
}

#[test]
fn a_file_that_is_no_grammar_is_named_with_the_cause() {
    let cases: [(&[u8], &str); 6] = [
        (b"", "token.rs: error: no enum here derives"),
        (b"// Tokens.\r#[derive(Lexer)] enum Token {}\r", "lone carriage returns"),
        (b"e\0n\0u\0m\0", "token.rs:1:2: error: the file looks like UTF-16"),
        (b"enum Token {\n  A B }", "token.rs:2:5: error: expected `,`"),
        (b"// ok\n// gr\xF6\xDFe", "token.rs:2:6: error: the byte 0xF6 is not valid UTF-8"),
        (b"#[derive(Lexer)]\nenum Token { #[token(\"a)] A }", "token.rs:2:22: error:"),
    ];
    for (text, expected) in cases {
        let message =
            Generator::from_file(files("no_grammar", text).0).generate().unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn paths_that_cannot_be_used_are_named() {
    let (grammar, output) = files("paths", GRAMMAR);
    let message =
        |from: &Path, to: &Path| Generator::from_file(from).write_to(to).unwrap_err().to_string();
    assert!(message(&output, &grammar).starts_with(&format!("cannot read {}", output.display())));
    assert!(message(&grammar, &output.join("a.rs"))
        .starts_with(&format!("cannot write {}", output.display())));
    assert!(message(&grammar, &grammar).contains("would replace the grammar"));
    assert_eq!(fs::read_to_string(grammar).unwrap(), GRAMMAR);
}

#[test]
fn no_input_and_no_read_only_file_is_replaced() {
    let text = format!("mod out; {GRAMMAR}");
    let (grammar, output) = files("inputs", &text);
    fs::write(&output, "// Helpers.").unwrap();
    let message = |generator: Generator, to| generator.write_to(to).unwrap_err().to_string();
    assert!(message(Generator::from_file(&grammar), &output).contains("that the grammar names"));
    assert!(message(Generator::from_source("", &text), &grammar).contains("replace the grammar"));
    let mut permissions = output.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&output, permissions).unwrap();
    assert!(message(Generator::from_source("", GRAMMAR), &output).ends_with("it is read-only"));
    assert_eq!(fs::read_to_string(&output).unwrap(), "// Helpers.");
    assert_eq!(fs::read_to_string(&grammar).unwrap(), text);
}

#[test]
fn one_of_several_enums_can_be_picked() {
    let both = Generator::from_source(
        "token.rs",
        &format!("{GRAMMAR}#[derive(Lexer)] enum Other {{ #[token(\"a\")] A }}"),
    );
    assert!(both.generate().unwrap().contains("for Other"));
    assert_eq!(both.clone().enum_name("Token").generate().unwrap(), generate(GRAMMAR));
    assert!(both
        .enum_name("Third")
        .generate()
        .unwrap_err()
        .to_string()
        .contains("only `Token`, `Other`"));
}

#[test]
fn enums_of_one_name_in_two_modules_keep_their_own_rules() {
    let module = |name, text| {
        format!("mod {name} {{ #[derive(Lexer)] enum Token {{ #[token({text:?})] A }} }}")
    };
    let code = generate(&(module("first", "<<=") + &module("second", ">>=")));
    let (first, second) = code.split_once("mod second").unwrap();
    assert!(first.contains("\"<<\"") && second.contains("\">>\""));
}
