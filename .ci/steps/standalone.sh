#!/usr/bin/env bash
# Standalone output under clippy and rustdoc, in each edition.
set -euo pipefail

cargo clippy --version >/dev/null 2>&1 || rustup component add clippy
# With `--workspace`, the features are those of the main test run, so its build is reused.
cargo test --workspace --test standalone -- --ignored
