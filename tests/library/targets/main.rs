//! Random grammars against the oracle on other processors: ARM under QEMU, and WebAssembly under Node.
//!
//! The grammars, their inputs and the oracle's tokens become one program, which needs only `rustc`.
//! `.ci/steps/targets.sh` installs the tools, and names that compiler in `CROSS_RUSTC`.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use regex_lexgen::build::Generator;
use regex_lexgen_oracle::random::{seeds, Family, Inputs};
use regex_lexgen_oracle::{Grammar, Oracle};

fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Each input, and its tokens as kinds, starts and ends. Each list comes after its length.
fn cases(grammar: &Grammar, seed: u64) -> Vec<u8> {
    let (mut oracle, mut inputs) = (Oracle::new(grammar), Inputs::new(grammar, seed));
    let mut texts = inputs.at_every_offset();
    texts.extend([inputs.fluent(30_000, &mut oracle), inputs.long(9000)]);
    texts.push(inputs.long_and_clean(30_000, &mut oracle));
    let (mut cases, word) = (Vec::new(), |number: usize| (number as u32).to_le_bytes());
    for text in texts {
        let tokens = oracle.lex(&text).into_iter();
        let numbers =
            tokens.flat_map(|(kind, span)| [kind.unwrap_or(usize::MAX), span.start, span.end]);
        for list in [text, numbers.flat_map(word).collect()] {
            cases.extend(word(list.len()).into_iter().chain(list));
        }
    }
    cases
}

/// Compiles the program, and gives its path.
fn compile(name: &str, flags: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("targets").join(name);
    fs::create_dir_all(&folder).unwrap();
    let (mut text, mut checks) = (include_str!("probe.rs").to_string(), String::new());
    let compiles =
        |grammar: &Grammar| Generator::from_source("", &grammar.to_enum("")).generate().is_ok();
    let grammars = Family::chosen().flat_map(|family| {
        let all = seeds(40).map(move |seed| family.grammar_with_callbacks(seed));
        all.filter(compiles).take(seeds(2).count())
    });
    for (index, grammar) in grammars.enumerate() {
        fs::write(folder.join(format!("{index}.cases")), cases(&grammar, index as u64)).unwrap();
        let source = if grammar.bytes { "" } else { "utf8" };
        write!(
            text,
            "mod g{index} {{ use regex_lexgen::{{Filter, Lexer}}; {} }}",
            grammar.to_enum("")
        )
        .unwrap();
        write!(checks, "check!(g{index}, \"{index}.cases\", {source}),").unwrap();
    }
    write!(text, "const CHECKS: &[Check] = &[{checks}];").unwrap();
    let code = Generator::from_source("probe.rs", &text).standalone(true).generate().unwrap();
    // Standalone output has no features, so the fast paths of a debug build are turned on in its text.
    let tuned = code.replace("const IS_TUNED: bool =", "const IS_TUNED: bool = true ||");
    assert_ne!(code, tuned);
    fs::write(folder.join("probe.rs"), tuned).unwrap();
    let rustc = env::var_os("CROSS_RUSTC").unwrap_or("rustc".into());
    let arguments = format!("probe.rs -o probe --edition 2021 -Awarnings {flags}");
    run(Command::new(rustc).args(arguments.split(' ')).current_dir(&folder));
    folder.join("probe")
}

/// The report is the level of vectors, the tokens that came from the block engine, and all tokens.
fn assert_ran(report: &str, level: &str) {
    println!("{report}");
    let [found, queued, all] = report.split_whitespace().collect::<Vec<_>>()[..] else {
        panic!("{report}")
    };
    assert_eq!(found, level);
    let [queued, all] = [queued, all].map(|count| count.parse::<usize>().unwrap());
    // Without vectors there is no block engine.
    assert!(
        if level == "Portable" { queued == 0 && all > 0 } else { 10 * queued > all },
        "{report}"
    );
}

#[test]
#[ignore = "needs a cross compiler and QEMU"]
fn aarch64_with_neon() {
    let program =
        compile("arm", "--target aarch64-unknown-linux-gnu -Clinker=aarch64-linux-gnu-gcc");
    let report =
        run(Command::new("qemu-aarch64").args(["-L", "/usr/aarch64-linux-gnu"]).arg(program));
    assert_ran(&report, "Neon");
}

fn wasm32(sign: char, level: &str) {
    let flags = format!(
        "--target wasm32-unknown-unknown --crate-type cdylib -Ctarget-feature={sign}simd128"
    );
    let loader = Path::new(env!("CARGO_MANIFEST_DIR")).join("targets/load.mjs");
    // Optimizing the huge functions of a debug build takes Node longer than running them.
    let mut node = Command::new("node");
    node.args(["--no-wasm-dynamic-tiering", "--no-wasm-tier-up"]);
    assert_ran(&run(node.arg(loader).arg(compile(level, &flags))), level);
}

#[test]
#[ignore = "needs a cross compiler and Node.js"]
fn wasm32_with_simd128() {
    wasm32('+', "Simd128");
}

#[test]
#[ignore = "needs a cross compiler and Node.js"]
fn wasm32_without_simd128() {
    wasm32('-', "Portable");
}
