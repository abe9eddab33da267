//! The run time's pass for groups against the `regex` crate's captures.

use std::ops::Range;

use regex::bytes::Regex;
use regex_lexgen::build::parts::parts;
use regex_lexgen_compiler::grammar::{Flags, Pattern};
use regex_lexgen_compiler::groups::{self, Groups};
use regex_lexgen_compiler::plan::GroupTables;
use regex_lexgen_oracle::random::seeds;
use regex_lexgen_oracle::{conformance, Rng};

fn tables(pattern: &Pattern, count: usize) -> Option<GroupTables> {
    let wanted: Vec<u32> = (1..=count as u32).collect();
    Groups::new(pattern, &wanted, 2_000).ok().map(|groups| GroupTables::new(&groups))
}

const CHARACTERS: [&str; 8] = ["a", "b", "c", " ", "\n", "\r", "é", "日"];

/// A pattern that can also write texts of its own language, apart from its assertions.
enum Tree {
    Atom(&'static str, &'static [&'static str]),
    Sequence(Vec<Tree>),
    Choice(Vec<Tree>),
    Repeat(Box<Tree>, usize, Option<usize>, bool),
    Group(Box<Tree>),
}

impl Tree {
    fn random(rng: &mut Rng, depth: usize, asserts: bool) -> Self {
        const ATOMS: [(&str, &[&str]); 12] = [
            ("a", &["a"]),
            ("b", &["b"]),
            (" ", &[" "]),
            ("ab ", &["ab "]),
            ("é", &["é"]),
            ("", &[""]),
            ("[ab]", &["a", "b"]),
            ("[a-cé]", &["a", "b", "c", "é"]),
            ("[é-龥]", &["é", "日"]),
            ("[^ ]", &["a", "b", "c", "\n", "é", "日"]),
            ("[^aé]", &["b", "c", " ", "\r", "日"]),
            ("(?s:.)", &CHARACTERS),
        ];
        const ASSERTIONS: [&str; 8] =
            ["^", "$", "(?m:^)", "(?m:$)", "(?mR:^)", "(?mR:$)", r"(?-u:\b)", r"(?-u:\b{end})"];
        let one = |rng: &mut Rng| Box::new(Tree::random(rng, depth - 1, asserts));
        let some = |rng: &mut Rng| (0..rng.usize(2..4)).map(|_| *one(rng)).collect();
        match if depth == 0 { 0 } else { rng.usize(..10) } {
            0 if asserts && rng.usize(..4) == 0 => {
                Tree::Atom(rng.choice(ASSERTIONS).unwrap(), &[""])
            }
            0 => rng.choice(ATOMS).map(|(text, members)| Tree::Atom(text, members)).unwrap(),
            1..=2 => Tree::Sequence(some(rng)),
            3 => Tree::Choice(some(rng)),
            4..=6 => {
                let counts =
                    [(0, None), (1, None), (2, None), (0, Some(1)), (1, Some(3)), (2, Some(2))];
                let (min, max) = rng.choice(counts).unwrap();
                Tree::Repeat(one(rng), min, max, rng.usize(..3) == 0)
            }
            _ => Tree::Group(one(rng)),
        }
    }

    fn pattern(&self) -> String {
        let all = |parts: &[Tree]| parts.iter().map(Tree::pattern).collect::<Vec<_>>();
        match self {
            Tree::Atom(text, _) => text.to_string(),
            Tree::Sequence(parts) => all(parts).concat(),
            Tree::Choice(branches) => format!("(?:{})", all(branches).join("|")),
            Tree::Repeat(body, min, max, lazy) => {
                let max = max.map_or(String::new(), |max| max.to_string());
                format!("(?:{}){{{min},{max}}}{}", body.pattern(), if *lazy { "?" } else { "" })
            }
            Tree::Group(body) => format!("({})", body.pattern()),
        }
    }

    fn text(&self, rng: &mut Rng) -> String {
        match self {
            Tree::Atom(_, members) => rng.choice(*members).unwrap().to_string(),
            Tree::Sequence(parts) => parts.iter().map(|part| part.text(rng)).collect(),
            Tree::Choice(branches) => rng.choice(branches).unwrap().text(rng),
            Tree::Repeat(body, min, max, _) => {
                let long = matches!(**body, Tree::Atom(..)) && rng.usize(..3) == 0;
                let count = rng.usize(*min..=max.unwrap_or(if long { 40 } else { 3 }));
                (0..count).map(|_| body.text(rng)).collect()
            }
            Tree::Group(body) => body.text(rng),
        }
    }
}

#[test]
fn random_patterns_have_the_groups_that_the_regex_crate_finds() {
    let (mut compared, mut too_large) = (0, 0);
    let count = seeds(600).count();
    for seed in seeds(600) {
        let rng = &mut Rng::with_seed(seed);
        let (asserts, utf8) = (seed % 3 == 0, seed % 4 != 0);
        let tree = Tree::Sequence((0..3).map(|_| Tree::random(rng, 3, asserts)).collect());
        let (text, before, after) = (tree.pattern(), rng.usize(..2), rng.usize(..2));
        let regex = Regex::new(&format!(r"\A(?s:.){{{before}}}{text}(?s:.){{{after}}}\z")).unwrap();
        let pattern = Pattern::parse(&text, Flags { utf8, ..Flags::default() }).unwrap();
        let Some(tables) = tables(&pattern, regex.captures_len() - 1) else {
            too_large += 1;
            continue;
        };
        let listed = groups::list(&pattern);
        for _ in 0..20 {
            let [left, right] =
                [before, after].map(|len| rng.choice(CHARACTERS).unwrap().repeat(len));
            let token = tree.text(rng);
            let source = format!("{left}{token}{right}");
            let found = regex.captures(source.as_bytes()).filter(|_| !token.is_empty());
            let Some(found) = found else { continue };
            let expected: Vec<Option<Range<usize>>> =
                found.iter().skip(1).map(|group| group.map(|group| group.range())).collect();
            let got = parts(&tables, source.as_bytes(), 0, left.len()..left.len() + token.len());
            assert_eq!(got, expected, "seed {seed}: {text:?} on {token:?} in {source:?}");
            for group in listed.iter().filter(|group| !group.is_optional) {
                assert!(got[group.number as usize - 1].is_some(), "seed {seed}: {text:?}");
            }
            compared += got.len();
        }
    }
    assert!(
        compared > 20 * count && too_large < count / 20,
        "{compared} groups, {too_large} refusals"
    );
}

#[test]
fn groups_at_fixed_distances_from_the_ends_need_no_automaton() {
    let pattern = Pattern::parse(r"0x(([a-f]{2})é+)\b;", Flags::default()).unwrap();
    let tables = tables(&pattern, 2).unwrap();
    assert!(tables.states.is_empty());
    assert_eq!(parts(&tables, " 0xabéé; ".as_bytes(), 0, 1..10), [Some(3..9), Some(3..5)]);
}

#[test]
fn a_look_behind_can_choose_a_group_and_takes_no_room() {
    let pattern = Pattern::parse(r"(?:(?<=é)(a)|(?<!é)(a))(b+)", Flags::default()).unwrap();
    let tables = tables(&pattern, 3).unwrap();
    assert_eq!(parts(&tables, "éab".as_bytes(), 0, 2..4), [Some(2..3), None, Some(3..4)]);
    assert_eq!(parts(&tables, "èab".as_bytes(), 0, 2..4), [None, Some(2..3), Some(3..4)]);
    assert_eq!(parts(&tables, b"abb", 0, 0..3), [None, Some(0..1), Some(1..3)]);
}

#[test]
#[ignore = "needs ../shared"]
fn the_regex_crates_own_tests_have_their_published_groups() {
    let mut compared = 0;
    for test in conformance::all() {
        let rule = &test.grammar.rules[0];
        let flags = Flags {
            utf8: !test.grammar.bytes,
            unicode: true,
            ignore_case: rule.ignore_case,
            ..Flags::default()
        };
        let matches = test.matches.iter().zip(&test.groups);
        for (span, groups) in
            matches.filter(|(span, groups)| !span.is_empty() && !groups.is_empty())
        {
            let pattern = Pattern::parse(&rule.as_regex(), flags).expect(&test.name);
            let tables = tables(&pattern, groups.len()).expect(&test.name);
            assert_eq!(parts(&tables, &test.haystack, 0, span.clone()), *groups, "{}", test.name);
            compared += 1;
        }
    }
    println!("{compared} matches with groups");
    assert!(compared > 100, "{} is missing", conformance::folder().display());
}
