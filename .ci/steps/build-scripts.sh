#!/usr/bin/env bash
# A build script under cargo itself: its settings, its warnings, and when it runs again.
set -euo pipefail

repo=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=$repo/target CARGO_PROFILE_DEV_DEBUG=false RUNS=$scratch/runs
mkdir -p "$scratch/first/src"
cd "$scratch/first"
cp "$repo/Cargo.lock" .

# The name is new each time, so that nothing is left from an earlier run.
cat >Cargo.toml <<TOML
[package]
name = "user$$"
edition = "2021"
[build-dependencies]
regex-lexgen = { path = "$repo/regex-lexgen", default-features = false, features = ["build"] }
[profile.dev]
panic = "abort"
TOML
cat >build.rs <<'RUST'
use regex_lexgen::build::Generator;
use std::io::Write;
fn main() -> std::io::Result<()> {
    let mut runs = std::fs::File::options().append(true).create(true).open(env!("RUNS"))?;
    writeln!(runs)?;
    println!("cargo::rustc-cfg=target_sql\ncargo::rustc-cfg=feature=\"probed\"");
    Generator::from_file("src/token.rs").plain(true).write_to_out_dir("token.rs")?;
    Ok(Generator::from_file("src/other.rs").plain(true).write_to("src/written.rs")?)
}
RUST
cat >src/token.rs <<'RUST'
mod help;
#[derive(Lexer, Debug)]
enum Token {
    #[cfg(panic = "abort")] #[token("a")] Abort,
    #[cfg(target_sql)] #[token("b")] Sql,
    #[cfg(feature = "probed")] #[token("c")] Probed,
    #[token("d", |_| help::N)] Help(u8),
}
RUST
cat >src/other.rs <<'RUST'
#[derive(Lexer)]
pub enum Other { #[regex("[a-z]", priority = 9)] Letter, #[token("x")] Never }
RUST
cat >src/main.rs <<'RUST'
#![allow(unexpected_cfgs)]
include!(concat!(env!("OUT_DIR"), "/token.rs"));
mod written;
fn main() {
    let tokens: Vec<_> = Token::lexer("abcd").flatten().collect();
    print!("{tokens:?} {}", written::Other::lexer("a1").flatten().count());
}
RUST

# expect WHAT HELP LETTERS RUNS: what the program prints, and how often the script has run by then.
expect() {
    local found
    found="$(cargo run 2>"$scratch/log" || true) after $(wc -l <"$RUNS")"
    [[ $found == "[Abort, Sql, Probed, Help($2)] $3 after $4" ]] && return
    cat "$scratch/log" && echo "$1: $found" && exit 1
}

if cargo build -q 2>"$scratch/log"; then exit 1; fi
grep -q 'file not found for module `help`' "$scratch/log"
echo 'pub const N: u8 = 1;' >src/help.rs
expect "a module that comes late" 1 1 2
grep -q 'warning.*`Never`.*can never win' "$scratch/log"
touch notes.txt
expect "a file that is no input" 1 1 2
sed -i 's/a-z/a-z0-9/' src/other.rs
expect "the grammar of write_to" 1 2 3
expect "no change" 1 2 3
rm src/written.rs
expect "a deleted output" 1 2 4

echo 'pub const N: u8 = 2;' >"$scratch/help.rs"
touch -r src/help.rs "$scratch/help.rs"
cp -a . ../second && cd ../second
cp -p ../help.rs src
expect "a copy of the project" 2 2 5
cargo clean -q -p "user$$"
