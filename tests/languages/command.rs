//! The `tokenize` example as a user runs it: formats, messages and exit statuses.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use regex_lexgen_corpus as corpus;

/// Cargo gives a test no path to an example, and may not have built it.
static EXECUTABLE: LazyLock<PathBuf> = LazyLock::new(|| {
    let mut build = corpus::cargo();
    build.args(["build", "--workspace", "--example=tokenize", "--message-format=json"]);
    let messages = corpus::output_of(&mut build).unwrap();
    let executable = messages.lines().find_map(|line| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        Some(message["executable"].as_str()?.into())
    });
    executable.expect("cargo names the executable")
});

const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

fn write(name: &str, content: impl AsRef<[u8]>) -> &str {
    fs::write(Path::new(SCRATCH).join(name), content).unwrap();
    name
}

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(&*EXECUTABLE);
    command.current_dir(SCRATCH).args(arguments);
    command
}

fn printed(arguments: &[&str]) -> String {
    corpus::output_of(&mut command(arguments)).unwrap()
}

fn assert_refused(arguments: &[&str], status: i32, cause: &str) {
    let output = command(arguments).output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(message.contains(cause), "{arguments:?} gave: {message}");
    assert_eq!(output.status.code(), Some(status), "{arguments:?}");
    assert!(output.stdout.is_empty(), "{arguments:?}");
}

#[test]
fn text_has_lines_columns_and_a_summary() {
    let file = write("text.json", "[\"é\",\r\n ?]");
    let expected = r#"    1:1    LBracket     "["
    1:2    String       "\"é\""
    1:5    Comma        ","
    2:2    !            "?"  unexpected character `?`
    2:3    RBracket     "]"

4 tokens, 1 error, 11 bytes
         1 Comma
         1 LBracket
         1 RBracket
         1 String
"#;
    assert_eq!(printed(&[file]), expected);
}

#[test]
fn tsv_has_kinds_and_byte_offsets_only() {
    let file = write("tsv.JSON", "\u{FEFF}\"é\" ?");
    let expected = "String\t3\t7\n!\t8\t9\n";
    assert_eq!(printed(&[file, "--format", "tsv"]), expected);
    assert_eq!(printed(&["--format=tsv", file]), expected);
}

#[test]
fn a_byte_order_mark_takes_no_column() {
    assert!(printed(&[write("mark.c", "\u{FEFF}int")]).starts_with("    1:1 "));
}

#[test]
fn what_is_never_closed_is_named_where_it_opens() {
    for (name, source, message) in [
        ("open.c", "x /* a b", "comment"),
        ("open.go", "x /* a b", "comment"),
        ("open.js", "x /* a b", "comment"),
        ("open.rs", "x /* /* */", "comment"),
        ("open.c", "x 'a b", "character"),
        ("open.go", "x `a b", "string"),
        ("open.js", "x 'a b", "string"),
        ("open.js", "x `a${`b`}c", "template"),
        ("open.json", "1 \"a b", "string"),
        ("open.py", "x '''a b", "string"),
        ("open.rs", "x r#\"a b", "raw string"),
    ] {
        let text = printed(&[write(name, source)]);
        let error = text.lines().find(|line| line.starts_with("    1:3    !"));
        assert!(error.is_some_and(|it| it.ends_with(&format!("  unfinished {message}"))), "{text}");
        assert!(text.contains(" 1 error,"), "{text}");
    }
}

#[test]
fn go_takes_a_lone_cr_for_a_space_and_the_user_is_told() {
    let run = |source| command(&[write("cr.go", source), "--format=tsv"]).output().unwrap();
    let output = run("a // b\rc\r");
    assert_eq!(output.stdout, b"Name\t0\t1\nSemicolon\t9\t9\n");
    assert!(String::from_utf8(output.stderr).unwrap().contains("Go ends no line at a CR"));
    assert_eq!(run("a // b\r\nc\r\n").stderr, b"");
}

#[test]
fn an_empty_file_has_no_tokens() {
    for name in [
        "empty.c",
        "empty.go",
        "empty.js",
        "empty.mjs",
        "empty.cjs",
        "empty.json",
        "empty.php",
        "empty.py",
        "empty.rs",
    ] {
        assert_eq!(printed(&[write(name, "")]), "\n0 tokens, 0 errors, 0 bytes\n");
    }
}

#[test]
fn each_sample_gets_its_own_lexer_and_has_no_error() {
    for (name, kind) in [
        ("primes.c", "Punctuator"),
        ("stack.go", "Jump"),
        ("slashes.js", "Regex"),
        ("station.json", "Null"),
        ("menu.php", "HereEnd"),
        ("shapes.py", "Dedent"),
        ("tricky.rs", "RawString"),
    ] {
        let path = corpus::repository().join("examples/samples").join(name);
        let text = printed(&[path.to_str().unwrap()]);
        assert!(text.contains(kind) && text.contains(" 0 errors"), "{text}");
    }
}

#[test]
fn a_file_that_cannot_be_read_is_named_with_the_cause() {
    assert_refused(&["missing.c"], 1, "cannot read missing.c: ");
    let cause = "latin.c is not UTF-8: byte 0xE9 at offset 5, on line 2. It may be Latin-1";
    assert_refused(&[write("latin.c", b"a\ncaf\xE9")], 1, cause);
    assert_refused(&[write("marked.c", b"\xFF\xFEa\0")], 1, "UTF-16");
    assert_refused(&[write("unmarked.c", b"a\0b\0")], 1, "UTF-16");
}

#[test]
fn a_wrong_command_line_gets_the_cause_and_the_usage() {
    let file = write("usage.c", "a");
    assert_refused(&[], 2, "no file given\nusage: ");
    assert_refused(&[file, file], 2, "one file at a time");
    assert_refused(&[file, "--format"], 2, "--format needs a value");
    assert_refused(&[file, "--format", "xml"], 2, "unknown format `xml`");
    assert_refused(&[file, "--fast"], 2, "unknown option `--fast`");
    assert_refused(&[write("notes.txt", "a")], 2, "no lexer for notes.txt");
    assert!(printed(&["--help"]).starts_with("usage: "));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let file = write("long.c", "word ".repeat(200_000));
    let mut child = command(&[file]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    assert!(output.status.success());
}
