#!/usr/bin/env bash
# The fuzz targets and the benchmarks, which are workspaces of their own.
set -euo pipefail

tools=$PWD/target/python
[[ -x $tools/bin/pip ]] || bash .ci/steps/python.sh
"$tools/bin/pip" install -q --disable-pip-version-check re2c==4.0
export PATH=$tools/bin:$PATH CARGO_TARGET_DIR=$PWD/target
for folder in fuzz benches benches/peers; do
    (cd "$folder" && cargo fmt --all --check && cargo clippy --workspace --all-targets -- -D warnings)
done
