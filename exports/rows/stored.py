"""Rows from the database: are they all there, and the SQL that gives them in order.

A long range comes as several statements, so that sorting needs no more memory than one of them.
"""

import shutil
import tempfile
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, NoReturn

from ...schema.connection import literal
from ...schema.database import Database, MissingDatabaseError, read_database, row_count
from ...schema.locations import FLAGS, PathLike, db_argument
from ...words.data.sequences import Data
from ...words.plumbing import limits
from ...words.plumbing.advice import option, run
from ...words.plumbing.errors import FileError, InputError, NotStoredError
from ...words.plumbing.integers import brief
from .sources import Source

if TYPE_CHECKING:
    from pyarrow import RecordBatch

WINDOWS = {"terms": 1 << 21, "triangle": 1 << 20, "tries": 1 << 17}


@contextmanager
def open_stored(data: Data, db: PathLike) -> Iterator[Source]:
    """Open the database. If there is none, the error waits until the size wanted is known."""
    with ExitStack() as stack:
        try:
            source = StoredSource(data, stack.enter_context(read_database(db)))
        except MissingDatabaseError as error:
            source = _NoDatabase(data, db, error.cause)
        yield source


class StoredSource(Source):
    """The stored rows of a name of data."""

    def __init__(self, data: Data, database: Database) -> None:
        super().__init__(data)
        self.database = database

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
        # A triangle's missing entry would be printed as 0, so a damaged table has to be noticed.
        [(found,)] = self.database.rows(f"SELECT count(*) {self._between(0, size)}")
        if found != (expected := row_count(system, table, size)):
            raise FileError(
                f"The table {table} has {found} rows of {system} with n < {size}, and should have "
                f"{expected}.\n{run('verify', system.name, db=db_argument(path))}"
            )

    def rows(
        self, lo: int, hi: int, columns: Sequence[str] | None = None
    ) -> Iterator["RecordBatch"]:
        for sql in self._selects(lo, hi, columns):
            yield from self.database.connection.execute(sql).to_arrow_table().to_batches()

    def copy(self, stop: int, columns: Sequence[str], stream: BinaryIO, delimiter: str) -> bool:
        options = f"FORMAT csv, DELIMITER '{delimiter}', HEADER false, NEW_LINE '\\n'"
        # COPY cannot append, so each window passes through a file.
        with tempfile.TemporaryDirectory(prefix="pascalwords-") as folder:
            part = Path(folder, "part")
            for sql in self._selects(0, stop, columns):
                self.database.rows(f"COPY ({sql}) TO {literal(part)} ({options})")
                with part.open("rb") as text:
                    shutil.copyfileobj(text, stream, 1 << 20)
                part.unlink()
        return True

    def _selects(self, lo: int, hi: int, columns: Sequence[str] | None = None) -> Iterator[str]:
        selected = ", ".join(columns) if columns else "* EXCLUDE (system)"
        while lo < hi:
            end = self._window_end(lo, hi)
            yield f"SELECT {selected} {self._between(lo, end)} {self._order(lo, end)}"
            lo = end

    def _window_end(self, lo: int, hi: int) -> int:
        system, table = self.data.system, self.data.table
        room = row_count(system, table, lo) + WINDOWS[table]
        ends = range(lo + 1, hi + 1)
        return lo + max(1, bisect_right(ends, room, key=lambda n: row_count(system, table, n)))

    def _between(self, lo: int, hi: int) -> str:
        system = literal(self.data.system.name)
        return f"FROM {self.data.table} WHERE system = {system} AND n >= {lo} AND n < {hi}"

    def _order(self, lo: int, hi: int) -> str:
        """Return the ORDER BY, or nothing if the rows are seen to lie in order."""
        if self.data.table == "triangle":
            return "ORDER BY n, k"
        lie_in_order = f"SELECT min(rowid - n) = max(rowid - n) {self._between(lo, hi)}"
        return "" if self.database.rows(lie_in_order)[0][0] else "ORDER BY n"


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
    # The values beyond a table's limits can often still be computed.
    advice = f"Add {option('compute', True)}, or ask for less"
    if size > limits.STORED_ROWS:
        limit, advice = f"{limits.STORED_ROWS} rows to a table", "Ask for less"
    elif size > system.count(limits.STORED_LETTERS):
        limit = f"{limits.STORED_LETTERS} letters to a word"
    elif row_count(system, table, size) > limits.STORED_ROWS:
        limit, advice = f"{limits.STORED_ROWS} rows to a table", "Ask for less"
    else:
        return
    raise InputError(
        f"{short} No database holds that many: the limit is {limit}. {advice} with "
        f"{option('last')} or {option('rows')}, or use `term` for single values."
    )
