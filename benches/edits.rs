//! What a key costs `Tokens::relex`, beside a full lex of the same JavaScript.

#[path = "../examples/tokenize/javascript.rs"]
mod javascript;

use std::time::{Duration, Instant};

use javascript::Token;
use regex_lexgen::Tokens;
use regex_lexgen_benches::{corpus, Options};

/// An open template or comment would change all later tokens, so there is none.
const TYPED: &str = "const sum = first / 2 + f(b, [1, 2]);\n";

fn timed(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    Options::from_command_line();
    let whole = corpus::typescript()?.repeat(2);
    println!(
        "| Text | Full lex, µs | First key, µs | Median key, µs | Mean key, µs | Mean over full |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    for megabytes in [1, 10] {
        let statement_after = |at: usize| at + whole[at..].find(";\n").unwrap_or(0) + 2;
        let mut text = whole[..statement_after(megabytes * 1_000_000)].to_string();
        let mut tokens = Tokens::<Token>::new();
        let full = (0..9).map(|_| timed(|| tokens.lex(&text).unwrap())).min().unwrap_or_default();
        let mut keys = Vec::new();
        // As much text follows in both, so that inserting a key disturbs the caches alike.
        for (at, key) in (statement_after(text.len() - 500_000)..).zip(TYPED.repeat(50).chars()) {
            text.insert(at, key);
            keys.push(timed(|| _ = tokens.relex(&text, at..at, 1).unwrap()));
        }
        assert!(tokens.iter().eq(Token::lexer(&text).spanned()), "the tokens differ");
        let first = keys.remove(0);
        keys.sort();
        let mean = keys.iter().sum::<Duration>() / keys.len() as u32;
        let [full, first, median, mean] =
            [full, first, keys[keys.len() / 2], mean].map(|time| time.as_secs_f64() * 1e6);
        println!(
            "| {megabytes} MB | {full:.0} | {first:.0} | {median:.1} | {mean:.1} | 1/{:.0} |",
            full / mean
        );
    }
    Ok(())
}
