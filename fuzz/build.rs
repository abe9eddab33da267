//! Writes one grammar of each family for the target `lexers`.

use regex_lexgen_oracle::random::Family;

/// One at which no family's rules tie.
const SEED: u64 = 1;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let entry = |family: Family| {
        let subjects = family.grammar(SEED).on_every_backend("subject");
        format!("(Family::{family:?}.grammar({SEED}), {subjects})")
    };
    let path = std::env::var("OUT_DIR").expect("set by cargo") + "/lexers.rs";
    // The oracle tries rule after rule, which in a crowd would take most of the time.
    let families = Family::ALL.into_iter().filter(|&family| family != Family::Crowd);
    let code = format!("[{}]", families.map(entry).collect::<Vec<_>>().join(",\n"));
    std::fs::write(path, code).expect("OUT_DIR is writable");
}
