"""Rows from the database: are they all there, and the SQL that gives them in order.

A long range comes as several statements, so that sorting needs no more memory than one of them.
"""

import shutil
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import TYPE_CHECKING, BinaryIO, NoReturn

from ...plumbing import limits
from ...plumbing.advice import option, run
from ...plumbing.errors import FileError, InputError, NotStoredError
from ...plumbing.integers import brief
from ...plumbing.paths import PathLike, db_argument
from ...schema.connection import literal
from ...schema.opening import Database, MissingDatabaseError, reading
from ...words.data.kinds import TRIE_COLUMNS
from ...words.data.sequences import Data
from ...words.data.shapes import FLAGS, row_count
from .source import Source

if TYPE_CHECKING:
    from pyarrow import RecordBatch

WINDOWS = {"terms": 1 << 21, "triangle": 1 << 20, "tries": 1 << 17}

_CELLS = {"terms": ["value"], "tries": [*TRIE_COLUMNS, "levels", "subtrees"]}


@contextmanager
def open_stored(data: Data, db: PathLike) -> Iterator[Source]:
    """Open the database. If there is none, the error waits until the size wanted is known."""
    with ExitStack() as stack:
        try:
            source = StoredSource(data, stack.enter_context(reading(db)))
        except MissingDatabaseError as error:
            source = _NoDatabase(data, db, error.cause)
        yield source


class StoredSource(Source):
    """The stored rows of a name of data."""

    def __init__(self, data: Data, database: Database) -> None:
        super().__init__(data)
        self.database = database
        self._windows: list[tuple[int, int, str]] = []  # The ends of each, and its ORDER BY.

    def size(self) -> int:
        data = self.data
        if size := self.database.size(data.system, data.table):
            return size
        raise NotStoredError(
            f"{data.spelling} is read from the table {data.table}, which has no rows of "
            f"{data.system.spelling}. {_ways_out(data, None, self.database.path)}"
        )

    def require_size(self, size: int, request: str) -> None:
        system, table, path = self.data.system, self.data.table, self.database.path
        stored = self.database.size(system, table)
        if size > stored:
            short = (
                f"{request} needs {brief(size)} {FLAGS[table]} of {system.spelling}, and {stored} "
                "are stored."
            )
            _require_storable(self.data, size, short)
            raise NotStoredError(f"{short} {_ways_out(self.data, size, path)}")
        self._inspect(size)

    def rows(
        self, lo: int, hi: int, columns: Sequence[str] | None = None
    ) -> Iterator["RecordBatch"]:
        for sql in self._selects(lo, hi, columns):
            yield from self.database.connection.execute(sql).to_arrow_table().to_batches()

    def copy(self, stop: int, columns: Sequence[str], stream: BinaryIO, delimiter: str) -> bool:
        options = f"FORMAT csv, DELIMITER '{delimiter}', HEADER false, NEW_LINE '\\n'"
        # COPY cannot append, so each window passes through a file.
        part = self.database.scratch_file()
        for sql in self._selects(0, stop, columns):
            self.database.rows(f"COPY ({sql}) TO {literal(part)} ({options})")
            with part.open("rb") as text:
                shutil.copyfileobj(text, stream, 1 << 20)
            part.unlink()
        return True

    def _selects(self, lo: int, hi: int, columns: Sequence[str] | None = None) -> Iterator[str]:
        selected = ", ".join(columns) if columns else "* EXCLUDE (system)"
        self._inspect(hi)
        for start, end, order in self._windows:
            if start < hi and lo < end:
                yield f"SELECT {selected} {self._between(max(lo, start), min(hi, end))} {order}"

    def _inspect(self, size: int) -> None:
        """Cut the rows with n < size into windows, and refuse any that is not whole."""
        rows_below = partial(row_count, self.data.system, self.data.table)
        lo = self._windows[-1][1] if self._windows else 0
        while lo < size:
            room = rows_below(lo) + WINDOWS[self.data.table]
            hi = lo + max(1, bisect_right(range(lo + 1, size + 1), room, key=rows_below))
            self._windows.append((lo, hi, self._order(lo, hi, rows_below(hi) - rows_below(lo))))
            lo = hi

    def _order(self, lo: int, hi: int, expected: int) -> str:
        """Return the ORDER BY, or nothing if the rows are seen to lie in order."""
        table, rows = self.data.table, self._between(lo, hi)

        def one_row(sql: str) -> tuple[int, ...]:
            return self.database.rows(sql)[0]

        if table == "triangle":
            # A missing entry would be printed as 0. Each row ends on the diagonal.
            key = "n, k"
            in_order, diagonal, *counts = one_row(
                "SELECT bool_and(down > 0 OR down = 0 AND across > 0), count_if(k = n), count(*), "
                "count_if(k BETWEEN 0 AND n AND value > 0) FROM (SELECT n, k, value, "
                f"n - lag(n) OVER () AS down, k - lag(k) OVER () AS across {rows})"
            )
            is_whole = diagonal == hi - lo
        else:
            key, is_whole = "n", True
            cells = ", ".join(f"count({cell})" for cell in ["*", *_CELLS[table]])
            if table == "tries":  # The word is the one cell that can hold any text.
                cells += f", count_if(ltrim(word, {literal(self.data.system.letters)}) = '')"
            in_order, *counts = one_row(f"SELECT min(rowid - n) = max(rowid - n), {cells} {rows}")
        if not in_order:
            counts += one_row(f"SELECT count(DISTINCT ({key})) {rows}")
        if not is_whole or set(counts) != {expected}:
            system, path = self.data.system, self.database.path
            raise FileError(
                f"The table {table} is damaged: among the rows of {system} with {lo} <= n < {hi}, "
                "one is missing, repeated, out of place or empty, or has a foreign letter.\n"
                + run("verify", system.name, db=db_argument(path))
            )
        return "" if in_order else f"ORDER BY {key}"

    def _between(self, lo: int, hi: int) -> str:
        system = literal(self.data.system.name)
        return f"FROM {self.data.table} WHERE system = {system} AND n >= {lo} AND n < {hi}"


class _NoDatabase(Source):
    """Refuses every request, with the command that stores what it needs."""

    def __init__(self, data: Data, db: PathLike, cause: str) -> None:
        super().__init__(data)
        self.db, self.cause = db, cause

    def size(self) -> NoReturn:
        raise FileError(f"{self.cause} {_ways_out(self.data, None, self.db)}")

    def require_size(self, size: int, request: str) -> NoReturn:
        _require_storable(self.data, size, f"{request} needs {brief(size)} rows.")
        raise FileError(f"{self.cause} {_ways_out(self.data, size, self.db)}")

    def rows(self, lo: int, hi: int, columns: Sequence[str] | None = None) -> NoReturn:
        self.require_size(hi, self.data.spelling)


def _ways_out(data: Data, size: int | None, db: PathLike) -> str:
    sizes = {FLAGS[data.table]: size}
    generate = run("generate", data.system.spelling, **sizes, db=db_argument(db))
    return f"With {option('compute', True)}, no database is needed.\n{generate}"


def _require_storable(data: Data, size: int, short: str) -> None:
    """Refuse a size that `generate` would refuse too."""
    system, table = data.system, data.table
    if system.count(limits.STORED_LETTERS) < size <= limits.STORED_ROWS:
        # Longer words can still be computed.
        limit = f"{limits.STORED_LETTERS} letters to a word"
        advice = f"Add {option('compute', True)}, or ask for less"
    elif size > limits.STORED_ROWS or row_count(system, table, size) > limits.STORED_ROWS:
        limit, advice = f"{limits.STORED_ROWS} rows to a table", "Ask for less"
    else:
        return
    raise InputError(
        f"{short} No database holds that many: the limit is {limit}. {advice} with "
        f"{option('last')} or {option('rows')}, or use `term` for single values."
    )
