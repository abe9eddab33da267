//! Reads the tests of the `regex` crate from ../shared/conformance/regex.

use std::ops::Range;
use std::path::{Path, PathBuf};

use regex_syntax::hir::HirKind;
use toml::{Table, Value};

use crate::{syntax, Grammar, Oracle, Rule, Switch};

pub struct Test {
    pub name: String,
    /// One rule: the test's pattern, with its flags.
    pub grammar: Grammar,
    pub haystack: Vec<u8>,
    pub anchored: bool,
    /// Whether `matches` has all the matches, and not only the first few.
    pub complete: bool,
    pub matches: Vec<Range<usize>>,
    /// For each match, its groups from the first on, if the test lists them.
    pub groups: Vec<Vec<Option<Range<usize>>>>,
    pub lazy: bool,
    /// Whether a leading `^`, `\A` or `\b` asks about the text before the match.
    pub looks_behind: bool,
    /// A lexer would never get past an empty token, so it must refuse the pattern.
    pub matches_empty: bool,
}

impl Test {
    /// Checks a lexer of this test's rule. `match_end` gives the end of its match from an offset.
    ///
    /// The published matches are those of a leftmost-first search. So no match starts before the
    /// first or between them, and from each start the lexer's match is at least as long; with a lazy
    /// repeat, exactly as long. The oracle says which length is the longest.
    pub fn check(&self, mut match_end: impl FnMut(&[u8], usize) -> Option<usize>) {
        let (name, input) = (&self.name, &self.haystack[..]);
        let mut oracle = Oracle::new(&self.grammar);
        let mut published = self.matches.iter().peekable();
        let mut searched_from = 0;
        for start in (0..input.len()).filter(|&at| self.grammar.bytes || input[at] & 0xC0 != 0x80) {
            let end = match_end(input, start);
            assert_eq!(end, oracle.run(input).offer(0, start), "{name} from {start}");
            if let Some(span) = published.next_if(|span| span.start == start) {
                assert!(
                    end == Some(span.end) || !self.lazy && end > Some(span.end),
                    "{name}: {end:?} for {span:?}"
                );
                searched_from = span.end;
            } else if start == searched_from || start > searched_from && !self.anchored {
                assert!(
                    end.is_none() || !self.complete && published.peek().is_none(),
                    "{name}: a match at {start}"
                );
            }
        }
        assert_eq!(published.next(), None, "{name}");
    }
}

/// The rules that a lexer accepts as few grammars, with a mode for each rule, which compile much
/// faster than hundreds of small ones. With each grammar come its tests and their modes.
pub fn merged(tests: &[Test]) -> Vec<(Grammar, Vec<(&Test, usize)>)> {
    let mut grammars = Vec::new();
    for bytes in [false, true] {
        let mut applying: Vec<_> = tests
            .iter()
            .filter(|test| !test.matches_empty && test.grammar.bytes == bytes)
            .collect();
        let key =
            |test: &Test| (test.grammar.rules[0].as_regex(), test.grammar.rules[0].ignore_case);
        applying.sort_by_key(|test| key(test));
        let alike: Vec<_> = applying.chunk_by(|a, b| key(a) == key(b)).collect();
        for batch in alike.chunks(40) {
            let mut grammar = Grammar { bytes, ..Grammar::default() };
            let mut members = Vec::new();
            for (mode, tests) in batch.iter().enumerate() {
                let switch = Some(Switch::Goto((mode + 1) % batch.len()));
                grammar.rules.push(Rule {
                    modes: vec![mode],
                    switch,
                    ..tests[0].grammar.rules[0].clone()
                });
                members.extend(tests.iter().map(|&test| (test, mode)));
            }
            grammars.push((grammar, members));
        }
    }
    grammars
}

pub fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/conformance/regex")
}

/// All the tests, or none if the folder is missing.
pub fn all() -> Vec<Test> {
    let entries = folder().read_dir().into_iter().flatten();
    let mut files: Vec<_> = entries.map(|entry| entry.expect("a readable folder").path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "toml"));
    files.sort();
    let mut tests = Vec::new();
    for file in files {
        let table: Table =
            std::fs::read_to_string(&file).expect("a readable file").parse().expect("valid TOML");
        let stem = file.file_stem().expect("a file").to_string_lossy();
        tests.extend(
            table["test"].as_array().expect("a list").iter().map(|value| test(&stem, value)),
        );
    }
    tests
}

fn test(file: &str, test: &Value) -> Test {
    let flag = |name| test.get(name).and_then(Value::as_bool);
    let text = |name: &str| test[name].as_str().expect("a string");
    let pattern =
        format!("{}{}", if flag("unicode") == Some(false) { "(?-u)" } else { "" }, text("regex"));
    let ignore_case = flag("case-insensitive") == Some(true);
    let hir = syntax::parse(&pattern, ignore_case);
    Test {
        name: format!("{file}/{}", text("name")),
        grammar: Grammar {
            bytes: flag("utf8") == Some(false),
            ..Grammar::new(vec![Rule { ignore_case, ..Rule::regex(pattern) }])
        },
        haystack: if flag("unescape") == Some(true) {
            unescape(text("haystack"))
        } else {
            text("haystack").into()
        },
        anchored: flag("anchored") == Some(true),
        complete: test.get("match-limit").is_none(),
        matches: test["matches"].as_array().expect("a list").iter().map(span).collect(),
        groups: test["matches"].as_array().expect("a list").iter().map(groups).collect(),
        lazy: syntax::is_lazy(&hir),
        looks_behind: syntax::looks_behind(&hir),
        matches_empty: syntax::is_nullable(&hir),
    }
}

/// A match is a span, or a list of groups of which the first is the whole.
fn span(value: &Value) -> Range<usize> {
    match (value[0].as_integer(), value.get(1).and_then(Value::as_integer)) {
        (Some(start), Some(end)) => start as usize..end as usize,
        _ => span(&value[0]),
    }
}

/// A group that takes no part is an empty list.
fn groups(value: &Value) -> Vec<Option<Range<usize>>> {
    let lists = value.as_array().into_iter().flatten().filter(|group| group.is_array());
    lists.skip(1).map(|group| group.get(0).map(|_| span(group))).collect()
}

/// A haystack's escapes are those of a pattern.
fn unescape(text: &str) -> Vec<u8> {
    match syntax::parse(&format!("(?-u){}", regex_syntax::escape(text).replace(r"\\", r"\")), false)
        .into_kind()
    {
        HirKind::Literal(bytes) => bytes.0.into(),
        other => panic!("{text} is not plain text: {other:?}"),
    }
}
