//! `check` and `generate`, and the manners that all subcommands share.

use std::fs;
use std::io::Read;

use regex_lexgen::build::{Backend, Generator};

use crate::support::{call, call_with, command, file, grammar, scratch};

const TIE: &str = "#[derive(Lexer)]\nenum Token {\n    #[regex(\"[a-z]\")]\n    Letter,\n    \
                   /* é */ #[regex(\"[a-f0-9]\")]\n    Digit,\n}\n";

#[test]
fn check_prints_the_size_of_each_stage() {
    let sizes = call(&["check", &grammar("calculator")]).ok();
    assert!(sizes.starts_with("Token: 9 rules, 1 mode, 0 warnings\n"), "{sizes}");
    assert!(sizes
        .contains("NFA          43 states\n  DFA          19 states\n  minimal DFA  16 states\n"));
}

#[test]
fn check_names_the_engine_and_what_keeps_a_grammar_or_a_rule_off_it() {
    let check = |options: &str| {
        let rules = r#"#[regex("[a-z]+")] Word, #[nested("(", ")")] Remark"#;
        call_with(&["check", "-"], format!("#[derive(Lexer)] {options} enum T {{ {rules} }}")).ok()
    };
    let fast = check("");
    assert!(fast.contains("match, with the block engine\n  - `Remark`"), "{fast}");
    let slow = check("#[lexer(backend = \"table\")]");
    assert!(slow.contains("table, direct engine only\n  - the option `backend`"), "{slow}");
}

#[test]
fn an_error_shows_its_line_and_a_warning_does_not_fail() {
    for message in [
        "both match \"a\"",
        "--> <stdin>:5:",
        "5 |     /* é */ #[regex(\"[a-f0-9]\")]",
        "= help: add",
    ] {
        call_with(&["check", "-"], TIE).fails(1, message);
    }
    call_with(&["check", "-"], "enum A {\n  B C\n}").fails(1, "<stdin>:2:5");
    call_with(&["check", "-"], "enum A {").fails(1, "not valid Rust");
    call_with(&["check", "-"], r#"enum A { #[regex("\d")] A }"#).fails(1, "an unknown escape");
    call_with(&["check", "-"], "").fails(2, "no enum here derives");
    let ran = call_with(&["check", "-"], TIE.replace("\"[a-f0-9]\"", "\"x\", priority = 1"));
    assert!(ran.err.starts_with("warning: `Digit` (`x`) can never win"), "{}", ran.err);
    assert!(ran.ok().contains("1 warning\n"));
}

#[test]
fn one_of_several_enums_can_be_picked() {
    let source = "fn other() {} #[derive(Lexer)] enum A { #[token(\"x\")] X }\n\
                  mod inner { #[derive(logos::Logos)] enum B { #[token(\"x\")] Y } }";
    let path = file("two-enums.rs", source);
    assert_eq!(call(&["check", &path]).ok().matches("1 rule").count(), 2);
    call(&["run", &path]).fails(2, "`--enum A`");
    assert_eq!(call_with(&["run", &path, "--enum", "B", "--format", "tsv"], "x").ok(), "Y\t0\t1\n");
    assert!(!call(&["generate", &path, "--enum", "B"]).ok().contains("enum A"));
    call(&["check", &path, "--enum", "C"]).fails(2, "only `A`, `B`");
}

#[test]
fn flags_or_cargo_settle_a_cfg() {
    let source = r#"#[cfg_attr(not(feature = "none"), derive(Lexer))] enum T {
        #[cfg(feature = "json-5")] #[token("a")] Json,
        #[cfg(windows)] #[token("b")] Windows,
        #[cfg(any(unix, target_os = "hermit"))] #[token("b")] Unix,
        #[cfg_attr(test, token("c"))] #[token("d")] Test,
    }"#;
    let (path, text) = (file("conditions.rs", source), file("conditions.txt", "abc"));
    let kinds = |flags: &[&str], cargo: &[(&str, &str)]| {
        let mut command = command(&[&["run", &path, &text, "--format", "tsv"], flags].concat());
        let out = String::from_utf8(command.envs(cargo.iter().copied()).output().unwrap().stdout);
        out.unwrap().replace(['\t', '0', '1', '2', '3'], "").replace('\n', " ")
    };
    assert_eq!(kinds(&[], &[]), if cfg!(windows) { "! Windows ! " } else { "! Unix ! " });
    let flags = ["--features", "x,json-5", "--cfg", "windows", "--cfg", "test"];
    assert_eq!(kinds(&flags, &[]), "Json Windows Test ");
    assert_eq!(kinds(&["--cfg", "target_os=\"hermit\""], &[]), "! Unix ! ");
    let cargo = [
        ("OUT_DIR", "."),
        ("CARGO_CFG_TARGET_ARCH", "x86"),
        ("CARGO_CFG_WINDOWS", ""),
        ("CARGO_CFG_FEATURE", "default,json-5"),
    ];
    assert_eq!(kinds(&[], &cargo), "Json Windows ! ");

    assert!(call(&["check", &path]).err.contains("`--features none,json-5`"));
    assert!(call(&["generate", &path, "--features", "json-5"]).ok().contains("Json"));
    assert!(!call(&["generate", &path]).ok().contains("Json"));
    call(&["check", &path, "--features", "none"]).fails(2, "a `cfg_attr` that does not hold");
    call(&["check", &path, "--cfg", "a=b"]).fails(2, "`a=b` is no setting");
    call(&["show", "--regex", "a", "--cfg", "a"]).fails(2, "cannot be used with");
}

#[test]
fn a_setting_brings_those_that_follow_from_it() {
    let conditions = [
        ("Unix", "unix"),
        ("UnixFamily", r#"target_family = "unix""#),
        ("Windows", "windows"),
        ("WindowsOs", r#"target_os = "windows""#),
        ("Wasm", r#"target_family = "wasm""#),
        ("Apple", r#"target_vendor = "apple""#),
    ];
    let variant = |(name, condition)| format!("#[cfg({condition})] #[token(\"{name} \")] {name},");
    let variants = conditions.map(variant).concat();
    let path =
        file("implied.rs", format!("#[derive(Lexer)] enum T {{ {variants} #[token(\"#\")] X }}"));
    let text = conditions.map(|(name, _)| format!("{name} ")).concat();
    for (setting, expected) in [
        (r#"target_os="macos""#, &["Unix", "UnixFamily", "Apple"][..]),
        (r#"target_os="freebsd""#, &["Unix", "UnixFamily"]),
        ("windows", &["Windows", "WindowsOs"]),
        (r#"target_family="windows""#, &["Windows", "WindowsOs"]),
        (r#"target_os="windows""#, &["Windows", "WindowsOs"]),
        (r#"target_arch="wasm32""#, &["Wasm"]),
        (r#"target_os="none""#, &[]),
    ] {
        let tokens = call_with(&["run", &path, "--format=tsv", "--cfg", setting], &text).ok();
        let kinds = tokens.lines().filter_map(|line| line.split('\t').next());
        assert_eq!(kinds.filter(|&kind| kind != "!").collect::<Vec<_>>(), expected, "{setting}");
    }
}

#[test]
fn of_two_enums_with_one_name_the_one_that_is_on_counts() {
    let source = r#"#[cfg(feature = "new")] mod a { #[derive(Lexer)] enum T { #[token("x")] New } }
        #[cfg(not(feature = "new"))] #[derive(Lexer)] enum T { #[token("x")] Old }"#;
    let path = file("either.rs", source);
    let run = |features| call_with(&["run", &path, "--format=tsv", "--features", features], "x");
    assert_eq!([run("new").ok(), run("").ok()], ["New\t0\t1\n", "Old\t0\t1\n"]);
}

#[test]
fn generate_gives_what_a_build_script_does() {
    let path = grammar("calculator");
    let generator = || Generator::from_file(&path);
    for (options, generator) in [
        (&[][..], generator()),
        (&["--backend", "table"], generator().backend(Backend::Table)),
        (
            &["--backend", "match", "--standalone"],
            generator().backend(Backend::Match).standalone(true),
        ),
    ] {
        assert!(
            call(&[&["generate", &path], options].concat()).ok() == generator.generate().unwrap()
        );
    }
}

#[test]
fn generate_check_fails_on_a_stale_file_and_leaves_it() {
    let (path, output) = (grammar("calculator"), scratch("committed.rs"));
    let check = || call(&["generate", &path, "-o", &output, "--check"]);
    check().fails(1, "does not exist");
    call(&["generate", &path, "-o", &output]).ok();
    check().ok();
    let code = fs::read_to_string(&output).unwrap();
    fs::write(&output, code.replace('\n', "\r\n")).unwrap();
    check().ok();
    fs::write(&output, format!("{code}// edited\n")).unwrap();
    check().fails(1, &format!("stale from line {} on", code.lines().count() + 1));
    assert!(fs::read_to_string(&output).unwrap().ends_with("// edited\n"));
}

#[test]
fn a_failure_leaves_the_old_output_and_no_input_is_replaced() {
    let (faulty, output) = (file("faulty.rs", TIE), file("kept.txt", "old"));
    for subcommand in ["generate", "show", "report"] {
        call(&[subcommand, &faulty, "-o", &output]).fails(1, "both match");
        assert_eq!(fs::read_to_string(&output).unwrap(), "old");
        let own = file("own.rs", fs::read(grammar("calculator")).unwrap());
        call(&[subcommand, &own, "-o", &own]).fails(2, "is an input");
        call(&[subcommand, &own, "-o", &format!("{output}/below")]).fails(2, "cannot write");
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let sample = file("long.txt", "a ".repeat(100_000));
    let mut child = command(&["run", &grammar("calculator"), &sample]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]));
}

#[test]
fn a_closed_pipe_does_not_change_the_verdict_of_strict() {
    for (end, code) in [("?", 1), ("a", 0)] {
        let sample = file("long-strict.txt", "a ".repeat(100_000) + end);
        let mut child =
            command(&["run", &grammar("calculator"), &sample, "--strict"]).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(code));
    }
}

#[test]
fn no_color_turns_colour_off() {
    let has_colour = |variables: &[&str]| {
        let mut command = command(&["compare", "(", "a"]);
        command.envs(variables.iter().map(|name| (name, "1")));
        command.output().unwrap().stderr.contains(&0x1B)
    };
    assert!(has_colour(&["CLICOLOR_FORCE"]));
    assert!(!has_colour(&["CLICOLOR_FORCE", "NO_COLOR"]));
    assert!(!has_colour(&[]));
}

#[test]
fn every_subcommand_has_help_with_an_example_and_completions() {
    let script = call(&["completions", "bash"]).ok();
    for subcommand in ["check", "generate", "run", "show", "trace", "compare", "report"] {
        assert!(call(&[subcommand, "--help"]).ok().contains("\nExample"));
        assert!(script.contains(&format!("{subcommand})")));
    }
    assert!(call(&["--help"]).ok().contains("Exit codes:"));
    call(&["show"]).fails(2, "<GRAMMAR>");
}
