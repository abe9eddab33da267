//! Writes the grammars under test as enums, each once for every backend, with lists of them.

use std::path::Path;
use std::{env, fs};

use regex_lexgen::build::{self, Backend, Generator};
use regex_lexgen_oracle::random::{self, Family};
use regex_lexgen_oracle::{cases, conformance, Grammar};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=SEED");
    println!("cargo::rerun-if-env-changed=SCALE");
    println!("cargo::rerun-if-env-changed=FAMILY");
    if conformance::folder().exists() {
        println!("cargo::rerun-if-changed={}", conformance::folder().display());
    }
    write("random.rs", random_grammars());
    write("plain.rs", plain_grammars());
    write("logos.rs", logos_grammars());
    Generator::from_file("compiled/grammar_file.rs").write_to_out_dir("from_file.rs").unwrap();
    let keywords = ["Select", "From"];
    let names = build::Grammar::new("Sql").skip(" ").regex("Name", "[a-zA-Z]+");
    let sql = keywords
        .into_iter()
        .fold(names, |grammar, word| grammar.rule(word, build::Rule::token(word).ignore_case()));
    Generator::from_grammar(sql).write_to_out_dir("sql/from_data.rs").unwrap();
    write(
        "cases.rs",
        cases::all().iter().map(|case| case.grammar.on_every_backend("subject")).collect(),
    );
    let tests = conformance::all();
    let merged = conformance::merged(&tests);
    write(
        "conformance.rs",
        merged.iter().map(|(grammar, _)| grammar.on_every_backend("plain_subject")).collect(),
    );
}

/// Writes an array expression.
fn write(file: &str, entries: Vec<String>) {
    let path = Path::new(&env::var_os("OUT_DIR").expect("set by cargo")).join(file);
    fs::write(path, format!("vec![\n{}]\n", entries.join(",\n"))).expect("OUT_DIR is writable");
}

/// Random rules may tie. The tests of the automata check that such refusals are right.
fn compiles(grammar: &Grammar) -> bool {
    Generator::from_source("random.rs", &grammar.to_enum("backend = \"table\"")).generate().is_ok()
}

fn accepted(family: Family, count: usize) -> impl Iterator<Item = u64> {
    let seeds: Vec<_> = random::seeds(count * 20)
        .filter(|&seed| compiles(&family.grammar(seed)))
        .take(random::seeds(count).count())
        .collect();
    assert_eq!(seeds.len(), random::seeds(count).count(), "too few grammars of {family:?} compile");
    seeds.into_iter()
}

fn random_grammars() -> Vec<String> {
    let mut entries = Vec::new();
    for family in Family::chosen() {
        let (count, with_callbacks) = match family {
            Family::Crowd => (2, 0),
            Family::Context | Family::Layout | Family::Remembering => (5, 2),
            Family::ContextLanguage | Family::LayoutLanguage => (4, 2),
            _ => (5, 1),
        };
        for (index, seed) in accepted(family, count).enumerate() {
            let (method, grammar) = if index % count == 0 && with_callbacks > 0 {
                ("grammar_with_probes", family.grammar_with_probes(seed))
            } else if index % count < count - with_callbacks {
                ("grammar", family.grammar(seed))
            } else {
                ("grammar_with_callbacks", family.grammar_with_callbacks(seed))
            };
            entries.push(format!(
                "(Family::{family:?}.{method}({seed}), {})",
                grammar.on_every_backend("subject")
            ));
        }
    }
    entries
}

/// Each with its plain lexers, as a loop and as a table.
fn plain_grammars() -> Vec<String> {
    let mut entries = Vec::new();
    for family in [Family::Plain, Family::PlainBytes, Family::Language, Family::LanguageBytes] {
        let plain = |seed| {
            let method = if seed % 2 == 0 { "grammar" } else { "grammar_with_callbacks" };
            let grammar = if seed % 2 == 0 {
                family.grammar(seed)
            } else {
                family.grammar_with_callbacks(seed)
            };
            let text = format!("use regex_lexgen::{{Filter, Lexer}}; {}", grammar.to_enum(""));
            let source = if grammar.bytes { "bytes" } else { "text" };
            let [switch, table] = [Backend::Match, Backend::Table].map(|backend| {
                let code = Generator::from_source("plain.rs", &text)
                    .plain(true)
                    .backend(backend)
                    .generate();
                code.ok().map(|code| {
                    format!("{{ mod plain {{\n{code}}} use plain::Token; spanned!({source}) }}")
                })
            });
            Some(format!("(Family::{family:?}.{method}({seed}), [{}, {}])", switch?, table?))
        };
        entries.extend(random::seeds(200).filter_map(plain).take(random::seeds(4).count()));
    }
    entries
}

fn logos_grammars() -> Vec<String> {
    let mut entries = Vec::new();
    for (family, count) in [
        (Family::Plain, 12),
        (Family::PlainBytes, 6),
        (Family::Language, 3),
        (Family::LanguageBytes, 2),
    ] {
        for seed in accepted(family, count) {
            let grammar = family.grammar_for_logos(seed);
            if !compiles(&grammar) {
                continue;
            }
            let source = if grammar.bytes { "bytes" } else { "text" };
            let [theirs, ours] = ["logos", "regex_lexgen"].map(|path| {
                format!(
                    "{{\nuse {path}::Logos;\n{}spanned!({source})\n}}",
                    grammar.to_logos_enum(path)
                )
            });
            entries
                .push(format!("(Family::{family:?}.grammar_for_logos({seed}), {theirs}, {ours})"));
        }
    }
    entries
}
