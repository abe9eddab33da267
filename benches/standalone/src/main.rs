//! Standalone output's throughput over the derive's, with the lexers taking turns.
//!
//! `cargo run --release -p standalone-bench -- [--millis N] [WORD]...`

#[path = "../../../examples/tokenize/c.rs"]
mod c;
#[path = "../../../examples/tokenize/json.rs"]
mod json;
#[path = "../../../examples/tokenize/python.rs"]
mod python;
#[path = "../../../examples/tokenize/rust.rs"]
mod rust;

use std::hint::black_box;

use regex_lexgen_benches::corpus::{self, Found};
use regex_lexgen_benches::{fold_token, race, Options, Runner};

/// The derived lexer, the standalone one, and the one without `unsafe`.
type Lexers = [fn(&str) -> u64; 3];

macro_rules! fold {
    ($token:ty) => {
        |source| {
            <$token>::lexer(source).spanned().fold(0, |sum, (item, span)| {
                fold_token(sum, item.map_or(255, |token| token as u64), span.start, span.end)
            })
        }
    };
}

macro_rules! lexers {
    ($name:ident) => {{
        mod standalone {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
        mod safe {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_safe.rs"));
        }
        [fold!($name::Token), fold!(standalone::Token), fold!(safe::Token)]
    }};
}

fn main() -> Found<()> {
    let options = Options::from_command_line();
    let json: Lexers = lexers!(json);
    let cases: [(_, fn() -> _, Lexers); 6] = [
        ("C, SQLite", corpus::sqlite, lexers!(c)),
        ("Rust, two crates", corpus::rust_crates, lexers!(rust)),
        ("Python, its library", corpus::python_modules, lexers!(python)),
        ("JSON, twitter", || corpus::json("twitter.json"), json),
        ("JSON, citm_catalog", || corpus::json("citm_catalog.json"), json),
        ("JSON, canada", || corpus::json("canada.json"), json),
    ];
    println!("| Input | Derive MB/s | Standalone | Without `unsafe` |\n|---|--:|--:|--:|");
    for (name, read, lexers) in cases.into_iter().filter(|case| options.selects(case.0)) {
        let source: &str = read()?.leak();
        let sums = lexers.map(|lexer| lexer(source));
        assert_eq!(sums, [sums[0]; 3], "the lexers disagree on {name}");
        let mut runners = lexers.map(|lexer| Box::new(move || lexer(black_box(source))) as Runner);
        let speeds = race(&mut runners, source.len(), options.time_per_runner);
        let (standalone, safe) = (speeds[1] / speeds[0], speeds[2] / speeds[0]);
        println!("| {name} | {:.0} | {standalone:.2} | {safe:.2} |", speeds[0]);
    }
    Ok(())
}
