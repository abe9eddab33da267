//! The grammars of docs/recipes.md on real files, each with LF and with CRLF.
//!
//! `.ci/steps/languages.sh` runs these tests.

// Only what a recipe's grammar gives is looked at, and not every field of it.
#![allow(dead_code)]

use std::ops::Range;
use std::path::Path;
use std::process::Command;

use regex_lexgen_corpus as corpus;

macro_rules! recipes {
    ($($name:ident: $section:literal,)*) => {
        $(mod $name {
            include!(concat!(env!("OUT_DIR"), "/recipes/", $section, ".rs"));

            /// Each token's kind and span. There must be no error.
            pub fn tokens(source: &str) -> impl Iterator<Item = (&'static str, super::Span)> {
                Token::lexer(source).spanned().map(|(token, span)| {
                    let token = token.unwrap_or_else(|()| panic!("an error at {span:?}"));
                    (regex_lexgen::Kind::of(&token).variant(), span)
                })
            }
        })*
    };
}

recipes! {
    here: "Raw strings and here-documents",
    shell: "A shell's here-documents",
    lua: "Lua's comments",
    directives: "Directives at the start of a line",
}

#[path = "../../../examples/tokenize/c.rs"]
mod c;

type Span = Range<usize>;

/// What a script beside this file prints.
fn node(script: &str, arguments: &[impl AsRef<Path>]) -> String {
    let script = corpus::repository().join("tests/manual/tests").join(script);
    corpus::output_of(Command::new("node").arg(script).args(arguments.iter().map(AsRef::as_ref)))
        .unwrap()
}

fn spans(numbers: &str) -> Vec<Span> {
    let numbers: Vec<usize> = numbers.split_whitespace().map(|it| it.parse().unwrap()).collect();
    let mut spans: Vec<_> = numbers.chunks(2).map(|pair| pair[0]..pair[1]).collect();
    spans.sort_by_key(|span| span.start);
    spans
}

/// A text with its spans, as it is and with CRLF.
fn with_both_line_breaks(source: String, spans: Vec<Span>) -> [(String, Vec<Span>); 2] {
    assert!(!source.contains('\r'));
    let breaks: Vec<_> = source.match_indices('\n').map(|(at, _)| at).collect();
    let moved = |offset| offset + breaks.partition_point(|&at| at < offset);
    let moved = spans.iter().map(|span| moved(span.start)..moved(span.end)).collect();
    [(source.replace('\n', "\r\n"), moved), (source, spans)]
}

#[track_caller]
fn assert_same(found: &[Span], expected: &[Span], source: &str) {
    if let Some(at) =
        (0..found.len().max(expected.len())).find(|&at| found.get(at) != expected.get(at))
    {
        let text = |spans: &[Span]| {
            spans.get(at).map(|span| (span.clone(), source[span.clone()].to_owned()))
        };
        panic!("found {:?}\nexpected {:?}", text(found), text(expected));
    }
}

/// From each redirection to the end of its closer. Shfmt lists none whose body is empty.
fn here_documents(source: &str) -> Vec<Span> {
    let (mut waiting, mut found) = (std::collections::VecDeque::new(), Vec::new());
    let mut has_body = false;
    for (kind, span) in shell::tokens(source) {
        match kind {
            "Redirect" => waiting.push_back(span.start),
            "BodyLine" => has_body = true,
            "EndLine" => {
                let whole = waiting.pop_front().unwrap()..source[..span.end].trim_end().len();
                found.extend(std::mem::take(&mut has_body).then_some(whole));
            }
            _ => {}
        }
    }
    found
}

#[test]
#[ignore = "needs Node.js and shfmt, and fetches the crate libffi-sys"]
fn here_documents_are_where_shfmt_has_them() {
    let (mut all, mut plain) = (0, 0);
    for path in corpus::shell_files().unwrap() {
        let expected = spans(&node("here_documents.mjs", &[&path]));
        for (source, expected) in with_both_line_breaks(corpus::read(&path).unwrap(), expected) {
            assert_same(&here_documents(&source), &expected, &source);
            all += expected.len();
            // The recipe with `until_line` knows only closers without quotes.
            for span in expected {
                let rest = &source[span.start..];
                if rest
                    .trim_start_matches(['<', '-'])
                    .starts_with(|c: char| c == '_' || c.is_uppercase())
                {
                    assert_eq!(
                        here::tokens(rest).next(),
                        Some(("Here", 0..span.len())),
                        "{span:?}"
                    );
                    plain += 1;
                }
            }
        }
    }
    println!("{} here-documents, {} of them without quotes", all / 2, plain / 2);
    assert!(plain > 200);
}

#[test]
#[ignore = "needs Node.js, and fetches packages"]
fn lua_comments_are_where_luaparse_has_them() {
    let paths = corpus::lua_files().unwrap();
    let luaparse = corpus::npm_package("luaparse", "0.3.1").unwrap();
    let listing = node("lua_comments.mjs", &[&[luaparse], &paths[..]].concat());
    assert_eq!(listing.lines().count(), paths.len());
    let mut long = 0;
    for (path, line) in paths.iter().zip(listing.lines()) {
        for (source, expected) in with_both_line_breaks(corpus::read(path).unwrap(), spans(line)) {
            let comments = lua::tokens(&source).filter(|(kind, _)| *kind == "Comment");
            let found: Vec<_> = comments.map(|(_, span)| span).collect();
            assert_same(&found, &expected, &source);
            long += found.iter().filter(|span| source[span.start..].starts_with("--[[")).count();
        }
    }
    println!("{} files, {} long comments", paths.len(), long / 2);
    assert!(long > 100);
}

#[test]
#[ignore = "fetches the crate libsqlite3-sys"]
fn directives_are_the_hashes_that_start_a_line_of_c() {
    let source = corpus::sqlite().unwrap();
    let starts_line = |hash: &Span| {
        let before = source[..hash.start].trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with('\n') && !before.ends_with("\\\n")
    };
    let spans = c::Token::lexer(&source).spanned().map(|(_, span)| span);
    let expected: Vec<_> =
        spans.filter(|span| &source[span.clone()] == "#").filter(starts_line).collect();
    assert!(expected.len() > 10_000);
    for (source, expected) in with_both_line_breaks(source, expected) {
        let (mut found, mut ends) = (Vec::new(), 0);
        for (kind, span) in directives::tokens(&source) {
            found.extend((kind == "Directive").then(|| span.end - 1..span.end));
            ends += usize::from(kind == "End");
        }
        assert_same(&found, &expected, &source);
        assert_eq!(ends, found.len());
    }
}
