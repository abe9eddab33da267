#!/usr/bin/env bash
# The examples for LALRPOP, chumsky, winnow and rowan, which are a workspace of their own.
set -euo pipefail

cargo clippy --version >/dev/null 2>&1 || rustup component add clippy
cd examples/parsers
cargo fmt --check -p with-chumsky -p with-lalrpop -p with-rowan -p with-winnow
cargo test
cargo clippy --all-targets -- -D warnings
