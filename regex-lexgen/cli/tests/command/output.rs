//! `-o` loses nothing.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::{call, grammar};

/// Runs a script in an empty folder, where `$LEXGEN` is the command and `t.rs` a grammar.
#[track_caller]
fn shell(name: &str, script: &str, code: i32, message: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("output").join(name);
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("t.rs"), fs::read(grammar("calculator")).unwrap()).unwrap();
    let mut shell = Command::new("sh");
    shell.args(["-ec", script]).env("LEXGEN", env!("CARGO_BIN_EXE_regex-lexgen"));
    let ran = shell.current_dir(&folder).output().unwrap();
    let errors = String::from_utf8_lossy(&ran.stderr);
    assert!(ran.status.code() == Some(code) && errors.contains(message), "{script}\n{errors}");
    folder
}

fn read(path: PathBuf) -> String {
    fs::read_to_string(path).unwrap()
}

fn table() -> String {
    call(&["show", "--regex", "a"]).ok()
}

#[test]
fn a_log_keeps_its_lines() {
    for script in [
        "echo first >log; $LEXGEN show --regex a -o /dev/stdout >>log; echo last >>log",
        "echo first >log; $LEXGEN show --regex a -o /dev/fd/3 3>>log; echo last >>log",
        "{ echo first >&2; $LEXGEN show --regex a -o /dev/stderr; echo last >&2; } 2>log",
        "ln -s /dev/stdout out; { echo first; $LEXGEN show --regex a -o out; echo last; } >log",
    ] {
        let log = read(shell("log", script, 0, "").join("log"));
        assert_eq!(log, format!("first\n{}last\n", table()), "{script}");
    }
}

#[test]
fn an_input_is_refused_by_whatever_way_it_comes() {
    for script in [
        "$LEXGEN generate - -o t.rs <t.rs",
        "$LEXGEN show - -o t.rs <t.rs",
        "$LEXGEN show /dev/stdin -o t.rs <t.rs",
        "cat t.rs | $LEXGEN generate - -o t.rs",
        "cp t.rs g.rs; $LEXGEN report g.rs - -o t.rs <t.rs",
        "ln t.rs same.rs; $LEXGEN generate t.rs -o same.rs",
        "$LEXGEN generate t.rs -o /dev/stdout >>t.rs",
        "{ cat t.rs; echo 'mod t;'; } >g.rs; $LEXGEN generate g.rs -o t.rs",
    ] {
        let kept = read(shell("input", script, 2, "is an input").join("t.rs"));
        assert_eq!(kept, read(grammar("calculator").into()), "{script}");
    }
}

#[test]
fn a_read_only_file_is_refused() {
    let script = "echo old >out; chmod a-w out; $LEXGEN show --regex a -o out";
    assert_eq!(read(shell("read-only", script, 2, "it is read-only").join("out")), "old\n");
}

#[test]
fn a_link_is_written_through() {
    for link in [
        "ln -s below/real out",
        "ln -s real below/next; ln -s below/next out",
        "echo old >below/real; ln -s below/real out",
        "echo old >below/real; ln below/real out",
        "cp t.rs below/real; ln below/real out",
    ] {
        let script =
            format!("mkdir below; {link}; $LEXGEN show --regex a -o out; [ out -ef below/real ]");
        assert_eq!(read(shell("link", &script, 0, "").join("below/real")), table(), "{link}");
    }
    let circle = shell("circle", "ln -s out out; $LEXGEN show --regex a -o out", 2, "a circle");
    assert!(circle.join("out").is_symlink());
}

#[test]
fn a_file_keeps_its_mode_and_may_have_the_longest_name() {
    let name = "n".repeat(255);
    let script =
        format!("touch {name}; chmod +x {name}; $LEXGEN show --regex a -o {name}; [ -x {name} ]");
    let folder = shell("mode", &script, 0, "");
    assert_eq!((read(folder.join(name)), folder.read_dir().unwrap().count()), (table(), 2));
}
