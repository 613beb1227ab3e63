"""Users' own SQL, which may read the database and nothing else."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise
from typing import Any, NamedTuple

import duckdb

from ..words.errors import InputError
from .connection import Connection, reason
from .database import read_database
from .locations import DEFAULT_DATABASE, PathLike

# Functions that let a SELECT write a file, or run SQL that is hidden in a string.
_REFUSED = {"enable_logging", "enable_profiling", "json_execute_serialized_sql", "query"}


class Result(NamedTuple):
    """The result of a query. Its rows are read as they are asked for."""

    columns: list[str]
    types: list[str]
    rows: Iterator[tuple[Any, ...]]


@contextmanager
def query(sql: str, db: PathLike = DEFAULT_DATABASE) -> Iterator[Result]:
    """Run one read-only statement: `with query("select * from s") as result: ...`."""
    with read_database(db) as database:
        connection = database.connection
        connection.execute(
            "RESET memory_limit; RESET threads; "
            "SET enable_external_access = false; SET lock_configuration = true"
        )
        try:
            _require_reading(connection, sql)
            description = connection.execute(sql).description
            names, types = [c[0] for c in description], [str(c[1]) for c in description]
            yield Result(names, types, _stream(connection))
        except duckdb.InterruptException:
            raise
        except duckdb.PermissionException:
            raise InputError(
                "A query reads the database and no other file. To join other files, open the "
                "database in a DuckDB client."
            ) from None
        except duckdb.Error as error:
            raise InputError(f"The SQL failed: {reason(error)}") from None


def _stream(connection: Connection) -> Iterator[tuple[Any, ...]]:
    while rows := connection.fetchmany(10_000):
        yield from rows


def _require_reading(connection: Connection, sql: str) -> None:
    """Refuse all but one SELECT. A read-only file is not enough: COPY could overwrite it."""
    if re.search("[\0\ud800-\udfff]", sql):
        raise InputError("The SQL is not valid text. Save it as UTF-8.")
    explained = re.sub(
        r"(?i)^\s*explain\s+(analy[sz]e\s+|\((analy[sz]e|format)[\w\s,]*\))?", "", sql
    )
    kinds = [
        statement.type
        for statement in connection.extract_statements(explained)
        # PIVOT expands to the creation of temporary types, which have no text, and a SELECT.
        if statement.query or statement.type != duckdb.StatementType.CREATE
    ]
    if not kinds:
        raise InputError('The SQL is empty. Try: pascalwords query "select * from s limit 10"')
    if any(kind != duckdb.StatementType.SELECT for kind in kinds):
        raise InputError(
            "A query is read-only: it may be a SELECT, PIVOT, DESCRIBE, SHOW, SUMMARIZE or "
            "EXPLAIN. To add rows, use pascalwords generate."
        )
    if len(kinds) > 1:
        raise InputError(f"The SQL has {len(kinds)} statements. Run them one at a time.")
    encoded = sql.encode()
    starts = [start for start, _ in duckdb.tokenize(sql)]
    for start, following in pairwise(starts):
        name = re.match(rb'"?(\w*)', encoded[start:following].lower())
        if name and name[1].decode() in _REFUSED and encoded[following : following + 1] == b"(":
            raise InputError(f"A query is read-only, so it may not call {name[1].decode()}().")
