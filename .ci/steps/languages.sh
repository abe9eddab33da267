#!/usr/bin/env bash
# The example lexers on real files: SQLite, the JSON files of ../shared, Python's standard library
# against `tokenize`, and our dependencies' sources against the Rust compiler's lexer.
set -euo pipefail

if ! python3.11 -c '' 2>/dev/null; then
    apt-get update -qq
    apt-get install -y -qq python3.11
fi

# With `--workspace`, the features are those of the main test run, so its build is reused.
cargo test --workspace --test languages -- --ignored --nocapture
