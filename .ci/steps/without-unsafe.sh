#!/usr/bin/env bash
# The random languages and layouts again, with no `unsafe` and so no vectors. Their tokens are long
# enough to reach the code that differs.
set -euo pipefail
FAMILY=L cargo test --workspace --features regex-lexgen-generated/forbid_unsafe --test compiled
