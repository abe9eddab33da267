#!/usr/bin/env bash
# One `[patch]` entry moves a program and a library that is generic over `Logos`, for each version of
# logos, and brings no name that logos lacks.
set -euo pipefail

repo=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=$scratch/target
mkdir -p "$scratch/src" "$scratch/generic/src"
cd "$scratch"

cat >generic/src/lib.rs <<'RUST'
pub fn count<'s, T: logos::Logos<'s, Source = str, Extras = ()>>(text: &'s str) -> usize {
    T::lexer(text).count()
}
RUST
cat >src/main.rs <<'RUST'
#![deny(warnings)]
use logos::*;
use own::*;
mod own {
    pub type Kind = u8;
    pub type LexError = u8;
    pub type Lexicon = u8;
    pub type Position = u8;
}
#[derive(Logos, Debug)]
#[logos(skip " ")]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(Kind),
}
fn main() {
    let _: (LexError, Lexicon, Position, Span, Skip) = (0, 0, 0, 0..0, Skip);
    let mut lexer: Lexer<Token> = Token::lexer("7 8");
    assert!(matches!(lexer.peek_token(), Some(Ok(Token::Number(seven))) if seven == 7));
    assert_eq!(format!("{lexer:?}"), r#"Lexer { source: "7 8", extras: (), .. }"#);
    assert_eq!(generic::count::<Token>("7 8"), 2);
}
RUST
for version in 0.13 0.14 0.15 0.16; do
    folder=$repo/regex-lexgen/logos/${version#0.16}
    manifest() { printf '[package]\nname = "%s"\nedition = "2021"\n[dependencies]\nlogos = "%s"\n' "$1" $version; }
    manifest generic >generic/Cargo.toml
    { manifest user && printf 'generic.path = "generic"\n[patch.crates-io]\nlogos.path = "%s"\n' "$folder"; } >Cargo.toml
    rm -f Cargo.lock
    cargo run -q
done

# regex-lexgen under its own name, where the program's build does not have it.
cp Cargo.toml patched.toml
for table in dev-dependencies build-dependencies dependencies; do
    printf '[%s.regex-lexgen]\npath = "%s/regex-lexgen"\n' $table "$repo" | cat patched.toml - >Cargo.toml
    [[ $table != dependencies ]] || echo 'optional = true' >>Cargo.toml
    cargo run -q
done

# The manual's steps for a graph with two versions of logos.
sed -i 's/^logos = .*/logos = "0.15"/' generic/Cargo.toml
sed '/^\[patch/,$d' patched.toml >Cargo.toml
rm Cargo.lock && cargo generate-lockfile -q
cat >>Cargo.toml <<TOML
[patch.crates-io]
logos.path = "$repo/regex-lexgen/logos"
logos15 = { package = "logos", path = "$repo/regex-lexgen/logos/0.15" }
TOML
eval "$(grep -x 'cargo update logos@.*' "$repo/docs/from-logos.md") -q"
diff <(cargo tree --prefix none | grep -o '^logos v[0-9.]*' | sort -u) - <<<$'logos v0.15.99\nlogos v0.16.99'

rustfmt --check --edition 2021 "$repo"/regex-lexgen/logos/*/lib.rs
