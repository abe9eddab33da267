#!/usr/bin/env bash
# The regex crate's tests from ../shared, and 100 MB on a small stack without optimization.
set -euo pipefail
cargo test --workspace --test automata --test compiled --test guarantees -- --ignored
