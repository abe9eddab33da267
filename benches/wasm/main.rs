//! The iterator beside logos in WebAssembly under Node, with simd128 and without.
//!
//! It needs the target `wasm32-unknown-unknown`. `CROSS_RUSTC` may name a compiler that has it.

use std::env;
use std::error::Error;
use std::io::Write;
use std::process::{Command, Stdio};

use regex_lexgen_benches::corpus::{self, Found};
use regex_lexgen_benches::Options;

const FOLDER: &str = env!("CARGO_MANIFEST_DIR");
const TARGET: &str = "wasm32-unknown-unknown";

/// Its name, the number of its grammar in `lib.rs`, and its text.
type Input = (&'static str, usize, fn() -> Found<String>);

const INPUTS: [Input; 7] = [
    ("C: sqlite3.c", 0, corpus::sqlite),
    ("JSON: canada", 1, || corpus::json("canada.json")),
    ("JSON: citm_catalog", 1, || corpus::json("citm_catalog.json")),
    ("JSON: twitter", 1, || corpus::json("twitter.json")),
    ("Python: standard library", 2, corpus::python_modules),
    ("Rust: syn and regex-automata", 3, corpus::rust_crates),
    ("SQL: PostgreSQL's tests", 4, corpus::postgres_tests),
];

fn build(name: &str, sign: char) -> Result<String, Box<dyn Error>> {
    let folder = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([
        "build",
        "--release",
        "-p",
        "in-wasm",
        "--target",
        TARGET,
        "--target-dir",
        &folder,
    ]);
    cargo.env("RUSTFLAGS", format!("-Ctarget-feature={sign}simd128")).current_dir(FOLDER);
    cargo.envs(env::var_os("CROSS_RUSTC").map(|rustc| ("RUSTC", rustc)));
    match cargo.status()?.success() {
        true => Ok(format!("{folder}/{TARGET}/release/in_wasm.wasm")),
        false => Err(format!("the module was not built: try `rustup target add {TARGET}`").into()),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let options = Options::from_command_line();
    for (name, sign) in
        [("simd128", '+'), ("scalar", '-')].into_iter().filter(|one| options.selects(one.0))
    {
        let (module, mut ratios) = (build(name, sign)?, Vec::new());
        println!("| Input, {name} | logos, MB/s | Ours, MB/s | Ratio |\n|---|--:|--:|--:|");
        for (input, grammar, load) in INPUTS {
            let mut node = Command::new("node");
            node.args(["--no-liftoff", &format!("{FOLDER}/wasm/race.mjs"), &module]);
            node.args([grammar.to_string(), options.time_per_runner.as_millis().to_string()]);
            let mut node = node.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
            node.stdin.take().expect("it is piped").write_all(load()?.as_bytes())?;
            let output = String::from_utf8(node.wait_with_output()?.stdout)?;
            let (peer, ours) = output.trim().split_once(' ').ok_or("Node has failed")?;
            let (peer, ours): (f64, f64) = (peer.parse()?, ours.parse()?);
            println!("| {input} | {peer:.0} | {ours:.0} | {:.2} |", ours / peer);
            ratios.push(ours / peer);
        }
        let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
        let worst = ratios.into_iter().fold(f64::MAX, f64::min);
        println!("\nGeometric mean {mean:.2}, worst {worst:.2}\n");
    }
    Ok(())
}
