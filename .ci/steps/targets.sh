#!/usr/bin/env bash
# Other processors and compilers: the differential tests on ARM and WebAssembly, a 16-bit target with no
# atomics, and the oldest Rust that we promise.
set -euo pipefail

missing=()
command -v qemu-aarch64 >/dev/null || missing+=(qemu-user)
command -v aarch64-linux-gnu-gcc >/dev/null || missing+=(gcc-aarch64-linux-gnu libc6-dev-arm64-cross)
command -v node >/dev/null || missing+=(nodejs)
if ((${#missing[@]} > 0)); then
    apt-get update -qq
    apt-get install -y -qq "${missing[@]}"
fi

# conda FOLDER PACKAGE...
conda() { [[ -x $1/bin/rustc ]] || micromamba create -y -q -p "$1" -c conda-forge "${@:2}"; }

targets=(aarch64-unknown-linux-gnu wasm32-unknown-unknown)
if timeout 120 rustup target add "${targets[@]}" 2>/dev/null && rustup component add rust-src &&
    rustup toolchain install --profile minimal 1.89; then
    cross=$(rustc --print sysroot) oldest=$(rustc +1.89 --print sysroot)
else
    cross=$PWD/target/rust-cross oldest=$PWD/target/rust-oldest
    conda "$cross" rust=1.94.0 rust-src=1.94.0 "${targets[@]/#/rust-std-}"
    conda "$oldest" rust=1.89.0
fi

# With `--workspace`, the features are those of the main test run, so its build is reused.
CROSS_RUSTC=$cross/bin/rustc cargo test --workspace --test targets -- --ignored --nocapture

# No compiler comes with `core` for msp430.
RUSTC=$cross/bin/rustc RUSTC_BOOTSTRAP=1 "$cross/bin/cargo" check -p regex-lexgen-strict \
    -Zbuild-std=core --target msp430-none-elf --target-dir target/small

export RUSTC=$oldest/bin/rustc
"$oldest/bin/cargo" run -q --target-dir target/oldest --example tokenize -- examples/samples/slashes.js >/dev/null
"$oldest/bin/cargo" check --target-dir target/oldest -p regex-lexgen-cli
