//! The grammars of docs/recipes.md on real files, most with LF and with CRLF.
//!
//! `.ci/steps/languages.sh` runs these tests.

// Only what a recipe's grammar gives is looked at, and not every field of it.
#![allow(dead_code)]

use std::ops::Range;
use std::path::Path;
use std::process::Command;

use regex_lexgen_corpus as corpus;

macro_rules! recipes {
    ($($name:ident: $section:literal $({ $($more:item)* })?,)*) => {
        $(mod $name {
            include!(concat!(env!("OUT_DIR"), "/recipes/", $section, ".rs"));

            /// Each token's kind and span. There must be no error.
            pub fn tokens(source: &str) -> impl Iterator<Item = (&'static str, super::Span)> {
                Token::lexer(source).spanned().map(|(token, span)| {
                    let token = token.unwrap_or_else(|()| panic!("an error at {span:?}"));
                    (regex_lexgen::Kind::of(&token).variant(), span)
                })
            }

            $($($more)*)?
        })*
    };
}

recipes! {
    here: "Raw strings and here-documents",
    shell: "A shell's here-documents" {
        #[test]
        fn a_body_ends_after_resume_only_with_the_extras() {
            let source = "cat <<E\na\nE\n";
            let mut first = Token::lexer(source);
            assert_eq!(first.nth(2), Some(Ok(Token::Newline)));
            let (at, state) = (first.span().end, first.state());
            let bare: Vec<_> = Lexer::<Token>::resume(source, at, state.clone()).flatten().collect();
            assert_eq!(bare, [Token::BodyLine, Token::BodyLine, Token::Unclosed]);
            let whole = Lexer::<Token>::resume_with_extras(source, at, state, first.extras.clone());
            assert_eq!(whole.flatten().collect::<Vec<_>>(), [Token::BodyLine, Token::EndLine]);
        }
    },
    delimited: "Delimiters that the writer chooses",
    paths: "A mode that ends at any other character",
    unclosed: "An unclosed string under layout",
    calls: "A token only right after another",
    dialects: "Dialects chosen at run time" {
        /// The tokens in MySQL and in PostgreSQL.
        pub fn in_both(source: &str) -> [Vec<(String, &str)>; 2] {
            [TokenMode::MySql, TokenMode::Postgres].map(|dialect| {
                let tokens = lexer_for(dialect, source).spanned();
                tokens.map(|(token, span)| (format!("{:?}", token.unwrap()), &source[span])).collect()
            })
        }
    },
    highlighter: "A highlighter that gets a line at a time" {
        /// The kind of each byte. Line breaks, which it never sees, are `Code`.
        pub fn colours(source: &str) -> Vec<&'static str> {
            let (mut state, mut colours) = (Token::lexer("").state(), Vec::new());
            for line in source.split('\n') {
                for (token, span) in highlight(line, &mut state) {
                    colours.extend(span.map(|_| regex_lexgen::Kind::of(&token).variant()));
                }
                colours.push("Code");
            }
            colours
        }
    },
    lua: "Lua's comments",
    directives: "Directives at the start of a line",
}

#[path = "../../../examples/tokenize/c.rs"]
mod c;
#[path = "../../../examples/tokenize/python.rs"]
mod python;
#[path = "../../../examples/tokenize/rust.rs"]
mod rust;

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

#[test]
#[ignore = "needs Ruby"]
fn percent_literals_end_where_ripper_has_them_end() {
    let script = corpus::repository().join("tests/manual/tests/percent_literals.rb");
    let listing = corpus::output_of(Command::new("ruby").arg(script)).unwrap();
    let (mut all, mut tricky) = (0, 0);
    for (path, numbers) in listing.lines().filter_map(|line| line.split_once('\t')) {
        let source = corpus::read(Path::new(path)).unwrap();
        for span in spans(numbers) {
            let mut tokens = delimited::tokens(&source[span.start..]);
            let close = tokens.find(|(kind, _)| *kind == "Close").map(|(_, close)| close.end);
            assert_eq!(close, Some(span.len()), "{path}: {}", &source[span]);
            (all, tricky) =
                (all + 1, tricky + usize::from(source[span][3..].contains(['(', '\\'])));
        }
    }
    println!("{all} literals, {tricky} of them with a bracket or an escape inside");
    assert!(all > 100 && tricky > 0);
}

#[test]
#[ignore = "fetches an npm package"]
fn paths_end_at_the_first_other_character() {
    let source = corpus::javascript_with_templates().unwrap();
    let is_inside = |one: char| one.is_alphanumeric() || "_./-".contains(one);
    let mut expected: Vec<Span> = Vec::new();
    for (start, _) in source.match_indices("./") {
        let end = source.len() - source[start..].trim_start_matches(is_inside).len();
        if end > start + 2 && expected.last().is_none_or(|last| last.end <= start) {
            expected.push(start..end);
        }
    }
    assert!(expected.len() > 1000);
    for (source, expected) in with_both_line_breaks(source, expected) {
        let mut found: Vec<Span> = Vec::new();
        for (kind, span) in paths::tokens(&source) {
            match kind {
                "Start" => found.push(span),
                "Code" => {}
                _ => found.last_mut().unwrap().end = span.end,
            }
        }
        assert_same(&found, &expected, &source);
    }
}

#[test]
#[ignore = "needs Python's library"]
fn blocks_stay_as_they_were_when_strings_lose_their_closing_quote() {
    use python::Token::*;
    let source = corpus::python_modules().unwrap();
    let (mut damaged, mut copied, mut expected) = (std::string::String::new(), 0, Vec::new());
    let (mut lexer, mut cuts) = (python::Token::lexer(&source), 0);
    while let Some(token) = lexer.next() {
        let (text, span) = (lexer.slice(), lexer.span());
        if let Ok(kind @ (Newline | Indent | Dedent)) = token {
            expected.push(regex_lexgen::Kind::of(&kind).variant());
        } else if text.ends_with('"')
            && !text.ends_with("\"\"\"")
            && lexer.remainder().starts_with('\n')
        {
            damaged += &source[copied..span.end - 1];
            (copied, cuts) = (span.end, cuts + 1);
        }
    }
    damaged += &source[copied..];
    println!("{cuts} strings have lost their quote");
    assert!(cuts > 1000);
    for (source, _) in with_both_line_breaks(damaged, Vec::new()) {
        let kinds = unclosed::tokens(&source).map(|(kind, _)| kind);
        assert!(
            kinds
                .filter(|kind| ["Newline", "Indent", "Dedent"].contains(kind))
                .eq(expected.clone())
        );
    }
}

#[test]
#[ignore = "fetches the crate libsqlite3-sys"]
fn calls_are_the_brackets_that_touch_an_identifier_of_c() {
    let source = corpus::sqlite().unwrap();
    let tokens: Vec<_> = c::Token::lexer(&source).spanned().collect();
    let touching = tokens.windows(2).filter(|pair| {
        pair[0].0 == Ok(c::Token::Identifier) && source[pair[0].1.end..].starts_with('(')
    });
    let expected: Vec<_> = touching.map(|pair| pair[1].1.clone()).collect();
    assert!(expected.len() > 10_000);
    for (source, expected) in with_both_line_breaks(source, expected) {
        let calls = calls::tokens(&source).filter(|(kind, _)| *kind == "Call");
        assert_same(&calls.map(|(_, span)| span).collect::<Vec<_>>(), &expected, &source);
    }
}

#[test]
#[ignore = "fetches the crate squawk-parser"]
fn two_dialects_part_only_where_their_rules_do() {
    let (source, mut comments) = (corpus::postgres_tests().unwrap(), 0);
    for line in source.lines().filter(|line| !line.contains('`')) {
        let [mysql, postgres] = dialects::in_both(line);
        let mut expected = Vec::new();
        for (kind, text) in postgres {
            match text {
                "::" => expected.extend([(kind.clone(), ":"), (kind, ":")]),
                "#" | "#>" => {
                    let at = text.as_ptr().addr() - line.as_ptr().addr();
                    expected.push(("Comment".to_owned(), &line[at..]));
                    comments += 1;
                    break;
                }
                _ => expected.push((kind, text)),
            }
        }
        assert_eq!(mysql, expected, "{line}");
    }
    assert!(comments > 100);
}

#[test]
#[ignore = "fetches two crates"]
fn lines_get_the_colours_that_the_whole_file_has() {
    for (source, _) in with_both_line_breaks(corpus::rust_crates().unwrap(), Vec::new()) {
        // The example skips comments and white space, and gives all else.
        let mut expected = vec!["Comment"; source.len()];
        for (token, span) in rust::Token::lexer(&source).spanned() {
            expected[span.clone()].fill("Code");
            let text = &source[span.clone()];
            let (start, end) = match token.unwrap() {
                rust::Token::String => (text.find('"').unwrap(), text.rfind('"').unwrap()),
                rust::Token::RawString => (0, text.rfind(['"', '#']).unwrap()),
                _ => continue,
            };
            expected[span.start + start..=span.start + end].fill("Text");
        }
        let found = highlighter::colours(&source);
        let differs =
            |&at: &usize| found[at] != expected[at] && !source.as_bytes()[at].is_ascii_whitespace();
        let first = (0..source.len()).find(differs);
        assert_eq!(first.map(|at| source[at..].lines().next()), None, "at {first:?}");
    }
}
