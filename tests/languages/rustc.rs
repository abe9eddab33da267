//! The Rust lexer against the Rust compiler's.

use std::path::{Path, PathBuf};

use regex_lexgen_corpus as corpus;

use crate::rust::Token;
use crate::{first_difference, rustc_tokens, spelt};

fn difference(source: &str) -> Option<String> {
    let expected: Vec<_> = rustc_tokens::tokens(source).collect();
    let found: Vec<_> = Token::lexer(source).spanned().collect();
    first_difference(source, &expected, &found)
}

#[test]
fn dots_after_numbers() {
    let source = "1..2 1.max 1.";
    assert_eq!(
        spelt(source, Token::lexer(source).spanned()),
        "Integer(1) Punctuation(.) Punctuation(.) Integer(2) \
         Integer(1) Punctuation(.) Name(max) Float(1.)"
    );
}

#[test]
fn corner_cases_agree() {
    for source in [
        "1.max(2) 1._x 1.é 1. 1.e3 t.0.1 1..=2",
        "0xFFu8 0x1e+3 0b1_0 0o7i32 1_000usize 1f32 1e5 1E-_5f64 2.5e+3_f32 1.0x",
        r"'a 'a' 'static b'a' '\'' '\\' '\x7f' '\u{1_F600}' '_ 'r#fn 'é' ' ' 'a'x &'a'b'",
        r#""a\"b" b"\\" c"x"suffix "two
        lines\
        ""#,
        r####"r"\" r#"a"b"# br##"a"#b"## cr#""#suffix r""x r"" x r###"a"###"####,
        "r#\"a\"## r#fn r br b _ größe",
        "a /* b /* c */ d */ e /**/ f /*/ g */ h /***/ // i\r\n/// j\nk",
        "a\u{2028}b\u{200E}c ## #\"d\" #![e]",
        "a /* unclosed /* */",
        "a \"unclosed",
        "a b\"unclosed",
        "a r##\"unclosed\"#",
    ] {
        assert_eq!(difference(source), None, "in {source}");
    }
}

/// The folders of all packages in the lock file that this platform builds, ours included.
fn package_folders() -> Vec<PathBuf> {
    let arguments = ["metadata", "--format-version=1", "--filter-platform=host-tuple"];
    let metadata = corpus::output_of(corpus::cargo().args(arguments)).unwrap();
    let metadata: serde_json::Value = serde_json::from_str(&metadata).unwrap();
    let packages = metadata["packages"].as_array().unwrap().iter();
    packages
        .map(|package| Path::new(package["manifest_path"].as_str().unwrap()))
        .map(|manifest| manifest.with_file_name("src"))
        .filter(|folder| folder.is_dir())
        .collect()
}

#[test]
#[ignore = "reads the sources of all dependencies"]
fn the_sources_of_our_dependencies_agree() {
    let (mut files, mut bytes) = (0, 0);
    let mut faults = Vec::new();
    for folder in package_folders() {
        for file in corpus::files_under(&folder, "rs").unwrap() {
            let text = corpus::read(&file).unwrap();
            // The compiler drops a byte-order mark before it calls its lexer.
            let source = text.trim_start_matches('\u{FEFF}');
            files += 1;
            bytes += source.len();
            faults.extend(difference(source).map(|fault| format!("{}: {fault}", file.display())));
        }
    }
    println!("{files} files, {bytes} bytes");
    assert!(files > 500);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
