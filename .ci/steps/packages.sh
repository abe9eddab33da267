#!/usr/bin/env bash
# What a new user does, in a folder outside the checkout: depends on us by a git URL and by the built
# packages, under our name and others, in each edition, and installs the command. It also reads each
# package's README and rustdoc, follows their links, and runs the README's example.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=$scratch/target CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0
crates=(regex-lexgen-compiler regex-lexgen-macro regex-lexgen regex-lexgen-cli)

# A repository of the files as they are now, committed or not.
mkdir "$scratch/repository" "$scratch/unpacked"
git ls-files -z --cached --others --exclude-standard |
    tar --null --ignore-failed-read -T - -c | tar -x -C "$scratch/repository"
cd "$scratch/repository"
git init -q && git add -A && git -c user.name=ci -c user.email=ci@invalid commit -qm Snapshot
url=file://$PWD
check() { python3 "$scratch/repository/scripts/check_docs.py" "$@"; }

cargo package "${crates[@]/#/--package=}"
patches="[patch.crates-io]"
for crate in "${crates[@]}"; do
    mkdir "$scratch/unpacked/$crate"
    tar -xzf "$CARGO_TARGET_DIR/package/$crate"-[0-9]*.crate --strip-components=1 -C "$scratch/unpacked/$crate"
    (
        cd "$scratch/unpacked/$crate"
        cmp LICENSE-MIT "$scratch/repository/LICENSE-MIT"
        cmp LICENSE-APACHE "$scratch/repository/LICENSE-APACHE"
        grep -qx "# $crate" README.md
        check markdown . README.md
        for key in description license readme keywords categories rust-version; do
            grep -q "^$key = " Cargo.toml
        done
    )
    [[ $crate == *-cli ]] || patches+=$'\n'"$crate.path = '$scratch/unpacked/$crate'"
done

printf 'größe 42 ?\n' >"$scratch/input.txt"

# grammar CRATE DERIVE
grammar() {
    cat <<RUST
use $1::$2;
#[derive($2, Debug)]
#[${2,}(skip r"\s+")]
pub enum Token {
    #[regex(r"\p{L}+")]
    Word,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u8),
}
RUST
}

# consumer EDITION CRATE DERIVE WAY, with the manifest's dependencies as standard input.
# WAY is `derive`, or else the argument of `standalone` in a build script.
consumer() {
    local folder name="user_$1_$2_${3,}_$4"
    echo "-- edition $1, $2::$3, $4"
    folder=$(mktemp -d "$scratch/user.XXXX")
    mkdir "$folder/src" && cd "$folder"
    printf '[package]\nname = "%s"\nedition = "%s"\n%s\n' "$name" "$1" "$(cat)" >Cargo.toml
    grammar "$2" "$3" >src/token.rs
    local lexer='include!("token.rs");'
    if [[ $4 != derive ]]; then
        lexer='include!(concat!(env!("OUT_DIR"), "/token.rs"));'
        echo "fn main() { $2::build::Generator::from_file(\"src/token.rs\")
            .standalone($4).write_to_out_dir(\"token.rs\").unwrap(); }" >build.rs
    fi
    cat >src/main.rs <<RUST
#![deny(warnings)]
$lexer
fn main() {
    let text = std::fs::read_to_string("../input.txt").unwrap();
    for item in Token::lexer(&text) {
        match item {
            Ok(Token::Number(number)) => print!("{} ", number),
            other => print!("{:?} ", other),
        }
    }
}
RUST
    local printed
    printed=$(cargo run -q)
    [[ $printed == "Ok(Word) 42 Err(()) " ]] || { echo "wrong tokens: $printed" && exit 1; }
}

for edition in 2018 2021 2024; do
    consumer $edition regex_lexgen Lexer derive <<<"[dependencies]
        regex-lexgen.git = '$url'"
    consumer $edition regex_lexgen Lexer derive <<<"[dependencies]
        regex-lexgen = '*'
        $patches"
    consumer $edition lg Lexer derive <<<"[dependencies]
        lg = { package = 'regex-lexgen', git = '$url' }"
done
consumer 2021 logos Logos derive <<<"[dependencies]
    logos = { package = 'regex-lexgen', git = '$url' }"
consumer 2021 regex_lexgen Logos derive <<<"[dependencies]
    regex-lexgen.git = '$url'"
consumer 2024 lg Logos derive <<<"[dependencies]
    lg.workspace = true
    [workspace.dependencies]
    lg = { package = 'regex-lexgen', git = '$url' }"

for_scripts="package = 'regex-lexgen', version = '*', default-features = false"
for edition in 2018 2024; do
    consumer $edition lg Lexer false <<<"[dependencies]
        lg = { $for_scripts }
        [build-dependencies]
        lg = { $for_scripts, features = ['build'] }
        $patches"
    consumer $edition lg Lexer true <<<"[build-dependencies]
        lg = { $for_scripts, features = ['build'] }
        $patches"
done

# block CRATE LANGUAGE: the block of that language in the package's README.
block() { sed -n "/^\`\`\`$2\$/,/^\`\`\`\$/{//!p}" "$scratch/unpacked/$1/README.md"; }

echo "-- the READMEs and the rustdoc of the packages"
mkdir -p "$scratch/reader/src" && cd "$scratch/reader"
cat >Cargo.toml <<TOML
[package]
name = "reader"
edition = "2024"
[dependencies]
regex-lexgen = { version = '*', features = ['build'] }
regex-lexgen-compiler = { version = '*', features = ['toolkit'] }
$patches
TOML
for crate in regex-lexgen regex-lexgen-compiler; do
    block $crate rust >src/main.rs
    cargo run -q | diff - <(block $crate text)
done
RUSTDOCFLAGS="-D warnings" cargo doc -q --no-deps -p regex-lexgen -p regex-lexgen-compiler -p regex-lexgen-macro
check links "$CARGO_TARGET_DIR"/doc/regex_lexgen{,_compiler,_macro}
check options "$CARGO_TARGET_DIR/doc/regex_lexgen/derive.Lexer.html" \
    "$scratch/unpacked/regex-lexgen-compiler/src/syntax/"{rule,settings}.rs

cd "$scratch"
echo "$patches" >patches.toml
cargo install -q --debug --git "$url" --root from-git regex-lexgen-cli
cargo install -q --debug --path unpacked/regex-lexgen-cli --config patches.toml --root from-package
grammar regex_lexgen Lexer >token.rs
block regex-lexgen-cli rust >readme.rs
for command in from-{git,package}/bin/regex-lexgen; do
    $command run token.rs input.txt --format tsv |
        diff - <(printf 'Word\t0\t7\nNumber\t8\t10\n!\t11\t12\n')
    echo 'size 42' | $command run readme.rs | diff - <(block regex-lexgen-cli text)
done
