#!/usr/bin/env bash
# The report page: its JavaScript is type-checked and linted, and then used in headless Chromium.
set -euo pipefail

missing=()
command -v "${CHROMIUM:-chromium}" >/dev/null || missing+=(chromium)
command -v npm >/dev/null || missing+=(npm)
if ((${#missing[@]} > 0)); then
    apt-get update -qq
    apt-get install -y -qq "${missing[@]}"
fi

tools=target/javascript
npm install --prefix "$tools" --no-audit --no-fund --loglevel error typescript@5.9.3 oxlint@1.97.0
scripts=(regex-lexgen/cli/src/report/*.js regex-lexgen/cli/tests/command/driver.js)
"$tools/node_modules/.bin/tsc" --noEmit --allowJs --checkJs --strict --target es2023 "${scripts[@]}"
"$tools/node_modules/.bin/oxlint" --deny correctness --deny suspicious --deny-warnings "${scripts[@]}"

# With --workspace the features are those of `cargo test --workspace`, so nothing is built again.
cargo test --workspace --test command -- --ignored
