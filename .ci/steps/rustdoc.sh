#!/usr/bin/env bash
# The libraries' documentation gives no warning, is complete, and has examples that run. The manual's
# links lead somewhere, and the run time builds without its features.
set -euo pipefail

check() { python3 scripts/check_docs.py "$@"; }
doc=${CARGO_TARGET_DIR:-target}/doc
bare=$(mktemp -d)
trap 'rm -rf "$bare"' EXIT
all=(--features regex-lexgen/build,regex-lexgen/winnow,regex-lexgen-compiler/toolkit
    -p regex-lexgen -p regex-lexgen-compiler -p regex-lexgen-macro)

export RUSTDOCFLAGS="-D warnings"
cargo clean --doc
cargo doc --no-deps -p regex-lexgen --no-default-features
mv "$doc/regex_lexgen" "$bare"
cargo doc --no-deps -p regex-lexgen
cargo doc --no-deps "${all[@]}"
check links "$doc"/regex_lexgen{,_compiler,_macro}
check examples "$doc/regex_lexgen" "$doc/regex_lexgen_compiler/toolkit"
check features "$doc/regex_lexgen" "$bare/regex_lexgen"
check options "$doc/regex_lexgen/derive.Lexer.html" \
    regex-lexgen/compiler/src/{syntax/rule,syntax/settings,grammar/lint}.rs
check markdown . README.md CONTRIBUTING.md docs/*.md examples/*/README.md

# Their manifests keep these out of the quick tests, since each example is compiled alone.
cargo test --doc "${all[@]}"

for features in "" alloc forbid_unsafe winnow; do
    cargo clippy -p regex-lexgen --no-default-features --features "$features" -- -D warnings
done
