//! C and JSON by every generator, with the folding consumer, as a Markdown table of MB/s.
//!
//! ```text
//! pip install re2c
//! cargo run --release --manifest-path benches/peers/Cargo.toml
//! ```

#[macro_use]
#[path = "../../suite/ours.rs"]
mod ours;

#[path = "../../suite/grammars/c.rs"]
mod c;
#[path = "../../suite/grammars/json.rs"]
mod json;

mod by_lexgen;
mod by_re2c;

use regex_lexgen_benches::contender::Contender;
use regex_lexgen_benches::corpus;
use regex_lexgen_benches::{race, Options, Runner};

type Fold = fn(&str) -> u64;

/// The grammar for logos and us, then the lexers of re2c and of lexgen.
type Language = (&'static [Contender], Fold, Fold);

const C: Language = (contenders!(c), by_re2c::fold_c, by_lexgen::fold_c);
const JSON: Language = (contenders!(json), by_re2c::fold_json, by_lexgen::fold_json);

/// About the least that a lexer can do: read every byte once, and count the line breaks.
fn byte_scan(text: &str) -> u64 {
    // Counting in a `u8` lets the compiler use whole vectors.
    let count = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(byte == b'\n')).sum::<u8>();
    text.as_bytes().chunks(128).map(count).map(u64::from).sum()
}

fn main() -> Result<(), String> {
    let options = Options::from_command_line();
    let names: Vec<_> = C.0.iter().map(|contender| contender.name).collect();
    println!("| MB/s | {} | re2c | lexgen | byte scan |", names.join(" | "));
    println!("|---|{}", "--:|".repeat(names.len() + 3));

    for (name, (contenders, re2c, lexgen)) in [
        ("sqlite3.c", C),
        ("canada.json", JSON),
        ("citm_catalog.json", JSON),
        ("twitter.json", JSON),
    ] {
        if !options.selects(name) {
            continue;
        }
        let text = match name {
            "sqlite3.c" => corpus::sqlite()?,
            _ => corpus::json(name)?,
        };
        let terminated = &*(text + "\0").leak();
        let text = &terminated[..terminated.len() - 1];

        let runner = |fold: Fold, text: &'static str| -> Runner { Box::new(move || fold(text)) };
        let mut runners: Vec<_> = contenders.iter().map(|c| runner(c.fold, text)).collect();
        runners.extend([runner(re2c, terminated), runner(lexgen, text)]);
        let sums: Vec<_> = runners.iter_mut().map(|run| run()).collect();
        if sums.iter().any(|&sum| sum != sums[0]) {
            return Err(format!("{name}: the tokens' checksums differ: {sums:x?}"));
        }

        runners.push(runner(byte_scan, text));
        let speeds = race(&mut runners, text.len(), options.time_per_runner * 3);
        let cells: Vec<_> = speeds.iter().map(|speed| format!("{speed:.0}")).collect();
        println!("| {name} | {} |", cells.join(" | "));
    }
    Ok(())
}
