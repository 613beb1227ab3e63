"""Users' own SQL, which may read the database and nothing else."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import duckdb

from ...plumbing.advice import tell, warn
from ...plumbing.errors import InputError
from ...plumbing.paths import DEFAULT_DATABASE, PathLike
from ..additions import lacked_by
from ..catalog import Entry, entries
from ..connection import OUR_NAMES, USERS_NAMES, is_beyond_sql, reason
from ..formats import offer_macros
from ..opening import Database, reading
from .data_names import listed, mistaken_for_a_table, way_to_select
from .floats import rounds_a_float
from .misspellings import other_spellings
from .own_views import OwnView, Sequences, own_views
from .parameters import Parameters, require_parameters, written_out
from .reach import Reach
from .statements import require_harmless, require_reading, tokens, without_explain
from .syntax import Unplanned

if TYPE_CHECKING:
    import pyarrow as pa

Row = tuple[Any, ...]
Returned = TypeVar("Returned")

_BATCH = 10_000
_ARROW_BATCH = 1 << 17


class _Fields(NamedTuple):
    columns: list[str]
    types: list[str]
    rows: Iterator[Row]


class Result(_Fields):
    """The `columns`, `types` and `rows` of a query. The rows are read as they are asked for.

    `reach` is the sentence that says where the rows that it read end, if it read any. If it rests
    on a guess, `conjecture` says so.
    """

    reach = conjecture = ""


@contextmanager
def query(
    sql: str,
    db: PathLike = DEFAULT_DATABASE,
    parameters: Parameters = None,
    *,
    sequences: Sequences = None,
) -> Iterator[Result]:
    """Run one read-only statement: `with query("select * from s") as result: ...`.

    `parameters` is a list of values for ?, or a dict for $name. `sequences` gives a view
    NAME(n, value) of each of its values, which is a name of data or comes from `define`.
    """
    with running(sql, db, parameters, sequences) as statement:
        result = Result(statement.columns, list(map(str, statement.types)), statement.rows())
        result.reach, result.conjecture = statement.reach, statement.conjecture
        yield result


def sql(
    statement: str,
    db: PathLike = DEFAULT_DATABASE,
    parameters: Parameters = None,
    *,
    sequences: Sequences = None,
) -> "pa.Table":
    """Run one read-only statement as `query` does, and return its whole result as an Arrow table.

    An integer type wider than 64 bits becomes a decimal, which `.to_pandas()` keeps exact.
    """
    from .arrow import exact_table

    with running(statement, db, parameters, sequences) as started:
        return exact_table(started.arrow_table(), started.types)


@contextmanager
def running(
    sql: str, db: PathLike, parameters: Parameters = None, sequences: Sequences = None
) -> Iterator["Statement"]:
    """Start a statement, with all of the machine's memory and no other file within its reach."""
    if isinstance(db, list | tuple | dict):
        raise InputError("The second argument is the database. Give the values as `parameters`.")
    require_parameters(parameters)
    with reading(db, bounded=False) as database, ThreadPoolExecutor(1) as worker:
        statement = Statement(database, sql, worker)
        try:
            statement.start(parameters, sequences)
            yield statement
        except duckdb.PermissionException:
            raise InputError(
                "A query reads the database and no other file. To join other files, open the "
                "database in a DuckDB client."
            ) from None
        except duckdb.Error as error:
            if is_beyond_sql(error):
                raise
            raise InputError(_explained(database, sql, error)) from None


def _explained(database: Database, sql: str, error: duckdb.Error) -> str:
    data = mistaken_for_a_table(sql, error)
    if data is None:
        return f"The SQL failed: {reason(error)}"
    connection = database.connection.execute(OUR_NAMES)
    stored = _stored(database)
    offer_macros(database)
    connection.execute(USERS_NAMES)
    with database.for_thread() as ours:
        return way_to_select(data, listed(ours, connection, stored))


def _stored(database: Database) -> list[Entry]:
    return entries(database, "table", "view", "macro", schema="%")


class Statement:
    """A user's statement. Once it is started, it has all that a `Result` has but its rows."""

    def __init__(self, database: Database, sql: str, worker: ThreadPoolExecutor) -> None:
        self.database, self.sql, self._worker = database, sql, worker
        self.columns: list[str] = []
        self.types: list[Any] = []
        self.reach = self.conjecture = ""
        self.zeros_advice = ""  # What to do about a gap, if the rows that it reads have no zeros.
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

    def start(self, parameters: Parameters, sequences: Sequences) -> None:
        database, connection = self.database, self.database.connection
        require_reading(connection, self.sql)
        stored = _stored(database)
        require_harmless(database, self.sql, stored)
        if self._may_need_an_offer():
            offer_macros(database)
        views = own_views(database, stored, sequences)
        self.sql, typed = written_out(connection, self.sql, parameters), self.sql
        connection.execute(f"{USERS_NAMES}; SET lock_configuration = true")
        warnings = self._examine(stored, views)
        # A PIVOT first makes types, and DuckDB wraps an EXPLAIN of one in a transaction.
        for step in connection.extract_statements(typed):
            if step.type != duckdb.StatementType.TRANSACTION:
                takes_values = step.named_parameters or step.type == duckdb.StatementType.SELECT
                self._call(connection.execute, step, parameters if takes_values else None)
        description = connection.description
        self.columns = [column[0] for column in description]
        self.types = [column[1] for column in description]
        for warning in warnings:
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

    def batches(self) -> tuple["pa.Schema", Iterator["pa.RecordBatch"]]:
        """Return Arrow's types for the columns, and the rows in batches, none of them empty."""
        reader = self._call(self.database.connection.to_arrow_reader, _ARROW_BATCH)
        return reader.schema, self._batches(reader)

    def _batches(self, reader: "pa.RecordBatchReader") -> Iterator["pa.RecordBatch"]:
        def fetch() -> Any:
            return next(reader, None)

        try:
            batch = self._call(fetch)
            if not batch or len(batch) == 1:
                rows = batch.to_pylist() if batch else []
                self._explain_nothing([tuple(row.values()) for row in rows])
            while batch:
                yield batch
                batch = self._call(fetch)
        except OSError as error:  # Arrow passes on only the text of DuckDB's error.
            raise duckdb.IOException(str(error)) from None

    def _may_need_an_offer(self) -> bool:
        """To offer what a file lacks takes some tenths of a second, which most SQL is spared."""
        lacking = [addition.name for addition in lacked_by(self.database.version)]
        return any(name in self.sql.lower() for name in [*lacking, "oeis", "catalog"])

    def _examine(self, stored: list[Entry], views: list[OwnView]) -> list[str]:
        """Find the reach and fill the views, and return the warnings that the statement earns."""
        with self.database.for_thread() as ours:
            sql = "SELECT 0" if self.is_explain else self.sql
            reach = Reach(ours, self.database.connection, sql, stored, views)
        self.reach = reach.sentence
        self.conjecture = " ".join(dict.fromkeys(filter(None, (v.data.conjecture for v in views))))
        if reach.lacks_zeros:
            self.zeros_advice = (
                "the triangle is stored without its zeros, so select from the view "
                f"{self.database.names['cells']}(system, n, k, value), which has them."
            )
        doubt = self._call(self._doubt)
        warnings = [f"{doubt} {self.exact_advice}"] if doubt else []
        warnings += [caution for view in views for caution in view.cautions()]
        return [*warnings, *reach.misspellings, *filter(None, [reach.warning])]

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
