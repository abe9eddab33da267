//! Writes a grammar of each family for the target `lexers`, and those with context also with callbacks.

use regex_lexgen::build::Generator;
use regex_lexgen_oracle::random::Family;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let mut entries = Vec::new();
    // The oracle tries rule after rule, which in a crowd would take most of the time.
    for family in Family::ALL.into_iter().filter(|&family| family != Family::Crowd) {
        // Random rules may tie.
        let mut seeds = (0..).filter(|&seed| {
            Generator::from_source("random.rs", &family.grammar(seed).to_enum(""))
                .generate()
                .is_ok()
        });
        let mut add = |method, grammar: fn(Family, u64) -> regex_lexgen_oracle::Grammar| {
            let seed = seeds.next().expect("there is no last seed");
            let subjects = grammar(family, seed).on_every_backend("subject");
            entries.push(format!("(Family::{family:?}.{method}({seed}), {subjects})"));
        };
        add("grammar", Family::grammar);
        if family.has_context() {
            add("grammar_with_callbacks", Family::grammar_with_callbacks);
        }
    }
    let path = std::env::var("OUT_DIR").expect("set by cargo") + "/lexers.rs";
    std::fs::write(path, format!("[{}]", entries.join(",\n"))).expect("OUT_DIR is writable");
}
