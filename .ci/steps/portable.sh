#!/usr/bin/env bash
# The random compiled lexers again, on the portable twins of the vector code.
set -euo pipefail
cargo test --workspace --features regex-lexgen-generated/forbid_unsafe --test compiled
