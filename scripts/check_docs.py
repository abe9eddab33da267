#!/usr/bin/env python3
"""Checks documentation, and prints each fault.

check_docs.py markdown ROOT PAGE...   each link of the pages leads somewhere in ROOT
check_docs.py links FOLDER...         each link in rustdoc's output leads somewhere
check_docs.py examples FOLDER...      each item in rustdoc's output has an example
check_docs.py features ALL BARE       each item that BARE lacks names its feature
check_docs.py options PAGE SOURCE...  the page has each option that the sources know
"""

import html
import re
import sys
from collections.abc import Iterator
from pathlib import Path

Faults = Iterator[str]


def prose(page: Path) -> str:
    """A Markdown page without its blocks of code."""
    return re.sub(r"(?ms)^ *```.*?^ *```$", "", page.read_text())


def anchors(page: Path) -> set[str]:
    if page.suffix == ".html":
        return set(re.findall(r'\bid="([^"]*)"', page.read_text()))
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w -]", "", one.lower()).replace(" ", "-") for one in headings}


def follow(link: str, page: Path, root: Path) -> Faults:
    if "://" in link:
        return
    path, _, anchor = link.partition("#")
    target = (page.parent / path if path else page).resolve()
    if not target.exists() or not target.is_relative_to(root.resolve()):
        yield f"{page}: {link} leads nowhere"
    elif anchor and anchor not in anchors(target):
        yield f"{page}: {link} names no heading"


def markdown(root: Path, *pages: Path) -> Faults:
    for page in pages:
        text = re.sub(r"`[^`\n]*`", "code", prose(page))
        defined = dict(re.findall(r"(?m)^\[([^\]]+)\]: (\S+)", text))
        for name in re.findall(r"\]\[([^\]]+)\]", text):
            if name not in defined:
                yield f"{page}: [{name}] is not defined"
        for link in [*re.findall(r"\]\(([^)\s]+)\)", text), *defined.values()]:
            yield from follow(link, page, root)


def item_pages(folder: Path) -> list[Path]:
    """The pages of rustdoc's output, without its list of items and its redirections."""
    pages = [
        page
        for page in sorted(folder.rglob("*.html"))
        if page.name != "all.html" and 'http-equiv="refresh"' not in page.read_text()
    ]
    if not pages:
        sys.exit(f"{folder} has no pages")
    return pages


def description(page: Path) -> str:
    """The text at the top of an item's page, as HTML."""
    found = re.search(r'(?s)class="toggle top-doc".*?</details>', page.read_text())
    return found[0] if found else ""


def links(*folders: Path) -> Faults:
    for folder in folders:
        for page in item_pages(folder):
            # What follows is the standard library's text, with links of its own.
            own = page.read_text().split('id="trait-implementations"')[0]
            blocks = re.findall(r'(?s)<div class="docblock">.*?</details>', own)
            for link in re.findall(r'href="([^"]*)"', "".join(blocks)):
                if "/src/" not in link:
                    yield from follow(html.unescape(link), page, folder.parent)


def examples(*folders: Path) -> Faults:
    for folder in folders:
        for page in item_pages(folder):
            if "rust-example-rendered" not in description(page):
                yield f"{page} has no example"


def features(with_all: Path, bare: Path) -> Faults:
    for page in item_pages(with_all):
        is_gated = not (bare / page.relative_to(with_all)).exists()
        summary = " ".join(description(page).split("</p>")[0].split())
        if is_gated and "needs the feature <code>" not in summary:
            yield f"{page} does not say in its first paragraph which feature it needs"


def options(page: Path, *sources: Path) -> Faults:
    code = " ".join(re.findall(r"<code>([^<]*)</code>", page.read_text()))
    words = set(re.findall(r"\w+", code))
    for source in sources:
        lists = re.findall(
            r"(?s)const \w*(?:OPTIONS|NAMES): .*?\];", source.read_text()
        )
        names = re.findall(r'"(\w+)"', "".join(lists))
        if not names:
            yield f"{source} has no list of options"
        yield from (f"{page} lacks `{name}`" for name in names if name not in words)


def main() -> None:
    match sys.argv[1:2], [Path(argument) for argument in sys.argv[2:]]:
        case ["markdown"], [root, *pages] if pages:
            faults = markdown(root, *pages)
        case ["links"], folders if folders:
            faults = links(*folders)
        case ["examples"], folders if folders:
            faults = examples(*folders)
        case ["features"], [with_all, bare]:
            faults = features(with_all, bare)
        case ["options"], [page, *sources] if sources:
            faults = options(page, *sources)
        case _:
            sys.exit(__doc__)
    sys.exit("\n".join(faults) or 0)


if __name__ == "__main__":
    main()
