#!/usr/bin/env bash
# The libraries' documentation gives no warning, and the run time builds without its features.
set -euo pipefail

RUSTDOCFLAGS="-D warnings" cargo doc --no-deps \
    --features regex-lexgen/build,regex-lexgen/winnow,regex-lexgen-compiler/toolkit \
    -p regex-lexgen -p regex-lexgen-compiler -p regex-lexgen-macro
cargo test --doc -p regex-lexgen --features build,winnow
for features in "" alloc forbid_unsafe winnow; do
    cargo clippy -p regex-lexgen --no-default-features --features "$features" -- -D warnings
done
