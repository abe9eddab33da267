"""Draws the table of `cargo bench --bench ratios` as an SVG bar chart.

cargo bench --bench ratios > target/ratios.md
python3 chart.py target/ratios.md ../docs/figures.svg
"""

import argparse
import math
import statistics
import sys
from collections.abc import Iterator
from html import escape
from pathlib import Path

TITLES = {
    "branch": "next, branching on the kind",
    "switch": "next, with a match on the kind",
    "tiny grammar": "next, with a tiny grammar",
    "fold": "fold, over kinds and spans",
    "buffered": "buffered(), over kinds and spans",
    "Tokens": "Tokens, against logos filling a Vec",
    "iterate": "A for loop over kinds and spans",
    "lines": "One short line per lexer",
    "collect": "One short line per lexer, collected into a Vec",
    "small files": "Files of 200 B to 2 KB",
    "300 keywords": "300 caseless keywords",
    "900 keywords": "900 caseless keywords, against ours with 90",
    "unicode": "Cyrillic and CJK names and strings",
    "hand-written": "Against the Rust compiler's lexer",
}
WIDTH, LEFT, RIGHT, TOP, ROW = 760, 280, 130, 56, 17
INK, FAINT, AHEAD, BEHIND = "#1f2328", "#d8dee4", "#2a6fb0", "#c8641e"

# The name of an input, our MB/s, and the ratio to the peer.
Bar = tuple[str, float, float]


def read_groups(report: str) -> dict[str, list[Bar]]:
    groups: dict[str, list[Bar]] = {}
    for line in report.splitlines():
        match [cell.strip() for cell in line.strip("|").split("|")]:
            case [work, name, peer, ours, ratio, *_] if peer.isdigit():
                groups.setdefault(work, []).append((name, float(ours), float(ratio)))
    return groups


def text(x: float, y: float, content: str, attributes: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}"{attributes}>{escape(content)}</text>'


def draw(groups: dict[str, list[Bar]]) -> Iterator[str]:
    largest = math.ceil(max(bar[2] for bars in groups.values() for bar in bars))
    unit = (WIDTH - LEFT - RIGHT) / max(largest, 1)
    height = TOP + ROW * sum(len(bars) + 2 for bars in groups.values())
    title = "Throughput of regex-lexgen over that of logos 0.16 (longer is faster)"

    yield (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" '
        f'width="{WIDTH}" role="img" font-family="sans-serif" font-size="12" fill="{INK}">'
    )
    yield f"<title>{title}</title>"
    yield '<rect width="100%" height="100%" fill="white"/>'
    yield text(12, 22, title, ' font-size="15" font-weight="bold"')
    for tick in range(largest + 1):
        x = LEFT + tick * unit
        yield f'<path d="M{x:.0f} {TOP - 6}V{height - ROW}" stroke="{FAINT}"/>'
        yield text(x, TOP - 11, f"{tick}\u00d7", ' text-anchor="middle"')

    y = TOP
    for work, bars in groups.items():
        mean = statistics.geometric_mean(bar[2] for bar in bars)
        yield text(12, y + 11, TITLES.get(work, work), ' font-weight="bold"')
        yield text(
            WIDTH - 12,
            y + 11,
            f"mean {mean:.2f}",
            ' font-weight="bold" text-anchor="end"',
        )
        for name, speed, ratio in bars:
            y += ROW
            yield text(LEFT - 8, y + 11, name, ' text-anchor="end"')
            yield (
                f'<rect x="{LEFT}" y="{y + 1}" width="{ratio * unit:.1f}" height="{ROW - 4}" '
                f'fill="{AHEAD if ratio >= 1 else BEHIND}"/>'
            )
            yield text(LEFT + max(ratio, 1) * unit + 5, y + 11, f"{ratio:.2f}")
            yield text(WIDTH - 12, y + 11, f"{speed:,.0f} MB/s", ' text-anchor="end"')
        y += 2 * ROW
    # The peer's speed, drawn last so that it shows on top of the bars.
    yield f'<path d="M{LEFT + unit:.0f} {TOP - 6}V{height - ROW}" stroke="{INK}"/>'
    yield "</svg>"


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("report", type=Path)
    parser.add_argument("chart", type=Path)
    arguments = parser.parse_args()
    try:
        groups = read_groups(arguments.report.read_text("utf-8"))
        if not groups:
            sys.exit(
                f"{arguments.report} holds no table from `cargo bench --bench ratios`"
            )
        arguments.chart.write_text("\n".join(draw(groups)) + "\n", "utf-8")
    except (OSError, ValueError) as error:
        sys.exit(f"cannot draw {arguments.report}: {error}")


if __name__ == "__main__":
    main()
