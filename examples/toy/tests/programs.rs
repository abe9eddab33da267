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
        ("print 1 ? 2;", "unexpected character"),
        ("/* /* */", "this comment is never closed"),
        ("print 9223372036854775808;", "this number does not fit"),
        (r#"print "\q";"#, "unknown escape"),
        ("print \"a", "expected `{` or `\"`, found end of input"),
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
        ("print 1 + true;", "takes two integers"),
        ("print 9223372036854775807 + 1;", "the result does not fit"),
        ("fn f() { f(); } f();", "too many calls"),
    ] {
        fs::write(&program, source).unwrap();
        let output = run(&program);
        let shown = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(1) && shown.contains(message), "{message}: {shown}");
    }
}
