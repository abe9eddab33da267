//! The sample programs against their expected output, and each error's message.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

fn run(program: &Path) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_toy"));
    command.current_dir(program.parent().unwrap()).arg(program.file_name().unwrap());
    command.output().unwrap()
}

#[test]
fn programs_print_what_their_out_files_hold() {
    let files = Path::new(env!("CARGO_MANIFEST_DIR")).join("programs").read_dir().unwrap();
    let mut programs: Vec<_> = files.map(|file| file.unwrap().path()).collect();
    programs.retain(|path| path.extension().is_some_and(|extension| extension == "toy"));
    assert!(!programs.is_empty());
    for program in programs {
        let Output { status, stdout, stderr } = run(&program);
        assert_eq!(status.success(), stderr.is_empty());
        let printed = String::from_utf8([stdout, stderr].concat()).unwrap();
        let expected = fs::read_to_string(program.with_extension("out")).unwrap();
        assert!(printed.lines().map(str::trim_end).eq(expected.lines()), "{program:?}:\n{printed}");
    }
}

#[test]
fn errors_name_their_cause() {
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join("faulty.toy");
    for (source, message) in [
        (r#"print "{1 2}";"#, "expected `}`, found integer"),
        ("fn f(a b) {}", "expected `)` or `,`, found a name"),
        ("while true {", "expected `}`, found end of input"),
        (&"if true {".repeat(1000), "nested too deeply"),
        (&"if true {".repeat(100_000), "nested too deeply"),
        (&"(".repeat(100_000), "too long"),
        (&"1+".repeat(100_000), "too long"),
        ("fn f() {} fn f() {}", "`f` is defined twice"),
        ("if true { let x = 1; } print x;", "there is no variable `x`"),
        ("f();", "there is no function `f`"),
        ("fn f(a) {} f();", "takes 1 argument(s), not 0"),
        ("if 1 {}", "a condition must be"),
        ("print 1 + true;", "takes two numbers"),
        ("print 9223372036854775807 + 1;", "the result does not fit"),
        ("fn f() { f(); } f();", "too many calls"),
    ] {
        fs::write(&program, source).unwrap();
        let output = run(&program);
        let shown = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(1) && shown.contains(message), "{message}: {shown}");
    }
}

/// What the toy prints for a file of these bytes, with its errors.
fn printed(name: &str, content: impl AsRef<[u8]>) -> String {
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&program, content).unwrap();
    let Output { status, stdout, stderr } = run(&program);
    assert_eq!(status.success(), stderr.is_empty());
    String::from_utf8([stdout, stderr].concat()).unwrap()
}

#[test]
fn a_lexical_error_points_at_its_cause_however_the_file_is_saved() {
    for (source, place, message) in [
        ("print 1 ? 2;", "1:9", "unexpected character `?`"),
        ("\n /* /* */\n", "2:2", "unfinished comment"),
        ("print 9223372036854775808;", "1:7", "number too large for `i64`"),
        ("print 0b12;", "1:7", "invalid digit `2` in a number of base 2"),
        ("\nprint \"é\\q\";", "2:9", r"unknown escape `\q`"),
        (r#"print "{1}\u{D800}";"#, "1:11", r"invalid escape `\u{D800}`"),
        (r#"print "\u{41";"#, "1:8", r"invalid escape `\u{41`"),
        ("print \"a;\nprint 1;\n", "1:7", "unfinished string"),
        ("print \"a{\"b\"}c;\nprint 1;\n", "1:7", "unfinished string"),
        ("print \"a{1", "1:7", "unfinished string"),
        ("print \"a\\{", "1:7", "unfinished string"),
    ] {
        for (mark, line_end) in [("", "\n"), ("\u{FEFF}", "\r\n"), ("", "\r")] {
            let shown = printed("lexical.toy", format!("{mark}{}", source.replace('\n', line_end)));
            assert!(shown.starts_with(&format!("Error: {message}\n")), "{source}: {shown}");
            assert!(shown.contains(&format!("lexical.toy:{place} ")), "{source}: {shown}");
        }
    }
}

#[test]
fn any_line_end_closes_a_comment_and_is_lf_in_a_string() {
    for line_end in ["\n", "\r\n", "\r"] {
        let source = "// one\nprint \"a\nb\";\n".replace('\n', line_end);
        assert_eq!(printed("lines.toy", source), "a\nb\n");
    }
}

#[test]
fn another_encoding_is_named() {
    for utf16 in [&b"\xFF\xFEp\0"[..], b"\xFE\xFF\0p", b"p\0r\0", b"\0p\0r"] {
        assert!(printed("encoded.toy", utf16).contains("UTF-16"));
    }
    let shown = printed("encoded.toy", b"// a\r// caf\xE9");
    assert!(shown.contains("line 2 is not UTF-8, and may be Latin-1"), "{shown}");
}
