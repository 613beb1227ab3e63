"""Rows as aligned text: whole in a file or a pipe, and fitted to the width of a terminal."""

import os
import re
import tempfile
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import zip_longest
from typing import Any

Line = Sequence[str]

_CONTROL = re.compile("[\0-\x1f\x7f-\x9f]")
_GAP = "  "
_INDENT = "  "
_CONTINUED = "\\"


def is_number(value: Any) -> bool:
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)


def sql_text(value: Any) -> str:
    """Show a value as SQL would."""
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
    """Align rows under their headers. No cell is shortened.

    To fit a `width`, text wraps at its spaces. If that is not enough, the other columns follow in
    blocks, each beside the first ones. Only what is wider than a block is broken, at a `\\\\`.

    >>> print(text_table(["n", "levels"], [(10, [1, 1, 2, 3, 1])], width=14), end="")
     n  levels
    --  ----------
    10  [1, 1, 2,
          3, 1]
    """
    layout = _Layout(columns)
    lines = [layout.header, *map(layout.measure, rows)]
    if width is None or _span(layout.widths) <= width:
        return "".join(_aligned(lines[0], lines[1:], layout.widths, layout.right))
    least = [max(map(_longest_word, cells)) for cells in zip(*lines, strict=True)]
    blocks = []
    for places in _blocks(least, _key(lines, least, width), width):
        widths = _shrunk([layout.widths[i] for i in places], [least[i] for i in places], width)
        header, *body = (_wrapped([line[i] for i in places], widths) for line in lines)
        right = [layout.right[i] for i in places]
        blocks += [_line(line, widths, right) for line in header[:-1]]
        blocks += _aligned(header[-1], (line for row in body for line in row), widths, right)
        blocks.append("\n")
    return "".join(blocks[:-1])


def table_lines(columns: list[str], rows: Iterable[Sequence[Any]]) -> Iterator[str]:
    """Yield the lines of `text_table` for any number of rows, which wait on disk to be measured."""
    layout = _Layout(columns)
    with tempfile.TemporaryFile("w+", encoding="utf-8", newline="\n") as spool:
        spool.writelines("\t".join(layout.measure(row)) + "\n" for row in rows)
        spool.seek(0)
        lines = (line[:-1].split("\t") for line in spool)
        yield from _aligned(layout.header, lines, layout.widths, layout.right)


class _Layout:
    """The width of each column so far, and whether it has a number and so aligns to the right."""

    def __init__(self, columns: list[str]) -> None:
        self.widths, self.right = [0] * len(columns), [False] * len(columns)
        self.header = self.measure(columns)

    def measure(self, row: Sequence[Any]) -> Line:
        """Make room for a row, and return its cells as text with no control characters."""
        cells = [_CONTROL.sub(lambda m: ascii(m[0])[1:-1], sql_text(value)) for value in row]
        self.widths = list(map(max, self.widths, map(len, cells)))
        self.right = [was or is_number(value) for was, value in zip(self.right, row, strict=True)]
        return cells


def _aligned(
    header: Line, lines: Iterable[Line], widths: list[int], right: list[bool]
) -> Iterator[str]:
    yield _line(header, widths, right)
    yield _line(["-" * width for width in widths], widths, right)
    for line in lines:
        yield _line(line, widths, right)


def _line(cells: Line, widths: list[int], right: list[bool]) -> str:
    padded = (
        cell.rjust(width) if to_right else cell.ljust(width)
        for cell, width, to_right in zip(cells, widths, right, strict=True)
    )
    return _GAP.join(padded).rstrip() + "\n"


def _span(widths: list[int]) -> int:
    return sum(widths) + len(_GAP) * (len(widths) - 1)


def _longest_word(cell: str) -> int:
    """Return the least width to which a cell can wrap."""
    first, *others = cell.split(" ")
    return max([len(first), *(len(_INDENT + word) for word in others)])


def _key(lines: list[Line], least: list[int], width: int) -> list[int]:
    """Pick the first columns, as many as tell the rows apart and take a third of the width."""
    count = 0
    while count < len(least) and _span(least[: count + 1]) <= width // 3:
        count += 1
        if len({tuple(line[:count]) for line in lines}) == len(lines):
            break
    return list(range(count))


def _blocks(least: list[int], key: list[int], width: int) -> list[list[int]]:
    """Deal the columns out to blocks, each of which starts with those of the key."""
    blocks = [list(key)]
    for place in range(len(key), len(least)):
        if blocks[-1] == key or _span([least[i] for i in [*blocks[-1], place]]) <= width:
            blocks[-1].append(place)
        else:
            blocks.append([*key, place])
    return blocks


def _shrunk(widths: list[int], least: list[int], width: int) -> list[int]:
    """Narrow the widest columns that can wrap, and only then one that has to be broken."""
    widths = [min(own, width) for own in widths]
    while _span(widths) > width and max(widths) > 2:
        places = range(len(widths))
        roomy = [i for i in places if widths[i] > least[i]]
        widths[max(roomy or places, key=widths.__getitem__)] -= 1
    return widths


def wrap(text: str, width: int, indent: str = _INDENT) -> list[str]:
    """Break text into lines at its spaces only."""
    return textwrap.wrap(
        text, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )


def _wrapped(cells: Line, widths: list[int]) -> list[Line]:
    return list(zip_longest(*map(_wrapped_cell, cells, widths), fillvalue=""))


def _wrapped_cell(cell: str, width: int) -> list[str]:
    if len(cell) <= width:
        return [cell]
    lines, step = [], max(width - len(_CONTINUED), 1)
    for line in wrap(cell, width):
        while len(line) > width:
            lines.append(line[:step] + _CONTINUED)
            line = line[step:]
        lines.append(line)
    return lines or [""]
