"""Stored rows as arrays, a window at a time, and their comparison with what they should be."""

from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from ...plumbing import limits
from ...schema.connection import literal
from ...schema.opening import Database
from ...words.systems import System
from ..direct import Array, Words

MISSING = -(2**63)
"""Stands for a NULL, or for a row that is not there."""

WINDOWS = {"terms": 122_880, "tries": 20_480, "triangle": 61_440}
LEVEL_CELLS = 1 << 22
HEAD = 1 << 24  # So many terms of a system stay in memory, since each claim looks them up.


class Failure(NamedTuple):
    """The first case that is wrong. `n` is None if the fault is in no one row."""

    n: int | None
    stored: Any
    expected: Any
    what: str = ""


class Tally(NamedTuple):
    """How many cases a check covered, and the first that failed."""

    cases: int = 0
    failure: Failure | None = None

    def plus(self, other: "Tally") -> "Tally":
        failures = [tally.failure for tally in (self, other) if tally.failure]
        first = min(failures, key=lambda failure: failure.n or 0, default=None)
        return Tally(self.cases + other.cases, first)


def compare(n: Array, stored: Any, expected: Any, what: str = "") -> Tally:
    """Compare two numpy arrays, or two Arrow arrays, whose entries belong to these n.

    >>> compare(np.array([4, 5]), np.array([4, 9]), np.array([4, 5]), "value")
    Tally(cases=2, failure=Failure(n=5, stored=9, expected=5, what='value'))
    """
    arrow = isinstance(stored, pa.Array)
    if stored.equals(expected) if arrow else np.array_equal(stored, expected):
        return Tally(len(n))
    cases = zip(n.tolist(), stored.tolist(), expected.tolist(), strict=True)
    wrong = [(i, None if s == MISSING else s, e) for i, s, e in cases if s != e]
    return Tally(len(n), Failure(*min(wrong, key=lambda case: case[0]), what) if wrong else None)


def widened(values: Array) -> Array:
    """Switch to Python integers if sums of these could wrap. Only damaged cells are that large."""
    return values.astype(object) if ((values > 2**40) | (values < -(2**40))).any() else values


class Stored:
    """One system's part of a database. It may be read from several threads."""

    def __init__(self, database: Database, system: System) -> None:
        self.database, self.system = database, system
        self.abandoned = False  # Once set, as after Ctrl-C, a long check stops at its next read.
        self.sizes = {table: database.size(system, table) for table in WINDOWS}
        # An extent that promises too much must not keep the checks busy with rows that are not
        # there. A missing row still falls within this reach.
        self.reach = {}
        for table, size in self.sizes.items():
            [(count, top)] = self.rows(f"SELECT count(*), max(n) FROM {table} WHERE system = ?")
            longest = system.count(limits.STORED_LETTERS)
            self.reach[table] = max(0, min(size, count + 1, (top or 0) + 2, longest))
        self._head = self._read_head(min(HEAD, self.reach["terms"]))

    def rows(self, sql: str) -> list[tuple[Any, ...]]:
        """Run SQL in which ? is the system. A parameter would make DuckDB import pandas."""
        with self.database.for_thread() as database:
            return database.rows(sql.replace("?", literal(self.system.name)))

    def read(self, table: str, lo: int, hi: int) -> pa.Table:
        """Return the rows with lo <= n < hi, whatever they are, in no set order."""
        if self.abandoned:
            raise CancelledError
        rows = f"system = {literal(self.system.name)} AND n >= {lo} AND n < {hi}"
        sql = f"SELECT * EXCLUDE (system) FROM {table} WHERE {rows}"
        with self.database.for_thread() as database:
            return database.connection.execute(sql).to_arrow_table()

    def _read_head(self, size: int) -> Array:
        """Read the first terms into four bytes each, as far as they fit. Sound ones do."""
        head, step = np.empty(size, np.int32), 4 * WINDOWS["terms"]
        for lo in range(0, size, step):
            head[lo : lo + step] = values = self._read_terms(lo, min(lo + step, size))
            if (head[lo : lo + step] != values).any():
                return head[:lo]
        return head

    def _read_terms(self, lo: int, hi: int) -> Array:
        values, rows = np.full(hi - lo, MISSING), self.read("terms", lo, hi)
        values[integers(rows, "n") - lo] = integers(rows, "value")
        return values

    def terms(self, n: Array) -> Array:
        """Return the stored S at indices that lie near each other."""
        if not len(n) or n.max() < len(self._head):
            return self._head.take(n).astype(np.int64)
        return self._read_terms(int(n.min()), int(n.max()) + 1)[n - n.min()]

    def windows(self, table: str) -> Iterator[tuple[int, int]]:
        """Cut a table into ranges of n, each of a bounded number of rows."""
        step, reach = WINDOWS[table], self.reach[table]
        if table == "tries":  # Counting levels takes a cell for each state, depth and row.
            cells = (len(self.system.moves) + self.system.base) * (len(self.system.rep(reach)) + 1)
            step = min(step, LEVEL_CELLS // cells)
        for lo in range(0, reach, step):
            hi = min(lo + step, reach)
            if table != "triangle":
                yield lo, hi
                continue
            entries = np.cumsum(Words(self.system, np.arange(lo, hi)).word_nodes, dtype=np.int64)
            cuts = [lo, *(lo + 1 + np.flatnonzero(np.diff(entries // step))).tolist(), hi]
            yield from pairwise(cuts)


def integers(rows: pa.Table, column: str) -> Array:
    """Return a column as a numpy array, with MISSING for NULL."""
    values = rows[column]
    return (values.fill_null(MISSING) if values.null_count else values).to_numpy()


class Window:
    """The stored rows of one table with lo <= n < hi, and their words."""

    def __init__(self, stored: Stored, table: str, lo: int, hi: int) -> None:
        self.stored, self.system, self.lo, self.hi = stored, stored.system, lo, hi
        self.rows = stored.read(table, lo, hi)
        self.n = integers(self.rows, "n")

    def __getitem__(self, column: str) -> Any:
        """Return integers as a numpy array, and words and lists as an Arrow array."""
        if pa.types.is_integer(self.rows[column].type):
            return integers(self.rows, column)
        return self.rows[column].combine_chunks()

    @cached_property
    def words(self) -> Words:
        return Words(self.system, self.n)

    @property
    def indices(self) -> Array:
        """Each n that should be there."""
        return np.arange(self.lo, self.hi)

    @cached_property
    def counts(self) -> Array:
        """The number of stored rows for each of `indices`."""
        return np.bincount(self.n - self.lo, minlength=self.hi - self.lo)

    def holds(self, column: str, expected: Any) -> Tally:
        """Compare a column with what it should be."""
        return compare(self.n, self[column], expected, column)


class Check(NamedTuple):
    """A named comparison. With a `table` it runs on each Window of it; else once, on the Stored."""

    name: str
    source: str
    table: str | None
    run: Callable[[Any], Tally]
    conjecture: bool = False
    identity: bool = False  # The name is an identity that `prove` can decide.
