#!/usr/bin/env bash
# The examples for LALRPOP, chumsky, winnow and rowan, and the language server, which are workspaces
# of their own.
set -euo pipefail

cargo clippy --version >/dev/null 2>&1 || rustup component add clippy
cd examples/parsers
cargo fmt --check -p with-chumsky -p with-lalrpop -p with-rowan -p with-winnow
cargo test
cargo clippy --all-targets -- -D warnings

export CARGO_TARGET_DIR=$PWD/target
cd ../toy/server
cargo fmt --check
cargo test
cargo clippy --all-targets -- -D warnings
