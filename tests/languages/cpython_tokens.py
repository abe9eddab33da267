"""Lists what `tokenize` finds in each UTF-8 file of the standard library that compiles.

Each line is a path, then the kind, start byte and end byte of each token, all between tabs.
"""

import io
import keyword
import sys
import sysconfig
import tokenize
import warnings
from collections.abc import Iterator
from itertools import accumulate
from multiprocessing import Pool
from pathlib import Path

BOM = "\ufeff"
UNLISTED = {tokenize.COMMENT, tokenize.NL, tokenize.ENDMARKER}
NOT_THE_LIBRARY = {"site-packages", "dist-packages"}


def tokens(text: str) -> Iterator[tuple[str, int, int]]:
    """The kind, start byte and end byte of each token."""
    first = len(BOM.encode()) if text.startswith(BOM) else 0
    lines = io.StringIO(text.removeprefix(BOM), newline="\n").readlines()
    starts = list(accumulate((len(line.encode()) for line in lines), initial=first))

    def offset(row: int, column: int) -> int:
        if row > len(lines):
            return starts[-1]
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    for token in whole_names(tokenize.generate_tokens(iter(lines).__next__)):
        if token.type not in UNLISTED:
            is_keyword = token.type == tokenize.NAME and keyword.iskeyword(token.string)
            kind = "KEYWORD" if is_keyword else tokenize.tok_name[token.type]
            yield kind, offset(*token.start), offset(*token.end)


def whole_names(found: Iterator[tokenize.TokenInfo]) -> list[tokenize.TokenInfo]:
    """Mends a fault of `tokenize`: it gives an error for a combining mark inside a valid name."""
    mended: list[tokenize.TokenInfo] = []
    for token in found:
        if token.type == tokenize.ERRORTOKEN and mended:
            last = mended[-1]
            name = last.string + token.string
            if last.end == token.start and name.isidentifier():
                mended[-1] = last._replace(string=name, end=token.end)
                continue
        mended.append(token)
    return mended


def listing(path: Path) -> str:
    """The line for one file, or nothing if it is not UTF-8 or does not compile."""
    data = path.read_bytes()
    try:
        text = data.decode()
        with warnings.catch_warnings(action="ignore"):
            compile(data, path, "exec", dont_inherit=True)
    except (SyntaxError, ValueError):
        return ""
    fields = "".join(f"\t{kind}\t{start}\t{end}" for kind, start, end in tokens(text))
    return f"{path}{fields}\n"


def main() -> None:
    if sys.version_info[:2] != (3, 11):
        sys.exit("the example lexer follows Python 3.11, and this is another version")
    library = Path(sysconfig.get_path("stdlib"))
    paths = sorted(
        path
        for path in library.rglob("*.py")
        if NOT_THE_LIBRARY.isdisjoint(path.relative_to(library).parts)
    )
    with Pool() as pool:
        sys.stdout.writelines(pool.imap(listing, paths, chunksize=16))


if __name__ == "__main__":
    main()
