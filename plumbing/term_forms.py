"""The forms in which people hold terms, beside the b-file: CSV, and a plain list."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from .advice import option
from .errors import InputError, quoted
from .integers import brief

NUMBER = r"[-+−]?[0-9]+"
SPACE = "[ \t\xa0\u2000-\u200a\u202f\u3000]"
PAIR = re.compile(f"({SPACE}*)({NUMBER})({SPACE}+)({NUMBER})({SPACE}*)(#.*)?")

_NUMBER = re.compile(NUMBER)
_STRICT = "(?:0|-?[1-9][0-9]{0,17})"  # Such a number fits 64 bits.
_FLOAT = re.compile(rf"{NUMBER}(\.[0-9]+|(\.[0-9]+)?[eE][-+]?[0-9]+)")
_NUMERIC = re.compile(f"{_FLOAT.pattern}|{NUMBER}")
# In a list, 1,000 must not be read as the two terms 1 and 000.
_LISTED = re.compile(r"[-+−]?(0|[1-9][0-9]*)")
_OPENING = re.compile(r"\s*(?P<entry>A[0-9]{6}\b\s*[:,=]?)?\s*[\[{(]?")
_CLOSING = re.compile(r"(?:[\]})];?|\.{1,3}|…)\Z")
_SEPARATOR_LINE = re.compile(r'"?sep=[,;\t]"?')  # Excel's way to name the separator.
_MOST_ZEROS = 10**6  # A longer jump within a row of a triangle is taken for a gap.
_RUN_ROWS = 10**9  # Below this row of a triangle, the index of a cell fits 64 bits.
_RUN_CELLS = 1 << 22  # No more are held at once.
_INDEX_NAMES = ("n", "index", "i")
_VALUE_NAMES = ("value", "a(n)")


class Line(NamedTuple):
    """A term, a comment, or junk with the reason why. `n` is empty if there is no term."""

    number: int
    n: str
    value: str
    comment: str = ""
    junk: str = ""


@dataclass
class Run:
    """Terms that were read at once, whose indices go up by one. Each is on one of `lines`."""

    lines: Sequence[int]
    indices: range
    values: list[int]

    def __iter__(self) -> Iterator[Line]:
        return map(Line, self.lines, map(str, self.indices), map(str, self.values))


class Rows(NamedTuple):
    """Some rows of a table: the line of each, and its cells."""

    lines: Sequence[int]
    cells: list[list[str]]


def strict_run(block: str, separator: str, line: int) -> Run | None:
    """Read a block that starts at this line, if it has nothing but strict terms in their order.

    >>> strict_run("7 1\\n8 -4\\n", " ", line=2)
    Run(lines=range(2, 4), indices=range(7, 9), values=[1, -4])
    """
    if (columns := _strict_columns(block, separator, 2)) is None:
        return None
    n, values = columns
    if (n[1:] != n[:-1] + 1).any():
        return None
    return Run(range(line, line + len(n)), range(int(n[0]), int(n[-1]) + 1), values.tolist())


def _strict_columns(block: str, separator: str, width: int) -> Any:
    """Return an array of the columns of a block, if each line is `width` strict numbers."""
    if not re.fullmatch(f"(?:{separator.join([_STRICT] * width)}\n)++", block):
        return None
    import numpy as np

    return np.fromstring(block.replace(separator, " "), np.int64, sep=" ").reshape(-1, width).T


def not_data(number: int, text: str, expected: str) -> Line:
    """Describe a piece of a file that is not what its form has there."""
    if floats := [cell for cell in re.split(r'[\s,;"]', text) if _FLOAT.fullmatch(cell)]:
        expected = f"{brief(floats[0])} is a float, and may have been rounded. Save whole numbers"
    elif re.search("[A-Za-z]{2} [A-Za-z]", text) and "#" not in text:
        expected += ". Put # before a title or a comment"
    return Line(number, "", "", junk=f"{quoted(text)} is not data: {expected}")


class Listing:
    """Terms without indices: an OEIS data line, perhaps wrapped, or one term to a line."""

    note = "a list of terms without indices"

    def __init__(self, sample: list[str]) -> None:
        self.has_heading = len(sample) > 1 and _is_heading([sample[0]])
        self.heading = ""
        if self.has_heading:
            self.heading = sample[0]
        elif opening := _OPENING.match(sample[0]):
            self.heading = opening["entry"] or ""
        self.index, self.started = 0, False

    def strict_run(self, block: str, line: int) -> None:
        """A list is always read line by line."""

    def lines(self, number: int, text: str) -> Iterator[Line]:
        """Yield the terms of a line, each with the next index."""
        first, self.started = not self.started, True
        if first and self.has_heading:
            return
        for item in _items(text, first):
            if _LISTED.fullmatch(item):
                yield Line(number, str(self.index), item)
            else:
                yield not_data(number, item, "a whole number, with no leading zero")
            self.index += 1


def _items(text: str, first: bool) -> list[str]:
    if first and (opening := _OPENING.match(text)):
        text = text[opening.end() :]
    for _ in range(2):  # As in {1, 2, ...}.
        text = _CLOSING.sub("", text.strip())
    text = text.strip()
    if separator := next((mark for mark in ",;" if mark in text), None):
        return [item.strip() for item in text.removesuffix(separator).split(separator)]
    return text.split()


class Table:
    """CSV: an index and a value, or more columns under a header that names them.

    A triangle may be given by its cells that are not 0, under the header n,k,value.
    """

    note = "CSV in place of a b-file"

    def __init__(self, separator: str, sample: list[str]) -> None:
        self.separator = separator
        rows = [_fields(text, separator) for text in sample]
        self.header = rows[0] if len(rows[0]) > 1 and _is_heading(rows[0]) else []
        self.names = [name.lower().replace(" ", "_") for name in self.header]
        self.heading = self.header[1] if len(self.header) == 2 else ""
        self.columns = [1, 0] if self.names[1:] == ["n"] else [0, 1]
        self.width = max(2, len(self.header))
        self.awaits_header = bool(self.header)
        self.empty_is_zero = False
        self.next_cell = (0, 0)

    def choose(self, column: str, file: str) -> list[str]:
        """Find the index and the values under the header. Return the columns that are left out."""
        if self.width > 2:
            index = [name for name in _INDEX_NAMES if name in self.names][:1]
            value = [name for name in (column, *_VALUE_NAMES) if name and name in self.names][:1]
            if not (index and value):
                raise InputError(
                    f"{file} has the columns {quoted(', '.join(self.header))}. Keep only an index "
                    f"and a value, or head those two n and value. For a column of tries, name it "
                    f"as in {option('name', 'leaves:fibonacci')}."
                )
            chosen = [*index, "k", *value] if "k" in self.names else [*index, *value]
            self.columns = [self.names.index(name) for name in chosen]
        self.empty_is_zero = bool(self.names) and self.names[self.columns[-1]] == "word"
        return [name for i, name in enumerate(self.header) if name and i not in self.columns]

    def row(self, text: str) -> list[str]:
        """Return the cells of a line, at least one for each column; or none, if it is no row."""
        fields = _fields(text, self.separator)
        if not fields or _SEPARATOR_LINE.fullmatch(text):
            return []
        if self.awaits_header:
            self.awaits_header = False
            return []
        return fields + [""] * (self.width - len(fields))

    def strict_rows(self, block: str) -> list[list[str]]:
        """Return the rows of a block, if each line is just a row that starts with a number."""
        if self.awaits_header or not re.fullmatch("(?:[0-9][ -~\t]*+\n)++", block):
            return []
        lines = block.splitlines()
        try:
            rows = list(csv.reader(lines, delimiter=self.separator, strict=True))
        except csv.Error:
            return []
        return rows if len(rows) == len(lines) and set(map(len, rows)) == {self.width} else []

    def strict_run(self, block: str, line: int) -> Run | None:
        """Read a block that starts at this line, if it has nothing but strict terms in order."""
        if self.awaits_header or self.columns != list(range(self.width)):
            return None
        if self.width == 2:
            return strict_run(block, self.separator, line)
        columns = _strict_columns(block, self.separator, 3)
        return None if columns is None else self._run_of_cells(line, *columns)

    def _run_of_cells(self, line: int, n: Any, k: Any, value: Any) -> Run | None:
        """Put the zeros among these cells of a triangle, as `_cell` would for each."""
        import numpy as np

        row, column = self.next_cell
        ends_row = k == n
        rows = row + np.cumsum(ends_row) - ends_row  # Those of the cells, if none is skipped.
        if row >= _RUN_ROWS or (n != rows).any() or (k < 0).any() or (k > n).any():
            return None
        first = row * (row + 1) // 2 + column
        places = n * (n + 1) // 2 + k - first
        steps = np.diff(places, prepend=-1)
        if (steps < 1).any() or steps.max() > _MOST_ZEROS or places[-1] > _RUN_CELLS:
            return None
        values = np.zeros(places[-1] + 1, np.int64)
        values[places] = value
        self._pass_cell(int(n[-1]), int(k[-1]))
        lines = np.repeat(np.arange(line, line + len(n)), steps)
        return Run(lines.tolist(), range(first, first + len(values)), values.tolist())

    def lines(self, number: int, text: str) -> Iterator[Line]:
        """Yield the term of a row; for a triangle, after the zeros that come before it."""
        if not (fields := self.row(text)):
            return
        *place, value = (fields[column] for column in self.columns)
        if self.empty_is_zero:
            value = value or "0"
        if not value and _NUMBER.fullmatch(place[0]):
            yield not_data(number, text, "its value is missing")
        elif len(fields) > self.width or not all(map(_NUMBER.fullmatch, [*place, value])):
            yield not_data(number, text, "an index and a value, both whole numbers")
        elif len(place) == 1:
            yield Line(number, place[0], value)
        elif all(re.fullmatch("[0-9]{1,18}", x) for x in place) and int(place[1]) <= int(place[0]):
            yield from self._cell(number, int(place[0]), int(place[1]), value)
        else:
            yield not_data(number, text, "a row n, a column k from 0 to n, and a value")

    def _cell(self, number: int, n: int, k: int, value: str) -> Iterator[Line]:
        # No row is all zeros, so a cell of a later row follows a gap.
        row, column = self.next_cell
        if n == row and k - column <= _MOST_ZEROS:
            yield from (Line(number, _flat(n, j), "0") for j in range(column, k))
        yield Line(number, _flat(n, k), value)
        self._pass_cell(n, k)

    def _pass_cell(self, n: int, k: int) -> None:
        self.next_cell = (n + 1, 0) if k == n else (n, k + 1)


def _flat(n: int, k: int) -> str:
    return str(n * (n + 1) // 2 + k)


def _fields(text: str, separator: str) -> list[str]:
    """Split a row, and drop the empty cells that a spreadsheet leaves at its end."""
    fields = text.split(separator)
    if '"' in text:
        try:
            fields = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
        except csv.Error:  # A field is longer than that module takes.
            fields = [re.sub(r'\A\s*"(.*)"\s*\Z', r"\1", field) for field in fields]
    fields = [field.strip() for field in fields]
    while fields and not fields[-1]:
        fields.pop()
    return fields


def _is_heading(fields: list[str]) -> bool:
    """Tell whether these are names of columns. A line such as `A000045 ,0,1,` is not."""
    names = [field for field in fields if field]
    return bool(names) and all(re.fullmatch(r'"?[^\W\d][^,;]*', name) for name in names)


def form_of(sample: list[str]) -> Listing | Table | None:
    """Tell the form from the first lines that are neither empty nor comments. None is a b-file.

    Most of the lines decide, so that a bad one is reported as that.

    >>> [type(form_of(text.split("/"))).__name__ for text in ("0 1/1,2", "0,1/1,2", "0,1,1,2")]
    ['NoneType', 'Table', 'Listing']
    """
    sample = [text for text in sample if text.strip(',;" \t')]
    sample = [text for text in sample if not _SEPARATOR_LINE.fullmatch(text)]
    pairs = sum(1 for text in sample if PAIR.fullmatch(text))
    for separator in ",;\t":
        if _is_table([_fields(text, separator) for text in sample], pairs):
            return Table(separator, sample)
    rows = [_items(text, first=place == 0) for place, text in enumerate(sample)]
    lists = [row for row in rows if _is_mostly_numbers(row)]
    if pairs or 2 * len(lists) < len(rows) or sum(map(len, lists)) < 2:
        return None
    is_grid = len(lists) > 1 and len({len(row) for row in lists}) == 1 and len(lists[0]) > 1
    if is_grid and not sample[0].rstrip().endswith(","):
        return None  # Columns with no header to tell which is which.
    return Listing(sample)


def _is_table(rows: list[list[str]], pairs: int) -> bool:
    if len(rows) > 1 and len(rows[0]) > 1 and _is_heading(rows[0]):
        return any(_NUMERIC.fullmatch(cell) for row in rows[1:] for cell in row)
    twos = sum(1 for row in rows if len(row) == 2 and _NUMERIC.fullmatch(row[0]))
    return twos > pairs and 2 * twos > len(rows)


def _is_mostly_numbers(items: list[str]) -> bool:
    numbers = [item for item in items if _NUMERIC.fullmatch(item)]
    return 2 * len(numbers) > len(items)
