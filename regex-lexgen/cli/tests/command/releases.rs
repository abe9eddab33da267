//! What users of earlier releases have stored. Each folder of releases/ has grammar files, the tokens
//! that this release's lexers gave for the text in main.rs, and perhaps output that names the crate.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::LazyLock;

use crate::support::call;

const STORED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/command/releases");
const VERSION: &str = env!("CARGO_PKG_VERSION");

fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("releases").join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// The folder with today's run time as a library.
static RUN_TIME: LazyLock<PathBuf> = LazyLock::new(|| {
    let (folder, root) =
        (folder("run-time"), concat!(env!("CARGO_MANIFEST_DIR"), "/../src/lib.rs"));
    let mut rustc = Command::new("rustc");
    rustc.args([root, "--crate-type=lib", "--crate-name=regex_lexgen", "--edition=2021"]);
    rustc
        .args(["--cfg=feature=\"alloc\"", "--cfg=feature=\"std\""])
        .env("CARGO_PKG_VERSION", VERSION);
    assert!(rustc.current_dir(&folder).status().unwrap().success());
    folder
});

fn compile(folder: &Path, code: &str) -> Output {
    fs::write(folder.join("lexer.rs"), code).unwrap();
    fs::copy(format!("{STORED}/main.rs"), folder.join("main.rs")).unwrap();
    let mut rustc = Command::new("rustc");
    rustc.args([
        "main.rs",
        "--edition=2021",
        "--error-format=short",
        "--extern=regex_lexgen",
        "-L",
    ]);
    rustc.arg(&*RUN_TIME).current_dir(folder).output().unwrap()
}

fn errors(name: &str, code: &str) -> Vec<String> {
    let messages = String::from_utf8(compile(&folder(name), code).stderr).unwrap();
    messages.lines().filter(|line| line.contains(": error")).map(str::to_owned).collect()
}

#[test]
fn a_grammar_and_its_flags_still_give_the_same_tokens() {
    for (grammar, flags) in [
        ("578de1d/grammar", "--backend match"),
        ("578de1d/grammar", "--standalone --backend table"),
        ("1061d32/grammar", "--features keywords --cfg windows"),
        ("1061d32/plain", "--plain --enum Token"),
    ] {
        let (folder, path) = (folder("tokens"), format!("{STORED}/{grammar}.rs"));
        let arguments: Vec<_> = ["generate", &path].into_iter().chain(flags.split(' ')).collect();
        let compiled = compile(&folder, &call(&arguments).ok());
        assert!(compiled.status.success(), "{}", String::from_utf8_lossy(&compiled.stderr));
        let tokens = Command::new(folder.join("main")).output().unwrap().stdout;
        let expected = fs::read_to_string(format!("{STORED}/{grammar}.txt")).unwrap();
        assert_eq!(String::from_utf8(tokens).unwrap(), expected, "{grammar} {flags}");
    }
}

#[test]
fn output_with_another_stamp_gives_one_error() {
    let code = call(&["generate", &format!("{STORED}/578de1d/grammar.rs")]).ok();
    let stamp = format!("{VERSION:?}, ");
    for other in ["\"0.0.9\", ".to_owned(), format!("{stamp}9")] {
        let errors = errors("stamped", &code.replace(&stamp, &other));
        assert!(matches!(&errors[..], [only] if only.contains("generate it again")), "{errors:?}");
    }
}

#[test]
fn output_with_no_stamp_says_first_to_generate_it_again() {
    let code = fs::read_to_string(format!("{STORED}/1061d32/output.rs")).unwrap();
    let errors = errors("unstamped", &code);
    assert!(errors[0].contains("generate it again"), "{errors:#?}");
}
