#!/usr/bin/env bash
# The example lexers and the recipes on real files, beside each language's own tools: Python's
# `tokenize`, the Rust compiler's lexer, acorn, go/scanner, PHP, Ruby, shfmt and luaparse.
set -euo pipefail

missing=()
python3.11 -c '' 2>/dev/null || missing+=(python3.11)
command -v npm >/dev/null || missing+=(npm)
command -v php >/dev/null || missing+=(php-cli)
command -v ruby >/dev/null || missing+=(ruby)
# The PHP files come from Debian's packages, so its lists are needed in any case.
apt-get update -qq
if ((${#missing[@]} > 0)); then
    apt-get install -y -qq "${missing[@]}"
fi

# Debian's Go is older than 1.20, whose scanner puts a semicolon after a comment and not before it.
tools=$PWD/target/go
if [[ ! -x $tools/bin/go || ! -x $tools/bin/shfmt ]]; then
    command -v micromamba >/dev/null || { echo "error: micromamba is needed to install Go" >&2 && exit 1; }
    micromamba create -y -q -p "$tools" -c conda-forge go-nocgo=1.26.3 go-shfmt=3.13.1
fi
export PATH=$tools/bin:$PATH
diff <(gofmt tests/languages/go_tokens.go) tests/languages/go_tokens.go
go vet tests/languages/go_tokens.go
php -l tests/languages/php_tokens.php
php -l examples/samples/menu.php
ruby -wc tests/manual/tests/percent_literals.rb

npm install --prefix target/javascript --no-audit --no-fund --loglevel error oxlint@1.97.0
target/javascript/node_modules/.bin/oxlint --deny correctness --deny suspicious --deny-warnings \
    tests/languages/*.mjs tests/manual/tests/*.mjs tests/library/targets/*.mjs benches/wasm/*.mjs

# With `--workspace`, the features are those of the main test run, so its build is reused.
cargo test --workspace --test languages --test recipes -- --ignored --nocapture
