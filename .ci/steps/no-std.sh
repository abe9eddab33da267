#!/usr/bin/env bash
# Lexers link with neither std nor an allocator, and keep their limits there.
set -euo pipefail
cargo rustc -p regex-lexgen-strict --features freestanding --crate-type staticlib -- -C panic=abort
cargo test -p regex-lexgen-strict -- --include-ignored
