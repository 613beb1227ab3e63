"""Rows as aligned text: whole in a file or a pipe, and fitted to the width of a terminal."""

import os
import tempfile
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import chain, zip_longest
from typing import Any

from ..plumbing.errors import printable

Line = Sequence[str]

_GAP = "  "
_INDENT = "  "


def is_number(value: Any) -> bool:
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)


def sql_text(value: Any) -> str:
    """Show a value as SQL would.

    >>> sql_text([1, None, True])
    '[1, NULL, true]'
    """
    match value:
        case None:
            return "NULL"
        case bool():
            return str(value).lower()
        case Decimal():
            return format(value, "f")
        case list() | tuple():
            return f"[{', '.join(map(sql_text, value))}]"
        case dict():
            return "{" + ", ".join(f"{sql_text(k)}: {sql_text(v)}" for k, v in value.items()) + "}"
    return str(value)


def screen_width(output: Any) -> int | None:
    """Return the columns of the terminal that a stream leads to, or None if it leads to none."""
    try:
        return os.get_terminal_size(output.fileno()).columns or None
    except (AttributeError, OSError, ValueError):
        return None


def text_table(columns: list[str], rows: Iterable[Sequence[Any]], width: int | None = None) -> str:
    """Align rows under their headers. No cell is shortened, and no word or number is broken.

    To fit a `width`, text wraps at its spaces. If that is not enough, the other columns follow in
    blocks, each beside the first ones. The tables of rich would fold or crop a number instead.

    >>> print(text_table(["n", "levels"], [(10, [1, 1, 2, 3, 1])], width=14), end="")
     n  levels
    --  ----------
    10  [1, 1, 2,
          3, 1]
    """
    layout = _Layout(columns)
    lines = list(map(layout.measure, rows))
    if width is None or _span(layout.widths) <= width:
        return "".join(layout.aligned(lines))
    by_column = zip(layout.header, *lines, strict=True)
    least = [max([len(header), *map(_longest_word, cells)]) for header, *cells in by_column]
    blocks = []
    for places in _blocks(lines, least, width):
        widths = {i: layout.widths[i] for i in places}
        target = max(width, _span(least[i] for i in places))
        while _span(widths.values()) > target:
            can_shrink = [i for i in places if widths[i] > least[i]]
            widths[max(can_shrink, key=widths.__getitem__)] -= 1
        block = _Layout([layout.header[i] for i in places])
        block.widths, block.right = list(widths.values()), [layout.right[i] for i in places]
        wrapped = ([wrap(line[i], widths[i]) for i in places] for line in lines)
        body = (line for cells in wrapped for line in zip_longest(*cells, fillvalue=""))
        blocks.append("".join(block.aligned(body)))
    return "\n".join(blocks)


def table_lines(columns: list[str], rows: Iterable[Sequence[Any]]) -> Iterator[str]:
    """Yield the lines of `text_table` for any number of rows, which wait on disk to be measured."""
    layout = _Layout(columns)
    with tempfile.TemporaryFile("w+", encoding="utf-8", newline="\n") as spool:
        spool.writelines("\t".join(layout.measure(row)) + "\n" for row in rows)
        spool.seek(0)
        yield from layout.aligned(line[:-1].split("\t") for line in spool)


def wrap(text: str, width: int, indent: str = _INDENT) -> list[str]:
    """Break text into lines at its spaces only."""
    options = {"subsequent_indent": indent, "break_long_words": False, "break_on_hyphens": False}
    return [text] if len(text) <= width else textwrap.wrap(text, width, **options)


class _Layout:
    """The width of each column so far, and whether it has a number and so aligns to the right."""

    def __init__(self, columns: list[str]) -> None:
        self.widths, self.right = [0] * len(columns), [False] * len(columns)
        self.header = self.measure(columns)

    def measure(self, row: Sequence[Any]) -> Line:
        """Make room for a row, and return its cells as text with no control characters."""
        cells = [printable(sql_text(value)) for value in row]
        self.widths = list(map(max, self.widths, map(len, cells)))
        self.right = [was or is_number(value) for was, value in zip(self.right, row, strict=True)]
        return cells

    def aligned(self, lines: Iterable[Line]) -> Iterator[str]:
        for cells in chain([self.header, ["-" * width for width in self.widths]], lines):
            padded = (
                cell.rjust(width) if to_right else cell.ljust(width)
                for cell, width, to_right in zip(cells, self.widths, self.right, strict=True)
            )
            yield _GAP.join(padded).rstrip() + "\n"


def _span(widths: Iterable[int]) -> int:
    return sum(width + len(_GAP) for width in widths) - len(_GAP)


def _longest_word(cell: str) -> int:
    """Return the least width to which a cell can wrap."""
    first, *others = cell.split(" ")
    return max([len(first), *(len(_INDENT + word) for word in others)])


def _blocks(lines: list[Line], least: list[int], width: int) -> list[list[int]]:
    """Deal the columns out to blocks. Each starts with enough of them to tell the rows apart."""
    key: list[int] = []
    while len(key) < len(least) and _span(least[: len(key) + 1]) <= width // 3:
        key.append(len(key))
        if len({tuple(line[: len(key)]) for line in lines}) == len(lines):
            break
    blocks = [list(key)]
    for place in range(len(key), len(least)):
        if blocks[-1] == key or _span(least[i] for i in [*blocks[-1], place]) <= width:
            blocks[-1].append(place)
        else:
            blocks.append([*key, place])
    return blocks
