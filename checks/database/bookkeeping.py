"""The checks of what a file says about its data: the small tables, the views and the macros."""

import re
from itertools import zip_longest

import duckdb

from ...plumbing import limits
from ...plumbing.errors import quoted
from ...schema import macros
from ...schema.catalog import entries
from ...schema.connection import literal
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
    stored = entries(database, "table", "view", "macro")
    relations = {entry.name for entry in stored if entry.sort != "macro"}
    # Nothing rests on the views of the paper's systems, so a user may drop them.
    ours = {name: [sql] for name, sql, _ in macros.paper_views() if name in relations}
    if database.version > 1:
        plain, guarded = (macros.definitions(database.names, flag) for flag in (False, True))
        ours |= {database.names[name]: [plain[name], guarded[name]] for name in plain}
    for name, forms in ours.items():
        is_macro = forms[0].startswith("MACRO")
        found = [e.sql for e in stored if e.name == name and (e.sort == "macro") == is_macro]
        expected = [_parsed(database, f"CREATE {form}") for form in forms]
        if len(found) != 1 or _parsed(database, found[0]) not in expected:
            return Failure(None, "other SQL" if found else None, "our own SQL", name)
        body = re.sub("'[^']*'|\"", "", found[0].partition(" AS ")[2])
        for macro in (entry.name for entry in stored if entry.sort == "macro"):
            call = rf"(?<!system\.main\.)\b{re.escape(macro)}\("
            if re.search(call, body) if macro.isidentifier() else f" {macro} " in body:
                return Failure(None, f"a macro {quoted(macro)}", "the built-in function", name)
    return None


def _parsed(database: Database, creation: str) -> tuple[str, str]:
    """Split a CREATE at its AS, and have DuckDB print the rest in its own way. It is not run."""
    head, _, body = creation.replace("\n", " ").partition(" AS ")
    # A file keeps a lambda in its older spelling.
    body = re.sub(r"lambda (\w+, \w+):", r'"row"(\1) ->', body)
    select = f"SELECT {body}" if head.startswith("CREATE MACRO") else body
    try:
        printing = f"SELECT json_deserialize_sql(json_serialize_sql({literal(select)}))"
        return head.lower(), database.rows(printing)[0][0]
    except duckdb.ParserException:
        return head, body
