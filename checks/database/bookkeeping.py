"""The checks of what a file says about its data: the small tables, the views and the macros."""

import re
from itertools import zip_longest

import duckdb

from ...plumbing import limits
from ...plumbing.errors import quoted
from ...schema.additions import held_by
from ...schema.catalog import Entry, entries
from ...schema.database import Database, as_cells
from ...schema.ranks import Rank, ranks
from ...schema.stored_systems import is_file, name_of, stored_definitions
from ...words.data.shapes import FLAGS
from .windows import Failure, Stored, Tally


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
    """The stored automaton, ranks and definition are those of the system that has this name."""
    system, cells = stored.system, as_cells(stored.system.minimal)
    tables = {
        "automata": (", ".join(cells), [tuple(cells.values())]),
        "ranks": (", ".join(Rank._fields), list(map(tuple, ranks(system)))),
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
    with stored.database.for_thread() as database:
        definition = stored_definitions(database).get(system.name, system.name)
    # A path is never opened, and a regex such as a{2}+ was taken once but is refused now.
    meaning = name_of(definition)
    is_remark = is_file(definition) or (not meaning and re.search(r"[*+}]\+", definition))
    if meaning != system.name and not is_remark:
        failures.append(Failure(None, quoted(definition), f"one of {system}", "definition"))
    return failures


def views_and_macros(database: Database) -> Failure | None:
    """Each has the SQL that we write, and no macro of the file stands in for a function in it."""
    from ...schema.creating import changed_paper_views, is_ours

    relations, macros = entries(database, "table", "view"), entries(database, "macro")
    # Nothing rests on the views of the paper's systems, so a user may drop them.
    for name in changed_paper_views(database, {entry.name: entry.sql for entry in relations}):
        return Failure(None, "other SQL", "our own SQL", name)
    for addition in held_by(database.version):
        if addition.sort == "table":
            continue
        name = database.names[addition.name]
        candidates = macros if addition.sort == "macro" else relations
        found = [entry.sql for entry in candidates if entry.name == name]
        if len(found) != 1 or not is_ours(database, addition, found[0]):
            return Failure(None, "other SQL" if found else None, "our own SQL", name)
        for macro in macros:
            if _calls(found[0], macro):
                return Failure(None, f"a macro {quoted(macro.name)}", "the built-in function", name)
    return None


def _calls(creation: str, macro: Entry) -> bool:
    """Tell whether a function or an operator in a view or a macro may lead to a file's macro."""
    body = re.sub("'[^']*'|\"", "", creation.partition(" AS ")[2])
    if not macro.name.isidentifier():
        return f" {macro.name} " in body
    # DuckDB prints a window function without its catalog. Only a macro of a call can act as one.
    if not re.search(r"\w\"?\(", macro.sql.partition(" AS ")[2]):
        body = re.sub(r"\w+\([^()]*\) OVER", "", body)
    return bool(re.search(rf"(?<!system\.main\.)\b{re.escape(macro.name)}\(", body))
