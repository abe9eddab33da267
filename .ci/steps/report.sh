#!/usr/bin/env bash
# The report page: its JavaScript is type-checked and linted, and then used in headless Chromium
# and Firefox.
set -euo pipefail

missing=()
command -v "${CHROMIUM:-chromium}" >/dev/null || missing+=(chromium)
command -v "${FIREFOX:-firefox-esr}" >/dev/null || missing+=(firefox-esr)
command -v npm >/dev/null || missing+=(npm)
if ((${#missing[@]} > 0)); then
    apt-get update -qq
    apt-get install -y -qq "${missing[@]}"
fi

tools=$PWD/target/javascript
npm install --prefix "$tools" --no-audit --no-fund --loglevel error \
    typescript@5.9.3 oxlint@1.97.0 puppeteer-core@24.43.1 @types/node@20.19.43
export NODE_PATH=$tools/node_modules PATH=$tools/node_modules/.bin:$PATH

in_page=(regex-lexgen/cli/src/report/*.js regex-lexgen/cli/tests/command/driver.js)
in_node=regex-lexgen/cli/tests/command/browser.cjs
types=(--noEmit --allowJs --checkJs --strict --target es2023)
tsc "${types[@]}" "${in_page[@]}"
# Beside the packages, so that their types are found.
cp "$in_node" "$tools"
(cd "$tools" && tsc "${types[@]}" --module node16 --skipLibCheck browser.cjs)
oxlint --deny correctness --deny suspicious --deny-warnings "${in_page[@]}" "$in_node"

# With --workspace the features are those of `cargo test --workspace`, so nothing is built again.
cargo test --workspace --test command -- --ignored
