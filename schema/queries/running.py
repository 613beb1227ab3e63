"""Users' own SQL, which may read the database and nothing else."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import duckdb

from ...plumbing.advice import tell, warn
from ...plumbing.errors import InputError
from ...plumbing.paths import DEFAULT_DATABASE, PathLike
from ..connection import USERS_NAMES, is_beyond_sql, reason
from ..formats import offer_macros
from ..macros import USUAL_NAMES
from ..opening import Database, reading
from .floats import rounds_a_float
from .misspellings import other_spellings
from .reach import Reach
from .statements import require_harmless, require_reading, tokens, without_explain
from .syntax import Unplanned

if TYPE_CHECKING:
    import pyarrow as pa

Row = tuple[Any, ...]
Returned = TypeVar("Returned")

_BATCH = 10_000


class _Fields(NamedTuple):
    columns: list[str]
    types: list[str]
    rows: Iterator[Row]


class Result(_Fields):
    """The `columns`, `types` and `rows` of a query. The rows are read as they are asked for.

    `reach` is the sentence that says where the stored rows that it read end, if it read any.
    """

    reach = ""


@contextmanager
def query(sql: str, db: PathLike = DEFAULT_DATABASE) -> Iterator[Result]:
    """Run one read-only statement: `with query("select * from s") as result: ...`."""
    with running(sql, db) as statement:
        result = Result(statement.columns, list(map(str, statement.types)), statement.rows())
        result.reach = statement.reach
        yield result


def sql(statement: str, db: PathLike = DEFAULT_DATABASE) -> "pa.Table":
    """Run one read-only statement, and return its whole result as an Arrow table.

    An integer type wider than 64 bits becomes a decimal, which `.to_pandas()` keeps exact.
    """
    from .arrow import exact_table

    with running(statement, db) as started:
        return exact_table(started.arrow_table(), started.types)


@contextmanager
def running(sql: str, db: PathLike) -> Iterator["Statement"]:
    """Start a statement, with all of the machine's memory and no other file within its reach."""
    with reading(db, bounded=False) as database, ThreadPoolExecutor(1) as worker:
        statement = Statement(database, sql, worker)
        try:
            statement.start()
            yield statement
        except duckdb.PermissionException:
            raise InputError(
                "A query reads the database and no other file. To join other files, open the "
                "database in a DuckDB client."
            ) from None
        except duckdb.Error as error:
            if is_beyond_sql(error):
                raise
            raise InputError(f"The SQL failed: {reason(error)}") from None


class Statement:
    """A user's statement. Once it is started, it has `columns`, their `types` and a `reach`."""

    def __init__(self, database: Database, sql: str, worker: ThreadPoolExecutor) -> None:
        self.database, self.sql, self._worker = database, sql, worker
        self.columns: list[str] = []
        self.types: list[Any] = []
        self.reach = ""
        self._warnings: list[str] = []

    @property
    def is_explain(self) -> bool:
        return without_explain(self.sql) != self.sql

    @property
    def exact_advice(self) -> str:
        """Say how to do without floats."""
        return (
            f"Write {self.database.names['ipow']}(3, n) in place of 3^n or pow(3, n), // in place "
            "of /, and 1000000 in place of 1e6: these are exact."
        )

    def start(self) -> None:
        connection = self.database.connection
        require_reading(connection, self.sql)
        require_harmless(self.database, self.sql)
        # Setting the macros up takes a tenth of a second, which other statements are spared.
        if self.database.version == 1 and any(name in self.sql.lower() for name in USUAL_NAMES):
            offer_macros(self.database)
        connection.execute(f"{USERS_NAMES}; SET lock_configuration = true")
        doubt = self._call(self._doubt)
        reach = None if self.is_explain else self._call(self._reach)
        # A PIVOT first makes types, and DuckDB wraps an EXPLAIN of one in a transaction.
        for step in connection.extract_statements(self.sql):
            if step.type != duckdb.StatementType.TRANSACTION:
                self._call(connection.execute, step)
        description = connection.description
        self.columns = [column[0] for column in description]
        self.types = [column[1] for column in description]
        if doubt:
            self._warn(f"{doubt} {self.exact_advice}")
        if reach:
            self.reach = reach.sentence
            for warning in filter(None, [*reach.misspellings, reach.warning]):
                self._warn(warning)

    def tell_reach(self) -> None:
        """Say where the rows end, unless a warning has done so."""
        if self.reach and not any(self.reach in warning for warning in self._warnings):
            tell(self.reach)

    def rows(self) -> Iterator[Row]:
        fetch = self.database.connection.fetchmany
        batch = self._call(fetch, _BATCH)
        self._explain_nothing(batch[:2])
        while batch:
            yield from batch
            batch = self._call(fetch, _BATCH)

    def arrow_table(self) -> "pa.Table":
        table = self._call(self.database.connection.to_arrow_table)
        if table.num_rows == 0:
            self._explain_nothing([])
        return table

    def _reach(self) -> Reach:
        with self.database.for_thread() as database:
            return Reach(database, self.database.connection, self.sql)

    def _doubt(self) -> str | None:
        try:
            if rounds_a_float(self.database.connection, self.sql):
                return "The SQL turns a float into an integer, and a float may have been rounded."
        except Unplanned:
            if {"::", "cast", "try_cast"} & {token.word for token in tokens(self.sql)}:
                return "The casts in this SQL cannot be checked, and a float may have been rounded."
        return None

    def _explain_nothing(self, first_rows: list[Row]) -> None:
        """An aggregate of no rows is one row of zeros and NULLs, which is as good as empty."""
        if len(first_rows) < 2 and not any(cell for row in first_rows for cell in row):
            with self.database.for_thread() as database:
                for note in other_spellings(database, self.sql):
                    self._warn(note)

    def _warn(self, text: str) -> None:
        if text not in self._warnings:
            self._warnings.append(text)
            warn(text)

    def _call(self, function: Callable[..., Returned], *arguments: Any) -> Returned:
        """Run in another thread, since DuckDB is deaf to Ctrl-C while it waits for a row."""
        future = self._worker.submit(function, *arguments)
        try:
            while not future.done():
                wait([future], timeout=0.1)
        finally:
            while not future.done():
                self.database.connection.interrupt()
                wait([future], timeout=0.01)
        return future.result()
