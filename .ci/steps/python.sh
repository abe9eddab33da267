#!/usr/bin/env bash
# The Python scripts are formatted, linted and type-checked.
set -euo pipefail

tools=target/python
if ! python3 -m venv "$tools"; then
    apt-get update -qq
    apt-get install -y -qq python3-venv
    python3 -m venv "$tools"
fi
"$tools/bin/pip" install -q --disable-pip-version-check ruff==0.17.8 mypy==2.5.0
mapfile -t scripts < <(git ls-files '*.py' ':!examples/samples')
"$tools/bin/ruff" format --check "${scripts[@]}"
"$tools/bin/ruff" check "${scripts[@]}"
"$tools/bin/mypy" --strict "${scripts[@]}"
