#!/usr/bin/env bash
# Fuzzes one target. Needs `cargo install cargo-fuzz`.
#
# Usage: fuzz/run.sh pipeline|lexers [SECONDS]
set -euo pipefail
cd "$(dirname "$0")"
target=${1:?name a target: pipeline or lexers}
options=(-max_total_time="${2:-600}" -timeout=60)
mkdir -p "corpus/$target"
case $target in
    pipeline)
        cp ../tests/ui/cases/*.rs ../regex-lexgen/cli/tests/command/grammars/*.rs corpus/pipeline
        echo 'enum T{#[regex(r"[a-z]+")]A,#[token("if")]B,#[regex(r"(a|.)*?b(?=c)")]C}' >corpus/pipeline/small.rs
        options+=(-dict=grammar.dict -max_len=700)
        ;;
    lexers) options+=(-max_len=200 -len_control=0) ;;
esac
# The sanitizer's flags are unstable.
RUSTC_BOOTSTRAP=1 cargo fuzz run --codegen-units 16 "$target" -- "${options[@]}"
