"""Checking a table whose cells are more than numbers: the tries, or words of any letters."""

import re

import numpy as np
import pyarrow as pa

from ...plumbing import limits
from ...plumbing.errors import quoted
from ...plumbing.parquet_text import as_text
from ...plumbing.term_files import Reader
from ...plumbing.term_forms import Line, Rows, Table
from ...words.data.sequences import Data
from ..direct import Words
from .comparing import Meter
from .expected import METHODS
from .faults import Faults, Indices, Report, too_large

BATCH_ROWS = 8_000

_INDEX = re.compile("[0-9]{1,18}")


class Records:
    """Holds each cell against the second opinion, as text. It counts the rows in the `report`."""

    def __init__(self, reader: Reader, data: Data, meter: Meter, report: Report) -> None:
        assert isinstance(reader.form, Table), "only a table has columns"
        self.reader, self.table, self.meter = reader, reader.form, meter
        self.system, self.faults = data.system, Faults()
        self.indices = Indices(report, self.faults)
        report.columns = [name for name in data.shape.columns if name in self.table.names]
        self.places = {name: self.table.names.index(name) for name in report.columns}

    def check(self) -> Faults:
        """Read the whole file, and return its faults."""
        places = self.places.values()
        if others := [name for i, name in enumerate(self.table.header) if i not in places]:
            what = f"columns that were not read: {', '.join(map(quoted, others))}"
            self.reader.note(what, self.reader.form_line)
        lines, cells = [], []
        for rows in self.reader.rows():
            lines += rows.lines
            cells += rows.cells
            if len(lines) >= BATCH_ROWS:
                self._compare(*self._numbered(Rows(lines, cells)))
                lines, cells = [], []
        self._compare(*self._numbered(Rows(lines, cells)))
        return self.faults

    def _numbered(self, rows: Rows) -> tuple[list[int], Rows]:
        """Follow the indices, and return those of the rows that are data, with those rows."""
        indices, lines, kept = [], [], []
        for line, cells in zip(*rows, strict=True):
            n = cells[self.places["n"]].strip()
            if len(cells) > self.table.width:
                self.faults.add(line, f"it has {len(cells)} cells, and the header has fewer")
            elif not _INDEX.fullmatch(n):
                self.faults.add(line, f"{quoted(n)} is not data: an index, from 0")
            else:
                indices.append(self.indices.see(Line(line, n, "")))
                lines.append(line)
                kept.append(cells)
        return indices, Rows(lines, kept)

    def _compare(self, indices: list[int], rows: Rows) -> None:
        if not indices:
            return
        largest = max(indices)
        line = rows.lines[indices.index(largest)]
        if largest >= self.system.count(limits.STORED_LETTERS):
            cause = f"A word in a table has a limit of {limits.STORED_LETTERS} letters."
            raise too_large(largest, line, cause)
        step = METHODS["width"](self.system).at_once(largest)
        for start in range(0, len(indices), step):
            part = slice(start, start + step)
            try:
                self._compare_part(indices[part], Rows(rows.lines[part], rows.cells[part]))
            except OverflowError:
                raise too_large(largest, line, "A table holds numbers of 64 bits.") from None
        self.meter.show(1, 1)

    def _compare_part(self, indices: list[int], rows: Rows) -> None:
        words, wrong = Words(self.system, np.array(indices)), []
        for name, place in self.places.items():
            if name == "n":
                continue
            found, expected = [cells[place] for cells in rows.cells], _texts(words, name)
            if found == expected:
                continue
            for line, n, cell, right in zip(rows.lines, indices, found, expected, strict=True):
                if _without_spaces(cell) != _without_spaces(right):
                    text = f"{name} at n = {n} is {quoted(cell)}, and should be {quoted(right)}"
                    wrong.append((line, text))
        for line, text in sorted(wrong):
            self.faults.add(line, text)


def _texts(words: Words, column: str) -> list[str]:
    values = getattr(words, column)
    if isinstance(values, pa.Array):
        return as_text(values).to_pylist()  # pyright: ignore[reportReturnType]
    return list(map(str, values.tolist()))


def _without_spaces(cell: str) -> str:
    """Drop the spaces round a cell, and round the items of a list."""
    return re.sub(r"\s*([][,])\s*", r"\1", cell.strip())
