"""The check of the small tables, which say what a system is and how much of it is stored."""

from itertools import zip_longest

import duckdb

from ...schema.definitions import as_row
from ...schema.locations import FLAGS
from ...schema.ranks import Rank, ranks
from ...words.plumbing import limits
from .stored import Failure, Stored, Tally


def bookkeeping(stored: Stored) -> Tally:
    """The system is defined once, and each table has one extent and no row outside it."""
    system = stored.system
    definitions = stored.rows("SELECT base, forbidden FROM systems WHERE system = ?")
    extents = stored.rows("SELECT kind, size FROM extents WHERE system = ?")
    failures = []
    if definitions != (expected := [(system.base, list(system.forbidden))]):
        failures.append(Failure(None, definitions, expected, "base and factors in systems"))
    if stored.database.version > 1:
        failures += _language(stored)
    if not extents:
        failures.append(Failure(None, 0, "1 or more", "number of rows in extents"))
    tables = [table for table, _ in extents]
    for table, size in extents:
        if table not in FLAGS or tables.count(table) > 1:
            failures.append(Failure(None, tables, "each table at most once", "tables in extents"))
        elif not 0 < (size or 0) <= system.count(limits.STORED_LETTERS):
            failures.append(Failure(None, size, "a size within the limits", f"extent of {table}"))
    for table, size in stored.sizes.items():
        outside = f"FROM {table} WHERE system = ? AND (n IS NULL OR n < 0 OR n >= {size})"
        for n, count in stored.rows(f"SELECT n, count(*) {outside} GROUP BY n ORDER BY n LIMIT 1"):
            failures.append(Failure(n, count, 0, f"rows of {table} outside its extent {size}"))
    return Tally(1 + len(extents), failures[0] if failures else None)


def _language(stored: Stored) -> list[Failure]:
    """The stored automaton and the ranks are those of the system that has this name."""
    tables = {
        "automata": ("letters, moves, accepting", [as_row(stored.system.minimal)]),
        "ranks": (", ".join(Rank._fields), list(map(tuple, ranks(stored.system)))),
    }
    failures = []
    for table, (columns, rows) in tables.items():
        name = stored.database.names[table]
        try:
            found = stored.rows(f"SELECT {columns} FROM {name} WHERE system = ? ORDER BY ALL")
        except (duckdb.CatalogException, duckdb.BinderException):
            found = []
        wrong = [(row, expected) for row, expected in zip_longest(found, rows) if row != expected]
        if wrong:
            failures.append(Failure(None, *wrong[0], f"{columns} in {name}"))
    return failures
