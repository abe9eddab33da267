"""Whole published parsers, built with logos and again with the patch that puts this checkout in its place.

Usage: python3 published.py [--release | --debug] [--checkout PATH] [CRATE...]

Each crate is fetched and copied under `target`. Both builds must give the same results. They then run in
turns on one processor, and each figure is the median of the pairs' ratios: our time over logos's.
"""

import argparse
import os
import re
import shutil
import statistics
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
WORK = HERE / "target" / "published"
PAIRS = 15


def run(*command: str | Path, cwd: Path = HERE) -> str:
    done = subprocess.run(
        command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True
    )
    return done.stdout.strip()


def fetch_crate(name: str, version: str) -> Path:
    run("cargo", "info", "--quiet", f"{name}@{version}")
    home = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
    return next(home.glob(f"registry/src/*/{name}-{version}"))


def texts(folder: Path, pattern: str) -> list[str]:
    return [path.read_text(errors="replace") for path in sorted(folder.glob(pattern))]


def github_schema(_: Path) -> list[str]:
    if not (WORK / "package").exists():
        package = "@octokit/graphql-schema@15.25.0"
        archive = run("npm", "pack", "--loglevel=error", package, cwd=WORK)
        run("tar", "-xzf", archive, cwd=WORK)
    return texts(WORK / "package", "schema.graphql")


def wave_calls(crate: Path) -> list[str]:
    files = texts(crate, "tests/ui/accept-*.waves")
    return [call for text in files for call in text.rstrip(";\n").split(";\n")]


@dataclass
class Subject:
    name: str
    version: str
    logos: str
    inputs: Callable[[Path], list[str]]
    # Rust expressions: the parse of `text`, what to compare of its `result`, and, inside the
    # crate, an iterator over the tokens of `text`.
    parse: str
    shown: str
    tokens: str
    features: str = ""


SUBJECTS = [
    Subject(
        "cynic-parser",
        "0.11.2",
        "0.14",
        github_schema,
        "cynic_parser::parse_type_system_document(text).unwrap()",
        "result.to_sdl_pretty()",
        "crate::lexer::Lexer::new(text).map(Result::ok)",
        "'pretty'",
    ),
    Subject(
        "bluejay-parser",
        "0.5.0",
        "0.16",
        github_schema,
        "<bluejay_parser::ast::definition::DefinitionDocument"
        " as bluejay_parser::ast::Parse>::parse(text).result.ok().unwrap()",
        "result",
        "crate::lexer::LogosLexer::new(text)",
    ),
    Subject(
        "wasm-wave",
        "0.264.0",
        "0.16",
        wave_calls,
        "wasm_wave::untyped::UntypedFuncCall::parse(text)",
        "result.map(|call| (call.name().to_owned(), call.params_node().cloned()))",
        "crate::lex::Lexer::new(text).spanned()",
    ),
    Subject(
        "lelwel",
        "0.10.4",
        "0.16",
        lambda crate: texts(crate, "tests/frontend/*.llw"),
        "lelwel::frontend::parser::Parser::new(text, &mut Vec::new()).parse(&mut Vec::new())",
        "result.to_string()",
        "logos::Lexer::<crate::frontend::lexer::Token>::new(text).spanned()",
    ),
    Subject(
        "protox-parse",
        "0.10.0",
        "0.16",
        lambda _: texts(fetch_crate("protox", "0.9.0"), "tests/data/**/*.proto"),
        'protox_parse::parse("input.proto", text)',
        "result",
        "logos::Lexer::<crate::lex::Token>::new(text).spanned()",
    ),
    Subject(
        "yara-x-parser",
        "1.5.0",
        "0.15",
        lambda crate: texts(crate, "src/parser/tests/testdata/*.in"),
        "yara_x_parser::ast::AST::from(yara_x_parser::Parser::new(text.as_bytes()))",
        "(result.rules().count(), result.errors(), &result)",
        "{ let mut tokens = crate::tokenizer::Tokenizer::new(text.as_bytes());"
        " core::iter::from_fn(move || tokens.next_token()) }",
    ),
]


def write(path: Path, text: str) -> None:
    """Leaves a file alone that has this text, so that cargo does not build it again."""
    path.parent.mkdir(parents=True, exist_ok=True)
    if not path.exists() or path.read_text() != text:
        path.write_text(text)


def unpack(subject: Subject) -> Path:
    """A copy of the crate, with one more function that gives its tokens."""
    source, copy = fetch_crate(subject.name, subject.version), WORK / subject.name
    if not copy.exists():
        shutil.copytree(source, copy)
    tokens = f"""
        #[doc(hidden)] #[inline]
        pub fn tokens(text: &str) -> impl Iterator<Item = impl core::fmt::Debug + '_> + '_ {{
            {subject.tokens}
        }}"""
    write(copy / "src/lib.rs", (source / "src/lib.rs").read_text() + tokens)
    return copy


def build(subject: Subject, checkout: Path | None, profile: str) -> list[Path]:
    """The programs that parse and that only lex, with logos or with a checkout."""
    side = re.sub(r"\W", "_", checkout.name) if checkout else "logos"
    project, crate = WORK / side / subject.name, subject.name.replace("-", "_")
    tokens = f"{crate}::tokens(text)"
    programs = {
        f"parse_{crate}": (subject.parse, subject.shown),
        f"lex_{crate}": (
            f"for token in {tokens} {{ black_box(&token); }}",
            f"(result, {tokens}.collect::<Vec<_>>())",
        ),
    }
    for name, (work, shown) in programs.items():
        code = f"""
            include!(r"{HERE / "published/harness.rs"}");
            #[inline(never)]
            fn work(text: &str) {{ black_box(&{{ {work} }}); }}
            fn describe(text: &str) -> String {{
                let result = {{ {work} }};
                format!("{{:#?}}", {shown})
            }}"""
        write(project / f"src/bin/{name}.rs", code)
    manifest = f"""
        [workspace]
        [package]
        name = "with-{subject.name}"
        edition = "2021"
        [dependencies]
        {subject.name} = {{ path = '{unpack(subject)}', default-features = false, features = [{subject.features}] }}
        [profile]
        dev = {{ debug = false, incremental = false }}
        release.strip = true
        """
    if checkout:
        folder = checkout / "regex-lexgen/logos" / subject.logos.replace("0.16", "")
        manifest += f"[patch.crates-io]\nlogos.path = '{folder}'\n"
    write(project / "Cargo.toml", manifest)
    target = WORK / side / "target"
    flags = ["--release"] if profile == "release" else []
    run("cargo", "build", "--quiet", "--target-dir", target, *flags, cwd=project)
    if checkout:
        run("cargo", "tree", "--quiet", "--invert", "regex-lexgen", cwd=project)
    return [target / profile / name for name in programs]


def ratio(theirs: Path, ours: Path, inputs: Path) -> float:
    if run(theirs, "check", inputs) != run(ours, "check", inputs):
        raise SystemExit(f"error: {ours.name} gives other results than with logos")
    processors = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(processors)})
    pairs = [
        int(run(ours, "time", inputs)) / int(run(theirs, "time", inputs))
        for _ in range(PAIRS)
    ]
    os.sched_setaffinity(0, processors)
    return statistics.median(pairs)


def measure(subjects: list[Subject], checkout: Path, profile: str) -> None:
    print(f"\n| Crate, {profile} | Whole parse | Lexer alone | Bytes gained |")
    print("|---|--:|--:|--:|")
    columns: list[list[float]] = [[], []]
    for subject in subjects:
        inputs = WORK / f"{subject.name}.inputs"
        write(inputs, "\0".join(subject.inputs(unpack(subject))))
        theirs, ours = (build(subject, side, profile) for side in (None, checkout))
        for column, one, other in zip(columns, theirs, ours, strict=True):
            column.append(ratio(one, other, inputs))
        gained = ours[0].stat().st_size - theirs[0].stat().st_size
        cells = " | ".join(f"{column[-1]:.2f}" for column in columns)
        print(f"| {subject.name} | {cells} | {gained:,} |", flush=True)
    means = (f"{statistics.geometric_mean(it):.2f}, {max(it):.2f}" for it in columns)
    print(f"| geometric mean, and worst | {' | '.join(means)} | |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("crates", nargs="*")
    parser.add_argument("--release", action="store_true", help="only release builds")
    parser.add_argument("--debug", action="store_true", help="only debug builds")
    parser.add_argument("--checkout", type=Path, default=HERE.parent)
    options = parser.parse_args()
    names = [subject.name for subject in SUBJECTS]
    for name in set(options.crates) - set(names):
        parser.error(f"`{name}` is none of {', '.join(names)}")
    subjects = [it for it in SUBJECTS if it.name in (options.crates or names)]
    # Cargo shows the warnings of a crate that it has by path.
    os.environ["RUSTFLAGS"] = os.environ.get("RUSTFLAGS", "") + " --cap-lints=allow"
    WORK.mkdir(parents=True, exist_ok=True)
    for profile, skipped in [("release", options.debug), ("debug", options.release)]:
        if not skipped:
            measure(subjects, options.checkout.resolve(), profile)


if __name__ == "__main__":
    main()
