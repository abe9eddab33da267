"""Measures compile time and machine code beside logos, and prints Markdown tables.

    python3 benches/build_cost.py [--rounds N] [WORD]...

Each generator gets a small crate of its own under target/build-cost. The words pick the cases whose
names hold them all, such as `cold`, `edit sql` or `size`. Sizes need `size` from binutils. A whole run
takes about ten minutes, half of which logos spends on 5,000 keywords.
"""

import argparse
import os
import random
import resource
import shutil
import statistics
import string
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SCRATCH = ROOT / "target" / "build-cost"
# A case that has used this many seconds gets no further round.
PATIENCE = 90

MAIN = """
fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut sum = %d_usize;
    %s
    println!("{sum}");
}
"""
LOOP = """for (token, span) in Token::lexer(&text).spanned() {
        sum = sum.rotate_left(5) ^ token.map_or(0, |token| token as usize) ^ span.end;
    }"""


@dataclass(frozen=True)
class Cost:
    wall: float
    processor: float


class Project:
    """A user's crate with one lexer in it."""

    def __init__(self, name: str, dependency: str, derive: str) -> None:
        self.folder = SCRATCH / name
        self.name, self.derive = name, derive
        self.edits = 0
        (self.folder / "src").mkdir(parents=True, exist_ok=True)
        (self.folder / "Cargo.toml").write_text(
            '[package]\nname = "user"\nedition = "2021"\n\n[workspace]\n\n'
            f"[dependencies]\n{name} = {dependency}\n"
        )
        self.write(None)
        self.cargo("fetch")

    def write(self, grammar: str | None) -> None:
        """Writes the program, with a number in `main` that is new each time."""
        self.edits += 1
        if grammar is None:
            program = MAIN % (self.edits, "sum += text.len();")
        else:
            grammar = grammar.replace("#[lexer(", f"#[{self.derive.lower()}(")
            program = (
                f"use {self.name.replace('-', '_')}::{self.derive};\n"
                f"#[derive({self.derive}, Clone, Copy, Debug, PartialEq)]\n{grammar}"
                + MAIN
                % (self.edits, LOOP)
            )
        (self.folder / "src" / "main.rs").write_text(program, encoding="utf-8")

    def cargo(self, *arguments: str) -> Cost:
        start, used = time.perf_counter(), processor_seconds()
        result = subprocess.run(
            ["cargo", *arguments],
            cwd=self.folder,
            env={**os.environ, "CARGO_TARGET_DIR": str(self.folder / "target")},
            capture_output=True,
            text=True,
            check=False,
        )
        if result.returncode != 0:
            sys.exit(f"cargo failed in {self.folder}:\n{result.stderr[-4000:]}")
        return Cost(time.perf_counter() - start, processor_seconds() - used)

    def build_cold(self, grammar: str, *options: str) -> Cost:
        shutil.rmtree(self.folder / "target" / "debug", ignore_errors=True)
        return self.build_after_edit(grammar, *options)

    def build_cold_as_published(self, grammar: str) -> Cost:
        """Cargo builds a path dependency incrementally, which slows us and not logos."""
        return self.build_cold(grammar, "--config", "build.incremental=false")

    def build_after_edit(self, grammar: str, *options: str) -> Cost:
        self.write(grammar)
        return self.cargo("build", "--offline", *options)

    def build_with_new_rule(self, grammar: str) -> Cost:
        head = "pub enum Token {"
        rule = f'#[token("\\u{{1}}{self.edits}")] Edited,'
        return self.build_after_edit(grammar.replace(head, head + rule))

    def sizes(self, grammar: str | None) -> tuple[int, int]:
        """The bytes of machine code and of constant data in a release build."""
        self.write(grammar)
        self.cargo("build", "--offline", "--release")
        program = self.folder / "target" / "release" / "user"
        listing = subprocess.check_output(["size", "-A", program], text=True)
        rows = (line.split() for line in listing.splitlines() if line.startswith("."))
        sections = {row[0]: int(row[1]) for row in rows}
        return sections[".text"], sections[".rodata"] + sections.get(".data.rel.ro", 0)


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def suite_grammar(name: str) -> str:
    """The enum of one of the speed benchmark's grammars."""
    if name == "json":
        text = (ROOT / "examples" / "tokenize" / "json.rs").read_text("utf-8")
        return text[text.index("#[lexer(") :]
    text = (ROOT / "benches" / "suite" / "grammars" / f"{name}.rs").read_text("utf-8")
    return text[text.index("#[lexer(") : text.index("fn code(")]


def small_grammar(variants: str) -> str:
    return f'#[lexer(skip " +")]\npub enum Token {{\n{variants}\n}}\n'


def keyword_grammar(count: int) -> str:
    generator = random.Random(count)
    words: set[str] = set()
    while len(words) < count:
        length = generator.randint(3, 10)
        words.add("".join(generator.choices(string.ascii_lowercase, k=length)))
    rules = (f'#[token("{word}")] K{n},\n' for n, word in enumerate(sorted(words)))
    return small_grammar("".join(rules) + '#[regex("[a-z_][a-z0-9_]*")] Name,')


Build = Callable[[Project, str], Cost]


def time_cases() -> list[tuple[str, Build, str]]:
    edited = {
        "Python with Unicode names": suite_grammar("python"),
        "SQL with 90 caseless keywords": suite_grammar("sql"),
        r"`\p{L}{1,4}`": small_grammar(r'#[regex(r"\p{L}{1,4}")] Word,'),
    }
    cases: list[tuple[str, Build, str]] = [
        ("cold: JSON", Project.build_cold_as_published, suite_grammar("json")),
        ("cold, by path: JSON", Project.build_cold, suite_grammar("json")),
    ]
    for name, grammar in edited.items():
        cases.append(
            (f"after an edit in `main`: {name}", Project.build_after_edit, grammar)
        )
        cases.append(
            (f"after a new rule: {name}", Project.build_with_new_rule, grammar)
        )
    for count in (500, 5000):
        name = f"after a new rule: {count:,} keywords"
        cases.append((name, Project.build_with_new_rule, keyword_grammar(count)))
    return cases


def print_times(
    projects: list[Project], cases: list[tuple[str, Build, str]], rounds: int
) -> None:
    print("| Debug build | logos, s | ours, s | Share | Share of processor time |")
    print("|---|--:|--:|--:|--:|")
    for name, build, grammar in cases:
        deadline = time.monotonic() + PATIENCE
        if not name.startswith("cold"):
            for project in projects:
                build(project, grammar)
        costs = [[build(project, grammar) for project in projects]]
        while len(costs) < rounds and time.monotonic() < deadline:
            costs.append([build(project, grammar) for project in projects])
        logos, ours = (
            Cost(min(cost.wall for cost in own), min(cost.processor for cost in own))
            for own in zip(*costs, strict=True)
        )
        print(
            f"| {name} | {logos.wall:.2f} | {ours.wall:.2f} | {ours.wall / logos.wall:.2f} "
            f"| {ours.processor / logos.processor:.2f} |",
            flush=True,
        )
    print()


def print_sizes(projects: list[Project], languages: list[str]) -> None:
    print(
        "| Bytes added | logos, code | ours, code | Share | logos, data | ours, data | Share of both |"
    )
    print("|---|--:|--:|--:|--:|--:|--:|")
    bare_code, bare_data = projects[0].sizes(None)
    code_shares, total_shares = [], []
    for language in languages:
        sizes = (project.sizes(suite_grammar(language.lower())) for project in projects)
        logos, ours = ((code - bare_code, data - bare_data) for code, data in sizes)
        code_shares.append(ours[0] / logos[0])
        total_shares.append(sum(ours) / sum(logos))
        print(
            f"| {language} | {logos[0]:,} | {ours[0]:,} | {code_shares[-1]:.2f} "
            f"| {logos[1]:,} | {ours[1]:,} | {total_shares[-1]:.2f} |",
            flush=True,
        )
    code, total = statistics.median(code_shares), statistics.median(total_shares)
    print(f"| median | | | {code:.2f} | | | {total:.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--rounds", type=int, default=3, help="the best round counts")
    parser.add_argument("words", nargs="*", metavar="WORD")
    arguments = parser.parse_args()

    def selects(name: str) -> bool:
        return all(word.lower() in name.lower() for word in arguments.words)

    cases = [case for case in time_cases() if selects(f"time {case[0]}")]
    languages = [
        name
        for name in ("C", "JSON", "Python", "Rust", "SQL")
        if selects(f"size {name}")
    ]
    if not cases and not languages:
        sys.exit("no case has a name that holds all the given words")
    if languages and shutil.which("size") is None:
        sys.exit("measuring sizes needs the command `size`, from binutils")

    projects = [
        Project("logos", '"0.16"', "Logos"),
        Project("regex-lexgen", '{ path = "../../../regex-lexgen" }', "Lexer"),
    ]
    if cases:
        print_times(projects, cases, arguments.rounds)
    if languages:
        print_sizes(projects, languages)


if __name__ == "__main__":
    main()
