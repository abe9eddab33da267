//! Stack use does not grow with a token, or with a run of skips, and is small in a release build.

use std::path::Path;
use std::process::Command;

use regex_lexgen::build::Generator;

const HUGE: usize = 100_000_000;

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

/// The counted cycle needs a longer memo than the pool has room for.
const PROBED: &str = r##"
    #[derive(regex_lexgen::Lexer)]
    #[lexer(OPTIONS skip r"\s+", skip r"/\*(?s:.)*?\*/")]
    enum Token {
        #[token("let")] Let,
        #[regex(r"\p{L}+")] Name,
        #[regex(r"\p{L}+(?= *\()")] Call,
        #[regex("[0-9]+|[=()/*;#]")] Mark,
        #[regex(r#""[^"]*""#)] Text,
        #[nested("{", "}")] Block,
        #[regex("(#{200})*!")] Counted,
    }"##;

/// The probe and the run time go straight through rustc, which spares a release build of the macro.
#[test]
#[ignore = "builds with optimization"]
#[cfg(target_pointer_width = "64")]
fn a_release_build_takes_a_few_kilobytes() {
    let (package, folder) = (Path::new(env!("CARGO_MANIFEST_DIR")), env!("CARGO_TARGET_TMPDIR"));
    let lexer = Path::new(folder).join("probed.rs");
    let rustc = |file: &str, arguments: &str| {
        let mut command = Command::new("rustc");
        command.args(["--edition=2021", "-Copt-level=3", "-L.", "--cap-lints=allow"]);
        command.args(arguments.split(' ')).arg(package.join(file));
        assert!(command.env("LEXER", &lexer).current_dir(folder).status().unwrap().success());
    };
    let features = r#"--cfg=feature="std" --cfg=feature="alloc""#;
    let library = format!("--crate-type=rlib --crate-name=regex_lexgen {features}");
    rustc("../../regex-lexgen/src/lib.rs", &library);
    for (options, limit) in [("", 12), ("backend = \"match\",", 4), ("backend = \"table\",", 4)] {
        let grammar = PROBED.replace("OPTIONS", options);
        Generator::from_source("probed.rs", &grammar).write_to(&lexer).unwrap();
        rustc("guarantees/stack_probe.rs", "--extern=regex_lexgen");
        let output = Command::new(Path::new(folder).join("stack_probe")).output().unwrap();
        let bytes: usize = String::from_utf8(output.stdout).unwrap().parse().unwrap();
        println!("{bytes} bytes of stack with `{options}`");
        assert!((100..limit << 10).contains(&bytes), "{bytes} bytes with `{options}`");
    }
}

on_every_backend! {
    small_stack,
    {
        #[lexer(skip ";[a-z]*\n", skip(" ", regex_lexgen::skip), skip nested("(", ")"))]
        enum Token {
            #[regex(r#""([^"\\]|\\.)*""#)] Text,
            #[token("x")] X,
        }
    },
    fn assert_one_token(source: String, token: Token, start: usize) {
        on_a_small_stack(move || {
            assert_eq!(Token::lexer(&source).spanned().collect::<Vec<_>>(), [(Ok(token), start..source.len())]);
        });
    }

    #[test]
    #[ignore = "slow without optimization"]
    fn a_token_of_100_mb() {
        let part = format!("{}\\é", "a".repeat(97));
        assert_one_token(format!("\"{}\"", part.repeat(HUGE / part.len())), Token::Text, 0);
    }

    #[test]
    #[ignore = "slow without optimization"]
    fn skips_of_100_mb() {
        let part = format!(";{}\n", "a".repeat(98));
        assert_one_token(part.repeat(HUGE / part.len()) + "x", Token::X, HUGE);
    }

    #[test]
    fn many_skips_of_every_kind() {
        assert_one_token(";\n ()".repeat(100_000) + "x", Token::X, 500_000);
    }

    #[test]
    fn many_changes_of_state_in_one_token() {
        assert_one_token(format!("\"{}\"", "\\é".repeat(200_000)), Token::Text, 0);
    }
}
