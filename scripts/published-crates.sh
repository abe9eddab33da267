#!/usr/bin/env bash
# Runs the tests of published users of logos twice: as they are, and with a `[patch]` that puts this
# checkout in the place of logos. Fails unless every test has the same result both times.
#
# Usage: scripts/published-crates.sh [NAME@VERSION...]
set -euo pipefail

crates=("$@")
if [ ${#crates[@]} -eq 0 ]; then
    crates=(
        lelwel@0.5.0
        parsit@0.2.0
        wasm-wave@0.4.0
        bluejay-parser@0.1.0
        lelwel@0.6.2
        yara-x-parser@1.5.0
        bluejay-parser@0.5.0
        cedar-policy-formatter@4.15.0
        lelwel@0.10.4
        parsit@0.2.1
        protox-parse@0.10.0
        wasm-wave@0.264.0
    )
fi

repo=$(cd "$(dirname "$0")/.." && pwd)
work=${PUBLISHED_CRATES_DIR:-${TMPDIR:-/tmp}/regex-lexgen-published}
mkdir -p "$work"
cd "$work"
export CARGO_TARGET_DIR=$work/target CARGO_PROFILE_DEV_DEBUG=0

# Puts a fresh copy of the crate $1 in the folder $2.
unpack() {
    cargo info --quiet "$1" >/dev/null
    local sources=("${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"$2")
    rm -rf "$2"
    cp -r "${sources[0]}" "$2"
    rm -f "$2/Cargo.lock"
}

# Runs the tests in the folder $1, and writes each one's result to $1.$2.results. Some packages
# leave out their tests' fixtures, so a failed test is not yet a verdict.
run_tests() {
    (cd "$1" && cargo test --no-fail-fast) >"$1.$2.log" 2>&1 || true
    if ! grep -E '^test .* \.\.\. (ok|FAILED)$' "$1.$2.log" | sort >"$1.$2.results"; then
        echo "$1 ran no test with $2: see $work/$1.$2.log" >&2
        return 1
    fi
}

patch_logos() {
    local version
    version=$(sed -n '/^\[dependencies\.logos\]/,/^$/s/^version = "^\?\(0\.1[3-6]\).*/\1/p' "$1/Cargo.toml")
    if [ -z "$version" ]; then
        echo "$1 does not depend on logos 0.13 to 0.16" >&2
        return 1
    fi
    printf '\n[patch.crates-io]\nlogos.path = "%s"\n' "$repo/regex-lexgen/logos/${version#0.16}" >>"$1/Cargo.toml"
    (cd "$1" && cargo update --quiet && cargo tree --quiet --invert regex-lexgen >/dev/null)
}

count() { grep -c "$1" "$2" || true; }

compare() {
    local dir=${1/@/-}
    # Snapshots that a package leaves out are recorded with logos, and then hold for us.
    unpack "$1" "$dir" && INSTA_UPDATE=unseen run_tests "$dir" logos || return 1
    patch_logos "$dir" && INSTA_UPDATE=no run_tests "$dir" regex-lexgen || return 1
    for lexer in logos regex-lexgen; do
        echo "$1 with $lexer: $(count ' ok$' "$dir.$lexer.results") passed," \
            "$(count ' FAILED$' "$dir.$lexer.results") failed, $(count '^warning' "$dir.$lexer.log") warnings"
    done
    diff "$dir.logos.results" "$dir.regex-lexgen.results"
}

status=0
for crate in "${crates[@]}"; do
    compare "$crate" || status=1
done
exit $status
