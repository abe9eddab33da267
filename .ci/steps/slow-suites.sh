#!/usr/bin/env bash
# The suites that `cargo test` and `--all-targets` leave out for their time. They need only Rust.
set -euo pipefail
suites=(--workspace --test automata --test compiled --test guarantees)
cargo clippy "${suites[@]}" -- -D warnings
cargo test "${suites[@]}"
