#!/usr/bin/env bash
# The random compiled lexers again, with no `unsafe` and so no vectors.
set -euo pipefail
cargo test --workspace --features regex-lexgen-generated/forbid_unsafe --test compiled
