"""Refusing a file whose tables were altered so that our own SQL would misread them, or run code."""

import re
from collections.abc import Iterable

from ..plumbing.advice import option
from ..plumbing.errors import FileError, quoted
from .additions import held_by
from .catalog import entries
from .connection import CATALOG, literal
from .database import Database

# The types of `tables.py`, which a test holds this against: SQLAlchemy is too slow to import here.
COLUMNS = {
    "meta": {"VARCHAR": "key value"},
    "systems": {"VARCHAR": "system", "BIGINT": "base", "VARCHAR[]": "forbidden"},
    "extents": {"VARCHAR": "system kind", "BIGINT": "size"},
    "terms": {"VARCHAR": "system", "BIGINT": "n value"},
    "triangle": {"VARCHAR": "system", "BIGINT": "n k value"},
    "tries": {
        "VARCHAR": "system word",
        "BIGINT": "n length blocks nodes leaves width all_subwords",
        "BIGINT[]": "levels subtrees",
    },
    "automata": {
        "VARCHAR": "system definition letters",
        "BIGINT[][]": "moves",
        "BOOLEAN[]": "accepting",
    },
    "ranks": {"VARCHAR": "system letter", "BIGINT": "length state target low high"},
}

_EXPRESSIONS = {
    "default": "column_default FROM duckdb_columns()",
    "check": "expression FROM duckdb_constraints()",
    "index": "expressions::VARCHAR FROM duckdb_indexes()",
}
_PLAIN = re.compile(r"""-?[0-9.]+|'[^']*'|NULL|CAST\('[tf]' AS BOOLEAN\)""")
_PLAIN_INDEX = re.compile(r"""\[['"]*\w+['"]*(, ['"]*\w+['"]*)*\]""")


def require_plain(database: Database, tables: Iterable[str], stored: dict[str, str]) -> None:
    """Refuse a view or a generated column in place of our own. `stored` has each table's SQL."""
    suspects = [t for t in tables if t not in stored or " GENERATED ALWAYS AS" in stored[t]]
    # Listing the views takes a hundredth of a second, which a sound file is spared.
    views = {entry.name for entry in entries(database, "view")} if suspects else set()
    for table in suspects:
        if table in stored or table in views:
            raise FileError(
                f"{database.path} is damaged, or is not a pascalwords database: {table} should be "
                "a plain table, but is a view or has a generated column. Its SQL was not run. "
                f"Name another file with {option('db')}."
            )


def our_tables(database: Database) -> dict[str, str]:
    """Map the name of each of our tables in this file to its usual name."""
    added = {addition.name for addition in held_by(database.version)}
    usual = [table for table in COLUMNS if table not in database.names or table in added]
    return {database.names.get(table, table): table for table in usual}


def require_our_types(database: Database, stored: dict[str, str]) -> None:
    """Refuse a column of ours that has another type, whose cells an export would print as such."""
    tables = {name: usual for name, usual in our_tables(database).items() if name in stored}
    selects = [
        f"SELECT {literal(name)}, lower(name), type FROM pragma_table_info({literal(name)})"
        for name in tables
    ]
    for table, column, found in database.rows(" UNION ALL ".join(selects)):
        for expected, columns in COLUMNS[tables[table]].items():
            if column in columns.split() and found != expected:
                raise FileError(
                    f"{database.path} is damaged: the column {table}.{column} has the type "
                    f"{quoted(found)}, and should have {expected}. Name another file with "
                    f"{option('db')}, or mend this one in a DuckDB client and then verify it:\n"
                    f"ALTER TABLE {table} ALTER {column} TYPE {expected}"
                )


def require_inert(database: Database) -> None:
    """Refuse to write where a default, a check or an index of our tables may run a file's macro."""
    expressions = _run_by_a_write(database)
    if not expressions:
        return
    functions = "SELECT DISTINCT function_name FROM duckdb_functions() WHERE internal"
    built_in = {name for (name,) in database.rows(functions)}
    for macro in entries(database, "macro", schema="%"):
        for table, sort, expression in expressions:
            # One that stands in for a built-in may be called without its name, as by a[1].
            call = rf'(?<!\w){re.escape(macro.name)}"?\s*\('
            is_named = re.search(call, expression.lower().replace('""', '"'))
            if is_named or macro.name in built_in:
                raise FileError(
                    f"In {database.path}, a write to the table {table} would run the {sort} "
                    f"{quoted(expression)}, which may call the file's macro {quoted(macro.name)}. "
                    f"Nothing was written. Drop that {sort} in a DuckDB client, or name another "
                    f"file with {option('db')}."
                )


def _run_by_a_write(database: Database) -> list[tuple[str, str, str]]:
    """List each expression on our tables that is more than a constant or a list of columns."""
    tables = ", ".join(map(literal, our_tables(database)))
    is_in_file = f"database_name = '{CATALOG}' AND schema_name = 'main'"
    is_ours = f"{is_in_file} AND lower(table_name) IN ({tables})"
    selects = [
        f"SELECT table_name, '{sort}', {source} WHERE {is_ours}"
        for sort, source in _EXPRESSIONS.items()
    ]
    found = database.rows(" UNION ALL ".join(selects))
    return [
        (table, sort, expression)
        for table, sort, expression in found
        if expression and not (_PLAIN_INDEX if sort == "index" else _PLAIN).fullmatch(expression)
    ]
